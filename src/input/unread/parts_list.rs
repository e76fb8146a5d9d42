//! In a parts list, a weight and a quantity are those of the part, and not of its axis.

use super::{suspects, totals};
use crate::input::doubt::{Concern, Doubt};
use crate::input::row::builder::Draft;
use crate::lexicon;
use crate::model::field::Field;
use crate::spreadsheet::header::{Heading, Parts};
use crate::spreadsheet::text;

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
        let bare = |heading: &Heading<Field>| text::key(Parts::of(&heading.text).without_unit().0);
        let names_axes = heading(Field::Axis).is_some_and(|h| suspects::names_axes(&h.text));
        let signs = [
            !names_axes,
            heading(Field::Quantity).is_some(),
            heading(Field::Guide).is_some_and(|h| lexicon::is("part number", &bare(h))),
            headings.iter().any(|h| lexicon::is("parts list", &bare(h))),
        ];
        let signs = signs.into_iter().filter(|&sign| sign).count();
        let weight = heading(Field::Mass(1)).and_then(|heading| {
            let name = bare(heading);
            let is_plain_mass = matches!(name.as_str(), "mass" | "masse" | "质量" | "質量");
            let is_error = match signs {
                3.. if lexicon::is("weight", &name) => true,
                2 if lexicon::is("weight", &name) => false,
                4 if is_plain_mass => false,
                _ => return None,
            };
            Some((
                heading.col,
                Doubt::new(&heading.text, Concern::PartWeight)
                    .guessing(Field::Mass(1))
                    .error_if(is_error),
            ))
        });
        let quantity = heading(Field::Quantity)
            .filter(|heading| signs >= 3 && !suspects::names_axes(&heading.text))
            .map(|h| (h.col, Doubt::new(&h.text, Concern::PartCount).guessing(Field::Quantity)));
        Self { weight, quantity, names_axes }
    }

    pub fn judge(&self, draft: &Draft) -> impl Iterator<Item = (u32, Doubt)> {
        let has_mass = |_: &&_| draft.axis.loads.masses.iter().any(|mass| mass.number == 1);
        let may_be_blocks = |count: f64| {
            count > 1.0 && (!self.names_axes || count % totals::blocks_sized(draft) == 0.0)
        };
        let quantity = self.quantity.as_ref().filter(|_| draft.quantity.is_some_and(may_be_blocks));
        self.weight.as_ref().filter(has_mass).into_iter().chain(quantity).cloned()
    }
}
