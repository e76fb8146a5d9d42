//! Packages to patch, a whole run over one, and ways to look at the result.

use std::collections::BTreeMap;
use std::io::{Cursor, Read, Write};

use calamine::{Data, Reader, Xlsx};
use rust_xlsxwriter::{
    Chart, ChartType, ConditionalFormatCell, ConditionalFormatCellRule, Format, Formula, Url,
    Workbook,
};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::soundness::assert_sound;
use crate::xlsx::package::MAIN_NAMESPACE;
use crate::xlsx::relationships::NAMESPACE;
use crate::xlsx::xml::Element;
use crate::xlsx::*;

pub(super) const SHEET: &str = "xl/worksheets/sheet1.xml";
pub(super) const TABLE: &str = "xl/tables/table1.xml";
pub(super) const WORKBOOK: &str = "xl/workbook.xml";
pub(super) const STYLES: &str = "xl/styles.xml";
pub(super) const HEADERS: [&str; 2] = ["Verdict", "Remarks"];
pub(super) const OUR_SHEETS: [&str; 2] = ["Results", "It's hidden"];

pub(super) type PartMap = BTreeMap<String, Vec<u8>>;

pub(super) fn zip_of(parts: &PartMap) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        zip.start_file(name, SimpleFileOptions::default()).unwrap();
        zip.write_all(content).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

pub(super) fn parts_of(file: &[u8]) -> PartMap {
    let mut zip = ZipArchive::new(Cursor::new(file)).unwrap();
    let mut parts = PartMap::new();
    for index in 0..zip.len() {
        let mut part = zip.by_index(index).unwrap();
        let mut content = Vec::new();
        part.read_to_end(&mut content).unwrap();
        parts.insert(part.name().unwrap().into_owned(), content);
    }
    parts
}

pub(super) fn text_of(file: &[u8], part: &str) -> String {
    String::from_utf8(parts_of(file).remove(part).expect(part)).unwrap()
}

pub(super) fn tree_of(file: &[u8], part: &str) -> Element {
    Element::parse(text_of(file, part).as_bytes(), part).unwrap()
}

/// One attribute of each element in a list.
pub(super) fn listed(root: &Element, list: &str, key: &str) -> Vec<String> {
    root.items(list).map(|item| item.get(key).unwrap_or_default().into_owned()).collect()
}

#[track_caller]
pub(super) fn assert_has(file: &[u8], part: &str, xml: &str) {
    let text = text_of(file, part);
    assert!(text.contains(xml), "{xml} is not in {text}");
}

/// The file after someone replaced `old` in one part.
#[track_caller]
pub(super) fn edited(file: &[u8], part: &str, old: &str, new: &str) -> Vec<u8> {
    assert_has(file, part, old);
    with_part(file, part, text_of(file, part).replace(old, new))
}

pub(super) fn with_part(file: &[u8], part: &str, content: impl Into<Vec<u8>>) -> Vec<u8> {
    let mut parts = parts_of(file);
    parts.insert(part.to_owned(), content.into());
    zip_of(&parts)
}

