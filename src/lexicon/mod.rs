//! The words by which a workbook is read, in all languages. They stand in `lexicon/*.txt`.
//!
//! A topic such as `mounting.vertical` belongs to the family `mounting`. [`is`] and [`meaning`] look
//! up a whole cell, and [`Mentions`] finds the topics within a text. All compare texts as
//! [`normal`] leaves them.

mod mentions;
mod normal;
#[cfg(test)]
mod tests;

use std::sync::LazyLock;

pub(crate) use mentions::Mentions;
pub(crate) use normal::{key, keys, normal};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

const FILES: &str = include_str!(concat!(env!("OUT_DIR"), "/lexicon.txt"));

/// One line of a file.
struct Listing {
    topic: &'static str,
    /// Its words are looked for within a text, and not as a whole cell.
    is_in_text: bool,
    words: &'static str,
}

impl Listing {
    fn words(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.words.split('|').map(str::trim).filter(|word| !word.is_empty())
    }
}

static LISTINGS: LazyLock<Vec<Listing>> = LazyLock::new(|| {
    let (mut topic, mut is_in_text) = ("", false);
    let lines = FILES.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    let listing = |line: &'static str| {
        let mut words = line;
        if let Some(head) = line.strip_prefix(['[', '{']).and_then(|it| it.split_once([']', '}'])) {
            ((topic, words), is_in_text) = (head, line.starts_with('{'));
        }
        Listing { topic, is_in_text, words }
    };
    lines.map(listing).collect()
});

static WHOLE: LazyLock<FxHashMap<&str, Vec<&Listing>>> = LazyLock::new(|| {
    let mut by_topic = FxHashMap::<_, Vec<_>>::default();
    for listing in LISTINGS.iter().filter(|listing| !listing.is_in_text) {
        by_topic.entry(listing.topic).or_default().push(listing);
    }
    by_topic
});

/// The families that their users index in their own way, from [`words`].
const INDEXED_ELSEWHERE: [&str; 5] = ["header", "loose", "symbol", "unit", "word"];

static BY_KEY: LazyLock<FxHashMap<String, SmallVec<[&str; 1]>>> = LazyLock::new(|| {
    let mut by_key = FxHashMap::<_, SmallVec<_>>::default();
    let is_here = |it: &&Listing| {
        !it.is_in_text && !INDEXED_ELSEWHERE.iter().any(|family| within(family, it.topic).is_some())
    };
    for listing in LISTINGS.iter().filter(is_here) {
        for word in listing.words() {
            for key in keys(word).map(|key| if key.is_empty() { word.to_owned() } else { key }) {
                by_key.entry(key).or_default().push(listing.topic);
            }
        }
    }
    by_key
});

/// The rest of a topic's name, if it is of this family: `vertical` for `mounting.vertical`.
fn within(family: &str, topic: &'static str) -> Option<&'static str> {
    let rest = topic.strip_prefix(family)?;
    rest.strip_prefix('.').or(rest.is_empty().then_some(rest))
}

/// The whole-cell words of one topic, as they are written.
pub(crate) fn words(topic: &str) -> impl Iterator<Item = &'static str> + use<> {
    WHOLE.get(topic).into_iter().flatten().flat_map(|listing| listing.words())
}

/// Which topic of a family the whole cell is: `vertical`, for `mounting` and `Senkrecht`.
pub(crate) fn meaning(family: &str, cell: &str) -> Option<&'static str> {
    const LONGEST_BYTES: usize = 96;
    // A sign such as a tick has no key, and is listed as it is.
    let by_key = || (cell.len() <= LONGEST_BYTES).then(|| BY_KEY.get(&key(cell)))?;
    let topics = BY_KEY.get(cell).or_else(by_key)?;
    topics.iter().find_map(|topic| within(family, topic))
}

/// Whether the whole cell is a word of this topic or family.
pub(crate) fn is(topic: &str, cell: &str) -> bool {
    meaning(topic, cell).is_some()
}
