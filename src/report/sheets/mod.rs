//! The sheets that a report adds, one file each.

pub(crate) mod alternatives;
pub(crate) mod blocks;
pub(crate) mod book;
pub(crate) mod calculations;
pub(crate) mod catalog_book;
pub(crate) mod changes;
pub(crate) mod formula;
pub(crate) mod guide_list;
pub(crate) mod machine_drawing;
pub(crate) mod machines;
mod margins;
pub(crate) mod overview;
pub(crate) mod purchasing;
pub(crate) mod reading;
pub(crate) mod results;
pub(crate) mod summary;
