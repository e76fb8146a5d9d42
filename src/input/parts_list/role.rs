//! What a header of a parts list says of its column.

use crate::catalog::{Naming, mm_in};
use crate::lexicon;
use crate::spreadsheet::header::Parts;
use crate::spreadsheet::text::is_typo;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Role {
    Count(Counting),
    PackSize,
    Names(Naming),
    Maker,
    Length,
    Unit,
    Level,
    Position,
    Parent,
    Money,
    /// It may mention a part that the row is not: a path, a link, search words.
    Other,
}

/// The kinds of count, the best first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Counting {
    /// It is multiplied through the assemblies already.
    Total,
    Needed,
    Plain,
    /// Such as `Amount` or `No.`, which only its cells show to be a count.
    Perhaps,
    Bought,
    Packs,
    /// No header says so, but it is the only column of whole numbers.
    OnlyNumbers,
}

impl Role {
    pub fn of(header: &str) -> Option<Self> {
        let whole = |text: &str| {
            Some(match lexicon::meaning("list", text)? {
                "count" => Self::Count(Counting::Plain),
                "total" => Self::Count(Counting::Total),
                "may count" => Self::Count(Counting::Perhaps),
                "packs" => Self::Count(Counting::Packs),
                "pack size" => Self::PackSize,
                "number" => Self::Names(Naming::Number),
                "name" => Self::Names(Naming::Name),
                "description" => Self::Names(Naming::Description),
                "comment" => Self::Names(Naming::Comment),
                "maker" => Self::Maker,
                "length" => Self::Length,
                "unit" => Self::Unit,
                "level" => Self::Level,
                "position" => Self::Position,
                "parent" => Self::Parent,
                _ => Self::Other,
            })
        };
        whole(header)
            .or_else(|| Self::by_words(header, whole))
            .or_else(|| whole(&Parts::of(header).name))
    }

    /// `Total qty required`, `Unit price`, `Amazon link`, `数量/台`.
    fn by_words(header: &str, whole: impl Fn(&str) -> Option<Self>) -> Option<Self> {
        const MOST_WORDS: usize = 6;
        const LONG_WORD: usize = 7;
        let normal = lexicon::normal(header);
        let words: Vec<&str> = normal.split(' ').collect();
        let says =
            |topic| words.iter().any(|word| lexicon::meaning("list word", word) == Some(topic));
        let has = |role| words.iter().any(|word| whole(word) == Some(role));
        let may_count = has(Self::Count(Counting::Perhaps)) && (says("needed") || says("bought"));
        let is_misspelt = |word: &&str| {
            word.len() >= LONG_WORD
                && lexicon::words("list.count").any(|meant| is_typo(word, meant))
        };
        let is_count =
            has(Self::Count(Counting::Plain)) || may_count || words.iter().any(is_misspelt);
        Some(match is_count {
            _ if words.len() > MOST_WORDS => return None,
            _ if says("money") || header.contains(['$', '€', '£']) => Self::Money,
            true if says("no count") => Self::Other,
            true if says("pack") => Self::PackSize,
            true if says("bought") => Self::Count(Counting::Bought),
            true if says("total") => Self::Count(Counting::Total),
            true if says("needed") => Self::Count(Counting::Needed),
            true => Self::Count(Counting::Plain),
            false if has(Self::Count(Counting::Packs)) => Self::Count(Counting::Packs),
            false if has(Self::Length) && words.iter().any(|it| mm_in(it.as_bytes()).is_some()) => {
                Self::Length
            }
            false if has(Self::Other) => Self::Other,
            false if has(Self::Names(Naming::Comment)) => Self::Names(Naming::Comment),
            false => return None,
        })
    }
}
