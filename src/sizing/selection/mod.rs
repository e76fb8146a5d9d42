//! Picks guides and preload classes. A `Search` tries candidates against the one verdict, each in
//! the class that `preload` suggests; `alternatives` says which candidates a named guide gets.

pub(crate) mod alternatives;
pub(crate) mod choose;
pub(crate) mod preload;
