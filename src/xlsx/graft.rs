//! Moves the sheets of a workbook that rust_xlsxwriter built into the user's package.

use rustc_hash::FxHashMap;

use super::cells::RowXml;
use super::content::{Content, Digester};
use super::digest::{CELL_DIGITS, SheetDigest, as_saved};
use super::layout::{add_merges, set_code_name};
use super::limits::MAX_DOCUMENT_BYTES;
use super::names::parse_index;
use super::package::Package;
use super::parts::Parts;
use super::relationships::{Relationships, folder, relative};
use super::row_writer::{RowWriter, STYLE_COLUMN};
use super::rows::{Item, RowReader};
use super::spool::{PackedPart, PartWriter};
use super::styles::StyleMap;
use super::tags::{BadCell, Cells, RawCell, Tag, attributes};
use super::workbook::Workbook;
use super::xml::Element;
use super::{Error, Result};

/// A workbook that rust_xlsxwriter built.
pub(crate) struct Donor {
    pub(crate) workbook: Vec<u8>,
    /// The rows of the sheets of which it holds only the frame, by their names.
    pub(crate) rows: FxHashMap<String, RowWriter>,
}

impl From<Vec<u8>> for Donor {
    fn from(workbook: Vec<u8>) -> Self {
        Self { workbook, rows: FxHashMap::default() }
    }
}

pub(super) struct Graft<'a> {
    pub(super) donor: Content,
    pub(super) rows: FxHashMap<String, RowWriter>,
    pub(super) styles: StyleMap,
    pub(super) parts: &'a mut Parts,
    /// The folder of the user's workbook part, which takes the place of the donor's.
    pub(super) home: &'a str,
    /// The sheet that the workbook opens on.
    pub(super) selected: Option<&'a str>,
    /// The names by which macros knew the sheets that are replaced.
    pub(super) code_names: &'a FxHashMap<String, String>,
    /// The new names of the parts copied so far.
    pub(super) copied: FxHashMap<String, String>,
    pub(super) digests: Vec<(String, SheetDigest)>,
}

