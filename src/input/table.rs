//! One table of axes: where it is, how its columns are read, and which of its rows are what.

use std::ops::{ControlFlow, RangeInclusive};

use rustc_hash::FxHashMap;

use super::alternative_column::settle_alternative_column;
use super::columns::map::{ColumnMap, Role};
use super::columns::{Fields, Reading};
use super::outside::label::Labelled;
use super::outside::upright::{Address, FIRST_LINE, Upright};
use super::problem::Problem;
use super::results;
use super::row::classify;
use super::row::stated::StatedValues;
use crate::model::field::Field;
use crate::model::remark::{Remark, Severity};
use crate::model::result_column::ResultColumn;
use crate::spreadsheet::cells::{Chunk, Line, Origin, Place, Value};
use crate::spreadsheet::formats::Source;
use crate::spreadsheet::header::{self, Header, Vocabulary};
use crate::spreadsheet::merged::Merged;
use crate::spreadsheet::{Error, text};
use crate::xlsx::{Replaced, cell_name, column_name};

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
    /// The first table also holds the warnings about hidden sheets and the Cycle sheet.
    pub warnings: Vec<Remark>,
    /// The tables under this one that have other headers. They share its result columns.
    pub below: Vec<Table>,
    /// Those of the warnings that each row gets too.
    pub(super) row_warnings: Vec<Remark>,
    /// Of its sheet, and among that sheet's tables.
    pub(super) index: usize,
    number: usize,
    pub(super) shape: Shape,
    pub(super) map: ColumnMap,
    /// The columns of the sheet that belong to it.
    pub(super) span: RangeInclusive<u32>,
    /// Each place holds from its row on.
    places: Vec<(u32, Place)>,
    /// Under this row, every row is filled like an axis.
    pub(super) walked_to: u32,
    /// Some row of it is an alternative to another.
    pub(super) has_alternatives: bool,
    pub(super) labels: Vec<Labelled>,
    pub(super) stated: StatedValues,
    /// For a CSV file.
    pub(super) fields: Option<FieldCount>,
    /// The rows, in order, over which the loads of one merged name are spread.
    pub(super) shared_names: Vec<u32>,
    names: Fields,
    header: Header<Field>,
}

