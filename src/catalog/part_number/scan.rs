//! Finds the names of models in a cell's text.

use smallvec::SmallVec;

use crate::catalog::cell_text::{Gap, Text};
use crate::catalog::index::Ids;
use crate::catalog::order_code::{Grammar, Tail, read_tail};
use crate::catalog::rexroth::{self, OrderNumber};
use crate::catalog::word_list::{HOUSED, SHORT, SIZE};
use crate::catalog::{Catalog, Model, makers};
use crate::model::kinds::{Element, Family};

/// One place in a cell that looks like a part number.
#[derive(Debug)]
pub(super) struct Mention {
    pub start: usize,
    /// `tail.end` is where the mention ends.
    pub tail: Tail,
    pub kind: Match,
}

#[derive(Debug, PartialEq)]
pub(super) enum Match {
    /// A model's whole name; several when makers share it.
    Exact(Ids),
    /// The start of a name that only one model has, or one of each of several makers.
    Completed(Ids),
    /// The start of a name that leaves the model open.
    Open(Ids),
    /// A model's name, run together with something that cannot be read from `from` on.
    Garbled {
        model: usize,
        from: usize,
    },
    /// The letters of a known series, with a size or an ending that no model has.
    Unknown,
    /// A Rexroth order number that is no block that we know.
    UnknownNumber,
    Rail,
}

/// The models among which a name is looked up.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Among {
    /// Those that are not supplementary.
    Main,
    All,
}

impl Match {
    /// The models that it names outright.
    pub fn models(&self) -> &[usize] {
        match self {
            Self::Exact(ids) | Self::Completed(ids) => ids,
            _ => &[],
        }
    }
}

impl Mention {
    pub fn is_whole_cell(&self, text: &Text) -> bool {
        self.start == 0 && self.tail.end == text.len()
    }

    /// The housing's name, if it is not the name of the model but of a housing round it.
    pub fn housing(&self, text: &Text, model: &Model) -> Option<String> {
        let is_housed = model.family == Family::Bushing
            && model.name.starts_with("LM")
            && HOUSED.has(text.bytes(self.start, text.letters_end(self.start)));
        is_housed.then(|| text.string(self.start, self.tail.end))
    }

    /// Two letters and a number turn up in any parts list: steel `St 37`, a sensor `LM35`.
    pub fn may_be_chance(&self, text: &Text) -> bool {
        text.letters_end(self.start) - self.start < 3 && !self.tail.has_fields()
    }
}

impl Catalog {
    pub(super) fn mentions(&self, text: &Text, among: Among) -> SmallVec<[Mention; 2]> {
        let mut mentions = SmallVec::<[Mention; 2]>::new();
        let mut at = 0;
        while at < text.len() {
            // A count may be run together with the name: `2RSR15V`, `4xHGH20CA`.
            let count_end = text.number_end(at);
            let after_count = || {
                let times = usize::from(text.has(count_end, "X"));
                let counted = (1..=2).contains(&(count_end - at)) && !text.is_boundary(count_end);
                counted.then(|| self.mention_at(text, count_end + times, among))?
            };
            match self.mention_at(text, at, among).or_else(after_count) {
                Some(mention) => {
                    at = mention.tail.end.max(at + 1);
                    mentions.push(mention);
                }
                None => at = text.word_end(at),
            }
        }
        mentions
    }

    /// The longest reading at `start`; among equals, the one with the longest name.
    fn mention_at(&self, text: &Text, start: usize, among: Among) -> Option<Mention> {
        let index = self.index();
        let mut best: Option<Mention> = None;
        let mut garbled = None;
        for end in (start + 1..=text.len().min(start + index.longest_name)).rev() {
            if text.is_between_digits(end) && !text.is_boundary(end) {
                continue;
            }
            let Some(name) = index.names.get(text.bytes(start, end)) else { continue };
            let spelled = |ids: &Ids| -> Ids {
                let fits = |&id: &usize| {
                    let model = self.model(id);
                    (among == Among::All || !model.rules.supplementary)
                        && is_spelled(model, text, start, end)
                };
                ids.iter().copied().filter(fits).collect()
            };
            let exact = spelled(&name.exact);
            let reading = match exact.first() {
                Some(&model) => match self.whole_name(text, start, end, exact) {
                    Ok(mention) => Some(mention),
                    Err(from) => {
                        garbled = garbled.or(Some(Match::Garbled { model, from }));
                        None
                    }
                },
                None => self.short_name(text, start, end, spelled(&name.longer)),
            };
            if let Some(reading) = reading
                && best.as_ref().is_none_or(|best| reading.tail.end > best.tail.end)
            {
                if reading.tail.end == text.len() {
                    return Some(reading);
                }
                best = Some(reading);
            }
        }
        // `MGN12 HX` is not MGN12 with a word after it, but `HGH25 carriage` is no garbled HGH25CA.
        let starts_prose = |at| text.gap(at) != Gap::Dash && is_prose(text, at);
        match (best, garbled) {
            (Some(best), Some(Match::Garbled { from, .. }))
                if starts_prose(best.tail.end) || from <= best.tail.end =>
            {
                Some(best)
            }
            (_, Some(kind @ Match::Garbled { from, .. })) => {
                Some(Mention { start, tail: Tail::at(text.word_end(from)), kind })
            }
            (None, _) if among == Among::All => {
                (self.rexroth_block(text, start).or_else(|| self.housed(text, start)))
                    .or_else(|| self.unlisted(text, start, among))
            }
            (best, _) => best.or_else(|| self.unlisted(text, start, among)),
        }
    }

