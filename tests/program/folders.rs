//! Many files in one run.

use crate::workdir::*;

#[test]
fn a_folder_is_searched_and_what_is_no_input_is_passed_over() {
    let dir = Workdir::new();
    dir.axes("plant/mill.xlsx", &three_axes()).write("plant/line 2/saw.csv", three_axes());
    dir.write("plant/~$mill.xlsx", "lock").write("plant/notes.txt", "text");
    dir.workbook("plant/prices.xlsx", &[("Bolts", "Thread,Price\nM6,0.1")]);
    for _ in 0..2 {
        let run = dir.run("plant --csv plant/all.csv").exits(0);
        run.says("In all, 2 files: 6 axes").says("prices.xlsx: skipped, it has no axis table");
    }
    let made: Vec<_> = dir.files().into_iter().filter(|name| name.contains("size")).collect();
    assert_eq!(
        made,
        ["plant/line 2/saw.sized.xlsx", "plant/mill.sized.xlsx", "plant/railsize-overview.xlsx"]
    );

    dir.sheet("plant/railsize-overview.xlsx", "Overview")
        .has("line 2/saw.csv | open | 3 | 1 | 0 | 1 | 1")
        .has("Skipped");
    let links =
        part(&dir.read("plant/railsize-overview.xlsx"), "xl/worksheets/_rels/sheet1.xml.rels");
    assert!(links.replace('\\', "/").contains("Target=\"line%202/saw.sized.xlsx\""), "{links}");
}

#[test]
fn a_columns_file_holds_for_every_workbook_and_is_no_input() {
    let dir = Workdir::new();
    dir.write("plant/x.csv", three_axes().replace(",Fz,", ",Widget,"));
    dir.run("plant --columns gone.csv").exits(2).says("the columns file gone.csv cannot be used");
    dir.write("plant/ours.csv", "Header,Read as,Unit\nWidget,Fz,N");
    let run = dir.run("plant --columns plant/ours.csv").exits(0).says("1 PASS, 1 FAIL");
    assert!(!run.stdout.contains("ours.csv"), "{run:?}");
    dir.sheet("plant/x.sized.xlsx", "Summary").has("--columns ours.csv");
    dir.run("plant/x.sized.xlsx").says("had --columns ours.csv");
}

#[test]
fn the_output_folder_keeps_subfolders_and_is_no_input() {
    let dir = Workdir::new();
    dir.axes("plant/a/mill.xlsx", &three_axes());
    for _ in 0..2 {
        assert_eq!(dir.json("plant --out-dir plant/reports").len(), 3);
    }
    let made = [
        "plant/a/mill.xlsx",
        "plant/reports/a/mill.sized.xlsx",
        "plant/reports/railsize-overview.xlsx",
    ];
    assert_eq!(dir.files(), made);
}

#[test]
fn a_report_is_sized_only_without_its_source_and_warned_of_if_edited() {
    let dir = Workdir::new();
    dir.axes("plant/mill.xlsx", &three_axes()).run("plant").exits(0);
    dir.copy("plant/alone.sized.xlsx", dir.path("plant/mill.sized.xlsx"));
    let run = dir.run("plant --out-dir out").exits(0).says("In all, 2 files");
    assert!(!run.stderr.contains("warning"), "{run:?}");

    dir.edit("plant/mill.sized.xlsx", "xl/worksheets/sheet1.xml", "<v>21680</v>", "<v>1</v>");
    dir.run("plant --out-dir out").exits(0).says("mill.sized.xlsx was edited");
    assert!(dir.files().contains(&"out/alone.sized.xlsx".into()));
}

#[test]
fn two_inputs_never_write_to_one_report() {
    let dir = Workdir::new();
    let named = |name| table(&[axis("", name, "HGH20CA", 100.0)]);
    dir.axes("a/m.xlsx", &named("workbook"))
        .write("a/m.csv", named("text"))
        .axes("b/m.xlsx", &named("other"));
    let axis_in = |report| dir.sheet(report, "Axes").texts("Axis").concat();

    dir.run("a a/m.xlsx").exits(0).says("In all, 2 files");
    assert_eq!(["a/m.sized.xlsx", "a/m.csv.sized.xlsx"].map(axis_in), ["workbook", "text"]);
    dir.run("a/m.xlsx b/m.xlsx --out-dir files").exits(0);
    assert_eq!(
        ["files/a/m.sized.xlsx", "files/b/m.sized.xlsx"].map(axis_in),
        ["workbook", "other"]
    );
    dir.run("a b --out-dir folders").exits(0);
    assert_eq!(
        ["folders/a/m.sized.xlsx", "folders/b/m.sized.xlsx"].map(axis_in),
        ["workbook", "other"]
    );

    dir.axes("c/b/m.xlsx", &named("third"));
    dir.run("b c/b --out-dir same").exits(2).says("would get the same report");
    dir.run("a -o one.xlsx").exits(2).says("--out-dir");
}

