//! The table on one sheet: where it is, and how its columns are read.

use std::ops::{ControlFlow, RangeInclusive};

use rustc_hash::FxHashMap;

use super::columns::map::{ColumnMap, Role};
use super::columns::{Fields, Reading};
use super::results;
use super::row::classify;
use crate::model::field::Field;
use crate::model::remark::{Remark, Severity};
use crate::model::result_column::ResultColumn;
use crate::spreadsheet::cells::{Chunk, Line, Origin, Place, Value};
use crate::spreadsheet::formats::Source;
use crate::spreadsheet::header::{self, Header, Vocabulary};
use crate::spreadsheet::merged::Merged;
use crate::spreadsheet::{Error, text};
use crate::xlsx::{Replaced, cell_name};

pub(crate) struct Table {
    pub sheet: String,
    /// The row that the result headers go in.
    pub header_row: u32,
    /// From the first to the last of the user's headers.
    pub columns: RangeInclusive<u32>,
    /// About how many rows lie under the header; 0 if that is not known.
    pub rows_hint: usize,
    /// The user's columns, from left to right.
    pub readings: Vec<Reading>,
    /// Where an earlier run put each of the result columns.
    pub result_columns: [Option<u32>; ResultColumn::ALL.len()],
    /// The result headers, with a suffix where the user has a column of that name.
    pub result_headers: [String; ResultColumn::ALL.len()],
    /// The first table also holds the warnings about sheets without a table.
    pub warnings: Vec<Remark>,
    pub(super) index: usize,
    pub(super) layout: ColumnMap,
    /// For a CSV file.
    pub(super) fields: Option<FieldCount>,
    /// The rows, in order, over which the loads of one merged name are spread.
    pub(super) shared_names: Vec<u32>,
    names: Fields,
    header: Header<Field>,
}

/// How many fields the rows of a CSV file should have.
#[derive(Debug, Clone, Copy)]
pub(super) struct FieldCount {
    pub header: u32,
    /// With the empty fields that may follow.
    pub most: u32,
}

impl FieldCount {
    fn new(header: &Header<Field>, separator: u8) -> Self {
        let width = header.lines.iter().map(|line| line.last().width).max().unwrap_or(0);
        let usual =
            header.sample.iter().map(|line| line.last().width).filter(|&w| w >= width).min();
        // Only a comma is likely to stand in a value: `12,5` pushes the rest to the right.
        let has_pattern = header.sample.len() > 1 && usual == Some(width + 1);
        let most = if separator == b',' { width + u32::from(has_pattern) } else { u32::MAX };
        Self { header: width, most }
    }

    pub fn is_exceeded_by(self, line: Line<'_>) -> bool {
        line.width > self.header
            && (line.width > self.most || line.cells().any(|cell| cell.col >= self.header))
    }
}

impl Table {
    pub(super) fn new(
        source: &Source,
        index: usize,
        names: &Fields,
        header: Header<Field>,
    ) -> Self {
        let result_columns = results::find(source, index, &header);
        let (mut layout, findings) = ColumnMap::new(names, &header, &result_columns);
        layout.is_sparse = !names.is_table(&header.headings);
        let result_headers = results::headers(&header, &result_columns);
        let sheet = source.name(index).to_owned();
        let has_results = result_columns.iter().any(Option::is_some);
        if let Some(package) = source.package()
            && has_results
            && (header.sample.iter().flat_map(|line| line.last().cells()))
                .any(|cell| cell.value == Value::Uncalculated)
        {
            let columns = (result_columns.iter().zip(&result_headers))
                .filter_map(|(col, header)| Some((sheet.clone(), (*col)?, header.clone())));
            let results = Replaced { sheets: Vec::new(), columns: columns.collect() };
            layout.note_uses_of_results(&package.columns_that_use(results, &sheet));
        }
        let cols = || findings.readings.iter().map(|reading| reading.col);
        let warnings = findings.problems.into_iter().map(|(col, problem)| Remark {
            severity: Severity::Warning,
            ..problem.in_table(header.row, col)
        });
        Self {
            sheet,
            header_row: header.row,
            columns: cols().min().unwrap_or(0)..=cols().max().unwrap_or(0),
            rows_hint: source.row_count(index).unwrap_or(0).saturating_sub(header.lines.len()),
            readings: findings.readings,
            result_headers,
            result_columns,
            warnings: warnings.collect(),
            index,
            layout,
            fields: source.separator().map(|separator| FieldCount::new(&header, separator)),
            shared_names: Vec::new(),
            names: names.clone(),
            header,
        }
    }

