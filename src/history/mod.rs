//! What a report keeps of its run, and the comparison of a later run with it.
//!
//! Each sized axis becomes an `Entry`, which a `SnapshotWriter` stores for the hidden record sheet.
//! A later run reads that `Snapshot` back as its `Baseline`, which gives each axis a `Change`.

pub(crate) mod change;
pub(crate) mod compare;
pub(crate) mod digest;
pub(crate) mod earlier;
pub(crate) mod snapshot;
