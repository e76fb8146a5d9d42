//! Tells what a cell that is no input may mean, from its header or label and from its own words.
//!
//! A [`Label`] is a header or the text beside a value. `subject` says what a figure under it may
//! be, and `text` finds the facts in words. `quantity` picks the figures out of a text. A cell
//! with no facts is harmless.

pub(super) mod near_miss;
pub(super) mod parts_list;
pub(super) mod quantity;
mod subject;
pub(super) mod text;
pub(super) mod totals;

use std::sync::Arc;

use self::quantity::{Quantity, is_figure, quantities};
pub(super) use self::subject::FEW_HOURS;
use self::subject::Subject;
use super::columns::column;
use super::doubt::{Fact, Meaning};
use super::ledger::{Kind, PLAIN_TEXT, State};
use super::words;
use crate::lexicon::{self, Mentions};
use crate::model::axis::Condition;
use crate::model::field::Field;
use crate::spreadsheet::cells::Value;
use crate::spreadsheet::header::{Parts, as_unit};
use crate::spreadsheet::units::Spelling;
use crate::spreadsheet::{number, text as typed, value};

#[derive(Debug, Clone, Default)]
pub(crate) struct Label {
    pub text: Arc<str>,
    pub mentions: Mentions,
    unit: Option<Spelling>,
    subject: Subject,
}

impl Label {
    pub fn of(text: &str) -> Self {
        let parts = Parts::of(text);
        // The N of "Vendor P/N" and the G of "End distance G" are no units.
        let unit = match parts.without_unit() {
            (name, Some(unit)) if parts.name.len() == name.len() + 2 => {
                let letter = &parts.name[name.len()..];
                Some(unit).filter(|_| quantity::unit_named(letter.trim()).is_some())
            }
            (_, unit) => unit.or_else(|| as_unit(text).filter(|it| it.is_load() && text.len() > 1)),
        };
        let mentions = Mentions::of(text);
        let subject = match lexicon::is("records", text) {
            true => Subject::harmless("records"),
            false => Subject::of(&mentions, unit, false),
        };
        Self { text: text.into(), mentions, unit, subject }
    }

    /// It may be this too, and is not harmless.
    fn or(mut self, kind: Kind) -> Self {
        self.subject.kinds.retain(|&other| other != kind);
        self.subject.kinds.insert(0, kind);
        self.subject.harmless = None;
        self
    }

    /// It names this input, though it is not read as that.
    pub fn naming(self, field: Field) -> Self {
        match field {
            _ if near_miss::is_record(field) && !self.is_known() => self.harmless_as("records"),
            Field::Mass(_) => self.or(Kind::Mass),
            Field::Force(..) | Field::Counterbalance => self.or(Kind::Force),
            Field::Cg(..) | Field::ForceAt(..) | Field::DriveY | Field::DriveZ => {
                self.or(Kind::Offset)
            }
            _ if !self.kinds().is_empty() || field.load_number().is_some() => self,
            _ if field.is_load() => self.or(Kind::Moment),
            _ if column(field).limits.is_some() && !near_miss::is_record(field) => {
                self.or(Kind::Input(field))
            }
            _ => self,
        }
    }

    pub fn harmless_as(self, topic: &'static str) -> Self {
        Self { subject: Subject::harmless(topic), ..self }
    }

    /// Whether it speaks of more than a part's own weight.
    pub fn is_carried(&self) -> bool {
        self.mentions.has_any(&[
            "carried",
            "acting",
            "load.force",
            "load.any",
            "load.moment",
            "offset.lever",
        ])
    }

    /// What a figure under it may be.
    pub fn kinds(&self) -> &[Kind] {
        &self.subject.kinds
    }

