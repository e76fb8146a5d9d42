//! Figures and tables as people read them.

pub(crate) mod digits;
pub(crate) mod figures;
pub(crate) mod table;
