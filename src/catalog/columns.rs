//! The columns of a catalog file. Reading, exporting, comparing and the fingerprint all follow this
//! one table.

use super::entry::Entry;
use super::{Model, Style, word};
use crate::model::kinds::{Element, Family, Rule};
use crate::spreadsheet::records::{Kind, RecordColumn, RecordSpec, RecordValue};

/// A value that a cell of an [`Entry`] can have.
trait EntryCell: Sized {
    fn to_value(&self) -> RecordValue;
    /// The error is what was expected.
    fn from_value(value: &RecordValue) -> Result<Self, &'static str>;
}

impl EntryCell for f64 {
    fn to_value(&self) -> RecordValue {
        RecordValue::Number(*self)
    }

    fn from_value(value: &RecordValue) -> Result<Self, &'static str> {
        match *value {
            RecordValue::Number(number) if number.is_finite() => Ok(number),
            _ => Err("a number"),
        }
    }
}

impl EntryCell for String {
    fn to_value(&self) -> RecordValue {
        RecordValue::Text(self.clone())
    }

    fn from_value(value: &RecordValue) -> Result<Self, &'static str> {
        const LONGEST: usize = 250;
        Some(shown(value)).filter(|text| text.chars().count() <= LONGEST).ok_or("a shorter text")
    }
}

macro_rules! word_cells {
    ($($kind:ty: $expected:literal,)*) => {$(
        impl EntryCell for $kind {
            fn to_value(&self) -> RecordValue {
                RecordValue::Text(word(self))
            }

            fn from_value(value: &RecordValue) -> Result<Self, &'static str> {
                let typed = shown(value).to_lowercase().replace([' ', '_'], "-");
                serde_json::from_value(typed.trim_end_matches('s').into()).map_err(|_| $expected)
            }
        }
    )*};
}

word_cells! {
    Family: "rail, crossed-roller, ball-slide, ball-spline, bushing, rotary-bushing or flat-cage",
    Element: "ball or roller",
    Rule: "iko, iko-side, sum, half, rexroth, radial or flat",
    Style: "square, flange or side",
}

type Get = fn(&Entry) -> Option<RecordValue>;
type Set = fn(&mut Entry, &RecordValue) -> Result<(), &'static str>;

macro_rules! columns {
    ($($field:ident $kind:ident $aliases:expr;)*) => {
        const COLUMNS: &[RecordColumn] = &[$(
            RecordColumn { name: stringify!($field), aliases: &$aliases, kind: Kind::$kind },
        )*];
        const ACCESS: &[(Get, Set)] = &[$((
            |entry| entry.$field.as_ref().map(EntryCell::to_value),
            |entry, value| EntryCell::from_value(value).map(|value| entry.$field = Some(value)),
        ),)*];
    };
}

columns! {
    maker Text ["[catalog.maker]"];
    series Text ["[catalog.series]"];
    model Text ["[catalog.model]", "[catalog.number]"];
    family Text [];
    element Text ["[catalog.element]"];
    size Text ["[catalog.size]"];
    basis_km Distance ["[catalog.basis]"];
    c_n Force ["[catalog.C]"];
    c0_n Force ["[catalog.C0]"];
    t0_nm Moment [];
    tx_nm Moment [];
    ty_nm Moment [];
    t_dyn_nm Moment [];
    tl_dyn_nm Moment [];
    rule Text [];
    k_lift Number [];
    k_side Number [];
    k0_lift Number [];
    k0_side Number [];
    preload_classes Text [];
    style Text [];
    height_mm Length [];
    width_mm Length [];
    length_mm Length ["[catalog.length]"];
    holes_across_mm Length [];
    holes_along_mm Length [];
    rail_width_mm Length [];
    rail_pitch_mm Length [];
    block_kg Mass ["[catalog.block mass]"];
    rail_kg_per_m MassPerLength ["[catalog.rail mass]"];
    bore_mm Length [];
    max_stroke_mm Length [];
    allowable_load_n Force [];
    edition Text [];
    page Text [];
    price Money ["[catalog.price]"];
    rail_price_per_m Money ["[catalog.rail price]"];
    currency Text ["[catalog.currency]"];
    unit Text ["[catalog.unit]"];
}

/// What the reader of workbooks needs to know to read a catalog.
pub(crate) const RECORD_SPEC: RecordSpec = RecordSpec { columns: COLUMNS, key: "model" };

/// A model's cells, in the order of [`RECORD_SPEC`].
pub(crate) fn cells(model: &Model) -> Vec<Option<RecordValue>> {
    let entry = Entry::of(model);
    ACCESS.iter().map(|(get, _)| get(&entry)).collect()
}

/// Writes a cell into an entry. The error says what was found and what is expected.
pub(super) fn set(entry: &mut Entry, column: usize, value: &RecordValue) -> Result<(), String> {
    let (RecordColumn { name, kind, .. }, (_, set)) = (&COLUMNS[column], ACCESS[column]);
    let may_be_zero = *kind == Kind::Money || name.starts_with("holes_");
    let result = match *value {
        RecordValue::Number(km) if *kind == Kind::Distance && !super::model::is_basis(km) => {
            Err("50 or 100, the distance in km for which the maker states C")
        }
        RecordValue::Number(number) if number < 0.0 && may_be_zero => Err("0 or more"),
        RecordValue::Number(number) if number <= 0.0 && !may_be_zero => {
            Err("a number above 0, or leave it empty")
        }
        _ => set(entry, value),
    };
    let found = || super::cell_text::excerpt(&shown(value));
    result.map_err(|expected| format!("{name} is \"{}\". Write {expected}", found()))
}

/// A cell as plain text.
pub(crate) fn shown(value: &RecordValue) -> String {
    match value {
        RecordValue::Text(text) => text.clone(),
        RecordValue::Number(number) => number.to_string(),
    }
}
