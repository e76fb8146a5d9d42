//! The life that a row requires, in the hours or kilometres that the formulas give.

use super::life::hours_of_travel;
use super::motion::{Duty, stated};
use crate::model::axis::{Axis, Life};
use crate::sizing::diagnostics::refusal::Refusal;

/// Of several requirements the longest counts.
pub(crate) fn required_life(axis: &Axis, duty: &Duty) -> Result<Option<Life>, Refusal> {
    let hours_per_km = duty.mean_speed_m_min().map(|speed| hours_of_travel(1.0, speed));
    let years = axis.required_years.map(|years| {
        let hours_per_year = axis.operating_hours_per_year();
        Ok(Life::Hours(years * hours_per_year.ok_or(Refusal::YearsWithoutHours { years })?))
    });
    let cycles = axis.required_cycles.map(|cycles| {
        if stated(axis.motion.stroke_mm).is_none() && axis.motion.steps.is_empty() {
            return Err(Refusal::CyclesWithoutStroke { cycles });
        }
        let km = cycles * duty.phases.iter().map(|phase| phase.distance_mm).sum::<f64>() / 1e6;
        // A rotary bushing's life is no distance.
        Ok(match hours_per_km.filter(|_| stated(axis.motion.rotation_rpm).is_some()) {
            Some(hours) => Life::Hours(km * hours),
            None => Life::Km(km),
        })
    });
    // Hours that cannot be computed come first, so that they are refused and not dropped.
    let in_km = |life: &Life| match *life {
        Life::Km(km) => km,
        Life::Hours(hours) => hours_per_km.map_or(f64::INFINITY, |per_km| hours / per_km),
    };
    let all = [axis.required_life, years.transpose()?, cycles.transpose()?];
    Ok(all.into_iter().flatten().max_by(|a, b| in_km(a).total_cmp(&in_km(b))))
}
