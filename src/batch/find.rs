//! The workbooks in a folder.

use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::file_name;
use super::target::{
    EDITED, SIZED, WORKBOOK_EXTENSIONS, has_extension, identity, source_stem, with_ending,
};

pub(super) const OVERVIEW: &str = "railsize-overview.xlsx";

fn is_input(path: &Path) -> bool {
    has_extension(path, &WORKBOOK_EXTENSIONS) || has_extension(path, &["csv", "tsv"])
}

#[derive(Debug, Default)]
pub(super) struct Found {
    /// In the order of their paths.
    pub workbooks: Vec<PathBuf>,
    /// Reports that are passed over because their source lies beside them.
    pub shadowed: Vec<PathBuf>,
    pub unreadable: Vec<(PathBuf, std::io::Error)>,
}

/// `excluded` holds the [`identity`] of files and folders that are no inputs.
pub(super) fn in_folder(root: &Path, excluded: &[PathBuf]) -> Found {
    let is_wanted = |entry: &DirEntry| {
        let name = entry.file_name().to_string_lossy();
        let is_lock_or_hidden = name.starts_with("~$") || name.starts_with('.');
        let is_ours = name == OVERVIEW || name.contains(&format!("{SIZED}{EDITED}"));
        let is_excluded = || !excluded.is_empty() && excluded.contains(&identity(entry.path()));
        entry.depth() == 0 || !(is_lock_or_hidden || is_ours || is_excluded())
    };
    let mut found = Found::default();
    let walk = WalkDir::new(root).follow_links(true).sort_by_file_name();
    for entry in walk.into_iter().filter_entry(is_wanted) {
        match entry {
            Ok(entry) if entry.file_type().is_file() && is_input(entry.path()) => {
                found.workbooks.push(entry.into_path());
            }
            Ok(_) => {}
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
pub(super) fn split_off_shadowed(files: Vec<PathBuf>) -> (Vec<PathBuf>, Vec<PathBuf>) {
    let spelled =
        |path: &Path| with_ending(&path.with_file_name(""), &file_name(path).to_lowercase());
    let sources = files.iter().filter(|path| source_stem(path).is_none());
    let stems: std::collections::HashSet<PathBuf> =
        sources.flat_map(|path| [spelled(path), spelled(&path.with_extension(""))]).collect();
    files
        .into_iter()
        .partition(|path| source_stem(path).is_some_and(|stem| stems.contains(&spelled(&stem))))
}
