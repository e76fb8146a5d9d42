//! Baselines, catalog updates and exit statuses.

mod engineers;
mod history;
mod notes;
mod sparing;

use crate::workdir::*;

const NIGHTLY: &str = "plant --out-dir out --baseline out --fail-on regression --detail 1";
const OVERVIEW: &str = "out/railsize-overview.xlsx";
const HISTORY: &str = "out/railsize-history.jsonl";

/// Mill / X lasts 166,667 h of 100,000, and Saw / X is on another guide. `low.csv` takes a fifth
/// off the C of HGH20CA, which leaves Mill / X 0.8³ of its life: 85,333 h.
fn plant() -> Workdir {
    let dir = Workdir::new();
    dir.axes("plant/mill.xlsx", &table(&[axis("Mill", "X", "HGH20CA", 2710.0)]))
        .axes("plant/saw.xlsx", &table(&[axis("Saw", "X", "HGH35CA", 1000.0)]))
        .write("low.csv", "model,c_n\nHGH20CA,21680\n");
    dir.run(NIGHTLY).exits(0);
    dir
}

fn lowered() -> String {
    format!("{NIGHTLY} --catalog low.csv")
}

/// A column of the overview's first table.
fn open(dir: &Workdir, header: &str) -> Vec<String> {
    let sheet = dir.sheet(OVERVIEW, "Overview");
    let is_empty = sheet.text().contains("not mended yet\nNone.");
    if is_empty { Vec::new() } else { sheet.texts(header) }
}

#[test]
fn a_lowered_rating_makes_exactly_the_affected_axes_regress() {
    let dir = Workdir::new();
    let mill = [axis("Mill", "X", "HGH20CA", 2710.0), axis("Mill", "Y", "HGH20CA", 500.0)];
    let saw = [axis("Saw", "X", "ME25", 1000.0), axis("Saw", "Y", "HGH20CA", 3000.0)];
    dir.axes("north/mill.xlsx", &table(&mill)).write("south/line/saw.csv", table(&saw));
    let nightly = "north south --out-dir out --baseline out --fail-on regression --json -";
    assert_eq!(each(&dir.run(nightly).exits(0).json(), "change"), ["new"; 4]);

    // A fifth less C leaves 51 % of the life: 85,333 h of the 100,000 that Mill / X needs.
    dir.write("new.csv", "model,c_n\nHGH20CA,21680\n")
        .write("north/broken.xlsx", b"PK\x03\x04 cut short");
    let run = dir
        .run(&format!("{nightly} --catalog new.csv"))
        .exits(2)
        .says("broken.xlsx: the file is damaged");
    assert_eq!(each(&run.json(), "change"), ["regressed", "changed", "same", "regressed"]);

    let changes = dir.sheet("out/north/mill.sized.xlsx", "Changes");
    changes.has("regressed | Mill | X | row 2 | ratings | PASS | FAIL");
    assert_eq!(
        [changes.numbers("Old life (km)")[0], changes.numbers("New life (km)")[0]],
        [Some(5e4), Some(25_600.0)]
    );
    let overview = dir.sheet("out/railsize-overview.xlsx", "Overview");
    assert_eq!(
        overview.has("broken.xlsx | Not sized").has("--catalog new.csv").texts("Axis"),
        ["Saw / Y", "Mill / X"]
    );
    assert_eq!(overview.texts("Change"), ["regressed from PASS: ratings changed"; 2]);

    std::fs::remove_file(dir.path("north/broken.xlsx")).unwrap();
    assert_eq!(each(&dir.run(nightly).exits(0).json(), "change")[0], "improved");
    dir.run(&format!("{nightly} --catalog new.csv")).exits(1);
    dir.run(&format!("{nightly} --catalog new.csv")).exits(0);
}

