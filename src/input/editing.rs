//! Where an editor finds an input's cell, and where it can put a new column, row or choice.
//! The workbook's sheets must be held in memory.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use super::columns::input::UnitColumn;
use super::columns::map::Role;
use super::columns::{CHOICE_HEADERS, ColumnChoice, ColumnChoices};
use super::cycle::name_key;
use super::row::parse::AxisRow;
use super::table::Table;
use super::workbook::Workbook;
use crate::lexicon;
use crate::model::field::Field;
use crate::spreadsheet::Error;
use crate::spreadsheet::cells::{Chunk, Line, Place, Value};
use crate::spreadsheet::formats::Source;
use crate::spreadsheet::header::{self, Stated};
use crate::spreadsheet::units::Unit;
use crate::xlsx::MAX_ROWS;
use crate::xlsx::edit::Address;

#[derive(Debug, Clone, Copy)]
pub(crate) struct InputCell {
    pub at: Address,
    /// That of a bare number in it. `None` for text, and under a unit that is not known.
    pub unit: Option<&'static Unit>,
}

/// A sheet of choices: the columns of Header, Read as and Unit, and its lines by row.
pub(crate) struct ChoiceSheet {
    pub sheet: usize,
    pub cols: [Option<u32>; 3],
    pub lines: Vec<(u32, ColumnChoice)>,
    pub free_row: u32,
}

/// A row of a sheet that is held.
pub(crate) fn held_line(source: &Source, sheet: usize, row: u32) -> Line<'_> {
    let Some(cells) = source.held(sheet) else { return Line::default() };
    let (mut low, mut high) = (0, cells.len());
    while low < high {
        let middle = low.midpoint(high);
        if cells.line(middle).row < row { low = middle + 1 } else { high = middle }
    }
    Some(cells.line(low)).filter(|line| line.row == row).unwrap_or_default()
}

impl Table {
    pub fn sheet_index(&self) -> usize {
        self.index
    }

    /// The input in a column of the sheet.
    pub fn field_in(&self, row: u32, col: u32) -> Option<Field> {
        Some(self.at(row).map.input(col)?.field)
    }

    /// The inputs that have a column for this line.
    pub fn fields(&self, line: u32) -> impl Iterator<Item = Field> {
        self.at(line).map.inputs().map(|input| input.field)
    }

    /// Whether a cell of the sheet is one of the user's in this table.
    pub fn holds(&self, row: u32, col: u32) -> bool {
        !self.at(row).is_beside(col) && !matches!(self.at(row).map.role(col), Role::Result)
    }
}

impl Workbook {
    pub fn source(&self) -> &Source {
        &self.source
    }

