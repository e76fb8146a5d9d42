//! One machine axis as the user describes it. Every name carries its unit.
//!
//! The origin is the centre of the block pattern. X runs along the travel, Y across the rails and
//! Z away from the mounting face. Fz is positive when it presses the table onto the rails.

mod stack;

pub(crate) use stack::{Direction, InStack, Member, Placement, Pose, Stack};

use super::kinds::{Element, Family, Rule};

/// One axis. `None` means "not stated": the method then uses its default or refuses to size.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Axis {
    /// A model, an order code, or a maker, series or `auto` to have a guide chosen.
    pub guide: String,
    /// The guide's maker, where `guide` does not tell it.
    pub maker: Option<String>,
    /// The number of rails.
    pub rails: Option<u32>,
    /// The number of blocks on each rail.
    pub blocks_per_rail: Option<u32>,
    /// Centre distance of the outermost blocks of a rail.
    pub block_spacing_mm: Option<f64>,
    /// Centre distance of the inner pair, with four blocks per rail.
    pub inner_block_spacing_mm: Option<f64>,
    /// Centre distance of the outermost rails.
    pub rail_spacing_mm: Option<f64>,
    /// How the axis lies in space.
    pub mounting: Mounting,
    /// Raises the +X end; adds to the mounting's angle.
    pub incline_deg: f64,
    /// Raises the +Y side; adds to the mounting's angle.
    pub tilt_deg: f64,
    /// The masses, forces and moments on the table.
    pub loads: Loads,
    /// Where the drive's line lies across the rails.
    pub drive_y_mm: f64,
    /// Where the drive's line lies above the raceways.
    pub drive_z_mm: f64,
    /// How the table moves.
    pub motion: Motion,
    /// Selects the f_s band and the default fw.
    pub condition: Condition,
    /// A machine type from PMI's accuracy table, such as `lathe`.
    pub application: Option<String>,
    /// The load factor.
    pub fw: Option<f64>,
    /// The hardness factor.
    pub fh: Option<f64>,
    /// The temperature factor.
    pub ft: Option<f64>,
    /// 90, or 95 to 99.
    pub reliability_percent: Option<f64>,
    /// The life that the axis must reach.
    pub required_life: Option<Life>,
    /// Replaces the f_s that the table requires.
    pub required_fs: Option<f64>,
    /// The preload class, in the maker's symbol.
    pub preload: Option<String>,
    /// The accuracy class, in the maker's symbol.
    pub accuracy: Option<String>,
    /// The operating temperature.
    pub temperature_c: Option<f64>,
    /// Figures that replace the catalog's, or stand in for a model that it lacks.
    pub ratings: TypedRatings,
    /// One block's stiffness; estimated if not stated.
    pub block_stiffness_n_um: Option<f64>,
    /// How far the tool point may move under load.
    pub max_deflection_um: Option<f64>,
    /// The point whose deflection counts, as X, Y, Z.
    pub tool_at_mm: Option<[f64; 3]>,
    /// The spare travel at each end of the stroke.
    pub overtravel_mm: Option<f64>,
    /// Whether the blocks or the rails travel.
    pub moving_part: MovingPart,
    /// A pull along +X from a cylinder, a spring or a counterweight.
    pub counterbalance: Option<Counterbalance>,
    /// Where the counterbalance pulls across the rails; on the drive's line if not stated.
    pub counterbalance_y_mm: Option<f64>,
    /// Where the counterbalance pulls above the raceways; on the drive's line if not stated.
    pub counterbalance_z_mm: Option<f64>,
    /// The operating hours in a year.
    pub hours_per_year: Option<f64>,
    /// The operating hours in a day, which count with `days_per_year`.
    pub hours_per_day: Option<f64>,
    /// The operating days in a year.
    pub days_per_year: Option<f64>,
    /// The life that the axis must reach, in years. It needs the operating hours.
    pub required_years: Option<f64>,
    /// The life that the axis must reach, in cycles.
    pub required_cycles: Option<f64>,
    /// The length of the rail, in place of the one in `guide`.
    pub rail_length_mm: Option<f64>,
    /// Where the row says that it stands on another axis.
    pub(crate) placement: Placement,
    /// The axes that it carries and stands on, once the rows are linked.
    pub(crate) stack: Option<InStack>,
}

