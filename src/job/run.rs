//! One file, from its bytes to its report.

use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use super::annotate::{Annotated, Annotator, Observer};
use super::assemble::Assembly;
use super::base::ReportBase;
use super::error::{Cause, RunError};
use super::guide_list::against_axes;
use super::host::Host;
use super::input_file::InputFile;
use super::rerun::Rerun;
use super::warning::{Warning, worded};
use crate::history::change::{Changed, Changes};
use crate::history::compare::Baseline;
use crate::history::edits::Edit;
use crate::history::snapshot::{self, Head, Snapshot, SnapshotWriter, Unreadable};
use crate::model::setting::as_typed;
use crate::report::columns::{self, Styles};
use crate::report::context::{Context, free_name};
use crate::report::sheets::book::SUMMARY;
use crate::report::tally::Findings;
use crate::report::{Attention, Counts, Tally};
use crate::sizing::Depth;
use crate::spreadsheet::formats::macros::Macros;
use crate::xlsx::{self, Content, Palette, Patcher};

/// The shares of a file's time that go into opening it and into its rows.
const OPENING: f64 = 0.15;
const ROWS: f64 = 0.75;

static RESULT_FORMATS: LazyLock<Option<Palette>> =
    LazyLock::new(|| Palette::of(&columns::formats()).ok());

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
    pub(crate) changed: Vec<Changed>,
    /// The fingerprint of its catalog, and the digest of what that gave.
    pub(crate) catalog: String,
    pub(crate) results: u64,
}

impl FileReport {
    pub(super) fn new(
        path: &Path,
        head: &Head,
        findings: Findings,
        changes: Option<Changes>,
        warnings: Vec<String>,
    ) -> Self {
        Self {
            path: path.to_owned(),
            counts: findings.counts,
            regressed: changes.as_ref().map(|_| findings.regressed),
            warnings,
            rebuilt: None,
            other_rows: findings.other_rows,
            attention: findings.attention,
            needing_attention: findings.needing_attention,
            regressions: findings.regressions,
            changes: changes.as_ref().map(Changes::headline),
            changed: changes.map(|changes| changes.listed).unwrap_or_default(),
            catalog: head.catalog.clone(),
            results: findings.digest,
        }
    }
}

pub(crate) struct Job<'a> {
    pub input: &'a InputFile,
    pub base: ReportBase,
    /// What the report will be called.
    pub output: &'a Path,
    pub replaces_input: bool,
    /// The input has edits that its source on the disk lacks.
    pub holds_edits: bool,
    /// Without one, an input that is a report is compared with its own last run.
    pub baseline: Option<Snapshot>,
    /// The catalogs that were laid over the built-in one.
    pub catalogs: &'a [PathBuf],
}

/// A report that only remains to be written.
pub(crate) struct Output {
    patcher: Patcher,
    /// What the user wrote in the input, and the report lacks.
    pub dropped: Vec<Edit>,
}

impl Output {
    pub(crate) fn new(patcher: Patcher, dropped: Vec<Edit>) -> Self {
        Self { patcher, dropped }
    }

    /// A digest of the code of its macros.
    pub(crate) fn macros(&self) -> u32 {
        Macros::of(self.patcher.package()).code
    }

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
        let Self { input, base, output, replaces_input, holds_edits, baseline, catalogs } = self;
        let InputFile { book, catalog, options, .. } = input;
        if replaces_input && base.rebuilt.is_some() {
            return Err(Cause::RebuiltOverInput.into());
        }
        let (own, content) = (book.record()?.map(snapshot::parse), Content::of(&base.package)?);
        let last_run = own.as_ref().and_then(|own| own.as_ref().ok());
        let rerun = Rerun::of(input, &base, &content, last_run)?;
        let mut warnings = rerun.warnings.clone();

        let mut patcher = Patcher::new(&base.package, H::SCRATCH)?;
        patcher.open_on(&free_name(SUMMARY, &rerun.taken));
        patcher.recalculate(rerun.replaced(input, &base))?;
        if patcher.remove_signatures()? {
            warnings.push(Warning::SignatureRemoved);
        }
        let no_styles = || Cause::Call("the report has no styles".into());
        let palette = RESULT_FORMATS.as_ref().ok_or_else(no_styles)?;
        let styles = Styles::new(&patcher.styles(palette)?).ok_or_else(no_styles)?;
        let head = Head {
            looks: palette.markings(),
            macros: Macros::of(&base.package).code,
            has_edits: holds_edits || (replaces_input && rerun.has_edits),
            ..input.head(catalogs, replaces_input)
        };
        if head.has_edits {
            patcher.leave_unsealed();
        }
        let baseline = compared_with(baseline, own, &head, &mut warnings);
        host.progress(OPENING);

