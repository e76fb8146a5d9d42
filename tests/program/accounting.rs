//! Wherever a workbook states a fact, the axis is sized with it or warned of it.
//!
//! Most files hold one axis: 220 kg, 260 mm over four HGH15CA, which last 82,801 h of 40,000. The
//! other lives are those of the same axis with the fact typed into its own column.

use proptest::prelude::*;
use serde_json::Value;

use crate::workdir::*;

const HEAD: &str = "Axis,Guide,Block spacing,Rail spacing,Mass,CG Z,Stroke,Cycles per min,Speed,Acceleration,Required life";
const ROW: &str = "Shuttle,HGH15CA,150,250,220,260,600,20,0.9,3,40000";

pub fn is_clean(axis: &Value) -> bool {
    let mut remarks = axis["remarks"].as_array().unwrap().iter();
    axis["verdict"] == "PASS" && remarks.all(|remark| remark["severity"] == "note")
}

/// `clean`, `FAIL 4447`, or the verdict with the cell and the reason of each doubt.
fn outcome(axis: &Value) -> String {
    let remarks = axis["remarks"].as_array().unwrap().iter();
    let doubts = remarks.filter(|it| it["severity"] == "warning" || it["severity"] == "error");
    let doubts =
        doubts.map(|it| format!(" {} {}", it["cell"].as_str().unwrap_or("-"), it["reason"]));
    match axis["verdict"].as_str().unwrap() {
        "FAIL" => format!("FAIL {:.0}", axis["life_h"].as_f64().unwrap()),
        _ if is_clean(axis) => "clean".into(),
        verdict => verdict.to_owned() + &doubts.collect::<String>(),
    }
}

#[test]
fn each_case_has_its_right_result() {
    // Each axis's outcome holds these pieces, which are parted by `*`.
    #[rustfmt::skip]
    let cases: &[(&str, &[&str])] = &[
        ("section-heading.csv", &["clean", "PASS A4*4,447 h"]),
        ("inputs-above.csv", &["FAIL 17885"]),
        ("inputs-sheet.xlsx", &["FAIL 17885"]),
        ("continuation-row.csv", &["FAIL 3631"]),
        ("load-words.csv", &["ERROR Q2*along X", "ERROR R3*along X", "ERROR S4*along Z", "PASS T5*fails"]),
        ("words-under-own-headers.csv", &["PASS P2*34,930 h", "PASS Q3*9,321 h", "PASS R4*4,447 h"]),
        ("checkbox.xlsx", &["PASS*N2*inverted", "PASS", "PASS*O4*fails", "FAIL"]),
        ("checkbox-no-mounting.xlsx", &["PASS L2*inverted", "clean"]),
        ("empty-mounting.csv", &["clean", "clean", "PASS G4*4,447 h"]),
        ("no-centre-of-gravity.csv", &["PASS*No position*fails", "clean"]),
        ("centre-of-gravity-in-metres.csv", &["PASS K2*4,447 h"]),
        ("overhang-along-the-travel.csv", &["PASS I2*4,447 h"]),
        ("weight-as-fz.csv", &["PASS M2*4,4*fails"]),
        ("flattering-figures.csv", &["PASS Q2*24,530 h", "PASS R3*24,530 h"]),
        ("screw-ratings.xlsx", &["FAIL 24534"]),
        ("transposed.csv", &["clean", "FAIL 4447"]),
        ("french.csv", &["FAIL 4447"]),
        ("sheet-per-axis.xlsx", &["clean", "FAIL 4447"]),
        ("sound-bom.xlsx", &["clean"; 3]),
        ("one-row-filled-in.xlsx", &["ERROR*is empty", ""]),
        ("picture-in-cell.xlsx", &["clean"; 3]),
        ("pivot-in-header-row.xlsx", &["clean"; 3]),
        ("quantity-as-text.xlsx", &["clean"; 2]),
        ("footnote.csv", &[["clean"; 11].as_slice(), &["PASS A15*4,447 h"]].concat()),
    ];
    let mut wrong = Vec::new();
    for (file, expected) in cases {
        let found = Vec::from_iter(sized(file).iter().map(outcome));
        let holds =
            |(found, pieces): (&String, &&str)| pieces.split('*').all(|it| found.contains(it));
        if found.len() != expected.len() || !found.iter().zip(*expected).all(holds) {
            wrong.push(format!("{file}: {found:?}"));
        }
    }
    assert_eq!(wrong, [""; 0]);
}

fn sized(file: &str) -> Vec<Value> {
    Workdir::new().copy(file, in_project("tests/cases/reading").join(file)).json(file)
}

#[test]
fn german_preloads_are_read_as_the_english_ones() {
    let axes = sized("german-preload.csv");
    assert_eq!((axes.len(), each(&axes[..3], "life_h")), (6, each(&axes[3..], "life_h")));
}

#[test]
fn axes_in_columns_get_their_results_on_a_sheet_of_ours() {
    let dir = Workdir::new();
    dir.copy("a.csv", in_project("tests/cases/reading/transposed.csv")).run("a.csv").exits(0);
    dir.sheet("a.sized.xlsx", "Results").has("Lift").has("FAIL");
    dir.run("a.sized.xlsx").exits(0).says("2 same");
}

