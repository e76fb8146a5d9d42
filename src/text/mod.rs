//! Figures and tables as people read them.

pub(crate) mod figures;
pub(crate) mod table;
