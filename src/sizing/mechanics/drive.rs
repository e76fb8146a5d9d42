//! What the screw or belt must push: all of Fx, and the friction of the guides.

use std::f64::consts::FRAC_2_PI;

use smallvec::{SmallVec, smallvec};

use super::equivalent::preload_n;
use super::loaded::Loaded;
use super::motion::{Case, Phase, Stage, stated};
use super::trial::Trial;
use crate::catalog::{Level, PreloadClass};
use crate::model::axis::Shape;

type ByPhase = SmallVec<[f64; 8]>;

#[derive(Debug, Clone, Copy)]
pub(crate) struct DriveForce {
    /// The largest |Fx| outside an emergency stop, and the largest friction.
    pub peak_n: f64,
    /// `None` where the time of the cycle, or of one of its steps, is not known.
    pub rms_n: Option<f64>,
    /// The largest friction; zero where the maker publishes no figure.
    pub friction_n: f64,
}

impl DriveForce {
    pub(crate) fn of(trial: &Trial, class: Option<&PreloadClass>) -> Self {
        let (loaded, friction) = (trial.loaded, friction_n(trial, class));
        let friction_n = friction.iter().copied().fold(0.0, f64::max);
        let pushes = loaded.along_by_phase_n().flat_map(|it| it.iter().zip(&loaded.duty.phases));
        let pushes = pushes.filter(|(_, phase)| !phase.case.is_stop()).map(|(n, _)| n.abs());
        let peak_n = pushes.fold(0.0, f64::max) + friction_n;
        Self { peak_n, rms_n: rms_n(loaded, &friction), friction_n }
    }
}

/// μ·ΣP and the blocks' own drag, in the combination that sets the life.
fn friction_n(trial: &Trial, class: Option<&PreloadClass>) -> ByPhase {
    let (rules, phases) = (&trial.model.rules, &trial.loaded.duty.phases);
    let has_play = class.is_some_and(|class| class.level <= Level::None);
    let block_n = rules.block_friction_n.map(|n| if has_play { n.clearance } else { n.preloaded });
    let drag_n = block_n.unwrap_or(0.0) + rules.seal_drag_n.unwrap_or(0.0);
    let mu = rules.friction_coefficient.unwrap_or(0.0);
    let combination = match trial.loaded.machine.combinations() {
        1 => Default::default(),
        _ => trial.governing(preload_n(trial.model, class)).0,
    };
    let mut sums: ByPhase = smallvec![0.0; phases.len()];
    for block in 0..trial.blocks.len() {
        let each = sums.iter_mut().zip(phases).zip(trial.dynamics_n(combination, block));
        each.filter(|((_, phase), _)| phase.case.is_in_cycle())
            .for_each(|((sum, _), load_n)| *sum += mu * load_n + drag_n);
    }
    sums
}

/// The time of each phase, and of the whole cycle with its pauses.
fn times_s(loaded: &Loaded) -> Option<(ByPhase, f64)> {
    let (duty, motion) = (&loaded.duty, &loaded.axis.motion);
    let mean_m_s = duty.mean_speed_m_min()? / 60.0;
    let top_m_s = duty.peak_m_s.or(duty.top_speed_m_s)?;
    let time_s = |phase: &Phase| {
        let metres = phase.distance_mm / 1000.0;
        Some(match phase.case {
            Case::Step(step) => {
                stated(motion.steps[step].time_s)? * (phase.least_share - phase.next_share)
            }
            Case::Forward(stage) | Case::Return(stage) | Case::Both(stage)
                if stage != Stage::Constant =>
            {
                2.0 * metres / top_m_s
            }
            _ => metres / top_m_s,
        })
    };
    let times: ByPhase = duty.phases.iter().map(time_s).collect::<Option<_>>()?;
    let cycle_s = loaded.distances_mm().sum::<f64>() / 1000.0 / mean_m_s;
    let moving_s = times.iter().sum();
    Some((times, cycle_s.max(moving_s)))
}

/// In the worst combination. In a pause the drive holds what acts then, as it has no brake.
fn rms_n(loaded: &Loaded, friction_n: &[f64]) -> Option<f64> {
    let (phases, (times_s, cycle_s)) = (&loaded.duty.phases, times_s(loaded)?);
    let pause_s = cycle_s - times_s.iter().sum::<f64>();
    let (mut along, mut most) = (loaded.along_by_phase_n(), 0.0);
    loaded.machine.each_combination(&[Phase::new(Case::Travel, 0.0, 0.0)], true, |_, standing| {
        let Some(along_n) = along.next() else { return };
        let at_rest =
            phases.iter().zip(along_n).filter(|(it, _)| matches!(it.case, Case::AtRest(_)));
        let held_n = at_rest.fold(standing[0].force_n[0].abs(), |held, (_, n)| n.abs().max(held));
        let moving = phases.iter().enumerate().map(|(index, phase)| {
            times_s[index] * mean_square(loaded, phase, &along_n[index..], friction_n[index])
        });
        most = f64::max(most, moving.sum::<f64>() + pause_s * held_n * held_n);
    });
    Some((most / cycle_s).sqrt())
}

/// Of the drive force in one phase. `along_n` is Fx from that phase on.
fn mean_square(loaded: &Loaded, phase: &Phase, along_n: &[f64], friction_n: f64) -> f64 {
    let fx = along_n[0];
    match phase.case {
        Case::Forward(_) => (fx - friction_n).powi(2),
        Case::Return(_) => (fx + friction_n).powi(2),
        Case::Step(step) => {
            // The mean of the shape between 0 and 1, and that of its square.
            let (mean, of_square) = match loaded.axis.motion.steps[step].shape {
                Shape::Steady => (1.0, 1.0),
                Shape::Ramp => (0.5, 1.0 / 3.0),
                Shape::Sine => (0.5, 0.375),
                Shape::HalfSine => (FRAC_2_PI, 0.5),
            };
            let base = phase.varying_share.map_or(fx, |_| along_n[1]);
            let square =
                base * base + 2.0 * mean * base * (fx - base) + of_square * (fx - base).powi(2);
            // A step does not say which way it runs, so its friction is taken to add.
            (square.sqrt() + if phase.distance_mm > 0.0 { friction_n } else { 0.0 }).powi(2)
        }
        // Half of it runs each way.
        _ => fx * fx + friction_n * friction_n,
    }
}
