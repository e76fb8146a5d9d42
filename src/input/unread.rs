//! Cells in columns that are not read, but that show that their row would be sized too kindly.

use super::doubt::Doubt;
use super::problem::Problem;
use super::row::builder::Draft;
use super::words::MOUNTING;
use crate::model::axis::Mounting;
use crate::model::remark::Severity;
use crate::spreadsheet::cells::Value;
use crate::spreadsheet::header::Stated;
use crate::spreadsheet::number::{self, Marks};
use crate::spreadsheet::units::{Dimension, Measure, Spelling, Unit};
use crate::spreadsheet::value;

/// A total may be rounded, or a weight worked out with 10 m/s².
const ROUNDING: f64 = 1.025;
/// In bytes. No quantity with its unit, and no word for a mounting, is longer.
const SHORT: usize = 32;

/// A column whose header tells nothing, so that its cells must.
#[derive(Debug, Clone)]
pub(crate) struct Unread {
    /// In quotes.
    pub header: String,
    pub may_be_load: bool,
    pub may_be_mounting: bool,
    /// Under `Direction`, a lone V is vertical. Elsewhere it may be a revision.
    pub names_direction: bool,
}

/// A column that must follow from those that are read.
#[derive(Debug, Clone)]
pub(crate) struct Total {
    /// In quotes.
    pub header: String,
    pub of: Summed,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Summed {
    /// In a unit of mass or of force. A mere "weight" may be that of the parts to buy.
    Masses {
        unit: &'static Unit,
        may_be_parts: bool,
    },
    Blocks {
        may_be_per_rail: bool,
    },
}

impl Unread {
    pub fn judge(&self, cell: Value<&str>) -> Option<Problem> {
        if self.may_be_load && is_load(cell) {
            let (header, severity) = (self.header.clone(), Severity::Error);
            return Some(Problem::UnreadLoad { header, severity });
        }
        let word = cell.text().filter(|word| self.may_be_mounting && word.len() <= SHORT)?;
        let is_word = self.names_direction || word.len() > 1;
        let is_tilted = is_word && MOUNTING.find(word)? != Mounting::Horizontal;
        is_tilted.then(|| Problem::doubt(Doubt::Mounting, &self.header, Severity::Error))
    }
}

/// Whether the whole cell is a number with a unit of mass, force or moment.
pub(super) fn is_load(cell: Value<&str>) -> bool {
    let is_quantity = |text: &str| {
        text.len() <= SHORT
            && !text.ends_with(|c: char| c.is_ascii_digit())
            && number::looks_numeric(text)
    };
    let unit = match cell {
        Value::Measured(_, unit) if !cell.is_nothing() => unit,
        Value::Text(text) if is_quantity(text) => match number::parse(text) {
            Ok(typed) if typed.digits.settle(&Marks::default) != Some(0.0) => typed.unit,
            _ => return false,
        },
        _ => return false,
    };
    Spelling::of(unit).map(Spelling::usual).is_some_and(|found| {
        // `20T` are teeth, and `5G` is a code.
        matches!(found.dimension, Dimension::Mass | Dimension::Force | Dimension::Moment)
            && (unit.len() > 1 || unit == found.symbol)
    })
}

impl Total {
    /// `draft` has its loads gathered.
    pub fn judge(
        &self,
        cell: Value<&str>,
        draft: &Draft,
        marks: &dyn Fn() -> Marks,
    ) -> Option<Problem> {
        let severity = |is_error| if is_error { Severity::Error } else { Severity::Warning };
        match self.of {
            Summed::Masses { unit, may_be_parts } => {
                let read_kg: f64 = draft.axis.loads.masses.iter().map(|mass| mass.kg).sum();
                let is_force = unit.dimension == Dimension::Force;
                let measure = Measure::of(if is_force { "kgf" } else { "kg" });
                let exceeds = match value::amount(cell, "", &Stated::Unit(unit), measure, marks) {
                    Ok(total) => total?.value > read_kg * ROUNDING,
                    Err(_) => read_kg == 0.0 && (cell.is_numeric() || cell.text().is_none()),
                };
                let doubt = if is_force { Doubt::WeightAsForce } else { Doubt::TotalMass };
                let is_error = !may_be_parts || read_kg == 0.0;
                exceeds.then(|| Problem::doubt(doubt, &self.header, severity(is_error)))
            }
            Summed::Blocks { may_be_per_rail } => {
                let (total, _) = value::bare(cell, marks).ok()??;
                let per_rail = draft.axis.blocks_per_rail.map(f64::from);
                let sized = blocks_sized(draft);
                let agrees = [0.0, sized, sized * draft.quantity.unwrap_or(1.0)].contains(&total)
                    || (may_be_per_rail && per_rail == Some(total));
                (!agrees)
                    .then(|| Problem::doubt(Doubt::Blocks, &self.header, severity(total < sized)))
            }
        }
    }
}

/// The blocks of the axis, unless its order code says otherwise.
pub(super) fn blocks_sized(draft: &Draft) -> f64 {
    let count = |typed: Option<u32>| f64::from(typed.unwrap_or(2));
    count(draft.axis.rails) * count(draft.axis.blocks_per_rail)
}
