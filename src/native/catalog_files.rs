//! Finds and reads the files of a user's catalog.

use std::path::{Path, PathBuf};

use super::table_files::tables_in;
use crate::catalog::{Catalog, CatalogError, CatalogFile, Checked};

impl Catalog {
    /// Lays a CSV file, a workbook, or every such file in a folder over this catalog.
    ///
    /// A row for a known model needs only `model` and the cells that change.
    ///
    /// # Errors
    ///
    /// The first fault, with its file, row and column. The catalog is then as it was.
    pub fn overlay(&mut self, path: &Path) -> Result<(), CatalogError> {
        let files: Result<Vec<_>, _> = files(path)?.iter().map(|file| read(file)).collect();
        self.overlay_files(&files?)
    }

    /// Checks a user's file or folder as laid over this catalog.
    pub(crate) fn check_path(&self, path: &Path) -> Result<Checked, CatalogError> {
        let (mut readable, mut unreadable) = (Vec::new(), Vec::new());
        for file in files(path)? {
            match read(&file) {
                Ok(file) => readable.push(file),
                Err(error @ CatalogError::Open { .. }) => return Err(error),
                Err(error) => unreadable.push(error.to_string()),
            }
        }
        let checked = self.check_files(&readable);
        Ok(Checked { problems: [unreadable, checked.problems].concat(), ..checked })
    }
}

/// The file itself, or the tables in and below a folder in the order of their names.
fn files(path: &Path) -> Result<Vec<PathBuf>, CatalogError> {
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

fn read(path: &Path) -> Result<CatalogFile, CatalogError> {
    const LARGEST_MB: u64 = 200;
    let file = path.display().to_string();
    let open = |cause| CatalogError::Open { path: path.to_owned(), cause };
    if std::fs::metadata(path).map_err(open)?.len() > LARGEST_MB << 20 {
        let problem = format!("the file is over {LARGEST_MB} MB, too large for a catalog");
        return Err(CatalogError::Table { file, problem });
    }
    CatalogFile::read(file, std::fs::read(path).map_err(open)?)
}
