//! Streams a table's rows through sizing, in their order.

use super::alternatives::failing_carriers;
use super::error::RunError;
use super::host::{Consumer, Host, map_in_turn};
use crate::catalog::Catalog;
use crate::doubts;
use crate::input::parts_list::Revision;
use crate::input::{AxisRow, Row, Table, Workbook};
use crate::report::SizedRow;
use crate::sizing::{Depth, Requirements};
use crate::spreadsheet::cells::Chunk;

/// Few enough rows to stay in a core's cache from sizing to writing.
pub(super) const CHUNK_ROWS: usize = 64;
/// A shorter table is not worth starting a thread for.
const FEW_ROWS: usize = 256;

pub(crate) struct Stream<'a, 'c> {
    pub book: &'a Workbook,
    pub index: usize,
    pub table: &'a Table,
    pub catalog: &'c Catalog,
    pub requirements: &'a Requirements,
    pub revision: &'a Revision,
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

    pub(crate) fn size(&self, input: Box<AxisRow>) -> SizedRow<'c> {
        let mut outcome = doubts::size(self.depth, &input, self.catalog, self.requirements);
        let sizing = outcome.sizing.as_ref();
        let changed =
            sizing.and_then(|it| self.revision.warning(&input.axis.guide, &it.model, &it.code));
        changed.into_iter().for_each(|warning| outcome.add_remarks([warning]));
        if input.alternative.is_some() && outcome.sizing.is_some() {
            outcome.add_remarks(failing_carriers(&input, self.catalog, self.requirements));
        }
        for remark in outcome.remarks.iter_mut().filter(|remark| remark.cell.is_none()) {
            remark.cell = remark.field.and_then(|field| self.table.cell(field, input.line));
        }
        SizedRow { table: self.index, input, outcome }
    }
}
