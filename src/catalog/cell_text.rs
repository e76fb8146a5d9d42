//! A cell reduced to its letters and digits, with what stood between them kept on the side, so
//! that `hgh-20-ca` and `HGH20CA` read alike and word ends are still known.

use smallvec::SmallVec;
use unicode_normalization::UnicodeNormalization;

/// What stands before a character. Of several separators the last in this list counts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    None,
    Space,
    Dash,
    Plus,
    Slash,
    /// Punctuation, a change of script, or either end of the cell.
    Break,
}

impl Gap {
    /// Whether a name may go on across it.
    pub fn is_soft(self) -> bool {
        self <= Self::Dash
    }
}

/// Positions are byte offsets into the reduced text.
#[derive(Debug, Clone)]
pub(super) struct Text {
    bytes: SmallVec<[u8; 64]>,
    gaps: SmallVec<[Gap; 64]>,
}

/// Upper-case letters and digits only: the form in which names are compared.
pub(crate) fn key(name: &str) -> String {
    let text = Text::new(name);
    text.string(0, text.len())
}

/// A cell's text, cut to a length that a message can quote.
pub(super) fn excerpt(cell: &str) -> String {
    const LONGEST: usize = 60;
    let cell = cell.trim();
    let mut cut: String = cell.chars().take(LONGEST).collect();
    if cut.len() < cell.len() {
        cut.push('…');
    }
    cut
}

impl Text {
    pub fn new(cell: &str) -> Self {
        if cell.is_ascii() {
            Self::of(cell.bytes().map(|byte| char::from(byte.to_ascii_uppercase())))
        } else {
            Self::of(cell.nfkc().flat_map(char::to_uppercase).map(latin_twin))
        }
    }

    fn of(chars: impl Iterator<Item = char>) -> Self {
        let mut text = Self { bytes: SmallVec::new(), gaps: SmallVec::new() };
        let (mut gap, mut was_latin) = (Gap::Break, true);
        let mut chars = chars.peekable();
        while let Some(c) = chars.next() {
            let decimal_point = c == '.'
                && gap == Gap::None
                && text.bytes.last().is_some_and(u8::is_ascii_digit)
                && chars.peek().is_some_and(char::is_ascii_digit);
            if decimal_point || (c.is_alphanumeric() && c != 'ー') {
                let latin = c < '\u{250}';
                if latin != was_latin {
                    gap = Gap::Break;
                }
                was_latin = latin;
                for &byte in c.encode_utf8(&mut [0; 4]).as_bytes() {
                    text.bytes.push(byte);
                    text.gaps.push(std::mem::replace(&mut gap, Gap::None));
                }
            } else {
                gap = gap.max(match c {
                    '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => Gap::None,
                    '-' | '\u{2010}'..='\u{2015}' | '−' | 'ー' => Gap::Dash,
                    '+' => Gap::Plus,
                    '/' => Gap::Slash,
                    '_' | '.' | '·' | '…' => Gap::Space,
                    _ if c.is_whitespace() => Gap::Space,
                    _ => Gap::Break,
                });
            }
        }
        text
    }

    pub fn len(&self) -> usize {
        self.bytes.len()
    }

    pub fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }

    pub fn gap(&self, at: usize) -> Gap {
        self.gaps.get(at).copied().unwrap_or(Gap::Break)
    }

    /// Whether one word ends and the next begins here.
    pub fn is_boundary(&self, at: usize) -> bool {
        self.gap(at) != Gap::None
    }

    pub fn bytes(&self, from: usize, to: usize) -> &[u8] {
        self.bytes.get(from..to).unwrap_or_default()
    }

    pub fn all(&self) -> &[u8] {
        &self.bytes
    }

    pub fn string(&self, from: usize, to: usize) -> String {
        String::from_utf8_lossy(self.bytes(from, to)).into_owned()
    }

    pub fn is_digit(&self, at: usize) -> bool {
        self.bytes.get(at).is_some_and(u8::is_ascii_digit)
    }

    pub fn is_letter(&self, at: usize) -> bool {
        self.bytes.get(at).is_some_and(u8::is_ascii_uppercase)
    }

    /// Whether two digits meet here, with or without a gap.
    pub fn is_between_digits(&self, at: usize) -> bool {
        let numeric = |at| self.is_digit(at) || self.bytes.get(at) == Some(&b'.');
        at > 0 && numeric(at - 1) && numeric(at)
    }

    /// Whether `symbol` stands at `at`, unbroken.
    pub fn has(&self, at: usize, symbol: &str) -> bool {
        let end = at + symbol.len();
        self.bytes(at, end).eq_ignore_ascii_case(symbol.as_bytes())
            && (at + 1..end).all(|inside| !self.is_boundary(inside))
    }

    /// A piece of it, as a text of its own.
    pub fn piece(&self, from: usize, to: usize) -> Self {
        let mut gaps: SmallVec<_> = self.gaps.get(from..to).unwrap_or_default().into();
        gaps.first_mut().into_iter().for_each(|first| *first = Gap::Break);
        Self { bytes: self.bytes(from, to).into(), gaps }
    }

    /// Lets a new word begin at `at`.
    pub fn part_at(&mut self, at: usize) {
        self.gaps.get_mut(at).into_iter().for_each(|gap| *gap = Gap::Space.max(*gap));
    }

    /// With its gaps, so that it reads the same again.
    pub fn spelled(&self, from: usize, to: usize) -> String {
        let mut bytes = Vec::new();
        for (at, &byte) in (from..).zip(self.bytes(from, to)) {
            bytes.extend(match self.gap(at) {
                _ if at == from => None,
                Gap::None => None,
                Gap::Dash => Some(b'-'),
                Gap::Plus => Some(b'+'),
                Gap::Slash => Some(b'/'),
                Gap::Space | Gap::Break => Some(b' '),
            });
            bytes.push(byte);
        }
        String::from_utf8_lossy(&bytes).into_owned()
    }

    fn run_end(&self, from: usize, goes_on: impl Fn(u8) -> bool) -> usize {
        let rest = self.bytes(from, self.len()).iter().zip(from..);
        from + rest
            .take_while(|&(&b, at)| goes_on(b) && (at == from || !self.is_boundary(at)))
            .count()
    }

    pub fn word_end(&self, from: usize) -> usize {
        self.run_end(from, |_| true)
    }

    pub fn letters_end(&self, from: usize) -> usize {
        self.run_end(from, |byte| byte.is_ascii_uppercase())
    }

    /// The end of the number at `from`, with its decimals.
    pub fn number_end(&self, from: usize) -> usize {
        self.run_end(from, |byte| byte.is_ascii_digit() || byte == b'.')
    }

    pub fn parse<T: std::str::FromStr>(&self, from: usize, to: usize) -> Option<T> {
        std::str::from_utf8(self.bytes(from, to)).ok()?.parse().ok()
    }

    /// The start and the end of each word from `from` on.
    pub fn words(&self, from: usize) -> impl Iterator<Item = (usize, usize)> {
        let word = |start| (start < self.len()).then(|| (start, self.word_end(start)));
        std::iter::successors(word(from), move |&(_, end)| word(end))
    }
}

/// Cyrillic capitals that look like Latin ones slip into part numbers unseen.
fn latin_twin(c: char) -> char {
    let mut twins = "АВЕКМНОРСТХ".chars().zip("ABEKMHOPCTX".chars());
    twins.find(|&(cyrillic, _)| cyrillic == c).map_or(c, |(_, latin)| latin)
}
