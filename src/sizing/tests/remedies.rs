//! The ways out of a FAIL.

use proptest::prelude::*;

use super::properties::{any_axis, seeded};
use super::*;
use crate::model::axis::{Life, Mounting};
use crate::sizing::Remedy;
use crate::sizing::selection::advice::Dimensions;

/// The row as a designer would retype it, or `None` for advice without figures. `rail_mm` is the
/// rail that the row has, and it gets the one that the remedy needs.
fn applied(axis: &Axis, remedy: &Remedy, rail_mm: Option<f64>) -> Option<(Axis, Option<f64>)> {
    let sizing = sized(axis);
    let (guide, maker) = (sizing.model.name.clone(), Some(sizing.model.maker.clone()));
    let mut axis = Axis { guide, maker, ..axis.clone() };
    let needs: Dimensions = match remedy {
        Remedy::Measures(_) => return None,
        Remedy::SameGuide { class, needs } => {
            axis.preload = class.clone().or(axis.preload);
            *needs
        }
        Remedy::OtherGuide(other) => {
            let model = other.guide.model;
            (axis.guide, axis.maker) = (model.name.clone(), Some(model.maker.clone()));
            axis.preload = other.guide.preload.map(|class| class.symbol.clone());
            other.needs
        }
        Remedy::LowerLoads { percent, needs } => {
            let share = f64::from(*percent) / 100.0;
            axis.loads.masses.iter_mut().for_each(|mass| mass.kg *= share);
            axis.loads.forces.iter_mut().for_each(|force| force.n = force.n.map(|n| n * share));
            *needs
        }
    };
    axis.block_spacing_mm = needs.block_spacing_mm.or(axis.block_spacing_mm);
    axis.rail_spacing_mm = needs.rail_spacing_mm.or(axis.rail_spacing_mm);
    Some((axis, needs.rail_mm.or(rail_mm)))
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn any_remedy_gives_a_pass_and_none_narrows_the_rail(
        axis in any_axis(), class in prop::option::of(prop::sample::select(vec!["light", "medium"])),
        max_deflection_um in prop::option::weighted(0.3, 1.0..100.0),
        temperature_c in prop::option::weighted(0.15, 70.0..110.0),
        rail_mm in prop::option::weighted(0.25, 500..3000u32), overtravel_mm in prop::option::of(0.0..50.0),
    ) {
        let guide = rail_mm.map_or(axis.guide.clone(), |mm| format!("HGH20CAR{mm}"));
        let preload = class.filter(|_| !guide.starts_with("MGN") && !guide.starts_with("SSR")).map(Into::into);
        let axis = Axis { guide, preload, max_deflection_um, temperature_c, overtravel_mm, ..axis };
        let (outcome, before) = (size(&axis), sized(&axis));
        prop_assert_eq!(outcome.remedies.is_empty(), outcome.verdict == Verdict::Pass);
        prop_assert_eq!(before.code.rail_mm, rail_mm.map(f64::from));
        for remedy in &outcome.remedies {
            let Some((mended, rail_mm)) = applied(&axis, remedy, before.code.rail_mm) else { continue };
            let after = sized(&mended);
            prop_assert_eq!(size(&mended).verdict, Verdict::Pass, "{:?}", size(&mended).remarks);
            prop_assert!(after.model.rail_width_mm >= before.model.rail_width_mm);
            prop_assert!(rail_mm.is_none_or(|mm| mm >= after.shortest_rail_mm.unwrap() - 1e-9));
        }
    }
}

fn remedy(axis: &Axis) -> String {
    Remedy::sentences(&size(axis).remedies)
}

/// 20,000 h of this are 6000 km, for which HGH20CA may carry 27,100/∛120 = 5494 N.
fn carrying(guide: &str, per_block_n: f64) -> Axis {
    let axis = table(guide, 2, 2).with_force([0.0, 0.0, 4.0 * per_block_n], [0.0; 3]);
    Axis { required_life: Some(Life::Hours(20_000.0)), ..axis.shuttling(500.0, 5.0) }
}

#[test]
fn a_short_life_gets_a_longer_block_then_the_next_size_and_the_share_that_it_could_carry() {
    assert_eq!(
        remedy(&carrying("HGH20CA", 6000.0)),
        "Use HIWIN HGH20HA ZA; mounting changes: holes. Or lower all loads to 91 %."
    );
    assert_eq!(size(&carrying("HGW15CC", 4000.0)).recommended(), Some("HGW20CC"));
    assert!(size(&carrying("HGH20CA", 6000.0)).remarks[0].remedy().ends_with("to 91 %."));
}

