//! One model on one axis: its equivalent loads, f_s and life.

use smallvec::SmallVec;

use super::equivalent::{self, Weights, dynamic_load, static_load, varying};
use super::family::{LifeUnit, Method};
use super::layout::{Layout, contact_factor};
pub(crate) use super::life::RatingLife;
use super::life::{self, PITCH_CIRCLE_PER_BORE, exponent, mean, with_preload};
use super::loaded::Loaded;
use super::loads::BlockLoad;
use super::motion::stated;
use crate::catalog::Model;
use crate::model::axis::Life;
use crate::model::field::Field;
use crate::model::kinds::Rule;
use crate::sizing::checks::safety::Safety;
use crate::sizing::diagnostics::refusal::Refusal;

/// Loads this close are equal: mirror-image blocks differ only by rounding.
const TIE: f64 = 1e-10;

/// A block's equivalent loads, without fw and preload.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct EquivalentLoads {
    pub mean_n: f64,
    pub static_n: f64,
    /// The block's load in the phase that sets `static_n`.
    pub peak: BlockLoad,
}

pub(crate) struct Trial<'a> {
    pub loaded: &'a Loaded<'a>,
    pub model: &'a Model,
    pub safety: Safety,
    /// The longest run of blocks that touch.
    pub touching: usize,
    /// fH·fT·fC
    derating: f64,
    pub blocks: SmallVec<[EquivalentLoads; 4]>,
    /// P block by block and phase by phase. Empty under Rexroth's rule, which has no P per phase.
    phase_loads_n: SmallVec<[f64; 32]>,
    /// Hours for each km or million revolutions; else the input that is missing.
    pub hours_per_unit: Result<f64, Field>,
}

impl<'a> Trial<'a> {
    pub(crate) fn new(loaded: &'a Loaded<'a>, model: &'a Model) -> Result<Self, Refusal> {
        let layout @ Layout { rails, blocks_per_rail, .. } = loaded.layout;
        if model.rules.rated_as_set && layout.blocks() != 1 {
            return Err(Refusal::RatedAsSet { rails, blocks_per_rail });
        }
        let (for_life, for_fs) = equivalent::weights(model, loaded.carried.moment_nm)?;
        let hours_per_unit = hours_per_unit(loaded, model);
        match (loaded.required_life, hours_per_unit, Method::of(model).life_unit) {
            (Some(Life::Hours(hours)), Err(field), _) => {
                return Err(Refusal::NoHours { field, hours });
            }
            (Some(Life::Km(km)), _, LifeUnit::MillionRevolutions) => {
                return Err(Refusal::NoKm { km });
            }
            _ => {}
        }
        let touching = layout.touching(model.length_mm);
        let mut trial = Self {
            loaded,
            model,
            safety: Safety::of(loaded, model),
            touching,
            derating: loaded.factors.fh * loaded.factors.ft * contact_factor(touching),
            blocks: SmallVec::new(),
            phase_loads_n: SmallVec::new(),
            hours_per_unit,
        };
        for phases in loaded.blocks() {
            let statics = phases.iter().map(|load| static_load(model.rule, for_fs.terms(load)));
            let (phase, static_n) = first_largest(statics);
            let mean_n = trial.mean_load_n(phases, &for_life);
            trial.blocks.push(EquivalentLoads { mean_n, static_n, peak: phases[phase] });
        }
        Ok(trial)
    }

    fn mean_load_n(&mut self, phases: &[BlockLoad], weights: &Weights) -> f64 {
        let (loaded, rule, e) = (self.loaded, self.model.rule, exponent(self.model.element));
        let mean_of = |loads: &mut [f64]| {
            for (index, phase) in loaded.duty.phases.iter().enumerate() {
                if let Some(share) = phase.varying_share {
                    loads[index] = varying(loads[index], loads[index + 1], share);
                }
            }
            mean(loads.iter().copied().zip(loaded.distances_mm()), e)
        };
        if rule == Rule::Rexroth {
            let term = |index| phases.iter().map(move |load| weights.terms(load)[index]);
            return (0..5).map(|index: usize| mean_of(&mut term(index).collect::<Vec<_>>())).sum();
        }
        let start = self.phase_loads_n.len();
        for load in phases {
            self.phase_loads_n.push(dynamic_load(rule, weights.terms(load)));
        }
        mean_of(&mut self.phase_loads_n[start..])
    }

