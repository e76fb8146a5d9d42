//! What fails an axis, what only earns a note, and what cannot be sized.

use super::*;
use crate::model::axis::{Condition, Life, Mounting};

/// HGH20CA: C 27,100 N, C0 36,680 N, 77.5 mm long and 44 mm wide.
fn clean(guide: &str) -> Axis {
    table(guide, 2, 2).with_force([0.0, 0.0, 2000.0], [0.0; 3]).shuttling(500.0, 5.0)
}

/// f_s is 20,000 N over the load at rest, and life is no concern.
fn with_fs(fs: f64) -> Axis {
    Axis { ratings: round_ratings(), ..block("", [0.0, 0.0, 20_000.0 / fs]) }
        .with(|axis| axis.loads.forces[0].acts = crate::model::axis::Acts::AtRest)
}

#[test]
fn a_clean_axis_has_no_remark() {
    assert_eq!(
        (size(&clean("HGH20CA")).verdict, codes(&clean("HGH20CA"))),
        (Verdict::Pass, vec![])
    );
}

#[test]
fn f_s_is_compared_unrounded_with_the_bottom_of_its_band() {
    let shock = |fs| Axis { condition: Condition::Shock, ..with_fs(fs) };
    assert_verdict(&shock(2.9999), Verdict::Fail, "fs-too-low");
    assert!(size(&shock(2.9999)).remarks[0].text.contains("2.9999"));
    assert_note("fs-within-band", &shock(4.0), &shock(5.0));
    let checks = [2.0, 4.0, 5.0].map(|fs| sized(&shock(fs)).safety.check(fs, ""));
    assert_eq!(checks, ["below 3–5, table 2.1", "within 3–5, table 2.1", "above 3–5, table 2.1"]);
}

#[test]
fn strict_requires_the_top_of_the_band_and_pmi_s_where_that_is_higher() {
    let required = |axis: &Axis| {
        let strict = Requirements { strict: true, ..Requirements::default() };
        crate::size(axis, &CATALOG, &strict).sizing.unwrap().safety.required
    };
    let lathe = |guide| Axis {
        condition: Condition::Shock,
        application: Some("lathe".into()),
        ..clean(guide)
    };
    assert_eq!(required(&clean("MSA25A")), 3.0);
    assert_eq!([required(&lathe("MSA25A")), required(&lathe("HGH20CA"))], [7.0, 5.0]);
    assert_eq!(required(&Axis { required_fs: Some(2.0), ..lathe("MSA25A") }), 2.0);
    let check = sized(&lathe("MSA25A")).safety.check(6.0, "PMI");
    assert_eq!(check, "above 3–5, table 2.1 (PMI: 2.5–7)");
}

#[test]
fn a_typed_f_s_replaces_the_table_s() {
    assert_verdict(&Axis { required_fs: Some(8.1), ..with_fs(8.0) }, Verdict::Fail, "fs-too-low");
    assert_note("fs-below-band", &Axis { required_fs: Some(0.5), ..with_fs(0.8) }, &with_fs(2.0));
}

#[test]
fn life_must_reach_the_row_s_requirement_or_else_the_run_s() {
    // 50 × (27,100/2710)³ = 50,000 km, at 0.3 km/h
    let axis = block("HGH20CA", [0.0, 0.0, 2710.0]).shuttling(500.0, 5.0);
    let verdict = |required_life, life_h| {
        let requirements = Requirements { life_h, ..Requirements::default() };
        crate::size(&Axis { required_life, ..axis.clone() }, &CATALOG, &requirements).verdict
    };
    assert_eq!(verdict(Some(Life::Km(49_999.0)), Some(1e9)), Verdict::Pass);
    assert_eq!(verdict(Some(Life::Km(50_001.0)), None), Verdict::Fail);
    assert_eq!(verdict(Some(Life::Hours(166_666.0)), None), Verdict::Pass);
    assert_eq!(verdict(None, Some(166_667.0)), Verdict::Fail);
}

