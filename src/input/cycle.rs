//! The steps of the Cycle sheet, and the axes that they belong to.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};

use rustc_hash::FxHashMap;

use super::columns::map::Role;
use super::doubt::Doubt;
use super::problem::Problem;
use super::row::classify;
use super::row::parse::{self, AxisRow, Parsed};
use super::table::Table;
use crate::lexicon;
use crate::model::axis::Step;
use crate::model::field::Field;
use crate::model::remark::{Remark, Severity};
use crate::spreadsheet::cells::{Line, Place};
use crate::spreadsheet::formats::Source;
use crate::spreadsheet::limits::{MAX_ALL_STEPS, MAX_STEPS};
use crate::spreadsheet::number::Marks;
use crate::spreadsheet::text::{self, quoted};
use crate::spreadsheet::{Error, value};

/// More remarks than this on the steps of one axis tell nobody anything.
const MAX_REMARKS: usize = 8;
/// Each axis is compared with at most this many step names that match no axis.
const MAX_STRAYS: usize = 256;

/// The steps that name one axis of one machine, or of none.
#[derive(Default)]
struct Duty {
    name: String,
    machine: Option<String>,
    /// The cell that names the axis in its first step.
    cell: String,
    steps: Vec<Step>,
    remarks: Vec<Remark>,
    doubts: Vec<Doubt>,
    /// How many axes it could be meant for.
    claims: usize,
    is_used: AtomicBool,
}

#[derive(Default)]
pub(super) struct Cycles {
    /// In the order of the sheet.
    duties: Vec<Duty>,
    by_name: FxHashMap<String, Vec<usize>>,
    /// The first duties that match no axis, with the words of their names.
    strays: Vec<(usize, Vec<String>)>,
    /// The error about a step without a name, which every axis gets.
    orphan: Option<Remark>,
    /// About the sheet, which every axis with steps gets.
    warnings: Vec<Remark>,
}

/// Case, width and spaces do not matter in a name, but the signs of `X+` and `X-` do.
pub(super) fn name_key(name: &str) -> String {
    text::fold(name).replace(' ', "")
}

/// The words and numbers that tell one axis from another.
fn name_words(name: &str) -> Vec<String> {
    let name = lexicon::words("axis").fold(text::fold(name), |name, word| name.replace(word, " "));
    let mut words: Vec<String> = Vec::new();
    let mut before = ' ';
    for c in name.chars() {
        let goes_on = before.is_alphanumeric() && before.is_numeric() == c.is_numeric();
        match words.last_mut() {
            _ if !c.is_alphanumeric() => {}
            Some(word) if goes_on => word.push(c),
            _ => words.push(c.into()),
        }
        before = c;
    }
    words
}

/// `X` is like `X axis` and `Gantry X`, and `Gantyr X` like `Gantry X`, but `Gantry Y` is not.
fn is_like(a: &[String], b: &[String]) -> bool {
    let is_same = |a: &String, b: &String| {
        a == b
            || (a.len().max(b.len()) > 3 && !a.starts_with(char::is_numeric) && text::is_typo(a, b))
    };
    let within = |few: &[String], all: &[String]| {
        !few.is_empty() && few.iter().all(|word| all.iter().any(|other| is_same(word, other)))
    };
    let letters = |words| <[String]>::iter(words).flat_map(|word| word.chars());
    within(a, b) || within(b, a) || letters(a).eq(letters(b))
}

impl Duty {
    fn is_for(&self, machine: Option<&str>) -> bool {
        self.machine.as_deref().zip(machine).is_none_or(|(a, b)| name_key(a) == name_key(b))
    }

    /// An error is never left out for want of room.
    fn remark(&mut self, remark: Remark) {
        let as_heavy = self.remarks.iter().filter(|other| other.severity == remark.severity);
        let is_repeated = remark.severity != Severity::Error
            && self.remarks.iter().any(|other| other.text == remark.text);
        if as_heavy.count() < MAX_REMARKS && !is_repeated {
            self.remarks.push(remark);
        }
    }
}

