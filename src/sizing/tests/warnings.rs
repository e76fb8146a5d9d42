//! What makes a PASS doubtful, each beside the nearest axis that is clean.

use super::*;
use crate::model::axis::{Acts, Life, Mounting};

/// HGH20CA has C0 = 36,680 N. A load at rest sets f_s and leaves the life alone.
fn with_fs(fs: f64) -> Axis {
    (table("HGH20CA", 2, 2).with_force([0.0, 0.0, 4.0 * 36_680.0 / fs], [0.0; 3]))
        .with(|axis| axis.loads.forces[0].acts = Acts::AtRest)
}

#[test]
fn f_s_inside_its_band_is_doubted_unless_it_was_asked_for() {
    assert_warning("fs-within-band", &with_fs(2.9), &with_fs(3.01));
    assert_warning(
        "fs-within-band",
        &with_fs(2.9),
        &Axis { required_fs: Some(2.0), ..with_fs(2.9) },
    );
}

#[test]
fn a_machine_tool_needs_f_s_4_and_an_overhead_axis_12() {
    let lathe = |fs| Axis { application: Some("lathe".into()), ..with_fs(fs) };
    let hung = |fs| Axis { mounting: Mounting::Inverted, ..with_fs(fs) };
    assert_warning("fs-below-advised", &lathe(3.9), &lathe(4.01));
    assert_warning("fs-below-advised", &hung(11.9), &hung(12.01));
    assert_warning("fs-below-advised", &hung(6.0), &Axis { required_fs: Some(5.0), ..hung(6.0) });
    let chosen = size(&Axis { guide: "auto".into(), ..hung(6.0) });
    assert!(chosen.fs().unwrap() >= 12.0 && !chosen.has_warning());
}

#[test]
fn a_short_life_is_doubted_where_none_is_required() {
    let pressed = |n| block("HGH20CA", [0.0, 0.0, n]);
    // 10,000 km are reached at 27,100/∛200 = 4634 N, and 20,000 h = 6000 km at 5494 N.
    assert_warning("short-life", &pressed(4640.0), &pressed(4630.0));
    let moving = |n| pressed(n).shuttling(500.0, 5.0);
    assert_warning("short-life", &moving(5500.0), &moving(5490.0));
    let asked = |n| Axis { required_life: Some(Life::Hours(100.0)), ..moving(n) };
    assert_warning("short-life", &moving(5500.0), &asked(5500.0));
    // 27,100/1.26/2 = 10,755 N
    assert_warning("load-above-half-c", &asked(10_760.0), &asked(10_750.0));
}

#[test]
fn a_speed_above_every_known_limit_is_doubted() {
    let at = |m_s| {
        let mut axis = block("HGH20CA", [0.0, 0.0, 100.0]).shuttling(5000.0, 5.0);
        axis.motion.speed_m_s = Some(m_s);
        axis
    };
    assert_warning("speed-unchecked", &at(5.1), &at(5.0));
    assert!(CATALOG.models().iter().all(|model| model.rules.max_speed_m_s <= Some(5.0)));
}

#[test]
fn a_default_position_is_doubted_where_it_flatters() {
    let force = table("HGH20CA", 2, 2).with_force([0.0, 0.0, 100.0], [0.0; 3]);
    assert_warning("no-position", &force.clone().with(|a| a.loads.forces[0].at_mm = None), &force);
    let mass =
        table("HGH20CA", 2, 2).with_mass(10.0, [0.0; 3]).with(|a| a.loads.masses[0].at_mm = None);
    let moving = mass
        .clone()
        .with(|a| (a.motion.stroke_mm, a.motion.acceleration_m_s2) = (Some(500.0), Some(2.0)));
    assert_warning("no-position", &moving, &mass);
    assert!(codes(&mass).contains(&"no-position"));
}

#[test]
fn touching_blocks_are_doubted_when_pitch_or_yaw_is_over_half_their_load() {
    // 80 N·m over 80 mm are 1000 N on each block.
    let tipped = |spacing_mm, fz| {
        (table("HGH20CA", 1, 2).with_force([0.0, 0.0, fz], [0.0; 3]))
            .with(|a| (a.block_spacing_mm, a.loads.pitch_nm) = (Some(spacing_mm), 80.0))
    };
    let code = "moment-on-touching-blocks";
    assert_warning(code, &tipped(80.0, 1990.0), &tipped(80.0, 2010.0));
    assert_warning(code, &tipped(80.0, 0.0), &tipped(86.0, 0.0));
    let pairs = Axis {
        blocks_per_rail: Some(4),
        inner_block_spacing_mm: Some(640.0),
        ..tipped(800.0, 0.0)
    };
    assert!(codes(&pairs).contains(&"blocks-touch") && !size(&pairs).has_warning());
}

