//! Headers that are nearly those of an input.

use crate::input::columns::{Fields, split_number};
use crate::model::field::Field;
use crate::spreadsheet::header::{Parts, Vocabulary};
use crate::spreadsheet::limits::MAX_LOADS;
use crate::spreadsheet::text;

/// Fields without which the verdict stays the same.
pub(crate) fn is_record(field: Field) -> bool {
    use Field::*;
    matches!(
        field,
        Axis | Machine
            | Quantity
            | Maker
            | Application
            | Accuracy
            | Size
            | MachinesBuilt
            | Engineer
            | Status
            | AlternativeTo
    )
}

fn keys(header: &str) -> [String; 2] {
    let parts = Parts::of(header);
    [text::key(&parts.name), text::key(parts.without_unit().0)]
}

/// The input that the header names too vaguely to be read, or beside a better column.
pub(crate) fn vaguely_named(names: &Fields, header: &str) -> Option<Field> {
    let find = |key: &str| Some(names.find(key)?.0);
    let keys = keys(header);
    keys.iter()
        .find_map(|key| find(key))
        .or_else(|| find(keys[1].strip_suffix('s').filter(|it| it.len() > 3)?))
}

/// The input whose name the header is with a typo, or with a number that it cannot take.
/// `has` tells whether the table has that input.
pub(crate) fn mistyped(names: &Fields, header: &str, has: &dyn Fn(Field) -> bool) -> Option<Field> {
    let sorted = |text: &str| {
        let mut letters: Vec<char> = text.chars().collect();
        letters.sort_unstable();
        letters.dedup();
        letters
    };
    let wanted = |field: Field| {
        field.load_number().is_some() || field.is_load() || !(has(field) || field.is_placement())
    };
    keys(header).iter().filter(|key| !key.is_empty() && key.len() < 100).find_map(|key| {
        let (typed, number) = split_number(key);
        let is_near = |meant: &str, field: Field| {
            let length = meant.chars().count();
            if meant.is_ascii() && length < 4 {
                // One letter off would be any other short word.
                field.is_load() && typed.len() >= 3 && sorted(&typed) == sorted(meant)
            } else {
                let starts_alike = typed.chars().next() == meant.chars().next();
                length >= 3
                    && text::is_typo(&typed, meant)
                    && (starts_alike || length >= 6 || sorted(&typed) == sorted(meant))
            }
        };
        let near =
            names.exact_keys().filter(|&(meant, field)| is_near(meant, field) && wanted(field));
        let (_, field) = near.min_by_key(|(meant, _)| strsim::osa_distance(&typed, meant))?;
        Some(field.with_number(number.filter(|it| (1..=MAX_LOADS).contains(it)).unwrap_or(1)))
    })
}
