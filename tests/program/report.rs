//! The result columns and the added sheets.

use crate::workdir::*;

fn sized() -> Workdir {
    let dir = Workdir::new();
    dir.axes("mill.xlsx", &three_axes()).run("mill.xlsx").exits(0);
    dir
}

#[test]
fn each_row_gets_its_results_as_numbers_after_the_last_column() {
    let axes = sized().sheet("mill.sized.xlsx", "Axes");
    assert_eq!(axes.texts("Verdict"), ["PASS", "FAIL", "ERROR"]);
    assert_eq!(axes.numbers("Life (km)"), [Some(50_000.0), Some(6250.0), None]);
    assert_eq!(axes.numbers("Life (h)"), [Some(166_666.67), Some(20_833.33), None]);
    // 36,680 N over 2710 and 5420 N
    assert_eq!(axes.numbers("f_s"), [Some(13.54), Some(6.77), None]);
    assert_eq!(axes.texts("f_s check")[0], "above 1–3, table 2.1");
    assert_eq!(axes.texts("Sized as")[0], "HIWIN HGH20CA (HIWIN G99TE20-1808)");
    let remarks = axes.texts("Remarks");
    assert!(
        remarks[0].is_empty() && remarks[1].starts_with("Life 20,830 h is below"),
        "{remarks:?}"
    );
    assert!(remarks[2].starts_with("C4: \"HGH21CA\""), "{remarks:?}");
}

#[test]
fn the_summary_counts_explains_and_links() {
    let dir = sized();
    let names =
        ["Axes", "Summary", "Blocks", "Calculations", "Purchasing", "Reading", "railsize record"];
    assert_eq!(dir.sheet_names("mill.sized.xlsx"), names);
    (dir.sheet("mill.sized.xlsx", "Summary").has("Mill | 3 | 1 | 0 | 1 | 1"))
        .has("FAIL | Mill / Y | row 3 | HGH20CA | Life 20,830 h is below the required 100,000 h. | Use HIWIN")
        .has("rigid table")
        .has("HIWIN G99TE20-1808")
        .has(concat!("railsize ", env!("CARGO_PKG_VERSION")))
        .has("The sheet Reading");
    dir.sheet("mill.sized.xlsx", "Reading").has("column H | Fz | read | Fz | N");

    let all = parts(&dir.read("mill.sized.xlsx"));
    let holding = |words: &str| {
        all.values().filter(|xml| String::from_utf8_lossy(xml).contains(words)).count()
    };
    assert_eq!(holding("<c:barDir val=\"bar\"/>"), 1);
    assert_eq!(holding("Axes'!A4\"") + holding("Axes!A4\""), 1);
}

#[test]
fn the_blocks_sheet_marks_the_worst_block() {
    let dir = Workdir::new();
    // 4000 N over the second rail, 100 mm ahead of the centre
    let text = "Axis,Guide,Block spacing,Rail spacing,Fz,Force at X,Force at Y\nX,HGH20CA,400,300,4000,100,-150";
    dir.axes("x.xlsx", text).run("x.xlsx").exits(0);
    let blocks = dir.sheet("x.sized.xlsx", "Blocks");
    assert_eq!(blocks.numbers("Radial load (N)"), [500.0, -500.0, 2500.0, 1500.0].map(Some));
    assert_eq!(blocks.numbers("y (mm)"), [150.0, 150.0, -150.0, -150.0].map(Some));
    assert_eq!(blocks.texts("Worst"), ["", "", "◄ life and f_s", ""]);
}

#[test]
fn calculations_are_formulas_with_stored_results_and_each_row_links_to_its_own() {
    let dir = sized();
    let sheet = dir.sheet("mill.sized.xlsx", "Calculations");
    sheet.has("Life of the axis | 50000").has("Check of life | NOT MET");
    assert!(
        dir.formulas("mill.sized.xlsx", "Calculations").iter().any(|f| f.contains("SUMPRODUCT("))
    );

    let axes = part(&dir.read("mill.sized.xlsx"), "xl/worksheets/sheet1.xml");
    for (cell, title) in [("N2", "Mill / X:"), ("N3", "Mill / Y:")] {
        let row = sheet.0.iter().position(|row| row[0].to_string().starts_with(title)).unwrap() + 1;
        let link = axes
            .split("<hyperlink ")
            .find(|link| link.starts_with(&format!("ref=\"{cell}\"")))
            .unwrap();
        assert!(link.contains("Calculations") && link.contains(&format!("!A{row}\"")), "{link}");
    }
}

