//! One quick pass over a sheet for what a reader of values does not see.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::archive::PartReader;
use super::names::{Range, parse_index};
use super::rows::RowReader;
use super::strings::{self, Run, SharedStrings};
use super::tags::{Cells, Kind, RawCell, attribute, next_tag};
use super::xml::check_encoding;
use super::{Error, Result};

/// How many separate stretches of uncalculated cells, and columns of array formulas, are noted.
const MAX_FORMULA_NOTES: usize = 30_000_000;

/// What a formula cell stores in place of a believable result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Uncalculated {
    Missing,
    /// A placeholder if a script wrote the workbook; otherwise a real 0.
    Zero,
    /// Any other result in a workbook that a script wrote.
    Stale,
}

/// A set of rows, kept as stretches so that long sheets cost little.
#[derive(Clone, Debug, Default)]
pub(super) struct RowSet(Vec<(u32, u32)>);

impl RowSet {
    /// Adds rows. If they do not come in ascending order, [`Self::sort`] must follow.
    pub(super) fn add(&mut self, first: u32, last: u32) {
        match self.0.last_mut() {
            Some((start, end)) if (*start..=end.saturating_add(1)).contains(&first) => {
                *end = last.max(*end);
            }
            _ => self.0.push((first, last)),
        }
    }

    fn sort(&mut self) {
        if !self.0.is_sorted_by(|a, b| a.1 < b.0) {
            let mut stretches = std::mem::take(&mut self.0);
            stretches.sort_unstable();
            stretches.into_iter().for_each(|(first, last)| self.add(first, last));
        }
    }

    /// The first stretch that ends at or after `row`.
    fn stretch_from(&self, row: u32) -> Option<(u32, u32)> {
        self.0.get(self.0.partition_point(|&(_, last)| last < row)).copied()
    }

    /// The first row of the set at or after `row`.
    pub(super) fn first_from(&self, row: u32) -> Option<u32> {
        self.stretch_from(row).map(|(first, _)| first.max(row))
    }

    pub(super) fn contains(&self, row: u32) -> bool {
        self.first_from(row) == Some(row)
    }

    pub(super) fn meets(&self, range: Range) -> bool {
        self.first_from(range.first_row).is_some_and(|row| row <= range.last_row)
    }

    pub(super) fn covers(&self, range: Range) -> bool {
        self.stretch_from(range.first_row)
            .is_some_and(|(first, last)| first <= range.first_row && range.last_row <= last)
    }

    pub(super) fn last(&self) -> Option<u32> {
        self.0.last().map(|&(_, last)| last)
    }
}

#[derive(Clone, Debug, Default)]
struct Column {
    /// The lowest row with a value or a formula.
    last_row: Option<u32>,
    /// The first row of the unbroken stretch of filled rows that ends there.
    filled_from: u32,
    /// The rows in which it holds a picture, which is stored as an error.
    pictures: RowSet,
    missing: RowSet,
    zero: RowSet,
    stale: RowSet,
    /// The row below the latest array formula, whose other cells do not repeat the formula.
    array_end: u32,
}

/// The layout of one sheet.
#[derive(Debug, Default)]
pub(crate) struct Survey {
    pub(crate) merges: Vec<Range>,
    /// How many rows the file lists, empty ones included.
    pub(crate) rows: u32,
    /// The sheet's own filter; tables have theirs.
    pub(crate) autofilter: Option<Range>,
    /// The columns in which that filter has criteria.
    pub(super) filtered_columns: Vec<u32>,
    pub(super) has_formulas: bool,
    /// The smallest range around every cell, styled blanks included.
    pub(super) extent: Option<Range>,
    pub(super) has_row_extensions: bool,
    columns: Vec<Column>,
    obstacle: Option<String>,
    formula_notes: usize,
    /// By row and column.
    rich_texts: FxHashMap<(u32, u32), Arc<[Run]>>,
}

impl Survey {
    /// For a chart sheet and the like.
    pub(super) fn without_cells(sheet: &str) -> Self {
        Self { obstacle: Some(format!("sheet \"{sheet}\" is not a worksheet")), ..Self::default() }
    }

