//! Runs jobs on a computer with a disk and threads.
//!
//! A [`Batch`] makes a `Plan` of the files and their reports, and runs a `FileJob` on each in
//! parallel. The changes go into the plant's `History`, which knows the axes that are open. Then it
//! writes the [`Feeds`] and the overview. Every file but the history is written atomically.

mod atomic;
mod baseline;
mod batch;
pub(crate) mod catalog_files;
pub(crate) mod datasheet;
mod feeds;
mod file;
mod find;
mod fuse;
mod history;
mod host;
mod in_order;
pub(crate) mod order;
mod overview;
mod plan;
mod process;
pub(crate) mod replace;
pub(crate) mod table_files;
mod target;
mod zone;

use std::path::Path;

pub(crate) use atomic::write_bytes_atomically;
pub(crate) use batch::{Batch, Finished, Outputs};
pub(crate) use feeds::{Destination, Feeds};
pub(crate) use file::{Listed, Writing};
pub(crate) use process::{FileResult, Processed};

use crate::catalog::Catalog;
pub(crate) use crate::job::options::DEFAULT_DETAIL;
pub(crate) use crate::job::{FileReport, RunError, RunOptions};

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
    let target = target::Target::Named(output.to_owned());
    let baseline = options.baseline.clone().map(baseline::BaselineFile::Named);
    let writing = Writing::Always;
    let job = file::FileJob { input, target, baseline, catalog, options, catalogs: &[], writing };
    let done =
        job.run(&host::NativeHost(&|_| {}), &mut feeds::FeedLines::new(&Feeds::default()))?;
    done.mark_told();
    Ok(done.report)
}

/// The calculation of one axis, and the file's warnings.
pub(crate) fn explain(
    input: &Path,
    axis: &str,
    catalog: &Catalog,
    options: &RunOptions,
) -> Result<(Vec<String>, Vec<String>), RunError> {
    crate::job::lookup::explain(&file::open(input, catalog, options)?, axis)
}
