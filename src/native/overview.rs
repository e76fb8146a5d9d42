//! The overview on the disk: what the last one holds, the lines of the new one, and its links.

use std::fs;
use std::io::Write;
use std::path::{Component, Path};

use super::atomic::Replacement;
use super::file::Reported;
use super::process::{FileResult, Processed, without_axes};
use super::replace::commit;
use super::target::resolved;
use super::zone::ZoneMark;
use crate::history::edits::Edit;
use crate::job::RunError;
use crate::report::sheets::overview::{FileLine, LastOverview};

const MOST_WARNINGS: usize = 5;

/// The overview that a run replaces.
#[derive(Default)]
pub(super) struct OverviewFile {
    bytes: Vec<u8>,
    pub content: LastOverview,
}

impl OverviewFile {
    /// Reads it, unless it is as it was. A user may save it during the run.
    pub(super) fn read_again(self, path: &Path) -> Self {
        match content(path) {
            bytes if bytes == self.bytes => self,
            bytes => Self { content: LastOverview::read(bytes.clone().into()), bytes },
        }
    }

    /// Gives what the user should be told.
    pub(super) fn replace(&self, path: &Path, new: &[u8]) -> Result<Vec<String>, RunError> {
        let replacement = Replacement::write(path, |out| out.write_all(new))?;
        let edit = match self.content.is_edited {
            _ if content(path) != self.bytes => Some(Edit::Somewhere),
            Some(is_edited) => is_edited.then_some(Edit::Somewhere),
            None => (!self.bytes.is_empty()).then_some(Edit::Unknown),
        };
        Ok(commit(replacement, path, edit.as_slice(), &ZoneMark::default())?.warnings)
    }
}

fn content(path: &Path) -> Vec<u8> {
    path.is_file().then(|| fs::read(path).ok()).flatten().unwrap_or_default()
}

impl Processed {
    /// `home` is the overview's [`resolved`] folder.
    pub(crate) fn line(&self, home: &Path) -> FileLine<'_> {
        let line = |remarks, is_failed| FileLine {
            name: slashed(self.name.components()),
            path: self.input.display().to_string(),
            remarks,
            is_failed,
            ..FileLine::default()
        };
        let Reported { report, baseline_fault, untouched_since, .. } = match &self.result {
            FileResult::Done(done) => &**done,
            FileResult::Listed(listed) => {
                return line(
                    format!("Skipped: {}.", without_axes(listed.found.names.len())),
                    false,
                );
            }
            FileResult::Skipped(why) => return line(format!("Skipped: {why}."), false),
            FileResult::Failed(error) => return line(format!("Not sized: {error}."), true),
        };
        let untouched = untouched_since.as_ref().map(|catalog| match *catalog == report.catalog {
            true => "The report is left as it was".to_owned(),
            false => format!("The report is left as it was written with catalog {catalog}"),
        });
        let changes = report.changes.iter().filter(|changes| !changes.is_empty());
        let remarks = changes.chain(baseline_fault).chain(&untouched).map(|it| format!("{it}."));
        let remarks = remarks.chain(report.warnings.iter().take(MOST_WARNINGS).cloned());
        let others = report.attention.iter().filter(|axis| axis.was.is_none());
        FileLine {
            report: relative_path(home, &resolved(&report.path)),
            counts: Some(report.counts),
            regressed: report.regressed,
            catalog: &report.catalog,
            axes: report.regressions.iter().chain(others).collect(),
            ..line(Vec::from_iter(remarks).join("\n"), baseline_fault.is_some())
        }
    }
}

/// From a folder to a file, so that the link survives moving both.
fn relative_path(from: &Path, to: &Path) -> String {
    let shared = from.components().zip(to.components()).take_while(|(a, b)| a == b).count();
    if shared == 0 {
        // Another drive or server.
        return to.to_string_lossy().into_owned();
    }
    let up = from.components().skip(shared).map(|_| Component::ParentDir);
    slashed(up.chain(to.components().skip(shared)))
}

fn slashed<'a>(components: impl Iterator<Item = Component<'a>>) -> String {
    components.map(|part| part.as_os_str().to_string_lossy()).collect::<Vec<_>>().join("/")
}
