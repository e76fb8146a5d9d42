//! Rows that are sized in another row's place.

use serde_json::Value;

use crate::workdir::{HEADER, Workdir, assert_near, axis, each, in_project};

/// The base carries 50 kg and, 500 mm to the side, 400 kg.
const GANTRY: &str = "\
Machine,Axis,Guide,Rails,Blocks per rail,Block spacing,Rail spacing,Mass,CG Z,Stroke,Cycles per min,Required life,Carried by,Runs along,Faces,Mounted at Z,Alternative to
Gantry,Base,HGH30CA,2,2,200,400,50,50,1000,10,20000,,,,,
Gantry,Cross,HGH25CA,2,2,200,300,400,100,1000,10,20000,Base,+Y,+Z,150,
";

fn sized(text: &str) -> Vec<Value> {
    Workdir::new().write("a.csv", text).json("a.csv")
}

fn codes(axis: &Value) -> Vec<String> {
    each(axis["remarks"].as_array().unwrap(), "code")
}

fn beside_x(more_headers: &str, of_x: &str, rows: &[&str]) -> String {
    let x = axis("Mill", "X", "HGH20CA", 2710.0);
    format!("{HEADER},Alternative to{more_headers}\n{x},{of_x}\n{}\n", rows.join("\n"))
}

#[test]
fn an_alternative_takes_the_empty_cells_and_is_neither_counted_nor_bought() {
    let dir = Workdir::new();
    let rows = ["Mill,X heavy,,,,,,21680,,,,,,X", ",X large,HGH25CA,,,,,,,,,,,x"];
    dir.write("a.csv", beside_x("", "", &rows));
    dir.run("a.csv --fail-on fail").exits(0).says("1 axis, 1 PASS, 0 FAIL");
    let axes = dir.json("a.csv");
    assert_eq!(each(&axes, "alternative_to"), ["null", "X", "X"]);
    assert_eq!(each(&axes, "verdict"), ["PASS", "FAIL", "PASS"]);
    assert_eq!(each(&axes, "machine"), ["Mill"; 3]);
    // Twice the load gives an eighth of 50,000 km.
    assert_near(&axes[1]["life_km"], 6250.0);
    assert_eq!(dir.sheet("a.sized.xlsx", "Purchasing").texts("Model"), ["HGH20CA"]);
    dir.sheet("a.sized.xlsx", "Summary").has("X heavy").has("Fz 21680 N (was 10840)");
    dir.run("order a.csv").exits(0);
    assert_eq!(dir.sheet("railsize-order.xlsx", "Order").texts("Model"), ["HGH20CA"]);
    dir.run("datasheet a.csv").exits(0);
    let datasheet = String::from_utf8(dir.read("a.datasheet.html")).unwrap();
    assert!(datasheet.contains("Guide HGH25CA (was HGH20CA)"));
}

#[test]
fn another_guide_leaves_the_ratings_and_classes_behind_and_a_dash_leaves_a_cell() {
    let rows = [
        "Mill,Wide,,,,500,,,,,,,,X,,",
        "Mill,Other,HGH25CA,,,,,,,,,,,X,,",
        "Mill,Bare,,,,,,,,,,,,X,-,-",
    ];
    let axes = sized(&beside_x(",C,Preload", ",13550,Z0", &rows));
    assert_eq!(each(&axes, "preload"), ["Z0", "Z0", "null", "null"]);
    // Half of the catalog's C gives an eighth of 50,000 km. HGH25CA has 34,900 N.
    for (axis, km) in
        axes.iter().zip([6250.0, 6250.0, 50.0 * (34_900.0_f64 / 2710.0).powi(3), 50_000.0])
    {
        assert_near(&axis["life_km"], km);
    }
}

#[test]
fn an_alternative_has_its_originals_steps_and_doubts() {
    let (dir, axes) = (Workdir::new(), beside_x(",Q2", ",4000", &["Mill,X2,,,,500,,,,,,,,X,"]));
    dir.workbook(
        "a.xlsx",
        &[("Axes", &axes), ("Cycle", "Axis,Distance,Fz,Force at Z\nX,1000,10840,0")],
    );
    let axes = dir.json("a.xlsx");
    assert_near(&axes[1]["life_km"], 6250.0);
    assert_eq!(codes(&axes[1]), codes(&axes[0]));
    assert!(each(axes[1]["remarks"].as_array().unwrap(), "cell").contains(&"O2".to_owned()));
}

#[test]
fn an_alternative_stands_in_the_stack_and_changes_no_other_axis() {
    let rows =
        "Gantry,Small base,HGH15CA,,,,,,,,,,,,,,Base\nGantry,Heavy cross,,,,,,800,,,,,,,,,Cross\n";
    let (alone, axes) = (sized(GANTRY), sized(&format!("{GANTRY}{rows}")));
    assert_eq!(axes[..2], alone);
    // 450 × 9.8 / 4 + 400 × 9.8 × 500 / 800 N on the worst block, and C = 14,700 N with fw = 1.5.
    assert_near(&axes[2]["life_km"], 50.0 * (14_700.0_f64 / (1.5 * 3552.5)).powi(3));
    assert_eq!(each(&axes[2..], "verdict"), ["FAIL", "PASS"]);
    let warning =
        axes[3]["remarks"].as_array().unwrap().iter().find(|it| it["code"] == "carrier-would-fail");
    assert!(warning.unwrap()["text"].as_str().unwrap().contains("\"Base\""));
}

#[test]
fn an_unknown_name_or_a_chain_is_an_error_but_only_where_some_cell_names_an_axis() {
    let y = axis("Mill", "Y", "HGH20CA", 2710.0) + ",the old dovetail";
    let axes = sized(&beside_x("", "", &[&y]));
    assert_eq!([each(&axes, "verdict"), each(&axes, "alternative_to")], [["PASS"; 2], ["null"; 2]]);

    let rows =
        [&*y, "Mill,X2,,,,500,,,,,,,,X", "Mill,X3,,,,600,,,,,,,,X2", "Lathe,X4,,,,,,,,,,,,X"];
    let dir = Workdir::new();
    dir.write("a.csv", beside_x("", "", &rows)).run("a.csv").says("3 ERROR");
    let axes = dir.json("a.csv");
    assert_eq!(each(&axes, "verdict"), ["PASS", "ERROR", "PASS", "ERROR", "ERROR"]);
    let first = [1, 3, 4].map(|index| codes(&axes[index]).remove(0));
    assert_eq!(first, ["unknown-original", "alternative-chain", "unknown-original"]);
}

#[test]
fn a_plain_copy_of_a_carrier_is_warned() {
    let dir = Workdir::new();
    let axes = dir.copy("a.csv", in_project("tests/cases/advice/copied-carrier.csv")).json("a.csv");
    let is_warned = |axis| codes(axis).contains(&"copied-carrier".to_owned());
    assert_eq!(Vec::from_iter(axes.iter().map(is_warned)), [false, true, false]);
}
