//! The Quotes sheet: the suppliers side by side.

use rust_xlsxwriter::Format;

use super::NameList;
use super::comparison::{Bid, Comparison, Supplier};
use super::exchange::{Money, Rate};
use super::items::OrderItem;
use super::sheet::money;
use crate::report::sheet::{Blank, Column, Item, Look, Result, Sheet};
use crate::report::style::{self, Digits, Shade};
use crate::text::figures::exact;

const ITEM: [(Column, f64); 4] = [
    (("Item", 1, true), 5.0),
    (("Order code", 1, false), 31.0),
    (("Quantity", 1, true), 9.0),
    (("Unit", 1, false), 6.0),
];
const SUPPLIER: [(Column, f64); 4] = [
    (("Unit price", 1, true), 10.0),
    (("Currency", 1, false), 10.0),
    (("Cost", 1, true), 14.0),
    (("Lead time", 1, false), 11.0),
];
const BEST: [(Column, f64); 3] =
    [(("Cheapest", 1, false), 15.0), (("Lowest cost", 1, true), 14.0), (("Notes", 1, false), 48.0)];

impl Comparison {
    /// What has no place in the best mix, and why.
    pub fn gaps(&self, items: &[OrderItem]) -> Vec<String> {
        let is_quoted = |item| self.suppliers.iter().any(|it| it.counted(item).is_some());
        let named = |wanted: bool| {
            let open =
                (0..items.len()).filter(|&it| self.best(it).is_none() && is_quoted(it) == wanted);
            let names =
                NameList::of(open.map(|it| format!("{} ({})", items[it].article.code, it + 1)));
            (!names.first.is_empty()).then(|| names.joined("; "))
        };
        let gaps = [
            named(false).map(|names| format!("Not quoted by anyone, or only with an offer that does not count: {names}.")),
            named(true).map(|names| {
                format!("The prices cannot be compared for {names}. If their currencies differ, give a rate such as USD=0.92EUR.")
            }),
        ];
        gaps.into_iter().flatten().collect()
    }

    pub fn sheet(&self, blank: Blank, items: &[OrderItem], rates: &[Rate]) -> Result<Sheet> {
        let of_suppliers = self.suppliers.iter().flat_map(|_| SUPPLIER);
        let (headers, widths): (Vec<Column>, Vec<f64>) =
            ITEM.into_iter().chain(of_suppliers).chain(BEST).unzip();
        let mut sheet = Sheet::new(blank, "Quotes", &widths)?;
        let converted = match &Vec::from_iter(rates.iter().map(Rate::to_string))[..] {
            [] => "Each cost is in the currency of its price.".into(),
            all => format!("Costs are converted at {}.", all.join(" and ")),
        };
        sheet.across(Look::Aside, format!("The cheapest cost of each line is green, or amber if its note has something to check. One that is struck out does not count. {converted}"))?;
        for warning in self.gaps(items).iter().chain(&self.warnings) {
            sheet.across(Look::Warning, warning)?;
        }
        let band = |text, span: usize| Item::text(text).look(Look::Banner).span(span as u16);
        let names = self.suppliers.iter().map(|it| band(it.title(), SUPPLIER.len()));
        let (first, last) = (band("Order".into(), ITEM.len()), band("Best mix".into(), BEST.len()));
        sheet.put([first].into_iter().chain(names).chain([last]))?;
        sheet.fixed_header(&headers, items.len())?;
        sheet
            .worksheet
            .set_repeat_rows(sheet.row - 2, sheet.row - 1)?
            .set_freeze_panes(sheet.row, 2)?;
        for (index, item) in items.iter().enumerate() {
            self.put_item(&mut sheet, index, item)?;
        }
        // Apart from the table, so that sorting leaves it alone.
        sheet.skip();
        self.put_totals(&mut sheet, items.len())?;
        Ok(sheet)
    }

