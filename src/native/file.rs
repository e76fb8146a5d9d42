//! Runs a job on a file, and puts its report on the disk.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::host::NativeHost;
use super::replace::replace;
use super::target::{Target, identity, with_ending};
use crate::catalog::Catalog;
use crate::history::snapshot::Snapshot;
use crate::input::ColumnChoices;
use crate::job::error::Cause;
use crate::job::guide_list::{self, GuideReport, GuidesFound};
use crate::job::input_file::read_baseline;
use crate::job::options::file_name;
use crate::job::{
    FileReport, Host, InputFile, Job, Observer, Output, ReportBase, RunError, RunOptions,
    SIGNATURE_REMOVED,
};
use crate::xlsx::Bytes;

const MOST_MEGABYTES: u64 = 1024;

pub(super) enum BaselineFile {
    Named(PathBuf),
    /// A report in a folder of them. A new workbook has none yet.
    InFolder(Option<PathBuf>),
}

impl BaselineFile {
    pub(super) fn in_folder(stem: &Path) -> Self {
        let mut reports = [".xlsx", ".xlsm"].into_iter().map(|ending| with_ending(stem, ending));
        Self::InFolder(reports.find(|path| path.exists()))
    }
}

/// A parts list that got a report of its guides.
#[derive(Debug)]
pub(crate) struct Listed {
    pub input: PathBuf,
    /// Where the report was written.
    pub path: PathBuf,
    pub found: GuidesFound,
    /// Why the report is a copy of values, and not the user's own file.
    pub rebuilt: Option<String>,
    pub warnings: Vec<String>,
}

pub(super) struct FileJob<'a> {
    pub input: &'a Path,
    pub target: Target,
    pub baseline: Option<BaselineFile>,
    pub catalog: &'a Catalog,
    pub options: &'a RunOptions,
    pub catalogs: &'a [PathBuf],
}

impl FileJob<'_> {
    pub(super) fn run(
        &self,
        host: &NativeHost,
        observer: Option<Observer>,
    ) -> Result<FileReport, RunError> {
        let input = &open(self.input, self.catalog, self.options)?;
        let base = ReportBase::of(&input.book, NativeHost::SCRATCH)?;
        let output = &self.target.prepare(base.extension())?;
        let replaces_input = identity(output) == identity(self.input);
        let (baseline, baseline_fault) = match &self.baseline {
            Some(BaselineFile::Named(path)) => (Some(baseline(path)?), None),
            // A damaged report must not block tonight's, or it would never be replaced.
            Some(BaselineFile::InFolder(Some(path))) => baseline(path)
                .map_or_else(|error| (None, Some(error.to_string())), |then| (Some(then), None)),
            Some(_) if input.book.own_sheets().is_empty() => (Some(Snapshot::default()), None),
            _ => (None, None),
        };
        let job = Job { input, base, output, replaces_input, baseline, catalogs: self.catalogs };
        let (mut report, content) = job.run(host, observer)?;

        // These come first, since a long list of warnings is cut short.
        let told = replace(output, content, replaces_input.then_some(&input.bytes))?;
        report.warnings.splice(..0, told);
        Ok(FileReport { baseline_fault, ..report })
    }

    /// Writes the report of a file that has no axis table. `None` if it names no guide either.
    pub(super) fn list_guides(&self) -> Result<Option<Listed>, RunError> {
        let bytes = read(self.input)?;
        let report =
            GuideReport::of(bytes.clone(), self.catalog, self.options, NativeHost::SCRATCH)?;
        let Some(GuideReport { patcher, extension, rebuilt, was_signed, found }) = report else {
            return Ok(None);
        };
        let path = self.target.prepare(extension)?;
        let replaces_input = identity(&path) == identity(self.input);
        if replaces_input && rebuilt.is_some() {
            return Err(Cause::RebuiltOverInput.into());
        }
        let mut warnings =
            replace(&path, Output::new(patcher, Vec::new()), replaces_input.then_some(&bytes))?;
        warnings.extend(was_signed.then(|| SIGNATURE_REMOVED.into()));
        Ok(Some(Listed { input: self.input.to_owned(), path, found, rebuilt, warnings }))
    }

    pub(super) fn count_guides(&self) -> usize {
        read(self.input).map_or(0, |bytes| guide_list::count(bytes, self.catalog, self.options))
    }
}

pub(super) fn open(
    path: &Path,
    catalog: &Catalog,
    options: &RunOptions,
) -> Result<InputFile, RunError> {
    InputFile::new(&file_name(path), read(path)?, catalog, options, &columns(options)?)
}

pub(super) fn columns(options: &RunOptions) -> Result<ColumnChoices, Cause> {
    let Some(path) = &options.columns else { return Ok(ColumnChoices::default()) };
    let choices = read(path).and_then(|bytes| Ok(ColumnChoices::read(bytes)?));
    choices.map_err(|why| Cause::Columns { path: path.clone(), why })
}

fn baseline(path: &Path) -> Result<Snapshot, Cause> {
    let snapshot = read(path).map_err(|error| error.to_string()).and_then(read_baseline);
    snapshot.map_err(|why| Cause::Baseline { path: path.to_owned(), why })
}

pub(super) fn read(path: &Path) -> Result<Bytes, RunError> {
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
