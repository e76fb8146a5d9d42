//! Puts each row's results beside it, and gathers what the added sheets and the feeds need.

use super::error::{Cause, RunError};
use super::rows::{Stream, Streamed};
use crate::history::compare::{self, Baseline};
use crate::history::snapshot;
use crate::model::result_column::ResultColumn;
use crate::native::feeds::Spooler;
use crate::report::columns::{Results, Styles};
use crate::report::feed::Line;
use crate::report::{SizedRow, Tally};
use crate::xlsx::{Extension, NewColumn, Patcher, SheetPatch};

pub(crate) struct Annotator<'a, 'c> {
    /// The input's path, as the feeds name it.
    pub file: &'a str,
    pub styles: Styles,
    pub tally: Tally<'c>,
    pub record: snapshot::Writer,
    pub baseline: Option<Baseline>,
    pub spooler: Spooler,
}

impl<'c> Annotator<'_, 'c> {
    /// `sheet` is the table's sheet in the report. `progress` is told of each number of rows done.
    pub(crate) fn annotate(
        &mut self,
        stream: &Stream<'_, 'c>,
        sheet: &str,
        patcher: &mut Patcher,
        progress: &(dyn Fn(usize) + Sync),
    ) -> Result<SheetPatch, RunError> {
        let table = stream.table;
        let columns = table.result_headers.iter().zip(table.result_columns).zip(ResultColumn::ALL);
        let columns = columns.map(|((header, reuse), column)| NewColumn {
            header: header.clone(),
            header_style: self.styles.header,
            width: column.width(),
            reuse,
        });
        let mut patch = patcher.extend_sheet(Extension {
            sheet: sheet.to_owned(),
            header_row: table.header_row,
            data_columns: table.columns.clone(),
            columns: columns.collect(),
        })?;

        let prepare =
            |row: SizedRow<'c>| (Results::of(&row, &ResultColumn::ALL), compare::entry(&row), row);
        stream.run(prepare, |rows| {
            progress(rows.len());
            for row in rows {
                match row {
                    Streamed::Axis((results, entry, row)) => {
                        patch.write_row(
                            row.input.row,
                            &results.cells(&self.styles),
                            results.height,
                        )?;
                        self.gather(row, &entry, (&table.sheet, sheet))?;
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

    fn gather(
        &mut self,
        row: SizedRow<'c>,
        entry: &snapshot::Entry,
        (sheet_in_input, sheet_in_report): (&str, &str),
    ) -> Result<(), Cause> {
        let place = (row.table, row.input.row);
        let compared = self.baseline.as_mut().map(|baseline| baseline.compare(entry, place));
        let (change, regression) = compared.unzip();
        self.spooler.write(|| Line::new(self.file, sheet_in_input, &row, change))?;
        self.record.push(entry).map_err(Cause::Spool)?;
        self.tally.add(row, sheet_in_report, regression.flatten());
        Ok(())
    }
}
