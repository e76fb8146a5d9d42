//! Reads the rows of a supplier's price list, or of a filled-in Enquiry sheet, into a [`PriceList`].

use rustc_hash::FxHashSet;

use super::cell_text::{Text, excerpt, key};
use super::entry::Entry;
use super::part_number::list;
use super::prices::{Article, CodePrice, PriceList};
use super::{Catalog, ListedKind, Model, OrderCode, accuracy_rank};
use crate::lexicon;
use crate::spreadsheet::money;

/// The number of unknown parts for which the nearest model is looked up.
const HINTED: usize = 5;

/// Whether it begins like a header that price lists have, and that a catalog does not need.
pub(super) fn is_needless(header: &str) -> bool {
    let words = lexicon::normal(header);
    lexicon::is("quote", header)
        || words.split(' ').next().is_some_and(|it| lexicon::is("quote", it))
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum PriceUnit {
    /// A block, a rail or a set, as the code says.
    Piece,
    Metre,
    Unknown,
}

impl PriceUnit {
    pub fn of(row: &Entry) -> Self {
        let words = lexicon::normal(row.unit.as_deref().unwrap_or_default());
        let mut words = words.split(' ').filter(|word| *word != "1" && !lexicon::is("per", word));
        match (words.next().unwrap_or_default(), words.next()) {
            ("", _) => Self::Piece,
            (unit, None) if lexicon::is("priced by.piece", unit) => Self::Piece,
            (unit, None) if lexicon::is("priced by.metre", unit) => Self::Metre,
            _ => Self::Unknown,
        }
    }
}

impl PriceList {
    /// Takes note of a price's currency. The error is the other currency that the list has.
    pub(super) fn add_currency(&mut self, typed: &str) -> Result<(), String> {
        let Some(new) = &money::code(typed) else { return Ok(()) };
        match &self.currency {
            Some(old) if money::may_be(new, old) => {}
            Some(old) if !money::may_be(old, new) => return Err(old.clone()),
            _ => self.currency = Some(new.clone()),
        }
        Ok(())
    }
}

/// Reads the quotes of one file.
pub(super) struct QuoteReader<'a> {
    catalog: &'a Catalog,
    /// Its codes are ours, so they are matched by their text alone and never sway a choice.
    pub is_enquiry: bool,
    seen: FxHashSet<(String, String)>,
    unknown: Vec<String>,
    without_unit: Vec<String>,
    repeated: Vec<String>,
}

impl<'a> QuoteReader<'a> {
    pub fn new(catalog: &'a Catalog, is_enquiry: bool) -> Self {
        let (unknown, without_unit, repeated) = Default::default();
        Self { catalog, is_enquiry, seen: FxHashSet::default(), unknown, without_unit, repeated }
    }

