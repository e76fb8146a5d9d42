//! The rules whose breach makes Excel offer to repair a file.

use std::collections::BTreeSet;

use super::fixture::{listed, open, parts_of, values};
use crate::xlsx::layout::WORKSHEET_ORDER;
use crate::xlsx::package::CONTENT_TYPES;
use crate::xlsx::relationships::Relationships;
use crate::xlsx::text::unescape_codes;
use crate::xlsx::xml::Element;
use crate::xlsx::{Package, Range, tables};

#[track_caller]
fn assert_unique(what: &str, items: Vec<String>) {
    let distinct: BTreeSet<_> = items.iter().map(|item| item.to_lowercase()).collect();
    assert_eq!(distinct.len(), items.len(), "{what}: {items:?}");
}

pub(super) fn assert_sound(file: &[u8]) {
    let package = open(file);
    package.patchable().unwrap();
    let contents = &package.0;
    let archive = &contents.archive;
    for name in parts_of(file).keys().filter(|name| !name.ends_with('/')) {
        assert!(
            name == CONTENT_TYPES || package.content_type(name).is_some(),
            "{name} has no content type"
        );
        let links = Relationships::read(archive, name).unwrap();
        assert_unique(name, links.root.elements().map(|l| l.get("Id").unwrap().into()).collect());
        for link in links.internal(archive).iter().filter(|link| link.kind != "hyperlink") {
            assert!(archive.entry(&link.part).is_some(), "{name} links to {}", link.part);
        }
    }
    let types = contents.content_types.as_ref().unwrap();
    let declared = types.elements().filter_map(|entry| Some(entry.get("PartName")?.into_owned()));
    assert_unique("content types", declared.collect());

    let workbook = &contents.workbook;
    assert_unique("sheet names", listed(workbook, "sheets", "name"));
    assert_unique("sheet ids", listed(workbook, "sheets", "sheetId"));
    let scoped = |name: &Element| format!("{:?}{:?}", name.get("name"), name.get("localSheetId"));
    assert_unique("defined names", workbook.items("definedNames").map(scoped).collect());
    let count = Some(contents.sheets.len() as u32);
    assert!(workbook.items("definedNames").all(|name| name.number("localSheetId") < count));
    assert!(workbook.items("bookViews").all(|view| view.number("activeTab") < count));

    let styles = contents.links.find(archive, "styles");
    let styles = styles.map(|link| archive.document(&link.part).unwrap()).unwrap_or_default();
    let length = |list| Some(styles.items(list).count() as u32);
    for format in styles.items("cellXfs") {
        for (key, list) in [("fontId", "fonts"), ("fillId", "fills"), ("borderId", "borders")] {
            assert!(format.number(key) < length(list), "{key} of {format:?}");
        }
    }
    for sheet in &contents.sheets {
        if let Some(link) = sheet.link.as_ref().filter(|link| link.kind == "worksheet") {
            let mut root = archive.document(&link.part).unwrap();
            root.visit(&mut |element| {
                assert!(element.number("dxfId") < length("dxfs"));
                if element.local_name() == "c" {
                    assert!(element.number("s") < length("cellXfs"));
                }
            });
            assert_sheet_sound(file, &package, &sheet.name, &root);
        }
    }
}

fn assert_sheet_sound(file: &[u8], package: &Package, name: &str, root: &Element) {
    let survey = package.survey(name).unwrap();
    survey.patchable().unwrap();
    let rank = |child: &Element| WORKSHEET_ORDER.iter().position(|&n| n == child.local_name());
    assert!(root.elements().map(|child| rank(child).unwrap_or(usize::MAX)).is_sorted(), "{name}");
    let spans: Vec<_> = root.items("cols").map(|c| (c.number("min"), c.number("max"))).collect();
    assert!(spans.is_sorted_by(|a, b| a.1 < b.0), "{spans:?}");
    assert_unique("links", listed(root, "hyperlinks", "ref"));

    let tables = tables::read(package, package.sheet_part(name).unwrap()).unwrap();
    let mut blocks: Vec<Range> = survey.merges.iter().copied().chain(survey.autofilter).collect();
    for table in &tables {
        assert!(!blocks.iter().any(|block| block.overlaps(table.range)), "{}", table.range);
        blocks.push(table.range);
        assert_eq!(table.columns().last().unwrap().0, table.range.last_col);
        assert_unique("table columns", listed(&table.root, "tableColumns", "name"));
        assert_unique("table column ids", listed(&table.root, "tableColumns", "id"));
        let Some(row) = table.header_row() else { continue };
        let cells = values(file, name);
        for (col, header) in table.columns() {
            assert_eq!(unescape_codes(&cells[&(row, col)].to_string()), header);
        }
    }
}
