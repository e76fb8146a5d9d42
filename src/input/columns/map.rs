//! What each column of a table is read as.

use rustc_hash::FxHashMap;

use super::{Column, Fields, column};
use crate::input::parts_list::PartsList;
use crate::input::problem::Problem;
use crate::input::suspects;
use crate::input::unread::{Total, Unread};
use crate::model::field::Field;
use crate::model::remark::Severity;
use crate::spreadsheet::header;
use crate::spreadsheet::header::{Header, Heading, Named, Parts, Rank, Stated};
use crate::spreadsheet::text::{self, quoted};
use crate::spreadsheet::units::{Dimension, Measure};
use crate::spreadsheet::words::UNIT;
use crate::xlsx;

/// How one column was understood, for the report.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Reading {
    pub col: u32,
    pub header: String,
    /// `None` if the column is ignored.
    pub read_as: Option<String>,
    /// The unit of numbers that state none themselves.
    pub unit: String,
}

#[derive(Debug, Clone)]
pub(crate) struct Input {
    pub col: u32,
    pub field: Field,
    pub column: &'static Column,
    pub rank: Rank,
    /// `None` for text.
    pub measure: Option<Measure>,
    pub unit: Stated,
    /// A column that gives this one's unit row by row.
    pub unit_col: Option<u32>,
    /// Another column has the same field.
    pub has_twin: bool,
    /// The header has a `±`, which then holds for every cell.
    pub is_either_way: bool,
    /// It says how the axis stands on another, in a table of stacked axes.
    pub is_in_stack: bool,
}

#[derive(Debug, Clone)]
pub(crate) enum Role {
    Input(Input),
    /// Not read, and a row with data in it cannot be sized.
    Suspect(Problem),
    /// Not read, but its cells may show that it should be.
    Unread(Unread),
    Total(Total),
    /// Marked `(info)`.
    Info,
    /// Written by an earlier run.
    Result,
    Ignored,
    /// Between headers, without one of its own.
    Unheaded,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct ColumnMap {
    /// By column.
    roles: Vec<Role>,
    /// The first column of each field.
    cols: FxHashMap<Field, u32>,
    pub parts_list: PartsList,
}

/// What [`ColumnMap::new`] has to tell.
#[derive(Default)]
pub(crate) struct Findings {
    pub readings: Vec<Reading>,
    /// By column.
    pub problems: Vec<(u32, Problem)>,
}

impl ColumnMap {
    pub fn new(
        names: &Fields,
        header: &Header<Field>,
        results: &[Option<u32>],
    ) -> (Self, Findings) {
        let is_users = |h: &&Heading<Field>| !results.contains(&Some(h.col)) && !h.text.is_empty();
        let headings: Vec<_> = header.headings.iter().filter(is_users).collect();
        let (mut layout, mut findings) = (Self::default(), Findings::default());
        if let (Some(first), Some(last)) = (headings.first(), header.headings.last()) {
            layout.roles.resize(first.col as usize, Role::Ignored);
            layout.roles.resize(last.col as usize + 1, Role::Unheaded);
        }
        for &col in results.iter().flatten() {
            layout.set(col, Role::Result);
        }
        let stacks = stacks(&headings);
        let chosen = choose(&headings, stacks);
        for (heading, named) in headings.iter().zip(&chosen) {
            layout.set(heading.col, Role::Ignored);
            if let Some(named) = named {
                layout.bind(heading, named, stacks, &mut findings);
            }
        }
        for (heading, named) in headings.iter().zip(&chosen) {
            let (read_as, unit) = match named {
                Some(named) => (Some(named.meaning.to_string()), unit_shown(named)),
                None => (layout.left_over(names, header, heading, &mut findings), String::new()),
            };
            let (col, header) = (heading.col, heading.text.clone());
            findings.readings.push(Reading { col, header, read_as, unit });
        }
        layout.mark_shared_headers(header);
        if !names.is_cycle() {
            layout.parts_list = PartsList::new(&|field| layout.col(field), &headings);
            findings.problems.extend(layout.parts_list.weight.clone());
        }
        (layout, findings)
    }

