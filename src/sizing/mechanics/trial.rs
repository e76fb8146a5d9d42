//! One model on one axis: its equivalent loads, f_s and life.

use smallvec::SmallVec;

use super::combination::{Combination, Instant};
use super::equivalent::{self, Weights, dynamic_load, static_load, varying};
use super::family::{LifeUnit, Method};
use super::layout::{Layout, contact_factor};
use super::life::{self, PITCH_CIRCLE_PER_BORE, RatingLife, damage, exponent, mean, with_preload};
use super::loaded::Loaded;
use super::loads::BlockLoad;
use super::motion::{Case, Phase, stated};
use super::number::Number;
use crate::catalog::Model;
use crate::model::axis::Life;
use crate::model::field::Field;
use crate::model::kinds::Rule;
use crate::sizing::checks::safety::Safety;
use crate::sizing::diagnostics::refusal::Refusal;

/// Loads this close are equal: mirror-image blocks differ only by rounding.
const TIE: f64 = 1e-10;

/// A block's equivalent loads, without fw and preload, each in its worst combination.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct EquivalentLoads {
    pub mean_n: f64,
    pub static_n: f64,
    /// The block's load in the phase that sets `static_n`.
    pub peak: BlockLoad,
    peak_at: Instant,
}

/// One part of the cycle, with its P and its share of a block's wear.
pub(crate) struct Wear {
    pub phase: Phase,
    pub load_n: f64,
    pub share: f64,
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
    for_life: Weights,
    for_fs: Weights,
    /// The largest P0 outside an emergency stop.
    working_static_n: f64,
    /// Block by block, the combinations that can set its life under some preload. The first of
    /// each block has its largest mean load.
    contenders: SmallVec<[(usize, Combination); 4]>,
    /// The contenders' P, phase by phase. Empty under Rexroth's rule, which has no P per phase.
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
            for_life,
            for_fs,
            working_static_n: 0.0,
            contenders: SmallVec::new(),
            phase_loads_n: SmallVec::new(),
            hours_per_unit,
        };
        for block in 0..layout.blocks() {
            let mean_n = match model.rule {
                Rule::Rexroth => trial.mean_by_terms_n(block, &for_life),
                _ => trial.mean_by_phases_n(block, &for_life),
            };
            let (peak_at, static_n) = trial.peak(block);
            let peak = loaded.block(peak_at.combination, block)[peak_at.phase];
            trial.blocks.push(EquivalentLoads { mean_n, static_n, peak, peak_at });
        }
        Ok(trial)
    }

    fn combinations(&self) -> impl Iterator<Item = Combination> + use<> {
        (0..self.loaded.machine.combinations()).map(Combination)
    }

    /// A block's P in each phase.
    pub(super) fn dynamics_n(&self, it: Combination, block: usize) -> impl Iterator<Item = f64> {
        let loads = self.loaded.block(it, block).iter();
        loads.map(|load| dynamic_load(self.model.rule, self.for_life.terms(load)))
    }

    /// A block's P0 in each phase.
    pub(super) fn statics_n(
        &self,
        combination: Combination,
        block: usize,
    ) -> impl Iterator<Item = f64> {
        let loads = self.loaded.block(combination, block).iter();
        loads.map(|load| static_load(self.model.rule, self.for_fs.terms(load)))
    }

    /// When a block's static load P0 is largest, and that load.
    fn peak(&mut self, block: usize) -> (Instant, f64) {
        let phases = &self.loaded.duty.phases;
        let (mut at, mut largest_n, mut working_n) = (Instant::default(), 0.0, 0.0);
        for combination in self.combinations() {
            for (phase, static_n) in self.statics_n(combination, block).enumerate() {
                if static_n > working_n && !phases[phase].case.is_stop() {
                    working_n = static_n;
                }
                if static_n > largest_n * (1.0 + TIE) {
                    at = Instant { combination, phase };
                }
                largest_n = static_n.max(largest_n);
            }
        }
        self.working_static_n = self.working_static_n.max(working_n);
        (at, largest_n)
    }

    /// Rexroth's rule: each term is averaged over the cycle, and the means are added.
    fn mean_by_terms_n(&mut self, block: usize, weights: &Weights) -> f64 {
        let (loaded, e) = (self.loaded, exponent(self.model.element));
        let mut terms_n: SmallVec<[f64; 32]> = SmallVec::new();
        let (combination, mean_n) = first_largest(self.combinations().map(|combination| {
            let of_term = |index: usize| {
                let loads = loaded.block(combination, block).iter();
                terms_n.clear();
                terms_n.extend(loads.map(|load| weights.terms(load)[index]));
                settle_varying(&mut terms_n, &loaded.duty.phases);
                mean(terms_n.iter().copied().zip(loaded.distances_mm()), e)
            };
            // Most layouts leave no moment on a block.
            let terms = if loaded.carried.moment_nm == [0.0; 3] { 2 } else { 5 };
            (0..terms).map(of_term).sum()
        }));
        self.contenders.push((block, Combination(combination)));
        mean_n
    }

    /// The other rules: P is found for each phase, and then averaged.
    fn mean_by_phases_n(&mut self, block: usize, weights: &Weights) -> f64 {
        let (loaded, rule, e) = (self.loaded, self.model.rule, exponent(self.model.element));
        let phases = &loaded.duty.phases;
        let mut all_n: SmallVec<[f64; 32]> =
            SmallVec::with_capacity(loaded.machine.combinations() * phases.len());
        for combination in self.combinations() {
            let (start, loads) = (all_n.len(), loaded.block(combination, block).iter());
            all_n.extend(loads.map(|load| dynamic_load(rule, weights.terms(load))));
            settle_varying(&mut all_n[start..], phases);
        }
        let cycles = || all_n.chunks(phases.len());
        let of_cycle = |loads: &[f64]| damage(loads.iter().copied().zip(loaded.distances_mm()), e);
        let (worst, most_damage) = first_largest(cycles().map(of_cycle));
        // A preload weighs light phases more, so another cycle may overtake the worst. But it
        // cannot if it is lighter in every phase.
        let worst_n = &all_n[worst * phases.len()..][..phases.len()];
        let may_overtake = |(_, loads): &(usize, &[f64])| {
            let mut all = loads.iter().zip(worst_n).zip(phases);
            all.any(|((load, worst), phase)| load > worst && phase.distance_mm > 0.0)
        };
        let others = cycles().enumerate().filter(may_overtake);
        for (combination, loads) in std::iter::once((worst, worst_n)).chain(others) {
            self.contenders.push((block, Combination(combination)));
            self.phase_loads_n.extend_from_slice(loads);
        }
        most_damage.pow(1.0 / e)
    }

    /// The largest static load P0 of any block, emergency stops aside.
    pub(crate) fn working_static_n(&self) -> f64 {
        self.working_static_n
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

    /// Each block's Fm, with fw and the preload, and the combination that gives it. All loads
    /// count `times` over.
    fn worst_cycles(&self, preload_n: f64, times: f64) -> impl Iterator<Item = (Combination, f64)> {
        let (fw, e) = (times * self.loaded.factors.fw, exponent(self.model.element));
        let mut cycles = self.phase_loads_n.chunks(self.loaded.duty.phases.len());
        self.contenders.chunk_by(|a, b| a.0 == b.0).map(move |contenders| {
            if preload_n <= 0.0 || self.phase_loads_n.is_empty() {
                let (block, combination) = contenders[0];
                return (combination, with_preload(self.blocks[block].mean_n, fw, preload_n));
            }
            let (worst, most_damage) =
                first_largest(cycles.by_ref().take(contenders.len()).map(|loads| {
                    let loads = loads.iter().map(|&load| with_preload(load, fw, preload_n));
                    damage(loads.zip(self.loaded.distances_mm()), e)
                }));
            (contenders[worst].1, most_damage.pow(1.0 / e))
        })
    }

    /// Each block's Fm, with fw and the preload.
    pub(crate) fn effective_loads_n(&self, preload_n: f64) -> impl Iterator<Item = f64> {
        self.worst_cycles(preload_n, 1.0).map(|(_, effective_n)| effective_n)
    }

    /// The largest Fm of any block, if all loads were `times` as large.
    pub(crate) fn effective_at_n(&self, preload_n: f64, times: f64) -> f64 {
        self.worst_cycles(preload_n, times).map(|(_, effective_n)| effective_n).fold(0.0, f64::max)
    }

    /// The combination that sets the life, and the instant that sets f_s. They are of one
    /// combination where that ties.
    pub(crate) fn governing(&self, preload_n: f64) -> (Combination, Instant) {
        let cycles: SmallVec<[_; 4]> = self.worst_cycles(preload_n, 1.0).collect();
        let (combination, _) = cycles[first_largest(cycles.iter().map(|cycle| cycle.1)).0];
        let (block, _) = self.fs();
        let (phase, static_n) = first_largest(self.statics_n(combination, block));
        match static_n * (1.0 + TIE) >= self.blocks[block].static_n {
            true => (combination, Instant { combination, phase }),
            false => (combination, self.blocks[block].peak_at),
        }
    }

    /// A block's cycle in one combination. Phases that only a load's share has split are one.
    pub(crate) fn wear(&self, block: usize, combination: Combination) -> Vec<Wear> {
        let (phases, e) = (&self.loaded.duty.phases, exponent(self.model.element));
        let mut loads_n = Vec::from_iter(self.dynamics_n(combination, block));
        settle_varying(&mut loads_n, phases);
        // Until the end, `share` holds Σ Pᵉ·d.
        let mut parts: Vec<Wear> = Vec::new();
        let is_shown = |it: &Phase| it.distance_mm > 0.0 || matches!(it.case, Case::Step(_));
        for (&phase, load_n) in phases.iter().zip(loads_n).filter(|(it, _)| is_shown(it)) {
            let share = load_n.pow(e) * phase.distance_mm;
            match parts.last_mut().filter(|known| known.phase.case == phase.case) {
                Some(known) => {
                    known.phase.distance_mm += phase.distance_mm;
                    (known.load_n, known.share) = (known.load_n.max(load_n), known.share + share);
                }
                None => parts.push(Wear { phase, load_n, share }),
            }
        }
        let total = parts.iter().map(|part| part.share).sum::<f64>().max(f64::MIN_POSITIVE);
        for part in parts.iter_mut().filter(|part| part.phase.distance_mm > 0.0) {
            part.load_n = (part.share / part.phase.distance_mm).pow(1.0 / e);
            part.share /= total;
        }
        parts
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

/// Puts the load that stands for each varying step in place of its full one.
fn settle_varying(loads_n: &mut [f64], phases: &[Phase]) {
    for (index, phase) in phases.iter().enumerate() {
        if let Some(share) = phase.varying_share {
            loads_n[index] = varying(loads_n[index], loads_n[index + 1], share);
        }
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
