//! A load outside the table is no doubt if a row's formula uses it, or a row holds the same figure.

use std::ops::ControlFlow;

use rustc_hash::FxHashSet;

use super::scope::{Note, Scope};
use crate::input::row::parse;
use crate::input::table::Table;
use crate::spreadsheet::Error;
use crate::spreadsheet::cells::Place;
use crate::spreadsheet::formats::Source;
use crate::spreadsheet::number::Marks;

/// Each row is compared with at most so many loads.
const MOST_COMPARED: usize = 256;

type Cell = (usize, (u32, u32));

/// Takes those notes out, and gives their cells.
pub(crate) fn take_held(
    notes: &mut Vec<Note>,
    source: &Source,
    tables: &[&Table],
    marks: &dyn Fn() -> Marks,
) -> Result<FxHashSet<Cell>, Error> {
    let is_wide = |&at: &usize| matches!(notes[at].scope, Scope::Workbook | Scope::Sheet(_));
    let wide = Vec::from_iter((0..notes.len()).filter(is_wide).take(MOST_COMPARED));
    let is_load = |note: &Note| note.doubt.fact.meanings.iter().any(|it| it.field().is_none());
    let loads =
        Vec::from_iter(wide.iter().filter(|&&at| is_load(&notes[at]) && !notes[at].is_for_all()));
    let mut is_held = vec![false; notes.len()];
    for table in tables.iter().filter(|_| !wide.is_empty()) {
        let cols = match table.is_upright() {
            true => Vec::new(),
            false => Vec::from_iter(table.map.inputs().map(|input| input.col)),
        };
        for (sheet, range) in
            source.package().map(|it| it.precedents(&table.sheet, &cols)).unwrap_or_default()
        {
            let is_used = |it: &Note| {
                range.has_row(it.cell.0)
                    && range.has_col(it.cell.1)
                    && source.name(it.sheet) == sheet
            };
            wide.iter().for_each(|&at| is_held[at] |= is_used(&notes[at]));
        }
        if !loads.is_empty() {
            table.each_line(source, &mut |line| {
                if matches!(line.place, Place::InTable | Place::Further) {
                    let axis = parse::parse(table.at(line.row), line, false, marks).values.axis;
                    loads.iter().for_each(|&&at| is_held[at] |= notes[at].doubt.repeats(&axis));
                }
                ControlFlow::Continue(())
            })?;
        }
    }
    let mut is_held = is_held.into_iter();
    let taken = notes.extract_if(.., |_| is_held.next() == Some(true));
    let mut taken = FxHashSet::from_iter(taken.map(|it| (it.sheet, it.cell)));
    // A text may state another fact too.
    for note in notes.iter() {
        taken.remove(&(note.sheet, note.cell));
    }
    Ok(taken)
}
