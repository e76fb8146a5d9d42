//! The loads that an axis bears, in its own frame and in words.

use crate::model::axis::{Acts, Axis, Counterbalance, Loads, Pose};
use crate::text::figures::{exact, figure};

#[derive(Debug, Clone, Copy)]
pub(super) enum Kind {
    Mass,
    /// Along X, Y and Z, and whether each part may act either way.
    Force([f64; 3], [bool; 3]),
    /// They have no place, and are only listed.
    Moments,
}

pub(super) struct Load {
    /// Such as `m1` or `Ram F2`.
    pub name: String,
    /// A force's share of the travel.
    pub share_percent: Option<f64>,
    pub words: String,
    pub kind: Kind,
    pub at_mm: [f64; 3],
}

/// Its own loads, then those that it carries, then those of its steps.
pub(super) fn of(axis: &Axis) -> Vec<Load> {
    let own = described(&axis.loads, &Pose::SAME, "");
    let steps = (axis.motion.steps.iter().zip(1..))
        .flat_map(|(step, n)| described(&step.loads, &Pose::SAME, &format!("Step {n} ")));
    let stacked = axis.stack.iter().flat_map(|it| it.stack.seen_from(it.index).into_iter().skip(1));
    let carried = stacked.flat_map(|(it, pose)| {
        let steps = it.axis.motion.steps.iter().zip(1..);
        let steps = steps.map(|(step, n)| (&step.loads, format!("{} step {n} ", it.name)));
        let all = [(&it.axis.loads, format!("{} ", it.name))].into_iter().chain(steps);
        all.flat_map(move |(loads, owner)| described(loads, &pose, &owner))
    });
    own.into_iter().chain(counterbalance(axis)).chain(carried).chain(steps).collect()
}

fn counterbalance(axis: &Axis) -> Option<Load> {
    let words = match axis.counterbalance? {
        Counterbalance::Newtons(n) => format!("counterbalance, {} N along +X", figure(n)),
        Counterbalance::PercentOfWeight(share) => {
            format!("counterbalance, {} % of the weight", figure(share))
        }
    };
    let y = axis.counterbalance_y_mm.unwrap_or(axis.drive_y_mm);
    let at_mm = [0.0, y, axis.counterbalance_z_mm.unwrap_or(axis.drive_z_mm)];
    let way = match axis.counterbalance? {
        Counterbalance::Newtons(n) => n,
        Counterbalance::PercentOfWeight(_) => axis.up()[0],
    };
    let kind = Kind::Force([way, 0.0, 0.0], [false; 3]);
    Some(Load { name: "Fc".into(), share_percent: None, words, kind, at_mm })
}

/// Loads that are typed in the frame `pose`. `owner` tells them from others of the same number.
fn described(loads: &Loads, pose: &Pose, owner: &str) -> Vec<Load> {
    let load =
        |name: String, amount: String, at_mm: Option<[f64; 3]>, acts, kind, share_percent| {
            let at_mm = pose.point(at_mm.unwrap_or_default());
            let (when, share_percent) = match acts {
                Acts::Always => ("", share_percent),
                Acts::Forward => (", on the forward stroke", share_percent),
                Acts::Return => (", on the return stroke", share_percent),
                Acts::AtRest => (", at rest only", None),
            };
            let share = share_percent.map(|it| format!(", over {} % of the travel", exact(it)));
            let place = at_mm.map(figure).join("; ");
            let words = format!("{amount} at ({place}){when}{}", share.unwrap_or_default());
            Load { name: format!("{owner}{name}"), share_percent, words, kind, at_mm }
        };
    let masses = loads.masses.iter().map(|it| {
        let (name, kg) = (format!("m{}", it.number), format!("{} kg", figure(it.kg)));
        load(name, kg, it.at_mm, it.acts, Kind::Mass, None)
    });
    let forces = loads.forces.iter().map(|it| {
        // A positive Fz points toward −Z.
        let flip = |[x, y, z]: [f64; 3]| [x, y, -z];
        let force = pose.turn(flip(it.n));
        let either_way = pose.turn(it.either_way.map(f64::from)).map(|sign| sign != 0.0);
        let amount = components(["Fx", "Fy", "Fz"], flip(force), either_way, "N");
        let (name, kind) = (format!("F{}", it.number), Kind::Force(force, either_way));
        load(name, amount, it.at_mm, it.acts, kind, it.share_percent)
    });
    let moments = [loads.roll_nm, loads.pitch_nm, loads.yaw_nm];
    let moments = (moments != [0.0; 3]).then(|| {
        let amount = components(["roll", "pitch", "yaw"], moments, loads.moments_either_way, "N·m");
        let words = amount + if *pose == Pose::SAME { "" } else { ", in its own frame" };
        let name = format!("{owner}M");
        Load { name, share_percent: None, words, kind: Kind::Moments, at_mm: [0.0; 3] }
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
    each.reduce(|all, next| all + ", " + &next).unwrap_or_else(|| format!("0 {unit}"))
}
