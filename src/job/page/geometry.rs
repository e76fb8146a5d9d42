//! What the page draws of an axis: its blocks, and its loads where they act.

use serde_json::{Value, json};

use crate::model::axis::{Acts, Axis, Counterbalance, Loads, Mounting, MovingPart, Pose};
use crate::sizing::Sizing;
use crate::text::figures::{exact, figure};

/// More would hide the blocks. The calculation lists them all.
const MOST_LOADS: usize = 16;

pub(super) fn geometry(axis: &Axis, sizing: &Sizing) -> Value {
    // The mean loads would not show why f_s falls short.
    let shows_peaks = sizing.fs < sizing.safety.required;
    let blocks = sizing.blocks.iter().map(|it| {
        let load = if shows_peaks { it.static_n } else { it.mean_n };
        json!({"x": it.x_mm, "y": it.y_mm, "load": load, "loadText": figure(load)})
    });
    let own = described(&axis.loads, &Pose::SAME, "");
    let steps = (axis.motion.steps.iter().zip(1..))
        .flat_map(|(step, n)| described(&step.loads, &Pose::SAME, &format!("Step {n} ")));
    let stacked = axis.stack.iter().flat_map(|it| it.stack.seen_from(it.index).into_iter().skip(1));
    let carried =
        stacked.flat_map(|(it, pose)| described(&it.axis.loads, &pose, &format!("{} ", it.name)));
    let mut loads: Vec<Value> =
        own.into_iter().chain(counterbalance(axis)).chain(carried).chain(steps).collect();
    let further = loads.drain(MOST_LOADS.min(loads.len())..).count();
    let model = &sizing.model;
    json!({
        "mounting": mounting(axis),
        "blocks": Vec::from_iter(blocks),
        "worstBlock": sizing.worst_block,
        "markedBlock": if shows_peaks { sizing.fs_block } else { sizing.worst_block },
        "loadKind": if shows_peaks { "peak" } else { "mean" },
        "blockLength": model.length_mm,
        "blockWidth": model.width_mm,
        "height": model.height_mm,
        "railWidth": model.rail_width_mm,
        "drive": [axis.drive_y_mm, axis.drive_z_mm],
        "loads": loads,
        "furtherLoads": further,
        "loadsTravel": axis.moving_part == MovingPart::Rails
            || axis.stack.as_ref().is_some_and(|it| !it.carried().is_empty()),
    })
}

fn mounting(axis: &Axis) -> String {
    let mut words = String::from(match axis.mounting {
        Mounting::Horizontal => "horizontal",
        Mounting::Vertical => "vertical, with +X up",
        Mounting::Wall => "on a wall, with +Y up",
        Mounting::Inverted => "inverted, with +Z down",
    });
    for (name, degrees) in [("inclined", axis.incline_deg), ("tilted", axis.tilt_deg)] {
        if degrees != 0.0 {
            words += &format!(", {name} by {}°", exact(degrees));
        }
    }
    words
}

fn counterbalance(axis: &Axis) -> Option<Value> {
    let text = match axis.counterbalance? {
        Counterbalance::Newtons(n) => format!("{} N along +X", figure(n)),
        Counterbalance::PercentOfWeight(share) => format!("{} % of the weight", figure(share)),
    };
    let y = axis.counterbalance_y_mm.unwrap_or(axis.drive_y_mm);
    let z = axis.counterbalance_z_mm.unwrap_or(axis.drive_z_mm);
    Some(json!({"name": "Counterbalance", "text": text, "at": [0.0, y, z], "force": [1, 0, 0]}))
}

/// Loads that are typed in the frame `pose`, as seen from the axis that is drawn. `owner` tells
/// them from others of the same number.
fn described(loads: &Loads, pose: &Pose, owner: &str) -> Vec<Value> {
    let load = |name: String, amount: String, at: Option<[f64; 3]>, acts, force: Option<_>| {
        let at = pose.point(at.unwrap_or_default());
        let when = match acts {
            Acts::Always => "",
            Acts::Forward => ", on the forward stroke",
            Acts::Return => ", on the return stroke",
            Acts::AtRest => ", at rest only",
        };
        let text = format!("{amount} at X, Y, Z = {} mm{when}", at.map(figure).join("; "));
        json!({"name": format!("{owner}{name}"), "text": text, "at": at, "force": force})
    };
    let masses = loads.masses.iter().map(|it| {
        load(format!("m{}", it.number), format!("{} kg", figure(it.kg)), it.at_mm, it.acts, None)
    });
    let forces = loads.forces.iter().map(|it| {
        // A positive Fz points toward −Z.
        let flip = |[x, y, z]: [f64; 3]| [x, y, -z];
        let force = flip(pose.turn(flip(it.n)));
        let either_way = pose.turn(it.either_way.map(f64::from)).map(|sign| sign != 0.0);
        let amount = components(["Fx", "Fy", "Fz"], force, either_way, "N");
        load(format!("F{}", it.number), amount, it.at_mm, it.acts, Some(force))
    });
    let moments = [loads.roll_nm, loads.pitch_nm, loads.yaw_nm];
    let moments = (moments != [0.0; 3]).then(|| {
        let amount = components(["roll", "pitch", "yaw"], moments, loads.moments_either_way, "N·m");
        let text = amount + if *pose == Pose::SAME { "" } else { ", in its own frame" };
        json!({"name": format!("{owner}M"), "text": text, "at": null, "force": null})
    });
    masses.chain(forces).chain(moments).collect()
}

/// Such as `Fy ±200 N, Fz 1,000 N`.
fn components(names: [&str; 3], values: [f64; 3], either_way: [bool; 3], unit: &str) -> String {
    let each = (0..3).filter(|&index| values[index] != 0.0).map(|index| {
        let (name, value) = (names[index], values[index]);
        let (sign, value) = if either_way[index] { ("±", value.abs()) } else { ("", value) };
        format!("{name} {sign}{} {unit}", figure(value))
    });
    Vec::from_iter(each).join(", ")
}
