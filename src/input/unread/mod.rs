//! Accounts for the columns that are not read. A number there is a doubt unless its column is known
//! to be harmless, since a dropped load or condition would let a weak guide pass.
//!
//! [`topic::Topic`] tells the harmless headers. For any other, [`suspects::judge`] says whether its
//! numbers are a warning or an error. [`cells::Unread`] then judges the column's cells row by row.

pub(super) mod cells;
pub(super) mod contents;
pub(super) mod mentions;
pub(super) mod parts_list;
pub(super) mod suspects;
mod terms;
pub(super) mod topic;
pub(super) mod totals;
