//! The values of one row, as they are put in their places.

use smallvec::SmallVec;

use crate::input::problem::Problem;
use crate::model::axis::{Acts, Axis, Force, Life, Mass, Shape};
use crate::model::field::{Field, Xyz};
use crate::spreadsheet::units::Dimension;

/// A number from a cell, in its column's unit.
#[derive(Clone, Copy)]
pub(crate) struct Given {
    pub value: f64,
    /// What it measures, for a column that takes units of several kinds.
    pub kind: Dimension,
    /// The number of the load that it belongs to, else 1.
    pub load: u16,
}

/// The cells of mass `number` and force `number`.
#[derive(Default)]
pub(crate) struct LoadCells {
    number: u16,
    pub kg: Option<f64>,
    pub cg: Option<[f64; 3]>,
    pub mass_acts: Acts,
    pub n: Option<[f64; 3]>,
    pub at: Option<[f64; 3]>,
    pub force_acts: Acts,
}

#[derive(Default)]
pub(crate) struct Draft {
    pub name: Option<String>,
    pub machine: Option<String>,
    pub quantity: Option<f64>,
    pub axis: Axis,
    pub step_distance_mm: Option<f64>,
    pub step_time_s: Option<f64>,
    pub step_shape: Shape,
    loads: SmallVec<[LoadCells; 3]>,
}

impl Draft {
    pub fn load(&mut self, number: u16) -> &mut LoadCells {
        let at =
            self.loads.binary_search_by_key(&number, |load| load.number).unwrap_or_else(|at| {
                self.loads.insert(at, LoadCells { number, ..LoadCells::default() });
                at
            });
        &mut self.loads[at]
    }

    pub fn set_required_life(&mut self, Given { value, kind, .. }: Given) {
        let is_distance = kind == Dimension::Length;
        self.axis.required_life =
            Some(if is_distance { Life::Km(value) } else { Life::Hours(value) });
    }

    /// Moves the masses and forces into the axis, and tells of those that are only half there.
    pub fn gather_loads(&mut self, half_there: &mut dyn FnMut(Field, Problem)) {
        for load in self.loads.drain(..) {
            let number = load.number;
            let mut check =
                |at: Option<[f64; 3]>, acts, at_field: fn(u16, Xyz) -> Field, fields| {
                    let (acts_field, load): (Field, Field) = fields;
                    let mut given = at.into_iter().flatten().zip(Xyz::ALL);
                    let position =
                        given.find(|&(mm, _)| mm != 0.0).map(|(_, xyz)| at_field(number, xyz));
                    if let Some(typed) = position.or((acts != Acts::Always).then_some(acts_field)) {
                        half_there(typed, Problem::LoadMissing { typed, load });
                    }
                };
            match load.kg {
                Some(0.0) => {}
                Some(kg) => {
                    let (at_mm, acts) = (load.cg, load.mass_acts);
                    self.axis.loads.masses.push(Mass { number, kg, at_mm, acts });
                }
                None => {
                    let fields = (Field::MassActs(number), Field::Mass(number));
                    check(load.cg, load.mass_acts, Field::Cg, fields);
                }
            }
            match load.n {
                Some([0.0, 0.0, 0.0]) => {}
                Some(n) => {
                    let (at_mm, acts) = (load.at, load.force_acts);
                    self.axis.loads.forces.push(Force {
                        number,
                        n,
                        at_mm,
                        acts,
                        ..Force::default()
                    });
                }
                None => {
                    let fields = (Field::ForceActs(number), Field::Force(number, Xyz::Z));
                    check(load.at, load.force_acts, Field::ForceAt, fields);
                }
            }
        }
    }
}
