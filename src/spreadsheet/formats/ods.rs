//! OpenDocument spreadsheets. calamine's reader is not used for them: it drops merges and the
//! units of number formats, and fills in every empty cell up to the last used one.

use std::io::{BufReader, Read};

use quick_xml::Reader;
use quick_xml::escape::{resolve_predefined_entity, unescape};
use quick_xml::events::{BytesStart, Event};
use rustc_hash::FxHashMap;

use super::in_memory::{self, LoadedBook};
use super::{Merge, dates, number_format};
use crate::spreadsheet::cells::{Caveat, Value};
use crate::spreadsheet::limits::{MAX_CELL_CHARS, MAX_COLUMNS, MAX_LOADED_BYTES, MAX_ROWS};
use crate::spreadsheet::{Error, number, text};
use crate::xlsx::Archive;

pub(super) fn read(archive: &Archive) -> Result<LoadedBook, Error> {
    let mut manifest = Vec::new();
    if let Ok(part) = archive.reader("META-INF/manifest.xml") {
        part.take(1 << 20).read_to_end(&mut manifest).map_err(Error::damaged)?;
    }
    if memchr::memmem::find(&manifest, b"encryption-data").is_some() {
        return Err(Error::Password);
    }
    let mut xml =
        Reader::from_reader(BufReader::new(archive.reader("content.xml").map_err(super::refused)?));
    xml.config_mut().expand_empty_elements = true;
    let (mut content, mut buffer) = (Content::default(), Vec::new());
    loop {
        buffer.clear();
        match xml.read_event_into(&mut buffer).map_err(Error::damaged)? {
            Event::Start(tag) => content.open(&tag)?,
            Event::End(tag) => content.close(tag.local_name().as_ref())?,
            Event::Text(text) => content.write(&text.xml10_content())?,
            Event::GeneralRef(name) => match name.resolve_char_ref().map_err(Error::damaged)? {
                Some(c) => content.write(c.encode_utf8(&mut [0; 4]))?,
                None => content.write(resolve_predefined_entity(&name).unwrap_or_default())?,
            },
            Event::Eof if content.depth == 0 => return Ok(content.loaded),
            Event::Eof => return Err(Error::damaged("it ends in the middle of a sheet")),
            _ => {}
        }
    }
}

/// A cell, or a run of equal ones.
#[derive(Default)]
struct CellRun {
    col: u32,
    repeats: u32,
    rows: u32,
    cols: u32,
    kind: String,
    stored: Option<String>,
    shown: String,
    has_formula: bool,
    paragraphs: usize,
    has_struck_text: bool,
}

impl CellRun {
    fn new(tag: &BytesStart<'_>, col: u32) -> Result<Self, Error> {
        let mut run = Self { col, repeats: 1, rows: 1, cols: 1, ..Self::default() };
        for attribute in tag.attributes().with_checks(false) {
            let attribute = attribute.map_err(Error::damaged)?;
            let value = unescape(&attribute.value).map_err(Error::damaged)?;
            match attribute.key.local_name().as_ref() {
                "number-columns-repeated" => run.repeats = count(&value)?,
                "number-rows-spanned" => run.rows = count(&value)?,
                "number-columns-spanned" => run.cols = count(&value)?,
                "value-type" if run.kind != "error" => run.kind = value.into_owned(),
                "value" | "date-value" | "time-value" | "boolean-value" | "string-value" => {
                    run.stored = Some(value.into_owned());
                }
                "formula" => run.has_formula = true,
                _ => {}
            }
        }
        Ok(run)
    }

    fn value(&self) -> Value<&str> {
        let stored = self.stored.as_deref().filter(|stored| !stored.is_empty());
        let number = stored.and_then(|stored| stored.parse::<f64>().ok());
        match (self.kind.as_str(), number) {
            _ if self.has_struck_text => Value::Text(&self.shown),
            ("error", _) => Value::Error(&self.shown),
            ("percentage", Some(share)) => Value::Measured(number_format::shift(share, 2), "%"),
            ("float", Some(number)) => self.with_shown_unit(number),
            ("currency", Some(number)) => match self.with_shown_unit(number) {
                shown @ Value::Measured(_, unit) if number_format::is_no_currency(unit) => shown,
                _ => Value::Number(number),
            },
            ("date" | "time", _) => dates::from_iso(stored.unwrap_or(&self.shown)),
            ("boolean", _) => Value::Bool(stored == Some("true")),
            ("", _) if self.has_formula && self.paragraphs == 0 => Value::Uncalculated,
            _ if stored.is_none() && self.shown.is_empty() => Value::Empty,
            _ => Value::Text(stored.unwrap_or(&self.shown)),
        }
    }