    pub(crate) fn fs_of(&self, static_n: f64) -> f64 {
        self.derating * self.model.c0_n / static_n
    }

    /// The index of the block with the largest static load, and its f_s.
    pub(crate) fn fs(&self) -> (usize, f64) {
        let (block, static_n) = first_largest(self.blocks.iter().map(|block| block.static_n));
        (block, self.fs_of(static_n))
    }

    /// The largest mean load Pm of any block.
    pub(crate) fn mean_n(&self) -> f64 {
        self.blocks.iter().map(|block| block.mean_n).fold(0.0, f64::max)
    }

    /// Each block's Fm, with fw and the preload.
    pub(crate) fn effective_loads_n(&self, preload_n: f64) -> impl Iterator<Item = f64> {
        let (fw, e) = (self.loaded.factors.fw, exponent(self.model.element));
        let mut per_phase = self.phase_loads_n.chunks(self.loaded.duty.phases.len());
        self.blocks.iter().map(move |block| match per_phase.next() {
            Some(loads) if preload_n > 0.0 => {
                let loads = loads.iter().map(|&load| with_preload(load, fw, preload_n));
                mean(loads.zip(self.loaded.distances_mm()), e)
            }
            _ => with_preload(block.mean_n, fw, preload_n),
        })
    }

    /// The life that the rating is stated for, in km or million revolutions.
    pub(crate) fn basis(&self) -> f64 {
        match Method::of(self.model).life_unit {
            LifeUnit::Km => self.model.basis_km.unwrap_or(0.0),
            LifeUnit::MillionRevolutions => 1.0,
        }
    }

    pub(crate) fn life_at(&self, effective_n: f64) -> RatingLife {
        let (rating_n, e) = (self.derating * self.model.c_n, exponent(self.model.element));
        let amount = life::life(self.loaded.factors.a1, self.basis(), rating_n, effective_n, e);
        let hours = self.hours_per_unit.ok().map(|hours| hours * amount);
        RatingLife { amount, unit: Method::of(self.model).life_unit, hours }
    }

    /// The index of the worst block, and its life.
    pub(crate) fn life(&self, preload_n: f64) -> (usize, RatingLife) {
        let (block, effective_n) = first_largest(self.effective_loads_n(preload_n));
        (block, self.life_at(effective_n))
    }
}

/// The largest value, with the first index that ties with it.
pub(crate) fn first_largest(values: impl Iterator<Item = f64>) -> (usize, f64) {
    values.enumerate().fold((0, 0.0), |(first, largest), (index, value)| {
        (if value > largest * (1.0 + TIE) { index } else { first }, value.max(largest))
    })
}

fn hours_per_unit(loaded: &Loaded, model: &Model) -> Result<f64, Field> {
    let motion = &loaded.axis.motion;
    let has_rate = stated(motion.cycles_per_min).or(stated(motion.cycle_time_s)).is_some();
    let travels = has_rate || stated(motion.stroke_mm).is_some() || !motion.steps.is_empty();
    let mean_speed = loaded.duty.mean_speed_m_min();
    let mean_speed = mean_speed.ok_or(if has_rate { Field::Stroke } else { Field::CyclesPerMin });
    match Method::of(model).life_unit {
        LifeUnit::Km => Ok(life::hours_of_travel(1.0, mean_speed?)),
        LifeUnit::MillionRevolutions => {
            let rpm = motion.rotation_rpm.unwrap_or(0.0);
            let travel_mm_min = match mean_speed {
                Err(_) if !travels && rpm > 0.0 => 0.0,
                Err(_) if !travels => return Err(Field::RotationSpeed),
                _ => 1000.0 * mean_speed? / 2.0,
            };
            let pitch_circle_mm = PITCH_CIRCLE_PER_BORE * model.bore_mm.ok_or(Field::Bore)?;
            Ok(life::hours_of_rotation(1.0, pitch_circle_mm, rpm, travel_mm_min))
        }
    }
}
