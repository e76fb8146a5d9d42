//! What sizing says of an axis: why it cannot be sized, and what is worth knowing.

pub(crate) mod note;
pub(crate) mod ranges;
pub(crate) mod refusal;
