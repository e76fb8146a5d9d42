//! Formatting that changes what a cell or a sheet means.

use rust_xlsxwriter::FormatScript;

use super::*;

#[test]
fn shared_strings_keep_their_struck_and_raised_parts() {
    let (plain, struck) = (Style::new().set_bold(), Style::new().set_font_strikethrough());
    let raised = Style::new().set_font_script(FormatScript::Superscript);
    let read = read(xlsx_with(&[("Axes", &format!("{HEAD},Fx,Fy,Fz,fw\n{GOOD}"))], |sheet| {
        sheet.write_rich_string(1, 7, &[(&struck, "40"), (&plain, " 60")]).unwrap();
        sheet.write_rich_string(1, 8, &[(&plain, "10"), (&raised, "3")]).unwrap();
        // The first run has no font of its own, so the cell's holds.
        sheet
            .write_rich_string_with_format(1, 9, &[(&Style::new(), "5"), (&plain, "7")], &struck)
            .unwrap();
        sheet.write_with_format(1, 10, 3, &struck).unwrap();
    }));
    let row = read.only();
    assert_eq!((row.axis.loads.forces[0].n, row.axis.fw), ([60.0, 1000.0, 7.0], None));
    assert_eq!(codes(&row.remarks), ["struck-text@H2", "struck-text@J2", "struck-text@K2"]);
}

#[test]
fn ods_has_struck_text_raised_digits_and_hidden_sheets_too() {
    let cell =
        |text| format!("<t:table-cell o:value-type=\"string\"><x:p>{text}</x:p></t:table-cell>");
    let row = |cells: &[&str]| {
        format!(
            "<t:table-row>{}</t:table-row>",
            cells.iter().map(|text| cell(text.to_string())).collect::<String>()
        )
    };
    let rows = row(&["Guide", "Mass", "Fz"])
        + &row(&[
            "HGH20CA",
            r#"<x:span x:style-name="S">40</x:span>60"#,
            r#"10<x:span x:style-name="R">3</x:span>"#,
        ])
        + &row(&["HGH20CA", "5", "5"])
            .replace("<t:table-cell ", r#"<t:table-cell t:style-name="S" "#);
    let content = format!(
        r#"<o:document-content><s:style s:name="S"><s:text-properties s:text-line-through-style="solid"/></s:style>
        <s:style s:name="R"><s:text-properties s:text-position="super 58%"/></s:style>
        <s:style s:name="H"><s:table-properties t:display="false"/></s:style>
        <t:table t:name="New">{rows}</t:table><t:table t:name="Old" t:style-name="H">{rows}</t:table></o:document-content>"#
    );
    let read = read(zipped(&[("META-INF/manifest.xml", "<manifest/>"), ("content.xml", &content)]));
    let loads = &read.only().axis.loads;
    assert_eq!((loads.masses[0].kg, loads.forces[0].n[2]), (60.0, 1000.0));
    assert_eq!(
        [codes(&read.only().remarks), read.warnings()],
        [["struck-text@B2"], ["hidden-sheet@"]]
    );
}

#[test]
fn a_workbook_whose_only_axes_are_hidden_names_the_sheet() {
    let mut book = rust_xlsxwriter::Workbook::new();
    book.add_worksheet();
    fill(
        book.add_worksheet().set_name("Old").unwrap().set_hidden(true),
        (0, 0),
        &format!("{HEAD}\n{GOOD}"),
    );
    assert_eq!(refusal(book.save_to_buffer().unwrap()), Error::HiddenAxes { sheet: "Old".into() });
}
