//! The Order sheet, with a line for each code, and the sheet that says which axes need it.

use rust_xlsxwriter::FormatAlign;
use rustc_hash::{FxHashMap, FxHashSet};

use super::enquiry::PART_NUMBER_HEADER;
use super::items::OrderItem;
use super::plant::{Ordered, Plant, full_name};
use super::sheet::{class, how_it_is_counted, money};
use super::substitutes::FewerVariants;
use super::{NameList, times_built};
use crate::catalog::{PriceList, code_key};
use crate::report::sheet::{Blank, Column, Item, Look, Result, Sheet};
use crate::report::style::{self, Shade};
use crate::spreadsheet::cells::Value;
use crate::text::figures::count;

pub(crate) const ORDER_SHEET: &str = "Order";
pub(super) const AXES_SHEET: &str = "Needed for";
const NOTES_HEADER: &str = "Buyer's notes";

/// What the buyer typed beside the lines of the last order.
#[derive(Debug, Default)]
pub(crate) struct BuyersColumns {
    pub headers: Vec<String>,
    /// Each line's maker and order code, with a cell for each header.
    pub lines: Vec<([String; 2], Vec<Value<String>>)>,
}

impl BuyersColumns {
    /// The headers by which a line is known.
    pub(crate) const KEY: [&str; 2] = ["Maker", "Order code"];

    pub(crate) fn is_ours(header: &str) -> bool {
        COLUMNS.iter().any(|column| column.header == header)
    }
}

struct OrderRow<'a, 'c> {
    item: &'a OrderItem<'a, 'a>,
    axes: Vec<&'a Ordered<'a, 'c>>,
    variants: Vec<String>,
    unit_price: Option<f64>,
}

struct OrderColumn {
    header: &'static str,
    width: f64,
    is_number: bool,
    /// It is left out unless this holds for some row.
    is_needed: fn(&OrderRow) -> bool,
    cell: for<'a> fn(&'a OrderRow) -> Item<'a>,
}

const fn text(
    header: &'static str,
    width: f64,
    cell: for<'a> fn(&'a OrderRow) -> Item<'a>,
) -> OrderColumn {
    OrderColumn { header, width, is_number: false, is_needed: |_| true, cell }
}

const fn number(
    header: &'static str,
    width: f64,
    cell: for<'a> fn(&'a OrderRow) -> Item<'a>,
) -> OrderColumn {
    OrderColumn { is_number: true, ..text(header, width, cell) }
}

impl OrderColumn {
    const fn only_if(self, is_needed: fn(&OrderRow) -> bool) -> Self {
        Self { is_needed, ..self }
    }
}

#[rustfmt::skip]
const COLUMNS: &[OrderColumn] = &[
    number("Item", 5.0, |it| Item::count(it.item.number)),
    text("Maker", 9.0, |it| Item::text(it.item.maker())),
    text("Model", 14.0, |it| Item::text(&it.item.line.model.name)),
    text("Order code", 31.0, |it| Item::text(&it.item.article.code).bold(true)),
    text(PART_NUMBER_HEADER, 13.0, |it| Item::text(it.item.part_numbers())).only_if(|it| !it.item.part_numbers().is_empty()),
    number("Sets", 6.0, |it| Item::exact(it.item.article.quantity).bold(true)),
    text("A set is", 19.0, |it| match it.item.article.is_loose_rail {
        true => Item::text("1 rail, without blocks"),
        false => Item::text(it.item.line.sets().1),
    }),
    number("Blocks", 7.0, |it| {
        let blocks = it.item.lines.iter().map(|line| line.totals.blocks).sum();
        Item::exact((!it.item.article.is_loose_rail).then_some(blocks))
    }),
    text("Preload", 12.0, |OrderRow { item, .. }| {
        let is_suggested = item.lines.iter().any(|line| line.specification.preload_is_suggested);
        if item.article.is_loose_rail { Item::blank() } else { class(&item.line.specification.code.preload, is_suggested) }
    }),
    text("Accuracy", 12.0, |OrderRow { item, .. }| {
        class(&item.line.specification.code.accuracy, item.lines.iter().any(|line| line.specification.accuracy_is_suggested))
    }),
    text("Enquiry to", 13.0, |it| Item::text(it.suppliers())).only_if(|it| !it.suppliers().is_empty()),
    number("Catalog price", 10.0, |it| money(it.unit_price)).only_if(|it| it.unit_price.is_some()),
    number("Catalog cost", 11.0, |it| money(it.unit_price.map(|price| price * it.item.article.quantity))).only_if(|it| it.unit_price.is_some()),
    text("Projects", 16.0, |it| Item::text(NameList::of(it.axes.iter().map(|it| &it.project.name)).joined(", "))),
    text("Axes", 22.0, |it| Item::text(NameList::of(it.axes.iter().map(|it| &it.axis.title)).joined(", "))),
    text("Notes", 38.0, |it| Item::text(it.notes())),
];

