//! One file, from its bytes to its report.

use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};

use super::annotate::{Annotator, Observer};
use super::carrier::Carrier;
use super::error::{self, Cause, RunError};
use super::host::Host;
use super::opened::Opened;
use super::options::file_name;
use crate::history::compare::Baseline;
use crate::history::earlier;
use crate::history::snapshot::{self, Head, Snapshot, SnapshotWriter};
use crate::input::{Reading, Workbook};
use crate::model::result_column::ResultColumn;
use crate::report::columns::{self, Styles};
use crate::report::context::{Context, PROGRAM};
use crate::report::sheets::book;
use crate::report::{Attention, Counts, Tally};
use crate::sizing::Depth;
use crate::xlsx::{self, Link, Patcher, Seal, SheetPatch, seal_state};

/// The shares of a file's time that go into opening it and into its rows.
const OPENING: f64 = 0.15;
const ROWS: f64 = 0.75;

/// What came of one file.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct FileReport {
    /// Where the report was written.
    pub path: PathBuf,
    /// The verdicts.
    pub counts: Counts,
    /// How many axes have a worse verdict than in the baseline; `None` without one.
    pub regressed: Option<usize>,
    /// What the user should be told: doubtful columns, a rebuilt copy, an edited report kept.
    pub warnings: Vec<String>,
    pub(crate) rebuilt: Option<String>,
    pub(crate) other_rows: usize,
    pub(crate) attention: Vec<Attention>,
    pub(crate) needing_attention: usize,
    pub(crate) regressions: Vec<Attention>,
    /// Such as `1 regressed, 29 same`.
    pub(crate) changes: Option<String>,
    /// Why the report in the baseline folder could not be compared with.
    pub(crate) baseline_fault: Option<String>,
}

pub(crate) struct Job<'a> {
    pub input: &'a Opened,
    pub carrier: Carrier,
    /// What the report will be called.
    pub output: &'a Path,
    pub replaces_input: bool,
    /// Without one, an input that is a report is compared with its own last run.
    pub baseline: Option<Snapshot>,
    /// The catalogs that were laid over the built-in one.
    pub catalogs: &'a [PathBuf],
}

/// A report that only remains to be written.
pub(crate) struct Output {
    patcher: Patcher,
    /// Whether it lacks something that the user wrote in the input.
    pub drops_edits: bool,
}

impl Output {
    /// Give it a buffered writer.
    pub(crate) fn write(self, out: impl Write + Seek) -> io::Result<()> {
        self.patcher.write(out).map_err(|error| match error {
            xlsx::Error::Io(error) => error,
            other => io::Error::other(other),
        })
    }
}

