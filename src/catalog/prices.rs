//! Prices by order code. The price that states the most of a wanted code, and contradicts none of
//! it, is the one that counts. A model's own `price` comes last.

use std::collections::BTreeMap;

use xxhash_rust::xxh3::{xxh3_64, xxh3_64_with_seed};

use super::cell_text::key;
use super::quote_table::QuoteRow;
use super::{Model, OrderCode, accuracy_rank};

/// What a price is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Article {
    /// One rail with its blocks.
    Set,
    Block,
    /// A metre of rail.
    Rail,
}

#[derive(Debug, Clone)]
pub(super) struct CodePrice {
    /// The code as the price list has it.
    pub text: String,
    pub code: OrderCode,
    pub amount: f64,
    pub source: usize,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Price<'a> {
    pub amount: f64,
    /// The code that it was found under, unless that is the one asked for or a model's own price.
    pub quoted_as: Option<&'a str>,
    /// Which of a quote's rows gave it.
    pub source: usize,
}

/// A list may price thousands of lengths of one rail, so the length is part of the key.
type ByArticle = BTreeMap<(Article, Option<u64>), Vec<CodePrice>>;

#[derive(Debug, Clone, Default)]
pub(crate) struct PriceList {
    pub(super) currency: Option<String>,
    /// The price of a piece or set and its source, by the keys of its code and maker, whether or
    /// not we can read the code.
    pub(super) by_text: BTreeMap<(String, String), (f64, usize)>,
    /// By model and maker.
    pub(super) by_model: BTreeMap<(String, String), ByArticle>,
    /// It is one supplier's, so the prices that the catalog's models have do not count.
    pub(super) is_quote: bool,
    /// What was typed into a report's own Enquiry, which its next run writes back.
    pub(super) answers: Vec<QuoteRow>,
}

impl PriceList {
    pub(crate) fn currency(&self) -> Option<&str> {
        self.currency.as_deref()
    }

    pub(crate) fn answers(&self) -> &[QuoteRow] {
        &self.answers
    }

    /// The price under exactly this code, as a filled-in Enquiry gives it.
    pub(crate) fn of_text(&self, maker: &str, text: &str) -> Option<Price<'_>> {
        if self.by_text.is_empty() {
            return None;
        }
        let (maker, text) = (key(maker), key(text));
        let spellings = [
            (text.clone(), maker.clone()),
            (text.clone(), String::new()),
            (maker + &text, String::new()),
        ];
        let &(amount, source) = spellings.iter().find_map(|id| self.by_text.get(id))?;
        Some(Price { amount, quoted_as: None, source })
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

    pub(super) fn of_code(
        &mut self,
        model: &Model,
        article: Article,
        code: &OrderCode,
    ) -> &mut Vec<CodePrice> {
        let of_model = self.by_model.entry((model.name.clone(), model.maker.clone())).or_default();
        of_model.entry((article, code.rail_mm.map(f64::to_bits))).or_default()
    }

    fn best(
        &self,
        model: &Model,
        wanted: &OrderCode,
        article: Article,
        general: Option<f64>,
    ) -> Option<Price<'_>> {
        let of_model = self.by_model.get(&(model.name.clone(), model.maker.clone()));
        let lengths = [None].into_iter().chain(wanted.rail_mm.map(|mm| Some(mm.to_bits())));
        let listed = lengths.filter_map(|mm| of_model?.get(&(article, mm))).flatten();
        let fitting = listed.filter_map(|CodePrice { text, code, amount, source }| {
            let price = Price { amount: *amount, quoted_as: Some(text), source: *source };
            Some((closeness(code, wanted)?, price))
        });
        let general = (general.filter(|_| !self.is_quote))
            .map(|amount| ((0, 0), Price { amount, quoted_as: None, source: 0 }));
        // Of prices that fit equally well the dearest counts, so that no cost is understated.
        let best = general
            .into_iter()
            .chain(fitting)
            .max_by(|a, b| a.0.cmp(&b.0).then(a.1.amount.total_cmp(&b.1.amount)));
        best.map(|(_, price)| price)
    }

    pub(crate) fn digest(&self) -> u64 {
        let start = xxh3_64(self.currency().unwrap_or_default().as_bytes());
        self.quoted_prices().fold(start, |sum, (code, price)| {
            xxh3_64_with_seed(code.as_bytes(), sum ^ price.to_bits())
        })
    }

    pub(super) fn quoted_prices(&self) -> impl Iterator<Item = (&str, f64)> {
        let read = self.by_model.values().flat_map(BTreeMap::values).flatten();
        let by_text = self.by_text.iter().map(|((text, _), price)| (text.as_str(), price.0));
        by_text.chain(read.map(|price| (price.text.as_str(), price.amount)))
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
