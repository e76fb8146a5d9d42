//! The report that a file is compared with.
//!
//! A run that replaces its own baseline keeps the old one under a hidden name until it has told of
//! the changes. So after a killed run, the next one finds the same changes again.
//! A run by hand on one file of a plant keeps it in the same way for the plant's next run.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use super::atomic::{folder, write_atomically};
use super::find::HISTORY;
use super::target::{existing_report, identity, resolved};
use crate::job::RunError;
use crate::job::input_file::read_baseline;
use crate::job::options::file_name;

const UNLOGGED: &str = "unlogged";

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
        Self::named(report, "untold")
    }

    fn named(report: &Path, ending: &str) -> Self {
        Self(folder(report).join(format!(".{}.{ending}", file_name(report))))
    }

    /// For a run that keeps no history. It spares the report that a plant's history knows.
    pub(super) fn spare_for_history(report: &Path) {
        let has_history = |folder: &Path| folder.join(HISTORY).is_file();
        if report.is_file() && resolved(folder(report)).ancestors().any(has_history) {
            let _ = Self::named(report, UNLOGGED).keep(report);
        }
    }

    /// For a run that keeps a history. What was spared for it becomes its baseline.
    pub(super) fn take_spared(report: &Path, baseline: &BaselineFile) {
        let (spared, untold) = (Self::named(report, UNLOGGED), Self::of(report));
        let Ok(bytes) = fs::read(&spared.0) else { return };
        if baseline.is(report) && untold.baseline().is_none() && read_baseline(bytes.into()).is_ok()
        {
            let _ = fs::rename(&spared.0, &untold.0);
        }
        spared.mark_told();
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
