//! Collects the changes to a package and writes the result.

use std::io::{Seek, Write};

use rust_xlsxwriter::Format;
use rustc_hash::FxHashMap;

use super::graft::Graft;
use super::layout::Link;
use super::names::parse_index;
use super::package::{MAIN_NAMESPACE, Package};
use super::parts::Parts;
use super::placement::Extension;
use super::relationships::{Relationships, folder, path_for};
use super::rows::{ListReader, RowReader};
use super::sheet_patch::SheetPatch;
use super::spool::{NewScratch, PackedPart, PartWriter};
use super::styles::{StyleId, StyleMap, Styles};
use super::tags::{Cells, attribute};
use super::workbook::Workbook;
use super::xml::{DECLARATION, Element};
use super::{Error, Result};

pub(crate) struct Patcher {
    package: Package,
    parts: Parts,
    workbook: Workbook,
    styles: Styles,
    styles_part: String,
    /// For each sheet that gets columns, whether it has come back finished.
    extended: FxHashMap<String, bool>,
    is_sealed: bool,
}

impl Patcher {
    pub(crate) fn new(package: &Package, scratch: NewScratch) -> Result<Self> {
        package.patchable().map_err(Error::Unsupported)?;
        let mut parts = Parts::new(package, scratch);
        let mut links = package.0.links.clone();
        let styles_part = ensure_part(package, &mut parts, &mut links, "styles");
        // New text is inline, but openxml-audit takes inline text in a package without any shared
        // strings for a fault.
        if !has_shared_strings(package)? {
            let part = ensure_part(package, &mut parts, &mut links, "sharedStrings");
            let strings =
                format!("{DECLARATION}<sst xmlns=\"{MAIN_NAMESPACE}\"><si><t/></si></sst>");
            parts.put(&part, PackedPart::of(strings.as_bytes())?);
        }
        Ok(Self {
            package: package.clone(),
            parts,
            workbook: Workbook::new(package.0.workbook.clone(), links),
            styles: Styles::new(style_sheet(package)?),
            styles_part,
            extended: FxHashMap::default(),
            is_sealed: true,
        })
    }

    /// Makes formats available to cells, in the same order. Those already there are reused.
    pub(crate) fn styles(&mut self, formats: &[Format]) -> Result<Vec<StyleId>> {
        let (donor, indices) = workbook_with(formats)?;
        let map = self.import_styles(&donor)?;
        Ok(indices.into_iter().map(|index| map.cell(index)).collect())
    }

    fn import_styles(&mut self, donor: &Package) -> Result<StyleMap> {
        self.styles.import(&style_sheet(donor)?.unwrap_or_default())
    }

    /// Starts on new columns for a sheet. The patch must come back by [`Self::finish_sheet`].
    pub(crate) fn extend_sheet(&mut self, extension: Extension) -> Result<SheetPatch> {
        let sheet = extension.sheet.clone();
        if self.extended.contains_key(&sheet) {
            return Err(Error::misuse(format!("sheet \"{sheet}\" is extended twice")));
        }
        let patch =
            SheetPatch::new(&self.package, extension, PartWriter::new(self.parts.scratch)?)?;
        self.extended.insert(sheet, false);
        Ok(patch)
    }

    /// Takes the sheet into the package, unless one of its rows could not be written.
    pub(crate) fn finish_sheet(&mut self, patch: SheetPatch, links: &[Link]) -> Result<()> {
        let finished = patch.finish(links, &mut self.parts)?;
        if let Some(range) = finished.new_filter {
            self.workbook.set_filter(&finished.sheet, range);
        }
        if finished.lost_formulas {
            self.remove_calculation_chain();
        }
        self.extended.insert(finished.sheet, true);
        Ok(())
    }

    /// Removes sheets with all that only they use. Names that no sheet has are passed over.
    /// Call this before [`Self::graft`].
    pub(crate) fn remove_sheets(&mut self, names: &[String]) -> Result<()> {
        let mut unlinked = Vec::new();
        let mut sheet_ids = Vec::new();
        for name in names {
            if self.extended.contains_key(name) {
                return Err(Error::misuse(format!("sheet \"{name}\" is extended and removed")));
            }
            let Ok(sheet) = self.package.sheet(name) else { continue };
            if let Some(entry) = self.workbook.remove_sheet(&sheet.name) {
                unlinked.extend(sheet.link.as_ref().map(|link| link.part.clone()));
                sheet_ids.extend(entry.number("sheetId"));
            }
        }
        if !unlinked.is_empty() {
            self.parts.remove_unused(unlinked, &self.workbook.links);
            if self.chain_mentions(&sheet_ids).unwrap_or(true) {
                self.remove_calculation_chain();
            }
        }
        Ok(())
    }

