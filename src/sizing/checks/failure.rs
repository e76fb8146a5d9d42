//! Why an axis fails, and what would help.

use smallvec::SmallVec;

use crate::catalog::{Level, Model, OrderCode, PreloadClass};
use crate::model::axis::Life;
use crate::model::field::Field;
use crate::model::kinds::Rule;
use crate::model::remark::{Remark, Severity};
use crate::sizing::mechanics::family::LifeUnit;
use crate::sizing::mechanics::loaded::Loaded;
use crate::sizing::mechanics::trial::{RatingLife, Trial};
use crate::text::figures::{beside, exact, figure};

/// A figure that was converted or derived must not fail a limit that it meets exactly.
const SLACK: f64 = 1e-9;

pub(crate) const LOWER_THE_LOADS: &str = "Lower the loads, or spread or add blocks.";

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

pub(crate) type Failures = SmallVec<[Failure; 2]>;

pub(crate) fn is_preloaded(class: Option<&PreloadClass>) -> bool {
    class.is_some_and(|class| class.level > Level::None)
}

/// The limits that a model breaks whatever its loads and preload.
pub(crate) fn of_fit(loaded: &Loaded, model: &Model, code: &OrderCode) -> Failures {
    let (axis, rules, layout) = (loaded.axis, &model.rules, &loaded.layout);
    let over = |value: Option<f64>, most: Option<f64>| {
        value.zip(most).filter(|(value, most)| *value > most + SLACK)
    };
    let option = rules.temperature_option.as_ref();
    let by_option = option.filter(|(name, _)| code.options.contains(name)).map(|(_, most)| *most);
    let hottest = [rules.max_temperature_c, by_option].into_iter().flatten().reduce(f64::min);
    let shortest_rail = code.rail_mm.map(|_| loaded.shortest_rail_mm(model.length_mm));
    let (lift_n, lateral_n) = (loaded.carried.lift_n, loaded.carried.lateral_n);

    let fastest_m_s =
        loaded.duty.top_speed_m_s.into_iter().chain(loaded.duty.peak_m_s).reduce(f64::max);

    let mut failures = Failures::new();
    if let Some((length_mm, gap_mm)) = over(model.length_mm, layout.closest_blocks_mm()) {
        failures.push(Failure::BlocksOverlap { gap_mm, length_mm });
    }
    if let Some((width_mm, gap_mm)) = over(model.width_mm, layout.closest_rails_mm()) {
        failures.push(Failure::RailsOverlap { gap_mm, width_mm });
    }
    if let Some((celsius, most)) = over(axis.temperature_c, hottest) {
        failures.push(Failure::TooHot { celsius, most });
    }
    if let Some((least, celsius)) = over(rules.min_temperature_c, axis.temperature_c) {
        failures.push(Failure::TooCold { celsius, least });
    }
    if let Some((m_s, most)) = over(fastest_m_s, rules.max_speed_m_s) {
        failures.push(Failure::Speed { m_s, most });
    }
    if let Some((mm, most)) = over(axis.motion.stroke_mm, model.max_stroke_mm) {
        failures.push(Failure::Stroke { mm, most });
    }
    if let Some((least, mm)) = over(shortest_rail, code.rail_mm) {
        failures.push(Failure::RailTooShort { mm, least });
    }
    if model.rule == Rule::Flat && lift_n.max(lateral_n) > 0.0 {
        failures.push(Failure::CageNotPressed { lift_n, lateral_n });
    }
    failures
}

/// What a trial with this class and life falls short of.
pub(crate) fn of_load(
    trial: &Trial,
    class: Option<&PreloadClass>,
    life: &RatingLife,
    (required_fs, required_life): (f64, Option<Life>),
) -> Failures {
    let mut failures = Failures::new();
    let (_, fs) = trial.fs();
    if fs.is_nan() || fs < required_fs {
        failures.push(Failure::Safety { fs, required: required_fs });
    }
    if let Some(required) = required_life.filter(|&required| !life.meets(required)) {
        let life = life.against(required).map_or(0.0, |(life, _)| life);
        failures.push(Failure::Life { life, required });
    }
    let basis = trial.basis();
    if trial.loaded.required_life.is_none() && (life.amount.is_nan() || life.amount < basis) {
        failures.push(Failure::BelowBasis { life: life.amount, basis, unit: life.unit });
    }
    if let Some(limit) = trial.model.rules.max_acceleration_m_s2 {
        let m_s2 = trial.loaded.duty.peak_m_s2;
        let most = if is_preloaded(class) { limit.preloaded } else { limit.clearance };
        if m_s2 > most + SLACK {
            let with_preload = Some(limit.preloaded).filter(|&limit| m_s2 <= limit);
            failures.push(Failure::Acceleration { m_s2, most, with_preload });
        }
    }
    failures
}

impl Failure {
    fn code_and_field(&self) -> (&'static str, Option<Field>) {
        match self {
            Self::Safety { .. } => ("fs-too-low", None),
            Self::Life { .. } => ("life-too-short", None),
            Self::BelowBasis { .. } => ("load-above-rating", None),
            Self::TooHot { .. } | Self::TooCold { .. } => {
                ("temperature-limit", Some(Field::Temperature))
            }
            Self::Speed { .. } => ("speed-limit", None),
            Self::Acceleration { .. } => ("acceleration-limit", None),
            Self::Stroke { .. } => ("stroke-limit", Some(Field::Stroke)),
            Self::BlocksOverlap { .. } => ("blocks-do-not-fit", Some(Field::BlockSpacing)),
            Self::RailsOverlap { .. } => ("blocks-do-not-fit", Some(Field::RailSpacing)),
            Self::RailTooShort { .. } => ("rail-too-short", Some(Field::Guide)),
            Self::CageNotPressed { .. } => ("cage-not-pressed", None),
        }
    }

    pub(crate) fn text(&self) -> String {
        match *self {
            Self::Safety { fs, required } => {
                format!("f_s {} is below the required {}.", beside(fs, required), exact(required))
            }
            Self::Life { life, required } => {
                let (required, unit) = match required {
                    Life::Hours(hours) => (hours, "h"),
                    Life::Km(km) => (km, "km"),
                };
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

    /// What would help, short of another guide.
    pub(crate) fn remedy(&self) -> &'static str {
        match self {
            Self::Safety { .. } | Self::Life { .. } | Self::BelowBasis { .. } => LOWER_THE_LOADS,
            Self::TooHot { .. } | Self::TooCold { .. } => {
                "Shield the guide, or ask its maker for a version for this temperature."
            }
            Self::Speed { .. } => "Lower the speed.",
            Self::Acceleration { with_preload: Some(_), .. } => {
                "Use a preloaded block, or lower the acceleration."
            }
            Self::Acceleration { .. } => "Lower the acceleration.",
            Self::Stroke { .. } => "Shorten the stroke.",
            Self::BlocksOverlap { .. } | Self::RailsOverlap { .. } => "Widen the spacing.",
            Self::RailTooShort { .. } => "Order a longer rail.",
            Self::CageNotPressed { .. } => "Hold the table down and guide it sideways.",
        }
    }
}

impl From<Failure> for Remark {
    fn from(failure: Failure) -> Self {
        let (code, field) = failure.code_and_field();
        Self::new(Severity::Failure, code, failure.text()).about(field)
    }
}
