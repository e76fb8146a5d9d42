//! Random edits, after which nothing is lost and the verdicts are those of a fresh run.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use railsize::{Catalog, RunOptions, run_file};

use super::editor::{Editor, Like};
use super::*;

#[derive(Debug, Clone, Copy)]
enum Edit {
    /// The sheet is the axis sheet, or one of ours.
    Cell {
        sheet: usize,
        row: u32,
        col: u32,
    },
    Load {
        row: u32,
        newtons: u32,
    },
    InsertColumn(u32),
    DeleteResult(u32),
    RewordResult(u32),
    RenameSheet(usize),
    MoveSheet(usize, usize),
}

fn edit() -> impl Strategy<Value = Edit> {
    prop_oneof![
        (1..6u32, 13..25u32).prop_map(|(row, col)| Edit::Cell { sheet: 0, row, col }),
        (1..9usize, 0..12u32, 0..8u32).prop_map(|(sheet, row, col)| Edit::Cell { sheet, row, col }),
        (1..4u32, 1000..30_000u32).prop_map(|(row, newtons)| Edit::Load { row, newtons }),
        (0..26u32).prop_map(Edit::InsertColumn),
        (13..25u32).prop_map(Edit::DeleteResult),
        (13..25u32).prop_map(Edit::RewordResult),
        (0..9usize).prop_map(Edit::RenameSheet),
        (0..9usize, 0..9usize).prop_map(|(from, to)| Edit::MoveSheet(from, to)),
    ]
}

fn run(dir: &Workdir, input: &str, output: &str) -> Vec<String> {
    let mut options = RunOptions::default();
    options.detail = 1;
    run_file(&dir.path(input), &dir.path(output), &Catalog::builtin(), &options).unwrap().warnings
}

/// Makes one edit to the report, and to a plain copy of its inputs. `mark` is what the user types.
fn apply(edit: Edit, mark: &str, report: &mut Editor, plain: &mut Editor, headers: &[String]) {
    let axes = report.tabs.iter().position(|tab| tab.find("Cycles per min").is_some()).unwrap();
    let (name, count) = (report.tabs[axes].name.clone(), report.tabs.len());
    let place = |report: &Editor, col: u32| report.tabs[axes].find(&headers[col as usize]);
    match edit {
        Edit::Cell { sheet, row, col } => {
            let sheet = (axes + sheet) % count;
            let col = if sheet == axes { place(report, col.max(13)) } else { Some(col) };
            let row = if sheet == axes { row.max(1) } else { row + 1 };
            col.map(|col| report.tabs[sheet].set(row, col, mark));
        }
        Edit::Load { row, newtons } => {
            let col = place(report, 7).unwrap();
            report.tabs[axes].set(row, col, &newtons.to_string());
            plain.tabs[0].set(row, 7, &newtons.to_string());
        }
        Edit::InsertColumn(col) => {
            report.insert_column(&name, col);
            report.tabs[axes].set(0, col, &format!("Note {mark}")).set(1, col, mark);
        }
        Edit::DeleteResult(col) => {
            place(report, col).into_iter().for_each(|col| report.delete_column(&name, col))
        }
        Edit::RewordResult(col) => drop(
            place(report, col).map(|col| report.tabs[axes].set(0, col, &format!("Note {mark}"))),
        ),
        Edit::RenameSheet(sheet) => report.tabs[sheet % count].name = mark.into(),
        Edit::MoveSheet(from, to) => report.tabs.swap(from % count, to % count),
    }
}

fn everything(dir: &Workdir, file: &str) -> String {
    let sheets = dir.sheet_names(file).into_iter();
    sheets.map(|name| dir.sheet(file, &name).text() + &name).collect()
}

proptest! {
    #![proptest_config(Config { cases: 24, rng_seed: RngSeed::Fixed(13), failure_persistence: None, max_shrink_iters: 40, ..Config::default() })]

    #[test]
    fn every_edit_is_in_the_report_or_in_a_named_copy(
        edits in prop::collection::vec(edit(), 1..6),
        like in prop::sample::select(vec![Like::Excel, Like::Openpyxl, Like::Pandas]),
    ) {
        let dir = Workdir::new();
        run(dir.axes("x.xlsx", &three_axes()), "x.xlsx", REPORT);
        let headers = Vec::from_iter(dir.sheet(REPORT, "Axes").0[0].iter().map(ToString::to_string));
        let (mut report, mut plain) = (Editor::open(&dir, REPORT, like), Editor::open(&dir, "x.xlsx", like));
        let marks = ["qa", "qb", "qc", "qd", "qe"].map(|end| format!("zz{end}"));
        edits.iter().zip(&marks).for_each(|(&edit, mark)| apply(edit, mark, &mut report, &mut plain, &headers));
        report.save(&dir, REPORT);
        plain.save(&dir, "fresh.xlsx");
        let (edited, typed) = (dir.read(REPORT), everything(&dir, REPORT));

        let warnings = run(&dir, REPORT, REPORT);
        if copies(&dir) > 0 {
            prop_assert!(dir.read(COPY) == edited && warnings[0].contains(COPY));
        } else {
            let now = everything(&dir, REPORT);
            prop_assert!(marks.iter().all(|mark| now.matches(mark).count() >= typed.matches(mark).count()));
        }
        // Every sheet is still there, in the user's order.
        let order = Vec::from_iter(report.tabs.iter().map(|tab| tab.name.clone()));
        prop_assert_eq!(Vec::from_iter(dir.sheet_names(REPORT).into_iter().filter(|it| order.contains(it))), order);

        let kept = copies(&dir);
        let [again, fresh] = [REPORT, "fresh.xlsx"].map(|file| dir.json(&format!("{file} --detail 1")));
        for field in ["verdict", "fs", "fs_required", "life_h"] {
            prop_assert_eq!(each(&again, field), each(&fresh, field));
        }
        prop_assert_eq!((each(&again, "change").contains(&"regressed".into()), copies(&dir)), (false, kept));
    }
}
