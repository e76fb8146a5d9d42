//! Tells the guides in a parts list from its other lines.

use super::cell::CellReading;
use super::contents::{Contents, Named};
use super::phrases::{Joint, Phrase, phrases};
use super::problem::Problem;
use super::scan::{Among, Match, Mention};
use super::tidy::cleaned;
use super::words::{self, Token, Word};
use super::{Request, surroundings, uncatalogued};
use crate::catalog::cell_text::{Text, excerpt};
use crate::catalog::rexroth::OrderNumber;
use crate::catalog::word_list::{BEARING, EXTRA, NO_PROFILE_RAIL, PRELOAD};
use crate::catalog::{Catalog, Model, OrderCode, PreloadClass, codes, makers};
use crate::model::kinds::Family;
use crate::model::remark::Remark;

/// A guide, or a part of one, that a line of a parts list names.
#[derive(Debug, Clone)]
pub(crate) struct ListedGuide<'c> {
    /// Such as `HGW20CC`, `MGW12`, `HGR20`, `SCS12UU` or `NH20AN`.
    pub name: String,
    /// Empty if it is not known.
    pub maker: String,
    pub kind: ListedKind<'c>,
    /// The blocks that it could be or that run on it, whoever made it.
    pub fits: Vec<&'c Model>,
    /// With the rail's length and the blocks on it also from words: `250mm, two carriages`.
    pub code: OrderCode,
    /// Its part number with all its fields.
    pub number: String,
    /// Else it is known by words alone: `linear rail 400 mm`.
    pub has_number: bool,
    /// Its cell speaks of nothing but the guide.
    pub is_plain: bool,
    pub contents: Contents,
    /// It is bought on top of what rails come with.
    pub is_extra: bool,
    /// A brand of copies stands beside it.
    pub is_copy: bool,
    /// What is unclear.
    pub remarks: Vec<Remark>,
}

#[derive(Debug, Clone, Copy)]
pub(crate) enum ListedKind<'c> {
    Block(&'c Model),
    /// One of the blocks that it fits.
    Ambiguous,
    Rail,
    /// A maker or a model whose ratings we lack.
    Unrated,
}

/// A cell of a parts list, taken apart.
pub(super) struct ListedCell<'a> {
    request: Request<'a>,
    pub mentions: Vec<Mention>,
    pub tokens: Vec<Token>,
    pub phrases: Vec<Phrase>,
}

impl ListedCell<'_> {
    /// What the first phrase with a noun is about.
    pub fn noun(&self) -> Option<Word> {
        self.phrases.iter().take_while(|it| it.joint != Joint::For).find_map(|it| it.noun)
    }

    pub fn has(&self, word: Word) -> bool {
        self.tokens.iter().any(|token| token.word == word)
    }

    pub fn has_number(&self) -> bool {
        let is_sure = |it: &Mention| {
            matches!(it.kind, Match::Exact(_)) || !it.may_be_chance(&self.request.text)
        };
        self.mentions.iter().any(is_sure)
    }

    /// Whether the part number in this phrase names a guide that is bought.
    fn is_bought(&self, at: usize) -> bool {
        let (text, phrase, before) = (&self.request.text, &self.phrases[at], &self.phrases[..at]);
        let Some(mention) = phrase.mention.map(|index| &self.mentions[index]) else { return false };
        let noun_before = before.iter().rev().find_map(|it| it.noun);
        let is_telling =
            matches!(mention.kind, Match::Exact(_) | Match::Rail | Match::UnknownNumber)
                || !mention.may_be_chance(text)
                || phrase.noun.or(self.noun()).is_some()
                || (mention.is_whole_cell(text) && mention.kind != Match::Unknown);
        // `MGN12, end stop`, but not `MGN12H (motor side)`.
        let is_accessory_after = self.phrases.get(at + 1).is_some_and(|it| {
            it.joint == Joint::Apart
                && it.noun == Some(Word::Accessory)
                && it.count.is_none()
                && self.tokens.last().is_some_and(|last| last.word == Word::Accessory)
        });
        let is_guide = match (phrase.joint, phrase.noun) {
            // A carriage for an MGN12H is what is bolted to one.
            (Joint::For, noun) if phrase.mention_leads || noun != Some(Word::Accessory) => {
                match noun_before {
                    Some(Word::Block) => {
                        !matches!(mention.kind, Match::Exact(_)) || !phrase.mention_leads
                    }
                    other => matches!(other, Some(Word::Rail | Word::Guide)),
                }
            }
            (Joint::For, _) => noun_before == Some(Word::Block) && phrase.is_shaft,
            (_, Some(Word::Accessory)) => false,
            _ if phrase.count.is_some() => true,
            (Joint::With, _) => {
                noun_before != Some(Word::Accessory)
                    || !phrase.lengths_mm.is_empty()
                    || before.iter().any(|it| it.is_shaft)
            }
            (_, Some(_)) => true,
            (_, None) => before
                .iter()
                .find_map(|it| it.noun)
                .map_or(!is_accessory_after, |noun| noun != Word::Accessory),
        };
        is_telling && is_guide
    }
}

