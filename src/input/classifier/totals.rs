//! Columns that must follow from those that are read: a total mass, or a count of all blocks.

use super::Label;
use super::quantity::is_figure;
use crate::input::doubt::{Concern, Doubt, Meaning};
use crate::input::ledger::Kind;
use crate::input::row::builder::RowValues;
use crate::lexicon::{self, Mentions};
use crate::model::field::Field;
use crate::spreadsheet::cells::Value;
use crate::spreadsheet::header::{Parts, Stated};
use crate::spreadsheet::number::Marks;
use crate::spreadsheet::units::{Dimension, Measure, Unit};
use crate::spreadsheet::value;

/// A total may be rounded, or a weight worked out with 10 m/s².
pub(crate) const ROUNDING: f64 = 1.025;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Total {
    /// In a unit of mass or of force. A mere "weight" may be that of the parts to buy.
    Masses {
        unit: &'static Unit,
        may_be_parts: bool,
    },
    Blocks {
        may_be_per_rail: bool,
    },
}

impl Total {
    /// The column as a total that each row is checked against, if its header says so.
    pub fn of(label: &Label) -> Option<Self> {
        let has = |topic| label.mentions.has(topic);
        let unit = label.unit.map_or(Unit::with_symbol("kg"), |it| it.usual());
        let is_force = unit.dimension == Dimension::Force;
        let is_weight = is_force && lexicon::is("weight", Parts::of(&label.text).without_unit().0);
        let is_of_part = label.mentions.has_any(&["own", "thing", "rating", "harmless", "rails"]);
        match label.kinds().first()? {
            Kind::Mass if is_weight || (has("sum") && !is_of_part && !has("blocks")) => {
                Some(Self::Masses { unit, may_be_parts: has("load.weight") && !is_force })
            }
            Kind::Input(Field::BlocksPerRail)
                if !is_of_part
                    && label.unit.is_none()
                    && Parts::of(&label.text)
                        .notes
                        .iter()
                        .all(|it| Mentions::of(it).has_any(&["count", "sum"])) =>
            {
                Some(Self::Blocks { may_be_per_rail: !has("sum") })
            }
            _ => None,
        }
    }

    /// `row` has its loads gathered.
    pub fn judge(
        self,
        cell: Value<&str>,
        row: &RowValues,
        marks: &dyn Fn() -> Marks,
    ) -> Option<Doubt> {
        match self {
            Self::Masses { unit, may_be_parts } => {
                let read_kg: f64 = row.axis.loads.masses.iter().map(|mass| mass.kg).sum();
                let measure =
                    Measure::of(if unit.dimension == Dimension::Force { "kgf" } else { "kg" });
                let Ok(total) = value::amount(cell, "", &Stated::Unit(unit), measure, marks) else {
                    let doubt = Doubt::untriable(Concern::TotalMass).error_if(read_kg == 0.0);
                    return (is_figure(cell) || cell.text().is_none()).then_some(doubt);
                };
                let kg = Some(total?.value).filter(|&kg| kg > read_kg * ROUNDING)?;
                let doubt = Doubt::new(Concern::TotalMass, Meaning::Mass(kg - read_kg));
                Some(doubt.error_if(!may_be_parts || read_kg == 0.0))
            }
            Self::Blocks { may_be_per_rail } => {
                let doubt = Doubt::untriable(Concern::Blocks);
                let Ok(total) = value::bare(cell, marks) else {
                    return is_figure(cell).then_some(doubt);
                };
                let (total, sized) = (total?.0, blocks_sized(row));
                let agrees = [0.0, sized, sized * row.quantity.unwrap_or(1.0)].contains(&total)
                    || (may_be_per_rail && row.axis.blocks_per_rail.map(f64::from) == Some(total));
                (!agrees).then(|| doubt.error_if(total < sized))
            }
        }
    }
}

/// The blocks of the axis, unless its order code says otherwise.
pub(super) fn blocks_sized(row: &RowValues) -> f64 {
    let count = |typed: Option<u32>| f64::from(typed.unwrap_or(2));
    count(row.axis.rails) * count(row.axis.blocks_per_rail)
}
