//! Looks through the sheets for tables, and says so where axes may have been passed over.

use super::columns::{ColumnChoices, Fields, Likeness};
use super::problem::Problem;
use super::results;
use super::table::Table;
use super::titles::Titles;
use super::unread::suspects;
use crate::lexicon;
use crate::model::field::Field;
use crate::model::remark::Remark;
use crate::spreadsheet::Error;
use crate::spreadsheet::cells::Line;
use crate::spreadsheet::formats::Source;
use crate::spreadsheet::header::{self, Rank};
use crate::spreadsheet::limits::HEADER_SEARCH_ROWS;
use crate::spreadsheet::text::{self, quoted};
use crate::xlsx::cell_name;

#[derive(Default)]
pub(super) struct Found {
    pub tables: Vec<Table>,
    /// The tables on visible sheets that `--sheet` leaves out, if any axis carries another.
    pub left_out: Vec<Table>,
    pub cycle: Option<Table>,
    pub own_sheets: Vec<String>,
    /// Each with the sheet that it is about.
    warnings: Vec<(usize, Remark)>,
}

pub(super) fn discover(
    source: &Source,
    only_sheet: Option<&str>,
    choices: &ColumnChoices,
) -> Result<Found, Error> {
    let only = only_sheet.map(|name| sheet_named(source, name)).transpose()?;
    let (choices, choice_sheets) = choices.with_sheets_of(source)?;
    let names = choices.added_to(Fields::axes());
    let (mut found, mut wanted, mut hidden) = (Found::default(), Vec::new(), None);
    for (sheet, name) in
        source.names().iter().enumerate().filter(|(sheet, _)| !choice_sheets.contains(sheet))
    {
        let is_wanted = only.map_or(!source.is_hidden(sheet), |only| only == sheet);
        let is_cycle = lexicon::is("sheet.cycle", name);
        let has_mark = results::has_mark(source, sheet);
        // Damage to a sheet that nobody asked for does not stop the run.
        if has_mark.is_err() && !is_wanted && !is_cycle {
            continue;
        }
        if has_mark? {
            found.own_sheets.extend(results::has_own_name(name).then(|| name.clone()));
        } else if is_cycle && found.take_cycle(source, sheet, &choices)? {
            continue;
        } else if is_wanted {
            wanted.push(sheet);
            found.take_axes(source, sheet, &names, &names)?;
        } else if let Ok(Some(header)) = header::find(source, sheet, &names, &mut |_| {}) {
            if !source.is_hidden(sheet) {
                found.left_out.push(Table::new(source, sheet, &names, header));
            } else if only.is_none() && !header.sample.is_empty() {
                found.warnings.push((sheet, Problem::HiddenSheet { sheet: quoted(name) }.into()));
                hidden = hidden.or(Some(name));
            }
        }
    }
    if found.tables.is_empty() {
        let lenient = names.with_fallback(suspects::is_about_axes);
        for sheet in wanted {
            found.warnings.retain(|&(about, _)| about != sheet);
            found.take_axes(source, sheet, &lenient, &names)?;
        }
    }
    if !found.tables.iter().chain(&found.left_out).any(|table| table.has(Field::CarriedBy)) {
        found.left_out.clear();
    }
    let none =
        || hidden.map_or(Error::NoAxisTable, |sheet| Error::HiddenAxes { sheet: sheet.clone() });
    let first = found.tables.first_mut().ok_or_else(none)?;
    first.warnings.extend(found.warnings.drain(..).map(|(_, warning)| warning));
    Ok(found)
}

fn sheet_named(source: &Source, name: &str) -> Result<usize, Error> {
    let names = source.names();
    let exact = names.iter().position(|sheet| sheet == name);
    let alike = || names.iter().position(|sheet| text::fold(sheet) == text::fold(name));
    let only = || source.separator().map(|_| 0);
    let missing = || Error::NoSuchSheet { name: name.to_owned(), sheets: names.to_vec() };
    exact.or_else(alike).or_else(only).ok_or_else(missing)
}

