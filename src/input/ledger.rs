//! What became of each cell. A table's cells are accounted for by their column, the cells outside
//! it one by one, and a sheet about other things as a whole.

use super::doubt::Meaning;
use crate::model::field::Field;

/// Every cell that is not empty ends in one of these.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum State {
    /// As which input, and in which unit.
    Read { input: String, unit: String },
    /// With the lexicon's topic, or the rule by which it is.
    Harmless(&'static str),
    /// By a line on the Columns sheet, or by `(info)`.
    SetAside,
    /// With what it may be. That is empty if its kind is not known.
    Doubt(Vec<Kind>),
}

/// The rules, beside the lexicon's topics, by which a cell is harmless.
pub(crate) const PLAIN_TEXT: &str = "words that name no load, mounting or condition";
pub(crate) const AS_READ: &str = "a load that a row holds";
pub(crate) const PARTS: &str = "other parts";
pub(crate) const OURS: &str = "railsize's results";

impl Default for State {
    fn default() -> Self {
        Self::Harmless(PLAIN_TEXT)
    }
}

impl State {
    pub fn read(input: impl ToString) -> Self {
        Self::Read { input: input.to_string(), unit: String::new() }
    }

    pub(super) fn doubt<'a>(meanings: impl IntoIterator<Item = &'a Meaning>) -> Self {
        let kind = |meaning: &Meaning| match meaning {
            Meaning::Mass(_) | Meaning::Loads(_) | Meaning::Scale(_) => Some(Kind::Mass),
            Meaning::Force(_) => Some(Kind::Force),
            Meaning::Moment(_) => Some(Kind::Moment),
            Meaning::Offset(_) => Some(Kind::Offset),
            other => other.field().map(Kind::Input),
        };
        let mut kinds: Vec<_> = meanings.into_iter().filter_map(kind).collect();
        kinds.dedup();
        Self::Doubt(kinds)
    }
}

/// What a figure may be.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Mass,
    Force,
    Moment,
    Offset,
    Input(Field),
}

impl Kind {
    pub fn is_load(self) -> bool {
        matches!(self, Self::Mass | Self::Force | Self::Moment)
    }
}

impl std::fmt::Display for Kind {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::Mass => "a mass",
            Self::Force => "a force",
            Self::Moment => "a moment",
            Self::Offset => "an offset",
            Self::Input(field) => return field.fmt(f),
        })
    }
}

/// A cell outside the tables, or a whole sheet.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Entry {
    pub sheet: usize,
    /// Its row and column; `None` for the sheet.
    pub cell: Option<(u32, u32)>,
    /// With its label.
    pub text: String,
    pub state: State,
}

/// What a workbook's labels say of the document itself.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct TitleBlock {
    pub project: Option<String>,
    pub document: Option<String>,
    pub revision: Option<String>,
    pub customer: Option<String>,
    pub author: Option<String>,
}

impl TitleBlock {
    pub(super) fn fill_from(&mut self, other: Self) {
        let slots = [
            &mut self.project,
            &mut self.document,
            &mut self.revision,
            &mut self.customer,
            &mut self.author,
        ];
        let others = [other.project, other.document, other.revision, other.customer, other.author];
        slots.into_iter().zip(others).for_each(|(slot, other)| *slot = slot.take().or(other));
    }

    /// `topic` is one of the lexicon's family `title`. The first text holds.
    pub(super) fn add(&mut self, topic: &str, text: String) {
        let slot = match topic {
            "project" => &mut self.project,
            "document" => &mut self.document,
            "revision" => &mut self.revision,
            "customer" => &mut self.customer,
            _ => &mut self.author,
        };
        slot.get_or_insert(text);
    }
}
