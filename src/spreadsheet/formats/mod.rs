//! The cells of a file in any of the formats, which is told from the content.

mod dates;
mod delimited;
mod encoding;
mod excel;
mod in_memory;
pub(crate) mod macros;
mod number_format;
mod ods;
mod panics;
mod zipped;

use std::ops::ControlFlow;
use std::sync::Arc;

use self::delimited::Delimited;
use self::excel::{XlsbReaders, XlsxReaders};
use self::in_memory::LoadedSheet;
use super::cells::{Caveat, Chunk, Value};
use super::limits::{MAX_CELL_CHARS, MAX_COLUMNS, MAX_INPUT_BYTES, MAX_ROWS};
use super::number::Marks;
use super::{Error, text};
pub(crate) use crate::xlsx::Range as Merge;
use crate::xlsx::{self, Bytes, Package, Uncalculated, cell_name};

/// The name of the one sheet of a CSV file.
const CSV_SHEET: &str = "Axes";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    /// xlsm too.
    Xlsx,
    Xlsb,
    Xls,
    Ods,
    Csv,
}

/// Takes the row, the column and the value of each cell, row by row.
type Sink<'a> = dyn FnMut(u32, u32, Value<&str>) -> ControlFlow<()> + 'a;
/// The same, with each cell's caveat.
type CaveatSink<'a> = dyn FnMut(u32, u32, Value<&str>, Option<Caveat>) -> ControlFlow<()> + 'a;

/// A tab of the workbook.
#[derive(Clone)]
struct Tab {
    /// A chart sheet has none.
    has_cells: bool,
    is_hidden: bool,
}

enum Store {
    Xlsx(XlsxReaders, Package),
    Xlsb(XlsbReaders),
    InMemory(Format, Vec<LoadedSheet>),
    Csv(Delimited),
}

/// An open file. Sheets are known by their index.
#[derive(Clone)]
pub(crate) struct Source {
    store: Arc<Store>,
    /// By sheet, the cells that are read in place of the file's.
    held: Vec<Option<Arc<Chunk>>>,
    names: Vec<String>,
    tabs: Vec<Tab>,
}

impl Source {
    pub fn open(bytes: Bytes) -> Result<Self, Error> {
        Self::open_with(bytes, &|_| false)
    }

    /// The headers that the caller knows help to tell a CSV file's encoding and separator.
    pub fn open_with(bytes: Bytes, is_header: &dyn Fn(&str) -> bool) -> Result<Self, Error> {
        let other = |found| Err(Error::UnknownFormat { found });
        let store = match bytes.as_ref() {
            [b'P', b'K', 3 | 5 | 7, ..] => zipped::open(&bytes)?,
            all @ [0xd0, 0xcf, 0x11, 0xe0, ..] => {
                Store::InMemory(Format::Xls, excel::read_xls(all)?.sheets)
            }
            [b'%', b'P', b'D', b'F', ..] => return other("a PDF"),
            [0x89, b'P', b'N', b'G', ..] | [0xff, 0xd8, 0xff, ..] => return other("a picture"),
            [0x1f, 0x8b, ..] => return other("a gzip archive"),
            _ => Store::Csv(Delimited::open(bytes, is_header)?),
        };
        let sheets = match &store {
            Store::Xlsx(readers, _) => readers.sheets()?,
            Store::Xlsb(readers) => readers.sheets()?,
            Store::InMemory(_, sheets) => sheets
                .iter()
                .map(|sheet| {
                    (sheet.name.clone(), Tab { has_cells: true, is_hidden: sheet.is_hidden })
                })
                .collect(),
            Store::Csv(_) => {
                vec![(CSV_SHEET.to_owned(), Tab { has_cells: true, is_hidden: false })]
            }
        };
        let (names, tabs) = sheets.into_iter().unzip();
        Ok(Self { store: Arc::new(store), held: Vec::new(), names, tabs })
    }

    /// From now on a sheet has these cells. Its merges and names stay those of the file.
    pub fn hold(&mut self, sheet: usize, cells: Arc<Chunk>) {
        self.held.resize(self.names.len(), None);
        self.held[sheet] = Some(cells);
    }

    pub fn held(&self, sheet: usize) -> Option<&Chunk> {
        self.held.get(sheet)?.as_deref()
    }

    pub fn format(&self) -> Format {
        match *self.store {
            Store::Xlsx(..) => Format::Xlsx,
            Store::Xlsb(_) => Format::Xlsb,
            Store::InMemory(format, _) => format,
            Store::Csv(_) => Format::Csv,
        }
    }

    pub fn package(&self) -> Option<&Package> {
        match &*self.store {
            Store::Xlsx(_, package) => Some(package),
            _ => None,
        }
    }

    /// `None` unless the file is CSV.
    pub fn separator(&self) -> Option<u8> {
        match &*self.store {
            Store::Csv(text) => Some(text.separator),
            _ => None,
        }
    }

