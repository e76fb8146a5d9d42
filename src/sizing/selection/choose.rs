//! Finds the best model that passes on an axis.

use super::preload::{self, force_n};
use crate::catalog::{Level, Model, OrderCode, Style};
use crate::model::axis::Life;
use crate::model::kinds::Family;
use crate::sizing::checks::failure::{self, Failure};
use crate::sizing::checks::review::USUAL_LIFE_H;
use crate::sizing::checks::safety::Safety;
use crate::sizing::diagnostics::refusal::Refusal;
use crate::sizing::mechanics::envelope::{Demand, Envelope};
use crate::sizing::mechanics::family::{LifeUnit, Method};
use crate::sizing::mechanics::loaded::Loaded;
use crate::sizing::mechanics::motion::{longest_step_mm, stated};
use crate::sizing::mechanics::trial::Trial;
use crate::sizing::outcome::{Alternative, Verdict};

/// The life asked of a choice when none is required and hours cannot be computed.
const USUAL_LIFE_KM: f64 = 10_000.0;
/// A rail is at least this share of the stroke wide, up to [`WIDE_ENOUGH_MM`].
const WIDTH_PER_STROKE: f64 = 0.01;
const WIDE_ENOUGH_MM: f64 = 20.0;
/// Narrower rails are chosen only from a series that is named.
const NARROW_MM: f64 = 7.0;

/// The life that a choice must reach.
pub(crate) fn life_of_a_choice(trial: &Trial) -> Option<Life> {
    trial.loaded.required_life.or(match (trial.hours_per_unit, Method::of(trial.model).life_unit) {
        (Ok(_), _) => Some(Life::Hours(USUAL_LIFE_H)),
        (Err(_), LifeUnit::Km) => Some(Life::Km(USUAL_LIFE_KM)),
        (Err(_), LifeUnit::MillionRevolutions) => None,
    })
}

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
            let mut priced: Vec<_> = smallest_first
                .clone()
                .filter_map(|model| Some((self.cost(model)?, model)))
                .collect();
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
        failure::of_fit(self.loaded, model, &OrderCode::default()).is_empty()
    }

    fn passing<'c>(&self, model: &'c Model) -> Option<Alternative<'c>> {
        if !self.may_reach(model, 1.0) || !self.fits(model) {
            return None;
        }
        let trial = Trial::new(self.loaded, model).ok()?;
        // No preload lengthens the life, so the classes need not be gone through.
        let lasts =
            life_of_a_choice(&trial).is_none_or(|required| trial.life(0.0).1.meets(required));
        let is_safe = trial.fs().1 >= trial.safety.required_of_a_choice;
        let tried = (is_safe && lasts).then(|| self.judge(&trial, model))?;
        tried.failure.is_none().then_some(tried.guide)
    }

    /// A quick test that never turns down a model with this reserve.
    fn may_reach(&self, model: &Model, reserve: f64) -> bool {
        let fs = Safety::of(self.loaded, model).required_of_a_choice;
        !self.envelope.rules_out(model, Demand { fs, life_km: self.required_km }, reserve)
    }

    fn try_model<'c>(&self, model: &'c Model) -> Result<Tried<'c>, Refusal> {
        Ok(self.judge(&Trial::new(self.loaded, model)?, model))
    }

    /// The whole calculation, with the class that the model would be ordered in.
    fn judge<'c>(&self, trial: &Trial, model: &'c Model) -> Tried<'c> {
        let (required_fs, required) = (trial.safety.required_of_a_choice, life_of_a_choice(trial));
        let class = match self.level {
            Some(level) => preload::at_least(model, level),
            None => preload::suggest(trial, model, required).map(|suggested| suggested.class),
        };
        let ((_, life), (_, fs)) = (trial.life(force_n(model, class)), trial.fs());
        let unfit = failure::of_fit(self.loaded, model, &OrderCode::default());
        let short = failure::of_load(trial, class, &life, (required_fs, required));
        let failure = unfit.first().or(short.first()).copied();

        let verdict = if failure.is_none() { Verdict::Pass } else { Verdict::Fail };
        Tried {
            guide: Alternative { model, preload: class, verdict, figures: Some((life, fs)) },
            failure,
            reserve: life.reserve(required, model.element).min(fs / required_fs),
        }
    }
}
