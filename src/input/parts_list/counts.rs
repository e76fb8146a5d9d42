//! The cell that counts a part, and how it goes together with a number in the part's own words.

use super::CountNote;
use crate::catalog::{Stated, mm_in};
use crate::lexicon;
use crate::spreadsheet::cells::Value;

/// Nobody buys more packs than this of one guide, so a larger count may well be of pieces.
const MOST_PACKS: f64 = 3.0;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Unit {
    Piece,
    Pack,
    Pair,
    /// With its size in mm.
    Length(f64),
}

impl Unit {
    pub fn named(word: &str) -> Option<Self> {
        match lexicon::meaning("counted in", word) {
            Some("pack") => Some(Self::Pack),
            Some("pair") => Some(Self::Pair),
            Some(_) => Some(Self::Piece),
            None => mm_in(word.as_bytes()).map(Self::Length),
        }
    }
}

#[derive(Debug, Clone, Default)]
pub(super) struct Count {
    pub number: f64,
    pub unit: Option<Unit>,
    /// From `1 pack of 12`, or from a column of its own.
    pub per_pack: Option<u32>,
    /// From `4 × 350 mm`.
    pub length_mm: Option<f64>,
    pub is_total: bool,
    pub notes: Vec<CountNote>,
}

impl Count {
    /// `4`, `x4`, `4 Stk`, `2 sets`, `1 (12 pcs)`, `3 (1 spare)`, `2.4 m`.
    pub fn of(cell: Value<&str>) -> Option<Self> {
        let text = match cell {
            Value::Number(number) => return Some(Self { number, ..Self::default() }),
            Value::Measured(number, unit) => {
                return Some(Self { number, unit: Unit::named(unit), ..Self::default() });
            }
            Value::Text(text) => crate::spreadsheet::text::plain(text).replace('×', "x"),
            _ => return None,
        };
        let text = text.trim_start_matches(['x', 'X', '*', '\'', '"', ' ']);
        let end =
            text.find(|c: char| !c.is_ascii_digit() && !".,".contains(c)).unwrap_or(text.len());
        let (figure, rest) = text.split_at(end);
        let mut count = Self { number: figure.replace(',', ".").parse().ok()?, ..Self::default() };
        let (rest, normal) = (rest.trim_start(), lexicon::normal(rest));
        let words: Vec<&str> = normal.split_whitespace().collect();
        count.unit =
            words.first().filter(|_| !rest.starts_with('(')).and_then(|it| Unit::named(it));
        let inner =
            words.iter().enumerate().find_map(|(at, it)| Some((at, it.parse::<u32>().ok()?)));
        match inner.map(|(at, number)| (number, words.get(at + 1).map(|it| Unit::named(it)))) {
            _ if rest.starts_with(['+', '-', '–', '/', '~', '?', '$', '€', '£', '%']) => {
                return None;
            }
            Some((length, Some(Some(Unit::Length(mm))))) if words[0] == "x" => {
                count.length_mm = Some(f64::from(length) * mm)
            }
            Some((pieces, Some(Some(Unit::Piece)))) => {
                (count.unit, count.per_pack) = (Some(Unit::Pack), Some(pieces))
            }
            Some((pieces, None)) if count.unit == Some(Unit::Pack) => count.per_pack = Some(pieces),
            None if words.len() <= 1 && !rest.contains('(') => {}
            _ if rest.starts_with('(') || (count.unit.is_some() && rest.contains('(')) => {
                count.notes.push(CountNote::Qualified { cell: cell.shown() });
            }
            _ => return None,
        }
        Some(count)
    }

    /// `None` for a length, a fraction or a negative number.
    pub fn pieces(&self) -> Option<f64> {
        let is_whole = (0.0..1e9).contains(&self.number) && self.number.fract() == 0.0;
        (is_whole && !matches!(self.unit, Some(Unit::Length(_)))).then_some(self.number)
    }

    /// How often the row buys what its words describe, in which they count `stated` pieces.
    /// `is_kit` tells that they count more than one kind of part. The error says why it is not sure.
    pub fn times(&mut self, stated: Option<Stated>, is_kit: bool) -> Result<f64, CountNote> {
        if let Some(Unit::Length(mm)) = self.unit {
            return Err(CountNote::ByLength { metres: self.number * mm / 1000.0 });
        }
        let count = self.pieces().ok_or(CountNote::Unreadable)?;
        let of_pack = self.per_pack.map(|pieces| Stated { pieces, is_pack: true });
        let of_pair =
            (self.unit == Some(Unit::Pair)).then_some(Stated { pieces: 2, is_pack: true });
        let Some(Stated { pieces, is_pack }) = stated.or(of_pack).or(of_pair) else {
            return Ok(count);
        };
        // What the words count is in the part's contents already, and a pack's size is not.
        let (size, in_words) = (f64::from(pieces), stated.map_or(1.0, |it| it.pieces.into()));
        let is_of_packs = match self.unit {
            Some(Unit::Pack | Unit::Pair) => true,
            _ if count <= 1.0 => true,
            Some(Unit::Piece) if !is_kit && (stated.is_none() || count >= size) => false,
            _ if count == size && (!is_pack || (size > MOST_PACKS && !is_kit)) => false,
            _ if is_kit || (count < size && count <= MOST_PACKS) => true,
            _ => return Err(CountNote::PacksOrPieces { count, pieces }),
        };
        self.notes.extend(match is_of_packs {
            true => (count > 0.0).then_some(CountNote::Packs { packs: count, pieces }),
            false => (count != size && stated.is_some()).then_some(CountNote::Restated { pieces }),
        });
        Ok(if is_of_packs { count * size } else { count } / in_words)
    }

    /// Whether it counts packs, and nothing says how many pieces one holds.
    pub fn is_of_packs(&self) -> bool {
        self.unit == Some(Unit::Pack) && self.per_pack.is_none()
    }
}
