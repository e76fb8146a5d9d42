//! Other guides for an axis: the one to recommend, and other makers' drop-in equivalents.

use super::choose::Search;
use super::preload::{self, force_n};
use crate::catalog::{Catalog, Level, Model, OrderCode, Style};
use crate::model::kinds::Family;
use crate::sizing::checks::failure;
use crate::sizing::checks::safety::Safety;
use crate::sizing::judge::Depth;
use crate::sizing::mechanics::envelope::{Demand, Envelope};
use crate::sizing::mechanics::trial::Trial;
use crate::sizing::outcome::{Alternative, Recommendation, Verdict};

/// For a failing guide, the best of its series and style, else of its maker, else of any.
/// For a passing one, a smaller rail of its series.
pub(crate) fn recommend<'c>(
    envelope: &Envelope,
    own: &Model,
    level: Option<Level>,
    rail_mm: Option<f64>,
    passes: bool,
    catalog: &'c Catalog,
) -> Option<Recommendation<'c>> {
    let loaded = envelope.loaded;
    let search = Search::new(envelope, level, catalog.has_prices());
    let series = catalog.series_smallest_first(own).filter(|model| search.admits(model, true));
    let same_style = |model: &&Model| model.style == own.style;
    let guide = if passes {
        let own_width_mm = own.rail_width_mm.filter(|_| own.family == Family::Rail)?;
        let smaller = series.take_while(|model| model.rail_width_mm < Some(own_width_mm));
        let other_style = |model: &&Model| !same_style(model) && model.style != Some(Style::Side);
        (search.best(smaller.clone().filter(same_style)))
            .or_else(|| search.best(smaller.filter(other_style)))?
    } else {
        let any = catalog.family_smallest_first(own.family).filter(|m| search.admits(m, false));
        (search.best(series.filter(same_style)))
            .or_else(|| search.best(any.clone().filter(|model| model.maker == own.maker)))
            .or_else(|| search.best(any.filter(|model| model.maker != own.maker)))?
    };
    let new = guide.model;
    // A dimension that is not published may differ.
    let differs = |of: fn(&Model) -> Option<f64>| of(own).is_none() || of(own) != of(new);
    let changes = [
        ("rail", own.family == Family::Rail && differs(|m| m.rail_width_mm)),
        ("height", differs(|m| m.height_mm)),
        ("width", differs(|m| m.width_mm)),
        (
            "holes",
            own.style != new.style
                || differs(|m| m.holes_across_mm)
                || differs(|m| m.holes_along_mm),
        ),
    ];
    let changes = changes.map(|(name, differs)| (differs && own.name != new.name).then_some(name));
    let needs_longer_rail =
        rail_mm.is_some_and(|mm| mm < loaded.shortest_rail_mm(guide.model.length_mm) - 1e-9);
    Some(Recommendation { guide, changes, needs_longer_rail })
}

/// Each is sized by its own maker's rule, on a rail as long as the row's and at its preload level.
pub(crate) fn equivalents<'c>(
    envelope: &Envelope,
    own: &Model,
    level: Option<Level>,
    rail_mm: Option<f64>,
    depth: Depth,
    catalog: &'c Catalog,
) -> Vec<Alternative<'c>> {
    let loaded = envelope.loaded;
    let code = OrderCode { rail_mm, ..OrderCode::default() };
    let required_km = loaded.required_life.map(|life| envelope.km(life));
    let at_a_glance = |model: &Model, preload| {
        let life_km = required_km.unwrap_or(model.basis_km)?;
        let demand = Demand { fs: Safety::of(loaded, model).required, life_km };
        if model.rules.max_acceleration_m_s2.is_none()
            && envelope.clears(model, force_n(model, preload), demand)
        {
            Some(failure::of_fit(loaded, model, &code).is_empty())
        } else {
            envelope.rules_out(model, demand, 1.0).then_some(false)
        }
    };
    let verdict = |passes| if passes { Verdict::Pass } else { Verdict::Fail };
    let size = |model: &'c Model| {
        let preload = level.and_then(|level| preload::at_least(model, level));
        if depth == Depth::Verdicts
            && let Some(passes) = at_a_glance(model, preload)
        {
            return Alternative { model, preload, verdict: verdict(passes), figures: None };
        }
        let Ok(trial) = Trial::new(loaded, model) else {
            return Alternative { model, preload, verdict: Verdict::Error, figures: None };
        };
        let (_, life) = trial.life(force_n(model, preload));
        let required = (trial.safety.required, loaded.required_life);
        let passes = failure::of_load(&trial, preload, &life, required).is_empty()
            && failure::of_fit(loaded, model, &code).is_empty();
        Alternative {
            model,
            preload,
            verdict: verdict(passes),
            figures: Some((life, trial.fs().1)),
        }
    };
    let models = catalog.equivalents(own);
    let mut sized = Vec::with_capacity(models.size_hint().1.unwrap_or(0));
    sized.extend(models.map(size));
    sized
}
