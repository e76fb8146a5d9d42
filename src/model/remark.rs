//! What is said about an axis. Each stage has its own enum of things to say, and each becomes a
//! [`Remark`] with a stable code.

use super::field::Field;

/// Declares a stage's remark codes as constants. `docs/remarks.md` is made from their meanings.
macro_rules! codes {
    ($($name:ident = $code:literal: $meaning:literal),* $(,)?) => {
        $(pub(crate) const $name: &str = $code;)*
        #[cfg(test)]
        pub(crate) const MEANINGS: &[(&str, &str)] = &[$(($code, $meaning)),*];
    };
}
pub(crate) use codes;

/// How much a remark weighs. The heaviest sorts first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Severity {
    /// The axis cannot be sized.
    Error,
    /// The axis fails.
    Failure,
    /// The verdict may be too kind. A PASS with a warning is no clean pass.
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
    /// The reason and then the remedy, for people, without the cell.
    pub text: String,
    /// Where the reason ends in `text`.
    pub(crate) reason_len: usize,
    /// The input that it is about, from which the cell is found.
    pub(crate) field: Option<Field>,
    /// Set where it is about a whole column, which is then told once for all its rows.
    pub(crate) column: Option<u32>,
}

impl Remark {
    pub(crate) fn new(severity: Severity, code: &'static str, reason: impl Into<String>) -> Self {
        let text = reason.into();
        Self { severity, code, cell: None, reason_len: text.len(), text, field: None, column: None }
    }

    /// Adds what to do about it. An empty remedy adds nothing.
    pub(crate) fn with_remedy(mut self, remedy: impl AsRef<str>) -> Self {
        if !remedy.as_ref().is_empty() {
            self.text.extend([" ", remedy.as_ref()]);
        }
        self
    }

    /// What was found.
    pub fn reason(&self) -> &str {
        self.text.get(..self.reason_len).unwrap_or(&self.text)
    }

    /// What to do about it; empty if there is nothing to do.
    pub fn remedy(&self) -> &str {
        self.text.get(self.reason_len..).unwrap_or_default().trim_start()
    }

    pub(crate) fn about(self, field: impl Into<Option<Field>>) -> Self {
        Self { field: field.into(), ..self }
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
