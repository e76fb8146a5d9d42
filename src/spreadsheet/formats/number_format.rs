//! The unit that a number format shows beside a number: `0.0 "kg"`, `0%`, `#,##0, "kN"`.

use crate::spreadsheet::text;
use crate::spreadsheet::units::Spelling;

/// A stored number times ten to `power` is shown, followed by `unit`.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct ShownUnit {
    power: i32,
    pub unit: String,
}

impl ShownUnit {
    /// `None` for a date format, and for one that shows a bare number.
    pub fn of(code: &str) -> Option<Self> {
        let code = code.replace("General", "0").replace("GENERAL", "0").replace("G/標準", "0");
        let (mut before, mut after) = (String::new(), String::new());
        let (mut has_digits, mut percent, mut commas) = (false, false, 0_i32);
        let mut chars = code.chars().peekable();
        while let Some(c) = chars.next() {
            let literal = if has_digits { &mut after } else { &mut before };
            match c {
                ';' => break,
                '"' => literal.extend(chars.by_ref().take_while(|&c| c != '"')),
                '\\' => literal.extend(chars.next()),
                '_' | '*' => drop(chars.next()),
                '[' => {
                    let inside: String = chars.by_ref().take_while(|&c| c != ']').collect();
                    if inside.chars().all(|c| "hmsHMS".contains(c)) {
                        return None;
                    }
                }
                '0' | '#' | '?' => {
                    (has_digits, commas) = (true, 0);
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
            return Some(Self { power: 2, unit: "%".to_owned() });
        }
        let (before, after) = (text::trim(&before), text::trim(&after));
        let unit = if is_unit_like(after) {
            after
        } else {
            Spelling::of(before).filter(|_| before.chars().count() > 1).map(|_| before)?
        };
        has_digits.then(|| Self { power: commas.min(10) * -3, unit: unit.to_owned() })
    }

    pub fn number(&self, stored: f64) -> f64 {
        shift(stored, self.power)
    }
}

/// An unknown word counts too, so that it is refused and not passed over.
pub(super) fn is_unit_like(suffix: &str) -> bool {
    suffix.chars().any(char::is_alphabetic) || Spelling::of(suffix).is_some()
}

/// Moves the decimal point. Multiplying would make 56.99999999999999 of 57 %.
pub(super) fn shift(number: f64, power: i32) -> f64 {
    if power == 0 { number } else { format!("{number}e{power}").parse().unwrap_or(number) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_unit_is_found_however_it_is_quoted() {
        for (code, stored, number, unit) in [
            ("0.0 \"kg\"", 4.5, 4.5, "kg"),
            ("0.0 kg", 4.5, 4.5, "kg"),
            ("0\\ \\l\\b", 4.0, 4.0, "lb"),
            ("General\" m/min\"", 30.0, 30.0, "m/min"),
            ("#,##0.0,\" kN\";[Red]-#,##0.0,\" kN\"", 1500.0, 1.5, "kN"),
            ("0.00E+00\" N\"", 2.0, 2.0, "N"),
            ("0%", 0.57, 57.0, "%"),
            ("0\"%\"", 95.0, 95.0, "%"),
            ("0.0\\\"", 3.0, 3.0, "\""),
        ] {
            let shown = ShownUnit::of(code).expect(code);
            assert_eq!((shown.number(stored), shown.unit.as_str()), (number, unit), "{code}");
        }
    }

    #[test]
    fn dates_and_bare_numbers_show_no_unit() {
        let bare = ["General", "0.00", "#,##0_);(#,##0)", "@", "0.0E+00", "# ?/?", "\"Ø\"0"];
        let dates = ["yyyy-mm-dd", "mm:ss.0", "[h]:mm", "[$-409]d-mmm", "[ss].00"];
        for code in bare.into_iter().chain(dates) {
            assert_eq!(ShownUnit::of(code), None, "{code}");
        }
    }
}
