//! One cycle as phases of constant load, and how fast it is run.

use smallvec::SmallVec;

use super::loads::sources;
use super::number::Number;
use crate::model::axis::{Acts, Axis, Motion, Shape, Step};
use crate::model::field::Field;
use crate::sizing::diagnostics::note::Note;
use crate::sizing::diagnostics::refusal::Refusal;

/// From this acceleration on, inertia may not be left out.
const BRISK_M_S2: f64 = 1.0;
/// Two statements of one figure that differ by less are the same figure, rounded.
const ROUNDING: f64 = 0.02;

/// IKO's own second example counts its cycles without the ramps, and is 2 % over.
const RATE_TOLERANCE: f64 = 0.03;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Stage {
    SpeedingUp,
    Constant,
    Braking,
}

/// Which loads of a row act, beside those that always do.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Way {
    Any,
    Forward,
    Return,
    Step(usize),
}

/// What the axis does in a phase.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Case {
    /// Both strokes alike.
    Travel,
    Forward(Stage),
    Return(Stage),
    /// A stage of the forward stroke, and the stage of the return that has the same loads.
    Both(Stage),
    /// A step of a duty cycle, with its own loads.
    Step(usize),
    /// The same step at the moment when its varying loads are zero.
    StepUnloaded(usize),
    /// All loads at rest together, or only the one with this index among the machine's loads.
    AtRest(Option<usize>),
    /// An emergency stop of the whole machine.
    Stop(Way),
}

impl Case {
    pub(crate) fn way(self) -> Way {
        match self {
            Self::Forward(_) => Way::Forward,
            Self::Return(_) => Way::Return,
            Self::Step(index) => Way::Step(index),
            Self::Stop(way) => way,
            Self::Travel | Self::Both(_) | Self::StepUnloaded(_) | Self::AtRest(_) => Way::Any,
        }
    }

    pub(crate) fn is_step(self) -> bool {
        matches!(self, Self::Step(_) | Self::StepUnloaded(_))
    }

    pub(crate) fn is_stop(self) -> bool {
        matches!(self, Self::Stop(_))
    }

    /// Whether it is part of the cycle, and so counts for life.
    pub(crate) fn is_in_cycle(self) -> bool {
        !matches!(self, Self::Stop(_) | Self::AtRest(_))
    }
}

/// A phase without distance counts for f_s and not for life.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Phase {
    pub case: Case,
    pub distance_mm: f64,
    pub acceleration_m_s2: f64,
    /// For a varying load, the share k of its range that counts. Its other end is the next phase.
    pub varying_share: Option<f64>,
    /// A load acts if its share is at least this. The phase is the part of its case that lies
    /// between this share and the next smaller one.
    pub least_share: f64,
    pub next_share: f64,
}

pub(crate) type Phases = SmallVec<[Phase; 6]>;

impl Phase {
    pub(crate) fn new(case: Case, distance_mm: f64, acceleration_m_s2: f64) -> Self {
        let (varying_share, least_share, next_share) = (None, 1.0, 0.0);
        Self { case, distance_mm, acceleration_m_s2, varying_share, least_share, next_share }
    }
}

/// The different sets of loads that a row has while it travels.
pub(crate) fn ways(axis: &Axis) -> Vec<Way> {
    let steps = &axis.motion.steps;
    let has_loads = |step: &Step| sources(&step.loads).next().is_some();
    let mut ways: Vec<Way> =
        (0..steps.len()).filter(|&index| has_loads(&steps[index])).map(Way::Step).collect();
    if one_way_load(axis).is_some() {
        ways.extend([Way::Forward, Way::Return]);
    } else if ways.len() < steps.len().max(1) || steps.iter().any(|it| it.shape != Shape::Steady) {
        ways.push(Way::Any);
    }
    ways
}

/// The two rates of a stroke, both positive.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Ramps<N = f64> {
    pub acceleration_m_s2: N,
    pub deceleration_m_s2: N,
}

impl Ramps {
    fn steeper_m_s2(self) -> f64 {
        self.acceleration_m_s2.max(self.deceleration_m_s2)
    }
}

impl<N: Number> Ramps<N> {
    /// The speed at which speeding up meets braking, if `speed` is not reached before.
    pub(crate) fn peak_speed_m_s(&self, stroke_mm: N, speed_m_s: Option<N>) -> N {
        let (up, down) = (self.acceleration_m_s2, self.deceleration_m_s2);
        let meeting = (N::from(2.0) * stroke_mm / N::from(1000.0) * up * down / (up + down)).sqrt();
        speed_m_s.map_or(meeting, |speed| speed.min(meeting))
    }

