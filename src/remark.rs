//! What is said about an axis. Each stage has its own enum of things to say, and each becomes a
//! [`Remark`] with a stable code.

use crate::field::Field;

/// How much a remark weighs. The heaviest sorts first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Severity {
    /// The axis cannot be sized.
    Error,
    /// The axis fails.
    Failure,
    /// Something typed was not used, so the verdict may be too kind.
    Warning,
    /// Worth knowing; it does not change the verdict.
    Note,
}

impl Severity {
    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Failure => "failure",
            Self::Warning => "warning",
            Self::Note => "note",
        }
    }
}

/// One thing that was seen, and what to do about it.
#[derive(Debug, Clone, PartialEq)]
pub struct Remark {
    /// How much it weighs.
    pub severity: Severity,
    /// A stable name for programs, such as `short-stroke`.
    pub code: &'static str,
    /// The cell that it is about, such as `W4` or `Cycle!B7`.
    pub cell: Option<String>,
    /// The sentence for people, without the cell.
    pub text: String,
    /// The input that it is about, from which the cell is found.
    pub(crate) field: Option<Field>,
}

impl Remark {
    pub(crate) fn new(severity: Severity, code: &'static str, text: impl Into<String>) -> Self {
        Self { severity, code, cell: None, text: text.into(), field: None }
    }

    pub(crate) fn about(self, field: Field) -> Self {
        Self { field: Some(field), ..self }
    }

    pub(crate) fn at(self, cell: impl Into<String>) -> Self {
        Self { cell: Some(cell.into()), ..self }
    }
}

impl std::fmt::Display for Remark {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match &self.cell {
            Some(cell) => write!(f, "{cell}: {}", self.text),
            None => f.write_str(&self.text),
        }
    }
}
