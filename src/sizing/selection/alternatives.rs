//! Other guides for an axis: the one to recommend, and other makers' drop-in equivalents.

use super::choose::Search;
use super::preload;
use crate::catalog::{Catalog, Level, Model, OrderCode, Style};
use crate::model::kinds::Family;
use crate::sizing::checks::verdict::{self, Demand};
use crate::sizing::mechanics::envelope::Envelope;
use crate::sizing::mechanics::trial::Trial;
use crate::sizing::outcome::{Alternative, Recommendation, Verdict};

/// How much is worked out for the drop-in equivalents, of which an axis may have dozens.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Depth {
    Verdicts,
    Figures,
}

/// The row's guide, for which others are sought.
pub(crate) struct Comparison<'a, 'c> {
    pub envelope: &'a Envelope<'a>,
    pub named: &'a Model,
    pub level: Option<Level>,
    pub rail_mm: Option<f64>,
    pub catalog: &'c Catalog,
}

/// For a failing guide, the best of its series and style, else of its maker, else of any.
/// For a passing one, a smaller rail of its series.
pub(crate) fn recommend<'c>(row: &Comparison<'_, 'c>, passes: bool) -> Option<Recommendation<'c>> {
    let Comparison { envelope, named, level, rail_mm, catalog } = *row;
    let search = Search::new(envelope, level, catalog.has_prices());
    let series = catalog.series_smallest_first(named).filter(|model| search.admits(model, true));
    let same_style = |model: &&Model| model.style == named.style;
    let guide = if passes {
        let named_width_mm = named.rail_width_mm.filter(|_| named.family == Family::Rail)?;
        let smaller = series.take_while(|model| model.rail_width_mm < Some(named_width_mm));
        let other_style = |model: &&Model| !same_style(model) && model.style != Some(Style::Side);
        (search.best(smaller.clone().filter(same_style)))
            .or_else(|| search.best(smaller.filter(other_style)))?
    } else {
        let any = catalog.family_smallest_first(named.family).filter(|m| search.admits(m, false));
        (search.best(series.filter(same_style)))
            .or_else(|| search.best(any.clone().filter(|model| model.maker == named.maker)))
            .or_else(|| search.best(any.filter(|model| model.maker != named.maker)))?
    };
    let new = guide.model;
    // A dimension that is not published may differ.
    let differs = |of: fn(&Model) -> Option<f64>| of(named).is_none() || of(named) != of(new);
    let holes = differs(|m| m.holes_across_mm) || differs(|m| m.holes_along_mm);
    let changes = [
        ("rail", named.family == Family::Rail && differs(|m| m.rail_width_mm)),
        ("height", differs(|m| m.height_mm)),
        ("width", differs(|m| m.width_mm)),
        ("holes", holes || named.style != new.style),
    ];
    let changes =
        changes.map(|(name, differs)| (differs && named.name != new.name).then_some(name));
    let needs_longer_rail =
        rail_mm.is_some_and(|mm| mm < envelope.loaded.shortest_rail_mm(new.length_mm) - 1e-9);
    Some(Recommendation { guide, changes, needs_longer_rail })
}

/// Each is sized by its own maker's rule, on a rail as long as the row's and at its preload level.
pub(crate) fn equivalents<'c>(row: &Comparison<'_, 'c>, depth: Depth) -> Vec<Alternative<'c>> {
    let Comparison { envelope, named, level, rail_mm, catalog } = *row;
    let loaded = envelope.loaded;
    let code = OrderCode { rail_mm, ..OrderCode::default() };
    let size = |model: &'c Model| {
        let preload = level.and_then(|level| preload::at_least(model, level));
        if depth == Depth::Verdicts
            && let Some(passes) = verdict::without_trial(envelope, model, preload, &code)
        {
            return Alternative { model, preload, verdict: Verdict::of(passes), figures: None };
        }
        let Ok(trial) = Trial::new(loaded, model) else {
            return Alternative { model, preload, verdict: Verdict::Error, figures: None };
        };
        let judged = verdict::judge(&trial, preload, &code, Demand::of_row(loaded, model));
        let verdict = Verdict::of(judged.failures.is_empty());
        Alternative { model, preload, verdict, figures: Some((judged.life, judged.fs)) }
    };
    let models = catalog.equivalents(named);
    let mut sized = Vec::with_capacity(models.size_hint().1.unwrap_or(0));
    sized.extend(models.map(size));
    sized
}
