//! Reads cells, headers, numbers and units from any file format. It knows nothing of axes.
//!
//! A [`formats::Source`] is an open file. It streams each sheet as [`cells::Chunk`]s of rows.
//! [`header::find`] locates a table by the caller's [`header::Vocabulary`]. [`value`] reads one
//! cell as a number in a wanted unit, or gives the [`fault::Fault`] that prevents it.

pub(crate) mod cells;
pub(crate) mod codes;
pub(crate) mod error;
pub(crate) mod fault;
pub(crate) mod formats;
pub(crate) mod header;
pub(crate) mod limits;
pub(crate) mod merged;
pub(crate) mod money;
pub(crate) mod number;
pub(crate) mod records;
pub(crate) mod text;
pub(crate) mod units;
pub(crate) mod value;

pub(crate) use error::Error;
