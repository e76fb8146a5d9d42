//! Where a report goes, and what happens to the one that stands there.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, BufReader};
use std::path::{Path, PathBuf};

use super::atomic::{check_writable, folder, write_atomically};
use super::table_files::has_extension;
use crate::job::error::{Cause, RunError};
use crate::xlsx::{Seal, seal_state};

/// Stands before a report's extension.
pub(crate) const SIZED: &str = ".sized";
/// Stands after a report's name in the copy that keeps someone's edits.
pub(crate) const EDITED: &str = ".edited-";

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Target {
    /// The user named the file.
    Named(PathBuf),
    /// The path without its extension, which the content decides. Its folder is made if need be.
    Derived(PathBuf),
}

impl Target {
    /// Checks that a report with this extension can be written, and gives its path.
    pub(crate) fn prepare(&self, extension: &'static str) -> Result<PathBuf, RunError> {
        let path = match self {
            Self::Named(path) if path.is_dir() || has_extension(path, &[extension]) => path.clone(),
            Self::Named(path) => {
                return Err(Cause::WrongEnding { path: path.clone(), needed: extension }.into());
            }
            Self::Derived(stem) => {
                let path = with_ending(stem, &format!(".{extension}"));
                let failed = |error| Cause::Write { path: path.clone(), error };
                fs::create_dir_all(folder(&path)).map_err(failed)?;
                path
            }
        };
        check_writable(&path)?;
        Ok(path)
    }
}

pub(crate) fn with_ending(path: &Path, ending: &str) -> PathBuf {
    let mut name = OsString::from(path);
    name.push(ending);
    name.into()
}

/// For `machine.sized.xlsx`, the path `machine`.
pub(crate) fn source_stem(report: &Path) -> Option<PathBuf> {
    let stem = report.with_extension("");
    let is_report =
        has_extension(report, &["xlsx", "xlsm"]) && has_extension(&stem, &[&SIZED[1..]]);
    is_report.then(|| stem.with_extension(""))
}

/// One spelling for all ways to a file, whether or not it exists yet.
pub(crate) fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| match path.file_name() {
        Some(name) => identity(folder(path)).join(name),
        None => path.to_owned(),
    })
}

pub(crate) fn is_edited(report: &Path) -> bool {
    let holds_something = report.metadata().is_ok_and(|it| it.is_file() && it.len() > 0);
    // One that cannot be opened is not known to be ours.
    let is_intact =
        || File::open(report).is_ok_and(|file| seal_state(BufReader::new(file)) == Seal::Intact);
    holds_something && !is_intact()
}

/// Copies a report that is not as we wrote it to a free name, and returns that name.
pub(crate) fn keep_if_edited(report: &Path) -> Result<Option<PathBuf>, RunError> {
    if !is_edited(report) {
        return Ok(None);
    }
    let extension = report.extension().unwrap_or_default().to_string_lossy();
    let name =
        |number| with_ending(&report.with_extension(""), &format!("{EDITED}{number}.{extension}"));
    let copy = (1u64..).map(name).find(|path| fs::symlink_metadata(path).is_err());
    let fill = |copy: &Path| {
        write_atomically(copy, |out| io::copy(&mut File::open(report)?, out).map(drop))
    };
    copy.map(|copy| fill(&copy).map(|()| copy)).transpose()
}

/// Whether Excel or LibreOffice has left its lock file beside the report.
pub(crate) fn seems_open(report: &Path) -> bool {
    let name = crate::job::options::file_name(report);
    [format!("~${name}"), format!(".~lock.{name}#")]
        .iter()
        .any(|lock| folder(report).join(lock).exists())
}