        let depth = if observer.is_some() { Depth::Figures } else { Depth::Verdicts };
        let all_rows = book.tables().iter().map(|table| table.rows_hint).sum::<usize>().max(1);
        let mut annotator = Annotator {
            host,
            share_per_row: ROWS / all_rows as f64,
            styles: &styles,
            content: &content,
            tally: Tally::new(options.detail),
            snapshot: SnapshotWriter::new(H::SCRATCH),
            baseline,
            observer,
            apart: Vec::new(),
        };
        let tables = (input.streams(depth).zip(&base.sheets).zip(&rerun.results))
            .map(|((stream, sheet), old)| annotator.annotate(&stream, sheet, old, &mut patcher))
            .filter_map(Result::transpose)
            .collect::<Result<Vec<_>, _>>()?;
        warnings.extend(tables.iter().flat_map(layout_warnings));
        let overwritten = tables.iter().filter(|_| rerun.knows_results).filter_map(|table| {
            Some(Edit::Results { sheet: table.written.name.clone(), row: table.overwritten? })
        });
        let dropped = overwritten.chain(rerun.dropped.iter().cloned()).collect();

        let Annotator { tally, snapshot, baseline, apart, .. } = annotator;
        let (findings, changes) = (tally.finish(), baseline.map(Baseline::finish));
        warnings.splice(..0, input_warnings(input, &findings));
        let head = Head { results: findings.digest, ..head };
        let context = Context {
            file_name: &input.file_name,
            catalog,
            requirements: &options.requirements,
            head: &head,
            options: &options.as_typed(catalogs),
            sheets: &base.sheets,
            taken: &rerun.taken,
            book,
            apart: &apart,
            warnings: &worded(&warnings, as_typed),
            rebuilt: base.rebuilt.clone(),
            rounds_as_displayed: base.package.rounds_as_displayed(),
        };
        let assembly = Assembly {
            findings: &findings,
            changes: changes.as_ref(),
            context: &context,
            rerun: &rerun,
            content: &content,
        };
        assembly.finish::<H>(tables, snapshot, &mut patcher)?;

        let report =
            FileReport::new(output, &head, findings, changes, worded(&warnings, H::WORDING));
        Ok((FileReport { rebuilt: base.rebuilt, ..report }, Output::new(patcher, dropped)))
    }
}

/// The `given` baseline, else the input's `own` last run.
pub(super) fn compared_with(
    given: Option<Snapshot>,
    own: Option<Result<Snapshot, Unreadable>>,
    head: &Head,
    warnings: &mut Vec<Warning>,
) -> Option<Baseline> {
    let Ok(then) = given.map(Ok).or(own)? else {
        warnings.push(Warning::UnreadableRecord);
        return None;
    };
    let dropped = then.head.settings_not_in(head);
    warnings.extend((!dropped.is_empty()).then_some(Warning::DroppedSettings(dropped)));
    Some(Baseline::new(then, head))
}

/// What is to be said of the input once its rows are sized.
pub(super) fn input_warnings(input: &InputFile, findings: &Findings) -> Vec<Warning> {
    let steps = input.book.unused_steps().into_iter().map(|step| step.to_string());
    let said = findings.doubts.lines(&input.book).into_iter().chain(input.warnings.clone());
    let no_axes = (findings.counts.axes() == 0).then_some(Warning::NoAxes);
    said.chain(steps)
        .chain(against_axes(input, findings))
        .map(Warning::Said)
        .chain(no_axes)
        .collect()
}

fn layout_warnings(table: &Annotated) -> impl Iterator<Item = Warning> {
    let sheet = || table.written.name.clone();
    let outside = table.patch.is_outside_table().then(|| Warning::OutsideTable { sheet: sheet() });
    let unfiltered = table.patch.clears_filter().then(|| Warning::FilterCleared { sheet: sheet() });
    outside.into_iter().chain(unfiltered)
}
