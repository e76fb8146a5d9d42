//! A cell of a parts list as phrases, each about one thing: `2 pcs HGR20 rail 500 mm`, `+ 4 blocks`.

use super::scan::Mention;
use super::surroundings::mm_in;
use super::words::{Token, Word};
use crate::catalog::cell_text::{Gap, Text};
use crate::catalog::word_list::{
    FOR, LENGTH, NO_PROFILE_RAIL, ON, ONLY, OR, PACK, SHAFT, TRAVEL, WITH, WITHOUT,
};

/// Shorter lengths are those of blocks and bushings.
const RAIL_MM: std::ops::RangeInclusive<f64> = 70.0..=20_000.0;
/// An accessory further than this many words behind a guide is part of a shop's list of keywords.
const ACCESSORY_REACH: usize = 3;

/// How a phrase hangs on the one before it.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) enum Joint {
    #[default]
    Apart,
    /// It is bought too.
    With,
    /// It only says what the thing before it is for.
    For,
    Without,
    Or,
}

/// A number of pieces in a cell's words.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Stated {
    pub pieces: u32,
    /// As in `4 pcs` or `pack of 4`, which is how shops write. `× 4` more often repeats the count.
    pub is_pack: bool,
}

#[derive(Debug, Default)]
pub(super) struct Phrase {
    pub joint: Joint,
    pub start: usize,
    pub mention: Option<usize>,
    /// It follows a link at once: `for MGN12H`.
    pub mention_leads: bool,
    /// The last one, which says what the thing is: `MGN12 rail stop` is a stop.
    pub noun: Option<Word>,
    pub is_plural: bool,
    pub is_shaft: bool,
    pub count: Option<Stated>,
    /// How many of the whole a pack holds.
    pub pack: Option<u32>,
    pub lengths_mm: Vec<f64>,
    /// Its count holds for each rail.
    pub is_each: bool,
    pub is_only: bool,
    /// The token that last named the thing.
    named_at: Option<usize>,
}

impl Phrase {
    fn is_empty(&self) -> bool {
        self.named_at.is_none() && self.count.is_none() && self.lengths_mm.is_empty()
    }
}

pub(super) fn phrases(text: &Text, tokens: &[Token], mentions: &[Mention]) -> Vec<Phrase> {
    let size = mentions.first().and_then(|mention| {
        let at = text.letters_end(mention.start);
        text.parse(at, text.number_end(at))
    });
    let mut reader = Reader { text, tokens, size, done: Vec::new(), open: Phrase::default() };
    let mut at = 0;
    while at < tokens.len() {
        at += reader.read(at);
    }
    reader.done.push(reader.open);
    reader.done
}

struct Reader<'a> {
    text: &'a Text,
    tokens: &'a [Token],
    /// That of the first guide, which is no count: `LM8UU 8 x 15 x 24`.
    size: Option<u32>,
    done: Vec<Phrase>,
    open: Phrase,
}

