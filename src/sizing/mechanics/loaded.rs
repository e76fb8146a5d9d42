//! All that is known of an axis before a model is: computed once, then tried with any number.

use smallvec::SmallVec;

use super::combination::{Combination, Instant};
use super::factors::Factors;
use super::layout::{Layout, positions};
use super::loads::{BlockLoad, Pattern, TableLoad};
use super::machine::{LoadKind, Machine};
use super::motion::{Case, Duty, Phase, Stage, Way};
use super::required_life::required_life;
use crate::catalog::Application;
use crate::model::axis::{Acts, Axis, Life};
use crate::model::remark::Remark;
use crate::sizing::Requirements;
use crate::sizing::diagnostics::machine_checks;
use crate::sizing::diagnostics::note::Note;
use crate::sizing::diagnostics::refusal::Refusal;

/// The block loads of all combinations are kept, at 40 bytes each.
const MOST_BLOCK_LOADS: usize = 2_000_000;

/// The extremes over all blocks, phases and combinations.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct PeakLoads {
    pub press_n: f64,
    pub lift_n: f64,
    pub lateral_n: f64,
    pub moment_nm: [f64; 3],
}

impl PeakLoads {
    fn include(&mut self, load: &BlockLoad) {
        self.press_n = self.press_n.max(load.radial_n);
        self.lift_n = self.lift_n.max(-load.radial_n);
        self.lateral_n = self.lateral_n.max(load.lateral_n.abs());
        for (largest, moment) in self.moment_nm.iter_mut().zip(load.moment_nm) {
            *largest = largest.max(moment.abs());
        }
    }
}

pub(crate) struct Loaded<'a> {
    pub axis: &'a Axis,
    pub layout: Layout,
    /// With the phases of the whole machine, which all combinations share.
    pub duty: Duty,
    pub factors: Factors,
    pub gravity: [f64; 3],
    pub machine: Machine<'a>,
    /// Combination by combination, in each block by block, and for each block phase by phase.
    block_loads: Vec<BlockLoad>,
    /// Fx on the table, combination by combination, and in each phase by phase.
    along_n: SmallVec<[f64; 8]>,
    pub carried: PeakLoads,
    /// The same at constant speed only.
    pub carried_steadily: PeakLoads,
    /// Years are turned into hours, and cycles into km.
    pub required_life: Option<Life>,
    pub strict: bool,
    pub application: Option<&'a Application>,
    pub remarks: Vec<Remark>,
}

impl<'a> Loaded<'a> {
    pub(crate) fn new(
        axis: &'a Axis,
        layout: Layout,
        application: Option<&'a Application>,
        requirements: &Requirements,
        notes: &mut Vec<Note>,
    ) -> Result<Self, Refusal> {
        check_positions(axis)?;
        let carries = axis.stack.as_ref().is_some_and(|stack| !stack.carried().is_empty());
        let mut duty = Duty::of(axis, carries, notes)?;
        let factors = Factors::of(axis, duty.top_speed_m_s, notes)?;
        let machine = Machine::of(axis, &duty, false)?;
        duty.phases = machine.phases(&duty.phases);
        let required_life = required_life(axis, &duty)?;
        let mut loaded = Self {
            axis,
            layout,
            duty,
            factors,
            gravity: machine.gravity,
            machine,
            block_loads: Vec::new(),
            along_n: SmallVec::new(),
            carried: PeakLoads::default(),
            carried_steadily: PeakLoads::default(),
            required_life: required_life.or(requirements.life_h.map(Life::Hours)),
            strict: requirements.strict,
            application,
            remarks: machine_checks::remarks(axis, required_life),
        };
        if loaded.is_too_large() {
            return Err(Refusal::TooManyCases { combinations: loaded.machine.combinations() });
        }
        let on_the_drive = loaded.load_blocks();
        if loaded.carried == PeakLoads::default() {
            return Err(Refusal::NoLoad { on_the_drive });
        }
        Ok(loaded)
    }

