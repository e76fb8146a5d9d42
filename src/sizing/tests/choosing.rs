//! Choices, recommendations and equivalents.

use proptest::prelude::*;

use super::properties::{any_axis, seeded};
use super::*;
use crate::catalog::{Model, OrderCode, Style};
use crate::model::axis::Life;
use crate::model::kinds::Family;
use crate::sizing::checks::limits;
use crate::sizing::mechanics::loaded::Loaded;
use crate::sizing::mechanics::trial::Trial;
use crate::sizing::selection::candidates::is_near_in_size;
use crate::sizing::{Depth, size_to};

fn typed_in(axis: &Axis, model: &Model, class: Option<&str>) -> Axis {
    let (guide, maker) = (model.name.clone(), Some(model.maker.clone()));
    Axis { guide, maker, preload: class.map(Into::into), ..axis.clone() }
}

/// Types every rail into the row, the commonly stocked first and the smallest first, as a patient
/// engineer would.
fn by_brute_force(axis: &Axis) -> Option<(String, Option<String>)> {
    let stroke_mm = axis.motion.stroke_mm.unwrap();
    let least_mm = (stroke_mm / 100.0).clamp(7.0, 20.0);
    let is_small = axis.loads.masses[0].kg <= 20.0 && stroke_mm <= 1000.0;
    let everything = CATALOG.resolve("auto", None, &TypedRatings::default());
    let Ok(crate::catalog::Guide::Choose(everything)) = everything else {
        panic!("{everything:?}")
    };
    let mut rails: Vec<&Model> = (CATALOG.models().iter())
        .filter(|model| model.family == Family::Rail && model.rail_width_mm >= Some(least_mm))
        .filter(|model| model.style != Some(Style::Side) && !model.rules.only_when_named)
        .filter(|model| everything.contains(model) && (is_small || !model.rules.miniature))
        .collect();
    let is_level = axis.mounting == crate::Mounting::Horizontal;
    let is_usual = |m: &Model| m.rules.commonly_stocked && (is_level || m.factors.k_lift < 1.5);
    let order =
        |m: &Model| (!is_usual(m), m.rail_width_mm, m.length_mm, m.height_mm, m.name.clone());
    rails.sort_by(|a, b| order(a).partial_cmp(&order(b)).unwrap());
    let required_life = axis.required_life.or(Some(Life::Hours(20_000.0)));
    // Most fail on a bare trial. Typing those in would only search for their remedies.
    let layout = sized(axis).layout;
    let loaded =
        Loaded::new(axis, layout, None, &Requirements::default(), &mut Vec::new()).unwrap();
    let passing = |model: &&Model| {
        let (trial, code) = (Trial::new(&loaded, model).ok()?, OrderCode::default());
        let lasts = required_life.is_some_and(|life| trial.life(0.0).1.meets(life));
        let fits = limits::broken(&loaded, model, None, &code).is_empty();
        (lasts && fits && trial.fs().1 >= 3.0).then_some(())?;
        let open = size(&Axis { required_life, ..typed_in(axis, model, None) }).sizing?;
        let class = open.suggestion.map(|suggestion| suggestion.symbol);
        let typed = typed_in(axis, model, class.as_deref());
        let fs = if axis.mounting == crate::Mounting::Inverted { 12.0 } else { open.safety.band.1 };
        let demanding = Axis { required_life, required_fs: Some(fs), ..typed.clone() };
        let passes = |axis| {
            size(axis).verdict == Verdict::Pass && !codes(axis).contains(&"load-above-half-c")
        };
        (passes(&demanding) && passes(&typed)).then(|| (model.name.clone(), class))
    };
    let first = rails.iter().find(|model| passing(model).is_some())?;
    // A ball guide goes before a roller guide that is up to two sizes smaller.
    let is_instead = |model: &&&Model| {
        first.element == Element::Roller
            && model.element == Element::Ball
            && is_usual(model)
            && is_near_in_size(model, first)
    };
    rails.iter().filter(is_instead).find_map(passing).or_else(|| passing(first))
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn the_choice_is_that_of_a_brute_force_search(axis in any_axis()) {
        // Under shock a guide may be up to two sizes larger, to hold its preload.
        let axis = Axis { condition: crate::Condition::Normal, ..axis };
        let chosen = size(&Axis { guide: "auto".into(), ..axis.clone() }).sizing;
        let chosen = chosen.map(|sizing| (sizing.model.name.clone(), sizing.code.preload));
        let found = by_brute_force(&axis);
        // A larger guide may also be taken to avoid a warning.
        let typed = found.clone().map(|(guide, preload)| Axis { guide, preload, ..axis.clone() });
        prop_assume!(typed.is_none_or(|typed| !size(&typed).has_warning()));
        prop_assert_eq!(chosen, found);
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn an_equivalent_s_quick_verdict_is_that_of_its_trial(
        axis in any_axis(), stated: bool, varying: bool, near_limit in 0.3..3.0f64,
    ) {
        let mut axis = Axis { preload: stated.then(|| "light".into()), ..axis };
        if varying {
            axis.loads.forces[0].acts = crate::Acts::AtRest;
            let step = super::duty::step(100.0, axis.loads.forces[0].n.map(|n| 3.0 * n), crate::Shape::Ramp);
            axis.motion.steps = vec![crate::Step { acceleration_m_s2: 2.0, ..step }];
        }
        let own = sized(&axis);
        let stiff = Axis { max_deflection_um: Some(10.0 * near_limit), ..axis.clone() };
        let by_life = Axis { required_life: Some(Life::Km(own.life.amount.min(1e9) * near_limit)), ..axis.clone() };
        let by_fs = Axis { required_fs: Some(own.fs * near_limit), ..axis.clone() };
        for axis in [axis, by_life, by_fs, stiff] {
            let [quick, full] = [Depth::Verdicts, Depth::Figures].map(|depth| {
                let outcome = size_to(depth, &axis, &CATALOG, &Requirements::default());
                outcome.equivalents.iter().map(|guide| guide.verdict).collect::<Vec<_>>()
            });
            prop_assert_eq!(quick, full);
        }
    }

    #[test]
    fn a_chosen_or_recommended_model_passes_when_typed_in(axis in any_axis(), stated: bool) {
        let axis = Axis { preload: stated.then(|| "light".into()), ..axis };
        if let Some(chosen) = size(&Axis { guide: String::new(), ..axis.clone() }).sizing {
            let typed = size(&typed_in(&axis, &chosen.model, chosen.code.preload.as_deref()));
            prop_assert_eq!((typed.verdict, typed.life_km()), (Verdict::Pass, chosen.life.km()));
        }
        if let Some(guide) = size(&axis).recommended.filter(|it| it.needs.keeps_layout()).map(|it| it.guide) {
            let typed = size(&typed_in(&axis, guide.model, guide.preload.map(|c| c.symbol.as_str())));
            let life_km = guide.figures.and_then(|(life, _)| life.km());
            prop_assert_eq!((typed.verdict, typed.life_km()), (Verdict::Pass, life_km));
        }
    }
}

/// 20,000 h of this are 6000 km, which takes C = ∛120 × 4.93 times the load on a block.
fn carrying(guide: &str, per_block_n: f64) -> Axis {
    table(guide, 2, 2).with_force([0.0, 0.0, 4.0 * per_block_n], [0.0; 3]).shuttling(500.0, 5.0)
}

#[test]
fn a_maker_or_a_series_narrows_the_choice() {
    let chosen = |guide| sized(&carrying(guide, 4000.0)).model;
    // 19,700 N are needed: size 15 has 14,700 N, and size 20 has 27,100 N.
    assert_eq!((chosen("HIWIN HG").series.as_str(), chosen("HIWIN HG").c_n), ("HG", 27_100.0));
    assert_eq!(chosen("THK").maker, "THK");
    // The low HGL15CA is smaller, but seldom in stock.
    assert!(sized(&carrying("HIWIN HG", 100.0)).model.rules.commonly_stocked);
    let slide = sized(&block("CRWU", [0.0, 0.0, 50.0]).shuttling(20.0, 5.0)).model;
    assert!(slide.series == "CRWU" && slide.max_stroke_mm >= Some(20.0));
}

#[test]
fn a_light_load_still_gets_a_rail_that_suits_its_stroke() {
    let width = |guide, stroke_mm| {
        sized(&carrying(guide, 0.1).shuttling(stroke_mm, 1.0)).model.rail_width_mm.unwrap()
    };
    assert_eq!([width("", 50.0), width("", 1200.0), width("", 5000.0)], [7.0, 15.0, 20.0]);
    assert_eq!(width("IKO LWL", 50.0), 1.0);
}

#[test]
fn a_chosen_guide_takes_the_class_of_the_stated_level() {
    let axis = Axis { preload: Some("T2".into()), ..carrying("HIWIN", 500.0) };
    assert_eq!(sized(&axis).code.preload.as_deref(), Some("ZB"));
    let heavy = Axis { preload: Some("T3".into()), ..axis };
    assert_verdict(&heavy, Verdict::Error, "no-candidate");
}

#[test]
fn when_nothing_passes_the_nearest_model_and_its_shortfall_are_named() {
    let outcome = size(&carrying("HIWIN MGN", 3000.0));
    assert_eq!((outcome.verdict, outcome.model()), (Verdict::Fail, None));
    let text = &outcome.remarks[0].text;
    assert!(text.contains("MGN15H") && text.contains("is below the required"), "{text}");
    let hot = size(&Axis { temperature_c: Some(150.0), ..carrying("auto", 100.0) });
    assert!(hot.remarks[0].text.contains("150 °C"), "{:?}", hot.remarks);
}

#[test]
fn a_miniature_rail_is_chosen_only_for_a_small_axis_or_when_its_series_is_named() {
    let moving =
        |guide, kg, stroke_mm| table(guide, 2, 2).with_mass(kg, [0.0; 3]).shuttling(stroke_mm, 1.0);
    let lathe = Axis { application: Some("lathe".into()), ..moving("auto", 1.0, 100.0) };
    let axes = [
        moving("auto", 20.0, 1000.0),
        moving("auto", 21.0, 100.0),
        moving("auto", 1.0, 1001.0),
        lathe,
    ];
    assert_eq!(axes.map(|axis| sized(&axis).model.rules.miniature), [true, false, false, false]);
    assert_warning("miniature-rail", &moving("MGN", 21.0, 100.0), &moving("MGN", 20.0, 100.0));
}

#[test]
fn a_machine_tool_without_a_max_deflection_needs_six_times_its_peak_load() {
    // HGH20CA has C = 27,100/1.26 = 21,509 N on 100 km, which is six times 3585 N.
    let lathe = |n| Axis {
        application: Some("lathe".into()),
        required_life: Some(Life::Km(100.0)),
        ..carrying("HIWIN HG", n)
    };
    assert_eq!([3580.0, 3590.0].map(|n| sized(&lathe(n)).model.c_n), [27_100.0, 32_700.0]);
    let checked = Axis { max_deflection_um: Some(100.0), ..lathe(3590.0) };
    assert_warning("stiffness-unchecked", &lathe(3590.0), &checked);
    assert_eq!(sized(&checked).model.c_n, 14_700.0);
}

#[test]
fn a_heavy_machine_that_must_be_stiff_gets_size_20_whatever_its_loads() {
    let width_mm = |application: &str, kg| {
        let axis = table("auto", 2, 2).with_mass(kg, [0.0; 3]).shuttling(500.0, 1.0);
        let application = Some(application.into());
        sized(&Axis { application, max_deflection_um: Some(1000.0), ..axis }).model.rail_width_mm
    };
    assert_eq!([width_mm("lathe", 101.0), width_mm("grinder", 101.0)], [Some(20.0); 2]);
    assert_eq!([width_mm("lathe", 100.0), width_mm("handling gantry", 101.0)], [Some(15.0); 2]);
}

#[test]
fn a_radial_type_is_chosen_only_for_a_level_axis() {
    let is_radial = |mounting| {
        (1..=20).any(|step| {
            let axis = table("THK", 2, 2).with_mass(50.0 * f64::from(step), [0.0; 3]);
            let chosen = sized(&Axis { mounting, ..axis.shuttling(500.0, 5.0) });
            ["SR", "SSR"].contains(&&*chosen.model.series)
        })
    };
    let mountings = [crate::Mounting::Horizontal, crate::Mounting::Wall, crate::Mounting::Inverted];
    assert_eq!(mountings.map(is_radial), [true, false, false]);
}

#[test]
fn an_equivalent_is_acceptable_only_if_it_passes_in_the_class_that_is_ordered() {
    // A single rail is suggested a light class. MH25 holds the life in T1, and HGW25CC not in ZA.
    let needing = Axis {
        rails: Some(1),
        required_life: Some(Life::Km(100_000.0)),
        ..carrying("MH25", 500.0)
    };
    let equivalents = size(&needing).equivalents;
    for guide in equivalents.iter().filter(|guide| guide.verdict == Verdict::Pass) {
        let light =
            crate::sizing::selection::preload::at_least(guide.model, crate::catalog::Level::Light);
        let typed =
            size(&typed_in(&needing, guide.model, light.map(|class| class.symbol.as_str())));
        assert_eq!(guide.as_ordered, light.filter(|_| typed.verdict == Verdict::Pass));
    }
    let passing = || equivalents.iter().filter(|guide| guide.verdict == Verdict::Pass);
    assert!(
        passing().any(|it| it.as_ordered.is_some()) && passing().any(|it| it.as_ordered.is_none())
    );
}

#[test]
fn hgw25cc_has_equivalents_at_iko_pmi_and_thk_each_by_its_own_rule() {
    let axis = Axis { preload: Some("ZA".into()), ..carrying("HGW25CC", 3000.0) }
        .with_force([0.0, 4000.0, 0.0], [0.0; 3]);
    let equivalents = size(&axis).equivalents;
    let class = |name| {
        let guide = equivalents.iter().find(|guide| guide.model.name == name).unwrap();
        let symbol = guide.preload.unwrap().symbol.as_str();
        let alone = sized(&typed_in(&axis, guide.model, Some(symbol)));
        assert_eq!(guide.figures, Some((alone.life, alone.fs)));
        symbol
    };
    assert_eq!(["MH25", "MSA25A", "SHS25C"].map(class), ["T1", "F0", "C1"]);
    let hot = size(&Axis { temperature_c: Some(90.0), ..axis }).equivalents;
    let verdict = |name| hot.iter().find(|guide| guide.model.name == name).unwrap().verdict;
    assert_eq!(["MSA25A", "SHS25C"].map(verdict), [Verdict::Pass, Verdict::Fail]);
}

#[test]
fn a_choice_stays_within_the_life_formula_however_short_the_required_life() {
    // Half of C on 100 km is 5834 N for HGH15CA, whose f_s is still 4 there.
    let briefly = |n| Axis { required_life: Some(Life::Km(10.0)), ..carrying("HIWIN HG", n) };
    assert_eq!([5830.0, 5840.0].map(|n| sized(&briefly(n)).model.c_n), [14_700.0, 27_100.0]);
}

#[test]
fn a_guide_without_a_warning_is_worth_up_to_two_sizes() {
    // HGH15CA lasts 60,000 km at 1000 N only in Z0, whose stiffness is in doubt.
    let long_lived =
        Axis { required_life: Some(Life::Km(60_000.0)), ..carrying("HIWIN HG", 1000.0) };
    assert_eq!(sized(&long_lived).model.c_n, 14_700.0);
    let stiff = size(&Axis { max_deflection_um: Some(100.0), ..long_lived });
    assert_eq!((stiff.suggested_preload(), stiff.has_warning()), (Some("ZA"), false));
    assert_ne!(stiff.sizing.unwrap().model.c_n, 14_700.0);
}
