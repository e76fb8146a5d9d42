//! Columns whose meaning is in doubt, and what to type in their place.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Doubt {
    Mounting,
    TotalMass,
    WeightAsForce,
    Blocks,
    StrokeRate,
    SafetyFactor,
    RailLength,
    PartWeight,
    PartCount,
}

impl Doubt {
    pub fn code(self) -> &'static str {
        match self {
            Self::TotalMass | Self::WeightAsForce => "unread-load",
            Self::PartWeight => "part-weight",
            Self::PartCount => "part-count",
            Self::Mounting => "unread-mounting",
            Self::Blocks => "unread-block-count",
            Self::StrokeRate | Self::SafetyFactor | Self::RailLength => "unread-column",
        }
    }

    /// What follows the column's name, and the remedy.
    #[rustfmt::skip]
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Mounting => ("holds a mounting, but is not read",
                "Name it Mounting, or add \"(info)\" to its header"),
            Self::TotalMass => ("is not read, and is more than the masses that are",
                "Type all that the guide carries under Mass, Mass 2 and so on, or add \"(info)\" to this header"),
            Self::WeightAsForce => ("is a weight given as a force, and is not read",
                "Type it in kg (N divided by 9.8) under Mass or Mass 2, or add \"(info)\" to this header"),
            Self::Blocks => ("is not read, and differs from Rails times Blocks per rail, which are 2 when empty",
                "Fill in both, or add \"(info)\" to this header"),
            Self::StrokeRate => ("is not read, since a stroke may be one way or both",
                "Give Cycles per min, where a cycle is out and back, and add \"(info)\" to this header"),
            Self::SafetyFactor => ("is not read",
                "If the axis must reach it, name it Required fs; if not, add \"(info)\" to its header"),
            Self::RailLength => ("is not read",
                "State the length in the Guide, as in HGH20CA L=600, and add \"(info)\" to this header"),
            Self::PartWeight => ("stands in a parts list, so it may be the part's own weight",
                "Give the mass that the guide carries under the header Moving mass"),
            Self::PartCount => ("is read as the number of axes, and multiplies the blocks to buy",
                "If that is right, name it Number of axes; if it counts parts, add \"(info)\" to its header"),
        }
    }
}
