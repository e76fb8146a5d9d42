//! The report that a file is compared with.
//!
//! A run that replaces its own baseline keeps the old one under a hidden name until it has told of
//! the changes. So after a killed run, the next one finds the same changes again.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use super::atomic::{folder, write_atomically};
use super::target::{existing_report, identity, resolved};
use crate::job::RunError;
use crate::job::options::file_name;

#[derive(Debug, Clone)]
pub(super) enum BaselineFile {
    Named(PathBuf),
    /// A report in a folder of them, without its extension. A new workbook has none yet.
    InFolder(PathBuf),
}

impl BaselineFile {
    pub(super) fn path(&self) -> Option<PathBuf> {
        match self {
            Self::Named(path) => Some(path.clone()),
            Self::InFolder(stem) => existing_report(stem),
        }
    }

    /// Whether `report` will be the baseline of the next run with the same options.
    pub(super) fn is(&self, report: &Path) -> bool {
        match self {
            Self::Named(path) => identity(path) == identity(report),
            Self::InFolder(stem) => identity(stem) == identity(&report.with_extension("")),
        }
    }
}

/// Where the baseline of a report waits while its changes are not told yet.
#[derive(Debug)]
pub(super) struct Untold(PathBuf);

impl Untold {
    pub(super) fn of(report: &Path) -> Self {
        Self(folder(report).join(format!(".{}.untold", file_name(report))))
    }

    pub(super) fn baseline(&self) -> Option<PathBuf> {
        self.0.is_file().then(|| self.0.clone())
    }

    /// An older baseline that waits there already stays.
    pub(super) fn keep(&self, baseline: &Path) -> Result<(), RunError> {
        if self.0.is_file() || fs::hard_link(resolved(baseline), &self.0).is_ok() {
            return Ok(());
        }
        write_atomically(&self.0, |out| io::copy(&mut File::open(baseline)?, out).map(drop))
    }

    /// If it cannot be removed, its changes are told once more.
    pub(super) fn mark_told(&self) {
        let _ = fs::remove_file(&self.0);
    }
}
