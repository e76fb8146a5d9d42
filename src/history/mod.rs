//! What a report records of its run, and the comparison of a later run with it.

pub(crate) mod compare;
pub(crate) mod digest;
pub(crate) mod earlier;
pub(crate) mod snapshot;
