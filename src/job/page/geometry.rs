//! What the page draws of an axis: its blocks, and its loads where they act.

use serde_json::{Value, json};

use crate::model::axis::{Acts, Axis, Loads, Mounting};
use crate::sizing::Sizing;
use crate::text::figures::{exact, figure};

/// More would hide the blocks. The calculation lists them all.
const MOST_LOADS: usize = 16;

pub(super) fn geometry(axis: &Axis, sizing: &Sizing) -> Value {
    let blocks = sizing.blocks.iter().map(
        |it| json!({"x": it.x_mm, "y": it.y_mm, "load": it.mean_n, "loadText": figure(it.mean_n)}),
    );
    let steps = (axis.motion.steps.iter().zip(1..))
        .flat_map(|(step, number)| loads(&step.loads, &format!(" (step {number})")));
    let mut loads: Vec<Value> = loads(&axis.loads, "").into_iter().chain(steps).collect();
    let further = loads.drain(MOST_LOADS.min(loads.len())..).count();
    let model = &sizing.model;
    json!({
        "mounting": mounting(axis),
        "blocks": Vec::from_iter(blocks),
        "worstBlock": sizing.worst_block,
        "blockLength": model.length_mm,
        "blockWidth": model.width_mm,
        "height": model.height_mm,
        "railWidth": model.rail_width_mm,
        "drive": [axis.drive_y_mm, axis.drive_z_mm],
        "loads": loads,
        "furtherLoads": further,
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

/// `suffix` tells these loads from others of the same number.
fn loads(loads: &Loads, suffix: &str) -> Vec<Value> {
    let load = |name: String, amount: String, at: Option<[f64; 3]>, acts, force: Option<_>| {
        let place = match at {
            Some(at) => format!("at X, Y, Z = {} mm", at.map(figure).join("; ")),
            None => "with no position given".to_owned(),
        };
        let when = match acts {
            Acts::Always => "",
            Acts::Forward => ", on the stroke toward +X",
            Acts::Return => ", on the stroke toward −X",
            Acts::AtRest => ", at rest only",
        };
        let text = format!("{amount} {place}{when}");
        json!({"name": name + suffix, "text": text, "at": at.unwrap_or_default(), "force": force})
    };
    let masses = loads.masses.iter().map(|it| {
        load(format!("m{}", it.number), format!("{} kg", figure(it.kg)), it.at_mm, it.acts, None)
    });
    let forces = loads.forces.iter().map(|it| {
        let amount = components(["Fx", "Fy", "Fz"], it.n, [false; 3], "N");
        load(format!("F{}", it.number), amount, it.at_mm, it.acts, Some(it.n))
    });
    let moments = [loads.roll_nm, loads.pitch_nm, loads.yaw_nm];
    let moments = (moments != [0.0; 3]).then(|| {
        let text = components(["roll", "pitch", "yaw"], moments, [false; 3], "N·m");
        json!({"name": format!("Moments{suffix}"), "text": text, "at": null, "force": null})
    });
    masses.chain(forces).chain(moments).collect()
}

/// Such as `Fy ±200 N, Fz 1,000 N`.
fn components(names: [&str; 3], values: [f64; 3], either_way: [bool; 3], unit: &str) -> String {
    let each = (0..3).filter(|&index| values[index] != 0.0).map(|index| {
        let sign = if either_way[index] { "±" } else { "" };
        format!("{} {sign}{} {unit}", names[index], figure(values[index]))
    });
    Vec::from_iter(each).join(", ")
}
