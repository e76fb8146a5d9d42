//! Block stiffness, the deflection at the tool point, and what a limit on it does.

use proptest::prelude::*;

use super::properties::{any_axis, line, seeded};
use super::*;
use crate::catalog::Guide;
use crate::model::axis::Mounting;
use crate::sizing::mechanics::stiffness::{LOW_ESTIMATE, estimate};

/// 2 × 2 blocks at 300 × 300 mm under (1000, 800, 2000) N at (100, 50, 300) mm.
fn cutting(guide: &str, class: &str) -> Axis {
    let preload = Some(class.to_owned()).filter(|class| !class.is_empty());
    Axis { block_spacing_mm: Some(300.0), preload, ..table(guide, 2, 2) }
        .with_force([1000.0, 800.0, 2000.0], [100.0, 50.0, 300.0])
}

fn typed(axis: Axis, n_um: f64) -> Axis {
    Axis { block_stiffness_n_um: Some(n_um), ..axis }
}

fn limited(axis: Axis, um: f64) -> Axis {
    Axis { max_deflection_um: Some(um), ..axis }
}

fn deflection_um(axis: &Axis) -> f64 {
    size(axis).deflection_um().unwrap()
}

#[test]
fn the_hand_worked_table_moves_by_3_933_um() {
    let axis = typed(cutting("HGH25CA", ""), 630.0);
    let outcome = size(&axis);
    assert_within(outcome.deflection_um().unwrap(), 3.933, 1e-4);
    assert_eq!(
        (outcome.block_stiffness_n_um(), outcome.stiffness_estimated()),
        (Some(630.0), Some(false))
    );
    assert_within(line(&axis, "Deflection").unwrap(), 3.933, 1e-4);
    // At the origin only v = 800/2520 and w = 2000/2520 are left.
    let at_origin = Axis { tool_at_mm: Some([0.0; 3]), ..axis };
    assert_close(deflection_um(&at_origin), 800f64.hypot(2000.0) / 2520.0);
}

#[test]
fn a_row_without_the_inputs_and_a_bushing_have_no_deflection() {
    assert_eq!(size(&cutting("HGH25CA", "ZA")).deflection_um(), None);
    let bushing = limited(typed(cutting("LM50UU", ""), 100.0), 1.0);
    assert_eq!(size(&bushing).deflection_um(), None);
    assert_warning("deflection-unchecked", &bushing, &cutting("LM50UU", ""));
}

#[test]
fn inertia_deflects_and_weight_does_not() {
    let standing = typed(table("HGH25CA", 2, 2), 500.0).with_mass(100.0, [0.0, 0.0, 200.0]);
    for mounting in [Mounting::Horizontal, Mounting::Wall, Mounting::Vertical] {
        let standing = Axis { mounting, ..standing.clone() };
        assert_eq!(deflection_um(&standing), 0.0);
        // 500 N at 200 mm turn it by 100,000 / (500 × 160,000) µm/mm.
        let moving = standing
            .with(|a| (a.motion.stroke_mm, a.motion.acceleration_m_s2) = (Some(500.0), Some(5.0)));
        assert_close(deflection_um(&moving), 0.25);
    }
}

/// HGH25CA ZA: Fpr = 6 % of 34,900 N = 2094 N, and h = 92.5 × (2094/52,820)^⅔ = 10.755 µm.
#[test]
fn the_estimate_is_constant_until_the_preload_lifts_off() {
    let k = |class: &str, fz| {
        let axis = Axis { preload: Some(class.into()), ..block("HGH25CA", [0.0, 0.0, fz]) };
        size(&limited(axis, 1000.0)).block_stiffness_n_um().unwrap()
    };
    assert_within(k("ZA", 100.0), 3.0 * 2094.0 / 10.755, 1e-4);
    assert_close(k("ZA", 5900.0), k("ZA", 100.0));
    // h(10,000 N) = 30.498 µm
    assert_within(k("ZA", 10_000.0), 10_000.0 / (30.498 - 10.755), 1e-4);
}

/// HGH25CA: T0/C0 = 7.952 mm, and ℓ = 7 × 330,000/52,820 = 43.73 mm.
#[test]
fn a_single_block_turns_on_its_own_moment_ratings() {
    let turned = |change: fn(&mut Axis)| {
        let axis = Axis { tool_at_mm: Some([0.0, 0.0, 100.0]), ..table("HGH25CA", 1, 1) };
        deflection_um(&typed(axis, 500.0).with(change))
    };
    assert_within(turned(|a| a.loads.roll_nm = 10.0), 1e6 / (500.0 * 7.952f64.powi(2)), 1e-3);
    assert_within(turned(|a| a.loads.pitch_nm = 10.0), 12e6 / (500.0 * 43.73f64.powi(2)), 1e-3);
}

/// SVS25R is rated 1.21 times lower sideways.
#[test]
fn a_block_that_is_rated_lower_sideways_is_softer_sideways() {
    let axis = typed(table("SVS25R", 2, 2), 500.0).with_force([0.0, 2000.0, 0.0], [0.0; 3]);
    assert_close(deflection_um(&axis), 1.21 * 1.21);
}

#[test]
fn over_the_limit_is_a_fail_and_clearance_fails_any() {
    let at = |um| limited(typed(cutting("HGH25CA", "ZA"), 630.0), um);
    assert_verdict(&at(3.93), Verdict::Fail, "deflection-too-large");
    assert!(size(&at(3.94)).verdict == Verdict::Pass && !size(&at(3.94)).has_warning());
    for loose in [
        cutting("MGN15H", "ZF"),
        typed(cutting("MGN15H", "ZF"), 9e3),
        cutting("HGH25CA", "clearance"),
    ] {
        assert_verdict(&limited(loose, 1e6), Verdict::Fail, "deflection-too-large");
    }
}

