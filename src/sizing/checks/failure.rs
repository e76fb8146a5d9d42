//! Why an axis fails, and what would help.

use smallvec::SmallVec;

use crate::model::axis::Life;
use crate::model::field::Field;
use crate::model::remark::{Remark, Severity};
use crate::sizing::diagnostics::codes;
use crate::sizing::mechanics::family::LifeUnit;
use crate::text::figures::{beside, exact, figure};

/// Only a guide that we choose or recommend can fail on `MeanLoad` or `LoadRatio`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Failure {
    Safety { fs: f64, required: f64 },
    Life { life: f64, required: Life },
    BelowBasis { life: f64, basis: f64, unit: LifeUnit },
    MeanLoad { mean_n: f64, most: f64 },
    LoadRatio { ratio: f64, least: f64 },
    Deflection { um: f64, most: f64, estimate_share: Option<f64> },
    Clearance,
    TooHot { celsius: f64, most: f64 },
    TooCold { celsius: f64, least: f64 },
    Speed { m_s: f64, most: f64 },
    Acceleration { m_s2: f64, most: f64, with_preload: Option<f64> },
    Stroke { mm: f64, most: f64, with_overtravel: bool },
    BlocksOverlap { gap_mm: f64, length_mm: f64 },
    RailsOverlap { gap_mm: f64, width_mm: f64 },
    RailTooShort { mm: f64, least: f64, with_overtravel: bool },
    CageNotPressed { lift_n: f64, lateral_n: f64 },
}

pub(crate) type Failures = SmallVec<[Failure; 2]>;

/// What would help in general, short of another guide.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Measure {
    LowerLoads,
    Preload,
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
            Self::MeanLoad { mean_n, most } => {
                let (mean, most) = (figure(mean_n), figure(most));
                format!("The mean load, {mean} N, is above half of C on 100 km ({most} N).")
            }
            Self::LoadRatio { ratio, least } => format!(
                "C on 100 km is {} times the peak block load, and a machine tool needs {}.",
                beside(ratio, least),
                exact(least)
            ),
            Self::Deflection { um, most, estimate_share } => {
                let how = match estimate_share {
                    None => String::new(),
                    Some(1.0) => " (an estimate)".into(),
                    Some(share) => format!(" (at {} of the estimated stiffness)", figure(share)),
                };
                let (um, most) = (beside(um, most), exact(most));
                format!("The guides alone deflect {um} µm{how}, above the allowed {most} µm.")
            }
            Self::Clearance => "A block with clearance cannot hold a Max deflection.".into(),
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
            Self::Stroke { mm, most, with_overtravel } => {
                let (mm, most) = (exact(mm), exact(most));
                let with = if with_overtravel { " with its overtravel" } else { "" };
                format!("A stroke of {mm} mm{with} is above the guide's {most} mm.")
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
            Self::RailTooShort { mm, least, with_overtravel } => format!(
                "The {} mm rail is shorter than stroke{} + block spacing + block length, {} mm.",
                exact(mm),
                if with_overtravel { " + 2 × overtravel" } else { "" },
                exact(least)
            ),
            Self::CageNotPressed { lift_n, lateral_n } => format!(
                "A flat cage takes pressing loads only, but one is {} with {} N.",
                if lift_n > 0.0 { "lifted" } else { "pushed sideways" },
                figure(if lift_n > 0.0 { lift_n } else { lateral_n })
            ),
        }
    }

    /// Whether a firmer class might remove it.
    pub(crate) fn yields_to_preload(&self) -> bool {
        matches!(
            self,
            Self::Deflection { .. }
                | Self::Clearance
                | Self::Acceleration { with_preload: Some(_), .. }
        )
    }

    pub(crate) fn measure(&self) -> Measure {
        match self {
            Self::Safety { .. }
            | Self::Life { .. }
            | Self::BelowBasis { .. }
            | Self::MeanLoad { .. }
            | Self::LoadRatio { .. }
            | Self::Deflection { .. } => Measure::LowerLoads,
            Self::Clearance => Measure::Preload,
            Self::TooHot { .. } | Self::TooCold { .. } => Measure::Shield,
            Self::Speed { .. } => Measure::LowerSpeed,
            Self::Acceleration { with_preload, .. } => {
                Measure::LowerAcceleration { or_preload: with_preload.is_some() }
            }
            Self::Stroke { .. } => Measure::ShortenStroke,
            Self::BlocksOverlap { .. } | Self::RailsOverlap { .. } => Measure::WidenSpacing,
            Self::RailTooShort { .. } => Measure::LongerRail,
            Self::CageNotPressed { .. } => Measure::HoldTableDown,
        }
    }
}

impl From<Failure> for Remark {
    fn from(failure: Failure) -> Self {
        let (code, field) = match failure {
            Failure::Safety { .. } => (codes::FS_TOO_LOW, None),
            Failure::Life { .. } => (codes::LIFE_TOO_SHORT, None),
            Failure::BelowBasis { .. } => (codes::LOAD_ABOVE_RATING, None),
            Failure::TooHot { .. } | Failure::TooCold { .. } => {
                (codes::TEMPERATURE_LIMIT, Some(Field::Temperature))
            }
            Failure::MeanLoad { .. } | Failure::LoadRatio { .. } => (codes::NOTHING_PASSES, None),
            Failure::Deflection { .. } | Failure::Clearance => {
                (codes::DEFLECTION_TOO_LARGE, Some(Field::MaxDeflection))
            }
            Failure::Speed { .. } => (codes::SPEED_LIMIT, None),
            Failure::Acceleration { .. } => (codes::ACCELERATION_LIMIT, None),
            Failure::Stroke { .. } => (codes::STROKE_LIMIT, Some(Field::Stroke)),
            Failure::BlocksOverlap { .. } => (codes::BLOCKS_DO_NOT_FIT, Some(Field::BlockSpacing)),
            Failure::RailsOverlap { .. } => (codes::BLOCKS_DO_NOT_FIT, Some(Field::RailSpacing)),
            Failure::RailTooShort { .. } => (codes::RAIL_TOO_SHORT, Some(Field::Guide)),
            Failure::CageNotPressed { .. } => (codes::CAGE_NOT_PRESSED, None),
        };
        Self::new(Severity::Failure, code, failure.reason()).about(field)
    }
}
