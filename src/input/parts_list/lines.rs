//! The lines of one table of a parts list.

use rustc_hash::FxHashMap;

use super::columns::{Columns, is_name};
use super::counts::Count;
use super::role::Role;
use super::tables::ListTable;
use super::{CountNote, PartLine, levels};
use crate::catalog::{Catalog, ListedGuide, Naming, mm_in};
use crate::lexicon;
use crate::model::kinds::Family;
use crate::spreadsheet::cells::Line;

/// No real list nests its assemblies deeper.
const MOST_LEVELS: usize = 50;

pub(super) struct ReadTable<'c> {
    pub lines: Vec<PartLine<'c>>,
    /// The count of every part, guide or not, by the key of its name.
    pub parts: FxHashMap<String, f64>,
    pub other_rows: Vec<u32>,
}

/// The guides that a row names, with the text that names them.
type RowGuides<'c> = Option<(String, Vec<ListedGuide<'c>>)>;

struct Reader<'a, 'c> {
    table: &'a ListTable<'a>,
    columns: Columns,
    names: Vec<(Naming, u32)>,
    parents: Vec<Option<usize>>,
    catalog: &'c Catalog,
}

pub(super) fn read<'c>(table: &ListTable, sheet: usize, catalog: &'c Catalog) -> ReadTable<'c> {
    let columns = Columns::of(table);
    let (names, parents) =
        (naming_columns(table, &columns, catalog), levels::parents(table, &columns));
    let reader = Reader { table, columns, names, parents, catalog };
    let mut guides = reader.guides();
    let may_be_assemblies = reader.settle_assemblies(&mut guides);

    let mut read =
        ReadTable { lines: Vec::new(), parts: FxHashMap::default(), other_rows: Vec::new() };
    for (index, (guides, &line)) in guides.into_iter().zip(&table.rows).enumerate() {
        let count = reader.columns.count(line);
        let name = reader
            .names
            .iter()
            .filter(|it| it.0 != Naming::Comment)
            .find_map(|it| line.get(it.1).text());
        if let (Some(name), Ok(Some(count))) = (name, &count) {
            *read.parts.entry(lexicon::key(name)).or_default() += count.pieces().unwrap_or(0.0);
        }
        let before = read.lines.len();
        let (text, guides) = guides.unwrap_or_default();
        let is_kit = guides.len() > 1;
        for guide in guides {
            let mut line = PartLine {
                sheet,
                row: line.row,
                text: text.clone(),
                guide,
                blocks: None,
                rails: None,
                notes: Vec::new(),
            };
            if reader.is_heading(index, &line, &count) {
                continue;
            }
            let count = if may_be_assemblies[index] {
                Err(CountNote::MayBeAssembly)
            } else {
                count.clone()
            };
            reader.count(index, &mut line, count, is_kit);
            read.lines.push(line);
        }
        let mut cells = reader
            .names
            .iter()
            .filter(|it| it.0 != Naming::Comment)
            .filter_map(|it| line.get(it.1).text());
        if read.lines.len() == before && cells.any(|it| catalog.has_guide_number(it)) {
            read.other_rows.push(line.row);
        }
    }
    read
}

/// Those whose headers say that they name the part. A column under another header does too if
/// none of them has a guide's number, and of several the one that most often has nothing else.
fn naming_columns(table: &ListTable, columns: &Columns, catalog: &Catalog) -> Vec<(Naming, u32)> {
    let mut names = columns.names();
    let numbers = |col: u32| {
        let texts = table.rows.iter().filter_map(move |line| line.get(col).text());
        texts.filter(|text| catalog.has_guide_number(text))
    };
    if names.iter().all(|&(naming, col)| naming == Naming::Comment || numbers(col).next().is_none())
    {
        let length = |&col: &u32| {
            let lengths = Vec::from_iter(numbers(col).filter(|it| is_name(it)).map(str::len));
            Some((lengths.iter().sum::<usize>().checked_div(lengths.len())?, col))
        };
        let best = columns.unknown.iter().filter_map(length).min().map(|it| it.1);
        let has_name = names.iter().any(|it| it.0 == Naming::Name);
        let first = columns.unknown.first().copied().filter(|&col| !has_name && Some(col) != best);
        names.extend(first.map(|col| (Naming::Name, col)));
        names.extend(best.map(|col| {
            (if has_name || first.is_some() { Naming::Description } else { Naming::Name }, col)
        }));
    }
    names.sort_by_key(|&(naming, col)| (naming != Naming::Name, naming, col));
    names
}

