//! Why a file cannot be processed.

use std::io;
use std::path::PathBuf;

use crate::catalog::CatalogError;
use crate::model::setting::{Setting, Wording, as_typed};
use crate::{spreadsheet, xlsx};

/// Why a file cannot be processed. Its message says where, what was found and what to do.
#[derive(Debug)]
pub struct RunError(Box<Cause>);

impl std::fmt::Display for RunError {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.worded(as_typed))
    }
}

impl std::error::Error for RunError {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.0.source()
    }
}

impl RunError {
    /// Whether the file could be read, but holds no table of axes.
    pub fn is_not_an_axis_file(&self) -> bool {
        matches!(*self.0, Cause::Input(spreadsheet::Error::NoAxisTable))
    }

    /// The message, with a hint in a front end's own words where a setting would help.
    pub(crate) fn worded(&self, wording: Wording) -> String {
        let hint = match &*self.0 {
            Cause::Input(spreadsheet::Error::NoAxisTable) => {
                wording(&Setting::Template).map(|it| format!(". Get one to fill in with {it}"))
            }
            Cause::Input(spreadsheet::Error::HiddenAxes { .. }) => {
                wording(&Setting::Sheet).map(|it| format!(", or name it with {it}"))
            }
            Cause::Sheets(_) => wording(&Setting::Detail).map(|it| format!(", and lower {it}")),
            _ => None,
        };
        format!("{}{}", self.0, hint.unwrap_or_default())
    }

    pub(crate) fn cause(&self) -> &Cause {
        &self.0
    }
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum Cause {
    #[error("cannot read it: {}", reading(.0))]
    Read(io::Error),
    #[error("the file has {0} MB, and the limit is {1} MB. Split it")]
    TooLarge(u64, u64),
    #[error(
        "the file is damaged: it is named like a workbook, but holds only some text. Restore it, or save it again"
    )]
    NotAWorkbook,
    #[error(transparent)]
    Input(#[from] spreadsheet::Error),
    #[error(transparent)]
    Package(xlsx::Error),
    #[error(transparent)]
    Catalog(#[from] CatalogError),
    #[error("the report's sheets cannot be built: {0}. Please report this")]
    Sheets(#[from] rust_xlsxwriter::XlsxError),
    #[error("cannot write {}: {}", path.display(), writing(error))]
    Write { path: PathBuf, error: io::Error },
    #[error("cannot write {}: it is open in {program}. Close it there and run again", path.display())]
    OpenInOffice { path: PathBuf, program: &'static str },
    #[error("cannot write to the folder for temporary files, {}: {}. Free some space there, or name another folder in TMPDIR (TMP on Windows)", temporary_folder(), .0)]
    Spool(io::Error),
    #[error("the report is an .{needed} workbook, but {} is not named so. Give it that ending", path.display())]
    WrongEnding { path: PathBuf, needed: &'static str },
    #[error(
        "the report would be a copy of its values only, so it cannot replace the input. Name another file with -o"
    )]
    RebuiltOverInput,
    #[error("{} would get the same report. Rename one of them", .0.display())]
    SharedReport(PathBuf),
    #[error("the baseline {} cannot be used: {why}", path.display())]
    Baseline { path: PathBuf, why: String },
    #[error("the columns file {} cannot be used: {why}", path.display())]
    Columns { path: PathBuf, why: RunError },
    #[error("{0}")]
    Call(String),
}

fn reading(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "there is no such file. Check the path".into(),
        _ => format!("{error}. Check that it is a file that you may read"),
    }
}

/// While a job runs, the system is asked for nothing but scratch space.
impl From<xlsx::Error> for Cause {
    fn from(error: xlsx::Error) -> Self {
        match error {
            xlsx::Error::Io(error) if error.raw_os_error().is_some() || is_full(&error) => {
                Self::Spool(error)
            }
            other => Self::Package(other),
        }
    }
}

fn temporary_folder() -> String {
    if cfg!(feature = "native") {
        std::env::temp_dir().display().to_string()
    } else {
        "memory".into()
    }
}

fn is_full(error: &io::Error) -> bool {
    use io::ErrorKind::*;
    matches!(error.kind(), StorageFull | QuotaExceeded | FileTooLarge)
}

pub(crate) fn is_locked(error: &io::Error) -> bool {
    // Windows: sharing and lock violations.
    (cfg!(windows) && matches!(error.raw_os_error(), Some(32 | 33)))
        || matches!(error.kind(), io::ErrorKind::WouldBlock | io::ErrorKind::ResourceBusy)
}

fn writing(error: &io::Error) -> String {
    use io::ErrorKind::*;
    match error.kind() {
        _ if is_locked(error) => "another program has it open. Close it there and run again".into(),
        PermissionDenied | ReadOnlyFilesystem => {
            "it or its folder is read-only, or it is open in another program. Close it, allow \
             writing, or write elsewhere"
                .into()
        }
        _ if is_full(error) => "the disk is full. Free some space, or write elsewhere".into(),
        NotFound | NotADirectory => {
            "its folder does not exist. Create it, or write elsewhere".into()
        }
        IsADirectory => "it is a folder. Name a file, or use --out-dir".into(),
        _ => format!("{error}. Check the place, or write elsewhere"),
    }
}

macro_rules! caused_by {
    ($($error:ty),*) => {$(
        impl From<$error> for RunError {
            fn from(error: $error) -> Self {
                Self(Box::new(error.into()))
            }
        }
    )*};
}

caused_by!(Cause, spreadsheet::Error, xlsx::Error, CatalogError);

/// rust_xlsxwriter's error type stays out of the public interface.
pub(crate) fn sheets(error: rust_xlsxwriter::XlsxError) -> RunError {
    match error {
        rust_xlsxwriter::XlsxError::IoError(error) => Cause::Spool(error).into(),
        other => Cause::Sheets(other).into(),
    }
}