    /// The topic by which a bare figure under it is harmless.
    pub fn harmless(&self) -> Option<&'static str> {
        self.subject.harmless.filter(|_| self.subject.kinds.is_empty())
    }

    /// Whether the lexicon knows what it is about.
    pub fn is_known(&self) -> bool {
        !self.subject.kinds.is_empty() || self.subject.harmless.is_some()
    }

    /// Whether it names a load or its position, and nothing leaves it open that the guide carries it.
    pub fn is_surely_load(&self) -> bool {
        let has = |topic| self.mentions.has(topic);
        let has_load_unit = self.unit.is_some_and(Spelling::is_load);
        let is_load = self.kinds().iter().any(|kind| kind.is_load() || *kind == Kind::Offset)
            && (has("load") || has("offset.lever") || has_load_unit)
            && !has("about");
        let is_open = self.mentions.has_any(&["own", "thing", "blocks", "rails", "load.torque"])
            || lexicon::is("weight", Parts::of(&self.text).without_unit().0);
        is_load && !has("rating") && (has("carried") || has("acting") || !is_open)
    }

    /// Whether a word under it answers a question: `Overhead`, `Duty class`, `Orientation`.
    pub fn asks(&self) -> bool {
        self.mentions.has_any(&["says", "about.mounting", "about.condition", "about.preload"])
    }

    /// That of its column.
    pub fn state(&self) -> State {
        self.harmless().map_or_else(|| State::Doubt(self.kinds().to_vec()), State::Harmless)
    }

    /// That of a cell under it with no facts.
    pub fn harmless_state(&self) -> State {
        State::Harmless(self.harmless().unwrap_or(PLAIN_TEXT))
    }

    /// What a cell under this label says. `unit` is that of a cell beside it.
    pub fn facts(&self, cell: Value<&str>, unit: Option<Spelling>) -> Vec<Fact> {
        let figure = |value, own: Option<Spelling>| {
            self.of_figures(&[Quantity::new(value, own.or(unit))], value == 1.0)
        };
        match cell {
            _ if cell.is_nothing() => Vec::new(),
            Value::Number(value) => figure(value, None),
            Value::Measured(value, own) => figure(value, Spelling::of(own)),
            Value::Bool(true) => text::said(&self.mentions),
            // A spreadsheet makes a date of `1-2`.
            Value::Date(_) if self.is_surely_load() => vec![Fact::default()],
            Value::Empty | Value::Bool(false) | Value::Date(_) => Vec::new(),
            Value::Text(text) => match number::parse_plain(text) {
                Some(value) => figure(value, None),
                None if value::is_error_text(text) => self.of_figures(&[], false),
                None => self.of_text(text, unit),
            },
            Value::Error(_) | Value::Uncalculated => self.of_figures(&[], false),
        }
    }

    /// The figures of one cell are its alternatives, as in `10-20`.
    fn of_figures(&self, figures: &[Quantity], may_be_tick: bool) -> Vec<Fact> {
        let own_unit = figures.iter().find_map(|figure| figure.unit(self.harmless().is_some()));
        let with_own = own_unit.map(|unit| Subject::of(&self.mentions, Some(unit), false));
        let subject = with_own.as_ref().unwrap_or(&self.subject);
        let mut meanings = Vec::new();
        for figure in figures {
            let unit = figure.unit(self.harmless().is_some()).or(own_unit).or(self.unit);
            figure.values().for_each(|it| meanings.extend(subject.meanings(it, unit)));
        }
        let mut facts =
            if subject.kinds.is_empty() { text::said(&self.mentions) } else { Vec::new() };
        let is_tick = may_be_tick && !facts.is_empty();
        if !meanings.is_empty() || (subject.harmless.is_none() && !is_tick) {
            facts.retain(|_| !meanings.is_empty());
            facts.push(Fact { meanings, ..Fact::default() });
        }
        facts
    }

    fn of_text(&self, cell: &str, unit: Option<Spelling>) -> Vec<Fact> {
        if text::is_set_aside(cell) || lexicon::is("no", cell) || quantity::is_date(cell) {
            return Vec::new();
        }
        let names_load = self.mentions.has("load") && self.kinds().iter().any(|it| it.is_load());
        let is_figure = is_figure(Value::Text(cell));
        if (is_figure || names_load) && self.harmless().is_none() {
            let plain = typed::plain(cell);
            let mut figures = quantities(&plain);
            figures.iter_mut().for_each(|figure| figure.or_in(unit));
            if !figures.is_empty() {
                let mut facts = self.of_figures(&figures, false);
                let in_words = text::facts(cell, self).into_iter();
                facts.extend(
                    in_words.filter(|it| it.meanings.iter().any(|it| it.field().is_some())),
                );
                return facts;
            }
        }
        if typed::is_stand_in(cell) && self.is_surely_load() {
            return vec![Fact::default()];
        }
        let mut facts = self.of_word(cell);
        if facts.is_empty() {
            facts = text::facts(cell, self);
        }
        if facts.is_empty() && self.mentions.has("about.mounting") && !self.mentions.has("thing") {
            // A height is the usual meaning of Z.
            facts.extend(
                (lexicon::key(cell) == "z").then(|| text::word(Field::Mounting, "vertical")),
            );
        }
        facts
    }

    /// A cell that is one of our own words speaks for itself under any header.
    fn of_word(&self, cell: &str) -> Vec<Fact> {
        let has = |topic| self.mentions.has(topic);
        let is_plain = self.harmless().is_none();
        let word = |field| vec![text::word(field, cell)];
        let is_severe = || lexicon::is("severe", cell);
        if self.asks() && (lexicon::is("yes", cell) || (has("says.shock") && is_severe())) {
            text::said(&self.mentions)
        } else if has("about.preload") && lexicon::is("preload", cell) {
            word(Field::Preload)
        } else if has("about.condition") && is_severe() {
            vec![text::word(Field::Condition, "shock")]
        } else if words::mounting(cell).is_some() && (cell.len() > 1 || has("about.mounting")) {
            // A force has a direction too.
            if has("load") { Vec::new() } else { word(Field::Mounting) }
        } else if words::condition(cell)
            .is_some_and(|it| it == Condition::Shock || (is_plain && it != Condition::Normal))
        {
            word(Field::Condition)
        } else if text::is_preload_symbol(cell, is_plain) {
            vec![Meaning::Word(Field::Preload, cell.to_owned()).into()]
        } else {
            Vec::new()
        }
    }
}
