//! What comes back. Each [`SizedRow`] is worded for the result `columns` and the JSON and CSV
//! `feed`, and then goes into a [`Tally`], from which the added `sheets` are built.

pub(crate) mod advice;
pub(crate) mod closeness;
pub(crate) mod columns;
pub(crate) mod context;
pub(crate) mod datasheet;
pub(crate) mod doubts;
pub(crate) mod drawing;
pub(crate) mod explain;
pub(crate) mod feed;
pub(crate) mod row;
pub(crate) mod sheet;
pub(crate) mod sheets;
pub(crate) mod style;
pub(crate) mod tally;
pub(crate) mod template;
#[cfg(test)]
mod tests;
pub(crate) mod worst;
pub(crate) mod wrap;

pub(crate) use row::{SizedRow, title};
pub(crate) use sheets::summary::headline;
pub use tally::Counts;
pub(crate) use tally::{Attention, Tally};
