//! What a report keeps of its run, and the comparison of a later run with it.
//!
//! Each sized axis becomes an `Entry`, which a `SnapshotWriter` stores for the hidden record sheet.
//! A later run reads that `Snapshot` back as its `Baseline`, which gives each axis a `Change`.
//! The snapshot also has digests of all that was written, by which `edits` and `old_results` tell
//! what the user has changed since.
//!
//! In a plant's history each change is an `Event`, from which the `OpenAxes` follow.

pub(crate) mod basis;
pub(crate) mod change;
pub(crate) mod compare;
pub(crate) mod digest;
pub(crate) mod edits;
pub(crate) mod event;
pub(crate) mod old_results;
pub(crate) mod open;
pub(crate) mod snapshot;