#[test]
fn with_no_life_required_a_load_above_c_fails() {
    let pressed = |n| block("HGH20CA", [0.0, 0.0, n]).shuttling(500.0, 5.0);
    assert_verdict(&pressed(27_101.0), Verdict::Fail, "load-above-rating");
}

#[test]
fn each_maker_s_temperature_limit_is_hard() {
    for (guide, most) in [
        ("ME25", 80.0),
        ("LWE25", 100.0),
        ("LWE 25 C2 R1200 H /Q", 80.0),
        ("MSA25A", 100.0),
        ("HGH20CA", 100.0),
        ("QHH20CA", 80.0),
        ("SHS25C", 80.0),
    ] {
        let at = |celsius| Axis { temperature_c: Some(celsius), ..clean(guide) };
        assert_eq!(size(&at(most)).verdict, Verdict::Pass, "{guide}");
        assert_verdict(&at(most + 0.5), Verdict::Fail, "temperature-limit");
    }
    let cold = Axis { temperature_c: Some(-11.0), ..clean("QHH20CA") };
    assert_verdict(&cold, Verdict::Fail, "temperature-limit");
    let unknown = Axis { temperature_c: Some(150.0), ..with_fs(9.0) };
    assert_verdict(&unknown, Verdict::Pass, "temperature-unchecked");
}

#[test]
fn blocks_must_fit_beside_each_other() {
    let spaced = |along, across| Axis {
        block_spacing_mm: Some(along),
        rail_spacing_mm: Some(across),
        ..clean("HGH20CA")
    };
    assert_verdict(&spaced(77.4, 300.0), Verdict::Fail, "blocks-do-not-fit");
    assert_verdict(&spaced(400.0, 43.9), Verdict::Fail, "blocks-do-not-fit");
    assert_note("blocks-touch", &spaced(77.5, 44.0), &spaced(86.0, 44.0));
}

#[test]
fn the_rail_must_hold_stroke_spacing_and_a_block() {
    // 500 + 400 + 77.5
    assert_verdict(&clean("HGH20CA2R977Z0H"), Verdict::Fail, "rail-too-short");
    assert_eq!(size(&clean("HGH20CA2R978Z0H")).verdict, Verdict::Pass);
}

#[test]
fn iko_slides_have_a_stroke_limit_a_speed_guideline_and_an_allowable_load() {
    let slide = |n, stroke_mm| block("CRWG2-30", [0.0, 0.0, n]).shuttling(stroke_mm, 10.0);
    assert_verdict(&slide(100.0, 9.1), Verdict::Fail, "stroke-limit");
    assert_note("above-allowable-load", &slide(393.0, 9.0), &slide(392.0, 9.0));
    let at = |m_min: f64| slide(100.0, 9.0).with(|axis| axis.motion.speed_m_s = Some(m_min / 60.0));
    assert_note("speed-guideline", &at(51.0), &at(50.0));
    assert!(!codes(&slide(100.0, 9.0)).contains(&"short-stroke"));
    assert_note("check-skipped", &block("CRWG2-30", [0.0, 0.0, 100.0]), &slide(100.0, 9.0));
}

#[test]
fn iko_s_speed_guideline_for_size_45_is_120_m_min() {
    let at = |m_s| clean("MH45").with(|axis| axis.motion.speed_m_s = Some(m_s));
    assert_note("speed-guideline", &at(2.1), &at(2.0));
}

#[test]
fn a_stroke_under_two_block_lengths_is_noted() {
    let stroke = |mm| clean("HGH20CA").shuttling(mm, 5.0);
    assert_note("short-stroke", &stroke(154.0), &stroke(155.0));
}

#[test]
fn iko_e_needs_its_under_seal_on_a_wall_or_overhead() {
    for mounting in [Mounting::Wall, Mounting::Inverted] {
        let hung = |guide| Axis { mounting, ..clean(guide) };
        assert_note("under-seal", &hung("ME 25 C2 R1200 H"), &hung("ME 25 C2 R1200 H /U"));
    }
    assert!(
        !codes(&Axis { mounting: Mounting::Vertical, ..clean("ME25") }).contains(&"under-seal")
    );
}

