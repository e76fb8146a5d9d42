//! Collects the changes to a package and writes the result.

use std::collections::BTreeSet;
use std::io::{self, Seek, Write};

use rustc_hash::FxHashMap;

use super::cells::{Cell, RowXml, Value};
use super::content::Content;
use super::digest::SheetDigest;
use super::graft::{Donor, Graft};
use super::layout::{Link, set_code_name};
use super::names::{Range, parse_index};
use super::outdated::{Outdated, Replaced};
use super::package::{MAIN_NAMESPACE, Package};
use super::palette::Palette;
use super::parts::Parts;
use super::placement::Extension;
use super::relationships::{Relationships, folder, path_for};
use super::retouch::Retouch;
use super::rewrite::Rewriter;
use super::rows::ListReader;
use super::sheet_patch::SheetPatch;
use super::spool::{NewScratch, PackedPart, PartWriter};
use super::styles::{StyleId, Styles};
use super::tags::attribute;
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
    untouched: BTreeSet<String>,
    /// Hidden names that are still to be set, each with its sheet.
    names: Vec<(String, String, Range)>,
    /// The names by which macros know the sheets that were removed.
    code_names: FxHashMap<String, String>,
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
        if package.0.strings.len() == 0 {
            let part = ensure_part(package, &mut parts, &mut links, "sharedStrings");
            let strings =
                format!("{DECLARATION}<sst xmlns=\"{MAIN_NAMESPACE}\"><si><t/></si></sst>");
            parts.put(&part, PackedPart::of(strings.as_bytes())?);
        }
        Ok(Self {
            package: package.clone(),
            parts,
            workbook: Workbook::new(package.0.workbook.clone(), links),
            styles: Styles::new(package.style_sheet()?.cloned()),
            styles_part,
            extended: FxHashMap::default(),
            untouched: package.sheet_names().into_iter().collect(),
            names: Vec::new(),
            code_names: FxHashMap::default(),
            is_sealed: true,
            opens_on: None,
            outdated: Outdated::default(),
        })
    }

    /// The one that is being patched.
    pub(crate) fn package(&self) -> &Package {
        &self.package
    }

    /// Makes formats available to cells, in the same order. Those already there are reused.
    pub(crate) fn styles(&mut self, palette: &Palette) -> Result<Vec<StyleId>> {
        let map = self.styles.import(&palette.style_sheet)?;
        Ok(palette.indices.iter().map(|&index| map.cell(index)).collect())
    }

    /// Makes the workbook open on a sheet that will be grafted, unless the user has hidden it.
    /// Call this before any sheet is extended.
    pub(crate) fn open_on(&mut self, sheet: &str) {
        self.opens_on = Some(sheet.to_owned()).filter(|sheet| !self.workbook.is_hidden(sheet));
    }

    /// Has the user's formulas calculated and their PivotTables refreshed when the file is opened.
    /// Call this before any sheet is extended.
    pub(crate) fn recalculate(&mut self, replaced: Replaced) -> Result<()> {
        if replaced.sheets.is_empty() && replaced.columns.is_empty() {
            return Ok(());
        }
        self.outdated = Outdated::find(&self.package, replaced);
        if !self.outdated.sheets.is_empty() {
            self.workbook.calculate_on_opening();
        }
        let archive = &self.package.0.archive;
        let links = self.workbook.links.internal(archive).into_iter();
        for link in links.filter(|link| link.kind == "pivotCacheDefinition") {
            let cache = archive.document(&link.part).ok().filter(|it| !it.flag("refreshOnLoad"));
            if let Some(cache) = cache.filter(|cache| self.outdated.is_cached_by(cache)) {
                self.parts.put_document(&link.part, &cache.with("refreshOnLoad", 1))?;
            }
        }
        Ok(())
    }

    fn retouch(&mut self, sheet: &str) -> Retouch {
        let outdated = self.outdated.take(sheet);
        Retouch { deselects: self.opens_on.is_some(), outdated, ..Retouch::default() }
    }

    /// For a sheet that gets no columns. It is copied as it is unless something changes.
    fn retouch_sheet(&mut self, sheet: &str) -> Result<()> {
        let (package, mut retouch) = (self.package.clone(), self.retouch(sheet));
        let part = package.sheet_part(sheet)?;
        let reader = package.rows(sheet)?;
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
        self.names.push((sheet.to_owned(), name.to_owned(), Range::cell(row, col)));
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
        self.untouched.remove(&self.package.sheet(&sheet)?.name);
        self.extended.insert(sheet, false);
        Ok(patch)
    }

    /// Takes the sheet into the package, unless one of its rows could not be written.
    pub(crate) fn finish_sheet(&mut self, patch: SheetPatch, links: &[Link]) -> Result<()> {
        let finished = patch.finish(links, &mut self.parts)?;
        if let Some(range) = finished.new_filter {
            self.names.push((finished.sheet.clone(), FILTER_NAME.into(), range));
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
            self.untouched.remove(&sheet.name);
            let head = self.package.rows(name).and_then(|rows| rows.parse_head()).ok();
            let code_name = head.as_ref().and_then(|it| it.child("sheetPr")?.get("codeName"));
            self.code_names.extend(code_name.map(|it| (name.clone(), it.into_owned())));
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
    pub(crate) fn graft(&mut self, donor: impl Into<Donor>) -> Result<Vec<(String, SheetDigest)>> {
        let Donor { workbook, rows } = donor.into();
        let donor = Package::open(workbook.into())?;
        let graft = Graft {
            styles: self.styles.import(donor.style_sheet()?.unwrap_or(&Element::default()))?,
            donor: Content::of(&donor)?,
            rows,
            parts: &mut self.parts,
            home: folder(&self.package.0.workbook_part),
            selected: self.opens_on.as_deref(),
            code_names: &self.code_names,
            copied: FxHashMap::default(),
            digests: Vec::new(),
        };
        graft.add_to(&mut self.workbook)
    }

    /// Adds a hidden sheet that has nothing but these texts, down its first column.
    pub(crate) fn add_hidden(
        &mut self,
        name: &str,
        texts: impl Iterator<Item = io::Result<String>>,
    ) -> Result<()> {
        let mut sheet = Element::new("worksheet").with("xmlns", MAIN_NAMESPACE);
        sheet.push(Element::new("sheetData"));
        set_code_name(&mut sheet, self.code_names.get(name));
        let (head, tail) = sheet.split_document("sheetData");
        let mut out = PartWriter::new(self.parts.scratch);
        out.write(head.as_bytes())?;
        for (number, text) in (1u32..).zip(texts) {
            let mut xml = RowXml { out: &mut out.buffer, prefix: b"", number: &number.to_string() };
            xml.open_row();
            xml.cell(0, Cell { value: Value::Text(&text?), style: StyleId::default() });
            xml.close_row();
            out.drain_if_full()?;
        }
        out.write(tail.as_bytes())?;
        let home = folder(&self.package.0.workbook_part);
        let part = self.parts.free_name(&format!("{home}worksheets/sheet.xml"));
        self.parts.put(&part, out.finish()?);
        self.parts.declare(&part, &content_type("worksheet"));
        let entry = Element::new("sheet").with("name", name).with("state", "hidden");
        self.workbook.add_sheet(&entry, "worksheet", &part);
        Ok(())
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
        self.workbook.set_names(&self.names);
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
    parts.declare(&part, &content_type(kind));
    part
}

fn content_type(kind: &str) -> String {
    format!("application/vnd.openxmlformats-officedocument.spreadsheetml.{kind}+xml")
}
