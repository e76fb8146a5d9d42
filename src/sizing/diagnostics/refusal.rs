//! Why an axis cannot be sized.

use super::ranges::Range;
use crate::model::field::{Field, Xyz};
use crate::model::remark::{Remark, Severity};
use crate::sizing::mechanics::layout::Layout;
use crate::text::figures::{exact, figure};

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Refusal {
    OutOfRange { field: Field, found: f64, range: Range },
    CountOutOfRange { field: Field, found: u32, most: u32 },
    NoSpacing { field: Field, found: Option<f64>, count: u32, assumed: bool },
    InnerSpacing { inner: f64, outer: f64 },
    RatedAsSet { field: Field, layout: Layout },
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
    UnknownApplication { found: String, nearest: Vec<String> },
    NoCandidate { level: Option<&'static str> },
}

impl Refusal {
    fn code_and_field(&self) -> (&'static str, Option<Field>) {
        let (code, field) = match *self {
            Self::OutOfRange { field, .. } | Self::CountOutOfRange { field, .. } => {
                ("out-of-range", field)
            }
            Self::NoSpacing { field, .. } => ("missing-spacing", field),
            Self::InnerSpacing { .. } => ("inner-spacing", Field::InnerBlockSpacing),
            Self::RatedAsSet { field, .. } => ("rated-as-set", field),
            Self::NoLoad { .. } => ("no-load", Field::Mass(1)),
            Self::NoPositionOffLevel { step: Some(_), .. } => return ("missing-position", None),
            Self::NoPositionOffLevel { number, .. } => {
                ("missing-position", Field::Cg(number, Xyz::Z))
            }
            Self::RampWithoutStroke => ("missing-stroke", Field::Stroke),
            Self::RampTimeWithoutSpeed { .. } => ("missing-speed", Field::Speed),
            Self::BriskWithoutRamp { .. } => ("missing-acceleration", Field::Acceleration),
            Self::OneWayLoadWithSteps { field } => ("one-way-load-with-cycle", field),
            Self::StepsWithoutDistance => return ("cycle-without-distance", None),
            Self::NoMomentRating { field, .. } => ("missing-moment-rating", field),
            Self::RollOnOneShaft { .. } => ("roll-on-one-shaft", Field::Rails),
            Self::NoHours { field, .. } => ("hours-not-computable", field),
            Self::NoKm { .. } => ("km-not-computable", Field::RequiredLife),
            Self::Reliability { .. } => ("unknown-reliability", Field::Reliability),
            Self::UnknownPreload { .. } => ("unknown-preload", Field::Preload),
            Self::UnknownApplication { .. } => ("unknown-application", Field::Application),
            Self::NoCandidate { .. } => ("no-candidate", Field::Guide),
        };
        (code, Some(field))
    }

    pub(crate) fn text(&self) -> String {
        match self {
            Self::OutOfRange { field, found, range } => {
                format!("{field} is {found}. Expected {}.", range.words())
            }
            Self::CountOutOfRange { field, found, most } => {
                format!("{field} is {found}. Expected a number from 1 to {most}.")
            }
            Self::NoSpacing { field, found, count, assumed } => {
                let (things, column) = match field {
                    Field::RailSpacing => ("rails", Field::Rails),
                    _ => ("blocks per rail", Field::BlocksPerRail),
                };
                let found = if found.is_some() { "0" } else { "empty" };
                let or = match assumed {
                    true => format!(", or fill in {column}, which is {count} when empty"),
                    false => String::new(),
                };
                format!(
                    "{field} is {found}, but {count} {things} need it. Enter the centre distance \
                     of the outer ones in mm{or}."
                )
            }
            Self::InnerSpacing { inner, outer } => format!(
                "Inner block spacing is {} mm. Expected more than 0 and less than the Block \
                 spacing of {} mm, which is between the outer blocks.",
                exact(*inner),
                exact(*outer)
            ),
            Self::RatedAsSet { layout, .. } => format!(
                "The layout is {} × {}, but this rating is for the whole set of ways. Enter 1 \
                 for Rails and Blocks per rail, or leave them empty.",
                layout.rails, layout.blocks_per_rail
            ),
            Self::NoLoad { on_the_drive: false } => {
                "No load is given, so there is nothing to size. Enter a Mass, a force or a moment."
                    .into()
            }
            Self::NoLoad { on_the_drive: true } => {
                "No block carries anything: all loads lie on the drive's line. Enter where they \
                 act (CG, Force at) and where the drive is (Drive Y, Drive Z)."
                    .into()
            }
            Self::NoPositionOffLevel { number, step } => format!(
                "{}{} has no position, and on an axis that is not level the position makes the \
                 load. Enter {}, its distance from the raceways, and {} and {} if not 0.",
                Field::Mass(*number),
                step.map(|step| format!(" of step {step} on the Cycle sheet")).unwrap_or_default(),
                Field::Cg(*number, Xyz::Z),
                Field::Cg(*number, Xyz::X),
                Field::Cg(*number, Xyz::Y),
            ),
            Self::RampWithoutStroke => {
                "Stroke is empty, but an acceleration needs it. Enter the travel in mm.".into()
            }
            Self::RampTimeWithoutSpeed { field } => format!(
                "Speed is empty, but {field} needs it. Enter the top speed in m/s, or an \
                 Acceleration in place of the time."
            ),
            Self::BriskWithoutRamp { implied, has_steps } => format!(
                "No acceleration is given, but this stroke at this cycle rate takes at least {} \
                 m/s². Enter {}.",
                figure(*implied),
                if *has_steps {
                    "the steps' Acceleration"
                } else {
                    "Acceleration, or Speed and Accel time"
                }
            ),
            Self::OneWayLoadWithSteps { field } => format!(
                "{field} is forward or return, but this axis has steps on the Cycle sheet, which \
                 have no direction. Move the load into the steps where it acts."
            ),
            Self::StepsWithoutDistance => {
                "The steps on the Cycle sheet cover no distance. Enter each step's Distance in mm."
                    .into()
            }
            Self::NoMomentRating { field, moment_nm } => {
                let (moment, other) = match field {
                    Field::T0 => ("roll", "rail"),
                    Field::Tx => ("pitch", "block per rail"),
                    _ => ("yaw", "block per rail"),
                };
                format!(
                    "A block carries a {moment} moment of {} N·m, and the guide has no rating for \
                     it. Enter the maker's static {moment} rating in {field}, or use more than one \
                     {other}.",
                    figure(*moment_nm)
                )
            }
            Self::RollOnOneShaft { moment_nm } => format!(
                "A bushing on one shaft turns freely, but it is asked to hold a roll moment of {} \
                 N·m. Use two shafts or a ball spline.",
                figure(*moment_nm)
            ),
            Self::NoHours { field, hours } => format!(
                "A life of {} h is required, but hours cannot be computed. Enter {}.",
                exact(*hours),
                needed_for_hours(*field)
            ),
            Self::NoKm { km } => format!(
                "Required life is {} km, but a rotary bushing's life is not a distance. Enter it \
                 in hours.",
                exact(*km)
            ),
            Self::Reliability { found } => {
                format!("Reliability is {} %. Expected 90, 95, 96, 97, 98 or 99.", exact(*found))
            }
            Self::UnknownPreload { found, offered } if offered.is_empty() => format!(
                "Preload \"{found}\" cannot be counted: no force is known for such a class here. \
                 Clear it to size without preload."
            ),
            Self::UnknownPreload { found, offered } => format!(
                "Preload \"{found}\" is not a class of this guide. Expected one of {}.",
                offered.join(", ")
            ),
            Self::UnknownApplication { found, nearest } => format!(
                "Application \"{found}\" is not in PMI's table. Expected a machine type such as \
                 {}, or an empty cell.",
                nearest.join(", ")
            ),
            Self::NoCandidate { level: Some(level) } => format!(
                "No model to choose from is offered at the preload level \"{level}\". Change or \
                 clear Preload, or widen the Guide."
            ),
            Self::NoCandidate { level: None } => {
                "No model to choose from is wide enough for this stroke (a hundredth of it, up to \
                 20 mm). Name another series, or enter auto."
                    .into()
            }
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

impl From<Refusal> for Remark {
    fn from(refusal: Refusal) -> Self {
        let (code, field) = refusal.code_and_field();
        Self::new(Severity::Error, code, refusal.text()).about(field)
    }
}