#[test]
fn past_the_detail_limit_the_worst_axes_are_kept_and_the_summary_says_so() {
    let dir = Workdir::new();
    let loads = [1000.0, 6000.0, 2000.0, 3000.0, 500.0, 1500.0, 700.0];
    let rows = loads.map(|n| axis("", &format!("at {n}"), "HGH20CA", n));
    dir.axes("x.xlsx", &table(&rows)).run("x.xlsx --detail 2").exits(0);
    let mut detailed = dir.sheet("x.sized.xlsx", "Blocks").texts("Axis");
    detailed.dedup();
    assert_eq!(detailed, ["at 6000", "at 3000"]);
    dir.sheet("x.sized.xlsx", "Summary").has("cover the worst 2 of 7 sized axes").has("--detail 2");
    dir.run("x.xlsx --detail 0").exits(0);
    assert_eq!(dir.sheet("x.sized.xlsx", "Blocks").texts("Axis"), [""; 0]);
}

/// Long sheets are written another way, through a temporary file.
#[test]
fn long_sheets_keep_odd_names_and_their_formulas() {
    let dir = Workdir::new();
    let name = |n| format!("<{n}> & _x0041_ 軸\u{1}'");
    let rows: Vec<_> = (0..1100).map(|n| axis("", &name(n), "HGH20CA", 2710.0)).collect();
    dir.write("x.csv", table(&rows)).run("x.csv --detail 61").exits(0);
    let calculations = dir.sheet("x.sized.xlsx", "Calculations");
    let text = calculations.has("<60> & _x0041_ 軸").text();
    assert_eq!(text.matches("Life of the axis | 50000").count(), 61);
    assert!(dir.formulas("x.sized.xlsx", "Calculations").len() > 61 * 50);
    dir.run("x.csv --detail 0 --baseline x.sized.xlsx").exits(0).says("(1,100 same)");
}

#[test]
fn a_header_that_nearly_matches_is_told_everywhere() {
    let dir = Workdir::new();
    let text = "Axis,Guide,Block spacing,Rail spacing,Mass,CG Z,Mas 2,Colour\nA,HGH20CA,200,300,5,80,900,red\nB,HGH20CA,200,300,5,80,,blue";
    let run = dir.axes("x.xlsx", text).run("x.xlsx --json -").exits(0).says("warning: x.xlsx: G2");
    assert_eq!(each(&run.json(), "verdict"), ["ERROR", "PASS"]);
    dir.sheet("x.sized.xlsx", "Summary").has("WARNING G2");
    dir.sheet("x.sized.xlsx", "Reading").has("Mas 2 | Mass 2 | kg").has("Colour");
    // Row B has nothing in that column, so it loses nothing.
    let remarks = dir.sheet("x.sized.xlsx", "Axes").texts("Remarks");
    assert!(remarks[0].contains("Mas 2") && !remarks[1].contains("Mas 2"), "{remarks:?}");
}

#[test]
fn a_step_for_an_unknown_axis_is_reported() {
    let dir = Workdir::new();
    dir.workbook("x.xlsx", &[("Axes", &three_axes()), ("Cycle", "Axis,Distance,Fz\nW,100,5000")]);
    dir.run("x.xlsx").exits(0).says("warning: x.xlsx: Cycle!A2");
    dir.sheet("x.sized.xlsx", "Summary").has("WARNING Cycle!A2");
}

#[test]
fn several_sheets_are_sized_unless_one_is_named() {
    let dir = Workdir::new();
    let second = table(&[axis("Saw", "Feed", "ME25", 100.0)]);
    dir.workbook("x.xlsx", &[("Mill's", &three_axes()), ("Saw", &second)]);
    assert_eq!(each(&dir.json("x.xlsx"), "sheet"), ["Mill's", "Mill's", "Mill's", "Saw"]);
    assert_eq!(dir.sheet("x.sized.xlsx", "Saw").texts("Verdict"), ["PASS"]);
    dir.run("x.xlsx").says("Mill / Y  Mill's, row 3");
    dir.sheet("x.sized.xlsx", "Summary").has("Mill / Y (Mill's, row 3)");
    assert_eq!(each(&dir.json("x.xlsx --sheet Saw"), "axis"), ["Feed"]);
    dir.run("x.xlsx --sheet Lathe").exits(2).says("Mill's, Saw");
}

