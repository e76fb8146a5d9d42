//! The ledger's line for one column of a table.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::column;
use crate::input::ledger::{Kind, State};
use crate::model::field::Field;
use crate::spreadsheet::header::{Heading, Named, Parts, Stated};
use crate::spreadsheet::text::quoted;

#[derive(Debug, Clone, Default)]
pub(crate) struct Reading {
    pub col: u32,
    pub header: String,
    /// That of its figures. A cell's own words may still be a doubt under a harmless header.
    pub state: State,
    /// `None` if the column is not read.
    pub read_as: Option<String>,
    /// The unit of numbers that state none themselves.
    pub unit: String,
    /// Its header or its unit is not understood, and it is not known to be harmless.
    pub is_doubtful: bool,
    /// The user has said how to read it.
    pub is_chosen: bool,
    /// The input that a doubtful column may be.
    pub guess: Option<Field>,
    has_data: Arc<AtomicBool>,
}

impl Reading {
    /// That of a column which is not read, so far.
    pub(super) fn new(heading: &Heading<Field>, is_chosen: bool) -> Self {
        Self { col: heading.col, header: heading.text.clone(), is_chosen, ..Self::default() }
    }

    pub(super) fn set_input(&mut self, named: &Named<Field>) {
        let unit = match &named.unit {
            Stated::Nothing => column(named.meaning).unit.to_owned(),
            Stated::Unit(unit) => unit.symbol.to_owned(),
            Stated::Unusable(found) => {
                (self.is_doubtful, self.guess) = (true, Some(named.meaning));
                format!("{} (not usable)", quoted(found))
            }
        };
        self.set_read(named.meaning.to_string(), unit);
    }

    pub(super) fn set_read(&mut self, input: String, unit: String) {
        (self.read_as, self.unit) = (Some(input.clone()), unit.clone());
        self.state = State::Read { input, unit };
    }

    /// Whether any row that has been streamed so far has something in this column.
    pub fn has_data(&self) -> bool {
        self.has_data.load(Ordering::Relaxed)
    }

    pub(in crate::input) fn note_data(&self) {
        self.has_data.store(true, Ordering::Relaxed);
    }

    /// The lines on the Columns sheet that settle it.
    pub fn how_to_settle(&self) -> String {
        const SHEET: &str = "a sheet named Columns (Header | Read as | Unit)";
        let header = &self.header;
        let ignore = format!("\"{header} | ignore\"");
        let is_load = |kind: &Kind| kind.is_load() || *kind == Kind::Offset;
        match (self.guess, &self.state) {
            (Some(field), _) => {
                // A unit in the header holds without being repeated.
                let is_stated = Parts::of(header).without_unit().1.is_some();
                let unit = Some(column(field).unit).filter(|unit| !is_stated && !unit.is_empty());
                let unit = unit.map(|unit| format!(" | {unit}")).unwrap_or_default();
                format!(
                    "If it is {field}, add the line \"{header} | {field}{unit}\" to {SHEET}; if it does not matter, add {ignore}."
                )
            }
            (None, State::Doubt(kinds)) if kinds.iter().any(is_load) => format!(
                "If it loads the guide, add the line \"{header} | …\" to {SHEET}, with an input such \
                 as Fz or CG Z in place of the dots; if not, add {ignore}."
            ),
            _ => format!(
                "If it does not matter, add the line {ignore} to {SHEET}; to have it read, put the \
                 input's name in place of ignore."
            ),
        }
    }
}
