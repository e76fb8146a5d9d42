//! Reads the cells of one row, of the axis sheet or the Cycle sheet.

use smallvec::SmallVec;

use super::builder::Draft;
use super::cell::{CellReader, unheaded_unit};
use crate::input::columns::map::{ColumnMap, Role};
use crate::input::doubt::{Concern, Doubt};
use crate::input::problem::Problem;
use crate::input::table::Table;
use crate::input::unread::contents::{is_figure, is_tilted, lone_unit};
use crate::input::unread::mentions::{mentions_load, mentions_tilt};
use crate::model::axis::Axis;
use crate::model::field::Field;
use crate::model::remark::Remark;
use crate::spreadsheet::cells::{Cell, Line, Origin, Place};
use crate::spreadsheet::number::Marks;

/// More problems than this in one row tell nobody anything.
const MAX_PROBLEMS: usize = 24;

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
    let (layout, mut has_bad_load) = (&table.layout, false);
    let mut others = SmallVec::<[Cell<'_>; 16]>::new();
    for cell in line.cells() {
        let Some(input) = layout.input(cell.col) else {
            others.push(cell);
            continue;
        };
        if let Some(problem) = reader.read(input, cell) {
            has_bad_load |= problem.is_error() && input.field.load_number().is_some();
            problems.push((cell.col, problem));
        }
        if let Some(caveat) =
            cell.caveat.filter(|_| !matches!(input.field, Field::Axis | Field::Machine))
        {
            problems.push((cell.col, Problem::Caveat(input.field, caveat)));
        }
        if input.field == Field::Axis
            && layout.lacks_mounting
            && layout.col(Field::RunsAlong).is_none()
            && cell.value.text().is_some_and(mentions_tilt)
        {
            problems.push((cell.col, Problem::TiltInName));
        }
        // Outside a stack, "Carried by: ceiling" tells how the axis is mounted.
        if input.field == Field::CarriedBy
            && !input.is_in_stack
            && layout.lacks_mounting
            && is_tilted(cell.value, false)
        {
            let doubt = Doubt::new(table.header_of(cell.col), Concern::Mounting).error_if(true);
            problems.push((cell.col, Problem::Column(doubt)));
        }
    }
    let mut draft = reader.draft;
    draft.gather_loads(&mut |typed, load| {
        let col = layout.col(typed).filter(|_| !has_bad_load);
        problems.extend(col.map(|col| (col, Problem::LoadMissing { typed, load })));
    });
    for cell in others {
        let problem = match layout.role(cell.col) {
            Role::Total(total) if !has_bad_load => {
                total.judge(cell.value, &draft, marks).map(Problem::Column)
            }
            _ => account_for(layout, line, cell, &draft),
        };
        problems.extend(problem.map(|problem| (cell.col, problem)));
    }
    problems
        .extend(layout.parts_list.judge(&draft).map(|(col, doubt)| (col, Problem::Column(doubt))));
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

/// What a cell that is no input says against its row.
fn account_for(
    layout: &ColumnMap,
    line: Line<'_>,
    cell: Cell<'_>,
    draft: &Draft,
) -> Option<Problem> {
    let (value, loads) = (cell.value, &draft.axis.loads);
    match layout.role(cell.col) {
        // A title merged across the row says nothing of these columns, but a number might.
        Role::Unread(unread) if cell.origin != Origin::Left || unread.doubt.is_error => {
            unread.judge(value, loads).map(Problem::Column)
        }
        _ if cell.origin == Origin::Left || value.is_nothing() => None,
        Role::SharesHeader(field) if value.is_numeric() || is_figure(value) => {
            Some(Problem::SharedHeader(*field))
        }
        Role::SharesHeader(_) | Role::Unheaded => {
            let left = cell.col.checked_sub(1).and_then(|col| layout.input(col));
            let is_doubtful = match left.filter(|input| input.has_units()) {
                Some(input) if !unheaded_unit(input, value).is_empty() => false,
                // One word after a number may be a unit that is not known.
                Some(input)
                    if line.get(input.col).is_numeric()
                        && value.text().is_some_and(|word| !word.contains(' ')) =>
                {
                    true
                }
                _ => {
                    is_figure(value)
                        || lone_unit(value).is_some()
                        || mentions_load(value, false, loads)
                }
            };
            is_doubtful.then_some(Problem::NoHeader)
        }
        _ => None,
    }
}