    fn chain_mentions(&self, sheet_ids: &[u32]) -> Result<bool> {
        let archive = &self.package.0.archive;
        let Some(link) = self.workbook.links.find(archive, "calcChain") else { return Ok(false) };
        let mut chain = ListReader::open(archive.reader(&link.part)?, "calcChain")?;
        while chain.advance()? {
            let id =
                chain.item().and_then(|cell| parse_index(attribute(cell.tag.attributes, b"i")?));
            if id.is_some_and(|id| sheet_ids.contains(&id)) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Excel repairs a file whose chain lists a cell without a formula, but builds a missing chain.
    fn remove_calculation_chain(&mut self) {
        if let Some(link) = self.workbook.links.find(&self.package.0.archive, "calcChain") {
            self.workbook.links.remove(&link.id);
            self.parts.remove(&link.part);
        }
    }

    /// Adds, after the last sheet, every sheet of a workbook that rust_xlsxwriter built. Their
    /// names must be free, and they may not hold Excel tables.
    pub(crate) fn graft(&mut self, donor: &[u8]) -> Result<()> {
        let donor = Package::open(donor.to_vec().into())?;
        let styles = self.import_styles(&donor)?;
        let home = folder(&self.package.0.workbook_part);
        Graft::new(&donor, styles, &mut self.parts, home)?.add_to(&mut self.workbook)
    }

    /// Makes [`super::seal_state`] call the result edited: for one that carries someone's edits.
    pub(crate) fn leave_unsealed(&mut self) {
        self.is_sealed = false;
    }

    /// Writes the package. Give it a buffered writer.
    pub(crate) fn write<W: Write + Seek>(mut self, out: W) -> Result<()> {
        if let Some((sheet, _)) = self.extended.iter().find(|(_, is_finished)| !**is_finished) {
            return Err(Error::misuse(format!("sheet \"{sheet}\" was never finished")));
        }
        if self.workbook.first_visible().is_none() {
            return Err(Error::Unsupported("it has no visible sheet".to_owned()));
        }
        let original = &self.package.0;
        if self.styles.is_changed {
            self.parts.put_document(&self.styles_part, &self.styles.root)?;
        }
        self.workbook.mark_lost_references();
        let Workbook { root, links, .. } = &self.workbook;
        let part = &original.workbook_part;
        self.parts.put_if_changed(part, &original.workbook, root)?;
        self.parts.put_if_changed(&path_for(part), &original.links.root, &links.root)?;
        self.parts.write(out, self.is_sealed)
    }
}

/// The name of the workbook's part of this kind. If it is absent, it is linked and declared, and
/// the caller must write it.
fn ensure_part(
    package: &Package,
    parts: &mut Parts,
    links: &mut Relationships,
    kind: &str,
) -> String {
    let archive = &package.0.archive;
    if let Some(link) = links.find(archive, kind) {
        return link.part;
    }
    let dangling = links.internal(archive).into_iter().find(|link| link.kind == kind);
    let part = dangling.map(|link| link.part).unwrap_or_else(|| {
        let part = parts.name_or_free(&format!("{}{kind}.xml", folder(&package.0.workbook_part)));
        links.add(kind, &part);
        part
    });
    parts.declare(
        &part,
        &format!("application/vnd.openxmlformats-officedocument.spreadsheetml.{kind}+xml"),
    );
    part
}

fn has_shared_strings(package: &Package) -> Result<bool> {
    let archive = &package.0.archive;
    match package.0.links.find(archive, "sharedStrings") {
        Some(link) => ListReader::open(archive.reader(&link.part)?, "sst")?.advance(),
        None => Ok(false),
    }
}

fn style_sheet(package: &Package) -> Result<Option<Element>> {
    let archive = &package.0.archive;
    package.0.links.find(archive, "styles").map(|link| archive.document(&link.part)).transpose()
}

/// A workbook that has these formats, and the index of each in it. rust_xlsxwriter shows the XML
/// of a format in no other way.
fn workbook_with(formats: &[Format]) -> Result<(Package, Vec<u32>)> {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let sheet = workbook.add_worksheet().set_name("Formats")?;
    for (row, format) in (0..).zip(formats) {
        sheet.write_number_with_format(row, 0, 0, format)?;
    }
    let package = Package::open(workbook.set_zip_compression_level(1).save_to_buffer()?.into())?;
    let mut rows = RowReader::open(package.0.archive.reader(package.sheet_part("Formats")?)?)?;
    let mut indices = Vec::new();
    while rows.advance()?.is_some() {
        let cell = rows.row().and_then(|row| Cells::new(row.body).next_cell().ok()?);
        indices
            .push(cell.and_then(|c| parse_index(attribute(c.tag.attributes, b"s")?)).unwrap_or(0));
    }
    Ok((package, indices))
}