#[test]
fn a_pass_on_an_estimate_is_doubted_when_it_is_close_or_unchecked() {
    // 3.933 × 630/584.1 = 4.242 µm, and 6.06 µm at 0.7 of the stiffness.
    let at = |um| limited(cutting("HGH25CA", "ZA"), um);
    assert_warning("stiffness-in-doubt", &at(6.05), &at(6.07));
    let far = || at(1e4);
    for unchecked in [
        limited(cutting("RGH25CA", "ZA"), 1e4),
        limited(cutting("HGH25CA", "Z0"), 1e4),
        Axis { rails: Some(1), guide: "HGH45CA".into(), ..far() },
        Axis { blocks_per_rail: Some(1), guide: "HGH45CA".into(), ..far() },
    ] {
        assert_warning("stiffness-in-doubt", &unchecked, &typed(unchecked.clone(), 600.0));
    }
}

#[test]
fn a_moment_alone_needs_a_tool_point() {
    let turned =
        limited(typed(table("HGH25CA", 2, 2), 500.0), 5.0).with(|a| a.loads.pitch_nm = 500.0);
    let placed = Axis { tool_at_mm: Some([0.0, 0.0, 100.0]), ..turned.clone() };
    assert_warning("no-tool-point", &turned, &placed);
}

#[test]
fn without_a_stated_class_the_suggested_one_is_counted() {
    let open = size(&limited(cutting("HGH25CA", ""), 10.0));
    assert_eq!(open.suggested_preload(), Some("ZA"));
    assert_within(open.block_stiffness_n_um().unwrap(), 584.1, 1e-4);
    assert_eq!(open.life_km(), size(&cutting("HGH25CA", "")).life_km());
}

#[test]
fn a_lighter_class_is_not_suggested_if_it_would_deflect_too_far() {
    // No class lasts 20,000 h at this pace, which alone would lead to the lightest.
    let axis = cutting("HGH15CA", "ZB").shuttling(1000.0, 30.0);
    let suggested = |um| sized(&limited(axis.clone(), um)).suggestion.unwrap().symbol;
    let in_zb_um = deflection_um(&limited(axis.clone(), 1000.0));
    assert_eq!([suggested(1000.0), suggested(1.01 * in_zb_um)], ["Z0", "ZB"]);
}

#[test]
fn equivalents_are_held_to_the_limit_on_their_own_estimate() {
    let verdicts = |axis: &Axis| {
        let outcome = crate::sizing::size_to(
            crate::sizing::Depth::Verdicts,
            axis,
            &CATALOG,
            &Requirements::default(),
        );
        let mut verdicts: Vec<_> = outcome.equivalents.iter().map(|guide| guide.verdict).collect();
        verdicts.dedup();
        (outcome.verdict, verdicts)
    };
    let stiff = typed(cutting("HGW25CC", "ZA"), 6300.0);
    assert_eq!(verdicts(&stiff), (Verdict::Pass, vec![Verdict::Pass]));
    assert_eq!(verdicts(&limited(stiff, 0.5)), (Verdict::Pass, vec![Verdict::Fail]));
}

#[test]
fn a_choice_and_a_remedy_hold_the_limit_at_0_7_of_their_estimate() {
    let chosen = |um| size(&limited(cutting("HIWIN HG", ""), um));
    let [loose, tight] = [chosen(20.0), chosen(3.5)];
    assert!(tight.deflection_um().unwrap() <= 0.7 * 3.5 && !tight.has_warning(), "{tight:?}");
    assert!(loose.deflection_um().unwrap() > 3.5);

    let failing = limited(cutting("HGH25CA", "ZA"), 3.0);
    let guide = size(&failing).recommended.unwrap().guide;
    let mended = limited(cutting(&guide.model.name, &guide.preload.unwrap().symbol), 3.0);
    assert!(deflection_um(&mended) <= 0.7 * 3.0);
}

/// `docs/stiffness.md` quotes these figures.
#[test]
fn the_estimate_is_as_near_to_hiwin_s_published_figures_as_the_docs_say() {
    let docs = include_str!("../../../docs/stiffness.md");
    let published = include_str!("../../../tests/cases/stiffness.csv");
    for series in ["HG", "EG"] {
        let rows = published.lines().map(|line| line.split(',').collect::<Vec<_>>());
        let mut ratios: Vec<f64> = (rows.filter(|row| row[1].starts_with(series)))
            .map(|row| {
                let Ok(Guide::Model(named)) =
                    CATALOG.resolve(row[1], None, &TypedRatings::default())
                else {
                    panic!("{row:?}")
                };
                let class = named.model.preload_class(row[2]);
                row[3].parse::<f64>().unwrap() / estimate(&named.model, class, 1.0).unwrap()
            })
            .collect();
        let mut errors: Vec<f64> = ratios.iter().map(|ratio| (1.0 / ratio - 1.0).abs()).collect();
        ratios.sort_by(f64::total_cmp);
        errors.sort_by(f64::total_cmp);
        let count = ratios.len();
        let median = 100.0 * errors[(count - 1) / 2].midpoint(errors[count / 2]);
        let (low, high) = (ratios[0], ratios[count - 1]);
        let row = format!("| {count} | {median:.0} % | {low:.2} to {high:.2} |");
        assert!(low > LOW_ESTIMATE && docs.contains(&row), "{series}: {row}");
    }
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn the_written_calculation_arrives_at_the_same_deflection(axis in any_axis(), preloaded: bool) {
        let axis = limited(Axis { preload: preloaded.then(|| "light".into()), ..axis }, 50.0);
        assert_close(line(&axis, "Deflection").unwrap(), deflection_um(&axis));
    }
}
