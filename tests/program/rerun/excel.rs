//! What Excel puts into a workbook, from `tests/cases/excel`. Its reports have record version 2.

use super::*;

const CACHE: &str = "xl/pivotCache/pivotCacheDefinition1.xml";

/// A folder with the case as `x.xlsx`, or as its report.
fn case(name: &str) -> Workdir {
    let dir = Workdir::new();
    add_case(&dir, &format!("{name}.xlsx"));
    dir
}

fn add_case(dir: &Workdir, file: &str) {
    let ending = file.split_once('.').unwrap().1;
    dir.copy(&format!("x.{ending}"), in_project(&format!("tests/cases/excel/{file}")));
}

#[test]
fn a_table_keeps_its_width_beside_notes_and_pivot_tables() {
    for name in ["table-beside-notes", "table-beside-pivot"] {
        let (dir, table) = (case(name), "xl/tables/table1.xml");
        dir.run("x.xlsx").exits(0).says("could not be widened");
        assert_eq!(part(&dir.read(REPORT), table), part(&dir.read("x.xlsx"), table));
    }
}

#[test]
fn only_a_pivot_table_on_the_results_is_refreshed_on_opening() {
    let dir = case("pivot-on-verdicts.sized");
    dir.run(REPORT).exits(0);
    assert!(part(&dir.read(REPORT), CACHE).contains("refreshOnLoad=\"1\""));

    let dir = case("pivot-on-verdicts.sized");
    dir.edit(REPORT, CACHE, "L1:L4", "B1:B4").run(REPORT).exits(0);
    assert!(!part(&dir.read(REPORT), CACHE).contains("refreshOnLoad"));
}

#[test]
fn a_sheet_of_ours_with_a_pivot_table_and_a_slicer_stays() {
    let dir = case("pivot-and-slicer-on-purchasing.sized");
    dir.run(REPORT).exits(0).says("stays as \"Purchasing (old 1)\"");
    let parts = parts(&dir.read(REPORT));
    assert!(parts.contains_key("xl/slicers/slicer1.xml"));
    assert!(parts.contains_key("xl/pivotTables/pivotTable1.xml"));
    assert!(dir.sheet_names(REPORT).contains(&"Purchasing".to_owned()));
}

#[test]
fn a_whole_spill_loses_its_old_values_and_so_does_what_builds_on_it() {
    let dir = case("spill-on-verdicts.sized");
    for _ in 0..2 {
        dir.run(REPORT).exits(0);
        let sheet = part(&dir.read(REPORT), "xl/worksheets/sheet2.xml");
        let below_header = sheet.split_once("<row r=\"2\"").unwrap().1;
        assert!(!below_header.contains("<v>") && !below_header.contains("t=\"s\""), "{sheet}");
        assert!(below_header.contains("<f>A4</f>"));
    }
}

#[test]
fn a_macro_project_that_was_only_saved_is_no_edit_and_code_names_stay() {
    const REPORT: &str = "x.sized.xlsm";
    let dir = Workdir::new();
    ["macros.xlsm", "macros.sized.xlsm"].iter().for_each(|file| add_case(&dir, file));
    let saved = dir.read(REPORT);
    dir.run("x.xlsm").exits(0);
    assert_eq!(copies(&dir), 0);

    // The same with today's record: Excel writes the project anew, and drops the seal.
    let mut resaved = parts(&dir.read(REPORT));
    let project = "xl/vbaProject.bin";
    assert_ne!(
        resaved.insert(project.into(), parts(&saved)[project].clone()).unwrap(),
        resaved[project]
    );
    dir.write(REPORT, packed(&resaved)).run("x.xlsm").exits(0);
    assert_eq!(copies(&dir), 0);

    dir.write(REPORT, saved).run(REPORT).exits(0);
    assert!(part_with(&dir.read(REPORT), "railsize · Summary").1.contains("codeName=\"Sheet2\""));
    assert!(part_with(&dir.read(REPORT), "railsize · Record").1.contains("codeName=\"Sheet7\""));
}

#[test]
fn an_edit_to_the_last_digit_of_a_long_number_is_kept() {
    let dir = case("long-number");
    add_case(&dir, "long-number.sized.xlsx");
    dir.run("x.xlsx").exits(0).says("may have been edited");

    for [old, new] in [["98765432109876", "98765432109877"], ["100.000001", "100.000002"]] {
        let dir = Workdir::new();
        dir.workbook("x.xlsx", &[("Axes", &three_axes()), ("Drawings", old)])
            .run("x.xlsx")
            .exits(0);
        dir.write(REPORT, packed(&parts(&dir.read(REPORT)))).run("x.xlsx").exits(0);
        assert_eq!(copies(&dir), 0);
        dir.edit(REPORT, "xl/worksheets/sheet2.xml", old, new)
            .run("x.xlsx")
            .says("had been edited");
    }
}

#[test]
fn a_change_in_the_ninth_digit_of_an_input_is_a_change() {
    let dir = Workdir::new();
    let table =
        |kg| format!("Axis,Guide,Block spacing,Rail spacing,Mass\nX,HGH20CA,200,300,{kg}\n");
    dir.write("x.csv", table("100.000001")).run("x.csv -o old.xlsx").exits(0);
    let change =
        |kg| each(&dir.write("x.csv", table(kg)).json("x.csv --baseline old.xlsx"), "change");
    assert_eq!([change("100.000001"), change("100.000002")], [["same"], ["changed"]]);
}

#[test]
fn a_sensitivity_label_is_not_called_a_password() {
    case("sensitivity-label").run("x.xlsx").exits(2).says("sensitivity label or rights management");
}

#[test]
fn a_sheet_of_ours_that_was_renamed_and_filled_with_axes_is_sized() {
    let verdicts = each(&case("renamed-and-refilled.sized").json(REPORT), "verdict");
    assert_eq!(verdicts, ["PASS", "PASS", "PASS", "FAIL"]);
}
