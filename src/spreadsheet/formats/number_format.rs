//! What a number format shows beside a number: `0.0 "kg"`, `0%`, `#,##0, "kN"`, `"±"0`.

use std::cmp::Ordering;

use crate::spreadsheet::cells::Value;
use crate::spreadsheet::units::Spelling;
use crate::spreadsheet::{number, text};

/// A format that adds a unit or a `±`.
#[derive(Debug)]
pub(super) struct NumberFormat {
    numbers: Vec<Section>,
    /// The unit that it puts after text.
    text_unit: String,
    /// It has a section for text, and none for numbers.
    pub is_for_text: bool,
}

/// The part of a format between two semicolons.
#[derive(Debug, Default)]
struct Section {
    /// The signs and the limit of `[<=100]`.
    condition: Option<(String, f64)>,
    /// The stored number is shown times ten to this power.
    power: i32,
    unit: String,
    is_either_way: bool,
    is_text: bool,
}

impl NumberFormat {
    /// `None` for a date format, and for one that shows a bare number.
    pub fn of(code: &str) -> Option<Self> {
        let code = code.replace("General", "0").replace("GENERAL", "0").replace("G/標準", "0");
        let (mut chars, mut numbers, mut text_unit) =
            (code.chars().peekable(), Vec::new(), String::new());
        while chars.peek().is_some() {
            match Section::read(&mut chars)? {
                section if section.is_text => text_unit = section.unit,
                section => numbers.push(section),
            }
        }
        let adds_to_numbers = numbers.iter().any(|s| !s.unit.is_empty() || s.is_either_way);
        let is_for_text = numbers.is_empty();
        (adds_to_numbers || !text_unit.is_empty()).then_some(Self {
            numbers,
            text_unit,
            is_for_text,
        })
    }

    /// Gives `take` the value as it is shown.
    pub fn show<T>(&self, value: Value<&str>, take: impl FnOnce(Value<&str>) -> T) -> T {
        let stored = match value {
            Value::Number(stored) => stored,
            Value::Text(typed)
                if number::parse(typed).is_ok_and(|n| n.unit.is_empty())
                    && !self.text_unit.is_empty() =>
            {
                return take(Value::Text(&format!("{typed} {}", self.text_unit)));
            }
            other => return take(other),
        };
        let sections = || self.numbers.iter().enumerate();
        let applies = |&(index, section): &(usize, &Section)| match &section.condition {
            Some((signs, limit)) => signs.contains(match stored.total_cmp(limit) {
                Ordering::Less => '<',
                Ordering::Equal => '=',
                Ordering::Greater => '>',
            }),
            // Without conditions, the second section is for negative numbers.
            None => index > 0 || stored >= 0.0 || self.numbers.len() == 1,
        };
        let own = sections().find(applies).map(|(_, section)| section);
        // A section that omits the unit does not change what the number is in.
        let with_unit =
            own.into_iter().chain(&self.numbers).find(|section| !section.unit.is_empty());
        let (shown, unit) = with_unit.map_or((stored, ""), |s| (shift(stored, s.power), &s.unit));
        match own.is_some_and(|section| section.is_either_way) {
            true => take(Value::Text(format!("±{} {unit}", number::unambiguous(shown)).trim_end())),
            false if unit.is_empty() => take(value),
            false => take(Value::Measured(shown, unit)),
        }
    }
}

impl Section {
    /// Reads up to the next semicolon. `None` if it shows a date or a time.
    fn read(chars: &mut std::iter::Peekable<std::str::Chars<'_>>) -> Option<Self> {
        let (mut section, mut before, mut after) = (Self::default(), String::new(), String::new());
        let (mut has_digits, mut percent, mut commas) = (false, false, 0_i32);
        while let Some(c) = chars.next() {
            let literal = if has_digits { &mut after } else { &mut before };
            match c {
                ';' => break,
                '"' => literal.extend(chars.by_ref().take_while(|&c| c != '"')),
                '\\' => literal.extend(chars.next()),
                '_' | '*' => drop(chars.next()),
                '[' => {
                    let inside: String = chars.by_ref().take_while(|&c| c != ']').collect();
                    let limit = inside.trim_start_matches(['<', '=', '>']);
                    if inside.chars().all(|c| "hmsHMS".contains(c)) {
                        return None;
                    } else if let Some(currency) = inside.strip_prefix('$') {
                        // `[$kN-407]` shows kN as if it were money.
                        literal
                            .extend(currency.split('-').next().filter(|unit| is_no_currency(unit)));
                    } else if let Ok(number) = limit.trim().parse() {
                        section.condition = Some((inside.replace(limit, ""), number));
                    }
                }
                '0' | '#' | '?' | '@' => {
                    (has_digits, commas, section.is_text) = (true, 0, c == '@');
                    after.clear();
                }
                ',' if has_digits && literal.is_empty() => commas = commas.saturating_add(1),
                '.' if literal.is_empty() => {}
                'E' | 'e' if chars.next_if(|&c| c == '+' || c == '-').is_some() => {}
                '%' => percent = true,
                _ if c.is_ascii_alphabetic() && !has_digits => return None,
                _ => literal.push(c),
            }
        }
        if percent {
            (section.power, section.unit) = (2, "%".to_owned());
        } else if has_digits {
            section.power = commas.min(10) * -3;
            section.unit = unit_around(&before, &after).to_owned();
            section.is_either_way = number::after_plus_minus(text::trim(&before)).is_some();
        }
        Some(section)
    }
}