pub(super) enum Shape {
    /// An axis in each row, with room for its results.
    Rows,
    /// It stands to the right of another table, whose results take that room.
    Beside,
    /// An axis in each column. Its lines and columns are those of the table turned.
    Upright { axes: Chunk, addresses: Vec<Address>, title: Option<String> },
    /// Axes that cannot be read, which count as one ERROR.
    Unread(Remark),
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
        mut header: Header<Field>,
        result_columns: results::Places,
    ) -> Self {
        let has_alternatives = settle_alternative_column(source, index, &mut header);
        let (mut map, findings) = ColumnMap::new(names, &header, &result_columns);
        map.is_sparse = !names.is_table(&header.headings);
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
            map.note_uses_of_results(&package.columns_that_use(results, &sheet));
        }
        let cols = || findings.readings.iter().map(|reading| reading.col);
        let mut table = Self {
            sheet,
            header_row: header.row,
            columns: cols().min().unwrap_or(0)..=cols().max().unwrap_or(0),
            rows_hint: source.row_count(index).unwrap_or(0).saturating_sub(header.lines.len()),
            readings: findings.readings,
            result_headers,
            result_columns,
            warnings: Vec::new(),
            below: Vec::new(),
            row_warnings: Vec::new(),
            index,
            number: 0,
            shape: Shape::Rows,
            map,
            span: 0..=u32::MAX,
            places: Vec::new(),
            walked_to: u32::MAX,
            has_alternatives,
            labels: Vec::new(),
            stated: StatedValues::default(),
            fields: source.separator().map(|separator| FieldCount::new(&header, separator)),
            shared_names: Vec::new(),
            names: names.clone(),
            header,
        };
        for (col, problem) in findings.problems {
            table.warn(Remark {
                severity: Severity::Warning,
                ..table.remark(problem, table.header_row, col)
            });
        }
        table
    }

    pub(super) fn upright(source: &Source, index: usize, names: &Fields, found: Upright) -> Self {
        let Upright { header, axes, addresses, title } = found;
        let mut table = Self::new(source, index, names, header, Default::default());
        axes.lines().for_each(|line| table.see_values(line));
        table.warnings.iter_mut().chain(&mut table.row_warnings).for_each(|it| it.cell = None);
        Self {
            rows_hint: axes.len(),
            fields: None,
            shape: Shape::Upright { axes, addresses, title },
            ..table
        }
    }

    pub(super) fn unread(
        source: &Source,
        index: usize,
        (row, col): (u32, u32),
        problem: Problem,
    ) -> Self {
        let header = Header::of(Fields::axes(), Vec::new(), row, row, Vec::new());
        let table = Self::new(source, index, Fields::axes(), header, Default::default());
        Self {
            rows_hint: 1,
            fields: None,
            shape: Shape::Unread(problem.at(cell_name(row, col))),
            ..table
        }
    }

    /// A table under this one.
    pub(super) fn add_below(&mut self, source: &Source, header: Header<Field>) {
        let mut below = Self::new(source, self.index, &self.names, header, self.result_columns);
        below.span = *self.span.start().min(below.columns.start())
            ..=*self.span.end().max(below.columns.end());
        self.warnings.extend_from_slice(&below.warnings);
        self.below.push(below);
    }

    /// The table that a row lies in: this one, or one below it.
    pub fn at(&self, line: u32) -> &Self {
        let begun = self.below.partition_point(|below| below.header.row <= line);
        self.below[..begun].last().unwrap_or(self)
    }

    /// Whether its results go on a sheet of ours, since there is no row to put them in.
    pub fn is_apart(&self) -> bool {
        !matches!(self.shape, Shape::Rows)
    }

    pub fn is_upright(&self) -> bool {
        matches!(self.shape, Shape::Upright { .. })
    }

    pub(super) fn id(&self) -> (usize, usize) {
        (self.index, self.number)
    }

    pub(super) fn set_number(&mut self, number: usize) {
        self.number = number;
        self.below.iter_mut().for_each(|below| below.number = number);
    }

    pub(super) fn header(&self) -> &Header<Field> {
        &self.header
    }

    /// A warning about a column is told by the rows that fill it. Any other reaches every row.
    pub(super) fn warn(&mut self, warning: Remark) {
        self.row_warnings.extend(warning.column.is_none().then(|| warning.clone()));
        self.warnings.push(warning);
    }

    /// Notes what the last table's row states, for the rows that leave it empty.
    pub(super) fn see_values(&mut self, line: Line<'_>) {
        let map = self.below.last().map_or(&self.map, |below| &below.map);
        self.stated.see(map, line);
    }

    /// Whether a column of the sheet holds something else than this table.
    pub(super) fn is_beside(&self, col: u32) -> bool {
        !self.span.contains(&col) && !matches!(self.map.role(col), Role::Ignored | Role::Result)
    }

    /// Rows come in their order.
    pub(super) fn set_place(&mut self, row: u32, place: Place) {
        if self.places.last().map_or(Place::InTable, |last| last.1) != place {
            self.places.push((row, place));
        }
    }

    pub fn place(&self, line: u32) -> Place {
        let begun = self.places.partition_point(|&(from, _)| from <= line);
        self.places[..begun].last().map_or(Place::InTable, |last| last.1)
    }

    /// The row and the column on the sheet.
    pub fn address(&self, line: u32, col: u32) -> (u32, u32) {
        let Shape::Upright { addresses, .. } = &self.shape else { return (line, col) };
        let Some(at) = addresses.get(col as usize) else { return (0, 0) };
        (at.row, line.checked_sub(FIRST_LINE).map_or(at.label_col, |axis| at.value_col + axis))
    }

    /// Such as `W4`.
    pub fn cell_name(&self, line: u32, col: u32) -> String {
        let (row, col) = self.address(line, col);
        cell_name(row, col)
    }

    /// Any cell of the workbook, as this table's remarks name it.
    pub(super) fn name_from(
        &self,
        source: &Source,
        sheet: usize,
        (row, col): (u32, u32),
    ) -> String {
        if sheet == self.index { cell_name(row, col) } else { source.place(sheet, row, col) }
    }

    /// What an axis is called if it has no name.
    pub(super) fn name_of(&self, line: u32) -> String {
        match &self.shape {
            Shape::Upright { axes, .. } if axes.len() > 1 => column_name(self.address(line, 0).1),
            Shape::Upright { title: Some(title), .. } => title.clone(),
            Shape::Upright { .. } | Shape::Unread(_) => self.sheet.clone(),
            Shape::Rows | Shape::Beside => (line + 1).to_string(),
        }
    }

    /// What is said alike in many rows is marked as about the column.
    pub(super) fn remark(&self, problem: Problem, line: u32, col: u32) -> Remark {
        let column = problem.is_about_column().then_some(col);
        Remark { column, ..problem.at(self.cell_name(line, col)) }
    }

    /// Finds the rows that spread loads under one merged Axis cell. This needs a pass of its own,
    /// because the first such row is parsed before the others are seen.
    pub(super) fn find_shared_names(&mut self, source: &Source) -> Result<(), Error> {
        let Some(name_col) = self.map.col(Field::Axis) else { return Ok(()) };
        let mut merges =
            self.header.merges.iter().filter(|merge| merge.first_row > self.header_row);
        if !merges.any(|m| m.first_col == name_col && m.last_row > m.first_row) {
            return Ok(());
        }
        // Under the present name: the last row of each guide, and the last of any.
        let (mut by_guide, mut last) = (FxHashMap::<String, u32>::default(), None);
        let mut shared = Vec::new();
        self.each_line(source, &mut |line| {
            let map = &self.at(line.row).map;
            let name = map.col(Field::Axis).and_then(|col| line.cell(col));
            if name.is_none_or(|name| name.origin != Origin::Above) {
                (by_guide, last) = Default::default();
            }
            if !classify::is_axis(map, line, &|_| false) {
                return ControlFlow::Continue(());
            }
            let has_own_load = map.inputs().filter(|i| i.field.is_load()).any(|input| {
                line.cell(input.col)
                    .is_some_and(|c| c.origin == Origin::Own && !c.value.is_nothing())
            });
            // Rows with different guides are alternatives, each with all of its loads.
            let guide = map.col(Field::Guide).map(|col| line.get(col));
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
        self.below.iter_mut().for_each(|below| below.shared_names.clone_from(&shared));
        self.shared_names = shared;
        Ok(())
    }

    pub fn has(&self, field: Field) -> bool {
        self.map.col(field).is_some() || self.below.iter().any(|below| below.has(field))
    }

    /// The row and the column on the sheet of an axis's input, if the table has a column for it.
    pub fn address_of(&self, field: Field, line: u32) -> Option<(u32, u32)> {
        let table = self.at(line);
        // Without a Guide column, the guide stands in the column that is most about parts.
        let numbers = |&&col: &&u32| {
            let texts = table.header.sample.iter().filter_map(|line| line.last().get(col).text());
            texts
                .filter(|it| it.contains(char::is_numeric) && it.contains(char::is_alphabetic))
                .count()
        };
        let parts = table.map.part_cols.iter().filter(|_| field == Field::Guide);
        Some(
            self.address(
                line,
                table.map.col(field).or_else(|| parts.max_by_key(numbers).copied())?,
            ),
        )
    }

    /// The same as a name such as `W4`. `line` is [`super::AxisRow::line`].
    pub fn cell(&self, field: Field, line: u32) -> Option<String> {
        self.address_of(field, line).map(|(row, col)| cell_name(row, col))
    }

    pub fn reading(&self, col: u32) -> Option<&Reading> {
        self.readings.get(self.readings.binary_search_by_key(&col, |reading| reading.col).ok()?)
    }

    /// Empty for a column without one.
    pub(super) fn header_of(&self, col: u32) -> &str {
        self.reading(col).map_or("", |reading| &reading.header)
    }

    pub fn first_data_row(&self) -> u32 {
        self.header.first_data_row
    }

    /// The row of the header that a line repeats.
    pub(super) fn repeated_header(&self, line: Line<'_>) -> Option<u32> {
        let is_own = |col| !matches!(self.map.role(col), Role::Result) && !self.is_beside(col);
        let words = |line: Line<'_>| {
            let texts = line.texts().filter(|&(col, _)| is_own(col));
            Vec::from_iter(texts.map(|(col, text)| (col, text::fold(text))))
        };
        let typed = Some(words(line)).filter(|words| !words.is_empty())?;
        self.header
            .lines
            .iter()
            .map(Chunk::last)
            .find(|&ours| words(ours) == typed)
            .map(|ours| ours.row)
    }

    /// For a table that is not walked: under another header or other units, no row is read as before.
    pub(super) fn watch_headers(&mut self, source: &Source) -> Result<(), Error> {
        let (mut places, mut place) = (Vec::new(), Place::InTable);
        self.each_line(source, &mut |line| {
            let is_units = line.cells().filter(|it| it.value.is_numeric()).count() < 4
                && header::is_unit_row(&self.names, &self.header.headings, line);
            if is_units || !line.has_numbers() {
                place = match self.repeated_header(line) {
                    Some(row) if row == self.header_row => Place::InTable,
                    Some(_) => place,
                    None if is_units
                        || self.names.is_table(&header::of_line(&self.names, line)) =>
                    {
                        Place::UnderOther(line.row)
                    }
                    None => return ControlFlow::Continue(()),
                };
                places.extend([(line.row, Place::Header), (line.row + 1, place)]);
            }
            ControlFlow::Continue(())
        })?;
        self.places = places;
        Ok(())
    }

    /// Streams the lines under the header, with merged cells filled in. No chunk ends between an
    /// axis and its further loads.
    pub(super) fn stream(
        &self,
        source: &Source,
        chunk_rows: usize,
        take: &mut dyn FnMut(Chunk) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        let rest = match &self.shape {
            Shape::Rows | Shape::Beside => self.stream_rows(source, chunk_rows, take)?,
            Shape::Upright { axes, .. } => {
                axes.lines()
                    .flat_map(Line::cells)
                    .filter_map(|cell| self.reading(cell.col))
                    .for_each(Reading::note_data);
                axes.clone()
            }
            Shape::Unread(_) => {
                let mut one = Chunk::default();
                one.push(self.header_row, 0, Origin::Own, Value::Text(&self.sheet));
                one
            }
        };
        if !rest.is_empty() {
            let _ = take(rest);
        }
        Ok(())
    }

    fn stream_rows(
        &self,
        source: &Source,
        chunk_rows: usize,
        take: &mut dyn FnMut(Chunk) -> ControlFlow<()>,
    ) -> Result<Chunk, Error> {
        let merges = source.merges(self.index)?;
        let mut begun: Option<(u32, Merged, Vec<Option<&Reading>>)> = None;
        source.rows(self.index, &mut |chunk| {
            let row = chunk.last().row;
            if row < self.first_data_row() {
                chunk.pop();
                return ControlFlow::Continue(());
            }
            let table = self.at(row);
            begun.take_if(|(header_row, ..)| *header_row != table.header_row);
            let (_, merged, without_data) = begun.get_or_insert_with(|| {
                let mut without_data = vec![None; *table.columns.end() as usize + 1];
                table.readings.iter().for_each(|it| without_data[it.col as usize] = Some(it));
                (
                    table.header_row,
                    Merged::new(&merges, table.first_data_row(), table.map.read_cols()),
                    without_data,
                )
            });
            if row <= self.walked_to
                && !table.fields.is_some_and(|it| it.is_exceeded_by(chunk.last()))
            {
                chunk.retain(|col| !table.is_beside(col));
            }
            let place = self.place(row);
            chunk.place(place);
            merged.fill(chunk);
            for cell in
                chunk.last().cells().filter(|_| matches!(place, Place::InTable | Place::Further))
            {
                let slot = without_data.get_mut(cell.col as usize);
                if let Some(reading) =
                    slot.and_then(|slot| slot.take_if(|_| !cell.value.is_blank()))
                {
                    reading.note_data();
                }
            }
            if (chunk.len() >= chunk_rows || chunk.is_full())
                && self.place(row + 1) != Place::Further
            {
                take(chunk.take())?;
            }
            ControlFlow::Continue(())
        })
    }

    /// Each line by itself, for passes that need no threads.
    pub(super) fn each_line(
        &self,
        source: &Source,
        take: &mut dyn FnMut(Line<'_>) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        self.stream(source, 256, &mut |chunk| chunk.lines().try_for_each(&mut *take))
    }
}
