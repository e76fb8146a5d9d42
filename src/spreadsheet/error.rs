//! Why a whole file cannot be read.

/// Why a file cannot be read. A fault in one row is a remark on that row instead.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The file holds nothing.
    #[error("the file is empty. Save or export it again")]
    Empty,
    /// The file is encrypted.
    #[error("the workbook is protected by a password. Save a copy without one")]
    Password,
    /// The file is encrypted for certain people only.
    #[error(
        "the workbook is encrypted by a sensitivity label or rights management. Have a copy saved \
         under a label that does not encrypt"
    )]
    RightsManaged,
    /// The file is neither a workbook nor a table in text.
    #[error("the file is {found}, not a workbook. Save the table as xlsx or CSV")]
    UnknownFormat {
        /// What it seems to be, such as `a PDF`.
        found: &'static str,
    },
    /// The file is cut short or corrupt.
    #[error("the file is damaged ({detail}). Open it in a spreadsheet program and save it again")]
    Damaged {
        /// What the reader stumbled over.
        detail: String,
    },
    /// The file is of a kind that cannot be read.
    #[error("the file is not supported: {detail}. Save the table as an ordinary xlsx file")]
    Unsupported {
        /// What is unusual about it.
        detail: String,
    },
    /// The file is past one of the limits.
    #[error("the file is too large: {detail}. Split it, or delete what is not needed")]
    TooLarge {
        /// The limit, and what exceeds it.
        detail: String,
    },
    /// The sheet that was asked for does not exist.
    #[error("there is no sheet \"{name}\". Name one of: {}", sheets.join(", "))]
    NoSuchSheet {
        /// The name that was asked for.
        name: String,
        /// The sheets that there are.
        sheets: Vec<String>,
    },
    /// No sheet has a header row with the columns of an axis.
    #[error(
        "no axis table was found. It needs a header row with columns such as Axis, Guide, \
         Block spacing and Mass, and one axis per row"
    )]
    NoAxisTable,
    /// A table of ratings lacks the column that names its rows.
    #[error("no header row with a column \"{column}\" was found. Add that column")]
    NoKeyColumn {
        /// The column's name.
        column: &'static str,
    },
    /// A workbook of ratings has a table on more than one sheet.
    #[error(
        "the sheets \"{first}\" and \"{second}\" both hold ratings or prices. Put them on one \
         sheet, or name the one to be read Catalog, or Enquiry if it is a supplier's answer"
    )]
    SeveralCatalogs {
        /// The first such sheet.
        first: String,
        /// The second.
        second: String,
    },
    /// A cell or a header in a table of ratings, or of how to read columns, cannot be read.
    #[error("{cell}: {problem}")]
    BadCell {
        /// Where it is, such as `H4` or `Catalog!H4`.
        cell: String,
        /// What was found, and what is expected.
        problem: String,
    },
    /// The only axis table is on a hidden sheet.
    #[error("the only axis table is on the hidden sheet \"{sheet}\". Unhide it")]
    HiddenAxes {
        /// The sheet's name.
        sheet: String,
    },
}

impl Error {
    pub(crate) fn damaged(detail: impl ToString) -> Self {
        Self::Damaged { detail: detail.to_string() }
    }

    pub(crate) fn too_large(detail: impl Into<String>) -> Self {
        Self::TooLarge { detail: detail.into() }
    }
}
