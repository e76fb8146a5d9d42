//! Tries candidates on an axis, each in the class that it would be ordered in.

use std::borrow::Cow;

use super::advice::Alternative;
use super::candidates::{Suitability, is_near_in_size};
use super::preload::{self, Reason};
use crate::catalog::{Level, Model, OrderCode, PreloadClass};
use crate::model::axis::Life;
use crate::model::kinds::Family;
use crate::model::remark::Severity;
use crate::sizing::checks::demand::{Demand, USUAL_LIFE_H, USUAL_LIFE_KM};
use crate::sizing::checks::failure::{Failure, Measure};
use crate::sizing::checks::limits;
use crate::sizing::checks::safety::Safety;
use crate::sizing::checks::verdict::{self, Judgement, Specification, Verdict};
use crate::sizing::checks::warnings;
use crate::sizing::diagnostics::refusal::Refusal;
use crate::sizing::mechanics::envelope::Envelope;
use crate::sizing::mechanics::equivalent::preload_n;
use crate::sizing::mechanics::loaded::Loaded;
use crate::sizing::mechanics::stiffness::LOW_ESTIMATE;
use crate::sizing::mechanics::trial::Trial;
use crate::sizing::moment_ratings::completed;

/// A candidate as tried, and the first thing that holds it back.
pub(crate) struct Tried<'c> {
    pub guide: Alternative<'c>,
    pub failure: Option<Failure>,
    /// The share of the load that it could take: 1 just passes.
    reserve: f64,
}

#[derive(Clone, Copy)]
pub(crate) struct Search<'a> {
    pub envelope: &'a Envelope<'a>,
    pub suitability: Suitability,
    /// The level of the class that the row states. Without one, the suggested class is taken.
    pub level: Option<Level>,
    /// The suggested class must be as firm as the application or shock calls for.
    pub keeps_preload: bool,
    /// The guide must pass without a warning of its own.
    pub is_clean: bool,
    /// The life must reach this many times what is required.
    pub life_factor: f64,
    /// The share of an estimated stiffness that is counted on.
    pub stiffness_share: f64,
    pub has_prices: bool,
}

impl<'a> Search<'a> {
    pub(crate) fn new(envelope: &'a Envelope<'a>, level: Option<Level>, has_prices: bool) -> Self {
        Self {
            envelope,
            suitability: Suitability::of(envelope.loaded),
            level,
            keeps_preload: false,
            is_clean: false,
            life_factor: 1.0,
            stiffness_share: LOW_ESTIMATE,
            has_prices,
        }
    }

    pub(crate) fn offers_level(&self, model: &Model) -> bool {
        self.level.is_none_or(|level| model.preloads.iter().any(|class| class.level == level))
    }

