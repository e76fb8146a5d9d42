//! The user's own sheets as a grid, with the state of each cell in the ledger.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::inputs;
use crate::input::{CellState, Row, State, Table, Workbook, column};
use crate::job::RunError;
use crate::job::editor::Editor;
use crate::model::remark::{Remark, Severity};
use crate::report::SizedRow;
use crate::sizing::Depth;
use crate::spreadsheet::cells::Chunk;
use crate::spreadsheet::text::{either, quoted};
use crate::xlsx::edit::Address;
use crate::xlsx::{cell_name, column_name};

const PAGE_ROWS: usize = 100;
/// A stray cell far to the right would make the grid too wide to draw.
const MOST_COLUMNS: u32 = 400;

/// The page of a sheet that holds row `from`. Without a sheet, it is that of the first table.
pub(super) fn of(editor: &Editor, sheet: Option<usize>, from: u32) -> Result<Value, RunError> {
    let (input, book) = (editor.draft().input(), &editor.draft().input().book);
    let is_shown =
        |(_, name): &(usize, &String)| !book.own_sheets().contains(name) && !book.is_hidden(name);
    let sheets = Vec::from_iter(book.sheet_names().iter().enumerate().filter(is_shown));
    let sheet = sheet.filter(|sheet| sheets.iter().any(|it| it.0 == *sheet));
    let sheet = sheet.or(book.tables().first().map(|table| table.sheet_index())).unwrap_or(0);
    let all = Vec::from_iter(book.source().held(sheet).into_iter().flat_map(Chunk::lines));
    let first = all.partition_point(|line| line.row < from).min(all.len().saturating_sub(1))
        / PAGE_ROWS
        * PAGE_ROWS;
    let lines = &all[first..all.len().min(first + PAGE_ROWS)];

    let streams = Vec::from_iter(input.streams(Depth::Verdicts));
    let states = book.cell_states(sheet, lines, &|table, chunk, index| match streams[table]
        .parse(chunk, index)
    {
        Row::Axis(row) => streams[table].size(row).outcome.remarks,
        Row::Other { .. } => Vec::new(),
    })?;
    let width =
        states.iter().flatten().map(|cell| cell.col + 1).max().unwrap_or(0).min(MOST_COLUMNS);
    let rows = lines.iter().zip(states).map(
        |(line, cells)| json!({"row": line.row, "cells": Vec::from_iter(cells.iter().map(cell))}),
    );
    let choices = book.choice_sheets()?.into_iter().rev().flat_map(|sheet| sheet.lines);
    let choices =
        choices.map(|(_, it)| json!({"header": it.header, "readAs": it.read_as, "unit": it.unit}));
    let is_cycle = book.cycle_table().is_some_and(|table| table.sheet_index() == sheet);
    let offered = inputs::fields(is_cycle, 3).into_iter().map(|field| {
        let measure = column(field).measure().filter(|_| !column(field).unit.is_empty());
        (field.to_string(), measure.map(|measure| measure.symbols()).unwrap_or_default())
    });
    Ok(json!({
        "sheets": sheets,
        "sheet": sheet,
        "letters": Vec::from_iter((0..width).map(column_name)),
        "rows": Vec::from_iter(rows),
        "previous": first.checked_sub(PAGE_ROWS).map(|index| all[index].row),
        "next": all.get(first + PAGE_ROWS).map(|line| line.row),
        "choices": Vec::from_iter(choices),
        "inputs": Vec::from_iter(offered),
    }))
}

