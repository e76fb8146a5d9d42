//! Puts each row's results beside it, and gathers what the added sheets and the feeds need.

use smallvec::SmallVec;

use super::error::{Cause, RunError};
use super::host::Host;
use super::rows::{CHUNK_ROWS, Stream, Streamed};
use crate::history::change::Change;
use crate::history::compare::Baseline;
use crate::history::old_results::{OldResults, with_cell};
use crate::history::snapshot::{Entry, SnapshotWriter, WrittenColumn, WrittenSheet};
use crate::model::field::Field;
use crate::model::result_column::ResultColumn;
use crate::report::columns::{self, Results, Styles};
use crate::report::row::CommonNotes;
use crate::report::sheets::results::AxisApart;
use crate::report::{SizedRow, Tally};
use crate::xlsx::{Content, Extension, NewColumn, Patcher, SheetPatch, Value, combine};

/// Is shown each axis in input order, with its sheet's name in the input and with its change.
pub(crate) type Observer<'a> =
    &'a mut (dyn FnMut(&str, &SizedRow, Option<Change>) -> Result<(), RunError> + Send);

/// A sheet whose rows all have their results.
pub(super) struct Annotated {
    /// Its place among the workbook's tables.
    pub table: usize,
    pub patch: SheetPatch,
    pub written: WrittenSheet,
    /// The first row in which something of the user's was replaced.
    pub overwritten: Option<u32>,
}

pub(super) struct Annotator<'a, 'o, 'c, H> {
    pub host: &'a H,
    pub share_per_row: f64,
    pub styles: &'a Styles,
    /// That of the package that is being patched.
    pub content: &'a Content,
    pub tally: Tally<'c>,
    pub snapshot: SnapshotWriter,
    pub baseline: Option<Baseline>,
    pub observer: Option<Observer<'o>>,
    pub apart: Vec<AxisApart>,
}

impl<'c, H: Host> Annotator<'_, '_, 'c, H> {
    /// `sheet` is the table's sheet in the report. `None` if its results go on a sheet of ours.
    pub(super) fn annotate(
        &mut self,
        stream: &Stream<'_, 'c>,
        sheet: &str,
        old: &OldResults,
        patcher: &mut Patcher,
    ) -> Result<Option<Annotated>, RunError> {
        match stream.table.is_apart() {
            true => self.set_apart(stream, sheet).map(|()| None),
            false => self.extend(stream, sheet, old, patcher).map(Some),
        }
    }

    fn set_apart(&mut self, stream: &Stream<'_, 'c>, sheet: &str) -> Result<(), RunError> {
        stream.run::<H, _>(
            |row| row,
            |rows| {
                for row in rows {
                    let Streamed::Axis(row) = row else { continue };
                    let (table, input) = (stream.table, &row.input);
                    let cell = table
                        .cell(Field::Guide, input.line)
                        .unwrap_or_else(|| format!("row {}", input.row + 1));
                    let results = Results::of(&row, &ResultColumn::ALL);
                    self.apart.push(AxisApart {
                        title: row.title(),
                        sheet: sheet.to_owned(),
                        row: input.row,
                        cell,
                        results,
                    });
                    self.record(&row.entry(), row, &table.sheet, sheet)?;
                }
                Ok(())
            },
        )
    }

    /// Compares an axis with the baseline, and hands it to the feeds, the record and the tally.
    fn record(
        &mut self,
        entry: &Entry,
        row: SizedRow<'c>,
        input_sheet: &str,
        sheet: &str,
    ) -> Result<(), RunError> {
        let compared =
            self.baseline.as_mut().and_then(|old| old.compare(entry, (row.table, row.input.row)));
        let (change, regression) = compared.unzip();
        if let Some(observe) = &mut self.observer {
            observe(input_sheet, &row, change)?;
        }
        self.snapshot.push(entry).map_err(Cause::Spool)?;
        self.tally.add(row, sheet, regression.flatten());
        Ok(())
    }

