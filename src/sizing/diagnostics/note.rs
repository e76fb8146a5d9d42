//! What is worth knowing about a sized axis, and does not change its verdict.

use super::codes;
use super::refusal::needed_for_hours;
use crate::model::field::Field;
use crate::model::remark::{Remark, Severity};
use crate::sizing::mechanics::family::band_words;
use crate::sizing::mechanics::life::RatingLife;
use crate::text::figures::{self, beside, exact, figure};

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Note {
    ColumnOverridesCode { field: Field, typed: String, coded: String },
    DefaultLayout { rails: Option<u32>, blocks_per_rail: Option<u32> },
    InnerSpacingUnused { blocks_per_rail: u32 },
    NoInertia,
    RampReplacedBySteps,
    MotionDisagrees { used: Field, other: Field },
    SpeedNotReached { speed: f64, peak: f64 },
    RateOutOfReach { field: Field, mean_m_min: f64, most_m_min: f64 },
    RotationUnused,
    StepBeyondStroke { step_mm: f64 },
    LowFw { fw: f64, least: f64, speed_m_min: Option<f64> },
    NoHours { field: Field },
    BelowBand { band: (f64, f64) },
    PreloadShortensLife { symbol: String, without: RatingLife, estimate: bool },
    Touching { blocks: usize, fc: f64 },
    ShortStroke { mm: f64, length_mm: f64 },
    SpeedGuideline { m_s: f64, most: f64 },
    AboveAllowable { load_n: f64, most: f64 },
    UnderSeal { option: String },
    BoltJoint { found: f64, most: f64, is_lift: bool },
    StaticMomentRating { field: Field },
    AccuracyTooLow { stated: String, application: String, listed: Vec<String> },
    UnknownApplication { found: String },
    PreloadTooLight { stated: String, wanted: String, purpose: &'static str },
    PreloadHeldBack { wanted: String, purpose: &'static str, life: RatingLife },
    Deflection { um: f64, n_um: f64, is_estimate: bool, suggested: Option<String> },
    MomentFactor { per_mm: f64 },
    Unchecked { field: Field, what: &'static str },
    NoTemperatureLimit { celsius: f64, needs_ft: bool },
}

impl From<Note> for Remark {
    fn from(note: Note) -> Self {
        let say = |code, reason: String| Self::new(Severity::Note, code, reason);
        let warn = |code, reason: String| Self::new(Severity::Warning, code, reason);
        match note {
            Note::ColumnOverridesCode { field, typed, coded } => {
                let why = format!("{field} {typed} is used, though the part number says {coded}.");
                say(codes::COLUMN_OVERRIDES_CODE, why).about(field)
            }
            Note::DefaultLayout { rails, blocks_per_rail } => {
                let rails = rails.map(|n| figures::count(n as usize, "rail", "rails"));
                let blocks = blocks_per_rail
                    .map(|n| figures::count(n as usize, "block per rail", "blocks per rail"));
                let assumed: Vec<_> = rails.into_iter().chain(blocks).collect();
                say(
                    codes::DEFAULT_LAYOUT,
                    format!("Layout not given: {} assumed.", assumed.join(" and ")),
                )
            }
            Note::InnerSpacingUnused { blocks_per_rail } => {
                let why = format!(
                    "Inner block spacing is not used: it is for 4 blocks per rail, and there are \
                     {blocks_per_rail}."
                );
                warn(codes::INNER_SPACING_UNUSED, why).about(Field::InnerBlockSpacing)
            }
            Note::NoInertia => {
                say(codes::NO_INERTIA, "No acceleration given, so inertia is left out.".into())
            }
            Note::RampReplacedBySteps => {
                let why = "The row's acceleration is not used: the Cycle sheet's steps replace it.";
                let remedy = "Enter it in the steps' Acceleration.";
                warn(codes::RAMP_REPLACED_BY_CYCLE, why.into()).with_remedy(remedy)
            }
            Note::MotionDisagrees { used, other } => {
                let [used, other] = [used, other].map(|field| match field {
                    Field::StepTime => "the steps' Time".into(),
                    field => field.to_string(),
                });
                let why = format!(
                    "The motion is stated twice: {used} is harder than {other}, and is used."
                );
                say(codes::MOTION_DISAGREES, why)
            }
            Note::SpeedNotReached { speed, peak } => {
                let (speed, peak) = (figure(speed), beside(peak, speed));
                let why = format!(
                    "The stroke is too short to reach {speed} m/s; it peaks at {peak} m/s."
                );
                say(codes::SPEED_NOT_REACHED, why).about(Field::Speed)
            }
            Note::RateOutOfReach { field, mean_m_min, most_m_min } => {
                let (mean, most) = (beside(mean_m_min, most_m_min), figure(most_m_min));
                let why = format!(
                    "The cycle rate takes a mean of {mean} m/min, but this motion reaches only \
                     {most} m/min."
                );
                let remedy = "Check Speed and the acceleration.";
                say(codes::CYCLE_RATE_OUT_OF_REACH, why).with_remedy(remedy).about(field)
            }
            Note::StepBeyondStroke { step_mm } => {
                let why = format!(
                    "A step of {} mm is longer than the Stroke, which the guide's length is \
                     checked by.",
                    exact(step_mm)
                );
                say(codes::STEP_BEYOND_STROKE, why).about(Field::Stroke)
            }
            Note::RotationUnused => say(
                codes::ROTATION_UNUSED,
                "Rotation speed counts for rotary bushings only.".into(),
            )
            .about(Field::RotationSpeed),
            Note::LowFw { fw, least, speed_m_min } => {
                let (fw, least) = (exact(fw), exact(least));
                let when =
                    speed_m_min.map_or("under shock".into(), |v| format!("at {} m/min", figure(v)));
                say(
                    codes::LOW_FW,
                    format!("fw {fw} is low: the makers give at least {least} {when}."),
                )
                .about(Field::Fw)
            }
            Note::NoHours { field } => say(
                codes::NO_HOURS,
                format!("No life in hours: that takes {}.", needed_for_hours(field)),
            ),
            Note::BelowBand { band } => {
                let band = band_words(band);
                let why = format!("f_s meets the Required fs, but is below the table's {band}.");
                say(codes::FS_BELOW_BAND, why).about(Field::RequiredFs)
            }
            Note::PreloadShortensLife { symbol, without, estimate } => {
                let ours = if estimate { " (its force is our estimate)" } else { "" };
                let life = life_words(&without);
                let why =
                    format!("Preload {symbol}{ours} is counted; without it the life is {life}.");
                say(codes::PRELOAD_SHORTENS_LIFE, why)
            }
            Note::Touching { blocks, fc } => say(
                codes::BLOCKS_TOUCH,
                format!("{blocks} blocks touch, so C and C0 count × {fc}."),
            )
            .about(Field::BlockSpacing),
            Note::ShortStroke { mm, length_mm } => {
                let (mm, least) = (exact(mm), exact(2.0 * length_mm));
                let why = format!(
                    "The {mm} mm stroke is under two block lengths ({least} mm), so the life may \
                     be shorter; ask the maker."
                );
                say(codes::SHORT_STROKE, why).about(Field::Stroke)
            }
            Note::SpeedGuideline { m_s, most } => {
                let (speed, most) = (beside(60.0 * m_s, 60.0 * most), figure(60.0 * most));
                let why = format!("{speed} m/min is above the maker's guideline of {most} m/min.");
                say(codes::SPEED_GUIDELINE, why)
            }
            Note::AboveAllowable { load_n, most } => {
                let (load, most) = (beside(load_n, most), exact(most));
                let why = format!(
                    "{load} N is above the allowable load of {most} N, so it may run less smoothly."
                );
                say(codes::ABOVE_ALLOWABLE_LOAD, why)
            }
            Note::UnderSeal { option } => {
                let why = format!(
                    "On a wall or overhead, order this series with the /{option} under seal."
                );
                say(codes::UNDER_SEAL, why).about(Field::Guide)
            }
            Note::BoltJoint { found, most, is_lift } => {
                let (load, unit) = if is_lift { ("lift", "N") } else { ("roll moment", "N·m") };
                let (found, most) = (beside(found, most), exact(most));
                let why = format!(
                    "Check the bolt joint: a {load} of {found} {unit} is above the {most} {unit} \
                     of 12.9 bolts (× 0.6 for 8.8)."
                );
                say(codes::BOLT_JOINT, why)
            }
            Note::StaticMomentRating { field } => {
                let why =
                    format!("{field} is empty, so the life rests on the static moment rating.");
                say(codes::STATIC_MOMENT_RATING, why).about(field)
            }
            Note::AccuracyTooLow { stated, application, listed } => {
                let listed = listed.join(", ");
                let why = format!(
                    "Accuracy {stated} is lower than PMI lists for a {application}: {listed}."
                );
                say(codes::ACCURACY_TOO_LOW, why)
            }
            Note::UnknownApplication { found } => {
                let why = format!(
                    "Application \"{found}\" is not known, so the rules for general machines are used."
                );
                let remedy = "Enter machine tool or precision machine if it is one.";
                say(codes::UNKNOWN_APPLICATION, why).with_remedy(remedy).about(Field::Application)
            }
            Note::PreloadTooLight { stated, wanted, purpose } => {
                let why = format!(
                    "Preload {stated} is lighter than the {wanted} that {purpose} calls for."
                );
                say(codes::PRELOAD_TOO_LIGHT, why)
            }
            Note::PreloadHeldBack { wanted, purpose, life } => {
                let life = life_words(&life);
                let why = format!(
                    "Preload {wanted}, which {purpose} calls for, would leave a life of only {life}."
                );
                say(codes::PRELOAD_HELD_BACK, why)
            }
            Note::Deflection { um, n_um, is_estimate, suggested } => {
                let (um, k) = (figure(um), figure(n_um));
                let source = if is_estimate { "an estimated" } else { "the typed" };
                let class = suggested.map(|symbol| format!(" in the suggested class {symbol}"));
                let why = format!(
                    "The guides alone deflect {um} µm, at {source} {k} N/µm per block{}. Table, \
                     bed and screw add to that.",
                    class.unwrap_or_default()
                );
                say(codes::DEFLECTION, why)
            }
            Note::MomentFactor { per_mm } => {
                let k = exact(per_mm);
                let why = format!(
                    "A moment on a bushing counts as a force, by its maker's factor of {k} per mm."
                );
                say(codes::MOMENT_FACTOR, why)
            }
            Note::Unchecked { field, what } => {
                say(codes::CHECK_SKIPPED, format!("Without {field}, {what} not checked."))
                    .about(field)
            }
            Note::NoTemperatureLimit { celsius, needs_ft } => {
                let celsius = figure(celsius);
                let why = format!("{celsius} °C is not checked: this guide's limit is not known.");
                let remedy = "Enter the maker's fT, or the ratings count in full.";
                match needs_ft {
                    true => warn(codes::TEMPERATURE_UNCHECKED, why).with_remedy(remedy),
                    false => say(codes::TEMPERATURE_UNCHECKED, why),
                }
                .about(Field::Temperature)
            }
        }
    }
}

/// In hours where they are known.
pub(crate) fn life_words(life: &RatingLife) -> String {
    let (amount, unit) = life.hours.map_or((life.amount, life.unit.words()), |hours| (hours, "h"));
    [&figures::life(amount), " ", unit].concat()
}
