//! Holds the figures against what is required. `verdict` turns a trial into `Failure`s, with the
//! f_s that `safety` asks for. `review` adds the notes, which never change a verdict.

pub(crate) mod failure;
pub(crate) mod review;
pub(crate) mod safety;
pub(crate) mod verdict;
