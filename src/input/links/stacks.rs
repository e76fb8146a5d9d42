//! Builds the stacks from rows that know their carriers, and hands each fault on to the rows that
//! cannot be sized without that one.

use std::sync::Arc;

use super::fault::LinkFault;
use super::{Node, mounting};
use crate::input::doubt::Doubt;
use crate::model::axis::{Axis, InStack, Member, Pose, Stack};
use crate::model::field::{Field, Xyz};
use crate::model::remark::{Remark, Severity};

/// No axis could be sized under more.
const MOST_BELOW: usize = 12;

pub(super) fn build(nodes: &mut [Node]) {
    let mut riders = vec![Vec::new(); nodes.len()];
    for (index, node) in nodes.iter().enumerate().rev() {
        node.carrier.into_iter().for_each(|carrier| riders[carrier].push(index));
    }
    for base in 0..nodes.len() {
        if nodes[base].carrier.is_some() || riders[base].is_empty() {
            continue;
        }
        // Each row is followed by all that it carries.
        let (mut order, mut waiting) = (Vec::new(), vec![(base, 0)]);
        while let Some((index, height)) = waiting.pop() {
            order.push((index, height));
            waiting.extend(riders[index].iter().map(|&rider| (rider, height + 1)));
        }
        let placed = place(nodes, &order);
        let is_still = order.iter().all(|&(index, _)| is_still(&nodes[index].row.axis))
            && nodes[base].row.axis.angles_deg() == (0.0, 0.0);
        tell_carriers(nodes, &order, is_still);
        share_out(nodes, &placed);
    }
}

/// Whether a fault in a carrier's row leaves the axes on it without their motion or mounting.
fn matters_above(error: &Remark) -> bool {
    use Field::*;
    error.field.is_none_or(|field| {
        matches!(field, Axis | Machine | Mounting | Incline | Tilt | CarriedBy | RunsAlong | Faces)
            || matches!(field, Stroke | CyclesPerMin | CycleTime | MeanSpeed | Speed | StepTime)
            || matches!(field, AccelTime | DecelTime | Acceleration | Deceleration)
            || matches!(field, StopDeceleration | StepDistance)
    })
}

/// From the base up, checks each row's placement. Returns the rows that have a pose, with it.
fn place(nodes: &mut [Node], order: &[(usize, usize)]) -> Vec<(usize, Pose)> {
    let mut placed = Vec::new();
    // For the row at each height under the present one: whether it has a pose, and the fault
    // (its cell and its row's name) that the rows on it inherit.
    let mut below: Vec<(bool, Option<(String, String)>)> = Vec::new();
    for &(index, height) in order {
        below.truncate(height);
        let (stands, inherited) = below.last().cloned().unwrap_or((true, None));
        let pose = match nodes[index].carrier {
            None => Some(Pose::SAME),
            Some(_) => pose(&mut nodes[index], height).filter(|_| stands),
        };
        if let (Some(pose), Some(carrier)) = (pose, nodes[index].carrier)
            && let Ok([node, carrier]) = nodes.get_disjoint_mut([index, carrier])
        {
            let fault =
                mounting::follow(&mut node.row.axis, &pose, &carrier.row.axis, &carrier.row.name);
            // On a doubtful carrier, a disagreement says nothing.
            if let Some((field, fault)) = fault.filter(|_| inherited.is_none()) {
                node.fault(field, fault);
            }
        }
        let node = &mut nodes[index];
        let own = node.errors().find(|error| matters_above(error));
        let own = own.map(|error| (node.place_of(error), node.row.name.clone()));
        if let Some((place, name)) = inherited.clone() {
            node.follows(place, LinkFault::CarrierError(name));
        }
        placed.extend(pose.map(|pose| (index, pose)));
        below.push((pose.is_some(), inherited.or(own)));
    }
    placed
}

/// `None` after a fault that leaves it unknown.
fn pose(node: &mut Node, height: usize) -> Option<Pose> {
    let placement = &node.row.axis.placement;
    let (along, faces, at_mm) = (placement.runs_along, placement.faces, placement.mounted_at_mm);
    for (field, direction) in [(Field::RunsAlong, along), (Field::Faces, faces)] {
        if direction.is_none() {
            node.fault(field, LinkFault::MissingDirection(field));
        }
    }
    if node.row.axis.motion.stroke_mm.is_none_or(|mm| mm <= 0.0) {
        node.fault(Field::Stroke, LinkFault::MissingStroke);
    }
    let (along, faces) = (along?, faces?);
    if along.xyz == faces.xyz {
        node.fault(Field::Faces, LinkFault::ParallelDirections(along, faces));
        return None;
    }
    if height > MOST_BELOW {
        node.fault(Field::CarriedBy, LinkFault::TooHigh { most: MOST_BELOW });
        return None;
    }
    Some(Pose::new(along, faces, at_mm.unwrap_or_default()))
}

