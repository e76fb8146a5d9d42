//! The advice for the axes in `tests/cases/advice`, as an application engineer would give it.

use serde_json::Value;

use crate::workdir::{Workdir, assert_near, in_project};

struct Case(Vec<Value>);

impl Case {
    /// The first word of `arguments` is the case's file.
    fn of(arguments: &str) -> Self {
        let folder = Workdir::new();
        for file in arguments.split(' ').filter(|word| word.ends_with(".csv")) {
            folder.copy(file, in_project("tests/cases/advice").join(file));
        }
        Self(folder.json(arguments))
    }

    #[track_caller]
    fn axis(&self, name: &str) -> &Value {
        self.0.iter().find(|axis| axis["axis"] == name).unwrap()
    }
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

fn remarks(axis: &Value) -> &[Value] {
    axis["remarks"].as_array().unwrap()
}

fn warnings(axis: &Value) -> Vec<&str> {
    let warnings = remarks(axis).iter().filter(|remark| remark["severity"] == "warning");
    warnings.map(|remark| text(&remark["code"])).collect()
}

#[track_caller]
fn assert_says(axis: &Value, words: &str) {
    assert!(
        remarks(axis).iter().any(|it| text(&it["text"]).contains(words)),
        "{words:?} in {}",
        axis["remarks"]
    );
}

/// The first number in a model's name.
fn size(model: &Value) -> u32 {
    text(model).split(|c: char| !c.is_ascii_digit()).find_map(|digits| digits.parse().ok()).unwrap()
}

#[test]
fn a_weak_pass_is_never_clean() {
    let case = Case::of("weak-pass.csv");
    for (name, code) in [
        ("Life of days", "short-life"),
        ("Lift fs 1", "fs-within-band"),
        ("Press fs 1", "no-position"),
        ("Hanging", "fs-below-advised"),
        ("Km only", "short-life"),
    ] {
        let axis = case.axis(name);
        assert!(axis["verdict"] == "PASS" && warnings(axis).contains(&code), "{axis}");
    }
    assert!(warnings(case.axis("Press fs 1")).iter().any(|code| code.starts_with("fs-")));
}

#[test]
fn touching_blocks_under_a_moment_keep_their_life_and_get_a_warning() {
    let case = Case::of("touching-blocks.csv");
    assert_near(&case.axis("arm")["life_h"], 18_040.0);
    assert_eq!(warnings(case.axis("arm")), ["moment-on-touching-blocks"]);
}

#[test]
fn a_machine_tool_gets_a_firm_preload_and_no_smaller_guide() {
    let case = Case::of("machine-tools.csv");
    for (name, class) in [
        ("VMC Z named", "ZB"),
        ("VMC Z PMI", "F1"),
        ("VMC X PMI", "F1"),
        ("VMC X HIWIN", "ZB"),
        ("VMC X THK", "C0"),
        ("VMC X IKO", "T2"),
        ("Grinder table", "T1"),
    ] {
        let axis = case.axis(name);
        assert_eq!(
            ["verdict", "suggested_preload", "recommended"].map(|key| text(&axis[key])),
            ["PASS", class, ""],
            "{name}"
        );
        assert!(warnings(axis).is_empty(), "{axis}");
    }
    for (name, least) in [("VMC Z auto", 25), ("VMC X auto", 25), ("Jig borer", 20)] {
        let axis = case.axis(name);
        assert!(size(&axis["model"]) >= least && axis["fs"].as_f64() >= Some(4.0), "{axis}");
        assert!(["ZB", "C0", "F1", "T2"].contains(&text(&axis["preload"])), "{axis}");
        assert_eq!(warnings(axis), ["stiffness-unchecked"]);
    }
}

#[test]
fn a_suggested_class_holds_the_life_or_is_the_lightest() {
    let case = Case::of("preload.csv");
    for axis in &case.0 {
        let required = if axis["axis"] == "Just passes" { 3000.0 } else { 20_000.0 };
        let holds =
            axis["life_h_with_suggested_preload"].as_f64().is_none_or(|hours| hours >= required);
        assert!(holds || ["Z0", "std"].contains(&text(&axis["suggested_preload"])), "{axis}");
    }
    for name in ["Light transfer shock", "Light transfer shock req"] {
        let axis = case.axis(name);
        assert_eq!(axis["suggested_preload"], "ZA");
        assert_says(
            axis,
            "ZB, which vibration or shock calls for, would leave a life of only 7,845 h",
        );
        assert!(["ZB", "C0", "F1", "T2"].contains(&text(&axis["recommended_preload"])), "{axis}");
        assert_eq!(size(&axis["recommended"]), 20);
    }
}

#[test]
fn a_remedy_removes_the_cause_and_keeps_the_rail() {
    let case = Case::of("remedies.csv");
    for (name, model, words) in [
        // 700 + 300 + 84, and 706 + 460 + 138.2
        ("Rail short", "HGH25CA", "same guide with a longer rail, of at least 1,084 mm."),
        ("Rail short 4 mm", "HGH35HA", "same guide with a longer rail, of at least 1,305 mm."),
        // 1.1 × 112.4, so that they do not touch
        ("Blocks too close", "", "same guide with a block spacing of 124 mm."),
        ("Preload is the cause", "HGH25CA", "same guide with preload ZA."),
        ("Preload is the cause 2", "RGH45HA", "same guide with preload ZA."),
        // The longer SHS25LC does not last either. ∛(9678/20,000) is 78.5 %.
        ("Life short flange", "SHS30C", "Or lower all loads to 78 %."),
    ] {
        let axis = case.axis(name);
        assert_eq!([&axis["verdict"], &axis["recommended"]].map(text), ["FAIL", model], "{name}");
        assert_says(axis, words);
    }
    assert_eq!(case.axis("Life slightly short")["verdict"], "PASS");
    let hot = case.axis("Hot");
    let mut drop_ins = hot["equivalents"].as_array().unwrap().iter();
    assert!(
        drop_ins.any(|guide| guide["model"] == hot["recommended"] && guide["verdict"] == "PASS")
    );
}

#[test]
fn auto_takes_a_common_series_of_a_fitting_size_whatever_the_prices() {
    let plain = Case::of("auto.csv");
    let priced = Case::of("auto.csv --catalog prices.csv");
    assert_eq!(priced.axis("Filter slide")["model"], "MGN12H");
    assert_eq!(priced.axis("Transfer 2 m")["model"], "HGH20CA");
    assert!((7..=9).contains(&size(&plain.axis("Filter slide")["model"])));
    assert_eq!(size(&plain.axis("Transfer 2 m")["model"]), 20);
    assert!(plain.0.iter().all(|axis| axis["verdict"] == "PASS" && warnings(axis).is_empty()));
}

#[test]
fn a_word_for_two_classes_is_a_warning_and_any_application_is_sized() {
    let case = Case::of("words.csv");
    for (name, both, counted) in [
        ("PMI light (FC)", "FC or F0", "F0"),
        ("PMI medium (F0)", "F0 or F1", "F1"),
        ("PMI heavy (F1)", "F1 or F2", "F2"),
    ] {
        let axis = case.axis(name);
        assert!(
            axis["preload"] == counted && warnings(axis).contains(&"ambiguous-preload"),
            "{axis}"
        );
        assert_says(axis, both);
    }
    for name in ["A1", "A2", "A3", "A4", "A5"] {
        assert!(case.axis(name)["verdict"] == "PASS" && warnings(case.axis(name)).is_empty());
    }
    assert_eq!(["A1", "A2"].map(|name| text(&case.axis(name)["suggested_preload"])), ["ZB", "Z0"]);
}

#[test]
fn crossed_rollers_that_accelerate_are_sized_on_estimated_ratings() {
    let case = Case::of("crossed-rollers.csv");
    for name in ["Stage Y", "Stage Y 5 mm off", "Stage Y auto", "Table unit", "Table unit G"] {
        let axis = case.axis(name);
        assert!(axis["verdict"] == "PASS" && warnings(axis) == ["estimated-rating"], "{axis}");
    }
    // 39.2 N of weight, and 12 N at 30 mm on a way that carries C0 at 114/14 mm.
    assert_near(&case.axis("Stage Y")["fs"], 23_500.0 / (39.2 + 360.0 * 14.0 / 114.0));

    // A bare 0.5 is more often metres than millimetres.
    assert_eq!(case.axis("Focus")["verdict"], "ERROR");
    let rows =
        std::fs::read_to_string(in_project("tests/cases/advice/crossed-rollers.csv")).unwrap();
    let folder = Workdir::new();
    folder.write("a.csv", rows.replace(",0.5,600,", ",0.5 mm,600,").replace("ML9,,", "BWU25-45,,"));
    assert_eq!(Case(folder.json("a.csv")).axis("Focus")["verdict"], "PASS");
}

#[test]
fn the_columns_give_a_class_with_its_force_and_the_rail_that_is_needed() {
    let folder = Workdir::new();
    folder.copy("a.csv", in_project("tests/cases/advice/remedies.csv")).run("a.csv").exits(0);
    let sheet = folder.sheet("a.sized.xlsx", "Axes");
    sheet.has("HIWIN HGH25CA ZA with a longer rail, of at least 1,084 mm");
    sheet.has("HIWIN HGH35CA with a block spacing of 124 mm");

    // ZB is 12 % of 77,900 N, and we estimate C0 at 8 % of 72,900 N.
    folder.copy("b.csv", in_project("tests/cases/advice/machine-tools.csv")).run("b.csv").exits(0);
    let sheet = folder.sheet("b.sized.xlsx", "Axes");
    sheet.has("ZB (9,348 N; a machine tool;").has("C0 (5,832 N, estimated; a machine tool;");
}

#[test]
fn the_deflection_reaches_json_and_the_calculation() {
    let folder = Workdir::new();
    folder.axes(
        "a.xlsx",
        "Axis,Guide,Rails,Blocks per rail,Block spacing,Rail spacing,Fx,Fy,Fz,Force at X,Force at Y,Force at Z,Block stiffness,Max deflection\n\
         Typed,HGH25CA,2,2,300,300,1000,800,2000,100,50,300,630,3.9\n\
         Plain,HGH25CA,2,2,300,300,1000,800,2000,100,50,300,,",
    );
    let axes = folder.json("a.xlsx");
    assert_near(&axes[0]["deflection_um"], 3.933);
    assert!(axes[0]["verdict"] == "FAIL" && axes[0]["stiffness_estimated"] == false);
    assert!(axes[1]["deflection_um"].is_null() && axes[1]["stiffness_estimated"].is_null());
    folder.run("a.xlsx").exits(0);
    folder.sheet("a.sized.xlsx", "Calculations").has("guides' share alone").has("Max deflection");
}

#[test]
fn no_smaller_guide_is_offered_where_the_row_hides_the_harder_part() {
    assert_eq!(Case::of("press.csv").axis("Ram")["recommended"], Value::Null);
    assert_eq!(Case::of("short-stroke.csv").axis("Shaker")["recommended"], Value::Null);
    let case = Case::of("hidden-loads.csv");
    assert_eq!(case.axis("Plain")["recommended"], "HGH20CA");
    for name in ["Light press", "Press by its force", "Two lengths less", "Heavy"] {
        let axis = case.axis(name);
        assert!(warnings(axis).is_empty() && axis["verdict"] == "PASS", "{axis}");
        assert!(axis["recommended"].is_null() || size(&axis["recommended"]) >= 25, "{axis}");
    }
}

#[test]
fn a_stroke_under_half_a_block_length_is_no_clean_pass() {
    let case = Case::of("fretting.csv");
    assert_eq!(warnings(case.axis("Shaker")), ["short-stroke"]);
    assert_says(case.axis("Shaker"), "At each lubrication move the block by two of its lengths");
}

#[test]
fn a_heavy_load_gets_a_least_size_on_any_machine() {
    assert_eq!(size(&Case::of("slow-lift.csv").axis("Lift")["model"]), 25);
}

#[test]
fn a_remedy_that_gives_up_the_preload_is_followed_by_one_that_keeps_it() {
    let case = Case::of("only-z0.csv");
    assert_says(case.axis("Router"), "with preload Z0. Or use HIWIN HGH20HA ZA");
    assert_eq!(case.axis("Longer block")["verdict"], "PASS");
}

#[test]
fn a_remedy_can_be_typed_back() {
    let case = Case::of("remedy-typed-back.csv");
    assert_says(case.axis("Before"), "THK SSR20XW std");
    let typed = case.axis("Remedy typed back");
    assert!(typed["verdict"] == "PASS" && warnings(typed).is_empty(), "{typed}");
}

#[test]
fn a_rexroth_number_with_an_unknown_accuracy_digit_is_sized() {
    let case = Case::of("rexroth-number.csv");
    let (new, known) = (case.axis("Number 714"), case.axis("Number 713"));
    assert_eq!((&new["model"], &new["life_h"]), (&Value::from("BSHP-FNS30"), &known["life_h"]));
    assert_eq!(warnings(new), warnings(known));
    assert_says(new, "cannot name the accuracy class");
}

#[test]
fn a_size_under_guide_chooses_within_it() {
    let case = Case::of("sizes.csv");
    for (name, maker, wanted) in [
        ("Bare", "THK", 15),
        ("With the word", "HIWIN", 20),
        ("Series", "HIWIN", 30),
        ("Maker apart", "PMI", 25),
        ("Miniature", "HIWIN", 12),
    ] {
        let axis = case.axis(name);
        assert_eq!((text(&axis["maker"]), size(&axis["model"])), (maker, wanted), "{name}");
    }
    assert_eq!(warnings(case.axis("Miniature")), ["miniature-rail"]);
    assert_says(case.axis("Too small"), "No model passes");
    assert!(size(&case.axis("Too small")["recommended"]) > 15);
    assert_says(case.axis("Not made"), "There is no size 22 to choose from. Write 21 or 25");
    assert_eq!(case.axis("A number alone")["verdict"], "ERROR");
}

#[test]
fn pmi_gives_its_heavy_class_for_a_wheel_feed_and_a_z_axis() {
    let case = Case::of("classes.csv");
    for (name, class) in [("Grinder table", "F0"), ("Wheel feed", "F1"), ("Grinder Z", "F1")] {
        assert_eq!(case.axis(name)["suggested_preload"], class, "{name}");
    }
}

#[test]
fn rexroth_pairs_accuracy_and_preload_on_its_miniature_rails() {
    let case = Case::of("classes.csv");
    assert_eq!(case.axis("N")["suggested_preload"], "9");
    assert_eq!(warnings(case.axis("N with 1")), ["preload-not-offered"]);
    assert_eq!(warnings(case.axis("P with 9")), ["preload-not-offered"]);
    assert!(warnings(case.axis("H with 9")).is_empty());
}

#[test]
fn a_block_that_is_too_soft_gets_a_preload_before_a_far_larger_size() {
    let case = Case::of("too-soft.csv");
    let axis = case.axis("Z0 typed");
    assert!(size(&axis["recommended"]) <= 25 && axis["recommended_preload"] != "Z0", "{axis}");
}

#[test]
fn a_basis_may_be_typed_in_inches() {
    // Under half its C a ball guide lasts 8 bases: 10 million inches are 254 km.
    let case = Case::of("basis.csv");
    assert_near(&case.axis("Millions")["life_km"], 8.0 * 254.0);
    assert_near(&case.axis("In full")["life_km"], 8.0 * 50.8);
    assert_eq!(case.axis("Odd")["verdict"], "ERROR");
}
