//! How close an axis comes to what is required, as a factor on its loads and as ratings.

use super::demand::{Demand, life_to_hold};
use super::verdict::{Judgement, Specification};
use crate::model::axis::Life;
use crate::sizing::mechanics::equivalent::preload_n;
use crate::sizing::mechanics::life::exponent;
use crate::sizing::mechanics::number::Number;
use crate::sizing::mechanics::stiffness::{self, NoStiffness};
use crate::sizing::mechanics::trial::Trial;

/// The search under a preload ends when Fm is this near its aim, or after so many steps.
const NEAR: f64 = 1e-9;
const MOST_STEPS: usize = 40;

/// What gives out first as the loads grow.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Limit {
    Life,
    Fs,
    Deflection,
}

impl Limit {
    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Life => "life",
            Self::Fs => "f_s",
            Self::Deflection => "deflection",
        }
    }
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Reserve {
    /// The factor on all loads at which the limit is just met. Zero where no load is light enough.
    pub factor: f64,
    pub limit: Limit,
    /// The life that counts: the required one, else the usual one.
    pub life: Option<Life>,
    /// Under the same equivalent loads, the preload's force included.
    pub c_needed_n: f64,
    pub c0_needed_n: f64,
}

impl Reserve {
    pub(crate) fn of<'a>(
        trial: &Trial<'a>,
        spec: Specification<'a>,
        judged: &Judgement,
        demand: Demand,
    ) -> Self {
        let (model, life) = (trial.model, life_to_hold(trial));
        let mut lives =
            life.and_then(|it| judged.life.against(it)).map_or(f64::INFINITY, |(it, of)| it / of);
        if trial.loaded.required_life.is_none() {
            lives = lives.min(judged.life.amount / trial.basis());
        }
        let on_mean_load = lives.pow(1.0 / exponent(model.element));
        let by_fs = judged.fs / demand.fs;
        let (other, limit) = match by_deflection(trial, spec, judged, demand) {
            Some(factor) if factor < by_fs => (factor, Limit::Deflection),
            _ => (by_fs, Limit::Fs),
        };
        let (factor, limit) = by_life(trial, preload_n(model, spec.class), on_mean_load, other)
            .map_or((other, limit), |factor| (factor, Limit::Life));
        let (c_needed_n, c0_needed_n) = (model.c_n / on_mean_load, model.c0_n / by_fs);
        Self { factor, limit, life, c_needed_n, c0_needed_n }
    }
}

/// The factor on the loads that makes Fm `on_mean_load` times as large, if it is under `most`.
fn by_life(trial: &Trial, preload_n: f64, on_mean_load: f64, most: f64) -> Option<f64> {
    if on_mean_load >= most {
        // A preload does not grow with the loads, so it can only make the factor lie further from 1.
        if on_mean_load >= 1.0 || preload_n <= 0.0 {
            return None;
        }
    } else if preload_n <= 0.0 {
        return Some(on_mean_load);
    }
    let now_n = trial.effective_at_n(preload_n, 1.0);
    let aim_n = on_mean_load * now_n;
    if aim_n <= preload_n {
        return Some(0.0);
    }
    let point = |times: f64| (times, trial.effective_at_n(preload_n, times) - aim_n);
    let (low, high) = match on_mean_load >= 1.0 {
        // A preload only adds to Fm, so the factor without one is the highest that it can be.
        true => (
            (1.0, now_n - aim_n),
            point(most.min(aim_n / (trial.loaded.factors.fw * trial.mean_n()))),
        ),
        false => ((0.0, preload_n - aim_n), (1.0, now_n - aim_n)),
    };
    let factor = if high.1 <= NEAR * aim_n { high.0 } else { root(low, high, point, NEAR * aim_n) };
    (factor < most).then_some(factor)
}

/// Regula falsi in its Illinois form, between two (x, y) on either side of zero.
fn root(mut a: (f64, f64), mut b: (f64, f64), point: impl Fn(f64) -> (f64, f64), near: f64) -> f64 {
    for _ in 0..MOST_STEPS {
        let next = point((a.0 * b.1 - b.0 * a.1) / (b.1 - a.1));
        a = if (next.1 < 0.0) == (b.1 < 0.0) { (a.0, a.1 / 2.0) } else { b };
        b = next;
        if b.1.abs() <= near {
            break;
        }
    }
    b.0
}

/// A typed stiffness is a linear spring. An estimated one changes with the load.
fn by_deflection<'a>(
    trial: &Trial<'a>,
    spec: Specification<'a>,
    judged: &Judgement,
    demand: Demand,
) -> Option<f64> {
    let (most_um, found) = match demand.max_deflection_um.zip(judged.deflection)? {
        (most_um, Ok(found)) => (most_um, found),
        (_, Err(why)) => return (why == NoStiffness::Clearance).then_some(0.0),
    };
    if !found.is_estimate {
        return Some(most_um / found.um);
    }
    let contacts = stiffness::contacts(trial.model, spec.class_for_stiffness(trial))?;
    let load_n = trial.working_static_n();
    let block_um = load_n / found.block_stiffness_n_um;
    Some(contacts.load_at_n(block_um * demand.stiffness_share * most_um / found.um) / load_n)
}
