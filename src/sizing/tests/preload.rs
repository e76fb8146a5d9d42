//! Preload in the life, after Rexroth's roller rail catalog, and the class that is suggested.

use super::*;
use crate::model::axis::{Condition, Life};
use crate::sizing::selection::preload::Reason;

fn preloaded(guide: &str, class: &str, fz: f64) -> Axis {
    Axis { preload: Some(class.into()), ..block(guide, [0.0, 0.0, fz]) }
}

/// ME25: C 18,100 N, and T2 is 5 % of C0 = 1055 N.
#[test]
fn rexroth_s_formula_counts_preload_until_it_lifts_off() {
    let life = |fz, fw| sized(&Axis { fw: Some(fw), ..preloaded("ME25", "T2", fz) }).life.amount;
    let at = |felt_n: f64| 50.0 * (18_100.0 / felt_n).powi(3);
    assert_close(life(1477.0, 1.0), at(1055.0 * 1.5f64.powf(1.5)));
    assert_close(life(738.5, 2.0), at(1055.0 * 1.5f64.powf(1.5)));
    assert_close(life(4000.0, 1.0), at(4000.0));
    assert_close(sized(&preloaded("ME25", "T2", 1000.0)).fs, 21.1);
    let lifted_off = preloaded("ME25", "T2", 4000.0);
    assert_note("preload-shortens-life", &preloaded("ME25", "T2", 1477.0), &lifted_off);
}

#[test]
fn preload_applies_in_each_phase_before_averaging() {
    let axis =
        preloaded("ME25", "T2", 4000.0).with(|a| a.loads.forces[0].acts = crate::Acts::Forward);
    let cubes = (4000f64.powi(3) + 1055f64.powi(3)) / 2.0;
    assert_close(sized(&axis).life.amount, 50.0 * 18_100f64.powi(3) / cubes);
}

#[test]
fn a_class_counts_with_the_top_of_its_range_unless_that_starts_at_zero() {
    let life = |class| sized(&preloaded("HGH20CA", class, 271.0)).life.amount;
    assert_close(life("Z0"), 50e6);
    // ZA is 5 to 7 % of 27,100 N.
    let felt_n = 1897.0 * (271.0 / (2.8 * 1897.0) + 1.0f64).powf(1.5);
    assert_close(life("ZA"), 50.0 * (27_100.0 / felt_n).powi(3));
    assert_close(life("light"), life("za"));
}

#[test]
fn an_estimated_force_says_so() {
    let remarks = size(&preloaded("SHS25C", "C1", 500.0)).remarks;
    assert!(remarks.iter().any(|remark| remark.text.contains("our estimate")), "{remarks:?}");
}

#[test]
fn a_class_is_never_dropped_in_silence() {
    assert_verdict(&preloaded("HGH20CA", "T1", 500.0), Verdict::Error, "unknown-preload");
    let typed = Axis { ratings: round_ratings(), ..preloaded("", "ZA", 500.0) };
    assert_verdict(&typed, Verdict::Error, "unknown-preload");
    let coded = |class| preloaded("HGH20CA1R400ZAH", class, 500.0);
    assert_note("column-overrides-code", &coded("ZB"), &coded("za"));
    assert_eq!(sized(&coded("ZB")).preload.unwrap().symbol, "ZB");
}

fn suggested(axis: &Axis) -> (String, Reason) {
    let suggestion = sized(axis).suggestion.unwrap();
    (suggestion.symbol, suggestion.reason)
}

/// HGH20CA: Z0 counts as 0 N, ZA as 1897 N and ZB as 3252 N.
fn each_block(guide: &str, fz: f64) -> Axis {
    let axis = table(guide, 2, 2).with_force([0.0, 0.0, 4.0 * fz], [0.0; 3]);
    Axis { required_life: Some(Life::Km(100.0)), ..axis }
}

