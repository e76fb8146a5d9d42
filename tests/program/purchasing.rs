//! The Purchasing sheet, and prices.

use crate::workdir::*;

const COLUMNS: &str = "Machine,Axis,Quantity,Guide,Rails,Blocks per rail,Block spacing,Rail spacing,Fz,Force at Z,Stroke,Cycles per min,fw,Temperature";

fn plant() -> Workdir {
    let dir = Workdir::new();
    let rows = [
        "Mill,X,3,HGW25CC2R1200Z0HII,2,2,400,300,8000,0,500,5,1,20",
        "Saw,Feed,1,HGW25CC2R1200Z0HII,2,2,400,300,4000,0,500,5,1,90",
        "Saw,Door,2,HGW25CC2R1500Z0HII,2,2,400,300,4000,0,500,5,1,20",
        "Saw,Stop,1,ME25,1,2,200,,1000,0,501,5,1,20",
        "Saw,Typo,1,HGW26CC,2,2,400,300,4000,0,500,5,1,20",
    ];
    dir.axes("x.xlsx", &format!("{COLUMNS}\n{}", rows.join("\n")));
    dir
}

#[test]
fn a_line_gathers_the_axes_of_one_model_class_and_length() {
    let dir = plant();
    dir.run("x.xlsx").exits(0);
    let sheet = dir.sheet("x.sized.xlsx", "Purchasing");
    assert_eq!(sheet.texts("Axes"), ["X, Feed", "Door", "Stop"]);
    assert_eq!(sheet.texts("Machines")[0], "Mill, Saw");
    assert_eq!(sheet.numbers("Blocks"), [16.0, 8.0, 2.0].map(Some));
    assert_eq!(sheet.numbers("Rails"), [8.0, 4.0, 1.0].map(Some));
    // Stop needs 501 + 200 + 83 mm.
    assert_eq!(sheet.numbers("Rail (m)"), [9.6, 6.0, 0.79].map(Some));
    assert_eq!(sheet.texts("Length is"), ["as typed", "as typed", "shortest"]);
    assert_eq!(
        sheet.texts("Order code"),
        ["HGW25CC2R1200Z0HII", "HGW25CC2R1500Z0HII", "ME 25 C2 R790"]
    );
    // 52,820 N over 2000 N, and 34,900 N over the cube root of 2
    assert_eq!(sheet.numbers("Lowest f_s")[0], Some(26.41));
    assert_eq!(sheet.numbers("C on 100 km (N)")[0], Some(27_700.15));
    sheet.has("1 axis is missing from this list").has("never mix");
    assert!(!sheet.text().contains("Cost") && !sheet.text().contains("Price"));
}

#[test]
fn an_equivalent_is_listed_only_if_it_passes_on_every_axis_of_the_line() {
    let dir = plant();
    dir.run("x.xlsx").exits(0);
    let listed = dir
        .sheet("x.sized.xlsx", "Purchasing")
        .texts("Drop-in equivalents that pass on every axis");
    // Feed runs at 90 °C, and THK allows 80.
    assert!(listed[0].contains("MSA25A") && !listed[0].contains("THK"), "{listed:?}");
    assert!(
        listed[1].contains("SHS25C") && listed[1].contains("rail hole pitch differs"),
        "{listed:?}"
    );
}

#[test]
fn prices_give_costs_a_total_and_savings() {
    let dir = plant();
    dir.write("prices.csv", "model,price,rail_price_per_m\nHGW25CC,50,100\nHGW15CC,30,60\n");
    let axes = dir.json("x.xlsx --catalog prices.csv");
    assert_eq!(each(&axes, "recommended")[..3], ["HGW15CC"; 3]);
    let sheet = dir.sheet("x.sized.xlsx", "Purchasing");
    assert_eq!(sheet.numbers("Cost"), [Some(16.0 * 50.0 + 960.0), Some(8.0 * 50.0 + 600.0), None]);
    assert_eq!(
        sheet.numbers("Saving if recommended"),
        [Some(320.0 + 384.0), Some(160.0 + 240.0), None]
    );
    sheet.has("Total, with 1 line not or only partly priced | 2760 | 1104");
}

#[test]
fn the_cheapest_passing_model_is_chosen_before_any_without_a_price() {
    let dir = Workdir::new();
    let prices = "model,price\nMGN9C,1\nHGH35CA,20\nSHS25C,25";
    dir.workbook(
        "x.xlsx",
        &[("Axes", &table(&[axis("", "X", "auto", 2710.0)])), ("Catalog", prices)],
    );
    assert_eq!(each(&dir.json("x.xlsx"), "model"), ["HGH35CA"]);
}

#[test]
fn past_2000_lines_the_lengths_merge_and_the_totals_hold() {
    let dir = Workdir::new();
    let row = |n| format!("M,A{n},1,HGH20CA2R{}Z0HII,2,2,400,300,4000,0,500,5,1,20", 1000 + n);
    let rows: Vec<_> = (1..=2100).map(row).collect();
    dir.write("x.csv", format!("{COLUMNS}\n{}", rows.join("\n"))).run("x.csv --detail 0").exits(0);
    let sheet = dir.sheet("x.sized.xlsx", "Purchasing");
    assert_eq!(sheet.has("share a line").numbers("Blocks"), [Some(8400.0)]);
    // 2 rails × (2100 m + 2100 × 2101 / 2 mm)
    assert_eq!(sheet.numbers("Rail (m)"), [Some(8612.1)]);
}
