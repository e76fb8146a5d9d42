//! Opens a report, changes it and saves it anew, as other programs do.

use std::collections::BTreeMap;
use std::io::Cursor;

use calamine::{Data, Reader, Xlsx};
use rust_xlsxwriter::utility::row_col_to_cell_absolute;
use rust_xlsxwriter::{Formula, Workbook};

use crate::workdir::Workdir;

/// What a program does with defined names and formulas.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Like {
    /// Names follow their cells.
    Excel,
    /// Names stay where they were.
    Openpyxl,
    /// Names are dropped, and formulas become values.
    Pandas,
}

#[derive(Debug, Clone, Default)]
pub struct Tab {
    pub name: String,
    pub cells: BTreeMap<(u32, u32), (Data, Option<String>)>,
    /// The names on header cells, each with its column.
    names: Vec<(String, u32)>,
}

pub struct Editor {
    like: Like,
    pub tabs: Vec<Tab>,
}

impl Editor {
    pub fn open(dir: &Workdir, file: &str, like: Like) -> Self {
        let mut book = Xlsx::new(Cursor::new(dir.read(file))).unwrap();
        let mut tabs = Vec::new();
        for name in book.sheet_names() {
            let (values, formulas) =
                (book.worksheet_range(&name).unwrap(), book.worksheet_formula(&name).unwrap());
            let (top, left) = values.start().unwrap_or_default();
            let cells = values.used_cells().map(|(row, col, value)| {
                let place = (top + row as u32, left + col as u32);
                let formula =
                    formulas.get_value(place).filter(|it| !it.is_empty() && like != Like::Pandas);
                (place, (value.clone(), formula.cloned()))
            });
            let names = book
                .defined_names()
                .iter()
                .filter(|it| it.0.starts_with("_railsize") && like != Like::Pandas);
            let names = names.filter_map(|(key, formula)| {
                let (sheet, cell) = formula.split_once("!$")?;
                let col = cell
                    .bytes()
                    .take_while(u8::is_ascii_uppercase)
                    .fold(0, |col, it| col * 26 + u32::from(it - b'@'));
                (sheet.trim_matches('\'') == name).then(|| (key.clone(), col - 1))
            });
            tabs.push(Tab { cells: cells.collect(), names: names.collect(), name });
        }
        Self { like, tabs }
    }

    pub fn tab(&mut self, name: &str) -> &mut Tab {
        self.tabs.iter_mut().find(|tab| tab.name == name).unwrap()
    }

    /// Gives each column of a sheet a new place, or none.
    pub fn move_columns(&mut self, sheet: &str, place: impl Fn(u32) -> Option<u32>) {
        let (like, tab) = (self.like, self.tab(sheet));
        let cells = std::mem::take(&mut tab.cells).into_iter();
        tab.cells =
            cells.filter_map(|((row, col), cell)| Some(((row, place(col)?), cell))).collect();
        if like == Like::Excel {
            tab.names.retain_mut(|(_, col)| place(*col).map(|new| *col = new).is_some());
        }
    }

    pub fn delete_column(&mut self, sheet: &str, gone: u32) {
        self.move_columns(sheet, |col| (col != gone).then(|| col - u32::from(col > gone)));
    }

    pub fn insert_column(&mut self, sheet: &str, new: u32) {
        self.move_columns(sheet, |col| Some(col + u32::from(col >= new)));
    }

    pub fn save(&self, dir: &Workdir, file: &str) {
        let mut book = Workbook::new();
        for tab in &self.tabs {
            let sheet = book.add_worksheet().set_name(&tab.name).unwrap();
            for (&(row, col), cell) in &tab.cells {
                match cell {
                    (value, Some(formula)) => sheet.write(
                        row,
                        col as u16,
                        Formula::new(formula).set_result(value.to_string()),
                    ),
                    (Data::Float(number), _) => sheet.write(
                        row,
                        col as u16,
                        format!("{number:.14e}").parse::<f64>().unwrap(),
                    ),
                    (other, _) => sheet.write(row, col as u16, other.to_string()),
                }
                .unwrap();
            }
            for (name, col) in &tab.names {
                let (sheet, cell) = (&tab.name, row_col_to_cell_absolute(0, *col as u16));
                book.define_name(format!("'{sheet}'!{name}"), &format!("='{sheet}'!{cell}"))
                    .unwrap();
            }
        }
        dir.write(file, book.save_to_buffer().unwrap());
    }
}

impl Tab {
    pub fn set(&mut self, row: u32, col: u32, text: &str) -> &mut Self {
        let value = text.parse().map_or_else(|_| Data::String(text.into()), Data::Float);
        self.cells.insert((row, col), (value, None));
        self
    }

    pub fn find(&self, header: &str) -> Option<u32> {
        self.cells
            .iter()
            .find(|((row, _), cell)| *row == 0 && cell.0 == *header)
            .map(|(at, _)| at.1)
    }

    /// The new rows under the header, each given by the old row that it is a copy of.
    pub fn arrange_rows(&mut self, rows: &[u32]) {
        let old = std::mem::take(&mut self.cells);
        for (new, &from) in (0..).zip([0].iter().chain(rows)) {
            self.cells.extend(
                old.range((from, 0)..(from + 1, 0)).map(|(at, cell)| ((new, at.1), cell.clone())),
            );
        }
    }
}
