//! Why an axis cannot be sized, and what to do about it.

use super::machine_codes::{NO_OPERATING_HOURS, OTHER_AXIS_ERROR, TOO_MANY_CHOICES};
use crate::model::field::{Field, Xyz};
use crate::model::remark::{Remark, Severity};
use crate::text::figures::{exact, figure};

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Refusal {
    OutOfRange { field: Field, found: f64, expected: &'static str },
    CountOutOfRange { field: Field, found: u32, most: u32 },
    NoSpacing { field: Field, found: Option<f64>, count: u32, assumed: bool },
    InnerSpacing { inner: f64, outer: f64 },
    RatedAsSet { rails: u32, blocks_per_rail: u32 },
    NoLoad { on_the_drive: bool },
    NoPositionOffLevel { number: u16, step: Option<usize> },
    RampWithoutStroke,
    RampTimeWithoutSpeed { field: Field },
    BriskWithoutRamp { implied: f64, has_steps: bool },
    OneWayLoadWithSteps { field: Field },
    StepsWithoutDistance,
    NoMomentRating { field: Field, moment_nm: f64 },
    RollOnOneShaft { moment_nm: f64 },
    NoHours { field: Field, hours: f64 },
    NoKm { km: f64 },
    Reliability { found: f64 },
    UnknownPreload { found: String, offered: Vec<String> },
    NoCandidate { level: Option<&'static str> },
    RamWithoutStroke,
    YearsWithoutHours { years: f64 },
    CyclesWithoutStroke { cycles: f64 },
    TooManyChoices { count: usize, most: usize },
    TooManyCases { combinations: usize },
    MotionOfOtherAxis { name: String, place: String },
}

fn error(code: &'static str, field: impl Into<Option<Field>>, reason: impl Into<String>) -> Remark {
    Remark::new(Severity::Error, code, reason).about(field)
}

impl From<Refusal> for Remark {
    #[rustfmt::skip]
    fn from(refusal: Refusal) -> Self {
        use Refusal::*;
        match refusal {
            OutOfRange { field, found, expected } => error("out-of-range", field,
                format!("{field} is {found}."))
                .with_remedy(format!("Expected {expected}.")),
            CountOutOfRange { field, found, most } => error("out-of-range", field,
                format!("{field} is {found}."))
                .with_remedy(format!("Expected a number from 1 to {most}.")),
            NoSpacing { field, found, count, assumed } => {
                let (things, column) = match field {
                    Field::RailSpacing => ("rails", Field::Rails),
                    _ => ("blocks per rail", Field::BlocksPerRail),
                };
                let found = if found.is_some() { "0" } else { "empty" };
                let or = assumed.then(|| format!(", or fill in {column}, which is {count} when empty"));
                error("missing-spacing", field, format!("{field} is {found}, but {count} {things} need it."))
                    .with_remedy(format!("Enter the centre distance of the outer ones in mm{}.",
                        or.unwrap_or_default()))
            }
            InnerSpacing { inner, outer } => error("inner-spacing", Field::InnerBlockSpacing,
                format!("Inner block spacing is {} mm.", exact(inner)))
                .with_remedy(format!("Expected more than 0 and less than the Block spacing of {} \
                    mm, which is between the outer blocks.", exact(outer))),
            RatedAsSet { rails, blocks_per_rail } => error("rated-as-set",
                if rails > 1 { Field::Rails } else { Field::BlocksPerRail },
                format!("The layout is {rails} × {blocks_per_rail}, but this rating is for the \
                    whole set of ways."))
                .with_remedy("Enter 1 for Rails and Blocks per rail, or leave them empty."),
            NoLoad { on_the_drive: false } => error("no-load", Field::Mass(1),
                "No load is given, so there is nothing to size.")
                .with_remedy("Enter a Mass, a force or a moment."),
            NoLoad { on_the_drive: true } => error("no-load", Field::Mass(1),
                "No block carries anything: all loads lie on the drive's line.")
                .with_remedy("Enter where they act (CG, Force at) and where the drive is (Drive Y, \
                    Drive Z)."),
            NoPositionOffLevel { number, step } => {
                let [x, y, z] = [Xyz::X, Xyz::Y, Xyz::Z].map(|xyz| Field::Cg(number, xyz));
                let of_step = step.map(|step| format!(" of step {step} on the Cycle sheet"));
                error("missing-position", step.is_none().then_some(z),
                    format!("{}{} has no position, and on an axis that is not level the position \
                        makes the load.", Field::Mass(number), of_step.unwrap_or_default()))
                    .with_remedy(format!("Enter {z}, its distance from the raceways, and {x} and \
                        {y} if not 0."))
            }
            RampWithoutStroke => error("missing-stroke", Field::Stroke,
                "Stroke is empty, but an acceleration needs it.")
                .with_remedy("Enter the travel in mm."),
            RampTimeWithoutSpeed { field } => error("missing-speed", Field::Speed,
                format!("Speed is empty, but {field} needs it."))
                .with_remedy("Enter the top speed in m/s, or an Acceleration in place of the time."),
            BriskWithoutRamp { implied, has_steps } => error("missing-acceleration", Field::Acceleration,
                format!("No acceleration is given, but this stroke at this cycle rate takes at \
                    least {} m/s².", figure(implied)))
                .with_remedy(match has_steps {
                    true => "Enter the steps' Acceleration.",
                    false => "Enter Acceleration, or Speed and Accel time.",
                }),
            OneWayLoadWithSteps { field } => error("one-way-load-with-cycle", field,
                format!("{field} is forward or return, but this axis has steps on the Cycle sheet, \
                    which have no direction."))
                .with_remedy("Move the load into the steps where it acts."),
            StepsWithoutDistance => error("cycle-without-distance", None,
                "The steps on the Cycle sheet cover no distance.")
                .with_remedy("Enter each step's Distance in mm."),
            NoMomentRating { field, moment_nm } => {
                let (moment, other) = match field {
                    Field::T0 => ("roll", "rail"),
                    Field::Tx => ("pitch", "block per rail"),
                    _ => ("yaw", "block per rail"),
                };
                error("missing-moment-rating", field,
                    format!("A block carries a {moment} moment of {} N·m, and the guide has no \
                        rating for it.", figure(moment_nm)))
                    .with_remedy(format!("Enter the maker's static {moment} rating in {field}, or \
                        use more than one {other}."))
            }
            RollOnOneShaft { moment_nm } => error("roll-on-one-shaft", Field::Rails,
                format!("A bushing on one shaft turns freely, but it is asked to hold a roll \
                    moment of {} N·m.", figure(moment_nm)))
                .with_remedy("Use two shafts or a ball spline."),
            NoHours { field, hours } => error("hours-not-computable", field,
                format!("A life of {} h is required, but hours cannot be computed.", exact(hours)))
                .with_remedy(format!("Enter {}.", needed_for_hours(field))),
            NoKm { km } => error("km-not-computable", Field::RequiredLife,
                format!("Required life is {} km, but a rotary bushing's life is not a distance.", exact(km)))
                .with_remedy("Enter it in hours."),
            Reliability { found } => error("unknown-reliability", Field::Reliability,
                format!("Reliability is {} %.", exact(found)))
                .with_remedy("Expected 90, 95, 96, 97, 98 or 99."),
            UnknownPreload { found, offered } if offered.is_empty() => error("unknown-preload", Field::Preload,
                format!("Preload \"{found}\" cannot be counted: no force is known for such a class here."))
                .with_remedy("Clear it to size without preload."),
            UnknownPreload { found, offered } => error("unknown-preload", Field::Preload,
                format!("Preload \"{found}\" is not a class of this guide."))
                .with_remedy(format!("Expected one of {}.", offered.join(", "))),
            NoCandidate { level: Some(level) } => error("no-candidate", Field::Guide,
                format!("No model to choose from is offered at the preload level \"{level}\"."))
                .with_remedy("Change or clear Preload, or widen the Guide."),
            NoCandidate { level: None } => error("no-candidate", Field::Guide,
                "No model to choose from is wide enough for this stroke (a hundredth of it, up to \
                    20 mm).")
                .with_remedy("Name another series, or enter auto."),
            RamWithoutStroke => error("missing-stroke", Field::Stroke,
                "Stroke is empty, but with moving rails it sets how far the loads overhang.")
                .with_remedy("Enter the travel in mm."),
            YearsWithoutHours { years } => error(NO_OPERATING_HOURS, Field::RequiredLife,
                format!("A life of {} years is required, but the operating hours are not given.", exact(years)))
                .with_remedy("Enter Hours per year, or Hours per day and Days per year."),
            CyclesWithoutStroke { cycles } => error("missing-stroke", Field::Stroke,
                format!("Stroke is empty, but a life of {} cycles needs it.", exact(cycles)))
                .with_remedy("Enter the travel in mm."),
            TooManyChoices { count, most } => error(TOO_MANY_CHOICES, None,
                format!("The ± loads, ends of strokes and directions of other axes make {count} \
                    choices, and at most {most} can be combined."))
                .with_remedy("Give small ± loads one sign, or type a light carried axis as a Mass \
                    of its carrier."),
            TooManyCases { combinations } => error(TOO_MANY_CHOICES, None,
                format!("{} combinations are too many for so many blocks and phases.", exact(combinations as f64)))
                .with_remedy("Join Cycle steps with like loads, or give small ± loads one sign."),
            MotionOfOtherAxis { name, place } => error(OTHER_AXIS_ERROR, None,
                format!("It feels the acceleration of \"{name}\" ({place}), whose motion is an ERROR."))
                .with_remedy("Correct that row first."),
        }
    }
}

pub(crate) fn needed_for_hours(missing: Field) -> String {
    match missing {
        Field::CyclesPerMin => "Stroke with Cycles per min or Cycle time, or a Mean speed".into(),
        Field::RotationSpeed => "Rotation speed, or Stroke and Cycles per min".into(),
        field => field.to_string(),
    }
}
