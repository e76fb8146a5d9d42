//! The figures in a text, with their units.

use std::ops::Range;

use crate::lexicon;
use crate::spreadsheet::cells::Value;
use crate::spreadsheet::number::{self, Digits, NotNumber};
use crate::spreadsheet::units::{Dimension, Spelling, Unit};
use crate::spreadsheet::{text, value};

/// In bytes. No figure with its unit is longer.
const SHORT: usize = 64;
const LONGEST_UNIT_CHARS: usize = 14;
const TIMES_SIGNS: [char; 4] = ['x', 'X', '×', '*'];

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Quantity {
    /// `1,500` has two.
    values: [f64; 2],
    unit: Option<Spelling>,
    /// The unit is one letter that touches the digits, as in the code `4711N`.
    is_tight: bool,
    /// In the text, with its unit.
    pub span: Range<usize>,
}

impl Quantity {
    pub fn new(value: f64, unit: Option<Spelling>) -> Self {
        Self { values: [value; 2], unit, is_tight: false, span: 0..0 }
    }

    pub fn values(&self) -> impl Iterator<Item = f64> {
        self.values.into_iter().take(if self.values[0] == self.values[1] { 1 } else { 2 })
    }

    pub fn unit(&self, may_be_code: bool) -> Option<Spelling> {
        // `150C` is a temperature, and `440C` a steel.
        let is_heat = |unit: &Spelling| {
            unit.usual().dimension == Dimension::Temperature && self.values[0] <= 300.0
        };
        self.unit.filter(|unit| !(self.is_tight && may_be_code) || is_heat(unit))
    }

    pub fn or_in(&mut self, unit: Option<Spelling>) {
        self.unit = self.unit.or(unit);
    }
}

/// The unit that `word` names. One letter must be its very symbol: `20T` are teeth.
pub(super) fn unit_named(word: &str) -> Option<Spelling> {
    let is_meant = |it: &Spelling| {
        word.len() > 1
            || word == "C"
            || !word.starts_with(char::is_alphabetic)
            || word == it.usual().symbol
    };
    // A ton may be short, long or metric, so it is no unit of an input.
    let ton = || lexicon::is("ton", word).then(|| Spelling::of("t"))?;
    Spelling::of(word).filter(is_meant).or_else(ton)
}

/// The longest start of `text` that `find` knows and that ends with a word, and its length.
fn longest_start<T>(text: &str, find: impl Fn(&str) -> Option<T>) -> Option<(T, usize)> {
    let text = text.split(['(', '[', ')', ']', ',', ';', '=']).next()?;
    let mut found = None;
    for (at, c) in text.char_indices().take(LONGEST_UNIT_CHARS) {
        let end = at + c.len_utf8();
        let is_latin = |c: char| c.is_alphanumeric() && c < '\u{2e80}';
        let goes_on = text[end..].starts_with(|next| is_latin(next) || "·⋅".contains(next));
        if !c.is_whitespace() && !(goes_on && (is_latin(c) || "-/.·°".contains(c))) {
            found = find(&text[..end]).map(|it| (it, end)).or(found);
        }
    }
    found
}

/// `text` has been made plain. Digits within a code such as `HGH20CA` are no figure.
pub(crate) fn quantities(text: &str) -> Vec<Quantity> {
    let (mut found, mut at) = (Vec::<Quantity>::new(), 0);
    while let Some(start) = text[at..].find(|c: char| c.is_ascii_digit()).map(|next| at + next) {
        let between = found.last().map(|last| text[last.span.end..start].trim());
        let is_product = between.is_some_and(|it| it.strip_prefix(TIMES_SIGNS) == Some(""));
        at = start + digits_length(&text[start..]);
        let is_in_code = text[..start].ends_with(|c: char| c.is_ascii_alphabetic()) && !is_product;
        let Some(mut values) =
            number::parse(&text[start..at]).ok().filter(|_| !is_in_code).map(|typed| {
                match typed.digits {
                    Digits::Clear { value, .. } => [value; 2],
                    Digits::Ambiguous { as_decimal, as_thousands, .. } => {
                        [as_thousands, as_decimal]
                    }
                }
            })
        else {
            continue;
        };
        let digits_end = at;
        let after = |at: usize| text.len() - text[at..].trim_start().len();
        let unit_at = |at| longest_start(&text[after(at)..], unit_named);
        let times = |word: &str| lexicon::meaning("times", word)?.parse::<f64>().ok();
        if let Some((factor, length)) = longest_start(&text[after(at)..], times)
            && unit_at(at).is_none_or(|(_, unit_length)| unit_length <= length)
        {
            (values, at) = (values.map(|value| value * factor), after(at) + length);
        }
        // "2 in the back" has no inches, and "2 x" no unit.
        let unit = unit_at(at).filter(|&(unit, length)| {
            let goes_on = text[after(at) + length..].starts_with(' ');
            unit.usual().dimension != Dimension::Count
                && !(text[after(at)..].starts_with("in ") && goes_on)
        });
        at = unit.map_or(at, |(_, length)| after(at) + length);
        let (unit, is_tight) = (unit.map(|(unit, _)| unit), at == digits_end + 1);
        let mut quantity = Quantity { values, unit, is_tight, span: start..at };
        // `2 x 190 kg` is one figure, and `400 x 300 mm` are two.
        let is_count = |it: &Quantity| it.unit.is_none() && it.values[0] <= 50.0;
        let is_length =
            |it: &Quantity| it.unit.is_some_and(|unit| unit.usual().dimension == Dimension::Length);
        let is_factor = |last: &mut Quantity| {
            is_product
                && (is_count(last) || is_count(&quantity))
                && !is_length(last)
                && !is_length(&quantity)
        };
        if let Some(last) = found.pop_if(is_factor) {
            quantity.values = [0, 1].map(|index| last.values[index] * quantity.values[index]);
            (quantity.span.start, quantity.unit) = (last.span.start, quantity.unit.or(last.unit));
        }
        found.push(quantity);
    }
    found
}

