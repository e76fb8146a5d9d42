//! Sizes one workbook: bytes in, bytes out, with no disk and no thread of its own.
//!
//! The bytes become an [`InputFile`], and a [`ReportBase`] is the package that will hold the report. A [`Job`]
//! streams the rows through sizing and gives an `Output` to write. A [`Host`] lends it scratch
//! space and threads, and hears of its progress.

mod alternatives;
mod annotate;
mod assemble;
mod base;
mod check;
pub(crate) mod datasheet;
mod editor;
pub(crate) mod error;
pub(crate) mod guide_list;
pub(crate) mod host;
pub(crate) mod input_file;
pub(crate) mod lookup;
pub(crate) mod options;
pub mod order;
pub mod page;
mod rerun;
mod rows;
mod run;
#[cfg(test)]
mod tests;
mod warning;

pub(crate) use annotate::Observer;
pub(crate) use base::ReportBase;
pub use error::RunError;
pub(crate) use host::Host;
pub(crate) use input_file::InputFile;
pub use options::RunOptions;
pub use run::FileReport;
pub(crate) use run::{Job, Output};
pub(crate) use warning::SIGNATURE_REMOVED;
