//! Finds the header of a table anywhere on a sheet, whatever the table is of.

mod name;
mod stack;

use std::collections::VecDeque;
use std::ops::ControlFlow;

pub(crate) use name::{Named, Parts, Stated, accepted, read};
pub(crate) use stack::as_unit;

use super::cells::{Chunk, Line, Value};
use super::formats::{Merge, Source};
use super::limits::HEADER_SEARCH_ROWS;
use super::units::{Measure, Unit};
use super::{Error, text};

/// Rows under the header that are kept as a sample of the table.
const SAMPLE_ROWS: usize = 24;
/// Rows that a header may go on for, under its first row of names.
const LOWER_ROWS: usize = 3;

/// How sure a name is of its meaning. The surest sorts first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Rank {
    Exact,
    /// Taken only where the table has no better name.
    Loose(u8),
    /// Taken only with a unit of the right kind.
    Symbol,
}

/// The headers of one kind of table.
pub(crate) trait Vocabulary {
    type Meaning: Copy + PartialEq;

    /// Looks up a name that [`text::key`] has reduced.
    fn find(&self, key: &str) -> Option<(Self::Meaning, Rank)>;

    /// `None` for a column without a unit to convert.
    fn measure(&self, meaning: Self::Meaning) -> Option<Measure>;

    /// Whether these columns make a table.
    fn is_table(&self, headings: &[Heading<Self::Meaning>]) -> bool;

    /// The header to read in place of this one, if the user has said how to read it.
    fn renamed(&self, _header: &str) -> Option<String> {
        None
    }

    /// Whether this unit makes a name of rank [`Rank::Symbol`] sure.
    fn is_telling(&self, _meaning: Self::Meaning, _unit: &Unit) -> bool {
        true
    }

    /// The rank of the name when `key` follows it as its symbol, as in "Block spacing l0".
    fn with_symbol(&self, _meaning: Self::Meaning, _key: &str) -> Option<Rank> {
        None
    }

    /// Whether `symbol` is `name` with a number added, as in "Mass m2".
    fn refines(&self, _symbol: Self::Meaning, _name: Self::Meaning) -> bool {
        false
    }

    /// The meaning of the column `name` under the header `group`.
    fn in_group(&self, meaning: Self::Meaning, _name: &str, _group: &str) -> Self::Meaning {
        meaning
    }
}

/// The header of one column.
#[derive(Debug, Clone)]
pub(crate) struct Heading<M> {
    pub col: u32,
    /// With its group and its unit, where other rows give them.
    pub text: String,
    /// The lowest cell alone.
    pub own: String,
    /// The cell above that one.
    pub group: String,
    pub named: Option<Named<M>>,
}

impl<M> Default for Heading<M> {
    fn default() -> Self {
        let (text, own, group) = Default::default();
        Self { col: 0, text, own, group, named: None }
    }
}

#[derive(Clone)]
pub(crate) struct Header<M> {
    /// The lowest row of names.
    pub row: u32,
    /// The row under the header and its units.
    pub first_data_row: u32,
    pub headings: Vec<Heading<M>>,
    /// The header's rows, one in each chunk.
    pub lines: Vec<Chunk>,
    /// The first rows under it, likewise.
    pub sample: Vec<Chunk>,
    /// Those of the whole sheet.
    pub merges: Vec<Merge>,
}

impl<M> Header<M> {
    /// One of lines that stand on no sheet so.
    pub fn of<V: Vocabulary<Meaning = M>>(
        names: &V,
        lines: Vec<Chunk>,
        row: u32,
        first_data_row: u32,
        sample: Vec<Chunk>,
    ) -> Self {
        // With any merge, no group is guessed from an empty neighbour.
        let merges = [Merge::cell(u32::MAX, 0)];
        let headings =
            stack::headings(names, &Vec::from_iter(lines.iter().map(Chunk::last)), &merges);
        Self { row, first_data_row, headings, lines, sample, merges: Vec::new() }
    }
}

pub(crate) fn is_known(names: &impl Vocabulary, header: &str) -> bool {
    !super::number::looks_numeric(header)
        && read(names, header).is_some_and(|named| !matches!(named.unit, Stated::Unusable(_)))
}

/// The headings that one row makes by itself.
pub(crate) fn of_line<V: Vocabulary>(names: &V, line: Line<'_>) -> Vec<Heading<V::Meaning>> {
    stack::headings(names, &[line], &[])
}

/// Finds the first header on a sheet. `passed` sees each row above it, or all if there is none.
pub(crate) fn find<V: Vocabulary>(
    source: &Source,
    sheet: usize,
    names: &V,
    passed: &mut dyn FnMut(Line<'_>),
) -> Result<Option<Header<V::Meaning>>, Error> {
    let mut found = None;
    each_window(source, sheet, &mut |window| {
        found = window.header(names);
        if found.is_some() {
            return ControlFlow::Break(());
        }
        passed(window.line.last());
        ControlFlow::Continue(())
    })?;
    Ok(found)
}

/// Shows `see` each filled row of a sheet with its surroundings.
pub(crate) fn each_window(
    source: &Source,
    sheet: usize,
    see: &mut dyn FnMut(&Window) -> ControlFlow<()>,
) -> Result<(), Error> {
    let merges = source.merges(sheet)?;
    let mut window = Window {
        merges: &merges,
        above: None,
        line: Chunk::default(),
        ahead: VecDeque::new(),
        tried: 0,
    };
    let mut flow = ControlFlow::Continue(());
    source.rows(sheet, &mut |chunk| {
        window.ahead.push_back(chunk.take());
        if window.ahead.len() > SAMPLE_ROWS && window.advance() {
            flow = see(&window);
        }
        flow
    })?;
    while flow.is_continue() && window.advance() {
        flow = see(&window);
    }
    Ok(())
}

/// One row, with the row above it and the next few under it.
pub(crate) struct Window<'a> {
    pub merges: &'a [Merge],
    pub above: Option<Chunk>,
    pub line: Chunk,
    ahead: VecDeque<Chunk>,
    tried: usize,
}

