use std::collections::BTreeMap;
use std::io::{Cursor, Read};

use super::reference::reference;
use super::sheets::axis_fields;
use super::template;
use crate::input::column;
use crate::input::header;
use crate::report::tests::assert_current;

fn parts(workbook: &[u8]) -> BTreeMap<String, Vec<u8>> {
    let mut archive = zip::ZipArchive::new(Cursor::new(workbook)).unwrap();
    let part = |index| {
        let mut file = archive.by_index(index).unwrap();
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes).unwrap();
        (file.name().unwrap().to_string(), bytes)
    };
    let count = zip::ZipArchive::new(Cursor::new(workbook)).unwrap().len();
    (0..count).map(part).collect()
}

#[test]
fn the_committed_template_is_current() {
    assert_current("templates/axes.xlsx", &template().unwrap(), |a, b| parts(a) == parts(b));
}

#[test]
fn the_column_reference_is_current() {
    assert_current("docs/columns.md", reference().as_bytes(), |a, b| a == b);
}

#[test]
fn the_template_has_the_same_bytes_every_time() {
    assert!(template().unwrap() == template().unwrap());
}

#[test]
fn a_second_mass_and_force_follow_the_first() {
    let headers: Vec<String> = axis_fields().into_iter().map(header).collect();
    let headers = headers.join(", ");
    assert!(headers.contains("Force share (%), Mass 2 (kg), CG 2 X (mm)"), "{headers}");
    assert!(
        headers.contains("Force 2 at Z (mm), Force 2 acts, Force 2 share (%), Roll moment"),
        "{headers}"
    );
}

#[test]
fn every_column_of_every_sheet_has_a_help_text() {
    let parts = parts(&template().unwrap());
    for (sheet, name) in [(1, "Axes"), (3, "Cycle"), (4, "Catalog")] {
        let xml = std::str::from_utf8(&parts[&format!("xl/worksheets/sheet{sheet}.xml")]).unwrap();
        let headers = xml.split("</row>").next().unwrap().matches("<c ").count();
        let rules = xml.split("<dataValidation ").skip(1);
        let helps = rules.filter(|rule| rule.contains(" prompt=") && rule.contains("1048576\""));
        assert_eq!(helps.count(), headers, "{name}");
    }
}

#[test]
fn the_examples_leave_nothing_in_folded_columns() {
    use calamine::{DataType, Reader, Xlsx};
    let mut workbook = Xlsx::new(Cursor::new(template().unwrap())).unwrap();
    let cells = workbook.worksheet_range("Axes").unwrap();
    assert_eq!(cells.height(), 3);
    for row in cells.rows().skip(1) {
        for (cell, field) in row.iter().zip(axis_fields()) {
            assert!(cell.is_empty() || column(field).common, "{field}");
        }
    }
}
