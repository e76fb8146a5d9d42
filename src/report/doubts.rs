//! Doubtful columns. Each is told once for its file, with the first few axes that it touches.

use std::collections::BTreeMap;

use super::row::SizedRow;
use crate::input::Workbook;
use crate::model::remark::Remark;
use crate::text::figures::exact;
use crate::xlsx::quote_sheet;

const MOST_NAMED: usize = 3;

struct DoubtfulColumn {
    /// That of the first row.
    remark: Remark,
    first_axes: Vec<String>,
    axes: usize,
}

/// By table and column.
#[derive(Default)]
pub(crate) struct Doubts(BTreeMap<(usize, u32), DoubtfulColumn>);

impl Doubts {
    pub(crate) fn add(&mut self, row: &SizedRow) {
        let mut last = None;
        for (col, remark) in row.warnings().filter_map(|remark| Some((remark.column?, remark))) {
            if last.replace(col) == Some(col) {
                continue;
            }
            let new = || DoubtfulColumn { remark: remark.clone(), first_axes: Vec::new(), axes: 0 };
            let column = self.0.entry((row.table, col)).or_insert_with(new);
            column.axes += 1;
            column.first_axes.extend((column.axes <= MOST_NAMED).then(|| row.title()));
        }
    }

    /// The warnings on the workbook's tables.
    pub(crate) fn lines(&self, book: &Workbook) -> Vec<String> {
        let mut lines = Vec::new();
        for (index, table) in book.tables().iter().enumerate() {
            let of_rows = self.0.range((index, 0)..=(index, u32::MAX)).map(|(_, it)| &it.remark);
            let is_new = |new: &&Remark| table.warnings.iter().all(|it| it.column != new.column);
            for warning in table.warnings.iter().chain(of_rows.filter(is_new)) {
                let is_bare = warning.cell.as_ref().is_some_and(|cell| !cell.contains('!'));
                let sheet = (is_bare && book.sheet_names().len() > 1)
                    .then(|| quote_sheet(&table.sheet) + "!");
                let axes = warning.column.and_then(|col| self.0.get(&(index, col))).map(named);
                let (sheet, axes) = (sheet.unwrap_or_default(), axes.unwrap_or_default());
                lines.push(format!("{sheet}{warning}{axes}"));
            }
        }
        lines
    }
}

fn named(column: &DoubtfulColumn) -> String {
    let more = match column.axes - column.first_axes.len() {
        0 => String::new(),
        more => format!(" and {} more", exact(more as f64)),
    };
    format!(" It concerns {}{more}.", column.first_axes.join(", "))
}