    /// What is known of the decimal mark before any cell is seen.
    pub fn marks(&self) -> Marks {
        Marks::new(self.separator() == Some(b','))
    }

    /// Gives the one sheet of a CSV file another name.
    pub fn name_csv_sheet(&mut self, name: &str) {
        if self.separator().is_some() {
            self.names = vec![name.to_owned()];
        }
    }

    pub fn names(&self) -> &[String] {
        &self.names
    }

    pub fn name(&self, sheet: usize) -> &str {
        &self.names[sheet]
    }

    /// `Cycle!B7`, or `B7` in a CSV file.
    pub fn place(&self, sheet: usize, row: u32, col: u32) -> String {
        self.on_sheet(sheet, &cell_name(row, col))
    }

    /// The same for a cell that has its name already.
    pub fn on_sheet(&self, sheet: usize, cell: &str) -> String {
        let name = self.name(sheet);
        match *self.store {
            Store::Csv(_) => cell.to_owned(),
            _ if name.chars().all(char::is_alphabetic) => format!("{name}!{cell}"),
            _ => format!("{}!{cell}", xlsx::quote_sheet(name)),
        }
    }

    fn has_cells(&self, sheet: usize) -> bool {
        self.tabs[sheet].has_cells
    }

    pub fn is_hidden(&self, sheet: usize) -> bool {
        self.tabs[sheet].is_hidden
    }

    /// About how many rows are filled, where that is known without reading them.
    pub fn row_count(&self, sheet: usize) -> Option<usize> {
        match &*self.store {
            Store::Xlsx(_, package) => Some(package.survey(self.name(sheet)).ok()?.rows as usize),
            Store::Xlsb(_) => None,
            Store::InMemory(_, sheets) => Some(sheets[sheet].cells.len()),
            Store::Csv(text) => Some(text.line_count()),
        }
    }

    /// Whether these columns are known to be filled from a row to the sheet's end, without reading it.
    pub fn is_filled_from(&self, sheet: usize, row: u32, cols: &[u32]) -> bool {
        let package = self.package().filter(|_| self.held(sheet).is_none());
        package
            .and_then(|it| it.survey(self.name(sheet)).ok())
            .is_some_and(|it| it.is_filled_from(row, cols))
    }

    /// Sorted by their first row.
    pub fn merges(&self, sheet: usize) -> Result<Vec<Merge>, Error> {
        let mut merges = match &*self.store {
            _ if !self.has_cells(sheet) => Vec::new(),
            Store::Xlsx(_, package) => {
                package.survey(self.name(sheet)).map_err(refused)?.merges.clone()
            }
            Store::Xlsb(readers) => readers.merges(self.name(sheet))?,
            Store::InMemory(_, sheets) => sheets[sheet].merges.clone(),
            Store::Csv(_) => Vec::new(),
        };
        merges.retain(|merge| {
            (merge.first_row..MAX_ROWS).contains(&merge.last_row)
                && (merge.first_col..MAX_COLUMNS).contains(&merge.last_col)
        });
        merges.sort_unstable();
        Ok(merges)
    }

    /// The stored values, placeholders included. It reads no further than the sink asks.
    pub fn scan_stored(&self, sheet: usize, sink: &mut Sink<'_>) -> Result<(), Error> {
        self.scan_store(sheet, &mut |row, col, value, _| sink(row, col, value))
    }

    fn scan_store(&self, sheet: usize, sink: &mut CaveatSink<'_>) -> Result<(), Error> {
        if let Some(cells) = self.held(sheet) {
            in_memory::scan(cells, sink);
            return Ok(());
        }
        let (mut outcome, mut last_row) = (Ok(()), 0);
        let mut checked = |row: u32, col: u32, value: Value<&str>, caveat: Option<Caveat>| {
            if row < std::mem::replace(&mut last_row, row) {
                outcome = Err(Error::damaged("its rows are out of order"));
            } else if matches!(value, Value::Empty) && (row >= MAX_ROWS || col >= MAX_COLUMNS) {
                return ControlFlow::Continue(());
            } else if let Err(error) = check_cell(row, col, value) {
                outcome = Err(error);
            } else {
                return sink(row, col, value, caveat);
            }
            ControlFlow::Break(())
        };
        match &*self.store {
            _ if !self.has_cells(sheet) => {}
            Store::Xlsx(readers, _) => readers.scan(self.name(sheet), &mut checked)?,
            Store::Xlsb(readers) => readers.scan(self.name(sheet), &mut checked)?,
            Store::InMemory(_, sheets) => in_memory::scan(&sheets[sheet].cells, &mut checked),
            Store::Csv(text) => text.scan(&mut |row, col, value| checked(row, col, value, None))?,
        }
        outcome
    }

