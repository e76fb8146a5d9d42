//! Doubtful columns. Each is told once for its file, with the first few axes that it touches.

use std::collections::BTreeMap;

use super::row::SizedRow;
use crate::input::{TO_SETTLE, Workbook};
use crate::model::remark::{Remark, Severity};
use crate::text::figures::exact;
use crate::xlsx::quote_sheet;

const MOST_NAMED: usize = 3;

struct DoubtfulColumn {
    /// That of the first row.
    remark: Remark,
    first_axes: Vec<String>,
    axes: usize,
}

/// By table, header row and column.
#[derive(Default)]
pub(crate) struct Doubts(BTreeMap<(usize, u32, u32), DoubtfulColumn>);

impl Doubts {
    pub(crate) fn add(&mut self, row: &SizedRow) {
        let mut last = None;
        let weighty = row.outcome.remarks.iter().filter(|it| it.severity != Severity::Note);
        for (col, remark) in weighty.filter_map(|remark| Some((remark.column?, remark))) {
            if last.replace(col) == Some(col) {
                continue;
            }
            let new = || DoubtfulColumn { remark: remark.clone(), first_axes: Vec::new(), axes: 0 };
            let column = self.0.entry((row.table, row.input.header_row, col)).or_insert_with(new);
            column.axes += 1;
            column.first_axes.extend((column.axes <= MOST_NAMED).then(|| row.title()));
        }
    }

    fn of_table(
        &self,
        table: usize,
    ) -> impl Iterator<Item = (&(usize, u32, u32), &DoubtfulColumn)> {
        self.0.range((table, 0, 0)..=(table, u32::MAX, u32::MAX))
    }

    pub(crate) fn concern(&self, table: usize) -> bool {
        self.of_table(table).next().is_some()
    }

    pub(crate) fn axes_warned(&self, table: usize, header_row: u32, col: u32) -> usize {
        self.0.get(&(table, header_row, col)).map_or(0, |column| column.axes)
    }

    /// The warnings on the workbook's tables.
    pub(crate) fn lines(&self, book: &Workbook) -> Vec<String> {
        let mut lines = Vec::new();
        for (index, table) in book.tables().iter().enumerate() {
            let mut tell = |remark: &Remark, text: String| {
                let is_bare = remark.cell.as_ref().is_some_and(|cell| !cell.contains('!'));
                let sheet = (is_bare && book.sheet_names().len() > 1)
                    .then(|| quote_sheet(&table.sheet) + "!");
                lines.push(sheet.unwrap_or_default() + &text);
            };
            let is_told = |col| self.of_table(index).any(|(key, _)| key.2 == col);
            for warning in table.warnings.iter().filter(|it| !it.column.is_some_and(is_told)) {
                tell(warning, warning.to_string());
            }
            for (&(_, header_row, col), column) in self.of_table(index) {
                let of_header =
                    table.at(header_row).warnings.iter().find(|it| it.column == Some(col));
                let remark = of_header.unwrap_or(&column.remark);
                let reading = table.at(header_row).reading(col);
                let text = match reading.filter(|_| remark.text.ends_with(TO_SETTLE)) {
                    Some(reading) => {
                        remark.to_string().replace(TO_SETTLE, &reading.how_to_settle())
                    }
                    None => remark.to_string(),
                };
                tell(remark, text + &named(column));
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