    pub(super) fn take(
        part: PartReader,
        sheet: &str,
        by_script: bool,
        shared: &SharedStrings,
    ) -> Result<Self> {
        let mut survey = Self::default();
        let mut reader = RowReader::open(part)?;
        let mut obstacle = reader.list_name().is_none().then_some("has no list of rows");
        if check_encoding(reader.head(), sheet).is_err() {
            obstacle = Some("is not in UTF-8");
        }
        let mut last_row = None;
        while let Some(row) = reader.advance()? {
            let Some(item) = reader.row() else { break };
            survey.rows = survey.rows.saturating_add(1);
            if last_row.replace(row) >= Some(row) {
                obstacle = Some("has its rows out of order");
            }
            let mut cells = Cells::new(item.body);
            let (mut first_col, mut last_col) = (None, None);
            while let Some(cell) = cells.next_cell().map_err(|_| reader.bad_cell())? {
                first_col.get_or_insert(cell.col);
                if last_col.replace(cell.col) >= Some(cell.col) {
                    obstacle = Some("has its cells out of order");
                }
                if cell.has_content() {
                    survey.note(row, &cell, by_script);
                }
                if cell.has_inline_text || !shared.runs.is_empty() {
                    let runs = runs_of(&cell, item.body, shared);
                    survey.rich_texts.extend(runs.map(|runs| ((row, cell.col), runs)));
                }
                if survey.formula_notes > MAX_FORMULA_NOTES {
                    return Err(Error::TooLarge(format!(
                        "sheet \"{sheet}\" has over {MAX_FORMULA_NOTES} formulas without a result"
                    )));
                }
            }
            survey.has_row_extensions |= !cells.rest().trim_ascii().is_empty();
            if let (Some(first_col), Some(last_col)) = (first_col, last_col) {
                let cells = Range::cell(row, first_col).union(Range::cell(row, last_col));
                survey.extent = Some(survey.extent.map_or(cells, |extent| extent.union(cells)));
            }
        }
        survey.read_ranges(&reader.without_rows()?);
        for column in &mut survey.columns {
            column.missing.sort();
            column.zero.sort();
            column.stale.sort();
        }
        survey.obstacle = obstacle.map(|what| format!("sheet \"{sheet}\" {what}"));
        Ok(survey)
    }

    /// Whether these columns are filled in every row from this one to the sheet's last value.
    pub(crate) fn is_filled_from(&self, row: u32, cols: &[u32]) -> bool {
        let last_row = self.columns.iter().map(|column| column.last_row).max().flatten();
        let is_filled = |it: &Column| it.last_row == last_row && it.filled_from <= row;
        cols.iter().all(|&col| self.columns.get(col as usize).is_some_and(is_filled))
    }

    pub(crate) fn has_picture(&self, row: u32, col: u32) -> bool {
        self.columns.get(col as usize).is_some_and(|column| column.pictures.contains(row))
    }

    #[inline]
    fn column_mut(&mut self, col: u32) -> &mut Column {
        let index = col as usize;
        if index >= self.columns.len() {
            self.columns.resize_with(index + 1, Column::default);
        }
        &mut self.columns[index]
    }

    #[inline]
    fn note(&mut self, row: u32, cell: &RawCell<'_>, by_script: bool) {
        let column = self.column_mut(cell.col);
        if column.last_row.is_none_or(|last| last + 1 != row) {
            column.filled_from = row;
        }
        column.last_row = column.last_row.max(Some(row));
        if cell.value == Some(b"#VALUE!") && attribute(cell.tag.attributes, b"vm").is_some() {
            column.pictures.add(row, row);
        }
        if cell.formula.is_some() || row < column.array_end {
            self.note_formula(row, cell, by_script);
        }
    }

    fn note_formula(&mut self, row: u32, cell: &RawCell<'_>, by_script: bool) {
        self.has_formulas = true;
        let state = stored_result(cell, by_script);
        let array = cell
            .formula
            .filter(|formula| matches!(attribute(formula, b"t"), Some(b"array" | b"dataTable")))
            .and_then(|formula| Range::parse(attribute(formula, b"ref")?));
        let range = array.unwrap_or(Range::cell(row, cell.col));
        for col in range.first_col..=range.last_col {
            let column = self.column_mut(col);
            let before = column.missing.0.len() + column.zero.0.len() + column.stale.0.len();
            if array.is_some() {
                column.array_end = range.last_row + 1;
                column.last_row = column.last_row.max(Some(range.last_row));
            }
            match state {
                Some(Uncalculated::Missing) => column.missing.add(row, range.last_row.max(row)),
                Some(Uncalculated::Zero) if col == cell.col => column.zero.add(row, row),
                Some(Uncalculated::Stale) => column.stale.add(row, range.last_row.max(row)),
                _ => {}
            }
            let added =
                column.missing.0.len() + column.zero.0.len() + column.stale.0.len() - before;
            self.formula_notes += added.max(usize::from(col != cell.col));
        }
    }