#[test]
fn axes_match_by_machine_and_name_wherever_their_rows_are() {
    let dir = Workdir::new();
    let row = |machine, name, n| axis(machine, name, "HGH20CA", n);
    let before = [
        row("A", "X", 100.0),
        row("B", "X", 200.0),
        row("A", "", 300.0),
        row("A", "Old", 1.0),
        row("A", "Y", 5.0),
    ];
    dir.axes("x.xlsx", &table(&before)).run("x.xlsx -o before.xlsx").exits(0);
    let after = [
        row("A", "New", 1.0),
        row("A", "", 300.0),
        row("A", "Y", 6.0),
        row("B", "X", 200.0),
        row("A", "X", 100.0),
    ];
    let axes = dir.axes("x.xlsx", &table(&after)).json("x.xlsx --baseline before.xlsx");
    assert_eq!(each(&axes, "change"), ["new", "same", "changed", "same", "same"]);
    let changes = dir.sheet("x.sized.xlsx", "Changes");
    assert_eq!(
        [changes.texts("Axis"), changes.texts("Change")],
        [["Y", "New", "Old"], ["changed", "new", "removed"]]
    );
    assert_eq!(changes.texts("What changed")[0], "inputs");
}

#[test]
fn a_change_of_options_is_told_from_one_of_inputs_or_ratings() {
    let dir = Workdir::new();
    dir.write("x.csv", "Axis,Guide,Rails,Blocks per rail,Fz,fw\nX,HGH20CA,1,1,13550,1")
        .run("x.csv")
        .exits(0);
    dir.run("x.sized.xlsx --strict --fail-on regression").exits(1);
    assert_eq!(dir.sheet("x.sized.xlsx", "Changes").texts("What changed"), ["options"]);
}

#[test]
fn a_guide_that_is_chosen_for_its_new_price_is_no_change_of_ratings() {
    let dir = Workdir::new();
    let prices = |h20| format!("model,price,rail_price_per_m\nHGH20CA,{h20},1\nHGH25CA,50,1");
    dir.write(
        "x.csv",
        table(&[axis("", "X", "HGH auto", 2000.0), axis("", "Y", "HGH20CA", 2000.0)]),
    );
    let before = dir.write("ours.csv", prices(40)).json("x.csv --catalog ours.csv");
    let after = dir.write("ours.csv", prices(60)).json("x.sized.xlsx --catalog ours.csv");
    assert_eq!([&before[0]["model"], &after[0]["model"]], ["HGH20CA", "HGH25CA"]);
    assert_eq!(each(&after, "change"), ["changed", "same"]);
    assert_eq!(dir.sheet("x.sized.xlsx", "Changes").texts("What changed"), ["prices"]);
}

#[test]
fn a_new_warning_or_suggested_preload_is_a_change_and_no_regression() {
    let dir = Workdir::new();
    let row = |name, n, more| axis("", name, "HGH20CA", n) + more;
    let file = |rows: [String; 2]| format!("{HEADER},Application,Widget\n{}", rows.join("\n"));
    dir.write("x.csv", file([row("X", 1000.0, ",,"), row("Y", 100.0, ",,")])).run("x.csv").exits(0);
    dir.write("x.csv", file([row("X", 1000.0, ",,7"), row("Y", 100.0, ",machining centre,")]));
    let axes = dir.json("x.csv --baseline x.sized.xlsx --fail-on regression");
    assert_eq!([each(&axes, "verdict"), each(&axes, "change")], [["PASS"; 2], ["changed"; 2]]);
    let changes = dir.sheet("x.sized.xlsx", "Changes");
    assert_eq!(changes.texts("What changed"), ["inputs"; 2]);
    let advice = changes.texts("Preload and warnings");
    assert!(
        advice[0].starts_with("New warning: ") && advice[1].contains(", was Z0."),
        "{advice:?}"
    );
}

