//! Inputs down a column and axes across, or a form of labels and values for one axis.
//!
//! Such a block is turned into lines like those of any table: a header, and a line for each axis.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use crate::input::columns::{Fields, Likeness, column};
use crate::lexicon;
use crate::model::field::Field;
use crate::spreadsheet::cells::{Chunk, Line, Origin, Value};
use crate::spreadsheet::formats::Merge;
use crate::spreadsheet::header::{self, Header, Heading, Named, Rank};

/// The line of the first axis. Those above hold the groups, the labels and the units.
pub(crate) const FIRST_LINE: u32 = 3;
/// A title block may well name a guide and a mass.
const FEWEST_INPUTS: usize = 4;

/// Where one input of the turned table stands on the sheet.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Address {
    pub row: u32,
    pub label_col: u32,
    /// That of the first axis.
    pub value_col: u32,
}

pub(crate) struct Upright {
    pub header: Header<Field>,
    pub axes: Chunk,
    /// By the turned table's columns.
    pub addresses: Vec<Address>,
    /// The text above the block, for an axis that has no name.
    pub title: Option<String>,
}

/// The labels of one column that belong together.
struct Block {
    col: u32,
    /// The first column of other labels to its right.
    end_col: u32,
    /// By the index of their lines.
    named: BTreeMap<usize, Named<Field>>,
}

impl Block {
    fn has(&self, new: &Named<Field>) -> bool {
        self.named.values().any(|old| old.meaning == new.meaning && old.rank == new.rank)
    }

