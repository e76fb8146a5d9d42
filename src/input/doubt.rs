//! A cell that may bear on an axis and is not read, with what it might mean.

use std::sync::Arc;

use super::codes;
use super::columns::{Setter, column};
use super::row::builder::{Given, RowValues};
use crate::model::axis::{Axis, Loads};
use crate::model::field::Field;
use crate::model::remark::{Remark, Severity};
use crate::spreadsheet::text::quoted;

/// Two figures agree within the rounding of a conversion by hand.
const AGREEMENT: f64 = 0.005;
/// A life in years is tried round the clock, unless the row gives its hours.
pub(crate) const HOURS_OF_A_YEAR: f64 = 8760.0;

/// The file's warning has the lines for the Columns sheet in its place.
pub(crate) const TO_SETTLE: &str = "The Reading sheet says how to settle this column.";

/// One way to read a cell.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Meaning {
    /// A further load, in kg, N or N·m, whose place and direction are open.
    Mass(f64),
    Force(f64),
    Moment(f64),
    /// Further loads with their positions.
    Loads(Box<Loads>),
    /// The loads stand this many mm from where the row has them.
    Offset(f64),
    /// A factor on all masses and forces.
    Scale(f64),
    /// The positions are in metres.
    Metres,
    /// Only the loads with these numbers act.
    Only(std::ops::Range<u16>),
    Number(Field, Given),
    Word(Field, String),
    /// The input is not stated.
    Without(Field),
}

impl Meaning {
    /// The input that it would set.
    pub fn field(&self) -> Option<Field> {
        match self {
            Self::Number(field, _) | Self::Word(field, _) | Self::Without(field) => Some(*field),
            _ => None,
        }
    }

    pub fn is_load(&self) -> bool {
        matches!(self, Self::Mass(_) | Self::Force(_) | Self::Moment(_) | Self::Loads(_))
    }

    /// Puts a number or a word where its column would. `None` for a word that is not known.
    pub fn set_in(&self, row: &mut RowValues) -> Option<()> {
        match (self, column(self.field()?).set) {
            (Self::Number(_, given), Setter::Number(set)) => set(row, *given),
            (Self::Word(_, word), Setter::Text(set)) => set(row, word.clone()),
            (Self::Word(_, word), Setter::Word(set)) => set(row, 1, word)?,
            _ => return None,
        }
        Some(())
    }

    /// The axis with that number or word.
    pub fn applied_to(&self, axis: &Axis) -> Axis {
        let mut row = RowValues::of(axis.clone());
        self.set_in(&mut row);
        row.axis.placement.mounting_is_typed = axis.placement.mounting_is_typed;
        row.axis
    }

    /// Whether it only says what was read.
    fn repeats(&self, axis: &Axis, may_repeat_load: bool) -> bool {
        let Loads { masses, forces, roll_nm, pitch_nm, yaw_nm, .. } = &axis.loads;
        let is_among = |found: f64, read: &mut dyn Iterator<Item = f64>| {
            may_repeat_load
                && read.map(|it| (found - it.abs()).abs()).any(|by| by <= AGREEMENT * found)
        };
        let kgs = || masses.iter().map(|mass| mass.kg).chain([masses.iter().map(|it| it.kg).sum()]);
        match *self {
            Self::Mass(kg) => is_among(kg, &mut kgs()),
            Self::Force(n) => {
                let weights = kgs().map(|kg| kg * 9.81);
                is_among(n, &mut forces.iter().flat_map(|force| force.n).chain(weights))
            }
            Self::Moment(nm) => is_among(nm, &mut [*roll_nm, *pitch_nm, *yaw_nm].into_iter()),
            Self::Offset(mm) => {
                let places =
                    masses.iter().map(|it| it.at_mm).chain(forces.iter().map(|it| it.at_mm));
                is_among(mm, &mut places.flatten().flatten())
            }
            Self::Number(Field::BlocksPerRail, it) => {
                it.value as u32 == axis.blocks_per_rail.unwrap_or(2)
            }
            Self::Number(Field::Rails, it) => it.value as u32 == axis.rails.unwrap_or(2),
            Self::Word(Field::Guide, ref model) => axis.guide.contains(model),
            Self::Number(..) | Self::Word(..) => self.applied_to(axis) == *axis,
            _ => false,
        }
    }
}

/// One thing that a cell says.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Fact {
    /// Its readings, the likeliest first. There are none if its kind is not known.
    pub meanings: Vec<Meaning>,
    /// A word only suggests it, so it counts where the row's own cell is empty.
    pub is_hint: bool,
    /// It stands in words or outside the row, where a load that was read may be told again.
    pub may_repeat: bool,
}

