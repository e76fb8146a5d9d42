//! Puts each row's results beside it, and gathers what the added sheets and the feeds need.

use super::error::{Cause, RunError};
use super::host::Host;
use super::rows::{Stream, Streamed};
use crate::history::change::Change;
use crate::history::compare::Baseline;
use crate::history::snapshot::{Entry, SnapshotWriter};
use crate::model::result_column::ResultColumn;
use crate::report::columns::{self, Results, Styles};
use crate::report::{SizedRow, Tally};
use crate::xlsx::{Extension, NewColumn, Patcher, SheetPatch};

/// Is shown each axis in input order, with its sheet's name in the input and with its change.
pub(crate) type Observer<'a> =
    &'a mut (dyn FnMut(&str, &SizedRow, Option<Change>) -> Result<(), RunError> + Send);

pub(super) struct Annotator<'a, 'o, 'c, H> {
    pub host: &'a H,
    pub share_per_row: f64,
    pub styles: Styles,
    pub tally: Tally<'c>,
    pub snapshot: SnapshotWriter,
    pub baseline: Option<Baseline>,
    pub observer: Option<Observer<'o>>,
}

impl<'c, H: Host> Annotator<'_, '_, 'c, H> {
    /// `sheet` is the table's sheet in the report.
    pub(super) fn annotate(
        &mut self,
        stream: &Stream<'_, 'c>,
        sheet: &str,
        patcher: &mut Patcher,
    ) -> Result<SheetPatch, RunError> {
        let table = stream.table;
        // A column that an earlier run added is kept up, even if its inputs have gone.
        let wanted = columns::wanted(table);
        let is_written =
            |it: &ResultColumn| wanted.contains(it) || table.result_columns[*it as usize].is_some();
        let written: Vec<_> = ResultColumn::ALL.into_iter().filter(is_written).collect();
        let columns = written.iter().map(|&column| NewColumn {
            header: table.result_headers[column as usize].clone(),
            header_style: self.styles.header,
            width: column.width(),
            reuse: table.result_columns[column as usize],
        });
        let mut patch = patcher.extend_sheet(Extension {
            sheet: sheet.to_owned(),
            header_row: table.header_row,
            data_columns: table.columns.clone(),
            columns: columns.collect(),
        })?;

        let prepare = |row: SizedRow<'c>| {
            (Results::of(&row, &written), Entry::of(&row.input, &row.outcome), row)
        };
        stream.run::<H, _>(prepare, |rows| {
            self.host.progress(self.share_per_row * rows.len() as f64);
            for row in rows {
                match row {
                    Streamed::Axis((results, entry, row)) => {
                        let cells = results.cells(&self.styles);
                        patch.write_row(row.input.row, &cells, results.height)?;
                        let place = (row.table, row.input.row);
                        let compared = self.baseline.as_mut().map(|old| old.compare(&entry, place));
                        let (change, regression) = compared.unzip();
                        if let Some(observe) = &mut self.observer {
                            observe(&table.sheet, &row, change)?;
                        }
                        self.snapshot.push(&entry).map_err(Cause::Spool)?;
                        self.tally.add(row, sheet, regression.flatten());
                    }
                    Streamed::Other { row, stale_results, blank } => {
                        if stale_results {
                            patch.clear_row(row)?;
                        }
                        if !blank {
                            self.tally.add_other_row();
                        }
                    }
                }
            }
            Ok(())
        })?;
        Ok(patch)
    }
}
