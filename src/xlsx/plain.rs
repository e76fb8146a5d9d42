//! Builds a package from bare values, for the formats that cannot be patched.
//!
//! rust_xlsxwriter makes the frame: sheets, widths, panes and styles. The rows are spooled and set
//! into it afterwards, because in low memory it can neither merge rows that it has passed nor
//! store an error value.

use std::collections::BTreeMap;
use std::io::{self, Cursor, Seek, Write};

use rust_xlsxwriter::{Format, FormatAlign, Workbook};
use rustc_hash::FxHashSet;
use unicode_width::UnicodeWidthStr;
use zip::ZipWriter;

use super::cells::{Cell, RowXml, Value};
use super::layout::{add_merges, set_dimension};
use super::limits::MAX_DOCUMENT_BYTES;
use super::names::{MAX_COLUMNS, MAX_ROWS, Range};
use super::package::Package;
use super::spool::{BATCH_BYTES, NewScratch, SPILL_BYTES, Scratch, options};
use super::styles::StyleId;
use super::text::truncate;
use super::xml::Element;
use super::{Error, Result};

const MAX_SHEET_NAME_UNITS: usize = 31;
const MIN_WIDTH: usize = 9;
const MAX_WIDTH: usize = 50;
/// Headers wrap, so they widen a column only this far.
const MAX_HEADER_WIDTH: usize = 16;
/// How many rows below the header settle the widths.
const MEASURED_ROWS: u32 = 1_000;
/// The result is unpacked again at once, so speed counts for more than size.
const LEVEL: i64 = 1;
const ERRORS: [&str; 7] = ["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"];

// In the order of `formats`.
const HEADER: StyleId = StyleId(1);
const DATE: StyleId = StyleId(2);
const DATE_AND_TIME: StyleId = StyleId(3);
const TIME: StyleId = StyleId(4);

