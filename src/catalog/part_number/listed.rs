//! Tells the guides in a parts list from its other lines.

use super::cell::CellReading;
use super::scan::{Among, Match, Mention};
use super::words::{self, PartCounts, Token, Word};
use super::{Request, surroundings, uncatalogued};
use crate::catalog::cell_text::{Gap, Text, excerpt};
use crate::catalog::rexroth::OrderNumber;
use crate::catalog::{Catalog, Model, OrderCode, makers};
use crate::model::kinds::Family;
use crate::model::remark::Remark;

/// A guide, or a part of one, that a line of a parts list names.
#[derive(Debug, Clone)]
pub(crate) struct ListedGuide<'c> {
    /// Such as `HGW20CC`, `MGW12`, `HGR20` or `NH20AN`.
    pub name: String,
    /// Empty if it is not known.
    pub maker: String,
    pub kind: ListedKind<'c>,
    /// With the rail's length and the blocks on it also from words: `250mm, two carriages`.
    pub code: OrderCode,
    /// The line buys a rail, with or without blocks.
    pub has_rail: bool,
    /// What is unclear.
    pub remarks: Vec<Remark>,
}

#[derive(Debug, Clone)]
pub(crate) enum ListedKind<'c> {
    Block(&'c Model),
    /// The blocks that it could be.
    Ambiguous(Vec<&'c Model>),
    /// The blocks that run on it.
    Rail(Vec<&'c Model>),
    /// A maker or a model whose ratings we lack.
    Unrated,
}

impl Catalog {
    /// Whether a line of a parts list names a guide block, even ambiguously or without ratings.
    pub(crate) fn is_guide(&self, line: &str) -> bool {
        let is_unrated_block =
            |guide: ListedGuide| matches!(guide.kind, ListedKind::Unrated) && !guide.has_rail;
        self.names_known_series(line) || self.listed_guide(line, None).is_some_and(is_unrated_block)
    }

    /// Whether it names a block of a series that we know, with or without its ratings.
    fn names_known_series(&self, line: &str) -> bool {
        let Some(request) = self.request(line, None) else { return false };
        let text = &request.text;
        let is_block = |mention: &Mention| match mention.kind {
            Match::Exact(_) | Match::Garbled { .. } | Match::UnknownNumber => true,
            Match::Rail => false,
            Match::Completed(_) | Match::Open(_) => {
                !mention.may_be_chance(text) || mention.is_whole_cell(text)
            }
            // A mistyped block must come out as an error, and not be passed over as another part.
            Match::Unknown => !mention.may_be_chance(text),
        };
        self.mentions(text, Among::All).iter().any(is_block)
            || uncatalogued::unrated_series(&request).is_some()
    }

    /// Whether the text names a block, a rail or a bushing of any maker by its number.
    pub(crate) fn mentions_guide(&self, text: &str) -> bool {
        text.contains(char::is_numeric)
            && (self.names_known_series(text) || self.listed_guide(text, None).is_some())
    }

    /// The guide in a cell of a parts list. `None` for any other part, even one named after a guide.
    pub(crate) fn listed_guide(&self, cell: &str, maker: Option<&str>) -> Option<ListedGuide<'_>> {
        // Blender numbers its copies `.001`, which would read as decimals.
        let copy = cell
            .rsplit_once(".0")
            .filter(|(_, copy)| copy.len() == 2 && copy.parse::<u8>().is_ok());
        let request = self.request(copy.map_or(cell, |(name, _)| name), maker)?;
        let text = &request.text;
        let mut mentions = self.mentions(text, Among::All);
        self.add_block_letter(text, &mut mentions);
        let tokens = words::tokens(text, &mentions, &[]);
        let has = |word| tokens.iter().any(|token| token.word == word);
        let noun = head_noun(text, &tokens);
        if noun == Some(Word::Accessory) || has(Word::Printed) {
            return None;
        }
        let is_telling = |mention: &&Mention| {
            matches!(mention.kind, Match::Exact(_) | Match::Rail | Match::UnknownNumber)
                || !mention.may_be_chance(text)
                || noun.is_some()
                || (mention.is_whole_cell(text) && mention.kind != Match::Unknown)
        };
        let telling = || mentions.iter().filter(is_telling);
        let block = telling().find(|mention| !mention.kind.models().is_empty());
        let mut guide = match block
            .or_else(|| telling().find(|m| m.kind != Match::Rail))
            .or_else(|| telling().next())
        {
            // `SBR20 rail` is the supported shaft, though only one block has that start.
            Some(mention @ Mention { kind: Match::Completed(_), .. })
                if noun == Some(Word::Rail) && !has(Word::Block) =>
            {
                self.listed_rail(text, mention)
            }
            Some(mention) if mention.kind == Match::Rail => self.listed_rail(text, mention),
            Some(mention) => self.listed_block(&request, mention),
            None => self.listed_by_words(&request, &tokens, noun)?,
        };
        let is_bushing =
            matches!(guide.kind, ListedKind::Block(model) if model.family != Family::Rail);
        if !is_bushing {
            guide.code.rail_mm = guide.code.rail_mm.or_else(|| words::length_mm(text, &tokens));
            guide.has_rail |= guide.code.rail_mm.is_some()
                || (has(Word::Rail) && (has(Word::Link) || !has(Word::Block)));
        }
        if guide.has_rail {
            guide.code.blocks =
                guide.code.blocks.or(PartCounts::of(text, &tokens, &mentions).blocks);
        }
        Some(guide)
    }

    fn listed_block(&self, request: &Request<'_>, mention: &Mention) -> ListedGuide<'_> {
        let text = &request.text;
        let stated = request
            .maker
            .or_else(|| self.maker_named(text))
            .or_else(|| surroundings::copy_brand(text));
        let mut guide = unrated(text.string(mention.start, mention.tail.end), stated);
        match self.read_among_all(request) {
            CellReading::Model(named) => {
                let is_it = |model: &&Model| {
                    (&model.maker, &model.name) == (&named.model.maker, &named.model.name)
                };
                guide.kind =
                    self.models().iter().find(is_it).map_or(ListedKind::Unrated, ListedKind::Block);
                (guide.name, guide.maker) = (named.model.name.clone(), named.model.maker.clone());
                (guide.code, guide.remarks) = (named.code, named.remarks);
            }
            CellReading::Refused(problem) => guide.remarks.push(problem.into()),
            CellReading::Nothing => {}
        }
        if let Match::Open(ids) = &mention.kind {
            let fits = ids.iter().map(|&id| self.model(id));
            let fits: Vec<_> =
                fits.filter(|model| stated.is_none_or(|maker| maker == model.maker)).collect();
            if let Some(first) = fits.first() {
                guide.maker.clone_from(&first.maker);
                guide.kind = ListedKind::Ambiguous(fits);
            }
        }
        guide
    }

    fn listed_rail(&self, text: &Text, mention: &Mention) -> ListedGuide<'_> {
        let (name, blocks) = self.rail_at(text, mention.start);
        let guide = unrated(name, blocks.first().map(|model| model.maker.as_str()));
        let code = OrderCode {
            rail_mm: surroundings::length_of_rail(text, mention),
            ..OrderCode::default()
        };
        ListedGuide { code, has_rail: true, kind: ListedKind::Rail(blocks), ..guide }
    }

    /// The name of the rail at `start`, without its length, and the blocks that run on it.
    pub(in crate::catalog) fn rail_at(&self, text: &Text, start: usize) -> (String, Vec<&Model>) {
        if let Some(number) = OrderNumber::at(text, start) {
            return (
                text.string(start, number.end),
                self.models().iter().filter(|model| number.fits(model)).collect(),
            );
        }
        let letters_end = text.letters_end(start);
        let (letters, end) = (text.string(start, letters_end), text.number_end(letters_end));
        let size = text.parse::<f64>(letters_end, end);
        let named = makers::MAKERS.iter().flat_map(|maker| {
            maker.rail_names.get(&letters).into_iter().flatten().map(|series| (&maker.name, series))
        });
        let index = self.index();
        let shaped = index
            .shapes
            .get(letters.as_bytes())
            .or_else(|| index.series.get(&letters))
            .into_iter()
            .flatten();
        let series: Vec<_> =
            named.chain(shaped.map(|series| (&series.maker, &series.name))).collect();
        let runs_on_it = |model: &&Model| {
            series.contains(&(&model.maker, &model.series))
                && model.size.as_ref().and_then(|size| size.parse().ok()) == size
        };
        (text.string(start, end), self.models().iter().filter(runs_on_it).collect())
    }

    /// A part number that we do not know, beside a guide maker or words that say it is a guide.
    fn listed_by_words(
        &self,
        request: &Request<'_>,
        tokens: &[Token],
        noun: Option<Word>,
    ) -> Option<ListedGuide<'_>> {
        let text = &request.text;
        let in_column = request.maker.and_then(|maker| self.guide_maker_in(maker));
        let maker = in_column.or_else(|| self.maker_named(text));
        let name = text.words(0).find(|&(start, end)| {
            let size = text.letters_end(start);
            (2..=6).contains(&(size - start)) && size < end && text.is_digit(size)
        });
        // Such as `NH20AN`. These makers also sell screws and bearings, which have longer numbers.
        let has_block_form = name.is_some_and(|(start, end)| {
            let size_end = text.number_end(text.letters_end(start));
            size_end == text.letters_end(start) + 2
                && size_end < end
                && text.letters_end(size_end) == end
        });
        let is_linear = tokens.iter().any(|token| token.word == Word::Linear) && noun.is_some();
        let is_bearing = tokens.iter().any(|token| {
            ["BEARING", "LAGER", "轴承"].iter().any(|word| text.has(token.start, word))
        });
        let is_makers = maker.is_some()
            && !is_bearing
            && (has_block_form || (noun.is_some() && name.is_some()));
        if !is_linear && !is_makers && uncatalogued::unrated_series(request).is_none() {
            return None;
        }
        let name = name.filter(|_| uncatalogued::unrated_series(request).is_none());
        let name =
            name.map_or_else(|| excerpt(request.cell), |(start, end)| text.string(start, end));
        let refusal = self.resolve(request.cell, request.maker, &Default::default()).err();
        let refusal = refusal.unwrap_or_else(|| self.unknown_model(request, &name).into());
        Some(ListedGuide { remarks: vec![refusal], ..unrated(name, maker.or(request.maker)) })
    }
}

