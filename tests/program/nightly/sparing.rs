//! Runs that write no report, or only those that differ.

use std::time::SystemTime;

use super::*;

fn stamps(dir: &Workdir) -> Vec<(String, Vec<u8>, SystemTime)> {
    let stamp = |name: String| {
        let (bytes, time) = (dir.read(&name), dir.path(&name).metadata().unwrap().modified());
        (name, bytes, time.unwrap())
    };
    dir.files().into_iter().map(stamp).collect()
}

/// The reports that a run with `--only-changed` writes.
fn written(dir: &Workdir, arguments: &str) -> Vec<String> {
    let before = stamps(dir);
    let run = dir.run(&format!("{arguments} --only-changed"));
    assert!(run.status < 2, "{run:?}");
    let changed = stamps(dir).into_iter().filter(|file| !before.contains(file));
    changed.map(|(name, ..)| name).filter(|name| name.ends_with(".sized.xlsx")).collect()
}

#[test]
fn a_dry_run_tells_what_would_change_and_changes_nothing() {
    let dir = plant();
    let before = stamps(&dir);
    // Without a baseline, it compares with the reports that it would replace.
    for arguments in [lowered(), lowered().replace(" --baseline out", "")] {
        let run = dir.run(&format!("{arguments} --dry-run --json -")).exits(1);
        assert_eq!(each(&run.json(), "change"), ["regressed", "same"]);
        run.says("Mill / X").says("Was PASS.").says("C 21,680 N, was 27,100");
    }
    dir.run(&format!("{NIGHTLY} --dry-run")).exits(0).says("No axis would change.");
    dir.run("plant --dry-run --out-dir elsewhere").exits(0).says("2 axes");
    assert!(stamps(&dir) == before && !dir.path("elsewhere").exists());

    dir.run(&format!("{} --dry-run --csv dry.csv", lowered())).exits(1);
    dir.run(&format!("{} --csv real.csv", lowered())).exits(1);
    assert_eq!(dir.read("dry.csv"), dir.read("real.csv"));
    dir.run(&format!("{NIGHTLY} --dry-run"))
        .exits(0)
        .says("improved  Mill / X")
        .says("FAIL to PASS");
}

#[test]
fn a_dry_run_on_a_parts_list_writes_no_list_of_guides() {
    let dir = Workdir::new();
    dir.write("bom.csv", "Part number,Qty\nHGH20CA,4")
        .run("bom.csv --dry-run")
        .exits(0)
        .says("1 guide");
    assert_eq!(dir.files(), ["bom.csv"]);
}

#[test]
fn only_the_reports_that_a_catalog_concerns_are_written() {
    let dir = plant();
    dir.write("other.csv", "model,c_n,price\nMGN9C,1500,12");
    assert_eq!(written(&dir, &format!("{NIGHTLY} --catalog other.csv")), [""; 0]);
    let sheet = dir.sheet(OVERVIEW, "Overview");
    let checked = sheet.texts("Checked against catalog");
    sheet.has(&format!("Fingerprint {}", checked[0])).has("left as it was written with catalog");
    assert!(!dir.sheet("out/mill.sized.xlsx", "Summary").text().contains(&checked[0]));

    let axes = dir.run(&format!("{} --only-changed --json -", lowered())).exits(1).json();
    assert_eq!(each(&axes, "change"), ["regressed", "same"]);
    assert_eq!(dir.sheet("out/mill.sized.xlsx", "Axes").texts("Verdict"), ["FAIL"]);
    assert_eq!(written(&dir, &lowered()), [""; 0]);
    assert_eq!(open(&dir, "Axis"), ["Mill / X"]);
    assert_eq!(written(&dir, NIGHTLY), ["out/mill.sized.xlsx"]);
}

#[test]
fn whatever_a_report_shows_makes_it_be_written_again() {
    let (dir, mill) = (plant(), ["out/mill.sized.xlsx"]);
    let with = |catalog: &str| {
        written(dir.write("ours.csv", catalog), &format!("{NIGHTLY} --catalog ours.csv"))
    };
    assert_eq!(with("model,price\nHGH20CA,30"), mill);
    assert_eq!(with("model,price\nHGH20CA,31"), mill);
    // The Calculations show its equivalents with their lives.
    let equivalent = &dir.json("plant/mill.xlsx --dry-run")[0]["equivalents"][0]["model"];
    let both = format!("model,price,c_n\nHGH20CA,31,\n{},,9000", equivalent.as_str().unwrap());
    assert_eq!(with(&both), mill);
    assert_eq!(with(&both), [""; 0]);

    dir.edit("plant/mill.xlsx", "xl/workbook.xml", "name=\"Axes\"", "name=\"Rev B\"");
    assert_eq!(with(&both), mill);
    dir.edit(mill[0], "xl/worksheets/sheet1.xml", "<v>10840</v>", "<v>1</v>");
    assert_eq!(with(&both), mill);
    assert!(dir.path("out/mill.sized.edited-1.xlsx").exists());
    assert_eq!(written(&dir, &format!("{NIGHTLY} --catalog ours.csv --strict")).len(), 2);
}

#[test]
fn a_report_that_is_its_own_input_is_left_until_it_is_edited() {
    let dir = Workdir::new();
    let (report, run) = (["x.sized.xlsx"], "x.sized.xlsx --detail 1");
    dir.axes(report[0], &three_axes());
    assert_eq!(written(&dir, run), report);
    assert_eq!(written(&dir, run), [""; 0]);
    dir.edit(report[0], "xl/worksheets/sheet1.xml", "<v>21680</v>", "<v>1000</v>");
    assert_eq!(written(&dir, run), report);
    assert_eq!(written(&dir, run), [""; 0]);
}
