//! The arithmetic that the formulas need. They are written once, and run on plain numbers for
//! speed or on recorded terms for a calculation that a reader can follow.

use std::ops::{Add, Div, Mul, Neg, Sub};

/// A figure under this share of what it was summed from is rounding residue.
const RESIDUE: f64 = 1e-11;

pub(crate) trait Number:
    Copy
    + From<f64>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
{
    fn value(self) -> f64;
    fn abs(self) -> Self;
    fn sqrt(self) -> Self;
    fn max(self, other: Self) -> Self;
    fn min(self, other: Self) -> Self;
    fn pow(self, exponent: Self) -> Self;
    fn sin_deg(self) -> Self;
    fn cos_deg(self) -> Self;
    /// `then` where this is below zero, else `otherwise`.
    fn if_negative(self, then: Self, otherwise: Self) -> Self;
    /// Zero where this is only the residue of terms whose sizes add up to `scale`.
    fn without_residue(self, scale: f64) -> Self;
}

impl Number for f64 {
    fn value(self) -> f64 {
        self
    }

    fn abs(self) -> Self {
        f64::abs(self)
    }

    fn sqrt(self) -> Self {
        f64::sqrt(self)
    }

    fn max(self, other: Self) -> Self {
        f64::max(self, other)
    }

    fn min(self, other: Self) -> Self {
        f64::min(self, other)
    }

    /// The method's own exponents avoid the general power, which would take most of the time of
    /// sizing. `libm` gives the same bits on every platform.
    #[inline]
    fn pow(self, exponent: Self) -> Self {
        match exponent {
            3.0 => self * self * self,
            2.0 => self * self,
            1.5 => self * f64::sqrt(self),
            _ if exponent == 1.0 / 3.0 => libm::cbrt(self),
            _ if exponent == 10.0 / 3.0 => self * self * self * libm::cbrt(self),
            _ => libm::pow(self, exponent),
        }
    }

    fn sin_deg(self) -> Self {
        libm::sin(self.to_radians()).without_residue(1.0)
    }

    fn cos_deg(self) -> Self {
        libm::cos(self.to_radians()).without_residue(1.0)
    }

    fn if_negative(self, then: Self, otherwise: Self) -> Self {
        if self < 0.0 { then } else { otherwise }
    }

    fn without_residue(self, scale: f64) -> Self {
        if scale.is_finite() && f64::abs(self) <= RESIDUE * scale { 0.0 } else { self }
    }
}