#[test]
fn a_workbook_that_holds_only_some_text_is_damaged_and_not_skipped() {
    let dir = Workdir::new();
    dir.axes("plant/mill.xlsx", &three_axes()).write("plant/saw.xlsx", "not a workbook");
    dir.run("plant").exits(2).says("saw.xlsx: the file is damaged").says("1 file: 3 axes");
}

#[test]
fn a_missing_input_or_an_empty_folder_is_status_2() {
    let dir = Workdir::new();
    dir.axes("mill.xlsx", &three_axes()).write("empty/notes.txt", "text");
    dir.run("gone.xlsx mill.xlsx")
        .exits(2)
        .says("gone.xlsx: cannot read it: there is no such file");
    assert!(dir.files().contains(&"mill.sized.xlsx".into()));
    dir.run("empty").exits(2).says("no workbook was found");
}

fn passing() -> String {
    table(&[axis("Mill", "X", "HGH20CA", 2710.0)])
}

#[test]
fn edits_that_are_not_sized_count_as_a_warning() {
    let dir = Workdir::new();
    let nightly = "plant --out-dir out --fail-on warning";
    dir.axes("plant/mill.xlsx", &passing()).run("plant").exits(0);
    dir.run(nightly).exits(0);
    dir.edit("plant/mill.sized.xlsx", "xl/worksheets/sheet1.xml", "<v>10840</v>", "<v>90000</v>");
    dir.run(nightly).exits(1).says("mill.sized.xlsx was edited");
    dir.run("plant --out-dir out --fail-on fail").exits(0);
}

#[test]
fn a_report_whose_source_has_no_axes_is_the_project() {
    let dir = Workdir::new();
    dir.workbook("plant/BOM.xlsx", &[("Parts", "Pos,Part number,Qty\n1,HGH20CA,4")]);
    dir.axes("plant/BOM.sized.xlsx", &table(&[axis("", "Lift", "HGH20CA", 5420.0)]));
    for arguments in [
        "plant --baseline plant",
        "plant",
        "plant --out-dir out --baseline out",
        "plant/BOM.xlsx plant/BOM.sized.xlsx",
    ] {
        let run = dir.run(&format!("{arguments} --fail-on fail")).exits(1);
        assert_eq!(run.says("BOM.sized.xlsx: 1 axis, 0 PASS, 1 FAIL").stderr, "", "{arguments}");
    }
    assert!(dir.files().iter().all(|name| !name.contains("edited")), "{:?}", dir.files());
}

#[test]
fn a_report_that_stands_in_for_a_spoilt_source_says_so() {
    let dir = Workdir::new();
    dir.axes("plant/mill.xlsx", &passing()).run("plant").exits(0);
    dir.axes("plant/mill.xlsx", "Thread,Price\nM6,1");
    dir.run("plant").exits(0).says("mill.xlsx has no axis table any more");
}

#[test]
fn a_wildcard_may_catch_our_own_files_and_lock_files() {
    let dir = Workdir::new();
    dir.axes("mill.xlsx", &passing()).axes("saw.xlsx", &passing()).write("~$mill.xlsx", "user");
    dir.axes("mill.sized.edited-1.xlsx", &three_axes());
    for _ in 0..2 {
        let run = dir.run(&dir.files().join(" ")).exits(0).says("In all, 2 files: 2 axes");
        assert_eq!(run.stderr, "");
    }
    dir.run("mill.sized.edited-1.xlsx").exits(0).says("3 axes");
}

/// A limit on the size of files stands in for a full disk.
#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_one_plain_line_and_leaves_the_reports_whole() {
    let dir = Workdir::new();
    dir.axes("plant/mill.xlsx", &three_axes()).axes("plant/saw.xlsx", &three_axes());
    dir.run("plant").exits(0);
    let report = dir.read("plant/mill.sized.xlsx");
    let script = "trap '' XFSZ; ulimit -f 8; exec \"$0\" plant --quiet";
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_railsize")]).current_dir(dir.path(""));
    let run = shell.output().unwrap();
    assert_eq!(
        (run.status.code(), String::from_utf8_lossy(&run.stderr).trim()),
        (
            Some(2),
            "error: plant/mill.xlsx: cannot write plant/mill.sized.xlsx: the disk is full. Free some \
             space, or write elsewhere. The same holds for 2 more files."
        )
    );
    assert_eq!((dir.read("plant/mill.sized.xlsx"), dir.files().len()), (report, 5));
}
