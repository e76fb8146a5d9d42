//! Adding columns to a sheet whose data is an Excel table.

use rust_xlsxwriter::{Table, TableColumn, Workbook, Worksheet};

use super::fixture::*;

fn table(names: [&str; 2]) -> Table {
    Table::new().set_columns(&names.map(|name| TableColumn::new().set_header(name)))
}

fn book_with(table: &Table, last_row: u32, more: impl FnOnce(&mut Worksheet)) -> Vec<u8> {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet().set_name("Axes").unwrap();
    sheet.write_row_matrix(1, 0, [[1, 10], [2, 20]]).unwrap();
    sheet.add_table(0, 0, last_row, 1, table).unwrap();
    more(sheet);
    workbook.save_to_buffer().unwrap()
}

fn plain_book(more: impl FnOnce(&mut Worksheet)) -> Vec<u8> {
    book_with(&table(["Axis", "Mass"]), 2, more)
}

fn names(file: &[u8]) -> Vec<String> {
    listed(&tree_of(file, TABLE), "tableColumns", "name")
}

#[test]
fn a_table_and_its_filter_are_widened() {
    let report = Run::default().on(&plain_book(|_| {}));
    assert_eq!(names(&report.file), ["Axis", "Mass", "Verdict", "Remarks"]);
    assert_has(&report.file, TABLE, r#"<autoFilter ref="A1:D3"/><tableColumns count="4">"#);
    assert!(!report.is_outside_table);
}

#[test]
fn column_names_stay_unique() {
    let file =
        Run::default().on(&book_with(&table(["verdict", "Verdict (railsize)"]), 2, |_| {})).file;
    assert_eq!(names(&file)[2..], ["Verdict (railsize 2)", "Remarks"]);
}

#[test]
fn a_totals_row_stays_outside_the_filter_and_keeps_the_users_total() {
    let input = book_with(&table(["Axis", "Mass"]).set_total_row(true), 3, |_| {});
    let file = Run::default().on(&input).file;
    assert_has(&file, TABLE, r#"ref="A1:D4" totalsRowCount="1"><autoFilter ref="A1:D3"/>"#);
    let total = r#"<row r="4"><c r="D4"><f>SUM(D2:D3)</f><v>3</v></c></row></sheetData>"#;
    let file = edited(&file, SHEET, "</sheetData>", total);
    assert_eq!(row(&Run { cleared: vec![3], ..Run::reusing(&[2, 3]) }.on(&file).file, 3), "D=3");
}

#[test]
fn a_headed_column_that_adjoins_the_table_joins_it() {
    let input = plain_book(|sheet| {
        sheet.write(0, 2, "Line\nbreak").unwrap().write(1, 2, "note").unwrap();
    });
    let file = Run { data_columns: 0..=3, ..Run::default() }.on(&input).file;
    assert_eq!(names(&file)[2..], ["Line_x000A_break", "Column1", "Verdict", "Remarks"]);
}

#[test]
fn a_table_that_cannot_grow_is_left_as_it_is_and_the_caller_is_told() {
    let inputs = [
        plain_book(|sheet| _ = sheet.write(0, 2, 42).unwrap()),
        plain_book(|sheet| _ = sheet.write(1, 2, "a note").unwrap()),
        plain_book(|sheet| _ = sheet.write_column(0, 3, ["Notes", "apart"]).unwrap()),
        plain_book(|sheet| _ = sheet.write(0, 2, "mass").unwrap()),
        plain_book(|sheet| _ = sheet.add_table(0, 3, 2, 4, &table(["P", "Q"])).unwrap()),
        plain_book(|sheet| _ = sheet.merge_range(1, 2, 2, 2, "x", &Default::default()).unwrap()),
        plain_book(|sheet| _ = sheet.write_array_formula(1, 2, 2, 2, "=A2:A3").unwrap()),
        edited(
            &plain_book(|_| {}),
            TABLE,
            " ref=\"A1:B3\" ",
            " ref=\"A1:B3\" tableType=\"queryTable\" ",
        ),
    ];
    for input in inputs {
        let report = Run::default().on(&input);
        assert!(report.is_outside_table);
        assert_eq!(text_of(&report.file, TABLE), text_of(&input, TABLE));
    }
}

#[test]
fn a_table_further_down_is_widened_only_if_it_gets_results() {
    let input = plain_book(|sheet| _ = sheet.add_table(5, 0, 7, 1, &table(["P", "Q"])).unwrap());
    let lower = "xl/tables/table2.xml";
    assert_eq!(text_of(&Run::default().on(&input).file, lower), text_of(&input, lower));
    let file = Run { rows: vec![1, 7], cleared: vec![5, 6], ..Run::default() }.on(&input).file;
    assert_has(&file, lower, r#"ref="A6:D8""#);
    let file = Run { cleared: vec![5, 6, 7], ..Run::reusing(&[2, 3]) }.on(&file).file;
    assert_eq!([row(&file, 5), row(&file, 7)], ["A=P B=Q C=Verdict D=Remarks", ""]);
}

#[test]
fn the_header_of_a_table_is_named_when_a_units_row_is_given_as_the_header() {
    let file = Run { header_row: 1, rows: vec![2], ..Run::default() }.on(&plain_book(|_| {})).file;
    assert_eq!(row(&file, 0), "A=Axis B=Mass C=Verdict D=Remarks");
}

#[test]
fn a_table_without_a_header_row_is_widened() {
    let input = edited(
        &plain_book(|_| {}),
        TABLE,
        r#"ref="A1:B3" totalsRowShown="0"><autoFilter ref="A1:B3"/>"#,
        r#"ref="A2:B3" headerRowCount="0">"#,
    );
    assert_has(&Run::default().on(&input).file, TABLE, r#"ref="A2:D3""#);
}

#[test]
fn a_reused_column_gets_its_name_back_in_the_table_too() {
    let file = Run::reusing(&[1]).on(&book_with(&table(["Axis", "Old"]), 2, |_| {})).file;
    assert_eq!(names(&file), ["Axis", "Verdict", "Remarks"]);
}