pub(super) fn links(links: &[(&str, &str)]) -> String {
    let link = |(number, (kind, target)): (usize, &(&str, &str))| {
        format!(r#"<Relationship Id="rId{number}" Type="{NAMESPACE}/{kind}" Target="{target}"/>"#)
    };
    format!(
        r#"<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{}</Relationships>"#,
        (1..).zip(links).map(link).collect::<String>()
    )
}

/// The least that is a workbook: one sheet named Axes, with no styles and no shared strings.
pub(super) fn book_at(workbook: &str, sheet: &str, sheet_xml: &str) -> Vec<u8> {
    let stem = "application/vnd.openxmlformats";
    let types = format!(
        r#"<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"><Default Extension="rels" ContentType="{stem}-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/><Override PartName="/{workbook}" ContentType="{stem}-officedocument.spreadsheetml.sheet.main+xml"/><Override PartName="/{sheet}" ContentType="{stem}-officedocument.spreadsheetml.worksheet+xml"/></Types>"#
    );
    let list = format!(
        r#"<workbook xmlns="{MAIN_NAMESPACE}" xmlns:r="{NAMESPACE}"><sheets><sheet name="Axes" sheetId="1" r:id="rId1"/></sheets></workbook>"#
    );
    let parts = [
        ("[Content_Types].xml", types),
        ("_rels/.rels", links(&[("officeDocument", workbook)])),
        (workbook, list),
        (&relationships::path_for(workbook), links(&[("worksheet", &format!("/{sheet}"))])),
        (sheet, sheet_xml.to_owned()),
    ];
    zip_of(&parts.into_iter().map(|(name, xml)| (name.to_owned(), xml.into_bytes())).collect())
}

/// A workbook whose sheet has these children.
pub(super) fn book(children: &str) -> Vec<u8> {
    book_at(
        WORKBOOK,
        SHEET,
        &format!(r#"<worksheet xmlns="{MAIN_NAMESPACE}">{children}</worksheet>"#),
    )
}

pub(super) fn text_cell(name: &str, text: &str) -> String {
    format!(r#"<c r="{name}" t="inlineStr"><is><t>{text}</t></is></c>"#)
}

/// A header and two rows in columns A and B, with more cells at the end of each of the three.
pub(super) fn data_with(more: [&str; 3]) -> String {
    let (axis, mass) = (text_cell("A1", "Axis"), text_cell("B1", "Mass"));
    let [first, second, third] = more;
    format!(
        r#"<sheetData><row r="1">{axis}{mass}{first}</row><row r="2"><c r="A2"><v>1</v></c><c r="B2"><v>10</v></c>{second}</row><row r="3"><c r="A3"><v>2</v></c><c r="B3"><v>20</v></c>{third}</row></sheetData>"#
    )
}

pub(super) fn data() -> String {
    data_with([""; 3])
}

/// Two sheets with all that a report's sheets have.
pub(super) fn donor() -> Vec<u8> {
    let mut workbook = Workbook::new();
    let hours = Format::new().set_num_format("#,##0 \"h\"").set_background_color(0x00AA11);
    let sheet = workbook.add_worksheet().set_name(OUR_SHEETS[0]).unwrap();
    sheet.write_with_format(0, 0, "Life <&>", &Format::new().set_bold()).unwrap();
    sheet.write_with_format(1, 0, 20.5, &hours).unwrap();
    sheet.write_formula(2, 0, Formula::new("=A2*2").set_result("41")).unwrap();
    sheet.write_url(3, 0, Url::new("internal:'Results'!A1")).unwrap();
    sheet.write_url(4, 0, Url::new("https://example.com/?a=1&b=2")).unwrap();
    sheet.set_column_format(3, &hours).unwrap().set_row_format(6, &hours).unwrap();
    let warning = Format::new().set_font_color(0x123456).set_num_format("0.000 \"kN\"");
    let rule = ConditionalFormatCellRule::LessThan(30);
    let rule = ConditionalFormatCell::new().set_rule(rule).set_format(warning);
    sheet.add_conditional_format(1, 0, 2, 0, &rule).unwrap();
    sheet.autofilter(0, 0, 2, 0).unwrap().set_print_area(0, 0, 9, 9).unwrap();
    sheet.set_repeat_rows(0, 0).unwrap();
    let mut chart = Chart::new(ChartType::Column);
    chart.add_series().set_values((OUR_SHEETS[0], 1, 0, 2, 0));
    sheet.insert_chart(1, 2, &chart).unwrap();
    let hidden = workbook.add_worksheet_with_constant_memory().unwrap();
    hidden.set_name(OUR_SHEETS[1]).unwrap().set_hidden(true).write(0, 0, " inline ").unwrap();
    workbook.define_name("Longest", "=Results!$A$3").unwrap();
    workbook.save_to_buffer().unwrap()
}

/// What a caller does to a workbook. Unless told otherwise, it fits [`data`].
#[derive(Clone)]
pub(super) struct Run {
    pub(super) sheet: String,
    pub(super) header_row: u32,
    pub(super) data_columns: std::ops::RangeInclusive<u32>,
    pub(super) rows: Vec<u32>,
    pub(super) cleared: Vec<u32>,
    pub(super) reuse: [Option<u32>; 2],
    pub(super) verdict: &'static str,
    pub(super) with_sheets: bool,
}

impl Default for Run {
    fn default() -> Self {
        Self {
            sheet: "Axes".to_owned(),
            header_row: 0,
            data_columns: 0..=1,
            rows: vec![1, 2],
            cleared: Vec::new(),
            reuse: [None; 2],
            verdict: "PASS",
            with_sheets: false,
        }
    }
}

pub(super) struct Report {
    pub(super) file: Vec<u8>,
    pub(super) columns: Vec<u32>,
    pub(super) is_outside_table: bool,
}

impl Run {
    pub(super) fn reusing(columns: &[u32]) -> Self {
        Self { reuse: [columns.first().copied(), columns.get(1).copied()], ..Self::default() }
    }

    pub(super) fn extension(&self, header_style: StyleId) -> Extension {
        let column = |(header, reuse): (&str, _)| NewColumn {
            header: header.to_owned(),
            header_style,
            width: 12.0,
            reuse,
        };
        Extension {
            sheet: self.sheet.clone(),
            header_row: self.header_row,
            data_columns: self.data_columns.clone(),
            columns: HEADERS.into_iter().zip(self.reuse).map(column).collect(),
        }
    }

    /// Writes the verdict, and the row's index as the remark.
    pub(super) fn try_on(&self, file: &[u8]) -> Result<Report> {
        let mut patcher = Patcher::new(&Package::open(file.to_vec().into())?, in_memory)?;
        let green = Format::new().set_background_color(0xC6EFCE).set_num_format("0.0 \"km\"");
        let styles = patcher.styles(&Palette::of(&[Format::new().set_bold(), green])?)?;
        let mut patch = patcher.extend_sheet(self.extension(styles[0]))?;
        let (columns, style) = (patch.columns().to_vec(), styles[1]);
        let mut links = Vec::new();
        let mut rows = [self.rows.as_slice(), &self.cleared].concat();
        rows.sort_unstable();
        for row in rows {
            if self.cleared.contains(&row) {
                patch.clear_row(row)?;
                continue;
            }
            let values = [Value::Text(self.verdict), Value::Number(f64::from(row))];
            patch.write_row(row, &values.map(|value| Cell { value, style }), None)?;
            let location = format!("{}!A{row}", quote_sheet(OUR_SHEETS[0]));
            links.extend(self.with_sheets.then_some(Link { row, col: columns[0], location }));
        }
        let is_outside_table = patch.is_outside_table();
        patcher.finish_sheet(patch, &links)?;
        if self.with_sheets {
            static DONOR: std::sync::LazyLock<Vec<u8>> = std::sync::LazyLock::new(donor);
            patcher.remove_sheets(&OUR_SHEETS.map(str::to_owned))?;
            patcher.graft(DONOR.to_vec())?;
        }
        let mut out = Cursor::new(Vec::new());
        patcher.write(&mut out)?;
        Ok(Report { file: out.into_inner(), columns, is_outside_table })
    }

    /// Also checks that the result is sound, and that a run on it gives the very same bytes.
    #[track_caller]
    pub(super) fn on(&self, file: &[u8]) -> Report {
        let report = self.try_on(file).unwrap();
        assert_sound(&report.file);
        let again = Self { reuse: Self::reusing(&report.columns).reuse, ..self.clone() };
        let second = again.try_on(&report.file).unwrap().file;
        for (first, second) in parts_of(&report.file).iter().zip(&parts_of(&second)) {
            assert_eq!(String::from_utf8_lossy(first.1), String::from_utf8_lossy(second.1));
        }
        assert!(report.file == second, "the second run packed the same parts differently");
        report
    }
}

pub(super) fn open(file: &[u8]) -> Package {
    Package::open(file.to_vec().into()).unwrap()
}

pub(super) fn written(patcher: Patcher) -> Vec<u8> {
    let mut out = Cursor::new(Vec::new());
    patcher.write(&mut out).unwrap();
    assert_sound(out.get_ref());
    out.into_inner()
}

/// The filled cells of a sheet by (row, column), as calamine reads them.
pub(super) fn values(file: &[u8], sheet: &str) -> BTreeMap<(u32, u32), Data> {
    let mut workbook = Xlsx::new(Cursor::new(file)).unwrap();
    let mut cells = workbook.worksheet_cells_reader(sheet).unwrap();
    let mut values = BTreeMap::new();
    while let Some(cell) = cells.next_cell().unwrap() {
        values.insert(cell.get_position(), Data::from(cell.get_value().clone()));
    }
    values.retain(|_, value| *value != Data::Empty);
    values
}

/// A row of the sheet Axes as `A=1 B=10`.
pub(super) fn row(file: &[u8], index: u32) -> String {
    let cells = values(file, "Axes").into_iter().filter(|((row, _), _)| *row == index);
    let cells: Vec<_> =
        cells.map(|((_, col), value)| format!("{}={value}", column_name(col))).collect();
    cells.join(" ")
}
