//! People work in a report and run it again.

mod cases;
mod editor;
mod edits;
mod excel;
mod random;
mod unattended;

use crate::workdir::*;

const REPORT: &str = "x.sized.xlsx";
const COPY: &str = "x.sized.edited-1.xlsx";
const AXES_PART: &str = "xl/worksheets/sheet1.xml";

/// A folder with `x.xlsx` and its report.
fn sized() -> Workdir {
    let dir = Workdir::new();
    dir.axes("x.xlsx", &three_axes()).run("x.xlsx").exits(0);
    dir
}

fn copies(dir: &Workdir) -> usize {
    dir.files().iter().filter(|name| name.contains(".edited-")).count()
}

/// The name and the text of the part that holds these words.
fn part_with(workbook: &[u8], words: &str) -> (String, String) {
    let texts = parts(workbook)
        .into_iter()
        .map(|(name, xml)| (name, String::from_utf8_lossy(&xml).into_owned()));
    { texts }.find(|(_, text)| text.contains(words)).unwrap()
}
