//! Whole workbooks, compared part by part before and after.

use std::path::Path;

use rust_xlsxwriter::{
    Chart, ChartType, ConditionalFormatDataBar, DataValidation, DocProperties, Format, Note,
    Sparkline, Table, Workbook,
};

use super::fixture::*;
use crate::xlsx::archive::part_key;
use crate::xlsx::relationships::path_for;
use crate::xlsx::xml::Element;
use crate::xlsx::*;

/// A workbook with many features, and data in A3:C6 of the sheet Axes.
pub(super) fn rich_workbook() -> Vec<u8> {
    let mut workbook = Workbook::new();
    workbook.set_properties(&DocProperties::new().set_custom_property("Project", "Line 4"));
    let kilograms = Format::new().set_num_format("0.0 \"kg\"").set_font_color(0x0000FF);
    let sheet = workbook.add_worksheet().set_name("Axes").unwrap();
    sheet.merge_range(0, 0, 0, 4, "Machine", &Format::new().set_bold()).unwrap();
    for row in 3..6 {
        sheet.write(row, 0, "X").unwrap().write_with_format(row, 1, row, &kilograms).unwrap();
        sheet.write_formula(row, 2, format!("=B{}*factor", row + 1).as_str()).unwrap();
    }
    sheet.add_table(2, 0, 5, 2, &Table::new()).unwrap();
    sheet.set_row_hidden(4).unwrap().group_rows(4, 5).unwrap().set_freeze_panes(3, 1).unwrap();
    sheet.set_column_width(0, 30).unwrap().set_landscape().set_header("&CLine 4");
    sheet.insert_note(3, 0, &Note::new("checked")).unwrap();
    sheet.write_url(8, 0, "https://example.com").unwrap();
    sheet.add_conditional_format(3, 1, 5, 1, &ConditionalFormatDataBar::new()).unwrap();
    let choice = DataValidation::new().allow_list_strings(&["X", "Y"]).unwrap();
    sheet.add_data_validation(3, 0, 5, 0, &choice).unwrap();
    sheet.add_sparkline(7, 1, &Sparkline::new().set_range(("Axes", 3, 1, 5, 1))).unwrap();
    let mut chart = Chart::new(ChartType::Line);
    chart.add_series().set_values(("Axes", 3, 1, 5, 1));
    sheet.insert_chart(10, 0, &chart).unwrap();
    workbook.add_chartsheet().insert_chart(0, 0, &chart).unwrap();
    workbook.add_worksheet().set_name("Summary").unwrap().protect().write(0, 0, 1.5).unwrap();
    workbook.define_name("factor", "=Summary!$A$1").unwrap();
    workbook.save_to_buffer().unwrap()
}

pub(super) fn rich_run() -> Run {
    Run {
        header_row: 2,
        data_columns: 0..=2,
        rows: vec![3, 4, 5],
        with_sheets: true,
        ..Run::default()
    }
}

/// Whether everything in `old` is in `new`, but for the attributes that describe an extent.
fn is_kept(old: &Element, new: &Element) -> bool {
    let may_change = |key: &str| match old.local_name() {
        "dimension" | "table" | "autoFilter" | "sortState" => key == "ref",
        "row" => key == "spans" || (key == "ht" && !old.flag("customHeight")),
        "col" => key == "min" || key == "max",
        _ => key == "count",
    };
    let is_filter_name = old.get("name").is_some_and(|name| name == "_xlnm._FilterDatabase");
    let mut candidates = new.elements();
    old.local_name() == new.local_name()
        && old.attributes().all(|(key, value)| may_change(key) || new.get(key) == Some(value))
        && (is_filter_name || old.text().trim() == new.text().trim())
        && old.elements().all(|child| candidates.any(|candidate| is_kept(child, candidate)))
}

