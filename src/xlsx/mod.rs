//! Adds columns and sheets to an existing xlsx package and leaves the rest as it is.
//!
//! Rows and columns count from 0.

mod archive;
mod error;
mod limits;
mod names;
mod package;
mod relationships;
mod rows;
mod survey;
mod tags;
mod text;
mod xml;

pub(crate) use archive::Bytes;
pub(crate) use error::Error;
pub(crate) use limits::check_limits;
pub(crate) use names::{Range, cell_name, column_name, quote_sheet};
pub(crate) use package::Package;
pub(crate) use survey::{Survey, Uncalculated};

type Result<T> = std::result::Result<T, Error>;
