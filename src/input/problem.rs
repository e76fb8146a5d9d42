//! What can be wrong with a row or a table, and the words for it.

use super::codes;
use crate::model::field::Field;
use crate::model::remark::{Remark, Severity};
use crate::spreadsheet::cells::Caveat;
use crate::spreadsheet::fault::Fault;
use crate::spreadsheet::limits::MAX_STEPS;
use crate::spreadsheet::number::shown;
use crate::text::figures::figure;

/// What the reader has to say. Headers and names are in quotes already.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Problem {
    Cell(Field, Fault),
    /// A cell that cannot be read, in a column that the axis can be sized without.
    LeftOut(Field, Fault),
    /// A share such as 0.4, without a percent sign.
    ShareAsFraction {
        field: Field,
        typed: f64,
    },
    /// In mm.
    TinyStroke(f64),
    /// A required life without a unit in its cell.
    FewHours(f64),
    /// `factor` times the loads, on `most` blocks per rail, is on the safe side.
    UnevenBlocks {
        found: String,
        most: u32,
        factor: u32,
    },
    Caveat(Field, Caveat),
    /// The units in a cell or its header, and in its column of units.
    UnitsDisagree {
        field: Field,
        units: [&'static str; 2],
    },
    /// The units in a cell, which is taken, and in its header.
    UnitUnlikeHeader {
        field: Field,
        units: [&'static str; 2],
    },
    /// The unit in a column of units further right, and the one that is taken.
    UnitNearby {
        field: Field,
        units: [&'static str; 2],
    },
    /// A weight in a unit of force, and the mass that it is read as.
    WeightAsMass {
        field: Field,
        unit: &'static str,
        kg: f64,
    },
    /// `header` is not in quotes, and is `None` where the table has a Guide column.
    GuideElsewhere {
        found: String,
        header: Option<String>,
        is_known: bool,
    },
    /// With `instead_of`, the row has a part number too, which may be that of another guide.
    GuideFromName {
        header: String,
        instead_of: Option<String>,
    },
    ChosenBesidePart {
        found: String,
    },
    OtherPart {
        found: String,
    },
    NoGuideColumn,
    NoCarrierColumn,
    HiddenSheet {
        sheet: String,
    },
    /// A number without a header of its own, which seems to go with the column to its left.
    SharedHeader(Field),
    TwoColumns {
        field: Field,
        header: String,
    },
    Disagreement {
        field: Field,
        other: String,
    },
    /// A position or a phase is given, but not the load.
    LoadMissing {
        typed: Field,
        load: Field,
    },
    SharedName,
    OtherHeader {
        row: u32,
    },
    TooManyFields {
        found: u32,
        expected: u32,
    },
    TooFewFields {
        found: u32,
        expected: u32,
    },
    UnitInTitle {
        word: String,
    },
    SheetNotRead {
        sheet: String,
    },
    TableNotRead,
    CycleNotRead {
        sheet: String,
    },
    StepWithoutDistance,
    StepWithoutAxis,
    TooManySteps,
    AmbiguousSteps {
        axis: String,
    },
    StepsOfLikeName {
        name: String,
    },
    StepsOfOtherMachine {
        machine: String,
        severity: Severity,
    },
    UnusedSteps {
        axis: String,
        count: usize,
    },
}

impl Problem {
    fn weight(&self) -> (Severity, &'static str) {
        use Severity::{Error, Warning};
        match self {
            Self::Cell(_, fault) => (Error, fault.code()),
            Self::LeftOut(_, fault) => (Warning, fault.code()),
            Self::ShareAsFraction { .. } | Self::TinyStroke(_) => (Warning, codes::UNIT_IN_DOUBT),
            Self::FewHours(_) => (Warning, codes::LIFE_IN_YEARS),
            Self::UnevenBlocks { .. } => (Error, codes::UNEVEN_BLOCKS),
            Self::Caveat(_, Caveat::Struck) => (Warning, codes::STRUCK_TEXT),
            Self::Caveat(_, Caveat::Stale) => (Warning, codes::STALE_RESULT),
            Self::Caveat(_, Caveat::UnitForText) | Self::UnitUnlikeHeader { .. } => {
                (Warning, codes::UNIT_IN_DOUBT)
            }
            Self::UnitsDisagree { .. } => (Error, codes::UNITS_DISAGREE),
            Self::UnitNearby { .. } => (Warning, codes::UNREAD_UNIT),
            Self::WeightAsMass { .. } => (Severity::Note, codes::WEIGHT_AS_MASS),
            Self::GuideElsewhere { .. } => (Error, codes::UNREAD_GUIDE),
            Self::GuideFromName { instead_of: None, .. } => {
                (Severity::Note, codes::GUIDE_FROM_NAME)
            }
            Self::GuideFromName { .. } => (Warning, codes::GUIDE_FROM_NAME),
            Self::ChosenBesidePart { .. } | Self::OtherPart { .. } => {
                (Warning, codes::UNREAD_GUIDE)
            }
            Self::NoGuideColumn => (Warning, codes::NO_GUIDE_COLUMN),
            Self::NoCarrierColumn => (Warning, codes::NO_CARRIER_COLUMN),
            Self::HiddenSheet { .. } => (Warning, codes::HIDDEN_SHEET),
            Self::SharedHeader(_) => (Error, codes::SHARED_HEADER),
            Self::StepsOfLikeName { .. } => (Error, codes::STEPS_OF_LIKE_NAME),
            Self::TwoColumns { .. } => (Warning, codes::DUPLICATE_COLUMN),
            Self::Disagreement { .. } => (Error, codes::DUPLICATE_COLUMN),
            Self::LoadMissing { .. } => (Warning, codes::LOAD_MISSING),
            Self::SharedName => (Error, codes::MERGED_AXIS),
            Self::OtherHeader { .. } => (Error, codes::SECOND_TABLE),
            Self::TooManyFields { .. } => (Error, codes::TOO_MANY_FIELDS),
            Self::TooFewFields { .. } => (Warning, codes::TOO_FEW_FIELDS),
            Self::UnitInTitle { .. } => (Warning, codes::UNIT_IN_TITLE),
            Self::SheetNotRead { .. } => (Error, codes::SHEET_NOT_READ),
            Self::TableNotRead => (Error, codes::TABLE_NOT_READ),
            Self::CycleNotRead { .. } => (Warning, codes::CYCLE_NOT_READ),
            Self::StepWithoutDistance => (Error, codes::STEP_WITHOUT_DISTANCE),
            Self::StepWithoutAxis => (Error, codes::STEP_WITHOUT_AXIS),
            Self::TooManySteps => (Error, codes::TOO_MANY_STEPS),
            Self::AmbiguousSteps { .. } => (Error, codes::AMBIGUOUS_STEPS),
            Self::StepsOfOtherMachine { severity, .. } => {
                (*severity, codes::STEPS_OF_OTHER_MACHINE)
            }
            Self::UnusedSteps { .. } => (Warning, codes::UNUSED_STEPS),
        }
    }

    /// What was found, without a full stop.
    #[rustfmt::skip]
    fn reason(&self) -> String {
        match self {
            Self::Cell(field, fault) => fault.reason(&field.to_string()),
            Self::LeftOut(Field::MovingPart, fault) => fault.reason("Moving part") + ". The blocks are taken to move",
            Self::LeftOut(field, fault) => fault.reason(&field.to_string()) + ". It is left out",
            Self::ShareAsFraction { field, typed } => format!("{field} is {}, and is taken as {} %", shown(*typed), shown(typed * 100.0)),
            Self::TinyStroke(mm) => format!("Stroke is read as {} mm, which is very short", shown(*mm)),
            Self::FewHours(hours) => format!("Required life is read as {} hours, but years may be meant", shown(*hours)),
            Self::UnevenBlocks { found, .. } => format!("Blocks per rail is {found}, but rails with different numbers of blocks are not modelled"),
            Self::Caveat(field, Caveat::Struck) => format!("{field} has struck text, which is left out"),
            Self::Caveat(field, Caveat::Stale) => format!("{field} is a formula whose stored result is used, but the file says that it may be out of date"),
            Self::Caveat(field, Caveat::UnitForText) => format!("{field} is a number in a format that has a unit for text only, and that unit is not used"),
            Self::UnitsDisagree { field, units: [own, other] } => format!("{field} is stated in {own}, but its column of units says {other}"),
            Self::UnitUnlikeHeader { field, units: [own, other] } => format!("{field} is read in {own} as its cell says, though its header says {other}"),
            Self::UnitNearby { field, units: [near, taken] } => format!("{field} is read in {taken}, though a column of units to its right says {near}"),
            Self::WeightAsMass { field, unit, kg } => format!("{field} is a weight in {unit}, and is read as {} kg", figure(*kg)),
            Self::GuideElsewhere { found, header, is_known } => format!("{found} {}, but {}",
                if *is_known { "names a guide" } else { "may name a part" },
                if header.is_some() { "its column is not read as Guide" } else { "Guide is empty" }),
            Self::GuideFromName { header, instead_of: None } => format!("The guide is taken from the column {header}"),
            Self::GuideFromName { header, instead_of: Some(number) } => format!("The guide is taken from the column {header}, since {number} is no known guide"),
            Self::ChosenBesidePart { found } => format!("The guide is one that railsize chose, though {found} may name the one that is fitted"),
            Self::OtherPart { found } => format!("{found} names another model or preload than the one that is sized"),
            Self::NoGuideColumn => "The table has no Guide column, so the guide is one that railsize chose, and may not be the one that is fitted".into(),
            Self::NoCarrierColumn => "The table has Runs along and Faces, but no column is read as Carried by, so each axis is sized alone".into(),
            Self::HiddenSheet { sheet } => format!("The sheet {sheet} is hidden, so its axes are left out"),
            Self::SharedHeader(field) => format!("This number is not read, since it has no header but that of {field}"),
            Self::TwoColumns { field, header } => format!("{header} is a second column for {field}"),
            Self::Disagreement { field, other } => format!("{field} is given here and in {other}"),
            Self::LoadMissing { typed, load: Field::Force(..) } => format!("{typed} is given, but the force is empty in X, Y and Z, so it is left out"),
            Self::LoadMissing { typed, load } => format!("{typed} is given, but {load} is empty, so this load is left out"),
            Self::SharedName => "This Axis cell is merged over several rows with loads, but each row is sized by itself".into(),
            Self::OtherHeader { row } => format!("Row {} starts a table with other columns or units than the first on this sheet", row + 1),
            Self::TooManyFields { found, expected } => format!("This row has {found} fields and the header {expected}, so its values may have slipped"),
            Self::TooFewFields { found, expected } => format!("This row ends after {found} of {expected} fields, before a load column"),
            Self::UnitInTitle { word } => format!("Text near the header says {word}, but units are read only from headers, a row of units and cells"),
            Self::SheetNotRead { sheet } => format!("The sheet {sheet} names a guide and a load or a spacing, but not in a form that can be read"),
            Self::TableNotRead => "This table names a guide and a load or a spacing, but too few of its headers are known".into(),
            Self::CycleNotRead { sheet } => format!("No steps are read from the sheet {sheet}"),
            Self::StepWithoutDistance => "This step has no Distance".into(),
            Self::StepWithoutAxis => "This step names no axis".into(),
            Self::TooManySteps => format!("The axis has more than {MAX_STEPS} steps"),
            Self::AmbiguousSteps { axis } => format!("It is not clear which steps belong to which axis {axis}"),
            Self::StepsOfLikeName { name } => format!("These steps are for {name}, which is no axis but nearly this one's name"),
            Self::StepsOfOtherMachine { machine, .. } => format!("These steps have this axis's name but the machine {machine}, which has no such axis, so they are not used"),
            Self::UnusedSteps { axis, count: 1 } => format!("There is no axis {axis}, so its step is not used"),
            Self::UnusedSteps { axis, count } => format!("There is no axis {axis}, so its {count} steps are not used"),
        }
    }

    /// What to do about it, without a full stop. It may be empty.
    #[rustfmt::skip]
    fn remedy(&self) -> String {
        String::from(match self {
            Self::Cell(Field::DriveY | Field::DriveZ, Fault::EitherWay(_)) => "Type two synchronised drives as one line midway between them, here 0, which is on the safe side",
            Self::Cell(field, fault) | Self::LeftOut(field, fault) => return fault.remedy(&field.to_string()),
            Self::ShareAsFraction { .. } => "Type it with a percent sign",
            Self::TinyStroke(mm) => return format!("Type the unit in the cell: {0} mm, or {0} m", shown(*mm)),
            Self::FewHours(hours) => return format!("Type the unit in the cell: {0} years, or {0} h", shown(*hours)),
            Self::UnevenBlocks { most, factor, .. } => return format!("To be on the safe side, type {most} and multiply every mass, force and moment by {factor}"),
            Self::Caveat(_, Caveat::Struck) => "Delete it, or take the strike off",
            Self::Caveat(_, Caveat::Stale) => "Open the file in Excel, press F9 and save it. In LibreOffice, press Ctrl+Shift+F9 before saving",
            Self::Caveat(_, Caveat::UnitForText) => "State the unit in the header, and format the cell as General",
            Self::UnitsDisagree { .. } => "Keep the unit in one place",
            Self::UnitUnlikeHeader { .. } => "If that is right, convert it to the header's unit",
            Self::UnitNearby { .. } => "State the unit in its header",
            Self::WeightAsMass { .. } => "",
            Self::GuideElsewhere { header: None, .. } | Self::ChosenBesidePart { .. } => "Type the model under Guide, or auto to have one chosen",
            Self::GuideElsewhere { header: Some(header), .. } => return format!("Add the line \"{header} | Guide\" to a sheet named Columns (Header | Read as | Unit), or add a Guide column and type the model or auto"),
            Self::GuideFromName { instead_of: None, .. } => "",
            Self::GuideFromName { .. } => "If that is right, name that column Guide",
            Self::OtherPart { .. } => "Correct one of the two cells",
            Self::NoGuideColumn => "Add a Guide column, and type the model or auto",
            Self::NoCarrierColumn => "Add that column, or check its header",
            Self::HiddenSheet { .. } => "To size them, unhide it",
            Self::SharedHeader(_) => "Give each column its own, as in Mass and Mass 2",
            Self::TwoColumns { .. } => "Delete or rename one",
            Self::Disagreement { .. } => "Keep one, or number a further load as in Mass 2",
            Self::LoadMissing { .. } => "Type it, or 0",
            Self::SharedName => "Put the loads in one row, under Mass 2, Fx 2 and so on, or give each row its own name",
            Self::OtherHeader { .. } => "Move it to a sheet of its own",
            Self::TooManyFields { .. } => "Put quotes round any value that holds the separator",
            Self::TooFewFields { .. } => "Check that the file is whole",
            Self::UnitInTitle { .. } => "Columns that state none are read in mm, kg and N",
            Self::SheetNotRead { .. } => "Head its figures with the names of the template, or add (info) to the sheet's name",
            Self::TableNotRead => "Head its columns with the names of the template",
            Self::CycleNotRead { .. } => "They go on one sheet, under a header row with Axis and Distance",
            Self::StepWithoutDistance => "Type it, or 0 for a dwell",
            Self::StepWithoutAxis => "Type the name under Axis in every step",
            Self::TooManySteps => "Join steps with like loads",
            Self::AmbiguousSteps { .. } => "Give each axis its own name, or fill in Machine on both sheets",
            Self::StepsOfLikeName { .. } => "Write the name alike on both sheets",
            Self::StepsOfOtherMachine { .. } => "Check the Machine",
            Self::UnusedSteps { .. } => "Check the name",
        })
    }

    pub fn is_error(&self) -> bool {
        self.weight().0 == Severity::Error
    }

    pub fn at(self, cell: String) -> Remark {
        Remark::from(self).at(cell)
    }

    /// Whether it is said alike in many rows.
    pub fn is_about_column(&self) -> bool {
        matches!(
            self,
            Self::SharedHeader(_)
                | Self::TwoColumns { .. }
                | Self::NoGuideColumn
                | Self::Caveat(_, Caveat::Stale)
        )
    }
}

impl From<Problem> for Remark {
    fn from(problem: Problem) -> Self {
        let (severity, code) = problem.weight();
        let remedy = problem.remedy();
        let stop = if remedy.is_empty() { "" } else { "." };
        let field = match problem {
            Problem::Cell(field, _) | Problem::Disagreement { field, .. } => Some(field),
            _ => None,
        };
        Self::new(severity, code, problem.reason() + ".").with_remedy(remedy + stop).about(field)
    }
}
