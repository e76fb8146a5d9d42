//! Reads the rows of a supplier's answer: a filled-in Enquiry, or a price list in any layout.

use std::cell::LazyCell;
use std::ops::ControlFlow;

use super::cell_text::key;
use crate::lexicon;
use crate::spreadsheet::cells::{Chunk, Line, Value};
use crate::spreadsheet::fault::Fault;
use crate::spreadsheet::formats::Source;
use crate::spreadsheet::header::Parts;
use crate::spreadsheet::number::Marks;
use crate::spreadsheet::{Error, money, text, value};
use crate::xlsx::{Bytes, cell_name};

/// The header by which an Enquiry sheet is known, whatever its name.
pub(crate) const ENQUIRY_HEADER: &str = "Acceptable equivalents";
pub(crate) const OFFERED_HEADER: &str = "Offered equivalent";

pub(super) fn is_enquiry_header(header: &str) -> bool {
    key(header) == key(ENQUIRY_HEADER)
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Heading {
    /// Of these three, the first that holds a guide names the part.
    Code,
    Number,
    Description,
    Maker,
    Offered,
    Quantity,
    Unit,
    Price,
    RailPrice,
    Currency,
    LeadTime,
    Supplier,
}

const HEADINGS: [(&str, Heading); 12] = [
    ("catalog.model", Heading::Code),
    ("catalog.number", Heading::Number),
    ("quote.description", Heading::Description),
    ("catalog.maker", Heading::Maker),
    ("quote.offered", Heading::Offered),
    ("quote.quantity", Heading::Quantity),
    ("catalog.unit", Heading::Unit),
    ("catalog.price", Heading::Price),
    ("catalog.rail price", Heading::RailPrice),
    ("catalog.currency", Heading::Currency),
    ("quote.lead time", Heading::LeadTime),
    ("supplier label", Heading::Supplier),
];

/// A row in which the supplier has filled in something.
#[derive(Debug, Clone)]
pub(crate) struct QuoteRow {
    pub row: u32,
    pub maker: Option<String>,
    /// The cells that may name the part, the likeliest first. There is at least one.
    pub names: Vec<String>,
    pub offered: Option<String>,
    pub quantity: Option<f64>,
    pub unit: Option<String>,
    pub price: Option<f64>,
    pub rail_price_per_m: Option<f64>,
    pub currency: Option<String>,
    /// As it was typed, with the unit that its header gives: `3 weeks`, `2027-03-01`.
    pub lead_time: Option<String>,
}

#[derive(Debug, Default)]
pub(super) struct QuoteTable {
    pub rows: Vec<QuoteRow>,
    pub is_enquiry: bool,
    /// What stands beside the label Supplier above the table.
    pub supplier: Option<String>,
    /// The prices that stand beside no part, such as a total or the freight.
    pub stray: Vec<String>,
}

struct Column {
    col: u32,
    heading: Heading,
    text: String,
}

fn heading(text: &str) -> Option<Heading> {
    let find = |text: &str| HEADINGS.iter().find(|it| lexicon::is(it.0, text)).map(|it| it.1);
    let without_currency = || find(&text.replace(&money::currency(text)?, ""));
    find(text).or_else(|| find(&Parts::of(text).name)).or_else(without_currency)
}

/// `None` unless the line heads a part and a price.
fn columns(line: Line<'_>) -> Option<Vec<Column>> {
    let column =
        |(col, text)| Some(Column { col, heading: heading(text)?, text: text::tidy(text) });
    let mut columns: Vec<Column> = line.texts().filter_map(column).collect();
    columns.sort_by_key(|column| column.heading as u8);
    let is_price = |it: &Column| matches!(it.heading, Heading::Price | Heading::RailPrice);
    (columns.first()?.names_part() && columns.iter().any(is_price)).then_some(columns)
}

impl Column {
    fn names_part(&self) -> bool {
        matches!(self.heading, Heading::Code | Heading::Number | Heading::Description)
    }
}

impl QuoteTable {
    /// A workbook's Enquiry if it has one, else all its visible sheets that have prices.
    pub fn read(bytes: Bytes) -> Result<Self, Error> {
        let source = Source::open_with(bytes.clone(), &|text| heading(text).is_some())?;
        let mut sheets: Vec<usize> = (0..source.names().len()).collect();
        sheets.retain(|&sheet| !source.is_hidden(sheet));
        sheets.sort_by_key(|&sheet| !source.name(sheet).starts_with("Enquiry"));
        let mut all: Option<Self> = None;
        for sheet in sheets {
            match (Self::of_sheet(&source, sheet, &bytes)?, &mut all) {
                (Some(table), _) if table.is_enquiry => return Ok(table),
                (Some(mut table), Some(all)) => {
                    all.rows.append(&mut table.rows);
                    all.stray.append(&mut table.stray);
                }
                (Some(table), None) => all = Some(table),
                (None, _) => {}
            }
        }
        all.ok_or(Error::NoKeyColumn { column: "Order code\" and a column \"Unit price" })
    }

    pub fn of_sheet(source: &Source, sheet: usize, bytes: &Bytes) -> Result<Option<Self>, Error> {
        let until_full = &mut |rows: &mut Chunk| match rows.is_full() {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        };
        let rows = source.rows(sheet, until_full)?;
        if rows.is_full() {
            return Err(Error::too_large("a quote may have about a million cells"));
        }
        let Some((header, columns)) = rows.lines().find_map(|it| Some((it, columns(it)?))) else {
            return Ok(None);
        };
        let is_enquiry = header.texts().any(|(_, text)| is_enquiry_header(text));
        let supplier = rows.lines().take_while(|line| line.row < header.row).find_map(|line| {
            let mut texts = line.texts().map(|(_, text)| text);
            texts.find(|text| heading(text) == Some(Heading::Supplier))?;
            texts.next().map(text::tidy)
        });
        let lines = || rows.lines().filter(|line| line.row > header.row);
        let mut marks = source.marks();
        for column in columns.iter().filter(|it| it.heading == Heading::Price) {
            lines().filter_map(|it| it.get(column.col).text()).for_each(|it| marks.observe(it));
        }
        let formats = LazyCell::new(|| money::shown_currencies(bytes, source.name(sheet)));
        let shown = &|row, col| formats.get(&cell_name(row, col)).cloned();
        let reader = RowReader { source, sheet, columns, marks, shown };
        let mut table = Self { is_enquiry, supplier, ..Self::default() };
        for line in lines().filter(|line| !line.texts().eq(header.texts())) {
            if source.separator().is_some() && line.cells().any(|cell| cell.col >= header.width) {
                let problem = "the row has more fields than the header. Put quotes round any \
                               value that holds the separator";
                return Err(reader.bad(line, header.width, problem.into()));
            }
            // An Enquiry's other columns only describe its codes.
            let is_name =
                |it: &&Column| it.heading == Heading::Code || (it.names_part() && !is_enquiry);
            let names = reader.columns.iter().filter(is_name);
            let names = names.map(|it| line.get(it.col)).filter(|cell| !cell.is_blank());
            match Vec::from_iter(names.map(Value::shown)) {
                names if !names.is_empty() => table.rows.extend(reader.row(line, names)?),
                _ => {
                    let price = reader.cell(line, Heading::Price).filter(|it| it.1.is_numeric());
                    table.stray.extend(price.map(|(it, _)| source.place(sheet, line.row, it.col)));
                }
            }
        }
        Ok(Some(table))
    }
}

struct RowReader<'a> {
    source: &'a Source,
    sheet: usize,
    columns: Vec<Column>,
    marks: Marks,
    /// The currency that the format of a cell shows.
    shown: &'a dyn Fn(u32, u32) -> Option<String>,
}