impl From<Meaning> for Fact {
    fn from(meaning: Meaning) -> Self {
        Self { meanings: vec![meaning], ..Self::default() }
    }
}

/// Why it is in doubt.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Concern {
    /// A cell in the axis's row.
    Unread,
    NearMiss,
    NoHeader,
    /// A heading, a label, a footnote or another row.
    Outside,
    Unit,
    TotalMass,
    Blocks,
    StrokeRate,
    PartWeight,
    PartCount,
    /// The cell is empty, where that may not mean the default.
    Empty(Field),
    /// The input is taken from a label outside the table.
    FromLabel(Field),
    /// A label outside the table gives another value than the row.
    Overruled(Field),
    FurtherLoad,
    Metres,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Doubt {
    pub concern: Concern,
    pub fact: Fact,
    /// Its header or label, and the cell as it is shown. Either may be empty.
    pub label: Arc<str>,
    pub found: String,
    pub cell: String,
    /// Set where a line on the Columns sheet settles it for the whole column.
    pub column: Option<u32>,
    /// If it matters, the axis cannot be sized.
    pub is_error: bool,
    /// The carried axis that it is about, by its place in the stack.
    pub member: Option<usize>,
}

impl Doubt {
    pub fn new(concern: Concern, fact: impl Into<Fact>) -> Self {
        let (label, found, cell) = Default::default();
        let fact = fact.into();
        Self { concern, fact, label, found, cell, column: None, is_error: false, member: None }
    }

    /// One that cannot be tried.
    pub fn untriable(concern: Concern) -> Self {
        Self::new(concern, Fact::default())
    }

    pub fn of(self, label: &Arc<str>, found: String) -> Self {
        Self { label: label.clone(), found, ..self }
    }

    pub fn at(self, cell: String) -> Self {
        Self { cell, ..self }
    }

    pub fn error_if(self, is_error: bool) -> Self {
        Self { is_error, ..self }
    }

    /// Whether no trial can settle it. Only a load's trial can lift an error.
    pub fn is_untriable(&self) -> bool {
        let is_of_load = |it: &Meaning| it.field().is_none();
        self.fact.meanings.is_empty()
            || (self.is_error && !self.fact.meanings.iter().any(is_of_load))
    }

    /// Whether it says nothing new of this axis.
    pub(in crate::input) fn repeats(&self, axis: &Axis) -> bool {
        let mut meanings = self.fact.meanings.iter();
        meanings.any(|meaning| meaning.repeats(axis, self.fact.may_repeat))
    }

    /// Whether it is about what we assume, and not about something written that was passed over.
    pub fn is_about_default(&self) -> bool {
        use Concern::{Empty, FromLabel, FurtherLoad, Metres, Overruled};
        self.fact.is_hint
            || matches!(self.concern, Empty(_) | FromLabel(_) | Overruled(_) | FurtherLoad | Metres)
    }

    /// Whether it is worth a note even if it does not matter: a load, or a figure in a column.
    pub fn is_figure_left_out(&self) -> bool {
        let is_figure = |it: &Meaning| {
            it.is_load() || !(self.fact.may_repeat || matches!(it, Meaning::Word(..)))
        };
        !self.is_about_default()
            && self.member.is_none()
            && self.fact.meanings.iter().any(is_figure)
    }

    /// Whether the axes that carry this one would feel it.
    pub(super) fn is_of_loads(&self) -> bool {
        use Field::{AccelTime, Acceleration, StopDeceleration, Stroke};
        let is_felt = |it: &Meaning| {
            it.field()
                .is_none_or(|it| matches!(it, Acceleration | AccelTime | StopDeceleration | Stroke))
        };
        self.fact.meanings.iter().any(is_felt)
    }

    /// Its weight if it matters, or cannot be tried.
    pub fn severity(&self) -> Severity {
        if self.is_error { Severity::Error } else { Severity::Warning }
    }

