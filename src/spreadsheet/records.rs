//! Tables of ratings, read as tolerantly as axes but by the caller's list of columns.

use std::ops::ControlFlow;

use rustc_hash::FxHashMap;

use super::cells::{Line, Origin, Value};
use super::fault::Fault;
use super::formats::Source;
use super::header::{self, Header, Heading, Named, Parts, Rank, Vocabulary};
use super::merged::Merged;
use super::number::Marks;
use super::text::{self, quoted};
use super::units::Measure;
use super::{Error, money, value};
use crate::lexicon;
use crate::xlsx::{Bytes, cell_name};

/// What a column holds, and so the unit of its values.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Text,
    Number,
    /// N.
    Force,
    /// N·m.
    Moment,
    /// mm.
    Length,
    /// km.
    Distance,
    /// kg.
    Mass,
    /// kg/m.
    MassPerLength,
    /// In any currency, whose sign is dropped.
    Money,
}

impl Kind {
    fn measure(self) -> Option<Measure> {
        Some(Measure::of(match self {
            Self::Text | Self::Money => return None,
            Self::Number => "",
            Self::Force => "N",
            Self::Moment => "N·m",
            Self::Length => "mm",
            Self::Distance => "km",
            Self::Mass => "kg",
            Self::MassPerLength => "kg/m",
        }))
    }
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct RecordColumn {
    /// If it ends in a unit, as `c_n` does, it is also found as `C` and `C (kN)`.
    pub name: &'static str,
    /// The best first. A name in square brackets stands for the words of that topic of the lexicon.
    pub aliases: &'static [&'static str],
    pub kind: Kind,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct RecordSpec {
    pub columns: &'static [RecordColumn],
    /// The name of the column that every record must fill.
    pub key: &'static str,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Records {
    pub sheet: String,
    pub records: Vec<Record>,
    /// The headers that were not read.
    pub ignored: Vec<String>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Record {
    pub row: u32,
    /// Only those that are filled.
    pub cells: Vec<RecordCell>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct RecordCell {
    /// An index into [`RecordSpec::columns`].
    pub column: usize,
    /// Such as `H4`.
    pub cell: String,
    pub value: RecordValue,
    /// For money: the sign or code in the cell, else that in the header.
    pub currency: Option<String>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum RecordValue {
    Text(String),
    Number(f64),
}

/// Reads a report's Enquiry sheet if a supplier has priced it, else the sheet named Catalog, else
/// the one sheet that has such a table.
pub(crate) fn read_records(bytes: Bytes, spec: &RecordSpec) -> Result<Records, Error> {
    let names = Names::new(spec);
    let source = Source::open_with(bytes, &|text| header::is_known(&names, text))?;
    let is_price = |cell: &RecordCell| spec.columns[cell.column].kind == Kind::Money;
    let mut enquiry = None;
    for sheet in
        (0..source.names().len()).filter(|&sheet| source.name(sheet).starts_with("Enquiry"))
    {
        match read_sheet(&source, sheet, spec)? {
            Some(found) if found.records.iter().flat_map(|r| &r.cells).any(is_price) => {
                return Ok(found);
            }
            found => enquiry = enquiry.or(found),
        }
    }
    if let Some(records) = catalog_sheet(&source, spec)?.or(enquiry) {
        return Ok(records);
    }
    let mut found: Option<Records> = None;
    for sheet in 0..source.names().len() {
        match (read_sheet(&source, sheet, spec)?, &found) {
            (Some(second), Some(first)) => {
                let (first, second) = (first.sheet.clone(), second.sheet);
                return Err(Error::SeveralCatalogs { first, second });
            }
            (Some(records), None) => found = Some(records),
            (None, _) => {}
        }
    }
    found.ok_or(Error::NoKeyColumn { column: spec.key })
}

/// `None` if there is no sheet named Catalog, or if it has no ratings to lose.
pub(crate) fn catalog_sheet(source: &Source, spec: &RecordSpec) -> Result<Option<Records>, Error> {
    let Some(sheet) = source.names().iter().position(|name| lexicon::is("sheet.catalog", name))
    else {
        return Ok(None);
    };
    if let Some(records) = read_sheet(source, sheet, spec)? {
        return Ok(Some(records));
    }
    let keyless = Names { key: None, ..Names::new(spec) };
    match header::find(source, sheet, &keyless, &mut |_| {})? {
        Some(_) => Err(Error::NoKeyColumn { column: spec.key }),
        None => Ok(None),
    }
}

struct Names {
    columns: &'static [RecordColumn],
    by_key: FxHashMap<String, (usize, Rank)>,
    key: Option<usize>,
}

impl Names {
    fn new(spec: &RecordSpec) -> Self {
        let mut by_key = FxHashMap::default();
        for (index, column) in spec.columns.iter().enumerate() {
            by_key.insert(text::key(column.name), (index, Rank::Exact));
        }
        for (index, column) in spec.columns.iter().enumerate() {
            // Without its unit, `block_kg` would take any column named Block.
            let is_vague = matches!(column.kind, Kind::Mass | Kind::MassPerLength);
            let stem =
                column.kind.measure().map(|_| text::key(Parts::of(column.name).without_unit().0));
            let stem = stem.map(|stem| (stem, if is_vague { Rank::Symbol } else { Rank::Exact }));
            let words = |&alias: &&'static str| {
                let topic = alias.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
                topic.into_iter().flat_map(lexicon::words).chain(topic.is_none().then_some(alias))
            };
            let ranked = column.aliases.iter().flat_map(words).zip((0..).map(Rank::Loose));
            let aliases =
                ranked.flat_map(|(alias, rank)| text::keys(alias).map(move |k| (k, rank)));
            for (key, rank) in aliases.chain(stem) {
                let is_number = column.kind != Kind::Text && rank != Rank::Symbol;
                by_key.entry(key).or_insert((index, if is_number { Rank::Exact } else { rank }));
            }
        }
        let key = spec.columns.iter().position(|column| column.name == spec.key);
        Self { columns: spec.columns, by_key, key }
    }

    /// The column, among those that the table lacks, that `header` nearly names.
    fn near_miss(&self, header: &str, bound: &[Bound<'_>]) -> Option<&'static str> {
        let parts = Parts::of(header);
        let typed = [text::key(&parts.name), text::key(parts.without_unit().0)];
        let is_near = |meant: &str| {
            typed.iter().any(|typed| {
                let is_like = meant.len() >= 4 && typed.chars().next() == meant.chars().next();
                (is_like && text::is_typo(typed, meant)) || typed.replace('o', "0") == meant
            })
        };
        let lacking = self.by_key.iter().filter(|(_, (index, rank))| {
            *rank == Rank::Exact && bound.iter().all(|bound| bound.named.meaning != *index)
        });
        let index = lacking.filter(|(key, _)| is_near(key)).map(|(_, &(index, _))| index).min()?;
        Some(self.columns.get(index)?.name)
    }
}

impl Vocabulary for Names {
    type Meaning = usize;

    fn find(&self, key: &str) -> Option<(usize, Rank)> {
        self.by_key.get(key).copied()
    }

    fn measure(&self, index: usize) -> Option<Measure> {
        self.columns.get(index)?.kind.measure()
    }

    fn is_table(&self, headings: &[Heading<usize>]) -> bool {
        let named = || headings.iter().filter_map(|heading| heading.named.as_ref());
        // With a misspelt second column, the key's own name must do, so that the slip is reported.
        let is_key = |named: &Named<usize>| Some(named.meaning) == self.key;
        let key_alone = headings.len() >= 2 && named().any(|n| is_key(n) && n.rank == Rank::Exact);
        key_alone || (named().count() >= 2 && (self.key.is_none() || named().any(is_key)))
    }
}

struct Bound<'a> {
    col: u32,
    header: &'a str,
    named: &'a Named<usize>,
    column: &'static RecordColumn,
}

struct Reader<'a> {
    source: &'a Source,
    sheet: usize,
    names: &'a Names,
    header: &'a Header<usize>,
    bound: Vec<Bound<'a>>,
}

pub(crate) fn read_sheet(
    source: &Source,
    sheet: usize,
    spec: &RecordSpec,
) -> Result<Option<Records>, Error> {
    let names = Names::new(spec);
    let Some(header) = header::find(source, sheet, &names, &mut |_| {})? else { return Ok(None) };
    let mut reader = Reader { source, sheet, names: &names, header: &header, bound: Vec::new() };
    let ignored = reader.bind()?;
    let cols = reader.bound.iter().map(|bound| bound.col).collect();
    let merges = source.merges(sheet)?;
    let mut merged = Merged::new(&merges, header.first_data_row, cols);
    let mut marks = source.marks();
    let rows = source.rows(sheet, &mut |chunk| {
        if chunk.last().row < header.first_data_row {
            chunk.pop();
            return ControlFlow::Continue(());
        }
        merged.fill(chunk);
        let numbers = reader.bound.iter().filter(|bound| bound.column.kind != Kind::Text);
        numbers
            .filter_map(|bound| chunk.last().get(bound.col).text())
            .for_each(|t| marks.observe(t));
        if chunk.is_full() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    })?;
    if rows.is_full() {
        return Err(Error::too_large("a catalog may have about a million cells"));
    }
    let records = rows.lines().filter_map(|line| reader.record(line, marks).transpose());
    let records = records.collect::<Result<_, _>>()?;
    Ok(Some(Records { sheet: source.name(sheet).to_owned(), records, ignored }))
}

impl<'a> Reader<'a> {
    fn bad(&self, row: u32, col: u32, problem: String) -> Error {
        Error::BadCell { cell: self.source.place(self.sheet, row, col), problem }
    }

    /// Returns the headers that are left over.
    fn bind(&mut self) -> Result<Vec<String>, Error> {
        let Header { row, headings, .. } = self.header;
        let all = || headings.iter().filter_map(|heading| heading.named.as_ref());
        let mut left_over = Vec::new();
        for heading in headings.iter().filter(|heading| !heading.text.is_empty()) {
            let is_best =
                |n: &&Named<usize>| all().all(|o| o.meaning != n.meaning || o.rank >= n.rank);
            let named = heading.named.as_ref().filter(is_best);
            let Some((named, column)) =
                named.and_then(|n| Some((n, self.names.columns.get(n.meaning)?)))
            else {
                left_over.push(heading);
                continue;
            };
            if let Some(first) = self.bound.iter().find(|b| b.named.meaning == named.meaning) {
                let (first, second) = (quoted(first.header), quoted(&heading.text));
                let name = column.name;
                let problem = format!("{first} and {second} are both {name}. Delete or rename one");
                return Err(self.bad(*row, heading.col, problem));
            }
            self.bound.push(Bound { col: heading.col, header: &heading.text, named, column });
        }
        for heading in &left_over {
            if let Some(meant) = self.names.near_miss(&heading.text, &self.bound) {
                let found = quoted(&heading.text);
                let problem = format!("{found} is no known column. If it is {meant}, name it so");
                return Err(self.bad(*row, heading.col, problem));
            }
        }
        Ok(left_over.into_iter().map(|heading| heading.text.clone()).collect())
    }

    /// `None` for a heading, or for the header again.
    fn record(&self, line: Line<'_>, marks: Marks) -> Result<Option<Record>, Error> {
        let key = self.bound.iter().find(|bound| Some(bound.named.meaning) == self.names.key);
        let Some(key) = key else { return Ok(None) };
        let repeats = |header: Line<'_>| line.texts().eq(header.texts());
        if self.header.lines.iter().any(|header| repeats(header.last())) {
            return Ok(None);
        }
        if line.get(key.col).is_blank() {
            if !self.bound.iter().any(|bound| line.get(bound.col).is_numeric()) {
                return Ok(None);
            }
            let problem = format!("{} is empty in a row with figures. Fill it in", key.column.name);
            return Err(self.bad(line.row, key.col, problem));
        }
        let width = self.header.lines.iter().map(|line| line.last().width).max().unwrap_or(0);
        if self.source.separator().is_some() && line.cells().any(|cell| cell.col >= width) {
            let problem = "the row has more fields than the header. Put quotes round any value \
                           that holds the separator";
            return Err(self.bad(line.row, width, problem.to_owned()));
        }
        let mut cells = Vec::new();
        for bound in &self.bound {
            let Some(cell) = line.cell(bound.col) else { continue };
            let value = match cell.origin {
                Origin::Left => Err(Fault::MergedAcross),
                _ => read_cell(cell.value, bound, marks),
            };
            let value = value.map_err(|f| self.bad(line.row, bound.col, f.about(bound.header)))?;
            cells.extend(value.map(|value| {
                RecordCell {
                    column: bound.named.meaning,
                    cell: cell_name(line.row, bound.col),
                    value,
                    currency: (bound.column.kind == Kind::Money)
                        .then(|| {
                            money::currency(&cell.value.shown())
                                .or_else(|| money::currency(bound.header))
                        })
                        .flatten(),
                }
            }));
        }
        Ok(Some(Record { row: line.row, cells }))
    }
}

fn read_cell(
    cell: Value<&str>,
    bound: &Bound<'_>,
    marks: Marks,
) -> Result<Option<RecordValue>, Fault> {
    let number = match (bound.column.kind, bound.column.kind.measure()) {
        (_, Some(measure)) => {
            value::amount(cell, "", &bound.named.unit, measure, &|| marks)?.map(|a| a.value)
        }
        (Kind::Money, None) => money::amount(cell, marks)?,
        (_, None) => return Ok(value::words(cell, text::plain)?.map(RecordValue::Text)),
    };
    Ok(number.map(RecordValue::Number))
}