    /// Finds the rows that spread loads under one merged Axis cell. This needs a pass of its own,
    /// because the first such row is parsed before the others are seen.
    pub(super) fn find_shared_names(&mut self, source: &Source) -> Result<(), Error> {
        let Some(name_col) = self.layout.col(Field::Axis) else { return Ok(()) };
        let mut merges =
            self.header.merges.iter().filter(|merge| merge.first_row > self.header_row);
        if !merges.any(|m| m.first_col == name_col && m.last_row > m.first_row) {
            return Ok(());
        }
        // Under the present name: the last row of each guide, and the last of any.
        let (mut by_guide, mut last) = (FxHashMap::<String, u32>::default(), None);
        let mut shared = Vec::new();
        self.each_line(source, &mut |line| {
            let is_further = line.cell(name_col).is_some_and(|name| name.origin == Origin::Above);
            if !is_further {
                (by_guide, last) = Default::default();
            }
            if !classify::is_axis(&self.layout, line, &|_| false) {
                return ControlFlow::Continue(());
            }
            let has_own_load = self.layout.inputs().filter(|i| i.field.is_load()).any(|input| {
                line.cell(input.col)
                    .is_some_and(|c| c.origin == Origin::Own && !c.value.is_nothing())
            });
            // Rows with different guides are alternatives, each with all of its loads.
            let guide = self.layout.col(Field::Guide).map(|col| line.get(col));
            let guide = guide.filter(|guide| !guide.is_blank()).map(|g| text::key(&g.shown()));
            let earlier = match guide {
                Some(guide) => by_guide.insert(guide, line.row),
                None => last,
            };
            if let Some(earlier) = earlier.filter(|_| has_own_load) {
                shared.extend([earlier, line.row]);
            }
            last = Some(line.row);
            ControlFlow::Continue(())
        })?;
        shared.sort_unstable();
        self.shared_names = shared;
        Ok(())
    }

    pub fn has(&self, field: Field) -> bool {
        self.layout.col(field).is_some()
    }

    /// Such as `W4`; `None` if the table has no column for the field.
    pub fn cell(&self, field: Field, row: u32) -> Option<String> {
        // Without a Guide column, the guide stands in the column that is most about parts.
        let numbers = |&&col: &&u32| {
            let texts = self.header.sample.iter().filter_map(|line| line.last().get(col).text());
            texts
                .filter(|text| {
                    text.contains(char::is_numeric) && text.contains(char::is_alphabetic)
                })
                .count()
        };
        let of_part = || {
            self.layout
                .part_cols
                .iter()
                .filter(|_| field == Field::Guide)
                .max_by_key(numbers)
                .copied()
        };
        Some(cell_name(row, self.layout.col(field).or_else(of_part)?))
    }

    /// Empty for a column without one.
    pub(super) fn header_of(&self, col: u32) -> &str {
        self.readings
            .iter()
            .find(|reading| reading.col == col)
            .map_or("", |reading| &reading.header)
    }

    pub(super) fn first_data_row(&self) -> u32 {
        self.header.first_data_row
    }

    /// Streams the rows under the header, with merged cells filled in.
    pub(super) fn stream(
        &self,
        source: &Source,
        chunk_rows: usize,
        take: &mut dyn FnMut(Chunk) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        let merges = source.merges(self.index)?;
        let mut merged = Merged::new(&merges, self.first_data_row(), self.layout.read_cols());
        let mut sections = Sections { table: self, place: Place::InTable, expects_more: false };
        let mut without_data = vec![None; *self.columns.end() as usize + 1];
        self.readings.iter().for_each(|reading| without_data[reading.col as usize] = Some(reading));
        let rest = source.rows(self.index, &mut |chunk| {
            if chunk.last().row < self.first_data_row() {
                chunk.pop();
                return ControlFlow::Continue(());
            }
            chunk.place(sections.place(chunk.last()));
            merged.fill(chunk);
            let line = chunk.last();
            for cell in line.cells().filter(|_| line.place != Place::Header) {
                let slot = without_data.get_mut(cell.col as usize);
                if let Some(reading) =
                    slot.and_then(|slot| slot.take_if(|_| !cell.value.is_blank()))
                {
                    reading.note_data();
                }
            }
            if chunk.len() >= chunk_rows || chunk.is_full() {
                take(chunk.take())?;
            }
            ControlFlow::Continue(())
        })?;
        if !rest.is_empty() {
            let _ = take(rest);
        }
        Ok(())
    }

    /// Each row by itself, for passes that need no threads.
    pub(super) fn each_line(
        &self,
        source: &Source,
        take: &mut dyn FnMut(Line<'_>) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        self.stream(source, 256, &mut |chunk| chunk.lines().try_for_each(&mut *take))
    }
}

/// Watches for further headers, under which the columns may mean something else.
struct Sections<'a> {
    table: &'a Table,
    place: Place,
    /// The row above repeated a header row that has another under it.
    expects_more: bool,
}

impl Sections<'_> {
    fn place(&mut self, line: Line<'_>) -> Place {
        let expected = std::mem::take(&mut self.expects_more);
        let Table { names, header, .. } = self.table;
        // A row of units has at most a few numbers.
        let numbers = line.cells().filter(|cell| cell.value.is_numeric()).take(4).count();
        if numbers == 4 || (numbers > 0 && !header::is_unit_row(names, &header.headings, line)) {
            return self.place;
        }
        let words = self.words(line);
        let same = header.lines.iter().map(Chunk::last).find(|&ours| self.words(ours) == words);
        if let Some(same) = same.filter(|_| !words.is_empty()) {
            self.expects_more = same.row >= header.row && same.row + 1 < header.first_data_row;
            if same.row == header.row {
                self.place = Place::InTable;
            }
        } else if (expected && words.len() > 1)
            || header::is_unit_row(names, &header.headings, line)
            || (words.len() > 1 && names.is_table(&header::of_line(names, line)))
        {
            self.place = Place::UnderOther(line.row);
        } else {
            return self.place;
        }
        Place::Header
    }

    fn words(&self, line: Line<'_>) -> Vec<(u32, String)> {
        let is_users =
            |&(col, _): &(u32, &str)| !matches!(self.table.layout.role(col), Role::Result);
        line.texts().filter(is_users).map(|(col, text)| (col, text::fold(text))).collect()
    }
}
