//! Adding columns to a sheet without a table.

use calamine::Data;

use super::fixture::*;
use crate::xlsx::package::MAIN_NAMESPACE;
use crate::xlsx::*;

#[test]
fn columns_go_after_the_data() {
    let file = Run::default().on(&book(&data())).file;
    assert_eq!(row(&file, 0), "A=Axis B=Mass C=Verdict D=Remarks");
    assert_eq!(row(&file, 2), "A=2 B=20 C=PASS D=2");
}

#[test]
fn parts_are_found_by_their_links() {
    let sheet = format!(r#"<worksheet xmlns="{MAIN_NAMESPACE}">{}</worksheet>"#, data());
    let input = book_at("data/main.xml", "tabs/first.xml", &sheet);
    let file = Run { with_sheets: true, ..Run::default() }.on(&input).file;
    assert_has(&file, "tabs/first.xml", "PASS");
    assert_has(&file, "data/styles.xml", "C6EFCE");
    assert_has(&file, "data/worksheets/sheet1.xml", "A2*2");
}

#[test]
fn new_elements_take_the_prefix_of_the_sheet() {
    let rows = data().replace('<', "<x:").replace("<x:/", "</x:");
    let sheet = format!(r#"<x:worksheet xmlns:x="{MAIN_NAMESPACE}">{rows}</x:worksheet>"#);
    let run = Run { rows: vec![1, 5], with_sheets: true, ..Run::default() };
    let file = run.on(&book_at(WORKBOOK, SHEET, &sheet)).file;
    tree_of(&file, SHEET).visit(&mut |element| assert_eq!(element.prefix(), "x:"));
    assert_eq!(row(&file, 5), "C=PASS D=5");
}

#[test]
fn rows_and_cells_may_lack_references_or_close_themselves() {
    let rows = "<row><c><v>1</v></c><c/></row><row/><row><c/><c><v>3</v></c><c/><c/><c/></row>";
    let file = Run::default().on(&book(&format!("<sheetData>{rows}</sheetData>"))).file;
    assert_eq!(row(&file, 1), "C=PASS D=1");
    assert_eq!(row(&file, 2), "B=3 C=PASS D=2");
}

#[test]
fn a_cell_without_a_reference_stays_put_when_its_neighbour_is_cleared() {
    let old = "<c><v>7</v></c><c><v>8</v></c><c><v>9</v></c>";
    let run = Run { rows: vec![1], cleared: vec![2], ..Run::reusing(&[2, 3]) };
    assert_eq!(row(&run.on(&book(&data_with(["", "", old]))).file, 2), "A=2 B=20 E=9");
}

#[test]
fn an_empty_sheet_gets_rows() {
    let file = Run::default().on(&book("<sheetData/>")).file;
    assert_eq!(row(&file, 0), "C=Verdict D=Remarks");
}

#[test]
fn comments_and_cdata_that_look_like_tags_are_not_taken_for_them() {
    let tricky =
        r#"<!-- </row> --><c r="C2" t="inlineStr"><is><t><![CDATA[</c></row>]]></t></is></c>"#;
    let input = book(&format!("<!-- <sheetData> -->{}", data_with(["", tricky, ""])));
    assert_eq!(row(&Run::default().on(&input).file, 1), "A=1 B=10 C=</c></row> D=PASS E=1");
}

#[test]
fn cells_go_before_the_extensions_of_a_row() {
    let file = Run::default().on(&book(&data_with(["", "<extLst/>", ""]))).file;
    assert_has(&file, SHEET, "<v>1</v></c><extLst/></row>");
}

#[test]
fn styled_blanks_right_of_the_data_are_written_over() {
    let blanks = r#"<c r="C2" s="0"/><c r="F2" s="0"/>"#;
    let file = Run::default().on(&book(&data_with(["", blanks, ""]))).file;
    assert_eq!(row(&file, 1), "A=1 B=10 C=PASS D=1");
    assert_has(&file, SHEET, r#"<c r="F2" s="0"/>"#);
}

#[test]
fn results_keep_clear_of_notes_and_merges_right_of_the_data() {
    let note = book(&data_with(["", &text_cell("F2", "note"), ""]));
    assert_eq!(Run::default().on(&note).columns, [6, 7]);
    let merged = book(&format!(r#"{}<mergeCells><mergeCell ref="C2:D3"/></mergeCells>"#, data()));
    let report = Run::default().on(&merged);
    assert_eq!(report.columns, [4, 5]);
    assert_has(&report.file, SHEET, "C2:D3");
}

#[test]
fn a_title_merged_across_the_page_is_not_in_the_way() {
    let input = book(&format!(r#"{}<mergeCells><mergeCell ref="A1:K1"/></mergeCells>"#, data()));
    let report = Run { header_row: 1, rows: vec![2], ..Run::default() }.on(&input);
    assert_eq!(report.columns, [2, 3]);
    assert_has(&report.file, SHEET, "A1:K1");
}

#[test]
fn a_heading_merged_across_a_whole_row_is_not_in_the_way() {
    let merges = r#"<mergeCells><mergeCell ref="A2:XFD2"/></mergeCells>"#;
    let report = Run { rows: vec![2], ..Run::default() }.on(&book(&(data() + merges)));
    assert_eq!(report.columns, [2, 3]);
    assert_has(&report.file, SHEET, "A2:XFD2");
}

#[test]
fn a_stray_cell_does_not_push_the_results_away() {
    for stray in ["BZ3", "XFD3"] {
        let input = book(&data_with(["", "", &text_cell(stray, "x")]));
        assert_eq!(
            row(&Run::default().on(&input).file, 2),
            format!("A=2 B=20 C=PASS D=2 {stray}=x").replace("3=", "=")
        );
    }
}

#[test]
fn a_full_sheet_is_refused() {
    let run = Run { data_columns: 0..=16_382, ..Run::default() };
    assert!(matches!(run.try_on(&book(&data())), Err(Error::TooLarge(_))));
}

#[test]
fn the_dimension_and_spans_do_not_contradict_the_new_cells() {
    let rows = data().replace(r#"<row r="2">"#, r#"<row r="2" spans="1:2">"#);
    let file = Run::default().on(&book(&format!(r#"<dimension ref="A1:B3"/>{rows}"#))).file;
    assert_has(&file, SHEET, r#"<dimension ref="A1:D3"/>"#);
    assert_has(&file, SHEET, r#"<row r="2">"#);
}

#[test]
fn a_wide_column_definition_is_split_and_the_results_are_not_hidden() {
    let cols = r#"<cols><col min="2" max="16384" width="5" hidden="1"/></cols>"#;
    let sheet = tree_of(&Run::default().on(&book(&format!("{cols}{}", data()))).file, SHEET);
    assert_eq!(listed(&sheet, "cols", "min"), ["2", "3", "4", "5"]);
    assert_eq!(listed(&sheet, "cols", "max"), ["2", "3", "4", "16384"]);
    assert_eq!(listed(&sheet, "cols", "hidden"), ["1", "", "", "1"]);
    // Excel stores 12 digits and their padding as 3254 / 256.
    assert_eq!(listed(&sheet, "cols", "width"), ["5", "12.7109375", "12.7109375", "5"]);
}

#[test]
fn a_row_grows_for_its_results_unless_the_user_fixed_its_height() {
    for (before, after) in [
        ("", r#" ht="29""#),
        (r#" ht="15" hidden="1""#, r#" hidden="1" ht="29""#),
        (r#" ht="45.5""#, r#" ht="45.5""#),
        (r#" ht="12" customHeight="1""#, r#" ht="12" customHeight="1""#),
    ] {
        let rows = data().replace(r#"<row r="2">"#, &format!(r#"<row r="2"{before}>"#));
        let mut patcher = Patcher::new(&open(&book(&rows)), in_memory).unwrap();
        let style = StyleId::default();
        let mut patch = patcher.extend_sheet(Run::default().extension(style)).unwrap();
        patch.write_row(1, &[Cell { value: Value::Number(5.0), style }; 2], Some(29.0)).unwrap();
        patcher.finish_sheet(patch, &[]).unwrap();
        assert_has(&written(patcher), SHEET, &format!(r#"<row r="2"{after}>"#));
    }
}

#[test]
fn a_header_that_the_user_has_is_not_repeated() {
    let file = Run::default().on(&book(&data_with([&text_cell("C1", "REMARKS"), "", ""]))).file;
    assert_eq!(row(&file, 0), "A=Axis B=Mass C=REMARKS D=Verdict E=Remarks (railsize)");
    let renamed = edited(&file, SHEET, "REMARKS", "Notes");
    assert!(row(&Run::reusing(&[3, 4]).on(&renamed).file, 0).ends_with("E=Remarks (railsize)"));
}

#[test]
fn a_second_run_replaces_its_columns_wherever_they_stand() {
    let old = |row| ["C", "D", "E"].map(|col| text_cell(&format!("{col}{row}"), col)).concat();
    let input = book(&data_with([&old(1), &old(2), &old(3)]));
    let run = Run { rows: vec![1], cleared: vec![2], verdict: "FAIL", ..Run::reusing(&[4, 2]) };
    let file = run.on(&input).file;
    assert_eq!(row(&file, 0), "A=Axis B=Mass C=Remarks D=D E=Verdict");
    assert_eq!(row(&file, 1), "A=1 B=10 C=1 D=D E=FAIL");
    assert_eq!(row(&file, 2), "A=2 B=20 D=D");
    assert_eq!(Run::reusing(&[2]).on(&input).columns, [2, 5]);
}

#[test]
fn a_merge_never_hides_a_verdict() {
    let merges =
        r#"<mergeCells count="2"><mergeCell ref="A2:A3"/><mergeCell ref="C2:C3"/></mergeCells>"#;
    let file = Run::reusing(&[2, 3]).on(&book(&format!("{}{merges}", data()))).file;
    assert_has(&file, SHEET, r#"<mergeCells count="1"><mergeCell ref="A2:A3"/></mergeCells>"#);
}

#[test]
fn a_shared_formula_never_loses_its_first_cell() {
    let first = r#"<c r="D2"><f t="shared" ref="D2:D3" si="0">A2</f><v>1</v></c>"#;
    let second = r#"<c r="D3"><f t="shared" si="0"/><v>2</v></c>"#;
    let input = book(&data_with(["", first, second]));
    let error = Run { rows: vec![1], ..Run::reusing(&[2, 3]) }.try_on(&input).err().unwrap();
    assert!(error.to_string().contains("D2:D3"), "{error}");
    assert!(!text_of(&Run::reusing(&[2, 3]).on(&input).file, SHEET).contains("shared"));
}

#[test]
fn earlier_links_are_replaced_and_the_users_stay() {
    let links = r#"<hyperlinks><hyperlink ref="A2" location="Axes!B2"/><hyperlink ref="C3" location="Old!A1"/></hyperlinks>"#;
    let run = Run { rows: vec![1], with_sheets: true, ..Run::reusing(&[2, 3]) };
    let sheet = tree_of(&run.on(&book(&format!("{}{links}", data()))).file, SHEET);
    assert_eq!(listed(&sheet, "hyperlinks", "ref"), ["A2", "C2"]);
    assert_eq!(listed(&sheet, "hyperlinks", "location"), ["Axes!B2", "'Results'!A1"]);
}

#[test]
fn a_filter_is_widened_with_its_criteria_and_its_name() {
    let filter = r#"<autoFilter ref="A1:B2"><filterColumn colId="1"/><sortState ref="A2:B2"><sortCondition ref="B2"/></sortState></autoFilter>"#;
    let file = Run::default().on(&book(&format!("{}{filter}", data()))).file;
    assert_has(&file, SHEET, &filter.replace("A1:B2", "A1:D3").replace("A2:B2", "A2:D2"));
    assert_has(&file, WORKBOOK, "'Axes'!$A$1:$D$3");
}

#[test]
fn a_filter_is_added_only_where_sorting_is_safe() {
    let filter = |run: Run, children: String| {
        open(&run.on(&book(&children)).file)
            .survey("Axes")
            .unwrap()
            .autofilter
            .map(|f| f.to_string())
    };
    assert_eq!(filter(Run::default(), data()).as_deref(), Some("A1:D3"));
    let units_row = Run { rows: vec![2], ..Run::default() };
    assert_eq!(filter(units_row, data()), None);
    assert_eq!(filter(Run::default(), data_with(["", &text_cell("D2", "note"), ""])), None);
    for obstacle in
        [r#"<mergeCells><mergeCell ref="A2:A3"/></mergeCells>"#, r#"<sheetProtection sheet="1"/>"#]
    {
        assert_eq!(filter(Run::default(), data() + obstacle), None);
    }
}

fn with_values(first: Value<'_>, second: Value<'_>) -> Vec<u8> {
    let mut patcher = Patcher::new(&open(&book(&data())), in_memory).unwrap();
    let style = StyleId::default();
    let mut patch = patcher.extend_sheet(Run::default().extension(style)).unwrap();
    patch.write_row(1, &[first, second].map(|value| Cell { value, style }), None).unwrap();
    patcher.finish_sheet(patch, &[]).unwrap();
    written(patcher)
}

#[test]
fn text_is_escaped_and_stays_text() {
    let file = with_values(Value::Text("=A1<&>\u{1}\r_x0041_\u{FFFF} "), Value::Text("007"));
    let escaped = "=A1&lt;&amp;&gt;_x0001__x000D__x005F_x0041__xFFFF_ ";
    assert_has(&file, SHEET, &format!(r#"<t xml:space="preserve">{escaped}</t>"#));
    assert_eq!(values(&file, "Axes")[&(1, 3)], Data::String("007".to_owned()));
}

#[test]
fn text_is_cut_to_what_a_cell_holds() {
    let file = with_values(Value::Text(&"𝄞".repeat(20_000)), Value::Empty);
    assert_eq!(values(&file, "Axes")[&(1, 2)].to_string().chars().count(), 32_767 / 2);
}

#[test]
fn numbers_have_excel_s_digits_and_are_never_infinite() {
    let file = with_values(Value::Number(f64::NAN), Value::Number(f64::NEG_INFINITY));
    assert_eq!(row(&file, 1), "A=1 B=10");
    let cells = values(&with_values(Value::Number(2.0 / 3.0), Value::Number(-3e200)), "Axes");
    assert_eq!(
        [&cells[&(1, 2)], &cells[&(1, 3)]],
        [&Data::Float(0.666_666_666_666_667), &Data::Float(-3e200)]
    );
}

#[test]
fn a_package_is_not_written_with_results_missing() {
    let package = open(&book(&data()));
    let cells = [Cell { value: Value::Empty, style: StyleId::default() }; 2];
    for (row, cells) in [(1, &cells[..]), (3, &cells[..1]), (1 << 20, &cells[..])] {
        let mut patcher = Patcher::new(&package, in_memory).unwrap();
        let mut patch = patcher.extend_sheet(Run::default().extension(StyleId::default())).unwrap();
        patch.clear_row(2).unwrap();
        assert!(patch.write_row(row, cells, None).is_err());
        assert!(patcher.finish_sheet(patch, &[]).is_err());
        assert!(patcher.write(std::io::Cursor::new(Vec::new())).is_err());
    }
}

#[test]
fn a_patch_can_be_filled_on_another_thread() {
    let package = open(&book(&data()));
    let mut patcher = std::thread::scope(|s| s.spawn(|| Patcher::new(&package, in_memory)).join())
        .unwrap()
        .unwrap();
    let style = StyleId::default();
    let mut patch = patcher.extend_sheet(Run::default().extension(style)).unwrap();
    let worker = std::thread::spawn(move || {
        patch.write_row(2, &[Cell { value: Value::Number(5.0), style }; 2], None).map(|()| patch)
    });
    let patch = worker.join().unwrap().unwrap();
    patcher.finish_sheet(patch, &[]).unwrap();
    assert_eq!(row(&written(patcher), 2), "A=2 B=20 C=5 D=5");
}

#[test]
fn sheets_out_of_order_or_in_another_encoding_are_declined() {
    let declared =
        format!(r#"<?xml version="1.0" encoding="ISO-8859-1"?>{}"#, text_of(&book(&data()), SHEET));
    let utf16: Vec<u8> = "\u{FEFF}<worksheet/>".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (input, reason) in [
        (book(r#"<sheetData><row r="2"/><row r="1"/></sheetData>"#), "rows out of order"),
        (book(&data_with(["", r#"<c r="A2"/>"#, ""])), "cells out of order"),
        (book(""), "no list of rows"),
        (book_at(WORKBOOK, SHEET, &declared), "not in UTF-8"),
        (with_part(&book(""), SHEET, utf16), "UTF-16"),
    ] {
        let error = Run::default().try_on(&input).err().unwrap();
        assert!(matches!(&error, Error::Unsupported(text) if text.contains(reason)), "{error}");
    }
}