impl Window<'_> {
    fn advance(&mut self) -> bool {
        let Some(next) = self.ahead.pop_front() else { return false };
        self.above = Some(std::mem::replace(&mut self.line, next)).filter(|it| !it.is_empty());
        self.tried += 1;
        true
    }

    fn may_start(&self, names: &impl Vocabulary, line: Line<'_>) -> bool {
        let numbers = line.cells().filter(|cell| cell.value.is_numeric()).count();
        if numbers > 0 && self.tried > HEADER_SEARCH_ROWS {
            return false;
        }
        // Labels with their values beside them are a title block, not a header.
        let mut known = line.texts().filter(|(_, text)| read(names, text).is_some());
        known.nth(2 * numbers).is_some()
    }

    /// The header that begins in this row.
    pub fn header<V: Vocabulary>(&self, names: &V) -> Option<Header<V::Meaning>> {
        let (start, first) = (&self.line, self.line.last());
        if !self.may_start(names, first) {
            return None;
        }
        let is_group =
            |above: &&Chunk| above.last().row + 1 == first.row && !above.last().has_numbers();
        let mut chunks: Vec<&Chunk> = self.above.iter().filter(is_group).chain([start]).collect();
        let compose = |chunks: &[&Chunk]| {
            let lines: Vec<_> = chunks.iter().map(|chunk| chunk.last()).collect();
            stack::headings(names, &lines, self.merges)
        };
        let mut headings = compose(&chunks);
        let (mut row, mut last_row, mut taken) = (first.row, first.row, 0);
        for lower in self.ahead.iter().take(LOWER_ROWS) {
            let line = lower.last();
            chunks.push(lower);
            let deeper = compose(&chunks);
            let is_units = is_unit_row(names, &deeper, line);
            let is_names =
                line.row == last_row + 1 && Self::adds_names(names, &headings, &deeper, line);
            // A row that is only begun has no numbers either, but it would spoil the names above it.
            let is_lost = |old: &Heading<V::Meaning>| {
                let meaning = |it: &Heading<V::Meaning>| it.named.as_ref().map(|it| it.meaning);
                let is_text = |it| meaning(it).is_some_and(|it| names.measure(it).is_none());
                // A part number under Guide would pass for a note to that name.
                let is_spoilt = |new: &'_ Heading<V::Meaning>| {
                    let digits = new.own.chars().filter(char::is_ascii_digit).count();
                    meaning(new).is_none_or(|it| names.measure(it).is_none() && digits > 1)
                };
                is_text(old) && deeper.iter().any(|new| new.col == old.col && is_spoilt(new))
            };
            let is_begun = names.is_table(&headings)
                && headings.iter().any(is_lost)
                && !names.is_table(&of_line(names, line));
            if (!is_units && !is_names)
                || (is_begun && !(is_units && is_unit_row(names, &headings, line)))
            {
                chunks.pop();
                break;
            }
            let only_units = line.texts().all(|(_, text)| !is_direction(text));
            row = if is_units && only_units { row } else { line.row };
            (headings, last_row, taken) = (deeper, line.row, taken + 1);
        }
        names.is_table(&headings).then(|| Header {
            row,
            first_data_row: last_row + 1,
            headings,
            lines: chunks.into_iter().cloned().collect(),
            sample: self.ahead.iter().skip(taken).cloned().collect(),
            merges: self.merges.to_vec(),
        })
    }

    /// Whether `line` names more columns, or the same ones again in another language.
    fn adds_names<V: Vocabulary>(
        names: &V,
        before: &[Heading<V::Meaning>],
        after: &[Heading<V::Meaning>],
        line: Line<'_>,
    ) -> bool {
        let known = |all: &[Heading<V::Meaning>]| all.iter().filter(|h| h.named.is_some()).count();
        let numbers = line.cells().filter(|cell| cell.value.is_numeric()).count();
        let alone = of_line(names, line);
        let is_table = names.is_table(&alone) && known(&alone) > 2 * numbers;
        is_table || (numbers == 0 && known(after) > known(before))
    }
}

fn is_direction(text: &str) -> bool {
    matches!(text::key(text).as_str(), "x" | "y" | "z")
}

/// Whether the row holds mostly units under the columns of numbers. A 1 is the unit of a count.
pub(crate) fn is_unit_row<V: Vocabulary>(
    names: &V,
    headings: &[Heading<V::Meaning>],
    line: Line<'_>,
) -> bool {
    let (mut units, mut numbers, mut others) = (0, 0, 0);
    for cell in line.cells().filter(|cell| !cell.value.is_blank()) {
        let at = headings.binary_search_by_key(&cell.col, |heading| heading.col).ok();
        let measure = at.and_then(|at| names.measure(headings[at].named.as_ref()?.meaning));
        let is_count = measure.is_some_and(|measure| !measure.unit.dimension.has_units());
        match cell.value {
            Value::Number(1.0) | Value::Text("1") if is_count => {}
            value if value.is_numeric() => numbers += 1,
            Value::Text(text) if measure.is_some() && as_unit(text).is_some() => units += 1,
            Value::Text(_) if measure.is_some() => others += 1,
            _ => {}
        }
    }
    units > numbers && units >= others
}