    fn extend(
        &mut self,
        stream: &Stream<'_, 'c>,
        sheet: &str,
        old: &OldResults,
        patcher: &mut Patcher,
    ) -> Result<Annotated, RunError> {
        let table = stream.table;
        let reused = |column| old.columns.iter().find(|it| it.0 == column).map(|it| it.1);
        // A column that an earlier run added is kept up, even if its inputs have gone.
        let wanted = columns::wanted(table);
        let is_written = |it: &ResultColumn| wanted.contains(it) || reused(*it).is_some();
        let kinds: Vec<_> = ResultColumn::ALL.into_iter().filter(is_written).collect();
        let columns = kinds.iter().map(|&column| {
            let is_ceded = reused(column) != table.result_columns[column as usize];
            let header =
                if is_ceded { column.header() } else { &table.result_headers[column as usize] };
            NewColumn {
                header: header.to_owned(),
                header_style: self.styles.header,
                width: column.width(),
                reuse: reused(column),
            }
        });
        let mut patch = patcher.extend_sheet(Extension {
            sheet: sheet.to_owned(),
            header_row: table.header_row,
            data_columns: table.columns.clone(),
            columns: columns.collect(),
        })?;
        patch.digest_with(self.content);
        let mut columns = Vec::new();
        for ((&kind, &col), header) in kinds.iter().zip(patch.columns()).zip(patch.headers()) {
            patcher.name_cell(sheet, &kind.defined_name(), table.header_row, col);
            let header = Value::Text(header).digest();
            columns.push(WrittenColumn { index: kind as usize, col, header, values: 0 });
        }

        let (styles, mut overwritten) = (self.styles, None);
        let digested = |results: Results, row: &SizedRow| {
            let values: SmallVec<[u64; 16]> =
                results.cells(styles).iter().map(|it| it.value.digest()).collect();
            let digest =
                kinds.iter().zip(&values).fold(0, |sum, (&kind, &it)| with_cell(sum, kind, it));
            (results, values, Entry { results: digest, ..row.entry() })
        };
        let prepare = |row: SizedRow<'c>| (digested(Results::of(&row, &kinds), &row), row);
        let mut is_first_chunk = true;
        stream.run::<H, _>(prepare, |mut rows| {
            // Only of a table that comes in one chunk is it known in time what all rows share.
            if std::mem::take(&mut is_first_chunk) && rows.len() < CHUNK_ROWS {
                let axes = rows
                    .iter_mut()
                    .filter_map(|it| if let Streamed::Axis(axis) = it { Some(axis) } else { None });
                let axes = Vec::from_iter(axes.filter(|(_, row)| row.outcome.sizing.is_some()));
                let mut common = CommonNotes::default();
                axes.iter().for_each(|(_, row)| common.add(row));
                for (index, (worded, row)) in
                    axes.into_iter().enumerate().filter(|_| common.notes().count() > 0)
                {
                    *worded = digested(Results::sharing(row, &kinds, &common, index == 0), row);
                }
            }
            self.host.progress(self.share_per_row * rows.len() as f64);
            for row in rows {
                let replaced = match row {
                    Streamed::Axis(((results, values, entry), row)) => {
                        let at = row.input.row;
                        patch.write_row(at, &results.cells(styles), results.height)?;
                        for (column, value) in columns.iter_mut().zip(values).filter(|it| it.1 != 0)
                        {
                            column.values = combine(column.values, value);
                        }
                        self.record(&entry, row, &table.sheet, sheet)?;
                        Some(at)
                    }
                    Streamed::Other { row, stale_results, blank } => {
                        if !blank {
                            self.tally.add_other_row();
                        }
                        let is_cleared = stale_results && old.is_stale(row);
                        is_cleared.then(|| patch.clear_row(row).map(|()| row)).transpose()?
                    }
                };
                overwritten = overwritten.or(replaced.filter(|&row| old.is_foreign(row)));
            }
            Ok(())
        })?;
        let (name, header_row, digest) = (sheet.to_owned(), table.header_row, patch.end()?);
        let written = WrittenSheet { name, is_ours: false, digest, header_row, columns };
        Ok(Annotated { table: stream.index, patch, written, overwritten })
    }
}