    /// The cells to the right of a line's label.
    fn cells<'a>(&self, line: Line<'a>) -> impl Iterator<Item = (u32, Value<&'a str>)> + use<'a> {
        let cols = self.col + 1..self.end_col;
        line.cells()
            .filter(move |it| cols.contains(&it.col) && !it.value.is_blank())
            .map(|it| (it.col, it.value))
    }

    /// Those that hold an axis, and that of the units.
    fn value_and_unit_cols(&self, lines: &[Line<'_>]) -> (Vec<u32>, Option<u32>) {
        let (mut numbers, mut units) =
            (BTreeMap::<u32, usize>::new(), BTreeMap::<u32, usize>::new());
        for (&index, named) in &self.named {
            let Some(measure) = column(named.meaning).measure() else { continue };
            for (col, value) in self.cells(lines[index]) {
                let is_unit = value
                    .text()
                    .and_then(header::as_unit)
                    .and_then(|it| measure.accept(it))
                    .is_some();
                *(if is_unit { &mut units } else { &mut numbers }).entry(col).or_default() +=
                    usize::from(is_unit || value.is_numeric());
            }
        }
        let most = numbers.values().copied().max().unwrap_or(0);
        let guide =
            self.named.iter().find(|(_, it)| it.meaning == Field::Guide).map(|(&at, _)| lines[at]);
        let is_axis = |col, count| {
            count > 0 && (2 * count > most || guide.is_some_and(|it| !it.get(col).is_blank()))
        };
        let axes =
            numbers.iter().filter(|&(&col, &count)| is_axis(col, count)).map(|(&col, _)| col);
        (axes.collect(), units.into_iter().max_by_key(|&(_, count)| count).map(|(col, _)| col))
    }
}

fn blocks(names: &Fields, lines: &[Line<'_>]) -> Vec<Block> {
    let mut by_col = BTreeMap::<u32, Vec<(usize, Named<Field>)>>::new();
    for (index, line) in lines.iter().enumerate() {
        // A symbol between a label and its figure is no label.
        let mut follows_label = false;
        for cell in line.cells() {
            let has_value = line.cells().any(|it| it.col > cell.col);
            let text =
                cell.value.text().filter(|_| has_value && !std::mem::take(&mut follows_label));
            if let Some(named) = text.and_then(|text| header::read(names, text)) {
                follows_label = true;
                by_col.entry(cell.col).or_default().push((index, named));
            }
        }
    }
    by_col.retain(|_, labels| {
        labels.iter().any(|(_, it)| it.meaning != labels[0].1.meaning)
            && labels
                .iter()
                .any(|(_, it)| it.rank == Rank::Exact && column(it.meaning).limits.is_some())
    });
    let mut blocks = Vec::<Block>::new();
    for (&col, labels) in &by_col {
        let end_col = by_col.range(col + 1..).next().map_or(u32::MAX, |(&next, _)| next);
        for (index, named) in labels {
            // The next axis begins where a name, a guide or a spacing comes again.
            let is_key = matches!(named.meaning, Field::Axis | Field::Guide | Field::BlockSpacing)
                && named.rank == Rank::Exact;
            if blocks.last().is_none_or(|last| last.col != col || (is_key && last.has(named))) {
                blocks.push(Block { col, end_col, named: BTreeMap::new() });
            }
            blocks.last_mut().map(|last| last.named.insert(*index, named.clone()));
        }
    }
    blocks
}

fn is_table<'a>(blocks: impl IntoIterator<Item = &'a Block>) -> bool {
    let named = blocks.into_iter().flat_map(|block| block.named.values());
    let headings: Vec<_> =
        named.map(|it| Heading { named: Some(it.clone()), ..Heading::default() }).collect();
    let has_guide = headings.iter().flat_map(|it| &it.named).any(|it| it.meaning == Field::Guide);
    headings.len() >= FEWEST_INPUTS && has_guide && Fields::likeness(&headings) == Likeness::Table
}

/// The upright tables among these lines, and the cells that they take.
pub(crate) fn find(
    names: &Fields,
    lines: &[Line<'_>],
    merges: &[Merge],
) -> (Vec<Upright>, FxHashSet<(u32, u32)>) {
    let mut groups: Vec<Vec<Block>> = Vec::new();
    for block in blocks(names, lines) {
        // A form for one axis may have its labels in several columns.
        let is_single = |block: &Block| block.value_and_unit_cols(lines).0.len() == 1;
        let fits = |group: &&mut Vec<Block>| {
            let is_new =
                |old: &Block| old.col != block.col && !block.named.values().any(|it| old.has(it));
            is_single(&block) && group.iter().all(|old| is_single(old) && is_new(old))
        };
        match groups.iter_mut().find(fits) {
            Some(group) => group.push(block),
            None => groups.push(vec![block]),
        }
    }
    let mut taken = FxHashSet::default();
    let tables = groups.iter().filter(|group| is_table(*group));
    let tables = tables.filter_map(|group| turn(names, group, lines, merges, &mut taken)).collect();
    (tables, taken)
}

fn turn(
    names: &Fields,
    group: &[Block],
    lines: &[Line<'_>],
    merges: &[Merge],
    taken: &mut FxHashSet<(u32, u32)>,
) -> Option<Upright> {
    let mut turned = BTreeMap::<(u32, u32), Value<&str>>::new();
    let (mut addresses, mut title) = (Vec::<Address>::new(), None);
    for block in group {
        let (axis_cols, unit_col) = block.value_and_unit_cols(lines);
        let (&value_col, &first, &last) =
            (axis_cols.first()?, block.named.keys().next()?, block.named.keys().next_back()?);
        let has_values = |line: Line<'_>| axis_cols.iter().any(|&col| !line.get(col).is_blank());
        let adjoins = |at: usize| {
            lines[at].row == lines[at - 1].row + 1
                && has_values(lines[at])
                && has_values(lines[at - 1])
        };
        let is_new = |at: &usize| {
            lines[*at].get(block.col).text().is_none_or(|it| header::read(names, it).is_none())
        };
        let end = (last + 1..lines.len())
            .take_while(|at| adjoins(*at) && is_new(at))
            .last()
            .unwrap_or(last);
        let has_names =
            group.iter().flat_map(|it| it.named.values()).any(|it| it.meaning == Field::Axis);
        // The line above may name the axes, as in "Parameter | X | Y".
        let is_names = |line: Line<'_>| {
            let is_name = |col| line.get(col).text().is_some_and(|it| !lexicon::is("value", it));
            !has_names
                && group.len() == 1
                && axis_cols.iter().all(|&col| is_name(col))
                && !lexicon::is("title", &line.get(block.col).shown())
        };
        let above = (first.saturating_sub(2)..first)
            .rev()
            .filter(|&at| !taken.contains(&(lines[at].row, block.col)));
        let names_at = above.clone().find(|&at| is_names(lines[at]));
        title = title.or(above
            .map(|at| lines[at])
            .find(|it| !has_values(*it))
            .and_then(|it| Some(it.texts().next()?.1.to_owned())));
        let mut section = Value::Empty;
        for index in names_at.into_iter().chain(first..=end) {
            let (line, col) = (lines[index], addresses.len() as u32);
            let label =
                if Some(index) == names_at { Value::Text("Axis") } else { line.get(block.col) };
            let heading = line
                .cells()
                .filter(|it| it.col < block.col)
                .last()
                .map(|it| it.value)
                .filter(|it| !it.is_numeric());
            if index > 0 && lines[index - 1].row + 1 < line.row {
                section = Value::Empty;
            }
            section = heading.unwrap_or(section);
            if !has_values(line) {
                section = if label.text().is_some() && !block.named.contains_key(&index) {
                    label
                } else {
                    section
                };
                if !block.named.contains_key(&index) {
                    continue;
                }
            }
            let unit = unit_col.map_or(Value::Empty, |col| line.get(col));
            let has_unit =
                block.named.get(&index).is_none_or(|it| column(it.meaning).measure().is_some());
            turned.extend([
                ((0, col), section),
                ((1, col), label),
                ((2, col), if has_unit { unit } else { Value::Empty }),
            ]);
            for &axis_col in &axis_cols {
                let merge = merges.iter().find(|it| {
                    it.first_row == line.row && (it.first_col..=it.last_col).contains(&axis_col)
                });
                let from = merge
                    .map(|it| it.first_col)
                    .filter(|&from| from > block.col)
                    .unwrap_or(axis_col);
                turned.insert((FIRST_LINE + axis_col - value_col, col), line.get(from));
                taken.extend([(line.row, axis_col), (line.row, from)]);
            }
            taken.extend(unit_col.map(|col| (line.row, col)));
            // The label stays for a figure in a column that is no axis.
            if !block
                .cells(line)
                .any(|(col, value)| value.is_numeric() && !taken.contains(&(line.row, col)))
            {
                taken.extend(
                    block
                        .cells(line)
                        .filter(|&(col, _)| col < value_col)
                        .map(|(col, _)| (line.row, col)),
                );
                taken.insert((line.row, block.col));
            }
            addresses.push(Address { row: line.row, label_col: block.col, value_col });
        }
    }
    let mut chunks = BTreeMap::<u32, Chunk>::new();
    let mut axes = Chunk::default();
    for (&(line, col), &value) in turned.iter().filter(|(_, value)| **value != Value::Empty) {
        chunks.entry(line).or_default().push(line, col, Origin::Own, value);
        if line >= FIRST_LINE {
            axes.push(line, col, Origin::Own, value);
        }
    }
    let sample = chunks.split_off(&FIRST_LINE).into_values().collect();
    let header = Header::of(names, chunks.into_values().collect(), 1, FIRST_LINE, sample);
    Some(Upright { header, axes, addresses, title })
}