/// The parts that differ. Only those that a run must touch may, and with `strictly` only by adding.
fn changed_parts(input: &[u8], output: &[u8], run: &Run, strictly: bool) -> Vec<String> {
    let package = open(input);
    let contents = &package.0;
    let sheet = package.sheet_part(&run.sheet).unwrap();
    let mut touched = vec![sheet.to_owned(), package::CONTENT_TYPES.to_owned()];
    touched.extend([contents.workbook_part.clone(), path_for(&contents.workbook_part)]);
    touched.extend(contents.links.find(&contents.archive, "styles").map(|link| link.part));
    let strings = contents.links.find(&contents.archive, "sharedStrings").map(|link| link.part);
    touched.extend(strings.filter(|part| tree_of(input, part).elements().next().is_none()));
    touched.extend(tables::read(&package, sheet).unwrap().into_iter().map(|table| table.part));

    let after = parts_of(output);
    let mut changed = Vec::new();
    for (name, old) in parts_of(input).into_iter().filter(|(name, old)| after[name] != *old) {
        assert!(touched.iter().any(|part| part_key(part) == part_key(&name)), "{name} changed");
        let [old, new] = [&old, &after[&name]].map(|xml| Element::parse(xml, &name).unwrap());
        assert!(!strictly || is_kept(&old, &new), "{name} lost something");
        changed.push(name);
    }
    let (old, new) = (values(input, &run.sheet), values(output, &run.sheet));
    assert!(old.iter().all(|(place, value)| new.get(place) == Some(value)));
    assert!(new.len() >= old.len() + HEADERS.len() * (run.rows.len() + 1));
    changed
}

#[test]
fn a_workbook_full_of_features_comes_back_whole() {
    let input = rich_workbook();
    let changed = changed_parts(&input, &rich_run().on(&input).file, &rich_run(), true);
    let links = "xl/_rels/workbook.xml.rels";
    assert_eq!(changed, [package::CONTENT_TYPES, links, STYLES, TABLE, WORKBOOK, SHEET]);
}

#[test]
fn the_formatted_workbooks_come_back_whole() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases/workbooks");
    let run = Run { data_columns: 0..=30, ..rich_run() };
    for (name, widened) in [("formatted-table.xlsx", TABLE), ("formatted-filter.xlsx", SHEET)] {
        let input = std::fs::read(folder.join(name)).unwrap();
        let file = run.on(&input).file;
        assert!(changed_parts(&input, &file, &run, true).iter().any(|part| part == widened));
        assert_has(&file, widened, r#"<autoFilter ref="A3:AG6""#);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn every_public_workbook_is_patched_or_declined_with_a_reason() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/workbooks");
    let mut declined = Vec::new();
    for path in std::fs::read_dir(folder.join("public")).unwrap().map(|entry| entry.unwrap().path())
    {
        if path.extension().is_none_or(|extension| extension != "xlsx" && extension != "xlsm") {
            continue;
        }
        let name = path.file_name().unwrap().to_string_lossy().into_owned();
        let input = std::fs::read(&path).unwrap();
        let package = Package::open(input.clone().into()).ok().filter(|p| p.patchable().is_ok());
        let Some(package) = package else {
            declined.push(name);
            continue;
        };
        for sheet in package.sheet_names() {
            let survey = package.survey(&sheet).unwrap();
            if survey.patchable().is_err() {
                continue;
            }
            eprintln!("{name}, sheet {sheet}");
            let cells = survey.extent.unwrap_or(Range::cell(0, 0));
            let run = Run {
                sheet,
                header_row: cells.first_row,
                data_columns: cells.first_col
                    ..=survey.value_columns().last().unwrap_or(cells.first_col),
                rows: (cells.first_row + 1..=cells.last_row).take(20).collect(),
                with_sheets: true,
                ..Run::default()
            };
            let file = run.on(&input).file;
            changed_parts(&input, &file, &run, false);
            assert_eq!(open(&file).is_macro_enabled(), name.ends_with(".xlsm"));
        }
    }
    declined.sort();
    assert_eq!(declined, ["pass_protected.xlsx", "strict_iso_paths.xlsx"]);
}
