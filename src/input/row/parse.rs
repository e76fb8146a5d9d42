//! Reads the cells of one row, of the axis sheet or the Cycle sheet.

use smallvec::SmallVec;

use super::builder::Draft;
use super::cell::CellReader;
use crate::input::columns::map::Role;
use crate::input::columns::{Setter, column};
use crate::input::problem::Problem;
use crate::input::table::Table;
use crate::model::axis::Axis;
use crate::model::field::Field;
use crate::model::remark::Remark;
use crate::spreadsheet::cells::{Line, Origin, Place, Value};
use crate::spreadsheet::number::Marks;
use crate::spreadsheet::{text, value};

/// More problems than this in one row tell nobody anything.
const MAX_PROBLEMS: usize = 12;

/// One row under the header.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Row {
    Axis(Box<AxisRow>),
    /// A heading, a total, or a part that is no guide.
    Other {
        row: u32,
        /// An earlier run left something in its result columns.
        stale_results: bool,
        /// It has nothing else, so it need not be counted.
        blank: bool,
    },
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct AxisRow {
    pub row: u32,
    /// The row's number as people count, if it has no name.
    pub name: String,
    pub named: bool,
    pub machine: Option<String>,
    pub quantity: f64,
    pub axis: Axis,
    /// With any of severity `Error`, the axis is incomplete and must not be sized.
    pub remarks: Vec<Remark>,
}

/// A row's values, and its problems by column.
pub(crate) struct Parsed {
    pub draft: Draft,
    pub problems: Vec<(u32, Problem)>,
}

pub(crate) fn parse(
    table: &Table,
    line: Line<'_>,
    is_step: bool,
    marks: &dyn Fn() -> Marks,
) -> Parsed {
    let mut reader = CellReader::new(line, is_step, marks);
    let mut problems = Vec::new();
    if let Place::UnderOther(row) = line.place {
        let col = line.cells().next().map_or(0, |cell| cell.col);
        return Parsed { draft: reader.draft, problems: vec![(col, Problem::OtherHeader { row })] };
    }
    check_field_count(table, line, &mut problems);
    let (mut has_bad_load, mut totals) = (false, SmallVec::<[_; 2]>::new());
    for cell in line.cells() {
        let problem = match table.layout.role(cell.col) {
            Role::Input(input) => {
                let problem = reader.read(input, cell);
                has_bad_load |= problem.as_ref().is_some_and(Problem::is_error)
                    && input.field.load_number().is_some();
                problem
            }
            Role::Suspect(Problem::SharedHeader(_)) if cell.origin == Origin::Left => None,
            Role::Unread(unread) if cell.origin != Origin::Left => unread.judge(cell.value),
            Role::Total(total) => {
                totals.push((total, cell));
                None
            }
            Role::Suspect(problem) if is_data(problem, cell.value) => Some(problem.clone()),
            Role::Unheaded if cell.value.is_numeric() && !cell.value.is_nothing() => {
                Some(Problem::NoHeader)
            }
            _ => None,
        };
        if let Some(problem) = problem {
            problems.push((cell.col, problem));
        }
    }
    let mut draft = reader.draft;
    draft.gather_loads(&mut |typed, problem| {
        problems
            .extend(table.layout.col(typed).filter(|_| !has_bad_load).map(|col| (col, problem)));
    });
    for (total, cell) in totals.into_iter().filter(|_| !has_bad_load) {
        problems.extend(total.judge(cell.value, &draft, marks).map(|problem| (cell.col, problem)));
    }
    table.layout.parts_list.judge(&draft, &mut problems);
    if table.shared_names.binary_search(&line.row).is_ok() {
        problems.extend(table.layout.col(Field::Axis).map(|col| (col, Problem::SharedName)));
    }
    problems.sort_by_key(|(_, problem)| !problem.is_error());
    problems.truncate(MAX_PROBLEMS);
    Parsed { draft, problems }
}

fn check_field_count(table: &Table, line: Line<'_>, problems: &mut Vec<(u32, Problem)>) {
    let Some(fields) = table.fields else { return };
    let (found, expected) = (line.width, fields.header);
    if fields.is_exceeded_by(line) {
        problems.push((expected, Problem::TooManyFields { found, expected }));
    } else if found < expected && table.layout.inputs().any(|i| i.col >= found && i.field.is_load())
    {
        problems.push((found, Problem::TooFewFields { found, expected }));
    }
}

/// Whether a cell in a column that is not read could be what its header suggests.
fn is_data(problem: &Problem, value: Value<&str>) -> bool {
    match (problem, value) {
        _ if value.is_nothing() => false,
        (Problem::NearMiss { meant, .. }, Value::Text(word)) if column(*meant).limits.is_none() => {
            !matches!(column(*meant).set, Setter::Word(set) if set(&mut Draft::default(), 1, word).is_none())
        }
        (_, Value::Text(text)) => {
            value.is_numeric() || value::is_error_text(text) || text::is_stand_in(text)
        }
        (_, Value::Bool(_)) => false,
        _ => true,
    }
}
