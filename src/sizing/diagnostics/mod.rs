//! What sizing says of an axis: a `Refusal` is why it cannot be sized, and a `Note` is worth
//! knowing. Both are enums until they become a `Remark`.

pub(crate) mod machine_checks;
pub(crate) mod machine_codes;
pub(crate) mod note;
pub(crate) mod ranges;
pub(crate) mod refusal;
