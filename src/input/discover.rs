//! Gives each sheet its part: tables of axes, steps, assumptions, or other things.

use super::classifier::Label;
use super::classifier::text::{self, is_set_aside};
use super::columns::{ColumnChoices, Fields, ReadAs};
use super::doubt::{Concern, Doubt};
use super::ledger::{Entry, OURS, PLAIN_TEXT, State, TitleBlock};
use super::outside::label::Labelled;
use super::outside::scope::{Note, Scope};
use super::outside::units::TitleUnits;
use super::outside::{Outside, other_topic};
use super::problem::Problem;
use super::table::Table;
use super::walk::walk;
use super::{results, tables_of_axes};
use crate::lexicon;
use crate::model::field::Field;
use crate::model::remark::Remark;
use crate::spreadsheet::Error;
use crate::spreadsheet::formats::Source;
use crate::spreadsheet::header::{self, Rank};
use crate::spreadsheet::text::{fold, quoted};

#[derive(Default)]
pub(super) struct Found {
    pub tables: Vec<Table>,
    /// The tables on visible sheets that `--sheet` leaves out, if any axis carries another.
    pub left_out: Vec<Table>,
    pub cycle: Option<Table>,
    pub own_sheets: Vec<String>,
    pub notes: Vec<Note>,
    /// Those of the sheets without a table. Each table has those of its own sheet.
    pub labels: Vec<Labelled>,
    pub entries: Vec<Entry>,
    pub title: TitleBlock,
    /// About hidden sheets and the Cycle sheet.
    warnings: Vec<Remark>,
    units: TitleUnits,
}

/// Why a sheet is looked at.
#[derive(Clone, Copy, PartialEq)]
enum Wanted {
    Axes,
    /// `--sheet` names another.
    Surroundings,
}

pub(super) fn discover(
    source: &Source,
    only_sheet: Option<&str>,
    choices: &ColumnChoices,
) -> Result<Found, Error> {
    let only = only_sheet.map(|name| sheet_named(source, name)).transpose()?;
    let (choices, choice_sheets) = choices.with_sheets_of(source)?;
    let names = choices.added_to(Fields::axes());
    let (mut found, mut tableless, mut hidden) = (Found::default(), Vec::new(), None);
    let mut was_parts_list = false;
    for (sheet, name) in source.names().iter().enumerate() {
        let is_wanted = only.map_or(!source.is_hidden(sheet), |only| only == sheet);
        let is_cycle = lexicon::is("sheet.cycle", name);
        let has_mark = results::has_mark(source, sheet);
        // Damage to a sheet that nobody asked for does not stop the run.
        if has_mark.is_err() && !is_wanted && !is_cycle {
            continue;
        }
        if choice_sheets.contains(&sheet) {
            found.list(source, sheet, State::read("how to read columns"));
        } else if has_mark? {
            was_parts_list |= name.starts_with(results::GUIDES_SHEET);
            match results::has_own_name(name) {
                true => found.own_sheets.push(name.clone()),
                false => found.list(source, sheet, State::Harmless(OURS)),
            }
        } else if is_cycle && found.take_cycle(source, sheet, &choices)? {
            continue;
        } else if only != Some(sheet)
            && (is_set_aside(name)
                || names.chosen(name) == Some(ReadAs::Ignore)
                    && header::read(&names, name).is_none())
            && header::find(source, sheet, &names, &mut |_| {})?.is_none()
        {
            found.list(source, sheet, State::SetAside);
        } else if is_wanted || !source.is_hidden(sheet) {
            let wanted = if is_wanted { Wanted::Axes } else { Wanted::Surroundings };
            match walk(source, sheet, &names, &names) {
                Ok((tables, outside)) if tables.is_empty() => {
                    tableless.push((sheet, wanted, outside))
                }
                Ok((tables, outside)) => found.take(source, sheet, wanted, tables, outside)?,
                Err(error) if is_wanted => return Err(error),
                Err(_) => {}
            }
        } else if let Ok(Some(header)) = header::find(source, sheet, &names, &mut |_| {})
            && only.is_none()
            && !header.sample.is_empty()
        {
            found.warnings.push(Problem::HiddenSheet { sheet: quoted(name) }.into());
            hidden = hidden.or(Some(name));
        }
    }
    let (lenient, has_none) =
        (names.with_fallback(tables_of_axes::is_about_axes), found.tables.is_empty());
    for (sheet, wanted, outside) in tableless {
        if lexicon::is("sheet.catalog", source.name(sheet)) {
            found.list(source, sheet, State::read("ratings and prices"));
            continue;
        }
        let again =
            (has_none || outside.guide.is_some()).then(|| walk(source, sheet, &lenient, &names));
        match again.transpose()?.filter(|(tables, _)| !tables.is_empty()) {
            Some((tables, outside)) => found.take(source, sheet, wanted, tables, outside)?,
            None => found.take_other(source, sheet, wanted, &names, outside),
        }
    }
    found.finish(source, was_parts_list);
    let none =
        || hidden.map_or(Error::NoAxisTable, |sheet| Error::HiddenAxes { sheet: sheet.clone() });
    let first = found.tables.first_mut().ok_or_else(none)?;
    first.warnings.append(&mut found.warnings);
    Ok(found)
}

