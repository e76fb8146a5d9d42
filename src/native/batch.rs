//! A whole run: its files in parallel, then the feeds, the history and the overview.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use super::atomic::{check_writable, folder, remove_old_temporary_files};
use super::feeds::{FeedLines, FeedSpool, Feeds};
use super::file::{Writing, columns};
use super::find::{HISTORY, OVERVIEW, find_inputs};
use super::history::History;
use super::host::NativeHost;
use super::overview::OverviewFile;
use super::plan::{Plan, Planned};
use super::process::{Baselines, FileResult, Processed, Processor};
use super::table_files::{WORKBOOK_EXTENSIONS, has_extension};
use super::target::{Target, identity, resolved};
use crate::catalog::Catalog;
use crate::history::event::Event;
use crate::history::open::OpenAxes;
use crate::job::RunOptions;
use crate::job::error::{self, Cause, RunError};
use crate::report::sheets::overview::{FileLine, Overview};

/// Even a tiny file takes about as long as this many bytes of a large one.
const FILE_COST_BYTES: u64 = 100_000;

#[derive(Debug, Clone, Default)]
pub(crate) struct Outputs {
    pub file: Option<PathBuf>,
    pub folder: Option<PathBuf>,
    pub feeds: Feeds,
    /// Whether a program waits for verdicts, so that a parts list cannot stand in for axes.
    pub wants_results: bool,
    pub writing: Writing,
}

pub(crate) struct Batch<'a> {
    plan: Plan,
    outputs: &'a Outputs,
    options: &'a RunOptions,
    catalogs: &'a [PathBuf],
    baselines: Baselines<'a>,
    overview: Option<PathBuf>,
    history: Option<PathBuf>,
}

pub(crate) struct Finished {
    /// In the order of the inputs.
    pub files: Vec<Processed>,
    pub warnings: Vec<String>,
    pub overview: Option<PathBuf>,
    /// The feeds or the overview could not be written.
    pub faults: Vec<RunError>,
    /// Whether it had no baseline, and compared only for the sake of the plant's history.
    pub is_by_hand: bool,
    /// The overview's folder, from which links start.
    home: PathBuf,
    history: History,
}

