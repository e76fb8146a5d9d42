//! What each supplier asks for each item of an order, and who is the cheapest.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::NameList;
use super::exchange::{Money, Rate};
use super::items::{OrderItem, UnitPrice};
use super::plant::Ordered;
use super::substitutes::judge_offer;
use crate::catalog::{Quote, QuoteRow, code_key};
use crate::lexicon;
use crate::model::kinds::Family;
use crate::spreadsheet::money;
use crate::text::figures::exact;

/// One supplier's price for one item.
pub(super) struct Bid {
    pub unit_price: Money,
    /// Of the whole line, converted where there is a rate.
    pub cost: Money,
    pub lead_time: String,
    pub is_equivalent: bool,
    pub counts: bool,
    /// It counts, but the notes have something to check.
    pub is_doubtful: bool,
    pub notes: Vec<String>,
}

pub(super) struct Supplier {
    pub name: String,
    pub files: Vec<String>,
    /// For each item.
    pub bids: Vec<Option<Bid>>,
}

impl Supplier {
    pub fn counted(&self, item: usize) -> Option<&Bid> {
        self.bids[item].as_ref().filter(|bid| bid.counts)
    }

    pub fn total(&self) -> Vec<Money> {
        Money::sums((0..self.bids.len()).filter_map(|item| Some(&self.counted(item)?.cost)))
    }
}

pub(super) struct Comparison {
    pub suppliers: Vec<Supplier>,
    /// For each item, the suppliers with the lowest cost.
    pub cheapest: Vec<Vec<usize>>,
    pub warnings: Vec<String>,
}

impl Comparison {
    pub fn of(items: &[OrderItem], ordered: &[Ordered], quotes: &[Quote], rates: &[Rate]) -> Self {
        let rows = quotes.iter().flat_map(|quote| &quote.rows);
        let stated: BTreeSet<&str> = rows.filter_map(|row| row.currency.as_deref()).collect();
        let mut all = Self { suppliers: Vec::new(), cheapest: Vec::new(), warnings: Vec::new() };
        for (quote, name) in quotes.iter().zip(file_labels(quotes)) {
            let mut reader = BidReader {
                quote,
                ordered,
                rates,
                stated: &stated,
                used: FxHashSet::default(),
                assumed: None,
            };
            let mut bids: Vec<_> = items.iter().map(|item| reader.bid(item)).collect();
            for lot in loose_lots(items) {
                drop_rails_without_blocks(&lot, items, &mut bids);
            }
            all.warnings.extend(quote.warnings.iter().map(|warning| format!("{warning}.")));
            all.warnings.extend(reader.warnings());
            all.add(quote, name, bids);
        }
        all.cheapest = (0..items.len()).map(|item| all.cheapest_of(&[item])).collect();
        // Blocks and rails of different makers never mix.
        for lot in loose_lots(items) {
            let is_equivalent =
                |it: &Supplier, item: usize| it.counted(item).is_some_and(|it| it.is_equivalent);
            if all.suppliers.iter().any(|it| lot.iter().any(|&item| is_equivalent(it, item))) {
                let cheapest = all.cheapest_of(&lot);
                lot.iter().for_each(|&item| all.cheapest[item].clone_from(&cheapest));
            }
        }
        all
    }

    /// Files that name one supplier are one quote, unless they price the same item. Then one
    /// enquiry has gone to several firms, and the files' names tell them apart.
    fn add(&mut self, quote: &Quote, label: String, bids: Vec<Option<Bid>>) {
        let name = quote.supplier.clone().unwrap_or_else(|| label.clone());
        let namesake = self.suppliers.iter().position(|it| code_key(&it.name) == code_key(&name));
        let mut new = Supplier { name, files: vec![label], bids };
        if let Some(old) = namesake.map(|at| &mut self.suppliers[at]) {
            if old.bids.iter().zip(&new.bids).all(|(a, b)| a.is_none() || b.is_none()) {
                let both = std::mem::take(&mut old.bids).into_iter().zip(new.bids);
                old.bids = both.map(|(a, b)| a.or(b)).collect();
                return old.files.append(&mut new.files);
            }
            new.name = new.files.join(", ");
        }
        self.suppliers.push(new);
    }

