//! The input columns, defined once. The reader, the template and the column reference all come
//! from [`COLUMNS`].

pub(crate) mod map;
mod table;
mod vocabulary;

pub(crate) use table::COLUMNS;

pub(crate) use vocabulary::{Fields, Likeness, split_number};

use crate::model::field::{Field, Xyz};
use crate::spreadsheet::units::{Measure, Unit};
use crate::spreadsheet::value::Limits;

/// The sheets on which a column is read.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sheets {
    Axes,
    Cycle,
    Both,
}

/// One input column. Lists of names are parted by `|`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Column {
    /// For a load, that of number 1.
    pub field: Field,
    pub name: &'static str,
    /// The unit when none is stated; empty for none.
    pub unit: &'static str,
    /// What holds when the cell is empty.
    pub default: &'static str,
    /// At most 250 characters, to fit an input message in Excel.
    pub help: &'static str,
    pub group: &'static str,
    /// Visible in the template.
    pub common: bool,
    /// The words of its drop-down list.
    pub choices: &'static [&'static str],
    pub sheet: Sheets,
    /// `None` for text.
    pub limits: Option<Limits>,
    /// Other names that can mean nothing else.
    pub(super) synonyms: &'static str,
    /// Names that count only where the table has no better one, the best first.
    pub(super) loose: &'static str,
    /// Symbols and vague names, which count only with a unit of the right kind.
    pub(super) symbols: &'static str,
}

pub(super) fn names(list: &'static str) -> impl Iterator<Item = &'static str> {
    list.split('|').filter(|name| !name.is_empty())
}

impl Column {
    /// The other headers under which it is read.
    #[cfg(test)]
    pub fn aliases(&self) -> impl Iterator<Item = &'static str> {
        names(self.synonyms).chain(names(self.loose))
    }

    pub fn on_axis_sheet(&self) -> bool {
        self.sheet != Sheets::Cycle
    }

    pub fn on_cycle_sheet(&self) -> bool {
        self.sheet != Sheets::Axes
    }

    /// `None` for text.
    pub(super) fn measure(&self) -> Option<Measure> {
        self.limits?;
        Some(match self.field {
            Field::Quantity | Field::Rails | Field::BlocksPerRail => Measure::of("pcs"),
            Field::RequiredLife => {
                Measure { or: Some(Unit::with_symbol("km")), ..Measure::of(self.unit) }
            }
            Field::CyclesPerMin => Measure::of("1/min"),
            _ => Measure::of(self.unit),
        })
    }
}

/// The number of the load that a field belongs to.
pub(crate) fn load_number(field: Field) -> Option<u16> {
    use Field::{Cg, Force, ForceActs, ForceAt, Mass, MassActs};
    match field {
        Mass(n) | Cg(n, _) | MassActs(n) | Force(n, _) | ForceAt(n, _) | ForceActs(n) => Some(n),
        _ => None,
    }
}

/// The same field of load `n`. Fields that belong to no load stay as they are.
pub(crate) fn with_number(field: Field, n: u16) -> Field {
    match field {
        Field::Mass(_) => Field::Mass(n),
        Field::Cg(_, xyz) => Field::Cg(n, xyz),
        Field::MassActs(_) => Field::MassActs(n),
        Field::Force(_, xyz) => Field::Force(n, xyz),
        Field::ForceAt(_, xyz) => Field::ForceAt(n, xyz),
        Field::ForceActs(_) => Field::ForceActs(n),
        other => other,
    }
}

/// Whether leaving the field out would take load off the guide.
pub(super) fn is_load(field: Field) -> bool {
    use Field::{Cg, Force, ForceAt, Mass, PitchMoment, RollMoment, YawMoment};
    matches!(field, Mass(_) | Cg(..) | Force(..) | ForceAt(..))
        || matches!(field, RollMoment | PitchMoment | YawMoment)
}

pub(crate) fn column(field: Field) -> &'static Column {
    let field = with_number(field, 1);
    let found = COLUMNS.iter().find(|column| column.field == field);
    found.expect("every field has a column")
}

/// "Stroke", "CG 2 X", "Force 2 at X", "Mass 2 acts".
pub(crate) fn column_name(field: Field) -> String {
    let name = column(field).name;
    match (load_number(field), name.split_once(' ')) {
        (None | Some(1), _) => name.to_owned(),
        (Some(n), Some((first, rest))) => format!("{first} {n} {rest}"),
        (Some(n), None) => format!("{name} {n}"),
    }
}

/// "Mass 2 (kg)".
pub(crate) fn header(field: Field) -> String {
    match column(field).unit {
        "" => column_name(field),
        unit => format!("{} ({unit})", column_name(field)),
    }
}

pub(super) fn index(xyz: Xyz) -> usize {
    match xyz {
        Xyz::X => 0,
        Xyz::Y => 1,
        Xyz::Z => 2,
    }
}
