//! Decides which one model a cell's mentions add up to, and what was left unread.

use std::borrow::Cow;

use super::problem::Problem;
use super::scan::{Match, Mention, is_prose};
use super::surroundings::{self, Length};
use super::{NamedModel, Request};
use crate::catalog::cell_text::{Gap, Text, excerpt};
use crate::catalog::classes::STANDARD;
use crate::catalog::order_code::Tail;
use crate::catalog::{Catalog, Model, OrderCode, makers};
use crate::model::kinds::Family;
use crate::model::remark::Remark;

#[expect(clippy::large_enum_variant, reason = "nearly every row is the large one")]
pub(super) enum CellReading<'a> {
    Model(NamedModel<'a>),
    Refused(Problem),
    /// Nothing in the cell looks like a part number.
    Nothing,
}

impl Match {
    /// The models that it names outright.
    fn models(&self) -> &[usize] {
        match self {
            Self::Exact(ids) => ids,
            Self::Completed(id) => std::slice::from_ref(id),
            _ => &[],
        }
    }
}

impl Catalog {
    pub(super) fn read(&self, request: &Request<'_>) -> CellReading<'_> {
        let mentions = self.mentions(&request.text);
        let blocks = mentions.iter().filter(|mention| !mention.kind.models().is_empty());
        // `MGN12H (MGN12H2R400Z1P)`: the order code says more than the bare name.
        let Some(main) = blocks.rev().max_by_key(|mention| mention.tail.has_fields()) else {
            let telling = mentions.iter().find(|mention| mention.kind != Match::Rail);
            return match telling.or(mentions.first()) {
                Some(mention) => CellReading::Refused(self.refusal(request, mention)),
                None => CellReading::Nothing,
            };
        };
        self.named(request, main, &mentions).map_or_else(CellReading::Refused, CellReading::Model)
    }

    pub(super) fn names_a_block(&self, text: &Text) -> bool {
        self.mentions(text).iter().any(|mention| match mention.kind {
            Match::Exact(_) | Match::Garbled { .. } => true,
            Match::Rail => false,
            Match::Completed(_) | Match::Open(_) => {
                !is_chance(text, mention) || is_alone(text, mention)
            }
            // A mistyped block must come out as an error, and not be passed over as another part.
            Match::Unknown => !is_chance(text, mention),
        })
    }

    fn named(
        &self,
        request: &Request<'_>,
        main: &Mention,
        mentions: &[Mention],
    ) -> Result<NamedModel<'_>, Problem> {
        let text = &request.text;
        if let Some(other) = mentions.iter().find(|other| contradicts(text, main, other)) {
            let mut both = [main, other];
            both.sort_by_key(|mention| mention.start);
            return Err(Problem::TwoModels(
                both.map(|m| excerpt(&text.string(m.start, m.tail.end))),
            ));
        }
        let model = self.of_maker(request, main)?;
        if let Some(other) = self.alternative(text, main, model) {
            return Err(Problem::TwoModels([model.name.clone(), other.name.clone()]));
        }
        let mut remarks = Vec::new();
        if let Match::Completed(_) = main.kind {
            remarks.push(Problem::Completed { model: model.name.clone() }.into());
        }
        let mut code = code_of(model, &main.tail);
        if model.rules.block_count_first && code.rail_mm.is_some() && code.blocks.is_none() {
            code.blocks = count_before(text, main.start);
        }
        if !is_alone(text, main) {
            let in_rail = |at| {
                mentions
                    .iter()
                    .any(|m| m.kind == Match::Rail && (m.start..m.tail.end).contains(&at))
            };
            remarks.extend(unread(model, text, main.start, main.tail.end, in_rail));
            match (surroundings::rail_length(model, text, main, mentions), code.rail_mm) {
                _ if model.family != Family::Rail => {}
                (None, _) => {}
                (Some(Length::Mm(mm)), coded) if coded.is_none_or(|coded| coded == mm) => {
                    code.rail_mm = Some(mm);
                }
                _ => remarks.push(Problem::UnreadLength { model: model.name.clone() }.into()),
            }
        }
        Ok(NamedModel {
            model: Cow::Borrowed(model),
            code,
            in_catalog: true,
            typed: false,
            remarks,
        })
    }