    fn code(&self) -> &'static str {
        let first = self.fact.meanings.first();
        match (self.concern, first.and_then(Meaning::field)) {
            (Concern::NearMiss, _) => codes::NEAR_MISS,
            (Concern::NoHeader, _) => codes::NO_HEADER,
            (Concern::Unit, _) => codes::UNREAD_UNIT,
            (Concern::TotalMass, _) => codes::UNREAD_LOAD,
            (Concern::Blocks, _) => codes::UNREAD_BLOCK_COUNT,
            (Concern::StrokeRate, _) => codes::UNREAD_COLUMN,
            (Concern::PartWeight, _) => codes::PART_WEIGHT,
            (Concern::PartCount, _) => codes::PART_COUNT,
            (Concern::Empty(_), _) => codes::EMPTY_CELL,
            (Concern::Overruled(_), _) => codes::UNREAD_NOTE,
            (Concern::FromLabel(_), _) => codes::FROM_LABEL,
            (Concern::FurtherLoad, _) => codes::FURTHER_LOAD,
            (Concern::Metres, _) => codes::UNIT_IN_DOUBT,
            (_, Some(Field::Mounting)) => codes::UNREAD_MOUNTING,
            (_, Some(Field::Guide)) => codes::UNREAD_GUIDE,
            _ if self.is_error || first.is_some_and(Meaning::is_load) => codes::UNREAD_LOAD,
            (Concern::Outside, _) => codes::UNREAD_NOTE,
            (Concern::Unread, _) => codes::UNREAD_COLUMN,
        }
    }

    /// What was found, and what to do about it.
    #[rustfmt::skip]
    fn words(&self) -> (String, String) {
        let (found, label) = (quoted(&self.found), quoted(&self.label));
        let what = match (self.label.is_empty(), self.column) {
            (true, _) => found.clone(),
            (false, Some(_)) => format!("{found} under {label}"),
            (false, None) => format!("{found} for {label}"),
        };
        let first = self.fact.meanings.first();
        let input = first.and_then(Meaning::field).map(|field| field.to_string());
        let under = input.clone().unwrap_or_else(|| match first {
            Some(Meaning::Mass(_) | Meaning::Loads(_)) => "Mass 2".into(),
            Some(Meaning::Force(_)) => "Fx, Fy or Fz".into(),
            Some(Meaning::Offset(_)) => "CG or Force at".into(),
            _ => "its input".into(),
        });
        let (reason, remedy): (String, String) = match self.concern {
            _ if self.fact.is_hint => (format!("{under} is empty, but {what} suggests another."), format!("Fill in {under}.")),
            Concern::Unread | Concern::NearMiss if self.column.is_some() => (format!("{what} was not read."), TO_SETTLE.into()),
            Concern::Unread | Concern::NearMiss | Concern::Outside => (format!("{what} was not read."), format!("Type it under {under}, or add (info) to this text.")),
            Concern::NoHeader => (format!("{found} was not read, since its column has no header."), "Give it one.".into()),
            Concern::Unit => (format!("{what} is a unit, but it is not clear of which column."), "State it in that column's header.".into()),
            Concern::TotalMass => (format!("{what} is more than the masses that were read."), "Type all that the guide carries under Mass, Mass 2 and so on.".into()),
            Concern::Blocks => (format!("{what} differs from Rails times Blocks per rail, which are 2 when empty."), "Fill in both.".into()),
            Concern::StrokeRate => (format!("{what} was not read, since a stroke may be one way or both."), "Give Cycles per min, where a cycle is out and back.".into()),
            Concern::PartWeight => (format!("{label} stands in a parts list, so it may be the part's own weight and not the moving mass."), TO_SETTLE.into()),
            Concern::PartCount => (format!("{label} is read as the number of axes, and multiplies the blocks to buy."), TO_SETTLE.into()),
            Concern::Empty(field) => (format!("{field} is empty."), "Fill it in.".into()),
            Concern::FromLabel(field) => (format!("{field} {} is taken from this cell.", self.found), format!("If it holds for this axis, type it under {field}.")),
            Concern::Overruled(field) => (format!("The row's {field} is used, and not {found} from this cell."), "Make them agree, or fill in every row and add (info) to this label.".into()),
            Concern::FurtherLoad => ("This row is read as a further load of the axis.".into(), "If it is another load case, give it a row of its own.".into()),
            Concern::Metres => ("The positions state no unit, and are read in mm.".into(), "State the unit in their headers.".into()),
        };
        (reason, remedy)
    }

    /// `stake` says what its trial gave.
    pub fn remark(&self, severity: Severity, stake: &str) -> Remark {
        let (mut reason, remedy) = self.words();
        reason.extend([" ", stake].into_iter().filter(|_| !stake.is_empty()));
        let remedy = if severity == Severity::Note { "" } else { &remedy };
        let remark = Remark::new(severity, self.code(), reason).with_remedy(remedy);
        let cell = Some(self.cell.clone()).filter(|cell| !cell.is_empty());
        Remark { cell, column: self.column, ..remark }
    }

    /// What is said where there is no trial to go by. `None` for a default.
    pub fn untried(&self) -> Option<Remark> {
        match self.concern {
            Concern::FromLabel(_) | Concern::FurtherLoad => Some(self.remark(Severity::Note, "")),
            _ if self.is_about_default() => None,
            _ => Some(self.remark(self.severity(), "")),
        }
    }
}