impl Found {
    /// `false` if the sheet is an axis table in spite of its name.
    fn take_cycle(
        &mut self,
        source: &Source,
        sheet: usize,
        choices: &ColumnChoices,
    ) -> Result<bool, Error> {
        let (names, mut has_numbers) = (choices.added_to(Fields::cycle()), false);
        let mut titles = Titles::default();
        let mut note = |line: Line<'_>| {
            has_numbers |= line.has_numbers();
            titles.see(line);
        };
        let header = header::find(source, sheet, &names, &mut note)?;
        let as_axes = header::find(source, sheet, Fields::axes(), &mut |_| {})?;
        let has_distance = header.iter().flat_map(|header| &header.headings).any(|heading| {
            let named = heading.named.as_ref();
            named.is_some_and(|n| n.meaning == Field::StepDistance && n.rank == Rank::Exact)
        });
        if as_axes.is_some() && !has_distance {
            return Ok(false);
        }
        match header {
            Some(header) if self.cycle.is_none() => {
                titles.see_table(&header);
                let mut table = Table::new(source, sheet, &names, header);
                table.warnings.extend(titles.warnings(&table.layout));
                for warning in table.warnings.drain(..) {
                    let cell = warning.cell.as_ref().map(|cell| source.on_sheet(sheet, cell));
                    self.warnings.push((sheet, Remark { cell, column: None, ..warning }));
                }
                self.cycle = Some(table);
            }
            None if !has_numbers => {}
            _ => self
                .warnings
                .push((sheet, Problem::CycleNotRead { sheet: quoted(source.name(sheet)) }.into())),
        }
        Ok(true)
    }

    /// The header is looked for with `search`, which may be more lenient than `names`.
    fn take_axes(
        &mut self,
        source: &Source,
        sheet: usize,
        search: &Fields,
        names: &Fields,
    ) -> Result<(), Error> {
        let mut passed = Passed::default();
        let header = header::find(source, sheet, search, &mut |line| passed.see(line))?;
        let name = source.name(sheet);
        let Some(header) = header else {
            if lexicon::is("sheet.catalog", name) {
                return Ok(());
            }
            if let Some((row, col)) = passed.partial_with_data {
                let problem = Problem::SheetNotRead { sheet: quoted(name) };
                self.warnings.push((sheet, problem.at(source.place(sheet, row, col))));
            } else if passed.labels >= 3 && passed.has_guide_label {
                self.warnings.push((sheet, Problem::AxesInColumns { sheet: quoted(name) }.into()));
            }
            return Ok(());
        };
        passed.titles.see_table(&header);
        let mut table = Table::new(source, sheet, names, header);
        table.find_shared_names(source)?;
        if let Some((row, col)) = passed.partial_with_data {
            table.warnings.push(Problem::TableAbove.at(cell_name(row, col)));
        }
        table.warnings.extend(passed.titles.warnings(&table.layout));
        self.tables.push(table);
        Ok(())
    }
}

/// What was seen in the rows that are no table.
#[derive(Default)]
struct Passed {
    rows: usize,
    partial: Option<(u32, u32)>,
    partial_with_data: Option<(u32, u32)>,
    /// Rows that begin with the name of a load or a spacing, and go on with a number.
    labels: usize,
    has_guide_label: bool,
    titles: Titles,
}

impl Passed {
    fn see(&mut self, line: Line<'_>) {
        self.rows += 1;
        if self.rows > HEADER_SEARCH_ROWS {
            return;
        }
        let Some((col, first)) = line.texts().next() else {
            self.partial_with_data = self.partial_with_data.or(self.partial);
            return;
        };
        if !line.has_numbers() && is_partial(line) {
            self.partial = Some((line.row, col));
        } else if line.cells().count() > 1 {
            self.partial_with_data = self.partial_with_data.or(self.partial);
        }
        let field = header::read(Fields::axes(), first).map(|named| named.meaning);
        let has_value = line.cells().any(|c| c.value.is_numeric() && !c.value.is_nothing());
        let is_core = |f: Field| {
            f.is_load() || matches!(f, Field::BlockSpacing | Field::RailSpacing | Field::Stroke)
        };
        self.labels += usize::from(has_value && field.is_some_and(is_core));
        self.has_guide_label |= field == Some(Field::Guide) && line.cells().count() > 1;
        self.titles.see(line);
    }
}

fn is_partial(line: Line<'_>) -> bool {
    let as_steps = header::of_line(Fields::cycle(), line);
    let has = |field| {
        let mut named = as_steps.iter().filter_map(|heading| heading.named.as_ref());
        named.any(|named| named.meaning == field && named.rank == Rank::Exact)
    };
    let as_axes = header::of_line(Fields::axes(), line);
    (has(Field::Axis) && has(Field::StepDistance))
        || Fields::likeness(&as_axes) != Likeness::None
        || suspects::is_about_axes(&as_axes)
}
