//! Finds and reads the files of a user's catalog.

use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::{CatalogError, RECORD_SPEC};
use crate::input::{Records, read_records};

const EXTENSIONS: [&str; 7] = ["csv", "tsv", "xlsx", "xlsm", "xlsb", "xls", "ods"];

pub(super) fn is_table(path: &Path) -> bool {
    path.extension().is_some_and(|found| EXTENSIONS.iter().any(|e| found.eq_ignore_ascii_case(e)))
}

/// The file itself, or the tables in and below a folder in the order of their names.
pub(super) fn files(path: &Path) -> Result<Vec<PathBuf>, CatalogError> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    // Hidden files, and the lock files of Office and LibreOffice.
    let is_ours = |entry: &walkdir::DirEntry| {
        let name = entry.file_name().to_string_lossy();
        entry.depth() == 0 || !(name.starts_with('.') || name.starts_with("~$"))
    };
    let mut files = Vec::new();
    for entry in
        WalkDir::new(path).follow_links(true).sort_by_file_name().into_iter().filter_entry(is_ours)
    {
        let entry = entry.map_err(|error| CatalogError::Open {
            path: error.path().unwrap_or(path).to_owned(),
            cause: error.into(),
        })?;
        if entry.file_type().is_file() && is_table(entry.path()) {
            files.push(entry.into_path());
        }
    }
    if files.is_empty() {
        return Err(CatalogError::EmptyFolder { path: path.to_owned() });
    }
    Ok(files)
}

pub(super) fn read(path: &Path) -> Result<Records, CatalogError> {
    let table = |problem: String| CatalogError::Table { file: path.display().to_string(), problem };
    let open = |cause| CatalogError::Open { path: path.to_owned(), cause };
    const LARGEST_MB: u64 = 200;
    if std::fs::metadata(path).map_err(open)?.len() > LARGEST_MB << 20 {
        return Err(table(format!("the file is over {LARGEST_MB} MB, too large for a catalog")));
    }
    let bytes = std::fs::read(path).map_err(open)?;
    read_records(bytes.into(), &RECORD_SPEC).map_err(|error| table(error.to_string()))
}