    /// A second model given only by the end of its name: `MGN12H/C`, `HGH25CA or 30CA`.
    fn alternative(&self, text: &Text, mention: &Mention, model: &Model) -> Option<&Model> {
        let rest = text.bytes(mention.start, text.len());
        let name_len = model.name.bytes().filter(u8::is_ascii_alphanumeric).count();
        let end = mention.start + name_len;
        let from = match text.gap(end) {
            Gap::Slash => end,
            Gap::Space if text.has(end, "OR") && text.is_boundary(end + 2) => end + 2,
            _ => return None,
        };
        let ending = text.bytes(from, text.word_end(from));
        (1..name_len).find_map(|kept| {
            let name = [rest.get(..kept)?, ending].concat();
            let other = self.model(*self.index().names.get(name.as_slice())?.exact.first()?);
            (other.name != model.name && other.series == model.series).then_some(other)
        })
    }

    /// The one of a name's models that agrees with the Maker cell and a maker named before it.
    fn of_maker(&self, request: &Request<'_>, mention: &Mention) -> Result<&Model, Problem> {
        let text = &request.text;
        let before = text.words(0).take_while(|&(start, _)| start < mention.start);
        let in_cell = before.filter_map(|(start, end)| {
            let of_user = || self.index().makers.get(&text.string(start, end));
            makers::maker_at(text, start).map(|(maker, _)| &maker.name).or_else(of_user)
        });
        let (other, copy) = match is_alone(text, mention) {
            true => (None, None),
            false => {
                (surroundings::other_maker(text, mention), surroundings::copy_word(text, mention))
            }
        };
        let other = other.map(|key| self.index().makers.get(key).map_or(key, String::as_str));
        let stated = [request.maker, in_cell.last().map(String::as_str), other];
        let all = || mention.kind.models().iter().map(|&id| self.model(id));
        let other_maker = |model: &Model| {
            stated
                .into_iter()
                .flatten()
                .find(|&maker| !model.maker.is_empty() && maker != model.maker)
                // A user's own catalog may well describe the copy.
                .or_else(|| copy.filter(|_| !makers::maker(&model.maker).name.is_empty()))
        };
        let mut agreeing = all().filter(|model| other_maker(model).is_none());
        match (agreeing.next(), agreeing.next(), all().next()) {
            (Some(model), None, _) => Ok(model),
            (Some(model), Some(_), _) => Err(Problem::SharedName {
                model: model.name.clone(),
                makers: all().map(|model| model.maker.clone()).collect(),
            }),
            (None, _, Some(model)) => Err(Problem::OtherMaker {
                model: model.name.clone(),
                maker: model.maker.clone(),
                stated: excerpt(other_maker(model).unwrap_or_default()),
                in_column: other_maker(model) == request.maker,
            }),
            (None, _, None) => Err(self.refusal(request, mention)),
        }
    }

    fn refusal(&self, request: &Request<'_>, mention: &Mention) -> Problem {
        let cell = excerpt(request.cell);
        let name = |id: usize| self.model(id).name.clone();
        let text = &request.text;
        match &mention.kind {
            Match::Open(ids) => {
                Problem::Open { cell, fits: ids.iter().map(|&id| name(id)).collect() }
            }
            Match::Garbled { model, from } => Problem::Garbled {
                cell,
                model: name(*model),
                rest: excerpt(&text.string(*from, mention.tail.end)),
            },
            Match::Rail => Problem::Rail { cell },
            _ => Problem::UnknownModel {
                cell,
                nearest: self.nearest(&text.string(mention.start, text.len())),
            },
        }
    }
}

fn is_alone(text: &Text, mention: &Mention) -> bool {
    mention.start == 0 && mention.tail.end == text.len()
}

/// Two letters and a number turn up in any parts list: steel `St 37`, a sensor `LM35`.
fn is_chance(text: &Text, mention: &Mention) -> bool {
    let letters_end = text.letters_end(mention.start);
    letters_end - mention.start < 3 && !mention.tail.has_fields()
}

