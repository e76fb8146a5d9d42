//! Reads the cells of one row, of the axis sheet or the Cycle sheet.

use smallvec::SmallVec;

use super::builder::{Draft, Given};
use crate::input::columns::map::{Input, Role};
use crate::input::columns::{Setter, column};
use crate::input::problem::Problem;
use crate::input::table::Table;
use crate::model::axis::Axis;
use crate::model::field::Field;
use crate::model::remark::Remark;
use crate::spreadsheet::cells::{Cell, Line, Origin, Place, Value};
use crate::spreadsheet::fault::Fault;
use crate::spreadsheet::header::Stated;
use crate::spreadsheet::number::Marks;
use crate::spreadsheet::text::{self, quoted};
use crate::spreadsheet::units::{Dimension, Measure, Spelling};
use crate::spreadsheet::value::{self, Amount, Limits, Zero};
use crate::xlsx::cell_name;

/// Two columns in different units agree within the rounding of a conversion by hand.
const AGREEMENT: f64 = 0.005;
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

/// What stood in the first filled one of two columns for a field.
enum Seen {
    Number(Amount),
    Text(String),
}

struct RowReader<'a> {
    line: Line<'a>,
    marks: &'a dyn Fn() -> Marks,
    is_step: bool,
    draft: Draft,
    seen: SmallVec<[(Field, u32, Seen); 1]>,
}

pub(crate) fn parse(
    table: &Table,
    line: Line<'_>,
    is_step: bool,
    marks: &dyn Fn() -> Marks,
) -> Parsed {
    let mut reader =
        RowReader { line, marks, is_step, draft: Draft::default(), seen: SmallVec::new() };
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
                let problem = reader.read(input, cell).err();
                has_bad_load |= problem.is_some() && input.field.load_number().is_some();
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

impl RowReader<'_> {
    fn read(&mut self, input: &Input, cell: Cell<'_>) -> Result<(), Problem> {
        let stand_in = || Fault::StandIn(quoted(&cell.value.shown()));
        let fault = |fault| {
            let is_stand_in = cell.value.text().is_some_and(text::is_stand_in);
            Problem::Cell(input.field, if is_stand_in { stand_in() } else { fault })
        };
        let (setter, load) = (input.column.set, input.field.load_number().unwrap_or(1));
        if let (Setter::Number(set), Some(measure), Some(limits)) =
            (setter, input.measure, input.column.limits)
        {
            let Some(amount) = self.number(input, cell, measure, limits).map_err(fault)? else {
                return Ok(());
            };
            set(&mut self.draft, Given { value: amount.value, kind: amount.unit.dimension, load });
            return if input.has_twin { self.compare(input, Seen::Number(amount)) } else { Ok(()) };
        }
        // The usual word needs no copy.
        if let (Setter::Word(set), Some(word), false) = (setter, cell.value.text(), input.has_twin)
            && set(&mut self.draft, load, word).is_some()
        {
            return Ok(());
        }
        let is_name = matches!(input.field, Field::Axis | Field::Machine);
        let clean = if is_name { text::tidy } else { text::plain };
        let Some(text) = value::words(cell.value, clean).map_err(fault)? else { return Ok(()) };
        // A Guide of signs alone would count as empty, and have one chosen.
        let is_signs = input.field == Field::Guide && !text.contains(char::is_alphanumeric);
        if is_signs || text::is_stand_in(&text) {
            return Err(fault(stand_in()));
        }
        if input.has_twin {
            self.compare(input, Seen::Text(text::fold(&text)))?;
        }
        if let Setter::Text(set) = setter {
            set(&mut self.draft, text);
        } else if let Setter::Word(set) = setter
            && set(&mut self.draft, load, &text).is_none()
        {
            let (found, choices) = (quoted(&text), input.column.choices);
            return Err(fault(Fault::UnknownWord { found, choices }));
        }
        Ok(())
    }

    fn number(
        &self,
        input: &Input,
        cell: Cell<'_>,
        measure: Measure,
        mut limits: Limits,
    ) -> Result<Option<Amount>, Fault> {
        if cell.origin == Origin::Left {
            return Err(Fault::MergedAcross);
        }
        let beside = input.unit_col.map_or("", |col| unit_beside(self.line.get(col)));
        let Some(mut amount) = value::amount(cell.value, beside, &input.unit, measure, self.marks)?
        else {
            return Ok(None);
        };
        match input.field {
            Field::Acceleration if self.is_step => {
                limits = Limits { min: -limits.max, zero: Zero::Plain, ..limits };
            }
            Field::Deceleration | Field::StepDistance => amount.value = amount.value.abs(),
            // xls and xlsb do not tell that 0.95 is shown as 95 %.
            Field::Reliability if !amount.is_explicit && amount.value < 1.0 => {
                amount.value = (amount.value * 1e8).round() / 1e6;
            }
            // Under a header in µm or inches, a stroke below a millimetre is no slip.
            Field::Stroke if matches!(input.unit, Stated::Unit(unit) if unit != measure.unit) => {
                amount.is_explicit = true;
            }
            _ => {}
        }
        Ok(value::check(amount, limits)?.then_some(amount))
    }

    fn compare(&mut self, input: &Input, now: Seen) -> Result<(), Problem> {
        let Some((_, col, first)) = self.seen.iter().find(|(field, ..)| *field == input.field)
        else {
            self.seen.push((input.field, input.col, now));
            return Ok(());
        };
        let agree = match (first, &now) {
            (Seen::Number(a), Seen::Number(b)) => {
                // Two masses of 10 kg under one name may well be two masses.
                let is_load = matches!(input.field, Field::Mass(_) | Field::Force(..));
                let may_be_two = is_load && a.typed_in == b.typed_in && a.value != 0.0;
                a.unit == b.unit
                    && (a.value - b.value).abs() <= AGREEMENT * a.value.abs()
                    && !may_be_two
            }
            (Seen::Text(a), Seen::Text(b)) => a == b,
            _ => false,
        };
        let other = cell_name(self.line.row, *col);
        if agree { Ok(()) } else { Err(Problem::Disagreement { field: input.field, other }) }
    }
}

/// The `pcs` of a bill of materials belong to the quantity, whatever stands to their left.
fn unit_beside(cell: Value<&str>) -> &str {
    let is_count =
        |unit| Spelling::of(unit).is_some_and(|s| s.usual().dimension == Dimension::Count);
    cell.text().filter(|&unit| !text::is_blank(unit) && !is_count(unit)).unwrap_or("")
}
