//! Columns that must follow from those that are read: a total mass, or a count of all blocks.

use super::contents::is_figure;
use super::terms::{BLOCKS, MASSES, NOT_CARRIED, TOTALS, WEIGHTS, lists, words};
use crate::input::doubt::{Concern, Doubt};
use crate::input::row::builder::Draft;
use crate::lexicon;
use crate::spreadsheet::cells::Value;
use crate::spreadsheet::header::{Parts, Stated};
use crate::spreadsheet::number::Marks;
use crate::spreadsheet::units::{Dimension, Measure, Unit};
use crate::spreadsheet::{text, value};

/// A total may be rounded, or a weight worked out with 10 m/s².
const ROUNDING: f64 = 1.025;

#[derive(Debug, Clone)]
pub(crate) struct Total {
    doubt: Doubt,
    of: Summed,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Summed {
    /// In a unit of mass or of force. A mere "weight" may be that of the parts to buy.
    Masses {
        unit: &'static Unit,
        may_be_parts: bool,
    },
    Blocks {
        may_be_per_rail: bool,
    },
}

pub(crate) fn is_total(header: &str) -> bool {
    TOTALS.occur_in(&text::fold(header))
}

/// The column as a total that each row is checked against, if its header says so.
pub(crate) fn as_total(header: &str) -> Option<Total> {
    let parts = Parts::of(header);
    let (name, spelling) = parts.without_unit();
    let (folded, unit) = (text::fold(header), spelling.map(|spelling| spelling.usual()));
    let dimension = unit.map(|unit| unit.dimension);
    let is_weight = WEIGHTS.occur_in(&folded);
    let is_sum = is_total(header) && !NOT_CARRIED.occur_in(&folded);
    let of = match (unit, dimension) {
        (Some(unit), Some(Dimension::Force))
            if lexicon::is("weight", name) || (is_sum && is_weight) =>
        {
            Summed::Masses { unit, may_be_parts: false }
        }
        (Some(unit), Some(Dimension::Mass)) if is_sum => {
            Summed::Masses { unit, may_be_parts: is_weight }
        }
        (None, _) if is_sum && (is_weight || MASSES.occur_in(&folded)) => {
            Summed::Masses { unit: Unit::with_symbol("kg"), may_be_parts: is_weight }
        }
        _ if counts_blocks(&text::fold(name)) => {
            Summed::Blocks { may_be_per_rail: !is_total(header) }
        }
        _ => return None,
    };
    let concern = match of {
        Summed::Blocks { .. } => Concern::Blocks,
        _ if dimension == Some(Dimension::Force) => Concern::WeightAsForce,
        _ => Concern::TotalMass,
    };
    Some(Total { doubt: Doubt::new(header, concern), of })
}

/// "Total blocks" and "Anzahl Wagen", but not "Spare blocks".
fn counts_blocks(name: &str) -> bool {
    const COUNTS: &str = "number no of qty count per axis anzahl wagen führungswagen wagenanzahl \
                          滑块数 滑块数量 滑塊數 滑塊數量 ブロック数";
    let mut words = words(name);
    (BLOCKS.occur_in(name) || matches!(name, "block count" | "block qty"))
        && words.all(|word| {
            lists(COUNTS, word) || lists(BLOCKS.whole, word) || word == "block" || is_total(word)
        })
}

impl Total {
    /// `draft` has its loads gathered.
    pub fn judge(
        &self,
        cell: Value<&str>,
        draft: &Draft,
        marks: &dyn Fn() -> Marks,
    ) -> Option<Doubt> {
        let (differs, is_error) = match self.of {
            Summed::Masses { unit, may_be_parts } => {
                let read_kg: f64 = draft.axis.loads.masses.iter().map(|mass| mass.kg).sum();
                let measure =
                    Measure::of(if unit.dimension == Dimension::Force { "kgf" } else { "kg" });
                match value::amount(cell, "", &Stated::Unit(unit), measure, marks) {
                    Ok(total) => {
                        (total?.value > read_kg * ROUNDING, !may_be_parts || read_kg == 0.0)
                    }
                    Err(_) => (is_figure(cell) || cell.text().is_none(), read_kg == 0.0),
                }
            }
            Summed::Blocks { may_be_per_rail } => match value::bare(cell, marks) {
                Ok(total) => {
                    let (total, sized) = (total?.0, blocks_sized(draft));
                    let agrees = [0.0, sized, sized * draft.quantity.unwrap_or(1.0)]
                        .contains(&total)
                        || (may_be_per_rail
                            && draft.axis.blocks_per_rail.map(f64::from) == Some(total));
                    (!agrees, total < sized)
                }
                Err(_) => (is_figure(cell), false),
            },
        };
        differs.then(|| self.doubt.clone().error_if(is_error))
    }
}

/// The blocks of the axis, unless its order code says otherwise.
pub(super) fn blocks_sized(draft: &Draft) -> f64 {
    let count = |typed: Option<u32>| f64::from(typed.unwrap_or(2));
    count(draft.axis.rails) * count(draft.axis.blocks_per_rail)
}
