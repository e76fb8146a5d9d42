//! Why a package cannot be read or written.

use std::io;

use zip::result::ZipError;

/// Each text says what was found. The message adds what to do.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    #[error("the workbook is damaged: {0}. Open it in Excel or LibreOffice and save it again")]
    Damaged(String),
    #[error("the workbook is too large: {0}. Copy the rows you need into a new workbook")]
    TooLarge(String),
    #[error("the workbook is not supported: {0}. Save a copy as an ordinary .xlsx and use that")]
    Unsupported(String),
    #[error("{0}")]
    Io(#[from] io::Error),
}

impl Error {
    /// A call that breaks this module's rules: no fault of the workbook.
    pub(super) fn misuse(what: impl std::fmt::Display) -> Self {
        Self::Io(io::Error::new(
            io::ErrorKind::InvalidInput,
            format!("{what}. This is a fault in the program; please report it"),
        ))
    }

    /// Only what was found, for a reader that words its own errors.
    pub(super) fn into_finding(self) -> io::Error {
        match self {
            Self::Damaged(what) | Self::TooLarge(what) | Self::Unsupported(what) => {
                io::Error::other(what)
            }
            Self::Io(error) => error,
        }
    }

    /// Packages are read from memory, so even an I/O error means bad content.
    pub(super) fn unreadable(error: ZipError) -> Self {
        Self::Damaged(format!("its zip container cannot be read ({error})"))
    }
}

/// For errors in writing; see [`Error::unreadable`] for the others.
impl From<ZipError> for Error {
    fn from(error: ZipError) -> Self {
        match error {
            ZipError::Io(error) => Self::Io(error),
            other => Self::unreadable(other),
        }
    }
}

impl From<rust_xlsxwriter::XlsxError> for Error {
    fn from(error: rust_xlsxwriter::XlsxError) -> Self {
        match error {
            rust_xlsxwriter::XlsxError::IoError(error) => Self::Io(error),
            other => Self::misuse(other),
        }
    }
}
