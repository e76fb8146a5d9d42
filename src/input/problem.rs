//! What can be wrong with a row or a table, and the words for it.

use super::doubt::Doubt;
use crate::model::field::Field;
use crate::model::remark::{Remark, Severity};
use crate::spreadsheet::fault::Fault;
use crate::spreadsheet::limits::MAX_STEPS;
use crate::spreadsheet::number::shown;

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
    /// A header is nearly that of `meant`.
    NearMiss {
        header: String,
        meant: Field,
        severity: Severity,
    },
    /// A header speaks of a load, but not in our words.
    UnreadLoad {
        header: String,
        severity: Severity,
    },
    Doubtful {
        header: String,
        doubt: Doubt,
        severity: Severity,
    },
    GuideElsewhere {
        found: String,
        has_column: bool,
    },
    /// A number without a header of its own, which seems to go with the column to its left.
    SharedHeader(Field),
    TwoColumns {
        field: Field,
        first: String,
        second: String,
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
    NoHeader,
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
    TableAbove,
    AxesInColumns {
        sheet: String,
    },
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
            Self::ShareAsFraction { .. } | Self::TinyStroke(_) => (Warning, "unit-in-doubt"),
            Self::FewHours(_) => (Warning, "life-in-years"),
            Self::UnevenBlocks { .. } => (Error, "uneven-blocks"),
            Self::NearMiss { severity, .. } => (*severity, "near-miss-header"),
            Self::UnreadLoad { severity, .. } => (*severity, "unread-load"),
            Self::Doubtful { doubt, severity, .. } => (*severity, doubt.code()),
            Self::GuideElsewhere { .. } => (Error, "unread-guide"),
            Self::SharedHeader(_) => (Error, "shared-header"),
            Self::StepsOfLikeName { .. } => (Error, "steps-of-like-name"),
            Self::TwoColumns { .. } => (Warning, "duplicate-column"),
            Self::Disagreement { .. } => (Error, "duplicate-column"),
            Self::LoadMissing { .. } => (Warning, "load-missing"),
            Self::SharedName => (Error, "merged-axis"),
            Self::NoHeader => (Warning, "no-header"),
            Self::OtherHeader { .. } => (Error, "second-table"),
            Self::TooManyFields { .. } => (Error, "too-many-fields"),
            Self::TooFewFields { .. } => (Warning, "too-few-fields"),
            Self::UnitInTitle { .. } => (Warning, "unit-in-title"),
            Self::SheetNotRead { .. } | Self::AxesInColumns { .. } => (Warning, "sheet-not-read"),
            Self::TableAbove => (Warning, "table-not-read"),
            Self::CycleNotRead { .. } => (Warning, "cycle-not-read"),
            Self::StepWithoutDistance => (Error, "step-without-distance"),
            Self::StepWithoutAxis => (Error, "step-without-axis"),
            Self::TooManySteps => (Error, "too-many-steps"),
            Self::AmbiguousSteps { .. } => (Error, "ambiguous-steps"),
            Self::StepsOfOtherMachine { severity, .. } => (*severity, "steps-of-other-machine"),
            Self::UnusedSteps { .. } => (Warning, "unused-steps"),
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
            Self::NearMiss { header, .. } => format!("The column {header} is not read"),
            Self::UnreadLoad { header, .. } => format!("The column {header} looks like a load, but is not read"),
            Self::Doubtful { header, doubt, .. } => format!("The column {header} {}", doubt.words().0),
            Self::GuideElsewhere { found, has_column: true } => format!("{found} names a guide, but Guide is empty"),
            Self::GuideElsewhere { found, .. } => format!("{found} names a guide, but its column is not read"),
            Self::SharedHeader(field) => format!("This number is not read, since it has no header but that of {field}"),
            Self::TwoColumns { field, first, second } => format!("The columns {first} and {second} are both {field}"),
            Self::Disagreement { field, other } => format!("{field} is given here and in {other}"),
            Self::LoadMissing { typed, load: Field::Force(..) } => format!("{typed} is given, but the force is empty in X, Y and Z, so it is left out"),
            Self::LoadMissing { typed, load } => format!("{typed} is given, but {load} is empty, so this load is left out"),
            Self::SharedName => "This Axis cell is merged over several rows with loads, but each row is sized by itself".into(),
            Self::NoHeader => "This number is not read, since its column has no header".into(),
            Self::OtherHeader { row } => format!("Row {} starts a table with other columns or units than the first on this sheet", row + 1),
            Self::TooManyFields { found, expected } => format!("This row has {found} fields and the header {expected}, so its values may have slipped"),
            Self::TooFewFields { found, expected } => format!("This row ends after {found} of {expected} fields, before a load column"),
            Self::UnitInTitle { word } => format!("The text above the table says {word}, but units are read only from headers, a row of units and cells"),
            Self::SheetNotRead { sheet } => format!("The sheet {sheet} has some columns of an axis table, but too few, and is not read"),
            Self::TableAbove => "This row has some columns of an axis table, but too few".into(),
            Self::AxesInColumns { sheet } => format!("The sheet {sheet} seems to have an axis per column, and is not read"),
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
            Self::NearMiss { meant, .. } => return format!("If it is {meant}, name it {meant}; if not, give it a name less like that"),
            Self::UnreadLoad { .. } => "If the guide carries it, name it as in the template (Mass 2, CG 2 X, Fz, Roll moment); if not, add \"(info)\" to its header",
            Self::Doubtful { doubt, .. } => doubt.words().1,
            Self::GuideElsewhere { has_column: true, .. } => "Type the model under Guide, or auto to have one chosen",
            Self::GuideElsewhere { .. } => "Rename the header to Guide, or add a Guide column and type auto to have one chosen",
            Self::SharedHeader(_) => "Give each column its own, as in Mass and Mass 2",
            Self::TwoColumns { .. } => "Delete or rename one",
            Self::Disagreement { .. } => "Keep one, or number a further load as in Mass 2",
            Self::LoadMissing { .. } => "Type it, or 0",
            Self::SharedName => "Put the loads in one row, under Mass 2, Fx 2 and so on, or give each row its own name",
            Self::NoHeader => "Give it one",
            Self::OtherHeader { .. } => "Move it to a sheet of its own",
            Self::TooManyFields { .. } => "Put quotes round any value that holds the separator",
            Self::TooFewFields { .. } => "Check that the file is whole",
            Self::UnitInTitle { .. } => "Columns that state none are read in mm, kg and N",
            Self::SheetNotRead { .. } => "Axes need a Guide column and their loads; steps go on a sheet named Cycle",
            Self::TableAbove => "Only the table further down is read",
            Self::AxesInColumns { .. } => "Transpose it to an axis per row",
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

    /// `header` is in quotes already.
    pub fn doubt(doubt: Doubt, header: &str, severity: Severity) -> Self {
        Self::Doubtful { header: header.to_owned(), doubt, severity }
    }

    pub fn is_error(&self) -> bool {
        self.weight().0 == Severity::Error
    }

    pub fn at(self, cell: String) -> Remark {
        Remark::from(self).at(cell)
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
