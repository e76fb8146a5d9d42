//! What is worth knowing about a sized axis, and does not change its verdict.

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

impl From<Note> for Remark {
    fn from(note: Note) -> Self {
        let say = |code, reason: String| Self::new(Severity::Note, code, reason);
        let warn = |code, reason: String| Self::new(Severity::Warning, code, reason);
        match note {
            Note::ColumnOverridesCode { field, typed, coded } => {
                let why = format!("{field} {typed} is used, though the part number says {coded}.");
                say("column-overrides-code", why).about(field)
            }
            Note::DefaultLayout { rails, blocks_per_rail } => {
                let rails = rails.map(|n| figures::count(n as usize, "rail", "rails"));
                let blocks = blocks_per_rail
                    .map(|n| figures::count(n as usize, "block per rail", "blocks per rail"));
                let assumed: Vec<_> = rails.into_iter().chain(blocks).collect();
                say(
                    "default-layout",
                    format!("Layout not given: {} assumed.", assumed.join(" and ")),
                )
            }
            Note::InnerSpacingUnused { blocks_per_rail } => {
                let why = format!(
                    "Inner block spacing is not used: it is for 4 blocks per rail, and there are \
                     {blocks_per_rail}."
                );
                warn("inner-spacing-unused", why).about(Field::InnerBlockSpacing)
            }
            Note::NoPosition { field, step, others } => {
                let load = match field {
                    Field::Cg(number, _) => Field::Mass(number).to_string(),
                    Field::ForceAt(number @ 2.., _) => format!("force {number}"),
                    _ => "the force".into(),
                };
                let of_step = step.map(|step| format!(" of step {step}")).unwrap_or_default();
                let more = if others > 0 { format!(" and {others} more") } else { String::new() };
                let why = format!(
                    "No position for {load}{of_step}{more}: taken at the centre of the blocks, \
                     where it loads them least."
                );
                say("no-position", why).about(step.is_none().then_some(field))
            }
            Note::NoInertia => {
                say("no-inertia", "No acceleration given, so inertia is left out.".into())
            }
            Note::RampReplacedBySteps => {
                let why = "The row's acceleration is not used: the Cycle sheet's steps replace it.";
                let remedy = "Enter it in the steps' Acceleration.";
                warn("ramp-replaced-by-cycle", why.into()).with_remedy(remedy)
            }
            Note::MotionDisagrees { used, other } => {
                let [used, other] = [used, other].map(|field| match field {
                    Field::StepTime => "the steps' Time".into(),
                    field => field.to_string(),
                });
                let why = format!(
                    "The motion is stated twice: {used} is harder than {other}, and is used."
                );
                say("motion-disagrees", why)
            }
            Note::SpeedNotReached { speed, peak } => {
                let (speed, peak) = (figure(speed), beside(peak, speed));
                let why = format!(
                    "The stroke is too short to reach {speed} m/s; it peaks at {peak} m/s."
                );
                say("speed-not-reached", why).about(Field::Speed)
            }
            Note::RateOutOfReach { field, mean_m_min, most_m_min } => {
                let (mean, most) = (beside(mean_m_min, most_m_min), figure(most_m_min));
                let why = format!(
                    "The cycle rate takes a mean of {mean} m/min, but this motion reaches only \
                     {most} m/min."
                );
                let remedy = "Check Speed and the acceleration.";
                say("cycle-rate-out-of-reach", why).with_remedy(remedy).about(field)
            }
            Note::StepBeyondStroke { step_mm } => {
                let why = format!(
                    "A step of {} mm is longer than the Stroke, which the guide's length is \
                     checked by.",
                    exact(step_mm)
                );
                say("step-beyond-stroke", why).about(Field::Stroke)
            }
            Note::RotationUnused => {
                say("rotation-unused", "Rotation speed counts for rotary bushings only.".into())
                    .about(Field::RotationSpeed)
            }
            Note::LowFw { fw, least, speed_m_min } => {
                let (fw, least) = (exact(fw), exact(least));
                let when =
                    speed_m_min.map_or("under shock".into(), |v| format!("at {} m/min", figure(v)));
                say("low-fw", format!("fw {fw} is low: the makers give at least {least} {when}."))
                    .about(Field::Fw)
            }
            Note::NoHours { field } => say(
                "no-hours",
                format!("No life in hours: that takes {}.", needed_for_hours(field)),
            ),
            Note::WithinBand { band } => say(
                "fs-within-band",
                format!("f_s is within the band {}, not above it.", band_words(band)),
            ),
            Note::BelowBand { band } => {
                let band = band_words(band);
                let why = format!("f_s meets the Required fs, but is below the table's {band}.");
                say("fs-below-band", why).about(Field::RequiredFs)
            }
            Note::ShortLife { hours, usual } => {
                say("short-life", format!("Life is only {} h.", beside(hours, usual)))
                    .with_remedy("Enter a Required life to have it checked.")
            }
            Note::HeavyLoad { mean_n, half_c_n } => {
                let (mean, half_c) = (figure(mean_n), figure(half_c_n));
                let why = format!(
                    "The mean load, {mean} N, is above half of C on 100 km ({half_c} N), where the \
                     life formula ends."
                );
                say("load-above-half-c", why)
            }
            Note::PreloadShortensLife { symbol, without, estimate } => {
                let ours = if estimate { " (its force is our estimate)" } else { "" };
                let life = life_words(&without);
                let why =
                    format!("Preload {symbol}{ours} is counted; without it the life is {life}.");
                say("preload-shortens-life", why)
            }
            Note::PreloadNotOffered { symbol, offered } => {
                let why = match offered.join(", ").as_str() {
                    "" => format!(
                        "The catalog lists no preload {symbol} for this model; ask its maker."
                    ),
                    offered => format!("This model is not offered in {symbol}, only in {offered}."),
                };
                say("preload-not-offered", why)
            }
            Note::Touching { blocks, fc } => {
                say("blocks-touch", format!("{blocks} blocks touch, so C and C0 count × {fc}."))
                    .about(Field::BlockSpacing)
            }
            Note::ShortStroke { mm, length_mm } => {
                let (mm, least) = (exact(mm), exact(2.0 * length_mm));
                let why = format!(
                    "The {mm} mm stroke is under two block lengths ({least} mm), so the life may \
                     be shorter; ask the maker."
                );
                say("short-stroke", why).about(Field::Stroke)
            }
            Note::SpeedGuideline { m_s, most } => {
                let (speed, most) = (beside(60.0 * m_s, 60.0 * most), figure(60.0 * most));
                let why = format!("{speed} m/min is above the maker's guideline of {most} m/min.");
                say("speed-guideline", why)
            }
            Note::AboveAllowable { load_n, most } => {
                let (load, most) = (beside(load_n, most), exact(most));
                let why = format!(
                    "{load} N is above the allowable load of {most} N, so it may run less smoothly."
                );
                say("above-allowable-load", why)
            }
            Note::UnderSeal { option } => {
                let why = format!(
                    "On a wall or overhead, order this series with the /{option} under seal."
                );
                say("under-seal", why).about(Field::Guide)
            }
            Note::BoltJoint { found, most, is_lift } => {
                let (load, unit) = if is_lift { ("lift", "N") } else { ("roll moment", "N·m") };
                let (found, most) = (beside(found, most), exact(most));
                let why = format!(
                    "Check the bolt joint: a {load} of {found} {unit} is above the {most} {unit} \
                     of 12.9 bolts (× 0.6 for 8.8)."
                );
                say("bolt-joint", why)
            }
            Note::StaticMomentRating { field } => {
                let why =
                    format!("{field} is empty, so the life rests on the static moment rating.");
                say("static-moment-rating", why).about(field)
            }
            Note::AccuracyTooLow { stated, application, listed } => {
                let listed = listed.join(", ");
                let why = format!(
                    "Accuracy {stated} is lower than PMI lists for a {application}: {listed}."
                );
                say("accuracy-too-low", why)
            }
            Note::AccuracyNotOffered { stated, offered } => say(
                "accuracy-not-offered",
                format!("Accuracy {stated} is not among this series' {}.", offered.join(", ")),
            ),
            Note::Unchecked { field, what } => {
                say("check-skipped", format!("Without {field}, {what} not checked.")).about(field)
            }
            Note::NoTemperatureLimit { celsius, needs_ft } => {
                let celsius = figure(celsius);
                let why = format!("{celsius} °C is not checked: this guide's limit is not known.");
                let remedy = "Enter the maker's fT, or the ratings count in full.";
                match needs_ft {
                    true => warn("temperature-unchecked", why).with_remedy(remedy),
                    false => say("temperature-unchecked", why),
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
