//! How many blocks and rails one piece of a listed part has, by its phrases.

use super::phrases::{Joint, Phrase, Stated};
use super::scan::{Match, Mention};
use super::words::Word;
use crate::catalog::cell_text::Text;

/// What a count of 1 buys.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Contents {
    /// `None` if the words leave it open.
    pub blocks: Option<u32>,
    pub rails: u32,
    pub lengths_mm: Vec<f64>,
    /// The number in the words, which the counts above include.
    pub stated: Option<Stated>,
    /// The words count more than one kind of part.
    pub is_kit: bool,
    /// The words name a rail, which is mostly sold with a block: `MGN12H rail`.
    pub blocks_are_implied: bool,
}

/// What a part number alone stands for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Named {
    Block,
    Rail,
    /// A series and a size: `MGN12`.
    Either,
    Bushing,
}

impl Named {
    /// `is_bushing` tells whether the guide that the cell is about is one.
    pub fn of(text: &Text, mention: &Mention, is_bushing: bool) -> Self {
        let size_end = text.number_end(text.letters_end(mention.start));
        let is_bare = text.letters_end(size_end) == size_end || size_end == mention.tail.end;
        match mention.kind {
            Match::Rail => Self::Rail,
            Match::Exact(_) if is_bushing => Self::Bushing,
            Match::Exact(_) | Match::UnknownNumber => Self::Block,
            _ if is_bare && (is_bushing || !matches!(mention.kind, Match::Completed(_))) => {
                Self::Either
            }
            _ if is_bushing => Self::Bushing,
            _ => Self::Block,
        }
    }
}

impl Contents {
    /// `named` tells what a phrase's part number stands for.
    pub(super) fn of(phrases: &[Phrase], named: impl Fn(&Phrase) -> Option<Named>) -> Self {
        let all = |wanted| phrases.iter().any(|it| named(it) == Some(wanted));
        let is_bought = |it: &&Phrase| {
            !matches!(it.joint, Joint::For | Joint::Without | Joint::Or)
                && it.noun != Some(Word::Accessory)
        };
        let bought = || phrases.iter().filter(is_bought);
        let may_have_rail = !all(Named::Bushing) || all(Named::Either) || all(Named::Rail);
        let is_rail = |it: &&Phrase| {
            may_have_rail
                && match (it.noun, named(it)) {
                    (Some(Word::Rail), _) => true,
                    (Some(Word::Block), _) | (_, Some(Named::Bushing)) => false,
                    (_, name) => name == Some(Named::Rail) || !it.lengths_mm.is_empty(),
                }
        };
        let is_block = |it: &&Phrase| {
            !is_rail(it)
                && (it.noun == Some(Word::Block)
                    || matches!(named(it), Some(Named::Block | Named::Bushing)))
        };
        let lengths =
            bought().filter(|_| may_have_rail).flat_map(|it| it.lengths_mm.iter().copied());
        let lengths_mm: Vec<f64> = lengths.collect();
        let has_rail = bought().any(|it| is_rail(&it)) || !lengths_mm.is_empty();
        // A part number beside a rail's noun may be the rail's own: `Y rail, MGN12H`.
        let says_block = bought().filter(is_block).any(|it| {
            it.noun == Some(Word::Block) || it.count.is_some() || it.joint == Joint::With
        }) || (all(Named::Rail) && bought().any(|it| is_block(&it)));
        let says_rail = bought().any(|it| it.noun == Some(Word::Rail)) || !all(Named::Block);
        let is_rail_only = has_rail
            && !says_block
            && (all(Named::Rail)
                || phrases.iter().any(|it| {
                    it.joint == Joint::Without || (it.is_only && it.noun == Some(Word::Rail))
                })
                || phrases.iter().any(|it| it.joint == Joint::For && it.mention.is_some()));

        let sum = |counts: &mut dyn Iterator<Item = Stated>| {
            counts.reduce(|a, b| Stated { pieces: a.pieces.saturating_add(b.pieces), ..a })
        };
        // A count before a whole guide is repeated by those before its lengths.
        let of_lengths = sum(&mut bought()
            .filter(|it| is_rail(it) && !it.lengths_mm.is_empty())
            .filter_map(|it| it.count));
        let rail_count = of_lengths.or_else(|| bought().filter(is_rail).find_map(|it| it.count));
        let counted_block = bought().filter(is_block).find(|it| it.count.is_some());
        let of_whole = bought().filter(|it| !is_rail(it) && !is_block(it)).find_map(|it| it.count);
        let pack =
            phrases.iter().find_map(|it| it.pack).map(|pieces| Stated { pieces, is_pack: true });
        // `Rails, set of 2, with 4 blocks` counts the rails, and `rail with 2 blocks, set of 2` the whole.
        let mut before = phrases
            .iter()
            .take_while(|it| counted_block.is_some_and(|block| it.start < block.start));
        let rail_count = rail_count.or(pack.filter(|_| before.any(|it| it.pack.is_some())));
        let first = if has_rail { rail_count } else { counted_block.and_then(|it| it.count) };
        let stated = first.or(pack).or(of_whole);
        let pieces = stated.map_or(1, |it| it.pieces);

        let is_open = || {
            let is_one_rail = bought().any(|it| it.noun == Some(Word::Rail) && !it.is_plural);
            stated.is_none()
                && is_one_rail
                && bought().any(|it| is_block(&it) && it.is_plural && it.joint == Joint::With)
        };
        let blocks = match counted_block.and_then(|it| Some((it.count?.pieces, it.is_each))) {
            _ if is_rail_only => Some(0),
            Some(_) if !has_rail => Some(pieces),
            Some((blocks, is_each)) if is_each || first.is_none() || blocks < pieces => {
                Some(blocks.saturating_mul(pieces))
            }
            Some((blocks, _)) => Some(blocks),
            None => Some(pieces).filter(|_| !is_open()),
        };
        Self {
            blocks,
            rails: if has_rail { pieces } else { 0 },
            lengths_mm,
            is_kit: phrases.iter().filter(|it| it.count.is_some()).nth(1).is_some()
                && (counted_block.is_some() || !has_rail),
            stated: stated
                .filter(|it| it.pieces > 1)
                .map(|it| Stated { is_pack: it.is_pack || pack.is_some(), ..it }),
            blocks_are_implied: has_rail && says_rail && !says_block && !is_rail_only,
        }
    }
}
