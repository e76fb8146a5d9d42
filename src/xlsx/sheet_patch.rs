//! Adds columns to one sheet, a row at a time.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::cells::{Cell, Value};
use super::content::{Content, Digester};
use super::digest::SheetDigest;
use super::filter::{self, Results};
use super::headers::{self, HeaderCells, Names};
use super::layout::{self, Link};
use super::names::{MAX_COLUMNS, MAX_ROWS, Range};
use super::package::Package;
use super::parts::Parts;
use super::placement::{self, Extension, NewColumn};
use super::retouch::Retouch;
use super::rewrite::{KeptCells, Rewriter};
use super::spool::PartWriter;
use super::survey::{RowSet, Survey};
use super::tables::{self, Table, Widened};
use super::xml::Element;
use super::{Error, Result};

/// A table beside or around the results. It is widened if it holds the header or gets a result.
struct Candidate {
    table: Table,
    widened: Widened,
    is_chosen: bool,
}

/// What the rest of the package must learn of a finished sheet.
pub(super) struct Finished {
    pub(super) sheet: String,
    pub(super) new_filter: Option<Range>,
    pub(super) lost_formulas: bool,
}

/// A sheet on its way to having new columns. Rows are pushed in ascending order, and those that
/// are never mentioned are copied as they are.
pub(crate) struct SheetPatch {
    extension: Extension,
    part: String,
    survey: Arc<Survey>,
    rewriter: Rewriter,
    columns: Vec<u32>,
    headers: Vec<String>,
    /// Each column with its place in `columns`, from left to right.
    left_to_right: Vec<(u32, usize)>,
    reused: Vec<u32>,
    candidates: Vec<Candidate>,
    other_tables: Vec<Range>,
    /// Header rows still to write, each with its filler cells.
    due_headers: BTreeMap<u32, Vec<(u32, String)>>,
    /// Clearing waits for the next written row, whose table may have its header among these.
    due_clears: RowSet,
    written: RowSet,
    /// The rows in which the old cells of reused columns are gone.
    replaced: RowSet,
    last_pushed: Option<u32>,
    /// The first row that has not gone to the rewriter.
    next_row: u32,
    has_failed: bool,
    /// The old sheet without its rows, once they have all gone by.
    tail: Option<Element>,
}

impl SheetPatch {
    pub(super) fn new(
        package: &Package,
        extension: Extension,
        mut retouch: Retouch,
        out: PartWriter,
    ) -> Result<Self> {
        let header_row = extension.header_row;
        let (first_col, last_col) = extension.data_columns.clone().into_inner();
        if header_row >= MAX_ROWS || last_col >= MAX_COLUMNS || first_col > last_col {
            return Err(Error::misuse("the data lies outside the sheet"));
        }
        let survey = package.survey(&extension.sheet)?;
        survey.patchable().map_err(Error::Unsupported)?;
        let part = package.sheet_part(&extension.sheet)?.to_owned();
        let tables = tables::read(package, &part)?;
        let pivot_tables = tables::pivot_tables(package, &part);
        let ranges: Vec<_> =
            tables.iter().map(|table| table.range).chain(pivot_tables.clone()).collect();
        let occupied = [ranges.clone(), placement::drawings(package, &part)].concat();
        let columns = placement::place(&extension, &survey, &occupied)?;
        let mut reused: Vec<_> =
            extension.columns.iter().filter_map(|column| column.reuse).collect();
        reused.sort_unstable();
        // A filter on the old results would hide an axis that now fails.
        let is_filtered = survey.filtered_columns.iter().any(|col| reused.contains(col));
        retouch.unfiltered.extend(survey.autofilter.filter(|_| is_filtered));

        let below_header =
            Range { first_row: header_row, first_col, last_row: MAX_ROWS - 1, last_col };
        let (near, far): (Vec<_>, Vec<_>) = tables.into_iter().partition(|table| {
            table.range.overlaps(below_header)
                || columns.iter().any(|&col| table.range.has_col(col))
        });
        let merged_headers = survey.merges.iter().filter(|merge| merge.has_row(header_row));
        let header_rows: BTreeSet<_> = (near.iter().filter_map(Table::header_row))
            .chain(merged_headers.map(|merge| merge.first_row))
            .chain([header_row])
            .collect();
        // It is opened first, so that a long sheet is not begun a second time for the headers.
        let reader = package.rows(&extension.sheet)?;
        let cells = headers::read(package, &part, &header_rows)?;
        let headers = unique_headers(&extension, &columns, &cells, &near);
        let ours: Vec<_> =
            columns.iter().copied().zip(headers.iter().map(String::as_str)).collect();
        let candidates = near.into_iter().map(|table| {
            let mut widened = table.widened(&ours, &cells, &survey, &ranges);
            if filter::is_filtered_by(&table.root, table.range.first_col, &reused) {
                filter::clear(&mut widened.root);
                retouch.unfiltered.push(table.range);
            }
            Candidate { table, widened, is_chosen: false }
        });
        let candidates = candidates.collect();

        let mut head = reader.parse_head()?;
        let mut used = survey
            .merges
            .iter()
            .chain(&ranges)
            .chain(&survey.extent)
            .fold(Range::cell(header_row, first_col), |used, range| used.union(*range));
        for (column, &col) in extension.columns.iter().zip(&columns) {
            layout::set_width(&mut head, col, column.width, column.reuse.is_some());
            used = used.union(Range::cell(header_row, col));
        }
        layout::set_dimension(&mut head, used);

        let mut left_to_right: Vec<_> = columns.iter().copied().zip(0..).collect();
        left_to_right.sort_unstable();
        let mut patch = Self {
            rewriter: Rewriter::new(reader, head, retouch, &survey, out)?,
            extension,
            part,
            survey,
            columns,
            headers,
            left_to_right,
            reused,
            candidates,
            other_tables: far.iter().map(|table| table.range).chain(pivot_tables).collect(),
            due_headers: BTreeMap::from([(header_row, Vec::new())]),
            due_clears: RowSet::default(),
            written: RowSet::default(),
            replaced: RowSet::default(),
            last_pushed: None,
            next_row: 0,
            has_failed: false,
            tail: None,
        };
        patch.choose_tables_at(header_row);
        Ok(patch)
    }

