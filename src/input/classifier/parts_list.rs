//! In a parts list, a weight and a quantity are those of the part, and not of its axis.

use super::totals;
use crate::input::doubt::{Concern, Doubt};
use crate::input::row::builder::RowValues;
use crate::lexicon::{self, Mentions};
use crate::model::field::Field;
use crate::spreadsheet::header::{Heading, Parts};

/// The columns of a table that may be about parts.
#[derive(Debug, Clone, Default)]
pub(crate) struct PartsList {
    pub weight: Option<(u32, Doubt)>,
    quantity: Option<(u32, Doubt)>,
    names_axes: bool,
}

impl PartsList {
    /// `col` gives the column of a field, unless the user has said how to read it.
    pub fn new(col: &dyn Fn(Field) -> Option<u32>, headings: &[&Heading<Field>]) -> Self {
        let heading = |field| headings.iter().find(|h| Some(h.col) == col(field));
        let is = |topic, heading: &Heading<Field>| {
            lexicon::is(topic, Parts::of(&heading.text).without_unit().0)
        };
        let is_about_axes = |heading: &Heading<Field>| Mentions::of(&heading.text).has("axis");
        let doubt = |heading: &Heading<Field>, concern| {
            Doubt::untriable(concern).of(&heading.text.as_str().into(), String::new())
        };
        let names_axes = heading(Field::Axis).is_some_and(|h| is_about_axes(h));
        let signs = [
            !names_axes,
            heading(Field::Quantity).is_some(),
            heading(Field::Guide).is_some_and(|h| is("part number", h)),
            headings.iter().any(|h| is("parts list", h)),
        ];
        let signs = signs.into_iter().filter(|&sign| sign).count();
        let weight = heading(Field::Mass(1)).and_then(|heading| {
            let is_error = match signs {
                2.. if is("weight", heading) => signs > 2,
                4 if is("kind.kg", heading) => false,
                _ => return None,
            };
            Some((heading.col, doubt(heading, Concern::PartWeight).error_if(is_error)))
        });
        let quantity = heading(Field::Quantity)
            .filter(|heading| signs >= 3 && !is_about_axes(heading))
            .map(|heading| (heading.col, doubt(heading, Concern::PartCount)));
        Self { weight, quantity, names_axes }
    }

    pub fn judge(&self, row: &RowValues) -> impl Iterator<Item = (u32, Doubt)> {
        let has_mass = |_: &&_| row.axis.loads.masses.iter().any(|mass| mass.number == 1);
        let may_be_blocks = |count: f64| {
            count > 1.0 && (!self.names_axes || count % totals::blocks_sized(row) == 0.0)
        };
        let quantity = self.quantity.as_ref().filter(|_| row.quantity.is_some_and(may_be_blocks));
        self.weight.as_ref().filter(has_mass).into_iter().chain(quantity).cloned()
    }
}
