//! ISO 8601 dates and durations as Excel's day numbers.

use crate::spreadsheet::cells::Value;

const SECONDS_PER_DAY: f64 = 86_400.0;

/// `2024-03-01`, `2024-03-01T08:30:00` or `PT08H30M00S`. Anything else stays text.
pub(super) fn from_iso(text: &str) -> Value<&str> {
    days(text).filter(|days| days.is_finite()).map_or(Value::Text(text), Value::Date)
}

fn days(text: &str) -> Option<f64> {
    let (date, time) = text.split_once('T').unwrap_or((text, ""));
    let clock = time.split([':', 'H', 'M', 'S', 'Z']).map_while(|part| part.parse::<f64>().ok());
    let seconds: f64 = clock.zip([3600.0, 60.0, 1.0]).map(|(count, size)| count * size).sum();
    let whole = if date == "P" { 0 } else { day_number(date)? };
    Some(f64::from(whole) + seconds / SECONDS_PER_DAY)
}

/// Days since 30 December 1899, in years that begin in March so that leap days come last.
fn day_number(date: &str) -> Option<i32> {
    let mut parts = date.split('-').map(|part| part.parse::<u16>().ok().map(i32::from));
    let (year, month, day) = (parts.next()??, parts.next()??, parts.next()??);
    let (year, month) = if month > 2 { (year, month - 3) } else { (year - 1, month + 9) };
    Some(year * 365 + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day - 693_900)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn iso_dates_get_excels_day_numbers() {
        assert_eq!(from_iso("1970-01-01"), Value::Date(25_569.0));
        assert_eq!(from_iso("2000-03-01T12:00:00"), Value::Date(36_586.5));
        assert_eq!(from_iso("PT06H00M00S"), Value::Date(0.25));
    }
}
