//! Numbers stored as text, with either decimal mark and any thousands separator.

mod notation;

use self::notation::{in_shop_style, take_power_of_ten};
use super::text;
use super::units::Spelling;
use crate::lexicon;

/// The character before the decimals.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mark {
    Point,
    Comma,
}

impl Mark {
    fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }
}

/// What the numbers of a file show of its decimal mark.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Marks {
    point: bool,
    comma: bool,
    /// Commas separate the file's fields, which speaks for a decimal point.
    comma_separated: bool,
    /// Some number is like `1,500` or `1.500`.
    has_ambiguous: bool,
}

impl Marks {
    pub fn new(comma_separated: bool) -> Self {
        Self { comma_separated, ..Self::default() }
    }

    pub fn observe(&mut self, cell: &str) {
        let cell = after_plus_minus(cell).unwrap_or(cell);
        if parse_plain(cell).is_some() {
            self.point |= cell.trim_end_matches('.').contains('.');
            return;
        }
        let is_unit = |unit: &str| unit.is_empty() || Spelling::of(unit).is_some();
        match parse(cell).ok().filter(|typed| is_unit(typed.unit)).map(|typed| typed.digits) {
            Some(Digits::Clear { shows, .. }) => {
                self.point |= shows == Some(Mark::Point);
                self.comma |= shows == Some(Mark::Comma);
            }
            Some(Digits::Ambiguous { .. }) => self.has_ambiguous = true,
            None => {}
        }
    }

    /// Whether the file has both marks, and a number that depends on which is meant.
    pub fn leaves_doubt(self) -> bool {
        self.point && self.comma && self.has_ambiguous
    }

    /// The mark of the file, if it has but one.
    pub fn decimal(self) -> Option<Mark> {
        match (self.point, self.comma) {
            (true, false) => Some(Mark::Point),
            (false, true) => Some(Mark::Comma),
            _ => None,
        }
    }

    /// Whether `mark`, followed by three digits, is the decimal mark.
    fn is_decimal(self, mark: Mark) -> Option<bool> {
        let point_by_default = self.comma_separated && !self.comma && mark == Mark::Point;
        self.decimal().map(|decimal| decimal == mark).or(point_by_default.then_some(true))
    }
}

/// The digits of a cell.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Digits {
    /// They have one reading, and may show which decimal mark the writer uses.
    Clear { value: f64, shows: Option<Mark> },
    /// `1,500` or `1.500`.
    Ambiguous { mark: Mark, as_decimal: f64, as_thousands: f64 },
}

impl Digits {
    /// `marks` is called only if it is needed, since it may take a pass over the file.
    pub fn settle(self, marks: &dyn Fn() -> Marks) -> Option<f64> {
        match self {
            Self::Clear { value, .. } => Some(value),
            Self::Ambiguous { mark, as_decimal, as_thousands } => {
                Some(if marks().is_decimal(mark)? { as_decimal } else { as_thousands })
            }
        }
    }
}

/// A number and whatever follows it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Typed<'a> {
    pub digits: Digits,
    pub unit: &'a str,
}

/// What a text is instead of a number.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum NotNumber {
    Range,
    Date,
    Words,
}

/// The ASCII character that `c` stands for. Not NFKC, which would turn 10² into 102.
fn narrow(c: char) -> char {
    match c {
        '！'..='～' => char::from_u32(u32::from(c) - 0xfee0).unwrap_or(c),
        '\u{2010}'..='\u{2015}' | '−' => '-',
        '’' => '\'',
        '〜' => '~',
        '\n' | '\r' | '\t' => c,
        _ if c.is_whitespace() => ' ',
        _ => c,
    }
}

fn first(text: &str) -> Option<char> {
    text.chars().next().map(narrow)
}

fn strip(text: &str, wanted: char) -> Option<&str> {
    let mut chars = text.chars();
    (chars.next().map(narrow) == Some(wanted)).then_some(chars.as_str())
}

