//! The kinds of guide, rolling element and load rule, which both an axis and a catalog can state.

use serde::{Deserialize, Serialize};

/// The kind of guide, which decides the life formula and the f_s band.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Family {
    /// A block on a profile rail.
    Rail,
    /// A crossed roller way or unit.
    CrossedRoller,
    /// A ball slide unit.
    BallSlide,
    /// A ball spline.
    BallSpline,
    /// A linear bushing.
    Bushing,
    /// A stroke rotary bushing.
    RotaryBushing,
    /// A flat roller cage.
    FlatCage,
}

/// The rolling element.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Element {
    /// Balls: the life exponent is 3.
    Ball,
    /// Rollers: the life exponent is 10/3.
    Roller,
}

/// How a block's loads combine into one equivalent load.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Rule {
    /// The larger of the radial and the lateral load, plus 0.6 of the smaller.
    Iko,
    /// As `Iko`, for a side-mounted block.
    IkoSide,
    /// The radial plus the lateral load.
    Sum,
    /// The larger plus half of the smaller.
    Half,
    /// Each component is averaged over the cycle before they are added.
    Rexroth,
    /// The resultant across a round shaft.
    Radial,
    /// Pressing loads only.
    Flat,
}
