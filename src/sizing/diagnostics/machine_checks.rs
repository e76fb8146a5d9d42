//! What is said of stacks, counterbalances, years and cycles.

use super::machine_codes::{
    CARRIED_AXIS_ERROR, COUNTERBALANCE_UNUSED, HOURS_DISAGREE, NO_OPERATING_HOURS,
    REQUIRED_LIFE_CONVERTED, TOOL_POINT_UNUSED,
};
use crate::model::axis::{Axis, Counterbalance, InStack, Life};
use crate::model::field::{Field, Xyz};
use crate::model::remark::{Remark, Severity};
use crate::text::figures::{exact, figure};

/// A carrier is never sized without what it carries, so it is an ERROR if one of those is.
/// `is_error` sizes an axis as far as it takes to tell.
pub(crate) fn carried_error(axis: &Axis, is_error: impl Fn(&Axis) -> bool) -> Option<Remark> {
    let own = axis.stack.as_ref()?;
    // From the top down, so that the row with the fault is named, and not one that carries it.
    let index = own.member().carried.clone().rev().find(|&index| {
        let member = &own.stack.members[index];
        let Axis { rails, blocks_per_rail, rail_spacing_mm, block_spacing_mm, .. } = member.axis;
        let has_levers = rail_spacing_mm.and(block_spacing_mm).is_some()
            && ![rails, blocks_per_rail].contains(&Some(1));
        // A row is far quicker to size by itself. The stack can only add a moment that its guide
        // has no rating for, and with levers both ways no block carries a moment.
        let stack = Some(InStack { stack: own.stack.clone(), index });
        (!has_levers || is_error(&member.axis)) && is_error(&Axis { stack, ..member.axis.clone() })
    })?;
    let member = &own.stack.members[index];
    let reason = format!("It carries \"{}\" ({}), which is an ERROR.", member.name, member.place);
    let remark = Remark::new(Severity::Error, CARRIED_AXIS_ERROR, reason);
    Some(remark.with_remedy("Correct that row first."))
}

/// `required_life` is the row's own, in hours or km.
pub(crate) fn remarks(axis: &Axis, required_life: Option<Life>) -> Vec<Remark> {
    let mut remarks = Vec::new();
    let note = |code, reason: String| Remark::new(Severity::Note, code, reason);

    match (axis.hours_per_year, axis.hours_per_day, axis.days_per_year) {
        (None, Some(_), None) | (None, None, Some(_)) => remarks.push(note(
            NO_OPERATING_HOURS,
            "No life in years: that takes both Hours per day and Days per year.".into(),
        )),
        (Some(a), Some(hours), Some(days)) if (a - hours * days).abs() > 0.02 * a => {
            let (a, b) = (exact(a), exact(hours * days));
            let reason = format!("A year is stated as {a} h and as {b} h; the larger is used.");
            remarks.push(note(HOURS_DISAGREE, reason).about(Field::HoursPerYear));
        }
        _ => {}
    }
    let checked_as = |life| match life {
        Life::Hours(hours) => format!("{} h", figure(hours)),
        Life::Km(km) => format!("{} km", figure(km)),
    };
    if let Some(life) = required_life.filter(|_| required_life != axis.required_life) {
        let years = axis.required_years.map(|years| format!("{} years", exact(years)));
        let cycles = axis.required_cycles.map(|cycles| format!("{} cycles", exact(cycles)));
        let typed: Vec<_> = years.into_iter().chain(cycles).collect();
        let reason = format!("The required {} are {}.", typed.join(" and "), checked_as(life));
        remarks.push(note(REQUIRED_LIFE_CONVERTED, reason));
    }

    let is_placed = axis.counterbalance_y_mm.or(axis.counterbalance_z_mm).is_some();
    let is_level = axis.angles_deg().0 % 180.0 == 0.0;
    match axis.counterbalance {
        None if is_placed => {
            let reason =
                "A counterbalance is placed, but Counterbalance is empty, so it is left out.";
            let remark = Remark::new(Severity::Warning, COUNTERBALANCE_UNUSED, reason);
            remarks.push(remark.with_remedy("Type its pull, or 0.").about(Field::Counterbalance));
        }
        Some(Counterbalance::PercentOfWeight(percent)) if is_level && percent != 0.0 => {
            let reason = "No weight acts along this axis, so a Counterbalance in % is zero.";
            let remark = Remark::new(Severity::Warning, COUNTERBALANCE_UNUSED, reason);
            let remark = remark.with_remedy("Check the Mounting, or type the pull in N.");
            remarks.push(remark.about(Field::Counterbalance));
        }
        _ => {}
    }

    let last = axis.stack.as_ref().and_then(|stack| stack.carried().last());
    if let Some(last) = last.filter(|_| axis.tool_at_mm.is_some()) {
        let reason = format!("Tool at is not used: the tool point is that of \"{}\".", last.name);
        remarks.push(note(TOOL_POINT_UNUSED, reason).about(Field::ToolAt(Xyz::X)));
    }
    remarks
}
