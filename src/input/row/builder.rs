//! The values of one row, as they are put in their places.

use smallvec::SmallVec;

use crate::input::columns::{index, load_number};
use crate::input::problem::Problem;
use crate::input::words::{ACTS, CONDITION, ELEMENT, FAMILY, MOUNTING, RULE, SHAPE};
use crate::model::axis::{Acts, Axis, Force, Life, Mass, Shape};
use crate::model::field::{Field, Xyz};
use crate::spreadsheet::units::Dimension;
use crate::spreadsheet::value::Amount;

/// The cells of mass `number` and force `number`.
#[derive(Default)]
struct LoadCells {
    number: u16,
    kg: Option<f64>,
    cg: Option<[f64; 3]>,
    mass_acts: Acts,
    n: Option<[f64; 3]>,
    force_at: Option<[f64; 3]>,
    force_acts: Acts,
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
    fn load(&mut self, field: Field) -> &mut LoadCells {
        let number = load_number(field).unwrap_or(1);
        let at =
            self.loads.binary_search_by_key(&number, |load| load.number).unwrap_or_else(|at| {
                self.loads.insert(at, LoadCells { number, ..LoadCells::default() });
                at
            });
        &mut self.loads[at]
    }

    pub fn set_number(&mut self, field: Field, amount: Amount) {
        let value = amount.value;
        let along = |vector: &mut Option<[f64; 3]>, xyz| {
            vector.get_or_insert_default()[index(xyz)] = value;
        };
        let Axis { loads, .. } = &mut self.axis;
        match field {
            Field::RollMoment => loads.roll_nm = value,
            Field::PitchMoment => loads.pitch_nm = value,
            Field::YawMoment => loads.yaw_nm = value,
            Field::Cg(_, xyz) => along(&mut self.load(field).cg, xyz),
            Field::Force(_, xyz) => along(&mut self.load(field).n, xyz),
            Field::ForceAt(_, xyz) => along(&mut self.load(field).force_at, xyz),
            Field::Rails => self.axis.rails = Some(value as u32),
            Field::BlocksPerRail => self.axis.blocks_per_rail = Some(value as u32),
            Field::Incline => self.axis.incline_deg = value,
            Field::Tilt => self.axis.tilt_deg = value,
            Field::DriveY => self.axis.drive_y_mm = value,
            Field::DriveZ => self.axis.drive_z_mm = value,
            Field::RequiredLife => {
                let is_distance = amount.unit.dimension == Dimension::Length;
                self.axis.required_life =
                    Some(if is_distance { Life::Km(value) } else { Life::Hours(value) });
            }
            _ => {
                if let Some(place) = self.optional_number(field) {
                    *place = Some(value);
                }
            }
        }
    }

    fn optional_number(&mut self, field: Field) -> Option<&mut Option<f64>> {
        Some(match field {
            Field::Quantity => &mut self.quantity,
            Field::BlockSpacing => &mut self.axis.block_spacing_mm,
            Field::InnerBlockSpacing => &mut self.axis.inner_block_spacing_mm,
            Field::RailSpacing => &mut self.axis.rail_spacing_mm,
            Field::Mass(_) => &mut self.load(field).kg,
            Field::Stroke => &mut self.axis.motion.stroke_mm,
            Field::CyclesPerMin => &mut self.axis.motion.cycles_per_min,
            Field::CycleTime => &mut self.axis.motion.cycle_time_s,
            Field::MeanSpeed => &mut self.axis.motion.mean_speed_m_min,
            Field::Speed => &mut self.axis.motion.speed_m_s,
            Field::AccelTime => &mut self.axis.motion.accel_time_s,
            Field::DecelTime => &mut self.axis.motion.decel_time_s,
            Field::Acceleration => &mut self.axis.motion.acceleration_m_s2,
            Field::Deceleration => &mut self.axis.motion.deceleration_m_s2,
            Field::RotationSpeed => &mut self.axis.motion.rotation_rpm,
            Field::Fw => &mut self.axis.fw,
            Field::Fh => &mut self.axis.fh,
            Field::Ft => &mut self.axis.ft,
            Field::Reliability => &mut self.axis.reliability_percent,
            Field::RequiredFs => &mut self.axis.required_fs,
            Field::Temperature => &mut self.axis.temperature_c,
            Field::C => &mut self.axis.ratings.c_n,
            Field::C0 => &mut self.axis.ratings.c0_n,
            Field::T0 => &mut self.axis.ratings.t0_nm,
            Field::Tx => &mut self.axis.ratings.tx_nm,
            Field::Ty => &mut self.axis.ratings.ty_nm,
            Field::TDyn => &mut self.axis.ratings.t_dyn_nm,
            Field::TlDyn => &mut self.axis.ratings.tl_dyn_nm,
            Field::Basis => &mut self.axis.ratings.basis_km,
            Field::Bore => &mut self.axis.ratings.bore_mm,
            Field::BlockLength => &mut self.axis.ratings.block_length_mm,
            Field::KLift => &mut self.axis.ratings.k_lift,
            Field::KSide => &mut self.axis.ratings.k_side,
            Field::K0Lift => &mut self.axis.ratings.k0_lift,
            Field::K0Side => &mut self.axis.ratings.k0_side,
            Field::StepDistance => &mut self.step_distance_mm,
            Field::StepTime => &mut self.step_time_s,
            _ => return None,
        })
    }

    pub fn set_text(&mut self, field: Field, text: String) {
        match field {
            Field::Axis => self.name = Some(text),
            Field::Machine => self.machine = Some(text),
            Field::Guide => self.axis.guide = text,
            Field::Maker => self.axis.maker = Some(text),
            Field::Application => self.axis.application = Some(text),
            Field::Preload => self.axis.preload = Some(text),
            Field::Accuracy => self.axis.accuracy = Some(text),
            Field::Size => self.axis.ratings.size = Some(text),
            _ => {}
        }
    }

    /// `None` if the field has no such word.
    pub fn set_word(&mut self, field: Field, word: &str) -> Option<()> {
        match field {
            Field::Mounting => self.axis.mounting = MOUNTING.find(word)?,
            Field::Condition => self.axis.condition = CONDITION.find(word)?,
            Field::MassActs(_) => self.load(field).mass_acts = ACTS.find(word)?,
            Field::ForceActs(_) => self.load(field).force_acts = ACTS.find(word)?,
            Field::Family => self.axis.ratings.family = Some(FAMILY.find(word)?),
            Field::Element => self.axis.ratings.element = Some(ELEMENT.find(word)?),
            Field::Rule => self.axis.ratings.rule = Some(RULE.find(word)?),
            Field::StepShape => self.step_shape = SHAPE.find(word)?,
            _ => return None,
        }
        Some(())
    }

    /// Moves the masses and forces into the axis, and tells of those that are only half there.
    pub fn gather_loads(&mut self, half_there: &mut dyn FnMut(Field, Problem)) {
        for load in self.loads.drain(..) {
            let number = load.number;
            let mut check =
                |at: Option<[f64; 3]>, acts, at_field: fn(u16, Xyz) -> Field, fields| {
                    let (acts_field, load): (Field, Field) = fields;
                    let mut given = at.into_iter().flatten().zip([Xyz::X, Xyz::Y, Xyz::Z]);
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
                    let (at_mm, acts) = (load.force_at, load.force_acts);
                    self.axis.loads.forces.push(Force { number, n, at_mm, acts });
                }
                None => {
                    let fields = (Field::ForceActs(number), Field::Force(number, Xyz::Z));
                    check(load.force_at, load.force_acts, Field::ForceAt, fields);
                }
            }
        }
    }
}
