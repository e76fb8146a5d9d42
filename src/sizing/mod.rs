//! Loads, life, static safety, preload and selection. Pure functions: no files, cells or threads.
//! `mechanics` turns an axis into a `Loaded`, and that with a model into a `Trial`. `checks` judges
//! a trial, `selection` tries other models, and `judge` gathers it all in an `Outcome`.
//! `docs/method.md` tells the makers' rules from our own choices.

pub(crate) mod checks;
pub(crate) mod diagnostics;
pub(crate) mod judge;
pub(crate) mod mechanics;
pub(crate) mod moment_ratings;
pub(crate) mod outcome;
pub(crate) mod selection;
#[cfg(test)]
mod tests;
pub(crate) mod what_if;

pub(crate) use checks::classes::ClassSource;
pub(crate) use checks::reserve::Limit;
pub use checks::verdict::Verdict;
pub(crate) use diagnostics::note::life_words;
pub use judge::size;
pub(crate) use judge::size_to;
pub(crate) use mechanics::family::LifeUnit;
pub(crate) use mechanics::life::{RatingLife, rating_for_100_km};
pub use outcome::Outcome;
pub(crate) use outcome::{Origin, Sizing};
pub(crate) use selection::advice::{Alternative, Purpose, Remedy};
pub(crate) use selection::alternatives::Depth;

/// What is required of every axis, beyond what its own row says.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct Requirements {
    /// Require the top of the f_s band, not its bottom.
    pub strict: bool,
    /// The life in hours for axes that require none themselves.
    pub life_h: Option<f64>,
}
