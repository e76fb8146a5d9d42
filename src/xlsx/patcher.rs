//! Collects the changes to a package and writes the result.

use std::collections::BTreeSet;
use std::io::{Seek, Write};

use rust_xlsxwriter::Format;
use rustc_hash::FxHashMap;

use super::content::SheetDigest;
use super::graft::Graft;
use super::layout::Link;
use super::looks::{self, Marking};
use super::names::{Range, parse_index};
use super::outdated::{Outdated, Replaced};
use super::package::{MAIN_NAMESPACE, Package};
use super::parts::Parts;
use super::placement::Extension;
use super::relationships::{Relationships, folder, path_for};
use super::retouch::Retouch;
use super::rewrite::Rewriter;
use super::rows::{ListReader, RowReader};
use super::sheet_patch::SheetPatch;
use super::spool::{NewScratch, PackedPart, PartWriter};
use super::styles::{StyleId, StyleMap, Styles};
use super::tags::{Cells, attribute};
use super::workbook::{FILTER_NAME, Workbook};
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
    /// The sheets that are neither extended nor removed.
    untouched: Vec<String>,
    is_sealed: bool,
    opens_on: Option<String>,
    outdated: Outdated,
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
            untouched: package.sheet_names(),
            is_sealed: true,
            opens_on: None,
            outdated: Outdated::default(),
        })
    }

    /// Makes formats available to cells, in the same order. Those already there are reused.
    pub(crate) fn styles(&mut self, formats: &[Format]) -> Result<Vec<StyleId>> {
        let (donor, indices) = workbook_with(formats)?;
        let map = self.import_styles(&donor)?;
        Ok(indices.into_iter().map(|index| map.cell(index)).collect())
    }

    /// The different looks among these styles.
    pub(crate) fn looks(&self, styles: &[StyleId]) -> Vec<Marking> {
        let all = looks::of_formats(&self.styles.root);
        let distinct: BTreeSet<_> = styles.iter().map(|style| all[style.0 as usize]).collect();
        Vec::from_iter(distinct)
    }

    /// Makes the workbook open on a sheet that will be grafted, unless the user has hidden it.
    /// Call this before any sheet is extended.
    pub(crate) fn open_on(&mut self, sheet: &str) {
        self.opens_on = Some(sheet.to_owned()).filter(|sheet| !self.workbook.is_hidden(sheet));
    }

    /// Has the user's formulas calculated again. Call this before any sheet is extended.
    pub(crate) fn recalculate(&mut self, replaced: Replaced) {
        if !replaced.sheets.is_empty() || !replaced.columns.is_empty() {
            self.outdated = Outdated::find(&self.package, replaced);
        }
        if !self.outdated.sheets.is_empty() {
            self.workbook.calculate_on_opening();
        }
    }

    fn retouch(&mut self, sheet: &str) -> Retouch {
        let outdated = self.outdated.sheets.iter_mut().find(|(name, _)| name == sheet);
        let outdated = outdated.map(|(_, cells)| std::mem::take(cells)).unwrap_or_default();
        Retouch { deselects: self.opens_on.is_some(), outdated, ..Retouch::default() }
    }

    /// For a sheet that gets no columns. It is copied as it is unless something changes.
    fn retouch_sheet(&mut self, sheet: &str) -> Result<()> {
        let (package, mut retouch) = (self.package.clone(), self.retouch(sheet));
        let part = package.sheet_part(sheet)?;
        let reader = RowReader::open(package.0.archive.reader(part)?)?;
        if reader.list_name().is_none() {
            let mut chart_sheet = package.0.archive.document(part)?;
            retouch.head(&mut chart_sheet);
            return if retouch.has_changed {
                self.parts.put_document(part, &chart_sheet)
            } else {
                Ok(())
            };
        }
        let mut head = reader.parse_head()?;
        retouch.head(&mut head);
        if retouch.has_changed || !retouch.outdated.is_empty() {
            let (survey, out) = (package.survey(sheet)?, PartWriter::new(self.parts.scratch));
            survey.patchable().map_err(Error::Unsupported)?;
            let mut rewriter = Rewriter::new(reader, head, retouch, &survey, out)?;
            let tail = rewriter.end_rows()?;
            if rewriter.retouch.has_changed {
                self.parts.put(part, rewriter.finish(&tail)?);
            }
        }
        Ok(())
    }

    /// The sheets so far, in the order in which they will stand.
    pub(crate) fn sheet_names(&mut self) -> Vec<String> {
        self.workbook.restore_order(&self.package.0.workbook);
        let names = self.workbook.root.items("sheets").filter_map(|sheet| sheet.get("name"));
        names.map(String::from).collect()
    }

    /// Points a hidden name of the sheet at one of its cells.
    pub(crate) fn name_cell(&mut self, sheet: &str, name: &str, row: u32, col: u32) {
        self.workbook.set_name(sheet, name, Range::cell(row, col));
    }

    pub(crate) fn hide(&mut self, sheet: &str) {
        self.workbook.hide(sheet);
    }

    pub(crate) fn rename_sheet(&mut self, old: &str, new: &str) {
        self.workbook.rename_sheet(old, new);
    }

    /// Removes the digital signatures, which hold for no changed file, and says if there were any.
    pub(crate) fn remove_signatures(&mut self) -> Result<bool> {
        let archive = &self.package.0.archive;
        let mut links = Relationships::read(archive, "")?;
        let Some(origin) = links.find(archive, "origin") else { return Ok(false) };
        let signatures = Relationships::read(archive, &origin.part)?.internal(archive);
        signatures.iter().chain([&origin]).for_each(|link| self.parts.remove(&link.part));
        links.remove(&origin.id);
        self.parts.put_document(&path_for(""), &links.root)?;
        Ok(true)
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
        let retouch = self.retouch(&sheet);
        let patch = SheetPatch::new(
            &self.package,
            extension,
            retouch,
            PartWriter::new(self.parts.scratch),
        )?;
        self.untouched.retain(|name| self.package.sheet(&sheet).is_ok_and(|it| it.name != *name));
        self.extended.insert(sheet, false);
        Ok(patch)
    }

    /// Takes the sheet into the package, unless one of its rows could not be written.
    pub(crate) fn finish_sheet(&mut self, patch: SheetPatch, links: &[Link]) -> Result<()> {
        let finished = patch.finish(links, &mut self.parts)?;
        if let Some(range) = finished.new_filter {
            self.workbook.set_name(&finished.sheet, FILTER_NAME, range);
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
            self.untouched.retain(|name| *name != sheet.name);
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
    /// names must be free, and they may not hold Excel tables. Gives their names and digests.
    pub(crate) fn graft(&mut self, donor: Vec<u8>) -> Result<Vec<(String, SheetDigest)>> {
        let donor = &Package::open(donor.into())?;
        let styles = self.import_styles(donor)?;
        let home = folder(&self.package.0.workbook_part);
        let mut graft = Graft::new(donor, styles, &mut self.parts, home)?;
        graft.selected = self.opens_on.as_ref().and_then(|sheet| donor.sheet_part(sheet).ok());
        graft.add_to(&mut self.workbook)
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
        for sheet in std::mem::take(&mut self.untouched) {
            // A sheet that cannot be read is left as it is.
            if let Err(error @ Error::Io(_)) = self.retouch_sheet(&sheet) {
                return Err(error);
            }
        }
        let original = &self.package.0;
        self.workbook.restore_order(&original.workbook);
        self.opens_on.iter().for_each(|sheet| self.workbook.activate(sheet));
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
