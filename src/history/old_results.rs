//! Tells the cells that we wrote in a table's result columns from those that the user has typed.
//!
//! A row is known by a digest of its result cells, so rows may be sorted, copied and deleted. If
//! result columns were deleted, the others are known by a digest of each whole column.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::edits::is_marked;
use super::snapshot::Snapshot;
use crate::input::Table;
use crate::model::result_column::ResultColumn;
use crate::sizing::Verdict;
use crate::xlsx::{self, Content, Marking, Value, combine};

/// Adds a cell to the digest of its row. The order of the columns does not count.
pub(crate) fn with_cell(row_digest: u32, column: ResultColumn, value: u64) -> u32 {
    if value == 0 { row_digest } else { row_digest ^ combine(column as u64, value) as u32 }
}

/// What the last run wrote in the result columns of all its sheets.
pub(crate) struct WrittenResults<'a> {
    rows: FxHashSet<u32>,
    /// Each kind of column with the digest of its values.
    columns: FxHashSet<(usize, u64)>,
    looks: &'a [Marking],
}

impl<'a> WrittenResults<'a> {
    pub(crate) fn of(run: &'a Snapshot) -> Self {
        let columns = run.sheets.iter().flat_map(|sheet| &sheet.columns);
        Self {
            rows: run.entries.iter().map(|entry| entry.results).collect(),
            columns: columns.map(|column| (column.index, column.values)).collect(),
            looks: &run.head.looks,
        }
    }
}

#[derive(Debug, Default)]
struct OldRow {
    digest: u32,
    cells: usize,
    is_marked: bool,
    has_verdict: bool,
    has_remarks: bool,
}

#[derive(Debug, Default)]
pub(crate) struct OldResults {
    /// The columns that are replaced, each with its place.
    pub columns: Vec<(ResultColumn, u32)>,
    /// The places of columns that were ours until the user gave them another header and values.
    pub ceded: Vec<u32>,
    /// The rows that are not known to be as we wrote them.
    foreign: BTreeMap<u32, OldRow>,
}

impl OldResults {
    /// `sheet` is the table's sheet in `content`.
    pub(crate) fn read(
        table: &Table,
        sheet: &str,
        content: &Content,
        last_run: &WrittenResults,
    ) -> Result<Self, xlsx::Error> {
        let place = |column: ResultColumn| Some((column, table.result_columns[column as usize]?));
        let mut old = Self {
            columns: ResultColumn::ALL.into_iter().filter_map(place).collect(),
            ..Self::default()
        };
        let changed = old.compare(table, sheet, content, last_run)?;
        if old.foreign.values().any(|row| row.has_verdict || row.cells > 3) {
            let is_ceded = |&mut (column, _): &mut (ResultColumn, u32)| {
                changed.contains(&column)
                    && !column.has_header(&table.result_headers[column as usize])
            };
            old.ceded = old.columns.extract_if(.., is_ceded).map(|(_, col)| col).collect();
        }
        if !old.ceded.is_empty() {
            old.compare(table, sheet, content, last_run)?;
        }
        Ok(old)
    }

    /// Finds the foreign rows, and gives the columns that are not as they were from top to bottom.
    fn compare(
        &mut self,
        table: &Table,
        sheet: &str,
        content: &Content,
        last_run: &WrittenResults,
    ) -> Result<Vec<ResultColumn>, xlsx::Error> {
        if self.columns.is_empty() {
            self.foreign.clear();
            return Ok(Vec::new());
        }
        let headers = table.result_headers.each_ref().map(|header| Value::Text(header).digest());
        let verdicts = [Verdict::Pass, Verdict::Fail, Verdict::Error]
            .map(|it| Value::Text(it.word()).digest());
        let (mut rows, mut values) = (BTreeMap::<u32, OldRow>::new(), [0; ResultColumn::ALL.len()]);
        content.sheet(sheet, |cell| {
            if let Some(&(column, _)) = self.columns.iter().find(|it| it.1 == cell.col)
                && cell.row > table.header_row
                && cell.value != headers[column as usize]
            {
                values[column as usize] = combine(values[column as usize], cell.value);
                let row = rows.entry(cell.row).or_default();
                row.digest = with_cell(row.digest, column, cell.value);
                row.cells += 1;
                row.is_marked |= is_marked(cell, last_run.looks);
                row.has_verdict |= cell.formula.is_none() && verdicts.contains(&cell.value);
                row.has_remarks |= column == ResultColumn::Remarks;
            }
            false
        })?;
        let is_changed = |&column: &ResultColumn| {
            let now = (column as usize, values[column as usize]);
            now.1 != 0 && !last_run.columns.contains(&now)
        };
        let changed: Vec<_> = ResultColumn::ALL.into_iter().filter(is_changed).collect();
        rows.retain(|_, row| {
            row.is_marked || !(changed.is_empty() || last_run.rows.contains(&row.digest))
        });
        self.foreign = rows;
        Ok(changed)
    }

    pub(crate) fn is_foreign(&self, row: u32) -> bool {
        self.foreign.contains_key(&row)
    }

    /// Whether a row that is no axis holds an old verdict, and not a total or a signature.
    pub(crate) fn is_stale(&self, row: u32) -> bool {
        self.foreign
            .get(&row)
            .is_none_or(|row| row.has_verdict && (row.cells > 3 || row.has_remarks))
    }
}
