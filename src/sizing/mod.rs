//! Loads, life, static safety, preload and selection. Pure functions: no files, cells or threads.
//! `docs/method.md` tells the makers' rules from our own choices.

mod alternatives;
mod choose;
mod envelope;
mod equivalent;
mod factors;
mod failure;
mod family;
mod judge;
mod layout;
mod life;
mod loaded;
mod loads;
mod motion;
mod note;
mod number;
mod outcome;
mod preload;
mod ranges;
pub(crate) mod record;
mod refusal;
mod review;
mod safety;
#[cfg(test)]
mod tests;
mod trial;

pub(crate) use family::LifeUnit;
pub use judge::size;
pub(crate) use judge::{Depth, size_to};
pub(crate) use life::rating_for_100_km;
pub(crate) use note::life_words;
pub(crate) use outcome::{Alternative, Origin, Sizing};
pub use outcome::{Outcome, Verdict};
pub(crate) use preload::level_word;

/// What is required of every axis, beyond what its own row says.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct Requirements {
    /// Require the top of the f_s band, not its bottom.
    pub strict: bool,
    /// The life in hours for axes that require none themselves.
    pub life_h: Option<f64>,
}
