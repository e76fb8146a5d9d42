//! What each column of a table is read as.

use rustc_hash::FxHashMap;

use super::input::{Input, UnitColumn};
use super::reading::Reading;
use super::select::{is_set_aside, select, slot, stacks, user_choice};
use super::{Fields, column, unit_columns};
use crate::input::classifier::parts_list::PartsList;
use crate::input::classifier::quantity::is_figure;
use crate::input::ledger::State;
use crate::input::problem::Problem;
use crate::input::row::unread::Unread;
use crate::lexicon::{self, Mentions};
use crate::model::field::Field;
use crate::spreadsheet::cells::{Line, Value};
use crate::spreadsheet::header::{Header, Heading, Named, Rank};
use crate::spreadsheet::text::quoted;

#[derive(Debug, Clone)]
pub(crate) enum Role {
    Input(Input),
    /// It gives the unit of one or more inputs.
    Units,
    Unread(Unread),
    /// Set aside by the user, or the rows' numbers to the left of the table.
    Ignored,
    /// Written by an earlier run.
    Result,
    Unheaded,
    /// It has no header but that of this field, so its numbers are errors.
    SharesHeader(Field),
}

#[derive(Debug, Clone, Default)]
pub(crate) struct ColumnMap {
    /// By column.
    roles: Vec<Role>,
    /// The first column of each field.
    cols: FxHashMap<Field, u32>,
    pub parts_list: PartsList,
    /// Columns such as Name and Description, which may name the row's part.
    pub part_cols: Vec<u32>,
    pub vendor_cols: Vec<u32>,
    pub supplier_col: Option<u32>,
    /// That of the firm's own part number.
    pub own_number_col: Option<u32>,
    /// No column says how the axis lies.
    pub lacks_mounting: bool,
    /// Too few headers are known to tell an axis by its inputs alone.
    pub is_sparse: bool,
}

/// What [`ColumnMap::new`] has to tell.
#[derive(Default)]
pub(crate) struct Findings {
    pub readings: Vec<Reading>,
    /// By column.
    pub problems: Vec<(u32, Problem)>,
}

/// The first cells under the header.
fn sample(header: &Header<Field>, col: u32) -> impl Iterator<Item = Value<&str>> {
    header.sample.iter().map(move |row| row.last().get(col))
}

/// Whether a column may name the row's own part, or its vendor.
fn names_a(topic: &str, header: &Mentions) -> bool {
    header.has(topic)
        && !header.has_any(&["thing", "other part"])
        && (topic == "names vendor" || !header.has("names vendor"))
}

impl ColumnMap {
    pub fn new(
        names: &Fields,
        header: &Header<Field>,
        results: &[Option<u32>],
    ) -> (Self, Findings) {
        let is_users = |h: &&Heading<Field>| !results.contains(&Some(h.col)) && !h.text.is_empty();
        let headings: Vec<_> = header.headings.iter().filter(is_users).collect();
        let (mut map, mut findings) = (Self::default(), Findings::default());
        for &col in results.iter().flatten() {
            map.set(col, Role::Result);
        }
        let (selected, stacks) = (select(names, &headings), stacks(&headings));
        for (heading, named) in headings.iter().zip(&selected) {
            if let Some(named) = named {
                map.bind(heading, named, stacks, &mut findings);
            }
        }
        let slopes = [Field::Mounting, Field::Incline, Field::Tilt];
        map.lacks_mounting = !names.is_cycle() && slopes.iter().all(|&f| map.col(f).is_none());
        for (heading, named) in headings.iter().zip(&selected) {
            let mut reading = Reading::new(heading, user_choice(names, heading).is_some());
            match named {
                Some(named) => {
                    reading.set_input(named);
                    let is_vague_name = named.meaning == Field::Axis && named.rank != Rank::Exact;
                    map.part_cols.extend(
                        (is_vague_name && names_a("names part", &Mentions::of(&heading.text)))
                            .then_some(heading.col),
                    );
                }
                None if is_set_aside(names, heading) => {
                    reading.state = State::SetAside;
                    map.set(heading.col, Role::Ignored);
                }
                None => map.account_for(names, header, heading, &mut reading, &findings),
            }
            findings.readings.push(reading);
        }
        map.account_for_unheaded(header, headings.first().map_or(0, |first| first.col));
        if !names.is_cycle() {
            let is_chosen =
                |col: &u32| findings.readings.iter().any(|r| r.col == *col && r.is_chosen);
            map.parts_list = PartsList::new(
                &|field| map.col(field).filter(|col| field == Field::Axis || !is_chosen(col)),
                &headings,
            );
            let heading = |field| {
                headings.iter().find(|h| {
                    h.named.as_ref().is_some_and(|n| n.meaning == field) && !is_set_aside(names, h)
                })
            };
            let directions =
                heading(Field::RunsAlong).filter(|_| !stacks && heading(Field::Faces).is_some());
            findings
                .problems
                .extend(directions.map(|heading| (heading.col, Problem::NoCarrierColumn)));
        }
        let reads_as_mass = |it: &&mut Reading| {
            map.parts_list.weight.as_ref().is_some_and(|(col, _)| *col == it.col)
        };
        findings
            .readings
            .iter_mut()
            .filter(reads_as_mass)
            .for_each(|it| it.guess = Some(Field::Mass(1)));
        (map, findings)
    }

