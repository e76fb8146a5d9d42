//! Why an axis fails, and what would help.

use crate::model::axis::Life;
use crate::model::field::Field;
use crate::model::remark::{Remark, Severity};
use crate::sizing::mechanics::family::LifeUnit;
use crate::text::figures::{beside, exact, figure};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Failure {
    Safety { fs: f64, required: f64 },
    Life { life: f64, required: Life },
    BelowBasis { life: f64, basis: f64, unit: LifeUnit },
    TooHot { celsius: f64, most: f64 },
    TooCold { celsius: f64, least: f64 },
    Speed { m_s: f64, most: f64 },
    Acceleration { m_s2: f64, most: f64, with_preload: Option<f64> },
    Stroke { mm: f64, most: f64 },
    BlocksOverlap { gap_mm: f64, length_mm: f64 },
    RailsOverlap { gap_mm: f64, width_mm: f64 },
    RailTooShort { mm: f64, least: f64 },
    CageNotPressed { lift_n: f64, lateral_n: f64 },
}

/// What would help, short of another guide.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Remedy {
    LowerLoads,
    Shield,
    LowerSpeed,
    LowerAcceleration { or_preload: bool },
    ShortenStroke,
    WidenSpacing,
    LongerRail,
    HoldTableDown,
}

impl Failure {
    pub(crate) fn reason(&self) -> String {
        match *self {
            Self::Safety { fs, required } => {
                format!("f_s {} is below the required {}.", beside(fs, required), exact(required))
            }
            Self::Life { life, required: of @ (Life::Hours(required) | Life::Km(required)) } => {
                let unit = if matches!(of, Life::Hours(_)) { "h" } else { "km" };
                let (life, required) = (beside(life, required), exact(required));
                format!("Life {life} {unit} is below the required {required} {unit}.")
            }
            Self::BelowBasis { life, basis, unit } => {
                let (life, basis, unit) = (beside(life, basis), exact(basis), unit.words());
                format!("Life {life} {unit} is below the {basis} {unit} that C is rated for.")
            }
            Self::TooHot { celsius, most } => {
                format!("{} °C is above the guide's {} °C.", beside(celsius, most), exact(most))
            }
            Self::TooCold { celsius, least } => {
                format!("{} °C is below the guide's {} °C.", beside(celsius, least), exact(least))
            }
            Self::Speed { m_s, most } => {
                format!("{} m/s is above the guide's {} m/s.", beside(m_s, most), exact(most))
            }
            Self::Acceleration { m_s2, most, with_preload } => format!(
                "{} m/s² is above the guide's {} m/s²{}.",
                beside(m_s2, most),
                exact(most),
                with_preload
                    .map(|limit| format!(" without preload ({} m/s² with it)", exact(limit)))
                    .unwrap_or_default()
            ),
            Self::Stroke { mm, most } => {
                format!("A stroke of {} mm is above the guide's {} mm.", exact(mm), exact(most))
            }
            Self::BlocksOverlap { gap_mm, length_mm } => format!(
                "Blocks {} mm long do not fit {} mm apart.",
                exact(length_mm),
                beside(gap_mm, length_mm)
            ),
            Self::RailsOverlap { gap_mm, width_mm } => format!(
                "Blocks {} mm wide do not fit on rails {} mm apart.",
                exact(width_mm),
                beside(gap_mm, width_mm)
            ),
            Self::RailTooShort { mm, least } => format!(
                "The {} mm rail is shorter than stroke + block spacing + block length, {} mm.",
                exact(mm),
                exact(least)
            ),
            Self::CageNotPressed { lift_n, lateral_n } => format!(
                "A flat cage takes pressing loads only, but one is {} with {} N.",
                if lift_n > 0.0 { "lifted" } else { "pushed sideways" },
                figure(if lift_n > 0.0 { lift_n } else { lateral_n })
            ),
        }
    }

    pub(crate) fn remedy(&self) -> Remedy {
        match self {
            Self::Safety { .. } | Self::Life { .. } | Self::BelowBasis { .. } => Remedy::LowerLoads,
            Self::TooHot { .. } | Self::TooCold { .. } => Remedy::Shield,
            Self::Speed { .. } => Remedy::LowerSpeed,
            Self::Acceleration { with_preload, .. } => {
                Remedy::LowerAcceleration { or_preload: with_preload.is_some() }
            }
            Self::Stroke { .. } => Remedy::ShortenStroke,
            Self::BlocksOverlap { .. } | Self::RailsOverlap { .. } => Remedy::WidenSpacing,
            Self::RailTooShort { .. } => Remedy::LongerRail,
            Self::CageNotPressed { .. } => Remedy::HoldTableDown,
        }
    }
}

impl From<Failure> for Remark {
    fn from(failure: Failure) -> Self {
        let (code, field) = match failure {
            Failure::Safety { .. } => ("fs-too-low", None),
            Failure::Life { .. } => ("life-too-short", None),
            Failure::BelowBasis { .. } => ("load-above-rating", None),
            Failure::TooHot { .. } | Failure::TooCold { .. } => {
                ("temperature-limit", Some(Field::Temperature))
            }
            Failure::Speed { .. } => ("speed-limit", None),
            Failure::Acceleration { .. } => ("acceleration-limit", None),
            Failure::Stroke { .. } => ("stroke-limit", Some(Field::Stroke)),
            Failure::BlocksOverlap { .. } => ("blocks-do-not-fit", Some(Field::BlockSpacing)),
            Failure::RailsOverlap { .. } => ("blocks-do-not-fit", Some(Field::RailSpacing)),
            Failure::RailTooShort { .. } => ("rail-too-short", Some(Field::Guide)),
            Failure::CageNotPressed { .. } => ("cage-not-pressed", None),
        };
        Self::new(Severity::Failure, code, failure.reason()).about(field)
    }
}
