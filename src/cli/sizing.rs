//! The main job: size the inputs, say what came of it, and choose the exit status.

use std::path::{Path, PathBuf};

use super::arguments::{Arguments, FailOn};
use super::console::Console;
use super::{DONE, FAIL_ON_MET, NOT_PROCESSED, Status, desktop, summary};
use crate::catalog::Catalog;
use crate::native::{
    Batch, Destination, Feeds, FileReport, FileResult, Listed, Outputs, RunOptions,
};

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
    let (finished, _) = pool.join(move || batch.run(catalog, &progress), || catalog.fingerprint());

    finished.warnings.iter().for_each(|warning| console.warn(warning));
    for Listed { input, rebuilt, warnings, .. } in &finished.listed {
        tell(input, rebuilt, warnings, console);
    }
    let mut errors: Vec<String> = finished.faults.iter().map(ToString::to_string).collect();
    let mut reports = Vec::new();
    for (input, result) in &finished.files {
        let about = |text: &dyn std::fmt::Display| format!("{}: {text}", input.display());
        match result {
            FileResult::Failed(error) => errors.push(about(error)),
            FileResult::Skipped(_) => {}
            FileResult::Done(report) => {
                tell(input, &report.rebuilt, &report.warnings, console);
                errors.extend(report.baseline_fault.iter().map(|fault| about(fault)));
                reports.push(&**report);
            }
        }
    }
    if arguments.fail_on.contains(&FailOn::Regression)
        && reports.iter().all(|r| r.regressed.is_none())
    {
        console.warn("--fail-on regression has nothing to compare with. Give --baseline.");
    }
    console.say(&summary::lines(&finished), outputs.feeds.uses_standard_output());
    errors.iter().for_each(|error| console.error(error));
    let listed = finished.listed.iter().map(|it| &it.path);
    match (&Vec::from_iter(reports.iter().map(|it| &it.path).chain(listed))[..], &finished.overview)
    {
        ([only], _) => desktop::open(only, console),
        (_, overview) => overview.iter().for_each(|path| desktop::open(path, console)),
    }

    let is_met = |&what: &FailOn| reports.iter().any(|report| is_found(what, report));
    Ok(match (errors.is_empty(), arguments.fail_on.iter().any(is_met)) {
        (false, _) => NOT_PROCESSED,
        (true, true) => FAIL_ON_MET,
        (true, false) => DONE,
    })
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
    })
}
