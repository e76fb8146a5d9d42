//! Where a report goes, and whether two paths lead to one file.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{fs, io};

use super::atomic::{check_writable, folder};
use super::table_files::has_extension;
use crate::job::error::{Cause, RunError};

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
    /// The report's path without its extension.
    pub(crate) fn stem(&self) -> PathBuf {
        match self {
            Self::Named(path) => path.with_extension(""),
            Self::Derived(stem) => stem.clone(),
        }
    }

    /// The report that stands there now, else the likely path of a new one.
    pub(crate) fn current(&self) -> PathBuf {
        match self {
            Self::Named(path) => path.clone(),
            Self::Derived(stem) => {
                existing_report(stem).unwrap_or_else(|| with_ending(stem, ".xlsx"))
            }
        }
    }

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

/// The report whose path is `stem` and an extension.
pub(crate) fn existing_report(stem: &Path) -> Option<PathBuf> {
    [".xlsx", ".xlsm"].into_iter().map(|ending| with_ending(stem, ending)).find(|it| it.exists())
}

/// For `machine.sized.xlsx`, the path `machine`.
pub(crate) fn source_stem(report: &Path) -> Option<PathBuf> {
    let stem = report.with_extension("");
    let is_report =
        has_extension(report, &["xlsx", "xlsm"]) && has_extension(&stem, &[&SIZED[1..]]);
    is_report.then(|| stem.with_extension(""))
}

/// The absolute path without links, whether or not the file exists yet.
pub(crate) fn resolved(path: &Path) -> PathBuf {
    resolved_by(&std::path::absolute(path).unwrap_or_else(|_| path.to_owned()), Path::canonicalize)
}

/// Canonicalising also fails on some mapped and virtual drives, where the spelling must do.
fn resolved_by(path: &Path, canonicalize: fn(&Path) -> io::Result<PathBuf>) -> PathBuf {
    if let Ok(canonical) = canonicalize(path) {
        return canonical
            .to_str()
            .and_then(without_verbatim_prefix)
            .map_or(canonical, PathBuf::from);
    }
    let Some(mut resolved) = path.parent().map(|parent| resolved_by(parent, canonicalize)) else {
        return path.to_owned();
    };
    match path.file_name() {
        Some(name) => resolved.push(name),
        None => _ = resolved.pop(),
    }
    resolved
}

/// The form in which Windows gives canonical paths is one that neither people nor Excel use.
fn without_verbatim_prefix(path: &str) -> Option<String> {
    let rest = path.strip_prefix(r"\\?\")?;
    Some(rest.strip_prefix(r"UNC\").map_or_else(|| rest.to_owned(), |share| format!(r"\\{share}")))
}

/// Equal for all paths to one file.
pub(crate) fn identity(path: &Path) -> PathBuf {
    as_compared(&resolved(path))
}

/// The disks of Windows and macOS do not tell capitals from small letters.
pub(crate) fn as_compared(path: &Path) -> PathBuf {
    match path.to_str() {
        Some(text) if cfg!(any(windows, target_os = "macos")) => text.to_lowercase().into(),
        _ => path.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn paths_to_one_file_agree_where_canonicalising_fails() {
        let on_virtual_drive =
            |path: &str| resolved_by(Path::new(path), |_| Err(io::ErrorKind::InvalidInput.into()));
        assert_eq!(on_virtual_drive("/plant/out/.././mill.xlsx"), Path::new("/plant/mill.xlsx"));
    }

    #[test]
    fn a_network_path_is_spelled_as_people_do() {
        let plain = [r"\\?\UNC\server\share\a.xlsx", r"\\?\D:\a.xlsx"]
            .map(|it| without_verbatim_prefix(it).unwrap());
        assert_eq!(plain, [r"\\server\share\a.xlsx", r"D:\a.xlsx"]);
    }
}
