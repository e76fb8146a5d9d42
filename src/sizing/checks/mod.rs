//! Holds the figures against what is required.

pub(crate) mod failure;
pub(crate) mod review;
pub(crate) mod safety;
