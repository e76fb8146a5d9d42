//! Chooses a guide for a row that names none, or only a maker, a series or a size.

use super::advice::Alternative;
use super::candidates::is_near_in_size;
use super::preload;
use super::search::{Search, Tried};
use crate::catalog::{Catalog, Level, Model, Scope};
use crate::model::axis::Axis;
use crate::model::kinds::{Element, Family};
use crate::sizing::checks::classes::offers_accuracy;
use crate::sizing::checks::safety::is_machine_tool;
use crate::sizing::diagnostics::refusal::Refusal;

pub(crate) enum Choice<'c> {
    Passes(Alternative<'c>),
    /// Nothing passes, and this comes nearest.
    Nearest(Tried<'c>),
}

/// A model that stands for the scope: a rail if it holds one. All candidates are of its family.
pub(crate) fn representative<'c>(
    catalog: &'c Catalog,
    scope: &Scope,
) -> Result<&'c Model, Refusal> {
    let mut models = catalog.family_smallest_first(Family::Rail).chain(catalog.models());
    models.find(|model| scope.contains(model)).ok_or(Refusal::NoCandidate { level: None })
}

/// The level of a class stated for a guide that is yet to be chosen, in any maker's symbol.
pub(crate) fn stated_level(
    axis: &Axis,
    catalog: &Catalog,
    scope: &Scope,
) -> Result<Option<Level>, Refusal> {
    let Some(text) = &axis.preload else { return Ok(None) };
    let by_symbol = || {
        // Makers share symbols: C0 is THK's heaviest class and Rexroth's lightest.
        let level = |model: &Model| Some(model.preload_class(text)?.level);
        let models = || catalog.models().iter();
        let usual = || models().filter(|model| model.rules.commonly_stocked);
        (usual().filter(|model| scope.contains(model)).find_map(level))
            .or_else(|| models().filter(|model| scope.contains(model)).find_map(level))
            .or_else(|| usual().chain(models()).find_map(level))
    };
    preload::level_named(text).or_else(by_symbol).map(Some).ok_or_else(|| {
        let offered = ["none", "light", "medium", "heavy", "or a maker's symbol"];
        Refusal::UnknownPreload { found: text.clone(), offered: offered.map(Into::into).into() }
    })
}

pub(crate) fn choose<'c>(
    search: &Search,
    catalog: &'c Catalog,
    scope: &Scope,
    family: Family,
) -> Result<Choice<'c>, Refusal> {
    let (suitability, series_named) = (search.suitability, !scope.series.is_empty());
    let suits = |model: &Model| match series_named {
        true => suitability.is_wide_enough(model),
        false => suitability.suits(model),
    };
    let in_scope = || catalog.family_smallest_first(family).filter(|model| scope.contains(model));
    // A size that is asked for is given, even where we would not choose it.
    let insists = scope.size.is_some() && !in_scope().any(suits);
    let candidates = in_scope().filter(|model| insists || suits(model));
    let accuracy = search.envelope.loaded.axis.accuracy.as_deref();
    let usual = candidates.clone().filter(|model| {
        (series_named || model.rules.commonly_stocked)
            && !suitability.is_last_resort(model)
            && accuracy.is_none_or(|class| offers_accuracy(model, class))
    });
    let Some(smallest) = search.best(usual.clone()).or_else(|| search.best(candidates.clone()))
    else {
        return search.nearest(candidates).map(Choice::Nearest);
    };
    let near = usual.filter(|model| is_near_in_size(model, smallest.model));
    let mut best = smallest;
    if best.model.price.is_none() && family == Family::Rail {
        // Without a price to go by, rollers and rare block types are taken to cost more.
        if best.model.element == Element::Roller && !is_machine_tool(search.envelope.loaded) {
            best =
                search.best(near.clone().filter(|it| it.element == Element::Ball)).unwrap_or(best);
        }
        if !best.model.rules.commonly_stocked {
            let same_rail = near.clone().filter(|it| it.rail_width_mm == best.model.rail_width_mm);
            best = search.best(same_rail.filter(|it| it.rules.commonly_stocked)).unwrap_or(best);
        }
    }
    let firm = Search { keeps_preload: true, ..*search };
    if search.is_too_light(best.model, best.preload) {
        best = firm.best(near.clone()).unwrap_or(best);
    }
    let clean = Search { is_clean: true, ..firm };
    if family == Family::Rail && !clean.holds_under(search.envelope.loaded, &best) {
        best = clean.best(near.filter(|it| it.element == best.model.element)).unwrap_or(best);
    }
    Ok(Choice::Passes(best))
}
