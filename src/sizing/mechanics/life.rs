//! Mean load and rating life.

use super::family::LifeUnit;
use super::number::Number;
use crate::model::axis::Life;
use crate::model::kinds::Element;

/// Above this many preload forces the preload is lifted off (Rexroth R999000353).
const LIFT_OFF: f64 = 2.8;
/// The balls' pitch circle in a stroke rotary bushing, in bores.
pub(crate) const PITCH_CIRCLE_PER_BORE: f64 = 1.15;

/// A rating life; infinite where nothing wears.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct RatingLife {
    pub amount: f64,
    pub unit: LifeUnit,
    pub hours: Option<f64>,
}

impl RatingLife {
    pub(crate) fn km(&self) -> Option<f64> {
        (self.unit == LifeUnit::Km).then_some(self.amount)
    }

    /// This life in the unit of `required`, and that figure.
    pub(crate) fn against(&self, required: Life) -> Option<(f64, f64)> {
        match required {
            Life::Hours(hours) => Some((self.hours?, hours)),
            Life::Km(km) => Some((self.km()?, km)),
        }
    }

    /// The share of its loads at which it would just meet `required`; infinite if none applies.
    pub(crate) fn reserve(&self, required: Option<Life>, element: Element) -> f64 {
        let both = required.and_then(|required| self.against(required));
        both.map_or(f64::INFINITY, |(life, required)| {
            (life / required).pow(1.0 / exponent(element))
        })
    }

    pub(crate) fn meets(&self, required: Life) -> bool {
        self.against(required).is_some_and(|(life, required)| life >= required)
    }
}

pub(crate) fn exponent(element: Element) -> f64 {
    match element {
        Element::Ball => 3.0,
        Element::Roller => 10.0 / 3.0,
    }
}

/// C for 100 km, on which makers can be compared.
pub(crate) fn rating_for_100_km(c_n: f64, basis_km: f64, element: Element) -> f64 {
    c_n * (basis_km / 100.0).pow(1.0 / exponent(element))
}

/// Σ Fᵉ·d / Σ d of (load, distance) pairs. It ranks cycles as their mean loads do.
#[inline]
pub(crate) fn damage(loads: impl Iterator<Item = (f64, f64)>, e: f64) -> f64 {
    let (mut damage, mut total) = (0.0, 0.0);
    for (load, distance) in loads.filter(|&(_, distance)| distance > 0.0) {
        damage += load.pow(e) * distance;
        total += distance;
    }
    damage / total
}

/// (Σ Fᵉ·d / Σ d)^(1/e) (IKO formula 12).
#[inline]
pub(crate) fn mean(loads: impl Iterator<Item = (f64, f64)>, e: f64) -> f64 {
    damage(loads, e).pow(1.0 / e)
}

/// The load that the raceways feel: fw scales the outside load only (Rexroth R999000353).
#[inline]
pub(crate) fn with_preload<N: Number>(load_n: N, fw: N, preload_n: N) -> N {
    let outside = fw * load_n;
    if preload_n.value() <= 0.0 {
        return outside;
    }
    let lifted = (outside / (N::from(LIFT_OFF) * preload_n)).min(1.0.into());
    outside.max(preload_n * (lifted + 1.0.into()).pow(1.5.into()))
}

/// In the unit of `basis`. `rating_n` is C with fH, fT and fC.
pub(crate) fn life<N: Number>(a1: N, basis: N, rating_n: N, mean_n: N, e: N) -> N {
    a1 * basis * (rating_n / mean_n).pow(e)
}

/// Whether (C/Fm)ᵉ reaches `bases`, without the cost of a fractional power.
pub(crate) fn lasts(rating_over_load: f64, bases: f64, element: Element) -> bool {
    match element {
        Element::Ball => rating_over_load.powi(3) >= bases,
        Element::Roller => rating_over_load.powi(10) >= bases.powi(3),
    }
}

pub(crate) fn hours_of_travel<N: Number>(km: N, mean_speed_m_min: N) -> N {
    N::from(1000.0) * km / (N::from(60.0) * mean_speed_m_min)
}

/// IKO's two formulas for stroke rotary bushings. `travel_mm_min` is stroke × cycles per minute.
pub(crate) fn hours_of_rotation<N: Number>(
    million_revolutions: N,
    pitch_circle_mm: N,
    rpm: N,
    travel_mm_min: N,
) -> N {
    let path = N::from(1e6) * million_revolutions * pitch_circle_mm;
    if rpm.value() > 0.0 {
        let turning = (pitch_circle_mm * rpm).pow(2.0.into());
        let sliding = (N::from(10.0) * travel_mm_min).pow(2.0.into());
        path / (N::from(60.0) * (turning + sliding).sqrt())
    } else {
        path * std::f64::consts::PI.into() / (N::from(600.0) * travel_mm_min)
    }
}
