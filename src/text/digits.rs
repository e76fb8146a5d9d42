//! Numbers cut to their leading digits.

/// The powers of ten that a double holds exactly.
const POWERS: [f64; 23] = [
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
];

/// The number that is printed with at most `digits` significant digits, from 1 to 15.
#[inline]
pub(crate) fn significant(number: f64, digits: usize) -> f64 {
    let (size, least, limit) = (number.abs(), POWERS[digits - 1], POWERS[digits]);
    if !number.is_finite() || (size < limit && size == size as i64 as f64) {
        return number;
    }
    // The binary exponent gives the decimal one, or one less: 1233 / 4096 is just under log₁₀ 2.
    let exponent = (((size.to_bits() >> 52) as i32 - 1023) * 1233) >> 12;
    let scales = POWERS.get((digits as i32 - 2 - exponent).max(0) as usize..).unwrap_or_default();
    match scales.iter().find(|&scale| size * scale >= least) {
        Some(scale) if size < limit => {
            ((size * scale + 0.5) as i64 as f64 / scale).copysign(number)
        }
        _ => format!("{number:.*e}", digits - 1).parse().unwrap_or(number),
    }
}

#[cfg(test)]
mod tests {
    use super::significant;

    #[test]
    fn numbers_of_any_size_keep_their_leading_digits() {
        let numbers = [0.0, -1234.5678, 0.1 + 0.2, 999.96, 123_456.0, 1.23456e-30];
        assert_eq!(
            numbers.map(|it| significant(it, 4)),
            [0.0, -1235.0, 0.3, 1e3, 123_500.0, 1.235e-30]
        );
        for exponent in -30..30 {
            for mantissa in [1.000_049, 3.333_333, 9.999_949, 9.999_951] {
                let number = mantissa * 10f64.powi(exponent);
                assert_eq!(Ok(significant(number, 5)), format!("{number:.4e}").parse());
            }
        }
        assert_eq!(significant(12_345_678_901_234.5, 15), 12_345_678_901_234.5);
    }
}