/// The unit in the texts before and after a number, or nothing. An unknown word after it counts
/// too, so that it is refused and not passed over.
pub(super) fn unit_around<'a>(before: &'a str, after: &'a str) -> &'a str {
    let before = text::trim(before).trim_end_matches(['-', '(', ':', ' ']);
    let after = text::trim(after);
    let after = after.strip_suffix(')').filter(|rest| !rest.contains('(')).unwrap_or(after);
    if after.chars().any(char::is_alphabetic) || Spelling::of(after).is_some() {
        after
    } else if before.chars().count() > 1 && Spelling::of(before).is_some() {
        before
    } else {
        ""
    }
}

/// Whether what a format shows as a currency is a unit. `Ft` are forints, and `ft` feet.
pub(super) fn is_no_currency(sign: &str) -> bool {
    Spelling::of(sign).is_some_and(|found| sign.len() > 2 || found.usual().symbol == sign)
}

/// Moves the decimal point. Multiplying would make 56.99999999999999 of 57 %.
pub(super) fn shift(number: f64, power: i32) -> f64 {
    if power == 0 { number } else { format!("{number}e{power}").parse().unwrap_or(number) }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(code: &str, value: Value<&str>) -> String {
        NumberFormat::of(code).expect(code).show(value, |shown| shown.shown())
    }

    #[test]
    fn a_unit_is_found_however_it_is_quoted() {
        for (code, stored, expected) in [
            ("0.0 \"kg\"", 4.5, "4.5 kg"),
            ("0.0 kg", 4.5, "4.5 kg"),
            (r"0\ \l\b", 4.0, "4 lb"),
            ("General\" m/min\"", 30.0, "30 m/min"),
            ("#,##0.0,\" kN\";[Red]-#,##0.0,\" kN\"", 1500.0, "1.5 kN"),
            ("0.00E+00\" N\"", 2.0, "2 N"),
            ("0%", 0.57, "57 %"),
            ("0\"%\"", 95.0, "95 %"),
            ("0.0\\\"", 3.0, "3 \""),
            ("0.0 [$kN-407]", 2.0, "2 kN"),
            ("\"±\"0\" kN\"", 2.0, "±2 kN"),
        ] {
            assert_eq!(shown(code, Value::Number(stored)), expected, "{code}");
        }
        assert_eq!(shown("0;-0;0;@\" kN\"", Value::Text("200")), "200 kN");
    }

    #[test]
    fn the_number_selects_its_section() {
        let code = "[<1000]0\" N\";0.0,\" kN\"";
        assert_eq!([999.0, 1500.0].map(|n| shown(code, Value::Number(n))), ["999 N", "1.5 kN"]);
        for code in ["0\" kN\";-0", "0\" kN\";(0\" kN\")", "[>=0]0\" N\";0\" kN\""] {
            assert_eq!(shown(code, Value::Number(-2.0)), "-2 kN", "{code}");
        }
    }

    #[test]
    fn dates_and_bare_numbers_show_no_unit() {
        let bare =
            ["General", "0.00", "#,##0_);(#,##0)", "@", "0.0E+00", "# ?/?", "\"Ø\"0", "0 [$€-407]"];
        let dates = ["yyyy-mm-dd", "mm:ss.0", "[h]:mm", "[$-409]d-mmm;@", "[ss].00"];
        for code in bare.into_iter().chain(dates) {
            assert!(NumberFormat::of(code).is_none(), "{code}");
        }
    }
}
