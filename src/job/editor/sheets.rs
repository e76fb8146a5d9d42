//! The user's sheets as they were opened, held in memory.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::input::held_line;
use crate::job::InputFile;
use crate::job::error::{Cause, RunError};
use crate::spreadsheet::cells::{Chunk, Line, Value};
use crate::spreadsheet::formats::Source;
use crate::xlsx::edit::{Address, Editable, Edits, Entry};
use crate::xlsx::{Bytes, StyleId};

/// A number format that shows a unit, such as `0.0 "kN"` or `0%`.
#[derive(Debug, Clone)]
pub(super) struct UnitFormat {
    pub unit: String,
    /// What a stored 1 is shown as.
    pub scale: f64,
}

pub(super) struct Sheets {
    pub bytes: Bytes,
    pub editable: Editable,
    source: Source,
    /// The styles in which a number is read as it is typed. The others strike it out, make a date
    /// of it, or add a sign.
    faithful: FxHashMap<StyleId, Option<UnitFormat>>,
}

impl Sheets {
    pub(super) fn of(input: &InputFile) -> Result<Self, RunError> {
        let (book, mut source) = (&input.book, input.book.source().clone());
        let package = book.package().ok_or_else(|| Cause::Call("it is no xlsx file".into()))?;
        for (sheet, name) in book.sheet_names().iter().enumerate() {
            // Damage to a sheet that is not read does not stop a run.
            if !book.own_sheets().contains(name)
                && let Ok(cells) = source.rows(sheet, &mut |_| ControlFlow::Continue(()))
            {
                source.hold(sheet, Arc::new(cells));
            }
        }
        let editable = Editable::of(package, book.own_sheets())?;
        Ok(Self { bytes: input.bytes.clone(), faithful: faithful(&editable)?, editable, source })
    }

    /// What a cell held when the workbook was opened.
    pub(super) fn value(&self, at: Address) -> Value<&str> {
        held_line(&self.source, at.sheet, at.row).get(at.col)
    }

    /// `None` for a style that is not faithful.
    pub(super) fn format(&self, style: StyleId) -> Option<Option<&UnitFormat>> {
        self.faithful.get(&style).map(Option::as_ref)
    }

    /// What the reader would make of an edit in the file.
    pub(super) fn shown<'a>(&'a self, (entry, style): &'a (Entry, StyleId)) -> Value<&'a str> {
        match (entry, self.format(*style).flatten()) {
            (Entry::Empty, _) => Value::Empty,
            (Entry::Text(text), _) => Value::Text(text),
            (Entry::Number(number), None) => Value::Number(*number),
            (Entry::Number(number), Some(UnitFormat { unit, scale })) => {
                Value::Measured(without_residue(number * scale), unit)
            }
        }
    }

    /// The workbook as it would be read if it were written with these edits.
    pub(super) fn with(&self, edits: &Edits) -> Source {
        let outdated =
            self.editable.outdated(edits).into_iter().map(|at| (at, Value::Uncalculated));
        let mut by_sheet = BTreeMap::<usize, BTreeMap<_, _>>::new();
        for (at, value) in outdated.chain(edits.iter().map(|(&at, edit)| (at, self.shown(edit)))) {
            by_sheet.entry(at.sheet).or_default().insert((at.row, at.col), value);
        }
        let mut source = self.source.clone();
        for (sheet, changes) in by_sheet {
            let (mut cells, mut changes) = (Chunk::default(), changes.into_iter().peekable());
            for line in self.source.held(sheet).into_iter().flat_map(Chunk::lines) {
                for cell in line.cells() {
                    let (place, mut is_replaced) = ((line.row, cell.col), false);
                    while let Some(((row, col), value)) = changes.next_if(|it| it.0 <= place) {
                        cells.push_own(row, col, value, None);
                        is_replaced = (row, col) == place;
                    }
                    if !is_replaced {
                        cells.push_own(line.row, cell.col, cell.value, cell.caveat);
                    }
                }
            }
            changes.for_each(|((row, col), value)| cells.push_own(row, col, value, None));
            source.hold(sheet, Arc::new(cells));
        }
        source
    }
}

/// Without the last digits, which a conversion leaves behind.
pub(super) fn without_residue(number: f64) -> f64 {
    format!("{number:.13e}").parse().unwrap_or(number)
}

/// Asks the reader itself what it makes of the number 1 and the text `1` in each style.
fn faithful(editable: &Editable) -> Result<FxHashMap<StyleId, Option<UnitFormat>>, RunError> {
    let (bytes, sheet, styles) = editable.samples()?;
    let samples = Source::open(bytes.into())?.rows(sheet, &mut |_| ControlFlow::Continue(()))?;
    let of_line = |line: Line<'_>| {
        let is_plain =
            line.get(1) == Value::Text("1") && line.cells().all(|it| it.caveat.is_none());
        let format = match line.get(0) {
            Value::Number(_) if is_plain => None,
            Value::Measured(scale, unit) if is_plain => {
                Some(UnitFormat { unit: unit.into(), scale })
            }
            _ => return None,
        };
        Some((*styles.get(line.row as usize)?, format))
    };
    Ok(samples.lines().filter_map(of_line).collect())
}
