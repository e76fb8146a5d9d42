//! All that is known of an axis before a model is: computed once, then tried with any number.

use super::factors::Factors;
use super::layout::{Layout, positions};
use super::loads::{self, BlockLoad, GRAVITY_M_S2, Pattern, TableLoad};
use super::motion::{Case, Duty};
use crate::catalog::Application;
use crate::model::axis::{Axis, Life};
use crate::model::field::{Field, Xyz};
use crate::sizing::Requirements;
use crate::sizing::diagnostics::note::Note;
use crate::sizing::diagnostics::refusal::Refusal;

/// The extremes over all blocks and phases.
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
    pub duty: Duty,
    pub factors: Factors,
    pub gravity: [f64; 3],
    /// Block by block, and for each block phase by phase.
    block_loads: Vec<BlockLoad>,
    pub carried: PeakLoads,
    /// The same at constant speed only.
    pub carried_steadily: PeakLoads,
    pub required_life: Option<Life>,
    pub strict: bool,
    pub application: Option<&'a Application>,
}

impl<'a> Loaded<'a> {
    pub(crate) fn new(
        axis: &'a Axis,
        layout: Layout,
        application: Option<&'a Application>,
        requirements: &Requirements,
        notes: &mut Vec<Note>,
    ) -> Result<Self, Refusal> {
        let (incline_deg, tilt_deg) = axis.angles_deg();
        let gravity = loads::gravity(GRAVITY_M_S2, incline_deg, tilt_deg);
        check_positions(axis, gravity, notes)?;
        let duty = Duty::of(axis, notes)?;
        let factors = Factors::of(axis, duty.top_speed_m_s, notes)?;

        let table_loads: smallvec::SmallVec<[TableLoad; 7]> = (duty.phases.iter())
            .map(|phase| TableLoad::of(axis, gravity, phase.case, phase.acceleration_m_s2))
            .collect();
        let pattern = Pattern::of(&layout);
        let mut block_loads = Vec::with_capacity(layout.blocks() * table_loads.len());
        let (mut carried, mut carried_steadily) = (PeakLoads::default(), PeakLoads::default());
        for position in positions(&layout) {
            for (phase, table_load) in duty.phases.iter().zip(&table_loads) {
                let load = pattern.block_load(table_load, position);
                carried.include(&load);
                if phase.acceleration_m_s2 == 0.0 && !matches!(phase.case, Case::AtRest(_)) {
                    carried_steadily.include(&load);
                }
                block_loads.push(load);
            }
        }
        if carried == PeakLoads::default() {
            let on_the_drive = table_loads.iter().any(|load| load.force_n != [0.0; 3]);
            return Err(Refusal::NoLoad { on_the_drive });
        }
        Ok(Self {
            axis,
            layout,
            duty,
            factors,
            gravity,
            block_loads,
            carried,
            carried_steadily,
            required_life: axis.required_life.or(requirements.life_h.map(Life::Hours)),
            strict: requirements.strict,
            application,
        })
    }

    /// For each block, its load in each phase.
    pub(crate) fn blocks(&self) -> impl Iterator<Item = &[BlockLoad]> {
        self.block_loads.chunks(self.duty.phases.len())
    }

    pub(crate) fn distances_mm(&self) -> impl Iterator<Item = f64> {
        self.duty.phases.iter().map(|phase| phase.distance_mm)
    }

    /// Stroke + block spacing + block length, as far as they are known.
    pub(crate) fn shortest_rail_mm(&self, block_length_mm: Option<f64>) -> f64 {
        self.axis.motion.stroke_mm.unwrap_or(0.0)
            + self.layout.block_spacing_mm
            + block_length_mm.unwrap_or(0.0)
    }
}

/// On an axis that is not level, a mass's position sets the load, so it must be stated.
fn check_positions(axis: &Axis, gravity: [f64; 3], notes: &mut Vec<Note>) -> Result<(), Refusal> {
    let [along, across, _] = gravity;
    let steps = axis.motion.steps.iter().enumerate().map(|(i, step)| (Some(i + 1), &step.loads));
    let mut unplaced = Vec::new();
    for (step, loads) in std::iter::once((None, &axis.loads)).chain(steps) {
        for mass in loads.masses.iter().filter(|mass| mass.kg > 0.0 && mass.at_mm.is_none()) {
            if along != 0.0 || across != 0.0 {
                return Err(Refusal::NoPositionOffLevel { number: mass.number, step });
            }
            unplaced.push((Field::Cg(mass.number, Xyz::Z), step));
        }
        let forces = loads.forces.iter().filter(|f| f.n != [0.0; 3] && f.at_mm.is_none());
        unplaced.extend(forces.map(|force| (Field::ForceAt(force.number, Xyz::Z), step)));
    }
    if let Some(&(field, step)) = unplaced.first() {
        notes.push(Note::NoPosition { field, step, others: unplaced.len() - 1 });
    }
    Ok(())
}
