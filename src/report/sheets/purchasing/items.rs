//! The items of an order or an enquiry: one for each code, since each code gets one price.

use rustc_hash::FxHashMap;

use super::OrderLine;
use super::articles::Article;
use crate::catalog::{Model, OrderCode, Price, PriceList};

pub(super) struct OrderItem<'a, 'c> {
    /// From 1.
    pub number: usize,
    /// With the quantity of all its lines.
    pub article: Article,
    /// The one that describes it. It has a class to confirm if any has.
    pub line: &'a OrderLine<'c>,
    pub lines: Vec<&'a OrderLine<'c>>,
    /// For each of them, its place among the lines that were given, and its quantity.
    pub shares: Vec<(usize, f64)>,
}

/// The price of one unit of an item, and the listed prices that it is made of.
pub(super) struct UnitPrice<'a> {
    pub amount: f64,
    pub parts: Vec<Price<'a>>,
}

/// Lines that differ only in their loose rails share an item for their blocks.
pub(super) fn items<'a, 'c>(
    lines: impl Iterator<Item = &'a OrderLine<'c>>,
) -> Vec<OrderItem<'a, 'c>> {
    let mut lines: Vec<_> = lines.enumerate().collect();
    lines.sort_by(|a, b| a.1.order(b.1));
    let (mut items, mut places) = (Vec::<OrderItem>::new(), FxHashMap::default());
    for (index, line) in lines {
        for article in line.articles() {
            let key = (&line.model.maker, article.code.clone(), article.unit);
            let (place, share) =
                (*places.entry(key).or_insert(items.len()), (index, article.quantity));
            let Some(item) = items.get_mut(place) else {
                let (lines, shares) = (vec![line], vec![share]);
                items.push(OrderItem { number: place + 1, article, line, lines, shares });
                continue;
            };
            let open = |OrderLine { specification: it, .. }: &OrderLine| {
                (it.misses_life, it.preload_is_suggested, it.accuracy_is_suggested)
            };
            item.article.quantity += article.quantity;
            if open(line) > open(item.line) {
                (item.line, item.article.description) = (line, article.description);
            }
            item.lines.push(line);
            item.shares.push(share);
        }
    }
    items
}

impl OrderItem<'_, '_> {
    pub fn maker(&self) -> &str {
        &self.line.model.maker
    }

    /// Those of the axes name their blocks, and not their loose rails.
    pub fn part_numbers(&self) -> String {
        let lines = self.lines.iter().filter(|_| !self.article.is_loose_rail);
        super::NameList::of(lines.flat_map(|line| &line.part_numbers.first)).joined("\n")
    }

    pub fn unit_price<'p>(&self, prices: &'p PriceList) -> Option<UnitPrice<'p>> {
        let (model, code) = (&self.line.model, &self.line.specification.code);
        if let Some(price) = prices.of_text(self.maker(), &self.article.code) {
            Some(price.times(1.0))
        } else if self.article.is_loose_rail {
            let metres = if self.article.unit == "m" { 1.0 } else { code.rail_mm? / 1000.0 };
            Some(prices.of_rail_per_m(model, code)?.times(metres))
        } else if self.line.is_set() {
            self.set_price(model, code, prices)
        } else {
            Some(prices.of_block(model, code)?.times(1.0))
        }
    }

    /// What as many rails and blocks of `model` cost as one of its sets has.
    pub fn set_price<'p>(
        &self,
        model: &Model,
        code: &OrderCode,
        prices: &'p PriceList,
    ) -> Option<UnitPrice<'p>> {
        let rails = self.line.rails_in_set();
        if let Some(price) = prices.of_set(model, code) {
            return Some(price.times(rails));
        }
        let (block, rail) = (prices.of_block(model, code)?, prices.of_rail_per_m(model, code)?);
        let one = block.amount * f64::from(code.blocks?) + rail.amount * code.rail_mm? / 1000.0;
        Some(UnitPrice { amount: one * rails, parts: vec![block, rail] })
    }
}

impl<'a> Price<'a> {
    pub(super) fn times(self, factor: f64) -> UnitPrice<'a> {
        UnitPrice { amount: self.amount * factor, parts: vec![self] }
    }
}
