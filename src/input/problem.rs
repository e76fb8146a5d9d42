//! What can be wrong with a row or a table, and the words for it.

use super::columns::column_name;
use super::doubt::Doubt;
use crate::model::field::Field;
use crate::model::remark::{Remark, Severity};
use crate::spreadsheet::fault::Fault;
use crate::spreadsheet::limits::MAX_STEPS;

/// What the reader has to say. Headers and names are in quotes already.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Problem {
    Cell(Field, Fault),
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

    fn text(&self) -> String {
        match self {
            Self::Cell(field, fault) => fault.about(&column_name(*field)),
            Self::NearMiss { header, meant, .. } => format!(
                "The column {header} is not read. If it is {0}, name it {0}; if not, give it a \
                 name less like that",
                column_name(*meant)
            ),
            Self::UnreadLoad { header, .. } => format!(
                "The column {header} looks like a load, but is not read. If the guide carries it, \
                 name it as in the template (Mass 2, CG 2 X, Fz, Roll moment); if not, add \
                 \"(info)\" to its header"
            ),
            Self::Doubtful { header, doubt, .. } => format!("The column {header} {}", doubt.text()),
            Self::GuideElsewhere { found, has_column: true } => format!(
                "{found} names a guide, but Guide is empty. Type the model under Guide, or auto to \
                 have one chosen"
            ),
            Self::GuideElsewhere { found, has_column: false } => format!(
                "{found} names a guide, but its column is not read. Rename the header to Guide, or \
                 add a Guide column and type auto to have one chosen"
            ),
            Self::SharedHeader(field) => format!(
                "This number is not read, since it has no header but that of {}. Give each column \
                 its own, as in Mass and Mass 2",
                column_name(*field)
            ),
            Self::TwoColumns { field, first, second } => format!(
                "The columns {first} and {second} are both {}. Delete or rename one",
                column_name(*field)
            ),
            Self::Disagreement { field, other } => format!(
                "{} is given here and in {other}. Keep one, or number a further load as in Mass 2",
                column_name(*field)
            ),
            Self::LoadMissing { typed, load: Field::Force(..) } => format!(
                "{} is given, but the force is empty in X, Y and Z, so it is left out. Type it, or 0",
                column_name(*typed)
            ),
            Self::LoadMissing { typed, load } => format!(
                "{} is given, but {} is empty, so this load is left out. Type it, or 0",
                column_name(*typed),
                column_name(*load)
            ),
            Self::SharedName => "This Axis cell is merged over several rows with loads, but each row \
                is sized by itself. Put the loads in one row, under Mass 2, Fx 2 and so on, or give \
                each row its own name"
                .to_owned(),
            Self::NoHeader => {
                "This number is not read, since its column has no header. Give it one".to_owned()
            }
            Self::OtherHeader { row } => format!(
                "Row {} starts a table with other columns or units than the first on this sheet. \
                 Move it to a sheet of its own",
                row + 1
            ),
            Self::TooManyFields { found, expected } => format!(
                "This row has {found} fields and the header {expected}, so its values may have \
                 slipped. Put quotes round any value that holds the separator"
            ),
            Self::TooFewFields { found, expected } => format!(
                "This row ends after {found} of {expected} fields, before a load column. Check \
                 that the file is whole"
            ),
            Self::UnitInTitle { word } => format!(
                "The text above the table says {word}, but units are read only from headers, a \
                 row of units and cells. Columns that state none are read in mm, kg and N"
            ),
            Self::SheetNotRead { sheet } => format!(
                "The sheet {sheet} has some columns of an axis table, but too few, and is not \
                 read. Axes need a Guide column and their loads; steps go on a sheet named Cycle"
            ),
            Self::TableAbove => "This row has some columns of an axis table, but too few. Only \
                the table further down is read"
                .to_owned(),
            Self::AxesInColumns { sheet } => format!(
                "The sheet {sheet} seems to have an axis per column, and is not read. Transpose \
                 it to an axis per row"
            ),
            Self::CycleNotRead { sheet } => format!(
                "No steps are read from the sheet {sheet}. They go on one sheet, under a header \
                 row with Axis and Distance"
            ),
            Self::StepWithoutDistance => {
                "This step has no Distance. Type it, or 0 for a dwell".to_owned()
            }
            Self::StepWithoutAxis => {
                "This step names no axis. Type the name under Axis in every step".to_owned()
            }
            Self::TooManySteps => {
                format!("The axis has more than {MAX_STEPS} steps. Join steps with like loads")
            }
            Self::AmbiguousSteps { axis } => format!(
                "It is not clear which steps belong to which axis {axis}. Give each axis its own \
                 name, or fill in Machine on both sheets"
            ),
            Self::StepsOfLikeName { name } => format!(
                "These steps are for {name}, which is no axis but nearly this one's name. Write \
                 the name alike on both sheets"
            ),
            Self::StepsOfOtherMachine { machine, .. } => format!(
                "These steps have this axis's name but the machine {machine}, which has no such \
                 axis, so they are not used. Check the Machine"
            ),
            Self::UnusedSteps { axis, count } => format!(
                "There is no axis {axis}, so its {} not used. Check the name",
                if *count == 1 { "step is".to_owned() } else { format!("{count} steps are") }
            ),
        }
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
        Self::new(severity, code, problem.text() + ".")
    }
}