impl Cycles {
    pub fn read(
        source: &Source,
        table: &Table,
        axes: &[&Table],
        marks: &dyn Fn() -> Marks,
    ) -> Result<Self, Error> {
        let (mut cycles, mut known) = (
            Self { warnings: table.row_warnings.clone(), ..Self::default() },
            FxHashMap::default(),
        );
        let (mut count, mut previous) = (0, None);
        table.each_line(source, &mut |line| {
            if !is_step(table, line) {
                return ControlFlow::Continue(());
            }
            let mut parsed = parse::parse(table, line, true, marks);
            let place = |field| {
                let col = table.map.col(field).unwrap_or(*table.columns.start());
                source.place(table.index, line.row, col)
            };
            let (name, machine) = (parsed.values.name.take(), parsed.values.machine.take());
            if let Some(name) = name {
                let key = (name_key(&name), machine.as_deref().map(name_key));
                let index = *known
                    .entry(key)
                    .or_insert_with(|| cycles.add(name, machine, place(Field::Axis)));
                if let Some(duty) = cycles.duties.get_mut(index) {
                    let at = |col| source.place(table.index, line.row, col);
                    add_step(duty, parsed, &at, &|| place(Field::StepDistance));
                }
                previous = Some(index);
            } else {
                // The step most likely belongs to the axis above, which must not pass without it.
                let problem = match line.place {
                    Place::UnderOther(row) => Problem::OtherHeader { row },
                    _ => Problem::StepWithoutAxis,
                };
                let is_anyones = line.place != Place::InTable;
                let remark = problem.at(place(Field::Axis));
                match previous.and_then(|index| cycles.duties.get_mut(index)) {
                    Some(duty) if !is_anyones => duty.remark(remark),
                    _ => cycles.orphan = cycles.orphan.take().or(Some(remark)),
                }
            }
            count += 1;
            if count > MAX_ALL_STEPS { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })?;
        if count > MAX_ALL_STEPS {
            return Err(Error::too_large(format!(
                "the Cycle sheet may have {MAX_ALL_STEPS} steps"
            )));
        }
        if !cycles.duties.is_empty() {
            axes.iter().try_for_each(|table| cycles.count_claims(source, table))?;
        }
        let strays = cycles.duties.iter().enumerate().filter(|(_, duty)| duty.claims == 0);
        let strays = strays.map(|(index, duty)| (index, name_words(&duty.name)));
        cycles.strays = strays.take(MAX_STRAYS).collect();
        Ok(cycles)
    }

    fn add(&mut self, name: String, machine: Option<String>, cell: String) -> usize {
        let index = self.duties.len();
        self.by_name.entry(name_key(&name)).or_default().push(index);
        self.duties.push(Duty { name, machine, cell, ..Duty::default() });
        index
    }

    /// Rows are parsed in any order, so two axes of one name must be known of beforehand.
    fn count_claims(&mut self, source: &Source, table: &Table) -> Result<(), Error> {
        table.each_line(source, &mut |line| {
            let map = &table.at(line.row).map;
            let text = |field| value::words(line.get(map.col(field)?), text::tidy).ok()?;
            let name = text(Field::Axis).unwrap_or_else(|| table.name_of(line.row));
            if let Some(indices) = self.by_name.get(&name_key(&name))
                && classify::is_axis(map, line, &|_| false)
                // An alternative of its original's name shares that axis's steps.
                && text(Field::AlternativeTo).is_none_or(|it| name_key(&it) != name_key(&name))
            {
                let machine = text(Field::Machine);
                for &index in indices {
                    if let Some(duty) = self.duties.get_mut(index) {
                        duty.claims += usize::from(duty.is_for(machine.as_deref()));
                    }
                }
            }
            ControlFlow::Continue(())
        })
    }

    /// Gives an axis its steps, or the reason why it cannot have them.
    pub fn attach(&self, row: &mut AxisRow) {
        row.remarks.extend(self.orphan.clone());
        if self.duties.is_empty() {
            return;
        }
        let named = self.by_name.get(&name_key(&row.name)).into_iter().flatten();
        let named = named.filter_map(|&index| self.duties.get(index));
        let (own, others): (Vec<_>, Vec<_>) = named.partition(|d| d.is_for(row.machine.as_deref()));
        if let Some(stray) = others.iter().find(|duty| duty.claims == 0) {
            let [typed, own] = [&stray.machine, &row.machine].map(|m| m.as_deref().unwrap_or(""));
            let is_meant = is_like(&name_words(typed), &name_words(own));
            let severity = if is_meant { Severity::Error } else { Severity::Warning };
            let problem = Problem::StepsOfOtherMachine { machine: quoted(typed), severity };
            row.remarks.push(problem.at(stray.cell.clone()));
        }
        if let Some(stray) = self.stray_like(row) {
            let problem = Problem::StepsOfLikeName { name: quoted(&stray.name) };
            row.remarks.push(problem.at(stray.cell.clone()));
        }
        own.iter().for_each(|duty| duty.is_used.store(true, Ordering::Relaxed));
        match own.as_slice() {
            [] => {}
            [duty] if duty.claims <= 1 => {
                row.axis.motion.steps.clone_from(&duty.steps);
                row.remarks.extend(duty.remarks.iter().chain(&self.warnings).cloned());
                row.doubts.extend_from_slice(&duty.doubts);
            }
            [first, ..] => {
                let problem = Problem::AmbiguousSteps { axis: quoted(&row.name) };
                row.remarks.push(problem.at(first.cell.clone()));
            }
        }
    }

    fn stray_like(&self, row: &AxisRow) -> Option<&Duty> {
        if self.strays.is_empty() || !row.named {
            return None;
        }
        let words = name_words(&row.name);
        let like = self.strays.iter().filter(|(_, stray)| is_like(stray, &words));
        like.filter_map(|&(index, _)| self.duties.get(index)).find(|duty| {
            duty.is_for(row.machine.as_deref()) && name_key(&duty.name) != name_key(&row.name)
        })
    }

    pub fn unused(&self) -> Vec<Remark> {
        let unused = self.duties.iter().filter(|duty| !duty.is_used.load(Ordering::Relaxed));
        let remark = |duty: &Duty| {
            let of = duty.machine.as_deref().map(|machine| format!(" of {}", quoted(machine)));
            let axis = quoted(&duty.name) + of.as_deref().unwrap_or_default();
            Problem::UnusedSteps { axis, count: duty.steps.len() }.at(duty.cell.clone())
        };
        unused.map(remark).collect()
    }
}

/// A heading has only words, and a total is labelled as one.
fn is_step(table: &Table, line: Line<'_>) -> bool {
    let is_named = table.map.col(Field::Axis).is_some_and(|col| !line.get(col).is_blank());
    let has_data = line.cells().any(|cell| match table.map.role(cell.col) {
        Role::Input(input) if input.measure.is_some() && is_named => !cell.value.is_blank(),
        Role::Input(input) if input.measure.is_none() => false,
        role => {
            let matters = matches!(role, Role::Input(_)) || classify::is_suspect(&table.map, role);
            matters && cell.value.is_numeric() && !cell.value.is_nothing()
        }
    });
    let is_elsewhere = matches!(line.place, Place::UnderOther(_)) && line.has_numbers();
    line.place != Place::Header
        && (has_data || is_elsewhere)
        && !classify::is_total(&table.map, line)
}

fn add_step(
    duty: &mut Duty,
    Parsed { values, problems, doubts }: Parsed,
    at: &dyn Fn(u32) -> String,
    distance_cell: &dyn Fn() -> String,
) {
    if values.step_distance_mm.is_none() && !problems.iter().any(|(_, problem)| problem.is_error())
    {
        duty.remark(Problem::StepWithoutDistance.at(distance_cell()));
    }
    for (col, problem) in problems {
        duty.remark(problem.at(at(col)));
    }
    for (col, doubt) in doubts {
        if duty.doubts.iter().all(|it| (&it.label, &it.fact) != (&doubt.label, &doubt.fact))
            && duty.doubts.len() < 8 * MAX_REMARKS
        {
            duty.doubts.push(Doubt { column: None, ..doubt.at(at(col)) });
        }
    }
    if duty.steps.len() < MAX_STEPS {
        duty.steps.push(Step {
            distance_mm: values.step_distance_mm.unwrap_or_default(),
            time_s: values.step_time_s,
            acceleration_m_s2: values.axis.motion.acceleration_m_s2.unwrap_or_default(),
            shape: values.step_shape,
            loads: values.axis.loads,
        });
    } else if duty.remarks.iter().all(|remark| remark.severity != Severity::Error) {
        duty.remark(Problem::TooManySteps.at(distance_cell()));
    }
}
