//! What a run is asked for.

use std::path::{Path, PathBuf};

use crate::model::setting::{Setting, as_typed};
use crate::sizing::Requirements;

pub(crate) const DEFAULT_DETAIL: usize = 200;

/// How a file is sized and reported.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct RunOptions {
    /// What is required of every axis.
    pub requirements: Requirements,
    /// Take axes from this sheet only.
    pub sheet: Option<String>,
    /// The Blocks and Calculations sheets cover up to this many axes, the worst first.
    pub detail: usize,
    /// An earlier report to compare with.
    pub baseline: Option<PathBuf>,
    /// A file that says how to read columns, as a Columns sheet does.
    pub columns: Option<PathBuf>,
}

impl Default for RunOptions {
    fn default() -> Self {
        let (requirements, detail) = (Requirements::default(), DEFAULT_DETAIL);
        Self { requirements, sheet: None, detail, baseline: None, columns: None }
    }
}

impl RunOptions {
    /// Those that shape a report, as they would be typed. Paths would differ between machines.
    pub(crate) fn as_typed(&self, catalogs: &[PathBuf]) -> String {
        let with = |setting, value: String| Some(format!("{} {value}", as_typed(&setting)?));
        let options = [
            as_typed(&Setting::Strict).filter(|_| self.requirements.strict),
            self.requirements.life_h.and_then(|hours| as_typed(&Setting::LifeHours(hours))),
            self.sheet.as_ref().and_then(|sheet| with(Setting::Sheet, format!("\"{sheet}\""))),
            with(Setting::Detail, self.detail.to_string())
                .filter(|_| self.detail != DEFAULT_DETAIL),
            self.baseline.as_ref().map(|path| format!("--baseline {}", file_name(path))),
            self.columns.as_ref().and_then(|path| as_typed(&Setting::Columns(file_name(path)))),
        ];
        let catalogs = catalogs.iter().map(|path| as_typed(&Setting::Catalog(file_name(path))));
        options.into_iter().chain(catalogs).flatten().collect::<Vec<_>>().join(" ")
    }
}

pub(crate) fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}
