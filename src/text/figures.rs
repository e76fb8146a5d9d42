//! Figures as people read them: three or four significant digits, never rounded across a limit.

/// Lives above this many hours or kilometres mean nothing, and are shown as "more than".
pub(crate) const ENDLESS: f64 = 1_000_000.0;

/// The most decimals that a figure is shown with.
pub(crate) const MOST_DECIMALS: usize = 6;

/// The decimals that give three significant digits, and four from 1,000.
pub(crate) fn decimals(value: f64) -> usize {
    match value.abs() {
        size if size == 0.0 || size >= 100.0 => 0,
        size if size >= 10.0 => 1,
        size if size >= 1.0 => 2,
        size if size >= 0.1 => 3,
        size if size >= 0.01 => 4,
        _ => 5,
    }
}

/// The decimals at which `value` still shows on its own side of `limit`.
pub(crate) fn decimals_beside(value: f64, limit: f64) -> usize {
    let keeps_its_side = |&places: &usize| {
        let scale = 10f64.powi(places as i32);
        ((value * scale).round() / scale).partial_cmp(&limit) == value.partial_cmp(&limit)
    };
    (decimals(value)..MOST_DECIMALS).find(keeps_its_side).unwrap_or(MOST_DECIMALS)
}

/// A computed figure, such as `6.3` or `73,820`.
pub(crate) fn figure(value: f64) -> String {
    let size = value.abs();
    if size < 10_000.0 || !size.is_finite() {
        return fixed(value, decimals(value));
    }
    let step = 10f64.powi(size.log10() as i32 - 3);
    fixed((value / step).round() * step, 0)
}

/// A figure that someone typed or published, with all its digits.
pub(crate) fn exact(value: f64) -> String {
    fixed(value, MOST_DECIMALS)
}

/// A figure that is compared with `limit`.
pub(crate) fn beside(value: f64, limit: f64) -> String {
    if (value - limit).abs() > 0.01 * limit.abs() {
        return figure(value);
    }
    let places = decimals_beside(value, limit);
    let scale = 10f64.powi(places as i32);
    let round = match (places == MOST_DECIMALS, value < limit) {
        (false, _) => f64::round,
        (true, true) => f64::floor,
        (true, false) => f64::ceil,
    };
    fixed(round(value * scale) / scale, places)
}

/// A life, without its unit.
pub(crate) fn life(value: f64) -> String {
    if value > ENDLESS { format!("> {}", exact(ENDLESS)) } else { figure(value) }
}

/// `1 axis`, `2 axes`.
pub(crate) fn count(number: usize, one: &str, many: &str) -> String {
    format!("{} {}", exact(number as f64), if number == 1 { one } else { many })
}

/// With thousands separators and without trailing zeros.
fn fixed(value: f64, places: usize) -> String {
    let units = (value.abs() * 10f64.powi(places as i32)).round();
    if units.is_infinite() {
        return "no limit".into();
    }
    if units.is_nan() || units >= 1e18 {
        return format!("{value:.3e}");
    }
    let (mut units, mut places) = (units as u64, places);
    while places > 0 && units.is_multiple_of(10) {
        (units, places) = (units / 10, places - 1);
    }
    let scale = 10u64.pow(places as u32);
    let (whole, fraction) = (units / scale, units % scale);
    let mut text = String::with_capacity(12);
    if value < 0.0 && units > 0 {
        text.push('-');
    }
    let mut buffer = itoa::Buffer::new();
    let digits = buffer.format(whole);
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    if places > 0 {
        let digits = buffer.format(fraction);
        text.push('.');
        text.extend(std::iter::repeat_n('0', places - digits.len()));
        text.push_str(digits);
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_keep_three_or_four_digits() {
        let shown = [6.304, 11.68, 374.3, 2988.2, 73_819.7, 0.04567, -1150.2, 0.0].map(figure);
        assert_eq!(shown, ["6.3", "11.7", "374", "2,988", "73,820", "0.0457", "-1,150", "0"]);
    }

    #[test]
    fn a_failing_figure_is_never_rounded_onto_its_limit() {
        assert_eq!(beside(2.9996, 3.0), "2.9996");
        assert_eq!(beside(19_999.7, 20_000.0), "19,999.7");
        assert_eq!(beside(2.999_999_99, 3.0), "2.999999");
        assert_eq!(beside(80.004, 80.0), "80.004");
        assert_eq!(beside(3.0, 3.0), "3");
    }

    #[test]
    fn an_endless_life_is_shown_as_more_than_a_million() {
        assert_eq!([life(4.2e7), life(f64::INFINITY)], ["> 1,000,000", "> 1,000,000"]);
    }
}
