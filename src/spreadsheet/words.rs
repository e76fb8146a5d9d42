//! Lists of words in several languages, and those that any kind of table may hold.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::text;

/// Meanings, each with its words parted by `|`.
pub(crate) struct Words<T: 'static> {
    meanings: &'static [(T, &'static str)],
    by_key: OnceLock<FxHashMap<String, T>>,
}

impl<T: Copy> Words<T> {
    pub const fn new(meanings: &'static [(T, &'static str)]) -> Self {
        Self { meanings, by_key: OnceLock::new() }
    }

    pub fn find(&self, typed: &str) -> Option<T> {
        let by_key = self.by_key.get_or_init(|| {
            let keyed = |&(meaning, words): &(T, &'static str)| {
                words.split('|').flat_map(text::keys).map(move |key| (key, meaning))
            };
            self.meanings.iter().flat_map(keyed).collect()
        });
        by_key.get(typed).or_else(|| by_key.get(&text::key(typed))).copied()
    }

    pub fn has(&self, typed: &str) -> bool {
        self.find(typed).is_some()
    }
}

/// What a price list has in place of a price.
#[rustfmt::skip]
pub(crate) static NO_PRICE: Words<()> = Words::new(&[
    ((), "on request|upon request|price on request|on application|POA|POR|RFQ|call|ask|quote|no quote|no bid|not available|kein Angebot|nicht lieferbar|tbd|tba|tbc|discontinued|auf Anfrage|Preis auf Anfrage|a. A.|面议|询价|詢價|待定|要見積|別途見積"),
]);
