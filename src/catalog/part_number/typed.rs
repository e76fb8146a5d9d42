//! Ratings typed in a row, laid over a catalog entry.

use std::borrow::Cow;

use super::NamedModel;
use super::problem::{Problem, label};
use crate::catalog::entry::{Entry, SharedRules};
use crate::catalog::model::is_basis;
use crate::model::axis::TypedRatings;
use crate::model::field::Field;

/// Marks the edition of a model whose figures the row changed.
const EDITION_MARK: &str = ", with typed ratings";

type EntryField = fn(&mut Entry) -> &mut Option<f64>;

fn numbers(typed: &TypedRatings) -> [(Field, Option<f64>, EntryField); 14] {
    [
        (Field::C, typed.c_n, |entry| &mut entry.c_n),
        (Field::C0, typed.c0_n, |entry| &mut entry.c0_n),
        (Field::T0, typed.t0_nm, |entry| &mut entry.t0_nm),
        (Field::Tx, typed.tx_nm, |entry| &mut entry.tx_nm),
        (Field::Ty, typed.ty_nm, |entry| &mut entry.ty_nm),
        (Field::TDyn, typed.t_dyn_nm, |entry| &mut entry.t_dyn_nm),
        (Field::TlDyn, typed.tl_dyn_nm, |entry| &mut entry.tl_dyn_nm),
        (Field::Basis, typed.basis_km, |entry| &mut entry.basis_km),
        (Field::Bore, typed.bore_mm, |entry| &mut entry.bore_mm),
        (Field::BlockLength, typed.block_length_mm, |entry| &mut entry.length_mm),
        (Field::KLift, typed.k_lift, |entry| &mut entry.k_lift),
        (Field::KSide, typed.k_side, |entry| &mut entry.k_side),
        (Field::K0Lift, typed.k0_lift, |entry| &mut entry.k0_lift),
        (Field::K0Side, typed.k0_side, |entry| &mut entry.k0_side),
    ]
}

fn is_empty(typed: &TypedRatings) -> bool {
    *typed == TypedRatings::default()
}

pub(super) fn validate(typed: &TypedRatings) -> Result<(), Problem> {
    if is_empty(typed) {
        return Ok(());
    }
    for (field, value, _) in numbers(typed) {
        if let Some(value) = value.filter(|value| !value.is_finite() || *value <= 0.0) {
            return Err(Problem::NotPositive { field, value });
        }
    }
    match typed.basis_km {
        Some(km) if !is_basis(km) => Err(Problem::OddBasis { km }),
        _ => Ok(()),
    }
}

/// Whether the ratings make a model without the catalog.
pub(super) fn is_complete(typed: &TypedRatings) -> bool {
    typed.c_n.is_some() && {
        let mut entry = Entry::default();
        apply(typed, &mut entry);
        entry.missing().is_empty()
    }
}

pub(super) fn first_field(typed: &TypedRatings) -> Option<Field> {
    if is_empty(typed) { None } else { apply(typed, &mut Entry::default()).first().map(|c| c.0) }
}

/// Writes the typed cells into the entry. Returns those that differ, each with the number that it
/// replaced.
pub(super) fn apply(typed: &TypedRatings, entry: &mut Entry) -> Vec<(Field, Option<f64>)> {
    fn set<T: Clone + PartialEq>(cell: &mut Option<T>, typed: Option<&T>) -> bool {
        let differs = typed.is_some() && cell.as_ref() != typed;
        if differs {
            *cell = typed.cloned();
        }
        differs
    }
    let mut changed = Vec::new();
    for (field, value, cell) in numbers(typed) {
        let old = *cell(entry);
        if set(cell(entry), value.as_ref()) {
            changed.push((field, old));
        }
    }
    let words = [
        (Field::Family, set(&mut entry.family, typed.family.as_ref())),
        (Field::Element, set(&mut entry.element, typed.element.as_ref())),
        (Field::Rule, set(&mut entry.rule, typed.rule.as_ref())),
        (Field::Size, set(&mut entry.size, typed.size.as_ref())),
    ];
    changed.extend(words.into_iter().filter(|word| word.1).map(|(field, _)| (field, None)));
    changed
}

pub(super) fn lay_over<'a>(
    mut named: NamedModel<'a>,
    typed: &TypedRatings,
) -> Result<NamedModel<'a>, Problem> {
    if is_empty(typed) {
        return Ok(named);
    }
    let mut entry = Entry::of(&named.model);
    let changed = apply(typed, &mut entry);
    let Some(&(field, _)) = changed.first() else { return Ok(named) };
    entry.edition.get_or_insert_default().push_str(EDITION_MARK);
    let name = named.model.name.clone();
    let model =
        entry.into_model(&mut SharedRules::default()).map_err(|flaw| Problem::of(flaw, &name))?;
    let describe = |&(field, old): &(Field, Option<f64>)| match old {
        Some(old) => format!("{} (catalog: {old})", label(field)),
        None => label(field).to_owned(),
    };
    let cells = changed.iter().map(describe).collect();
    named.remarks.push(Problem::Overridden { model: name, cells, field }.into());
    Ok(NamedModel { model: Cow::Owned(model), typed: true, ..named })
}