impl Reader<'_> {
    fn word(&self, at: usize) -> Option<Word> {
        self.tokens.get(at).map(|token| token.word)
    }

    fn bytes(&self, at: usize) -> &[u8] {
        self.tokens.get(at).map_or(&[], |token| self.text.bytes(token.start, token.end))
    }

    fn is_figure(&self, at: usize) -> bool {
        self.bytes(at).first().is_some_and(u8::is_ascii_digit)
    }

    /// Whether punctuation stands before the token. A change of script is none.
    fn is_parted(&self, at: usize) -> bool {
        let is_latin = |at: usize| self.text.all().get(at).is_some_and(u8::is_ascii);
        self.tokens.get(at).is_none_or(|&Token { start, .. }| {
            self.text.gap(start) >= Gap::Plus && is_latin(start) && is_latin(start.wrapping_sub(1))
        })
    }

    fn begin(&mut self, joint: Joint, at: usize) {
        let start = self.tokens[at].start;
        if !self.open.is_empty() || self.open.pack.is_some() {
            let next = Phrase { joint, start, ..Phrase::default() };
            self.done.push(std::mem::replace(&mut self.open, next));
        } else if joint != Joint::Apart || self.open.joint == Joint::For {
            self.open.joint = joint;
        }
    }

    /// Gives the number of tokens that it has read.
    fn read(&mut self, at: usize) -> usize {
        let (token, is_parted) = (self.tokens[at], at > 0 && self.is_parted(at));
        let word = self.text.bytes(token.start, token.end);
        // A slash joins too: `rail/block`, `10 pcs/lot`.
        match self.text.gap(token.start) {
            Gap::Break if is_parted && !LENGTH.has(self.bytes(at - 1)) => {
                self.begin(Joint::Apart, at)
            }
            Gap::Plus if is_parted => self.begin(Joint::With, at),
            Gap::Slash if is_parted && matches!(token.word, Word::PartNumber(_)) => {
                self.begin(Joint::Or, at)
            }
            Gap::Slash if is_parted && matches!(token.word, Word::Block | Word::Rail) => {
                self.begin(Joint::With, at)
            }
            _ => {}
        }
        if let Some((mm, tokens)) = self.measure(at) {
            self.open.lengths_mm.extend(mm);
            return tokens;
        }
        let has_mention =
            self.open.mention.is_some() || self.done.iter().any(|it| it.mention.is_some());
        match token.word {
            Word::Number(number) => return self.number(number, at),
            Word::PartNumber(index) => {
                if self.open.mention.is_some() {
                    self.begin(Joint::Apart, at);
                }
                self.open.mention_leads = self.word(at.wrapping_sub(1)) == Some(Word::Link);
                (self.open.mention, self.open.named_at) = (Some(index), Some(at));
            }
            Word::Block | Word::Rail | Word::Guide | Word::Accessory => self.noun(token.word, at),
            // The noun in `2 per rail` is not what is bought.
            Word::Each => {
                self.open.is_each = true;
                return 1 + usize::from(matches!(
                    self.word(at + 1),
                    Some(Word::Rail | Word::Block)
                ));
            }
            _ if WITHOUT.has(word) && self.word(at + 1) == Some(Word::Block) => {
                self.begin(Joint::Without, at)
            }
            _ if WITH.has(word) || (ON.has(word) && has_mention) => self.begin(Joint::With, at),
            _ if word.is_ascii() && (FOR.has(word) || ON.has(word)) => self.begin(Joint::For, at),
            _ if OR.has(word) => self.begin(Joint::Or, at),
            _ if ONLY.has(word) => self.open.is_only = true,
            _ => {}
        }
        1
    }

    fn noun(&mut self, noun: Word, at: usize) {
        let (word, open) = (self.bytes(at), &self.open);
        let (is_shaft, is_plural) = (SHAFT.has_noun(word), word.len() > 4 && word.ends_with(b"S"));
        let is_guide = open.mention.is_some() || open.noun.is_some_and(|it| it != Word::Accessory);
        let is_far = open.named_at.is_some_and(|named| at > named + ACCESSORY_REACH);
        // `LM8UU bearing 8 mm shaft` is a bearing, and `MGN12H block guide` a block.
        let is_aside = match noun {
            Word::Accessory => is_guide && (is_far || (is_shaft && open.noun == Some(Word::Block))),
            Word::Guide => matches!(open.noun, Some(Word::Block | Word::Rail)),
            _ => false,
        };
        if is_aside {
            return;
        }
        // Only side by side do two nouns make one: `rail block`, but `rail 400 mm carriage`.
        let is_other = matches!(
            (open.noun, noun),
            (Some(Word::Rail), Word::Block) | (Some(Word::Block), Word::Rail)
        );
        if is_other
            && (open.count.is_some() || !open.lengths_mm.is_empty())
            && open.named_at != at.checked_sub(1)
        {
            self.begin(Joint::With, at);
        }
        let open = &mut self.open;
        (open.noun, open.is_plural, open.is_shaft, open.named_at) =
            (Some(noun), is_plural, is_shaft, Some(at));
    }

    /// A figure with a unit of length, or one that can only be a length. It gives the length if
    /// that may be a rail's, and its number of tokens.
    fn measure(&self, at: usize) -> Option<(Option<f64>, usize)> {
        let (text, token) = (self.text, self.tokens.get(at)?);
        let digits = text.letters_end(token.start);
        let is_labelled = digits > token.start && LENGTH.has(text.bytes(token.start, digits));
        if matches!(token.word, Word::PartNumber(_)) || !(is_labelled || self.is_figure(at)) {
            return None;
        }
        let end = text.number_end(digits).min(token.end);
        let figure: f64 = text.parse(digits, end)?;
        let in_next = || match self.word(at + 1).filter(|_| !self.is_parted(at + 1))? {
            Word::Millimetres => Some(1.0),
            Word::Link => None,
            _ => mm_in(self.bytes(at + 1)),
        };
        let next = in_next();
        let (before, tokens) = (at.wrapping_sub(1), 1 + usize::from(next.is_some()));
        let is_placed = is_labelled
            || LENGTH.has(self.bytes(before))
            || self.word(before) == Some(Word::Times)
            || (matches!(self.word(before), Some(Word::PartNumber(_) | Word::Rail))
                && !self.is_parted(at));
        let is_bare_length = is_placed
            && RAIL_MM.contains(&figure)
            && !NO_PROFILE_RAIL.has(self.bytes(at))
            && (self.word(at + 1) != Some(Word::Times) || self.bytes(at + 1) == b"X");
        let mm =
            figure * next.or(mm_in(text.bytes(end, token.end))).or(is_bare_length.then_some(1.0))?;
        let is_other = TRAVEL.has(self.bytes(before))
            || (TRAVEL.has(self.bytes(at + tokens)) && !self.is_parted(at + tokens));
        let is_blocks = mm < 200.0 && figure.fract() != 0.0 && figure == mm;
        Some((
            Some((mm * 10.0).round() / 10.0)
                .filter(|mm| RAIL_MM.contains(mm) && !is_other && !is_blocks),
            tokens,
        ))
    }

    fn number(&mut self, pieces: u32, at: usize) -> usize {
        let is_times = |at: usize| self.word(at) == Some(Word::Times);
        let is_x = |at: usize| is_times(at) && self.bytes(at) == b"X";
        let is_length = |at: usize| self.measure(at).is_some_and(|(mm, _)| mm.is_some());
        let is_marked = is_times(at + 1) && !self.is_parted(at + 1);
        let (before, after) = (at.wrapping_sub(1), at + 1 + usize::from(is_marked));
        let is_dimension = (is_x(at + 1)
            && self.is_figure(at + 2)
            && (!is_length(at + 2) || Some(pieces) == self.size))
            || (is_x(before)
                && self.is_figure(at.wrapping_sub(2))
                && !is_length(at.wrapping_sub(2)));
        if is_dimension || !(1..100).contains(&pieces) {
            return 1;
        }
        let is_pack_of =
            self.word(before) == Some(Word::Link) && PACK.has_noun(self.bytes(at.wrapping_sub(2)));
        let is_named = |at| {
            matches!(
                self.word(at),
                Some(
                    Word::Block | Word::Rail | Word::Guide | Word::Accessory | Word::PartNumber(_)
                )
            )
        };
        if (is_pack_of && (self.open.named_at.is_some() || !is_named(after)))
            || (PACK.has(self.bytes(after)) && self.is_figure(at))
        {
            self.open.pack = Some(pieces);
            return after - at;
        }
        // What it stands before, past the words that describe that.
        let is_filler = |at| {
            matches!(
                self.word(at),
                Some(Word::Linear | Word::Ordinary | Word::Unknown | Word::Link)
            ) && !is_length(at)
        };
        let reach = if is_marked {
            4
        } else {
            1 + usize::from(self.is_figure(at) || self.word(after) == Some(Word::Link))
        };
        let thing =
            (after..after + reach).take_while(|&at| !self.is_parted(at)).find(|&at| !is_filler(at));
        let thing = thing.filter(|&at| is_named(at) || is_length(at));
        let is_latin =
            self.bytes(after - 1).is_ascii() && (is_marked || self.bytes(after).is_ascii());
        let is_plural = |at| {
            self.bytes(at).len() > 3
                && matches!(self.bytes(at).last(), Some(b'S' | b'N'))
                && !matches!(self.word(at), Some(Word::PartNumber(_)))
        };
        let is_sum =
            || (1..self.tokens.len()).any(|at| self.text.gap(self.tokens[at].start) == Gap::Plus);
        let is_first = self.open.is_empty()
            && (self.open.joint == Joint::With || is_pack_of || (at == 0 && is_sum()));
        let leads = !is_x(before)
            && thing.is_some_and(|thing| {
                is_marked
                    || !self.is_figure(at)
                    || (is_first && Some(pieces) != self.size)
                    || (is_plural(thing) && Some(pieces) != self.size)
            });
        let count =
            Some(Stated { pieces, is_pack: self.is_figure(at) && !is_x(at + 1) && !is_x(before) });
        if leads && (is_latin || self.open.is_empty()) {
            self.begin(if self.open.joint == Joint::For { Joint::For } else { Joint::With }, at);
            self.open.count = count;
        } else if is_marked
            || (is_times(before) && (pieces > 1 || !self.open.lengths_mm.is_empty()))
            || (!is_latin && thing == Some(after))
        {
            // `X1` is more often an axis.
            if self.open.count.is_some() && self.open.lengths_mm.len() > 1 {
                let length_mm = self.open.lengths_mm.pop();
                self.begin(Joint::Apart, at);
                self.open.lengths_mm.extend(length_mm);
            }
            self.open.count = self.open.count.or(count);
        }
        after - at
    }
}