    fn put_item(&self, sheet: &mut Sheet, index: usize, item: &OrderItem) -> Result {
        let mut cells = vec![
            Item::count(item.number),
            Item::text(&item.article.code).bold(true),
            Item::exact(item.article.quantity),
            Item::text(item.article.unit),
        ];
        let bids = || self.suppliers.iter().map(|it| (it, it.bids[index].as_ref()));
        cells.extend(bids().flat_map(|(_, bid)| match bid {
            Some(Bid { unit_price, cost, lead_time, .. }) => [
                money(Some(unit_price.amount)),
                Item::text(&unit_price.currency),
                money(Some(cost.amount)),
                Item::text(lead_time),
            ],
            None => [Item::blank(), Item::blank(), Item::text("not quoted"), Item::blank()],
        }));
        let cheapest = self.cheapest[index].iter().map(|&it| self.suppliers[it].name.as_str());
        let notes = bids().filter_map(|(supplier, bid)| {
            let notes = &bid.filter(|bid| !bid.notes.is_empty())?.notes;
            Some(format!("{}: {}", supplier.name, notes.join(" ")))
        });
        cells.extend([
            Item::text(cheapest.collect::<Vec<_>>().join(", ")).bold(true),
            money(self.best(index).map(|bid| bid.cost.amount)),
            Item::text(notes.collect::<Vec<_>>().join("\n")),
        ]);
        sheet.put(cells)?;
        for (at, bid) in bids().enumerate().filter_map(|(at, (_, bid))| Some((at, bid?))) {
            let (row, cost_col) = (sheet.row - 1, (ITEM.len() + at * SUPPLIER.len() + 2) as u16);
            let format = cost_format(bid, self.cheapest[index].contains(&at));
            sheet.worksheet.set_cell_format(row, cost_col, &format)?;
        }
        if let Some(best) = self.best(index) {
            let format = shown_in(style::cell(), &best.cost.currency);
            sheet.worksheet.set_cell_format(sheet.row - 1, sheet.width() - 2, &format)?;
        }
        Ok(())
    }

    /// A row for each currency that a sum is in.
    fn put_totals(&self, sheet: &mut Sheet, items: usize) -> Result {
        let sums: Vec<Vec<Money>> = self.suppliers.iter().map(Supplier::total).collect();
        let best = self.best_mix();
        let label = |text| Item::text(text).bold(true).span(ITEM.len() as u16);
        let in_all = Money::sums(sums.iter().flatten());
        for Money { currency, .. } in &in_all {
            let sum = |sums: &[Money]| {
                money(sums.iter().find(|it| it.currency == *currency).map(|it| it.amount))
                    .bold(true)
            };
            let of_suppliers =
                sums.iter().flat_map(|it| [Item::blank(), Item::blank(), sum(it), Item::blank()]);
            let title =
                if currency.is_empty() { "Total".into() } else { format!("Total in {currency}") };
            sheet.put([label(title)].into_iter().chain(of_suppliers).chain([
                Item::blank(),
                sum(&best),
                Item::blank(),
            ]))?;
        }
        let covered = |is_in: &dyn Fn(usize) -> bool, span: usize| {
            let lacking =
                NameList::of((0..items).filter(|&it| !is_in(it)).map(|it| (it + 1).to_string()));
            let share = format!(
                "{} of {}",
                exact((0..items).filter(|&it| is_in(it)).count() as f64),
                exact(items as f64)
            );
            let lacking = (!lacking.first.is_empty())
                .then(|| format!(", without item {}", lacking.joined(", ")));
            Item::text(share + &lacking.unwrap_or_default()).span(span as u16)
        };
        let of_suppliers = (self.suppliers.iter())
            .map(|supplier| covered(&|item| supplier.counted(item).is_some(), SUPPLIER.len()));
        let best = covered(&|item| self.best(item).is_some(), BEST.len());
        sheet
            .put([label("Items in the total".into())].into_iter().chain(of_suppliers).chain([best]))
    }
}

impl Supplier {
    fn title(&self) -> String {
        let files = self.files.join(", ");
        if files == self.name { files } else { format!("{} ({files})", self.name) }
    }
}

/// A cost may be in another currency than its unit price, so it shows its own.
fn shown_in(format: Format, currency: &str) -> Format {
    let is_plain = currency.chars().all(|c| c.is_alphabetic() || "$¥".contains(c));
    let format = Digits::MONEY.apply(format);
    match currency.chars().count() {
        1..=3 if is_plain => format.set_num_format(format!("#,##0.00\" {currency}\"")),
        _ => format,
    }
}

fn cost_format(bid: &Bid, is_cheapest: bool) -> Format {
    let [ink, fill, _] =
        style::colours(if bid.is_doubtful { Shade::Doubtful } else { Shade::Pass });
    let format = match (bid.counts, is_cheapest) {
        (false, _) => style::cell().set_font_strikethrough().set_font_color(style::GREY),
        (_, true) => style::cell().set_bold().set_font_color(ink).set_background_color(fill),
        _ => style::cell(),
    };
    shown_in(format, &bid.cost.currency)
}
