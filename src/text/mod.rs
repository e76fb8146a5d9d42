//! Figures and tables as people read them.

pub(crate) mod figures;