    /// A format may show thousands, as in `1.5 kN` for 1500.
    fn with_shown_unit(&self, stored: f64) -> Value<&str> {
        let (before, rest) =
            self.shown.split_at(self.shown.find(|c: char| c.is_ascii_digit()).unwrap_or(0));
        if number::after_plus_minus(before.trim()).is_some() {
            return Value::Text(&self.shown);
        }
        let shown = number::parse(rest).ok();
        let shown =
            shown.map(|n| number::Typed { unit: number_format::unit_around(before, n.unit), ..n });
        let Some(shown) = shown.filter(|shown| !shown.unit.is_empty()) else {
            return Value::Number(stored);
        };
        let largest = match shown.digits {
            number::Digits::Clear { value, .. } => value,
            number::Digits::Ambiguous { as_thousands, .. } => as_thousands,
        };
        let in_thousands = stored.abs() > 100.0 * largest.abs().max(0.1);
        Value::Measured(number_format::shift(stored, if in_thousands { -3 } else { 0 }), shown.unit)
    }
}

fn count(text: &str) -> Result<u32, Error> {
    let count = text.parse().ok().filter(|&count| count > 0);
    count.ok_or_else(|| Error::damaged(format!("{} is no count", text::quoted(text))))
}

fn attribute(tag: &BytesStart<'_>, name: &str) -> Option<String> {
    let found = tag.attributes().flatten().find(|found| found.key.local_name().as_ref() == name)?;
    Some(unescape(&found.value).ok()?.into_owned())
}

/// What a style says that changes the meaning of a text or a sheet.
#[derive(Clone, Copy, Default)]
struct TextStyle {
    is_struck: Option<bool>,
    is_superscript: bool,
    is_hidden: bool,
}

impl TextStyle {
    fn read(&mut self, properties: &BytesStart<'_>) {
        let line = attribute(properties, "text-line-through-style");
        self.is_struck = line.map(|line| line != "none").or(self.is_struck);
        let is_raised =
            |at: String| at.starts_with(|c| matches!(c, '1'..='9')) || at.starts_with("super");
        self.is_superscript |= attribute(properties, "text-position").is_some_and(is_raised);
        self.is_hidden |= attribute(properties, "display").as_deref() == Some("false");
    }
}

#[derive(Default)]
struct Content {
    styles: FxHashMap<String, TextStyle>,
    /// The name of the style that is being read.
    style: String,
    /// Each stretch of columns by its end, with the look of cells that have no style.
    columns: Vec<(u32, TextStyle)>,
    /// That of the open cell, then those of its open spans.
    looks: Vec<TextStyle>,
    loaded: LoadedBook,
    depth: usize,
    /// The depth of a comment or a drawing, whose text is not the cell's.
    skipping: Option<usize>,
    in_paragraph: bool,
    row: u32,
    row_repeats: u32,
    col: u32,
    runs: Vec<CellRun>,
    row_bytes: usize,
    cell: Option<CellRun>,
}