    /// Among those who quote all these items. Nobody, if their currencies differ.
    fn cheapest_of(&self, items: &[usize]) -> Vec<usize> {
        let sums = self.suppliers.iter().enumerate().filter_map(|(index, supplier)| {
            let costs: Option<Vec<_>> =
                items.iter().map(|&it| Some(&supplier.counted(it)?.cost)).collect();
            Some((index, Money::sums(costs?.into_iter())))
        });
        let sums: Vec<(usize, Vec<Money>)> = sums.collect();
        let currencies =
            BTreeSet::from_iter(sums.iter().flat_map(|it| &it.1).map(|it| &it.currency));
        let cents = |sum: &[Money]| (sum[0].amount * 100.0).round();
        let lowest =
            sums.iter().map(|it| cents(&it.1)).reduce(f64::min).filter(|_| currencies.len() == 1);
        sums.iter().filter(|it| Some(cents(&it.1)) == lowest).map(|it| it.0).collect()
    }

    pub fn best(&self, item: usize) -> Option<&Bid> {
        self.suppliers[*self.cheapest[item].first()?].counted(item)
    }

    pub fn best_mix(&self) -> Vec<Money> {
        Money::sums((0..self.cheapest.len()).filter_map(|item| Some(&self.best(item)?.cost)))
    }
}

/// The files' stems, or their paths where two have one stem.
fn file_labels(quotes: &[Quote]) -> Vec<String> {
    fn stem(quote: &Quote) -> &str {
        let name = quote.file.rsplit(['/', '\\']).next().unwrap_or_default();
        name.rsplit_once('.').map_or(name, |(stem, _)| stem)
    }
    let label = |quote| match quotes.iter().filter(|other| stem(other) == stem(quote)).count() {
        1 => stem(quote).to_owned(),
        _ => quote.file.clone(),
    };
    quotes.iter().map(label).collect()
}

/// The items of each model whose blocks and rails are bought apart.
fn loose_lots(items: &[OrderItem]) -> Vec<Vec<usize>> {
    let mut lots = FxHashMap::<_, Vec<usize>>::default();
    for (index, OrderItem { line, .. }) in items.iter().enumerate() {
        if line.model.family == Family::Rail && !line.is_set() {
            lots.entry((&line.model.maker, &line.model.name)).or_default().push(index);
        }
    }
    lots.into_values().collect()
}

/// The rails beside an offered block that does not count are that block's.
fn drop_rails_without_blocks(lot: &[usize], items: &[OrderItem], bids: &mut [Option<Bid>]) {
    if lot.iter().any(|&item| bids[item].as_ref().is_some_and(|it| it.is_equivalent && !it.counts))
    {
        for &item in lot.iter().filter(|&&item| items[item].article.is_loose_rail) {
            let Some(bid) = &mut bids[item] else { continue };
            bid.counts = false;
            bid.notes.push("It does not count, as the blocks offered for it do not.".into());
        }
    }
}

struct BidReader<'a, 'c> {
    quote: &'a Quote,
    ordered: &'a [Ordered<'a, 'c>],
    rates: &'a [Rate],
    /// The currencies that any quote states.
    stated: &'a BTreeSet<&'a str>,
    /// The rows that gave a price.
    used: FxHashSet<usize>,
    /// The currency that a price without one was taken to be in.
    assumed: Option<String>,
}

