//! In a parts list, a weight and a quantity are those of the part, and not of its axis.

use super::doubt::Doubt;
use super::problem::Problem;
use super::row::builder::Draft;
use super::words::{PART_NUMBER, PARTS_LIST, WEIGHT};
use super::{suspects, unread};
use crate::model::field::Field;
use crate::model::remark::Severity;
use crate::spreadsheet::header::{Heading, Parts};
use crate::spreadsheet::text::{self, quoted};

/// The columns of a table that may be about parts.
#[derive(Debug, Clone, Default)]
pub(crate) struct PartsList {
    pub weight: Option<(u32, Problem)>,
    quantity: Option<(u32, Problem)>,
    names_axes: bool,
}

impl PartsList {
    pub fn new(col: &dyn Fn(Field) -> Option<u32>, headings: &[&Heading<Field>]) -> Self {
        let heading = |field| headings.iter().find(|h| Some(h.col) == col(field));
        let bare = |heading: &Heading<Field>| text::key(Parts::of(&heading.text).without_unit().0);
        let names_axes = heading(Field::Axis).is_some_and(|h| suspects::names_axes(&h.text));
        let signs = [
            !names_axes,
            heading(Field::Quantity).is_some(),
            heading(Field::Guide).is_some_and(|h| PART_NUMBER.has(&bare(h))),
            headings.iter().any(|h| PARTS_LIST.has(&bare(h))),
        ];
        let signs = signs.into_iter().filter(|&sign| sign).count();
        let weight = heading(Field::Mass(1)).and_then(|heading| {
            let name = bare(heading);
            let is_plain_mass = matches!(name.as_str(), "mass" | "masse" | "质量" | "質量");
            let severity = match signs {
                3.. if WEIGHT.has(&name) => Severity::Error,
                2 if WEIGHT.has(&name) => Severity::Warning,
                4 if is_plain_mass => Severity::Warning,
                _ => return None,
            };
            Some((heading.col, Problem::doubt(Doubt::PartWeight, &quoted(&heading.text), severity)))
        });
        let quantity = heading(Field::Quantity)
            .filter(|heading| signs >= 3 && !suspects::names_axes(&heading.text))
            .map(|h| {
                (h.col, Problem::doubt(Doubt::PartCount, &quoted(&h.text), Severity::Warning))
            });
        Self { weight, quantity, names_axes }
    }

    pub fn judge(&self, draft: &Draft, problems: &mut Vec<(u32, Problem)>) {
        if self.weight.is_some() && draft.axis.loads.masses.iter().any(|mass| mass.number == 1) {
            problems.extend(self.weight.clone());
        }
        if self.quantity.is_some()
            && let Some(count) = draft.quantity.filter(|&count| count > 1.0)
            && (!self.names_axes || count % unread::blocks_sized(draft) == 0.0)
        {
            problems.extend(self.quantity.clone());
        }
    }
}
