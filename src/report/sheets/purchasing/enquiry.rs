//! The Enquiry sheet, which goes to suppliers. It holds no loads, verdicts or names of axes.
//! `--catalog` reads it back by its Maker, Order code, Unit, Unit price and Currency columns.

use super::articles::Article;
use super::equivalents::listed;
use super::order::{Order, PricedLine};
use crate::catalog::ENQUIRY_HEADER;
use crate::report::sheet::{Blank, Column, Item, Look, Result, Sheet};
use crate::report::style::Digits;

struct EnquiryItem<'a> {
    number: usize,
    line: &'a PricedLine<'a>,
    article: &'a Article,
    /// Equivalents stand beside a line's first article only.
    is_first: bool,
}

type CellOf = for<'a> fn(&EnquiryItem<'a>) -> Item<'a>;

/// A column's header, its width, whether it holds numbers, and its cell.
const COLUMNS: &[(&str, f64, bool, CellOf)] = &[
    ("Item", 5.0, true, |item| Item::count(item.number)),
    ("Maker", 9.0, false, |item| Item::text(&item.line.line.model.maker)),
    ("Order code", 33.0, false, |item| Item::text(&item.article.code).bold(true)),
    ("Description", 42.0, false, |item| Item::text(&item.article.description)),
    ("Quantity", 9.0, true, |item| Item::exact(item.article.quantity)),
    ("Unit", 6.0, false, |item| Item::text(item.article.unit)),
    (ENQUIRY_HEADER, 42.0, false, |EnquiryItem { line: priced, is_first, .. }| {
        let nearest = priced.line.nearest_of_each_maker(&priced.equivalents);
        Item::text(listed(nearest.into_iter().filter(|_| *is_first)))
    }),
    ("Unit price", 11.0, true, |_| Item::blank().look(Look::Given(Digits::MONEY))),
    ("Currency", 9.0, false, |_| Item::blank().look(Look::Given(Digits::WHOLE))),
    ("Lead time", 11.0, false, |_| Item::blank().look(Look::Given(Digits::WHOLE))),
];

const REQUEST: &str = "Please fill in the price of one unit, the currency and the lead time. If you \
    offer an equivalent, write its maker and code over ours. It must have the same numbers of rails \
    and blocks, and seals and materials like ours.";

impl Order<'_> {
    pub(crate) fn enquiry_sheet(&self, blank: Blank) -> Result<Sheet> {
        let (headers, widths): (Vec<Column>, Vec<f64>) = COLUMNS
            .iter()
            .map(|&(header, width, is_number, _)| ((header, 1, is_number), width))
            .unzip();
        let articles = || {
            self.passing().flat_map(|line| {
                line.articles.iter().enumerate().map(move |(at, article)| (line, article, at == 0))
            })
        };
        let mut sheet = Sheet::new(blank, "Enquiry", &widths)?;
        // The usual footer has the file's name, which is not the supplier's business.
        sheet.worksheet.set_footer("&LEnquiry&RPage &P of &N");
        sheet.across(Look::Aside, REQUEST)?;
        sheet.fixed_header(&headers, articles().count())?;
        for (number, (line, article, is_first)) in (1..).zip(articles()) {
            let item = EnquiryItem { number, line, article, is_first };
            sheet.put(COLUMNS.iter().map(|(.., cell)| cell(&item)))?;
        }
        Ok(sheet)
    }
}
