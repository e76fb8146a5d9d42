//! Excel's three formats, through calamine.

use std::io::{Cursor, Read, Seek};
use std::sync::{Mutex, OnceLock, PoisonError};

use calamine::{
    Data, DataRef, Dimensions, Reader, Sheet, SheetType, SheetVisible, Style, Xls, XlsError,
    XlsOptions, Xlsb, Xlsx,
};

use super::in_memory::{self, LoadedBook};
use super::number_format::NumberFormat;
use super::panics::contain;
use super::{CaveatSink, Merge, Tab, dates};
use crate::spreadsheet::Error;
use crate::spreadsheet::cells::{Caveat, Value};
use crate::spreadsheet::limits::MAX_LOADED_CELLS;
use crate::xlsx::{Bytes, Unpacked};

/// From the start of the 1900 date system to that of 1904.
const DAYS_TO_1904: f64 = 1462.0;

pub(super) type XlsxReaders = Readers<Unpacked, Xlsx<Unpacked>>;
pub(super) type XlsbReaders = Readers<Cursor<Bytes>, Xlsb<Cursor<Bytes>>>;

/// What a cell's style adds to its value.
type CellStyle = (Option<NumberFormat>, Option<Caveat>);

/// Readers of one file. A pass that starts while another is under way opens its own.
pub(super) struct Readers<F, R> {
    file: Box<dyn Fn() -> F + Send + Sync>,
    idle: Mutex<Vec<R>>,
    styles: OnceLock<Vec<CellStyle>>,
}

impl<F: Read + Seek, R: Reader<F>> Readers<F, R>
where
    R::Error: std::fmt::Display,
{
    pub fn new(file: impl Fn() -> F + Send + Sync + 'static) -> Self {
        Self { file: Box::new(file), idle: Mutex::default(), styles: OnceLock::new() }
    }

    fn with<T>(&self, work: impl FnOnce(&mut R) -> Result<T, Error>) -> Result<T, Error> {
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let waiting = idle().pop();
        let open = || contain(|| R::new((self.file)()).map_err(Error::damaged));
        let mut reader = waiting.map_or_else(open, Ok)?;
        let outcome = work(&mut reader)?;
        idle().push(reader);
        Ok(outcome)
    }

    pub fn sheets(&self) -> Result<Vec<(String, Tab)>, Error> {
        let tab = |sheet: &Sheet| {
            let has_cells = sheet.typ == SheetType::WorkSheet;
            (
                sheet.name.clone(),
                Tab { has_cells, is_hidden: sheet.visible != SheetVisible::Visible },
            )
        };
        self.with(|reader| Ok(reader.sheets_metadata().iter().map(tab).collect()))
    }
}

impl XlsxReaders {
    pub fn scan(&self, sheet: &str, sink: &mut CaveatSink<'_>) -> Result<(), Error> {
        self.with(|reader| {
            let is_1904 = reader.has_1904_epoch();
            let mut cells =
                contain(|| reader.worksheet_cells_reader(sheet).map_err(Error::damaged))?;
            let look = |style: &Style| {
                let format = style
                    .number_format
                    .as_ref()
                    .and_then(|found| NumberFormat::of(&found.format_code));
                let is_struck = style.font.as_ref().is_some_and(|font| font.has_strikethrough());
                (format, is_struck.then_some(Caveat::Struck))
            };
            let looks = self.styles.get_or_init(|| cells.styles().iter().map(look).collect());
            while let Some((cell, style)) =
                contain(|| cells.next_cell_with_style_id().map_err(Error::damaged))?
            {
                let (row, col) = cell.get_position();
                let (format, struck) = looks.get(style).unwrap_or(&(None, None));
                let take = |value: Value<&str>| {
                    let is_for_text = matches!(value, Value::Number(_))
                        && format.as_ref().is_some_and(|format| format.is_for_text);
                    sink(row, col, value, struck.or(is_for_text.then_some(Caveat::UnitForText)))
                };
                if give(cell.get_value(), format.as_ref(), is_1904, take).is_break() {
                    break;
                }
            }
            Ok(())
        })
    }
}

impl XlsbReaders {
    pub fn scan(&self, sheet: &str, sink: &mut CaveatSink<'_>) -> Result<(), Error> {
        self.with(|reader| {
            let is_1904 = reader.has_1904_epoch();
            let mut cells =
                contain(|| reader.worksheet_cells_reader(sheet).map_err(Error::damaged))?;
            while let Some(cell) = contain(|| cells.next_cell().map_err(Error::damaged))? {
                let (row, col) = cell.get_position();
                if give(cell.get_value(), None, is_1904, |value| sink(row, col, value, None))
                    .is_break()
                {
                    break;
                }
            }
            Ok(())
        })
    }

