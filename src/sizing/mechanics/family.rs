//! All that differs between guide families, beside the data in the catalog.

use crate::catalog::Model;
use crate::model::axis::Condition;
use crate::model::kinds::{Element, Family};
use crate::text::figures::exact;

/// What a life is counted in.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum LifeUnit {
    Km,
    MillionRevolutions,
}

pub(crate) struct Method {
    /// IKO's table of static safety factors.
    pub table: &'static str,
    /// (bottom, top) for normal operation, high performance and shock.
    bands: [(f64, f64); 3],
    pub life_unit: LifeUnit,
    /// The rolling elements circulate, so a short stroke leaves some of them dry.
    pub circulates: bool,
}

const BALL: [(f64, f64); 3] = [(1.0, 3.0), (2.0, 4.0), (3.0, 5.0)];
const ROLLER: [(f64, f64); 3] = [(2.5, 3.0), (3.0, 5.0), (4.0, 6.0)];
const SPLINE: [(f64, f64); 3] = [(3.0, 5.0), (4.0, 6.0), (5.0, 7.0)];
const BUSHING: [(f64, f64); 3] = [(1.5, 1.5), (2.0, 2.0), (2.5, 2.5)];

impl Method {
    pub(crate) fn of(model: &Model) -> Self {
        use LifeUnit::{Km, MillionRevolutions};
        let (table, bands, life_unit, circulates) = match (model.family, model.element) {
            (Family::Rail, Element::Ball) => ("2.1", BALL, Km, true),
            (Family::Rail, Element::Roller) => ("2.2", ROLLER, Km, true),
            (Family::BallSlide, _) => ("4", BALL, Km, false),
            (Family::CrossedRoller | Family::FlatCage, _) => ("4", ROLLER, Km, false),
            (Family::BallSpline, _) => ("4", SPLINE, Km, true),
            (Family::Bushing, _) => ("4", BUSHING, Km, true),
            (Family::RotaryBushing, _) => ("4", BUSHING, MillionRevolutions, false),
        };
        Self { table, bands, life_unit, circulates }
    }

    pub(crate) fn band(&self, condition: Condition) -> (f64, f64) {
        let [normal, high_performance, shock] = self.bands;
        match condition {
            Condition::Normal => normal,
            Condition::HighPerformance => high_performance,
            Condition::Shock => shock,
        }
    }
}

impl LifeUnit {
    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::Km => "km",
            Self::MillionRevolutions => "million revolutions",
        }
    }
}

pub(crate) fn band_words((bottom, top): (f64, f64)) -> String {
    if bottom == top { exact(top) } else { [&exact(bottom), "–", &exact(top)].concat() }
}