impl<'a> BidReader<'a, '_> {
    /// The cheapest of the item's drop-in equivalents that the quote has, with its name.
    fn listed_equivalent(&self, item: &OrderItem) -> Option<(UnitPrice<'a>, Option<String>)> {
        let (Quote { prices, is_enquiry, .. }, line) = (self.quote, item.line);
        let equivalents = line.is_set().then(|| line.equivalent_codes(&item.lines))?;
        let priced = equivalents.iter().filter_map(|it| {
            let price = match is_enquiry {
                true => prices.of_text(&it.model.maker, &it.code).map(|price| price.times(1.0)),
                false => item.set_price(it.model, &it.fields, prices),
            };
            Some((price?, Some(format!("{} {}", it.model.maker, it.code))))
        });
        priced.min_by(|a, b| a.0.amount.total_cmp(&b.0.amount))
    }

    /// A bare `$` or no currency at all is the only one that it can be.
    fn currency(&mut self, row: &QuoteRow) -> String {
        fn only<'a>(all: impl Iterator<Item = &'a str>) -> Option<&'a str> {
            let all = BTreeSet::from_iter(all);
            all.first().copied().filter(|_| all.len() == 1)
        }
        let known = || self.stated.iter().copied();
        let sign = row
            .currency
            .as_deref()
            .or_else(|| only(self.quote.rows.iter().filter_map(|row| row.currency.as_deref())));
        let Some(sign) = sign else {
            self.assumed = Some(only(known()).unwrap_or_default().to_owned());
            return self.assumed.clone().unwrap_or_default();
        };
        let codes = known().chain(self.rates.iter().flat_map(Rate::currencies));
        only(codes.filter(|code| *code != sign && money::may_be(sign, code))).unwrap_or(sign).into()
    }

    fn bid(&mut self, item: &OrderItem) -> Option<Bid> {
        let (quote, article) = (self.quote, &item.article);
        let own = item.unit_price(&quote.prices).map(|price| (price, None));
        let (price, listed) = own.or_else(|| self.listed_equivalent(item))?;
        self.used.extend(price.parts.iter().map(|part| part.source));
        let rows = Vec::from_iter(price.parts.iter().map(|part| &quote.rows[part.source]));
        let currencies = Vec::from_iter(rows.iter().map(|row| self.currency(row)));
        let unit_price = Money { amount: price.amount, currency: currencies[0].clone() };
        let cost = Money { amount: price.amount * article.quantity, ..unit_price.clone() };
        let offered = rows[0].offered.clone().filter(|offer| {
            let ours = code_key(&article.code);
            ![code_key(item.maker()) + &ours, ours].contains(&code_key(offer))
        });
        let mut bid = Bid {
            unit_price,
            cost: cost.converted(self.rates),
            lead_time: NameList::of(rows.iter().flat_map(|it| &it.lead_time)).joined(" and "),
            is_equivalent: false,
            counts: true,
            is_doubtful: false,
            notes: Vec::new(),
        };
        let quoted_as = Vec::from_iter(price.parts.iter().filter_map(|part| part.quoted_as));
        if !quoted_as.is_empty() {
            bid.notes.push(format!("Priced as {}.", quoted_as.join(" and ")));
        }
        if let Some(offer) = offered.or(listed) {
            self.judge(&offer, item, &mut bid);
        }
        if lexicon::is("no price", &bid.lead_time) {
            bid.is_doubtful = true;
            bid.notes.push("Check whether it can be delivered.".into());
        }
        if currencies.iter().any(|currency| *currency != currencies[0]) {
            bid.refuse("Its blocks and its rail are priced in different currencies.");
        }
        if quote.is_enquiry {
            let unit = rows[0].unit.as_deref().unwrap_or_default().to_lowercase();
            if ["set", "pc"].contains(&&*unit) && unit != article.unit {
                bid.refuse(&format!(
                    "The price is for one {unit}, and we asked for one {}.",
                    article.unit
                ));
            }
            let other = rows[0].quantity.filter(|&quantity| quantity != article.quantity);
            bid.notes.extend(other.map(|it| format!("Quoted for a quantity of {}.", exact(it))));
        }
        Some(bid)
    }

    fn judge(&self, offer: &str, item: &OrderItem, bid: &mut Bid) {
        bid.notes.push(format!("Offers {offer}."));
        if item.article.is_loose_rail {
            return;
        }
        bid.is_equivalent = true;
        match judge_offer(offer, item, self.ordered, self.quote.is_enquiry) {
            Ok(cautions) => {
                bid.is_doubtful = !cautions.is_empty();
                bid.notes.push("It passes on every axis.".into());
                bid.notes.extend(cautions);
            }
            Err(why) => bid.refuse(&why),
        }
    }

    fn warnings(&self) -> impl Iterator<Item = String> {
        let Quote { file, rows, is_enquiry, .. } = self.quote;
        let unused = rows.iter().enumerate().filter(|(source, row)| {
            *is_enquiry && row.price.is_some() && !self.used.contains(source)
        });
        let unused =
            NameList::of(unused.map(|(_, it)| format!("{} (row {})", it.names[0], it.row + 1)));
        let warnings = [
            (!unused.first.is_empty()).then(|| {
                format!("{file}: the order has no item for the price of {}.", unused.joined(", "))
            }),
            (!is_enquiry && self.used.is_empty())
                .then(|| format!("{file}: none of its prices gives the price of an item.")),
            self.assumed.as_ref().filter(|_| !self.stated.is_empty()).map(|currency| {
                match &**currency {
                    "" => format!("{file}: a price has no currency. Fill in Currency."),
                    _ => {
                        format!("{file}: it states no currency, and is taken to be in {currency}.")
                    }
                }
            }),
        ];
        warnings.into_iter().flatten()
    }
}

impl Bid {
    fn refuse(&mut self, why: &str) {
        self.counts = false;
        self.notes.push(format!("{why} So it does not count."));
    }
}
