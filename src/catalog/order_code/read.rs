//! Reads the fields after a model's name. Of all readings that end where a word ends, the longest
//! counts, so that neither `MSA25SSSFCN` nor `HGH25CA carriage` is cut in the wrong place.

use smallvec::SmallVec;

use super::OrderCode;
use super::grammar::{Grammar, Part, ROMAN, SPECIALS, Symbols};
use crate::catalog::cell_text::{Gap, Text};

/// One reading of the text after a name.
#[derive(Debug, Clone, Default)]
pub(in crate::catalog) struct Tail {
    /// Where the reading ends.
    pub end: usize,
    /// A letter that belongs to the model's name, such as IKO's `B`.
    pub variant: Option<&'static str>,
    pub blocks: Option<u32>,
    pub rail_mm: Option<f64>,
    end_distances: Option<String>,
    pub preload: Option<&'static str>,
    pub accuracy: Option<&'static str>,
    pub version: Option<String>,
    rails: Option<u32>,
    options: SmallVec<[Opt; 4]>,
    /// It ends in a number that stands apart, which may as well be a quantity.
    dangling: bool,
}

/// An option's symbol, the number after it, and the text that tells its meanings apart.
type Opt = (&'static str, Option<u32>, &'static str);

impl Tail {
    /// The empty reading.
    pub fn at(end: usize) -> Self {
        Self { end, ..Self::default() }
    }

    /// How many fields it has that cannot be mistaken for the last letters of a name.
    pub fn certain_fields(&self) -> usize {
        let seals = self.options.iter().filter(|option| option.0.len() > 1).count();
        let stated = [self.preload.is_some(), self.blocks.is_some(), self.rail_mm.is_some()];
        seals + stated.into_iter().filter(|&stated| stated).count()
    }

    pub fn has_option(&self, symbol: &str) -> bool {
        self.options.iter().any(|option| option.0 == symbol)
    }

    /// Forgets an option that turned out to be part of the model's name.
    pub fn drop_option(&mut self, symbol: &str) {
        self.options.retain(|option| option.0 != symbol);
    }

    /// Whether it states what only an order code does, and not just a seal or a material.
    pub fn has_fields(&self) -> bool {
        self.blocks.is_some()
            || self.rail_mm.is_some()
            || self.preload.is_some()
            || self.accuracy.is_some()
    }

    pub fn code(&self) -> OrderCode {
        let option = |&(symbol, number, meaning): &Opt| match number {
            Some(number) => format!("{symbol}{number}"),
            None => [symbol, meaning].concat(),
        };
        OrderCode {
            // A single block without a rail is a loose one, and says nothing of the layout.
            blocks: self.blocks.filter(|&blocks| blocks > 1 || self.rail_mm.is_some()),
            rail_mm: self.rail_mm,
            end_distances: self.end_distances.clone(),
            version: self.version.clone(),
            preload: self.preload.map(|symbol| symbol.replace('O', "0")),
            accuracy: self.accuracy.map(str::to_owned),
            rails: self.rails,
            options: self.options.iter().map(option).collect(),
            whole: self.has_fields() || self.rails.is_some() || !self.options.is_empty(),
        }
    }
}

/// The longest reading from `start`, which may be empty. When the word goes on and no reading
/// reaches its end, the error is how far one got.
pub(in crate::catalog) fn read_tail(
    grammar: Option<Grammar>,
    text: &Text,
    start: usize,
) -> Result<Tail, usize> {
    let mut search = TailSearch { text, start, best: None, farthest: start };
    search.go(grammar.map_or(&[], Grammar::parts), &Tail::at(start));
    search.best.ok_or(search.farthest)
}

struct TailSearch<'a> {
    text: &'a Text,
    start: usize,
    best: Option<Tail>,
    farthest: usize,
}

