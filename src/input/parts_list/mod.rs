//! Finds and counts the guides in a parts list, which names parts and has no loads.
//!
//! `tables` cuts a sheet into tables, and `columns` settles once for each which columns name a part
//! and which count it. Each row with a guide gives a [`PartLine`], whose numbers come from `counts`
//! and `levels`. `repeats` finds the tables that say the same twice, and `found` adds the lines up.
//! A number that is not sure is left empty, and a [`CountNote`] says why.
//! `revision` compares two versions of a list, and `beside_axes` a list with the axes.

mod beside_axes;
mod columns;
mod counts;
mod found;
mod levels;
mod lines;
mod repeats;
mod revision;
mod role;
mod tables;

use std::ops::ControlFlow;

pub(crate) use self::beside_axes::{CarriedSheet, UsedBlocks};
pub(crate) use self::found::FoundGuide;
pub(crate) use self::revision::{GuideChange, Listing, REVISION_HEADERS, Revision};
use super::{Workbook, results};
use crate::catalog::{Catalog, ListedGuide, Quote};
use crate::spreadsheet::{Error, text};
use crate::xlsx::Bytes;

/// Past this many lines with a guide, a file is a catalog or a price list and no machine's BOM.
const MOST_LINES: usize = 20_000;
/// A sheet is held whole, since its columns are settled from all its rows.
const MOST_ROWS: usize = 200_000;
const MOST_TEXT_BYTES: usize = 64 << 20;

/// One guide, or its rail, in one row of the list.
pub(crate) struct PartLine<'c> {
    pub sheet: usize,
    pub row: u32,
    /// The cell that names it, after the Maker if there is one.
    pub text: String,
    pub guide: ListedGuide<'c>,
    /// `None` if the number is not sure, as for `rails`.
    pub blocks: Option<f64>,
    pub rails: Option<f64>,
    pub notes: Vec<CountNote>,
}

/// How a line's numbers came about, or why it has none.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum CountNote {
    Unreadable,
    /// No header says that this column holds the counts.
    OnlyNumbers {
        col: u32,
    },
    SeveralCounts,
    /// Something stands in brackets after the count.
    Qualified {
        cell: String,
    },
    Packs {
        packs: f64,
        pieces: u32,
    },
    /// The words state the same number as the count, or the count's unit is a piece.
    Restated {
        pieces: u32,
    },
    PacksOrPieces {
        count: f64,
        pieces: u32,
    },
    PackOfUnknownSize,
    BlocksOpen,
    ByLength {
        metres: f64,
    },
    InAssemblies {
        times: f64,
    },
    AssemblyUncounted,
    /// A cell of its row says that it is not built.
    Dropped,
    /// It has parts under it, and may only be named after a guide.
    MayBeAssembly,
    /// Each rail is taken to come with a block.
    WithBlock,
    /// Its blocks are taken to be those of another row.
    WithoutBlock,
    Repeats {
        sheet: usize,
        row: u32,
    },
    Resembles {
        sheet: usize,
    },
}

#[derive(Default)]
pub(crate) struct PartsList<'c> {
    pub lines: Vec<PartLine<'c>>,
    /// The sheets and rows that have a guide's number, and were taken for other parts or headings.
    pub other_rows: Vec<(usize, u32)>,
}

impl Workbook {
    /// What was typed into the Enquiry of an earlier run. `bytes` are the workbook's own.
    pub fn own_enquiry(
        &self,
        file: &str,
        bytes: &Bytes,
        catalog: &Catalog,
    ) -> Result<Option<Quote>, Error> {
        match self.own_sheets().is_empty() {
            true => Ok(None),
            false => Quote::in_report(file, &self.source, bytes, catalog),
        }
    }

    /// The lines of all visible sheets, or of one.
    pub fn parts_list<'c>(
        &self,
        only_sheet: Option<&str>,
        catalog: &'c Catalog,
    ) -> Result<PartsList<'c>, Error> {
        let names = self.source.names();
        let is_named =
            |sheet: usize, only| names.len() == 1 || text::fold(only) == text::fold(&names[sheet]);
        let is_wanted = |&sheet: &usize| {
            only_sheet.map_or(!self.source.is_hidden(sheet), |only| is_named(sheet, only))
        };
        self.parts_on((0..names.len()).filter(is_wanted), catalog)
    }

    fn parts_on<'c>(
        &self,
        sheets: impl Iterator<Item = usize>,
        catalog: &'c Catalog,
    ) -> Result<PartsList<'c>, Error> {
        let (mut read, mut list) = (Vec::new(), PartsList::default());
        for sheet in sheets {
            if results::has_mark(&self.source, sheet)? {
                continue;
            }
            let mut is_whole = true;
            let rows = self.source.rows(sheet, &mut |rows| {
                is_whole = rows.len() <= MOST_ROWS && rows.text_bytes() <= MOST_TEXT_BYTES;
                if is_whole { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            })?;
            if !is_whole {
                return Err(Error::too_large(format!("a parts list may have {MOST_ROWS} rows")));
            }
            for table in tables::tables(&rows) {
                let mut table = lines::read(&table, sheet, catalog);
                list.other_rows.extend(table.other_rows.drain(..).map(|row| (sheet, row)));
                read.extend((!table.lines.is_empty()).then_some(table));
            }
            if read.iter().map(|table| table.lines.len()).sum::<usize>() > MOST_LINES {
                return Err(Error::too_large(format!(
                    "a parts list may name guides in {MOST_LINES} lines"
                )));
            }
        }
        repeats::settle(&mut read);
        list.lines = read.into_iter().flat_map(|table| table.lines).collect();
        list.lines.sort_by_key(|line| (line.sheet, line.row));
        found::settle_implied_blocks(&mut list.lines);
        Ok(list)
    }
}
