//! The workbooks that a command is given, by name or in folders.

use std::collections::{HashMap, HashSet};
use std::io;
use std::path::{Path, PathBuf};

use super::table_files::{has_extension, tables_in};
use super::target::{EDITED, SIZED, identity, resolved, source_stem, with_ending};
use crate::job::options::file_name;

pub(crate) const OVERVIEW: &str = "railsize-overview.xlsx";
pub(crate) const HISTORY: &str = "railsize-history.jsonl";
/// The files that we write for a whole plant start so, and so do their kept copies.
const PLANT_FILES: [&str; 3] = ["railsize-overview.", "railsize-order.", "railsize-history."];
/// Those of Excel and of LibreOffice.
const LOCK_FILES: [&str; 2] = ["~$", ".~lock."];

/// A file that may hold axes.
#[derive(Debug)]
pub(crate) struct FoundFile {
    pub path: PathBuf,
    /// Its path under an output or baseline folder.
    pub relative: PathBuf,
    /// It was found in a folder, not named.
    pub is_in_folder: bool,
    /// Its reports among the files, which are passed over while it has axes of its own.
    pub reports: Vec<PathBuf>,
    /// Why this folder or link could not be searched.
    pub fault: Option<io::Error>,
}

impl FoundFile {
    fn new(path: PathBuf, relative: PathBuf, is_in_folder: bool) -> Self {
        Self { path, relative, is_in_folder, reports: Vec::new(), fault: None }
    }
}

/// Each file once, in the order of `inputs` and, within a folder, of the paths. In a folder,
/// the `excluded` files and folders are passed over.
pub(crate) fn find_inputs(inputs: &[PathBuf], excluded: &[&Path]) -> Vec<FoundFile> {
    let excluded: Vec<PathBuf> = excluded.iter().map(|path| identity(path)).collect();
    let folders = inputs.iter().filter(|input| input.is_dir()).count();
    let mut files = Vec::new();
    for input in inputs {
        if input.is_dir() {
            // With several folders each keeps its name, so that tonight's report of a file
            // stands where last night's did, whatever else has come or gone.
            let own_name = resolved(input).file_name().map(PathBuf::from);
            let prefix = own_name.filter(|_| folders > 1).unwrap_or_default();
            files.extend(in_folder(input, &prefix, &excluded));
        } else if inputs.len() == 1 || !is_no_input(input) {
            let name = input.file_name().unwrap_or_default().into();
            files.push(FoundFile::new(input.clone(), name, false));
        }
    }
    let mut seen = HashSet::new();
    files.retain(|file| seen.insert(identity(&file.path)));
    with_reports(files)
}

/// What a wildcard such as `*.xlsx` catches beside the workbooks.
fn is_no_input(path: &Path) -> bool {
    let name = file_name(path).to_lowercase();
    LOCK_FILES.iter().chain(&PLANT_FILES).any(|start| name.starts_with(start))
        || name.contains(&format!("{SIZED}{EDITED}"))
}

/// `excluded` holds the [`identity`] of files and folders.
pub(super) fn in_folder(root: &Path, prefix: &Path, excluded: &[PathBuf]) -> Vec<FoundFile> {
    let is_excluded = |path: &Path| {
        is_no_input(path) || (!excluded.is_empty() && excluded.contains(&identity(path)))
    };
    let found = |path: &Path| {
        FoundFile::new(path.to_owned(), prefix.join(path.strip_prefix(root).unwrap_or(path)), true)
    };
    let files = tables_in(root, is_excluded).filter_map(|entry| match entry {
        Ok(path) => Some(found(&path)),
        Err(error) if error.loop_ancestor().is_some() => None,
        Err(error) => {
            let file = found(error.path().unwrap_or(root));
            Some(FoundFile { fault: Some(error.into()), ..file })
        }
    });
    files.collect()
}

/// Moves each report whose source is among the files to that source.
fn with_reports(mut files: Vec<FoundFile>) -> Vec<FoundFile> {
    let spelled =
        |path: &Path| with_ending(&path.with_file_name(""), &file_name(path).to_lowercase());
    let mut sources = HashMap::new();
    for (index, FoundFile { path, .. }) in files.iter().enumerate() {
        if source_stem(path).is_none() {
            sources.insert(spelled(path), index);
            // Of mill.csv and mill.xlsx, the latter has mill.sized.xlsx.
            let source = sources.entry(spelled(&path.with_extension(""))).or_insert(index);
            *source = if has_extension(path, &["xlsx"]) { index } else { *source };
        }
    }
    let source = |path: &Path| sources.get(&spelled(&source_stem(path)?)).copied();
    for index in 0..files.len() {
        if let Some(source) = source(&files[index].path) {
            let report = files[index].path.clone();
            files[source].reports.push(report);
        }
    }
    files.retain(|file| source(&file.path).is_none());
    files
}