    /// Distance and acceleration of a stage of the stroke toward +X.
    pub(crate) fn stage(&self, stage: Stage, stroke_mm: N, peak_m_s: N) -> (N, N) {
        let ramp_mm = |rate: N| N::from(1000.0) * peak_m_s.pow(2.0.into()) / (N::from(2.0) * rate);
        let (up, down) = (self.acceleration_m_s2, self.deceleration_m_s2);
        match stage {
            Stage::SpeedingUp => (ramp_mm(up), up),
            Stage::Braking => (ramp_mm(down), -down),
            Stage::Constant => {
                let rest = stroke_mm - ramp_mm(up) - ramp_mm(down);
                (rest.without_residue(stroke_mm.value()).max(0.0.into()), 0.0.into())
            }
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Duty {
    pub phases: Phases,
    pub ramps: Option<Ramps>,
    /// The mean speed in m/min, and the input that it comes from.
    pub pace: Option<(f64, Field)>,
    /// The highest speed known, for fw and the limits.
    pub top_speed_m_s: Option<f64>,
    /// The speed that the ramps reach. Without a Speed it counts for a hard limit only.
    pub peak_m_s: Option<f64>,
    pub peak_m_s2: f64,
    /// The share of the cycle time spent in the four ramps; 1 where that is not known.
    pub ramp_share: f64,
}

impl Duty {
    /// An axis that `carries` others moves a mass even if its own row has none.
    pub(crate) fn of(axis: &Axis, carries: bool, notes: &mut Vec<Note>) -> Result<Self, Refusal> {
        let moves_mass = carries || has_mass(axis);
        let mut duty = match axis.motion.steps.is_empty() {
            true => Self::out_and_back(axis, moves_mass, notes)?,
            false => Self::stepped(axis, moves_mass, notes)?,
        };
        if let Some((mean_m_min, _)) = duty.pace {
            duty.top_speed_m_s = Some(duty.top_speed_m_s.unwrap_or(0.0).max(mean_m_min / 60.0));
        }
        Ok(duty)
    }

    pub(crate) fn mean_speed_m_min(&self) -> Option<f64> {
        self.pace.map(|(mean, _)| mean)
    }

    fn out_and_back(axis: &Axis, moves_mass: bool, notes: &mut Vec<Note>) -> Result<Self, Refusal> {
        let motion = &axis.motion;
        let stroke_mm = stated(motion.stroke_mm);
        let speed = stated(motion.speed_m_s);
        let pace = pace(motion, stroke_mm.map(|mm| 2.0 * mm), None, notes);
        let ramps = ramps(motion, notes)?;
        let mut phases = SmallVec::new();
        let mut top_speed_m_s = speed;
        let mut fastest_m_s = speed;
        let mut ramp_share = 1.0;

        if let Some(ramps) = ramps {
            let stroke_mm = stroke_mm.ok_or(Refusal::RampWithoutStroke)?;
            let peak = ramps.peak_speed_m_s(stroke_mm, speed);
            if let Some(speed) = speed {
                top_speed_m_s = Some(peak);
                if peak < speed * (1.0 - 1e-9) {
                    notes.push(Note::SpeedNotReached { speed, peak });
                }
            }
            // A return phase with the same loads as a forward one is counted with it.
            let is_alike = one_way_load(axis).is_none();
            let is_even = ramps.acceleration_m_s2 == ramps.deceleration_m_s2;
            let mut of_return = Phases::new();
            for stage in [Stage::SpeedingUp, Stage::Constant, Stage::Braking] {
                let (distance_mm, rate) = ramps.stage(stage, stroke_mm, peak);
                if is_alike && (is_even || stage == Stage::Constant) {
                    phases.push(Phase::new(Case::Both(stage), 2.0 * distance_mm, rate));
                } else {
                    phases.push(Phase::new(Case::Forward(stage), distance_mm, rate));
                    of_return.push(Phase::new(Case::Return(stage), distance_mm, -rate));
                }
            }
            phases.extend(of_return);
            let ramp_s = peak / ramps.acceleration_m_s2 + peak / ramps.deceleration_m_s2;
            let stroke_s = stroke_mm / 1000.0 / peak + ramp_s / 2.0;
            fastest_m_s = Some(stroke_mm / 1000.0 / stroke_s);
            if let Some(((mean_m_min, _), _)) = pace.zip(speed) {
                let half_cycle_s = stroke_mm / 1000.0 / (mean_m_min / 60.0);
                ramp_share = (ramp_s / half_cycle_s).min(1.0);
            }
        } else {
            if moves_mass {
                check_not_brisk(motion, stroke_mm.map(|mm| 2.0 * mm), pace)?;
                if stroke_mm.is_some() || pace.is_some() || stated(motion.rotation_rpm).is_none() {
                    notes.push(Note::NoInertia);
                }
            }
            // Without a stroke only the equal shares of the two directions are known.
            let distance_mm = stroke_mm.unwrap_or(0.5);
            if one_way_load(axis).is_some() {
                phases.push(Phase::new(Case::Forward(Stage::Constant), distance_mm, 0.0));
                phases.push(Phase::new(Case::Return(Stage::Constant), distance_mm, 0.0));
            } else {
                phases.push(Phase::new(Case::Travel, 2.0 * distance_mm, 0.0));
            }
        }

        if let (Some((mean_m_min, field)), Some(fastest_m_s)) = (pace, fastest_m_s)
            && mean_m_min > 60.0 * fastest_m_s * (1.0 + RATE_TOLERANCE)
        {
            notes.push(Note::RateOutOfReach { field, mean_m_min, most_m_min: 60.0 * fastest_m_s });
        }
        let peak_m_s = ramps.zip(stroke_mm).map(|(ramps, mm)| ramps.peak_speed_m_s(mm, speed));
        let peak_m_s2 = ramps.map_or(0.0, Ramps::steeper_m_s2);
        Ok(Self { phases, ramps, pace, top_speed_m_s, peak_m_s, peak_m_s2, ramp_share })
    }

    fn stepped(axis: &Axis, moves_mass: bool, notes: &mut Vec<Note>) -> Result<Self, Refusal> {
        let motion = &axis.motion;
        if let Some(field) = one_way_load(axis) {
            return Err(Refusal::OneWayLoadWithSteps { field });
        }
        let cycle_mm: f64 = motion.steps.iter().map(|step| step.distance_mm).sum();
        if cycle_mm <= 0.0 {
            return Err(Refusal::StepsWithoutDistance);
        }
        let mut phases = SmallVec::new();
        let mut top_speed_m_s = stated(motion.speed_m_s);
        for (index, step) in motion.steps.iter().enumerate() {
            let phase = Phase::new(Case::Step(index), step.distance_mm, step.acceleration_m_s2);
            // IKO table 7.
            let varying_share = match step.shape {
                Shape::Steady => None,
                Shape::Ramp => Some(2.0 / 3.0),
                Shape::Sine => Some(0.65),
                Shape::HalfSine => Some(0.75),
            };
            phases.push(Phase { varying_share, ..phase });
            if varying_share.is_some() {
                phases.push(Phase { case: Case::StepUnloaded(index), distance_mm: 0.0, ..phase });
            }
            if let Some(time_s) = stated(step.time_s) {
                let speed = step.distance_mm / 1000.0 / time_s;
                top_speed_m_s = Some(top_speed_m_s.unwrap_or(0.0).max(speed));
            }
        }

        let fastest_step = motion.steps.iter().map(|step| step.acceleration_m_s2.abs());
        let fastest_step = fastest_step.fold(0.0, f64::max);
        let cycle_s: Option<f64> = motion.steps.iter().map(|step| stated(step.time_s)).sum();
        let pace = pace(motion, Some(cycle_mm), cycle_s, notes);
        let lacks_inertia = fastest_step == 0.0 && moves_mass;
        if lacks_inertia {
            check_not_brisk(motion, Some(cycle_mm), pace)?;
        }
        let of_row = ramps(motion, &mut Vec::new()).map(|row| row.map_or(0.0, Ramps::steeper_m_s2));
        match of_row {
            Ok(0.0) if lacks_inertia => notes.push(Note::NoInertia),
            Ok(m_s2) if m_s2 <= fastest_step * (1.0 + ROUNDING) => {}
            _ => notes.push(Note::RampReplacedBySteps),
        }
        let peak_m_s2 = fastest_step.max(of_row.unwrap_or(0.0));
        Ok(Self {
            phases,
            ramps: None,
            pace,
            top_speed_m_s,
            peak_m_s: None,
            peak_m_s2,
            ramp_share: 1.0,
        })
    }
}

/// Covering the stroke in half a cycle t takes an acceleration of at least 4·stroke/t².
fn check_not_brisk(
    motion: &Motion,
    cycle_mm: Option<f64>,
    pace: Option<(f64, Field)>,
) -> Result<(), Refusal> {
    let (Some(stroke_mm), Some(cycle_mm), Some((mean_m_min, _))) =
        (stated(motion.stroke_mm), cycle_mm, pace)
    else {
        return Ok(());
    };
    let half_cycle_s = cycle_mm / 2000.0 / (mean_m_min / 60.0);
    match 4.0 * stroke_mm / 1000.0 / half_cycle_s.powi(2) {
        implied if implied < BRISK_M_S2 - 1e-9 => Ok(()),
        implied => Err(Refusal::BriskWithoutRamp { implied, has_steps: !motion.steps.is_empty() }),
    }
}

/// A zero in a motion column counts as empty.
pub(crate) fn stated(value: Option<f64>) -> Option<f64> {
    value.filter(|&value| value > 0.0)
}

pub(crate) fn longest_step_mm(motion: &Motion) -> Option<f64> {
    motion.steps.iter().map(|step| step.distance_mm).reduce(f64::max)
}

fn has_mass(axis: &Axis) -> bool {
    let steps = axis.motion.steps.iter().flat_map(|step| &step.loads.masses);
    axis.loads.masses.iter().chain(steps).any(|mass| mass.kg > 0.0 && mass.acts != Acts::AtRest)
}

fn acts(axis: &Axis) -> impl Iterator<Item = (Acts, Field)> {
    let masses = axis.loads.masses.iter().map(|mass| (mass.acts, Field::MassActs(mass.number)));
    masses.chain(axis.loads.forces.iter().map(|force| (force.acts, Field::ForceActs(force.number))))
}

fn one_way_load(axis: &Axis) -> Option<Field> {
    acts(axis).find(|(acts, _)| matches!(acts, Acts::Forward | Acts::Return)).map(|(_, at)| at)
}

/// The mean speed in m/min. Of several statements the fastest counts, which gives the fewest hours.
fn pace(
    motion: &Motion,
    cycle_mm: Option<f64>,
    steps_s: Option<f64>,
    notes: &mut Vec<Note>,
) -> Option<(f64, Field)> {
    let at_rate = |per_min: Option<f64>| Some(cycle_mm? * per_min? / 1000.0);
    let statements = [
        (at_rate(stated(motion.cycles_per_min)), Field::CyclesPerMin),
        (at_rate(stated(motion.cycle_time_s).map(|s| 60.0 / s)), Field::CycleTime),
        (stated(motion.mean_speed_m_min), Field::MeanSpeed),
        (at_rate(steps_s.map(|s| 60.0 / s)), Field::StepTime),
    ];
    largest(statements, notes)
}

fn ramps(motion: &Motion, notes: &mut Vec<Note>) -> Result<Option<Ramps>, Refusal> {
    let mut rate = |time: (Option<f64>, Field), rate: (Option<f64>, Field)| {
        let from_time = match (stated(time.0), stated(motion.speed_m_s)) {
            (Some(_), None) => return Err(Refusal::RampTimeWithoutSpeed { field: time.1 }),
            (time_s, speed) => speed.zip(time_s).map(|(speed, time_s)| speed / time_s),
        };
        let statements = [(from_time, time.1), (stated(rate.0), rate.1)];
        Ok(largest(statements, notes).map(|(rate, _)| rate))
    };
    let up = rate(
        (motion.accel_time_s, Field::AccelTime),
        (motion.acceleration_m_s2, Field::Acceleration),
    )?;
    let down = rate(
        (motion.decel_time_s, Field::DecelTime),
        (motion.deceleration_m_s2, Field::Deceleration),
    )?;
    Ok(up.or(down).map(|either| Ramps {
        acceleration_m_s2: up.unwrap_or(either),
        deceleration_m_s2: down.unwrap_or(either),
    }))
}

/// The largest of several statements of one figure, with a note when they disagree.
fn largest<const N: usize>(
    statements: [(Option<f64>, Field); N],
    notes: &mut Vec<Note>,
) -> Option<(f64, Field)> {
    let stated = || statements.iter().filter_map(|&(value, field)| Some((value?, field)));
    let (most, used) = stated().max_by(|a, b| a.0.total_cmp(&b.0))?;
    if let Some((_, other)) = stated().find(|&(value, _)| value < most * (1.0 - ROUNDING)) {
        notes.push(Note::MotionDisagrees { used, other });
    }
    Some((most, used))
}