impl Job<'_> {
    pub(crate) fn run<H: Host>(
        self,
        host: &H,
        observer: Option<Observer>,
    ) -> Result<(FileReport, Output), RunError> {
        let Self { input, carrier, output, replaces_input, baseline, catalogs } = self;
        let Opened { book, catalog, options, .. } = input;
        if replaces_input && carrier.rebuilt.is_some() {
            return Err(Cause::RebuiltOverInput.into());
        }
        let mut warnings = input.warnings.clone();
        let head = Head {
            program: PROGRAM.into(),
            catalog: catalog.fingerprint(),
            strict: options.requirements.strict,
            life_h: options.requirements.life_h,
            catalogs: catalogs.iter().map(|path| file_name(path)).collect(),
            ..Head::default()
        };
        let own = book.record()?.map(snapshot::parse);
        if matches!((&baseline, &own), (None, Some(Err(_)))) {
            warnings.push("The last run's record cannot be read, so no changes are listed.".into());
        }
        let own = own.and_then(Result::ok);
        let last_run = own.as_ref().map(|own| own.head.clone());
        let baseline = baseline.or(own);
        warnings.extend(baseline.iter().flat_map(|old| earlier::dropped_options(&old.head, &head)));
        host.progress(OPENING);

        let mut patcher = Patcher::new(&carrier.package, H::SCRATCH)?;
        let styles = Styles::new(&patcher.styles(&columns::formats())?);
        let depth = if observer.is_some() { Depth::Figures } else { Depth::Verdicts };
        let all_rows = book.tables().iter().map(|table| table.rows_hint).sum::<usize>().max(1);
        let mut annotator = Annotator {
            host,
            share_per_row: ROWS / all_rows as f64,
            styles: styles.ok_or_else(|| Cause::Call("the report has no styles".into()))?,
            tally: Tally::new(options.detail),
            snapshot: SnapshotWriter::new(H::SCRATCH),
            baseline: baseline.map(|then| Baseline::new(then, &head)),
            observer,
        };
        let patches = (input.streams(depth).zip(&carrier.sheets))
            .map(|(stream, sheet)| annotator.annotate(&stream, sheet, &mut patcher))
            .collect::<Result<Vec<_>, _>>()?;
        warnings.extend(late_warnings(book, &patches));

        let Annotator { tally, snapshot, baseline, .. } = annotator;
        let (findings, changes) = (tally.finish(), baseline.map(Baseline::finish));
        warnings.splice(..0, findings.doubts.lines(book));
        if findings.counts.axes() == 0 {
            warnings.push("The table has no axes under its header.".into());
        }
        let sheet_names = carrier.package.sheet_names();
        let staying = sheet_names.iter().filter(|name| !book.own_sheets().contains(name));
        let context = Context {
            file_name: &input.file_name,
            catalog,
            requirements: &options.requirements,
            head: &head,
            options: &options.as_typed(catalogs),
            sheets: &carrier.sheets,
            taken: staying.map(String::as_str).collect(),
            readings: readings(book),
            warnings: &warnings,
            rebuilt: carrier.rebuilt.clone(),
            rounds_as_displayed: carrier.package.rounds_as_displayed(),
        };
        let (calculations, others) = H::join(
            || book::calculations(&findings, &context).map_err(error::sheets),
            || book::others(&findings, changes.as_ref(), snapshot, &context).map_err(error::sheets),
        );
        let ((calculations, links), [before, after]) = (calculations?, others?);
        for (index, patch) in patches.into_iter().enumerate() {
            let col = patch.columns()[ResultColumn::Verdict as usize];
            let links = links.iter().filter(|(table, ..)| *table == index);
            let links = links.map(|(_, row, to)| Link { row: *row, col, location: to.clone() });
            patcher.finish_sheet(patch, &Vec::from_iter(links))?;
        }
        patcher.remove_sheets(book.own_sheets())?;
        [before, calculations, after].iter().try_for_each(|donor| patcher.graft(donor))?;

        // A report brought up to date still holds edits that its source lacks.
        let is_edited = replaces_input && seal_state(io::Cursor::new(&input.bytes)) == Seal::Edited;
        if is_edited {
            patcher.leave_unsealed();
        }
        let drops_edits = is_edited && last_run.is_some_and(|then| earlier::has_notes(book, &then));
        let report = FileReport {
            path: output.to_owned(),
            counts: findings.counts,
            regressed: changes.as_ref().map(|_| findings.regressed),
            warnings,
            rebuilt: carrier.rebuilt,
            other_rows: findings.other_rows,
            attention: findings.attention,
            needing_attention: findings.needing_attention,
            regressions: findings.regressions,
            changes: changes.map(|changes| changes.headline()),
            baseline_fault: None,
        };
        Ok((report, Output { patcher, drops_edits }))
    }
}

/// What is known only when all rows are done.
fn late_warnings(book: &Workbook, patches: &[SheetPatch]) -> Vec<String> {
    let outside = book.tables().iter().zip(patches).filter(|(_, patch)| patch.is_outside_table());
    let outside = outside.map(|(table, _)| {
        let sheet = &table.sheet;
        format!("The table on \"{sheet}\" could not be widened over the results. Run again after sorting it.")
    });
    book.unused_steps().iter().map(ToString::to_string).chain(outside).collect()
}

fn readings(book: &Workbook) -> Vec<(&str, &[Reading])> {
    let tables =
        book.tables().iter().map(|table| (table.sheet.as_str(), table.readings.as_slice()));
    let cycle = book.cycle_sheet().map(|sheet| (sheet, book.cycle_readings()));
    tables.chain(cycle.filter(|(_, readings)| !readings.is_empty())).collect()
}
