//! An input file, open and with its tables found.

use std::ops::ControlFlow;
use std::sync::OnceLock;

use super::columns::map::Role;
use super::columns::{ColumnChoices, Fields};
use super::cycle::Cycles;
use super::discover::{Found, discover};
use super::doubt::{Doubt, Meaning};
use super::ledger::{AS_READ, Entry, State, TitleBlock};
use super::links::Links;
use super::links::alternatives::Alternatives;
use super::outside::label::Labelled;
use super::outside::repeats;
use super::outside::scope::Notes;
use super::results;
use super::row::parse::{self, AxisRow, Row};
use super::row::{classify, defaults, further, part};
use super::table::{Shape, Table};
use crate::catalog::Catalog;
use crate::model::field::Field;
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
    alternatives: Alternatives,
    links: Links,
    notes: Notes,
    /// Those of the sheets without a table.
    labels: Vec<Labelled>,
    entries: Vec<Entry>,
    title: TitleBlock,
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
        Self::of_source(source, only_sheet, choices)
    }

    pub fn of_source(
        source: Source,
        only_sheet: Option<&str>,
        choices: &ColumnChoices,
    ) -> Result<Self, Error> {
        let mut found = discover(&source, only_sheet, choices)?;
        let mut notes = std::mem::take(&mut found.notes);
        let mut book = Self::new(source, found);
        let held =
            repeats::take_held(&mut notes, &book.source, &book.all_tables(), &|| book.marks())?;
        for entry in book
            .entries
            .iter_mut()
            .filter(|it| it.cell.is_some_and(|cell| held.contains(&(it.sheet, cell))))
        {
            entry.state = State::Harmless(AS_READ);
        }
        book.notes = Notes::new(notes, &book.source, &book.all_tables())?;
        if let Some(table) = &book.cycle {
            book.cycles = Cycles::read(&book.source, table, &book.all_tables(), &|| book.marks())?;
        }
        book.alternatives = Alternatives::read(&book.source, &book.all_tables())?;
        let read_row = |table: &Table, line: Line<'_>| book.unlinked_row(table, line, &|_| false);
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

    fn new(source: Source, found: Found) -> Self {
        let Found { tables, left_out, cycle, own_sheets, labels, entries, title, .. } = found;
        let (cycles, alternatives, links, notes, marks) = Default::default();
        Self {
            source,
            tables,
            left_out,
            cycle,
            cycles,
            alternatives,
            links,
            notes,
            labels,
            entries,
            title,
            own_sheets,
            marks,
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

    pub fn cycle_table(&self) -> Option<&Table> {
        self.cycle.as_ref()
    }

    /// The cells outside the tables, and the sheets without one. The tables have their `readings`.
    pub fn ledger(&self) -> &[Entry] {
        &self.entries
    }

    /// The cell and the text of the label that gives this input to a table's rows.
    pub fn label<'a>(&'a self, table: &'a Table, field: Field) -> Option<(String, &'a str)> {
        let label =
            table.labels.iter().chain(&self.labels).find(|it| it.meaning.field() == Some(field))?;
        Some((table.name_from(&self.source, label.sheet, label.cell), &label.found))
    }

    pub fn title_block(&self) -> &TitleBlock {
        &self.title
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
        let part = table.at(line.row);
        let Some(mut row) = self.unlinked_row(table, line, &|text| catalog.is_guide(text)) else {
            let is_result = |col| matches!(part.map.role(col), Role::Result);
            let is_nothing =
                |cell: Cell<'_>| cell.value.is_nothing() && cell.caveat != Some(Caveat::Struck);
            return Row::Other {
                row: line.row,
                stale_results: line.cells().any(|cell| is_result(cell.col)),
                blank: line.place == Place::Further
                    || line.cells().all(|cell| is_result(cell.col) || is_nothing(cell)),
            };
        };
        if line.place == Place::InTable && !matches!(table.shape, Shape::Unread(_)) {
            let line = self.cells_of(table, line);
            let problems = part::find_guide(part, line, &mut row.axis, catalog);
            row.remarks
                .extend(problems.into_iter().map(|(col, it)| part.remark(it, line.row, col)));
            row.remarks.extend(part::vendor_doubt(part, line, &row.axis, catalog));
        }
        self.links.attach(table, &mut row);
        if !row.doubts.is_empty() {
            let AxisRow { doubts, remarks, axis, .. } = &mut *row;
            // A carried axis lies as its carrier has it.
            let is_carried = axis.stack.as_ref().is_some_and(|it| it.member().carrier.is_some());
            let is_settled =
                |doubt: &Doubt| match doubt.fact.meanings.first().and_then(Meaning::field) {
                    Some(Field::Mounting) => is_carried && doubt.is_about_default(),
                    Some(Field::Guide) => {
                        remarks.iter().any(|it| it.cell.as_ref() == Some(&doubt.cell))
                    }
                    _ => false,
                };
            doubts.retain(|doubt| {
                doubt.member.is_some() || !(is_settled(doubt) || doubt.repeats(axis))
            });
        }
        Row::Axis(row)
    }

    /// The cells that an axis is read from. For an alternative, these are its original's too.
    pub fn cells_of<'a>(&'a self, table: &Table, line: Line<'a>) -> Line<'a> {
        self.alternatives.get(table, line.row).and_then(Result::ok).map_or(line, |it| it.line())
    }

    /// The row by itself, or as the alternative that it is.
    fn unlinked_row(
        &self,
        table: &Table,
        line: Line<'_>,
        is_guide: &dyn Fn(&str) -> bool,
    ) -> Option<Box<AxisRow>> {
        let mut row = self.axis_row(table, self.cells_of(table, line), is_guide)?;
        match self.alternatives.get(table, line.row) {
            None => row.has_alternatives = self.alternatives.is_original(table, line.row),
            Some(Err(error)) => row.remarks.insert(0, error.clone()),
            Some(Ok(overlay)) => {
                // It has what reaches either row, and its original's steps unless it has its own.
                let mut more = AxisRow {
                    name: overlay.original().into(),
                    named: true,
                    machine: row.machine.clone(),
                    ..AxisRow::default()
                };
                if row.axis.motion.steps.is_empty() {
                    self.cycles.attach(&mut more);
                    row.axis.motion.steps = more.axis.motion.steps;
                }
                let notes = self
                    .notes
                    .doubts(&self.source, table, line)
                    .into_iter()
                    .filter(|it| !it.fact.is_hint);
                let (untriable, doubts): (Vec<_>, Vec<_>) = notes
                    .chain(more.doubts)
                    .filter(|it| !row.doubts.contains(it))
                    .partition(Doubt::is_untriable);
                let remarks =
                    more.remarks.into_iter().chain(untriable.iter().filter_map(Doubt::untried));
                let remarks = Vec::from_iter(remarks.filter(|it| !row.remarks.contains(it)));
                row.remarks.extend(remarks);
                row.doubts.extend(doubts);
                overlay.move_to(table, line.row, &mut row);
            }
        }
        Some(row)
    }

    /// The row with its labels, its further loads, its steps and its doubts, if it is an axis.
    fn axis_row(
        &self,
        table: &Table,
        line: Line<'_>,
        is_guide: &dyn Fn(&str) -> bool,
    ) -> Option<Box<AxisRow>> {
        let (part, marks) = (table.at(line.row), &|| self.marks());
        let (row, name) = (table.address(line.row, 0).0, || table.name_of(line.row));
        if let Shape::Unread(error) = &table.shape {
            let remarks = vec![error.clone()];
            return Some(Box::new(AxisRow {
                row,
                line: row,
                name: name(),
                remarks,
                ..AxisRow::default()
            }));
        } else if !table.is_upright() && !classify::is_axis(&part.map, line, is_guide) {
            return None;
        }
        let mut parsed = parse::parse(part, line, false, marks);
        let (mut remarks, mut doubts) = parsed.placed(part, line.row);
        remarks.extend(
            part.row_warnings
                .iter()
                .chain(table.row_warnings.iter().filter(|_| !std::ptr::eq(part, table)))
                .cloned(),
        );

        let mut values = parsed.values;
        let is_empty = |field| {
            let slopes = [Field::Incline, Field::Tilt, Field::RunsAlong]
                .into_iter()
                .filter(|_| field == Field::Mounting);
            let is_stated = |field| {
                part.map.inputs().any(|it| it.field == field && !line.get(it.col).is_nothing())
            };
            !slopes.chain([field]).any(is_stated)
        };
        let mut labelled = Vec::new();
        // The hours come first, since a life in years needs them.
        let labels = table.labels.iter().chain(&self.labels);
        let is_life = |it: &&Labelled| it.meaning.field() == Some(Field::RequiredLife);
        for label in labels.clone().filter(|it| !is_life(it)).chain(labels.filter(is_life)) {
            let Some(field) = label.meaning.field().filter(|it| !labelled.contains(it)) else {
                continue;
            };
            labelled.push(field);
            let doubt = if is_empty(field) { label.apply(&mut values) } else { label.overruled() };
            doubts.extend(
                doubt.map(|it| it.at(table.name_from(&self.source, label.sheet, label.cell))),
            );
        }
        let is_open = |field| !labelled.contains(&field) && is_empty(field);
        doubts.extend(defaults::doubts(table, line, &values.axis, &is_open));
        doubts.extend(self.notes.doubts(&self.source, table, line));
        doubts.retain(|it| !it.fact.is_hint || it.fact.meanings[0].field().is_some_and(is_empty));

        let mut row = Box::new(AxisRow {
            row,
            line: line.row,
            header_row: part.header_row,
            named: values.name.is_some(),
            name: values.name.unwrap_or_else(name),
            machine: values.machine,
            quantity: values.quantity.unwrap_or(1.0),
            records: values.records,
            labelled,
            axis: values.axis,
            remarks,
            doubts,
            ..AxisRow::default()
        });
        further::add(&mut row, part, line, marks);
        self.cycles.attach(&mut row);
        let untriable = row.doubts.extract_if(.., |doubt| doubt.is_untriable());
        row.remarks.extend(untriable.filter_map(|doubt| doubt.untried()));
        Some(row)
    }

    /// The file's decimal mark, from a second pass that only a number such as `1,500` sets off.
    /// Other columns have no say: `1.1` under Pos. is no decimal.
    pub(super) fn marks(&self) -> Marks {
        *self.marks.get_or_init(|| {
            let mut marks = self.source.marks();
            for table in self.all_tables().into_iter().chain(&self.cycle) {
                let outcome = table.each_line(&self.source, &mut |line| {
                    let input = |col| table.at(line.row).map.input(col);
                    let is_number = |col| {
                        line.place != Place::Outside
                            && input(col).is_some_and(|it| it.measure.is_some())
                    };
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
