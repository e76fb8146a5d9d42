//! The guides of a parts list's row, in which several cells may speak of the part.

use super::listed::{ListedCell, ListedGuide, ListedKind};
use super::phrases::Joint;
use super::tidy::cleaned;
use super::words::Word;
use crate::catalog::Catalog;
use crate::model::kinds::Family;

/// What a column says of its parts. Of two that name a guide equally well, the earlier counts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Naming {
    Number,
    Name,
    /// It may say what the part is for.
    Description,
    /// It counts only for a part that is called a guide, and has no number.
    Comment,
}

struct RowCell<'a, 'c> {
    naming: Naming,
    text: &'a str,
    cell: ListedCell<'a>,
    guides: Vec<ListedGuide<'c>>,
}

impl RowCell<'_, '_> {
    /// How much it says of a guide. The lowest says most.
    fn rank(&self) -> Option<(u8, bool, Naming)> {
        let guide = self.guides.first()?;
        let rank = match guide.kind {
            _ if !guide.has_number => 6,
            _ if self.naming == Naming::Comment => 5,
            ListedKind::Block(_) if !guide.contents.blocks_are_implied => 0,
            ListedKind::Rail => 1,
            ListedKind::Block(_) => 2,
            ListedKind::Ambiguous => 3,
            ListedKind::Unrated => 4,
        };
        Some((rank, guide.contents.stated.is_none(), self.naming))
    }

    /// Whether the cell `name` leaves it possible that the row is this cell's guide.
    fn agrees_with(&self, name: &Self) -> bool {
        let guide = &self.guides[0];
        let is_bushing = guide.fits.first().is_some_and(|model| model.family != Family::Rail);
        let is_plain = !self.cell.has(Word::Unknown) && self.cell.phrases[0].joint != Joint::For;
        match (name.cell.noun(), self.naming) {
            _ if name.cell.has(Word::Printed) => false,
            _ if !name.guides.is_empty() => true,
            // A housing with its bushing inside, or a kit.
            (Some(Word::Accessory), Naming::Number | Naming::Description) => {
                guide.contents.stated.is_some()
                    || (is_bushing && is_plain && self.cell.tokens.len() == 1)
            }
            (Some(Word::Accessory), _) | (None, Naming::Comment) => false,
            (None, Naming::Description) => {
                guide.has_number && (is_plain || self.cell.noun().is_some())
            }
            _ => true,
        }
    }

    /// Whether it adds what `main` lacks, such as a length, and nothing of other parts.
    fn completes(&self, main: &Self) -> bool {
        let (phrases, has_noun) = (&self.cell.phrases, self.cell.noun().is_some());
        let is_about_others = phrases
            .iter()
            .any(|it| it.joint == Joint::For || it.is_each || it.noun == Some(Word::Accessory));
        let has_count = phrases.iter().any(|it| it.count.is_some());
        let has_length = phrases.iter().any(|it| !it.lengths_mm.is_empty());
        let contents = &main.guides[0].contents;
        let lacks_noun = !matches!(main.cell.noun(), Some(Word::Block | Word::Rail))
            || (main.cell.noun() == Some(Word::Rail)
                && phrases.iter().any(|it| it.joint == Joint::With));
        let is_same = |it: &ListedGuide| !it.has_number || it.name == main.guides[0].name;
        !is_about_others
            && (self.cell.mentions.is_empty()
                || (!self.guides.is_empty() && self.guides.iter().all(is_same)))
            && (has_noun || has_length || has_count || phrases.iter().any(|it| it.pack.is_some()))
            && (!has_noun || lacks_noun || (has_length && self.cell.noun() == main.cell.noun()))
            && !(has_count && (contents.stated.is_some() || self.cell.has(Word::Unknown)))
            && (!has_length || contents.lengths_mm.is_empty())
            && (self.naming != Naming::Comment || !(has_count || self.cell.has(Word::Unknown)))
    }
}

impl Catalog {
    /// With the text that names them.
    pub(crate) fn listed_guides(
        &self,
        cells: &[(Naming, &str)],
        maker: Option<&str>,
    ) -> Option<(String, Vec<ListedGuide<'_>>)> {
        let texts: Vec<String> = cells.iter().map(|(_, text)| cleaned(text)).collect();
        let read = cells.iter().zip(&texts).filter_map(|(&(naming, _), text)| {
            let cell = self.listed_cell(text, maker)?;
            Some(RowCell { naming, text, guides: self.guides_in(&cell), cell })
        });
        let cells: Vec<RowCell> = read.collect();
        let (at, main) = cells
            .iter()
            .enumerate()
            .filter(|it| it.1.rank().is_some())
            .min_by_key(|it| it.1.rank())?;
        let others = || cells.iter().enumerate().filter(move |it| it.0 != at).map(|it| it.1);
        let mut names = others()
            .filter(|it| it.naming == Naming::Name && main.naming != Naming::Name)
            .peekable();
        let is_unnamed = names.peek().is_none();
        let is_ruled_out = others()
            .any(|it| it.naming != Naming::Comment && it.cell.has(Word::Printed))
            || (is_unnamed && main.naming == Naming::Comment)
            || !names.all(|name| main.agrees_with(name));
        if is_ruled_out {
            return None;
        }
        let more = others().filter(|it| main.guides[0].has_number && it.completes(main));
        let joined = Vec::from_iter([main].into_iter().chain(more).map(|it| it.text)).join(" ; ");
        let guides = self.listed_cell(&joined, maker).map(|cell| self.guides_in(&cell));
        let guides =
            guides.filter(|guides| !guides.is_empty()).unwrap_or_else(|| main.guides.clone());
        Some((main.text.to_owned(), guides))
    }

    /// Whether the text has the part number of a guide, whatever it says of it.
    pub(crate) fn has_guide_number(&self, text: &str) -> bool {
        text.contains(char::is_numeric)
            && self.listed_cell(&cleaned(text), None).is_some_and(|it| it.has_number())
    }
}
