//! Where reports go, and that nothing of the user's is lost on the way.

use std::fs;

use crate::workdir::*;

const SHEET: &str = "xl/worksheets/sheet1.xml";

fn mill() -> Workdir {
    let dir = Workdir::new();
    dir.axes("mill.xlsx", &three_axes());
    dir
}

#[test]
fn the_input_is_changed_only_if_the_output_names_it() {
    let dir = mill();
    let before = dir.read("mill.xlsx");
    dir.run("mill.xlsx").exits(0).says("Report: mill.sized.xlsx");
    assert!(dir.read("mill.xlsx") == before);
    dir.run("mill.xlsx -o mill.xlsx").exits(0);
    assert_eq!(dir.sheet("mill.xlsx", "Axes").texts("Verdict").len(), 3);
    assert_eq!(dir.files(), ["mill.sized.xlsx", "mill.xlsx"]);
}

#[test]
fn a_report_is_brought_up_to_date_in_place_and_nothing_piles_up() {
    let dir = mill();
    let first = dir.json("mill.xlsx");
    let rows = dir.sheet("mill.sized.xlsx", "Axes");
    dir.run("mill.sized.xlsx").exits(0).says("(3 same)");
    let second = dir.read("mill.sized.xlsx");
    assert_eq!(each(&dir.json("mill.sized.xlsx"), "fs"), each(&first, "fs"));
    assert!(dir.read("mill.sized.xlsx") == second);
    assert_eq!(dir.sheet("mill.sized.xlsx", "Axes"), rows);
    assert_eq!(dir.sheet_names("mill.sized.xlsx").len(), 8);
    assert_eq!(dir.files(), ["mill.sized.xlsx", "mill.xlsx"]);
}

#[test]
fn an_edited_report_is_kept_before_a_run_on_its_source_replaces_it() {
    let dir = mill();
    dir.run("mill.xlsx").exits(0);
    dir.edit("mill.sized.xlsx", SHEET, "<v>21680</v>", "<v>1000</v>");
    // Bringing it up to date must not make it look untouched.
    assert_eq!(each(&dir.json("mill.sized.xlsx"), "change"), ["same", "improved", "same"]);
    let edited = dir.read("mill.sized.xlsx");

    dir.run("mill.xlsx").exits(0).says("kept as mill.sized.edited-1.xlsx");
    assert!(dir.read("mill.sized.edited-1.xlsx") == edited);
    dir.run("mill.xlsx").exits(0);
    assert_eq!(dir.files(), ["mill.sized.edited-1.xlsx", "mill.sized.xlsx", "mill.xlsx"]);
}

#[test]
fn a_note_on_one_of_our_sheets_is_kept_in_a_copy() {
    let dir = mill();
    dir.run("mill.xlsx").exits(0);
    let all = parts(&dir.read("mill.sized.xlsx"));
    let (purchasing, _) = all
        .iter()
        .find(|(_, xml)| String::from_utf8_lossy(xml).contains("railsize · Purchasing"))
        .unwrap();
    let note =
        r#"<row r="99"><c r="A99" t="inlineStr"><is><t>PO 4711</t></is></c></row></sheetData>"#;
    dir.edit("mill.sized.xlsx", purchasing, "</sheetData>", note);
    dir.run("mill.sized.xlsx").exits(0).says("kept as mill.sized.edited-1.xlsx");
    dir.sheet("mill.sized.edited-1.xlsx", "Purchasing").has("PO 4711");
    dir.run("mill.sized.xlsx").exits(0);
    assert_eq!(dir.files().len(), 3);
}

#[test]
fn a_run_that_drops_the_last_one_s_options_says_so() {
    let dir = mill();
    dir.write("ours.csv", "model,price\nHGH20CA,1")
        .run("mill.xlsx --strict --life 500 --catalog ours.csv")
        .exits(0);
    dir.run("mill.sized.xlsx").exits(0).says("had --strict --life 500 --catalog ours.csv");
    dir.sheet("mill.sized.xlsx", "Summary").has("WARNING The last run had --strict");
    assert_eq!(dir.run("mill.sized.xlsx --strict").exits(0).stderr, "");
}

#[test]
fn an_input_is_never_replaced_by_a_rebuilt_copy_or_another_format() {
    let dir = mill();
    dir.write("x.csv", three_axes()).write("text.sized.xlsx", three_axes());
    dir.run("x.csv -o x.csv").exits(2).says("is not named so");
    dir.run("mill.xlsx -o out.xlsm").exits(2).says("is not named so");
    dir.run("text.sized.xlsx").exits(2).says("cannot replace the input");
    assert_eq!([dir.read("x.csv"), dir.read("text.sized.xlsx")], [three_axes().as_bytes(); 2]);
}

#[test]
fn a_failed_run_leaves_the_last_report_and_feed() {
    let dir = mill();
    dir.run("mill.xlsx --json out.json").exits(0);
    let before = [dir.read("mill.sized.xlsx"), dir.read("out.json")];
    dir.write("mill.xlsx", &dir.read("mill.xlsx")[..2000]);
    dir.run("mill.xlsx --json out.json").exits(2).says("damaged");
    assert!([dir.read("mill.sized.xlsx"), dir.read("out.json")] == before);
    assert_eq!(dir.files().len(), 3);
}

#[test]
fn a_read_only_locked_or_homeless_target_gets_a_clear_message() {
    let dir = mill();
    dir.write("read-only.xlsx", "old").write("locked.xlsx", "old");
    let mut permissions = fs::metadata(dir.path("read-only.xlsx")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(dir.path("read-only.xlsx"), permissions).unwrap();
    dir.run("mill.xlsx -o read-only.xlsx")
        .exits(2)
        .says("cannot write read-only.xlsx: it or its folder is read-only");

    let holder = fs::File::open(dir.path("locked.xlsx")).unwrap();
    holder.lock().unwrap();
    dir.run("mill.xlsx -o locked.xlsx").exits(2).says("another program has it open");
    drop(holder);
    dir.run("mill.xlsx -o nowhere/out.xlsx").exits(2).says("its folder does not exist");
    assert_eq!([dir.read("read-only.xlsx"), dir.read("locked.xlsx")], [b"old"; 2]);
    assert_eq!(dir.files().len(), 3);
}

#[test]
fn the_template_sizes_cleanly_and_never_replaces_a_filled_in_workbook() {
    let dir = mill();
    dir.run("template").exits(0).says("railsize axes.xlsx");
    assert_eq!(each(&dir.json("axes.xlsx"), "verdict"), ["PASS", "PASS"]);
    let before = dir.read("mill.xlsx");
    dir.run("template mill.xlsx").exits(2).says("exists");
    assert!(dir.read("mill.xlsx") == before);
}
