//! Other guides for a row that names one: the nearest that passes, a smaller one, and drop-ins.

use std::cell::LazyCell;

use super::advice::{Alternative, Dimensions, Purpose, Recommendation};
use super::candidates::{is_near_in_size, is_no_smaller, is_rated_for, is_same_size, relatives};
use super::preload;
use super::search::{Search, alternative};
use crate::catalog::{ApplicationKind, Catalog, Level, Model, OrderCode, PreloadClass};
use crate::model::axis::Condition;
use crate::model::kinds::{Element, Family};
use crate::sizing::checks::demand::Demand;
use crate::sizing::checks::failure::Failure;
use crate::sizing::checks::limits::SLACK;
use crate::sizing::checks::verdict::{self, Specification, Verdict};
use crate::sizing::checks::warnings::short_stroke;
use crate::sizing::mechanics::envelope::Envelope;
use crate::sizing::mechanics::equivalent::preload_n;
use crate::sizing::mechanics::loaded::Loaded;
use crate::sizing::mechanics::stiffness::{self, LOW_ESTIMATE};
use crate::sizing::mechanics::trial::Trial;

/// A smaller guide must reach this many times the required life.
const SMALLER_LIFE_FACTOR: f64 = 2.0;

/// How much is worked out for the drop-in equivalents, of which an axis may have dozens.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Depth {
    /// Nothing at all: it is only asked whether the row can be sized.
    Errors,
    Verdicts,
    Figures,
}

/// The row's guide, for which others are sought.
pub(crate) struct Comparison<'a, 'c> {
    pub envelope: &'a Envelope<'a>,
    pub trial: &'a Trial<'a>,
    pub spec: Specification<'a>,
    pub catalog: &'c Catalog,
}

