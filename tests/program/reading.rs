//! Ordinary files that once passed on less than they state. Each stands for a kind of misreading.

use serde_json::Value;

use crate::workdir::*;

fn case(name: &str) -> (Workdir, Vec<Value>) {
    let dir = Workdir::new();
    let axes = dir.copy(name, in_project("tests/cases/reading").join(name)).json(name);
    (dir, axes)
}

#[track_caller]
fn remark<'a>(axis: &'a Value, severity: &str, code: &str) -> &'a Value {
    let mut remarks = axis["remarks"].as_array().unwrap().iter();
    let found = remarks.find(|remark| remark["severity"] == severity && remark["code"] == code);
    found.unwrap_or_else(|| panic!("no {severity} {code} in {axis}"))
}

#[track_caller]
fn fails_at(axis: &Value, field: &str, expected: f64, within: f64) {
    let is_near = axis[field].as_f64().is_some_and(|found| (found - expected).abs() <= within);
    assert!(axis["verdict"] == "FAIL" && is_near, "{field} is not {expected} in {axis}");
}

/// 200 kN and 200 kg on four HGH20CA, whose C0 is 36.68 kN: 36,680 / (201,960 / 4).
const FS_UNDER_200_KN: f64 = 0.73;

#[test]
fn the_part_that_the_row_names_is_sized() {
    let (dir, axes) = case("model-under-name.csv");
    for axes in [axes, dir.json("model-under-name.sized.xlsx")] {
        assert_eq!(axes.len(), 1);
        fails_at(&axes[0], "life_h", 5335.0, 1.0);
        assert_eq!(remark(&axes[0], "note", "guide-from-name")["cell"], "B2");
    }
}

#[test]
fn no_guide_is_chosen_in_place_of_a_part_that_cannot_be_sized() {
    let (_, axes) = case("part-in-description.csv");
    assert_eq!(each(&axes, "verdict"), ["ERROR"; 3]);
}

#[test]
fn a_shock_factor_is_the_load_factor() {
    fails_at(&case("shock-factor.csv").1[0], "life_h", 615.0, 1.0);
}

#[test]
fn a_hidden_sheet_is_left_out_unless_it_is_named() {
    let (dir, axes) = case("hidden-sheet.xlsx");
    assert_eq!([each(&axes, "sheet"), each(&axes, "verdict")], [["Axes"], ["PASS"]]);
    dir.run("hidden-sheet.xlsx").exits(0).says("The sheet \"Rev A\" is hidden");
    let named = dir.run_with(&["hidden-sheet.xlsx", "--sheet", "Rev A", "--json", "-"]).json();
    assert_eq!([each(&named, "sheet"), each(&named, "verdict")], [["Rev A"], ["FAIL"]]);
}

#[test]
fn uneven_blocks_are_told_what_to_type() {
    let (_, axes) = case("three-bushings.csv");
    let text = remark(&axes[0], "error", "uneven-blocks")["text"].as_str().unwrap();
    assert!(text.contains("not modelled") && text.contains("type 2 and multiply"), "{text}");
}

#[test]
fn a_position_without_its_load_is_warned_of_in_the_terminal() {
    let (dir, axes) = case("empty-load.csv");
    assert_eq!(each(&axes, "verdict"), ["PASS"; 2]);
    let cells = axes.iter().map(|axis| &remark(axis, "warning", "load-missing")["cell"]);
    assert_eq!(cells.collect::<Vec<_>>(), ["I2", "M3"]);
    dir.run("empty-load.csv").exits(0).says("Mass is empty");
}

#[test]
fn a_unit_below_or_beside_a_number_counts() {
    for name in ["units-row-with-a-number.xlsx", "unit-in-next-cell.xlsx", "unit-column.xlsx"] {
        let (_, axes) = case(name);
        assert_eq!(axes.len(), 1, "{name}");
        fails_at(&axes[0], "fs", FS_UNDER_200_KN, 0.005);
    }
}

#[test]
fn a_unit_that_a_number_format_shows_counts() {
    for name in ["number-formats.xlsx", "number-formats.ods"] {
        let (dir, axes) = case(name);
        for axes in [axes, dir.json("number-formats.sized.xlsx")] {
            let has_text_section = |axis: &&Value| axis["axis"].as_str().unwrap().contains('@');
            let shown: Vec<_> = axes.iter().filter(|axis| !has_text_section(axis)).collect();
            assert_eq!(shown.len(), 13, "{name}");
            shown.into_iter().for_each(|axis| fails_at(axis, "fs", FS_UNDER_200_KN, 0.005));
        }
    }
    remark(&case("number-formats.xlsx").1[3], "warning", "unit-in-doubt");
}

#[test]
fn a_result_that_may_not_have_been_calculated_is_not_trusted() {
    let (_, axes) = case("manual-calculation.xlsx");
    assert_eq!(remark(&axes[0], "error", "never-calculated")["cell"], "K2");
    let (dir, axes) = case("stale-result.xlsx");
    for axes in [axes, dir.json("stale-result.sized.xlsx")] {
        assert_eq!(remark(&axes[0], "warning", "stale-result")["cell"], "K2");
    }
}

#[test]
fn struck_text_is_left_out_and_a_struck_row_is_no_axis() {
    let (_, axes) = case("struck-through.xlsx");
    assert_eq!(each(&axes, "axis"), ["40 struck, now 60", "plain 60", "guide struck"]);
    assert!(axes[0]["fs"].is_number() && axes[0]["fs"] == axes[1]["fs"]);
    assert_eq!(remark(&axes[0], "warning", "struck-text")["cell"], "D2");
    assert_eq!(remark(&axes[2], "warning", "struck-text")["cell"], "B4");
    assert!(
        axes[2]["verdict"] == "ERROR" && axes[2].to_string().contains("SBR12UU"),
        "{}",
        axes[2]
    );
}

