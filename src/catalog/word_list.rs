//! The lexicon's words, as they are compared with the words of a [`Text`].

use std::sync::OnceLock;

use super::cell_text::{self, Text};
use crate::lexicon;

/// Each word of a topic as a [`Text`] may hold it: as it is written, and without its accents.
pub(super) fn spellings(topic: &str) -> impl Iterator<Item = String> + use<> {
    lexicon::words(topic).flat_map(|word| {
        let written = cell_text::key(word);
        let plain = (!word.is_ascii()).then(|| lexicon::keys(word).map(|key| cell_text::key(&key)));
        [written].into_iter().chain(plain.into_iter().flatten())
    })
}

pub(super) struct WordList {
    topic: &'static str,
    words: OnceLock<Vec<String>>,
}

impl WordList {
    const fn of(topic: &'static str) -> Self {
        Self { topic, words: OnceLock::new() }
    }

    pub fn words(&'static self) -> impl Iterator<Item = &'static str> {
        self.words.get_or_init(|| spellings(self.topic).collect()).iter().map(String::as_str)
    }

    pub fn has(&'static self, word: &[u8]) -> bool {
        self.words().any(|listed| listed.as_bytes() == word)
    }

    /// As [`Self::has`], also in the plural.
    pub fn has_noun(&'static self, word: &[u8]) -> bool {
        self.has(word)
            || matches!(word, [stem @ .., b'S' | b'N'] if stem.len() > 2 && self.has(stem))
    }

    /// Whether the word at `at` begins with one of them.
    pub fn begins(&'static self, text: &Text, at: usize) -> bool {
        self.words().any(|listed| text.has(at, listed))
    }
}

macro_rules! lists {
    ($($name:ident = $topic:literal,)*) => {
        $(pub(super) static $name: WordList = WordList::of(concat!("word.", $topic));)*
    };
}

lists! {
    AFTER_MACHINE = "after machine",
    AXIS = "axis",
    BALLS = "balls",
    BEARING = "bearing",
    CHOOSE = "choose",
    COPY = "copy",
    COPY_BRAND = "copy brand",
    DEALER = "dealer",
    EXTRA = "extra",
    FOR = "for",
    HOUSED = "housed",
    LENGTH = "length",
    NO_PROFILE_RAIL = "no profile rail",
    ON = "on",
    ONLY = "only",
    OR = "or",
    OTHER_MAKER = "other maker",
    PACK = "pack",
    PRELOAD = "preload",
    ROLLERS = "rollers",
    SHAFT = "shaft",
    SHORT = "short",
    SIZE = "size",
    TRAVEL = "travel",
    TYPE = "type",
    WITH = "with",
    WITHOUT = "without",
}

impl Text {
    /// Whether the word at `at` makes the short one before it the name of an axis: `Y-axis`.
    pub fn is_axis_word(&self, at: usize) -> bool {
        AXIS.begins(self, at)
    }
}