#[test]
fn a_doubt_is_settled_by_info_or_on_the_columns_sheet() {
    let noted = |note: &str, settled: &str| {
        let (axes, columns) =
            (format!("{HEAD}\n{ROW}\n\n{note}"), format!("Header,Read as\n{settled},ignore"));
        let dir = Workdir::new();
        is_clean(
            &dir.workbook("a.xlsx", &[("Axes", &axes), ("Columns", &columns)]).json("a.xlsx")[0],
        )
    };
    assert!(!noted("Mounted vertically", "Other"));
    assert!(noted("Mounted vertically (info)", "Other"));
    assert!(noted("Mounted vertically", "Mounted vertically"));
}

#[test]
fn what_other_lists_say_of_an_axis_reaches_it_alone() {
    let axes = format!("{HEAD}\n{ROW}\n{}", ROW.replace("Shuttle", "B2"));
    for (name, other, expected) in [
        ("Revisions", "Rev,Date,Change\nB,2026-01-05,B2 mass raised to 700 kg", [true, false]),
        ("Drives", "Used on,Motor,Motor mass,Moved mass\nB2,SM-75,300,700", [true, false]),
        ("Drives", "Used on,Motor,Motor mass,Moved mass\nB2,SM-75,300,220", [true, true]),
        ("Assumptions", "Required life,200000", [false, false]),
        ("Assumptions", "Required life\n200000", [false, false]),
        ("Assumptions", "Workpiece mass (kg)\n450", [false, false]),
        (
            "Assumptions",
            "Required life,30000\nGravity,9.81,m/s²\nCustomer,Wall & Sons",
            [true, true],
        ),
    ] {
        let found =
            Workdir::new().workbook("a.xlsx", &[("Axes", &axes), (name, other)]).json("a.xlsx");
        assert_eq!(Vec::from_iter(found.iter().map(is_clean)), expected, "{other}");
    }
}

#[test]
fn an_axis_that_cannot_be_read_does_not_vanish() {
    let table = format!("{HEAD}\n{ROW}");
    for (axes, other) in [
        (format!("{table}\nLift,tbd,,,,,800,15"), "Nothing"),
        (table.clone(), "Pos,Typ,kg,Abstand\nA1,HGH20CA,4000,200"),
        (table, "Axis,A1\nGuide,HGH2OCA\nMass,4000"),
    ] {
        let found =
            Workdir::new().workbook("a.xlsx", &[("Axes", &axes), ("More", other)]).json("a.xlsx");
        assert_eq!(each(&found, "verdict"), ["PASS", "ERROR"], "{axes} {other}");
    }
}

/// With any of these the axis fails.
const FACTS: [&str; 17] = [
    "mounted vertically",
    "vertical installation",
    "senkrecht eingebaut",
    "垂直安装",
    "montage vertical",
    "수직 설치",
    "plus a 450 kg fixture",
    "also carries 0.5 t",
    "zusätzlich 450 kg Werkstück",
    "ワーク450kg",
    "cutting force 9 kN",
    "heavy shocks",
    "side mounted",
    "payload 600",
    "60 strokes a minute",
    "required life 120000 h",
    "preload ZB",
];

fn sheets_with(fact: &str, place: usize, others: usize) -> Vec<(&'static str, String)> {
    let sound = "Other,HGH25CA,300,300,20,50,600,20,0.9,3,40000\n".repeat(others);
    let axes = match place {
        0 => format!("{HEAD},Comment\n{sound}{ROW},{fact}"),
        1 => format!("{HEAD},Xq7\n{sound}{ROW},{fact}"),
        2 => format!("{HEAD}\n{sound}{ROW},{fact}"),
        3 => format!("{HEAD}\n{sound}{ROW},,,,{fact}"),
        4 => format!("{fact}\n\n{HEAD}\n{sound}{ROW}"),
        5 => format!("{HEAD}\n{sound}{fact}\n{ROW}"),
        6 => format!("{HEAD}\n{sound}{ROW}\n,{fact}"),
        7 => format!("{HEAD}\n{ROW}\n{sound}\nNote: Shuttle {fact}"),
        8 => format!("{HEAD}\n{}\n{sound}\n* {fact}", ROW.replacen(',', " *,", 1)),
        9 => format!("{HEAD}\n{sound}{}", ROW.replacen(',', &format!(" ({fact}),"), 1)),
        _ => format!("{HEAD}\n{sound}{ROW}"),
    };
    let notes = if place == 10 { format!("Shuttle,{fact}") } else { "Nothing".into() };
    vec![("Axes", axes), ("Notes", notes)]
}

#[test]
fn a_fact_that_fails_the_axis_is_never_clean_wherever_it_stands() {
    let config = ProptestConfig {
        cases: 120,
        failure_persistence: None,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        ..Default::default()
    };
    let is_green = |fact, place, others| {
        let sheets = sheets_with(fact, place, others);
        let sheets = Vec::from_iter(sheets.iter().map(|(name, text)| (*name, text.as_str())));
        let axes = Workdir::new().workbook("a.xlsx", &sheets).json("a.xlsx");
        is_clean(
            axes.iter().find(|it| it["axis"].as_str().unwrap().starts_with("Shuttle")).unwrap(),
        )
    };
    assert!((0..11).all(|place| is_green("painted blue", place, 1)));
    proptest!(config, |(fact in prop::sample::select(&FACTS), place in 0..11usize, others in 0..4usize)| {
        prop_assert!(!is_green(fact, place, others));
    });
}
