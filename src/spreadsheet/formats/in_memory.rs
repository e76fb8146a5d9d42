//! Sheets that are held in memory whole, since their formats cannot be streamed.

use super::{CaveatSink, Merge};
use crate::spreadsheet::Error;
use crate::spreadsheet::cells::{Caveat, Chunk, Value};
use crate::spreadsheet::limits::{MAX_LOADED_BYTES, MAX_LOADED_CELLS};

#[derive(Default)]
pub(super) struct LoadedSheet {
    pub name: String,
    pub is_hidden: bool,
    pub cells: Chunk,
    pub merges: Vec<Merge>,
}

pub(super) fn scan(cells: &Chunk, sink: &mut CaveatSink<'_>) {
    let _ = cells.lines().try_for_each(|line| {
        line.cells().try_for_each(|cell| sink(line.row, cell.col, cell.value, cell.caveat))
    });
}

/// The sheets of one file, filled one after the other within the limits.
#[derive(Default)]
pub(super) struct LoadedBook {
    pub sheets: Vec<LoadedSheet>,
    cells: usize,
    bytes: usize,
}

impl LoadedBook {
    pub fn begin(&mut self, name: String, is_hidden: bool) {
        self.sheets.push(LoadedSheet { name, is_hidden, ..LoadedSheet::default() });
    }

    pub fn push(
        &mut self,
        row: u32,
        col: u32,
        value: Value<&str>,
        caveat: Option<Caveat>,
    ) -> Result<(), Error> {
        super::check_cell(row, col, value)?;
        let Some(sheet) = self.sheets.last_mut() else { return Ok(()) };
        let before = sheet.cells.text_bytes();
        sheet.cells.push_own(row, col, value, caveat);
        self.bytes += sheet.cells.text_bytes() - before;
        self.count()
    }

    pub fn merge(&mut self, merge: Merge) -> Result<(), Error> {
        if let Some(sheet) = self.sheets.last_mut() {
            sheet.merges.push(merge);
        }
        self.count()
    }

    fn count(&mut self) -> Result<(), Error> {
        self.cells += 1;
        if self.cells > MAX_LOADED_CELLS || self.bytes > MAX_LOADED_BYTES {
            Err(full())
        } else {
            Ok(())
        }
    }
}

pub(super) fn full() -> Error {
    Error::too_large(format!(
        "an xls or ods file may span {MAX_LOADED_CELLS} cells with {} MB of text; xlsx takes more",
        MAX_LOADED_BYTES >> 20
    ))
}