impl RowReader<'_> {
    fn bad(&self, line: Line<'_>, col: u32, problem: String) -> Error {
        Error::BadCell { cell: self.source.place(self.sheet, line.row, col), problem }
    }

    /// The first filled cell under such a heading.
    fn cell<'l>(&self, line: Line<'l>, wanted: Heading) -> Option<(&Column, Value<&'l str>)> {
        let columns = self.columns.iter().filter(|column| column.heading == wanted);
        columns.map(|column| (column, line.get(column.col))).find(|(_, cell)| !cell.is_blank())
    }

    fn text(&self, line: Line<'_>, wanted: Heading) -> Option<String> {
        self.cell(line, wanted).map(|(_, cell)| cell.shown())
    }

    /// Suppliers write 0 for what they do not sell.
    fn price(&self, line: Line<'_>, wanted: Heading) -> Result<Option<f64>, Error> {
        let Some((column, cell)) = self.cell(line, wanted) else { return Ok(None) };
        let bad = |fault: Fault| self.bad(line, column.col, fault.about(&column.text));
        match money::amount(cell, self.marks).map_err(bad)? {
            Some(amount) if amount < 0.0 => {
                let problem = format!("{} is {amount}. Write a price above 0", column.text);
                Err(self.bad(line, column.col, problem))
            }
            amount => Ok(amount.filter(|&amount| amount > 0.0)),
        }
    }

    /// From the column Currency, the price's own text or format, or else its header.
    fn currency(&self, line: Line<'_>) -> Result<Option<String>, Error> {
        let stated = self.text(line, Heading::Currency).and_then(|it| money::code(&it));
        let price = self.cell(line, Heading::Price).or(self.cell(line, Heading::RailPrice));
        let Some((column, cell)) = price else { return Ok(stated) };
        let shown = money::currency(&cell.shown())
            .or_else(|| (self.shown)(line.row, column.col))
            .or_else(|| money::currency(&column.text).filter(|_| stated.is_none()));
        match (stated, shown.and_then(|it| money::code(&it))) {
            (Some(stated), Some(shown)) if money::may_be(&stated, &shown) => Ok(Some(shown)),
            (Some(stated), Some(shown)) if !money::may_be(&shown, &stated) => {
                let problem = format!(
                    "the price shows {shown}, but its Currency is {}. Correct one of them",
                    text::quoted(&stated)
                );
                Err(self.bad(line, column.col, problem))
            }
            (stated, shown) => Ok(stated.or(shown)),
        }
    }

    fn row(&self, line: Line<'_>, names: Vec<String>) -> Result<Option<QuoteRow>, Error> {
        let lead_time = self.cell(line, Heading::LeadTime).map(|(column, cell)| {
            let unit =
                column.text.split_once(['(', '[']).map(|(_, it)| it.trim_matches([')', ']']));
            match (cell, unit.filter(|_| cell.shown().parse::<f64>().is_ok())) {
                (Value::Date(days), _) => iso_date(days),
                (_, Some(unit)) => format!("{} {unit}", cell.shown()),
                _ => cell.shown(),
            }
        });
        let quantity = self.cell(line, Heading::Quantity);
        let row = QuoteRow {
            row: line.row,
            maker: self.text(line, Heading::Maker),
            names,
            offered: self.text(line, Heading::Offered),
            quantity: quantity.and_then(|(_, it)| Some(value::bare(it, &|| self.marks).ok()??.0)),
            unit: self.text(line, Heading::Unit),
            price: self.price(line, Heading::Price)?,
            rail_price_per_m: self.price(line, Heading::RailPrice)?,
            currency: None,
            lead_time,
        };
        let is_priced = row.price.or(row.rail_price_per_m).is_some();
        let currency = if is_priced { self.currency(line)? } else { None };
        let is_filled = is_priced || row.offered.is_some() || row.lead_time.is_some();
        Ok(is_filled.then_some(QuoteRow { currency, ..row }))
    }
}

/// Excel counts days from 1899-12-30. H. Hinnant's `civil_from_days` counts from 0000-03-01.
fn iso_date(days: f64) -> String {
    let days = days.clamp(0.0, 3e6) as u32 + 693_899;
    let (era, day) = (days / 146_097, days % 146_097);
    let year = (day - day / 1460 + day / 36_524 - day / 146_096) / 365;
    let day = day - (365 * year + year / 4 - year / 100);
    let month = (5 * day + 2) / 153;
    let (year, day) = (400 * era + year + month / 10, day - (153 * month + 2) / 5 + 1);
    format!("{year}-{:02}-{day:02}", (month + 2) % 12 + 1)
}