impl Catalog {
    /// Whether a line of a parts list names a guide block, even ambiguously or without ratings.
    pub(crate) fn is_guide(&self, line: &str) -> bool {
        let is_unrated_block = |guide: ListedGuide| {
            matches!(guide.kind, ListedKind::Unrated) && guide.contents.rails == 0
        };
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

    /// The first guide in a cell of a parts list. `None` for any other part, even one named after
    /// a guide.
    pub(crate) fn listed_guide(&self, cell: &str, maker: Option<&str>) -> Option<ListedGuide<'_>> {
        let cell = cleaned(cell);
        self.guides_in(&self.listed_cell(&cell, maker)?).into_iter().next()
    }

    pub(super) fn listed_cell<'a>(
        &'a self,
        cell: &'a str,
        maker: Option<&'a str>,
    ) -> Option<ListedCell<'a>> {
        let mut request = self.request(cell, maker)?;
        // A length that is run together with the name: `MGN12H400`.
        let mut mentions = self.mentions(&request.text, Among::All);
        let glued = mentions.iter().find_map(|mention| match mention.kind {
            Match::Garbled { model, .. } => {
                Some(mention.start + Text::new(&self.model(model).name).len())
            }
            _ => None,
        });
        if let Some(at) =
            glued.filter(|&at| request.text.is_digit(at + 1) && request.text.is_digit(at + 2))
        {
            request.text.part_at(at);
            mentions = self.mentions(&request.text, Among::All);
        }
        let text = &request.text;
        // Shops name a rail so: `MGN15R`.
        for mention in mentions.iter_mut().filter(|it| it.kind == Match::Unknown) {
            let size_end = text.number_end(text.letters_end(mention.start));
            if text.bytes(size_end, mention.tail.end) == b"R"
                && !self.rail_at(text, mention.start).1.is_empty()
            {
                mention.kind = Match::Rail;
            }
        }
        self.add_block_letter(text, &mut mentions);
        let tokens = words::tokens(text, &mentions, &[]);
        let mut phrases = phrases(text, &tokens, &mentions);
        let block_mm =
            mentions.iter().find_map(|it| self.model(*it.kind.models().first()?).length_mm);
        let is_rails = |mm: &f64| block_mm.is_none_or(|block_mm| *mm > 1.1 * block_mm);
        phrases.iter_mut().for_each(|phrase| phrase.lengths_mm.retain(is_rails));
        // The shaft of an SBR is its rail.
        for phrase in phrases.iter_mut().filter(|it| it.is_shaft) {
            let mention = phrase.mention.map(|index| &mentions[index]);
            if mention.is_some_and(|it| {
                !it.may_be_chance(text) && Named::of(text, it, true) == Named::Either
            }) {
                phrase.noun = Some(Word::Rail);
            }
        }
        Some(ListedCell { mentions: mentions.into_vec(), request, tokens, phrases })
    }

    /// A kit may hold several.
    pub(super) fn guides_in(&self, cell: &ListedCell) -> Vec<ListedGuide<'_>> {
        let (text, phrases) = (&cell.request.text, &cell.phrases);
        if cell.has(Word::Printed) {
            return Vec::new();
        }
        let bought: Vec<usize> = (0..phrases.len()).filter(|&at| cell.is_bought(at)).collect();
        let mention = |at: usize| phrases[at].mention.map(|index| &cell.mentions[index]);
        // Another block with a count of its own begins another guide.
        let (mut starts, mut last): (_, &[usize]) = (vec![0], &[]);
        for &at in &bought {
            let models = mention(at).map_or(&[][..], |it| it.kind.models());
            let has_figures = |it: &Phrase| it.count.is_some() || !it.lengths_mm.is_empty();
            let is_listed = phrases[at].joint == Joint::Apart
                && phrases[..at].iter().any(has_figures)
                && phrases[at..].iter().any(has_figures);
            let is_added =
                phrases[at].joint == Joint::With || phrases[at].count.is_some() || is_listed;
            starts.extend(
                (is_added && !models.is_empty() && !last.is_empty() && models != last)
                    .then_some(at),
            );
            last = if models.is_empty() { last } else { models };
        }
        starts.push(phrases.len());
        let guides = starts.windows(2).filter_map(|span| {
            let own = || {
                bought
                    .iter()
                    .filter(|at| (span[0]..span[1]).contains(at))
                    .filter_map(|&at| mention(at))
            };
            let main = own().min_by_key(|it| match it.kind {
                Match::Exact(_) => 0,
                Match::Completed(_) => 1,
                Match::Rail => 3,
                _ => 2,
            });
            let guide = match main {
                Some(main) if main.kind == Match::Rail => self.listed_rail(text, main),
                Some(main) => {
                    let (from, to) = (
                        phrases[span[0]].start,
                        phrases.get(span[1]).map_or(text.len(), |it| it.start),
                    );
                    self.listed_block(
                        &cell.request,
                        &Request { text: text.piece(from, to), ..cell.request },
                        main,
                    )
                }
                None if cell.noun() == Some(Word::Accessory) || cell.has_number() => return None,
                None => self.listed_by_words(&cell.request, &cell.tokens, cell.noun())?,
            };
            Some(self.with_contents(guide, cell, &phrases[span[0]..span[1]], main))
        });
        guides.collect()
    }

    fn with_contents<'c>(
        &'c self,
        mut guide: ListedGuide<'c>,
        cell: &ListedCell,
        phrases: &[Phrase],
        main: Option<&Mention>,
    ) -> ListedGuide<'c> {
        let text = &cell.request.text;
        let is_bushing = guide.fits.first().is_some_and(|model| model.family != Family::Rail)
            || (guide.fits.is_empty() && main.is_some_and(|it| self.is_bushing_series(text, it)));
        let named =
            |phrase: &Phrase| Some(Named::of(text, &cell.mentions[phrase.mention?], is_bushing));
        let mut contents = Contents::of(phrases, named);
        let in_rails = cell.mentions.iter().filter(|it| it.kind == Match::Rail);
        let in_numbers = in_rails.filter_map(|rail| surroundings::length_of_rail(text, rail));
        contents.lengths_mm.extend(in_numbers.chain(
            guide.code.rail_mm.filter(|_| main.is_some_and(|it| it.tail.rail_mm.is_some())),
        ));
        contents.lengths_mm.dedup();
        if let Some(Mention { tail, .. }) =
            main.filter(|it| it.kind != Match::Rail && it.tail.rail_mm.is_some())
        {
            // A whole order code, counted as its maker counts.
            let counts_rails = guide
                .fits
                .first()
                .and_then(|it| it.rules.grammar)
                .is_some_and(|it| it.counts_rails());
            let rails = tail.code().rails.filter(|_| !counts_rails).unwrap_or(1);
            contents.rails = rails * contents.stated.map_or(1, |it| it.pieces);
            contents.blocks =
                Some(contents.rails.saturating_mul(guide.code.blocks.or(tail.blocks).unwrap_or(1)));
            contents.blocks_are_implied = false;
        } else {
            let each = contents.blocks.and_then(|blocks| blocks.checked_div(contents.rails));
            guide.code.blocks = each.filter(|&each| each > 1);
        }
        // Supported shafts are sold without blocks.
        if is_bushing && contents.blocks_are_implied {
            (contents.blocks, contents.blocks_are_implied) = (Some(0), false);
        }
        match (main, contents.blocks, guide.kind) {
            (Some(main), Some(0), _) if main.kind != Match::Rail => {
                guide = self.listed_rail(text, main)
            }
            (_, Some(1..) | None, ListedKind::Rail) => {
                let fits = guide.fits.iter().map(|model| model.name.clone()).collect();
                guide.kind = ListedKind::Ambiguous;
                guide.remarks.push(Problem::Open { cell: excerpt(cell.request.cell), fits }.into());
            }
            _ => {}
        }
        guide.code.rail_mm =
            contents.lengths_mm.first().copied().filter(|_| contents.lengths_mm.len() == 1);
        let is_extra = cell.tokens.iter().any(|it| EXTRA.has_noun(text.bytes(it.start, it.end)));
        let is_other = |it: &&Token| {
            matches!(it.word, Word::Ordinary | Word::Unknown)
                && it.end - it.start > 2
                && text.letters_end(it.start) == it.end
        };
        let is_plain = cell
            .tokens
            .iter()
            .filter(is_other)
            .all(|it| self.any_maker_at(text, it.start).is_some());
        ListedGuide { contents, is_extra, is_plain, ..guide }
    }

    fn is_bushing_series(&self, text: &Text, mention: &Mention) -> bool {
        let letters = text.string(mention.start, text.letters_end(mention.start));
        self.models().iter().any(|model| model.family == Family::Bushing && model.series == letters)
    }

    /// `piece` is the part of the cell that is about it.
    fn listed_block(
        &self,
        cell: &Request<'_>,
        piece: &Request<'_>,
        mention: &Mention,
    ) -> ListedGuide<'_> {
        let text = &cell.text;
        let copy_brand = surroundings::copy_brand(text);
        let stated = cell.maker.or_else(|| self.maker_named(text)).or(copy_brand);
        let mut guide = unrated(text.string(mention.start, mention.tail.end), stated);
        let ids = if let Match::Open(ids) = &mention.kind { ids } else { mention.kind.models() };
        guide.fits = ids.iter().map(|&id| self.model(id)).collect();
        guide.number = text.spelled(mention.start, mention.tail.end);
        match self.read_among_all(piece) {
            CellReading::Model(named) => {
                let is_it = |model: &&Model| {
                    (&model.maker, &model.name) == (&named.model.maker, &named.model.name)
                };
                guide.kind =
                    self.models().iter().find(is_it).map_or(ListedKind::Unrated, ListedKind::Block);
                let housing = mention.housing(text, &named.model);
                (guide.code, guide.remarks) = (named.code, named.remarks);
                // A list has words of all kinds beside its parts, and only known brands are taken for one.
                let is_noise = |remark: &Remark| match remark.code {
                    codes::OTHER_BRAND => copy_brand.is_none() && housing.is_none(),
                    codes::ORDER_CODE_PART_UNREAD => !states_class(text, mention, &named.model),
                    _ => false,
                };
                guide.remarks.retain(|remark| !is_noise(remark));
                guide.is_copy = copy_brand.is_some();
                guide.maker =
                    if housing.is_some() { String::new() } else { named.model.maker.clone() };
                guide.name = housing.unwrap_or_else(|| named.model.name.clone());
            }
            CellReading::Refused(problem) => guide.remarks.push(problem.into()),
            CellReading::Nothing => {}
        }
        let is_stated = |model: &&&Model| stated.is_none_or(|maker| maker == model.maker);
        if let (Match::Open(_), Some(first)) = (&mention.kind, guide.fits.iter().find(is_stated)) {
            guide.maker.clone_from(&first.maker);
            guide.kind = ListedKind::Ambiguous;
        }
        guide
    }

    fn listed_rail(&self, text: &Text, mention: &Mention) -> ListedGuide<'_> {
        let (name, fits) = self.rail_at(text, mention.start);
        let mut guide = unrated(name, fits.first().map(|model| model.maker.as_str()));
        guide.code.options.extend(surroundings::rail_type(text, std::slice::from_ref(mention)));
        ListedGuide { kind: ListedKind::Rail, fits, ..guide }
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
        let is_profile =
            tokens.iter().any(|it| NO_PROFILE_RAIL.has_noun(text.bytes(it.start, it.end)));
        let is_linear =
            tokens.iter().any(|token| token.word == Word::Linear) && noun.is_some() && !is_profile;
        let is_bearing = tokens.iter().any(|token| BEARING.begins(text, token.start));
        let is_makers = maker.is_some()
            && !is_bearing
            && (has_block_form || (noun.is_some() && name.is_some()));
        if !is_linear && !is_makers && uncatalogued::unrated_series(request).is_none() {
            return None;
        }
        let name = name.filter(|_| uncatalogued::unrated_series(request).is_none());
        let has_number = name.is_some() || !is_linear;
        let name =
            name.map_or_else(|| excerpt(request.cell), |(start, end)| text.string(start, end));
        let refusal = self.resolve(request.cell, request.maker, &Default::default()).err();
        let refusal = refusal.unwrap_or_else(|| self.unknown_model(request, &name).into());
        Some(ListedGuide {
            remarks: vec![refusal],
            has_number,
            ..unrated(name, maker.or(request.maker))
        })
    }
}

/// Whether a preload class stands outside the part number, where it is not read.
fn states_class(text: &Text, mention: &Mention, model: &Model) -> bool {
    let mut outside =
        text.words(0).filter(|&(start, _)| !(mention.start..mention.tail.end).contains(&start));
    outside.any(|(start, end)| {
        let is_it = |class: &PreloadClass| {
            class.symbol.as_bytes().eq_ignore_ascii_case(text.bytes(start, end))
        };
        model.rules.preload_classes.iter().any(is_it) || PRELOAD.begins(text, start)
    })
}

fn unrated<'c>(name: String, maker: Option<&str>) -> ListedGuide<'c> {
    ListedGuide {
        number: name.clone(),
        name,
        maker: maker.unwrap_or_default().to_owned(),
        kind: ListedKind::Unrated,
        fits: Vec::new(),
        code: OrderCode::default(),
        has_number: true,
        is_plain: true,
        contents: Contents::default(),
        is_extra: false,
        is_copy: false,
        remarks: Vec::new(),
    }
}
