//! Reads the cells of one row, of the axis sheet or the Cycle sheet.

use smallvec::SmallVec;

use super::alternative::Alternative;
use super::builder::{Records, RowValues};
use super::cell::{CellReader, unheaded_unit};
use crate::input::classifier::quantity::lone_unit;
use crate::input::classifier::{Label, text};
use crate::input::columns::input::Input;
use crate::input::columns::map::Role;
use crate::input::doubt::{Concern, Doubt, Fact, Meaning};
use crate::input::problem::Problem;
use crate::input::table::Table;
use crate::input::words;
use crate::lexicon::Mentions;
use crate::model::axis::{Axis, Mounting};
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
    /// A heading, a total, a further load, or a part that is no guide.
    Other {
        row: u32,
        /// An earlier run left something in its result columns.
        stale_results: bool,
        /// It has nothing else that was left alone, so it need not be counted.
        blank: bool,
    },
}

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct AxisRow {
    /// Where it stands on its sheet. For an axis in a column, that is the row of its first cell.
    pub row: u32,
    /// Its line in its table, by which [`Table::cell`] finds its cells. Mostly its row.
    pub line: u32,
    /// That of the table it lies in, where a sheet has several.
    pub header_row: u32,
    /// The row's number as people count, if it has no name.
    pub name: String,
    pub named: bool,
    pub machine: Option<String>,
    pub quantity: f64,
    pub records: Records,
    /// The inputs that a label outside the table gives it.
    pub labelled: Vec<Field>,
    pub axis: Axis,
    /// With any of severity `Error`, the axis is incomplete and must not be sized.
    pub remarks: Vec<Remark>,
    /// Those that a trial can settle. The others are remarks already.
    pub doubts: Vec<Doubt>,
    /// Set for a row that is sized in another's place, and is not counted or bought.
    pub alternative: Option<Box<Alternative>>,
    pub has_alternatives: bool,
}

/// A row's values, and its problems and doubts by column.
#[derive(Default)]
pub(crate) struct Parsed {
    pub values: RowValues,
    pub problems: Vec<(u32, Problem)>,
    pub doubts: Vec<(u32, Doubt)>,
}

impl Parsed {
    /// Words the problems, and gives each doubt its cell.
    pub fn placed(&mut self, table: &Table, line: u32) -> (Vec<Remark>, Vec<Doubt>) {
        let remarks =
            self.problems.drain(..).map(|(col, problem)| table.remark(problem, line, col));
        let doubts = self.doubts.drain(..).map(|(col, doubt)| doubt.at(table.cell_name(line, col)));
        (remarks.collect(), doubts.collect())
    }
}