    /// Columns without a header of their own, under a merged one or next to a load's, which is
    /// how a merged one looks in CSV.
    fn mark_shared_headers(&mut self, header: &Header<Field>) {
        const WIDEST: u32 = 64;
        let numbers = self.inputs().filter(|input| input.measure.is_some());
        let numbers: Vec<_> = numbers.map(|input| (input.col, input.field)).collect();
        let rows = header.lines.first().map_or(0, |line| line.last().row)..=header.row;
        let merges: Vec<_> = header.merges.iter().filter(|m| rows.contains(&m.last_row)).collect();
        for (first, field) in numbers {
            let merge = merges.iter().find(|m| m.first_col == first && m.last_row == header.row);
            for col in first + 1..first + WIDEST {
                let is_merged = merge.is_some_and(|merge| col <= merge.last_col);
                match self.role(col) {
                    Role::Unheaded if is_merged || field.is_load() => {}
                    Role::Ignored if is_merged => {}
                    _ => break,
                }
                self.set(col, Role::Suspect(Problem::SharedHeader(field)));
            }
        }
    }

    fn set(&mut self, col: u32, role: Role) {
        let col = col as usize;
        self.roles.resize(self.roles.len().max(col + 1), Role::Ignored);
        self.roles[col] = role;
    }

    fn input_mut(&mut self, col: u32) -> Option<&mut Input> {
        match self.roles.get_mut(col as usize)? {
            Role::Input(input) => Some(input),
            _ => None,
        }
    }

    fn bind(
        &mut self,
        heading: &Heading<Field>,
        named: &Named<Field>,
        stacks: bool,
        findings: &mut Findings,
    ) {
        let (col, field, column) = (heading.col, named.meaning, column(named.meaning));
        self.cols.entry(field).or_insert(col);
        let is_twin = |input: &&Input| slot(input.field, &input.unit) == slot(field, &named.unit);
        let first = self.inputs().find(is_twin).map(|twin| twin.col);
        if let Some(twin) = first.and_then(|first| self.input_mut(first)) {
            twin.has_twin = true;
            let (first, second) = (xlsx::column_name(twin.col), xlsx::column_name(col));
            findings.problems.push((col, Problem::TwoColumns { field, first, second }));
        }
        let has_sign = heading.text.contains('±') || heading.text.contains("+/-");
        self.set(
            col,
            Role::Input(Input {
                col,
                field,
                column,
                rank: named.rank,
                measure: column.measure(),
                unit: named.unit.clone(),
                unit_col: None,
                has_twin: first.is_some(),
                is_either_way: has_sign && column.takes_either_way,
                is_in_stack: stacks && (field.is_placement() || field == Field::CarriedBy),
            }),
        );
    }

    /// Gives a column that is no field its role, and says what it is read as, if anything.
    fn left_over(
        &mut self,
        names: &Fields,
        header: &Header<Field>,
        heading: &Heading<Field>,
        findings: &mut Findings,
    ) -> Option<String> {
        if let Some(input) = self.unit_owner(names, heading).and_then(|col| self.input_mut(col))
            && input.measure.is_some_and(|measure| measure.unit.dimension.has_units())
        {
            input.unit_col = Some(heading.col);
            return Some(format!("unit of {}", input.field));
        }
        if is_for_information(heading) {
            self.set(heading.col, Role::Info);
            return None;
        }
        if let Some(total) = suspects::as_total(&heading.text) {
            self.set(heading.col, Role::Total(total));
            return None;
        }
        let slopes = [Field::Mounting, Field::Incline, Field::Tilt];
        let lacks_mounting = !names.is_cycle() && slopes.iter().all(|&f| self.col(f).is_none());
        let unread = suspects::watch(&heading.text, heading.named.is_some(), lacks_mounting);
        self.set(heading.col, Role::Unread(unread));
        let has = |field| self.cols.contains_key(&field);
        let problem = match &heading.named {
            Some(named) if named.meaning == Field::YawMoment && is_my(heading) => {
                Problem::UnreadLoad { header: quoted(&heading.text), severity: Severity::Error }
            }
            _ => suspects::judge(names, &heading.text, &has).or_else(|| {
                // "Workpiece" under "Masses (kg)".
                let grouped = format!("{} {}", heading.text, heading.group);
                let problem = suspects::judge(names, &grouped, &has);
                problem.filter(|problem| matches!(problem, Problem::UnreadLoad { .. }))
            })?,
        };
        let mut sample = header.sample.iter().map(|row| row.last().get(heading.col));
        let has_words = sample.clone().any(|cell| !cell.is_blank() && !cell.is_numeric());
        let is_of_words = has_words && !sample.any(|cell| cell.is_numeric());
        let wants_number = match problem {
            Problem::NearMiss { meant, .. } => column(meant).limits.is_some(),
            _ => true,
        };
        if problem.is_error() {
            self.set(heading.col, Role::Suspect(problem.clone()));
        }
        if !(wants_number && is_of_words) {
            findings.problems.push((heading.col, problem));
        }
        None
    }

