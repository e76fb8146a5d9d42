//! Reads one row of a table. `kind` and `classify` tell whether it is an axis. `parse` hands each
//! input's cell to `cell`, which fills the `builder`'s values, and each other cell to `unread`.
//! `further` adds the loads of the rows under it, `defaults` doubts its empty cells, and `part`
//! finds the guide that the row names outside a Guide column.

pub(crate) mod alternative;
pub(crate) mod builder;
mod cell;
pub(crate) mod classify;
pub(crate) mod defaults;
pub(crate) mod further;
pub(crate) mod kind;
pub(crate) mod parse;
pub(crate) mod part;
pub(crate) mod stated;
pub(crate) mod unread;
