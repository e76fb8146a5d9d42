//! Reads the digests of a package's sheets, by which a later run finds what a person has changed.

use std::borrow::Cow;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::digest::{CellDigest, CellSum, Precision, SheetDigest};
use super::marking::{self, Marking};
use super::names::parse_index;
use super::package::Package;
use super::relationships::Relationships;
use super::rows::ListReader;
use super::strings::{decoded, plain_text};
use super::tags::{BadCell, Cells, RawCell, attribute};
use super::xml::Element;
use super::{Result, formula};

/// A package, ready to give digests of its sheets.
#[derive(Clone)]
pub(crate) struct Content {
    pub(crate) package: Package,
    pub(crate) precision: Precision,
    strings: Arc<[u64]>,
    markings: Arc<[Marking]>,
}

impl Content {
    pub(crate) fn of(package: &Package) -> Result<Self> {
        Self::to(Precision::Whole, package)
    }

    pub(crate) fn to(precision: Precision, package: &Package) -> Result<Self> {
        let strings = &package.0.strings;
        let digest = |index| precision.text(&plain_text(strings.xml(index).unwrap_or_default()));
        Ok(Self {
            package: package.clone(),
            precision,
            strings: (0..strings.len()).map(digest).collect(),
            markings: package.style_sheet()?.map(marking::of_formats).unwrap_or_default().into(),
        })
    }

    pub(super) fn marking(&self, style: usize) -> Marking {
        self.markings.get(style).copied().unwrap_or(0)
    }

    /// Shows each cell to `counts`, row by row, and leaves out those for which it says no.
    pub(crate) fn sheet(
        &self,
        name: &str,
        mut counts: impl FnMut(&CellDigest) -> bool,
    ) -> Result<SheetDigest> {
        let mut reader = self.package.rows(name)?;
        let mut digester = Digester::new(self);
        while let Some(row) = reader.advance()? {
            let Some(item) = reader.row() else { break };
            digester.add_row(row, item.body, &mut counts).map_err(|_| reader.bad_cell())?;
        }
        digester.finish(name, &mut reader.parse_without_rows()?)
    }

    /// Whether a typed cell, in a row and column that count, has more digits than a short digest.
    pub(crate) fn has_long_number(
        &self,
        name: &str,
        counts: impl Fn(u32, u32) -> bool,
    ) -> Result<bool> {
        let mut reader = self.package.rows(name)?;
        while let Some(row) = reader.advance()? {
            let Some(item) = reader.row() else { break };
            let mut cells = Cells::new(item.body);
            while let Some(cell) = cells.next_cell().map_err(|_| reader.bad_cell())? {
                let number = self.text(&cell, item.body).trim().parse();
                if number.is_ok_and(Precision::is_blurred_if_short)
                    && cell.formula.is_none()
                    && counts(row, cell.col)
                {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    fn text<'a>(&'a self, cell: &RawCell<'a>, body: &'a [u8]) -> Cow<'a, str> {
        let value = cell.value.unwrap_or_default();
        if cell.has_inline_text {
            plain_text(&body[cell.tag.end..cell.end])
        } else if cell.kind == b"s" {
            let xml = parse_index(value).and_then(|index| self.package.0.strings.xml(index));
            plain_text(xml.unwrap_or_default())
        } else {
            decoded(value)
        }
    }

    #[inline]
    fn value(&self, cell: &RawCell<'_>, body: &[u8]) -> u64 {
        let known =
            cell.value.filter(|_| !cell.has_inline_text).and_then(|value| match cell.kind {
                b"s" => self.strings.get(parse_index(value)? as usize).copied(),
                b"n" => {
                    let whole = parse_index(value).map(f64::from);
                    Some(
                        self.precision
                            .number(whole.or_else(|| str::from_utf8(value).ok()?.parse().ok())?),
                    )
                }
                _ => None,
            });
        known.unwrap_or_else(|| self.precision.text(&self.text(cell, body)))
    }

    /// What a sheet has beside its cells.
    pub(super) fn add_objects(
        &self,
        name: &str,
        sheet: &mut Element,
        digest: &mut SheetDigest,
    ) -> Result<()> {
        let archive = &self.package.0.archive;
        let of_text = |xml: &[u8]| self.precision.text(&plain_text(xml));
        let [_, charts, drawings, tables, rules, validations, links, names] = &mut digest.objects;
        for link in Relationships::read(archive, self.package.sheet_part(name)?)?.internal(archive)
        {
            match link.kind.as_str() {
                "comments" => {
                    let mut list = ListReader::open(archive.reader(&link.part)?, "commentList")?;
                    while list.advance()? {
                        let comment = list.item().map_or(0, |item| of_text(item.body));
                        digest.comments = digest.comments.wrapping_add(comment);
                    }
                }
                "drawing" => archive.document(&link.part)?.visit(&mut |it| match it.local_name() {
                    "graphicFrame" => *charts += 1,
                    "pic" | "sp" | "cxnSp" | "contentPart" => *drawings += 1,
                    "txBody" => digest.captions ^= of_text(&it.to_document()),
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

/// Works out one sheet's digest, for any code that walks its rows.
pub(super) struct Digester {
    content: Content,
    sum: CellSum,
    shared_formulas: FxHashMap<u32, u64>,
}

impl Digester {
    pub(super) fn new(content: &Content) -> Self {
        let (sum, shared_formulas) = Default::default();
        Self { content: content.clone(), sum, shared_formulas }
    }

    pub(super) fn add_row(
        &mut self,
        row: u32,
        body: &[u8],
        mut counts: impl FnMut(&CellDigest) -> bool,
    ) -> std::result::Result<(), BadCell> {
        let mut cells = Cells::new(body);
        while let Some(cell) = cells.next_cell()? {
            self.add(row, &cell, body, &mut counts);
        }
        Ok(())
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
        let (content, col, style) = (&self.content, cell.col, cell.style as usize);
        let formula = cell.formula.map(|attributes| {
            let own = formula::digest(&decoded(cell.formula_text), row, col, content.precision);
            let group = attribute(attributes, b"si").and_then(parse_index);
            group.map_or(own, |group| *self.shared_formulas.entry(group).or_insert(own))
        });
        let (value, look) = (content.value(cell, body), content.marking(style));
        let cell = CellDigest { row, col, value, formula, look };
        if (value != 0 || formula.is_some()) && counts(&cell) {
            self.sum.add(&cell, (look != 0).then_some(style));
        }
    }

    /// `sheet` is the sheet's element without its rows.
    pub(super) fn finish(self, name: &str, sheet: &mut Element) -> Result<SheetDigest> {
        let mut digest = self.sum.finish(|style| self.content.marking(style));
        self.content.add_objects(name, sheet, &mut digest)?;
        Ok(digest)
    }
}
