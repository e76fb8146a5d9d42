//! A whole run: its files in parallel, then the feeds and the overview.

use std::collections::BTreeSet;
use std::path::{Component, Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};

use rayon::prelude::*;

use super::atomic::{check_writable, folder, remove_old_temporary_files, write_bytes_atomically};
use super::feeds::{FeedLines, Feeds};
use super::file::{BaselineFile, FileJob, Listed, columns};
use super::find::{FoundFile, OVERVIEW};
use super::find_inputs;
use super::host::NativeHost;
use super::plan::{Plan, Planned};
use super::replace::edit_in;
use super::table_files::{WORKBOOK_EXTENSIONS, has_extension};
use super::target::{Target, identity, resolved};
use crate::catalog::Catalog;
use crate::job::error::{self, Cause, RunError};
use crate::job::options::file_name;
use crate::job::{FileReport, Observer, RunOptions};
use crate::report::SizedRow;
use crate::report::feed::Line;
use crate::report::sheets::overview::{FileLine, overview};
use crate::spreadsheet;
use crate::text::figures::count;

/// Even a tiny file takes about as long as this many bytes of a large one.
const FILE_COST_BYTES: u64 = 100_000;

#[derive(Debug, Clone, Default)]
pub(crate) struct Outputs {
    pub file: Option<PathBuf>,
    pub folder: Option<PathBuf>,
    pub feeds: Feeds,
    /// Whether a program waits for verdicts, so that a parts list cannot stand in for axes.
    pub wants_results: bool,
}

#[derive(Debug)]
pub(crate) enum FileResult {
    Done(Box<FileReport>),
    /// A parts list that got a report of its guides.
    Listed(Listed),
    /// It was found in a folder and holds no axes.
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
            FileResult::Done(report) => Some(report),
            _ => None,
        }
    }
}

pub(crate) struct Batch<'a> {
    plan: Plan,
    outputs: &'a Outputs,
    options: &'a RunOptions,
    catalogs: &'a [PathBuf],
    has_baseline_folder: bool,
    overview: Option<PathBuf>,
}

pub(crate) struct Finished {
    /// In the order of the inputs.
    pub files: Vec<Processed>,
    pub warnings: Vec<String>,
    pub overview: Option<PathBuf>,
    /// The feeds or the overview could not be written.
    pub faults: Vec<RunError>,
}

impl<'a> Batch<'a> {
    /// Finds the files, and refuses a call that cannot work before anything is written.
    pub(crate) fn new(
        inputs: &[PathBuf],
        outputs: &'a Outputs,
        options: &'a RunOptions,
        catalogs: &'a [PathBuf],
    ) -> Result<Self, RunError> {
        let refuse = |text: String| Err(Cause::Call(text).into());
        columns(options)?;
        let no_inputs =
            outputs.folder.iter().chain(&options.baseline).chain(&options.columns).chain(catalogs);
        let excluded: Vec<_> = no_inputs.chain(outputs.feeds.files()).map(|it| &**it).collect();
        let mut plan = Plan::new(find_inputs(inputs, &excluded), outputs.folder.as_deref());
        let has_folder = inputs.iter().any(|input| input.is_dir());
        let is_several = has_folder || plan.files.len() > 1;
        if plan.files.is_empty() {
            return refuse(
                "no workbook was found. Name a file, or a folder that holds some".into(),
            );
        }
        if let (Some(path), Some(file)) = (&outputs.file, plan.files.first_mut()) {
            if is_several {
                return refuse("-o names the report of one file. Use --out-dir for several".into());
            }
            file.target = Ok(Target::Named(path.clone()));
        }

        let is_out_dir =
            |path: &Path| outputs.folder.as_deref().map(identity) == Some(identity(path));
        let has_baseline_folder =
            options.baseline.as_deref().is_some_and(|p| p.is_dir() || is_out_dir(p));
        if let Some(path) = options.baseline.as_ref().filter(|_| !has_baseline_folder) {
            let unusable =
                |why: &str| Err(Cause::Baseline { path: path.clone(), why: why.into() }.into());
            if !path.exists() {
                return unusable("there is no such file or folder. Check the path");
            } else if is_several {
                return unusable(
                    "it is one report, and there are several inputs. Name their folder",
                );
            }
        }

        let home = inputs.first().map(|first| if first.is_dir() { first } else { folder(first) });
        let overview =
            outputs.folder.as_deref().or(home).filter(|_| is_several).map(|dir| dir.join(OVERVIEW));
        if let Some(folder) =
            options.baseline.as_deref().filter(|_| has_baseline_folder && has_folder)
        {
            plan.warn_of_orphans(folder);
        }
        let batch = Self { plan, outputs, options, catalogs, has_baseline_folder, overview };
        batch.check_outputs()?;
        Ok(batch)
    }