fn cell(CellState { col, text, state, said, subject }: &CellState) -> Value {
    let (name, why) = match state {
        State::Read { input, unit } if unit.is_empty() => {
            ("read", format!("It is read as {input}."))
        }
        State::Read { input, unit } => ("read", format!("It is read as {input}, in {unit}.")),
        State::Harmless(rule) => {
            ("harmless", format!("It bears on no axis. It is taken for: {rule}."))
        }
        State::SetAside => ("aside", "You have said that it does not matter.".into()),
        State::Doubt(kinds) if kinds.is_empty() => ("doubt", "It is not understood.".into()),
        State::Doubt(kinds) => {
            let kinds = Vec::from_iter(kinds.iter().map(ToString::to_string));
            (
                "doubt",
                format!(
                    "It is not read, and may be {}.",
                    either(&Vec::from_iter(kinds.iter().map(String::as_str)))
                ),
            )
        }
    };
    let why = match said {
        Some(said) if name == "doubt" => said.clone(),
        Some(said) => format!("{why} {said}"),
        None => why,
    };
    json!({"col": col, "text": text, "state": name, "why": why, "subject": subject})
}

/// What a warning or an error is about.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Concern {
    Column {
        table: usize,
        header_row: u32,
        col: u32,
    },
    /// As the axes of this sheet name it.
    Cell {
        sheet: usize,
        name: String,
    },
}

pub(super) fn concerns(table: &Table, row: &SizedRow) -> Vec<Concern> {
    let concern = |remark: &Remark| match remark.column {
        Some(col) => Some(Concern::Column {
            table: row.table,
            header_row: table.at(row.input.line).header_row,
            col,
        }),
        None => Some(Concern::Cell { sheet: table.sheet_index(), name: remark.cell.clone()? }),
    };
    let weighty = row
        .outcome
        .remarks
        .iter()
        .filter(|it| matches!(it.severity, Severity::Error | Severity::Warning));
    weighty.filter_map(concern).collect()
}

/// The columns and the cells in doubt that put a verdict in doubt.
pub(super) fn doubts(book: &Workbook, concerns: &BTreeSet<&Concern>) -> Vec<Value> {
    let is_concern = |concern: &Concern| concerns.contains(concern);
    let without_row = |cell: &str| cell.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned();
    // A warning about a column of steps names a cell of it.
    let named_columns = BTreeSet::from_iter(concerns.iter().filter_map(|concern| match concern {
        Concern::Cell { name, .. } => Some(without_row(name)),
        Concern::Column { .. } => None,
    }));
    let doubt = |sheet, (row, col), text: &str| {
        let place = if book.sheet_names().len() > 1 {
            book.source().place(sheet, row, col)
        } else {
            cell_name(row, col)
        };
        json!({"at": Address { sheet, row, col }, "name": format!("{place} {}", quoted(text))})
    };
    let mut doubts = Vec::new();
    for (table, index) in
        book.tables().iter().zip((0..).map(Some)).chain(book.cycle_table().map(|it| (it, None)))
    {
        for part in [table].into_iter().chain(&table.below) {
            for reading in part
                .readings
                .iter()
                .filter(|it| !matches!(it.state, State::Read { .. } | State::SetAside))
            {
                let matters = |table| {
                    is_concern(&Concern::Column {
                        table,
                        header_row: part.header_row,
                        col: reading.col,
                    })
                };
                let is_named = || {
                    named_columns.contains(&without_row(&book.source().place(
                        table.sheet_index(),
                        0,
                        reading.col,
                    )))
                };
                if index.map_or_else(is_named, matters) {
                    doubts.push(doubt(
                        table.sheet_index(),
                        part.address(part.header_row, reading.col),
                        &reading.header,
                    ));
                }
            }
        }
    }
    for entry in book.ledger().iter().filter(|entry| matches!(entry.state, State::Doubt(_))) {
        let Some((row, col)) = entry.cell else { continue };
        let name = |sheet| {
            if sheet == entry.sheet {
                cell_name(row, col)
            } else {
                book.source().place(entry.sheet, row, col)
            }
        };
        if book
            .tables()
            .iter()
            .map(Table::sheet_index)
            .any(|sheet| is_concern(&Concern::Cell { sheet, name: name(sheet) }))
        {
            doubts.push(doubt(entry.sheet, (row, col), &entry.text));
        }
    }
    doubts
}
