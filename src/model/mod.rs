//! The words that every stage shares: an axis, its inputs by name, and what is said about it.

pub(crate) mod axis;
pub(crate) mod field;
pub(crate) mod kinds;
pub(crate) mod remark;
pub(crate) mod result_column;
pub(crate) mod setting;
