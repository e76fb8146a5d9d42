//! A header of several rows: groups above the names, and directions or units below them.

use std::collections::BTreeMap;

use super::name::{self, Named, Parts, Stated};
use super::{Heading, Rank, Vocabulary};
use crate::lexicon;
use crate::spreadsheet::cells::{Line, Value};
use crate::spreadsheet::formats::Merge;
use crate::spreadsheet::text;
use crate::spreadsheet::units::{Dimension, Spelling, Unit};

/// A lone text that is merged over more columns than this is a title, not a group.
const TITLE_COLUMNS: u32 = 6;

/// The text that one header row has for a column.
#[derive(Clone, Copy)]
struct Piece<'a> {
    text: &'a str,
    reach: Reach,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Reach {
    Own,
    Merged,
    /// It stands further left with nothing between, as a merged cell does once saved as CSV.
    Guessed,
}

/// The headings that `lines` make together, from left to right.
pub(crate) fn headings<V: Vocabulary>(
    names: &V,
    lines: &[Line<'_>],
    merges: &[Merge],
) -> Vec<Heading<V::Meaning>> {
    let rows: Vec<_> = lines.iter().map(|&line| HeaderRow::new(line, merges)).collect();
    let mut cols: Vec<u32> = lines.iter().flat_map(|line| line.cells().map(|c| c.col)).collect();
    cols.sort_unstable();
    cols.dedup();
    let heading = |col| {
        let mut pieces: Vec<_> = rows.iter().filter_map(|row| row.piece(col)).collect();
        while pieces.last().is_some_and(|piece| piece.reach == Reach::Guessed) {
            pieces.pop();
        }
        let (mut text, named) = read(names, &pieces);
        if text.is_empty() {
            text = lines
                .iter()
                .map(|line| line.get(col))
                .filter(|cell| cell.is_numeric())
                .map(Value::shown)
                .collect();
        }
        // A lone text above a header is a title, and one of several a group.
        let is_one_of_several = |text| {
            rows.iter().any(|row| {
                row.texts.values().skip(1).any(|it| *it == text)
                    || row.texts.keys().next() > cols.first()
                        && row.texts.values().any(|it| *it == text)
            })
        };
        // C is a rating more often than a temperature.
        let is_name =
            |piece: &&Piece<'_>| as_unit(piece.text).is_none() || Parts::of(piece.text).name == "C";
        let group = pieces.iter().rev().filter(is_name).nth(1);
        let group =
            group.filter(|piece| piece.reach != Reach::Guessed || is_one_of_several(piece.text));
        let group = group.map(|piece| text::tidy(piece.text)).unwrap_or_default();
        let own = pieces.last().map(|piece| text::tidy(piece.text)).unwrap_or_default();
        Heading { col, text, own, group, named }
    };
    cols.iter().copied().map(heading).collect()
}

struct HeaderRow<'a> {
    texts: BTreeMap<u32, &'a str>,
    /// The last column of each merge, by its first.
    merges: BTreeMap<u32, u32>,
}

impl<'a> HeaderRow<'a> {
    fn new(line: Line<'a>, merges: &[Merge]) -> Self {
        let from = merges.partition_point(|merge| merge.first_row < line.row);
        let here = merges.iter().skip(from).take_while(|merge| merge.first_row == line.row);
        // In a row of units, a 1 says that the column has none.
        let has_units = || line.texts().any(|(_, text)| as_unit(text).is_some());
        Self {
            texts: line.texts().filter(|&(_, text)| text != "1" || !has_units()).collect(),
            merges: here.map(|merge| (merge.first_col, merge.last_col)).collect(),
        }
    }

    fn piece(&self, col: u32) -> Option<Piece<'a>> {
        let (&from, &text) = self.texts.range(..=col).next_back()?;
        let reach = match self.merges.get(&from) {
            _ if from == col => Reach::Own,
            Some(&last) if col <= last && self.texts.len() == 1 && last - from >= TITLE_COLUMNS => {
                Reach::Guessed
            }
            Some(&last) if col <= last => Reach::Merged,
            _ if self.merges.is_empty() && as_unit(text).is_none() => Reach::Guessed,
            _ => return None,
        };
        (!text::is_blank(text)).then_some(Piece { text, reach })
    }
}

