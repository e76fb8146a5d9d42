//! Reads one row of a table.

pub(crate) mod builder;
pub(crate) mod classify;
pub(crate) mod parse;
