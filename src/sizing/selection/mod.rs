//! Picks guides and preload classes.

pub(crate) mod alternatives;
pub(crate) mod choose;
pub(crate) mod preload;
