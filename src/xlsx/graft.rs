//! Moves the sheets of a workbook that rust_xlsxwriter built into the user's package.

use rustc_hash::FxHashMap;

use super::content::{Content, Digester, SheetDigest};
use super::limits::MAX_DOCUMENT_BYTES;
use super::names::parse_index;
use super::package::Package;
use super::parts::Parts;
use super::relationships::{Relationships, folder, relative};
use super::rows::{Item, ListReader, RowReader};
use super::spool::{PackedPart, PartWriter};
use super::styles::StyleMap;
use super::tags::{BadCell, Cells, Tag, attributes};
use super::workbook::Workbook;
use super::xml::Element;
use super::{Error, Result};

pub(super) struct Graft<'a> {
    donor: &'a Package,
    content: Content<'a>,
    styles: StyleMap,
    strings: SharedStrings,
    parts: &'a mut Parts,
    /// The folder of the user's workbook part, which takes the place of the donor's.
    home: &'a str,
    /// The part of the sheet that the workbook opens on.
    pub(super) selected: Option<&'a str>,
    /// The new names of the parts copied so far.
    copied: FxHashMap<String, String>,
    digests: Vec<(String, SheetDigest)>,
}

impl<'a> Graft<'a> {
    pub(super) fn new(
        donor: &'a Package,
        styles: StyleMap,
        parts: &'a mut Parts,
        home: &'a str,
    ) -> Result<Self> {
        let strings = SharedStrings::read(donor)?;
        Ok(Self {
            donor,
            content: Content::of(donor)?,
            styles,
            strings,
            parts,
            home,
            selected: None,
            copied: FxHashMap::default(),
            digests: Vec::new(),
        })
    }

    /// Gives each worksheet's name and digest.
    pub(super) fn add_to(mut self, workbook: &mut Workbook) -> Result<Vec<(String, SheetDigest)>> {
        let donor = &self.donor.0;
        let first_position = workbook.sheet_count();
        for (sheet, entry) in donor.sheets.iter().zip(donor.workbook.items("sheets")) {
            let Some(link) =
                sheet.link.as_ref().filter(|_| workbook.position(&sheet.name).is_none())
            else {
                return Err(Error::misuse(format!("the sheet name \"{}\" is taken", sheet.name)));
            };
            let part = self.copy(&sheet.name, &link.part, &link.kind)?;
            workbook.add_sheet(entry, &link.kind, &part);
        }
        for name in donor.workbook.items("definedNames") {
            let mut name = name.clone();
            if let Some(owner) = name.number("localSheetId") {
                name.set("localSheetId", first_position.saturating_add(owner));
            }
            workbook.add_name(name);
        }
        Ok(self.digests)
    }

    /// Copies a part of a sheet and all that it links to under unused names, and gives its own.
    fn copy(&mut self, sheet: &str, part: &str, kind: &str) -> Result<String> {
        if let Some(name) = self.copied.get(part) {
            return Ok(name.clone());
        }
        let archive = &self.donor.0.archive;
        let content = match kind {
            "worksheet" => self.worksheet(sheet, part)?,
            "chartsheet" => {
                let mut sheet = archive.document(part)?;
                self.adapt(&mut sheet);
                PackedPart::of(&sheet.to_document())?
            }
            "chart" => {
                PackedPart::of(&in_schema_order(archive.read(part, MAX_DOCUMENT_BYTES)?, part)?)?
            }
            // Its name and id would have to be unique, and formulas refer to the name.
            "table" => return Err(Error::misuse("a sheet with a table cannot be added")),
            _ => PackedPart::of(&archive.read(part, MAX_DOCUMENT_BYTES)?)?,
        };
        let inner_path = part.strip_prefix(folder(&self.donor.0.workbook_part)).unwrap_or(part);
        let name = self.parts.free_name(&format!("{}{inner_path}", self.home));
        self.parts.put(&name, content);
        if let Some(content_type) = self.donor.content_type(part) {
            self.parts.declare(&name, &content_type);
        }
        self.copied.insert(part.to_owned(), name.clone());

        let mut links = Relationships::read(archive, part)?;
        let mut targets = FxHashMap::default();
        for link in links.internal(archive) {
            targets.insert(link.id, relative(&name, &self.copy(sheet, &link.part, &link.kind)?));
        }
        for link in links.root.elements_mut() {
            if let Some(target) = link.get("Id").and_then(|id| targets.get(id.as_ref())) {
                link.set("Target", target);
            }
        }
        if links.root.elements().next().is_some() {
            self.parts.put_links(&name, &links.root)?;
        }
        Ok(name)
    }

