//! One cell read as a number in a wanted unit, or as text.

use super::cells::Value;
use super::fault::Fault;
use super::header::Stated;
use super::limits::MAX_INPUT_BYTES;
use super::number::{self, Digits, Marks, NotNumber};
use super::text::{self, quoted};
use super::units::{Dimension, Measure, Spelling, Unit};
use crate::lexicon;

/// What a typed zero means.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Zero {
    /// A number like any other, allowed if it lies between the limits.
    Plain,
    /// Allowed although it lies below the lower limit.
    Allowed,
    /// The same as an empty cell.
    Empty,
}

/// The numbers that some real axis has, in the column's unit.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Limits {
    pub min: f64,
    pub max: f64,
    pub whole: bool,
    pub zero: Zero,
}

/// A number, converted.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Amount {
    pub value: f64,
    /// The unit of `value`.
    pub unit: &'static Unit,
    /// The unit that it was typed in.
    pub typed_in: &'static Unit,
    /// The cell itself named that unit.
    pub is_explicit: bool,
}

/// Whether text is what a spreadsheet shows for an error: `#REF!`, `#NV`, `Err:502`, `####`.
pub(crate) fn is_error_text(text: &str) -> bool {
    let is_code = |rest: &str| {
        (rest.ends_with(['!', '?']) && !rest.contains(' '))
            || matches!(rest, "N/A" | "NV" | "N/D" | "N/B" | "GETTING_DATA")
            || rest.starts_with("##")
    };
    text.strip_prefix('#').is_some_and(is_code) || text.starts_with("Err:5")
}

/// Refuses what no column can use.
fn usable(value: Value<&str>) -> Result<(), Fault> {
    match value {
        Value::Uncalculated => Err(Fault::Uncalculated),
        Value::Date(_) => Err(Fault::Date),
        Value::Text(text) if text.len() > MAX_INPUT_BYTES => Err(Fault::TooLong),
        Value::Text(text) if !is_error_text(text) => Ok(()),
        Value::Error(error) | Value::Text(error) => Err(Fault::SpreadsheetError(text::tidy(error))),
        _ => Ok(()),
    }
}

/// The cell's text after `clean`, or `None` if it is blank.
pub(crate) fn words(
    value: Value<&str>,
    clean: fn(&str) -> String,
) -> Result<Option<String>, Fault> {
    usable(value)?;
    Ok(match value {
        _ if value.is_blank() => None,
        Value::Text(text) => Some(clean(text)),
        other => Some(other.shown()),
    })
}

/// The number in a cell and the text after it, or `None` if it is blank.
pub(crate) fn bare<'a>(
    value: Value<&'a str>,
    marks: &dyn Fn() -> Marks,
) -> Result<Option<(f64, &'a str)>, Fault> {
    let text = match value {
        Value::Number(number) if number.is_finite() => return Ok(Some((number, ""))),
        Value::Measured(number, unit) if number.is_finite() => return Ok(Some((number, unit))),
        Value::Empty => return Ok(None),
        Value::Text(text) => text,
        other => return usable(other).and(Err(Fault::NotANumber(quoted(&other.shown())))),
    };
    if let Some(number) = number::parse_plain(text).filter(|_| text.len() <= MAX_INPUT_BYTES) {
        return Ok(Some((number, "")));
    }
    usable(value)?;
    let typed = match number::parse(text) {
        Ok(typed) => typed,
        Err(NotNumber::Range) => return Err(Fault::Range(quoted(text))),
        Err(NotNumber::Date) => return Err(Fault::Date),
        Err(NotNumber::Words) if text::is_blank(text) || lexicon::is("nothing", text) => {
            return Ok(None);
        }
        Err(NotNumber::Words) if text.starts_with('=') => return Err(Fault::Uncalculated),
        Err(NotNumber::Words) => return Err(Fault::NotANumber(quoted(text))),
    };
    match (typed.digits.settle(marks), typed.digits) {
        (Some(number), _) | (None, Digits::Clear { value: number, .. }) => {
            Ok(Some((number, typed.unit)))
        }
        (None, Digits::Ambiguous { as_decimal, as_thousands, .. }) => {
            Err(Fault::Ambiguous { found: quoted(text), as_decimal, as_thousands })
        }
    }
}

/// The cell in the unit of `measure`. Its own unit comes first, then the one in its
/// `unit_cell` in a column of units, then the header's.
pub(crate) fn amount(
    value: Value<&str>,
    unit_cell: &str,
    header: &Stated,
    measure: Measure,
    marks: &dyn Fn() -> Marks,
) -> Result<Option<Amount>, Fault> {
    let Some((number, own)) = bare(value, marks)? else { return Ok(None) };
    let unit = if own.is_empty() { unit_cell } else { own };
    let typed_in = match header {
        _ if is_shorthand(unit, measure) => return Err(Fault::Shorthand(quoted(&value.shown()))),
        _ if !unit.is_empty() => {
            let spelling = Spelling::of(unit);
            spelling.and_then(|spelling| measure.accept(spelling)).ok_or_else(|| Fault::Unit {
                found: quoted(&format!(
                    "{} {}",
                    value.shown(),
                    if own.is_empty() { unit } else { "" }
                )),
                is: spelling.map(|spelling| spelling.usual().dimension),
                wanted: measure,
            })?
        }
        Stated::Nothing => measure.unit,
        Stated::Unit(unit) => unit,
        Stated::Unusable(found) => {
            return Err(Fault::HeaderUnit { found: quoted(found), wanted: measure });
        }
    };
    let target = measure.target(typed_in);
    let value = typed_in.convert(number, target);
    if !value.is_finite() {
        return Err(Fault::NotANumber(quoted(&number::shown(number))));
    }
    Ok(Some(Amount { value, unit: target, typed_in, is_explicit: !unit.is_empty() }))
}

/// Whether what follows a number stands for its zeros. A K is also a kelvin.
fn is_shorthand(unit: &str, measure: Measure) -> bool {
    !unit.is_empty()
        && lexicon::is("times", unit)
        && measure.unit.dimension != Dimension::Temperature
}

/// Checks that some real axis has this value. `Ok(false)` is a zero that stands for "empty".
pub(crate) fn check(amount: Amount, limits: Limits) -> Result<bool, Fault> {
    let Amount { value, unit, typed_in, is_explicit } = amount;
    let Limits { min, max, whole, zero } = limits;
    let fits = |value| (min..=max).contains(&value);
    // The lower limit of a length only catches metres typed as millimetres.
    let is_tiny_on_purpose = is_explicit && zero == Zero::Allowed && (0.0..min).contains(&value);
    if value == 0.0 && zero != Zero::Plain {
        Ok(zero == Zero::Allowed)
    } else if value < 0.0 && min >= 0.0 {
        Err(Fault::Negative(value))
    } else if whole && value.fract() != 0.0 {
        Err(Fault::NotWhole(value))
    } else if fits(value) || is_tiny_on_purpose {
        Ok(true)
    } else {
        let may_be_mistaken = !is_explicit && typed_in == unit;
        let meant = unit.mistaken_for().filter(|u| may_be_mistaken && fits(u.convert(value, unit)));
        let meant = meant.map(|meant| meant.symbol).collect();
        Err(Fault::Implausible { value, unit: unit.symbol, min, max, meant })
    }
}