    /// The first candidate that passes, or the cheapest with a price that is near it in size.
    pub(crate) fn best<'c>(
        &self,
        smallest_first: impl Iterator<Item = &'c Model> + Clone,
    ) -> Option<Alternative<'c>> {
        let smallest = smallest_first.clone().find_map(|model| self.passing(model))?;
        if !self.has_prices {
            return Some(smallest);
        }
        let with_cost = |model| Some((self.cost(model)?, model));
        let mut priced: Vec<_> = smallest_first.filter_map(with_cost).collect();
        priced.retain(|(_, model)| is_near_in_size(model, smallest.model));
        priced.sort_by(|a, b| a.0.total_cmp(&b.0));
        priced.into_iter().find_map(|(_, model)| self.passing(model)).or(Some(smallest))
    }

    /// The candidate that comes nearest to passing, those that fit before those that do not.
    pub(crate) fn nearest<'c>(
        &self,
        smallest_first: impl DoubleEndedIterator<Item = &'c Model> + Clone,
    ) -> Result<Tried<'c>, Refusal> {
        let mut refusal = Refusal::NoCandidate { level: self.level.map(preload::level_word) };
        let mut nearest: Option<Tried> = None;
        let smallest_first = smallest_first.filter(|model| self.offers_level(model));
        for model in smallest_first.clone().rev().filter(|model| self.fits(model)) {
            let to_beat = nearest.as_ref().map_or(0.0, |tried| tried.reserve);
            if self.may_reach(model, to_beat) {
                match self.try_model(model) {
                    Ok(tried) if tried.reserve >= to_beat => nearest = Some(tried),
                    Ok(_) => {}
                    Err(found) => refusal = found,
                }
            }
        }
        if let Some(nearest) = nearest {
            return Ok(nearest);
        }
        // None fits: the smallest that carries the load shows best what is in the way.
        for model in smallest_first {
            match self.try_model(model) {
                Ok(tried) if tried.reserve >= 1.0 => return Ok(tried),
                Ok(tried) if nearest.as_ref().is_none_or(|best| tried.reserve > best.reserve) => {
                    nearest = Some(tried);
                }
                Ok(_) => {}
                Err(found) => refusal = found,
            }
        }
        nearest.ok_or(refusal)
    }

    pub(crate) fn passing<'c>(&self, model: &'c Model) -> Option<Alternative<'c>> {
        let loaded = self.envelope.loaded;
        let called_for = preload::called_for(loaded).filter(|_| self.keeps_preload);
        let level = self.level.or(called_for.map(|(level, _)| level));
        let lightest_n = preload_n(model, level.and_then(|level| preload::at_least(model, level)));
        if !self.offers_level(model)
            || !self.may_reach(model, 1.0)
            || self.envelope.preload_rules_out(model, lightest_n, self.required_km())
            || !self.fits(model)
        {
            return None;
        }
        let (rated, _) = completed(Cow::Borrowed(model), loaded);
        let trial = Trial::new(loaded, &rated).ok()?;
        // Preload only shortens the life, so a model that fails without it fails in every class.
        let demand = self.demand(&trial);
        if trial.fs().1 < demand.fs
            || demand.life.is_some_and(|life| !trial.life(0.0).1.meets(life))
        {
            return None;
        }
        let (class, judged) = self.judge(&trial, model);
        let is_unchecked =
            model.family == Family::Rail && matches!(judged.deflection, Some(Err(_)));
        let is_too_light = self.keeps_preload && self.is_too_light(model, class);
        (self.accepts(&trial, class, &judged) && !is_unchecked && !is_too_light)
            .then(|| alternative(model, class, &judged))
    }

    /// Whether a guide that was found passes on other loads too, in the same class.
    pub(crate) fn holds_under(&self, loaded: &Loaded, guide: &Alternative) -> bool {
        Trial::new(loaded, guide.model).is_ok_and(|trial| {
            let code = OrderCode::default();
            let spec = Specification::of(guide.preload, &code);
            self.accepts(&trial, guide.preload, &verdict::judge(&trial, spec, self.demand(&trial)))
        })
    }

    fn accepts(&self, trial: &Trial, class: Option<&PreloadClass>, judged: &Judgement) -> bool {
        let has_warning = || {
            let code = OrderCode::default();
            let found = warnings::of_trial(trial, Specification::of(class, &code), judged);
            found.iter().any(|warning| warning.severity(true) == Severity::Warning)
        };
        judged.passes() && !(self.is_clean && has_warning())
    }

    /// Whether a class that we suggest is lighter than the axis calls for. Under shock a model's
    /// firmest class will do, while an application needs its level.
    pub(crate) fn is_too_light(&self, model: &Model, class: Option<&PreloadClass>) -> bool {
        let loaded = self.envelope.loaded;
        match (preload::called_for(loaded), class.filter(|_| self.level.is_none())) {
            (Some((_, Reason::Shock)), Some(class)) => {
                preload::wanted_over(loaded, model, class).is_some()
            }
            (Some((level, _)), Some(class)) => class.level < level,
            _ => false,
        }
    }

    fn demand(&self, trial: &Trial) -> Demand {
        let demand = Demand::of_choice(trial);
        let life = demand.life.map(|life| match life {
            Life::Hours(hours) => Life::Hours(self.life_factor * hours),
            Life::Km(km) => Life::Km(self.life_factor * km),
        });
        Demand { life, stiffness_share: self.stiffness_share, ..demand }
    }

    fn required_km(&self) -> f64 {
        let km = match self.envelope.loaded.required_life {
            Some(required) => self.envelope.km(required).unwrap_or(0.0),
            None => self.envelope.km(Life::Hours(USUAL_LIFE_H)).unwrap_or(USUAL_LIFE_KM),
        };
        self.life_factor * km
    }

    /// Blocks, and rails of the shortest length where they have a price.
    fn cost(&self, model: &Model) -> Option<f64> {
        let loaded = self.envelope.loaded;
        let blocks = model.price? * loaded.layout.blocks() as f64;
        let rail_m =
            f64::from(loaded.layout.rails) * loaded.shortest_rail_mm(model.length_mm) / 1000.0;
        Some(blocks + model.rail_price_per_m.unwrap_or(0.0) * rail_m)
    }

    fn fits(&self, model: &Model) -> bool {
        limits::broken(self.envelope.loaded, model, model.preloads.last(), &OrderCode::default())
            .is_empty()
    }

    /// A quick test that never turns down a model with this reserve.
    fn may_reach(&self, model: &Model, reserve: f64) -> bool {
        let fs = Safety::of(self.envelope.loaded, model).required_of_a_choice;
        !self.envelope.rules_out(model, fs, self.required_km(), reserve)
    }

    fn try_model<'c>(&self, model: &'c Model) -> Result<Tried<'c>, Refusal> {
        let (rated, _) = completed(Cow::Borrowed(model), self.envelope.loaded);
        let trial = Trial::new(self.envelope.loaded, &rated)?;
        let (demand, (class, judged)) = (self.demand(&trial), self.judge(&trial, model));
        // A broken limit says more than a short life: no larger model would lift it.
        let limit = judged.failures.iter().find(|failure| failure.measure() != Measure::LowerLoads);
        Ok(Tried {
            guide: alternative(model, class, &judged),
            failure: limit.or(judged.failures.first()).copied(),
            reserve: judged.reserve(demand, model.element),
        })
    }

    /// In the stated class, else the suggested one, else a firmer one if only that passes.
    fn judge<'c>(&self, trial: &Trial, model: &'c Model) -> (Option<&'c PreloadClass>, Judgement) {
        let (demand, code) = (self.demand(trial), OrderCode::default());
        let in_class = |class: Option<&'c PreloadClass>| {
            (class, verdict::judge(trial, Specification::of(class, &code), demand))
        };
        if let Some(level) = self.level {
            return in_class(preload::at_least(model, level));
        }
        let (class, judged) = in_class(preload::suggest(trial, model).map(|found| found.class));
        if !judged.failures.iter().any(Failure::yields_to_preload) {
            return (class, judged);
        }
        let firmer = model.preloads.iter().filter(|it| Some(it.level) > class.map(|c| c.level));
        firmer
            .map(|class| in_class(Some(class)))
            .find(|(_, judged)| judged.passes())
            .unwrap_or((class, judged))
    }
}

pub(crate) fn alternative<'c>(
    model: &'c Model,
    preload: Option<&'c PreloadClass>,
    judged: &Judgement,
) -> Alternative<'c> {
    let (verdict, figures) = (Verdict::of(judged.passes()), Some((judged.life, judged.fs)));
    Alternative { model, preload, as_ordered: None, verdict, figures }
}