fn starts_with_digit(text: &str) -> bool {
    first(text).is_some_and(|c| c.is_ascii_digit())
}

/// What follows a leading `±` or `+/-`.
pub(crate) fn after_plus_minus(text: &str) -> Option<&str> {
    let spelt_out = || {
        let rest = strip(text, '+')?.trim_start();
        strip(strip(rest, '/').unwrap_or(rest).trim_start(), '-')
    };
    text.strip_prefix(['±', '∓']).or_else(spelt_out).map(str::trim_start)
}

/// Whether the text begins as a number does.
pub(crate) fn looks_numeric(text: &str) -> bool {
    let lead = |c| matches!(narrow(c), '-' | '+' | '(' | '.' | ',' | ' ');
    starts_with_digit(after_plus_minus(text).unwrap_or(text).trim_start_matches(lead))
}

/// The usual case, `-12.5`, without allocating.
pub(crate) fn parse_plain(text: &str) -> Option<f64> {
    let digits = text.strip_prefix('-').unwrap_or(text);
    let mut point = None;
    let mut whole = 0_u64;
    for (at, byte) in digits.bytes().enumerate() {
        match byte {
            b'0'..=b'9' => whole = whole.wrapping_mul(10).wrapping_add(u64::from(byte - b'0')),
            b'.' if point.is_none() => point = Some(at),
            _ => return None,
        }
    }
    match point {
        None if (1..=15).contains(&digits.len()) => {
            Some(if digits.len() < text.len() { -(whole as f64) } else { whole as f64 })
        }
        Some(at @ 1..=3) if digits.len() == at + 4 && !digits.starts_with('0') => None,
        _ => text.parse().ok().filter(|value: &f64| value.is_finite()),
    }
}

pub(crate) fn parse(cell: &str) -> Result<Typed<'_>, NotNumber> {
    let cell = text::trim(cell);
    if let Some(typed) = in_shop_style(cell) {
        return Ok(typed);
    }
    // Accountants write −20 as (20) or 20-.
    let bracketed = strip(cell, '(').and_then(|rest| rest.strip_suffix([')', '）']));
    let (mut negative, rest) = match (bracketed, strip(cell, '-')) {
        (Some(rest), _) | (_, Some(rest)) => (true, rest),
        _ => (false, strip(cell, '+').unwrap_or(cell)),
    };
    let (body, rest) = take_digits(rest.trim_start());
    let (exponent, rest) = take_power_of_ten(&body, rest).unwrap_or_else(|| take_exponent(rest));
    let mut unit = text::trim(rest);
    if !negative && strip(rest, '-') == Some("") {
        (negative, unit) = (true, "");
    }
    if body.is_empty() {
        return Err(NotNumber::Words);
    }
    if let Some(found) = second_number(unit) {
        return Err(found);
    }
    let sign = if negative { "-" } else { "" };
    Ok(Typed { digits: read_digits(sign, &body, &exponent)?, unit })
}

/// Takes digits, and the separators that stand before a digit.
fn take_digits(mut rest: &str) -> (String, &str) {
    let mut body = String::new();
    loop {
        let mut chars = rest.chars();
        let Some(c) = chars.next().map(narrow) else { break };
        let after = chars.as_str();
        let separates = match c {
            '.' | ',' => starts_with_digit(after) || (after.is_empty() && !body.is_empty()),
            // The 1 of "10 1/min" belongs to the unit.
            ' ' | '\'' => {
                after.chars().take(3).filter(|&c| narrow(c).is_ascii_digit()).count() == 3
            }
            _ => false,
        };
        if !c.is_ascii_digit() && !separates {
            break;
        }
        body.push(c);
        rest = after;
    }
    (body, rest)
}

fn take_exponent(text: &str) -> (String, &str) {
    let Some(rest) = strip(text, 'e').or_else(|| strip(text, 'E')) else {
        return (String::new(), text);
    };
    let (sign, rest) = match strip(rest, '-') {
        Some(rest) => ("e-", rest),
        None => ("e", strip(rest, '+').unwrap_or(rest)),
    };
    let digits: String = rest.chars().map(narrow).take_while(char::is_ascii_digit).collect();
    if digits.is_empty() {
        return (String::new(), text);
    }
    (format!("{sign}{digits}"), rest.trim_start_matches(|c| narrow(c).is_ascii_digit()))
}