    fn whole_name(
        &self,
        text: &Text,
        start: usize,
        end: usize,
        ids: Ids,
    ) -> Result<Mention, usize> {
        let grammar = ids.iter().find_map(|&id| self.model(id).rules.grammar);
        let tail = read_tail(grammar, text, end)?;
        let kind = match tail.variant {
            _ if is_loose_rail(&tail) => Match::Rail,
            Some(variant) => {
                self.variant(text.bytes(start, end), variant).map_or(Match::Unknown, Match::Exact)
            }
            None => Match::Exact(ids),
        };
        Ok(Mention { start, tail, kind })
    }

    fn short_name(&self, text: &Text, start: usize, end: usize, ids: Ids) -> Option<Mention> {
        let first = self.model(*ids.first()?);
        let typed = text.bytes(start, end);
        // Only IKO's codes put other fields before the end of the name.
        let grammar =
            first.rules.grammar.filter(|&g| g == Grammar::Iko && first.family == Family::Rail);
        if grammar.is_none() && first.family == Family::Rail && is_rail_length(text, end) {
            return Some(Mention { start, tail: Tail::at(text.word_end(end)), kind: Match::Rail });
        }
        let mut tail = read_tail(grammar, text, end).ok()?;
        let kind = if is_loose_rail(&tail) {
            Match::Rail
        } else if let Some(variant) = tail.variant {
            self.variant(typed, variant).map_or(Match::Unknown, Match::Exact)
        } else if let Some(stainless) = self.variant(typed, "SL").filter(|_| tail.has_option("SL"))
        {
            tail.drop_option("SL");
            Match::Exact(stainless)
        } else {
            let is_makers_only = |&id: &usize| {
                let model = self.model(id);
                let mut others = ids.iter().filter(|&&other| other != id);
                completes(model, typed)
                    && others.all(|&other| self.model(other).maker != model.maker)
            };
            match ids.iter().all(is_makers_only) && !may_go_on(text, tail.end) {
                true => Match::Completed(ids),
                false => Match::Open(ids),
            }
        };
        Some(Mention { start, tail, kind })
    }

    fn variant(&self, name: &[u8], ending: &str) -> Option<Ids> {
        let name = self.index().names.get([name, ending.as_bytes()].concat().as_slice())?;
        (!name.exact.is_empty()).then(|| name.exact.clone())
    }

    /// An order number, or type letters with a size: `Rexroth ball FLS 25`, `KWD-025-SNS-C2-H-1`.
    fn rexroth_block(&self, text: &Text, start: usize) -> Option<Mention> {
        if let Some(number) = OrderNumber::at(text, start) {
            let ids = self.ids_where(|model| number.fits(model));
            let kind = match ids.len() {
                _ if number.is_rail() => Match::Rail,
                0 => Match::UnknownNumber,
                _ => Match::Exact(ids),
            };
            let mut tail = Tail::at(number.end);
            (tail.preload, tail.accuracy, tail.version) =
                (number.preload, number.accuracy, number.version);
            return Some(Mention { start, tail, kind });
        }
        let first_end = text.letters_end(start);
        if first_end != start + 3 || !matches!(text.all()[start], b'F' | b'S' | b'B' | b'K') {
            return None;
        }
        let size_word = text.bytes(first_end, text.letters_end(first_end));
        let size_start = first_end + if SIZE.has(size_word) { size_word.len() } else { 0 };
        let size_end = text.number_end(size_start);
        let size = text.parse::<u32>(size_start, size_end)?.to_string();
        let (letters, end) = match text.bytes(start, first_end) {
            b"KWD" => {
                (text.bytes(size_end, text.letters_end(size_end)), text.letters_end(size_end))
            }
            letters => (letters, size_end),
        };
        let (balls, rollers) = (rexroth::says_balls(text), rexroth::says_rollers(text));
        let ids = self.ids_where(|model| {
            rexroth::type_letters(model).map(str::as_bytes) == Some(letters)
                && model.size.as_ref() == Some(&size)
                && (balls == rollers || balls == (model.element == Element::Ball))
        });
        let tail = read_tail(Some(Grammar::Rexroth), text, end).ok()?;
        let kind = match ids.len() {
            0 => return None,
            1 if balls != rollers => Match::Exact(ids),
            1 => Match::Completed(ids),
            _ => Match::Open(ids),
        };
        Some(Mention { start, tail, kind })
    }

