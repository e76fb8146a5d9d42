//! Looks through the sheets for tables, and says so where axes may have been passed over.

use super::columns::{Fields, Likeness};
use super::problem::Problem;
use super::results;
use super::table::Table;
use super::words::CYCLE_SHEET;
use crate::model::field::Field;
use crate::model::remark::Remark;
use crate::spreadsheet::Error;
use crate::spreadsheet::cells::Line;
use crate::spreadsheet::formats::Source;
use crate::spreadsheet::header::{self, Rank, Stated};
use crate::spreadsheet::limits::HEADER_SEARCH_ROWS;
use crate::spreadsheet::text::{self, quoted};
use crate::spreadsheet::words::CATALOG_SHEET;
use crate::xlsx::cell_name;

#[derive(Default)]
pub(super) struct Found {
    pub tables: Vec<Table>,
    pub cycle: Option<Table>,
    pub own_sheets: Vec<String>,
    warnings: Vec<Remark>,
}

pub(super) fn discover(source: &Source, only_sheet: Option<&str>) -> Result<Found, Error> {
    let only = only_sheet.map(|name| sheet_named(source, name)).transpose()?;
    let mut found = Found::default();
    for (sheet, name) in source.names().iter().enumerate() {
        let is_wanted = only.is_none_or(|only| only == sheet);
        let is_cycle = CYCLE_SHEET.has(name);
        if !is_wanted && !is_cycle && !results::has_own_name(name) {
            continue;
        }
        if results::has_mark(source, sheet)? {
            found.own_sheets.extend(results::has_own_name(name).then(|| name.clone()));
        } else if !(is_cycle && found.take_cycle(source, sheet)?) && is_wanted {
            found.take_axes(source, sheet)?;
        }
    }
    let first = found.tables.first_mut().ok_or(Error::NoAxisTable)?;
    first.warnings.append(&mut found.warnings);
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
    fn take_cycle(&mut self, source: &Source, sheet: usize) -> Result<bool, Error> {
        let mut has_numbers = false;
        let mut note = |line: Line<'_>| has_numbers |= line.has_numbers();
        let header = header::find(source, sheet, Fields::cycle(), &mut note)?;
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
                let mut table = Table::new(source, sheet, Fields::cycle(), header);
                let prefix = source.place(sheet, 0, 0);
                let prefix = prefix.strip_suffix("A1").unwrap_or_default();
                for mut warning in table.warnings.drain(..) {
                    warning.cell = warning.cell.map(|cell| format!("{prefix}{cell}"));
                    self.warnings.push(warning);
                }
                self.cycle = Some(table);
            }
            None if !has_numbers => {}
            _ => self
                .warnings
                .push(Problem::CycleNotRead { sheet: quoted(source.name(sheet)) }.into()),
        }
        Ok(true)
    }

    fn take_axes(&mut self, source: &Source, sheet: usize) -> Result<(), Error> {
        let mut passed = Passed::default();
        let header = header::find(source, sheet, Fields::axes(), &mut |line| passed.see(line))?;
        let name = source.name(sheet);
        let Some(header) = header else {
            if CATALOG_SHEET.has(name) {
                return Ok(());
            }
            if let Some((row, col)) = passed.partial_with_data {
                let problem = Problem::SheetNotRead { sheet: quoted(name) };
                self.warnings.push(problem.at(source.place(sheet, row, col)));
            } else if passed.labels >= 3 && passed.has_guide_label {
                self.warnings.push(Problem::AxesInColumns { sheet: quoted(name) }.into());
            }
            return Ok(());
        };
        // The units in a row of groups are read.
        let groups = header.lines.first().map(|line| line.last()).filter(|l| l.texts().count() > 1);
        passed.unit_word.take_if(|(row, ..)| groups.is_some_and(|groups| groups.row == *row));
        let mut table = Table::new(source, sheet, Fields::axes(), header);
        table.find_shared_names(source)?;
        if let Some((row, col)) = passed.partial_with_data {
            table.warnings.push(Problem::TableAbove.at(cell_name(row, col)));
        }
        let relies_on_default = table.layout.inputs().any(|input| {
            matches!(input.column.unit, "mm" | "kg" | "N") && input.unit == Stated::Nothing
        });
        if let Some((row, col, word)) = passed.unit_word.filter(|_| relies_on_default) {
            table.warnings.push(Problem::UnitInTitle { word }.at(cell_name(row, col)));
        }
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
    unit_word: Option<(u32, u32, String)>,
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
        let unit_word =
            || line.texts().find_map(|(col, text)| Some((line.row, col, unit_word(text)?)));
        self.unit_word = self.unit_word.take().or_else(unit_word);
    }
}

fn is_partial(line: Line<'_>) -> bool {
    let as_steps = header::of_line(Fields::cycle(), line);
    let has = |field| {
        let mut named = as_steps.iter().filter_map(|heading| heading.named.as_ref());
        named.any(|named| named.meaning == field && named.rank == Rank::Exact)
    };
    (has(Field::Axis) && has(Field::StepDistance))
        || Fields::likeness(&header::of_line(Fields::axes(), line)) != Likeness::None
}

/// A word such as "inches" in "All dimensions in inches".
fn unit_word(title: &str) -> Option<String> {
    const WORDS: [&str; 11] =
        ["inch", "inches", "zoll", "imperial", "lb", "lbs", "lbf", "pounds", "kgf", "kn", "cm"];
    let title = text::fold(title);
    let word = title.split(|c: char| !c.is_alphanumeric()).find(|word| WORDS.contains(word));
    word.or(["英寸", "インチ"].into_iter().find(|word| title.contains(word))).map(quoted)
}
