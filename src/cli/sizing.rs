//! The main job: size the inputs, say what came of it, and choose the exit status.

use std::path::{Path, PathBuf};

use super::arguments::{Arguments, FailOn};
use super::console::Console;
use super::{DONE, FAIL_ON_MET, NOT_PROCESSED, Status, desktop, summary};
use crate::catalog::Catalog;
use crate::job::error::Cause;
use crate::native::{
    Batch, Destination, Feeds, FileReport, FileResult, Listed, Outputs, Processed, RunError,
    RunOptions, Writing,
};
use crate::text::figures::count;

/// More threads than this only cost memory.
const MOST_JOBS: usize = 256;
/// A file's further warnings are on its Summary sheet.
const FIRST_WARNINGS: usize = 10;
const LAST_WARNINGS: usize = 3;

pub(super) fn run(
    arguments: &Arguments,
    options: &RunOptions,
    catalog: &Catalog,
    console: &Console,
) -> Status {
    let outputs = outputs(arguments)?;
    let batch = Batch::new(&arguments.inputs, &outputs, options, &arguments.catalog)?;
    let jobs = arguments.jobs.map_or(0, |jobs| jobs.get().min(MOST_JOBS));
    let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs).build()?;
    let progress = console.progress(batch.work());
    // The fingerprint is worked out while the first file opens.
    let on_wait = || console.say(&["note: waiting for another run on this plant.".into()], true);
    let (finished, _) =
        pool.join(move || batch.run(catalog, &progress, on_wait), || catalog.fingerprint());

    finished.warnings.iter().for_each(|warning| console.warn(warning));
    let (mut errors, mut reports, mut written) = (Vec::new(), Vec::new(), Vec::new());
    let mut failures = Vec::from_iter(finished.faults.iter().map(|error| (None, error)));
    for Processed { input, result, .. } in &finished.files {
        match result {
            FileResult::Failed(error) => failures.push((Some(&**input), error)),
            FileResult::Skipped(_) => {}
            FileResult::Listed(Listed { path, rebuilt, warnings, may_open, .. }) => {
                tell(input, rebuilt, warnings, console);
                written.push((path, *may_open));
            }
            FileResult::Done(done) => {
                let report = &done.report;
                tell(input, &report.rebuilt, &report.warnings, console);
                let faults = done.baseline_fault.iter();
                errors.extend(faults.map(|fault| format!("{}: {fault}", input.display())));
                reports.push(report);
                written.push((&report.path, done.may_open));
            }
        }
    }
    errors.extend(failure_lines(failures));
    if arguments.fail_on.contains(&FailOn::Regression)
        && reports.iter().all(|r| r.regressed.is_none())
    {
        console.warn("--fail-on regression has nothing to compare with. Give --baseline.");
    }
    console
        .say(&summary::lines(&finished, arguments.dry_run), outputs.feeds.uses_standard_output());
    errors.iter().for_each(|error| console.error(error));
    match (&written[..], &finished.overview) {
        ([(only, true)], _) => desktop::open(only, console),
        (_, overview) => overview.iter().for_each(|path| desktop::open(path, console)),
    }

    let has_unsized_edits = finished.files.iter().any(|file| !file.edited_reports.is_empty());
    let is_met = |&what: &FailOn| {
        (what == FailOn::Warning && has_unsized_edits)
            || reports.iter().any(|report| is_found(what, report))
    };
    let status = match (errors.is_empty(), arguments.fail_on.iter().any(is_met)) {
        (false, _) => NOT_PROCESSED,
        (true, true) => FAIL_ON_MET,
        (true, false) => DONE,
    };
    let is_silent = arguments.quiet && !arguments.fail_on.contains(&FailOn::Regression);
    if !(finished.is_by_hand && is_silent) {
        finished.mark_told();
    }
    Ok(status)
}

/// A line for each failure, with its input if it has one. A full disk is told once.
fn failure_lines(failures: Vec<(Option<&Path>, &RunError)>) -> Vec<String> {
    let line = |(input, error): &(Option<&Path>, &RunError)| match input {
        Some(input) => format!("{}: {error}", input.display()),
        None => error.to_string(),
    };
    let (full, others): (Vec<_>, Vec<_>) =
        failures.into_iter().partition(|(_, error)| is_disk_full(error));
    let first = full.iter().find(|(input, _)| input.is_some()).or(full.first());
    let more = (full.len() > 1).then(|| {
        format!(". The same holds for {}", count(full.len() - 1, "more file", "more files"))
    });
    others.iter().map(line).chain(first.map(|it| line(it) + &more.unwrap_or_default())).collect()
}

fn is_disk_full(error: &RunError) -> bool {
    use std::io::ErrorKind::{FileTooLarge, QuotaExceeded, StorageFull};
    matches!(error.cause(), Cause::Write { error, .. } | Cause::Spool(error)
        if matches!(error.kind(), StorageFull | QuotaExceeded | FileTooLarge))
}

fn tell(input: &Path, rebuilt: &Option<String>, warnings: &[String], console: &Console) {
    let input = input.display();
    if let Some(why) = rebuilt {
        console.say(&[format!("note: {input}: {why}")], true);
    }
    // What is said of the file itself, such as a kept copy, comes last and must not be cut.
    let (first, last) = warnings.split_at(warnings.len().saturating_sub(LAST_WARNINGS));
    let more = first.len().checked_sub(FIRST_WARNINGS).filter(|&more| more > 0);
    let more = more.map(|more| format!("and {more} more; see the Summary sheet."));
    for warning in first.iter().take(FIRST_WARNINGS).chain(&more).chain(last) {
        console.warn(&format!("{input}: {warning}"));
    }
}

fn is_found(what: FailOn, report: &FileReport) -> bool {
    match what {
        FailOn::Fail => report.counts.fail + report.counts.error > 0,
        FailOn::Warning => report.counts.pass_with_warning > 0 || is_found(FailOn::Fail, report),
        FailOn::Error => report.counts.error > 0,
        FailOn::Regression => report.regressed.is_some_and(|axes| axes > 0),
    }
}

fn outputs(arguments: &Arguments) -> Result<Outputs, &'static str> {
    let destination = |path: &Option<PathBuf>| {
        path.clone().map(|path| match path.as_os_str() == "-" {
            true => Destination::StandardOutput,
            false => Destination::File(path),
        })
    };
    let feeds = Feeds {
        json: destination(&arguments.json),
        csv: destination(&arguments.csv),
        has_csv_bom: arguments.csv_bom,
    };
    if feeds.uses_standard_output() && feeds.json == feeds.csv {
        return Err("--json and --csv cannot both go to standard output. Name a file for one");
    }
    let wants_results =
        feeds.json.is_some() || feeds.csv.is_some() || !arguments.fail_on.is_empty();
    Ok(Outputs {
        file: arguments.output.clone(),
        folder: arguments.out_dir.clone(),
        feeds,
        wants_results,
        writing: match (arguments.dry_run, arguments.only_changed) {
            (true, _) => Writing::Never,
            (_, true) => Writing::OnlyChanged,
            _ => Writing::Always,
        },
    })
}
