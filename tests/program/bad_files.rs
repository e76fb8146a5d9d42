//! No input may cause a panic, a hang or a damaged report.

use railsize::{Catalog, RunOptions, run_file};

use crate::workdir::*;

/// Either a refusal that leaves no report, or a report that reads back to the same verdicts.
fn is_sized(dir: &Workdir, bytes: &[u8]) -> bool {
    let mut options = RunOptions::default();
    options.detail = 1;
    let run = |from, to| run_file(&dir.path(from), &dir.path(to), &Catalog::builtin(), &options);
    dir.write("bad.xlsx", bytes);
    let Ok(report) = run("bad.xlsx", "report.xlsx") else {
        assert_eq!(dir.files(), ["bad.xlsx"]);
        return false;
    };
    assert_eq!(run("report.xlsx", "report.xlsx").unwrap().counts, report.counts);
    std::fs::remove_file(report.path).unwrap();
    true
}

fn sample() -> Vec<u8> {
    std::fs::read(in_project("samples/worked-examples.xlsx")).unwrap()
}

#[test]
fn a_sample_that_is_cut_short_anywhere_is_refused() {
    let (dir, whole) = (Workdir::new(), sample());
    assert!(is_sized(&dir, &whole));
    for length in (0..whole.len() - 2).step_by(53) {
        assert!(!is_sized(&dir, &whole[..length]), "{length}");
    }
}

#[test]
fn a_sample_with_any_byte_changed_is_refused_or_sized() {
    let (dir, whole) = (Workdir::new(), sample());
    let changed = (0..whole.len()).step_by(37).map(|place| {
        let mut bytes = whole.clone();
        bytes[place] ^= 1 << (place % 8);
        is_sized(&dir, &bytes)
    });
    let outcomes: Vec<bool> = changed.collect();
    assert!(outcomes.contains(&true) && outcomes.contains(&false));
}

#[test]
fn a_sound_zip_around_broken_xml_is_refused_or_sized() {
    let (dir, whole) = (Workdir::new(), parts(&sample()));
    let mut outcomes = Vec::new();
    for name in
        ["xl/worksheets/sheet1.xml", "xl/workbook.xml", "xl/sharedStrings.xml", "xl/styles.xml"]
    {
        let length = whole[name].len();
        for (step, place) in (0..length).step_by(length / 30).enumerate() {
            let mut broken = whole.clone();
            let xml = broken.get_mut(name).unwrap();
            match step % 3 {
                0 => xml.truncate(place),
                1 => xml[place] = b"<9\"&"[step % 4],
                _ => drop(xml.drain(place..length.min(place + 11))),
            }
            outcomes.push(is_sized(&dir, &packed(&broken)));
        }
    }
    assert!(outcomes.contains(&true) && outcomes.contains(&false));
}

#[test]
fn a_stray_cell_a_million_rows_down_is_sized() {
    let dir = Workdir::new();
    let stray = r#"<row r="1048576"><c r="XFD1048576" t="inlineStr"><is><t>x</t></is></c></row></sheetData>"#;
    dir.axes("x.xlsx", &three_axes()).edit(
        "x.xlsx",
        "xl/worksheets/sheet1.xml",
        "</sheetData>",
        stray,
    );
    assert_eq!(each(&dir.json("x.xlsx"), "verdict"), ["PASS", "FAIL", "ERROR"]);
    assert!(part(&dir.read("x.sized.xlsx"), "xl/worksheets/sheet1.xml").contains("<c r=\"N2\""));
}

#[test]
fn the_largest_layout_and_a_long_cycle_are_sized() {
    let dir = Workdir::new();
    let axes = "Axis,Guide,Rails,Blocks per rail,Block spacing,Rail spacing,Fz,Force at Z\nX,HGH20CA,16,32,9000,9000,512000,0";
    let steps = format!("Axis,Distance\n{}", "X,10\n".repeat(50));
    dir.workbook("x.xlsx", &[("Axes", axes), ("Cycle", &steps)]);
    assert_near(&dir.json("x.xlsx")[0]["fs"], 36.68);
    dir.sheet("x.sized.xlsx", "Calculations").has("Use railsize explain");
}

#[test]
#[ignore = "needs ../shared"]
fn public_workbooks_without_axes_are_refused_with_a_reason() {
    let folder = in_project("../shared/workbooks/public");
    let dir = Workdir::new();
    let run =
        dir.run_with(&[folder.to_str().unwrap(), "--out-dir", "out"]).exits(2).says("password");
    assert!(!run.stderr.contains("panicked"), "{}", run.stderr);
    assert_eq!(dir.files(), ["out/railsize-overview.xlsx"]);
}
