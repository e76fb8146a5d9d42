//! The topics that a text speaks of.

use std::ops::Range;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::normal::{is_unspaced, normal, spellings};
use super::{LISTINGS, within};

/// Topics that say what a word does in a sentence or a header. No longer word hides them.
const NEVER_HIDDEN: [&str; 5] = ["names part", "names vendor", "blocks", "rails", "sum"];

pub(super) struct Entry {
    pub word: String,
    pub topic: &'static str,
    /// Whether the word may be the end of a longer one, and whether its start.
    is_open: [bool; 2],
}

/// The first bytes of a word, by which it is looked up.
fn start(text: &[u8]) -> [u8; 3] {
    let mut start = [b' '; 3];
    let word = text.iter().take_while(|&&byte| byte != b' ');
    start.iter_mut().zip(word).for_each(|(slot, &byte)| *slot = byte);
    start
}

pub(super) static ENTRIES: LazyLock<FxHashMap<[u8; 3], Vec<Entry>>> = LazyLock::new(|| {
    let mut entries = FxHashMap::<_, Vec<_>>::default();
    for listing in LISTINGS.iter().filter(|listing| listing.is_in_text) {
        for typed in listing.words().flat_map(spellings) {
            let ends = [typed.chars().next(), typed.chars().next_back()];
            let is_open = ends.map(|end| end.is_some_and(|c| c == '*' || is_unspaced(c)));
            let (word, topic) = (normal(&typed), listing.topic);
            entries.entry(start(word.as_bytes())).or_default().push(Entry { word, topic, is_open });
        }
    }
    entries
});

/// The lexicon's words in one text, from left to right. A longer word hides those inside it.
#[derive(Debug, Clone, Default)]
pub(crate) struct Mentions(SmallVec<[(&'static str, Range<usize>); 4]>);

impl Mentions {
    pub fn of(text: &str) -> Self {
        let text = normal(text);
        let (bytes, mut all) = (text.as_bytes(), SmallVec::<[_; 8]>::new());
        let ends_at = |at: usize| bytes.get(at).is_none_or(|&byte| byte == b' ');
        for (at, _) in text.char_indices().filter(|&(_, c)| c != ' ') {
            let (rest, begins) = (&bytes[at..], at == 0 || ends_at(at - 1));
            for entry in ENTRIES.get(&start(rest)).into_iter().flatten() {
                let end = at + entry.word.len();
                if (begins || entry.is_open[0]) && rest.starts_with(entry.word.as_bytes()) {
                    let is_plural = bytes.get(end) == Some(&b's') && ends_at(end + 1);
                    if is_plural || ends_at(end) || entry.is_open[1] {
                        all.push((entry.topic, at..end + usize::from(is_plural)));
                    }
                }
            }
        }
        let is_shown = |(topic, span): &(&str, Range<usize>)| {
            let is_hidden_by = |(outer_topic, outer): &(&str, Range<usize>)| {
                (outer.start <= span.start && span.end <= outer.end && outer != span)
                    && (!NEVER_HIDDEN.contains(topic) || *outer_topic == "other meaning")
            };
            !all.iter().any(is_hidden_by)
        };
        Self(all.iter().filter(|found| is_shown(found)).cloned().collect())
    }

    /// Which topics of a family are mentioned: `life`, for `about` and `Design life`.
    pub fn of_family(&self, family: &str) -> impl Iterator<Item = &'static str> {
        self.0.iter().filter_map(move |(topic, _)| within(family, topic))
    }

    /// Whether this topic, or any of this family, is mentioned.
    pub fn has(&self, topic: &str) -> bool {
        self.of_family(topic).next().is_some()
    }

    pub fn has_any(&self, topics: &[&str]) -> bool {
        topics.iter().any(|topic| self.has(topic))
    }

    /// As [`Self::of_family`], without what is denied: `no shock or vibration`, `shock-free`.
    pub fn affirmed(&self, family: &str) -> impl Iterator<Item = &'static str> {
        let found = self.0.iter().filter_map(move |(it, span)| Some((within(family, it)?, span)));
        found.filter(|(_, span)| !self.is_denied(span)).map(|(topic, _)| topic)
    }

    /// A denial reaches over its neighbours in a list.
    fn is_denied(&self, span: &Range<usize>) -> bool {
        let is_listed = |topic: &str| topic == "filler" || topic.starts_with("says.");
        let touches = |end: usize, start: usize| (end..=end + 1).contains(&start);
        let (mut start, mut end) = (span.start, span.end);
        for (topic, other) in self.0.iter().rev() {
            match *topic {
                _ if !touches(other.end, start) => {}
                "not" => return true,
                _ if is_listed(topic) && !self.has_at("not", other) => start = other.start,
                _ => {}
            }
        }
        for (topic, other) in &self.0 {
            match *topic {
                _ if !touches(end, other.start) => {}
                "not after" => return self.has_at("says.shock", span),
                _ if is_listed(topic) => end = other.end,
                _ => {}
            }
        }
        false
    }

    fn has_at(&self, topic: &str, span: &Range<usize>) -> bool {
        self.0.iter().any(|found| found.0 == topic && found.1 == *span)
    }
}
