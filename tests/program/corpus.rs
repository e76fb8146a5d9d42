//! Untidy workbooks in eight languages. No failing axis is a clean PASS, and sound ones stay quiet.

use rust_xlsxwriter::{Format, Workbook, Worksheet};
use serde_json::Value;

use crate::accounting::is_clean;
use crate::workdir::*;

const LANGUAGES: [&str; 8] = ["en", "de", "zh", "ja", "fr", "it", "es", "ko"];

struct Case {
    name: String,
    /// The axis that fails, or the number of axes.
    label: String,
    axes: Vec<Value>,
}

fn fill(sheet: &mut Worksheet, lines: &[&str]) {
    let grid: Vec<Vec<&str>> = lines.iter().map(|line| line.split('|').collect()).collect();
    let at = |row: usize, col: usize| grid.get(row).and_then(|it| it.get(col)).copied();
    for (row, cells) in grid.iter().enumerate() {
        for (col, &cell) in cells.iter().enumerate().filter(|it| !matches!(*it.1, "" | "<" | "^")) {
            let wide = (col + 1..).take_while(|&next| at(row, next) == Some("<")).count() as u16;
            let high = (row + 1..).take_while(|&next| at(next, col) == Some("^")).count() as u32;
            let (row, col) = (row as u32, col as u16);
            if wide > 0 || high > 0 {
                sheet.merge_range(row, col, row + high, col + wide, "", &Format::new()).unwrap();
            }
            match (cell, cell.parse::<f64>()) {
                ("TRUE" | "FALSE", _) => sheet.write(row, col, cell == "TRUE"),
                (_, Ok(number)) if number.is_finite() => sheet.write(row, col, number),
                _ => sheet.write(row, col, cell),
            }
            .unwrap();
        }
    }
}

fn cases(kind: &str) -> Vec<Case> {
    let read =
        |it| std::fs::read_to_string(in_project(&format!("tests/cases/corpus/{kind}-{it}.txt")));
    let all = LANGUAGES.map(|language| read(language).unwrap()).concat();
    let case = |text: &str| {
        let mut parts = text.split("\n--- ").map(|part| Vec::from_iter(part.lines()));
        let (head, mut book) = (parts.next().unwrap(), Workbook::new());
        parts.for_each(|it| fill(book.add_worksheet().set_name(it[0]).unwrap(), &it[1..]));
        let dir = Workdir::new();
        let axes =
            dir.write("a.xlsx", book.save_to_buffer().unwrap()).run("a.xlsx --json -").json();
        Case { name: head[0].into(), label: head[1].split_once(": ").unwrap().1.into(), axes }
    };
    format!("\n{all}").split("\n=== ").skip(1).map(case).collect()
}

#[test]
fn no_axis_that_fails_is_a_clean_pass() {
    let cases = cases("failing");
    let is_missed = |case: &&Case| {
        let mut named = case.axes.iter().filter(|axis| axis["axis"] == *case.label).peekable();
        // An axis that goes by another name, or by none, must still show in some row.
        match named.peek() {
            Some(_) => named.all(is_clean),
            None => case.axes.iter().all(is_clean),
        }
    };
    let missed = Vec::from_iter(cases.iter().filter(is_missed).map(|case| &case.name));
    assert!(cases.len() == 88 && missed.is_empty(), "{} missed: {missed:?}", missed.len());
}

#[test]
fn nineteen_in_twenty_sound_axes_are_clean() {
    let (mut sound, mut clean, mut loud) = (0, 0, Vec::new());
    for Case { name, label, axes } in cases("sound") {
        let expected: usize = label.parse().unwrap();
        // A row that is taken for an axis counts against us too.
        sound += expected.max(axes.len());
        clean += axes.iter().filter(|axis| is_clean(axis)).count().min(expected);
        loud.extend(
            (axes.len() != expected).then(|| format!("{name}: {} axes of {expected}", axes.len())),
        );
        for axis in axes.iter().filter(|axis| !is_clean(axis)) {
            let remarks = axis["remarks"].as_array().unwrap().iter();
            let first = remarks.filter(|it| it["severity"] != "note").take(1);
            loud.extend(first.map(|it| format!("{name} {}: {}", it["cell"], it["reason"])));
        }
    }
    loud.dedup_by_key(|it| it.chars().take(40).collect::<String>());
    let said = format!("{clean} of {sound} are clean\n{}", loud.join("\n"));
    println!("{said}");
    assert!(sound > 100 && 20 * clean >= 19 * sound, "{said}");
}
