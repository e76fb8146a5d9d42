//! One file, from its bytes to its report.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::annotate::Annotator;
use super::carrier::Carrier;
use super::error::{self, Cause, RunError};
use super::rows::Stream;
use crate::catalog::{Catalog, RECORD_SPEC};
use crate::history::compare::{Baseline, Source};
use crate::history::earlier;
use crate::history::snapshot;
use crate::history::snapshot::Head;
use crate::input::{Reading, Workbook};
use crate::model::result_column::ResultColumn;
use crate::native::feeds::{Spooled, Spooler, Wanted};
use crate::native::table_files::{WORKBOOK_EXTENSIONS, has_extension};
use crate::native::target::{self, Target, identity};
use crate::native::whole::write_with;
use crate::native::{RunOptions, file_name};
use crate::report::columns::{self, Styles};
use crate::report::sheets::book::{self, Context};
use crate::report::{Attention, Counts, Tally};
use crate::sizing::Depth;
use crate::spreadsheet;
use crate::xlsx::{self, Bytes, Link, Patcher, Seal, SheetPatch, quote_sheet, seal_state};

const MOST_MEGABYTES: u64 = 1024;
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
    pub input: &'a Path,
    pub target: &'a Target,
    pub baseline: Option<Source>,
    pub catalog: &'a Catalog,
    pub options: &'a RunOptions,
    /// Those that are laid over the built-in one in `catalog`.
    pub catalogs: &'a [PathBuf],
    pub wanted: Wanted,
    /// Told of each share of the file's work that is done.
    pub progress: &'a (dyn Fn(f64) + Sync),
}

pub(crate) fn read(path: &Path) -> Result<Bytes, RunError> {
    let file = File::open(path).map_err(Cause::Read)?;
    let (length, most) = (file.metadata().map_err(Cause::Read)?.len(), MOST_MEGABYTES << 20);
    let mut bytes = Vec::new();
    if length <= most {
        bytes.reserve_exact(length as usize + 1);
        file.take(most + 1).read_to_end(&mut bytes).map_err(Cause::Read)?;
    }
    match length.max(bytes.len() as u64) {
        length if length > most => {
            Err(Cause::TooLarge(length.div_ceil(1 << 20), MOST_MEGABYTES).into())
        }
        _ => Ok(bytes.into()),
    }
}

/// Any bytes pass for a CSV file without axes, which a folder run would merely skip.
pub(crate) fn open(path: &Path, bytes: Bytes, sheet: Option<&str>) -> Result<Workbook, RunError> {
    let is_container = matches!(bytes.as_ref(), [b'P', b'K', ..] | [0xd0, 0xcf, ..]);
    let is_misnamed = !is_container && has_extension(path, &WORKBOOK_EXTENSIONS);
    Workbook::open(bytes, sheet).map_err(|error| match error {
        spreadsheet::Error::NoAxisTable | spreadsheet::Error::NoSuchSheet { .. } if is_misnamed => {
            Cause::NotAWorkbook.into()
        }
        other => other.into(),
    })
}

/// The catalog with the workbook's own Catalog sheet laid over it.
pub(crate) fn catalog_for(
    book: &Workbook,
    input: &Path,
    base: &Catalog,
) -> Result<Catalog, RunError> {
    let mut catalog = base.clone();
    if let Some(records) = book.catalog_records(&RECORD_SPEC)?.filter(|r| !r.records.is_empty()) {
        catalog.overlay_records(&file_name(input), records)?;
    }
    Ok(catalog)
}

