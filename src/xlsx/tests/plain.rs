//! Rebuilding a workbook from values.

use calamine::{CellErrorType, Data};

use super::fixture::*;
use crate::xlsx::*;

fn rebuilt() -> Vec<u8> {
    let mut book = PlainBook::new();
    book.add_sheet("Axes", Some(0)).unwrap();
    book.write_row(0, &[(0, Plain::Text("Axis")), (1, Plain::Text("Mass"))]).unwrap();
    book.write_row(1, &[(0, Plain::Text("=a long name for an axis")), (1, Plain::Number(1.5))])
        .unwrap();
    book.write_row(2, &[(0, Plain::Bool(true)), (1, Plain::Error("#REF!"))]).unwrap();
    book.write_row(4, &[(0, Plain::Date(45_000.0)), (1, Plain::Number(f64::NAN))]).unwrap();
    for merge in ["A6:B7", "B7:B8", "A9", "A3:A4"] {
        book.merge(Range::parse(merge.as_bytes()).unwrap()).unwrap();
    }
    book.add_sheet("Empty", None).unwrap();
    book.finish().unwrap()
}

#[test]
fn every_kind_of_value_comes_back() {
    let cells = values(&rebuilt(), "Axes");
    assert_eq!(cells[&(1, 0)], Data::String("=a long name for an axis".to_owned()));
    assert_eq!(cells[&(1, 1)], Data::Float(1.5));
    assert_eq!(cells[&(2, 0)], Data::Bool(true));
    assert_eq!(cells[&(2, 1)], Data::Error(CellErrorType::Ref));
    assert!(matches!(cells[&(4, 0)], Data::DateTime(date) if date.as_f64() == 45_000.0));
    assert_eq!(cells[&(4, 1)], Data::Error(CellErrorType::Num));
}

#[test]
fn the_header_is_bold_wrapped_and_frozen_and_text_has_room() {
    let file = rebuilt();
    let (sheet, styles) = (tree_of(&file, SHEET), tree_of(&file, STYLES));
    let header = sheet.items("sheetData").next().unwrap().child("c").unwrap();
    let format = styles.items("cellXfs").nth(header.number("s").unwrap() as usize).unwrap();
    let font = styles.items("fonts").nth(format.number("fontId").unwrap() as usize).unwrap();
    assert!(font.child("b").is_some() && format.child("alignment").unwrap().flag("wrapText"));
    assert_has(&file, SHEET, r#"<pane ySplit="1""#);
    assert!(listed(&sheet, "cols", "width")[0].parse::<f64>().unwrap() > 24.0);
}

#[test]
fn merges_that_excel_would_refuse_are_left_out() {
    assert_eq!(listed(&tree_of(&rebuilt(), SHEET), "mergeCells", "ref"), ["A3:A4", "A6:B7"]);
}

#[test]
fn a_rebuilt_workbook_is_the_same_each_time_and_can_be_patched() {
    assert!(rebuilt() == rebuilt());
    assert_has(&rebuilt(), "docProps/core.xml", "2000-01-01T00:00:00Z");
    let file = Run { with_sheets: true, ..Run::default() }.on(&rebuilt()).file;
    assert_eq!(row(&file, 0), "A=Axis B=Mass C=Verdict D=Remarks");
}

#[test]
fn sheet_names_are_made_legal_and_unique() {
    let long = "x".repeat(40);
    let wishes = ["a/b[1]", "A_B_1_", "'quoted'", "", "history", &long, &long, "R&D <1>"];
    let mut book = PlainBook::new();
    let names = wishes.map(|wish| book.add_sheet(wish, None).unwrap());
    let cut = format!("{} (2)", &long[..27]);
    assert_eq!(
        names,
        ["a_b_1_", "A_B_1_ (2)", "quoted", "Sheet1", "history (2)", &long[..31], &cut, "R&D <1>"]
    );
    assert_eq!(open(&book.finish().unwrap()).sheet_names(), names);
}

#[test]
fn cells_beyond_a_sheet_or_out_of_order_are_refused() {
    let mut book = PlainBook::new();
    book.add_sheet("Axes", None).unwrap();
    let value = Plain::Number(1.0);
    assert!(matches!(book.write_row(1 << 20, &[(0, value)]), Err(Error::TooLarge(_))));
    assert!(matches!(book.write_row(0, &[(1 << 14, value)]), Err(Error::TooLarge(_))));
    assert!(book.write_row(0, &[(1, value), (0, value)]).is_err());
}

#[test]
fn a_sheet_longer_than_every_buffer_keeps_each_row() {
    let mut book = PlainBook::new();
    book.add_sheet("Axes", Some(0)).unwrap();
    for row in 0..6_000 {
        book.write_row(row, &[(0, Plain::Number(f64::from(row))), (1, Plain::Text("text"))])
            .unwrap();
    }
    let run = Run { rows: (1..6_000).collect(), ..Run::default() };
    let cells = values(&run.on(&book.finish().unwrap()).file, "Axes");
    assert_eq!(cells.len(), 4 * 6_000);
    assert!((1..6_000).all(|row| cells[&(row, 0)] == cells[&(row, 3)]));
}