    /// Adds a row that has only a name and prices. `number` is its row number.
    pub fn add(&mut self, prices: &mut PriceList, row: &Entry, number: u32, source: usize) {
        let (text, unit) = (row.model.as_deref().unwrap_or_default(), PriceUnit::of(row));
        let maker = row.maker.as_deref().and_then(|maker| self.catalog.maker_name(maker));
        let named = |hint: &str| format!("\"{}\" (row {number}{hint})", excerpt(text));
        let piece = row.price.filter(|_| unit == PriceUnit::Piece);
        let metre = row.rail_price_per_m.or(row.price.filter(|_| unit == PriceUnit::Metre));
        if piece.or(metre).is_none() {
            return self.without_unit.extend(row.price.map(|_| named("")));
        }
        // A later file replaces a price. Within a file, as with quantity breaks, the highest counts.
        let id = (key(text), key(maker.unwrap_or_default()));
        let is_repeat = !self.seen.insert(id.clone());
        if let Some(price) = piece {
            let known = prices.by_text.entry(id).or_insert((price, source));
            self.repeated.extend((is_repeat && known.0 != price).then(|| named("")));
            if !is_repeat || price > known.0 {
                *known = (price, source);
            }
        }
        if self.is_enquiry && piece.is_some() {
            return;
        }
        let mut quote = |models: &[&Model], article, code: &OrderCode, amount| {
            for model in models {
                let known = prices.of_code(model, article, code);
                if !is_repeat {
                    known.retain(|old| old.code != *code);
                }
                known.push(CodePrice { text: text.to_owned(), code: code.clone(), amount, source });
            }
        };
        let (blocks, rail) = self.catalog.rail_in(text, maker);
        let listed = self.catalog.listed_guide(text, maker);
        match (listed.as_ref().map(|guide| (&guide.kind, &guide.code)), piece) {
            (Some((ListedKind::Block(model), code)), Some(price)) if code.rail_mm.is_none() => {
                quote(
                    &[model],
                    Article::Block,
                    &OrderCode { blocks: None, rails: None, ..code.clone() },
                    price,
                );
            }
            (Some((ListedKind::Block(model), code)), Some(price)) if code.blocks.is_some() => {
                let counts_rails =
                    model.rules.grammar.is_some_and(|grammar| grammar.counts_rails());
                let rails = if counts_rails { 1 } else { code.rails.unwrap_or(1) };
                quote(&[model], Article::Set, code, price / f64::from(rails));
            }
            (Some((ListedKind::Rail, code)), Some(price)) if !blocks.is_empty() => {
                match code.rail_mm {
                    Some(mm) => quote(
                        &blocks,
                        Article::Rail,
                        &OrderCode { rail_mm: Some(mm), ..rail.clone() },
                        price * 1000.0 / mm,
                    ),
                    None => self.without_unit.push(named("")),
                }
            }
            (Some(_), None) if !blocks.is_empty() => {}
            // Rails are often listed by a name that is no mention of one: `MSA25R`, `SHS25`.
            (None, None)
                if !blocks.is_empty()
                    && row.model.as_ref().is_some_and(|name| !name.trim().contains(' ')) => {}
            _ => {
                let near = (self.unknown.len() < HINTED).then(|| self.catalog.nearest(text));
                let hint = near.iter().flatten().next().map(|near| format!(", nearly {near}"));
                return self.unknown.push(named(&hint.unwrap_or_default()));
            }
        }
        if let Some(price) = metre {
            quote(&blocks, Article::Rail, &rail, price);
        }
    }

    pub fn warnings(self, file: &str) -> impl Iterator<Item = String> {
        [
            (self.unknown, "the catalog has no block, set or rail", "Its price counts only for an order line with exactly that code"),
            (self.without_unit, "it is not clear what the price is for in", "Write pc, set or m under Unit, and a rail's length in its code if it is priced by the piece"),
            (self.repeated, "an earlier row has another price for", "The highest counts"),
        ]
        .into_iter()
        .filter(|(names, ..)| !names.is_empty())
        .map(move |(names, reason, remedy)| format!("{file}: {reason} {}. {remedy}", list(&names, "or")))
    }
}

impl Catalog {
    /// The blocks that run on the rail in a text, and the rail's type and accuracy: `HGR20T1000H`.
    fn rail_in(&self, cell: &str, maker: Option<&str>) -> (Vec<&Model>, OrderCode) {
        let text = Text::new(cell);
        let rail = |(start, _)| {
            let (_, mut blocks) = self.rail_at(&text, start);
            blocks.retain(|model| maker.is_none_or(|maker| maker == model.maker));
            let size_end = text.number_end(text.letters_end(start));
            let kind = ["R", "T", "U"].into_iter().find(|kind| text.has(size_end, kind));
            let class_start = text.number_end(size_end + kind.map_or(0, str::len));
            let class = text.string(class_start, text.letters_end(class_start));
            let code = OrderCode {
                accuracy: accuracy_rank(&class).map(|_| class),
                options: kind
                    .filter(|&kind| kind != "R")
                    .map(|kind| format!("{kind} (rail type)"))
                    .into_iter()
                    .collect(),
                ..OrderCode::default()
            };
            (!blocks.is_empty()).then_some((blocks, code))
        };
        text.words(0).find_map(rail).unwrap_or_default()
    }
}
