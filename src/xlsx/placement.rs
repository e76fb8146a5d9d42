//! Chooses the columns that the results go in.

use std::ops::RangeInclusive;

use super::names::{MAX_COLUMNS, Range};
use super::package::Package;
use super::relationships::Relationships;
use super::styles::StyleId;
use super::survey::Survey;
use super::xml::Element;
use super::{Error, Result};

/// Whatever stands beyond this many empty columns is a stray, and no part of the data.
const STRAY_GAP: u32 = 20;

/// The columns to add beside the data of a sheet.
#[derive(Clone, Debug)]
pub(crate) struct Extension {
    pub(crate) sheet: String,
    pub(crate) header_row: u32,
    pub(crate) data_columns: RangeInclusive<u32>,
    pub(crate) columns: Vec<NewColumn>,
}

#[derive(Clone, Debug)]
pub(crate) struct NewColumn {
    pub(crate) header: String,
    pub(crate) header_style: StyleId,
    /// In digits, as Excel shows it.
    pub(crate) width: f64,
    /// Where an earlier run put this column. Its cells there are replaced.
    pub(crate) reuse: Option<u32>,
}

/// The column of each of `extension.columns`, in their order. They keep clear of `occupied`.
pub(super) fn place(
    extension: &Extension,
    survey: &Survey,
    occupied: &[Range],
) -> Result<Vec<u32>> {
    let mut reused: Vec<u32> = extension.columns.iter().filter_map(|column| column.reuse).collect();
    reused.sort_unstable();
    if !reused.is_sorted_by(|a, b| a < b) || reused.last() >= Some(&MAX_COLUMNS) {
        return Err(Error::misuse(format!("the columns {reused:?} cannot be reused")));
    }
    let needed = u32::try_from(extension.columns.len() - reused.len()).unwrap_or(u32::MAX);
    let data_end = *extension.data_columns.end();

    // A title above the results is not in their way, nor is a heading merged far across the sheet.
    let merges = survey.merges.iter().filter(|merge| {
        let is_banner = merge.first_col <= data_end && merge.last_col > data_end + STRAY_GAP;
        merge.last_row >= extension.header_row && !is_banner
    });
    let mut used: Vec<(u32, u32)> = (merges.chain(occupied))
        .map(|range| (range.first_col, range.last_col))
        .chain(survey.value_columns().chain(reused).map(|col| (col, col)))
        .chain([(0, data_end.min(MAX_COLUMNS - 1))])
        .collect();
    used.sort_unstable();

    let mut next = first_column(&used, needed).ok_or_else(|| {
        Error::TooLarge(format!(
            "sheet \"{}\" has no {needed} free columns right of its data",
            extension.sheet
        ))
    })?;
    let columns = extension.columns.iter().map(|column| {
        column.reuse.unwrap_or_else(|| {
            next += 1;
            next - 1
        })
    });
    Ok(columns.collect())
}

/// The columns under a sheet's charts and pictures, which would hide results and be stretched.
pub(super) fn drawings(package: &Package, sheet_part: &str) -> Vec<Range> {
    /// The width of a column that nobody has widened.
    const COLUMN_EMU: u32 = 609_600;
    let archive = &package.0.archive;
    let link =
        Relationships::read(archive, sheet_part).ok().and_then(|it| it.find(archive, "drawing"));
    let mut drawing = link.and_then(|link| archive.document(&link.part).ok()).unwrap_or_default();
    let columns = |anchor: &Element| {
        let number =
            |corner, key| anchor.child(corner)?.child(key)?.text().trim().parse::<u32>().ok();
        let first = number("from", "col")?;
        let last = match number("to", "col") {
            Some(last) => last.saturating_sub(u32::from(number("to", "colOff") == Some(0))),
            None => first.saturating_add(anchor.child("ext")?.number("cx")?.div_ceil(COLUMN_EMU)),
        };
        Some(Range::cell(0, first).union(Range::cell(0, last)))
            .filter(|it| it.last_col < MAX_COLUMNS)
    };
    let mut found = Vec::new();
    drawing.visit(&mut |element| found.extend(columns(element)));
    found
}

/// Where a run of `needed` free columns starts, given the used stretches in ascending order.
fn first_column(used: &[(u32, u32)], needed: u32) -> Option<u32> {
    let mut free = 0;
    let mut first_fit = None;
    for &(first, last) in used {
        let gap = first.saturating_sub(free);
        if gap >= needed.max(STRAY_GAP) {
            return Some(free);
        }
        if gap >= needed {
            first_fit.get_or_insert(free);
        }
        free = free.max(last + 1);
    }
    if MAX_COLUMNS - free >= needed { Some(free) } else { first_fit }
}
