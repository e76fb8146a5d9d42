//! A label that is one of our inputs, with its value beside it: `Design life`, `40000`, `h`.

use super::scope::{Note, Scope};
use crate::input::classifier::FEW_HOURS;
use crate::input::columns::{Fields, column};
use crate::input::doubt::{Concern, Doubt, Meaning};
use crate::input::row::builder::{Given, RowValues};
use crate::model::field::Field;
use crate::spreadsheet::cells::Value;
use crate::spreadsheet::fault::Fault;
use crate::spreadsheet::header::{self, Stated};
use crate::spreadsheet::number::Marks;
use crate::spreadsheet::units::Dimension;
use crate::spreadsheet::{text, value};

/// A value for the empty cells of an input.
#[derive(Debug, Clone)]
pub(crate) struct Labelled {
    pub meaning: Meaning,
    /// As it is shown, with its unit.
    pub found: String,
    pub sheet: usize,
    pub cell: (u32, u32),
}

/// Inputs that say nothing of the guide.
pub(super) fn is_record(field: Field) -> bool {
    matches!(field, Field::MachinesBuilt | Field::Engineer | Field::Status)
}

/// Requirements, factors and conditions may hold for many axes. A load or a layout is a doubt.
pub(crate) fn is_readable(field: Field) -> bool {
    use Field::*;
    matches!(field, RequiredLife | RequiredFs | MaxDeflection | Reliability | Fw | Fh | Ft)
        || matches!(
            field,
            Condition | Application | Mounting | HoursPerYear | HoursPerDay | DaysPerYear
        )
        || is_record(field)
}

pub(super) fn read(names: &Fields, label: &str, value: Value<&str>, unit: &str) -> Option<Meaning> {
    let named = header::read(names, label).filter(|named| is_readable(named.meaning))?;
    read_as(named.meaning, &named.unit, value, unit)
}

/// One cell as this input, if that leaves no doubt.
pub(crate) fn read_as(
    field: Field,
    stated: &Stated,
    cell: Value<&str>,
    unit: &str,
) -> Option<Meaning> {
    let Some((measure, limits)) = column(field).measure().zip(column(field).limits) else {
        let word = Meaning::Word(field, value::words(cell, text::tidy).ok()??);
        return word.set_in(&mut RowValues::default()).map(|()| word);
    };
    let amount = |cell| value::amount(cell, unit, stated, measure, &Marks::default);
    let mut amount = match amount(cell) {
        // No life has three decimals.
        Err(Fault::Ambiguous { .. }) if field == Field::RequiredLife => value::amount(
            Value::Text(&cell.shown().replace(['.', ','], "")),
            unit,
            stated,
            measure,
            &Marks::default,
        ),
        other => other,
    }
    .ok()??;
    let kind = amount.unit.dimension;
    let is_valid = match (field, kind) {
        (Field::RequiredLife, Dimension::Time) => {
            amount.value >= FEW_HOURS && amount.value <= limits.max
        }
        (Field::RequiredLife, _) => amount.value > 0.0,
        _ => {
            if field == Field::Reliability && amount.value < 1.0 {
                amount.value = (amount.value * 1e8).round() / 1e6;
            }
            value::check(amount, limits) == Ok(true)
        }
    };
    is_valid.then(|| Meaning::Number(field, Given::new(amount.value, kind)))
}

impl Labelled {
    pub fn is_record(&self) -> bool {
        self.meaning.field().is_some_and(is_record)
    }

    /// Of two labels for one input the first is read, and the second is a doubt.
    pub fn merge(all: &mut Vec<Self>, more: Vec<Self>, notes: &mut Vec<Note>, scope: &Scope) {
        for label in more {
            if all.iter().all(|it| it.meaning.field() != label.meaning.field()) {
                all.push(label);
            } else if !label.is_record() {
                let doubt =
                    Doubt { found: label.found, ..Doubt::new(Concern::Outside, label.meaning) };
                notes.push(Note {
                    scope: scope.clone(),
                    ..Note::new(doubt, label.sheet, label.cell, Vec::new())
                });
            }
        }
    }

    /// For a row that states a value of its own.
    pub fn overruled(&self) -> Option<Doubt> {
        let concern = Concern::Overruled(self.meaning.field().filter(|&it| !is_record(it))?);
        Some(Doubt { found: self.found.clone(), ..Doubt::new(concern, self.meaning.clone()) })
    }

    /// Gives a row the value. The doubt tells of it, and tries the axis without it.
    pub fn apply(&self, row: &mut RowValues) -> Option<Doubt> {
        let field = self.meaning.field()?;
        let doubt = |concern, meaning| {
            Some(Doubt { found: self.found.clone(), ..Doubt::new(concern, meaning) })
        };
        // Years are no life without the hours of a year.
        let is_in_years =
            matches!(self.meaning, Meaning::Number(_, it) if it.kind == Dimension::Years);
        if is_in_years && row.axis.operating_hours_per_year().is_none() {
            return doubt(Concern::Outside, self.meaning.clone());
        }
        self.meaning.set_in(row)?;
        doubt(Concern::FromLabel(field), Meaning::Without(field)).filter(|_| !is_record(field))
    }
}