impl<'a, 'c> Comparison<'a, 'c> {
    pub(crate) fn search(&self) -> Search<'a> {
        let level = self.spec.class.map(|class| class.level);
        let search = Search::new(self.envelope, level, self.catalog.has_prices());
        Search { stiffness_share: self.stiffness_share(), ..search }
    }

    /// Where the typed stiffness is far below our estimate, other estimates are trusted no more.
    pub(crate) fn stiffness_share(&self) -> f64 {
        let (trial, spec) = (self.trial, self.spec);
        let typed_share = spec.block_stiffness_n_um.and_then(|typed| {
            let class = spec.class_for_stiffness(trial);
            Some(typed / stiffness::estimate(trial.model, class, trial.working_static_n())?)
        });
        typed_share.map_or(LOW_ESTIMATE, |share| share.min(LOW_ESTIMATE))
    }

    /// What must change in the row for `model` to run on the layout of `loaded`.
    pub(crate) fn needs(&self, loaded: &Loaded, model: &Model) -> Dimensions {
        let (old, new) = (&self.envelope.loaded.layout, &loaded.layout);
        let changed = |old: f64, new: f64| (old != new).then_some(new);
        let shortest_mm = loaded.shortest_rail_mm(model.length_mm) - SLACK;
        Dimensions {
            block_spacing_mm: changed(old.block_spacing_mm, new.block_spacing_mm),
            inner_spacing_mm: new.inner_spacing_mm.filter(|&mm| Some(mm) != old.inner_spacing_mm),
            rail_spacing_mm: changed(old.rail_spacing_mm, new.rail_spacing_mm),
            rail_mm: self
                .spec
                .code
                .rail_mm
                .filter(|&mm| mm < shortest_mm)
                .map(|_| shortest_mm.ceil()),
        }
    }

    pub(crate) fn recommend(&self, guide: Alternative<'c>, purpose: Purpose) -> Recommendation<'c> {
        let needs = self.needs(self.envelope.loaded, guide.model);
        Recommendation::new(guide, purpose, self.trial.model, needs)
    }

    /// The models of the row's series and style that are no smaller: a longer block on the same
    /// rail, then the next sizes.
    pub(crate) fn larger_relatives(&self) -> Vec<&'c Model> {
        relatives(self.catalog, self.trial.model, |model| is_no_smaller(model, self.trial.model))
    }

    /// The passing guide that changes least. A limit such as the temperature holds for a whole
    /// series, so past one of the `broken` the search starts with the drop-ins and the same size.
    pub(crate) fn nearest_passing(
        &self,
        search: &Search,
        broken: &[Failure],
    ) -> Option<Alternative<'c>> {
        let (named, catalog) = (self.trial.model, self.catalog);
        let allows = |model: &&Model| {
            broken.iter().all(|limit| is_rated_for(model, limit))
                && (!model.rules.miniature || search.suitability.is_wide_enough(model))
        };
        let any = catalog.family_smallest_first(named.family).filter(|model| {
            search.suitability.suits(model)
                && (!model.rules.supplementary || model.maker == named.maker)
                && is_no_smaller(model, named)
                && model.name != named.name
                && allows(model)
        });
        let stocked = any.clone().filter(|model| model.rules.commonly_stocked);
        let is_alike =
            |model: &&Model| (model.style, model.element) == (named.style, named.element);
        let in_series =
            || self.larger_relatives().into_iter().filter(allows).find_map(|m| search.passing(m));
        let drop_in = || search.best(self.drop_ins().into_iter().filter(allows));
        let same_size = || {
            let sized = stocked.clone().filter(|model| is_same_size(model, named));
            search.best(sized.clone().filter(is_alike)).or_else(|| search.best(sized))
        };
        let near = match broken.is_empty() {
            true => in_series().or_else(drop_in),
            false => drop_in().or_else(same_size).or_else(in_series),
        };
        let of_maker = stocked.clone().filter(|model| model.maker == named.maker);
        near.or_else(|| search.best(of_maker.filter(is_alike)))
            .or_else(|| search.best(stocked.clone()))
            .or_else(|| search.best(any.filter(|model| !model.rules.commonly_stocked)))
    }

    /// The commonly stocked first, and among them those with the same rolling element.
    fn drop_ins(&self) -> Vec<&'c Model> {
        let named = self.trial.model;
        let mut models: Vec<_> = self.catalog.equivalents(named).collect();
        models.retain(|model| !model.rules.only_when_named);
        models.sort_by_key(|model| (!model.rules.commonly_stocked, model.element != named.element));
        models
    }

    /// The nearest guide that holds both the life and the preload that the machine calls for.
    /// The row's guide carries its loads, so one that fits the same holes goes before a larger one.
    pub(crate) fn holding_preload(&self) -> Option<Alternative<'c>> {
        let search = Search { level: None, keeps_preload: true, ..self.search() };
        let mut near = self.larger_relatives();
        near.retain(|model| model.rail_width_mm == self.trial.model.rail_width_mm);
        near.extend(self.drop_ins());
        (near.into_iter().find_map(|model| search.passing(model)))
            .or_else(|| self.nearest_passing(&search, &[]))
    }

    /// A narrower rail of the same series, where loads alone decide or the deflection is checked.
    pub(crate) fn smaller(&self) -> Option<Alternative<'c>> {
        let (loaded, named, axis) =
            (self.envelope.loaded, self.trial.model, self.envelope.loaded.axis);
        // A firm preload is ordered for stiffness. So are rollers, unless the row says otherwise.
        let is_general = match axis.application {
            Some(_) => loaded.application.is_some_and(|it| it.kind == ApplicationKind::General),
            None => named.element == Element::Ball,
        };
        let is_firm = self.spec.class.is_some_and(|class| class.level >= Level::Medium);
        let is_plain = is_general && axis.condition == Condition::Normal && !is_firm;
        // Neither a press's blows nor the wear of a short stroke are in the figures.
        let is_harder =
            loaded.application.is_some_and(|it| it.strikes) || short_stroke(self.trial).is_some();
        let is_checked = is_plain || axis.max_deflection_um.is_some();
        if named.family != Family::Rail || !is_checked || is_harder {
            return None;
        }
        let search = Search {
            keeps_preload: true,
            is_clean: true,
            life_factor: SMALLER_LIFE_FACTOR,
            ..self.search()
        };
        let suitability = search.suitability;
        let candidates = relatives(self.catalog, named, |model| {
            model.rail_width_mm < named.rail_width_mm
                && suitability.is_wide_enough(model)
                && !suitability.is_slight(model)
                // A push of this size loads the blocks as soon as it strays from the drive's line.
                && loaded.along_by_phase_n().flatten().all(|n| n.abs() < model.c_n)
                && (suitability.allows_miniature || !model.rules.miniature)
                && is_near_in_size(model, named)
        });

        let reversed = LazyCell::new(|| loaded.with_forces_reversed());
        let mut passing = candidates.into_iter().filter_map(|model| search.passing(model));
        passing.find(|guide| {
            !loaded.has_forces()
                || reversed.as_ref().is_some_and(|it| search.holds_under(it, guide))
        })
    }

    /// Each is sized by its own maker's rule, on the row's rail length and at its preload level.
    pub(crate) fn equivalents(
        &self,
        depth: Depth,
        suggested: Option<Level>,
    ) -> Vec<Alternative<'c>> {
        let loaded = self.envelope.loaded;
        let code = OrderCode { rail_mm: self.spec.code.rail_mm, ..OrderCode::default() };
        let in_class = |model: &'c Model, preload: Option<&'c PreloadClass>, depth| {
            let spec = Specification::of(preload, &code);
            let bare =
                |verdict| Alternative { model, preload, as_ordered: None, verdict, figures: None };
            if depth == Depth::Verdicts
                && let Some(passes) = verdict::without_trial(self.envelope, model, spec)
            {
                return bare(Verdict::of(passes));
            }
            Trial::new(loaded, model).map_or(bare(Verdict::Error), |trial| {
                alternative(
                    model,
                    preload,
                    &verdict::judge(&trial, spec, Demand::of_row(loaded, model)),
                )
            })
        };
        let stated = self.spec.class.map(|class| class.level);
        let size = |model: &'c Model| {
            let at = |level: Option<Level>| preload::at_least(model, level?);
            let sized = in_class(model, at(stated), depth);
            let as_ordered = at(stated.or(suggested)).filter(|&class| {
                let changes_nothing =
                    preload_n(model, Some(class)) == 0.0 && loaded.axis.max_deflection_um.is_none();
                sized.verdict == Verdict::Pass
                    && (stated.is_some()
                        || changes_nothing
                        || in_class(model, Some(class), Depth::Verdicts).verdict == Verdict::Pass)
            });
            Alternative { as_ordered, ..sized }
        };
        let models = self.catalog.equivalents(self.trial.model);
        let mut sized = Vec::with_capacity(models.size_hint().1.unwrap_or(0));
        sized.extend(models.map(size));
        sized
    }
}