impl<'c> Reader<'_, 'c> {
    fn guides(&self) -> Vec<RowGuides<'c>> {
        let mut all: Vec<RowGuides> = Vec::new();
        for &line in &self.table.rows {
            let length = self.length(line);
            let cells = self
                .names
                .iter()
                .filter_map(|&(naming, col)| Some((naming, line.get(col).text()?)));
            let mut cells: Vec<(Naming, &str)> =
                cells.chain(length.as_deref().map(|it| (Naming::Description, it))).collect();
            // Further lengths of a rail may stand under it, with no name of their own.
            let above = all
                .last()
                .and_then(Option::as_ref)
                .filter(|it| it.1[0].contents.lengths_mm.len() == 1);
            let is_unnamed =
                length.is_some() && cells.iter().filter(|it| it.0 != Naming::Comment).count() == 1;
            cells.extend(above.filter(|_| is_unnamed).map(|it| (Naming::Name, it.0.as_str())));

            let is_printed = self
                .table
                .cells(line)
                .filter_map(|it| it.value.text())
                .any(|it| lexicon::is("printed part", it));
            let maker = self.columns.cell(line, Role::Maker).and_then(|it| it.1.text());
            let guides = self.catalog.listed_guides(&cells, maker).filter(|_| !is_printed);
            all.push(guides);
        }
        for (guides, &line) in all.iter_mut().zip(&self.table.rows) {
            if let (Some((text, _)), Some((_, maker))) =
                (guides, self.columns.cell(line, Role::Maker))
            {
                *text = format!("{} {text}", maker.shown());
            }
        }
        all
    }

    /// A row's length in words, from its own column or from its count.
    fn length(&self, line: Line<'_>) -> Option<String> {
        let Some((col, cell)) = self.columns.cell(line, Role::Length) else {
            return Some(format!("{} mm", self.columns.count(line).ok()??.length_mm?));
        };
        let typed = cell.shown();
        let Ok(figure) = typed.replace(',', ".").parse::<f64>() else { return Some(typed) };
        let header = lexicon::normal(&self.table.header?.get(col).shown());
        let in_column = self.columns.cell(line, Role::Unit).map(|it| it.1.shown());
        let mm =
            header.split(' ').rev().chain(in_column.as_deref()).find_map(|it| mm_in(it.as_bytes()));
        // No rail is a few millimetres long, so `1.5` and `1,500` are the same length.
        let mm = mm.filter(|&mm| mm * figure >= 10.0).unwrap_or(if figure < 10.0 {
            1000.0
        } else {
            1.0
        });
        Some(format!("{} mm", (figure * mm * 10.0).round() / 10.0))
    }

    fn ancestors(&self, index: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(self.parents[index], |&it| self.parents[it]).take(MOST_LEVELS)
    }

    /// An assembly that is named after a guide does not count what the rows under it count.
    /// Tells for each row whether it may be such an assembly all the same.
    fn settle_assemblies(&self, guides: &mut [RowGuides<'c>]) -> Vec<bool> {
        let mut under = vec![None::<(bool, bool)>; guides.len()];
        for index in (0..guides.len()).rev() {
            let own = || guides[index].iter().flat_map(|it| &it.1).filter(|it| it.has_number);
            let blocks =
                own().any(|it| it.contents.blocks != Some(0) && !it.contents.blocks_are_implied);
            let (blocks, rails) = (
                blocks || under[index].is_some_and(|it| it.0),
                own().any(|it| it.contents.rails > 0),
            );
            let rails = rails || under[index].is_some_and(|it| it.1);
            if let Some(parent) = self.parents[index] {
                let known = under[parent].unwrap_or_default();
                under[parent] = Some((known.0 || blocks, known.1 || rails));
            }
        }
        let settle = |(guides, under): (&mut RowGuides, Option<(bool, bool)>)| {
            let (Some((_, own)), Some((has_blocks, has_rails))) = (&mut *guides, under) else {
                return false;
            };
            own.retain(|it| {
                !has_blocks && (!has_rails || (it.has_number && it.contents.blocks != Some(0)))
            });
            own.iter_mut().filter(|_| has_rails).for_each(|it| it.contents.rails = 0);
            own.iter().any(|it| !it.is_plain)
        };
        guides.iter_mut().zip(under).map(settle).collect()
    }

    /// A title or a heading has no count, in a table where rows have one.
    fn is_heading(
        &self,
        index: usize,
        line: &PartLine,
        count: &Result<Option<Count>, CountNote>,
    ) -> bool {
        let (guide, has_counts) = (&line.guide, !self.columns.counts.is_empty());
        let is_alone = self.table.cells(self.table.rows[index]).nth(1).is_none();
        let is_bare = !guide.has_number && guide.contents.lengths_mm.is_empty();
        matches!(count, Ok(None))
            && guide.contents.stated.is_none()
            && (self.table.is_title || is_bare || (has_counts && is_alone && !guide.is_plain))
    }

    fn count(
        &self,
        index: usize,
        line: &mut PartLine,
        count: Result<Option<Count>, CountNote>,
        is_kit: bool,
    ) {
        let contents = &line.guide.contents;
        let (stated, notes) = (contents.stated, &mut line.notes);
        let is_kit = is_kit || contents.is_kit;
        let is_bushing = line.guide.fits.first().is_some_and(|it| it.family != Family::Rail)
            && contents.rails == 0;
        let mut texts = self.table.cells(self.table.rows[index]).filter_map(|it| it.value.text());
        let count = if texts.any(|it| lexicon::is("not built", it)) {
            Err(CountNote::Dropped)
        } else {
            count
        };
        let times = count.and_then(|count| {
            // A list without counts may have them in its words.
            let Some(mut count) = count else {
                return stated
                    .filter(|_| self.columns.counts.is_empty())
                    .map(|_| 1.0)
                    .ok_or(CountNote::Unreadable);
            };
            if is_bushing && stated.is_none() && count.is_of_packs() {
                return Err(CountNote::PackOfUnknownSize);
            }
            let times = count.times(stated, is_kit)?;
            let assemblies = if count.is_total { 1.0 } else { self.assemblies(index)? };
            notes.append(&mut count.notes);
            notes.extend(
                (assemblies != 1.0).then_some(CountNote::InAssemblies { times: assemblies }),
            );
            Ok(times * assemblies)
        });
        let times = times.map_err(|why| notes.push(why)).ok();
        notes.extend(contents.blocks.is_none().then_some(CountNote::BlocksOpen));
        let all = |each: Option<u32>| {
            if each == Some(0) { Some(0.0) } else { Some((times? * f64::from(each?)).round()) }
        };
        (line.blocks, line.rails) = (all(contents.blocks), all(Some(contents.rails)));
    }

    /// How often the assembly that holds a row is built.
    fn assemblies(&self, index: usize) -> Result<f64, CountNote> {
        let count = |index| match self.columns.count(self.table.rows[index]) {
            Ok(count) => count.map_or(Some(1.0), |count| count.pieces()),
            Err(_) => None,
        };
        self.ancestors(index)
            .map(count)
            .product::<Option<f64>>()
            .ok_or(CountNote::AssemblyUncounted)
    }
}
