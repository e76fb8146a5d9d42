//! The Enquiry sheet, which goes to suppliers. It holds no loads, verdicts or names of axes.
//! `--catalog` reads it back by its Maker, Order code, Unit, Unit price and Currency columns.

use rustc_hash::FxHashMap;

use super::articles::Article;
use super::equivalents::listed;
use super::order::Order;
use crate::catalog::ENQUIRY_HEADER;
use crate::report::sheet::{Blank, Column, Item, Look, Result, Sheet};
use crate::report::style::Digits;

struct EnquiryItem<'a> {
    number: usize,
    maker: &'a str,
    article: &'a Article,
    quantity: f64,
    equivalents: String,
}

type CellOf = for<'a> fn(&'a EnquiryItem) -> Item<'a>;

/// A column's header, its width, whether it holds numbers, and its cell.
const COLUMNS: &[(&str, f64, bool, CellOf)] = &[
    ("Item", 5.0, true, |item| Item::count(item.number)),
    ("Maker", 9.0, false, |item| Item::text(item.maker)),
    ("Order code", 33.0, false, |item| Item::text(&item.article.code).bold(true)),
    ("Description", 42.0, false, |item| Item::text(&item.article.description)),
    ("Quantity", 9.0, true, |item| Item::exact(item.quantity)),
    ("Unit", 6.0, false, |item| Item::text(item.article.unit)),
    (ENQUIRY_HEADER, 42.0, false, |item| Item::text(&item.equivalents)),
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
        let items = self.items();
        let mut sheet = Sheet::new(blank, "Enquiry", &widths)?;
        // The usual footer has the file's name, which is not the supplier's business.
        sheet.worksheet.set_footer("&LEnquiry&RPage &P of &N");
        sheet.across(Look::Aside, REQUEST)?;
        sheet.fixed_header(&headers, items.len())?;
        for item in &items {
            sheet.put(COLUMNS.iter().map(|(.., cell)| cell(item)))?;
        }
        Ok(sheet)
    }

    /// One item for each code, since each code gets one price. Lines that differ only in their
    /// rails share an item for their loose blocks.
    fn items(&self) -> Vec<EnquiryItem<'_>> {
        let mut items: Vec<EnquiryItem> = Vec::new();
        let mut places = FxHashMap::default();
        for priced in self.passing() {
            let maker = priced.line.model.maker.as_str();
            let mut nearest = listed(priced.line.nearest_of_each_maker(&priced.equivalents));
            for article in &priced.articles {
                // They stand beside a line's first article only.
                let equivalents = std::mem::take(&mut nearest);
                let place =
                    *places.entry((maker, &article.code, article.unit)).or_insert(items.len());
                match items.get_mut(place) {
                    Some(item) => {
                        item.quantity += article.quantity;
                        if item.equivalents != equivalents {
                            item.equivalents.clear();
                        }
                    }
                    None => items.push(EnquiryItem {
                        number: place + 1,
                        maker,
                        article,
                        quantity: article.quantity,
                        equivalents,
                    }),
                }
            }
        }
        items
    }
}
