//! The Enquiry sheet, which goes to suppliers. It holds no loads, verdicts or names of axes.
//! `catalog::Quote` reads it back.

use rustc_hash::FxHashMap;

use super::items::{OrderItem, items};
use super::order::Order;
use crate::catalog::{ENQUIRY_HEADER, OFFERED_HEADER, QuoteRow};
use crate::report::sheet::{Blank, Column, Item, Look, Result, Sheet};
use crate::report::style::Digits;

pub(super) const PART_NUMBER_HEADER: &str = "Our part number";
/// The look of a cell that someone else fills in.
const TO_FILL: Look = Look::Given(Digits::General);

/// Who asks, under which reference, and for when. What is empty can be typed into the sheet.
#[derive(Debug, Clone, Default)]
pub(crate) struct EnquiryHead {
    pub sender: String,
    pub reference: String,
    pub date_needed: String,
}

/// An item, with the answer that it has already.
struct Asked<'a>(&'a OrderItem<'a, 'a>, Option<&'a QuoteRow>);

type CellOf = for<'a> fn(&Asked<'a>) -> Item<'a>;

/// A column's header, its width, whether it holds numbers, and its cell.
#[rustfmt::skip]
const COLUMNS: &[(&str, f64, bool, CellOf)] = &[
    ("Item", 5.0, true, |Asked(it, _)| Item::count(it.number)),
    ("Maker", 9.0, false, |Asked(it, _)| Item::text(it.maker())),
    ("Order code", 31.0, false, |Asked(it, _)| Item::text(&it.article.code).bold(true)),
    ("Description", 38.0, false, |Asked(it, _)| Item::text(&it.article.description)),
    ("Quantity", 9.0, true, |Asked(it, _)| Item::exact(it.article.quantity)),
    ("Unit", 6.0, false, |Asked(it, _)| Item::text(it.article.unit)),
    (ENQUIRY_HEADER, 36.0, false, |Asked(it, _)| match it.article.is_loose_rail {
        true => Item::blank(),
        false => Item::text(it.line.nearest_equivalents(&it.lines)),
    }),
    ("Unit price", 10.0, true, |Asked(_, it)| Item::exact(it.and_then(|it| it.price)).look(Look::Given(Digits::MONEY))),
    ("Currency", 10.0, false, |Asked(_, it)| to_fill(it.and_then(|it| it.currency.as_deref()))),
    ("Lead time", 11.0, false, |Asked(_, it)| to_fill(it.and_then(|it| it.lead_time.as_deref()))),
    (OFFERED_HEADER, 27.0, false, |Asked(_, it)| to_fill(it.and_then(|it| it.offered.as_deref()))),
    (PART_NUMBER_HEADER, 14.0, false, |Asked(it, _)| Item::text(it.part_numbers())),
];

const REQUEST: &str = "Please fill in the price of one unit as it is described here, the currency and the \
    lead time. If your price is for another guide, write its maker and order code under Offered \
    equivalent. It must have the same numbers of rails and blocks, and seals and materials like ours.";

fn to_fill(text: Option<&str>) -> Item<'_> {
    text.map_or(Item::blank(), Item::text).look(TO_FILL)
}

impl Order<'_> {
    pub(crate) fn enquiry_sheet(&self, blank: Blank) -> Result<Sheet> {
        let items = items(self.passing().map(|priced| priced.line));
        enquiry_sheet(blank, &items, &[], self.prices.answers())
    }
}

/// `head` holds the labels and texts above the table.
pub(super) fn enquiry_sheet(
    blank: Blank,
    items: &[OrderItem],
    head: &[(&str, &str)],
    answers: &[QuoteRow],
) -> Result<Sheet> {
    let (headers, widths): (Vec<Column>, Vec<f64>) = COLUMNS
        .iter()
        .map(|&(header, width, is_number, _)| ((header, 1, is_number), width))
        .unzip();
    let mut sheet = Sheet::new(blank, "Enquiry", &widths)?;
    // The usual footer has the file's name, which is not the supplier's business.
    sheet.worksheet.set_footer("&LEnquiry&RPage &P of &N");
    for &(label, text) in head {
        sheet.put([
            Item::text(label).bold(true).span(2),
            Item::text(text).look(if text.is_empty() { TO_FILL } else { Look::Text }).span(2),
        ])?;
    }
    sheet.across(Look::Aside, REQUEST)?;
    sheet.fixed_header(&headers, items.len())?;
    let answers: FxHashMap<_, _> = (answers.iter())
        .map(|row| ((row.maker.as_deref().unwrap_or_default(), row.names[0].as_str()), row))
        .collect();
    for item in items {
        let answer = answers.get(&(item.maker(), item.article.code.as_str())).copied();
        sheet.put(COLUMNS.iter().map(|(.., cell)| cell(&Asked(item, answer))))?;
    }
    Ok(sheet)
}