    /// The column whose units stand under `Unit` beside it, or under `Mass unit` anywhere.
    fn unit_owner(&self, names: &Fields, heading: &Heading<Field>) -> Option<u32> {
        if UNIT.has(&heading.own) {
            return heading.col.checked_sub(1);
        }
        let name = text::plain(&heading.text);
        let mut splits =
            name.char_indices().skip(1).filter_map(|(at, _)| name.split_at_checked(at));
        let (owner, _) = splits.find(|(_, rest)| rest.len() < 16 && UNIT.has(rest))?;
        self.col(header::read(names, owner)?.meaning)
    }

    pub fn role(&self, col: u32) -> &Role {
        self.roles.get(col as usize).unwrap_or(&Role::Ignored)
    }

    pub fn col(&self, field: Field) -> Option<u32> {
        self.cols.get(&field).copied()
    }

    pub fn inputs(&self) -> impl Iterator<Item = &Input> {
        self.roles.iter().filter_map(|role| match role {
            Role::Input(input) => Some(input),
            _ => None,
        })
    }

    /// The columns whose cells matter, so that merges over them do.
    pub fn read_cols(&self) -> Vec<u32> {
        let roles = (0..).zip(&self.roles);
        let read = roles.filter(|(_, role)| {
            matches!(role, Role::Input(_) | Role::Suspect(_) | Role::Unread(_))
        });
        read.map(|(col, _)| col).chain(self.inputs().filter_map(|input| input.unit_col)).collect()
    }
}

/// For each heading its meaning, if no other column names that field better.
fn choose<'a>(headings: &[&'a Heading<Field>], stacks: bool) -> Vec<Option<&'a Named<Field>>> {
    // With Mx and Mz, My is the moment about Y. Only beside Mr or Mp is it yaw.
    let my_is_yaw =
        headings.iter().any(|heading| matches!(bare_key(heading).as_str(), "mr" | "mp"));
    let candidate = |heading: &&'a Heading<Field>| {
        let named = heading.named.as_ref()?;
        // "Speed (rpm)" is the motor's and "Mass (total)" a sum, if there is another such column.
        let is_unusable = matches!(named.unit, Stated::Unusable(_)) && !named.meaning.is_load();
        let is_aside = is_unusable || suspects::is_total(&heading.text);
        let is_for_other_use =
            (is_unusable && column(named.meaning).is_lenient && !named.meaning.is_placement())
                || (named.meaning.is_placement() && !stacks);
        let is_read =
            !is_for_information(heading) && (my_is_yaw || !is_my(heading)) && !is_for_other_use;
        is_read.then_some((named, (is_aside, named.rank)))
    };
    let candidates: Vec<_> = headings.iter().map(candidate).collect();
    let mut best = FxHashMap::default();
    for &(named, rank) in candidates.iter().flatten() {
        let best = best.entry(slot(named.meaning, &named.unit)).or_insert(rank);
        *best = rank.min(*best);
    }
    let is_best = |(named, rank): &(&Named<Field>, _)| {
        best.get(&slot(named.meaning, &named.unit)) == Some(rank)
    };
    candidates.into_iter().map(|found| found.filter(is_best).map(|(named, _)| named)).collect()
}

/// Columns with the same slot give the same value. A life may be required in hours, in years and
/// in cycles at once.
fn slot(field: Field, unit: &Stated) -> (Field, Option<Dimension>) {
    let kind = match unit {
        Stated::Unit(unit) => Some(unit.dimension),
        _ => None,
    };
    (field, kind.filter(|kind| matches!(kind, Dimension::Years | Dimension::Cycles)))
}

/// Whether the table is one of stacked axes. Each of these headers alone may mean something else.
fn stacks(headings: &[&Heading<Field>]) -> bool {
    let has = |field| headings.iter().any(|h| h.named.as_ref().is_some_and(|n| n.meaning == field));
    has(Field::CarriedBy) && (has(Field::RunsAlong) || has(Field::Faces))
}

fn bare_key(heading: &Heading<Field>) -> String {
    text::key(Parts::of(&heading.text).without_unit().0)
}

fn is_my(heading: &Heading<Field>) -> bool {
    bare_key(heading) == "my"
}

/// `(info)` in a header is the user's word that the column is not an input.
fn is_for_information(heading: &Heading<Field>) -> bool {
    Parts::of(&heading.text).notes.iter().any(|note| note.eq_ignore_ascii_case("info"))
}

fn unit_shown(named: &Named<Field>) -> String {
    match &named.unit {
        Stated::Nothing => column(named.meaning).unit.to_owned(),
        Stated::Unit(unit) => unit.symbol.to_owned(),
        Stated::Unusable(found) => format!("{} (not usable)", quoted(found)),
    }
}
