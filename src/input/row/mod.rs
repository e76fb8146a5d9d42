//! Reads one row of a table. `classify` tells whether it is an axis. `parse` hands each input's
//! cell to `cell`, which fills the `builder`'s draft, and accounts for the other cells. `part`
//! then finds the guide that the row names outside a Guide column.

pub(crate) mod builder;
mod cell;
pub(crate) mod classify;
pub(crate) mod parse;
pub(crate) mod part;
