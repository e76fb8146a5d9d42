//! Streams a table's rows through sizing, in their order.

use super::error::RunError;
use super::host::{Consumer, Host, map_in_turn};
use crate::catalog::Catalog;
use crate::input::{AxisRow, Row, Table, Workbook};
use crate::model::remark::{Remark, Severity};
use crate::report::SizedRow;
use crate::sizing::{self, Depth, Outcome, Requirements};
use crate::spreadsheet::cells::Chunk;

/// Few enough rows to stay in a core's cache from sizing to writing.
const CHUNK_ROWS: usize = 64;
/// A shorter table is not worth starting a thread for.
const FEW_ROWS: usize = 256;

pub(crate) struct Stream<'a, 'c> {
    pub book: &'a Workbook,
    pub index: usize,
    pub table: &'a Table,
    pub catalog: &'c Catalog,
    pub requirements: &'a Requirements,
    pub depth: Depth,
}

pub(crate) enum Streamed<T> {
    Axis(T),
    Other { row: u32, stale_results: bool, blank: bool },
}

impl<'c> Stream<'_, 'c> {
    /// `prepare` runs in parallel on each sized axis. `take` gets the rows chunk by chunk.
    pub(crate) fn run<H: Host, T: Send>(
        &self,
        prepare: impl Fn(SizedRow<'c>) -> T + Sync,
        take: impl FnMut(Vec<Streamed<T>>) -> Result<(), RunError> + Send,
    ) -> Result<(), RunError> {
        let one = |chunk: &Chunk, index| match self.parse(chunk, index) {
            Row::Axis(input) => Streamed::Axis(prepare(self.size(input))),
            Row::Other { row, stale_results, blank } => {
                Streamed::Other { row, stale_results, blank }
            }
        };
        let all = |chunk: Chunk| (0..chunk.len()).map(|index| one(&chunk, index)).collect();
        let read =
            |chunks: Consumer<Chunk>| Ok(self.book.read_rows(self.table, CHUNK_ROWS, chunks)?);
        match self.table.rows_hint {
            1..=FEW_ROWS => map_in_turn(read, all, take),
            _ => H::map_in_order(read, all, take),
        }
    }

    pub(crate) fn parse(&self, chunk: &Chunk, index: usize) -> Row {
        self.book.read_row(self.table, chunk, index, self.catalog)
    }

    pub(crate) fn size(&self, mut input: Box<AxisRow>) -> SizedRow<'c> {
        let read = std::mem::take(&mut input.remarks);
        let mut outcome = match read.iter().any(|remark| remark.severity == Severity::Error) {
            true => Outcome::error(Vec::new()),
            false => sizing::size_to(self.depth, &input.axis, self.catalog, self.requirements),
        };
        for remark in &mut outcome.remarks {
            remark.cell = remark.field.and_then(|field| self.table.cell(field, input.row));
        }
        // A doubt about this sheet's header is a doubt about each of its rows.
        let is_about_header = |warning: &&Remark| {
            warning.column.is_none()
                && warning.cell.as_ref().is_some_and(|cell| !cell.contains('!'))
                && !read.iter().any(|remark| remark.code == warning.code)
        };
        let doubts: Vec<Remark> =
            self.table.warnings.iter().filter(is_about_header).cloned().collect();
        if !read.is_empty() || !doubts.is_empty() {
            outcome.add_remarks(read.into_iter().chain(doubts));
        }
        SizedRow { table: self.index, input, outcome }
    }
}
