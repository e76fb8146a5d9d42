//! How often a run does each piece of its work.

use std::io::Cursor;
use std::path::Path;

use super::{Host, InputFile, Job, ReportBase, RunOptions};
use crate::catalog::Catalog;
use crate::input::ColumnChoices;
use crate::sizing::judge::TIMES_SIZED;
use crate::xlsx::{Package, in_memory};

struct OneThread;

impl Host for OneThread {
    fn progress(&self, _: f64) {}
}

/// The input as the run left it, and the report.
fn run(file: Vec<u8>) -> (Package, Vec<u8>) {
    let (catalog, options) = (Catalog::builtin(), RunOptions::default());
    let input =
        &InputFile::new("x.xlsx", file.into(), &catalog, &options, &ColumnChoices::default())
            .unwrap();
    let base = ReportBase::of(&input.book, in_memory).unwrap();
    let (package, output) = (base.package.clone(), Path::new("x.sized.xlsx"));
    let job = Job {
        input,
        base,
        output,
        replaces_input: false,
        holds_edits: false,
        baseline: None,
        catalogs: &[],
    };
    let mut report = Cursor::new(Vec::new());
    job.run(&OneThread, None).unwrap().1.write(&mut report).unwrap();
    (package, report.into_inner())
}

/// Each axis has so many numbers of the user's own beside it.
fn workbook(axes: u32, others: u16) -> Vec<u8> {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let sheet = workbook.add_worksheet();
    let headers = ["Axis", "Guide", "Block spacing", "Rail spacing", "Mass", "CG Z", "Stroke"];
    sheet.write_row(0, 0, headers).unwrap();
    sheet.write_row(0, 7, (0..others).map(|col| format!("Station {col} ID"))).unwrap();
    for row in 1..=axes {
        sheet.write_row(row, 0, [format!("X{row}"), "HGH20CA".into()]).unwrap();
        sheet.write_row(row, 2, [200, 300, 100, 80, 500]).unwrap();
        sheet.write_row(row, 7, (0..others).map(|col| row * u32::from(col))).unwrap();
    }
    workbook.save_to_buffer().unwrap()
}

#[test]
fn each_part_is_inflated_once_and_each_axis_is_sized_once() {
    let mut file = workbook(5, 0);
    // The second run has a report for its input.
    for _ in 0..2 {
        TIMES_SIZED.set(0);
        let (package, report) = run(file);
        let times = package.times_inflated();
        assert!(times.contains(&("xl/worksheets/sheet1.xml", 1.0)), "{times:?}");
        assert!(times.iter().all(|&(_, times)| times <= 1.0), "{times:?}");
        assert_eq!(TIMES_SIZED.get(), 5);
        file = report;
    }
}

#[test]
fn a_sheet_that_is_too_long_to_keep_is_streamed_twice() {
    let (package, _) = run(workbook(12_000, 20));
    let (sheets, others): (Vec<_>, Vec<_>) =
        package.times_inflated().into_iter().partition(|(name, _)| name.contains("sheet1"));
    // The walk reads its first 2,000 rows once more.
    assert!(matches!(sheets[..], [(_, 2.0..2.25)]), "{sheets:?}");
    assert!(others.iter().all(|&(_, times)| times <= 1.0), "{others:?}");
}