/// THK's K for LM8 is 0.442 per mm for one bushing, and 0.128 for two that touch.
#[test]
fn thk_s_factors_turn_a_moment_on_bushings_into_a_force() {
    let one = table("LM8UU", 1, 1).with(|axis| axis.loads.pitch_nm = 0.1);
    assert_close(sized(&one).fs, 402.0 / 44.2);
    assert_close(sized(&one).life.amount, 50.0 * (265.0f64 / 44.2).powi(3));
    assert!(codes(&one).contains(&"moment-factor") && !size(&one).has_warning());
    let two = size(&Axis { blocks_per_rail: Some(2), block_spacing_mm: Some(25.0), ..one });
    assert!(two.remarks[0].text.contains("12.8 N, not 4 N"), "{:?}", two.remarks);
}

/// CRWG4-200 has C0 = 23,500 N, and its cage is 200 − 86 mm long.
#[test]
fn a_slide_s_missing_moment_ratings_are_estimated() {
    let set = Axis {
        rails: None,
        blocks_per_rail: None,
        rail_spacing_mm: Some(120.0),
        ..table("CRWG4-200", 1, 1)
    }
    .shuttling(50.0, 5.0);
    let pitched = set.clone().with(|axis| axis.loads.pitch_nm = 10.0);
    assert_close(sized(&pitched).fs, 23.5 * 114.0 / 14.0 / 10.0);
    assert_warning(
        "estimated-rating",
        &pitched,
        &pitched.clone().with(|a| a.ratings.tx_nm = Some(300.0)),
    );
    let rolled = set.with(|axis| axis.loads.roll_nm = 10.0);
    assert_close(sized(&rolled).fs, 23.5 * 60.0 / 10.0);
    let unspaced = size(&Axis { rail_spacing_mm: None, ..rolled });
    assert!(
        unspaced.verdict == Verdict::Error && unspaced.remarks[0].remedy().contains("Rail spacing")
    );
    // 100 mm less the stroke of 86 mm is under 15 % of the length.
    let short = pitched.with(|axis| axis.ratings.block_length_mm = Some(100.0));
    assert_verdict(&short, Verdict::Error, "missing-moment-rating");
}

#[test]
fn an_open_bushing_is_doubted_when_it_is_lifted_or_pushed_sideways() {
    let under = |force_n| table("NBS SBR20UU", 2, 2).with_force(force_n, [0.0; 3]);
    for force_n in [[0.0, 0.0, -100.0], [0.0, 50.0, 100.0]] {
        assert_warning("open-bushing", &under(force_n), &under([0.0, 0.0, 100.0]));
    }
}

#[test]
fn a_class_that_is_not_offered_or_not_clear_is_a_warning() {
    let with =
        |guide, class: &str| Axis { preload: Some(class.into()), ..block(guide, [0.0, 0.0, 50.0]) };
    assert_warning("preload-not-offered", &with("ML12", "T3"), &with("ML12", "T1"));
    let accurate = |class: &str| Axis { accuracy: Some(class.into()), ..with("ME25", "T1") };
    assert_warning("accuracy-not-offered", &accurate("UP"), &accurate("SP"));

    assert_warning("ambiguous-preload", &with("MSA25S", "light"), &with("HGH25CA", "none"));
    let coded = with("MSA25S2SSFC + R1000-20/20 P", "light");
    assert_eq!(sized(&coded).code.preload.as_deref(), Some("FC"));
    let open = |guide| block(guide, [0.0, 0.0, 50.0]);
    let axes = [with("MSA25S", "light"), coded, open("PMI"), open("MSA25S")];
    use crate::sizing::ClassSource::{Ambiguous, None, Suggested, Typed};
    assert_eq!(axes.map(|axis| sized(&axis).preload_source), [Ambiguous, Typed, Suggested, None]);
}
