//! Digests of what a person can see on a sheet, which stay the same when a program only saves it.

use std::borrow::Cow;

use quick_xml::escape::unescape;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::xxh3_64;

use super::cells::Value;
use super::looks::{self, MARKS, Marking};
use super::names::parse_index;
use super::package::Package;
use super::relationships::Relationships;
use super::rows::{ListReader, RowReader};
use super::tags::{Cells, Kind, RawCell, attribute, attributes, closing_tag, next_tag};
use super::text::{fit_cell, unescape_codes};
use super::xml::Element;
use super::{Result, formula};

/// A cell that holds something.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CellDigest {
    pub(crate) row: u32,
    pub(crate) col: u32,
    /// 0 for a formula without a result.
    pub(crate) value: u64,
    pub(crate) formula: Option<u64>,
    pub(crate) look: Marking,
}

/// Reports keep these, so the way in which they are worked out never changes.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct SheetDigest {
    /// Of the formulas and the other cells' values.
    typed: u64,
    /// Of all values.
    shown: u64,
    comments: u64,
    /// Of the texts in shapes.
    captions: u64,
    /// For each kind of mark, of the places of the cells that have it.
    marks: [u32; MARKS],
    /// How many fill colours, charts, other drawings, tables, rules, validations, links and names.
    objects: [u32; 8],
}

impl SheetDigest {
    /// Whether it has nothing that `earlier` lacks. Scripts drop formulas, charts and formats.
    pub(crate) fn is_within(&self, earlier: &Self) -> bool {
        [earlier.typed, earlier.shown].contains(&self.typed)
            && [0, earlier.comments].contains(&self.comments)
            && [0, earlier.captions].contains(&self.captions)
            && self.marks.iter().zip(earlier.marks).all(|(now, then)| [0, then].contains(now))
            && self.objects.iter().zip(earlier.objects).all(|(&now, then)| now <= then)
    }
}

/// Makes one digest of two, in which their order counts.
pub(crate) fn combine(first: u64, second: u64) -> u64 {
    xxh3_64(&(u128::from(first) << 64 | u128::from(second)).to_le_bytes())
}

impl Value<'_> {
    /// What [`CellDigest::value`] will be once this is written. 0 for a blank.
    pub(crate) fn digest(self) -> u64 {
        match self {
            Self::Text(text) => text_digest(fit_cell(text)),
            Self::Number(number) if number.is_finite() => number_digest(number),
            _ => 0,
        }
    }
}

/// Seven digits and the whole part, as programs round the last digits. The whole part steps at a
/// fraction that nobody types.
fn number_digest(number: f64) -> u64 {
    let whole =
        if number.abs() < 1e13 { (number + std::f64::consts::FRAC_1_PI).floor() } else { 0.0 };
    combine((number as f32 + 0.0).to_bits().into(), whole.to_bits())
}

fn text_digest(text: &str) -> u64 {
    let text = text.trim();
    // The headers that pandas and Excel's tables give to columns without one.
    let number = ["Unnamed: ", "Column"].iter().find_map(|stem| text.strip_prefix(stem));
    if text.is_empty() || number.is_some_and(|number| number.parse::<u32>().is_ok()) {
        0
    } else if let Ok(number) = text.parse() {
        number_digest(number)
    } else if text.bytes().fold(false, |found, byte| found | (byte < b' ' && byte != b'\n')) {
        xxh3_64(text.replace(|c| c < ' ' && c != '\n', "").as_bytes())
    } else {
        xxh3_64(text.as_bytes())
    }
}

/// The text that the content of an element stands for.
pub(super) fn decoded(xml: &[u8]) -> Cow<'_, str> {
    let raw = str::from_utf8(xml).unwrap_or_default();
    if !xml.iter().fold(false, |found, byte| found | matches!(byte, b'&' | b'_')) {
        return raw.into();
    }
    let text = unescape(raw).unwrap_or(Cow::Borrowed(raw));
    if text.contains("_x") { unescape_codes(&text).into() } else { text }
}

