//! The files of `tests/cases/rerun`. The reports among them have record version 1.

use super::*;

/// A folder with the case as `x.xlsx`, or as its report.
fn case(name: &str) -> Workdir {
    let dir = Workdir::new();
    let to = if name.ends_with(".sized") { REPORT } else { "x.xlsx" };
    dir.copy(to, in_project(&format!("tests/cases/rerun/{name}.xlsx")));
    dir
}

fn headers(dir: &Workdir) -> Vec<String> {
    dir.sheet(REPORT, "Axes").0[0].iter().map(ToString::to_string).collect()
}

#[test]
fn the_user_s_own_required_fs_stays_an_input() {
    let dir = case("own-fs-required.sized");
    for _ in 0..2 {
        let axes = dir.json(REPORT);
        assert_eq!([each(&axes, "verdict"), each(&axes, "fs_required")], [["FAIL"], ["8.0"]]);
        assert_eq!(dir.sheet(REPORT, "Axes").numbers("f_s required"), [Some(8.0)]);
    }
}

#[test]
fn our_old_required_fs_is_no_input_after_other_columns_were_deleted() {
    let dir = case("columns-deleted.sized");
    for _ in 0..2 {
        let axes = dir.json(REPORT);
        assert_eq!([each(&axes, "verdict"), each(&axes, "fs_required")], [["FAIL"], ["3.0"]]);
        assert_eq!(headers(&dir).len(), 11 + 13);
    }
}

#[test]
fn formulas_on_the_results_are_calculated_again_and_others_are_still_trusted() {
    let dir = case("formulas-on-results.sized");
    let sheet = "xl/worksheets/sheet2.xml";
    let (_, cell) = part(&dir.read(REPORT), sheet)
        .split_once("<c r=\"H3\"")
        .map(|(a, b)| (a.len(), b.to_owned()))
        .unwrap();
    let old = format!("<c r=\"H3\"{}", cell.split_once("</c>").unwrap().0);
    dir.edit(REPORT, sheet, &old, "<c r=\"H3\"><f>I3-500</f><v>0</v>");
    for _ in 0..2 {
        let axes = dir.json(REPORT);
        assert_eq!(each(&axes, "verdict"), ["FAIL", "PASS"]);
        assert!(!axes[1]["remarks"].to_string().contains("warning"), "{}", axes[1]["remarks"]);
        let report = dir.read(REPORT);
        assert!(part(&report, "xl/workbook.xml").contains("fullCalcOnLoad=\"1\""));
        assert_eq!(dir.sheet(REPORT, "Signoff").text(), "Failing axes");
        assert_eq!(dir.sheet(REPORT, "Axes").texts("Release"), ["", ""]);
        assert_eq!(dir.formulas(REPORT, "Signoff"), ["COUNTIF(Axes!K:K,\"FAIL\")"]);
        assert!(part(&report, sheet).contains("<f>I3-500</f><v>0</v>"));
    }
}

#[test]
fn work_on_our_sheets_is_kept_in_one_named_copy() {
    for name in ["comment", "column-added", "typed-over", "table-on-our-sheet"] {
        let dir = case(&format!("{name}.sized"));
        let before = dir.read(REPORT);
        dir.run(REPORT).exits(0).says(&format!("is kept as {COPY}"));
        assert!(dir.read(COPY) == before, "{name}");
        dir.run(REPORT).exits(0);
        assert_eq!(copies(&dir), 1, "{name}");
    }
}

#[test]
fn a_table_on_our_sheet_stays_for_the_formulas_that_use_it() {
    let dir = case("table-on-our-sheet.sized");
    let before = dir.sheet(REPORT, "Purchasing");
    dir.run(REPORT).exits(0).says("stays as \"Purchasing (old 1)\"");
    dir.run(REPORT).exits(0);
    assert_eq!(dir.formulas(REPORT, "Mine"), ["SUM(Buy[Blocks])"]);
    assert!(part_with(&dir.read(REPORT), "displayName=\"Buy\"").0.starts_with("xl/tables/"));
    assert_eq!(dir.sheet(REPORT, "Purchasing (old 1)"), before);
    dir.sheet(REPORT, "Purchasing").has("HGH25CA");
}

#[test]
fn a_renamed_sheet_stays() {
    let (dir, name) = (case("sheet-renamed.sized"), "Summary (railsize) March");
    let before = dir.sheet(REPORT, name);
    dir.run(REPORT).exits(0).says("1 axis");
    assert_eq!(dir.sheet(REPORT, name), before);
    dir.sheet(REPORT, "Summary (railsize)").has("1 PASS");
}

#[test]
fn a_total_and_a_signature_under_the_results_stay() {
    let dir = case("cells-below.sized");
    for _ in 0..2 {
        dir.run(REPORT).exits(0).says("2 axes");
        dir.sheet(REPORT, "Axes").has("Checked by | A. Meier | 2026-03-01");
        assert_eq!(dir.formulas(REPORT, "Axes"), ["COUNTIF(K2:K3,\"FAIL\")"]);
    }
    assert_eq!(copies(&dir), 1);
}

#[test]
fn a_filter_on_the_old_verdicts_hides_no_new_failure() {
    let dir = case("filtered.sized");
    dir.run(&format!("{REPORT} --life 9000000")).exits(0).says("2 FAIL").says("is cleared");
    let sheet = part(&dir.read(REPORT), AXES_PART);
    assert!(
        sheet.contains("<autoFilter ")
            && !sheet.contains("filterColumn")
            && !sheet.contains("hidden=")
    );
}

#[test]
fn our_sheets_are_known_after_pandas_has_shifted_them() {
    let dir = case("shifted-by-pandas.sized");
    for _ in 0..2 {
        assert_eq!(dir.json(REPORT).len(), 31);
        assert!(dir.sheet_names(REPORT).iter().all(|name| !name.contains("(railsize")));
    }
}

#[test]
fn results_keep_clear_of_a_chart() {
    let dir = case("chart-beside");
    dir.run("x.xlsx").exits(0);
    // The chart reaches from K into R.
    assert_eq!(headers(&dir).iter().position(|header| header == "Verdict"), Some(18));
    let sheet = part(&dir.read(REPORT), AXES_PART);
    assert!((11..=18).all(|col| !sheet.contains(&format!("<col min=\"{col}\""))), "{sheet}");
}

#[test]
fn a_signature_is_dropped_with_a_warning() {
    let dir = case("signed");
    dir.run("x.xlsx").exits(0).says("digital signature");
    for (name, xml) in parts(&dir.read(REPORT)) {
        assert!(!(name + &String::from_utf8_lossy(&xml)).contains("_xmlsignatures"));
    }
}

#[test]
fn precision_as_displayed_is_noted_on_the_calculations() {
    let dir = case("precision-as-displayed");
    dir.run("x.xlsx --detail 1").exits(0);
    dir.sheet(REPORT, "Calculations").has("as displayed");
}

#[test]
fn csv_quotes_semicolons_and_can_start_with_a_byte_order_mark() {
    let dir = case("names-for-csv");
    let plain = dir.run("x.xlsx --csv -").exits(0).says(",\"X;=1+1;\",").says("Förderer").stdout;
    assert!(plain.starts_with("file,"));
    assert_eq!(dir.run("x.xlsx --csv - --csv-bom").exits(0).stdout, format!("\u{feff}{plain}"));
}
