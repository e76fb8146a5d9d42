//! What a run does with one of its files, and what comes of it.

use std::path::{Path, PathBuf};

use super::baseline::{BaselineFile, Untold};
use super::feeds::FeedLines;
use super::file::{FileJob, Listed, Reported, Writing};
use super::find::FoundFile;
use super::host::NativeHost;
use super::plan::Planned;
use super::replace::edit_in;
use crate::catalog::Catalog;
use crate::job::error::{Cause, RunError};
use crate::job::options::file_name;
use crate::job::{FileReport, RunOptions};
use crate::spreadsheet::Error::{NoAxisTable, NoSuchSheet};
use crate::text::figures::count;

#[derive(Debug)]
pub(crate) enum FileResult {
    Done(Box<Reported>),
    /// A parts list that got a report of its guides.
    Listed(Listed),
    /// It holds no axes.
    Skipped(String),
    Failed(RunError),
}

/// What came of one file.
pub(crate) struct Processed {
    pub input: PathBuf,
    /// Its path under the output folder.
    pub name: PathBuf,
    pub result: FileResult,
    /// Its reports that hold edits which were not sized.
    pub edited_reports: Vec<PathBuf>,
}

impl Processed {
    pub(crate) fn report(&self) -> Option<&FileReport> {
        match &self.result {
            FileResult::Done(done) => Some(&done.report),
            _ => None,
        }
    }
}

/// What the files of a run are compared with.
#[derive(Clone, Copy)]
pub(super) enum Baselines<'a> {
    None,
    Report(&'a Path),
    Folder(&'a Path),
    /// Each with the report that the run replaces.
    LastReports,
}

/// What all files of a run share.
pub(super) struct Processor<'a> {
    pub catalog: &'a Catalog,
    pub catalogs: &'a [PathBuf],
    pub options: &'a RunOptions,
    pub baselines: Baselines<'a>,
    pub writing: Writing,
    /// Whether a program waits for verdicts, so that a parts list cannot stand in for axes.
    pub wants_results: bool,
    pub keeps_history: bool,
}

impl Processor<'_> {
    pub(super) fn process(
        &self,
        Planned { found, target, relative_report }: Planned,
        host: &NativeHost,
        lines: &mut FeedLines,
    ) -> Processed {
        let FoundFile { path: source, relative: name, is_in_folder, reports, .. } = found;
        let mut edited_reports = reports.clone();
        edited_reports.retain(|report| edit_in(report).is_some());
        let target = match target {
            Ok(target) => target,
            Err(cause) => {
                let result = FileResult::Failed(cause.into());
                return Processed { input: source, name, result, edited_reports };
            }
        };
        let baseline = match self.baselines {
            Baselines::None => None,
            Baselines::Report(path) => Some(BaselineFile::Named(path.to_owned())),
            Baselines::Folder(path) => Some(BaselineFile::InFolder(path.join(relative_report))),
            Baselines::LastReports => Some(BaselineFile::InFolder(target.stem())),
        };
        match &baseline {
            _ if self.writing == Writing::Never => {}
            Some(baseline) if self.keeps_history => {
                Untold::take_spared(&target.current(), baseline)
            }
            _ => Untold::spare_for_history(&target.current()),
        }
        let Self { catalog, catalogs, options, writing, .. } = *self;
        let job = FileJob { input: &source, target, baseline, catalog, options, catalogs, writing };
        let result = match (job.run(host, lines), reports.first()) {
            (Ok(done), _) => FileResult::Done(Box::new(done)),
            // The axes were filled in in the report of a parts list, so that is the project.
            (Err(error), Some(project)) if error.is_not_an_axis_file() => {
                let mut result = FileJob { input: project, ..job }.run(host, lines).map(Box::new);
                let was_edited = edited_reports.extract_if(.., |it| it == project).count() > 0;
                if let (Ok(done), false) = (&mut result, was_edited)
                    && done.report.counts.pass + done.report.counts.fail > 0
                {
                    let source = file_name(&source);
                    done.report.warnings.insert(0, format!(
                        "{source} has no axis table any more, so its last report is sized in its place. Mend {source}, or remove it."
                    ));
                }
                let name = name.with_file_name(file_name(project));
                let result = result.map_or_else(FileResult::Failed, FileResult::Done);
                return Processed { input: project.clone(), name, result, edited_reports };
            }
            (Err(error), _) => self.without_report(&job, error, is_in_folder),
        };
        Processed { input: source, name, result, edited_reports }
    }

    /// What becomes of a file whose job has ended with this error.
    fn without_report(&self, job: &FileJob, error: RunError, is_in_folder: bool) -> FileResult {
        // A file that was sized last time must not drop out of the run in silence.
        let may_skip = is_in_folder && job.baseline.as_ref().and_then(BaselineFile::path).is_none();
        let may_list = !is_in_folder && !self.wants_results;
        match error.cause() {
            Cause::Input(NoSuchSheet { .. }) if may_skip => {
                FileResult::Skipped("it has no sheet of that name".into())
            }
            Cause::Input(NoAxisTable) if may_list && self.writing != Writing::Never => {
                match job.list_guides() {
                    Ok(Some(listed)) => FileResult::Listed(listed),
                    other => FileResult::Failed(other.err().unwrap_or(error)),
                }
            }
            Cause::Input(NoAxisTable) if may_skip || may_list => match job.count_guides() {
                0 if may_list => FileResult::Failed(error),
                guides => FileResult::Skipped(without_axes(guides)),
            },
            _ => FileResult::Failed(error),
        }
    }
}

pub(super) fn without_axes(guides: usize) -> String {
    let named = (guides > 0).then(|| format!(", and names {}", count(guides, "guide", "guides")));
    format!("it has no axis table{}", named.unwrap_or_default())
}