/// Of the `t` elements in a string or a comment, without those that spell its sound.
fn runs_digest(xml: &[u8]) -> u64 {
    let (mut text, mut from) = (Cow::Borrowed(""), 0);
    while let Some(tag) = next_tag(xml, from) {
        from = tag.end;
        if tag.kind == Kind::Open
            && matches!(tag.local_name, b"t" | b"rPh")
            && let Some(close) = closing_tag(xml, &tag)
        {
            text += decoded(if tag.local_name == b"t" { &xml[tag.end..close.start] } else { b"" });
            from = close.end;
        }
    }
    text_digest(&text)
}

/// A package, ready to give digests of its sheets.
pub(crate) struct Content<'a> {
    package: &'a Package,
    strings: Vec<u64>,
    looks: Vec<Marking>,
}

impl<'a> Content<'a> {
    pub(crate) fn of(package: &'a Package) -> Result<Self> {
        let (archive, links) = (&package.0.archive, &package.0.links);
        let mut content = Self { package, strings: Vec::new(), looks: Vec::new() };
        if let Some(link) = links.find(archive, "sharedStrings") {
            content.strings = content.item_digests(&link.part, "sst")?;
        }
        if let Some(link) = links.find(archive, "styles") {
            content.looks = looks::of_formats(&archive.document(&link.part)?);
        }
        Ok(content)
    }

    fn item_digests(&self, part: &str, list: &str) -> Result<Vec<u64>> {
        let mut list = ListReader::open(self.package.0.archive.reader(part)?, list)?;
        let mut digests = Vec::new();
        while list.advance()? {
            digests.extend(list.item().map(|item| runs_digest(item.body)));
        }
        Ok(digests)
    }

    /// The checksum of the workbook's macros, or 0.
    pub(crate) fn macros(&self) -> u32 {
        let archive = &self.package.0.archive;
        let link = self.package.0.links.find(archive, "vbaProject");
        link.and_then(|link| archive.entry(&link.part)).map_or(0, |entry| entry.crc)
    }

    /// Shows each cell to `counts`, row by row, and leaves out those for which it says no.
    pub(crate) fn sheet(
        &self,
        name: &str,
        mut counts: impl FnMut(&CellDigest) -> bool,
    ) -> Result<SheetDigest> {
        let part = self.package.sheet_part(name)?;
        let mut reader = RowReader::open(self.package.0.archive.reader(part)?)?;
        let mut digester = Digester::new(self);
        while let Some(row) = reader.advance()? {
            let Some(item) = reader.row() else { break };
            let mut cells = Cells::new(item.body);
            while let Some(cell) = cells.next_cell().map_err(|_| reader.bad_cell())? {
                digester.add(row, &cell, item.body, &mut counts);
            }
        }
        digester.finish(name, &mut reader.parse_without_rows()?)
    }

    fn cell(
        &self,
        row: u32,
        cell: &RawCell<'_>,
        body: &[u8],
        shared_formulas: &mut FxHashMap<u32, u64>,
    ) -> CellDigest {
        let (mut kind, mut style) = (None, None);
        for attribute in attributes(cell.tag.attributes) {
            match attribute.key {
                b"t" => kind = Some(attribute.value),
                b"s" => style = parse_index(attribute.value),
                _ => {}
            }
        }
        let value = match (cell.value, kind) {
            _ if cell.has_inline_text => runs_digest(&body[cell.tag.end..cell.end]),
            (Some(index), Some(b"s")) => {
                parse_index(index).and_then(|at| self.strings.get(at as usize)).map_or(0, |it| *it)
            }
            (value, _) => value.map_or(0, |value| text_digest(&decoded(value))),
        };
        let formula = cell.formula.map(|attributes| {
            let own = formula::digest(&decoded(cell.formula_text), row, cell.col);
            let group = attribute(attributes, b"si").and_then(parse_index);
            group.map_or(own, |group| *shared_formulas.entry(group).or_insert(own))
        });
        let look = self.looks.get(style.unwrap_or(0) as usize);
        CellDigest { row, col: cell.col, value, formula, look: look.map_or(0, |it| *it) }
    }