#[test]
fn a_carrier_that_moves_with_what_it_carries_says_so() {
    let dir = Workdir::new();
    let head = "Axis,Guide,Rails,Blocks per rail,Block spacing,Rail spacing,Mass,CG Z,Stroke,Cycles per min,Carried by,Runs along,Faces,Mounted at X,Mounted at Y,Mounted at Z";
    let stack = |kg| {
        format!(
            "{head}\nX,HGH20CA,2,2,300,300,50,50,500,5\nY,HGH20CA,2,2,200,200,{kg},50,200,5,X,+y,+z,0,0,100"
        )
    };
    dir.write("x.csv", stack(20)).run("x.csv").exits(0).says("2 PASS");
    dir.write("x.csv", stack(40)).run("x.csv --baseline x.sized.xlsx").exits(0);
    let causes = dir.sheet("x.sized.xlsx", "Changes").texts("What changed");
    assert_eq!(causes, ["an axis that it carries", "inputs"]);
}

/// Each fixture was written once, by the first program with its record version. They are never
/// written again.
#[test]
fn a_report_of_any_record_version_serves_as_a_baseline_and_as_an_input() {
    for version in [1, 2, 3] {
        let dir = Workdir::new();
        let fixture = format!("tests/fixtures/report-format-{version}.sized.xlsx");
        dir.copy("old.sized.xlsx", in_project(&fixture));
        dir.copy("source.xlsx", in_project("tests/fixtures/report-format-1.xlsx"));
        let sheets = dir.sheet_names("old.sized.xlsx");
        // Packing it anew breaks the seal, so that the record alone must tell that it is untouched.
        if version > 1 {
            dir.write("old.sized.xlsx", packed(&parts(&dir.read("old.sized.xlsx"))));
        }
        for (arguments, report) in [
            ("source.xlsx --baseline old.sized.xlsx", "source.sized.xlsx"),
            ("old.sized.xlsx", "old.sized.xlsx"),
        ] {
            let changes = each(&dir.json(&format!("{arguments} --detail 2")), "change");
            assert!(
                changes.len() == 31 && changes.iter().all(|it| it == "same" || it == "changed")
            );
            // Only advice may have moved since: a guide that railsize chose, a preload, a warning.
            let sheet = dir.sheet(report, "Changes");
            let [old, new, advice] =
                ["Old guide", "New guide", "Preload and warnings"].map(|it| sheet.texts(it));
            assert!(
                (0..old.len()).all(|row| old[row] != new[row] || !advice[row].is_empty()),
                "{}",
                sheet.text()
            );
        }
        let mut now = dir.sheet_names("old.sized.xlsx");
        now.retain(|name| sheets.contains(name) || name.contains("(railsize"));
        assert_eq!((now, dir.files().len()), (sheets, 3));
    }
}

#[test]
fn a_baseline_that_cannot_be_used_is_never_passed_over() {
    let dir = Workdir::new();
    dir.axes("plant/x.xlsx", &three_axes()).axes("plain.xlsx", &three_axes());
    dir.run("plant/x.xlsx --baseline gone.xlsx").exits(2).says("no such file");
    dir.run("plant/x.xlsx --baseline plain.xlsx").exits(2).says("not a railsize report");
    assert_eq!(dir.files().len(), 2);

    // In a folder it is told and replaced, so that the next night is sound again.
    dir.write("out/x.sized.xlsx", b"PK\x03\x04 cut short");
    dir.run("plant --out-dir out --baseline out").exits(2).says("cannot be used");
    dir.run("plant --out-dir out --baseline out").exits(0).says("3 same");
}

#[test]
fn a_workbook_never_drops_out_of_the_nightly_run_in_silence() {
    let dir = Workdir::new();
    let nightly = "plant --out-dir out --baseline out";
    dir.write("plant/a.csv", three_axes()).write("plant/b.csv", three_axes()).run(nightly).exits(0);
    std::fs::remove_file(dir.path("plant/a.csv")).unwrap();
    dir.run(nightly).exits(0).says("No workbook was found for the baseline's a.sized.xlsx,");
    dir.sheet("out/railsize-overview.xlsx", "Overview").has("a.sized.xlsx");
    dir.write("plant/b.csv", "Thread,Price\nM6,1")
        .run(nightly)
        .exits(2)
        .says("b.csv: no axis table");
}

