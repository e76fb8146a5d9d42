//! Why a cell cannot be read, and the words for it.

use super::codes;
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
    /// `±600` in a column that takes one value.
    EitherWay(String),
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
            Self::Uncalculated => codes::NEVER_CALCULATED,
            Self::SpreadsheetError(_) => codes::SPREADSHEET_ERROR,
            Self::Date => codes::DATE_IN_CELL,
            Self::Range(_) => codes::RANGE_IN_CELL,
            Self::NotANumber(_) | Self::EitherWay(_) | Self::Shorthand(_) => codes::NOT_A_NUMBER,
            Self::StandIn(_) => codes::NOT_A_VALUE,
            Self::Ambiguous { .. } => codes::AMBIGUOUS_NUMBER,
            Self::Unit { is: Some(_), .. } => codes::WRONG_UNIT,
            Self::Unit { is: None, .. } => codes::UNKNOWN_UNIT,
            Self::HeaderUnit { .. } => codes::HEADER_UNIT,
            Self::Negative(_) => codes::NEGATIVE_VALUE,
            Self::NotWhole(_) => codes::NOT_WHOLE,
            Self::Implausible { .. } => codes::IMPLAUSIBLE_VALUE,
            Self::UnknownWord { .. } => codes::UNKNOWN_WORD,
            Self::TooLong => codes::CELL_TOO_LONG,
            Self::MergedAcross => codes::MERGED_ACROSS,
        }
    }

    /// What is wrong with a cell in the column `name`, without a full stop.
    pub fn reason(&self, name: &str) -> String {
        let what = match self {
            Self::Uncalculated => "is a formula that was never calculated".to_owned(),
            Self::SpreadsheetError(error) => format!("shows the error {error}"),
            Self::Date => "holds a date or a time of day".to_owned(),
            Self::Range(found) => format!("is {found}, which is a range"),
            Self::NotANumber(found) => format!("is {found}, but must be a number"),
            Self::EitherWay(found) => {
                format!("is {found}, but only a force or a moment may go either way")
            }
            Self::Shorthand(found) => format!("is {found}"),
            Self::StandIn(found) => format!("is {found}, which is no value"),
            Self::Ambiguous { found, as_decimal, as_thousands } => format!(
                "is {found}, which may mean {} or {}, and the other numbers in the file do not \
                 tell which",
                shown(*as_decimal),
                shown(*as_thousands)
            ),
            Self::Unit { found, is: Some(is), .. } => format!("is {found}, which is {}", is.noun()),
            Self::Unit { found, is: None, .. } => format!("is {found}, whose unit is not known"),
            Self::HeaderUnit { found, .. } => {
                return format!("The header of {name} has {found} in place of a unit");
            }
            Self::Negative(value) => format!("is {}, but cannot be negative", shown(*value)),
            Self::NotWhole(value) => format!("is {}, but must be a whole number", shown(*value)),
            Self::Implausible { value, unit, min, max, .. } => {
                let with_unit = |number| format!("{} {unit}", shown(number)).trim_end().to_owned();
                let (side, limit) = if value > max { ("most", max) } else { ("least", min) };
                format!("is {}, but must be at {side} {}", with_unit(*value), with_unit(*limit))
            }
            Self::UnknownWord { found, choices } => {
                format!("is {found}, but must be {}", either(choices))
            }
            Self::TooLong => format!("is longer than {MAX_INPUT_BYTES} bytes"),
            Self::MergedAcross => "is merged with the cell to its left".to_owned(),
        };
        format!("{name} {what}")
    }

    /// What to do about it. It is empty where the reason says that already.
    pub fn remedy(&self, name: &str) -> String {
        String::from(match self {
            Self::Uncalculated => {
                "Open the file in Excel and save it. In LibreOffice, press Ctrl+Shift+F9 before saving"
            }
            Self::SpreadsheetError(_) => "Mend the formula, or type the value",
            Self::Date => "Format the cell as General and type the value again",
            Self::Range(_) | Self::EitherWay(_) => "Type one number, the worst case",
            Self::Shorthand(_) => "Type the number in full, as 20000 for 20k",
            Self::StandIn(_) => "Type it out: no cell is taken from the row above",
            Self::Ambiguous { .. } => {
                "Type it without a thousands separator, or with a fourth decimal"
            }
            Self::Unit { wanted, .. } => return format!("It must be {}", accepted(*wanted)),
            Self::HeaderUnit { wanted, .. } => {
                return format!("{name} must be {}: correct the header", accepted(*wanted));
            }
            Self::Implausible { value, meant, .. } if !meant.is_empty() => {
                let (units, value) = (either(meant), shown(*value));
                return format!("If {units} was meant, type the unit too: {value} {}", meant[0]);
            }
            Self::TooLong => "Keep only the value",
            Self::MergedAcross => "Unmerge them, and type each value",
            _ => "",
        })
    }

    /// The reason and the remedy as one text, for an error about the whole file.
    pub fn about(&self, name: &str) -> String {
        let remedy = self.remedy(name);
        format!("{}{}{remedy}", self.reason(name), if remedy.is_empty() { "" } else { ". " })
    }
}

fn accepted(Measure { unit, or, .. }: Measure) -> String {
    let kind = unit.dimension;
    match or {
        [_, ..] => format!("in {}", either(&[&[unit.symbol], or].concat())),
        [] if kind.has_units() => {
            format!("{}, such as in {}", kind.noun(), either(&kind.examples()))
        }
        [] => "a plain number".to_owned(),
    }
}
