//! Prices by order code. The quote that states the most of a wanted code, and contradicts none of
//! it, is the one that counts. A model's own `price` comes last.

use std::collections::BTreeMap;

use super::cell_text::key;
use super::{Model, OrderCode, accuracy_rank};

/// What a quote is for.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Article {
    /// One rail with its blocks.
    Set,
    Block,
    /// A metre of rail.
    Rail,
}

#[derive(Debug, Clone)]
pub(super) struct Quote {
    /// The code as the price list has it.
    pub text: String,
    pub article: Article,
    pub code: OrderCode,
    pub price: f64,
}

/// A price, and the code that it was found under if that is not a bare model.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Price<'a> {
    pub amount: f64,
    pub quoted_as: Option<&'a str>,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct PriceList {
    pub(super) currency: Option<String>,
    /// The price of a piece or set by the keys of its code and maker, whether or not we can read it.
    pub(super) by_text: BTreeMap<(String, String), f64>,
    /// By model and maker.
    pub(super) by_model: BTreeMap<(String, String), Vec<Quote>>,
}

impl PriceList {
    pub(crate) fn currency(&self) -> Option<&str> {
        self.currency.as_deref()
    }

    /// The price under exactly this code, as a filled-in Enquiry gives it.
    pub(crate) fn of_text(&self, maker: &str, text: &str) -> Option<f64> {
        let under = |maker| self.by_text.get(&(key(text), key(maker))).copied();
        under(maker).or_else(|| under(""))
    }

    /// For one rail with its blocks.
    pub(crate) fn of_set(&self, model: &Model, code: &OrderCode) -> Option<Price<'_>> {
        self.best(model, code, Article::Set, None)
    }

    pub(crate) fn of_block(&self, model: &Model, code: &OrderCode) -> Option<Price<'_>> {
        self.best(model, code, Article::Block, model.price)
    }

    pub(crate) fn of_rail_per_m(&self, model: &Model, code: &OrderCode) -> Option<Price<'_>> {
        self.best(model, code, Article::Rail, model.rail_price_per_m)
    }

    fn best(
        &self,
        model: &Model,
        wanted: &OrderCode,
        article: Article,
        general: Option<f64>,
    ) -> Option<Price<'_>> {
        let quotes =
            self.by_model.get(&(model.name.clone(), model.maker.clone())).into_iter().flatten();
        let fitting = quotes.filter(|quote| quote.article == article).filter_map(|quote| {
            let price = Price { amount: quote.price, quoted_as: Some(&quote.text) };
            Some((closeness(&quote.code, wanted)?, price))
        });
        let general = general.map(|amount| ((0, 0), Price { amount, quoted_as: None }));
        // Of quotes that fit equally well the dearest counts, so that no cost is understated.
        let best = general
            .into_iter()
            .chain(fitting)
            .max_by(|a, b| a.0.cmp(&b.0).then(a.1.amount.total_cmp(&b.1.amount)));
        best.map(|(_, price)| price)
    }

    pub(super) fn quoted_prices(&self) -> impl Iterator<Item = (&str, f64)> {
        let read = self.by_model.values().flatten().map(|quote| (quote.text.as_str(), quote.price));
        self.by_text.iter().map(|((text, _), &price)| (text.as_str(), price)).chain(read)
    }
}

/// How many fields of `quoted` agree with `wanted`, and minus how many `wanted` leaves open.
/// `None` if they disagree in one.
fn closeness(quoted: &OrderCode, wanted: &OrderCode) -> Option<(usize, isize)> {
    fn agrees<T: PartialEq>(quoted: Option<T>, wanted: Option<T>) -> Option<bool> {
        quoted.map(|quoted| Some(quoted) == wanted)
    }
    let rank = |code: &OrderCode| code.accuracy.as_deref().and_then(accuracy_rank);
    let classes = [
        (agrees(quoted.preload.as_ref(), wanted.preload.as_ref()), wanted.preload.is_none()),
        (agrees(rank(quoted), rank(wanted)), wanted.accuracy.is_none()),
    ];
    let fields = [
        agrees(quoted.blocks, wanted.blocks),
        agrees(quoted.rail_mm, wanted.rail_mm),
        agrees(quoted.rails, wanted.rails),
    ];
    let options = quoted.options.iter().map(|option| Some(wanted.options.contains(option)));
    let (mut agreeing, mut open) = (0, 0);
    for (agrees, is_open) in
        fields.into_iter().chain(options).map(|field| (field, false)).chain(classes)
    {
        match agrees {
            Some(true) => agreeing += 1,
            Some(false) if is_open => open -= 1,
            Some(false) => return None,
            None => {}
        }
    }
    Some((agreeing, open))
}
