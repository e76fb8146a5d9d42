//! Holds the figures against what is required. `verdict` turns a trial and a `Demand` into
//! `Failure`s, and `reserve` says how close it is. `warnings` and `review` add what does not change the verdict, and `classes` settles
//! the preload and accuracy classes that the row states.

pub(crate) mod classes;
pub(crate) mod demand;
pub(crate) mod failure;
pub(crate) mod limits;
pub(crate) mod reserve;
pub(crate) mod review;
pub(crate) mod safety;
pub(crate) mod verdict;
pub(crate) mod warnings;
