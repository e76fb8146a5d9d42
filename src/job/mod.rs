//! Sizes one workbook: bytes in, bytes out, with no disk and no thread of its own.
//!
//! The bytes are [`Opened`], and a [`Carrier`] is the package that will hold the report. A [`Job`]
//! streams the rows through sizing and gives an `Output` to write. A [`Host`] lends it scratch
//! space and threads, and hears of its progress.

mod annotate;
mod assemble;
mod carrier;
pub(crate) mod error;
pub(crate) mod guide_list;
pub(crate) mod host;
pub(crate) mod lookup;
pub(crate) mod opened;
pub(crate) mod options;
pub mod page;
mod rerun;
mod rows;
mod run;

pub(crate) use annotate::Observer;
pub(crate) use carrier::Carrier;
pub use error::RunError;
pub(crate) use host::Host;
pub(crate) use opened::Opened;
pub use options::RunOptions;
pub use run::FileReport;
pub(crate) use run::{Job, Output, SIGNATURE_REMOVED};