impl OrderRow<'_, '_> {
    fn suppliers(&self) -> String {
        let (all, mut seen) =
            (self.axes.iter().flat_map(|it| it.axis.suppliers()), FxHashSet::default());
        NameList::of(all.filter(|name| seen.insert(code_key(name)))).joined(", ")
    }

    fn notes(&self) -> String {
        let doubtful = self.axes.iter().filter(|it| it.axis.shade == Shade::Doubtful).count();
        let doubtful = (doubtful > 0)
            .then(|| format!("{} with a warning.", count(doubtful, "axis passes", "axes pass")));
        let numbers = (self.item.part_numbers().contains('\n'))
            .then(|| "Its axes have different part numbers.".into());
        let notes = doubtful.into_iter().chain(numbers).chain(self.item.line.cautions());
        notes.chain(self.variants.iter().cloned()).collect::<Vec<_>>().join(" ")
    }
}

impl Plant<'_> {
    /// What is not in the order, or is in it with a doubt.
    pub(super) fn gaps(&self) -> Vec<String> {
        let named = |shade, one, many, so| {
            let axes = || self.axes().filter(move |(_, axis)| axis.shade == shade);
            let names = NameList::of(axes().map(|(project, axis)| full_name(project, axis)));
            let (axes, names) = (count(axes().count(), one, many), names.joined("; "));
            (!names.is_empty()).then(|| format!("{axes}{so}: {names}."))
        };
        let axes = [
            named(Shade::Fail, "axis fails and is", "axes fail and are", " not ordered"),
            named(
                Shade::Error,
                "axis could not be sized and is",
                "axes could not be sized and are",
                " not ordered",
            ),
            named(
                Shade::Doubtful,
                "axis passes with a warning and is",
                "axes pass with a warning and are",
                " ordered",
            ),
        ];
        let missing = self.missing.iter().map(|why| format!("Not in this order: {why}."));
        missing.chain(self.doubts.iter().cloned()).chain(axes.into_iter().flatten()).collect()
    }

    pub(super) fn order_sheet(
        &self,
        items: &[OrderItem],
        ordered: &[Ordered],
        variants: &FewerVariants,
        prices: &PriceList,
        buyers: &BuyersColumns,
    ) -> Result<Sheet> {
        let rows = items.iter().map(|item| OrderRow {
            item,
            axes: item.shares.iter().map(|&(index, _)| &ordered[index]).collect(),
            variants: variants.of_item(item, ordered),
            unit_price: item.unit_price(prices).map(|price| price.amount),
        });
        let rows: Vec<OrderRow> = rows.collect();
        let is_shown = |it: &&OrderColumn| rows.is_empty() || rows.iter().any(it.is_needed);
        let columns: Vec<&OrderColumn> = COLUMNS.iter().filter(is_shown).collect();
        let mut own: Vec<&str> = buyers.headers.iter().map(String::as_str).collect();
        own.extend(own.is_empty().then_some(NOTES_HEADER));
        let ours = columns.iter().map(|it| ((it.header, 1, it.is_number), it.width));
        let (headers, widths): (Vec<Column>, Vec<f64>) =
            ours.chain(own.iter().map(|&header| ((header, 1, false), 18.0))).unzip();

        let mut sheet = Sheet::new(Blank::new(ORDER_SHEET)?, ORDER_SHEET, &widths)?;
        let currency = prices.currency().filter(|_| rows.iter().any(|it| it.unit_price.is_some()));
        let how = format!(
            "For {} in {}. The sheet \"{AXES_SHEET}\" lists them all, with the reasons for what is named below. {}{}",
            count(ordered.len(), "axis", "axes"),
            count(self.projects.len(), "project", "projects"),
            how_it_is_counted(),
            currency.map(|it| format!(" Prices are in {it}.")).unwrap_or_default()
        );
        sheet.across(Look::Aside, how)?;
        self.gaps().into_iter().try_for_each(|text| sheet.across(Look::Warning, text))?;
        sheet.fixed_header(&headers, rows.len())?;

        let mut typed_for: FxHashMap<[&str; 2], &[Value<String>]> = FxHashMap::default();
        typed_for.extend(
            buyers.lines.iter().map(|(key, cells)| (key.each_ref().map(|it| &**it), &**cells)),
        );
        let put = |sheet: &mut Sheet, ours: Vec<Item>, cells: &[Value<String>]| {
            let theirs = (0..own.len()).map(|at| cells.get(at).map_or(Item::blank(), typed));
            sheet.put(ours.into_iter().chain(theirs))?;
            (columns.len() as u16..).zip(cells).try_for_each(|(col, it)| show_date(sheet, col, it))
        };
        for row in &rows {
            let cells = typed_for.remove(&[row.item.maker(), &row.item.article.code]);
            put(
                &mut sheet,
                columns.iter().map(|it| (it.cell)(row)).collect(),
                cells.unwrap_or_default(),
            )?;
        }
        if !typed_for.is_empty() {
            sheet.heading("No longer ordered, and kept for what you typed")?;
        }
        for (key, cells) in &buyers.lines {
            if typed_for.contains_key(&key.each_ref().map(|it| &**it)) {
                let cell = |column: &&OrderColumn| {
                    let at = BuyersColumns::KEY.iter().position(|it| *it == column.header);
                    at.map_or(Item::blank(), |at| Item::text(&key[at]))
                };
                put(&mut sheet, columns.iter().map(cell).collect(), cells)?;
            }
        }
        Ok(sheet)
    }

    pub(super) fn axes_sheet(&self, items: &[OrderItem], ordered: usize) -> Result<Sheet> {
        const COLUMNS: [(Column, f64); 8] = [
            (("Project", 1, false), 20.0),
            (("Needed by", 1, false), 26.0),
            (("Verdict", 1, false), 9.0),
            (("Times built", 1, true), 7.0),
            (("Item", 1, false), 8.0),
            (("Sets", 1, true), 7.0),
            (("Why it is no clean pass", 1, false), 70.0),
            (("File", 1, false), 26.0),
        ];
        let mut shares = vec![Vec::new(); ordered];
        for item in items {
            item.shares.iter().for_each(|&(index, sets)| shares[index].push((item.number, sets)));
        }
        let widths = COLUMNS.map(|(_, width)| width);
        let mut sheet = Sheet::new(Blank::new(AXES_SHEET)?, AXES_SHEET, &widths)?;
        sheet.fixed_header(&COLUMNS.map(|(column, _)| column), self.axes().count())?;
        let mut shares = shares.into_iter();
        for (project, axis) in self.axes() {
            let shares = axis.line.as_ref().and_then(|_| shares.next()).unwrap_or_default();
            sheet.put([
                Item::text(&project.name),
                Item::text(&axis.title),
                Item::verdict(axis.shade),
                Item::exact(times_built(&axis.input)),
                Item::text(NameList::of(shares.iter().map(|it| it.0.to_string())).joined(", ")),
                Item::exact(shares.first().map(|it| it.1)),
                Item::text(&axis.reasons),
                Item::text(&project.file),
            ])?;
        }
        Ok(sheet)
    }
}

/// A cell that someone typed. A date also needs [`show_date`].
fn typed<'a>(cell: &Value<String>) -> Item<'a> {
    match *cell {
        Value::Number(number) | Value::Date(number) => Item::exact(number),
        _ => Item::text(cell.as_deref().shown()),
    }
}

/// Formats a cell of the last row as a date, if it is one.
fn show_date(sheet: &mut Sheet, col: u16, cell: &Value<String>) -> Result {
    if matches!(cell, Value::Date(_)) {
        let date = style::cell().set_num_format("yyyy-mm-dd").set_align(FormatAlign::Right);
        sheet.worksheet.set_cell_format(sheet.row - 1, col, &date)?;
    }
    Ok(())
}