impl Content {
    fn open(&mut self, tag: &BytesStart<'_>) -> Result<(), Error> {
        self.depth += 1;
        let repeats = |name| attribute(tag, name).map_or(Ok(1), |text| count(&text));
        let look = |key| attribute(tag, key).and_then(|name| self.styles.get(&name).copied());
        match (tag.local_name().as_ref(), &mut self.cell) {
            _ if self.skipping.is_some() => {}
            ("p" | "h", Some(cell)) => {
                cell.paragraphs += 1;
                self.in_paragraph = true;
                if cell.paragraphs > 1 {
                    self.write("\n")?;
                }
            }
            ("s", Some(_)) => self.write(&" ".repeat(repeats("c")?.min(100) as usize))?,
            ("tab", Some(_)) => self.write("\t")?,
            ("line-break", Some(_)) => self.write("\n")?,
            ("span", Some(_)) => self.looks.push(look("style-name").unwrap_or_default()),
            (_, Some(_)) if self.in_paragraph => {}
            (_, Some(_)) | ("shapes" | "dde-links" | "tracked-changes", None) => {
                self.skipping = Some(self.depth);
            }
            ("style", None) => self.style = attribute(tag, "name").unwrap_or_default(),
            ("text-properties" | "table-properties", None) if !self.style.is_empty() => {
                self.styles.entry(self.style.clone()).or_default().read(tag);
            }
            ("table-column", None) if self.columns.len() < MAX_COLUMNS as usize => {
                let start = self.columns.last().map_or(0, |&(end, _)| end);
                let end = start.saturating_add(repeats("number-columns-repeated")?);
                self.columns.push((end, look("default-cell-style-name").unwrap_or_default()));
            }
            ("table", None) => {
                let is_hidden = look("style-name").is_some_and(|look| look.is_hidden);
                self.loaded.begin(attribute(tag, "name").unwrap_or_default(), is_hidden);
                self.columns.clear();
                self.row = 0;
            }
            ("table-row", None) => {
                (self.row_repeats, self.col) = (repeats("number-rows-repeated")?, 0);
            }
            ("table-cell" | "covered-table-cell", None) => {
                let column =
                    self.columns.get(self.columns.partition_point(|&(end, _)| end <= self.col));
                let look = match attribute(tag, "style-name") {
                    Some(_) => look("style-name"),
                    None => column.map(|&(_, look)| look),
                };
                self.looks.clear();
                self.looks.extend(look);
                self.cell = Some(CellRun::new(tag, self.col)?);
            }
            _ => {}
        }
        Ok(())
    }

    fn write(&mut self, text: &str) -> Result<(), Error> {
        if let Some(cell) = &mut self.cell
            && self.in_paragraph
        {
            if self.looks.iter().rev().find_map(|look| look.is_struck) == Some(true) {
                cell.has_struck_text = true;
                return Ok(());
            }
            let is_superscript = self.looks.last().is_some_and(|look| look.is_superscript);
            text::push_run(&mut cell.shown, text, is_superscript);
            if cell.shown.len() > 4 * MAX_CELL_CHARS {
                return super::check_cell(self.row, self.col, Value::Text(&cell.shown));
            }
        }
        Ok(())
    }

    fn close(&mut self, name: &str) -> Result<(), Error> {
        match name {
            _ if self.skipping.is_some() => {
                self.skipping = self.skipping.filter(|&depth| depth != self.depth);
            }
            "p" | "h" => self.in_paragraph = false,
            "span" => drop(self.looks.pop()),
            "style" => self.style.clear(),
            "table-cell" | "covered-table-cell" => self.close_cell()?,
            "table-row" => self.close_row()?,
            _ => {}
        }
        self.depth = self.depth.saturating_sub(1);
        Ok(())
    }

    fn close_cell(&mut self) -> Result<(), Error> {
        let Some(run) = self.cell.take() else { return Ok(()) };
        self.col = self.col.saturating_add(run.repeats);
        if run.value() != Value::Empty {
            super::check_cell(self.row, run.col, run.value())?;
            self.row_bytes += run.shown.len();
            self.runs.push(run);
        }
        if self.row_bytes > MAX_LOADED_BYTES { Err(in_memory::full()) } else { Ok(()) }
    }

    fn close_row(&mut self) -> Result<(), Error> {
        let rows = self.row..self.row.saturating_add(self.row_repeats);
        (self.row, self.row_bytes) = (rows.end, 0);
        let runs = std::mem::take(&mut self.runs);
        let values: Vec<_> = runs.iter().map(CellRun::value).collect();
        for row in rows.take_while(|_| !runs.is_empty()) {
            for (run, &value) in runs.iter().zip(&values) {
                for col in run.col..run.col.saturating_add(run.repeats) {
                    self.loaded.push(
                        row,
                        col,
                        value,
                        run.has_struck_text.then_some(Caveat::Struck),
                    )?;
                }
                if run.rows > 1 || run.cols > 1 {
                    let last_row = row.saturating_add(run.rows - 1).min(MAX_ROWS - 1);
                    let last_col = run.col.saturating_add(run.cols - 1).min(MAX_COLUMNS - 1);
                    let (first_row, first_col) = (row, run.col);
                    self.loaded.merge(Merge { first_row, first_col, last_row, last_col })?;
                }
            }
        }
        Ok(())
    }
}