impl Graft<'_> {
    /// Gives each worksheet's name and digest.
    pub(super) fn add_to(mut self, workbook: &mut Workbook) -> Result<Vec<(String, SheetDigest)>> {
        let donor = self.donor.package.clone();
        let first_position = workbook.sheet_count();
        for (sheet, entry) in donor.0.sheets.iter().zip(donor.0.workbook.items("sheets")) {
            let Some(link) =
                sheet.link.as_ref().filter(|_| workbook.position(&sheet.name).is_none())
            else {
                return Err(Error::misuse(format!("the sheet name \"{}\" is taken", sheet.name)));
            };
            let part = self.copy(&donor, &sheet.name, &link.part, &link.kind)?;
            workbook.add_sheet(entry, &link.kind, &part);
        }
        for name in donor.0.workbook.items("definedNames") {
            let mut name = name.clone();
            if let Some(owner) = name.number("localSheetId") {
                name.set("localSheetId", first_position.saturating_add(owner));
            }
            workbook.add_name(name);
        }
        Ok(self.digests)
    }

    /// Copies a part of a sheet and all that it links to under unused names, and gives its own.
    fn copy(&mut self, donor: &Package, sheet: &str, part: &str, kind: &str) -> Result<String> {
        if let Some(name) = self.copied.get(part) {
            return Ok(name.clone());
        }
        let archive = &donor.0.archive;
        let content = match kind {
            "worksheet" => self.worksheet(sheet)?,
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
        let inner_path = part.strip_prefix(folder(&donor.0.workbook_part)).unwrap_or(part);
        let name = self.parts.free_name(&format!("{}{inner_path}", self.home));
        self.parts.put(&name, content);
        if let Some(content_type) = donor.content_type(part) {
            self.parts.declare(&name, &content_type);
        }
        self.copied.insert(part.to_owned(), name.clone());

        let mut links = Relationships::read(archive, part)?;
        let mut targets = FxHashMap::default();
        for link in links.internal(archive) {
            targets.insert(
                link.id,
                relative(&name, &self.copy(donor, sheet, &link.part, &link.kind)?),
            );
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

    fn worksheet(&mut self, name: &str) -> Result<PackedPart> {
        let mut reader = self.donor.package.rows(name)?;
        let (mut out, rows) = (PartWriter::new(self.parts.scratch), self.rows.remove(name));
        let mut head = reader.parse_head()?;
        self.adapt(&mut head);
        if self.selected == Some(name) {
            head.items_mut("sheetViews").for_each(|view| view.set("tabSelected", 1));
        }
        set_code_name(&mut head, self.code_names.get(name));
        if let Some((rows, dimension)) = rows.as_ref().zip(head.child_mut("dimension")) {
            dimension.set("ref", rows.used);
        }
        out.write(head.split_document("sheetData").0.as_bytes())?;
        let (mut sheet, digest) = match rows {
            Some(rows) => self.written_rows(name, rows, &mut reader, &mut out)?,
            None => self.donated_rows(name, &mut reader, &mut out)?,
        };
        self.digests.push((name.to_owned(), digest));
        self.adapt(&mut sheet);
        out.write(sheet.split_document("sheetData").1.as_bytes())?;
        out.finish()
    }

    /// Gives the sheet without its rows, and its digest.
    fn donated_rows(
        &self,
        name: &str,
        reader: &mut RowReader,
        out: &mut PartWriter,
    ) -> Result<(Element, SheetDigest)> {
        let mut digester = Digester::new(&self.donor);
        while let Some(index) = reader.advance()? {
            let Some(row) = reader.row() else { break };
            self.row(&mut out.buffer, index, &row, &mut digester).map_err(|_| reader.bad_cell())?;
            out.drain_if_full()?;
        }
        let mut sheet = reader.parse_without_rows()?;
        let digest = digester.finish(name, &mut sheet)?;
        Ok((sheet, digest))
    }

    /// The same for rows that we wrote ourselves. Those of the frame only show their styles.
    fn written_rows(
        &self,
        name: &str,
        mut rows: RowWriter,
        frame: &mut RowReader,
        out: &mut PartWriter,
    ) -> Result<(Element, SheetDigest)> {
        let mut styles = Vec::new();
        while frame.advance()?.is_some() {
            let Some(row) = frame.row() else { break };
            let mut cells = Cells::new(row.body);
            while let Some(cell) = cells.next_cell().map_err(|_| frame.bad_cell())? {
                styles.extend((cell.col == u32::from(STYLE_COLUMN)).then_some(cell.style));
            }
        }
        rows.copy_to(out, &Vec::from_iter(styles.iter().map(|&it| self.styles.cell(it))))?;
        let mut sheet = frame.parse_without_rows()?;
        let marking = |own: usize| styles.get(own).map_or(0, |&it| self.donor.marking(it as usize));
        let mut digest = rows.sum.finish(marking);
        self.donor.add_objects(name, &mut sheet, &mut digest)?;
        add_merges(&mut sheet, &rows.merges);
        Ok((sheet, digest))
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
        digester: &mut Digester,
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
                let strings = &self.donor.package.0.strings;
                let text = cell.value.and_then(parse_index).and_then(|index| strings.xml(index));
                out.extend_from_slice(b"><is>");
                out.extend_from_slice(text.ok_or(BadCell)?);
                out.extend_from_slice(b"</is></c>");
            } else if let Some(number) = long_number(&cell) {
                out.push(b'>');
                RowXml { out, prefix: b"", number: "" }.number_content(as_saved(number));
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
                // Only a hint.
                (b"spans", _) => {}
                // These point into the donor's metadata. A dynamic array becomes a plain one.
                (b"cm" | b"vm", _) => {}
                _ => out.extend_from_slice(attribute.raw),
            }
        }
        is_shared
    }
}

/// A typed number with digits that programs round each in their own way when they save.
fn long_number(cell: &RawCell<'_>) -> Option<f64> {
    let digits = cell.value.filter(|it| it.len() > CELL_DIGITS && cell.formula.is_none())?;
    str::from_utf8(digits).ok()?.parse().ok()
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
