//! A column of one table that is read as an input.

use super::Column;
use crate::model::field::Field;
use crate::spreadsheet::header::{Rank, Stated};
use crate::spreadsheet::units::Measure;

#[derive(Debug, Clone)]
pub(crate) struct Input {
    pub col: u32,
    pub field: Field,
    pub column: &'static Column,
    pub rank: Rank,
    /// `None` for text.
    pub measure: Option<Measure>,
    pub unit: Stated,
    /// A column that gives this one's unit row by row.
    pub unit_col: Option<UnitColumn>,
    /// Another column has the same field.
    pub has_twin: bool,
    /// The header has a `±`, which then holds for every cell.
    pub is_either_way: bool,
    /// It says how the axis stands on another, in a table of stacked axes.
    pub is_in_stack: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum UnitColumn {
    /// Its header says that it holds this input's units.
    Headed(u32),
    /// The next column, which has no header. It counts where it holds a fitting unit.
    Unheaded(u32),
    /// That of a like input to the right. It is not clear that it is meant for this one too.
    Nearby(u32),
}

impl Input {
    /// Whether it only names the axis or its people, so that a fault in it puts no verdict in doubt.
    pub fn is_name(&self) -> bool {
        matches!(self.field, Field::Axis | Field::Machine | Field::Engineer | Field::Status)
    }

    /// Whether its numbers mean nothing without a unit.
    pub fn has_units(&self) -> bool {
        self.measure.is_some_and(|measure| measure.unit.dimension.has_units())
    }
}
