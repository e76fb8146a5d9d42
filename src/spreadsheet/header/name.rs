//! One header's text, split into a known name and a unit.

use super::{Rank, Vocabulary};
use crate::lexicon;
use crate::spreadsheet::text;
use crate::spreadsheet::units::{Measure, Spelling, Unit};

/// Longer text is a sentence, not a header.
const LONGEST_BYTES: usize = 160;

/// What a header says of its unit.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Stated {
    Nothing,
    Unit(&'static Unit),
    /// A unit of the wrong kind, or words that may be a unit.
    Unusable(String),
}

/// A header that was understood.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Named<M> {
    pub meaning: M,
    pub rank: Rank,
    pub unit: Stated,
}

/// A header's text outside brackets, and that in each pair of them.
pub(crate) struct Parts {
    pub name: String,
    pub notes: Vec<String>,
}

impl Parts {
    pub fn of(header: &str) -> Self {
        let (mut name, mut notes, mut note) = (String::new(), Vec::new(), String::new());
        let mut depth = 0_usize;
        for c in text::plain(header).chars().chain([')']) {
            match c {
                '(' | '[' | '{' | '<' | '【' | '〔' | '〈' => depth += 1,
                ')' | ']' | '}' | '>' | '】' | '〕' | '〉' => {
                    depth = depth.saturating_sub(1);
                    if depth == 0 {
                        let inside = note.trim();
                        let is_number = inside.len() <= 2 && inside.parse::<u8>().is_ok();
                        name.push(' ');
                        if is_number || matches!(inside, "X" | "Y" | "Z" | "x" | "y" | "z") {
                            name.push_str(inside);
                        } else if !text::is_blank(inside) {
                            notes.push(inside.to_owned());
                        }
                        note.clear();
                    }
                }
                _ if depth > 0 => note.push(c),
                _ => name.push(c),
            }
        }
        Self { name: name.trim_matches([' ', '*', ':', '.']).to_owned(), notes }
    }

    /// The name without a unit at its end, and the first unit stated anywhere.
    pub fn without_unit(&self) -> (&str, Option<Spelling>) {
        let noted = self.notes.iter().find_map(|note| spellings(note).next());
        let trailing = splits(&self.name).find_map(|(name, unit)| {
            let spelling = spellings(unit).next()?;
            spelling.usual().dimension.has_units().then_some((name, Some(spelling)))
        });
        trailing.filter(|_| noted.is_none()).unwrap_or((&self.name, noted))
    }
}

/// The readings of a unit as headers write it: `in mm`, `/kg`, `m_s2`, `unit: N`.
fn spellings(unit: &str) -> impl Iterator<Item = Spelling> {
    let unit = unit.trim_start_matches([' ', '_', ',', '-', ':']);
    let after_label = unit.rsplit_once(':').map(|(_, unit)| unit);
    let bare = unit.strip_prefix(['/']).or(unit.strip_prefix("in ")).or(unit.strip_prefix("in_"));
    let slashed = unit.contains(['_', ' ']).then(|| {
        let words: Vec<_> = unit.split(['_', ' ']).filter(|&word| word != "per").collect();
        Spelling::of(&format!("{}{}", if words.len() == 1 { "/" } else { "" }, words.join("/")))
    });
    let written = [Some(unit), bare, after_label].into_iter().flatten().filter_map(Spelling::of);
    written.chain(slashed.flatten())
}

pub(crate) fn accepted(measure: Measure, unit: &str) -> Option<&'static Unit> {
    spellings(unit).find_map(|spelling| measure.accept(spelling))
}

/// Every place where one word may end and the next begin.
fn splits(name: &str) -> impl Iterator<Item = (&str, &str)> {
    let pairs = name.chars().zip(name.char_indices().skip(1));
    let breaks = pairs.filter(|&(before, (_, c))| {
        before.is_alphanumeric()
            && (!c.is_alphanumeric()
                || is_cjk(before) != is_cjk(c)
                || (!before.is_uppercase() && c.is_uppercase())
                || (before.is_ascii_digit() && c.is_alphabetic()))
    });
    breaks.filter_map(|(_, (at, _))| name.split_at_checked(at))
}

fn is_cjk(c: char) -> bool {
    c >= '\u{2e80}'
}

pub(crate) fn read<V: Vocabulary>(names: &V, header: &str) -> Option<Named<V::Meaning>> {
    read_any(names, header).filter(|named| is_sure(names, named))
}

