//! What comes back: the result columns, one file per sheet, JSON and CSV.

pub(crate) mod template;