fn contradicts(text: &Text, main: &Mention, other: &Mention) -> bool {
    let is_main = |id: &usize| main.kind.models().contains(id);
    match &other.kind {
        Match::Exact(_) | Match::Completed(_) => {
            !other.kind.models().iter().any(is_main)
                || (other.tail.has_fields() && other.tail.code() != main.tail.code())
        }
        // `MGN12H on an MGN12 rail` names one block.
        Match::Open(ids) => !ids.iter().any(is_main) && !is_chance(text, other),
        Match::Garbled { .. } => true,
        Match::Unknown => !is_chance(text, other),
        Match::Rail => false,
    }
}

/// The code of a tail. Where the standard preload has no symbol, a code without one orders it.
pub(super) fn code_of(model: &Model, tail: &Tail) -> OrderCode {
    let mut code = tail.code();
    let unmarked = model.rules.grammar.is_some_and(|grammar| grammar.has_unmarked_preload());
    if code.preload.is_none() && unmarked && tail.has_fields() && !model.preloads.is_empty() {
        code.preload = Some(STANDARD.to_owned());
    }
    code
}

/// The block count before a THK miniature. After another word it may be an item number instead.
fn count_before(text: &Text, name: usize) -> Option<u32> {
    let (start, _) = text.words(0).take_while(|&(start, _)| start < name).last()?;
    let after_maker = |(word, _)| makers::maker_at(text, word).is_some_and(|(_, end)| end == start);
    let stands_first = text.gap(start) == Gap::Break || text.words(0).any(after_maker);
    let is_count = text.gap(name) == Gap::None || (text.gap(name) == Gap::Space && stands_first);
    text.parse(start, name).filter(|count| is_count && (1..100).contains(count))
}

/// A warning about a word outside `start..end` that looks like a piece of the order code.
pub(super) fn unread(
    model: &Model,
    text: &Text,
    start: usize,
    end: usize,
    in_rail: impl Fn(usize) -> bool,
) -> Option<Remark> {
    let read = text.bytes(start, end);
    let contains = |word: &[u8], symbol: &[u8]| {
        word.windows(symbol.len().max(1)).any(|part| part.eq_ignore_ascii_case(symbol))
    };
    let has_class = |word: &[u8]| {
        let is_code = word.len() <= 3 || word.iter().any(u8::is_ascii_digit);
        let symbols = model.rules.preload_classes.iter().map(|class| class.symbol.as_bytes());
        let mut symbols = symbols.filter(|symbol| symbol.len() == 2 && !contains(read, symbol));
        is_code && symbols.any(|symbol| contains(word, symbol))
    };
    // `heavy preload` states a class in words, which differ from maker to maker.
    let speaks_of_preload = |at| {
        let before = text.bytes(0, at);
        let is_denied = ["NO", "WITHOUT", "OHNE"].iter().any(|no| before.ends_with(no.as_bytes()));
        let mut classes = model.rules.preload_classes.iter();
        ["PRELOAD", "VORSPANNUNG"].iter().any(|word| text.has(at, word))
            && !is_denied
            && !classes.any(|class| contains(read, class.symbol.as_bytes()))
    };
    let is_suspect = |&(from, to): &(usize, usize)| {
        let word = text.bytes(from, to);
        let goes_on = from == end && text.gap(end) != Gap::Break && text.is_letter(from);
        let is_length = text.letters_end(from) == from + 1
            && text.has(from, "L")
            && text.number_end(from + 1) > from + 2;
        let is_lm_guide = word == b"LM" && is_prose(text, to);
        let is_piece =
            goes_on && word.len() <= 5 && !is_prose(text, from) && !is_length && !is_lm_guide;
        (to <= start || from >= end)
            && !in_rail(from)
            && (is_piece || has_class(word) || speaks_of_preload(from))
    };
    let (from, to) = text.words(0).find(is_suspect)?;
    Some(
        Problem::Unread { word: excerpt(&text.string(from, to)), model: model.name.clone() }.into(),
    )
}
