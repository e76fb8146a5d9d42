//! The parts of the package as they are replaced, added and removed.

use std::collections::BTreeMap;
use std::io::{Seek, Write};

use rustc_hash::FxHashSet;
use zip::ZipWriter;

use super::archive::part_key;
use super::package::{CONTENT_TYPES, Package};
use super::relationships::{Relationships, path_for};
use super::seal::Sealer;
use super::spool::{NewScratch, PackedPart};
use super::xml::Element;
use super::{Error, Result};

pub(super) struct Parts {
    package: Package,
    pub(super) scratch: NewScratch,
    content_types: Element,
    /// New content by [`part_key`], with the part's name.
    written: BTreeMap<String, (String, PackedPart)>,
    removed: FxHashSet<String>,
}

impl Parts {
    pub(super) fn new(package: &Package, scratch: NewScratch) -> Self {
        Self {
            package: package.clone(),
            scratch,
            content_types: package.0.content_types.clone().unwrap_or_default(),
            written: BTreeMap::new(),
            removed: FxHashSet::default(),
        }
    }

    fn exists(&self, name: &str) -> bool {
        let key = part_key(name);
        self.written.contains_key(&key)
            || (self.package.0.archive.entry(name).is_some() && !self.removed.contains(&key))
    }

    /// `wish`, with the lowest number in place of its own that no part has.
    pub(super) fn free_name(&self, wish: &str) -> String {
        let (stem, extension) = wish.rsplit_once('.').unwrap_or((wish, "xml"));
        let stem = stem.trim_end_matches(|c: char| c.is_ascii_digit());
        let mut names = (1u64..).map(|number| format!("{stem}{number}.{extension}"));
        names.find(|name| !self.exists(name) && !self.exists(&path_for(name))).unwrap_or_default()
    }

    /// `wish` itself if it is free.
    pub(super) fn name_or_free(&self, wish: &str) -> String {
        if self.exists(wish) { self.free_name(wish) } else { wish.to_owned() }
    }

    pub(super) fn put(&mut self, name: &str, content: PackedPart) {
        self.written.insert(part_key(name), (name.to_owned(), content));
    }

    pub(super) fn put_document(&mut self, name: &str, root: &Element) -> Result<()> {
        self.put(name, PackedPart::of(&root.to_document())?);
        Ok(())
    }

    /// Writes the links of a new part.
    pub(super) fn put_links(&mut self, part: &str, root: &Element) -> Result<()> {
        let name = path_for(part);
        let is_default =
            |entry: &Element| entry.get("Extension").is_some_and(|e| part_key(&e) == "rels");
        if !self.content_types.elements().any(is_default) {
            self.declare(&name, "application/vnd.openxmlformats-package.relationships+xml");
        }
        self.put_document(&name, root)
    }

    /// Leaves the part byte for byte as it is, unless `root` differs from `original`.
    pub(super) fn put_if_changed(
        &mut self,
        name: &str,
        original: &Element,
        root: &Element,
    ) -> Result<()> {
        if original == root { Ok(()) } else { self.put_document(name, root) }
    }

    pub(super) fn declare(&mut self, name: &str, content_type: &str) {
        self.undeclare(name);
        let entry =
            self.content_types.new_in_namespace("Override").with("PartName", format!("/{name}"));
        self.content_types.push(entry.with("ContentType", content_type));
    }

    fn undeclare(&mut self, name: &str) {
        let key = part_key(name);
        self.content_types
            .retain(|entry| entry.get("PartName").is_none_or(|n| part_key(&n) != key));
    }

    /// Removes a part and the list of its links.
    pub(super) fn remove(&mut self, name: &str) {
        for name in [name, &path_for(name)] {
            self.undeclare(name);
            self.written.remove(&part_key(name));
            self.removed.insert(part_key(name));
        }
    }

    /// Removes `unlinked` and the parts behind them, but for those that something else still uses.
    pub(super) fn remove_unused(&mut self, unlinked: Vec<String>, workbook_links: &Relationships) {
        let used = self.reachable(vec![String::new()], workbook_links);
        for name in self.reachable(unlinked, workbook_links).difference(&used) {
            self.remove(name);
        }
    }

    fn reachable(
        &self,
        mut queue: Vec<String>,
        workbook_links: &Relationships,
    ) -> FxHashSet<String> {
        let archive = &self.package.0.archive;
        let workbook = part_key(&self.package.0.workbook_part);
        let mut seen = FxHashSet::default();
        while let Some(part) = queue.pop() {
            let key = part_key(&part);
            if !seen.insert(key.clone()) {
                continue;
            }
            let links = match Relationships::read(archive, &part) {
                _ if key == workbook => workbook_links.internal(archive),
                Ok(links) => links.internal(archive),
                Err(_) => Vec::new(),
            };
            queue.extend(links.into_iter().map(|link| link.part));
        }
        seen
    }

    /// Writes the old parts in their old order, and then the new ones.
    pub(super) fn write<W: Write + Seek>(mut self, out: W, is_sealed: bool) -> Result<()> {
        let package = self.package.clone();
        let content_types = std::mem::take(&mut self.content_types);
        if let Some(original) = &package.0.content_types {
            self.put_if_changed(CONTENT_TYPES, original, &content_types)?;
        }
        let archive = &package.0.archive;
        let mut source = archive.zip.clone();
        let mut zip = ZipWriter::new(out);
        let mut sealer = Sealer::default();
        for (index, entry) in archive.entries.iter().enumerate() {
            let key = part_key(&entry.name);
            if let Some((name, content)) = self.written.remove(&key) {
                // A part's own spelling is kept, unless it is a new part under a freed name.
                let name = if self.removed.contains(&key) { &name } else { &entry.name };
                let (crc, size) = content.copy_to(&mut zip, name)?;
                sealer.add(name, crc, size);
            } else if !self.removed.contains(&key) {
                zip.raw_copy_file(source.by_index_raw(index).map_err(Error::unreadable)?)?;
                sealer.add(&entry.name, entry.crc, entry.size);
            }
        }
        for (name, content) in self.written.into_values() {
            let (crc, size) = content.copy_to(&mut zip, &name)?;
            sealer.add(&name, crc, size);
        }
        if is_sealed {
            zip.set_comment(sealer.comment())?;
        }
        Ok(zip.finish()?.flush()?)
    }
}
