//! Runs a job on a file, and puts its report on the disk.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::baseline::{BaselineFile, Untold};
use super::feeds::FeedLines;
use super::host::NativeHost;
use super::replace::{Replaced, is_as_written, replace};
use super::target::{Target, identity};
use super::zone::ZoneMark;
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

/// Which reports a run writes.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) enum Writing {
    #[default]
    Always,
    /// Those whose input or results differ from what they were written with.
    OnlyChanged,
    Never,
}

/// A file whose axes were sized.
#[derive(Debug)]
pub(crate) struct Reported {
    pub report: FileReport,
    /// Why the report in the baseline folder could not be compared with.
    pub baseline_fault: Option<String>,
    /// For a report that was left as it was, the fingerprint of the catalog that it names.
    pub untouched_since: Option<String>,
    /// Whether the report is there, and as well guarded as its input.
    pub may_open: bool,
    untold: Option<Untold>,
}

impl Reported {
    pub(super) fn mark_told(&self) {
        self.untold.iter().for_each(Untold::mark_told);
    }
}

/// What a file is compared with.
#[derive(Default)]
struct Compared {
    /// Without one, an input that is a report is compared with its own last run.
    snapshot: Option<Snapshot>,
    /// The report that holds that run.
    file: Option<PathBuf>,
    fault: Option<String>,
    /// `Some` if the new report is the next run's baseline.
    untold: Option<Untold>,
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
    pub may_open: bool,
}

pub(super) struct FileJob<'a> {
    pub input: &'a Path,
    pub target: Target,
    pub baseline: Option<BaselineFile>,
    pub catalog: &'a Catalog,
    pub options: &'a RunOptions,
    pub catalogs: &'a [PathBuf],
    pub writing: Writing,
}

impl FileJob<'_> {
    pub(super) fn run(
        &self,
        host: &NativeHost,
        lines: &mut FeedLines,
    ) -> Result<Reported, RunError> {
        let input = &self.open()?;
        let zone = &ZoneMark::of(self.input);
        if self.writing != Writing::Always
            && let Some(checked) = self.without_writing(input, zone, lines)?
        {
            return Ok(checked);
        }
        let base = ReportBase::of(&input.book, NativeHost::SCRATCH)?;
        let output = &self.target.prepare(base.extension())?;
        let replaces_input = self.is_input(output);
        let Compared { snapshot: baseline, file, fault, untold } = self.compared(input, output)?;
        let job = Job {
            input,
            base,
            output,
            replaces_input,
            holds_edits: false,
            baseline,
            catalogs: self.catalogs,
        };
        let (mut report, content) = lines.record(self.input, |observer| job.run(host, observer))?;

        if let (Some(untold), Some(file), false) = (&untold, file, report.changed.is_empty()) {
            untold.keep(&file)?;
        }
        let Replaced { warnings, may_open } =
            replace(output, content, replaces_input.then_some(&input.bytes), zone)?;
        // These come first, since a long list of warnings is cut short.
        report.warnings.splice(..0, warnings);
        Ok(Reported { report, baseline_fault: fault, untouched_since: None, may_open, untold })
    }

    /// Sizes the axes and leaves the report alone. `None` if the report must be written after all.
    fn without_writing(
        &self,
        input: &InputFile,
        zone: &ZoneMark,
        lines: &mut FeedLines,
    ) -> Result<Option<Reported>, RunError> {
        let output = &self.target.current();
        let Compared { snapshot, file, fault, untold } = self.compared(input, output)?;
        let now = input.head(self.catalogs, self.is_input(output));
        let mut then = None;
        if self.writing == Writing::OnlyChanged {
            let is_baseline = file.is_some_and(|file| identity(&file) == identity(output));
            let head = snapshot.as_ref().filter(|_| is_baseline).map(|it| it.head.clone());
            then = head.or_else(|| Some(baseline(output).ok()?.head)).filter(|then| {
                (then.input == now.input && then.settings_not_in(&now).is_empty())
                    && !zone.is_lacking_in(output)
                    && is_as_written(output)
            });
            if then.is_none() {
                return Ok(None);
            }
        }
        let check = |observer: Option<Observer>| {
            input.check::<NativeHost>(&now, snapshot, output, observer)
        };
        let report = lines.record(self.input, check)?;
        if then.as_ref().is_some_and(|then| then.results != report.results) {
            return Ok(None);
        }
        let (may_open, untouched_since) = (then.is_some(), then.map(|then| then.catalog));
        let untold = untold.filter(|_| self.writing != Writing::Never);
        Ok(Some(Reported { report, baseline_fault: fault, untouched_since, may_open, untold }))
    }

    /// A parts list takes its axes from a baseline that has some.
    fn open(&self) -> Result<InputFile, RunError> {
        let Self { input, catalog, options, .. } = *self;
        match (open(input, catalog, options), &self.baseline) {
            (Err(error), Some(BaselineFile::Named(path))) if error.is_not_an_axis_file() => {
                let earlier =
                    match open(path, catalog, &RunOptions { sheet: None, ..options.clone() }) {
                        Ok(earlier) => earlier,
                        Err(why) if why.is_not_an_axis_file() => return Err(error),
                        Err(why) => {
                            Err(Cause::Baseline { path: path.clone(), why: why.to_string() })?
                        }
                    };
                let list = (&*file_name(input), read(input)?);
                guide_list::revised(list, &earlier, catalog, options, &columns(options)?)?
                    .ok_or(error)
            }
            (opened, _) => opened,
        }
    }

    fn is_input(&self, path: &Path) -> bool {
        identity(path) == identity(self.input)
    }

    fn compared(&self, input: &InputFile, output: &Path) -> Result<Compared, RunError> {
        let given = self.baseline.as_ref();
        let is_next_baseline = given.map_or_else(|| self.is_input(output), |it| it.is(output));
        let untold = is_next_baseline.then(|| Untold::of(output));
        let file = untold.as_ref().and_then(Untold::baseline).or_else(|| given?.path());
        let mut compared = Compared { untold, ..Compared::default() };
        match (file, given) {
            // Axes may be filled in and carried over without ever having been sized.
            (Some(file), _) if input.is_carried_over => {
                (compared.snapshot, compared.file) = (baseline(&file).ok(), Some(file));
            }
            (Some(file), Some(BaselineFile::Named(_))) => {
                (compared.snapshot, compared.file) = (Some(baseline(&file)?), Some(file));
            }
            (Some(file), _) if !self.is_input(&file) => match baseline(&file) {
                Ok(then) => (compared.snapshot, compared.file) = (Some(then), Some(file)),
                // A damaged report must not block tonight's, or it would never be replaced.
                Err(error) => compared.fault = Some(error.to_string()),
            },
            _ if !input.book.own_sheets().is_empty() => compared.file = Some(self.input.into()),
            _ => compared.snapshot = given.map(|_| Snapshot::default()),
        }
        Ok(compared)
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
        let replaces_input = self.is_input(&path);
        if replaces_input && rebuilt.is_some() {
            return Err(Cause::RebuiltOverInput.into());
        }
        let (content, zone) = (Output::new(patcher, Vec::new()), ZoneMark::of(self.input));
        let Replaced { mut warnings, may_open } =
            replace(&path, content, replaces_input.then_some(&bytes), &zone)?;
        warnings.extend(was_signed.then(|| SIGNATURE_REMOVED.into()));
        Ok(Some(Listed { input: self.input.to_owned(), path, found, rebuilt, warnings, may_open }))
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