    /// What a sheet has beside its cells.
    fn add_objects(&self, name: &str, sheet: &mut Element, digest: &mut SheetDigest) -> Result<()> {
        let archive = &self.package.0.archive;
        let [_, charts, drawings, tables, rules, validations, links, names] = &mut digest.objects;
        for link in Relationships::read(archive, self.package.sheet_part(name)?)?.internal(archive)
        {
            match link.kind.as_str() {
                "comments" => {
                    let texts = self.item_digests(&link.part, "commentList")?;
                    digest.comments = texts.into_iter().fold(0, u64::wrapping_add);
                }
                "drawing" => archive.document(&link.part)?.visit(&mut |it| match it.local_name() {
                    "graphicFrame" => *charts += 1,
                    "pic" | "sp" | "cxnSp" | "contentPart" => *drawings += 1,
                    "txBody" => digest.captions ^= runs_digest(&it.to_document()),
                    _ => {}
                }),
                "table" | "pivotTable" | "oleObject" | "package" | "ctrlProp" => *tables += 1,
                _ => {}
            }
        }
        sheet.visit(&mut |it| match it.local_name() {
            "cfRule" => *rules += 1,
            "dataValidation" => *validations += 1,
            "hyperlink" => *links += u32::from(it.relationship_id().is_some()),
            _ => {}
        });
        // Excel's names for filters and print areas start with an underscore, as ours do.
        *names = self.package.local_names(name).iter().filter(|it| !it.0.starts_with('_')).count()
            as u32;
        Ok(())
    }
}

/// Works out one sheet's digest, for any code that walks its cells.
pub(super) struct Digester<'a> {
    content: &'a Content<'a>,
    digest: SheetDigest,
    fills: FxHashSet<Marking>,
    shared_formulas: FxHashMap<u32, u64>,
}

impl<'a> Digester<'a> {
    pub(super) fn new(content: &'a Content<'a>) -> Self {
        let (digest, fills, shared_formulas) = Default::default();
        Self { content, digest, fills, shared_formulas }
    }

    /// `body` is the content of the cell's row.
    #[inline]
    pub(super) fn add(
        &mut self,
        row: u32,
        cell: &RawCell<'_>,
        body: &[u8],
        counts: impl FnOnce(&CellDigest) -> bool,
    ) {
        let cell = self.content.cell(row, cell, body, &mut self.shared_formulas);
        if (cell.value == 0 && cell.formula.is_none()) || !counts(&cell) {
            return;
        }
        let place = u64::from(row) << 32 | u64::from(cell.col);
        let shown = if cell.value == 0 { 0 } else { combine(place, cell.value) };
        self.digest.shown ^= shown;
        self.digest.typed ^= cell.formula.map_or(shown, |formula| combine(place, formula));
        if cell.look == 0 {
            return;
        }
        self.fills.insert(looks::fill(cell.look));
        for (mark, places) in self.digest.marks.iter_mut().enumerate() {
            // pandas makes the first row bold.
            if looks::has_mark(cell.look, mark) && (row, mark) != (0, looks::BOLD) {
                *places ^= combine(place, 0) as u32;
            }
        }
    }

    /// `sheet` is the sheet's element without its rows.
    pub(super) fn finish(mut self, name: &str, sheet: &mut Element) -> Result<SheetDigest> {
        self.fills.remove(&0);
        self.digest.objects[0] = self.fills.len() as u32;
        self.content.add_objects(name, sheet, &mut self.digest)?;
        Ok(self.digest)
    }
}
