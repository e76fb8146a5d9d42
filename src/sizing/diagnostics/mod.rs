//! What sizing says of an axis: a `Refusal` is why it cannot be sized, a `Warning` is why a PASS
//! may be too kind, and a `Note` is worth knowing. All are enums until they become a `Remark`.

pub(crate) mod codes;
pub(crate) mod machine_checks;
pub(crate) mod machine_codes;
pub(crate) mod note;
pub(crate) mod ranges;
pub(crate) mod refusal;
pub(crate) mod warning;