impl Finished {
    pub(crate) fn lines(&self) -> Vec<FileLine<'_>> {
        self.files.iter().map(|file| file.line(&self.home)).collect()
    }

    pub(crate) fn open_axes(&self) -> &OpenAxes {
        &self.history.open
    }

    /// Call it last of all. Until then, the next run would find this one's changes again.
    pub(crate) fn mark_told(&self) {
        for file in self.files.iter().filter(|_| self.faults.is_empty()) {
            if let FileResult::Done(done) = &file.result {
                done.mark_told();
            }
        }
    }

    fn write_overview(
        &mut self,
        path: &Path,
        last: OverviewFile,
        catalog: &Catalog,
        options: &str,
    ) -> Result<(), RunError> {
        let last = last.read_again(path);
        let files = Vec::from_iter(self.files.iter().map(|file| file.line(&self.home)));
        let names: HashSet<&str> = files.iter().map(|file| &*file.name).collect();
        let has_gone = |event: &Event| {
            !names.contains(&*event.file) && !self.home.join(&event.report).exists()
        };
        self.history.expect_bytes(last.content.history_bytes);
        let history_bytes = self.history.finish(catalog.fingerprint(), has_gone);
        self.warnings.append(&mut self.history.warnings);

        let (open, warnings) = (&self.history.open, &self.warnings);
        let (files, content) = (&files, &last.content);
        let overview =
            Overview { files, open, last: content, history_bytes, warnings, catalog, options };
        let told = last.replace(path, &overview.to_bytes().map_err(error::sheets)?)?;
        self.warnings.extend(told);
        self.overview = Some(path.to_owned());
        Ok(())
    }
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
        let is_dry = outputs.writing == Writing::Never;
        let home = outputs.folder.as_deref().or(home).filter(|_| is_several && !is_dry);
        let overview = home.map(|home| home.join(OVERVIEW));
        // Once a plant has a history, no run may replace its reports behind that history's back.
        let history = home.map(|home| home.join(HISTORY));
        let history = history.filter(|path| options.baseline.is_some() || path.exists());
        let baselines = match options.baseline.as_deref() {
            Some(path) if has_baseline_folder => Baselines::Folder(path),
            Some(path) => Baselines::Report(path),
            None if is_dry || history.is_some() => Baselines::LastReports,
            None => Baselines::None,
        };
        if let (Baselines::Folder(folder), true) = (baselines, has_folder) {
            plan.warn_of_orphans(folder);
        }
        let batch = Self { plan, outputs, options, catalogs, baselines, overview, history };
        batch.check_outputs()?;
        Ok(batch)
    }

    /// No feed may replace a file that the run reads, a report, or the other feed.
    fn check_outputs(&self) -> Result<(), RunError> {
        let settings = || self.catalogs.iter().chain(&self.options.columns);
        let inputs = self.plan.files.iter().map(|file| &file.found.path);
        let inputs = inputs.chain(settings()).chain(&self.history);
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
        if let Some(path) = &self.outputs.folder
            && self.outputs.writing != Writing::Never
        {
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

    /// `on_wait` is called if another run on the same plant must finish first.
    pub(crate) fn run(
        self,
        catalog: &Catalog,
        progress: &(dyn Fn(u64) + Sync),
        on_wait: impl FnOnce(),
    ) -> Finished {
        let Self { plan, outputs, options, catalogs, baselines, overview, history } = self;
        let Outputs { writing, wants_results, .. } = *outputs;
        let keeps_history = history.is_some();
        let processor = Processor {
            catalog,
            catalogs,
            options,
            baselines,
            writing,
            wants_results,
            keeps_history,
        };
        let history = history.map_or_else(History::default, |path| History::open(&path, on_wait));
        let (history, spool) = (Mutex::new(history), Mutex::new(FeedSpool::new(&outputs.feeds)));
        let home = overview.as_deref().map(|path| resolved(folder(path))).unwrap_or_default();
        let one = |(index, file): (usize, Planned)| {
            let left = AtomicU64::new(Self::weight(&file));
            let weight = left.load(Ordering::Relaxed) as f64;
            let advance = |share: f64| {
                let units = ((share * weight) as u64).min(left.load(Ordering::Relaxed));
                left.fetch_sub(units, Ordering::Relaxed);
                progress(units);
            };
            let mut lines = FeedLines::new(&outputs.feeds);
            let mut file = processor.process(file, &NativeHost(&advance), &mut lines);
            if let Some(report) = file.report() {
                let line = file.line(&home);
                history.lock().unwrap_or_else(PoisonError::into_inner).add(&line, report);
                spool.lock().unwrap_or_else(PoisonError::into_inner).add(index, lines);
            }
            // Only a dry run prints them, and a large plant has many.
            if let (FileResult::Done(done), false) = (&mut file.result, writing == Writing::Never) {
                done.report.changed = Vec::new();
            }
            advance(1.0);
            file
        };
        let (files, last): (Vec<_>, _) = rayon::join(
            || plan.files.into_par_iter().enumerate().with_max_len(1).map(one).collect(),
            || overview.as_deref().map(|path| OverviewFile::default().read_again(path)),
        );

        let folders = files.iter().filter_map(Processed::report).map(|it| folder(&it.path));
        let folders = BTreeSet::from_iter(folders.filter(|_| writing != Writing::Never));
        folders.into_iter().for_each(remove_old_temporary_files);
        let edited = files.iter().flat_map(|file| &file.edited_reports).map(|report| {
            format!(
                "{} was edited, but its source lies beside it and is sized in its place. Move the \
                 edits into the source, or remove the source.",
                report.display()
            )
        });
        let warnings = plan.warnings.into_iter().chain(edited).collect();
        let delivered = spool.into_inner().unwrap_or_else(PoisonError::into_inner).deliver();
        let history = history.into_inner().unwrap_or_else(PoisonError::into_inner);
        let faults = Vec::from_iter(delivered.err());
        let is_by_hand = matches!(baselines, Baselines::LastReports);
        let mut finished =
            Finished { files, warnings, overview: None, faults, is_by_hand, home, history };
        if let Some((path, last)) = overview.zip(last) {
            let written =
                finished.write_overview(&path, last, catalog, &options.as_typed(catalogs));
            finished.faults.extend(written.err());
        }
        finished
    }
}
