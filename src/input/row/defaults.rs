//! Empty cells and bare positions, where the table itself speaks against our default.

use crate::input::doubt::{Concern, Doubt, Fact, Meaning};
use crate::input::table::Table;
use crate::model::axis::Axis;
use crate::model::field::Field;
use crate::spreadsheet::cells::{Line, Value};
use crate::spreadsheet::header::Stated;

/// `is_open` tells whether neither the row nor a label gives an input.
pub(crate) fn doubts(
    table: &Table,
    line: Line<'_>,
    axis: &Axis,
    is_open: &dyn Fn(Field) -> bool,
) -> Vec<Doubt> {
    let (map, mut doubts) = (&table.at(line.row).map, Vec::new());
    for field in [Field::Mounting, Field::Condition, Field::RequiredLife] {
        if let Some(col) = map.col(field).filter(|_| is_open(field)) {
            let meanings = table.stated.for_empty(field);
            let doubt =
                |meanings| Doubt::new(Concern::Empty(field), Fact { meanings, ..Fact::default() });
            doubts.extend(
                (!meanings.is_empty()).then(|| doubt(meanings).at(table.cell_name(line.row, col))),
            );
        }
    }
    let (masses, forces) = (axis.loads.masses.iter(), axis.loads.forces.iter());
    let places = || {
        masses
            .clone()
            .map(|it| it.at_mm)
            .chain(forces.clone().map(|it| it.at_mm))
            .flatten()
            .flatten()
    };
    if places().all(|mm| mm.abs() < 2.0) && places().any(|mm| mm != 0.0) {
        let is_bare = |value: Value<&str>| {
            !value.is_nothing() && !value.shown().contains(char::is_alphabetic)
        };
        let mut positions =
            map.inputs().filter(|it| matches!(it.field, Field::Cg(..) | Field::ForceAt(..)));
        let bare = positions.find(|it| it.unit == Stated::Nothing && is_bare(line.get(it.col)));
        doubts.extend(bare.map(|it| {
            Doubt::new(Concern::Metres, Meaning::Metres).at(table.cell_name(line.row, it.col))
        }));
    }
    doubts
}