    pub fn merges(&self, sheet: &str) -> Result<Vec<Merge>, Error> {
        let read = |reader: &mut Xlsb<_>| {
            contain(|| reader.merge_cells_by_sheet_name(sheet).map_err(Error::damaged))
        };
        Ok(self.with(read)?.into_iter().map(merge).collect())
    }
}

fn merge(Dimensions { start, end, .. }: Dimensions) -> Merge {
    Merge { first_row: start.0, first_col: start.1, last_row: end.0, last_col: end.1 }
}

fn give<T>(
    data: &DataRef<'_>,
    format: Option<&NumberFormat>,
    is_1904: bool,
    take: impl FnOnce(Value<&str>) -> T,
) -> T {
    let written;
    let value: Value<&str> = match data {
        DataRef::Empty => Value::Empty,
        DataRef::Float(stored) => Value::Number(*stored),
        DataRef::Int(stored) => Value::Number(*stored as f64),
        DataRef::SharedString(text) => Value::Text(text),
        DataRef::String(text) => Value::Text(text),
        DataRef::Bool(truth) => Value::Bool(*truth),
        // calamine takes the letters of `0.0 kg` for those of a date.
        DataRef::DateTime(date) if format.is_some() => Value::Number(date.as_f64()),
        DataRef::DateTime(date) if is_1904 && date.is_datetime() && date.as_f64() >= 1.0 => {
            Value::Date(date.as_f64() + DAYS_TO_1904)
        }
        DataRef::DateTime(date) => Value::Date(date.as_f64()),
        DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => dates::from_iso(text),
        DataRef::Error(error) => {
            written = error.to_string();
            Value::Error(&written)
        }
    };
    match format {
        Some(format) => format.show(value, take),
        None => take(value),
    }
}

pub(super) fn read_xls(bytes: &[u8]) -> Result<LoadedBook, Error> {
    // The names in a compound file tell how it is encrypted (MS-OFFCRYPTO, 2.2 and 2.3.4).
    let has = |name: &str| {
        let wide = Vec::from_iter(name.bytes().flat_map(|byte| [byte, 0]));
        memchr::memmem::find(bytes, &wide).is_some()
    };
    let mut options = XlsOptions::default();
    options.max_cells = MAX_LOADED_CELLS;
    let mut book = contain(|| {
        Xls::new_with_options(Cursor::new(bytes), options).map_err(|error| match error {
            _ if has("DRMEncryptedTransform") || has("DRMTransform") => Error::RightsManaged,
            XlsError::Password => Error::Password,
            XlsError::CellLimitExceeded { .. } => in_memory::full(),
            _ if has("EncryptedPackage") => Error::Password,
            other => Error::damaged(other),
        })
    })?;
    // A rights-managed xls file opens as a sheet that only says so.
    if has("\tDRMContent") {
        return Err(Error::RightsManaged);
    }
    let (mut loaded, is_1904) = (LoadedBook::default(), book.has_1904_epoch());
    for Sheet { name, visible, .. } in book.sheets_metadata().to_vec() {
        let range = contain(|| book.worksheet_range(&name).map_err(Error::damaged))?;
        let merges = book.merge_cells_by_sheet_name(&name).map_err(Error::damaged)?;
        loaded.begin(name, visible != SheetVisible::Visible);
        let (top, left) = range.start().unwrap_or_default();
        for (row, col, data) in range.used_cells() {
            let (row, col) = (top.saturating_add(row as u32), left.saturating_add(col as u32));
            give(&borrowed(data), None, is_1904, |value| loaded.push(row, col, value, None))?;
        }
        merges.into_iter().try_for_each(|range| loaded.merge(merge(range)))?;
    }
    Ok(loaded)
}

fn borrowed(data: &Data) -> DataRef<'_> {
    match data {
        Data::Empty => DataRef::Empty,
        Data::Int(number) => DataRef::Int(*number),
        Data::Float(number) => DataRef::Float(*number),
        Data::String(text) => DataRef::SharedString(text),
        Data::Bool(truth) => DataRef::Bool(*truth),
        Data::DateTime(date) => DataRef::DateTime(*date),
        Data::DateTimeIso(text) | Data::DurationIso(text) => DataRef::DateTimeIso(text.clone()),
        Data::Error(error) => DataRef::Error(error.clone()),
    }
}
