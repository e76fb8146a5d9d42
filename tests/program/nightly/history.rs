//! What a plant remembers from night to night, also when a run is killed.

use std::fs;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use super::*;

fn events(dir: &Workdir) -> Vec<Value> {
    let text = String::from_utf8(dir.read(HISTORY)).unwrap();
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// Moves all that has happened so far to an earlier day.
fn backdate(dir: &Workdir) {
    let today = each(&events(dir), "date").pop().unwrap();
    dir.write(HISTORY, String::from_utf8(dir.read(HISTORY)).unwrap().replace(&today, "2020-03-02"));
}

fn start(dir: &Workdir, arguments: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_railsize"));
    command.current_dir(dir.path("")).args(arguments.split(' '));
    command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap()
}

#[test]
fn an_axis_stays_open_with_its_date_and_cause_until_it_is_mended() {
    let dir = plant();
    dir.run(&lowered()).exits(1).says("ratings changed: C 21,680 N, was 27,100; life 85,330 h");
    let logged = events(&dir);
    assert_eq!(each(&logged, "event"), ["new", "new", "run", "regressed", "run"]);
    let [file, axis, cause, old, new] =
        ["file", "axis", "cause", "old", "new"].map(|it| &logged[3][it]);
    assert_eq!(json!([file, axis, cause]), json!(["mill.xlsx", "X", "ratings"]));
    assert_eq!([&old["verdict"], &new["verdict"]], ["PASS", "FAIL"]);
    backdate(&dir);

    let run = dir.run(&lowered()).exits(0).says("Was PASS.").says("since 2020-03-02");
    assert_eq!(run.stderr, "");
    let sheet = dir.sheet(OVERVIEW, "Overview");
    assert_eq!(
        ["Axis", "Since", "Change", "Guide"].map(|header| open(&dir, header).concat()),
        [
            "Mill / X",
            "2020-03-02",
            "regressed from PASS: ratings changed",
            "HGH20CA\nC 21,680 N, was 27,100"
        ]
    );
    for (header, expected) in
        [("Life before (h)", 166_667.0), ("Life now (h)", 85_333.0), ("f_s now", 13.54)]
    {
        assert_near(&json!(sheet.numbers(header)[0]), expected);
    }
    assert!(open(&dir, "Remedy")[0].contains("HGH20HA"), "{}", sheet.text());

    // A lighter load that still fails changes neither the date nor what it is compared with.
    let load = |n| table(&[crate::workdir::axis("Mill", "X", "HGH20CA", n)]);
    dir.axes("plant/mill.xlsx", &load(2700.0)).run(&lowered()).exits(0);
    assert_eq!(open(&dir, "Since"), ["2020-03-02"]);
    assert_near(&json!(dir.sheet(OVERVIEW, "Overview").numbers("Life before (h)")[0]), 166_667.0);
    dir.axes("plant/mill.xlsx", &load(2000.0)).run(&lowered()).exits(0);
    assert!(open(&dir, "Axis").is_empty());
}

#[test]
fn of_two_axes_with_one_name_only_the_one_that_got_worse_is_open() {
    let dir = plant();
    let mill = |loads: [f64; 2]| table(&loads.map(|n| axis("Mill", "X", "HGH20CA", n)));
    dir.axes("plant/mill.xlsx", &mill([2710.0, 9000.0])).run(NIGHTLY).exits(0);
    dir.run(&lowered()).exits(1);
    dir.axes("plant/mill.xlsx", &mill([9000.0, 2710.0])).run(&lowered()).exits(0);
    assert_eq!(open(&dir, "Axis"), ["Mill / X, row 3"]);
    dir.axes("plant/mill.xlsx", &mill([9000.0, 1000.0])).run(&lowered()).exits(0);
    assert!(open(&dir, "Axis").is_empty());
}

#[test]
fn an_open_axis_outlasts_a_broken_file_and_goes_with_its_report() {
    let dir = plant();
    dir.run(&lowered()).exits(1);
    dir.write("plant/mill.xlsx", b"PK\x03\x04 cut short").run(&lowered()).exits(2);
    assert!(open(&dir, "Reason")[0].contains("not sized in this run"));
    fs::remove_file(dir.path("plant/mill.xlsx")).unwrap();
    dir.run(&lowered()).exits(0).says("No workbook was found");
    assert_eq!(open(&dir, "Axis"), ["Mill / X"]);
    fs::remove_file(dir.path("out/mill.sized.xlsx")).unwrap();
    for _ in 0..2 {
        dir.run(&lowered()).exits(0);
        assert!(open(&dir, "Axis").is_empty());
    }
}

#[test]
fn a_run_by_hand_does_not_get_past_the_history() {
    let dir = plant();
    dir.run("plant --out-dir out --catalog low.csv --detail 1").exits(0).says("Was PASS.");
    assert_eq!(open(&dir, "Axis"), ["Mill / X"]);
    dir.run(NIGHTLY).exits(0);

    // One file alone has no overview, so the next night tells of it.
    dir.axes("plant/mill.xlsx", &table(&[axis("Mill", "X", "HGH20CA", 9000.0)]));
    dir.run("plant/mill.xlsx --out-dir out --detail 1").exits(0);
    dir.run(&format!("{NIGHTLY} --only-changed")).exits(1);
    assert_eq!(open(&dir, "Change"), ["regressed from PASS: inputs changed"]);
    assert!(dir.files().iter().all(|name| !name.starts_with("out/.")), "{:?}", dir.files());
}

#[test]
fn against_a_baseline_that_stays_a_change_is_logged_once() {
    let dir = plant();
    fs::rename(dir.path("out"), dir.path("released")).unwrap();
    let nightly = lowered().replace("--baseline out", "--baseline released");
    dir.run(&nightly).exits(1);
    backdate(&dir);
    dir.run(&nightly).exits(1);
    assert_eq!(each(&events(&dir), "event"), ["regressed", "run", "run"]);
    assert_eq!(open(&dir, "Since"), ["2020-03-02"]);
    dir.run(&nightly.replace(" --catalog low.csv", "")).exits(0);
    assert!(open(&dir, "Axis").is_empty() && events(&dir)[3]["event"] == "mended");
}

#[test]
fn a_damaged_or_missing_history_is_one_warning_and_stops_nothing() {
    let dir = plant();
    dir.run(&lowered()).exits(1);
    let damaged = [b"\xff\x00 noise\n", &dir.read(HISTORY)[..], b"{\"version\":1,\"da"].concat();
    dir.write(HISTORY, &damaged)
        .run(&lowered())
        .exits(0)
        .says("railsize-history.jsonl was damaged");
    assert_eq!(dir.read("out/railsize-history.edited-1.jsonl"), damaged);
    assert_eq!(open(&dir, "Axis"), ["Mill / X"]);
    assert_eq!(dir.run(&lowered()).exits(0).stderr, "");

    fs::remove_file(dir.path(HISTORY)).unwrap();
    dir.run(&lowered()).exits(0).says("railsize-history.jsonl was missing").says("Mill / X");
    assert_eq!(dir.run(&lowered()).exits(0).stderr, "");

    fs::remove_file(dir.path(HISTORY)).and_then(|()| fs::create_dir(dir.path(HISTORY))).unwrap();
    dir.run(NIGHTLY).exits(0).says("cannot be kept");
    dir.run(&lowered()).exits(1);
    assert_eq!(open(&dir, "Axis"), ["Mill / X"]);
}

#[test]
fn a_line_from_a_later_release_is_left_as_it_is() {
    let (dir, later) = (plant(), "{\"version\":2,\"date\":[2031]}\n");
    dir.write(HISTORY, [&dir.read(HISTORY), later.as_bytes()].concat());
    dir.run(NIGHTLY).exits(0).says("from a later railsize");
    assert!(String::from_utf8(dir.read(HISTORY)).unwrap().contains(later));
}

/// The fixtures were written once, by the first program with these formats, and never again. In
/// them Mill / X has been open since 2 March 2020, and has a note.
#[test]
fn a_history_and_an_overview_of_version_1_are_read() {
    let dir = plant();
    dir.run(&lowered()).exits(1);
    dir.copy(HISTORY, in_project("tests/fixtures/history-format-1.jsonl"))
        .copy(OVERVIEW, in_project("tests/fixtures/overview-format-1.xlsx"));
    assert_eq!(dir.run(&lowered()).exits(0).stderr, "");
    assert_eq!([open(&dir, "Since"), open(&dir, "Note")], [["2020-03-02"], ["Asked HIWIN"]]);
}

#[test]
fn a_regression_counts_until_a_finished_run_has_told_of_it() {
    let dir = plant();
    let many = Vec::from_iter((0..30).map(|n| axis("Saw", &format!("A{n}"), "HGH35CA", 1000.0)));
    dir.axes("plant/saw.xlsx", &table(&many)).run(NIGHTLY).exits(0);
    let before = Vec::from_iter(dir.files().into_iter().map(|name| (dir.read(&name), name)));
    let (nightly, report) = (format!("{} --jobs 1", lowered()), dir.read("out/mill.sized.xlsx"));
    let clock = Instant::now();
    dir.run(&nightly).exits(1);
    let whole_run = clock.elapsed();

    // The first is killed when the report has been replaced, and the others all through a run.
    for tenths in 0..=10 {
        fs::remove_dir_all(dir.path("out")).unwrap();
        before.iter().for_each(|(bytes, name)| _ = dir.write(name, bytes));
        let mut child = start(&dir, &nightly);
        while tenths == 0 && dir.read("out/mill.sized.xlsx") == report {
            assert!(
                child.try_wait().unwrap().is_none() || dir.read("out/mill.sized.xlsx") != report
            );
            std::thread::sleep(Duration::from_millis(1));
        }
        std::thread::sleep(whole_run * tenths / 10);
        child.kill().unwrap();
        let killed = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();

        let next = dir.run(&format!("{nightly} --json -")).says("Was PASS.");
        if !killed.contains("Was PASS.") {
            assert_eq!(next.exits(1).json()[0]["change"], "regressed", "{tenths}");
        }
        let logged = each(&events(&dir), "event");
        assert_eq!(logged.iter().filter(|it| *it == "regressed").count(), 1, "{tenths}");
        assert!(dir.files().iter().all(|name| !name.ends_with(".untold")));
    }
    dir.run(&nightly).exits(0);
}

#[test]
fn a_run_whose_overview_cannot_be_written_has_not_told() {
    let dir = plant();
    fs::remove_file(dir.path(OVERVIEW)).and_then(|()| fs::create_dir(dir.path(OVERVIEW))).unwrap();
    dir.run(&lowered()).exits(2);
    fs::remove_dir(dir.path(OVERVIEW)).unwrap();
    dir.run(&format!("{} --only-changed", lowered())).exits(1);
    dir.run(&lowered()).exits(0);
}

#[test]
fn of_two_runs_at_once_one_counts_the_regression_and_both_name_it() {
    let dir = plant();
    let runs = [(); 2].map(|()| start(&dir, &lowered())).map(|it| it.wait_with_output().unwrap());
    assert!(runs.iter().all(|run| String::from_utf8_lossy(&run.stdout).contains("Was PASS.")));
    let mut statuses = runs.map(|run| run.status.code());
    statuses.sort();
    assert_eq!(statuses, [Some(0), Some(1)]);
    assert_eq!(each(&events(&dir), "event")[3..], ["regressed", "run", "run"]);
    assert!(dir.files().iter().all(|name| !name.contains("edited")));
}

#[test]
fn a_new_name_neither_hides_a_regression_nor_closes_it() {
    let dir = plant();
    let named = |machine, name| table(&[axis(machine, name, "HGH20CA", 2710.0)]);
    dir.axes("plant/mill.xlsx", &named("Mill", "X axis")).run(&lowered()).exits(1);
    backdate(&dir);
    for _ in 0..2 {
        dir.axes("plant/mill.xlsx", &named("Mill 2", "X axis")).run(&lowered()).exits(0);
        assert_eq!(
            [open(&dir, "Axis"), open(&dir, "Since")],
            [["Mill 2 / X axis"], ["2020-03-02"]]
        );
    }
}

#[test]
fn a_silent_run_by_hand_has_not_told_and_a_lost_report_is_named() {
    let dir = plant();
    dir.run("plant --out-dir out --catalog low.csv --detail 1 --quiet").exits(0);
    dir.run(&lowered()).exits(1);
    fs::remove_file(dir.path("out/mill.sized.xlsx")).unwrap();
    dir.run(&lowered()).exits(0).says("mill.xlsx was sized before");
    assert_eq!(open(&dir, "Axis"), ["Mill / X"]);
}