impl TailSearch<'_> {
    fn go(&mut self, parts: &[(&str, Part)], tail: &Tail) {
        self.farthest = self.farthest.max(tail.end);
        let is_longer = self.best.as_ref().is_none_or(|best| tail.end > best.end);
        let is_short = |len| tail.end >= self.start + len && self.text.is_boundary(tail.end - len);
        let names_axis = || (is_short(1) || is_short(2)) && self.text.is_axis_word(tail.end);
        if is_longer && !tail.dangling && !names_axis() && self.text.is_boundary(tail.end) {
            self.best = Some(tail.clone());
        }
        let mut parts = parts;
        while let ([(_, part), rest @ ..], true) = (parts, tail.end < self.text.len()) {
            if may_follow(*part, self.text.gap(tail.end)) {
                self.try_part(*part, rest, tail);
            }
            parts = rest;
        }
    }

    fn try_part(&mut self, part: Part, rest: &[(&str, Part)], tail: &Tail) {
        let (text, at) = (self.text, tail.end);
        let until = |end| Tail { end, dangling: false, ..tail.clone() };
        let found = |symbols: Symbols| {
            let here = symbols.iter().filter(move |symbol| text.has(at, symbol));
            here.map(move |&symbol| (symbol, until(at + symbol.len())))
        };
        match part {
            Part::Blocks(letter) => {
                if let Some((blocks, end)) = number_after::<u32>(text, at, letter)
                    && (1..100).contains(&blocks)
                {
                    let dangling = letter.is_empty() && text.is_boundary(at);
                    self.go(rest, &Tail { blocks: Some(blocks), dangling, ..until(end) });
                }
            }
            Part::Rail(kinds, unit) => {
                for kind in kinds {
                    if let Some((mm, end)) = number_after::<f64>(text, at, kind)
                        && (10.0..1e6).contains(&mm)
                        && text.has(end, unit)
                    {
                        let mut next = Tail { rail_mm: Some(mm), ..until(end + unit.len()) };
                        if kinds.first() != Some(kind) {
                            next.options.push((kind, None, " (rail type)"));
                        }
                        self.go(rest, &next);
                    }
                }
            }
            Part::EndDistances if tail.rail_mm.is_some() && text.is_digit(at) => {
                let first = text.number_end(at);
                let both = text.gap(first) == Gap::Slash && text.is_digit(first);
                let end = if both { text.number_end(first) } else { first };
                let typed = format!(
                    "{}{}{}",
                    text.string(at, first),
                    if both { "/" } else { "" },
                    text.string(first, end)
                );
                self.go(rest, &Tail { end_distances: Some(typed), ..until(end) });
            }
            Part::EndDistances => {}
            Part::Variant(symbols) => found(symbols)
                .for_each(|(symbol, next)| self.go(rest, &Tail { variant: Some(symbol), ..next })),
            Part::Preload(symbols) => found(symbols)
                .for_each(|(symbol, next)| self.go(rest, &Tail { preload: Some(symbol), ..next })),
            Part::Accuracy(symbols) => found(symbols)
                .for_each(|(symbol, next)| self.go(rest, &Tail { accuracy: Some(symbol), ..next })),
            Part::Mark(symbols, meaning) => {
                for (symbol, mut next) in found(symbols) {
                    if !next.options.contains(&(symbol, None, meaning)) {
                        next.options.push((symbol, None, meaning));
                    }
                    self.go(rest, &next);
                }
            }
            Part::Rails => {
                for (numeral, rails) in ROMAN.into_iter().filter(|(n, _)| text.has(at, n)) {
                    self.go(rest, &Tail { rails: Some(rails), ..until(at + numeral.len()) });
                }
            }
            Part::Specials => self.option_list(until(at), |tail| special(text, tail)),
            Part::Extras(symbols) => self.option_list(until(at), |tail| {
                let symbol = symbols.iter().find(|symbol| text.has(tail.end, symbol))?;
                tail.options.push((symbol, None, ""));
                Some(tail.end + symbol.len())
            }),
        }
    }

    /// Options that end a code. `one` reads the next and tells where it ends.
    fn option_list(&mut self, mut tail: Tail, one: impl Fn(&mut Tail) -> Option<usize>) {
        const MOST: usize = 16;
        for _ in 0..MOST {
            let Some(end) = one(&mut tail) else { return };
            tail.end = end;
            self.go(&[], &tail);
            if !matches!(self.text.gap(end), Gap::None | Gap::Plus | Gap::Slash) {
                return;
            }
        }
    }
}

fn may_follow(part: Part, gap: Gap) -> bool {
    match part {
        // Missing a preload class would flatter the life, so it is taken after any separator.
        Part::Preload(_) => true,
        Part::Specials => gap == Gap::Slash,
        Part::Extras(_) => matches!(gap, Gap::Plus | Gap::Slash),
        Part::EndDistances => gap == Gap::Dash,
        Part::Rail(..) => gap <= Gap::Slash,
        Part::Accuracy(_) => gap.is_soft() || gap == Gap::Slash,
        _ => gap.is_soft(),
    }
}

/// The number after `letter`, and its end.
fn number_after<T: std::str::FromStr>(text: &Text, at: usize, letter: &str) -> Option<(T, usize)> {
    let start = at + letter.len();
    let joined = letter.is_empty() || (text.has(at, letter) && text.gap(start).is_soft());
    if !joined || !text.is_digit(start) {
        return None;
    }
    let end = text.number_end(start);
    Some((text.parse(start, end)?, end))
}

/// One of IKO's special specifications. `W2` is not an option but the number of rails.
fn special(text: &Text, tail: &mut Tail) -> Option<usize> {
    let symbol = *SPECIALS.iter().find(|symbol| text.has(tail.end, symbol))?;
    let after = tail.end + symbol.len();
    let numbered = text.is_digit(after) && !text.is_boundary(after);
    let end = if numbered { text.number_end(after) } else { after };
    match (symbol, text.parse::<u32>(after, end)) {
        ("W", Some(rails @ 1..100)) => tail.rails = Some(rails),
        // `/T1` is a preload class out of its place.
        ("W", _) | ("T", Some(_)) => return None,
        (_, number) => tail.options.push((symbol, number, "")),
    }
    Some(end)
}
