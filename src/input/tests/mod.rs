//! Files go in as bytes, and are judged by the axes that come out.

mod accounting;
mod bad_files;
mod cells;
mod choices;
mod cycle;
mod examples;
mod formats;
mod headers;
mod looks;
mod machines;
mod parts;
mod properties;
mod records;
mod reports;
mod tables;

use crate::spreadsheet::Error;
use crate::spreadsheet::cells::Chunk;
use crate::spreadsheet::formats::Format;
use std::io::{Cursor, Write};
use std::ops::ControlFlow;

use rust_xlsxwriter::{Format as Style, Worksheet};

use super::*;
use crate::catalog::Catalog;
use crate::model::axis::{Axis, Mass};
use crate::model::remark::{Remark, Severity};
use crate::xlsx::PlainBook;

const HEAD: &str = "Axis,Guide,Block spacing,Rail spacing,Mass,CG Z,Stroke";
const GOOD: &str = "X,HGH20CA,200,300,40,80,600";

/// What [`HEAD`] and [`GOOD`] say.
fn good() -> Axis {
    let mut axis = Axis { guide: "HGH20CA".to_owned(), ..Axis::default() };
    (axis.block_spacing_mm, axis.rail_spacing_mm) = (Some(200.0), Some(300.0));
    axis.loads.masses.push(Mass::new(40.0, [0.0, 0.0, 80.0]));
    axis.motion.stroke_mm = Some(600.0);
    axis
}

struct Read {
    book: Workbook,
    axes: Vec<AxisRow>,
    others: Vec<Row>,
}

impl Read {
    #[track_caller]
    fn only(&self) -> &AxisRow {
        assert_eq!(self.axes.len(), 1, "{:#?}", self.axes);
        &self.axes[0]
    }

    /// The one axis, which has no remark and whose table has no warning.
    #[track_caller]
    fn clean(&self) -> &Axis {
        assert_eq!((&self.only().remarks, &self.table().warnings), (&vec![], &vec![]));
        &self.only().axis
    }

    fn table(&self) -> &Table {
        &self.book.tables()[0]
    }

    fn warnings(&self) -> Vec<String> {
        codes(&self.table().warnings)
    }

    fn names(&self) -> Vec<&str> {
        self.axes.iter().map(|axis| axis.name.as_str()).collect()
    }

    fn plain_axes(&self) -> Vec<(&str, &Axis, bool)> {
        self.axes.iter().map(|row| (&*row.name, &row.axis, errors(row).is_empty())).collect()
    }
}

/// `code@cell` for each remark.
fn codes(remarks: &[Remark]) -> Vec<String> {
    remarks.iter().map(|r| format!("{}@{}", r.code, r.cell.as_deref().unwrap_or(""))).collect()
}

fn errors(row: &AxisRow) -> Vec<String> {
    let is_error = |remark: &&Remark| remark.severity == Severity::Error;
    codes(&row.remarks.iter().filter(is_error).cloned().collect::<Vec<_>>())
}

fn try_read(bytes: impl Into<Vec<u8>>, only_sheet: Option<&str>) -> Result<Read, Error> {
    let book = Workbook::open(bytes.into().into(), only_sheet, &Default::default())?;
    let (mut axes, mut others) = (Vec::new(), Vec::new());
    for table in book.tables() {
        book.read_rows(table, 3, &mut |chunk| {
            for index in 0..chunk.len() {
                match book.read_row(table, &chunk, index, &Catalog::builtin()) {
                    Row::Axis(mut axis) => {
                        axis.remarks.extend(axis.doubts.iter().filter_map(Doubt::untried));
                        axes.push(*axis);
                    }
                    other => others.push(other),
                }
            }
            ControlFlow::Continue(())
        })?;
    }
    Ok(Read { book, axes, others })
}

#[track_caller]
fn read(bytes: impl Into<Vec<u8>>) -> Read {
    try_read(bytes, None).unwrap()
}

#[track_caller]
fn refusal(bytes: impl Into<Vec<u8>>) -> Error {
    try_read(bytes, None).err().expect("the file is refused")
}

/// The good axis with further columns from H on, parted by tabs.
#[track_caller]
fn with(headers: &str, cells: &str) -> Read {
    let (head, good) = (HEAD.replace(',', "\t"), GOOD.replace(',', "\t"));
    read(format!("{head}\t{headers}\n{good}\t{cells}\n"))
}

/// Writes comma-separated lines, with numbers as numbers.
fn fill(sheet: &mut Worksheet, (top, left): (u32, u16), lines: &str) {
    for (row, line) in (top..).zip(lines.lines()) {
        for (col, cell) in (left..).zip(line.split(',')).filter(|(_, cell)| !cell.is_empty()) {
            match cell.parse::<f64>() {
                Ok(number) => sheet.write(row, col, number).unwrap(),
                Err(_) => sheet.write(row, col, cell).unwrap(),
            };
        }
    }
}

/// A workbook of named sheets, whose first `edit` may change.
fn xlsx_with(sheets: &[(&str, &str)], edit: impl FnOnce(&mut Worksheet)) -> Vec<u8> {
    let mut book = rust_xlsxwriter::Workbook::new();
    for (name, lines) in sheets {
        fill(book.add_worksheet().set_name(*name).unwrap(), (0, 0), lines);
    }
    edit(book.worksheet_from_index(0).unwrap());
    book.save_to_buffer().unwrap()
}

fn xlsx(sheets: &[(&str, &str)]) -> Vec<u8> {
    xlsx_with(sheets, |_| {})
}

/// Merges cells round a value that is written as [`fill`] does.
fn merge(sheet: &mut Worksheet, first: (u32, u16), last: (u32, u16), value: &str) {
    sheet.merge_range(first.0, first.1, last.0, last.1, "", &Style::new()).unwrap();
    fill(sheet, first, value);
}

fn zipped(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(content.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// The copy in xlsx that is made of a file that cannot be patched.
fn rebuilt(book: &Workbook) -> Vec<u8> {
    let mut copy = PlainBook::new();
    for sheet in book.sheet_names() {
        copy.add_sheet(sheet, None).unwrap();
        book.values(sheet, &mut |row, cells| {
            copy.write_row(row, cells).unwrap();
            ControlFlow::Continue(())
        })
        .unwrap();
        book.merges(sheet).unwrap().into_iter().for_each(|range| copy.merge(range).unwrap());
    }
    copy.finish().unwrap()
}

/// A file by its path from the project's root.
#[track_caller]
fn file(path: &str) -> Vec<u8> {
    std::fs::read(std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).expect(path)
}

#[track_caller]
fn assert_close(found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-5 * expected.abs(), "{found} is not {expected}");
}