impl Job<'_> {
    pub(crate) fn run(&self) -> Result<(FileReport, Spooled), RunError> {
        let bytes = read(self.input)?;
        let book = open(self.input, bytes.clone(), self.options.sheet.as_deref())?;
        let catalog = catalog_for(&book, self.input, self.catalog)?;
        let carrier = Carrier::of(&book)?;
        let path = self.target.prepare(carrier.extension())?;
        let is_in_place = identity(&path) == identity(self.input);
        if is_in_place && carrier.rebuilt.is_some() {
            return Err(Cause::RebuiltOverInput.into());
        }
        let mut warnings = table_warnings(&book);
        warnings.extend(catalog.warnings().iter().skip(self.catalog.warnings().len()).cloned());
        let catalog_names = self.catalogs.iter().map(|path| file_name(path)).collect();
        let head = book::head(&catalog, &self.options.requirements, catalog_names);
        let own_record = book.record()?;
        let last_run = own_record.as_deref().and_then(|texts| snapshot::parse_head(texts).ok());
        let (baseline, baseline_fault) = self.baseline(own_record, &head, &mut warnings)?;
        let compared_run = baseline.as_ref().map(|baseline| &baseline.then);
        warnings.extend(compared_run.and_then(|then| earlier::dropped_options(then, &head)));
        (self.progress)(OPENING);

        let mut patcher = Patcher::new(&carrier.package)?;
        let styles = Styles::new(&patcher.styles(&columns::formats())?);
        let mut annotator = Annotator {
            file: &self.input.to_string_lossy(),
            styles: styles.ok_or_else(|| Cause::Call("the report has no styles".into()))?,
            tally: Tally::new(self.options.detail),
            record: snapshot::Writer::new(),
            baseline,
            spooler: Spooler::new(self.wanted),
        };
        let all_rows = book.tables().iter().map(|table| table.rows_hint).sum::<usize>().max(1);
        let progress = |rows: usize| (self.progress)(ROWS * rows as f64 / all_rows as f64);
        let requirements = &self.options.requirements;
        let depth = if self.wanted.any() { Depth::Figures } else { Depth::Verdicts };
        let mut patches = Vec::new();
        for (index, (table, sheet)) in book.tables().iter().zip(&carrier.sheets).enumerate() {
            let stream =
                Stream { book: &book, index, table, catalog: &catalog, requirements, depth };
            patches.push(annotator.annotate(&stream, sheet, &mut patcher, &progress)?);
        }
        warnings.extend(late_warnings(&book, &patches));

        let Annotator { tally, record, baseline, spooler, .. } = annotator;
        let (findings, changes) = (tally.finish(), baseline.map(Baseline::finish));
        let spooled = spooler.finish()?;
        if findings.counts.axes() == 0 {
            warnings.push("The table has no axes under its header.".into());
        }
        let sheet_names = carrier.package.sheet_names();
        let staying = sheet_names.iter().filter(|name| !book.own_sheets().contains(name));
        let context = Context {
            file_name: &file_name(self.input),
            catalog: &catalog,
            requirements,
            head: &head,
            options: &self.options.as_typed(self.catalogs),
            sheets: &carrier.sheets,
            taken: staying.map(String::as_str).collect(),
            readings: readings(&book),
            warnings: &warnings,
            rebuilt: carrier.rebuilt.clone(),
        };
        let sheets =
            book::sheets(&findings, changes.as_ref(), record, &context).map_err(error::sheets)?;
        assemble(&mut patcher, patches, book.own_sheets(), sheets)?;

        // A report brought up to date still holds edits that its source lacks.
        let mut loses_edits = !is_in_place;
        if is_in_place && seal_state(io::Cursor::new(bytes)) == Seal::Edited {
            patcher.leave_unsealed();
            loses_edits = last_run.is_some_and(|then| earlier::has_notes(&book, &then));
        }
        warnings.extend(save(patcher, &path, loses_edits)?);
        let report = FileReport {
            path,
            counts: findings.counts,
            regressed: changes.as_ref().map(|_| findings.regressed),
            warnings,
            rebuilt: carrier.rebuilt,
            other_rows: findings.other_rows,
            attention: findings.attention,
            needing_attention: findings.needing_attention,
            regressions: findings.regressions,
            changes: changes.map(|changes| changes.headline()),
            baseline_fault,
        };
        Ok((report, spooled))
    }

    /// The baseline that was asked for, else the input's own record if it is a report. A damaged
    /// report in a baseline folder must not block tonight's, or it would never be replaced.
    fn baseline(
        &self,
        own_record: Option<Vec<String>>,
        now: &Head,
        warnings: &mut Vec<String>,
    ) -> Result<(Option<Baseline>, Option<String>), RunError> {
        if let Some(path) = self.baseline.as_ref().and_then(Source::existing) {
            return match (Baseline::of_report(&path, now), &self.baseline) {
                (Err(error), Some(Source::InFolder(_))) => Ok((None, Some(error.to_string()))),
                (baseline, _) => Ok((Some(baseline?), None)),
            };
        }
        let baseline = match own_record.map(|texts| Baseline::of_record(texts, now)) {
            Some(Ok(baseline)) => Some(baseline),
            Some(Err(_)) => {
                warnings
                    .push("The last run's record cannot be read, so no changes are listed.".into());
                None
            }
            None => self.baseline.as_ref().map(|_| Baseline::empty(now)),
        };
        Ok((baseline, None))
    }
}

pub(crate) fn table_warnings(book: &Workbook) -> Vec<String> {
    let warnings =
        book.tables().iter().flat_map(|table| table.warnings.iter().map(move |w| (table, w)));
    let with_sheet = warnings.map(|(table, warning)| match &warning.cell {
        Some(cell) if !cell.contains('!') && book.sheet_names().len() > 1 => {
            format!("{}!{warning}", quote_sheet(&table.sheet))
        }
        _ => warning.to_string(),
    });
    with_sheet.collect()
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

fn assemble(
    patcher: &mut Patcher,
    patches: Vec<SheetPatch>,
    old_sheets: &[String],
    sheets: book::Sheets,
) -> Result<(), xlsx::Error> {
    for (index, patch) in patches.into_iter().enumerate() {
        let col = patch.columns().get(ResultColumn::Verdict as usize).copied().unwrap_or_default();
        let links = sheets.links.iter().filter(|(table, ..)| *table == index);
        let links: Vec<_> =
            links.map(|(_, row, to)| Link { row: *row, col, location: to.clone() }).collect();
        patcher.finish_sheet(patch, &links)?;
    }
    patcher.remove_sheets(old_sheets)?;
    sheets.donors.iter().try_for_each(|donor| patcher.graft(donor))
}

/// Returns what the user should know about the file that was replaced.
fn save(patcher: Patcher, path: &Path, loses_edits: bool) -> Result<Vec<String>, RunError> {
    let kept = if loses_edits { target::keep_if_edited(path)? } else { None };
    write_with(path, |out| {
        patcher.write(out).map_err(|error| match error {
            xlsx::Error::Io(error) => error,
            other => io::Error::other(other),
        })
    })?;
    let name = file_name(path);
    let kept =
        kept.map(|copy| format!("{name} had been edited, and is kept as {}.", file_name(&copy)));
    let open = target::seems_open(path)
        .then(|| format!("{name} seems to be open. Close it without saving, and open it again."));
    Ok(kept.into_iter().chain(open).collect())
}
