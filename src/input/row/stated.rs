//! What a table's rows state for the inputs that others may leave empty.

use crate::input::columns::map::ColumnMap;
use crate::input::doubt::Meaning;
use crate::input::outside::label::read_as;
use crate::input::words;
use crate::model::axis::{Condition, Mounting};
use crate::model::field::Field;
use crate::spreadsheet::cells::Line;

#[derive(Debug, Clone, Default)]
pub(crate) struct StatedValues {
    mountings: Vec<(Mounting, Meaning)>,
    conditions: Vec<(Condition, Meaning)>,
    /// The longest in each unit.
    lives: Vec<Meaning>,
}

impl StatedValues {
    /// For rows that we began from a parts list, whose mounting nobody has thought about yet.
    pub fn with_every_mounting(&mut self) {
        for word in crate::input::columns::column(Field::Mounting).choices {
            self.see_word(Field::Mounting, word);
        }
    }

    pub fn see(&mut self, map: &ColumnMap, line: Line<'_>) {
        for field in [Field::Mounting, Field::Condition] {
            if let Some(word) = map.col(field).and_then(|col| line.get(col).text()) {
                self.see_word(field, word);
            }
        }
        let Some(input) = map.col(Field::RequiredLife).and_then(|col| map.input(col)) else {
            return;
        };
        let Some(life @ Meaning::Number(_, new)) =
            read_as(input.field, &input.unit, line.get(input.col), "")
        else {
            return;
        };
        let is_as_long = |it: &Meaning| matches!(it, Meaning::Number(_, old) if old.kind == new.kind && old.value >= new.value);
        if !self.lives.iter().any(is_as_long) {
            self.lives.retain(|it| !matches!(it, Meaning::Number(_, old) if old.kind == new.kind));
            self.lives.push(life);
        }
    }

    fn see_word(&mut self, field: Field, word: &str) {
        fn add<T: PartialEq>(
            seen: &mut Vec<(T, Meaning)>,
            value: Option<T>,
            field: Field,
            word: &str,
        ) {
            if let Some(value) = value.filter(|value| seen.iter().all(|(old, _)| old != value)) {
                seen.push((value, Meaning::Word(field, word.to_owned())));
            }
        }
        match field {
            Field::Mounting => add(&mut self.mountings, words::mounting(word), field, word),
            _ => add(&mut self.conditions, words::condition(word), field, word),
        }
    }

    /// What an empty cell might hold. Where no row spells out the default, empty is the way to say it.
    pub fn for_empty(&self, field: Field) -> Vec<Meaning> {
        fn others<T: Default + PartialEq>(seen: &[(T, Meaning)]) -> Vec<Meaning> {
            let is_spelt_out = seen.iter().any(|(value, _)| *value == T::default());
            let others = seen.iter().filter(|(value, _)| is_spelt_out && *value != T::default());
            others.map(|(_, meaning)| meaning.clone()).collect()
        }
        match field {
            Field::Mounting => others(&self.mountings),
            Field::Condition => others(&self.conditions),
            _ => self.lives.clone(),
        }
    }
}