pub(crate) fn parse(
    table: &Table,
    line: Line<'_>,
    is_step: bool,
    marks: &dyn Fn() -> Marks,
) -> Parsed {
    let (mut problems, mut doubts) = (Vec::new(), Vec::new());
    if let Place::UnderOther(row) = line.place {
        let col = line.cells().next().map_or(0, |cell| cell.col);
        return Parsed { problems: vec![(col, Problem::OtherHeader { row })], ..Parsed::default() };
    }
    check_field_count(table, line, &mut problems);
    let name = |col| table.cell_name(line.row, col);
    let mut reader = CellReader::new(line, is_step, marks, &name);
    let (map, mut has_bad_load) = (&table.map, false);
    let mut others = SmallVec::<[Cell<'_>; 16]>::new();
    // What is merged from above belongs to the axis, and is not its further load too.
    for cell in line.cells().filter(|it| line.place != Place::Further || it.origin != Origin::Above)
    {
        let Some(input) = map.input(cell.col) else {
            others.push(cell);
            continue;
        };
        if let Some(problem) = reader.read(input, cell) {
            has_bad_load |= problem.is_error() && input.field.load_number().is_some();
            problems.push((cell.col, problem));
        }
        if let Some(caveat) = cell.caveat.filter(|_| !input.is_name()) {
            problems.push((cell.col, Problem::Caveat(input.field, caveat)));
        }
        if let Some(words) = cell.value.text().filter(|_| input.measure.is_none() && !is_step) {
            doubts.extend(in_words_of(input, words, table).into_iter().map(|it| (cell.col, it)));
        }
    }
    let mut values = reader.values;
    values.gather_loads(&mut |typed, load| {
        let col = map.col(typed).filter(|_| !has_bad_load);
        problems.extend(col.map(|col| (col, Problem::LoadMissing { typed, load })));
    });
    for cell in others.into_iter().filter(|cell| !cell.value.is_nothing()) {
        let found = match map.role(cell.col) {
            Role::Unread(unread) if let Some(total) = unread.total => {
                let doubt = total.judge(cell.value, &values, marks).filter(|_| !has_bad_load);
                Vec::from_iter(doubt.map(|it| it.of(&unread.label.text, cell.value.shown())))
            }
            // A title merged across the row says nothing of these columns, but a number might.
            Role::Unread(unread) if cell.origin != Origin::Left || unread.is_error => {
                unread.doubts(cell.value, map.lacks_mounting)
            }
            _ if cell.origin == Origin::Left => continue,
            Role::SharesHeader(field) if cell.value.is_numeric() => {
                problems.push((cell.col, Problem::SharedHeader(*field)));
                continue;
            }
            Role::SharesHeader(_) | Role::Unheaded => unheaded(table, line, cell),
            _ => continue,
        };
        doubts.extend(
            found.into_iter().map(|doubt| (cell.col, Doubt { column: Some(cell.col), ..doubt })),
        );
    }
    doubts.extend(
        map.parts_list.judge(&values).map(|(col, it)| (col, Doubt { column: Some(col), ..it })),
    );
    if table.shared_names.binary_search(&line.row).is_ok() {
        problems.extend(map.col(Field::Axis).map(|col| (col, Problem::SharedName)));
    }
    let text_in =
        |col: Option<u32>| Some(line.get(col?)).filter(|it| !it.is_blank()).map(|it| it.shown());
    values.records.supplier = text_in(map.supplier_col);
    values.records.part_number = text_in(map.own_number_col);
    problems.sort_by_key(|(_, problem)| !problem.is_error());
    problems.truncate(MAX_PROBLEMS);
    Parsed { values, problems, doubts }
}

fn check_field_count(table: &Table, line: Line<'_>, problems: &mut Vec<(u32, Problem)>) {
    let Some(fields) = table.fields else { return };
    let (found, expected) = (line.width, fields.header);
    if fields.is_exceeded_by(line) {
        problems.push((expected, Problem::TooManyFields { found, expected }));
    } else if found < expected && table.map.inputs().any(|i| i.col >= found && i.field.is_load()) {
        problems.push((found, Problem::TooFewFields { found, expected }));
    }
}

/// What a name or another input of free text says beside being that input.
fn in_words_of(input: &Input, words: &str, table: &Table) -> Vec<Doubt> {
    let hints = || {
        let facts = text::said(&Mentions::of(words)).into_iter();
        facts.map(|fact| Fact { is_hint: true, ..fact }).collect()
    };
    let facts: Vec<Fact> = match input.field {
        Field::Axis | Field::Status => text::facts(words, &Label::default()),
        // A vertical mill has horizontal axes too.
        Field::Application | Field::Machine => hints(),
        // Outside a stack, "Carried by: ceiling" tells how the axis is mounted.
        Field::CarriedBy if !input.is_in_stack && words.len() > 1 => {
            let is_tilted = words::mounting(words).is_some_and(|it| it != Mounting::Horizontal);
            let doubt = Doubt::new(Concern::Unread, Meaning::Word(Field::Mounting, words.into()));
            let doubt = doubt.of(&table.header_of(input.col).into(), words.into());
            return Vec::from_iter(is_tilted.then(|| doubt.error_if(table.map.lacks_mounting)));
        }
        _ => return Vec::new(),
    };
    facts
        .into_iter()
        .map(|fact| Doubt { found: words.into(), ..Doubt::new(Concern::Unread, fact) })
        .collect()
}

fn unheaded(table: &Table, line: Line<'_>, Cell { col, value, .. }: Cell<'_>) -> Vec<Doubt> {
    let left = col.checked_sub(1).and_then(|col| table.map.input(col)).filter(|it| it.has_units());
    if left.is_some_and(|input| !unheaded_unit(input, value).is_empty()) {
        return Vec::new();
    }
    let mut facts = Label::default().facts(value, None);
    // One word between two inputs may be a unit that is not known.
    let follows_number =
        left.is_some_and(|it| line.get(it.col).is_numeric()) && col < *table.columns.end();
    let is_word = value.text().is_some_and(|word| !word.contains(' '));
    if facts.is_empty()
        && ((follows_number && is_word)
            || lone_unit(value).is_some()
            || (left.is_some() && value.text() == Some("N")))
    {
        facts.push(Fact::default());
    }
    facts
        .into_iter()
        .map(|fact| Doubt { found: value.shown(), ..Doubt::new(Concern::NoHeader, fact) })
        .collect()
}
