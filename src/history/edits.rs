//! Finds what has changed in a report since it was written.

use super::snapshot::{self, Snapshot, WrittenColumn, WrittenSheet};
use crate::input::{RECORD_SHEET, record};
use crate::spreadsheet::formats::Source;
use crate::spreadsheet::formats::macros::Macros;
use crate::xlsx::{Bytes, CellDigest, Content, Marking, Precision, Seal, combine};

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
    fn column_of(&self, row: u32, col: u32) -> Option<usize> {
        self.columns.iter().position(|column| column.col == col).filter(|_| row >= self.header_row)
    }

    fn is_unchanged(&self, content: &Content, looks: &[Marking]) -> bool {
        let mut now: Vec<_> =
            self.columns.iter().map(|&it| WrittenColumn { values: 0, ..it }).collect();
        let mut has_marks = false;
        let digest = content.sheet(&self.name, |cell| {
            let Some(index) = self.column_of(cell.row, cell.col) else { return true };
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

    /// What the report has that its source lacks, apart from what is on our sheets. `macros` is
    /// the digest of the code that the source has now, where that is known.
    pub(crate) fn edit_beside_source(&self, content: &Content, macros: u32) -> Option<Edit> {
        let mut names = content.package.sheet_names();
        names.retain(|name| !name.starts_with(RECORD_SHEET));
        // A sheet of ours that was deleted is no loss.
        let expected = self.sheets.iter().filter(|it| !it.is_ours || names.contains(&it.name));
        let mut users = expected.clone().filter(|it| !it.is_ours);
        let Macros { code, checksum } = Macros::of(&content.package);
        let is_short = content.precision == Precision::Short;
        let as_recorded = if is_short { checksum } else { code };
        if self.head.is_version_1()
            || self.head.has_edits
            || !([0, macros].contains(&code) || as_recorded == self.head.macros)
            || !expected.map(|it| &it.name).eq(&names)
            || !users.clone().all(|it| it.is_unchanged(content, &self.head.looks))
        {
            return Some(Edit::Somewhere);
        }
        let has_long_number = |sheet: &WrittenSheet| {
            let is_users = |row, col| sheet.column_of(row, col).is_none();
            content.has_long_number(&sheet.name, is_users).unwrap_or(true)
        };
        (is_short && users.any(has_long_number)).then_some(Edit::Unknown)
    }
}

/// What would be lost if a run on its source, which has these `macros`, replaced this file.
pub(crate) fn in_report(report: Bytes, macros: u32) -> Option<Edit> {
    edit_in(report, macros, true)
}

/// Whether nothing has changed since the report's last run, whatever was edited before that.
pub(crate) fn is_as_written(report: Bytes) -> bool {
    edit_in(report, 0, false).is_none()
}

fn edit_in(report: Bytes, macros: u32, counts_earlier_edits: bool) -> Option<Edit> {
    let edit = || {
        let source = Source::open(report).ok()?;
        let package = source.package()?;
        if package.seal() == Seal::Intact {
            return Some(None);
        }
        let snapshot = snapshot::parse(record(&source).ok()??).ok();
        let mut snapshot = snapshot.filter(|it| !it.head.is_version_1())?;
        snapshot.head.has_edits &= counts_earlier_edits;
        let content = Content::to(snapshot.head.precision(), package).ok()?;
        let mut own = package.sheet_names().into_iter().filter(|name| snapshot.owns(name));
        Some(match own.any(|name| snapshot.is_own_sheet_edited(&name, &content)) {
            true => Some(Edit::Somewhere),
            false => snapshot.edit_beside_source(&content, macros),
        })
    };
    edit().unwrap_or(Some(Edit::Unknown))
}