impl Axis {
    /// Incline and tilt in degrees, the mounting's included.
    pub(crate) fn angles_deg(&self) -> (f64, f64) {
        let (incline, tilt) = self.mounting.angles_deg();
        (incline + self.incline_deg, tilt + self.tilt_deg)
    }

    /// The unit vector of its frame that points up.
    pub(crate) fn up(&self) -> [f64; 3] {
        let (incline_deg, tilt_deg) = self.angles_deg();
        let (sin_incline, level) = libm::sincos(incline_deg.to_radians());
        let (sin_tilt, cos_tilt) = libm::sincos(tilt_deg.to_radians());
        // Rounding residue would give a vertical axis a tilt.
        let parts = [sin_incline, level * sin_tilt, level * cos_tilt];
        parts.map(|part| if part.abs() < 1e-12 { 0.0 } else { part })
    }

    /// If the hours are stated both ways the larger counts, which gives the fewer years.
    pub(crate) fn operating_hours_per_year(&self) -> Option<f64> {
        let by_day = self.hours_per_day.zip(self.days_per_year).map(|(hours, days)| hours * days);
        self.hours_per_year.into_iter().chain(by_day).filter(|&hours| hours > 0.0).reduce(f64::max)
    }
}

/// The part of a guide that travels with the table.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum MovingPart {
    /// The rails are fixed.
    #[default]
    Blocks,
    /// The blocks are fixed, as on a ram. Positions are those at mid-stroke.
    Rails,
}

/// The size of a counterbalance's pull.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Counterbalance {
    /// A force.
    Newtons(f64),
    /// A share of the weight along X of all that the axis moves.
    PercentOfWeight(f64),
}

/// How an axis lies in space.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mounting {
    /// Gravity presses the table onto the rails.
    #[default]
    Horizontal,
    /// +X points up.
    Vertical,
    /// +Y points up.
    Wall,
    /// The table hangs under the rails.
    Inverted,
}

impl Mounting {
    /// Its incline and tilt in degrees.
    pub(crate) fn angles_deg(self) -> (f64, f64) {
        match self {
            Self::Horizontal => (0.0, 0.0),
            Self::Vertical => (90.0, 0.0),
            Self::Wall => (0.0, 90.0),
            Self::Inverted => (0.0, 180.0),
        }
    }
}

/// The operating condition, as the f_s tables name it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Condition {
    /// Normal operation.
    #[default]
    Normal,
    /// High running performance is required.
    HighPerformance,
    /// Vibration or shock.
    Shock,
}

/// When in the cycle a load acts.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Acts {
    /// In every phase.
    #[default]
    Always,
    /// On the stroke toward +X.
    Forward,
    /// On the stroke toward −X.
    Return,
    /// At standstill only: it counts for f_s and not for life.
    AtRest,
}

/// A length of service.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Life {
    /// Hours of operation.
    Hours(f64),
    /// Kilometres of travel.
    Km(f64),
}

/// Everything that loads the table.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Loads {
    /// The moving masses.
    pub masses: Vec<Mass>,
    /// The outside forces.
    pub forces: Vec<Force>,
    /// An outside moment about X.
    pub roll_nm: f64,
    /// An outside moment about Y, positive when it presses the +X end down.
    pub pitch_nm: f64,
    /// An outside moment about Z, positive when it pushes the +X end toward +Y.
    pub yaw_nm: f64,
    /// Whether roll, pitch and yaw may each act either way.
    pub moments_either_way: [bool; 3],
}

/// A moving mass.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct Mass {
    /// Its number in the column names: 1 for `Mass`, 2 for `Mass 2`.
    pub number: u16,
    /// The mass.
    pub kg: f64,
    /// Its centre of gravity as X, Y, Z; `None` when no coordinate is stated.
    pub at_mm: Option<[f64; 3]>,
    /// When it is on the table.
    pub acts: Acts,
}

impl Mass {
    /// A mass that is always on the table.
    pub fn new(kg: f64, at_mm: [f64; 3]) -> Self {
        Self { number: 1, kg, at_mm: Some(at_mm), acts: Acts::Always }
    }
}

