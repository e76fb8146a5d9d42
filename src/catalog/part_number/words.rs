//! The words round a part number: which are ordinary, which name a guide or an accessory, and how
//! many blocks and rails they count.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::problem::Problem;
use super::scan::{Match, Mention};
use crate::catalog::cell_text::{Gap, Text};
use crate::catalog::word_list::spellings;
use crate::model::remark::Remark;

/// The kinds of word, which the lexicon lists under `word`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Word {
    Block,
    Rail,
    /// A guide as a whole.
    Guide,
    /// It makes a block, a rail or a guide a linear one.
    Linear,
    /// Another part, which may be named after a guide: a cap, a jig.
    Accessory,
    /// It marks a line as no guide wherever it stands: `stl`.
    Printed,
    /// What follows it only describes what came before: `for`, `with`.
    Link,
    Each,
    /// `x`, `pcs`.
    Times,
    Millimetres,
    /// It stands before a guide's size.
    Size,
    Ordinary,
    Number(u32),
    /// The mention with this index.
    PartNumber(usize),
    Unknown,
}

/// A word of two topics is of the later.
#[rustfmt::skip]
const TOPICS: [(&str, Word); 22] = [
    ("ordinary", Word::Ordinary), ("pack", Word::Ordinary), ("block", Word::Block),
    ("rail", Word::Rail), ("guide", Word::Guide), ("linear", Word::Linear),
    ("accessory", Word::Accessory), ("shaft", Word::Accessory), ("printed", Word::Printed),
    ("with", Word::Link), ("for", Word::Link), ("on", Word::Link), ("of", Word::Link),
    ("each", Word::Each), ("times", Word::Times), ("mm", Word::Millimetres), ("size", Word::Size),
    ("1", Word::Number(1)), ("2", Word::Number(2)), ("3", Word::Number(3)), ("4", Word::Number(4)),
    ("6", Word::Number(6)),
];

static WORDS: LazyLock<FxHashMap<Vec<u8>, Word>> = LazyLock::new(|| {
    let words =
        |(topic, kind)| spellings(&format!("word.{topic}")).map(move |it| (it.into_bytes(), kind));
    TOPICS.into_iter().flat_map(words).collect()
});

#[derive(Debug, Clone, Copy)]
pub(super) struct Token {
    pub start: usize,
    pub end: usize,
    pub word: Word,
}

/// A listed word, also with a plural or linking ending.
pub(super) fn listed(word: &[u8]) -> Option<Word> {
    let stems = ["S", "N", "E", "ES", "EN", "ER"]
        .iter()
        .filter_map(|end| word.strip_suffix(end.as_bytes()));
    let mut forms = std::iter::once(word).chain(stems.filter(|stem| stem.len() >= 3));
    forms.find_map(|form| WORDS.get(form)).copied()
}

/// A compound as its listed parts: `Linearführung`, `直线导轨滑块`. `names` are ordinary too.
fn split(text: &Text, start: usize, end: usize, names: &[String]) -> Option<Vec<Token>> {
    const LONGEST: usize = 48;
    // Short Latin words would spell almost any brand.
    let shortest = if text.bytes(start, end).is_ascii() { 4 } else { 3 };
    let kind = |from, to| {
        let word = text.bytes(from, to);
        let is_name = names.iter().any(|name| name.as_bytes() == word);
        if is_name { Some(Word::Ordinary) } else { listed(word) }
    };
    if let Some(word) = kind(start, end) {
        return Some(vec![Token { start, end, word }]);
    }
    // For each place, the first part of a reading from there to the end.
    let mut parts: Vec<Option<Token>> = vec![None; end - start];
    for from in (start..end).rev() {
        let mut ends = (from + shortest..=end.min(from + LONGEST)).rev();
        parts[from - start] = ends.find_map(|to| {
            let word = (to == end || parts[to - start].is_some()).then(|| kind(from, to))??;
            Some(Token { start: from, end: to, word })
        });
    }
    let next = |part: &Token| parts.get(part.end - start).copied().flatten();
    Some(std::iter::successors(Some(parts[0]?), next).collect())
}

/// The cell as tokens, with each mention as one.
pub(super) fn tokens(text: &Text, mentions: &[Mention], names: &[String]) -> Vec<Token> {
    let (mut tokens, mut start) = (Vec::new(), 0);
    while start < text.len() {
        let next = mentions.iter().enumerate().find(|(_, mention)| mention.tail.end > start);
        let limit = next.map_or(text.len(), |(_, mention)| mention.start);
        let (letters_end, mut end) = (text.letters_end(start), text.word_end(start));
        // A Japanese long vowel reads as a dash.
        while text.gap(end) == Gap::Dash
            && !text.all()[end - 1].is_ascii()
            && !text.all()[end].is_ascii()
        {
            end = text.word_end(end);
        }
        let (end, word) = match next {
            Some((index, mention)) if start >= limit => {
                (mention.tail.end, Some(Word::PartNumber(index)))
            }
            _ if text.is_digit(start) => {
                let end = text.number_end(start).min(limit);
                (end, Some(text.parse(start, end).map_or(Word::Ordinary, Word::Number)))
            }
            // `M3x8`, `Z1` and `R1000` are no brands.
            _ if letters_end < end && text.is_digit(letters_end) && !text.has(start, "X") => {
                let is_plain =
                    letters_end - start <= 2 || listed(text.bytes(start, letters_end)).is_some();
                (end.min(limit), Some(if is_plain { Word::Ordinary } else { Word::Unknown }))
            }
            _ if text.has(start, "X") && text.is_digit(start + 1) => (start + 1, None),
            _ => (end.min(limit), None),
        };
        let single = |word| vec![Token { start, end, word }];
        tokens.extend(word.map(single).or_else(|| split(text, start, end, names)).unwrap_or_else(
            || single(if end - start == 1 { Word::Ordinary } else { Word::Unknown }),
        ));
        start = end;
    }
    tokens
}

