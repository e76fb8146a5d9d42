//! How an edition says that a user's file has changed or added a model.

use super::entry::Entry;
use super::{Catalog, Model};

/// Names the user's file in the edition, so that changed figures do not pass for the maker's.
pub(super) fn mark_edition(model: &mut Model, old: Option<&Model>, file: &str) {
    let builtin = Catalog::builtin();
    let figures = |model: &Model| Entry {
        price: None,
        rail_price_per_m: None,
        currency: None,
        edition: None,
        page: None,
        ..Entry::of(model)
    };
    let is_builtin_edition = || builtin.models().iter().any(|m| m.edition == model.edition);
    let has_builtin_figures =
        || builtin.models().iter().any(|m| m.name == model.name && figures(m) == figures(model));
    let kept = old.filter(|old| old.edition == model.edition);
    let mark = match old {
        None => (model.edition.is_empty() || is_builtin_edition()).then_some("added"),
        Some(old) if figures(model) == figures(old) => None,
        _ => (kept.is_some() || (is_builtin_edition() && !has_builtin_figures()))
            .then_some("changed"),
    };
    model.stated_edition_len = kept.unwrap_or(model).stated_edition_len;
    match (mark, model.stated_edition()) {
        (None, _) => {}
        (Some(_), "") => model.edition = file.to_owned(),
        (Some(mark), stated) => model.edition = format!("{stated}, {mark} in {file}"),
    }
}