    /// The values without struck text, and with formulas that were never calculated marked so.
    pub fn scan(&self, sheet: usize, sink: &mut Sink<'_>) -> Result<(), Error> {
        self.scan_as_meant(sheet, &mut |row, col, value, _| sink(row, col, value))
    }

    fn scan_as_meant(&self, sheet: usize, sink: &mut CaveatSink<'_>) -> Result<(), Error> {
        let is_stored = self.has_cells(sheet) && self.held(sheet).is_none();
        let Some(package) = self.package().filter(|_| is_stored) else {
            return self.scan_store(sheet, sink);
        };
        let survey = package.survey(self.name(sheet)).map_err(refused)?;
        let (by_script, is_manual) =
            (package.written_by_script(), package.is_calculated_manually());
        self.scan_store(sheet, &mut |row, col, value, caveat| {
            if matches!(value, Value::Error(_)) && survey.has_picture(row, col) {
                return sink(row, col, Value::Text("picture"), None);
            }
            // So far the caveat tells only of the cell's font, which a run's own font replaces.
            let is_struck = caveat == Some(Caveat::Struck);
            let runs = value.text().and_then(|_| survey.runs_at(row, col)).unwrap_or_default();
            if runs
                .iter()
                .any(|run| run.is_superscript || run.is_struck.unwrap_or(is_struck) != is_struck)
            {
                let (mut shown, mut caveat) = (String::new(), None);
                for run in runs {
                    match run.is_struck.unwrap_or(is_struck) {
                        true => caveat = Some(Caveat::Struck),
                        false => text::push_run(&mut shown, &run.text, run.is_superscript),
                    }
                }
                return sink(row, col, Value::Text(&shown), caveat);
            }
            let may_be_placeholder = match value {
                Value::Number(number) | Value::Measured(number, _) => number == 0.0,
                Value::Text(text) => text.is_empty() || text == "0",
                other => matches!(other, Value::Empty),
            };
            match (may_be_placeholder || by_script).then(|| survey.formula_at(row, col)).flatten() {
                _ if is_struck && value != Value::Empty => sink(row, col, Value::Text(""), caveat),
                Some(Uncalculated::Missing) if may_be_placeholder => {
                    sink(row, col, Value::Uncalculated, None)
                }
                Some(Uncalculated::Zero) if by_script => sink(row, col, Value::Uncalculated, None),
                Some(_) if by_script || is_manual => sink(row, col, value, Some(Caveat::Stale)),
                _ => sink(row, col, value, caveat),
            }
        })
    }

    /// Adds the filled rows to a chunk, with their texts trimmed, and calls `on_row` after each.
    /// Returns what `on_row` left in the chunk.
    pub fn rows(
        &self,
        sheet: usize,
        on_row: &mut dyn FnMut(&mut Chunk) -> ControlFlow<()>,
    ) -> Result<Chunk, Error> {
        let (mut chunk, mut open_row) = (Chunk::default(), None);
        self.scan_as_meant(sheet, &mut |row, col, value, caveat| {
            if open_row.take_if(|open| *open != row).is_some() {
                on_row(&mut chunk)?;
            }
            let value = match value.map(clipped) {
                Value::Text("") if caveat != Some(Caveat::Struck) => Value::Empty,
                other => other,
            };
            if !matches!(value, Value::Empty) {
                open_row = Some(row);
            }
            chunk.push_own(row, col, value, caveat);
            ControlFlow::Continue(())
        })?;
        if open_row.is_some() {
            let _ = on_row(&mut chunk);
        }
        Ok(chunk)
    }
}

/// Cuts long text, but leaves it too long to pass for an input.
fn clipped(text: &str) -> &str {
    let text = text::trim(text);
    if text.len() <= MAX_INPUT_BYTES {
        return text;
    }
    text.get(..text.ceil_char_boundary(MAX_INPUT_BYTES + 1)).unwrap_or(text)
}

fn refused(error: xlsx::Error) -> Error {
    match error {
        xlsx::Error::TooLarge(detail) => Error::TooLarge { detail },
        xlsx::Error::Damaged(detail) => Error::Damaged { detail },
        xlsx::Error::Unsupported(detail) => Error::Unsupported { detail },
        other => Error::damaged(other),
    }
}

#[inline]
fn check_cell(row: u32, col: u32, value: Value<&str>) -> Result<(), Error> {
    let is_long = |text: &str| text.len() > MAX_CELL_CHARS && text.chars().count() > MAX_CELL_CHARS;
    Err(Error::too_large(if row >= MAX_ROWS {
        format!("a sheet may have {MAX_ROWS} rows")
    } else if col >= MAX_COLUMNS {
        format!("a sheet may have {MAX_COLUMNS} columns")
    } else if value.text().is_some_and(is_long) {
        format!("cell {} has more than {MAX_CELL_CHARS} characters", cell_name(row, col))
    } else {
        return Ok(());
    }))
}