/// A vague name needs a fitting unit, or at least none that speaks against it.
pub(super) fn is_sure<V: Vocabulary>(names: &V, named: &Named<V::Meaning>) -> bool {
    match named.rank {
        Rank::Exact => true,
        Rank::Loose(_) => !matches!(named.unit, Stated::Unusable(_)),
        Rank::Symbol => {
            matches!(named.unit, Stated::Unit(unit) if names.is_telling(named.meaning, unit))
        }
    }
}

pub(crate) fn read_any<V: Vocabulary>(names: &V, header: &str) -> Option<Named<V::Meaning>> {
    if header.len() > LONGEST_BYTES {
        return None;
    }
    let renamed = names.renamed(header);
    let header = renamed.as_deref().unwrap_or(header);
    let Parts { name, notes } = Parts::of(header);
    let Some(mut named) = read_name(names, &name, 2) else {
        // The brackets may be part of the name, as in "Operating hours (h/day)".
        let (meaning, rank) = names.find(&text::key(header)).filter(|_| !notes.is_empty())?;
        return Some(Named { meaning, rank, unit: Stated::Nothing });
    };
    let Some(measure) = names.measure(named.meaning) else {
        // "Carriage (kg)" is a mass, though Carriage alone may head the guide.
        let has_load_unit = notes.iter().flat_map(|note| Spelling::of(note)).any(Spelling::is_load);
        return (named.rank == Rank::Exact || !has_load_unit).then_some(named);
    };
    let mut unknown = None;
    for note in &notes {
        let whole = accepted(measure, note).is_some();
        for part in note.split(|c| !whole && matches!(c, ',' | ';')).map(str::trim) {
            let is_name = || names.find(&text::key(part)).is_some_and(|(m, _)| m == named.meaning);
            match (accepted(measure, part), &named.unit) {
                (Some(unit), Stated::Nothing) => named.unit = Stated::Unit(unit),
                (Some(unit), Stated::Unit(first)) if unit == *first => {}
                _ if is_name() || lexicon::is("qualifier", part) => {}
                // "Cycles per min (min)".
                _ if name.to_lowercase().ends_with(&format!(" per {part}")) => {}
                (Some(_), _) => named.unit = Stated::Unusable(part.to_owned()),
                (None, _) => unknown = unknown.or(Some(part)),
            }
        }
    }
    if let Some(note) = unknown {
        let is_unit = Spelling::of(note).is_some_and(|unit| unit.usual().dimension.has_units());
        let may_be_unit = named.unit == Stated::Nothing && measure.unit.dimension.has_units();
        let scales = note.contains("00") || note.contains("10");
        if is_unit || may_be_unit || scales {
            named.unit = Stated::Unusable(note.to_owned());
        }
    }
    Some(named)
}

/// A name, perhaps followed by its unit, its symbol or its translation.
fn read_name<V: Vocabulary>(names: &V, name: &str, depth: u8) -> Option<Named<V::Meaning>> {
    let whole = names.find(&text::key(name));
    let whole = whole.map(|(meaning, rank)| Named { meaning, rank, unit: Stated::Nothing });
    let ends_in_sign = name.ends_with(['"', '”', '″', '′', '\'', '°', '%']);
    if depth == 0 || (whole.is_some() && !ends_in_sign) {
        return whole;
    }
    let mut wrong_unit = None;
    for (head, tail) in splits(name) {
        let Some(named) = read_name(names, head, depth - 1) else { continue };
        let measure = names.measure(named.meaning);
        if named.unit != Stated::Nothing {
            continue;
        }
        if let Some(unit) = measure.and_then(|measure| accepted(measure, tail)) {
            return Some(Named { unit: Stated::Unit(unit), ..named });
        }
        match names.find(&text::key(tail)) {
            Some((other, rank))
                if other == named.meaning || names.refines(other, named.meaning) =>
            {
                return Some(Named { meaning: other, rank: rank.min(named.rank), ..named });
            }
            _ if lexicon::is("qualifier", tail) => return Some(named),
            _ => {}
        }
        let is_unit = spellings(tail).any(|unit| unit.usual().dimension.has_units());
        // A name that is itself a symbol takes no other, and a letter may be a unit.
        let is_height = text::key(tail) == "h" && measure.is_some_and(|m| m.unit.symbol == "mm");
        match names.with_symbol(named.meaning, &text::key(tail)) {
            Some(Rank::Exact) => return Some(named),
            Some(rank) if (!is_unit || is_height) && head.len() > 3 => {
                return Some(Named { rank: rank.max(named.rank), ..named });
            }
            _ => {}
        }
        if measure.is_some() && is_unit && head.len() > 1 {
            let unit = Stated::Unusable(tail.trim_matches([' ', '_']).to_owned());
            wrong_unit = wrong_unit.or(Some(Named { unit, ..named }));
        }
    }
    wrong_unit.or(whole)
}