    fn worksheet(&mut self, name: &str, part: &str) -> Result<PackedPart> {
        let mut reader = RowReader::open(self.donor.0.archive.reader(part)?)?;
        let mut out = PartWriter::new(self.parts.scratch);
        let mut head = reader.parse_head()?;
        self.adapt(&mut head);
        if self.selected == Some(part) {
            head.items_mut("sheetViews").for_each(|view| view.set("tabSelected", 1));
        }
        out.write(head.split_document("sheetData").0.as_bytes())?;
        let mut digester = Digester::new(&self.content);
        while let Some(index) = reader.advance()? {
            let Some(row) = reader.row() else { break };
            self.row(&mut out.buffer, index, &row, &mut digester).map_err(|_| reader.bad_cell())?;
            out.drain_if_full()?;
        }
        let mut sheet = reader.parse_without_rows()?;
        self.digests.push((name.to_owned(), digester.finish(name, &mut sheet)?));
        self.adapt(&mut sheet);
        out.write(sheet.split_document("sheetData").1.as_bytes())?;
        out.finish()
    }

    fn adapt(&self, sheet: &mut Element) {
        sheet.visit(&mut |element| {
            // Two selected tabs make a group, and typing into one then changes both.
            element.unset("tabSelected");
            if let Some(index) = element.number("dxfId") {
                element.set("dxfId", self.styles.differential(index));
            }
            if let Some(index) = element.number("style").filter(|_| element.local_name() == "col") {
                element.set("style", self.styles.cell(index).0);
            }
        });
    }

    fn row(
        &self,
        out: &mut Vec<u8>,
        index: u32,
        row: &Item<'_>,
        digester: &mut Digester<'_>,
    ) -> std::result::Result<(), BadCell> {
        self.open_tag(out, &row.tag, true);
        out.push(b'>');
        let (mut cells, mut next_col) = (Cells::new(row.body), None);
        while let Some(cell) = cells.next_cell()? {
            digester.add(index, &cell, row.body, |_| true);
            // References pack badly, and a formula that follows its neighbour needs none.
            let follows = next_col.replace(cell.col + 1) == Some(cell.col);
            let needs_reference = !follows || cell.formula.is_none();
            if self.open_tag(out, &cell.tag, needs_reference) {
                let text =
                    cell.value.and_then(parse_index).and_then(|index| self.strings.get(index));
                out.extend_from_slice(b"><is>");
                out.extend_from_slice(text.ok_or(BadCell)?);
                out.extend_from_slice(b"</is></c>");
            } else {
                let attributes_end =
                    cell.tag.start + 1 + cell.tag.name.len() + cell.tag.attributes.len();
                out.extend_from_slice(row.body.get(attributes_end..cell.end).ok_or(BadCell)?);
            }
        }
        out.extend_from_slice(b"</row>");
        Ok(())
    }

    /// The tag of a row or cell without its `>`, with the style moved and strings made inline.
    /// Says whether it had a shared string.
    fn open_tag(&self, out: &mut Vec<u8>, tag: &Tag<'_>, needs_reference: bool) -> bool {
        let mut is_shared = false;
        out.push(b'<');
        out.extend_from_slice(tag.name);
        for attribute in attributes(tag.attributes) {
            match (attribute.key, attribute.value) {
                (b"s", index) => {
                    let style = self.styles.cell(parse_index(index).unwrap_or(0));
                    out.extend_from_slice(b" s=\"");
                    out.extend_from_slice(itoa::Buffer::new().format(style.0).as_bytes());
                    out.push(b'"');
                }
                (b"t", b"s") => {
                    out.extend_from_slice(b" t=\"inlineStr\"");
                    is_shared = true;
                }
                (b"r", _) if !needs_reference => {}
                // Only a hint, which rust_xlsxwriter leaves out of a long sheet.
                (b"spans", _) => {}
                // These point into the donor's metadata. A dynamic array becomes a plain one.
                (b"cm" | b"vm", _) => {}
                _ => out.extend_from_slice(attribute.raw),
            }
        }
        is_shared
    }
}

/// rust_xlsxwriter puts a scatter series' marker before its line, which the schema forbids.
fn in_schema_order(chart: Vec<u8>, part: &str) -> Result<Vec<u8>> {
    if memchr::memmem::find(&chart, b"scatterChart").is_none() {
        return Ok(chart);
    }
    let mut chart = Element::parse(&chart, part)?;
    chart.visit(&mut |series| {
        if let Some(marker) = series.child("marker").filter(|_| series.local_name() == "ser") {
            let marker = marker.clone();
            series.retain(|child| child.local_name() != "marker");
            series.edit_child("marker", &["idx", "order", "tx", "spPr"], |new| *new = marker);
        }
    });
    Ok(chart.to_document())
}

/// The content of each `si` element, end to end.
#[derive(Default)]
struct SharedStrings {
    xml: Vec<u8>,
    spans: Vec<std::ops::Range<usize>>,
}

impl SharedStrings {
    fn read(package: &Package) -> Result<Self> {
        let mut strings = Self::default();
        let archive = &package.0.archive;
        let Some(link) = package.0.links.find(archive, "sharedStrings") else { return Ok(strings) };
        let mut reader = ListReader::open(archive.reader(&link.part)?, "sst")?;
        while reader.advance()? {
            let start = strings.xml.len();
            strings.xml.extend_from_slice(reader.item().map_or(&[], |item| item.body));
            strings.spans.push(start..strings.xml.len());
        }
        Ok(strings)
    }

    fn get(&self, index: u32) -> Option<&[u8]> {
        self.xml.get(self.spans.get(index as usize)?.clone())
    }
}