    fn is_too_large(&self) -> bool {
        let combinations = self.machine.combinations();
        let each = self.layout.blocks() * self.duty.phases.len();
        combinations > 1 && combinations.saturating_mul(each) > MOST_BLOCK_LOADS
    }

    /// Shares the table's loads among the blocks. Returns whether any force acts.
    fn load_blocks(&mut self) -> bool {
        let (pattern, positions) = (Pattern::of(&self.layout), positions(&self.layout));
        let phases = &self.duty.phases;
        self.block_loads
            .reserve_exact(self.machine.combinations() * positions.len() * phases.len());
        let mut has_force = false;
        self.machine.each_combination(phases, true, |_, table_loads| {
            has_force = has_force || table_loads.iter().any(|load| load.force_n != [0.0; 3]);
            self.along_n.extend(table_loads.iter().map(|load| load.force_n[0]));
            for &position in &positions {
                for (phase, table_load) in phases.iter().zip(table_loads) {
                    let load = pattern.block_load(table_load, position);
                    self.carried.include(&load);
                    if phase.acceleration_m_s2 == 0.0 && phase.case.is_in_cycle() {
                        self.carried_steadily.include(&load);
                    }
                    self.block_loads.push(load);
                }
            }
        });
        has_force
    }

    /// The same axis with no block loads yet.
    fn unloaded(&self, layout: Layout, machine: Machine<'a>) -> Self {
        Self {
            layout,
            machine,
            duty: self.duty.clone(),
            block_loads: Vec::new(),
            along_n: SmallVec::new(),
            carried: PeakLoads::default(),
            carried_steadily: PeakLoads::default(),
            remarks: Vec::new(),
            ..*self
        }
    }

    /// The same loads on blocks at other spacings.
    pub(crate) fn with_layout(&self, layout: Layout) -> Self {
        let mut other = self.unloaded(layout, self.machine.clone());
        other.load_blocks();
        other
    }

    /// The same axis with every load multiplied by `share`.
    pub(crate) fn scaled(&self, share: f64) -> Self {
        let mut other = self.unloaded(self.layout, self.machine.clone());
        for load in &mut other.machine.loads {
            match &mut load.kind {
                LoadKind::Mass { kg: size } | LoadKind::Counterbalance { n: size } => {
                    *size *= share
                }
                LoadKind::Force(parts) | LoadKind::Moments(parts) => {
                    parts.iter_mut().for_each(|part| part.value *= share);
                }
            }
        }
        other.load_blocks();
        other
    }

    /// Whether any outside force acts, here or on a carried axis.
    pub(crate) fn has_forces(&self) -> bool {
        self.machine.loads.iter().any(|load| matches!(load.kind, LoadKind::Force(_)))
    }

    /// Every force, the carried ones too, may also act the other way. `None` past the limits.
    pub(crate) fn with_forces_reversed(&self) -> Option<Self> {
        let mut other = self.unloaded(self.layout, Machine::of(self.axis, &self.duty, true).ok()?);
        (!other.is_too_large()).then(|| other.load_blocks())?;
        Some(other)
    }

    /// For each block in each combination, its load in each phase.
    pub(crate) fn blocks(&self) -> impl Iterator<Item = &[BlockLoad]> {
        self.block_loads.chunks(self.duty.phases.len())
    }

    /// For each combination, Fx on the table in each phase.
    pub(crate) fn along_by_phase_n(&self) -> impl Iterator<Item = &[f64]> {
        self.along_n.chunks(self.duty.phases.len())
    }

    /// One block's load in each phase of one combination.
    pub(crate) fn block(&self, combination: Combination, block: usize) -> &[BlockLoad] {
        let phases = self.duty.phases.len();
        &self.block_loads[(combination.0 * self.layout.blocks() + block) * phases..][..phases]
    }

    /// Hands `take` each load that deflects the table, with the tool point at that instant:
    /// forces and inertia, without the weight and without emergency stops.
    pub(crate) fn each_deflecting(&self, mut take: impl FnMut(Instant, &TableLoad, [f64; 3])) {
        let (machine, phases) = (&self.machine, &self.duty.phases);
        for (owner, at_mm) in machine.tool_points_mm() {
            machine.each_combination(phases, false, |combination, loads| {
                let tool_mm = machine.shifted_mm(owner, at_mm, combination);
                for (phase, load) in loads.iter().enumerate() {
                    if !phases[phase].case.is_stop() {
                        take(Instant { combination, phase }, load, tool_mm);
                    }
                }
            });
        }
    }

