//! Picks guides and preload classes. A `Search` tries `candidates` against the one verdict, each in
//! the class that `preload` suggests. `choose` uses it for a row without a model, `alternatives`
//! for a guide that passes and `remedies` for one that fails. `advice` holds what they find.

pub(crate) mod advice;
pub(crate) mod alternatives;
pub(crate) mod candidates;
pub(crate) mod choose;
pub(crate) mod preload;
pub(crate) mod remedies;
pub(crate) mod search;
