//! Grafting and removing sheets, styles, and the seal.

use std::io::Cursor;

use calamine::{Data, Reader, SheetVisible, Xlsx};
use rust_xlsxwriter::{Format, Workbook};

use super::fixture::*;
use crate::xlsx::xml::Element;
use crate::xlsx::*;

const GRAFTED: &str = "xl/worksheets/sheet2.xml";

fn report() -> Vec<u8> {
    Run { with_sheets: true, ..Run::default() }.on(&book(&data())).file
}

fn without(file: &[u8], sheets: &[&str]) -> Vec<u8> {
    let mut patcher = Patcher::new(&open(file), in_memory).unwrap();
    patcher.remove_sheets(&sheets.iter().map(|&name| name.to_owned()).collect::<Vec<_>>()).unwrap();
    written(patcher)
}

fn entry<'a>(styles: &'a Element, list: &str, index: Option<u32>) -> &'a Element {
    styles.items(list).nth(index.unwrap() as usize).unwrap()
}

#[test]
fn grafted_sheets_come_last_with_their_values_formulas_and_state() {
    let file = report();
    assert_eq!(open(&file).sheet_names(), ["Axes", "Results", "It's hidden"]);
    for sheet in OUR_SHEETS {
        assert_eq!(values(&file, sheet), values(&donor(), sheet));
    }
    assert_eq!(values(&file, "Results")[&(2, 0)], Data::Float(41.0));
    assert_has(&file, GRAFTED, "<f>A2*2</f>");
    assert!(!text_of(&file, GRAFTED).contains("tabSelected"));
    assert_eq!(
        Xlsx::new(Cursor::new(&file)).unwrap().sheets_metadata()[2].visible,
        SheetVisible::Hidden
    );
}

