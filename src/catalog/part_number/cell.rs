//! Decides which one model a cell's mentions add up to, and what was left unread.

use super::problem::Problem;
use super::scan::{Among, Match, Mention, is_prose};
use super::surroundings::{self, Length};
use super::words::{self, PartCounts, Token, Word};
use super::{NamedModel, Request, brand};
use crate::catalog::cell_text::{Gap, Text, excerpt};
use crate::catalog::classes::STANDARD;
use crate::catalog::order_code::Tail;
use crate::catalog::rexroth::OrderNumber;
use crate::catalog::word_list::{OR, PRELOAD, TYPE, WITHOUT};
use crate::catalog::{Catalog, Model, OrderCode, codes, makers};
use crate::model::kinds::Family;
use crate::model::remark::Remark;

#[expect(clippy::large_enum_variant, reason = "nearly every row is the large one")]
pub(super) enum CellReading<'a> {
    Model(NamedModel<'a>),
    Refused(Problem),
    /// Nothing in the cell looks like a part number.
    Nothing,
}

impl Catalog {
    pub(super) fn read(&self, request: &Request<'_>, among: Among) -> CellReading<'_> {
        let mut mentions = self.mentions(&request.text, among);
        self.add_block_letter(&request.text, &mut mentions);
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

    /// `MGN12 rail with H block` is an MGN12H.
    pub(super) fn add_block_letter(&self, text: &Text, mentions: &mut [Mention]) {
        let [Mention { kind: Match::Open(ids), start, tail }] = &*mentions else { return };
        let tokens = words::tokens(text, mentions, &[]);
        let is_block = |token: &Token| token.word == Word::Block || TYPE.begins(text, token.start);
        let beside_block =
            tokens.windows(2).flat_map(|pair| [(pair[0], pair[1]), (pair[1], pair[0])]);
        let letters = beside_block.filter(|(_, other)| is_block(other)).map(|(token, _)| token);
        let mut named = letters.filter_map(|token| {
            let name = [text.bytes(*start, tail.end), text.bytes(token.start, token.end)].concat();
            ids.iter().copied().find(|&id| *self.index().spellings[id] == *name)
        });
        // `C or H block` leaves it open.
        let has_choice = tokens.iter().any(|token| {
            text.gap(token.start) == Gap::Slash || OR.has(text.bytes(token.start, token.end))
        });
        if let Some(id) = named.next().filter(|&id| !has_choice && named.all(|other| other == id)) {
            mentions[0].kind = Match::Completed([id].into_iter().collect());
        }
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
        let (sized_as, maker_remark) = self.of_maker(request, main)?;
        let model = &*sized_as;
        if let Some(other) = self.alternative(text, main, model) {
            return Err(Problem::TwoModels([model.name.clone(), other.name.clone()]));
        }
        let mut remarks = Vec::from_iter(maker_remark.map(Remark::from));
        let mut counts = PartCounts::default();
        if matches!(&main.kind, Match::Completed(ids) if ids.len() == 1) {
            remarks.push(Problem::Completed { model: model.name.clone() }.into());
        }
        if OrderNumber::at(text, main.start).is_some_and(|number| number.accuracy.is_none()) {
            remarks.push(Problem::UnnamedAccuracy.into());
        }
        let mut code = code_of(model, &main.tail);
        if let Some(housing) = main.housing(text, model) {
            code.options.push(format!("in the housing {housing}"));
            remarks.retain(|remark| {
                remark.code != codes::GENERIC_NAME && remark.code != codes::MAKER_NEEDED
            });
            let (model, maker) = (model.name.clone(), model.maker.clone());
            remarks.push(Problem::Housed { housing, model, maker }.into());
        }
        if model.rules.block_count_first && code.rail_mm.is_some() && code.blocks.is_none() {
            code.blocks = count_before(text, main.start);
        }
        if !main.is_whole_cell(text) {
            let in_rail = |at| {
                mentions
                    .iter()
                    .any(|m| m.kind == Match::Rail && (m.start..m.tail.end).contains(&at))
            };
            let tokens = words::tokens(text, mentions, &brand::names_of(model));
            let unread = unread(model, text, main.start, main.tail.end, in_rail);
            remarks.extend(unread.or_else(|| brand::doubt(request, model, &tokens)));
            counts = PartCounts::of(text, &tokens, mentions);
            let bare = || words::bare_length_mm(text, &tokens).map(Length::Mm);
            match (
                surroundings::rail_length(model, text, main, mentions).or_else(bare),
                code.rail_mm,
            ) {
                _ if model.family != Family::Rail => {}
                (None, _) => {}
                (Some(Length::Mm(mm)), coded) if coded.is_none_or(|coded| coded == mm) => {
                    code.rail_mm = Some(mm);
                    code.options.extend(surroundings::rail_type(text, mentions));
                }
                _ => remarks.push(Problem::UnreadLength { model: model.name.clone() }.into()),
            }
        }
        Ok(NamedModel { model: sized_as, counts, code, in_catalog: true, typed: false, remarks })
    }

    /// A second model given only by the end of its name: `MGN12H/C`, `HGH25CA or 30CA`.
    fn alternative(&self, text: &Text, mention: &Mention, model: &Model) -> Option<&Model> {
        let rest = text.bytes(mention.start, text.len());
        let name_len = model.name.bytes().filter(u8::is_ascii_alphanumeric).count();
        let end = mention.start + name_len;
        let from = match text.gap(end) {
            Gap::Slash => end,
            Gap::Space if OR.has(text.bytes(end, text.word_end(end))) => text.word_end(end),
            _ => return None,
        };
        let ending = text.bytes(from, text.word_end(from));
        (1..name_len).find_map(|kept| {
            let name = [rest.get(..kept)?, ending].concat();
            let other = self.model(*self.index().names.get(name.as_slice())?.exact.first()?);
            (other.name != model.name && other.series == model.series).then_some(other)
        })
    }

    pub(super) fn refusal(&self, request: &Request<'_>, mention: &Mention) -> Problem {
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
            Match::UnknownNumber => Problem::UnknownNumber { cell },
            _ => self.unknown_model(request, &text.string(mention.start, text.len())),
        }
    }
}

fn contradicts(text: &Text, main: &Mention, other: &Mention) -> bool {
    let is_main = |id: &usize| main.kind.models().contains(id);
    match &other.kind {
        Match::Exact(_) | Match::Completed(_) => {
            !other.kind.models().iter().any(is_main)
                || (other.tail.has_fields() && other.tail.code() != main.tail.code())
        }
        // `MGN12H on an MGN12 rail` names one block.
        Match::Open(ids) => !ids.iter().any(is_main) && !other.may_be_chance(text),
        Match::Garbled { .. } => true,
        Match::UnknownNumber | Match::Unknown => !other.may_be_chance(text),
        Match::Rail => false,
    }
}

/// The code of a tail. Where the standard preload has no symbol, a code without one orders it.
pub(super) fn code_of(model: &Model, tail: &Tail) -> OrderCode {
    let mut code = tail.code();
    let unmarked = model.rules.grammar.is_some_and(|grammar| grammar.has_unmarked_classes());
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
        let is_denied = WITHOUT.words().any(|no| before.ends_with(no.as_bytes()));
        let mut classes = model.rules.preload_classes.iter();
        PRELOAD.begins(text, at)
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