#[test]
fn iko_s_guideline_aims_at_a_third_of_the_mean_load_and_half_for_rollers() {
    let class = |guide, fz| suggested(&each_block(guide, fz)).0;
    assert_eq!([2840.0, 2850.0, 7800.0].map(|fz| class("HGH20CA", fz)), ["Z0", "ZA", "ZB"]);
    // RGH25CA has C 27,700 N: Z0 counts as 1108 N and ZA as 2493 N, with 1800.5 N between them.
    assert_eq!([3600.0, 3602.0].map(|fz| class("RGH25CA", fz)), ["Z0", "ZA"]);
}

#[test]
fn clearance_is_suggested_only_when_nothing_else_is_offered() {
    assert_eq!(suggested(&each_block("MGN12C", 1.0)).0, "Z0");
    assert_eq!(suggested(&each_block("LWL1", 1.0)), ("T0".into(), Reason::OnlyClass));
    assert!(sized(&block("LM8UU", [0.0, 0.0, 1.0])).suggestion.is_none());
}

#[test]
fn pmi_s_table_of_uses_raises_the_class() {
    let light = each_block("HGH20CA", 100.0);
    let under = |condition| Axis { condition, ..light.clone() };
    let pitched = table("HGH20CA", 2, 1).with_force([0.0, 0.0, 100.0], [10.0, 0.0, 0.0]);
    for (axis, class, reason) in [
        (under(Condition::HighPerformance), "ZA", Reason::HighPerformance),
        (under(Condition::Shock), "ZB", Reason::Shock),
        (Axis { rails: Some(1), ..light.clone() }, "ZA", Reason::SingleRail),
        (each_block("HGH20CA", -100.0), "ZA", Reason::Lifted),
        (Axis { application: Some("lathe".into()), ..light.clone() }, "ZB", Reason::MachineTool),
        (Axis { application: Some("grinder".into()), ..light.clone() }, "ZA", Reason::Precision),
        (pitched, "ZA", Reason::Moment),
        (Axis { condition: Condition::Shock, ..each_block("MGN12C", 1.0) }, "Z1", Reason::Shock),
    ] {
        assert_eq!(suggested(&axis), (class.into(), reason));
    }
}

#[test]
fn a_block_that_lifts_only_while_accelerating_does_not_raise_the_class() {
    let axis = table("HGH20CA", 2, 2).with_mass(10.0, [0.0, 0.0, 400.0]).with(|axis| {
        (axis.motion.stroke_mm, axis.motion.acceleration_m_s2) = (Some(500.0), Some(20.0));
    });
    assert_eq!(suggested(&axis).0, "Z0");
}

#[test]
fn the_class_steps_down_until_the_life_holds_or_none_is_left() {
    // At 100 N the life is 27,500 km with ZB, 134,000 km with ZA and 995 million with Z0.
    let needing = |km| Axis {
        condition: Condition::Shock,
        required_life: Some(Life::Km(km)),
        ..each_block("HGH20CA", 100.0)
    };
    let classes = [27_000.0, 100_000.0, 200_000.0, 2e9].map(|km| suggested(&needing(km)).0);
    assert_eq!(classes, ["ZB", "ZA", "Z0", "Z0"]);
}

#[test]
fn a_class_lighter_than_the_machine_calls_for_is_noted() {
    let lathe = |class: &str| Axis {
        application: Some("lathe".into()),
        preload: Some(class.into()),
        ..each_block("HGH20CA", 100.0)
    };
    assert_note("preload-too-light", &lathe("ZA"), &lathe("ZB"));
    let needing = |km| Axis { preload: None, required_life: Some(Life::Km(km)), ..lathe("") };
    assert_note("preload-held-back", &needing(50_000.0), &needing(27_000.0));
    let firmer = size(&needing(50_000.0)).recommended.unwrap().guide;
    assert!(
        firmer.preload.unwrap().level == crate::catalog::Level::Medium
            && firmer.figures.unwrap().0.amount >= 50_000.0
    );
}
