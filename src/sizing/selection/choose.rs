//! Finds the best model that passes on an axis.

use super::preload;
use crate::catalog::{Level, Model, OrderCode, Style};
use crate::model::axis::Life;
use crate::model::kinds::Family;
use crate::sizing::checks::failure::{Failure, Remedy};
use crate::sizing::checks::safety::Safety;
use crate::sizing::checks::verdict::{self, Demand, Judgement, USUAL_LIFE_H, USUAL_LIFE_KM};
use crate::sizing::diagnostics::refusal::Refusal;
use crate::sizing::mechanics::envelope::Envelope;
use crate::sizing::mechanics::loaded::Loaded;
use crate::sizing::mechanics::motion::{longest_step_mm, stated};
use crate::sizing::mechanics::trial::Trial;
use crate::sizing::outcome::{Alternative, Verdict};

/// A rail is at least this share of the stroke wide, up to [`WIDE_ENOUGH_MM`].
const WIDTH_PER_STROKE: f64 = 0.01;
const WIDE_ENOUGH_MM: f64 = 20.0;
/// Narrower rails are chosen only from a series that is named.
const NARROW_MM: f64 = 7.0;

/// A candidate as tried, and the first thing that holds it back.
pub(crate) struct Tried<'c> {
    pub guide: Alternative<'c>,
    pub failure: Option<Failure>,
    /// The share of the load that it could take: 1 just passes.
    reserve: f64,
}

pub(crate) struct Search<'a> {
    loaded: &'a Loaded<'a>,
    /// The level of the class that the row states.
    level: Option<Level>,
    has_prices: bool,
    least_width_mm: f64,
    envelope: &'a Envelope<'a>,
    required_km: f64,
}

impl<'a> Search<'a> {
    pub(crate) fn new(envelope: &'a Envelope<'a>, level: Option<Level>, has_prices: bool) -> Self {
        let loaded = envelope.loaded;
        let motion = &loaded.axis.motion;
        let stroke_mm = stated(motion.stroke_mm).or(longest_step_mm(motion)).unwrap_or(0.0);
        let required_km = match loaded.required_life {
            Some(required) => envelope.km(required).unwrap_or(0.0),
            None => envelope.km(Life::Hours(USUAL_LIFE_H)).unwrap_or(USUAL_LIFE_KM),
        };
        let least_width_mm = (WIDTH_PER_STROKE * stroke_mm).min(WIDE_ENOUGH_MM);
        Self { loaded, level, has_prices, least_width_mm, envelope, required_km }
    }

    /// Loads alone would put a 3 mm rail under a 2 m axis.
    pub(crate) fn admits(&self, model: &Model, series_named: bool) -> bool {
        let width_mm = model.rail_width_mm.unwrap_or(0.0);
        let special =
            width_mm < NARROW_MM || model.style == Some(Style::Side) || model.rules.only_when_named;
        let sensible = width_mm >= self.least_width_mm - 1e-9 && (series_named || !special);
        let offered = |level| model.preloads.iter().any(|class| class.level == level);
        (model.family != Family::Rail || sensible) && self.level.is_none_or(offered)
    }

    /// The cheapest passing candidate that has a price, else the first passing one.
    pub(crate) fn best<'c>(
        &self,
        smallest_first: impl Iterator<Item = &'c Model> + Clone,
    ) -> Option<Alternative<'c>> {
        if self.has_prices {
            let with_cost = |model| Some((self.cost(model)?, model));
            let mut priced: Vec<_> = smallest_first.clone().filter_map(with_cost).collect();
            priced.sort_by(|a, b| a.0.total_cmp(&b.0));
            if let Some(cheapest) = priced.into_iter().find_map(|(_, model)| self.passing(model)) {
                return Some(cheapest);
            }
        }
        smallest_first.into_iter().find_map(|model| self.passing(model))
    }

    /// The candidate that comes nearest to passing, those that fit before those that do not.
    pub(crate) fn nearest<'c>(
        &self,
        smallest_first: impl DoubleEndedIterator<Item = &'c Model> + Clone,
    ) -> Result<Tried<'c>, Refusal> {
        let mut refusal = Refusal::NoCandidate { level: self.level.map(preload::level_word) };
        let mut nearest: Option<Tried> = None;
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

    /// Blocks, and rails of the shortest length where they have a price.
    fn cost(&self, model: &Model) -> Option<f64> {
        let layout = &self.loaded.layout;
        let rail_m =
            f64::from(layout.rails) * self.loaded.shortest_rail_mm(model.length_mm) / 1000.0;
        Some(model.price? * layout.blocks() as f64 + model.rail_price_per_m.unwrap_or(0.0) * rail_m)
    }

    fn fits(&self, model: &Model) -> bool {
        verdict::limits(self.loaded, model, model.preloads.last(), &OrderCode::default()).is_empty()
    }

    fn passing<'c>(&self, model: &'c Model) -> Option<Alternative<'c>> {
        if !self.may_reach(model, 1.0) || !self.fits(model) {
            return None;
        }
        let trial = Trial::new(self.loaded, model).ok()?;
        // Preload only shortens the life, so a model that fails without it fails in every class.
        let demand = Demand::of_choice(&trial);
        let lasts = demand.life.is_none_or(|required| trial.life(0.0).1.meets(required));
        let is_safe = trial.fs().1 >= demand.fs;
        let tried = (is_safe && lasts).then(|| self.judge(&trial, model))?;
        tried.failure.is_none().then_some(tried.guide)
    }

    /// A quick test that never turns down a model with this reserve.
    fn may_reach(&self, model: &Model, reserve: f64) -> bool {
        let fs = Safety::of(self.loaded, model).required_of_a_choice;
        !self.envelope.rules_out(model, fs, self.required_km, reserve)
    }

    fn try_model<'c>(&self, model: &'c Model) -> Result<Tried<'c>, Refusal> {
        Ok(self.judge(&Trial::new(self.loaded, model)?, model))
    }

    /// The whole calculation, with the class that the model would be ordered in.
    fn judge<'c>(&self, trial: &Trial, model: &'c Model) -> Tried<'c> {
        let demand = Demand::of_choice(trial);
        let class = match self.level {
            Some(level) => preload::at_least(model, level),
            None => preload::suggest(trial, model, demand.life).map(|(class, _)| class),
        };
        let Judgement { life, fs, failures, .. } =
            verdict::judge(trial, class, &OrderCode::default(), demand);
        // A broken limit says more than a short life: no larger model would lift it.
        let limit = failures.iter().find(|failure| failure.remedy() != Remedy::LowerLoads);
        let verdict = Verdict::of(failures.is_empty());
        Tried {
            guide: Alternative { model, preload: class, verdict, figures: Some((life, fs)) },
            failure: limit.or(failures.first()).copied(),
            reserve: life.reserve(demand.life, model.element).min(fs / demand.fs),
        }
    }
}