    /// The mass that travels, the carried axes' included. Of a row's steps the heaviest counts.
    pub(crate) fn moved_kg(&self) -> f64 {
        let kg = |range: &std::ops::Range<usize>| -> f64 {
            let loads = self.machine.loads[range.clone()].iter();
            let moving = loads.filter(|load| load.acts != Acts::AtRest);
            moving.map(|load| if let LoadKind::Mass { kg } = load.kind { kg } else { 0.0 }).sum()
        };
        let movers = self.machine.movers.iter();
        movers.map(|it| kg(&it.row_loads) + it.step_loads.iter().map(kg).fold(0.0, f64::max)).sum()
    }

    /// Whether its own masses accelerate, by its own motion or that of an axis below.
    pub(crate) fn accelerates(&self) -> bool {
        let mut movers = self.machine.moving(0).map(|index| &self.machine.movers[index]);
        movers.any(|mover| mover.rate_m_s2.max(mover.stop_m_s2) > 0.0)
    }

    /// Such as `return, braking`.
    pub(crate) fn name_of(&self, phase: &Phase) -> String {
        let stage = |stage| match stage {
            Stage::SpeedingUp => "speeding up",
            Stage::Constant => "constant",
            Stage::Braking => "braking",
        };
        let stop = match phase.acceleration_m_s2 {
            0.0 => "stop",
            ..0.0 => "stop toward +X",
            _ => "stop toward -X",
        };
        match phase.case {
            Case::Travel => "out and back".into(),
            Case::Forward(at) => format!("forward, {}", stage(at)),
            Case::Return(at) => format!("return, {}", stage(at)),
            Case::Both(Stage::Constant) => "constant speed".into(),
            Case::Both(Stage::SpeedingUp) => "ramps at -X end".into(),
            Case::Both(Stage::Braking) => "ramps at +X end".into(),
            Case::Step(index) => format!("step {}", index + 1),
            Case::StepUnloaded(index) => format!("step {}, own load off", index + 1),
            Case::AtRest(None) => "at rest".into(),
            Case::AtRest(Some(index)) => {
                format!("at rest, {} alone", self.machine.name_of(&self.machine.loads[index]))
            }
            Case::Stop(Way::Any) => stop.into(),
            Case::Stop(Way::Forward) => format!("{stop}, forward loads"),
            Case::Stop(Way::Return) => format!("{stop}, return loads"),
            Case::Stop(Way::Step(index)) => format!("{stop} in step {}", index + 1),
        }
    }

    pub(crate) fn distances_mm(&self) -> impl Iterator<Item = f64> {
        self.duty.phases.iter().map(|phase| phase.distance_mm)
    }

    /// Stroke + overtravel at each end + block spacing + block length, as far as they are known.
    pub(crate) fn shortest_rail_mm(&self, block_length_mm: Option<f64>) -> f64 {
        self.axis.motion.stroke_mm.unwrap_or(0.0)
            + 2.0 * self.axis.overtravel_mm.unwrap_or(0.0)
            + self.layout.block_spacing_mm
            + block_length_mm.unwrap_or(0.0)
    }
}

/// On an axis that is not level, a mass's position sets the load, so it must be stated.
fn check_positions(axis: &Axis) -> Result<(), Refusal> {
    let steps = axis.motion.steps.iter().zip(1..).map(|(step, n)| (Some(n), &step.loads));
    for (step, loads) in std::iter::once((None, &axis.loads)).chain(steps) {
        if let Some(mass) = loads.masses.iter().find(|mass| mass.kg > 0.0 && mass.at_mm.is_none())
            && axis.up()[..2] != [0.0; 2]
        {
            return Err(Refusal::NoPositionOffLevel { number: mass.number, step });
        }
    }
    Ok(())
}
