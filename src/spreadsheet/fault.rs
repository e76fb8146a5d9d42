//! Why a cell cannot be read, and the words for it.

use std::fmt;

use super::limits::MAX_INPUT_BYTES;
use super::number::shown;
use super::text::either;
use super::units::{Dimension, Measure};

/// Why a cell cannot be read. Texts that were found are in quotes already.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Fault {
    Uncalculated,
    SpreadsheetError(String),
    Date,
    Range(String),
    NotANumber(String),
    /// `20k`.
    Shorthand(String),
    /// A ditto mark or a question mark.
    StandIn(String),
    Ambiguous {
        found: String,
        as_decimal: f64,
        as_thousands: f64,
    },
    /// `is` is `None` for a unit that is not known.
    Unit {
        found: String,
        is: Option<Dimension>,
        wanted: Measure,
    },
    HeaderUnit {
        found: String,
        wanted: Measure,
    },
    Negative(f64),
    NotWhole(f64),
    Implausible {
        value: f64,
        unit: &'static str,
        min: f64,
        max: f64,
        meant: Vec<&'static str>,
    },
    UnknownWord {
        found: String,
        choices: &'static [&'static str],
    },
    TooLong,
    MergedAcross,
}

impl Fault {
    pub fn code(&self) -> &'static str {
        match self {
            Self::Uncalculated => "never-calculated",
            Self::SpreadsheetError(_) => "spreadsheet-error",
            Self::Date => "date-in-cell",
            Self::Range(_) => "range-in-cell",
            Self::NotANumber(_) | Self::Shorthand(_) => "not-a-number",
            Self::StandIn(_) => "not-a-value",
            Self::Ambiguous { .. } => "ambiguous-number",
            Self::Unit { is: Some(_), .. } => "wrong-unit",
            Self::Unit { is: None, .. } => "unknown-unit",
            Self::HeaderUnit { .. } => "header-unit",
            Self::Negative(_) => "negative-value",
            Self::NotWhole(_) => "not-whole",
            Self::Implausible { .. } => "implausible-value",
            Self::UnknownWord { .. } => "unknown-word",
            Self::TooLong => "cell-too-long",
            Self::MergedAcross => "merged-across",
        }
    }

    /// The sentence for a cell in the column `name`, without its last full stop.
    pub fn about(&self, name: &str) -> String {
        match self {
            Self::Uncalculated => format!(
                "{name} is a formula that was never calculated. Open the file in Excel and \
                 save it. In LibreOffice, press Ctrl+Shift+F9 before saving"
            ),
            Self::SpreadsheetError(error) => {
                format!("{name} shows the error {error}. Mend the formula, or type the value")
            }
            Self::Date => format!(
                "{name} holds a date or a time of day. Format the cell as General and type the \
                 value again"
            ),
            Self::Range(found) => {
                format!("{name} is {found}, which is a range. Type one number, the worst case")
            }
            Self::NotANumber(found) => format!("{name} is {found}, but must be a number"),
            Self::Shorthand(found) => {
                format!("{name} is {found}. Type the number in full, as 20000 for 20k")
            }
            Self::StandIn(found) => format!(
                "{name} is {found}, which is no value. Type it out: no cell is taken from the row \
                 above"
            ),
            Self::Ambiguous { found, as_decimal, as_thousands } => format!(
                "{name} is {found}, which may mean {} or {}, and the other numbers in the file do \
                 not tell which. Type it without a thousands separator, or with a fourth decimal",
                shown(*as_decimal),
                shown(*as_thousands)
            ),
            Self::Unit { found, is: Some(is), wanted } => {
                format!("{name} is {found}, which is {}. It must be {}", is.noun(), Wanted(*wanted))
            }
            Self::Unit { found, is: None, wanted } => {
                format!(
                    "{name} is {found}, whose unit is not known. It must be {}",
                    Wanted(*wanted)
                )
            }
            Self::HeaderUnit { found, wanted } => format!(
                "The header of {name} has {found} in place of a unit. {name} must be {}: correct \
                 the header",
                Wanted(*wanted)
            ),
            Self::Negative(value) => {
                format!("{name} is {}, but cannot be negative", shown(*value))
            }
            Self::NotWhole(value) => {
                format!("{name} is {}, but must be a whole number", shown(*value))
            }
            Self::Implausible { value, unit, min, max, meant } => {
                let with_unit = |number| format!("{} {unit}", shown(number)).trim_end().to_owned();
                let (side, limit) = if value > max { ("most", max) } else { ("least", min) };
                let (found, limit) = (with_unit(*value), with_unit(*limit));
                let text = format!("{name} is {found}, but must be at {side} {limit}");
                let Some(first) = meant.first() else { return text };
                let (units, value) = (either(meant), shown(*value));
                format!("{text}. If {units} was meant, type the unit too: {value} {first}")
            }
            Self::UnknownWord { found, choices } => {
                format!("{name} is {found}, but must be {}", either(choices))
            }
            Self::TooLong => {
                format!("{name} is longer than {MAX_INPUT_BYTES} bytes. Keep only the value")
            }
            Self::MergedAcross => format!(
                "{name} is merged with the cell to its left. Unmerge them, and type each value"
            ),
        }
    }
}

struct Wanted(Measure);

impl fmt::Display for Wanted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Measure { unit, or } = self.0;
        match or {
            Some(or) => write!(f, "in {} or {}", unit.symbol, or.symbol),
            None if unit.dimension.has_units() => {
                write!(
                    f,
                    "{}, such as in {}",
                    unit.dimension.noun(),
                    either(&unit.dimension.examples())
                )
            }
            None => f.write_str("a plain number"),
        }
    }
}
