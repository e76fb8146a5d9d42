//! What is worth knowing about a sized axis, and does not change its verdict.

use super::refusal::needed_for_hours;
use crate::model::field::Field;
use crate::model::remark::{Remark, Severity};
use crate::sizing::checks::safety::band_words;
use crate::sizing::mechanics::trial::RatingLife;
use crate::text::figures::{self, beside, exact, figure};

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Note {
    ColumnOverridesCode { field: Field, typed: String, coded: String },
    DefaultLayout { rails: Option<u32>, blocks_per_rail: Option<u32> },
    InnerSpacingUnused { blocks_per_rail: u32 },
    NoPosition { field: Field, step: Option<usize>, others: usize },
    NoInertia,
    RampReplacedBySteps,
    MotionDisagrees { used: Field, other: Field },
    SpeedNotReached { speed: f64, peak: f64 },
    RateOutOfReach { field: Field, mean_m_min: f64, most_m_min: f64 },
    RotationUnused,
    StepBeyondStroke { step_mm: f64 },
    LowFw { fw: f64, least: f64, speed_m_min: Option<f64> },
    NoHours { field: Field },
    WithinBand { band: (f64, f64) },
    BelowBand { band: (f64, f64) },
    ShortLife { hours: f64, usual: f64 },
    HeavyLoad { mean_n: f64, half_c_n: f64 },
    PreloadShortensLife { symbol: String, without: RatingLife, estimate: bool },
    PreloadNotOffered { symbol: String, offered: Vec<String> },
    Touching { blocks: usize, fc: f64 },
    ShortStroke { mm: f64, length_mm: f64 },
    SpeedGuideline { m_s: f64, most: f64 },
    AboveAllowable { load_n: f64, most: f64 },
    UnderSeal { option: String },
    BoltJoint { found: f64, most: f64, is_lift: bool },
    StaticMomentRating { field: Field },
    AccuracyTooLow { stated: String, application: String, listed: Vec<String> },
    AccuracyNotOffered { stated: String, offered: Vec<String> },
    Unchecked { field: Field, what: &'static str },
    NoTemperatureLimit { celsius: f64, needs_ft: bool },
}

impl Note {
    fn code_and_field(&self) -> (&'static str, Option<Field>) {
        match *self {
            Self::ColumnOverridesCode { field, .. } => ("column-overrides-code", Some(field)),
            Self::DefaultLayout { .. } => ("default-layout", None),
            Self::InnerSpacingUnused { .. } => {
                ("inner-spacing-unused", Some(Field::InnerBlockSpacing))
            }
            Self::NoPosition { field, step, .. } => {
                ("no-position", step.is_none().then_some(field))
            }
            Self::NoInertia => ("no-inertia", None),
            Self::RampReplacedBySteps => ("ramp-replaced-by-cycle", None),
            Self::MotionDisagrees { .. } => ("motion-disagrees", None),
            Self::SpeedNotReached { .. } => ("speed-not-reached", Some(Field::Speed)),
            Self::RateOutOfReach { field, .. } => ("cycle-rate-out-of-reach", Some(field)),
            Self::StepBeyondStroke { .. } => ("step-beyond-stroke", Some(Field::Stroke)),
            Self::RotationUnused => ("rotation-unused", Some(Field::RotationSpeed)),
            Self::LowFw { .. } => ("low-fw", Some(Field::Fw)),
            Self::NoHours { .. } => ("no-hours", None),
            Self::WithinBand { .. } => ("fs-within-band", None),
            Self::BelowBand { .. } => ("fs-below-band", Some(Field::RequiredFs)),
            Self::ShortLife { .. } => ("short-life", None),
            Self::HeavyLoad { .. } => ("load-above-half-c", None),
            Self::PreloadShortensLife { .. } => ("preload-shortens-life", None),
            Self::PreloadNotOffered { .. } => ("preload-not-offered", None),
            Self::Touching { .. } => ("blocks-touch", Some(Field::BlockSpacing)),
            Self::ShortStroke { .. } => ("short-stroke", Some(Field::Stroke)),
            Self::SpeedGuideline { .. } => ("speed-guideline", None),
            Self::AboveAllowable { .. } => ("above-allowable-load", None),
            Self::UnderSeal { .. } => ("under-seal", Some(Field::Guide)),
            Self::BoltJoint { .. } => ("bolt-joint", None),
            Self::StaticMomentRating { field } => ("static-moment-rating", Some(field)),
            Self::AccuracyTooLow { .. } => ("accuracy-too-low", None),
            Self::AccuracyNotOffered { .. } => ("accuracy-not-offered", None),
            Self::Unchecked { field, .. } => ("check-skipped", Some(field)),
            Self::NoTemperatureLimit { .. } => ("temperature-unchecked", Some(Field::Temperature)),
        }
    }

    /// Something typed was not used, so the verdict may be too kind.
    fn is_warning(&self) -> bool {
        matches!(
            self,
            Self::InnerSpacingUnused { .. }
                | Self::RampReplacedBySteps
                | Self::NoTemperatureLimit { needs_ft: true, .. }
        )
    }

    fn text(&self) -> String {
        match self {
            Self::ColumnOverridesCode { field, typed, coded } => {
                format!("{field} {typed} is used, though the part number says {coded}.")
            }
            Self::DefaultLayout { rails, blocks_per_rail } => {
                let rails = rails.map(|n| figures::count(n as usize, "rail", "rails"));
                let blocks = blocks_per_rail
                    .map(|n| figures::count(n as usize, "block per rail", "blocks per rail"));
                let assumed: Vec<_> = rails.into_iter().chain(blocks).collect();
                format!("Layout not given: {} assumed.", assumed.join(" and "))
            }
            Self::InnerSpacingUnused { blocks_per_rail } => format!(
                "Inner block spacing is not used: it is for 4 blocks per rail, and there are \
                 {blocks_per_rail}."
            ),
            Self::NoPosition { field, step, others } => format!(
                "No position for {}{}{}: taken at the centre of the blocks, where it loads them \
                 least.",
                match *field {
                    Field::Cg(number, _) => Field::Mass(number).to_string(),
                    Field::ForceAt(number @ 2.., _) => format!("force {number}"),
                    _ => "the force".into(),
                },
                step.map(|step| format!(" of step {step}")).unwrap_or_default(),
                if *others > 0 { format!(" and {others} more") } else { String::new() },
            ),
            Self::NoInertia => "No acceleration given, so inertia is left out.".into(),
            Self::RampReplacedBySteps => {
                "The row's acceleration is not used: the Cycle sheet's steps replace it. Enter \
                 it in the steps' Acceleration."
                    .into()
            }
            Self::MotionDisagrees { used, other } => {
                let name = |field: &Field| match field {
                    Field::StepTime => "the steps' Time".into(),
                    field => field.to_string(),
                };
                let (used, other) = (name(used), name(other));
                format!("The motion is stated twice: {used} is harder than {other}, and is used.")
            }
            Self::SpeedNotReached { speed, peak } => format!(
                "The stroke is too short to reach {} m/s; it peaks at {} m/s.",
                figure(*speed),
                beside(*peak, *speed)
            ),
            Self::RateOutOfReach { mean_m_min, most_m_min, .. } => format!(
                "The cycle rate takes a mean of {} m/min, but this motion reaches only {} m/min. \
                 Check Speed and the acceleration.",
                beside(*mean_m_min, *most_m_min),
                figure(*most_m_min)
            ),
            Self::StepBeyondStroke { step_mm } => format!(
                "A step of {} mm is longer than the Stroke, which the guide's length is checked by.",
                exact(*step_mm)
            ),
            Self::RotationUnused => "Rotation speed counts for rotary bushings only.".into(),
            Self::LowFw { fw, least, speed_m_min } => format!(
                "fw {} is low: the makers give at least {} {}.",
                exact(*fw),
                exact(*least),
                speed_m_min.map_or("under shock".into(), |v| format!("at {} m/min", figure(v)))
            ),
            Self::NoHours { field } => {
                format!("No life in hours: that takes {}.", needed_for_hours(*field))
            }
            Self::WithinBand { band } => {
                format!("f_s is within the band {}, not above it.", band_words(*band))
            }
            Self::BelowBand { band } => {
                format!(
                    "f_s meets the Required fs, but is below the table's {}.",
                    band_words(*band)
                )
            }
            Self::ShortLife { hours, usual } => format!(
                "Life is only {} h. Enter a Required life to have it checked.",
                beside(*hours, *usual)
            ),
            Self::HeavyLoad { mean_n, half_c_n } => format!(
                "The mean load, {} N, is above half of C on 100 km ({} N), where the life formula \
                 ends.",
                figure(*mean_n),
                figure(*half_c_n)
            ),
            Self::PreloadShortensLife { symbol, without, estimate } => format!(
                "Preload {symbol}{} is counted; without it the life is {}.",
                if *estimate { " (its force is our estimate)" } else { "" },
                life_words(without)
            ),
            Self::PreloadNotOffered { symbol, offered } if offered.is_empty() => {
                format!("The catalog lists no preload {symbol} for this model; ask its maker.")
            }
            Self::PreloadNotOffered { symbol, offered } => {
                format!("This model is not offered in {symbol}, only in {}.", offered.join(", "))
            }
            Self::Touching { blocks, fc } => {
                format!("{blocks} blocks touch, so C and C0 count × {fc}.")
            }
            Self::ShortStroke { mm, length_mm } => format!(
                "The {} mm stroke is under two block lengths ({} mm), so the life may be shorter; \
                 ask the maker.",
                exact(*mm),
                exact(2.0 * length_mm)
            ),
            Self::SpeedGuideline { m_s, most } => format!(
                "{} m/min is above the maker's guideline of {} m/min.",
                beside(60.0 * m_s, 60.0 * most),
                figure(60.0 * most)
            ),
            Self::AboveAllowable { load_n, most } => format!(
                "{} N is above the allowable load of {} N, so it may run less smoothly.",
                beside(*load_n, *most),
                exact(*most)
            ),
            Self::UnderSeal { option } => {
                format!("On a wall or overhead, order this series with the /{option} under seal.")
            }
            Self::BoltJoint { found, most, is_lift } => {
                let (load, unit) = if *is_lift { ("lift", "N") } else { ("roll moment", "N·m") };
                format!(
                    "Check the bolt joint: a {load} of {} {unit} is above the {} {unit} of 12.9 \
                     bolts (× 0.6 for 8.8).",
                    beside(*found, *most),
                    exact(*most)
                )
            }
            Self::StaticMomentRating { field } => {
                format!("{field} is empty, so the life rests on the static moment rating.")
            }
            Self::AccuracyTooLow { stated, application, listed } => format!(
                "Accuracy {stated} is lower than PMI lists for a {application}: {}.",
                listed.join(", ")
            ),
            Self::AccuracyNotOffered { stated, offered } => {
                format!("Accuracy {stated} is not among this series' {}.", offered.join(", "))
            }
            Self::Unchecked { field, what } => format!("Without {field}, {what} not checked."),
            Self::NoTemperatureLimit { celsius, needs_ft } => format!(
                "{} °C is not checked: this guide's limit is not known.{}",
                figure(*celsius),
                if *needs_ft { " Enter the maker's fT, or the ratings count in full." } else { "" }
            ),
        }
    }
}

/// In hours where they are known.
pub(crate) fn life_words(life: &RatingLife) -> String {
    let (amount, unit) = life.hours.map_or((life.amount, life.unit.words()), |hours| (hours, "h"));
    [&figures::life(amount), " ", unit].concat()
}

impl From<Note> for Remark {
    fn from(note: Note) -> Self {
        let (code, field) = note.code_and_field();
        let severity = if note.is_warning() { Severity::Warning } else { Severity::Note };
        Self::new(severity, code, note.text()).about(field)
    }
}
