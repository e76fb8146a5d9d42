//! What a run meets when nobody watches: locks, other programs, and being killed.

use std::fs::{self, File};
use std::process::{Command, Stdio};
use std::time::Duration;

use super::*;

fn railsize(dir: &Workdir, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_railsize"));
    command.current_dir(dir.path("")).args(arguments.split(' ')).stdout(Stdio::null());
    command
}

fn many_axes(count: usize) -> String {
    table(&Vec::from_iter(
        (0..count).map(|n| axis("M", &format!("A{n}"), "HGH20CA", 100.0 + n as f64)),
    ))
}

#[test]
fn a_part_that_a_document_library_adds_is_no_edit() {
    let dir = sized();
    for input in ["x.xlsx", REPORT, "x.xlsx"] {
        let mut all = parts(&dir.read(REPORT));
        all.insert("customXml/item1.xml".into(), b"<properties/>".into());
        dir.write(REPORT, packed(&all)).axes("x.xlsx", &many_axes(2)).run(input).exits(0);
    }
    assert_eq!(copies(&dir), 0);
}

#[test]
fn a_lasting_lock_is_named_and_leaves_no_copy_and_a_brief_one_is_waited_for() {
    let dir = sized();
    dir.edit(REPORT, AXES_PART, "<v>21680</v>", "<v>1000</v>").write("~$x.sized.xlsx", "owner");
    let holder = File::open(dir.path(REPORT)).unwrap();
    holder.lock().unwrap();
    dir.run("x.xlsx").exits(2).says("x.sized.xlsx: it is open in Excel. Close it there");
    assert_eq!(dir.files().len(), 3);

    let mut child = railsize(&dir, "x.xlsx -q").spawn().unwrap();
    std::thread::sleep(Duration::from_millis(800));
    drop(holder);
    assert!(child.wait().unwrap().success());
    assert_eq!(copies(&dir), 1);
}

#[test]
fn system_folders_are_passed_over() {
    let dir = Workdir::new();
    for folder in ["$RECYCLE.BIN/S-1-5", "$Recycle.Bin", "System Volume Information", "line"] {
        dir.write(&format!("drive/{folder}/x.csv"), three_axes());
    }
    assert_eq!(dir.json("drive").len(), 3);
}

#[test]
fn the_overview_links_to_a_report_of_any_name() {
    let dir = Workdir::new();
    dir.write("plant/Mill#2 50%.csv", three_axes()).run("plant").exits(0);
    let links =
        part(&dir.read("plant/railsize-overview.xlsx"), "xl/worksheets/_rels/sheet1.xml.rels");
    assert!(links.contains("Target=\"Mill%232%2050%25.sized.xlsx\""), "{links}");
}

#[test]
fn long_sheets_need_no_folder_for_temporary_files() {
    let dir = Workdir::new();
    dir.write("x.csv", many_axes(1100));
    let nowhere = ["TMPDIR", "TMP"].map(|variable| (variable, dir.path("nowhere")));
    assert!(
        railsize(&dir, "x.csv --detail 61 --json x.json -q")
            .envs(nowhere)
            .status()
            .unwrap()
            .success()
    );
    assert_eq!(dir.sheet(REPORT, "Axes").texts("Verdict").len(), 1100);
    assert!(dir.read("x.json").len() > 1 << 20);
}

/// Each run is killed as soon as the folder shows the next step: nothing yet, the new report's
/// draft, the copy's draft, the copy, and the new report.
#[test]
fn a_run_that_is_killed_at_any_step_leaves_a_whole_report_and_the_edits() {
    let dir = Workdir::new();
    dir.axes("x.xlsx", &many_axes(300)).run("x.xlsx --detail 2").exits(0);
    dir.edit(REPORT, AXES_PART, "<v>400</v>", "<v>444</v>");
    let edited = dir.read(REPORT);
    let names =
        || Vec::from_iter(fs::read_dir(dir.path("")).unwrap().map(|it| it.unwrap().file_name()));
    let steps: [&dyn Fn() -> bool; 5] = [
        &|| true,
        &|| names().len() >= 3,
        &|| names().len() >= 4,
        &|| dir.path(COPY).exists(),
        &|| fs::metadata(dir.path(REPORT)).is_ok_and(|it| it.len() != edited.len() as u64),
    ];
    for has_come in steps {
        let mut child = railsize(&dir, "x.xlsx --detail 2 -q").spawn().unwrap();
        while !has_come() && child.try_wait().unwrap().is_none() {
            std::thread::sleep(Duration::from_micros(200));
        }
        child.kill().and_then(|()| child.wait()).unwrap();
        assert_eq!(dir.sheet(REPORT, "Axes").texts("Verdict").len(), 300);
        assert!(dir.read(REPORT) == edited || dir.read(COPY) == edited);

        dir.run("x.xlsx --detail 2").exits(0);
        assert!(copies(&dir) == 1 && dir.read(COPY) == edited);
        for name in dir.files().into_iter().filter(|name| name != "x.xlsx") {
            fs::remove_file(dir.path(&name)).unwrap();
        }
        dir.write(REPORT, &edited);
    }
}

#[test]
fn the_draft_of_a_killed_run_is_removed_once_it_is_old() {
    let dir = sized();
    dir.write(".railsize-old.tmp", "PK").write(".railsize-new.tmp", "PK");
    let yesterday = std::time::SystemTime::now() - Duration::from_secs(24 * 3600);
    File::options()
        .write(true)
        .open(dir.path(".railsize-old.tmp"))
        .unwrap()
        .set_modified(yesterday)
        .unwrap();
    dir.run("x.xlsx").exits(0);
    assert_eq!(dir.files(), [".railsize-new.tmp", REPORT, "x.xlsx"]);
}
