//! Sizes one workbook.

pub(crate) mod annotate;
pub(crate) mod carrier;
pub(crate) mod error;
pub(crate) mod file;
pub(crate) mod in_order;
pub(crate) mod lookup;
pub(crate) mod rows;