fn sheet_named(source: &Source, name: &str) -> Result<usize, Error> {
    let names = source.names();
    let exact = names.iter().position(|sheet| sheet == name);
    let alike = || names.iter().position(|sheet| fold(sheet) == fold(name));
    let only = || source.separator().map(|_| 0);
    let missing = || Error::NoSuchSheet { name: name.to_owned(), sheets: names.to_vec() };
    exact.or_else(alike).or_else(only).ok_or_else(missing)
}

impl Found {
    fn list(&mut self, source: &Source, sheet: usize, state: State) {
        self.entries.push(Entry { sheet, cell: None, text: source.name(sheet).to_owned(), state });
    }

    /// A sheet with axes.
    fn take(
        &mut self,
        source: &Source,
        sheet: usize,
        wanted: Wanted,
        mut tables: Vec<Table>,
        mut outside: Outside,
    ) -> Result<(), Error> {
        if let Some(cell) = outside.guide.filter(|_| outside.has_axis_table) {
            tables.push(Table::unread(source, sheet, cell, Problem::TableNotRead));
        }
        for (number, table) in tables.iter_mut().enumerate() {
            table.set_number(number);
            table.find_shared_names(source)?;
            table.labels.clone_from(&outside.labels);
            outside.units.warning(source, table).into_iter().for_each(|it| table.warn(it));
        }
        // The sheet's name is a heading too.
        let facts = text::facts(source.name(sheet), &Label::default())
            .into_iter()
            .filter(|it| !it.is_hint || tables[0].is_upright());
        for fact in facts {
            let doubt = Doubt::new(Concern::Outside, fact)
                .of(&"the sheet".into(), source.name(sheet).to_owned());
            let note = Note::new(
                doubt,
                sheet,
                tables[0].address(tables[0].header_row, *tables[0].columns.start()),
                Vec::new(),
            );
            outside.notes.push(Note { scope: Scope::Sheet(u32::MAX), ..note });
        }
        self.notes.append(&mut outside.notes);
        if wanted == Wanted::Axes {
            self.entries.append(&mut outside.entries);
            self.title.fill_from(outside.title);
        }
        if wanted == Wanted::Axes { &mut self.tables } else { &mut self.left_out }
            .append(&mut tables);
        Ok(())
    }

