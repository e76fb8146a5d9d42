//! The workbooks in a folder.

use std::path::{Path, PathBuf};

use super::table_files::tables_in;
use super::target::{EDITED, SIZED, identity, source_stem, with_ending};
use crate::job::options::file_name;

pub(crate) const OVERVIEW: &str = "railsize-overview.xlsx";

#[derive(Debug, Default)]
pub(crate) struct Found {
    /// In the order of their paths.
    pub workbooks: Vec<PathBuf>,
    /// Reports that are passed over because their source lies beside them.
    pub shadowed: Vec<PathBuf>,
    pub unreadable: Vec<(PathBuf, std::io::Error)>,
}

/// `excluded` holds the [`identity`] of files and folders that are no inputs.
pub(crate) fn in_folder(root: &Path, excluded: &[PathBuf]) -> Found {
    let is_excluded = |path: &Path| {
        let name = file_name(path).to_lowercase();
        let is_ours = name == OVERVIEW || name.contains(&format!("{SIZED}{EDITED}"));
        is_ours || (!excluded.is_empty() && excluded.contains(&identity(path)))
    };
    let mut found = Found::default();
    for entry in tables_in(root, is_excluded) {
        match entry {
            Ok(path) => found.workbooks.push(path),
            Err(error) if error.loop_ancestor().is_some() => {}
            Err(error) => {
                found.unreadable.push((error.path().unwrap_or(root).to_owned(), error.into()))
            }
        }
    }
    (found.shadowed, found.workbooks) = split_off_shadowed(found.workbooks);
    found
}

/// The reports whose source is among the files, and the other files.
pub(crate) fn split_off_shadowed(files: Vec<PathBuf>) -> (Vec<PathBuf>, Vec<PathBuf>) {
    let spelled =
        |path: &Path| with_ending(&path.with_file_name(""), &file_name(path).to_lowercase());
    let sources = files.iter().filter(|path| source_stem(path).is_none());
    let stems: std::collections::HashSet<PathBuf> =
        sources.flat_map(|path| [spelled(path), spelled(&path.with_extension(""))]).collect();
    files
        .into_iter()
        .partition(|path| source_stem(path).is_some_and(|stem| stems.contains(&spelled(&stem))))
}
