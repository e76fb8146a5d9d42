//! The values of one row, as they are put in their places.

use smallvec::SmallVec;

use crate::lexicon;
use crate::model::axis::{Acts, Axis, Counterbalance, Force, Life, Mass, Mounting, Shape};
use crate::model::field::{Field, Xyz};
use crate::spreadsheet::units::Dimension;

/// A number from a cell, in its column's unit.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Given {
    pub value: f64,
    /// What it measures, for a column that takes units of several kinds.
    pub kind: Dimension,
    /// The number of the load that it belongs to, else 1.
    pub load: u16,
    /// It was typed with `±`.
    pub either_way: bool,
}

impl Given {
    pub fn new(value: f64, kind: Dimension) -> Self {
        Self { value, kind, load: 1, either_way: false }
    }
}

/// What a row says of its project, which has no bearing on its verdict.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Records {
    pub machines_built: Option<f64>,
    pub engineer: Option<String>,
    pub status: Option<String>,
    pub supplier: Option<String>,
    /// The firm's own number for the guide.
    pub part_number: Option<String>,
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
    pub share_percent: Option<f64>,
    either_way: [bool; 3],
}

#[derive(Default)]
pub(crate) struct RowValues {
    pub name: Option<String>,
    pub machine: Option<String>,
    pub quantity: Option<f64>,
    pub records: Records,
    pub axis: Axis,
    pub step_distance_mm: Option<f64>,
    pub step_time_s: Option<f64>,
    pub step_shape: Shape,
    loads: SmallVec<[LoadCells; 3]>,
}

impl RowValues {
    pub fn of(axis: Axis) -> Self {
        Self { axis, ..Self::default() }
    }

    pub fn load(&mut self, number: u16) -> &mut LoadCells {
        let at =
            self.loads.binary_search_by_key(&number, |load| load.number).unwrap_or_else(|at| {
                self.loads.insert(at, LoadCells { number, ..LoadCells::default() });
                at
            });
        &mut self.loads[at]
    }

    pub fn set_force(&mut self, xyz: Xyz, given: Given) {
        let load = self.load(given.load);
        load.n.get_or_insert_default()[xyz.index()] = given.value;
        load.either_way[xyz.index()] |= given.either_way;
    }

    pub fn set_moment(&mut self, about: Xyz, given: Given) {
        let loads = &mut self.axis.loads;
        *[&mut loads.roll_nm, &mut loads.pitch_nm, &mut loads.yaw_nm][about.index()] = given.value;
        loads.moments_either_way[about.index()] |= given.either_way;
    }

    pub fn set_required_life(&mut self, Given { value, kind, .. }: Given) {
        match kind {
            Dimension::Years => self.axis.required_years = Some(value),
            Dimension::Cycles => self.axis.required_cycles = Some(value),
            Dimension::Length => self.axis.required_life = Some(Life::Km(value)),
            _ => self.axis.required_life = Some(Life::Hours(value)),
        }
    }

    pub fn set_counterbalance(&mut self, Given { value, kind, .. }: Given) {
        self.axis.counterbalance = Some(match kind {
            Dimension::Force => Counterbalance::Newtons(value),
            _ => Counterbalance::PercentOfWeight(value),
        });
    }

    pub fn set_mounting(&mut self, mounting: Mounting) {
        self.axis.mounting = mounting;
        self.axis.placement.mounting_is_typed = true;
    }

    pub fn set_carrier(&mut self, name: String) {
        self.axis.placement.carried_by = Some(name).filter(|name| !lexicon::is("no carrier", name));
    }

    /// Moves the masses and forces into the axis. `half_there` gets each position or phase whose
    /// load is empty, and that load.
    pub fn gather_loads(&mut self, half_there: &mut dyn FnMut(Field, Field)) {
        for load in self.loads.drain(..) {
            let number = load.number;
            let mut check =
                |at: Option<[f64; 3]>, acts, at_field: fn(u16, Xyz) -> Field, fields| {
                    let (acts_field, load): (Field, Field) = fields;
                    let mut given = at.into_iter().flatten().zip(Xyz::ALL);
                    let position =
                        given.find(|&(mm, _)| mm != 0.0).map(|(_, xyz)| at_field(number, xyz));
                    if let Some(typed) = position.or((acts != Acts::Always).then_some(acts_field)) {
                        half_there(typed, load);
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
                    let LoadCells { either_way, share_percent, .. } = load;
                    let force = Force { number, n, at_mm, acts, either_way, share_percent };
                    self.axis.loads.forces.push(force);
                }
                None => {
                    let fields = (Field::ForceActs(number), Field::Force(number, Xyz::Z));
                    check(load.at, load.force_acts, Field::ForceAt, fields);
                }
            }
        }
    }
}
