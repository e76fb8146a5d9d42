//! A column that is not read, and what its cells say against their rows.

use crate::input::classifier::quantity::{is_load, lone_unit};
use crate::input::classifier::totals::Total;
use crate::input::classifier::{Label, near_miss};
use crate::input::columns::{Fields, column};
use crate::input::doubt::{Concern, Doubt, Meaning};
use crate::input::ledger::{Kind, State};
use crate::input::words;
use crate::model::axis::Mounting;
use crate::model::field::Field;
use crate::spreadsheet::cells::Value;
use crate::spreadsheet::header::{Heading, Parts};
use crate::spreadsheet::limits::MAX_LOADS;
use crate::spreadsheet::units::Dimension;

#[derive(Debug, Clone)]
pub(crate) struct Unread {
    pub label: Label,
    pub total: Option<Total>,
    /// The input that it may be.
    pub guess: Option<Field>,
    concern: Concern,
    /// What it holds stops the row, unless that is a load too small to matter.
    pub is_error: bool,
    /// Its formulas use our results, so a rerun leaves them without a value, and they are no input.
    pub uses_results: bool,
}

impl Unread {
    /// `has` tells whether the table has an input.
    pub fn new(names: &Fields, heading: &Heading<Field>, has: &dyn Fn(Field) -> bool) -> Self {
        let mut label = Label::of(&heading.text);
        // A group header belongs to its columns: "Workpiece" under "Masses (kg)", "C" under "Screw".
        if !heading.group.is_empty() && !heading.text.starts_with(&heading.group) {
            let grouped = Label::of(&format!("{} {}", heading.group, heading.text));
            let has_unit = Parts::of(&heading.text).without_unit().1.is_some();
            if grouped.mentions.has("thing")
                || !label.is_known()
                || (!has_unit && label.harmless().is_none())
            {
                label = grouped;
            }
        }
        let is_aside = label.mentions.has("thing") || label.harmless().is_some();
        let vague = near_miss::vaguely_named(names, &heading.text);
        let is_rating = vague.is_some_and(|field| column(field).is_rating());
        let meant = |field: &Field| {
            !near_miss::is_record(*field) && !field.is_placement() && *field != Field::Guide
        };
        let typo = || near_miss::mistyped(names, &heading.text, has).filter(meant);
        let typo =
            (vague.is_none() && !is_aside && (label.kinds().len() < 2 || heading.text.len() > 8))
                .then(typo)
                .flatten();
        if (is_aside && is_rating) || vague.is_some_and(|it| !meant(&it) && !label.is_known()) {
            label = label.harmless_as(if is_rating { "ratings of other parts" } else { "records" });
        }
        let input = typo.or(vague.filter(|field| meant(field) && !is_aside));
        label = input.into_iter().fold(label, Label::naming);
        let is_stroke_rate = label.mentions.has("about.strokes") && !names.is_cycle();
        let has_rate =
            [Field::CyclesPerMin, Field::CycleTime, Field::MeanSpeed].into_iter().any(has);
        let (concern, is_error) = match typo {
            _ if is_stroke_rate => (Concern::StrokeRate, !has_rate),
            // "Force F" is as near to Fx as to Fz, and a direction is never guessed.
            Some(Field::Force(..) | Field::Cg(..) | Field::ForceAt(..))
                if label.is_surely_load() =>
            {
                (Concern::Unread, true)
            }
            Some(field) => (Concern::NearMiss, !column(field).is_lenient),
            None => (
                Concern::Unread,
                label.is_surely_load()
                    || input.is_some_and(|it| {
                        it.is_load()
                            && !label.mentions.has("load.weight")
                            && !label.mentions.has("about")
                    }),
            ),
        };
        let guess = match label.kinds().first() {
            _ if concern == Concern::NearMiss => typo,
            Some(Kind::Mass) => (1..=MAX_LOADS).map(Field::Mass).find(|&mass| !has(mass)),
            Some(&Kind::Input(field)) => Some(field).filter(|&field| !has(field)),
            _ if label.mentions.has("about.mounting") => {
                Some(Field::Mounting).filter(|&it| !has(it))
            }
            _ => None,
        };
        Self { total: Total::of(&label), label, guess, concern, is_error, uses_results: false }
    }

    pub fn state(&self) -> State {
        self.label.state()
    }

    /// `lacks_mounting` is for a table in which no column says how the axis lies.
    pub fn doubts(&self, cell: Value<&str>, lacks_mounting: bool) -> Vec<Doubt> {
        let (label, words) = (&self.label, &self.label.mentions);
        if self.uses_results && cell == Value::Uncalculated {
            return Vec::new();
        }
        let mut facts = label.facts(cell, None);
        // "Mountng" holds a word of its input.
        let word = self.guess.filter(|_| self.concern == Concern::NearMiss).zip(cell.text());
        let word = word.map(|(field, word)| Meaning::Word(field, word.to_owned()));
        if let Some(word) = word.filter(|it| it.set_in(&mut Default::default()).is_some()) {
            facts = vec![word.into()];
        }
        let is_unit = lone_unit(cell).is_some_and(|unit| {
            let weighs =
                matches!(unit.dimension, Dimension::Mass | Dimension::Force) && unit.symbol != "kg";
            weighs || !(label.harmless().is_some() || label.asks())
        });
        if facts.is_empty() && !is_unit {
            return Vec::new();
        }
        let is_tilted =
            cell.text().and_then(words::mounting).is_some_and(|it| it != Mounting::Horizontal);
        let stops_row = (is_load(cell)
            && !words.has_any(&["load", "rating", "own", "harmless.records"]))
            || (is_tilted && lacks_mounting && cell.shown().len() > 1 && !words.has("thing"));
        let doubts = facts.into_iter().map(|fact| {
            let is_of_column = self.concern != Concern::Unread
                || fact.meanings.iter().all(|it| it.field().is_none());
            let is_guide = fact.meanings.first().and_then(Meaning::field) == Some(Field::Guide);
            let is_of_column = is_of_column && !is_guide;
            Doubt::new(self.concern, fact).error_if(stops_row || (self.is_error && is_of_column))
        });
        let doubts = doubts.chain(is_unit.then(|| Doubt::untriable(Concern::Unit)));
        doubts.map(|doubt| doubt.of(&label.text, cell.shown())).collect()
    }
}
