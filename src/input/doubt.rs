//! A column whose meaning is in doubt, and the line on the Columns sheet that settles it.

use std::sync::Arc;

use super::codes;
use crate::model::field::Field;
use crate::spreadsheet::header::Parts;
use crate::spreadsheet::text::quoted;

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Doubt {
    pub header: Arc<str>,
    pub concern: Concern,
    pub is_error: bool,
    /// The input that the column may be.
    pub guess: Option<Field>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Concern {
    Number,
    Unit,
    NearMiss,
    Load,
    LoadInText,
    Mounting,
    MountingInText,
    TotalMass,
    WeightAsForce,
    Blocks,
    StrokeRate,
    RailLength,
    PartWeight,
    PartCount,
}

impl Doubt {
    /// A warning, until [`Self::error_if`] says otherwise.
    pub fn new(header: &str, concern: Concern) -> Self {
        let guess = (concern == Concern::Mounting).then_some(Field::Mounting);
        Self { header: header.into(), concern, is_error: false, guess }
    }

    pub fn guessing(self, field: Field) -> Self {
        Self { guess: Some(field), ..self }
    }

    pub fn error_if(self, is_error: bool) -> Self {
        Self { is_error, ..self }
    }

    pub fn is_surely_load(&self) -> bool {
        self.concern == Concern::Load && self.is_error
    }

    /// The code, what follows the column's name, and what to do other than have it read.
    #[rustfmt::skip]
    fn words(&self) -> (&'static str, &'static str, &'static str) {
        match self.concern {
            Concern::Number => (codes::UNREAD_COLUMN, "holds a number, but is not read", ""),
            Concern::NearMiss => (codes::NEAR_MISS, "is not read", ""),
            Concern::Load => (codes::UNREAD_LOAD, "looks like a load, but is not read", ""),
            Concern::Mounting => (codes::UNREAD_MOUNTING, "holds a mounting, but is not read", ""),
            Concern::MountingInText => (codes::UNREAD_MOUNTING, "suggests that the axis is not horizontal, but it is sized so",
                "Add a Mounting column, and fill it in"),
            Concern::Unit => (codes::UNREAD_UNIT, "holds a unit, but it is not clear of which column",
                "State the unit in the header of the column that it is for"),
            Concern::LoadInText => (codes::UNREAD_LOAD, "mentions a mass or a force that is not read",
                "If the guide carries it, type it under Mass 2, Fz or the like"),
            Concern::TotalMass => (codes::UNREAD_LOAD, "is not read, and is more than the masses that are",
                "Type all that the guide carries under Mass, Mass 2 and so on"),
            Concern::WeightAsForce => (codes::UNREAD_LOAD, "is a weight given as a force, and is not read",
                "Type it in kg (N divided by 9.8) under Mass or Mass 2"),
            Concern::Blocks => (codes::UNREAD_BLOCK_COUNT, "is not read, and differs from Rails times Blocks per rail, which are 2 when empty",
                "Fill in both"),
            Concern::StrokeRate => (codes::UNREAD_COLUMN, "is not read, since a stroke may be one way or both",
                "Give Cycles per min, where a cycle is out and back"),
            Concern::RailLength => (codes::UNREAD_COLUMN, "is not read",
                "State the length in the Guide, as in HGH20CA L=600"),
            Concern::PartWeight => (codes::PART_WEIGHT, "stands in a parts list, so it may be the part's own weight and not the moving mass", ""),
            Concern::PartCount => (codes::PART_COUNT, "is read as the number of axes, and multiplies the blocks to buy", ""),
        }
    }

    pub fn code(&self) -> &'static str {
        self.words().0
    }

    pub fn reason(&self) -> String {
        format!("The column {} {}", quoted(&self.header), self.words().1)
    }

    /// `unit_of` gives the unit that an input is read in when none is stated.
    pub fn remedy(&self, unit_of: fn(Field) -> &'static str) -> String {
        const SHEET: &str = "a sheet named Columns (Header | Read as | Unit)";
        let (header, advice) = (&self.header, self.words().2);
        let ignore = format!("\"{header} | ignore\"");
        match self.guess {
            _ if !advice.is_empty() => {
                format!("{advice}. To set this column aside, add the line {ignore} to {SHEET}")
            }
            Some(field) => {
                // A unit in the header holds without being repeated.
                let is_stated = Parts::of(header).without_unit().1.is_some();
                let unit = if is_stated || unit_of(field).is_empty() {
                    String::new()
                } else {
                    format!(" | {}", unit_of(field))
                };
                format!(
                    "If it is {field}, add the line \"{header} | {field}{unit}\" to {SHEET}; if it does not matter, add {ignore}"
                )
            }
            None if self.concern == Concern::Load => format!(
                "If the guide carries it, add the line \"{header} | …\" to {SHEET}, with an input such \
                 as Mass 2, Fx, Fz or Force at Z in place of the dots; if not, add {ignore}"
            ),
            None => format!(
                "If it does not matter, add the line {ignore} to {SHEET}; to have it read, put the \
                 input's name in place of ignore"
            ),
        }
    }
}
