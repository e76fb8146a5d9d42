//! Writes the datasheet of a file.

use std::path::{Path, PathBuf};

use super::atomic::write_bytes_atomically;
use super::file;
use super::table_files::has_extension;
use super::target::identity;
use crate::catalog::Catalog;
use crate::job::datasheet::{Datasheet, datasheet, datasheet_name};
use crate::job::error::Cause;
use crate::job::options::file_name;
use crate::job::{RunError, RunOptions};

/// Returns where it was written: to `output`, else beside the input.
pub(crate) fn write_datasheet(
    (input, output): (&Path, Option<&Path>),
    axes: &[&str],
    (catalog, catalogs): (&Catalog, &[PathBuf]),
    options: &RunOptions,
) -> Result<(PathBuf, Datasheet), RunError> {
    let refuse = |text: String| Err(Cause::Call(text).into());
    if input.is_dir() {
        return refuse(
            "a datasheet is made from one file, and this is a folder. Name a workbook in it".into(),
        );
    }
    let beside = || input.with_file_name(datasheet_name(&file_name(input)));
    let path = output.map_or_else(beside, Path::to_owned);
    if !has_extension(&path, &["html", "htm"]) || identity(&path) == identity(input) {
        let name = path.display();
        return refuse(format!(
            "the datasheet cannot be written to {name}. Name a new file that ends in .html, and print that for a PDF"
        ));
    }
    let datasheet = datasheet(&file::open(input, catalog, options)?, axes, catalogs)?;
    write_bytes_atomically(&path, datasheet.html.as_bytes())?;
    Ok((path, datasheet))
}
