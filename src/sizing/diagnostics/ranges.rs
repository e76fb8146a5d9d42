//! The values that the formulas hold for. A NaN or a negative rating would slip through every
//! comparison as a pass, so an axis from any caller is checked before it is sized.

use super::refusal::Refusal;
use crate::model::axis::{Axis, Counterbalance, Life, Loads};
use crate::model::field::{Field, Xyz};

/// Far above any machine, and low enough that no formula overflows.
const LARGEST: f64 = 1e12;
/// The smallest figure that may be divided by.
const SMALLEST: f64 = 1e-9;

#[derive(Debug, Clone, Copy, PartialEq)]
enum Range {
    Any,
    NotNegative,
    Positive,
    /// A factor that can only lower a rating.
    UpToOne,
    /// For fw: a lower one is most likely a misplaced decimal point.
    FromHalf,
    Percent,
}

impl Range {
    fn check(self, field: Field, value: impl Into<Option<f64>>) -> Result<(), Refusal> {
        let Some(found) = value.into() else { return Ok(()) };
        let from = |least: f64| (least..=LARGEST).contains(&found);
        let (holds, expected) = match self {
            Self::Any => (from(-LARGEST), "a number"),
            Self::NotNegative => (found == 0.0 || from(SMALLEST), "a number that is not negative"),
            Self::Positive => (from(SMALLEST), "a number above 0"),
            Self::UpToOne => (from(SMALLEST) && found <= 1.0, "a factor above 0 and up to 1"),
            Self::FromHalf => (from(0.5), "a load factor, usually from 1 to 3.5"),
            Self::Percent => (from(SMALLEST) && found <= 100.0, "a share above 0 and up to 100 %"),
        };
        if holds { Ok(()) } else { Err(Refusal::OutOfRange { field, found, expected }) }
    }
}

pub(crate) fn check(axis: &Axis) -> Result<(), Refusal> {
    use Range::{Any, FromHalf, NotNegative, Positive, UpToOne};
    let (motion, typed) = (&axis.motion, &axis.ratings);
    let required_life = axis.required_life.map(|(Life::Hours(life) | Life::Km(life))| life);
    let pull = (axis.counterbalance)
        .map(|(Counterbalance::Newtons(pull) | Counterbalance::PercentOfWeight(pull))| pull);
    let inputs = [
        (NotNegative, Field::BlockSpacing, axis.block_spacing_mm),
        (NotNegative, Field::InnerBlockSpacing, axis.inner_block_spacing_mm),
        (NotNegative, Field::RailSpacing, axis.rail_spacing_mm),
        (Any, Field::Incline, Some(axis.incline_deg)),
        (Any, Field::Tilt, Some(axis.tilt_deg)),
        (Any, Field::DriveY, Some(axis.drive_y_mm)),
        (Any, Field::DriveZ, Some(axis.drive_z_mm)),
        (NotNegative, Field::Stroke, motion.stroke_mm),
        (NotNegative, Field::CyclesPerMin, motion.cycles_per_min),
        (NotNegative, Field::CycleTime, motion.cycle_time_s),
        (NotNegative, Field::MeanSpeed, motion.mean_speed_m_min),
        (NotNegative, Field::Speed, motion.speed_m_s),
        (NotNegative, Field::AccelTime, motion.accel_time_s),
        (NotNegative, Field::DecelTime, motion.decel_time_s),
        (NotNegative, Field::Acceleration, motion.acceleration_m_s2),
        (NotNegative, Field::Deceleration, motion.deceleration_m_s2),
        (NotNegative, Field::RotationSpeed, motion.rotation_rpm),
        (FromHalf, Field::Fw, axis.fw),
        (UpToOne, Field::Fh, axis.fh),
        (UpToOne, Field::Ft, axis.ft),
        (Positive, Field::RequiredLife, required_life),
        (Positive, Field::RequiredFs, axis.required_fs),
        (Any, Field::Temperature, axis.temperature_c),
        (Positive, Field::C, typed.c_n),
        (Positive, Field::C0, typed.c0_n),
        (Positive, Field::T0, typed.t0_nm),
        (Positive, Field::Tx, typed.tx_nm),
        (Positive, Field::Ty, typed.ty_nm),
        (Positive, Field::TDyn, typed.t_dyn_nm),
        (Positive, Field::TlDyn, typed.tl_dyn_nm),
        (Positive, Field::Basis, typed.basis_km),
        (Positive, Field::Bore, typed.bore_mm),
        (Positive, Field::BlockLength, typed.block_length_mm),
        (Positive, Field::KLift, typed.k_lift),
        (Positive, Field::KSide, typed.k_side),
        (Positive, Field::K0Lift, typed.k0_lift),
        (Positive, Field::K0Side, typed.k0_side),
        (Positive, Field::BlockStiffness, axis.block_stiffness_n_um),
        (Positive, Field::MaxDeflection, axis.max_deflection_um),
        (NotNegative, Field::Overtravel, axis.overtravel_mm),
        (NotNegative, Field::StopDeceleration, motion.stop_deceleration_m_s2),
        (Any, Field::Counterbalance, pull),
        (Any, Field::CounterbalanceY, axis.counterbalance_y_mm),
        (Any, Field::CounterbalanceZ, axis.counterbalance_z_mm),
        (NotNegative, Field::HoursPerYear, axis.hours_per_year),
        (NotNegative, Field::HoursPerDay, axis.hours_per_day),
        (NotNegative, Field::DaysPerYear, axis.days_per_year),
        (Positive, Field::RequiredLife, axis.required_years),
        (Positive, Field::RequiredLife, axis.required_cycles),
    ];
    inputs.into_iter().try_for_each(|(range, field, value)| range.check(field, value))?;
    let mut tool = Xyz::ALL.into_iter().zip(axis.tool_at_mm.into_iter().flatten());
    tool.try_for_each(|(xyz, mm)| Any.check(Field::ToolAt(xyz), mm))?;
    check_loads(&axis.loads)?;
    motion.steps.iter().try_for_each(|step| {
        NotNegative.check(Field::StepDistance, step.distance_mm)?;
        NotNegative.check(Field::StepTime, step.time_s)?;
        Any.check(Field::Acceleration, step.acceleration_m_s2)?;
        check_loads(&step.loads)
    })
}

fn check_loads(loads: &Loads) -> Result<(), Refusal> {
    let vector = |field: fn(u16, Xyz) -> Field, number, values: Option<[f64; 3]>| {
        let mut parts = Xyz::ALL.into_iter().zip(values.unwrap_or_default());
        parts.try_for_each(|(xyz, value)| Range::Any.check(field(number, xyz), value))
    };
    for mass in &loads.masses {
        Range::NotNegative.check(Field::Mass(mass.number), mass.kg)?;
        vector(Field::Cg, mass.number, mass.at_mm)?;
    }
    for force in &loads.forces {
        vector(Field::Force, force.number, Some(force.n))?;
        vector(Field::ForceAt, force.number, force.at_mm)?;
        Range::Percent.check(Field::ForceShare(force.number), force.share_percent)?;
    }
    Range::Any.check(Field::RollMoment, loads.roll_nm)?;
    Range::Any.check(Field::PitchMoment, loads.pitch_nm)?;
    Range::Any.check(Field::YawMoment, loads.yaw_nm)
}
