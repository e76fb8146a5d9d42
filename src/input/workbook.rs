//! An input file, open and with its tables found.

use std::ops::ControlFlow;
use std::sync::OnceLock;

use super::columns::map::Role;
use super::columns::{ColumnChoices, Fields, Reading};
use super::cycle::Cycles;
use super::discover::{Found, discover};
use super::links::Links;
use super::results;
use super::row::parse::{self, AxisRow, Parsed, Row};
use super::row::{classify, part};
use super::table::Table;
use crate::catalog::Catalog;
use crate::model::remark::Remark;
use crate::spreadsheet::Error;
use crate::spreadsheet::cells::{Caveat, Cell, Chunk, Line, Place};
use crate::spreadsheet::formats::{Format, Source};
use crate::spreadsheet::header;
use crate::spreadsheet::number::Marks;
use crate::spreadsheet::records::{self, RecordSpec, Records};
use crate::xlsx::{Bytes, Package};

/// One thread streams the rows with [`Self::read_rows`] while others call [`Self::read_row`].
pub(crate) struct Workbook {
    pub(super) source: Source,
    tables: Vec<Table>,
    left_out: Vec<Table>,
    cycle: Option<Table>,
    cycles: Cycles,
    links: Links,
    own_sheets: Vec<String>,
    marks: OnceLock<Marks>,
}

impl Workbook {
    /// With `only_sheet`, axes are taken from that sheet alone. The Cycle sheet is still read.
    /// `choices` add to those on the workbook's own Columns sheet.
    pub fn open(
        bytes: Bytes,
        only_sheet: Option<&str>,
        choices: &ColumnChoices,
    ) -> Result<Self, Error> {
        let names = choices.added_to(Fields::axes());
        let source = Source::open_with(bytes, &|text| header::is_known(&names, text))?;
        let found = discover(&source, only_sheet, choices)?;
        let mut book = Self::new(source, found);
        if let Some(table) = &book.cycle {
            book.cycles = Cycles::read(&book.source, table, &book.all_tables(), &|| book.marks())?;
        }
        let read_row = |table: &Table, line: Line<'_>| book.axis_row(table, line, &|_| false);
        let links = Links::read(&book.source, &book.all_tables(), &read_row)?;
        book.links = links;
        Ok(book)
    }

    /// A parts list: a workbook that is only copied and searched, and has no tables.
    pub fn without_tables(bytes: Bytes) -> Result<Self, Error> {
        let mut source = Source::open_with(bytes, &|text| header::is_known(Fields::axes(), text))?;
        source.name_csv_sheet("Parts list");
        Ok(Self::new(source, Found::default()))
    }

    fn new(source: Source, Found { tables, left_out, cycle, own_sheets, .. }: Found) -> Self {
        Self {
            source,
            tables,
            left_out,
            cycle,
            cycles: Cycles::default(),
            links: Links::default(),
            own_sheets,
            marks: OnceLock::new(),
        }
    }

    /// With those that are not sized, but whose axes may ride on one that is.
    fn all_tables(&self) -> Vec<&Table> {
        self.tables.iter().chain(&self.left_out).collect()
    }

    pub fn is_hidden(&self, sheet: &str) -> bool {
        let index = self.sheet_names().iter().position(|name| name == sheet);
        index.is_some_and(|index| self.source.is_hidden(index))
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

    /// Reads row `index` of a chunk.
    pub fn read_row(&self, table: &Table, chunk: &Chunk, index: usize, catalog: &Catalog) -> Row {
        let line = chunk.line(index);
        let Some(mut row) = self.axis_row(table, line, &|text| catalog.is_guide(text)) else {
            let is_result = |col| matches!(table.layout.role(col), Role::Result);
            let is_nothing =
                |cell: Cell<'_>| cell.value.is_nothing() && cell.caveat != Some(Caveat::Struck);
            return Row::Other {
                row: line.row,
                stale_results: line.cells().any(|cell| is_result(cell.col)),
                blank: line.cells().all(|cell| is_result(cell.col) || is_nothing(cell)),
            };
        };
        if line.place == Place::InTable {
            let problems = part::find_guide(table, line, &mut row.axis, catalog);
            row.remarks
                .extend(problems.into_iter().map(|(col, problem)| problem.in_table(line.row, col)));
            row.remarks.extend(part::vendor_doubt(table, line, &row.axis, catalog));
        }
        self.links.attach(table, &mut row);
        Row::Axis(row)
    }

    /// The row with its steps, if it is an axis.
    fn axis_row(
        &self,
        table: &Table,
        line: Line<'_>,
        is_guide: &dyn Fn(&str) -> bool,
    ) -> Option<Box<AxisRow>> {
        if !classify::is_axis(&table.layout, line, is_guide) {
            return None;
        }
        let Parsed { draft, problems } = parse::parse(table, line, false, &|| self.marks());
        let remarks = problems.into_iter().map(|(col, problem)| problem.in_table(line.row, col));
        let mut row = Box::new(AxisRow {
            row: line.row,
            named: draft.name.is_some(),
            name: draft.name.unwrap_or_else(|| (line.row + 1).to_string()),
            machine: draft.machine,
            quantity: draft.quantity.unwrap_or(1.0),
            axis: draft.axis,
            remarks: remarks.collect(),
        });
        self.cycles.attach(&mut row);
        Some(row)
    }

    /// The file's decimal mark, from a second pass that only a number such as `1,500` sets off.
    /// Other columns have no say: `1.1` under Pos. is no decimal.
    pub(super) fn marks(&self) -> Marks {
        *self.marks.get_or_init(|| {
            let mut marks = self.source.marks();
            for table in self.all_tables().into_iter().chain(&self.cycle) {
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