/// An outside force.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct Force {
    /// Its number in the column names: 1 for `Fx`, 2 for `Fx 2`.
    pub number: u16,
    /// Fx, Fy and Fz.
    pub n: [f64; 3],
    /// Where it acts, as X, Y, Z; `None` when no coordinate is stated.
    pub at_mm: Option<[f64; 3]>,
    /// When it acts.
    pub acts: Acts,
    /// Whether Fx, Fy and Fz may each act either way.
    pub either_way: [bool; 3],
    /// The share of the travel over which it acts; all of it if not stated.
    pub share_percent: Option<f64>,
}

impl Force {
    /// A force that always acts.
    pub fn new(n: [f64; 3], at_mm: [f64; 3]) -> Self {
        Self { number: 1, n, at_mm: Some(at_mm), ..Self::default() }
    }
}

/// How the table moves. A cycle is out and back.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Motion {
    /// The travel in one direction.
    pub stroke_mm: Option<f64>,
    /// The cycle rate.
    pub cycles_per_min: Option<f64>,
    /// The time of one cycle.
    pub cycle_time_s: Option<f64>,
    /// The distance covered per minute of operation.
    pub mean_speed_m_min: Option<f64>,
    /// The top speed.
    pub speed_m_s: Option<f64>,
    /// The time to reach the top speed.
    pub accel_time_s: Option<f64>,
    /// The time to stop from the top speed.
    pub decel_time_s: Option<f64>,
    /// The rate of speeding up.
    pub acceleration_m_s2: Option<f64>,
    /// The rate of braking, as a positive number.
    pub deceleration_m_s2: Option<f64>,
    /// The rate of an emergency stop, which counts for f_s and not for life.
    pub stop_deceleration_m_s2: Option<f64>,
    /// The shaft speed in a rotary bushing.
    pub rotation_rpm: Option<f64>,
    /// One whole cycle, step by step, in place of the strokes out and back.
    pub steps: Vec<Step>,
}

/// One step of a duty cycle.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// The distance covered; zero for a dwell, which counts for f_s and time only.
    pub distance_mm: f64,
    /// How long it takes.
    pub time_s: Option<f64>,
    /// Signed, along +X.
    pub acceleration_m_s2: f64,
    /// How the step's own loads vary over its distance.
    pub shape: Shape,
    /// Loads in this step only, on top of those that always act. Their `acts` is not used.
    pub loads: Loads,
}

/// How a step's own loads vary between nothing and their full value.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// Constant.
    #[default]
    Steady,
    /// Rising or falling evenly.
    Ramp,
    /// A full sine wave.
    Sine,
    /// The upper half of a sine wave.
    HalfSine,
}

/// Catalog figures typed for one axis. The names are those of the catalog's columns.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct TypedRatings {
    /// The dynamic load rating C.
    pub c_n: Option<f64>,
    /// The static load rating C0.
    pub c0_n: Option<f64>,
    /// The static roll moment rating.
    pub t0_nm: Option<f64>,
    /// The static pitch moment rating.
    pub tx_nm: Option<f64>,
    /// The static yaw moment rating.
    pub ty_nm: Option<f64>,
    /// The dynamic roll moment rating.
    pub t_dyn_nm: Option<f64>,
    /// The dynamic pitch and yaw moment rating.
    pub tl_dyn_nm: Option<f64>,
    /// The kind of guide.
    pub family: Option<Family>,
    /// Balls or rollers.
    pub element: Option<Element>,
    /// The distance for which C is stated.
    pub basis_km: Option<f64>,
    /// How loads combine.
    pub rule: Option<Rule>,
    /// The maker's size, such as `25` or `9/M3`.
    pub size: Option<String>,
    /// The shaft diameter of a bushing.
    pub bore_mm: Option<f64>,
    /// The length of one block.
    pub block_length_mm: Option<f64>,
    /// The factor on a lifting load, for life.
    pub k_lift: Option<f64>,
    /// The factor on a sideways load, for life.
    pub k_side: Option<f64>,
    /// The factor on a lifting load, for f_s.
    pub k0_lift: Option<f64>,
    /// The factor on a sideways load, for f_s.
    pub k0_side: Option<f64>,
}
