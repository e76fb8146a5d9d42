//! An input file, open and with its tables found.

use std::ops::ControlFlow;
use std::sync::OnceLock;

use super::columns::Fields;
use super::columns::map::{ColumnMap, Reading, Role};
use super::cycle::Cycles;
use super::discover::discover;
use super::problem::Problem;
use super::results;
use super::row::classify;
use super::row::parse::{self, AxisRow, Parsed, Row};
use super::table::Table;
use crate::model::field::Field;
use crate::model::remark::Remark;
use crate::spreadsheet::Error;
use crate::spreadsheet::cells::{Chunk, Line, Place};
use crate::spreadsheet::formats::{Format, Source};
use crate::spreadsheet::header;
use crate::spreadsheet::number::{self, Marks};
use crate::spreadsheet::records::{self, RecordSpec, Records};
use crate::spreadsheet::text::{self, quoted};
use crate::xlsx::{Bytes, Package, cell_name};

/// One thread streams the rows with [`Self::read_rows`] while others call [`Self::parse_row`].
pub(crate) struct Workbook {
    pub(super) source: Source,
    tables: Vec<Table>,
    cycle: Option<Table>,
    cycles: Cycles,
    own_sheets: Vec<String>,
    marks: OnceLock<Marks>,
}

impl Workbook {
    /// With `only_sheet`, axes are taken from that sheet alone. The Cycle sheet is still read.
    pub fn open(bytes: Bytes, only_sheet: Option<&str>) -> Result<Self, Error> {
        let source = Source::open_with(bytes, &|text| header::is_known(Fields::axes(), text))?;
        let found = discover(&source, only_sheet)?;
        let mut book = Self {
            source,
            tables: found.tables,
            cycle: found.cycle,
            cycles: Cycles::default(),
            own_sheets: found.own_sheets,
            marks: OnceLock::new(),
        };
        if let Some(table) = &book.cycle {
            book.cycles = Cycles::read(&book.source, table, &book.tables, &|| book.marks())?;
        }
        Ok(book)
    }

    pub fn format(&self) -> Format {
        self.source.format()
    }

    /// `Some` for xlsx and xlsm.
    pub fn package(&self) -> Option<&Package> {
        self.source.package()
    }

    /// In the order of the tabs. A CSV file has one, named Axes.
    pub fn sheet_names(&self) -> &[String] {
        self.source.names()
    }

    /// One for each axis sheet, and at least one.
    pub fn tables(&self) -> &[Table] {
        &self.tables
    }

    /// The sheets that an earlier run added.
    pub fn own_sheets(&self) -> &[String] {
        &self.own_sheets
    }

    /// The texts of column A of the record sheet, from A1 down.
    pub fn record(&self) -> Result<Option<Vec<String>>, Error> {
        results::record(&self.source)
    }

    /// The ratings on the sheet named Catalog.
    pub fn catalog_records(&self, spec: &RecordSpec) -> Result<Option<Records>, Error> {
        records::catalog_sheet(&self.source, spec)
    }

    /// The name of the Cycle sheet, if there is one.
    pub fn cycle_sheet(&self) -> Option<&str> {
        self.cycle.as_ref().map(|table| table.sheet.as_str())
    }

    /// The columns of the Cycle sheet; none if there is no such sheet.
    pub fn cycle_readings(&self) -> &[Reading] {
        self.cycle.as_ref().map_or(&[], |table| &table.readings)
    }

    /// The steps that no axis has taken. Call it when all rows are parsed.
    pub fn unused_steps(&self) -> Vec<Remark> {
        self.cycles.unused()
    }

    /// Streams the filled rows under the header, up to `chunk_rows` at a time.
    pub fn read_rows(
        &self,
        table: &Table,
        chunk_rows: usize,
        take: &mut dyn FnMut(Chunk) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        table.stream(&self.source, chunk_rows, take)
    }

    /// Reads row `index` of a chunk. `is_guide` is asked only about rows without axis data or Guide.
    pub fn parse_row(
        &self,
        table: &Table,
        chunk: &Chunk,
        index: usize,
        is_guide: &dyn Fn(&str) -> bool,
    ) -> Row {
        let line = chunk.line(index);
        if !classify::is_axis(&table.layout, line, is_guide) {
            let is_result = |col| matches!(table.layout.role(col), Role::Result);
            return Row::Other {
                row: line.row,
                stale_results: line.cells().any(|cell| is_result(cell.col)),
                blank: line.cells().all(|cell| is_result(cell.col) || cell.value.is_nothing()),
            };
        }
        let Parsed { draft, mut problems } = parse::parse(table, line, false, &|| self.marks());
        if draft.axis.guide.is_empty() && line.place == Place::InTable {
            let is_blank = |col| line.get(col).is_blank();
            if table.layout.col(Field::Guide).is_none_or(is_blank) {
                problems.extend(guide_elsewhere(&table.layout, line, is_guide));
            }
        }
        let remarks =
            problems.into_iter().map(|(col, problem)| problem.at(cell_name(line.row, col)));
        let mut axis = Box::new(AxisRow {
            row: line.row,
            named: draft.name.is_some(),
            name: draft.name.unwrap_or_else(|| (line.row + 1).to_string()),
            machine: draft.machine,
            quantity: draft.quantity.unwrap_or(1.0),
            axis: draft.axis,
            remarks: remarks.collect(),
        });
        self.cycles.attach(&mut axis);
        Row::Axis(axis)
    }

    /// The file's decimal mark, from a second pass that only a number such as `1,500` sets off.
    /// Other columns have no say: `1.1` under Pos. is no decimal.
    pub(super) fn marks(&self) -> Marks {
        *self.marks.get_or_init(|| {
            let mut marks = self.source.marks();
            for table in self.tables.iter().chain(&self.cycle) {
                let is_number =
                    |col| matches!(table.layout.role(col), Role::Input(i) if i.measure.is_some());
                let outcome = table.each_line(&self.source, &mut |line| {
                    line.texts()
                        .filter(|&(col, _)| is_number(col))
                        .for_each(|(_, t)| marks.observe(t));
                    if marks.leaves_doubt() {
                        ControlFlow::Break(())
                    } else {
                        ControlFlow::Continue(())
                    }
                });
                if outcome.is_err() {
                    // The first pass reports the damage.
                    return Marks::default();
                }
            }
            marks
        })
    }
}

/// For a row without a Guide: another one must not be chosen in place of one that it names.
fn guide_elsewhere(
    layout: &ColumnMap,
    line: Line<'_>,
    is_guide: &dyn Fn(&str) -> bool,
) -> Option<(u32, Problem)> {
    let (col, found) = line.texts().find(|&(col, text)| {
        let is_read = matches!(layout.role(col), Role::Input(_) | Role::Result | Role::Info);
        !is_read && number::parse_plain(text).is_none() && is_guide(&text::plain(text))
    })?;
    let has_column = layout.col(Field::Guide).is_some();
    Some((col, Problem::GuideElsewhere { found: quoted(found), has_column }))
}