    /// Makes [`Self::end`] give the digest of the user's cells. Call this before any row is written.
    pub(crate) fn digest_with(&mut self, content: &Content) {
        let results = (self.extension.header_row, self.columns.clone());
        self.rewriter.kept = Some(KeptCells { digester: Digester::new(content), results });
    }

    /// Where each of the extension's columns stands, in their order.
    pub(crate) fn columns(&self) -> &[u32] {
        &self.columns
    }

    /// The header that each of them got.
    pub(crate) fn headers(&self) -> &[String] {
        &self.headers
    }

    /// Whether a filter on the old results is cleared.
    pub(crate) fn clears_filter(&self) -> bool {
        !self.rewriter.retouch.unfiltered.is_empty()
    }

    /// Whether the rows so far are in a table that could not be widened over the results, so that
    /// sorting it would part them from their rows.
    pub(crate) fn is_outside_table(&self) -> bool {
        let holds_all = |range: Range| self.columns.iter().all(|&col| range.has_col(col));
        self.candidates.iter().any(|table| table.is_chosen && !holds_all(table.widened.range))
    }

    /// Puts one cell in each new column. A row that heads a table gets the headers instead.
    /// The row grows to `least_points`, unless the user has fixed its height.
    pub(crate) fn write_row(
        &mut self,
        row: u32,
        cells: &[Cell<'_>],
        least_points: Option<f64>,
    ) -> Result<()> {
        let result = self.try_write_row(row, cells, least_points);
        self.has_failed |= result.is_err();
        result
    }

    fn try_write_row(
        &mut self,
        row: u32,
        cells: &[Cell<'_>],
        least_points: Option<f64>,
    ) -> Result<()> {
        if cells.len() != self.columns.len() || row == self.extension.header_row {
            return Err(Error::misuse(format!(
                "the results do not fit row {}",
                u64::from(row) + 1
            )));
        }
        self.push(row)?;
        self.choose_tables_at(row);
        self.catch_up(row)?;
        if self.due_headers.contains_key(&row) {
            return Ok(());
        }
        let edits = self.left_to_right.iter().map(|&(col, place)| {
            (col, cells.get(place).map(|it| Cell { value: it.value.as_kept(), ..*it }))
        });
        self.rewriter.edit(row, edits, least_points)?;
        self.written.add(row, row);
        self.replaced.add(row, row);
        self.next_row = row + 1;
        Ok(())
    }

    /// Removes what an earlier run left in the reused columns of a row. The header and the totals
    /// of a table stay.
    pub(crate) fn clear_row(&mut self, row: u32) -> Result<()> {
        self.push(row).inspect_err(|_| self.has_failed = true)?;
        let is_frame = self.candidates.iter().any(|Candidate { table, .. }| {
            [table.header_row(), table.totals_row()].contains(&Some(row))
                && self.reused.iter().any(|&col| table.range.has_col(col))
        });
        if !is_frame && !self.reused.is_empty() {
            self.due_clears.add(row, row);
        }
        Ok(())
    }

    fn push(&mut self, row: u32) -> Result<()> {
        if row >= MAX_ROWS || self.last_pushed.replace(row) >= Some(row) {
            return Err(Error::misuse(format!("row {} came out of turn", u64::from(row) + 1)));
        }
        Ok(())
    }

    fn choose_tables_at(&mut self, row: u32) {
        for Candidate { table, widened, is_chosen } in &mut self.candidates {
            if !*is_chosen && table.range.has_row(row) && table.range.first_row >= self.next_row {
                *is_chosen = true;
                let holds_any = self.columns.iter().any(|&col| widened.range.has_col(col));
                if let Some(header_row) = table.header_row().filter(|_| holds_any) {
                    self.due_headers.entry(header_row).or_default().append(&mut widened.fillers);
                }
            }
        }
    }

    /// Writes the headers and clears the rows that are due above `end`.
    fn catch_up(&mut self, end: u32) -> Result<()> {
        loop {
            let header = self.due_headers.keys().next().copied();
            let clear = self.due_clears.first_from(self.next_row);
            let Some(row) = header.into_iter().chain(clear).min().filter(|&row| row < end) else {
                return Ok(());
            };
            match self.due_headers.remove(&row) {
                Some(fillers) => self.write_header(row, &fillers)?,
                None => {
                    self.rewriter.edit(row, self.reused.iter().map(|&col| (col, None)), None)?
                }
            }
            self.replaced.add(row, row);
            self.next_row = row + 1;
        }
    }

    fn write_header(&mut self, row: u32, fillers: &[(u32, String)]) -> Result<()> {
        let styles = self.extension.columns.iter().map(|column| column.header_style);
        let filler_style = styles.clone().next().unwrap_or_default();
        let mut edits: Vec<_> = (self.columns.iter().zip(&self.headers).zip(styles))
            .chain(fillers.iter().map(|(col, text)| ((col, text), filler_style)))
            .map(|((&col, text), style)| (col, Some(Cell { value: Value::Text(text), style })))
            .collect();
        edits.sort_by_key(|&(col, _)| col);
        self.written.add(row, row);
        self.rewriter.edit(row, edits.into_iter(), None)
    }

    /// Copies the remaining rows, so that only the links are still to come.
    pub(crate) fn end(&mut self) -> Result<Option<SheetDigest>> {
        let name = self.extension.sheet.clone();
        if self.has_failed {
            return Err(Error::misuse(format!("sheet \"{name}\" did not get all its results")));
        }
        self.catch_up(MAX_ROWS)?;
        self.check_lost_formulas()?;
        let sheet = self.tail.insert(self.rewriter.end_rows()?);
        Ok(self.rewriter.kept.take().and_then(|kept| kept.digester.finish(&name, sheet).ok()))
    }

    pub(super) fn finish(mut self, links: &[Link], parts: &mut Parts) -> Result<Finished> {
        let Extension { sheet: name, header_row, data_columns, .. } = self.extension.clone();
        if self.tail.is_none() {
            self.end()?;
        }
        let mut sheet = self.tail.unwrap_or_default();

        let mut table_ranges = self.other_tables;
        for Candidate { table, widened, is_chosen } in &self.candidates {
            table_ranges.push(if *is_chosen { widened.range } else { table.range });
            if *is_chosen {
                parts.put_if_changed(&table.part, &table.root, &widened.root)?;
            }
        }
        let data = Range {
            first_row: header_row,
            first_col: *data_columns.start(),
            last_row: self.written.last().unwrap_or(header_row),
            last_col: *data_columns.end(),
        };
        let results = Results { data, columns: &self.columns, rows: &self.written };
        if self.survey.autofilter.is_some_and(|it| self.rewriter.retouch.unfiltered.contains(&it)) {
            filter::clear(&mut sheet);
        }
        let new_filter = filter::update(&mut sheet, &results, &self.survey, &table_ranges);
        // A merge would show one row's verdict beside another row.
        layout::unmerge(&mut sheet, |merge| {
            self.written.meets(merge)
                && merge.last_row >= header_row
                && self.columns.iter().any(|&col| merge.has_col(col))
        });
        // Only the first two of our columns have links.
        let linked = self.extension.columns.iter().take(2).filter_map(|column| column.reuse);
        layout::set_links(&mut sheet, links, &Vec::from_iter(linked), header_row);

        let lost_formulas = self.rewriter.lost.any;
        parts.put(&self.part, self.rewriter.finish(&sheet)?);
        Ok(Finished { sheet: name, new_filter, lost_formulas })
    }

    /// Cells that take their formula from a replaced cell would make Excel repair the file.
    fn check_lost_formulas(&self) -> Result<()> {
        let is_all_gone = |range: Range| {
            self.replaced.covers(range)
                && (range.first_col..=range.last_col).all(|col| self.reused.contains(&col))
        };
        match self.rewriter.lost.ranges.iter().find(|&&range| !is_all_gone(range)) {
            Some(range) => Err(Error::Io(std::io::Error::other(format!(
                "the formula that fills {range} on sheet \"{}\" starts in a result column, \
                 which each run replaces. Move the formula to a column of its own",
                self.extension.sheet
            )))),
            None => Ok(()),
        }
    }
}

/// The headers of `extension`, changed where the user has a column of the same name.
fn unique_headers(
    extension: &Extension,
    columns: &[u32],
    cells: &HeaderCells,
    tables: &[Table],
) -> Vec<String> {
    let mut names = Names::default();
    let in_cells = cells.iter().filter_map(|(&(_, col), text)| Some((col, text.clone()?)));
    for (col, name) in in_cells.chain(tables.iter().flat_map(Table::columns)) {
        if !columns.contains(&col) {
            names.claim(&name);
        }
    }
    let header = |(column, &col): (&NewColumn, &u32)| {
        let current = cells.get(&(extension.header_row, col)).and_then(Option::as_deref);
        names.claim_header(&column.header, current)
    };
    extension.columns.iter().zip(columns).map(header).collect()
}