#[test]
fn a_broken_catalog_stops_the_run_before_anything_is_written() {
    let dir = Workdir::new();
    dir.axes("x.xlsx", &three_axes()).write("ours.csv", "model,c_n\nME25,18000\nHGH20CA,much\n");
    dir.run("x.xlsx --catalog ours.csv --out-dir out --json all.json")
        .exits(2)
        .says("ours.csv")
        .says("B3");
    assert_eq!(dir.files(), ["ours.csv", "x.xlsx"]);
}

#[test]
fn later_catalogs_win_and_a_workbook_s_own_sheet_counts_last_and_for_it_alone() {
    let dir = Workdir::new();
    let one = table(&[axis("", "X", "HGH20CA", 1000.0)]);
    dir.write("a.csv", "model,c0_n\nHGH20CA,30000")
        .write("b.csv", "model,c0_n,colour\nHGH20CA,20000,red");
    dir.axes("plain.xlsx", &one)
        .workbook("own.xlsx", &[("Axes", &one), ("Catalog", "model,c0_n\nHGH20CA,25000")]);
    let run = dir
        .run("own.xlsx plain.xlsx --catalog a.csv --catalog b.csv --json -")
        .exits(0)
        .says("colour");
    assert_eq!(each(&run.json(), "fs"), ["25.0", "20.0"]);
}

#[test]
fn fail_on_sets_the_exit_status() {
    let dir = Workdir::new();
    let with = |guide, n| table(&[axis("", "X", guide, n)]);
    dir.write("pass.csv", with("HGH20CA", 100.0))
        .write("fail.csv", with("HGH20CA", 9000.0))
        .write("error.csv", with("HGH21", 1.0));
    let statuses = |option: &str| {
        ["pass", "fail", "error"].map(|name| dir.run(&format!("{name}.csv{option}")).status)
    };
    assert_eq!(statuses(""), [0, 0, 0]);
    assert_eq!(statuses(" --fail-on fail"), [0, 1, 1]);
    assert_eq!(statuses(" --fail-on error"), [0, 0, 1]);
    dir.run("fail.csv --fail-on regression").exits(0).says("nothing to compare with");
}

#[test]
fn quiet_prints_errors_only_and_no_control_code_leaves_the_program() {
    let dir = Workdir::new();
    dir.write("x.csv", table(&[axis("", "\u{1b}[31mX", "HGH20CA", 9000.0)]));
    let quiet = dir.run("x.csv --quiet").exits(0);
    assert_eq!([quiet.stdout, quiet.stderr], ["", ""]);
    dir.run("gone.csv --quiet").exits(2).says("error: gone.csv");
    for run in [dir.run("x.csv").says("31mX"), dir.run("explain x.csv 2").says("31mX")] {
        assert!(!(run.stdout + &run.stderr).contains(|c: char| c.is_control() && c != '\n'));
    }
}

#[test]
fn a_folder_gives_the_same_bytes_whatever_the_threads() {
    let dir = Workdir::new();
    for name in ["plant", "families", "worked-examples"] {
        dir.copy(&format!("in/{name}.xlsx"), in_project(&format!("samples/{name}.xlsx")));
    }
    assert_eq!(dir.json("in --out-dir one --jobs 1"), dir.json("in --out-dir many --jobs 4"));
    let files = dir.files();
    let reports: Vec<_> = files.iter().filter_map(|name| name.strip_prefix("one/")).collect();
    assert_eq!(reports.len(), 4);
    assert!(
        reports
            .iter()
            .all(|name| dir.read(&format!("one/{name}")) == dir.read(&format!("many/{name}")))
    );
}