#[test]
fn a_raised_digit_is_a_power() {
    let (dir, _) = case("superscript.xlsx");
    dir.sheet("superscript.sized.xlsx", "Calculations").has("10000");
}

#[test]
fn a_table_with_its_own_headers_is_found_and_settled_on_a_columns_sheet() {
    let (dir, axes) = case("own-headers.csv");
    assert_eq!(each(&axes, "verdict"), ["ERROR"]);
    let run = dir.run("own-headers.csv").exits(0);
    run.says("Gantry weight | Mass | kg").says("Cutting force").says("Rapids | Speed | m/s");

    let table = String::from_utf8(dir.read("own-headers.csv")).unwrap();
    let lines = "Header,Read as,Unit\nGantry weight,Mass,lb\nCutting force,Fy\nRapids,Speed,in/min";
    let axes = dir.workbook("a.xlsx", &[("Axes", &table), ("Columns", lines)]).json("a.xlsx");
    let plain = "Axis,Guide,Block spacing,Rail spacing,Mass,Fy,Stroke,Speed\n\
                 X,THK SR15W,152.4,914.4,36.2874,222.411,1219.2,0.127";
    assert_near(&axes[0]["fs"], dir.write("b.csv", plain).json("b.csv")[0]["fs"].as_f64().unwrap());
}

#[test]
fn a_symbol_after_a_known_header_does_not_hide_it() {
    let (dir, axes) = case("symbols-in-headers.csv");
    let errors = axes[0]["remarks"].as_array().unwrap().iter().filter(|r| r["severity"] != "note");
    assert_eq!(errors.map(|remark| &remark["cell"]).collect::<Vec<_>>(), ["D2"]);
    dir.run("symbols-in-headers.csv").says("\"外力F[kg] | …\"");
    let table = String::from_utf8(dir.read("symbols-in-headers.csv")).unwrap();
    let lines = "Header,Read as\n外力F,Fz\n外力位置L2[mm],Force at X";
    let axes = dir.workbook("a.xlsx", &[("Axes", &table), ("Columns", lines)]).json("a.xlsx");
    let plain = "Guide,Mass,Fz,Stroke,Speed,Required life,Cycles per min,Rail spacing,Block spacing,Force at X\n\
                 SRS9XM,18,58.8399,60,0.3,15000,25,70,50,50";
    let expected = dir.write("b.csv", plain).json("b.csv");
    assert_near(&axes[0]["life_h"], expected[0]["life_h"].as_f64().unwrap());
    assert_eq!(axes[0]["verdict"], expected[0]["verdict"]);
}

#[test]
fn feet_fractions_and_a_force_in_kg_are_read() {
    let (dir, axes) = case("shop-units.csv");
    let metric = "Axis,Guide,Block spacing,Rail spacing,Mass,Fz,CG Z,Stroke\n\
                  a,HGH20CA,150,300,40,100,50,1219.2\nb,HGH20CA,165.1,300,40,100,50,600\n\
                  c,HGH20CA,150,300,40,24.5166,50,600\nd,HGH20CA,150,300,40,222.411,50,600";
    let expected = dir.write("metric.csv", metric).json("metric.csv");
    assert_eq!(each(&axes, "verdict"), ["PASS"; 4]);
    for (axis, expected) in axes.iter().zip(expected) {
        assert_near(&axis["fs"], expected["fs"].as_f64().unwrap());
    }
}

#[test]
fn full_width_shift_jis_is_not_taken_for_gbk() {
    let (dir, axes) = case("shift-jis-full-width.csv");
    let plain = "Axis,Guide,Block spacing,Rail spacing,Mass\nX,HSR35LA,600,400,800";
    assert_near(&axes[0]["fs"], dir.write("a.csv", plain).json("a.csv")[0]["fs"].as_f64().unwrap());
}

#[test]
fn a_full_stop_in_a_cell_does_not_cut_its_message() {
    let (dir, _) = case("full-stop-in-cell.csv");
    let summary = dir.sheet("full-stop-in-cell.sized.xlsx", "Summary");
    summary.has("Mass is \"ca. 20 kg\", but must be a number.").has("\"Art. 4711\"");
}

#[test]
fn a_filled_axes_sheet_beside_a_parts_list_is_quiet() {
    let parts = "Pos,Axis,Description,Qty,Mass\n1,X,Block HGH20CA,4,0.3";
    let (dir, axes) = (Workdir::new(), table(&[axis("Mill", "X", "HGH20CA", 2710.0)]));
    let run = dir.workbook("a.xlsx", &[("Parts list", parts), ("Axes", &axes)]).run("a.xlsx");
    assert!(!(run.stdout.clone() + &run.stderr).contains("Parts list"), "{run:#?}");
}

#[test]
fn one_file_of_columns_serves_any_workbook() {
    let dir = Workdir::new();
    let own = table(&[axis("Mill", "X", "HGH20CA", 2710.0)])
        .replace("Fz", "Press")
        .replace("fw", "Rough");
    dir.write("a.csv", own).write("columns.csv", "Header,Read as,Unit\nPress,Fz,N\nRough,fw,\n");
    remark(&dir.json("a.csv")[0], "warning", "unread-column");
    assert_near(&dir.json("a.csv --columns columns.csv")[0]["life_km"], 50_000.0);
    dir.write("columns.csv", "Header,Read as,Unit\nPress,Fz,kg/m\n");
    dir.run("a.csv --columns columns.csv").exits(2).says("is no unit of Fz");
}
