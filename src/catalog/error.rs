//! Why a catalog cannot be used.

use std::path::PathBuf;

/// Why a user's catalog cannot be laid over another.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum CatalogError {
    /// The file or folder cannot be opened.
    #[error("{}: the catalog cannot be opened: {cause}", path.display())]
    Open {
        /// The file or folder.
        path: PathBuf,
        /// What the system said.
        cause: std::io::Error,
    },
    /// A folder holds no CSV file and no workbook.
    #[error("{}: the folder holds no CSV file and no workbook. Name one that does", path.display())]
    EmptyFolder {
        /// The folder.
        path: PathBuf,
    },
    /// The file is not a table of ratings, or one of its cells cannot be read.
    #[error("{file}: {problem}")]
    Table {
        /// The file.
        file: String,
        /// What is wrong and what to do, with the cell if it is one cell.
        problem: String,
    },
    /// A row does not make a model.
    #[error("{file}, row {row}{}: {problem}", cell.as_ref().map(|c| format!(", cell {c}")).unwrap_or_default())]
    Row {
        /// The file.
        file: String,
        /// The row, counted from 1.
        row: u32,
        /// The cell, such as `H4`, unless the fault is a cell that is empty.
        cell: Option<String>,
        /// What is wrong and what to do, with the column's name.
        problem: String,
    },
}
