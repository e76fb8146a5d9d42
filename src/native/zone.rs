//! The mark by which Windows knows a file as downloaded, and Office opens it in Protected View.
//! It is the stream `Zone.Identifier` of MS-FSCC 5.6.1.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::target::with_ending;

const INTERNET: &[u8] = b"[ZoneTransfer]\r\nZoneId=3\r\n";

/// The content of a file's stream, if it has one.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct ZoneMark(Option<Vec<u8>>);

fn stream(file: &Path) -> PathBuf {
    with_ending(file, ":Zone.Identifier")
}

impl ZoneMark {
    /// Other systems have no streams. In unit tests, a file of that name stands in for one.
    pub(crate) fn of(file: &Path) -> Self {
        match cfg!(any(windows, test)).then(|| fs::read(stream(file))) {
            Some(Ok(content)) => Self(Some(content)),
            // A mark that may be there counts as one.
            Some(Err(error)) if error.kind() == io::ErrorKind::PermissionDenied => {
                Self(Some(INTERNET.into()))
            }
            _ => Self(None),
        }
    }

    pub(crate) fn or(self, other: &Self) -> Self {
        Self(self.0.or_else(|| other.0.clone()))
    }

    pub(crate) fn is_lacking_in(&self, file: &Path) -> bool {
        self.0.is_some() && Self::of(file) != *self
    }

    /// Whether the file then has this mark, or needs none. A FAT drive cannot hold one.
    pub(crate) fn put_on(&self, file: &Path) -> bool {
        let lacking = self.0.as_ref().filter(|_| self.is_lacking_in(file));
        lacking.is_none_or(|content| fs::write(stream(file), content).is_ok())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Catalog, RunOptions, run_file};

    const MARK: &str = "[ZoneTransfer]\r\nZoneId=3\r\nHostUrl=about:internet\r\n";

    /// Sizes a marked or unmarked input over another file, and gives the folder and the warnings.
    fn sized(is_marked: bool, prepare: impl Fn(&Path)) -> (tempfile::TempDir, Vec<String>) {
        let folder = tempfile::tempdir().unwrap();
        let [input, report] = ["x.csv", "x.sized.xlsx"].map(|name| folder.path().join(name));
        fs::write(&input, "Axis,Guide,Rails,Blocks per rail,Fz\nX,HGH20CA,1,1,100").unwrap();
        fs::write(&report, "another file").unwrap();
        if is_marked {
            fs::write(stream(&input), MARK).unwrap();
        }
        prepare(&report);
        let report = run_file(&input, &report, &Catalog::builtin(), &RunOptions::default());
        (folder, report.unwrap().warnings)
    }

    #[test]
    fn a_report_and_its_kept_copy_have_the_mark_of_their_input() {
        for is_marked in [true, false] {
            let (folder, _) = sized(is_marked, |_| {});
            for name in ["x.sized.xlsx", "x.sized.edited-1.xlsx"] {
                let mark = fs::read_to_string(stream(&folder.path().join(name))).ok();
                assert_eq!(mark.as_deref(), is_marked.then_some(MARK), "{name}");
            }
        }
    }

    #[test]
    #[cfg(not(windows))]
    fn a_mark_that_cannot_be_written_is_told() {
        let (_folder, warnings) = sized(true, |report| fs::create_dir(stream(report)).unwrap());
        assert!(warnings.iter().any(|it| it.contains("Protected View")), "{warnings:?}");
    }
}