    fn read_ranges(&mut self, sheet: &[u8]) {
        let (mut from, mut depth) = (0, 0usize);
        while let Some(tag) = next_tag(sheet, from) {
            from = tag.end;
            let range = || attribute(tag.attributes, b"ref").and_then(Range::parse);
            match (tag.local_name, tag.kind) {
                (_, Kind::Close) => depth = depth.saturating_sub(1),
                (b"mergeCell", _) => self.merges.extend(range()),
                // Custom views, further down, have filters of their own.
                (b"autoFilter", _) if depth == 1 => self.autofilter = range(),
                (b"filterColumn", Kind::Open) if depth == 2 => {
                    let offset = attribute(tag.attributes, b"colId").and_then(parse_index);
                    let col =
                        self.autofilter.zip(offset).map(|(it, by)| it.first_col.saturating_add(by));
                    self.filtered_columns.extend(col);
                }
                _ => {}
            }
            depth += usize::from(tag.kind == Kind::Open);
        }
    }

    /// Whether the cell is a formula whose stored result is absent, 0 or stale.
    pub(crate) fn formula_at(&self, row: u32, col: u32) -> Option<Uncalculated> {
        let column = self.columns.get(col as usize)?;
        if column.missing.contains(row) {
            return Some(Uncalculated::Missing);
        }
        let stale = || column.stale.contains(row).then_some(Uncalculated::Stale);
        column.zero.contains(row).then_some(Uncalculated::Zero).or_else(stale)
    }

    /// The parts of the cell's text, if they have fonts of their own.
    pub(crate) fn runs_at(&self, row: u32, col: u32) -> Option<&[Run]> {
        self.rich_texts.get(&(row, col)).map(Arc::as_ref)
    }

    /// The columns that hold a value or a formula, in ascending order.
    pub(crate) fn value_columns(&self) -> impl Iterator<Item = u32> {
        (0..).zip(&self.columns).filter(|(_, column)| column.last_row.is_some()).map(|(col, _)| col)
    }

    /// The lowest row in which a column holds a value or a formula.
    pub(crate) fn last_value_row(&self, col: u32) -> Option<u32> {
        self.columns.get(col as usize)?.last_row
    }

    pub(super) fn has_array_formula(&self, col: u32) -> bool {
        self.columns.get(col as usize).is_some_and(|column| column.array_end > 0)
    }

    /// Whether columns can be added to this sheet, or else the reason why not.
    pub(crate) fn patchable(&self) -> std::result::Result<(), String> {
        self.obstacle.clone().map_or(Ok(()), Err)
    }
}

fn runs_of(cell: &RawCell<'_>, row: &[u8], shared: &SharedStrings) -> Option<Arc<[Run]>> {
    if cell.has_inline_text {
        return strings::runs(row.get(cell.tag.start..cell.end)?);
    }
    let index = cell.value.filter(|_| cell.kind == b"s")?;
    shared.runs.get(&parse_index(index)?).cloned()
}

fn stored_result(cell: &RawCell<'_>, by_script: bool) -> Option<Uncalculated> {
    let kind = cell.kind;
    match cell.value.map(<[u8]>::trim_ascii) {
        _ if cell.has_inline_text => None,
        // A spreadsheet program stores the result "" this way; a script only pretends to.
        Some(b"") if kind == b"str" && !by_script => None,
        None | Some(b"") => Some(Uncalculated::Missing),
        Some(value) => {
            let is_zero = matches!(kind, b"n" | b"str")
                && matches!(value.first(), Some(b'0' | b'-'))
                && str::from_utf8(value).is_ok_and(|text| text.parse() == Ok(0.0));
            is_zero.then_some(Uncalculated::Zero).or(by_script.then_some(Uncalculated::Stale))
        }
    }
}
