//! What comes back: the result columns, one file per sheet, JSON and CSV.

mod blocks;
pub(crate) mod book;
mod calculations;
pub(crate) mod catalog_book;
pub(crate) mod changes;
mod charts;
pub(crate) mod columns;
pub(crate) mod explain;
pub(crate) mod feed;
mod formula;
pub(crate) mod overview;
mod purchasing;
pub(crate) mod record;
mod row;
mod sheet;
mod style;
mod summary;
mod tally;
pub(crate) mod template;
mod worst;
mod wrap;

pub(crate) use row::{SizedRow, title};
pub(crate) use summary::headline;
pub use tally::Counts;
pub(crate) use tally::{Attention, Regression, Tally};