/// The unit that a whole cell names: `mm`, `[kg]`.
pub(crate) fn as_unit(cell: &str) -> Option<Spelling> {
    let parts = Parts::of(cell);
    let unit = if parts.name.is_empty() { parts.notes.first()? } else { &parts.name };
    Spelling::of(unit.strip_prefix("in ").unwrap_or(unit))
        .filter(|_| !unit.eq_ignore_ascii_case("x"))
}

fn join(pieces: &[Piece<'_>]) -> String {
    text::tidy(&pieces.iter().map(|piece| piece.text).collect::<Vec<_>>().join(" "))
}

/// Tries the longest run of pieces first. Those above it are groups, and those below it notes.
fn read<V: Vocabulary>(names: &V, pieces: &[Piece<'_>]) -> (String, Option<Named<V::Meaning>>) {
    for end in (1..=pieces.len()).rev() {
        for start in 0..end {
            let (upper, below) = pieces.split_at(end);
            let (groups, run) = upper.split_at(start);
            let is_borrowed = |piece: &Piece<'_>| piece.reach == Reach::Guessed;
            let ends_in_unit =
                run.len() > 1 && run.last().is_some_and(|p| as_unit(p.text).is_some());
            let is_group = !below.is_empty() && run.last().is_some_and(|p| p.reach != Reach::Own);
            if run.last().is_some_and(is_borrowed) || ends_in_unit || is_group {
                continue;
            }
            let mut header = join(run);
            for note in below {
                header = format!("{header} ({})", note.text.trim_matches(['(', ')', '[', ']']));
            }
            let Some(mut named) = name::read_any(names, &header) else { continue };
            if run.len() > 1 && named.rank == Rank::Symbol {
                named.rank = Rank::Loose(0);
            }
            for group in groups.iter().rev() {
                inherit(names, &mut named, &header, group);
            }
            let is_title = below.iter().any(|note| !is_note(names, &named, note.text));
            if name::is_sure(names, &named) && !is_title {
                return (text::tidy(&header), Some(named));
            }
        }
    }
    let near: Vec<_> = pieces.iter().copied().filter(|p| p.reach != Reach::Guessed).collect();
    let is_detail = |piece: &Piece<'_>| as_unit(piece.text).is_some() || piece.text.len() <= 2;
    let from = near.iter().rposition(|piece| !is_detail(piece)).unwrap_or(0);
    (join(near.get(from..).unwrap_or_default()), None)
}

/// Whether text under a name can be about that column. Under a title stands the real header.
fn is_note<V: Vocabulary>(names: &V, named: &Named<V::Meaning>, below: &str) -> bool {
    names.measure(named.meaning).is_some() || lexicon::is("unit label", below)
}

/// A group gives its unit, and the number of its load, to the names under it.
fn inherit<V: Vocabulary>(
    names: &V,
    named: &mut Named<V::Meaning>,
    header: &str,
    group: &Piece<'_>,
) {
    let parts = Parts::of(group.text);
    let group_name = parts.without_unit().0;
    // The last word of a title is no unit: "Gantry G", "Press 40 t", "Line (M)".
    let after_in = parts.name.rsplit_once(" in ").map(|(_, unit)| unit);
    let stated = parts.notes.iter().map(String::as_str).chain(after_in);
    let unit = stated
        .filter(|unit| !matches!(*unit, "G" | "M" | "T" | "S" | "H" | "C" | "F" | "K"))
        .find_map(as_unit);
    named.meaning = names.in_group(named.meaning, Parts::of(header).without_unit().0, group_name);
    let Some(measure) = names.measure(named.meaning) else { return };
    let unit = as_unit(group.text).or(unit).and_then(|unit| measure.accept(unit));
    // A mass under "Loads (N)" is still in kg.
    let is_own_kind = |unit: &&Unit| {
        measure.unit.dimension != Dimension::Mass || unit.dimension == Dimension::Mass
    };
    match unit.filter(is_own_kind).filter(|_| named.unit == Stated::Nothing) {
        Some(unit) if group.reach == Reach::Guessed && unit != measure.unit => {
            named.unit = Stated::Unusable(text::tidy(group.text));
        }
        Some(unit) => named.unit = Stated::Unit(unit),
        None => {}
    }
}
