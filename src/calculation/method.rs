//! The formulas in words that hold for every axis. A sheet of many calculations gives them once.

use crate::model::kinds::Rule;

pub(super) const FACTORS: &str = "A factor that is not listed is 1.";
pub(super) const FRAME: &str = "X runs along the travel, Y across the rails, Z away from the mounting face, from the centre of the blocks.";
pub(super) const GRAVITY: &str =
    "Gravity is gx = −g·sin p, gy = −g·cos p·sin r, and onto the rails gz = g·cos p·cos r.";
pub(super) const FZ: &str = "Fz is positive when it presses the table onto the rails.";
pub(super) const RAMPS: &str =
    "A ramp covers V² / (2·a); the rest of the stroke is at constant speed.";
pub(super) const MASSES: &str =
    "A mass gives its weight m·g and its inertia −m·a. The drive takes all of Fx.";
pub(super) const MOMENTS: &str =
    "Roll Mr = Fy·Z + Fz·Y.   Pitch Mp = Fx·(Z − Zd) + Fz·X.   Yaw My = Fy·X − Fx·(Y − Yd).";
pub(super) const BLOCK_LOADS: &str = "Radial Fr = Fz/n + Mr·y/Σy² + Mp·x/Σx².   Lateral Fa = Fy/n + My·x/Σx².   A negative Fr lifts the block.";
pub(super) const NO_LEVER: &str = "Without a lever, each block takes M/n as a moment. It counts as the force C0·|M|/T, or for life C·|M|/T dyn where published.";
pub(super) const STATIC_LOAD: &str = "Static load P0 = k0·|Fr| + k0 side·|Fa| + roll + pitch + yaw, with k0 = k0 lift where Fr lifts.";
pub(super) const VARYING: &str =
    "A varying step counts as Pmin + k·(Pmax − Pmin), between its own load on and off.";
pub(super) const PRELOAD: &str =
    "With preload, F = the larger of fw·P and Fpr·(min(fw·P / (2.8·Fpr), 1) + 1)^1.5.";
pub(super) const MEAN_LOAD: &str = "Mean load Pm = (Σ Pᵉ·d / Σd)^(1/e), with e = 3 for balls and 10/3 for rollers. Fm is the same with fw and any preload.";
pub(super) const LIFE: &str =
    "Life L = a1 · basis · (fH·fT·fC·C / Fm)ᵉ.   Static safety f_s = fH·fT·fC·C0 / the largest P0.";
pub(super) const PRELOAD_RULE: &str = "The suggested preload is the class nearest to the force to \
    aim at. It is raised for the application, shock, high performance, a single rail, lifted \
    blocks, moments or stiffness, and lowered until the life holds.";

/// The line that names a rule, and its formula.
pub(crate) const fn rule(rule: Rule) -> (&'static str, &'static str) {
    match rule {
        Rule::Iko => (
            "P follows the rule iko.",
            "Rule iko: Fre = k·|Fr| + roll + pitch, Fae = k side·|Fa| + yaw, and P = the larger + 0.6 × the smaller. k = k lift where Fr lifts.",
        ),
        Rule::IkoSide => (
            "P follows the rule iko-side.",
            "Rule iko-side: Fre = k·|Fr| + yaw, Fae = k side·|Fa| + roll + pitch, and P = the larger + 0.6 × the smaller. k = k lift where Fr lifts.",
        ),
        Rule::Half => (
            "P follows the rule half.",
            "Rule half: Fre = k·|Fr| + roll + pitch, Fae = k side·|Fa| + yaw, and P = the larger + 0.5 × the smaller. k = k lift where Fr lifts.",
        ),
        Rule::Sum => (
            "P follows the rule sum.",
            "Rule sum: P = k·|Fr| + k side·|Fa| + roll + pitch + yaw. k = k lift where Fr lifts.",
        ),
        Rule::Rexroth => (
            "The terms follow the rule rexroth.",
            "Rule rexroth: k·|Fr|, k side·|Fa| and each moment are averaged over the cycle, and the means are added. k = k lift where Fr lifts.",
        ),
        Rule::Radial => (
            "P follows the rule radial.",
            "Rule radial: P = √(Fr² + Fa²) + pitch + yaw, and P0 is the same with the static moment ratings.",
        ),
        Rule::Flat => (
            "P follows the rule flat.",
            "Rule flat: P = P0 = Fr, since a flat cage takes pressing loads only.",
        ),
    }
}

pub(crate) const METHOD: &[&str] = &[
    FACTORS,
    FRAME,
    GRAVITY,
    FZ,
    RAMPS,
    MASSES,
    MOMENTS,
    BLOCK_LOADS,
    NO_LEVER,
    rule(Rule::Iko).1,
    rule(Rule::IkoSide).1,
    rule(Rule::Half).1,
    rule(Rule::Sum).1,
    rule(Rule::Rexroth).1,
    rule(Rule::Radial).1,
    rule(Rule::Flat).1,
    STATIC_LOAD,
    VARYING,
    PRELOAD,
    MEAN_LOAD,
    LIFE,
    PRELOAD_RULE,
    crate::sizing::Alternative::DROP_IN,
];