fn formats() -> [Format; 4] {
    [
        Format::new().set_bold().set_text_wrap().set_align(FormatAlign::Top),
        Format::new().set_num_format("yyyy-mm-dd"),
        Format::new().set_num_format("yyyy-mm-dd hh:mm:ss"),
        Format::new().set_num_format("hh:mm:ss"),
    ]
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Plain<'a> {
    Number(f64),
    Text(&'a str),
    Bool(bool),
    /// Days in Excel's 1900 system.
    Date(f64),
    /// Such as `#REF!`. One that Excel does not know becomes `#VALUE!`.
    Error(&'a str),
}

struct Sheet {
    name: String,
    header_row: Option<u32>,
    is_hidden: bool,
    rows: Scratch,
    buffer: Vec<u8>,
    last_row: Option<u32>,
    used: Option<Range>,
    widths: BTreeMap<u32, usize>,
    merges: Vec<Range>,
}

/// Rows and merges go to the sheet that was added last.
pub(crate) struct PlainBook {
    scratch: NewScratch,
    sheets: Vec<Sheet>,
    /// In lower case.
    taken: FxHashSet<String>,
}

impl PlainBook {
    #[cfg(test)]
    pub(crate) fn new() -> Self {
        Self::with_scratch(super::in_memory)
    }

    pub(crate) fn with_scratch(scratch: NewScratch) -> Self {
        // Excel keeps the name History for itself.
        Self { scratch, sheets: Vec::new(), taken: FxHashSet::from_iter(["history".into()]) }
    }

    /// Starts a sheet, and gives the name it got: the nearest to `name` that is legal and free.
    pub(crate) fn add_sheet(&mut self, name: &str, header_row: Option<u32>) -> Result<String> {
        if let Some(previous) = self.sheets.last_mut() {
            previous.rows.write_all(&std::mem::take(&mut previous.buffer))?;
        }
        let name = self.free_name(name);
        self.sheets.push(Sheet {
            name: name.clone(),
            header_row,
            is_hidden: false,
            rows: (self.scratch)(SPILL_BYTES),
            buffer: Vec::new(),
            last_row: None,
            used: None,
            widths: BTreeMap::new(),
            merges: Vec::new(),
        });
        Ok(name)
    }

    fn free_name(&mut self, wish: &str) -> String {
        let is_illegal = |c: char| c.is_control() || "[]:*?/\\\u{FFFE}\u{FFFF}".contains(c);
        let legal = wish.replace(is_illegal, "_");
        let candidates = (1u64..).map(|number| {
            let suffix = if number == 1 { String::new() } else { format!(" ({number})") };
            let stem = truncate(&legal, MAX_SHEET_NAME_UNITS - suffix.len()).trim_matches('\'');
            format!("{}{suffix}", if stem.trim().is_empty() { "Sheet1" } else { stem })
        });
        { candidates }.find(|name| self.taken.insert(name.to_lowercase())).unwrap_or_default()
    }

    fn sheet(&mut self) -> Result<&mut Sheet> {
        self.sheets.last_mut().ok_or_else(|| Error::misuse("cells came before their sheet"))
    }

    pub(crate) fn hide(&mut self) -> Result<()> {
        self.sheet().map(|sheet| sheet.is_hidden = true)
    }

    /// Writes cells, given with their columns. Rows and columns must both ascend.
    pub(crate) fn write_row(&mut self, row: u32, cells: &[(u32, Plain<'_>)]) -> Result<()> {
        let sheet = self.sheet()?;
        let (Some(first), Some(last)) = (cells.first(), cells.last()) else { return Ok(()) };
        if sheet.last_row >= Some(row) || !cells.is_sorted_by(|a, b| a.0 < b.0) {
            return Err(Error::misuse(format!("row {} came out of turn", u64::from(row) + 1)));
        }
        if row >= MAX_ROWS || last.0 >= MAX_COLUMNS {
            return Err(Error::TooLarge(format!(
                "sheet \"{}\" has more than Excel's {MAX_ROWS} rows or {MAX_COLUMNS} columns",
                sheet.name
            )));
        }
        sheet.last_row = Some(row);
        let span = Range { last_col: last.0, ..Range::cell(row, first.0) };
        sheet.used = Some(sheet.used.map_or(span, |used| used.union(span)));
        sheet.measure(row, cells);

        let style = if sheet.header_row == Some(row) { HEADER } else { StyleId::default() };
        let mut digits = itoa::Buffer::new();
        let mut xml =
            RowXml { out: &mut sheet.buffer, prefix: b"", number: digits.format(row + 1) };
        xml.open_row();
        cells.iter().for_each(|&(col, value)| write_cell(&mut xml, col, value, style));
        xml.close_row();
        if sheet.buffer.len() >= BATCH_BYTES {
            sheet.rows.write_all(&sheet.buffer)?;
            sheet.buffer.clear();
        }
        Ok(())
    }

    /// Merges cells, before or after their rows are written. Of two that overlap, the upper stays.
    pub(crate) fn merge(&mut self, range: Range) -> Result<()> {
        let range = range.union(Range::cell(range.last_row, range.last_col));
        let fits = range.last_row < MAX_ROWS && range.last_col < MAX_COLUMNS;
        self.sheet()?.merges.extend(Some(range).filter(|_| fits && !range.is_one_cell()));
        Ok(())
    }

    pub(crate) fn finish(self) -> Result<Vec<u8>> {
        let frame = self.frame()?;
        let mut sheets = BTreeMap::new();
        for (sheet, framed) in self.sheets.into_iter().zip(&frame.0.sheets) {
            sheets.insert(frame.sheet_part(&framed.name)?, sheet);
        }
        let archive = &frame.0.archive;
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        for name in archive.entries.iter().map(|entry| entry.name.as_str()) {
            let Some(mut sheet) = sheets.remove(name) else {
                zip.start_file(name, options(LEVEL))?;
                zip.write_all(&archive.read(name, MAX_DOCUMENT_BYTES)?)?;
                continue;
            };
            let (head, tail) = sheet.complete(archive.document(name)?).split_document("sheetData");
            let is_large = sheet.rows.stream_position()? > u64::from(u32::MAX / 2);
            zip.start_file(name, options(LEVEL).large_file(is_large))?;
            zip.write_all(head.as_bytes())?;
            sheet.rows.rewind()?;
            io::copy(&mut io::BufReader::with_capacity(BATCH_BYTES, sheet.rows), &mut zip)?;
            zip.write_all(&sheet.buffer)?;
            zip.write_all(tail.as_bytes())?;
        }
        Ok(zip.finish()?.into_inner())
    }

    fn frame(&self) -> Result<Package> {
        let mut workbook = Workbook::new();
        workbook.set_properties(&super::timeless()?);
        formats().iter().for_each(|format| workbook.register_format(format));
        let first_visible = self.sheets.iter().position(|sheet| !sheet.is_hidden);
        for (index, sheet) in self.sheets.iter().enumerate() {
            let framed = workbook.add_worksheet().set_name(&sheet.name)?;
            framed.set_hidden(sheet.is_hidden).set_active(first_visible == Some(index));
            // Frozen rows that fill the window would leave nothing to scroll.
            if let Some(row) = sheet.header_row.filter(|&row| row < 10) {
                framed.set_freeze_panes(row + 1, 0)?;
            }
            for (&col, &width) in &sheet.widths {
                framed
                    .set_column_width(col as u16, (width + 1).clamp(MIN_WIDTH, MAX_WIDTH) as f64)?;
            }
        }
        Package::open(workbook.set_zip_compression_level(1).save_to_buffer()?.into())
    }
}

impl Sheet {
    /// Titles above the header may run over their neighbours, so they do not count.
    fn measure(&mut self, row: u32, cells: &[(u32, Plain<'_>)]) {
        if row.checked_sub(self.header_row.unwrap_or(0)).is_none_or(|below| below > MEASURED_ROWS) {
            return;
        }
        let limit = if self.header_row == Some(row) { MAX_HEADER_WIDTH } else { MAX_WIDTH };
        for (col, value) in cells {
            let width = match value {
                Plain::Text(text) => text.lines().map(str::width).max().unwrap_or(0).min(limit),
                Plain::Date(days) if days.fract() == 0.0 => "yyyy-mm-dd".len(),
                Plain::Date(_) => "yyyy-mm-dd hh:mm:ss".len(),
                _ => 0,
            };
            let widest = self.widths.entry(*col).or_default();
            *widest = width.max(*widest);
        }
    }

    /// Adds the dimension and the merges to the empty sheet `frame`.
    fn complete(&mut self, mut frame: Element) -> Element {
        if let Some(used) = self.used {
            set_dimension(&mut frame, used);
        }
        self.merges.sort_unstable();
        let mut open: Vec<Range> = Vec::new();
        self.merges.retain(|&merge| {
            open.retain(|earlier| earlier.last_row >= merge.first_row);
            let is_free = !open.iter().any(|earlier| earlier.overlaps(merge));
            open.extend(is_free.then_some(merge));
            is_free
        });
        add_merges(&mut frame, &self.merges);
        frame
    }
}

fn write_cell(xml: &mut RowXml<'_>, col: u32, value: Plain<'_>, style: StyleId) {
    match value {
        Plain::Number(number) | Plain::Date(number) if !number.is_finite() => {
            xml.stored(col, style, b" t=\"e\">", "#NUM!");
        }
        Plain::Number(number) => xml.cell(col, Cell { value: Value::Number(number), style }),
        Plain::Text(text) => xml.cell(col, Cell { value: Value::Text(text), style }),
        Plain::Bool(value) => xml.stored(col, style, b" t=\"b\">", if value { "1" } else { "0" }),
        Plain::Date(days) => {
            let style = match days {
                0.0..1.0 => TIME,
                _ if days.fract() == 0.0 => DATE,
                _ => DATE_AND_TIME,
            };
            xml.cell(col, Cell { value: Value::Number(days), style });
        }
        Plain::Error(code) => {
            let code = if ERRORS.contains(&code) { code } else { "#VALUE!" };
            xml.stored(col, style, b" t=\"e\">", code);
        }
    }
}