/// Digits, with the separators that stand between them.
fn digits_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let is_digit = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_digit);
    let is_inside = |&at: &usize| match bytes[at] {
        b'.' | b',' => is_digit(at + 1),
        b' ' | b'\'' => {
            at <= 7
                && (1..=3).all(|ahead| is_digit(at + ahead))
                && !is_digit(at + 4)
                && bytes[at + 3] == b'0'
        }
        _ => is_digit(at),
    };
    (0..bytes.len()).take_while(is_inside).count()
}

/// Whether the cell gives a number other than 0, however loosely: `12`, `ca. 30`, `>2`, `3 shifts`,
/// or a formula that has no result. A code such as `1FK7042` does not.
pub(crate) fn is_figure(cell: Value<&str>) -> bool {
    let text = match cell {
        _ if cell.is_nothing() => return false,
        Value::Text(text) if number::parse_plain(text).is_some() || value::is_error_text(text) => {
            return true;
        }
        Value::Text(text) if text.len() <= SHORT && text.contains(char::is_numeric) => {
            text::plain(text)
        }
        Value::Text(_) | Value::Bool(_) | Value::Date(_) => return false,
        _ => return true,
    };
    let Some(start) = text.find(|c: char| c.is_ascii_digit()) else { return false };
    let (lead, rest) = text.split_at(start);
    // The number of a note in a list.
    let after =
        rest.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix(['.', ')', '、']);
    if is_date(&text)
        || after.is_some_and(|it| it.trim_start().starts_with(char::is_alphabetic) && it.len() > 12)
    {
        return false;
    }
    if lead.contains(|c: char| c.is_alphabetic() && !"øØ".contains(c))
        && !lexicon::is("roughly", lead)
    {
        return false;
    }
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

/// `2026-09-30`, `30.09.2026` or `9/30/2026`.
pub(super) fn is_date(text: &str) -> bool {
    let digits = |it: &str| it.bytes().all(|byte| byte.is_ascii_digit()).then_some(it.len());
    let lengths: Option<Vec<_>> = text.trim().split(['-', '.', '/']).take(4).map(digits).collect();
    matches!(lengths.as_deref(), Some([4, 1 | 2, 1 | 2] | [1 | 2, 1 | 2, 4]))
}

/// The unit of a cell that holds nothing else. `N` also means no, and is what forces are read in.
pub(crate) fn lone_unit(cell: Value<&str>) -> Option<&'static Unit> {
    let word = cell.text()?.trim_matches(['(', ')', '[', ']']);
    let unit = unit_named(word).filter(|_| word.contains(char::is_alphabetic))?.usual();
    Some(unit).filter(|_| {
        unit.dimension.has_units() && unit.dimension != Dimension::Temperature && word != "N"
    })
}

/// Whether the cell is wholly a mass, a force or a moment with its unit.
pub(crate) fn is_load(cell: Value<&str>) -> bool {
    match cell {
        _ if cell.is_nothing() => false,
        Value::Measured(_, unit) => unit_named(unit).is_some_and(Spelling::is_load),
        Value::Text(text) if text.len() <= SHORT && cell.is_numeric() => {
            let text = text::plain(text);
            let is_whole = |it: &Quantity| it.span.end == text.len() && it.values[0] != 0.0;
            matches!(&quantities(&text)[..], [one] if is_whole(one) && one.unit.is_some_and(Spelling::is_load))
        }
        _ => false,
    }
}