    /// A sheet without: one of assumptions, one about other things, or one with axes that cannot be read.
    fn take_other(
        &mut self,
        source: &Source,
        sheet: usize,
        wanted: Wanted,
        names: &Fields,
        mut outside: Outside,
    ) {
        let name = source.name(sheet);
        let unread = outside.guide.filter(|_| outside.has_load);
        if let Some(topic) = other_topic(name).filter(|_| unread.is_none()) {
            self.title.fill_from(outside.title);
            let telling = outside.notes.into_iter().filter(Note::is_about_an_axis);
            self.notes.extend(telling.map(|note| Note { scope: Scope::Named, ..note }));
            return self.list(source, sheet, State::Harmless(topic));
        }
        // Unknown figures are doubts only among assumptions, or beside the name of an axis.
        let is_input = |note: &Note| header::read(names, &note.doubt.label).is_some();
        let is_of_inputs = outside.labels.iter().any(|it| !it.is_record())
            || outside.notes.iter().any(is_input)
            || lexicon::is("sheet.cycle", name);
        for note in outside.notes.iter_mut().filter(|it| it.scope != Scope::Named) {
            let is_unknown = note.doubt.fact.meanings.is_empty() && !note.doubt.label.is_empty();
            note.scope = if unread.is_some() || (is_unknown && !is_of_inputs) {
                Scope::Named
            } else {
                Scope::Workbook
            };
        }
        if let Some(cell) = unread {
            let table =
                Table::unread(source, sheet, cell, Problem::SheetNotRead { sheet: quoted(name) });
            self.tables.extend((wanted == Wanted::Axes).then_some(table));
            self.list(source, sheet, State::Doubt(Vec::new()));
        } else {
            if outside.notes.iter().all(|it| it.scope == Scope::Named) && outside.labels.is_empty()
            {
                self.list(
                    source,
                    sheet,
                    State::Harmless(outside.other_topic.unwrap_or(PLAIN_TEXT)),
                );
                outside.entries.retain(|it| !matches!(it.state, State::Harmless(_)));
            }
            Labelled::merge(&mut self.labels, outside.labels, &mut outside.notes, &Scope::Workbook);
            if is_of_inputs {
                self.units.absorb(outside.units);
            }
            self.entries.append(&mut outside.entries);
        }
        self.notes.append(&mut outside.notes);
        self.title.fill_from(outside.title);
    }

    fn finish(&mut self, source: &Source, was_parts_list: bool) {
        self.tables.sort_by_key(Table::id);
        self.entries.sort_by_key(|entry| (entry.sheet, entry.cell));
        if !self.tables.iter().chain(&self.left_out).any(|table| table.has(Field::CarriedBy)) {
            self.left_out.clear();
        }
        for table in &mut self.tables {
            self.units.warning(source, table).into_iter().for_each(|it| table.warn(it));
            if was_parts_list && table.sheet.starts_with(results::BEGUN_SHEET) {
                table.stated.with_every_mounting();
            }
        }
    }

    /// `false` if the sheet holds no steps in spite of its name.
    fn take_cycle(
        &mut self,
        source: &Source,
        sheet: usize,
        choices: &ColumnChoices,
    ) -> Result<bool, Error> {
        let (names, mut has_numbers) = (choices.added_to(Fields::cycle()), false);
        let mut units = TitleUnits::default();
        let header = header::find(source, sheet, &names, &mut |line| {
            has_numbers |= line.has_numbers();
            units.see(sheet, line);
        })?;
        let as_axes = header::find(source, sheet, Fields::axes(), &mut |_| {})?;
        let has_distance = header.iter().flat_map(|header| &header.headings).any(|heading| {
            let named = heading.named.as_ref();
            named.is_some_and(|n| n.meaning == Field::StepDistance && n.rank == Rank::Exact)
        });
        match header {
            _ if as_axes.is_some() && !has_distance => return Ok(false),
            Some(header) if self.cycle.is_none() => {
                units.see_header(sheet, &header);
                header
                    .sample
                    .iter()
                    .map(|row| row.last())
                    .filter(|it| it.cells().count() == 1)
                    .for_each(|it| units.see(sheet, it));
                let mut table = Table::new(source, sheet, &names, header, Default::default());
                units.warning(source, &table).into_iter().for_each(|it| table.warn(it));
                for warning in table.warnings.iter_mut().chain(&mut table.row_warnings) {
                    warning.cell = warning.cell.as_ref().map(|cell| source.on_sheet(sheet, cell));
                    warning.column = None;
                }
                self.warnings.extend_from_slice(&table.warnings);
                table.watch_headers(source)?;
                self.cycle = Some(table);
            }
            None if !has_numbers => return Ok(false),
            _ => {
                self.warnings
                    .push(Problem::CycleNotRead { sheet: quoted(source.name(sheet)) }.into());
                return Ok(false);
            }
        }
        Ok(true)
    }
}