/// The one length in mm that could be a rail's.
fn length_mm(text: &Text, tokens: &[Token]) -> Option<f64> {
    let mut lengths = tokens.windows(2).filter_map(|pair| match (pair[0].word, pair[1].word) {
        (Word::Number(mm @ 70..100_000), Word::Millimetres) => Some(f64::from(mm)),
        (_, Word::Number(mm @ 70..100_000)) if text.bytes(pair[0].start, pair[0].end) == b"L" => {
            Some(f64::from(mm))
        }
        _ => None,
    });
    lengths.next().filter(|first| lengths.all(|other| other == *first))
}

/// That length, unless a word beside it may make it another's, as in `500 mm stroke`.
pub(super) fn bare_length_mm(text: &Text, tokens: &[Token]) -> Option<f64> {
    let unit = tokens.iter().position(|token| token.word == Word::Millimetres)?;
    let mut beside = [unit.wrapping_sub(2), unit + 1].into_iter().filter_map(|at| tokens.get(at));
    let names_another = beside.any(|token| {
        matches!(token.word, Word::Ordinary | Word::Size | Word::Unknown | Word::Accessory)
    });
    length_mm(text, tokens).filter(|_| !names_another)
}

/// The numbers of blocks and rails that a cell states in words: `2 x MGN9 rail + 2 x MGN9H block`.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct PartCounts {
    pub(super) blocks: Option<u32>,
    pub(super) rails: Option<u32>,
    /// The blocks may be those of each rail: `400 mm rail with two carriages`.
    pub(super) may_be_per_rail: bool,
}

impl PartCounts {
    pub(super) fn of(text: &Text, tokens: &[Token], mentions: &[Mention]) -> Self {
        let mut counts = Self::default();
        let word = |at: usize| tokens.get(at).map(|token| token.word);
        let has = |wanted| tokens.iter().any(|token| token.word == wanted);
        let mut counts_a_word = false;
        for (at, token) in tokens.iter().enumerate() {
            let Word::Number(count @ 1..100) = token.word else { continue };
            let back = |steps| word(at.checked_sub(steps)?);
            let is_marked = word(at + 1) == Some(Word::Times);
            let is_count = is_marked
                || !text.is_digit(token.start)
                || matches!(back(1), None | Some(Word::Link))
                || text.gap(token.start) == Gap::Plus;
            let is_noun =
                |at| matches!(word(at), Some(Word::Block | Word::Rail | Word::PartNumber(_)));
            let after = at + 1 + usize::from(is_marked);
            // Chinese and Japanese have no plural.
            let is_plural =
                |at: usize| matches!(text.all()[tokens[at].end - 1], b'S' | b'N' | 0x80..);
            let counted = match word(after) {
                Some(Word::PartNumber(_)) if is_count => Some(after),
                Some(Word::Block | Word::Rail) if is_count || is_plural(after) => Some(after),
                // `HGH25CA 2 pcs`, `HGH25CA block x2`. `X1` is more often an axis.
                _ if is_marked && !matches!(word(after), Some(Word::Number(_))) => {
                    at.checked_sub(1).filter(|&at| is_noun(at))
                }
                _ if back(1) == Some(Word::Times) && count > 1 => {
                    at.checked_sub(2).filter(|&at| is_noun(at))
                }
                _ => None,
            };
            let (slot, is_word) = match counted.and_then(word) {
                Some(Word::PartNumber(index)) if mentions[index].tail.blocks.is_some() => continue,
                Some(Word::PartNumber(index))
                    if matches!(mentions[index].kind, Match::Rail | Match::Open(_)) =>
                {
                    (&mut counts.rails, false)
                }
                Some(Word::PartNumber(_)) => (&mut counts.blocks, false),
                Some(Word::Block) => (&mut counts.blocks, true),
                Some(_) => (&mut counts.rails, false),
                None => continue,
            };
            (*slot, counts_a_word) = (Some(count), counts_a_word || is_word);
        }
        let describes_a_rail =
            counts_a_word && counts.rails.is_none() && (has(Word::Rail) || has(Word::Millimetres));
        Self { may_be_per_rail: has(Word::Each) || describes_a_rail, ..counts }
    }

    /// A warning if the axis is sized on more blocks or rails than the cell states.
    pub(crate) fn doubt(self, rails: u32, blocks_per_rail: u32) -> Option<Remark> {
        let sized = if self.may_be_per_rail { blocks_per_rail } else { rails * blocks_per_rail };
        let fewer = |stated: Option<u32>, sized| stated.filter(|&stated| stated < sized);
        let (stated, noun) = fewer(self.blocks, sized)
            .map(|blocks| (blocks, "block"))
            .or_else(|| Some((fewer(self.rails, rails)?, "rail")))?;
        Some(Problem::FewerStated { stated, noun, rails, blocks_per_rail }.into())
    }
}
