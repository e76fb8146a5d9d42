//! The values of any sheet, for a copy in xlsx that reads back to the same axes.

use std::ops::ControlFlow;

use super::columns::map::Role;
use super::table::Table;
use super::workbook::Workbook;
use crate::spreadsheet::cells::{Chunk, Line, Origin, Value};
use crate::spreadsheet::number::{self, Digits};
use crate::spreadsheet::{Error, text};
use crate::xlsx::{Plain, Range};

type TakeRow<'a> = dyn FnMut(u32, &[(u32, Plain<'_>)]) -> ControlFlow<()> + 'a;

/// A cell as it goes into the copy.
enum Copied<'a> {
    Plain(Plain<'a>),
    Text(String),
}

impl Workbook {
    fn sheet_index(&self, sheet: &str) -> Result<usize, Error> {
        let names = self.sheet_names();
        let missing = || Error::NoSuchSheet { name: sheet.to_owned(), sheets: names.to_vec() };
        names.iter().position(|name| name == sheet).ok_or_else(missing)
    }

    pub fn merges(&self, sheet: &str) -> Result<Vec<Range>, Error> {
        self.source.merges(self.sheet_index(sheet)?)
    }

    /// Streams the filled rows of a sheet, each with its cells from left to right.
    pub fn values(&self, sheet: &str, take: &mut TakeRow<'_>) -> Result<(), Error> {
        let mut give = |line: Line<'_>| {
            let mut copies = self.copy_line(line);
            copies.sort_by_key(|&(col, _)| col);
            copies.dedup_by_key(|&mut (col, _)| col);
            let cells = copies.iter().map(|(col, copy)| match copy {
                Copied::Plain(plain) => (*col, *plain),
                Copied::Text(text) => (*col, Plain::Text(text)),
            });
            take(line.row, &cells.collect::<Vec<_>>())
        };
        let (mut row_cells, mut outcome) = (Chunk::default(), Ok(()));
        self.source.scan(self.sheet_index(sheet)?, &mut |row, col, value| {
            if !row_cells.is_empty() && row_cells.last().row != row {
                let flow = give(row_cells.last());
                row_cells.pop();
                flow?;
            }
            row_cells.push(row, col, Origin::Own, value);
            if row_cells.is_full() {
                outcome = Err(Error::too_large(format!("row {} has over 32 MB of text", row + 1)));
                return ControlFlow::Break(());
            }
            ControlFlow::Continue(())
        })?;
        if !row_cells.is_empty() && outcome.is_ok() {
            let _ = give(row_cells.last());
        }
        outcome
    }

    fn copy_line<'a>(&self, line: Line<'a>) -> Vec<(u32, Copied<'a>)> {
        let table = self.tables().first().filter(|_| self.source.separator().is_some());
        let csv = table
            .filter(|it| line.row >= it.first_data_row() && !it.is_apart())
            .map(|it| it.at(line.row));
        if let Some(table) = csv.filter(|table| {
            table.fields.is_some_and(|f| f.is_exceeded_by(line)) && line.has_numbers()
        }) {
            return self.copy_slipped(table, line);
        }
        let copy = |col, value| match (value, csv) {
            (Value::Text(text), Some(table)) => self.copy_field(table.map.role(col), text),
            (Value::Text(text), None) if table.is_some() => self.copy_field(&Role::Unheaded, text),
            _ => copy_value(value),
        };
        line.cells().map(|cell| (cell.col, copy(cell.col, cell.value))).collect()
    }

    /// A field of a CSV file. What is doubtful stays text, and so stays doubtful.
    fn copy_field<'a>(&self, role: &Role, field: &'a str) -> Copied<'a> {
        let (as_text, trimmed) = (Copied::Plain(Plain::Text(field)), text::trim(field));
        match role {
            Role::Input(input) if input.measure.is_none() => as_text,
            Role::Input(_) => self.copy_number(trimmed).unwrap_or(as_text),
            // Only what would be shown as it was typed: not `007`, `1E5` or `1.10`.
            _ => number::parse_plain(trimmed)
                .filter(|number| trimmed.len() <= 11 && number.to_string() == trimmed)
                .map_or(as_text, |number| Copied::Plain(Plain::Number(number))),
        }
    }

    fn copy_number(&self, field: &str) -> Option<Copied<'static>> {
        if let Some(size) =
            number::after_plus_minus(field).filter(|size| size.starts_with(char::is_numeric))
        {
            return Some(Copied::Text(match self.copy_number(size)? {
                Copied::Plain(Plain::Number(value)) => format!("±{}", number::unambiguous(value)),
                Copied::Text(text) => format!("±{text}"),
                Copied::Plain(_) => return None,
            }));
        }
        let number = |value| Copied::Plain(Plain::Number(value));
        if !field.contains('.')
            && let Some(whole) = number::parse_plain(field)
        {
            return Some(number(whole));
        }
        if let Some(plain) = number::parse_plain(field) {
            return (!self.marks().leaves_doubt()).then(|| number(plain));
        }
        let typed = number::parse(field).ok()?;
        let is_clear = matches!(typed.digits, Digits::Clear { .. });
        // The numbers that leave `1,500` unsettled must do so in the copy too.
        if (is_clear && !typed.unit.is_empty()) || self.marks().leaves_doubt() {
            return None;
        }
        let value = typed.digits.settle(&|| self.marks())?;
        Some(match typed.unit {
            "" => number(value),
            unit => Copied::Text(format!("{} {unit}", number::unambiguous(value))),
        })
    }

    /// A row with too many fields keeps them in one cell, or the copy would read them as right.
    fn copy_slipped<'a>(&self, table: &Table, line: Line<'a>) -> Vec<(u32, Copied<'a>)> {
        let numbers = table.map.inputs().find(|input| input.measure.is_some());
        let from = numbers.map_or(0, |input| input.col);
        let separator = char::from(self.source.separator().unwrap_or(b','));
        let (mut rest, mut at) = (String::new(), from);
        for (col, field) in line.texts().filter(|&(col, _)| col >= from) {
            rest.extend(std::iter::repeat_n(separator, (col - at) as usize));
            rest.push_str(field);
            at = col;
        }
        rest.push_str(" (too many fields)");
        let before = line.cells().filter(|cell| cell.col < from);
        before
            .map(|cell| (cell.col, copy_value(cell.value)))
            .chain([(from, Copied::Text(rest))])
            .collect()
    }
}

fn copy_value(value: Value<&str>) -> Copied<'_> {
    Copied::Plain(match value {
        Value::Empty => Plain::Text(""),
        Value::Number(number) => Plain::Number(number),
        // The copy has no number formats, so the unit goes into the cell.
        Value::Measured(..) => return Copied::Text(value.shown()),
        Value::Text(text) => Plain::Text(text),
        Value::Bool(truth) => Plain::Bool(truth),
        Value::Date(days) => Plain::Date(days),
        Value::Error(error) => Plain::Error(error),
        Value::Uncalculated => Plain::Error("#N/A"),
    })
}
