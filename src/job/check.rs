//! Sizes a file and compares it with its baseline, but makes no report.

use std::path::Path;

use super::annotate::Observer;
use super::error::RunError;
use super::host::Host;
use super::input_file::InputFile;
use super::rows::Streamed;
use super::run::{FileReport, compared_with, input_warnings};
use super::warning::worded;
use crate::history::compare::Baseline;
use crate::history::snapshot::{self, Entry, Head, Snapshot};
use crate::report::{SizedRow, Tally};
use crate::sizing::Depth;

impl InputFile {
    /// What a job with this `head` and `baseline` would tell of its report at `output`.
    pub(crate) fn check<'c, H: Host>(
        &'c self,
        head: &Head,
        baseline: Option<Snapshot>,
        output: &Path,
        mut observer: Option<Observer>,
    ) -> Result<FileReport, RunError> {
        let (own, mut warnings) = (self.book.record()?.map(snapshot::parse), Vec::new());
        let mut baseline = compared_with(baseline, own, head, &mut warnings);
        let mut tally = Tally::new(0);
        for stream in
            self.streams(if observer.is_some() { Depth::Figures } else { Depth::Verdicts })
        {
            let sheet = &stream.table.sheet;
            let mut take = |row: Streamed<(Entry, SizedRow<'c>)>| {
                match row {
                    Streamed::Axis((entry, row)) => {
                        let place = (row.table, row.input.row);
                        let compared = baseline.as_mut().and_then(|old| old.compare(&entry, place));
                        let (change, regression) = compared.unzip();
                        observer.iter_mut().try_for_each(|observe| observe(sheet, &row, change))?;
                        tally.add(row, sheet, regression.flatten());
                    }
                    Streamed::Other { blank: false, .. } => tally.add_other_row(),
                    Streamed::Other { .. } => {}
                }
                Ok(())
            };
            stream.run::<H, _>(
                |row| (row.entry(), row),
                |rows| rows.into_iter().try_for_each(&mut take),
            )?;
        }
        let (findings, changes) = (tally.finish(), baseline.map(Baseline::finish));
        warnings.splice(..0, input_warnings(self, &findings));
        Ok(FileReport::new(output, head, findings, changes, worded(&warnings, H::WORDING)))
    }
}
