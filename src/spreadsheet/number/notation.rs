//! Powers of ten and inch fractions, as engineers and workshops write them.

use super::{Digits, Typed, parse_plain};
use crate::spreadsheet::text;
use crate::spreadsheet::units::Spelling;

/// The exponent of `10⁴`, `10^4` or `2×10⁴`, for the `digits` that stand before `rest`.
pub(super) fn take_power_of_ten<'a>(digits: &str, rest: &'a str) -> Option<(String, &'a str)> {
    let times_ten = rest.trim_start().strip_prefix(['×', 'x', '*', '·']);
    let (power, own) = match times_ten.and_then(|rest| rest.trim_start().strip_prefix("10")) {
        Some(power) => (power, 0),
        None => (Some(rest).filter(|_| digits == "10")?, 1),
    };
    let after = match power.strip_prefix('^') {
        Some(power) => power.trim_start_matches(|c: char| c == '-' || c.is_ascii_digit()),
        None => power.trim_start_matches(|c| c == '⁻' || text::SUPERSCRIPTS.contains(&c)),
    };
    let exponent = text::plain(power.strip_suffix(after)?).replace('−', "-").replace('^', "");
    Some((format!("e{}", i32::from(exponent.parse::<i8>().ok()?) - own), after))
}

/// Feet with inches, and fractions of an inch: `4' 6"`, `6 1/2"`, `6-1/2 in`, `¾"`.
pub(super) fn in_shop_style(cell: &str) -> Option<Typed<'static>> {
    const FRACTIONS: [char; 7] = ['¼', '½', '¾', '⅛', '⅜', '⅝', '⅞'];
    if !cell.contains(['/', '\'', '’', '′']) && !cell.contains(FRACTIONS) && !cell.contains("ft")
    {
        return None;
    }
    let spaced =
        FRACTIONS.iter().fold(cell.to_owned(), |text, c| text.replace(*c, &format!(" {c}")));
    let text = text::fold(&spaced).replace('⁄', "/").replace(['’', '′'], "'").replace("''", "\"");
    let (sign, text) = text.strip_prefix('-').map_or((1.0, &*text), |rest| (-1.0, rest));
    let number = text.trim_end_matches(|c: char| !c.is_ascii_digit());
    let unit = text.strip_prefix(number)?.trim();
    let is_inch = Spelling::of(unit).is_some_and(|unit| unit.usual().symbol == "in");
    let whole = |digits: &str| digits.trim_matches([' ', '-']).parse::<u16>().ok().map(f64::from);
    let (feet, inches) = match number.split_once('\'').or(number.split_once("ft")) {
        // The apostrophe of `1'200"` separates thousands.
        Some((feet, inches))
            if is_inch
                && whole(inches).is_none_or(|inches| inches < 12.0)
                && !inches.starts_with("00") =>
        {
            (Some(whole(feet)?), inches.trim_matches([' ', '-']))
        }
        _ => (None, number),
    };
    let inches = match inches.split_once('/') {
        Some((front, below)) => {
            let (units, above) = front.rsplit_once([' ', '-']).unwrap_or(("0", front));
            let (above, below) = (whole(above)?, whole(below)?);
            let is_fraction = above < below && [2.0, 4.0, 8.0, 16.0, 32.0, 64.0].contains(&below);
            // A bare `1/2` may be two values, but `6 1/2` is not.
            let is_clear = is_inch || (unit.is_empty() && front.contains(' '));
            (is_fraction && is_clear).then_some(whole(units)? + above / below)?
        }
        None => feet.and(parse_plain(inches).filter(|&inches| inches < 12.0))?,
    };
    let value = sign * (feet.unwrap_or(0.0) * 12.0 + inches);
    Some(Typed {
        digits: Digits::Clear { value, shows: None },
        unit: if is_inch { "in" } else { "" },
    })
}