    pub fn note_uses_of_results(&mut self, cols: &[u32]) {
        for &col in cols {
            if let Some(Role::Unread(unread)) = self.roles.get_mut(col as usize) {
                unread.uses_results = true;
            }
        }
    }

    fn set(&mut self, col: u32, role: Role) {
        let col = col as usize;
        self.roles.resize(self.roles.len().max(col + 1), Role::Unheaded);
        self.roles[col] = role;
    }

    fn inputs_mut(&mut self) -> impl Iterator<Item = &mut Input> {
        self.roles.iter_mut().filter_map(|role| match role {
            Role::Input(input) => Some(input),
            _ => None,
        })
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
        let is_twin =
            |input: &&mut Input| slot(input.field, &input.unit) == slot(field, &named.unit);
        let mut has_twin = false;
        if let Some(twin) = self.inputs_mut().find(is_twin) {
            has_twin = true;
            twin.has_twin = true;
            findings
                .problems
                .push((col, Problem::TwoColumns { field, header: quoted(&heading.text) }));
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
                has_twin,
                is_either_way: has_sign && column.takes_either_way,
                is_in_stack: stacks && (field.is_placement() || field == Field::CarriedBy),
            }),
        );
    }

    /// Gives a column that is no input its role.
    fn account_for(
        &mut self,
        names: &Fields,
        header: &Header<Field>,
        heading: &Heading<Field>,
        reading: &mut Reading,
        findings: &Findings,
    ) {
        let (col, text) = (heading.col, heading.text.as_str());
        let owners =
            unit_columns::attach(names, heading, &mut self.inputs_mut().collect::<Vec<_>>());
        if !owners.is_empty() {
            let owners: Vec<_> = owners.iter().map(Field::to_string).collect();
            reading.set_read(format!("unit of {}", owners.join(", ")), String::new());
            return self.set(col, Role::Units);
        }
        // Two masses that are not read must not both be offered as Mass 2.
        let has = |field| {
            self.col(field).is_some()
                || findings
                    .readings
                    .iter()
                    .any(|r| matches!(field, Field::Mass(_)) && r.guess == Some(field))
        };
        let unread = Unread::new(names, heading, &has);
        let (words, named) = (&unread.label.mentions, heading.named.as_ref().map(|it| it.meaning));
        let is_guide = named == Some(Field::Guide) && !words.has("thing");
        self.part_cols.extend((is_guide || names_a("names part", words)).then_some(col));
        if names_a("names vendor", words) {
            self.vendor_cols.push(col);
            self.supplier_col = self.supplier_col.or(lexicon::is("supplier", text).then_some(col));
        }
        if lexicon::is("own number", text)
            || (is_guide && lexicon::is("part number", text) && words.has("harmless.records"))
        {
            self.own_number_col.get_or_insert(col);
        }
        reading.state = unread.state();
        let has_doubt =
            |cell| !unread.doubts(cell, self.lacks_mounting).is_empty() && unread.total.is_none();
        let may_have_figures = matches!(reading.state, State::Doubt(_))
            && (sample(header, col).all(Value::is_blank) || sample(header, col).any(is_figure));
        let holds_guides = self.part_cols.contains(&col) && self.col(Field::Guide).is_none();
        reading.is_doubtful =
            may_have_figures || (!holds_guides && sample(header, col).take(4).any(has_doubt));
        reading.guess = unread.guess.filter(|_| reading.is_doubtful);
        self.set(col, Role::Unread(unread));
    }

    /// Columns without a header may number the rows, give a unit, or lie under a merged header.
    /// Saved as CSV, a merged header leaves a gap next to its own column.
    fn account_for_unheaded(&mut self, header: &Header<Field>, first_headed: u32) {
        const WIDEST: u32 = 64;
        for col in 0..first_headed {
            let numbers: Option<Vec<u32>> = sample(header, col)
                .filter(|cell| cell.is_numeric())
                .map(|cell| cell.shown().parse().ok())
                .collect();
            let counts_up = |numbers: Vec<u32>| {
                numbers.first().is_some_and(|&first| first <= 10)
                    && numbers.is_sorted_by(|a, b| a < b)
            };
            if matches!(self.role(col), Role::Unheaded) && numbers.is_some_and(counts_up) {
                self.set(col, Role::Ignored);
            }
        }
        let last_headed = header.headings.last().map_or(0, |last| last.col);
        let numbers: Vec<_> = self
            .inputs()
            .filter(|input| input.measure.is_some())
            .map(|input| (input.col, input.field))
            .collect();
        for (first, field) in numbers {
            if matches!(self.role(first + 1), Role::Unheaded)
                && let Role::Input(input) = &mut self.roles[first as usize]
                && input.has_units()
            {
                input.unit_col = input.unit_col.or(Some(UnitColumn::Unheaded(first + 1)));
            }
            let merge =
                header.merges.iter().find(|m| m.first_col == first && m.last_row == header.row);
            for col in first + 1..first + WIDEST {
                let is_merged = merge.is_some_and(|merge| col <= merge.last_col);
                if !matches!(self.role(col), Role::Unheaded)
                    || !(is_merged || (field.is_load() && col <= last_headed))
                {
                    break;
                }
                self.set(col, Role::SharesHeader(field));
            }
        }
    }

    /// Whether a cell is the weight of a part to buy, in a row that is no axis.
    pub fn is_part_weight(&self, col: u32, line: Line<'_>) -> bool {
        let has_number = self.col(Field::Guide).is_some_and(|guide| !line.get(guide).is_blank());
        let is_weight = match self.role(col) {
            Role::Input(input) => input.field == Field::Mass(1) && input.rank != Rank::Exact,
            Role::Unread(unread) => unread.label.mentions.has("load.weight") && !unread.is_error,
            _ => false,
        };
        is_weight && (has_number || self.parts_list.weight.is_some())
    }

    pub fn role(&self, col: u32) -> &Role {
        self.roles.get(col as usize).unwrap_or(&Role::Unheaded)
    }

    pub fn col(&self, field: Field) -> Option<u32> {
        self.cols.get(&field).copied()
    }

    /// The text of a line's input, unless it is blank.
    pub fn text(&self, line: Line<'_>, field: Field) -> Option<String> {
        Some(line.get(self.col(field)?)).filter(|value| !value.is_blank()).map(Value::shown)
    }

    pub fn input(&self, col: u32) -> Option<&Input> {
        match self.role(col) {
            Role::Input(input) => Some(input),
            _ => None,
        }
    }

    pub fn inputs(&self) -> impl Iterator<Item = &Input> {
        (0..self.roles.len() as u32).filter_map(|col| self.input(col))
    }

    /// The columns whose cells matter, so that merges over them do.
    pub fn read_cols(&self) -> Vec<u32> {
        let matters = |role: &Role| {
            matches!(role, Role::Input(_) | Role::Units | Role::Unread(_) | Role::SharesHeader(_))
        };
        let unit_cols = self.inputs().filter_map(|input| match input.unit_col {
            Some(UnitColumn::Unheaded(col)) if !matters(self.role(col)) => Some(col),
            _ => None,
        });
        (0..)
            .zip(&self.roles)
            .filter(|(_, role)| matters(role))
            .map(|(col, _)| col)
            .chain(unit_cols)
            .collect()
    }
}
