//! What the report and the page say of each column.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::column;
use crate::model::field::Field;
use crate::spreadsheet::header::{Heading, Named, Stated};
use crate::spreadsheet::text::quoted;

/// How one column was understood, for the report.
#[derive(Debug, Clone, Default)]
pub(crate) struct Reading {
    pub col: u32,
    pub header: String,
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
        self.read_as = Some(named.meaning.to_string());
        self.unit = match &named.unit {
            Stated::Nothing => column(named.meaning).unit.to_owned(),
            Stated::Unit(unit) => unit.symbol.to_owned(),
            Stated::Unusable(found) => {
                (self.is_doubtful, self.guess) = (true, Some(named.meaning));
                format!("{} (not usable)", quoted(found))
            }
        };
    }

    /// Whether any row that has been streamed so far has something in this column.
    pub fn has_data(&self) -> bool {
        self.has_data.load(Ordering::Relaxed)
    }

    pub(in crate::input) fn note_data(&self) {
        self.has_data.store(true, Ordering::Relaxed);
    }
}