#[test]
fn strict_and_life_raise_what_is_required() {
    let dir = Workdir::new();
    let text = "Axis,Guide,Rails,Blocks per rail,Fz,Mean speed,fw\nX,HGH20CA,1,1,13550,1,1";
    dir.write("x.csv", text);
    // f_s is 2.7, and the life 400 km or 6667 h.
    let verdicts = ["x.csv", "x.csv --strict", "x.csv --life 6600", "x.csv --life 6700"]
        .map(|arguments| each(&dir.json(arguments), "verdict").concat());
    assert_eq!(verdicts, ["PASS", "FAIL", "PASS", "FAIL"]);
    dir.run("x.csv --life 20.000").exits(2).says("without separators");
}

#[test]
fn the_summary_is_a_review_to_sign() {
    let dir = Workdir::new();
    let text = three_axes().replacen("Required life", "Required life,Temperature", 1);
    dir.axes("x.xlsx", &text).run("x.xlsx").exits(0);
    let summary = dir.sheet("x.sized.xlsx", "Summary");
    summary.has("PASS | Mill / X | HIWIN HGH20CA | above the 1 to 3 of table 2.1 | 13.5350553506");
    let text = summary.text();
    let parts = ["FAIL | 1 axis", "Axes that need attention", "Margins", "Assumptions", "Sign-off"];
    assert!(parts.map(|part| text.find(part).unwrap()).is_sorted(), "{text}");
    assert!(text.ends_with("Approved by") && !text.contains("Temperature"), "{text}");
}

#[test]
fn the_chart_shows_the_share_of_its_reserve_that_each_axis_uses() {
    let dir = Workdir::new();
    let text = "Axis,Guide,Rails,Blocks per rail,Fz,Force acts,Mean speed\n\
        Clamp,HGH20CA,1,1,3668,at rest,5\nFeed,HGH20CA,1,1,2710,always,5";
    dir.axes("x.xlsx", text).run("x.xlsx").exits(0);
    // Feed lasts 50,000 km / 1.5³, or 49,383 h: ∛(20,000 / 49,383) is 74 %. Clamp's f_s is 10.
    let chart = crate::workdir::part(&dir.read("x.sized.xlsx"), "xl/charts/chart1.xml");
    assert!(chart.contains("<c:v>73.98") && chart.contains("<c:v>10</c:v>"), "{chart}");
    dir.sheet("x.sized.xlsx", "Summary").has("no limit").has("the usual 20,000 h");
}

#[test]
fn the_overview_links_to_reports_of_any_name() {
    let dir = Workdir::new();
    for name in ["Mill#2", "50% of [A]", "Fräse"] {
        dir.axes(&format!("plant/{name}.xlsx"), &table(&[axis("", "X", "HGH20CA", 2710.0)]));
    }
    dir.run("plant --detail 0").exits(0);
    let links =
        part(&dir.read("plant/railsize-overview.xlsx"), "xl/worksheets/_rels/sheet1.xml.rels");
    for name in ["Mill%232", "50%25%20of%20%5BA%5D", "Fräse"] {
        assert!(links.contains(&format!("Target=\"{name}.sized.xlsx\"")), "{links}");
    }
}

#[test]
fn copies_of_a_formula_are_shared_and_each_names_its_cell() {
    let dir = Workdir::new();
    dir.copy("x.xlsx", in_project("samples/plant.xlsx")).run("x.xlsx --detail 5");
    let sheets = parts(&dir.read("x.sized.xlsx")).into_values();
    let text: String = sheets.map(|xml| String::from_utf8_lossy(&xml).into_owned()).collect();
    let shared = Vec::from_iter(text.split("<c ").filter(|cell| cell.contains("t=\"shared\"")));
    assert!(shared.len() > 50 && shared.iter().all(|cell| cell.starts_with("r=")), "{shared:?}");
}
