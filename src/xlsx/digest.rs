//! Digests of values and of sheets, which stay the same when a program only saves the file.
//! Reports keep them, so a way of working them out never changes.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::xxh3_64;

use super::marking::{self, MARKS, Marking};
use crate::text::digits::significant;

/// The digits of a number that Excel and LibreOffice keep.
pub(super) const CELL_DIGITS: usize = 15;

/// The number as a program saves it. Arithmetic could round the last digit the other way.
#[inline]
pub(super) fn as_saved(number: f64) -> f64 {
    let printed = || format!("{number:.*e}", CELL_DIGITS - 1).parse().unwrap_or(number);
    if significant(number, CELL_DIGITS) == number { number } else { printed() }
}

/// The whole digest of a number that has no more digits than a cell.
#[inline]
pub(super) fn of_saved(number: f64) -> u64 {
    combine((number + 0.0).to_bits(), 0)
}

/// How much of a number a digest holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Precision {
    /// Seven digits and a whole part under 10¹³, as in record version 2.
    Short,
    /// All that a cell holds.
    Whole,
}

impl Precision {
    pub(super) fn number(self, number: f64) -> u64 {
        if self == Self::Short {
            // The whole part steps at a fraction that nobody types.
            let whole = (number + std::f64::consts::FRAC_1_PI).floor();
            let whole = if number.abs() < 1e13 { whole } else { 0.0 };
            return combine((number as f32 + 0.0).to_bits().into(), whole.to_bits());
        }
        of_saved(as_saved(number))
    }

    /// Scripts turn a text such as `007` into its number.
    pub(super) fn text(self, text: &str) -> u64 {
        let text = text.trim();
        // The headers that pandas and Excel's tables give to columns without one.
        let number = ["Unnamed: ", "Column"].iter().find_map(|stem| text.strip_prefix(stem));
        let fits = || text.bytes().filter(u8::is_ascii_digit).count() <= CELL_DIGITS;
        if text.is_empty() || number.is_some_and(|number| number.parse::<u32>().is_ok()) {
            0
        } else if let Some(number) = text.parse().ok().filter(|_| self == Self::Short || fits()) {
            self.number(number)
        } else if text.bytes().fold(false, |found, byte| found | (byte < b' ' && byte != b'\n')) {
            xxh3_64(text.replace(|c| c < ' ' && c != '\n', "").as_bytes())
        } else {
            xxh3_64(text.as_bytes())
        }
    }

    /// Whether a person could change this number and leave its short digest as it is.
    pub(super) fn is_blurred_if_short(number: f64) -> bool {
        let has = |digits| significant(number, digits) == number;
        number.abs() >= 1e13 || (number.fract() != 0.0 && !has(7) && has(13))
    }
}

/// Makes one digest of two, in which their order counts.
pub(crate) fn combine(first: u64, second: u64) -> u64 {
    xxh3_64(&(u128::from(first) << 64 | u128::from(second)).to_le_bytes())
}

/// A cell that holds something.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CellDigest {
    pub(crate) row: u32,
    pub(crate) col: u32,
    /// 0 for a formula without a result.
    pub(crate) value: u64,
    pub(crate) formula: Option<u64>,
    pub(crate) look: Marking,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct SheetDigest {
    /// Of the formulas and the other cells' values.
    typed: u64,
    /// Of all values.
    shown: u64,
    pub(super) comments: u64,
    /// Of the texts in shapes.
    pub(super) captions: u64,
    /// For each kind of mark, of the places of the cells that have it.
    marks: [u32; MARKS],
    /// How many fill colours, charts, other drawings, tables, rules, validations, links and names.
    pub(super) objects: [u32; 8],
}

impl SheetDigest {
    /// Whether it has nothing that `earlier` lacks. Scripts drop formulas, charts and formats.
    pub(crate) fn is_within(&self, earlier: &Self) -> bool {
        [earlier.typed, earlier.shown].contains(&self.typed)
            && [0, earlier.comments].contains(&self.comments)
            && [0, earlier.captions].contains(&self.captions)
            && self.marks.iter().zip(earlier.marks).all(|(now, then)| [0, then].contains(now))
            && self.objects.iter().zip(earlier.objects).all(|(&now, then)| now <= then)
    }
}

/// Gathers the digest of a sheet's cells, for any code that reads or writes them.
#[derive(Default)]
pub(super) struct CellSum {
    digest: SheetDigest,
    /// For each style in use, digests of the places of its cells: in the first row, and under it.
    places: Vec<Option<[u32; 2]>>,
}

impl CellSum {
    /// `style` may be left out where it is known to mark nothing.
    #[inline]
    pub(super) fn add(&mut self, cell: &CellDigest, style: Option<usize>) {
        let place = u64::from(cell.row) << 32 | u64::from(cell.col);
        let shown = if cell.value == 0 { 0 } else { combine(place, cell.value) };
        self.digest.shown ^= shown;
        self.digest.typed ^= cell.formula.map_or(shown, |formula| combine(place, formula));
        if let Some(style) = style {
            self.places.resize(self.places.len().max(style + 1), None);
            let places = self.places[style].get_or_insert_default();
            places[usize::from(cell.row > 0)] ^= combine(place, 0) as u32;
        }
    }

    pub(super) fn finish(self, marking_of: impl Fn(usize) -> Marking) -> SheetDigest {
        let (mut digest, mut fills) = (self.digest, FxHashSet::default());
        for (style, places) in self.places.into_iter().enumerate() {
            let (Some([first_row, others]), look) = (places, marking_of(style)) else { continue };
            fills.insert(marking::fill(look));
            for mark in (0..MARKS).filter(|&mark| marking::has_mark(look, mark)) {
                // pandas makes the first row bold.
                digest.marks[mark] ^= others ^ if mark == marking::BOLD { 0 } else { first_row };
            }
        }
        fills.remove(&0);
        digest.objects[0] = fills.len() as u32;
        digest
    }
}