/// Without accelerations and forces, the height of a load makes no difference on a level axis.
fn is_still(axis: &Axis) -> bool {
    let it = &axis.motion;
    let rates = [it.acceleration_m_s2, it.deceleration_m_s2, it.stop_deceleration_m_s2];
    let mut rates = rates.into_iter().chain([it.accel_time_s, it.decel_time_s]).flatten();
    rates.all(|rate| rate == 0.0) && it.steps.is_empty() && axis.loads.forces.is_empty()
}

/// Tells the rows under each row of its fault, or of what may flatter them.
fn tell_carriers(nodes: &mut [Node], order: &[(usize, usize)], is_still: bool) {
    use super::codes::{CARRIED_ROW_ERROR, CARRIER_ROW_ERROR};
    for &(index, _) in order.iter().skip(1) {
        let node = &nodes[index];
        let is_own = |it: &&Remark| ![CARRIED_ROW_ERROR, CARRIER_ROW_ERROR].contains(&it.code);
        let error = node.errors().find(is_own).map(|error| node.place_of(error));
        let warning = node.row.remarks.iter().find(|it| it.severity == Severity::Warning);
        let warning = warning.map(|warning| (warning.code, node.place_of(warning)));
        let (name, axis) = (node.row.name.clone(), &node.row.axis);
        let loads =
            || [&axis.loads].into_iter().chain(axis.motion.steps.iter().map(|it| &it.loads));
        let lacks_position = loads().any(|loads| {
            loads.masses.iter().any(|mass| mass.at_mm.is_none())
                || loads.forces.iter().any(|force| force.at_mm.is_none())
        });
        let lacks_position = (lacks_position && !is_still).then(|| node.place(Field::Axis));
        let not_mounted = axis.placement.mounted_at_mm.is_none();
        let not_mounted = not_mounted.then(|| node.place(Field::MountedAt(Xyz::Z)));
        let is_several = node.carrier.is_some_and(|it| node.row.quantity > nodes[it].row.quantity);
        let several = is_several.then(|| node.place(Field::Quantity));

        let below = std::iter::successors(node.carrier, |&carrier| nodes[carrier].carrier);
        // A row that stands any higher is an ERROR, and so are those under it.
        for carrier in below.take(MOST_BELOW + 1).collect::<Vec<_>>() {
            let carrier = &mut nodes[carrier];
            if let Some(place) = &error {
                carrier.follows(place.clone(), LinkFault::CarriedError(name.clone()));
                continue;
            }
            if let Some((code, place)) = &warning
                && carrier.row.remarks.iter().all(|own| own.code != *code)
            {
                carrier.follows(place.clone(), LinkFault::CarriedWarning(name.clone()));
            }
            if let Some(place) = &not_mounted {
                let severity = if is_still { Severity::Note } else { Severity::Warning };
                carrier.follows(
                    place.clone(),
                    LinkFault::NoMountedAt { carried: name.clone(), severity },
                );
            }
            if let Some(place) = &lacks_position {
                carrier.follows(place.clone(), LinkFault::NoLoadPosition(name.clone()));
            }
            if let Some(place) = &several {
                carrier.follows(place.clone(), LinkFault::CarriedOnce(name.clone()));
            }
        }
    }
}

/// Moves the placed rows' axes into one stack, and gives each row its place in it.
fn share_out(nodes: &mut [Node], placed: &[(usize, Pose)]) {
    let mut members: Vec<Member> = Vec::with_capacity(placed.len());
    // The members under the present one, from the base up.
    let mut below: Vec<usize> = Vec::new();
    for (position, &(index, pose)) in placed.iter().enumerate() {
        let node = &nodes[index];
        while below.pop_if(|&mut last| Some(placed[last].0) != node.carrier).is_some() {}
        below.iter().for_each(|&carrier| members[carrier].carried.end = position + 1);
        // A doubt about its loads is one about the axes under it.
        let doubts =
            Vec::from_iter(node.row.doubts.iter().filter(|it| it.is_of_loads()).map(|doubt| {
                let cell = if doubt.cell.contains('!') {
                    doubt.cell.clone()
                } else {
                    node.source.on_sheet(node.table.index, &doubt.cell)
                };
                Doubt { member: Some(position), column: None, ..doubt.clone().at(cell) }
            }));
        below
            .iter()
            .for_each(|&carrier| nodes[placed[carrier].0].link.doubts.extend_from_slice(&doubts));
        let node = &mut nodes[index];
        members.push(Member {
            name: node.row.name.clone(),
            place: node.place(Field::Axis),
            axis: std::mem::take(&mut node.row.axis),
            carrier: below.last().copied(),
            pose,
            carried: position + 1..position + 1,
        });
        below.push(position);
    }
    let stack = Arc::new(Stack { machine: nodes[placed[0].0].row.machine.clone(), members });
    for (index, &(node, _)) in placed.iter().enumerate() {
        nodes[node].link.stack = Some(InStack { stack: stack.clone(), index });
    }
}