#[test]
fn a_typed_fw_under_iko_s_or_pmi_s_band_is_noted() {
    let run = |fw, m_s| {
        Axis { fw: Some(fw), ..clean("HGH20CA") }.with(|a| a.motion.speed_m_s = Some(m_s))
    };
    assert_note("low-fw", &run(0.9, 0.1), &run(1.0, 0.1));
    assert_note("low-fw", &run(1.1, 0.3), &run(1.1, 0.25));
    assert_note("low-fw", &run(1.4, 1.1), &run(1.5, 1.1));
    assert_note("low-fw", &run(1.9, 2.1), &run(1.9, 2.0));
    let shock = |fw| Axis { condition: Condition::Shock, ..run(fw, 0.1) };
    assert_note("low-fw", &shock(1.4), &shock(1.5));
}

#[test]
fn pmi_lists_p_and_sp_for_a_lathe() {
    let lathe = |class: &str| Axis {
        application: Some("Lathe".into()),
        accuracy: Some(class.into()),
        ..clean("ME25")
    };
    assert_note("accuracy-too-low", &lathe("H"), &lathe("P"));
    assert_eq!(sized(&lathe("H")).suggested_accuracy.as_deref(), Some("P"));
    let unknown = Axis { application: Some("whatsit".into()), ..clean("ME25") };
    assert_note("unknown-application", &unknown, &lathe("P"));
}

#[test]
fn the_layout_comes_from_the_columns_then_the_code_then_a_noted_default() {
    let open = |guide| Axis { rails: None, blocks_per_rail: None, ..clean(guide) };
    assert_note("default-layout", &open("HGH20CA"), &open("HGH20CA3R1600Z0HII"));
    assert_eq!(
        [open("HGH20CA"), open("HGH20CA3R1600Z0HII")].map(|a| sized(&a).blocks.len()),
        [4, 6]
    );
    assert_note(
        "column-overrides-code",
        &clean("HGH20CA3R1600Z0HII"),
        &clean("HGH20CA2R1600Z0HII"),
    );
    assert_eq!(sized(&clean("HGH20CA3R1600Z0HII")).blocks.len(), 4);
}

#[test]
fn a_layout_needs_its_spacings() {
    let axis = clean("HGH20CA");
    assert_verdict(
        &Axis { rail_spacing_mm: None, ..axis.clone() },
        Verdict::Error,
        "missing-spacing",
    );
    let zero = Axis { block_spacing_mm: Some(0.0), ..axis.clone() };
    assert_verdict(&zero, Verdict::Error, "missing-spacing");
    let inner = |blocks, mm| Axis {
        blocks_per_rail: Some(blocks),
        inner_block_spacing_mm: Some(mm),
        ..axis.clone()
    };
    assert_verdict(&inner(4, 400.0), Verdict::Error, "inner-spacing");
    assert_verdict(&inner(3, 100.0), Verdict::Pass, "inner-spacing-unused");
}

#[test]
fn no_impossible_figure_slips_through_as_a_pass() {
    let changes: [fn(&mut Axis); 8] = [
        |axis| axis.loads.forces[0].n[1] = f64::NAN,
        |axis| axis.loads.masses.push(Mass::new(-5.0, [0.0; 3])),
        |axis| axis.fw = Some(0.15),
        |axis| axis.fh = Some(8.0),
        |axis| axis.required_fs = Some(f64::NAN),
        |axis| axis.ratings.c_n = Some(f64::INFINITY),
        |axis| axis.rails = Some(0),
        |axis| axis.blocks_per_rail = Some(u32::MAX),
    ];
    for change in changes {
        assert_verdict(&clean("HGH20CA").with(change), Verdict::Error, "out-of-range");
    }
}
