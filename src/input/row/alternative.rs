//! What a row is an alternative to, and what it takes from there.

use crate::input::columns::column;
use crate::model::field::Field;

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Alternative {
    /// The original's name, and its line in the same table.
    pub original: String,
    pub original_line: u32,
    /// Such as `Guide HGH25CA (was HGH20CA); Mass 80 kg (was 50)`.
    pub differences: String,
    /// The columns whose cells it takes from the original.
    pub taken_cols: Vec<u32>,
    pub has_other_guide: bool,
}

impl Alternative {
    /// Whether an empty cell of this input is filled from the original.
    pub fn takes(&self, field: Field) -> bool {
        let is_own = matches!(field, Field::Axis | Field::AlternativeTo);
        !(is_own || (self.has_other_guide && is_of_guide(field)))
    }
}

/// Whether an input holds only for the guide that it was typed beside.
pub(crate) fn is_of_guide(field: Field) -> bool {
    use Field::{Accuracy, BlockStiffness, Maker, Preload};
    matches!(field, Maker | Preload | Accuracy | BlockStiffness) || column(field).is_rating()
}
