//! Choices, recommendations and equivalents.

use proptest::prelude::*;

use super::properties::{any_axis, seeded};
use super::*;
use crate::catalog::{Model, Style};
use crate::model::axis::Life;
use crate::model::kinds::Family;
use crate::sizing::{Depth, size_to};

fn typed_in(axis: &Axis, model: &Model, class: Option<&str>) -> Axis {
    let (guide, maker) = (model.name.clone(), Some(model.maker.clone()));
    Axis { guide, maker, preload: class.map(Into::into), ..axis.clone() }
}

/// Types every rail into the row, smallest first, as a patient engineer would.
fn by_brute_force(axis: &Axis) -> Option<(String, Option<String>)> {
    let least_mm = (axis.motion.stroke_mm.unwrap() / 100.0).clamp(7.0, 20.0);
    let mut rails: Vec<&Model> = (CATALOG.models().iter())
        .filter(|model| model.family == Family::Rail && model.rail_width_mm >= Some(least_mm))
        .filter(|model| model.style != Some(Style::Side) && !model.series.starts_with("RSR"))
        .collect();
    let order = |m: &Model| (m.rail_width_mm, m.length_mm, m.height_mm, m.name.clone());
    rails.sort_by(|a, b| order(a).partial_cmp(&order(b)).unwrap());
    let required_life = axis.required_life.or(Some(Life::Hours(20_000.0)));
    rails.into_iter().find_map(|model| {
        let open = sized(&Axis { required_life, ..typed_in(axis, model, None) });
        let class = open.suggestion.map(|suggestion| suggestion.symbol);
        let typed = typed_in(axis, model, class.as_deref());
        let demanding =
            Axis { required_life, required_fs: Some(open.safety.band.1), ..typed.clone() };
        let passes = |axis| size(axis).verdict == Verdict::Pass;
        (passes(&demanding) && passes(&typed)).then(|| (model.name.clone(), class))
    })
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn the_choice_is_that_of_a_brute_force_search(axis in any_axis()) {
        let chosen = size(&Axis { guide: "auto".into(), ..axis.clone() }).sizing;
        let chosen = chosen.map(|sizing| (sizing.model.name.clone(), sizing.code.preload));
        prop_assert_eq!(chosen, by_brute_force(&axis));
    }
}

proptest! {
    #![proptest_config(seeded(400))]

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
        let by_life = Axis { required_life: Some(Life::Km(own.life.amount.min(1e9) * near_limit)), ..axis.clone() };
        let by_fs = Axis { required_fs: Some(own.fs * near_limit), ..axis.clone() };
        for axis in [axis, by_life, by_fs] {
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
        if let Some(guide) = size(&axis).recommended.map(|recommended| recommended.guide) {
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
    let slide = sized(&block("CRWU", [0.0, 0.0, 50.0]).shuttling(20.0, 5.0)).model;
    assert!(slide.series == "CRWU" && slide.max_stroke_mm >= Some(20.0));
}

#[test]
fn a_light_load_still_gets_a_rail_that_suits_its_stroke() {
    let width = |guide, stroke_mm| {
        sized(&carrying(guide, 0.1).shuttling(stroke_mm, 1.0)).model.rail_width_mm.unwrap()
    };
    assert_eq!([width("", 50.0), width("", 1200.0), width("", 5000.0)], [7.0, 12.0, 20.0]);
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
fn a_failing_guide_looks_in_its_series_then_at_its_maker_then_anywhere() {
    let recommended = |axis: &Axis| {
        let outcome = size(&Axis { required_life: Some(Life::Hours(20_000.0)), ..axis.clone() });
        assert_eq!(outcome.verdict, Verdict::Fail);
        outcome.recommended.unwrap()
    };
    let larger = recommended(&carrying("HGW15CC", 4000.0));
    let model = larger.guide.model;
    assert_eq!(
        (model.c_n, model.style, larger.changes),
        (27_100.0, Some(Style::Flange), ["rail", "height", "width", "holes"].map(Some))
    );
    let model = recommended(&carrying("MGN12C", 4000.0)).guide.model;
    assert!(model.maker == "HIWIN" && model.series != "MGN");
    let hot = Axis { temperature_c: Some(90.0), ..carrying("SHS25C", 100.0) };
    assert_ne!(recommended(&hot).guide.model.maker, "THK");
}

#[test]
fn a_passing_guide_is_offered_a_smaller_rail_only_if_one_would_do() {
    let smaller = size(&carrying("HGW45CC", 4000.0)).recommended.unwrap().guide.model;
    assert_eq!((smaller.rail_width_mm, smaller.style), (Some(20.0), Some(Style::Flange)));
    assert_eq!(size(&carrying("HGW20HC", 4000.0)).recommended(), None);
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
