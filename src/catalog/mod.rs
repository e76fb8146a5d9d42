//! Guide models, their makers' rules, and part numbers. Nothing here touches a file.
//!
//! A [`Catalog`] is a list of [`Model`]s with an index. A row of a catalog file is an `Entry`, which
//! becomes a model once it has the essential figures and its maker's [`Rules`]. An `Overlay` lays a
//! user's rows over a catalog. [`Catalog::resolve`] reads a Guide cell into a [`Guide`]: a model with
//! its [`OrderCode`], or the [`Scope`] to choose one from. A [`PriceList`] holds the
//! prices that a user's files give by order code.

mod application;
mod builtin;
mod by_size;
mod cell_text;
mod check;
mod classes;
pub(crate) mod codes;
mod columns;
mod diff;
mod edition;
mod entry;
mod error;
mod file;
mod index;
mod maker;
mod makers;
mod model;
mod order_code;
mod overlay;
mod part_number;
mod price_rows;
mod prices;
mod quote;
mod quote_table;
mod rexroth;
mod rules;
#[cfg(test)]
mod tests;
mod word_list;

use std::sync::{Arc, LazyLock, OnceLock};

pub(crate) use application::{Application, ApplicationKind};
pub(crate) use cell_text::key as code_key;
pub(crate) use check::Checked;
pub(crate) use classes::accuracy_rank;
pub(crate) use columns::{RECORD_SPEC, cells, shown};
pub(crate) use diff::{Difference, diff};
pub use error::CatalogError;
pub(crate) use file::CatalogFile;
pub(crate) use index::Footprint;
use index::ModelIndex;
pub(crate) use model::{Factors, Model, Style};
pub(crate) use order_code::{OrderCode, write_order_code};
pub(crate) use part_number::{Guide, ListedGuide, ListedKind, Naming, Scope, Stated, mm_in};
pub(crate) use prices::{Price, PriceList};
pub(crate) use quote::Quote;
pub(crate) use quote_table::{ENQUIRY_HEADER, OFFERED_HEADER, QuoteRow};
pub(crate) use rules::{
    Bellows, BoltJoint, ByPreload, Level, MakerBands, Plates, PreloadClass, Rules, ShareOf,
};
use xxhash_rust::xxh3::Xxh3;

use crate::spreadsheet::records::RecordValue;

/// The guide models that axes are sized against: the built-in ones, and any laid over them.
///
/// A clone is cheap, and an overlay on it leaves the original as it was.
#[derive(Clone)]
pub struct Catalog(Arc<CatalogData>);

struct CatalogData {
    models: Vec<Model>,
    index: ModelIndex,
    prices: PriceList,
    warnings: Vec<String>,
    fingerprint: OnceLock<String>,
    digests: OnceLock<[u64; 2]>,
    orders: OnceLock<by_size::SizeOrder>,
}

impl Catalog {
    /// The catalog that is compiled into the program.
    pub fn builtin() -> Self {
        static BUILTIN: LazyLock<Catalog> =
            LazyLock::new(|| Catalog::of(builtin::models(), PriceList::default(), Vec::new()));
        BUILTIN.clone()
    }

    fn of(models: Vec<Model>, prices: PriceList, warnings: Vec<String>) -> Self {
        Self(Arc::new(CatalogData {
            index: ModelIndex::new(&models),
            models,
            prices,
            warnings,
            fingerprint: OnceLock::new(),
            digests: OnceLock::new(),
            orders: OnceLock::new(),
        }))
    }

    /// The editions from which the models' ratings come, sorted.
    pub fn editions(&self) -> Vec<String> {
        let editions: std::collections::BTreeSet<&String> =
            self.models().iter().map(|model| &model.edition).collect();
        editions.into_iter().cloned().collect()
    }

    /// Sixteen hexadecimal digits that change with any figure, price or rule.
    pub fn fingerprint(&self) -> String {
        let compute = || {
            let mut hash = Xxh3::new();
            makers::rule_lines().for_each(|line| hash.update(line.as_bytes()));
            for model in self.models() {
                for cell in cells(model) {
                    match cell {
                        Some(RecordValue::Text(text)) => hash.update(text.as_bytes()),
                        Some(RecordValue::Number(number)) => hash.update(&number.to_le_bytes()),
                        None => {}
                    }
                    hash.update(&[0]);
                }
            }
            self.prices()
                .quoted_prices()
                .for_each(|(code, price)| hash.update(format!("{code} {price}\n").as_bytes()));
            format!("{:016x}", hash.digest())
        };
        self.0.fingerprint.get_or_init(compute).clone()
    }

    /// The digests of all ratings and of all prices that each record holds, worked out once.
    pub(crate) fn digests(&self, compute: fn(&[Model]) -> [u64; 2]) -> [u64; 2] {
        *self.0.digests.get_or_init(|| compute(self.models()))
    }

    /// What the overlays had that was not read, and the first of their doubtful figures.
    pub fn warnings(&self) -> &[String] {
        &self.0.warnings
    }

    /// The models whose maker, series, name or family holds every word of `search`.
    pub(crate) fn search(&self, search: &str) -> Vec<&Model> {
        let words: Vec<String> = search.split_whitespace().map(cell_text::key).collect();
        let fits = |model: &&Model| {
            let family = word(&model.family);
            let fields =
                [&model.maker, &model.series, &model.name, &family].map(|f| cell_text::key(f));
            words.iter().all(|word| fields.iter().any(|field| field.contains(word)))
        };
        self.models().iter().filter(fits).collect()
    }

    pub(crate) fn prices(&self) -> &PriceList {
        &self.0.prices
    }

    /// Whether any model has a price of its own, by which guides can be chosen.
    pub(crate) fn has_prices(&self) -> bool {
        self.index().has_prices
    }

    pub(crate) fn models(&self) -> &[Model] {
        &self.0.models
    }

    /// Other makers' blocks with the same style, height, width, hole pattern and rail width.
    /// Those with second-hand figures are left out.
    pub(crate) fn equivalents<'a>(&'a self, model: &Model) -> impl Iterator<Item = &'a Model> {
        let ids = Footprint::of(model).and_then(|shape| self.index().by_footprint.get(&shape));
        let alike = ids.into_iter().flatten().map(|&id| self.model(id));
        alike.filter(|other| other.maker != model.maker && !other.rules.second_hand)
    }

    /// The machine type that the words of an Application cell name.
    pub(crate) fn application(&self, cell: &str) -> Option<&'static Application> {
        application::named_in(cell)
    }

    /// An id comes from this catalog's own index.
    fn model(&self, id: usize) -> &Model {
        &self.0.models[id]
    }

    fn index(&self) -> &ModelIndex {
        &self.0.index
    }
}

impl std::fmt::Debug for Catalog {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Catalog").field("models", &self.models().len()).finish_non_exhaustive()
    }
}

/// A family, element, rule or style as catalog files spell it.
pub(crate) fn word(value: &impl serde::Serialize) -> String {
    match serde_json::to_value(value) {
        Ok(serde_json::Value::String(word)) => word,
        _ => String::new(),
    }
}
