//! Reads one row of a table.

pub(crate) mod builder;
mod cell;
pub(crate) mod classify;
pub(crate) mod parse;