    /// `SCS12UU` holds an LM12UU, and `SC12LUU` an LM12LUU.
    fn housed(&self, text: &Text, start: usize) -> Option<Mention> {
        let size = text.letters_end(start);
        let (size_end, bore) = Some(text.number_end(size))
            .filter(|_| HOUSED.has(text.bytes(start, size)))
            .and_then(|end| Some((end, text.parse::<u32>(size, end)?)))?;
        let end = text.letters_end(size_end);
        let ending =
            ["UU", "LUU"].into_iter().find(|it| it.as_bytes() == text.bytes(size_end, end))?;
        let ids = self.variant(format!("LM{bore}").as_bytes(), ending)?;
        text.is_boundary(end).then_some(Mention {
            start,
            tail: Tail::at(end),
            kind: Match::Exact(ids),
        })
    }

    fn ids_where(&self, fits: impl Fn(&Model) -> bool) -> Ids {
        self.models()
            .iter()
            .enumerate()
            .filter(|(_, model)| fits(model))
            .map(|(id, _)| id)
            .collect()
    }

    /// Known letters and a size that are no model: a rail, or a mistake.
    fn unlisted(&self, text: &Text, start: usize, among: Among) -> Option<Mention> {
        let end = text.letters_end(start);
        if !text.is_digit(end) || !text.gap(end).is_soft() {
            return None;
        }
        let letters = text.bytes(start, end);
        let mut rail_names = makers::MAKERS.iter().flat_map(|maker| maker.rail_names.keys());
        let mut series = self.index().shapes.get(letters).into_iter().flatten();
        let kind = if rail_names.any(|name| name.as_bytes() == letters) {
            Match::Rail
        } else if !series.any(|series| among == Among::All || !series.is_supplementary) {
            return None;
        } else if is_rail_length(text, text.number_end(end)) {
            Match::Rail
        } else {
            Match::Unknown
        };
        Some(Mention { start, tail: Tail::at(text.word_end(end)), kind })
    }
}

/// Whether the gaps in the text are ones that the model's name can have. `LWL2 5 pcs` is not LWL25,
/// but IKO does write the dimensions in a bushing's name apart: `ST 8 15 24`.
pub(in crate::catalog) fn is_spelled(model: &Model, text: &Text, start: usize, end: usize) -> bool {
    (start + 1..end).all(|at| {
        let gap = text.gap(at);
        let in_name = || Text::new(&model.name).is_boundary(at - start);
        let has_dimensions = || {
            let name = Text::new(&model.name);
            let size = name.letters_end(0);
            model.family != Family::Rail && name.number_end(size) >= size + 3
        };
        gap == Gap::None
            || (gap.is_soft() && (!text.is_between_digits(at) || has_dimensions()))
            || in_name()
    })
}

/// Whether `typed` can only be short for this model. The X of NR-X and the O of MGN-O are never
/// supplied, since the older series without that letter has other ratings.
fn completes(model: &Model, typed: &[u8]) -> bool {
    let name = Text::new(&model.name);
    let Some(supplied) = name.all().strip_prefix(typed) else { return false };
    let mark = model.series.split_once('-').map_or("", |(_, mark)| mark);
    !supplied.iter().any(|byte| byte.is_ascii_digit() || mark.as_bytes().contains(byte))
}

/// Whether the next word may be more of the name, as in `HGH15 HA`.
fn may_go_on(text: &Text, at: usize) -> bool {
    text.gap(at) != Gap::Break && text.is_letter(at) && !is_prose(text, at)
}

/// Whether the word at `at` is an ordinary one, and no piece of a code.
pub(super) fn is_prose(text: &Text, at: usize) -> bool {
    let end = text.word_end(at);
    let word = text.bytes(at, end);
    let is_quantity = text.has(at, "X") && text.number_end(at + 1) == end;
    (word.len() > 3 && !word.iter().any(u8::is_ascii_digit))
        || is_quantity
        || text.is_axis_word(end)
        || SHORT.has(word)
        || makers::maker_at(text, at).is_some()
}

/// IKO's interchangeable rail: a length and S1 or S2, and no blocks.
fn is_loose_rail(tail: &Tail) -> bool {
    tail.rail_mm.is_some()
        && tail.blocks.is_none()
        && (tail.has_option("S1") || tail.has_option("S2"))
}

/// Whether a rail's length follows the size directly: `MSA25R1000`, `SHS25-1000L`.
fn is_rail_length(text: &Text, at: usize) -> bool {
    let digits = |from| text.number_end(from) - from;
    let after = at + digits(at);
    (text.has(at, "R") && digits(at + 1) >= 3)
        || (digits(at) >= 2 && text.has(after, "L") && !text.is_boundary(after))
}