fn unrated<'c>(name: String, maker: Option<&str>) -> ListedGuide<'c> {
    let (maker, code) = (maker.unwrap_or_default().to_owned(), OrderCode::default());
    ListedGuide {
        name,
        maker,
        kind: ListedKind::Unrated,
        code,
        has_rail: false,
        remarks: Vec::new(),
    }
}

/// The last noun of the first phrase that has one says what the part is: `MGN12 rail stop` is a
/// stop, and `Block HGH20CA, for the motor plate` is a block.
fn head_noun(text: &Text, tokens: &[Token]) -> Option<Word> {
    let (mut noun, mut has_part_number) = (None, false);
    for token in tokens {
        let is_latin = |at: usize| text.all().get(at).is_some_and(u8::is_ascii);
        let is_punctuation = text.gap(token.start) >= Gap::Plus
            && is_latin(token.start)
            && is_latin(token.start.wrapping_sub(1));
        let is_complete =
            has_part_number && (token.word == Word::Link || (is_punctuation && noun.is_some()));
        if is_complete || (token.word == Word::Link && noun.is_some() && is_latin(token.start)) {
            break;
        }
        match token.word {
            Word::Block | Word::Rail | Word::Guide | Word::Accessory => noun = Some(token.word),
            Word::PartNumber(_) => has_part_number = true,
            _ => {}
        }
    }
    noun
}