    /// No feed may replace a file that the run reads, a report, or the other feed.
    fn check_outputs(&self) -> Result<(), RunError> {
        let settings = || self.catalogs.iter().chain(&self.options.columns);
        let inputs = self.plan.files.iter().map(|file| &file.found.path).chain(settings());
        let mut taken: Vec<PathBuf> = inputs.map(|path| identity(path)).collect();
        if let Some(report) = self
            .outputs
            .file
            .as_ref()
            .filter(|report| settings().any(|c| identity(c) == identity(report)))
        {
            return Err(Cause::Call(format!(
                "{} is a catalog or the columns file of this run. Name another report",
                report.display()
            ))
            .into());
        }
        if let Some(path) = &self.outputs.folder {
            std::fs::create_dir_all(path)
                .map_err(|error| Cause::Write { path: path.clone(), error })?;
        }
        for path in self.outputs.feeds.files() {
            let fault = if has_extension(path, &WORKBOOK_EXTENSIONS) {
                "is named like a workbook"
            } else if taken.contains(&identity(path)) {
                "is another file of this run"
            } else {
                check_writable(path)?;
                taken.push(identity(path));
                continue;
            };
            let text = format!("{} {fault}. Give --json or --csv another name", path.display());
            return Err(Cause::Call(text).into());
        }
        Ok(())
    }

    fn weight(file: &Planned) -> u64 {
        FILE_COST_BYTES + file.found.path.metadata().map_or(0, |metadata| metadata.len())
    }

    /// The work ahead, in the units that `progress` is told of.
    pub(crate) fn work(&self) -> u64 {
        self.plan.files.iter().map(Self::weight).sum()
    }

    pub(crate) fn run(mut self, catalog: &Catalog, progress: &(dyn Fn(u64) + Sync)) -> Finished {
        let planned = std::mem::take(&mut self.plan.files);
        let one = |file: Planned| {
            let left = AtomicU64::new(Self::weight(&file));
            let weight = left.load(Ordering::Relaxed) as f64;
            let advance = |share: f64| {
                let units = ((share * weight) as u64).min(left.load(Ordering::Relaxed));
                left.fetch_sub(units, Ordering::Relaxed);
                progress(units);
            };
            let mut lines = FeedLines::new(&self.outputs.feeds);
            let processed = self.process(file, catalog, &NativeHost(&advance), lines.as_mut());
            advance(1.0);
            (lines.filter(|_| processed.report().is_some()), processed)
        };
        let (lines, files): (Vec<_>, Vec<_>) =
            planned.into_par_iter().with_max_len(1).map(one).unzip();

        let folders = files.iter().filter_map(Processed::report).map(|it| folder(&it.path));
        BTreeSet::from_iter(folders).into_iter().for_each(remove_old_temporary_files);
        let edited = files.iter().flat_map(|file| &file.edited_reports).map(|report| {
            format!(
                "{} was edited, but its source lies beside it and is sized in its place. Move the \
                 edits into the source, or remove the source.",
                report.display()
            )
        });
        self.plan.warnings.extend(edited);

        // With nothing sized, the last feed is worth more than an empty one.
        let lines: Vec<_> = lines.into_iter().flatten().collect();
        let delivered = if lines.is_empty() { Ok(()) } else { self.outputs.feeds.deliver(lines) };
        let written = self.overview.as_ref().map(|path| self.write_overview(path, &files, catalog));
        Finished {
            files,
            overview: self.overview.filter(|_| matches!(written, Some(Ok(())))),
            warnings: self.plan.warnings,
            faults: [delivered, written.unwrap_or(Ok(()))]
                .into_iter()
                .filter_map(Result::err)
                .collect(),
        }
    }

    fn process(
        &self,
        Planned { found, target, relative_report }: Planned,
        catalog: &Catalog,
        host: &NativeHost,
        mut lines: Option<&mut FeedLines>,
    ) -> Processed {
        let FoundFile { path: source, relative: name, is_in_folder, reports, .. } = found;
        let edited_reports: Vec<PathBuf> =
            reports.iter().filter(|it| edit_in(it).is_some()).cloned().collect();
        let target = match target {
            Ok(target) => target,
            Err(cause) => {
                let result = FileResult::Failed(cause.into());
                return Processed { input: source, name, result, edited_reports };
            }
        };
        let Self { options, catalogs, .. } = *self;
        let job = |input| {
            let baseline = options.baseline.as_ref().map(|path| match self.has_baseline_folder {
                true => BaselineFile::in_folder(&path.join(&relative_report)),
                false => BaselineFile::Named(path.clone()),
            });
            // An input that is its own baseline has no record before its first run.
            let is_input = |it: &BaselineFile| matches!(it, BaselineFile::InFolder(Some(path)) if identity(path) == identity(input));
            let baseline = baseline.filter(|it| !is_input(it));
            FileJob { input, target: target.clone(), baseline, catalog, options, catalogs }
        };
        let mut run = |job: &FileJob| {
            let name = &job.input.to_string_lossy();
            let mut feed = lines.as_deref_mut().map(|lines| {
                |sheet: &str, row: &SizedRow, change| {
                    lines.write(&Line::new(name, sheet, row, change))
                }
            });
            job.run(host, feed.as_mut().map(|feed| feed as Observer)).map(Box::new)
        };
        let first = job(&source);
        let result = match (run(&first), reports.first()) {
            (Ok(report), _) => FileResult::Done(report),
            // The axes were filled in in the report of a parts list, so that is the project.
            (Err(error), Some(project)) if error.is_not_an_axis_file() => {
                let mut result = run(&job(project));
                if let (Ok(report), true) = (&mut result, edited_reports.is_empty())
                    && report.counts.pass + report.counts.fail > 0
                {
                    let source = file_name(&source);
                    report.warnings.insert(0, format!(
                        "{source} has no axis table any more, so its last report is sized in its place. Mend {source}, or remove it."
                    ));
                }
                return Processed {
                    input: project.clone(),
                    name: name.with_file_name(file_name(project)),
                    result: result.map_or_else(FileResult::Failed, FileResult::Done),
                    edited_reports: edited_reports.into_iter().filter(|it| it != project).collect(),
                };
            }
            (Err(error), _) => self.without_report(&first, error, is_in_folder),
        };
        Processed { input: source.clone(), name, result, edited_reports }
    }

