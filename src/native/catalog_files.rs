//! Finds and reads the files of a user's catalog.

use std::path::{Path, PathBuf};

use super::table_files::tables_in;
use crate::catalog::{CatalogError, RECORD_SPEC};
use crate::spreadsheet::records::{Records, read_records};

/// The file itself, or the tables in and below a folder in the order of their names.
pub(crate) fn files(path: &Path) -> Result<Vec<PathBuf>, CatalogError> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let files = tables_in(path, |_| false).collect::<Result<Vec<_>, _>>().map_err(|error| {
        CatalogError::Open { path: error.path().unwrap_or(path).to_owned(), cause: error.into() }
    })?;
    if files.is_empty() {
        return Err(CatalogError::EmptyFolder { path: path.to_owned() });
    }
    Ok(files)
}

pub(crate) fn read(path: &Path) -> Result<Records, CatalogError> {
    let table = |problem: String| CatalogError::Table { file: path.display().to_string(), problem };
    let open = |cause| CatalogError::Open { path: path.to_owned(), cause };
    const LARGEST_MB: u64 = 200;
    if std::fs::metadata(path).map_err(open)?.len() > LARGEST_MB << 20 {
        return Err(table(format!("the file is over {LARGEST_MB} MB, too large for a catalog")));
    }
    let bytes = std::fs::read(path).map_err(open)?;
    read_records(bytes.into(), &RECORD_SPEC).map_err(|error| table(error.to_string()))
}
