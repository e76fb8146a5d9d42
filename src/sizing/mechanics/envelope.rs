//! Bounds on an axis's equivalent loads that hold for every model, so that most of many models are
//! judged without a trial. Under every rule, an equivalent load is at least each of its terms and
//! at most their sum. A close case is always left to the trial.

use super::equivalent::{Weights, weights};
use super::layout::contact_factor;
use super::life::{hours_of_travel, lasts};
use super::loaded::Loaded;
use super::loads::BlockLoad;
use crate::catalog::Model;
use crate::model::axis::Life;
use crate::model::kinds::{Family, Rule};

/// Keeps rounding from deciding a case.
const CLOSE: f64 = 1e-9;

pub(crate) struct Envelope<'a> {
    pub loaded: &'a Loaded<'a>,
    /// For each kind of load, the largest cubic mean over the blocks. No exponent gives less.
    least: BlockLoad,
    /// The same with the fourth power. No exponent gives more.
    most: BlockLoad,
}

fn parts(load: &BlockLoad) -> [f64; 5] {
    let [roll, pitch, yaw] = load.moment_nm;
    [load.radial_n, load.lateral_n, roll, pitch, yaw].map(f64::abs)
}

fn from_parts([radial_n, lateral_n, roll, pitch, yaw]: [f64; 5]) -> BlockLoad {
    BlockLoad { radial_n, lateral_n, moment_nm: [roll, pitch, yaw] }
}

fn larger(a: [f64; 5], b: [f64; 5]) -> [f64; 5] {
    let mut b = b.into_iter();
    a.map(|a| b.next().map_or(a, |b| a.max(b)))
}

impl<'a> Envelope<'a> {
    pub(crate) fn of(loaded: &'a Loaded<'a>) -> Self {
        let (mut cubes, mut fourths) = ([0.0; 5], [0.0; 5]);
        for loads in loaded.blocks() {
            let (mut cube, mut fourth) = ([0.0; 5], [0.0; 5]);
            for (index, (load, phase)) in loads.iter().zip(&loaded.duty.phases).enumerate() {
                // A varying load lies between nothing and the larger of its two ends.
                let (low, high) =
                    match loads.get(index + 1).filter(|_| phase.varying_share.is_some()) {
                        Some(without) => ([0.0; 5], larger(parts(load), parts(without))),
                        None => (parts(load), parts(load)),
                    };
                let mm = phase.distance_mm;
                cube.iter_mut().zip(low).for_each(|(sum, n)| *sum += n.powi(3) * mm);
                fourth.iter_mut().zip(high).for_each(|(sum, n)| *sum += n.powi(4) * mm);
            }
            (cubes, fourths) = (larger(cubes, cube), larger(fourths, fourth));
        }
        let cycle_mm: f64 = loaded.distances_mm().sum();
        Self {
            loaded,
            least: from_parts(
                cubes.map(|sum| if sum > 0.0 { (sum / cycle_mm).cbrt() } else { 0.0 }),
            ),
            most: from_parts(fourths.map(|sum| (sum / cycle_mm).sqrt().sqrt())),
        }
    }

    /// `None` for hours that cannot be computed.
    pub(crate) fn km(&self, life: Life) -> Option<f64> {
        match life {
            Life::Km(km) => Some(km),
            Life::Hours(hours) => {
                Some(hours / hours_of_travel(1.0, self.loaded.duty.mean_speed_m_min()?))
            }
        }
    }

    /// The weights for life and the terms of the static load, where the bounds hold.
    fn weighed(&self, model: &Model) -> Option<(Weights, [f64; 5])> {
        let carried = self.loaded.carried;
        let (dynamic, statics) = weights(model, carried.moment_nm).ok()?;
        let radial_n = carried.press_n.max(statics.lift * carried.lift_n);
        let peak =
            BlockLoad { radial_n, lateral_n: carried.lateral_n, moment_nm: carried.moment_nm };
        (model.family == Family::Rail && model.rule != Rule::Flat)
            .then(|| (dynamic, statics.terms(&peak)))
    }

    fn lasts(&self, model: &Model, rating_over_load: f64, km: f64) -> Option<bool> {
        let bases = km / (self.loaded.factors.a1 * model.basis_km?);
        Some(lasts(rating_over_load, bases, model.element))
    }

    /// Whether this preload alone wears the model out too soon, whatever the loads.
    pub(crate) fn preload_rules_out(&self, model: &Model, preload_n: f64, life_km: f64) -> bool {
        preload_n > 0.0
            && self.lasts(model, model.c_n / preload_n * (1.0 + CLOSE), life_km) == Some(false)
    }

    /// Whether the model falls short even with `1 / reserve` of the loads.
    pub(crate) fn rules_out(&self, model: &Model, fs: f64, life_km: f64, reserve: f64) -> bool {
        let Some((dynamic, static_terms)) = self.weighed(model) else { return false };
        let largest =
            |terms: [f64; 5]| terms.into_iter().fold(0.0, f64::max) * reserve * (1.0 - CLOSE);
        let radial_n = self.least.radial_n * dynamic.lift.min(1.0);
        let mean_n = largest(dynamic.terms(&BlockLoad { radial_n, ..self.least }));
        model.c0_n < fs * largest(static_terms)
            || self.lasts(model, model.c_n / (self.loaded.factors.fw * mean_n), life_km)
                == Some(false)
    }

    /// Whether the model's f_s and life are beyond doubt.
    pub(crate) fn clears(&self, model: &Model, preload_n: f64, fs: f64, life_km: f64) -> bool {
        let Some((dynamic, static_terms)) = self.weighed(model) else { return false };
        let (factors, touching) =
            (self.loaded.factors, self.loaded.layout.touching(model.length_mm));
        let derating = factors.fh * factors.ft * contact_factor(touching) * (1.0 - CLOSE);
        let radial_n = self.most.radial_n * dynamic.lift.max(1.0);
        let mean_n: f64 = dynamic.terms(&BlockLoad { radial_n, ..self.most }).iter().sum();
        // A preload adds at most its own force.
        let effective_n = factors.fw * mean_n + preload_n;
        derating * model.c0_n >= fs * static_terms.iter().sum::<f64>()
            && self.lasts(model, derating * model.c_n / effective_n, life_km) == Some(true)
    }
}
