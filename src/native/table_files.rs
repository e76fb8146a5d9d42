//! Which files in a folder may hold a table, of axes or of ratings.

use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

pub(crate) use crate::job::input_file::WORKBOOK_EXTENSIONS;

/// What Windows, macOS, Linux and file servers keep on a drive for themselves.
const SYSTEM_FOLDERS: [&str; 13] = [
    "$RECYCLE.BIN",
    "RECYCLER",
    "System Volume Information",
    "DfsrPrivate",
    "~snapshot",
    "__MACOSX",
    "Network Trash Folder",
    "lost+found",
    "#recycle",
    "#snapshot",
    "@eaDir",
    "@Recycle",
    "@Recently-Snapshot",
];

pub(crate) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|its| extensions.iter().any(|one| its.eq_ignore_ascii_case(one)))
}

pub(crate) fn is_table(path: &Path) -> bool {
    has_extension(path, &WORKBOOK_EXTENSIONS) || has_extension(path, &["csv", "tsv"])
}

/// The tables in and below a folder, in the order of their names. Hidden entries, Office's lock
/// files, system folders and what `is_excluded` are passed over.
pub(crate) fn tables_in(
    root: &Path,
    is_excluded: impl Fn(&Path) -> bool,
) -> impl Iterator<Item = Result<PathBuf, walkdir::Error>> {
    let is_wanted = move |entry: &DirEntry| {
        let name = entry.file_name().to_string_lossy();
        let is_system = SYSTEM_FOLDERS.iter().any(|system| name.eq_ignore_ascii_case(system));
        entry.depth() == 0
            || !(name.starts_with('.')
                || name.starts_with("~$")
                || is_system
                || is_excluded(entry.path()))
    };
    let is_other = |entry: &DirEntry| !(entry.file_type().is_file() && is_table(entry.path()));
    let walk = WalkDir::new(root).follow_links(true).sort_by_file_name();
    (walk.into_iter().filter_entry(is_wanted))
        .filter(move |entry| !entry.as_ref().is_ok_and(is_other))
        .map(|entry| entry.map(DirEntry::into_path))
}
