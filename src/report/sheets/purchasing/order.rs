//! A report's order: its lines in the order of their makers, each with its cost.

use super::articles::Article;
use super::{OrderLine, Purchases, Recommended};
use crate::catalog::{Catalog, OrderCode, Price, PriceList};
use crate::model::kinds::Family;
use crate::sizing::Verdict;

pub(crate) struct Order<'a> {
    pub(super) purchases: &'a Purchases<'a>,
    pub(super) lines: Vec<PricedLine<'a>>,
    pub(super) prices: &'a PriceList,
}

pub(super) struct PricedLine<'a> {
    pub line: &'a OrderLine<'a>,
    pub order_code: Option<String>,
    pub prices: &'a PriceList,
    pub cost: Cost<'a>,
}

/// A line is priced by the set, or else by its blocks and its rail.
#[derive(Default)]
pub(super) struct Cost<'a> {
    pub per_set: Option<f64>,
    pub per_block: Option<f64>,
    pub per_m: Option<f64>,
    pub total: Option<f64>,
    pub is_complete: bool,
    /// The codes in the price list, where they are not the line's own.
    pub quoted_as: Vec<&'a str>,
}

impl<'a> Order<'a> {
    pub(crate) fn of(purchases: &'a Purchases<'a>, catalog: &'a Catalog) -> Self {
        let prices = catalog.prices();
        let priced = |line: &'a OrderLine| {
            let cost = Cost::of(line, &line.articles(), prices);
            PricedLine { line, order_code: line.order_code(), prices, cost }
        };
        let mut lines: Vec<PricedLine> = purchases.lines.iter().map(priced).collect();
        lines.sort_by(|a, b| a.line.order(b.line));
        Self { purchases, lines, prices }
    }

    /// The lines that go on the Enquiry.
    pub(super) fn passing(&self) -> impl Iterator<Item = &PricedLine<'a>> {
        self.lines.iter().filter(|priced| priced.line.totals.verdict == Verdict::Pass)
    }

    pub(crate) fn has_enquiry(&self) -> bool {
        self.passing().next().is_some()
    }
}

impl<'a> Cost<'a> {
    fn of(line: &OrderLine, articles: &[Article], prices: &'a PriceList) -> Self {
        let (model, code, totals) = (&*line.model, &line.specification.code, &line.totals);
        let exactly = |article: &Article| Some(prices.of_text(&model.maker, &article.code)?.amount);
        let mut quoted_as = Vec::new();
        let mut amount = |price: Option<Price<'a>>| {
            quoted_as.extend(price.and_then(|price| price.quoted_as));
            price.map(|price| price.amount)
        };
        let first = &articles[0];
        if line.is_set() {
            let rails_in_set = line.rails_in_set();
            let per_set =
                exactly(first).or_else(|| Some(amount(prices.of_set(model, code))? * rails_in_set));
            if let Some(price) = per_set {
                let total = Some(price * first.quantity);
                return Self { per_set, total, is_complete: true, quoted_as, ..Self::default() };
            }
        }
        let per_block = exactly(first).or_else(|| amount(prices.of_block(model, code)));
        let rails = articles.get(1).and_then(|rail| Some(exactly(rail)? * rail.quantity));
        let per_m = match rails {
            Some(rails) => (totals.rail_m > 0.0).then(|| rails / totals.rail_m),
            None => {
                amount(prices.of_rail_per_m(model, code).filter(|_| model.family == Family::Rail))
            }
        };
        let has_rails = rails.is_some() || (per_m.is_some() && !totals.lacks_length);
        let parts = [
            per_block.map(|price| price * totals.blocks),
            rails.or(per_m.map(|price| price * totals.rail_m)),
        ];
        Self {
            per_set: None,
            per_block,
            per_m,
            total: parts.into_iter().flatten().reduce(|a, b| a + b),
            is_complete: per_block.is_some() && (has_rails || model.family != Family::Rail),
            quoted_as,
        }
    }
}

impl PricedLine<'_> {
    /// For the same blocks and rail length; rails count only if both have a price. It is negative
    /// where the recommended guide costs more.
    pub fn saving(&self, recommended: &Recommended) -> Option<f64> {
        let (model, ours) = (recommended.guide.model, &self.line.specification.code);
        let preload = recommended.guide.preload.map(|class| class.symbol.clone());
        let code = OrderCode { preload: preload.or_else(|| ours.preload.clone()), ..ours.clone() };
        let per_block = self.cost.per_block? - self.prices.of_block(model, &code)?.amount;
        let per_m = self
            .cost
            .per_m
            .zip(self.prices.of_rail_per_m(model, &code))
            .map_or(0.0, |(ours, its)| ours - its.amount);
        Some(per_block * recommended.blocks + per_m * recommended.rail_m)
    }

    pub fn savings(&self) -> Option<f64> {
        self.line
            .recommended
            .iter()
            .filter_map(|recommended| self.saving(recommended))
            .reduce(|a, b| a + b)
    }
}
