//! What one cell holds as a whole, whatever its header: a figure, a unit, a load or a mounting.

use crate::input::words::mounting;
use crate::model::axis::Mounting;
use crate::spreadsheet::cells::Value;
use crate::spreadsheet::number::{self, Marks, NotNumber};
use crate::spreadsheet::units::{Dimension, Spelling, Unit};
use crate::spreadsheet::{text, value};

/// In bytes. No quantity with its unit, and no word for a mounting, is longer.
const SHORT: usize = 32;

/// Whether the cell is a word for a mounting other than horizontal.
pub(crate) fn is_tilted(cell: Value<&str>, counts_letters: bool) -> bool {
    let word = cell.text().filter(|word| word.len() <= SHORT && (counts_letters || word.len() > 1));
    word.and_then(mounting).is_some_and(|found| found != Mounting::Horizontal)
}

/// Whether the cell gives a number other than 0, however loosely: `12`, `ca. 30`, `>2`, `3 shifts`,
/// or a formula that has no result. A code such as `1FK7042` does not.
pub(crate) fn is_figure(cell: Value<&str>) -> bool {
    const LEADS: [&str; 15] = [
        "approx", "about", "circa", "ca", "max", "min", "up to", "bis", "etwa", "約", "约", "最大",
        "最小", "x", "×",
    ];
    let text = match cell {
        _ if cell.is_nothing() => return false,
        Value::Text(text) if number::parse_plain(text).is_some() || value::is_error_text(text) => {
            return true;
        }
        Value::Text(text) if text.len() <= 2 * SHORT && text.contains(char::is_numeric) => {
            text::fold(text)
        }
        Value::Text(_) | Value::Bool(_) | Value::Date(_) => return false,
        _ => return true,
    };
    let rest = LEADS.iter().find_map(|lead| text.strip_prefix(lead)).unwrap_or(&text);
    let rest = number::after_plus_minus(rest)
        .unwrap_or(rest)
        .trim_start_matches([' ', '~', '≈', '<', '>', '≤', '≥', '=', ':', 'ø']);
    let rest = rest.strip_prefix(". ").unwrap_or(rest);
    match number::parse(rest) {
        Ok(typed) => {
            let is_apart = rest.strip_suffix(typed.unit).is_some_and(|front| front.ends_with(' '));
            let is_code = typed.unit.starts_with(|c: char| c.is_ascii_alphabetic() || c == '-')
                && typed.unit.len() > 1
                && typed.unit.contains(|c: char| c.is_ascii_digit() || matches!(c, '-' | ' '));
            let is_product = typed.unit.strip_prefix('x').and_then(number::parse_plain).is_some();
            is_apart || is_product || !is_code || Spelling::of(typed.unit).is_some()
        }
        Err(found) => found == NotNumber::Range,
    }
}

/// The unit that `word` names. One letter must be its very symbol: `20T` are teeth.
pub(super) fn unit_named(word: &str) -> Option<&'static Unit> {
    Some(Spelling::of(word)?.usual()).filter(|unit| word.len() > 1 || word == unit.symbol)
}

/// The unit of a cell that holds nothing else. `N` also means no, and is what forces are read in.
pub(crate) fn lone_unit(cell: Value<&str>) -> Option<&'static Unit> {
    let word = cell.text()?.trim_matches(['(', ')', '[', ']']);
    unit_named(word).filter(|unit| {
        unit.dimension.has_units() && unit.dimension != Dimension::Temperature && word != "N"
    })
}

/// What the cell measures, if it is wholly a mass, a force or a moment with its unit.
pub(crate) fn load_in(cell: Value<&str>) -> Option<Dimension> {
    let unit = match cell {
        Value::Measured(_, unit) if !cell.is_nothing() => unit,
        Value::Text(text)
            if text.len() <= SHORT
                && !text.ends_with(|c: char| c.is_ascii_digit())
                && cell.is_numeric() =>
        {
            let typed = number::parse(number::after_plus_minus(text).unwrap_or(text)).ok()?;
            Some(typed.unit).filter(|_| typed.digits.settle(&Marks::default) != Some(0.0))?
        }
        _ => return None,
    };
    Some(unit_named(unit)?.dimension).filter(|kind| kind.is_load())
}