#[test]
fn grafted_sheets_keep_their_charts_links_and_print_settings() {
    let file = report();
    assert_eq!(text_of(&file, "xl/charts/chart1.xml"), text_of(&donor(), "xl/charts/chart1.xml"));
    assert_has(&file, "xl/worksheets/_rels/sheet2.xml.rels", "https://example.com/?a=1&amp;b=2");
    assert_has(&file, WORKBOOK, r#"name="_xlnm.Print_Area" localSheetId="1">Results!$A$1:$J$10<"#);
    assert_has(&file, WORKBOOK, r#"name="_xlnm.Print_Titles" localSheetId="1">"#);
}

#[test]
fn grafted_cells_rows_columns_and_rules_keep_their_looks() {
    let file = report();
    let (sheet, styles) = (tree_of(&file, GRAFTED), tree_of(&file, STYLES));
    let rows: Vec<_> = sheet.items("sheetData").collect();
    let hours = rows[1].child("c").unwrap().number("s");
    assert_eq!(rows.last().unwrap().number("s"), hours);
    assert_eq!(sheet.items("cols").next().unwrap().number("style"), hours);

    let format = entry(&styles, "cellXfs", hours);
    let fill = entry(&styles, "fills", format.number("fillId"));
    assert_eq!(listed(fill, "patternFill", "rgb")[0], "FF00AA11");
    let code = |id| {
        styles
            .items("numFmts")
            .find(|n| n.number("numFmtId") == id)
            .unwrap()
            .get("formatCode")
            .unwrap()
    };
    assert_eq!(code(format.number("numFmtId")), "#,##0 \"h\"");
    let rule = entry(
        &styles,
        "dxfs",
        sheet.items("conditionalFormatting").next().unwrap().number("dxfId"),
    );
    assert_eq!(code(rule.child("numFmt").unwrap().number("numFmtId")), "0.000 \"kN\"");
}

#[test]
fn a_sheet_of_the_users_is_never_replaced_by_a_graft() {
    let input = edited(&book(&data()), WORKBOOK, "Axes", "RESULTS");
    let error = Patcher::new(&open(&input), in_memory).unwrap().graft(donor()).unwrap_err();
    assert!(error.to_string().contains("\"Results\" is taken"), "{error}");
}

#[test]
fn removed_sheets_leave_nothing_behind() {
    let file = without(&report(), &OUR_SHEETS);
    let mut expected = parts_of(&book(&data()));
    expected.extend([STYLES, "xl/sharedStrings.xml"].map(|name| (name.to_owned(), Vec::new())));
    assert!(parts_of(&file).keys().eq(expected.keys()), "{:?}", parts_of(&file).keys());
    assert!(!text_of(&file, "[Content_Types].xml").contains("chart"));
    assert_eq!(
        listed(&tree_of(&file, WORKBOOK), "definedNames", "name"),
        ["_xlnm._FilterDatabase", "Longest"]
    );
    assert_has(&file, WORKBOOK, ">#REF!$A$3<");
}

#[test]
fn a_part_that_another_sheet_uses_is_not_removed() {
    let shared = links(&[("chart", "../charts/chart1.xml")]);
    let input = with_part(&report(), "xl/worksheets/_rels/sheet1.xml.rels", shared);
    let parts = parts_of(&without(&input, &OUR_SHEETS));
    assert!(
        parts.contains_key("xl/charts/chart1.xml")
            && !parts.contains_key("xl/drawings/drawing1.xml")
    );
}

fn three_sheets(active: usize) -> Vec<u8> {
    let mut workbook = Workbook::new();
    for (index, name) in ["Hidden", "Sum", "NetSum"].into_iter().enumerate() {
        let sheet = workbook.add_worksheet().set_name(name).unwrap();
        sheet.set_hidden(index == 0).set_print_area(0, 0, 1, 1).unwrap();
        if index == active {
            sheet.set_active(true);
        }
    }
    workbook.save_to_buffer().unwrap()
}

#[test]
fn later_sheets_keep_their_names_and_a_visible_tab_is_open() {
    for active in [1, 2] {
        let file = without(&three_sheets(active), &["Sum"]);
        assert_has(&file, WORKBOOK, r#"localSheetId="1">NetSum!$A$1:$B$2<"#);
        assert_has(&file, WORKBOOK, r#"activeTab="1""#);
    }
}

#[test]
fn the_last_visible_sheet_cannot_go() {
    let mut patcher = Patcher::new(&open(&three_sheets(1)), in_memory).unwrap();
    patcher.remove_sheets(&["Sum".to_owned(), "NetSum".to_owned()]).unwrap();
    assert!(matches!(patcher.write(Cursor::new(Vec::new())), Err(Error::Unsupported(_))));
}

#[test]
fn the_calculation_chain_goes_only_when_it_would_be_wrong() {
    let with_chain = |file: &[u8], sheet_id: u32| {
        let link = format!(
            r#"<Relationship Id="c" Type="{}/calcChain" Target="calcChain.xml"/></Rel"#,
            relationships::NAMESPACE
        );
        let file = edited(file, "xl/_rels/workbook.xml.rels", "</Rel", &link);
        with_part(
            &file,
            "xl/calcChain.xml",
            format!(r#"<calcChain><c r="C2" i="{sheet_id}"/></calcChain>"#),
        )
    };
    let has_chain = |file: &[u8]| parts_of(file).contains_key("xl/calcChain.xml");
    assert!(has_chain(&without(&with_chain(&report(), 1), &OUR_SHEETS)));
    assert!(!has_chain(&without(&with_chain(&report(), 2), &OUR_SHEETS)));
    let formula = with_chain(&book(&data_with(["", r#"<c r="C2"><f>A2</f><v>1</v></c>"#, ""])), 1);
    assert!(has_chain(&Run::default().on(&formula).file));
    assert!(!has_chain(&Run::reusing(&[2, 3]).on(&formula).file));
}

#[test]
fn equal_formats_share_one_style() {
    let mut patcher = Patcher::new(&open(&book(&data())), in_memory).unwrap();
    let (bold, italic) = (Format::new().set_bold(), Format::new().set_italic());
    let mut styles = |formats: &[Format]| patcher.styles(&Palette::of(formats).unwrap()).unwrap();
    let first = styles(&[bold.clone(), Format::new(), italic.clone(), bold.clone()]);
    assert_eq!(first, [1, 0, 2, 1].map(StyleId));
    assert_eq!(styles(&[italic, bold]), [2, 1].map(StyleId));
}

#[test]
fn our_number_formats_and_fills_come_after_the_users_and_the_reserved_ones() {
    let styles = format!(
        r#"<x:styleSheet xmlns:x="{}"><x:numFmts><x:numFmt numFmtId="170" formatCode="0.0"/></x:numFmts><x:fills/><x:dxfs><x:dxf><x:numFmt numFmtId="180" formatCode="0"/></x:dxf></x:dxfs></x:styleSheet>"#,
        package::MAIN_NAMESPACE
    );
    let input = with_part(
        &written(Patcher::new(&open(&book(&data())), in_memory).unwrap()),
        STYLES,
        styles,
    );
    let mut styles = tree_of(&Run::default().on(&input).file, STYLES);
    assert_eq!(listed(&styles, "numFmts", "numFmtId"), ["170", "181"]);
    assert_eq!(listed(&styles, "cellXfs", "fillId"), ["0", "0", "2"]);
    let lists: Vec<_> = styles.elements().map(Element::local_name).collect();
    assert_eq!(lists.join(" "), "numFmts fonts fills borders cellStyleXfs cellXfs cellStyles dxfs");
    styles.visit(&mut |element| assert_eq!(element.prefix(), "x:"));
}

#[test]
fn the_seal_tells_our_file_from_an_edited_one() {
    let file = report();
    assert_eq!(seal_state(std::io::Cursor::new(&file)), Seal::Intact);
    assert_eq!(seal_state(std::io::Cursor::new(&zip_of(&parts_of(&file)))), Seal::Edited);
    assert_eq!(seal_state(std::io::Cursor::new(b"not a zip")), Seal::Edited);

    // A tool that changes a part and keeps the comment.
    let mut zip = zip::ZipWriter::new_append(Cursor::new(file.clone())).unwrap();
    zip.start_file("note.txt", zip::write::SimpleFileOptions::default()).unwrap();
    assert!(!zip.get_raw_comment().is_empty());
    assert_eq!(seal_state(std::io::Cursor::new(zip.finish().unwrap().get_ref())), Seal::Edited);

    let mut patcher = Patcher::new(&open(&file), in_memory).unwrap();
    patcher.leave_unsealed();
    assert_eq!(seal_state(std::io::Cursor::new(&written(patcher))), Seal::Edited);
}