#[test]
fn a_moment_gets_the_spacing_at_which_the_same_guide_passes() {
    // Each block carries 2,500,000 / spacing N, so 5494 N need 455.04 mm, and are 87.9 % of the 6250 N at 400 mm.
    let pitched = carrying("HGH20CA", 0.0).with(|axis| axis.loads.pitch_nm = 5000.0);
    assert!(
        remedy(&pitched).ends_with(
            "Or use the same guide with a block spacing of 460 mm. Or lower all loads to 87 %."
        ),
        "{}",
        remedy(&pitched)
    );
    let rolled = carrying("HGH20CA", 0.0).with(|axis| axis.loads.roll_nm = 5000.0);
    assert!(remedy(&rolled).contains("a rail spacing of 460 mm"));
    let beyond_three_times = rolled.with(|axis| axis.loads.roll_nm = 10_000.0);
    assert!(!remedy(&beyond_three_times).contains("spacing"));
}

#[test]
fn a_typed_rail_must_hold_the_overtravel_at_both_ends() {
    // 500 + 2 × 20 + 400 + 77.5
    let on = |guide| Axis { overtravel_mm: Some(20.0), ..carrying(guide, 100.0) };
    assert_eq!(size(&on("HGH20CA2R1018Z0H")).verdict, Verdict::Pass);
    assert_verdict(&on("HGH20CA2R1017Z0H"), Verdict::Fail, "rail-too-short");
    assert_eq!(
        remedy(&on("HGH20CA2R1000Z0H")),
        "Use the same guide with a longer rail, of at least 1,018 mm."
    );
}

#[test]
fn a_miniature_rail_that_fails_is_left_for_a_standard_one_when_its_series_ends() {
    let model = size(&carrying("MGN12C", 4000.0)).recommended.unwrap().guide.model;
    assert!(model.maker == "HIWIN" && !model.rules.miniature && model.rules.commonly_stocked);
    // The same 6000 km. MGN15 is wide enough for 1500 mm of stroke, and no more.
    let is_miniature = |stroke_mm: f64| {
        let axis = carrying("MGN12H", 900.0).shuttling(stroke_mm, 2500.0 / stroke_mm);
        let axis = Axis { required_life: Some(Life::Hours(20_000.0)), ..axis };
        size(&axis).recommended.unwrap().guide.model.rules.miniature
    };
    assert_eq!([1500.0, 2500.0].map(is_miniature), [true, false]);
}

#[test]
fn a_smaller_guide_is_at_most_two_sizes_down_and_lasts_twice_as_long_as_needed() {
    let smaller = |axis: &Axis| size(axis).recommended().map(str::to_owned);
    assert_eq!(smaller(&carrying("HGW45CC", 100.0)).as_deref(), Some("HGW30CC"));
    // HGH15CA lasts 12,000 km at 14,700/∛240 = 2365 N.
    let in_z0 = |n| Axis { preload: Some("Z0".into()), ..carrying("HGH20CA", n) };
    assert_eq!(smaller(&in_z0(2300.0)).as_deref(), Some("HGH15CA"));
    assert_eq!(smaller(&in_z0(2400.0)), None);
}

#[test]
fn no_smaller_guide_is_offered_where_more_than_the_loads_may_decide() {
    let oversized = carrying("HGH25CA", 100.0);
    let used_in = |machine: &str| Axis { application: Some(machine.into()), ..oversized.clone() };
    assert!(size(&used_in("CNC router")).recommended().is_some());
    // 800 kg and 7800 N of lift nearly cancel, and add up to 3910 N a block once the force is reversed.
    let relieved = carrying("HGH20CA", -1950.0).with_mass(800.0, [0.0; 3]);
    for axis in [
        used_in("lathe"),
        used_in("grinder"),
        used_in("whatsit"),
        carrying("RGH25CA", 100.0),
        Axis { preload: Some("ZB".into()), ..oversized.clone() },
        Axis { condition: crate::Condition::Shock, ..oversized.clone() },
        oversized.clone().with(|axis| axis.loads.forces[0].at_mm = None),
        Axis { mounting: Mounting::Inverted, ..carrying("HGH20CA", 2000.0) },
        relieved,
    ] {
        assert_eq!(
            (size(&axis).verdict, size(&axis).recommended()),
            (Verdict::Pass, None),
            "{axis:?}"
        );
    }
    let checked = Axis { max_deflection_um: Some(50.0), ..used_in("lathe") };
    assert_eq!(size(&checked).recommended(), Some("HGH15CA"));
}

#[test]
fn a_guide_whose_limit_is_unknown_is_no_remedy_for_a_limit() {
    let frozen = Axis { temperature_c: Some(-60.0), ..carrying("QHH20CA", 100.0) };
    assert_verdict(&frozen, Verdict::Fail, "temperature-limit");
    assert!(size(&frozen).equivalents.iter().any(|guide| guide.verdict == Verdict::Pass));
    assert_eq!(size(&frozen).recommended(), None);
}
