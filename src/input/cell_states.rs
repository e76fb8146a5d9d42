//! The ledger, cell by cell, for a view of the user's own sheet.

use std::ops::{ControlFlow, RangeInclusive};

use rustc_hash::FxHashMap;

use super::columns::Reading;
use super::columns::map::Role;
use super::ledger::{AS_READ, OURS, State};
use super::table::Table;
use super::workbook::Workbook;
use crate::model::remark::{Remark, Severity};
use crate::spreadsheet::Error;
use crate::spreadsheet::cells::{Cell, Chunk, Line, Place, Value};
use crate::xlsx::cell_name;

pub(crate) struct CellState {
    pub col: u32,
    pub text: String,
    pub state: State,
    /// What an axis's remark says of it.
    pub said: Option<String>,
    /// The header, label or text by which a line on the Columns sheet settles it.
    pub subject: Option<String>,
}

/// Gives the remarks of the axis in a line of a chunk, with those of its trials.
pub(crate) type RemarksOf<'a> = &'a dyn Fn(usize, &Chunk, usize) -> Vec<Remark>;

impl Workbook {
    /// The filled cells of some rows of a sheet. `remarks_of` also takes the table's index.
    pub fn cell_states(
        &self,
        sheet: usize,
        lines: &[Line<'_>],
        remarks_of: RemarksOf,
    ) -> Result<Vec<Vec<CellState>>, Error> {
        let rows = lines.first().map_or(0, |it| it.row)..=lines.last().map_or(0, |it| it.row);
        let (mut in_tables, mut said) =
            (FxHashMap::default(), FxHashMap::<String, Remark>::default());
        let tables = self
            .tables()
            .iter()
            .zip((0..).map(Some))
            .chain(self.cycle_table().map(|it| (it, None)));
        for (table, index) in tables.filter(|(table, _)| table.index == sheet) {
            note_headers(table, &mut in_tables);
            self.read_rows(table, 256, &mut |chunk| {
                let is_shown = |(_, line): &(usize, Line<'_>)| is_data(table, *line, &rows);
                for (at, line) in chunk.lines().enumerate().filter(is_shown) {
                    for remark in
                        index.map(|index| remarks_of(index, &chunk, at)).unwrap_or_default()
                    {
                        said.entry(remark.cell.clone().unwrap_or_default()).or_insert(remark);
                    }
                    let placed = |cell: Cell| {
                        (
                            table.address(line.row, cell.col),
                            (table.at(line.row), cell.col, index.is_some()),
                        )
                    };
                    in_tables.extend(line.cells().map(placed));
                }
                ControlFlow::Continue(())
            })?;
        }
        let entries = FxHashMap::from_iter(
            self.ledger().iter().filter(|it| it.sheet == sheet).map(|it| (it.cell, it)),
        );
        let state_of = |line: Line<'_>, Cell { col, value, .. }: Cell| {
            let remark = said.get(&cell_name(line.row, col));
            let label = line.texts().take_while(|it| it.0 < col).last().map(|it| it.1);
            let own = entries.get(&Some((line.row, col)));
            let next = line
                .cells()
                .find(|it| it.col > col)
                .and_then(|it| entries.get(&Some((line.row, it.col))));
            let as_label = next.filter(|it| {
                value.text().is_some_and(|text| {
                    it.text.starts_with(text.trim_end_matches([':', '：', ' ']))
                })
            });
            let (state, subject) = match (in_tables.get(&(line.row, col)), own) {
                (_, Some(entry)) if entry.text == value.shown() || label.is_none() => {
                    (entry.state.clone(), value.text())
                }
                (_, Some(entry)) => (entry.state.clone(), label),
                (Some(&(table, col, is_judged)), None) => {
                    let reading = table.reading(col);
                    (
                        in_table(table, col, reading, remark, is_judged),
                        reading.map(|it| &*it.header),
                    )
                }
                (None, None) => {
                    let is_result = self.tables().iter().any(|it| {
                        it.index == sheet
                            && line.row >= it.header_row
                            && it.result_columns.contains(&Some(col))
                    });
                    let state = as_label.or(entries.get(&None)).map(|entry| entry.state.clone());
                    (
                        if is_result { State::Harmless(OURS) } else { state.unwrap_or_default() },
                        as_label.and(value.text()),
                    )
                }
            };
            let text = if value == Value::Uncalculated {
                "(not calculated)".into()
            } else {
                value.shown()
            };
            let subject = subject.filter(|it| !it.is_empty()).map(str::to_owned);
            CellState { col, text, state, said: remark.map(|it| it.reason().to_owned()), subject }
        };
        Ok(lines
            .iter()
            .map(|&line| line.cells().map(|cell| state_of(line, cell)).collect())
            .collect())
    }

    /// Whether a column of this header is still not read, although the user has said how to.
    pub fn passes_over(&self, header: &str) -> bool {
        let parts = self
            .tables()
            .iter()
            .chain(self.cycle_table())
            .flat_map(|it| [it].into_iter().chain(&it.below));
        let chosen = Vec::from_iter(
            parts.flat_map(|it| &it.readings).filter(|it| it.is_chosen && it.header == header),
        );
        !chosen.is_empty()
            && chosen.iter().all(|it| !matches!(it.state, State::Read { .. } | State::SetAside))
    }
}

/// By row and column on the sheet: the table, the column in it, and whether remarks judge the cell.
type InTables<'a> = FxHashMap<(u32, u32), (&'a Table, u32, bool)>;

fn note_headers<'a>(table: &'a Table, cells: &mut InTables<'a>) {
    for part in [table].into_iter().chain(&table.below) {
        for line in part.header_row..part.first_data_row() {
            cells.extend(
                part.readings.iter().map(|it| (part.address(line, it.col), (part, it.col, false))),
            );
        }
    }
}

fn is_data(table: &Table, line: Line<'_>, rows: &RangeInclusive<u32>) -> bool {
    matches!(line.place, Place::InTable | Place::Further | Place::UnderOther(_))
        && (table.is_upright() || rows.contains(&line.row))
}

/// A cell has its column's state, unless its own row says otherwise.
fn in_table(
    table: &Table,
    col: u32,
    reading: Option<&Reading>,
    remark: Option<&Remark>,
    is_judged: bool,
) -> State {
    let state = reading.map(|reading| reading.state.clone());
    match (table.map.role(col), state, remark) {
        (Role::Result, ..) => State::Harmless(OURS),
        (_, Some(state @ State::Read { .. }), remark)
            if remark.is_none_or(|it| it.severity != Severity::Error) =>
        {
            state
        }
        (_, Some(state @ State::Doubt(_)), Some(_)) => state,
        (_, _, Some(_)) => State::Doubt(Vec::new()),
        (_, Some(State::Doubt(_)), None) if is_judged => State::Harmless(AS_READ),
        (_, state, None) => state.unwrap_or_default(),
    }
}
