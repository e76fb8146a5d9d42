//! Looking at a package, and references.

use super::fixture::*;
use crate::xlsx::*;

#[test]
fn references_are_written_as_excel_writes_them() {
    assert_eq!(
        [0, 25, 26, 701, 702, 16_383].map(column_name),
        ["A", "Z", "AA", "ZZ", "AAA", "XFD"]
    );
    assert_eq!(cell_name(3, 27), "AB4");
    assert_eq!(quote_sheet("Bob's axes"), "'Bob''s axes'");
}

#[test]
fn ranges_are_read_in_every_form_and_only_inside_the_sheet() {
    let read = |text: &str| Range::parse(text.as_bytes()).map(|range| range.to_string());
    for (text, range) in
        [("$d$9:b2", "B2:D9"), ("C3", "C3"), ("B:C", "B1:C1048576"), ("2:3", "A2:XFD3")]
    {
        assert_eq!(read(text).as_deref(), Some(range));
    }
    for text in ["", "A0", "XFE1", "A1048577", "A99999999999", "A1:", "1A"] {
        assert_eq!(read(text), None, "{text}");
    }
}

#[test]
fn the_survey_finds_merges_filter_hidden_rows_and_filled_columns() {
    let rows = data_with(["", r#"<c r="D2" s="1"/><c r="E2"><f>1</f></c>"#, ""])
        .replace(r#"r="3""#, r#"r="3" hidden='true'"#);
    let tail = r#"<autoFilter ref="A1:B3"/><customSheetViews><customSheetView><autoFilter ref="A1:A2"/></customSheetView></customSheetViews><mergeCells><mergeCell ref="A2:A3"/></mergeCells>"#;
    let survey = open(&book(&(rows + tail))).survey("Axes").unwrap();
    assert_eq!(survey.rows, 3);
    assert_eq!(survey.merges, [Range { first_row: 1, first_col: 0, last_row: 2, last_col: 0 }]);
    assert_eq!(survey.autofilter, Range::parse(b"A1:B3"));
    assert_eq!(survey.value_columns().collect::<Vec<_>>(), [0, 1, 4]);
}

#[test]
fn formulas_without_a_believable_result_are_found() {
    use Uncalculated::{Missing, Zero};
    let cells = [
        ("<c><f>1</f></c>", Some(Missing)),
        ("<c><f>1</f><v/></c>", Some(Missing)),
        ("<c> <f>1</f> <v></v> </c>", Some(Missing)),
        ("<c><f>1</f><v>0</v></c>", Some(Zero)),
        (r#"<c><f t="shared" si="0"/><v>0.0</v></c>"#, Some(Zero)),
        ("<c><f>1</f><v>0.5</v></c>", None),
        ("<c><v>0</v></c>", None),
        (r#"<c t="b"><f>1=2</f><v>0</v></c>"#, None),
        (r#"<c t="str"><f>""</f><v></v></c>"#, None),
    ];
    let row: String = cells.iter().map(|cell| cell.0).collect();
    let survey =
        open(&book(&format!("<sheetData><row>{row}</row></sheetData>"))).survey("Axes").unwrap();
    for (col, (xml, expected)) in (0..).zip(cells) {
        assert_eq!(survey.formula_at(0, col), expected, "{xml}");
        assert_eq!(survey.formula_at(1, col), None);
    }
}

#[test]
fn every_cell_of_an_uncalculated_array_is_found() {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write_array_formula(0, 0, 1, 1, "=D1:E2").unwrap().write(2, 0, 0).unwrap();
    let package = open(&workbook.save_to_buffer().unwrap());
    assert!(package.written_by_script());
    let survey = package.survey("Sheet1").unwrap();
    assert_eq!(
        [survey.formula_at(1, 1), survey.formula_at(2, 0)],
        [Some(Uncalculated::Zero), None]
    );

    let package = open(&book(
        r#"<sheetData><row><c><f t="array" ref="A1:B2">D1:E2</f></c></row></sheetData>"#,
    ));
    assert!(!package.written_by_script());
    assert_eq!(package.survey("Axes").unwrap().formula_at(1, 1), Some(Uncalculated::Missing));
}

#[test]
fn a_macro_workbook_stays_one() {
    let plain = book(&data());
    let kind = "openxmlformats-officedocument.spreadsheetml.sheet.main";
    let macros = edited(&plain, "[Content_Types].xml", kind, "ms-excel.sheet.macroEnabled.main");
    assert!(!open(&plain).is_macro_enabled());
    assert!(open(&Run::default().on(&macros).file).is_macro_enabled());
}

#[test]
fn a_package_that_cannot_be_patched_says_why() {
    let plain = book(&data());
    let strict = "http://purl.oclc.org/ooxml/spreadsheetml/main";
    for (input, reason) in [
        (edited(&plain, WORKBOOK, package::MAIN_NAMESPACE, strict), "Strict"),
        (edited(&plain, "[Content_Types].xml", "sheet.main", "template.main"), "template"),
        (with_part(&plain, "[Content_Types].xml", "<"), "list of parts"),
        (with_part(&plain, "XL/Workbook.xml", text_of(&plain, WORKBOOK)), "same name"),
        (edited(&plain, "xl/_rels/workbook.xml.rels", "sheet1", "gone"), "missing"),
        (with_part(&Run::default().on(&plain).file, STYLES, "<a>"), "styles"),
    ] {
        let found = open(&input).patchable().unwrap_err();
        assert!(found.contains(reason), "{found}");
    }
}

#[test]
fn a_workbook_part_in_utf16_is_read_and_patched() {
    let plain = book(&data());
    let text = format!("\u{FEFF}{}", text_of(&plain, WORKBOOK));
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
    let file = Run::default().on(&with_part(&plain, WORKBOOK, utf16)).file;
    assert_eq!(row(&file, 1), "A=1 B=10 C=PASS D=1");
}