    fn lines(&self, sheet: usize) -> impl Iterator<Item = Line<'_>> {
        self.source.held(sheet).into_iter().flat_map(Chunk::lines)
    }

    pub fn value(&self, at: Address) -> Value<&str> {
        held_line(&self.source, at.sheet, at.row).get(at.col)
    }

    /// The first and the last cell of the merged range that a cell lies in, else itself twice.
    pub fn merged(&self, at: Address) -> [Address; 2] {
        let merges =
            self.source.package().and_then(|it| it.survey(self.source.names().get(at.sheet)?).ok());
        let mut covering = merges.iter().flat_map(|it| &it.merges).filter(|it| {
            (it.first_row..=it.last_row).contains(&at.row)
                && (it.first_col..=it.last_col).contains(&at.col)
        });
        let ends =
            covering.next().map(|it| [(it.first_row, it.first_col), (it.last_row, it.last_col)]);
        ends.map_or([at; 2], |ends| ends.map(|(row, col)| Address { row, col, ..at }))
    }

    /// Of two columns for one input, it is the one that is filled.
    pub fn input_cell(&self, table: &Table, line: u32, field: Field) -> Option<InputCell> {
        let at = |(row, col)| self.merged(Address { sheet: table.index, row, col })[0];
        let inputs = || table.at(line).map.inputs().filter(|input| input.field == field);
        let value = |col| self.value(at(table.address(line, col)));
        let Some(input) = inputs().find(|it| !value(it.col).is_blank()).or_else(|| inputs().next())
        else {
            return table
                .address_of(field, line)
                .map(|cell| InputCell { at: at(cell), unit: None });
        };
        let unit = input.measure.and_then(|measure| {
            let beside = match input.unit_col {
                Some(UnitColumn::Headed(col) | UnitColumn::Unheaded(col)) => value(col).text(),
                _ => None,
            };
            beside.and_then(|text| header::accepted(measure, text)).or(match input.unit {
                Stated::Nothing => Some(measure.unit),
                Stated::Unit(unit) => Some(unit),
                Stated::Unusable(_) => None,
            })
        });
        Some(InputCell { at: at(table.address(line, input.col)), unit })
    }

    /// The header cell of the first empty column right of a line's table, and that of its last.
    pub fn free_header(&self, table: &Table, line: u32) -> [Address; 2] {
        let (part, sheet) = (table.at(line), table.index);
        let lines = self.lines(sheet).filter(|line| line.row >= part.header_row);
        let used = BTreeSet::from_iter(lines.flat_map(|line| line.cells().map(|cell| cell.col)));
        let (header, last) =
            (|col| Address { sheet, row: part.header_row, col }, *part.columns.end());
        let is_free =
            |col: &u32| !used.contains(col) && self.merged(header(*col)) == [header(*col); 2];
        [header((last + 1..).find(is_free).unwrap_or(last)), header(last)]
    }

    /// The first of `count` empty rows under the last axis or step of a line's table.
    pub fn free_rows(&self, table: &Table, line: u32, count: u32) -> u32 {
        let (part, sheet) = (table.at(line), table.index);
        let is_filled = |line: Line<'_>| line.cells().any(|it| table.holds(line.row, it.col));
        let is_own = |line: &Line<'_>| {
            let is_data = matches!(table.place(line.row), Place::InTable | Place::Further);
            is_data && std::ptr::eq(table.at(line.row), part) && is_filled(*line)
        };
        let last = self.lines(sheet).filter(is_own).last().map_or(0, |line| line.row + 1);
        let is_empty = |row| {
            let mut cells = part.columns.clone().map(|col| Address { sheet, row, col });
            !is_filled(held_line(&self.source, sheet, row))
                && cells.all(|at| self.merged(at) == [at; 2])
        };
        (last.max(part.first_data_row())..MAX_ROWS)
            .find(|&row| (row..row + count).all(is_empty))
            .unwrap_or(MAX_ROWS)
    }

    /// An axis's own row, and those under it that hold its further loads.
    pub fn rows_of(&self, table: &Table, line: u32) -> Vec<u32> {
        let below = self.lines(table.index).map(|line| line.row).skip_while(|&row| row <= line);
        [line]
            .into_iter()
            .chain(below.take_while(|&row| table.place(row) == Place::Further))
            .collect()
    }

    /// The cells of the Cycle sheet that name an axis whose steps they are.
    pub fn steps_of(&self, axis: &AxisRow) -> Result<Vec<Address>, Error> {
        let cycle = self.cycle_table().filter(|_| !axis.axis.motion.steps.is_empty());
        cycle.map_or(Ok(Vec::new()), |table| self.cells_naming(axis, table, Field::Axis))
    }

    /// All cells by which other rows refer to an axis.
    pub fn references_to(&self, axis: &AxisRow) -> Result<Vec<Address>, Error> {
        let fields = [
            (Field::CarriedBy, axis.alternative.is_none()),
            (Field::AlternativeTo, axis.has_alternatives),
        ];
        let mut cells = self.steps_of(axis)?;
        for (field, _) in fields.into_iter().filter(|it| it.1) {
            for table in self.tables() {
                cells.extend(self.cells_naming(axis, table, field)?);
            }
        }
        Ok(cells)
    }

    fn cells_naming(
        &self,
        axis: &AxisRow,
        table: &Table,
        field: Field,
    ) -> Result<Vec<Address>, Error> {
        let (name, machine) = (name_key(&axis.name), axis.machine.as_deref().map(name_key));
        let mut cells = Vec::new();
        table.each_line(&self.source, &mut |line| {
            let key = |field| table.at(line.row).map.text(line, field).map(|it| name_key(&it));
            let fits = |own: Option<String>| {
                own == machine
                    || (field != Field::CarriedBy && (own.is_none() || machine.is_none()))
            };
            if key(field).as_ref() == Some(&name) && fits(key(Field::Machine)) {
                cells.extend(self.input_cell(table, line.row, field).map(|cell| cell.at));
            }
            ControlFlow::Continue(())
        })?;
        Ok(cells)
    }

    /// The sheets named Columns. A later one holds against an earlier one.
    pub fn choice_sheets(&self) -> Result<Vec<ChoiceSheet>, Error> {
        let (_, sheets) = ColumnChoices::default().with_sheets_of(&self.source)?;
        let of_sheet = |sheet| {
            let topics = ["choice.header", "choice.read as", "unit label"];
            let is_header = |at: usize, text: &str| {
                text.eq_ignore_ascii_case(CHOICE_HEADERS[at]) || lexicon::is(topics[at], text)
            };
            let mut lines =
                self.lines(sheet).skip_while(|line| !line.texts().any(|it| is_header(0, it.1)));
            let header = lines.next()?;
            let cols =
                [0, 1, 2].map(|at| header.texts().find(|it| is_header(at, it.1)).map(|it| it.0));
            let lines = Vec::from_iter(lines.map(|line| {
                let [header, read_as, unit] =
                    cols.map(|col| col.map(|col| line.get(col).shown()).unwrap_or_default());
                (line.row, ColumnChoice { header, read_as, unit })
            }));
            let free_row = lines.last().map_or(header.row, |line| line.0) + 1;
            Some(ChoiceSheet { sheet, cols, lines, free_row })
        };
        Ok(sheets.into_iter().filter_map(of_sheet).collect())
    }
}