    /// What becomes of a file whose job has ended with this error.
    fn without_report(&self, job: &FileJob, error: RunError, is_in_folder: bool) -> FileResult {
        use spreadsheet::Error::{NoAxisTable, NoSuchSheet};
        // A file that was sized last time must not drop out of the run in silence.
        let may_skip =
            is_in_folder && matches!(job.baseline, None | Some(BaselineFile::InFolder(None)));
        match error.cause() {
            Cause::Input(NoSuchSheet { .. }) if may_skip => {
                FileResult::Skipped("it has no sheet of that name".into())
            }
            Cause::Input(NoAxisTable) if may_skip => {
                FileResult::Skipped(without_axes(job.count_guides()))
            }
            Cause::Input(NoAxisTable) if !is_in_folder && !self.outputs.wants_results => {
                match job.list_guides() {
                    Ok(Some(listed)) => FileResult::Listed(listed),
                    other => FileResult::Failed(other.err().unwrap_or(error)),
                }
            }
            _ => FileResult::Failed(error),
        }
    }

    fn write_overview(
        &self,
        path: &Path,
        files: &[Processed],
        catalog: &Catalog,
    ) -> Result<(), RunError> {
        let home = resolved(folder(path));
        let lines: Vec<FileLine> =
            files.iter().map(|file| file_line(&file.name, &file.result, &home)).collect();
        let bytes =
            overview(&lines, &self.plan.warnings, catalog, &self.options.as_typed(self.catalogs));
        write_bytes_atomically(path, &bytes.map_err(error::sheets)?)
    }
}

fn without_axes(guides: usize) -> String {
    let named = (guides > 0).then(|| format!(", and names {}", count(guides, "guide", "guides")));
    format!("it has no axis table{}", named.unwrap_or_default())
}

fn file_line<'a>(name: &Path, result: &'a FileResult, home: &Path) -> FileLine<'a> {
    let line = |remarks, is_failed| FileLine {
        name: slashed(name.components()),
        report: None,
        counts: None,
        regressed: None,
        remarks,
        is_failed,
        axes: Vec::new(),
    };
    let report = match result {
        FileResult::Done(report) => report,
        FileResult::Listed(listed) => {
            return line(format!("Skipped: {}.", without_axes(listed.found.names.len())), false);
        }
        FileResult::Skipped(why) => return line(format!("Skipped: {why}."), false),
        FileResult::Failed(error) => return line(format!("Not sized: {error}."), true),
    };
    let changes =
        report.changes.iter().filter(|changes| !changes.is_empty()).chain(&report.baseline_fault);
    let remarks =
        changes.map(|text| format!("{text}.")).chain(report.warnings.iter().take(5).cloned());
    FileLine {
        report: Some(relative_path(home, &resolved(&report.path))),
        counts: Some(report.counts),
        regressed: report.regressed,
        axes: report
            .regressions
            .iter()
            .chain(report.attention.iter().filter(|a| a.was.is_none()))
            .collect(),
        ..line(remarks.collect::<Vec<_>>().join("\n"), report.baseline_fault.is_some())
    }
}

/// From a folder to a file, so that the link survives moving both.
fn relative_path(from: &Path, to: &Path) -> String {
    let shared = from.components().zip(to.components()).take_while(|(a, b)| a == b).count();
    if shared == 0 {
        // Another drive or server.
        return to.to_string_lossy().into_owned();
    }
    let up = from.components().skip(shared).map(|_| Component::ParentDir);
    slashed(up.chain(to.components().skip(shared)))
}

fn slashed<'a>(components: impl Iterator<Item = Component<'a>>) -> String {
    components.map(|part| part.as_os_str().to_string_lossy()).collect::<Vec<_>>().join("/")
}