/// Tells a range or a date by what follows the first number.
fn second_number(rest: &str) -> Option<NotNumber> {
    const JOINS: [&str; 8] = ["...", "..", "…", "-", "~", "±", "+/-", "/"];
    if rest.is_empty() {
        return None;
    }
    let rest: String = rest.chars().map(narrow).collect();
    let parts = |separator| rest.split(separator).skip(1).filter(|p| starts_with_digit(p)).count();
    if (rest.starts_with(['-', '/']) && parts('-').max(parts('/')) == 2) || rest.starts_with(':') {
        return Some(NotNumber::Date);
    }
    let joins = JOINS.into_iter().chain(lexicon::words("range"));
    let joined = joins.filter_map(|join| rest.strip_prefix(join)).any(looks_numeric);
    joined.then_some(NotNumber::Range)
}

fn read_digits(sign: &str, body: &str, exponent: &str) -> Result<Digits, NotNumber> {
    let value = |whole: &str, decimals: &str| {
        let whole: String = whole.chars().filter(char::is_ascii_digit).collect();
        let value = format!("{sign}0{whole}.{decimals}0{exponent}").parse::<f64>();
        value.ok().filter(|value| value.is_finite()).ok_or(NotNumber::Words)
    };
    let Some((whole, decimals)) = body.rsplit_once(['.', ',']) else {
        check_groups(body)?;
        return Ok(Digits::Clear { value: value(body, "")?, shows: None });
    };
    let (mark, symbol) = match body.as_bytes().get(whole.len()) {
        Some(b'.') => (Mark::Point, '.'),
        _ => (Mark::Comma, ','),
    };
    if whole.contains(symbol) {
        let is_date = body.split('.').count() == 3 && matches!(decimals.len(), 2 | 4);
        check_groups(body).map_err(|words| if is_date { NotNumber::Date } else { words })?;
        return Ok(Digits::Clear { value: value(body, "")?, shows: Some(mark.other()) });
    }
    check_groups(whole)?;
    let as_decimal = value(whole, decimals)?;
    let could_be_thousands = (1..=3).contains(&whole.len())
        && !whole.starts_with('0')
        && decimals.len() == 3
        && exponent.is_empty();
    Ok(if could_be_thousands {
        Digits::Ambiguous { mark, as_decimal, as_thousands: value(body, "")? }
    } else {
        Digits::Clear { value: as_decimal, shows: (!decimals.is_empty()).then_some(mark) }
    })
}

/// Thousands come in threes, with one kind of separator.
fn check_groups(whole: &str) -> Result<(), NotNumber> {
    let Some(separator) = whole.chars().find(|c| !c.is_ascii_digit()) else { return Ok(()) };
    let mut groups = whole.split(separator);
    let digits = |group: &str| group.bytes().all(|b| b.is_ascii_digit());
    let leads = groups.next().is_some_and(|g| (1..=3).contains(&g.len()) && !g.starts_with('0'));
    if leads && groups.all(|group| group.len() == 3 && digits(group)) {
        Ok(())
    } else {
        Err(NotNumber::Words)
    }
}

/// Writes a number so that it has one reading in any file.
pub(crate) fn unambiguous(value: f64) -> String {
    let text = value.to_string();
    if parse_plain(&text).is_some() { text } else { text + "0" }
}

/// A number for a message, without the residue of a conversion.
pub(crate) fn shown(value: f64) -> String {
    let rounded = format!("{value:.9e}").parse().unwrap_or(value);
    if rounded != 0.0 && !(1e-6..1e15).contains(&f64::abs(rounded)) {
        format!("{rounded:e}")
    } else {
        rounded.to_string()
    }
}
