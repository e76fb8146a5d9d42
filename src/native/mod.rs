//! Files in, rayon over rows and files, files out; and the comparison with a baseline.

pub(crate) mod catalog_files;
pub(crate) mod feeds;
pub(crate) mod find;
pub(crate) mod many;
pub(crate) mod plan;
pub(crate) mod table_files;
pub(crate) mod target;
pub(crate) mod whole;

use std::path::{Path, PathBuf};

pub use crate::job::error::RunError;
pub use crate::job::file::FileReport;
pub(crate) use crate::job::lookup::explain;
pub(crate) use feeds::{Destination, Feeds};
pub(crate) use many::{Batch, FileResult, Finished, Outputs};
pub(crate) use whole::write_whole;

use crate::catalog::Catalog;
use crate::sizing::Requirements;

pub(crate) const DEFAULT_DETAIL: usize = 200;

/// How a file is sized and reported.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct RunOptions {
    /// What is required of every axis.
    pub requirements: Requirements,
    /// Take axes from this sheet only.
    pub sheet: Option<String>,
    /// The Blocks and Calculations sheets cover up to this many axes, the worst first.
    pub detail: usize,
    /// An earlier report to compare with.
    pub baseline: Option<PathBuf>,
}

impl Default for RunOptions {
    fn default() -> Self {
        let (requirements, detail) = (Requirements::default(), DEFAULT_DETAIL);
        Self { requirements, sheet: None, detail, baseline: None }
    }
}

impl RunOptions {
    /// Those that shape a report, as they would be typed. Paths would differ between machines.
    pub(crate) fn as_typed(&self, catalogs: &[PathBuf]) -> String {
        let options = [
            self.requirements.strict.then(|| "--strict".to_owned()),
            self.requirements.life_h.map(|hours| format!("--life {hours}")),
            self.sheet.as_ref().map(|sheet| format!("--sheet \"{sheet}\"")),
            (self.detail != DEFAULT_DETAIL).then(|| format!("--detail {}", self.detail)),
            self.baseline.as_ref().map(|path| format!("--baseline {}", file_name(path))),
        ];
        let catalogs = catalogs.iter().map(|path| format!("--catalog {}", file_name(path)));
        options.into_iter().flatten().chain(catalogs).collect::<Vec<_>>().join(" ")
    }
}

/// Sizes every axis of a workbook or CSV file, and writes the report to `output`.
///
/// # Errors
///
/// If the input or the baseline cannot be read, or the report cannot be written. The input and
/// any earlier report are then as they were. A row that cannot be sized is no such error.
pub fn run_file(
    input: &Path,
    output: &Path,
    catalog: &Catalog,
    options: &RunOptions,
) -> Result<FileReport, RunError> {
    let job = crate::job::file::Job {
        input,
        target: &target::Target::Named(output.to_owned()),
        baseline: options.baseline.clone().map(crate::history::compare::Source::Report),
        catalog,
        options,
        catalogs: &[],
        wanted: feeds::Wanted::default(),
        progress: &|_| {},
    };
    job.run().map(|(report, _)| report)
}

pub(crate) fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}
