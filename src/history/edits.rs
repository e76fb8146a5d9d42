//! Finds what has changed in a report since it was written.

use std::io::Cursor;

use super::snapshot::{self, Snapshot, WrittenColumn, WrittenSheet};
use crate::input::{RECORD_SHEET, read_record};
use crate::xlsx::{Bytes, CellDigest, Content, Marking, Package, Seal, combine, seal_state};

/// Something of the user's that a new report will lack.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Edit {
    OwnSheet(String),
    /// The first such row of a sheet.
    Results {
        sheet: String,
        row: u32,
    },
    /// The report differs from what was written, somewhere.
    Somewhere,
    /// Another program has saved it, and no record tells whether anything changed.
    Unknown,
}

/// Whether a result cell has a formula, or formatting that is not ours.
pub(super) fn is_marked(cell: &CellDigest, looks: &[Marking]) -> bool {
    cell.formula.is_some() || (cell.look != 0 && !looks.contains(&cell.look))
}

impl WrittenSheet {
    /// The index in `columns` of the column that holds the cell.
    pub(crate) fn column_of(&self, cell: &CellDigest) -> Option<usize> {
        let index = self.columns.iter().position(|column| column.col == cell.col);
        index.filter(|_| cell.row >= self.header_row)
    }

    fn is_unchanged(&self, content: &Content, looks: &[Marking]) -> bool {
        let mut now: Vec<_> =
            self.columns.iter().map(|&it| WrittenColumn { values: 0, ..it }).collect();
        let mut has_marks = false;
        let digest = content.sheet(&self.name, |cell| {
            let Some(index) = self.column_of(cell) else { return true };
            let column = &mut now[index];
            if cell.value != column.header {
                column.values = combine(column.values, cell.value);
                has_marks |= is_marked(cell, looks);
            }
            false
        });
        let is_within =
            digest.ok().zip(self.digest.as_ref()).is_some_and(|(now, then)| now.is_within(then));
        is_within && now == self.columns && !has_marks
    }
}

impl Snapshot {
    /// Whether a sheet that has our mark and one of our names was written by this run.
    pub(crate) fn owns(&self, sheet: &str) -> bool {
        let is_listed = || self.sheets.iter().any(|it| it.is_ours && it.name == sheet);
        self.head.is_version_1() || sheet.starts_with(RECORD_SHEET) || is_listed()
    }

    /// Whether the user has changed a sheet that this run owns.
    pub(crate) fn is_own_sheet_edited(&self, sheet: &str, content: &Content) -> bool {
        if let Some(written) = self.sheets.iter().find(|it| it.name == sheet) {
            return !written.is_unchanged(content, &[]);
        }
        let mut cells = 0;
        let record = content.sheet(sheet, |_| {
            cells += 1;
            false
        });
        !record.is_ok_and(|rest| rest.is_within(&Default::default())) || cells != self.cells
    }

    /// Whether the report has anything that its source lacks, apart from what is on our sheets.
    pub(crate) fn differs_from_source(&self, package: &Package, content: &Content) -> bool {
        let mut names = package.sheet_names();
        names.retain(|name| !name.starts_with(RECORD_SHEET));
        // A sheet of ours that was deleted is no loss.
        let expected = self.sheets.iter().filter(|it| !it.is_ours || names.contains(&it.name));
        self.head.is_version_1()
            || self.head.has_edits
            || ![0, self.head.macros].contains(&content.macros())
            || !expected.clone().map(|it| &it.name).eq(&names)
            || !expected
                .filter(|it| !it.is_ours)
                .all(|it| it.is_unchanged(content, &self.head.looks))
    }
}

/// What would be lost if a run on its source replaced this file.
pub(crate) fn in_report(report: Bytes) -> Option<Edit> {
    if seal_state(Cursor::new(&report)) == Seal::Intact {
        return None;
    }
    let is_edited = || {
        let snapshot = snapshot::parse(read_record(report.clone()).ok()??).ok()?;
        let package = Package::open(report).ok().filter(|_| !snapshot.head.is_version_1())?;
        let content = Content::of(&package).ok()?;
        let mut own = package.sheet_names().into_iter().filter(|name| snapshot.owns(name));
        Some(
            snapshot.differs_from_source(&package, &content)
                || own.any(|name| snapshot.is_own_sheet_edited(&name, &content)),
        )
    };
    is_edited().map_or(Some(Edit::Unknown), |is_edited| is_edited.then_some(Edit::Somewhere))
}
