//! The workbooks of a plant's order: the buyer's own, and an enquiry for each supplier.

use std::collections::BTreeMap;

use super::comparison::Comparison;
use super::enquiry::{EnquiryHead, enquiry_sheet};
use super::exchange::{Money, Rate};
use super::items::items;
use super::order_sheet::BuyersColumns;
use super::plant::{Ordered, Plant, Workers};
use super::substitutes::FewerVariants;
use crate::catalog::{Catalog, Quote, code_key};
use crate::report::sheet::{Blank, Result, Sheet, workbook};
use crate::text::figures::count;

/// The enquiry for guides on typed ratings that name neither a maker nor a supplier.
const NO_MAKER: &str = "other";

pub(crate) struct OrderRequest<'a> {
    pub catalog: &'a Catalog,
    pub quotes: &'a [Quote],
    pub rates: &'a [Rate],
    /// `None` if no enquiries are wanted.
    pub head: Option<&'a EnquiryHead>,
    pub workers: Workers,
}

pub(crate) struct OrderWorkbooks {
    pub order: Vec<u8>,
    /// Each with the name of its supplier or maker.
    pub enquiries: Vec<(String, Vec<u8>)>,
    /// A few lines on what is ordered, and at what cost.
    pub summary: Vec<String>,
    /// Those at the top of the sheets.
    pub warnings: Vec<String>,
}

impl Plant<'_> {
    pub(crate) fn workbooks(
        &self,
        request: &OrderRequest,
        buyers: &BuyersColumns,
    ) -> Result<OrderWorkbooks> {
        let ordered = self.ordered();
        let items = items(ordered.iter().map(|it| it.line));
        let (mut order, mut axes) = (None, None);
        let order_sheet = || {
            let variants = &FewerVariants::of(&ordered, request.workers);
            order = Some(self.order_sheet(
                &items,
                &ordered,
                variants,
                request.catalog.prices(),
                buyers,
            ));
        };
        let axes_sheet = || axes = Some(self.axes_sheet(&items, ordered.len()));
        (request.workers)(vec![Box::new(order_sheet), Box::new(axes_sheet)]);
        let mut sheets = Vec::from_iter(order.transpose()?);
        let mut warnings = self.gaps();
        let mut summary = vec![format!(
            "{} for {} in {}",
            count(items.len(), "item", "items"),
            count(ordered.len(), "axis", "axes"),
            count(self.projects.len(), "project", "projects")
        )];
        if !request.quotes.is_empty() {
            let comparison = Comparison::of(&items, &ordered, request.quotes, request.rates);
            sheets.push(comparison.sheet(Blank::new("Quotes")?, &items, request.rates)?);
            let line = |name: &str, sums: Vec<Money>, is_in: &dyn Fn(usize) -> bool| {
                let covered =
                    count((0..items.len()).filter(|&it| is_in(it)).count(), "item", "items");
                let sums = if sums.is_empty() { "no total".into() } else { Money::words(&sums) };
                format!("  {name}: {sums}, for {covered}")
            };
            for it in &comparison.suppliers {
                summary.push(line(&it.name, it.total(), &|item| it.counted(item).is_some()));
            }
            summary
                .push(line("Best mix", comparison.best_mix(), &|it| comparison.best(it).is_some()));
            warnings.extend(comparison.gaps(&items).into_iter().chain(comparison.warnings));
        }
        sheets.extend(axes.transpose()?);
        let enquiries = request.head.map(|head| enquiries(&ordered, head)).transpose()?;
        let (order, enquiries) = (saved(sheets)?, enquiries.unwrap_or_default());
        Ok(OrderWorkbooks { order, enquiries, summary, warnings })
    }
}

fn enquiries(ordered: &[Ordered], head: &EnquiryHead) -> Result<Vec<(String, Vec<u8>)>> {
    // With the name as it was first spelled, and whether a row names it as a supplier.
    let mut by_name = BTreeMap::<String, (&str, bool, Vec<_>)>::new();
    for Ordered { axis, line, .. } in ordered {
        let maker = Some(line.model.maker.as_str()).filter(|it| !it.is_empty());
        let mut names = axis.suppliers();
        let is_named = !names.is_empty();
        names.extend((!is_named).then(|| maker.unwrap_or(NO_MAKER)));
        for name in names {
            let entry = by_name.entry(code_key(name)).or_insert((name, false, Vec::new()));
            entry.1 |= is_named;
            entry.2.push(*line);
        }
    }
    let enquiry = |(name, is_named, lines): (&str, bool, Vec<_>)| {
        // A maker's enquiry may go to any dealer, who then fills in the name.
        let head = [
            ("Supplier", if is_named { name } else { "" }),
            ("Sender", &head.sender),
            ("Reference", &head.reference),
            ("Date needed", &head.date_needed),
        ];
        let sheet = enquiry_sheet(Blank::new("Enquiry")?, &items(lines.into_iter()), &head, &[])?;
        Ok((name.to_owned(), saved(vec![sheet])?))
    };
    by_name.into_values().map(enquiry).collect()
}

fn saved(sheets: Vec<Sheet>) -> Result<Vec<u8>> {
    let mut workbook = workbook()?;
    for sheet in sheets {
        workbook.push_worksheet(sheet.finish()?);
    }
    workbook.save_to_buffer()
}
