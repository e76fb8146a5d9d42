//! Cuts a sheet into its tables, which may stand side by side or under each other.

use std::collections::BTreeSet;
use std::ops::Range;

use super::role::Role;
use crate::lexicon;
use crate::spreadsheet::cells::{Cell, Chunk, Line};

/// A header is short, and a longer cell is not looked up.
const LONGEST_HEADER: usize = 80;

pub(super) struct ListTable<'a> {
    pub cols: Range<u32>,
    pub header: Option<Line<'a>>,
    pub rows: Vec<Line<'a>>,
    /// It has no header, and lies above a table that has one.
    pub is_title: bool,
}

impl<'a> ListTable<'a> {
    pub fn cells(&self, line: Line<'a>) -> impl Iterator<Item = Cell<'a>> {
        line.cells().filter(|cell| self.cols.contains(&cell.col) && !cell.value.is_blank())
    }

    /// `is_counted` tells whether the table so far has a header for its counts.
    fn is_header(&self, line: Line<'a>, is_counted: bool) -> bool {
        let numbers = self.cells(line).filter(|cell| cell.value.is_numeric()).count();
        let texts = || {
            self.cells(line).filter(|it| !it.value.is_numeric()).filter_map(|it| it.value.text())
        };
        let says_count =
            |text: &str| lexicon::is("list.count", text) && !lexicon::is("counted in", text);
        if numbers > 0 && !texts().any(says_count) {
            return false;
        }
        let roles: Vec<Role> =
            texts().filter(|it| it.len() <= LONGEST_HEADER).filter_map(Role::of).collect();
        let (known, all) = (roles.len(), texts().count());
        let has_count = roles.iter().any(|role| matches!(role, Role::Count(_)));
        match texts().any(says_count) {
            true => numbers == 0 || (known > 1 && known >= numbers),
            false if has_count => known > 1 || (!is_counted && all > 1),
            false => known > 1 && 2 * known >= all && (!is_counted || (known == all && all > 2)),
        }
    }
}

pub(super) fn tables(sheet: &Chunk) -> Vec<ListTable<'_>> {
    let mut tables = Vec::new();
    for cols in bands(sheet) {
        let new =
            |header| ListTable { cols: cols.clone(), header, rows: Vec::new(), is_title: false };
        let (mut open, mut is_counted) = (new(None), false);
        for line in sheet.lines() {
            if open.is_header(line, is_counted) {
                is_counted = open
                    .cells(line)
                    .any(|it| matches!(it.value.text().and_then(Role::of), Some(Role::Count(_))));
                open.is_title = open.header.is_none();
                tables.push(std::mem::replace(&mut open, new(Some(line))));
            } else if open.cells(line).next().is_some() {
                open.rows.push(line);
            }
        }
        tables.push(open);
    }
    tables
}

/// The columns of tables that stand side by side. Each has its own header for counts, and they are
/// parted by an empty column, or by headers that begin again.
fn bands(sheet: &Chunk) -> Vec<Range<u32>> {
    let (mut filled, mut counts, mut cuts) = (BTreeSet::new(), BTreeSet::new(), BTreeSet::new());
    for line in sheet.lines() {
        filled.extend(line.cells().map(|cell| cell.col));
        let is_count = |text: &str| text.len() <= LONGEST_HEADER && lexicon::is("list.count", text);
        let here: Vec<u32> = line.texts().filter(|it| is_count(it.1)).map(|it| it.0).collect();
        let Some((_, first)) = line.texts().next().filter(|_| !here.is_empty()) else { continue };
        let again = line
            .texts()
            .skip(1)
            .filter(|it| it.1 == first && here.len() > 1 && !line.has_numbers());
        cuts.extend(again.map(|it| it.0));
        counts.extend(
            here.into_iter().filter(|&col| {
                line.get(col).text().is_some_and(|it| !lexicon::is("counted in", it))
            }),
        );
    }
    cuts.extend(filled.iter().filter(|&&col| col > 0 && !filled.contains(&(col - 1))));
    let mut starts = vec![0];
    for &cut in &cuts {
        let (start, end) =
            (starts[starts.len() - 1], cuts.range(cut + 1..).next().map_or(u32::MAX, |&it| it));
        let is_table = |cols: Range<u32>| {
            counts.range(cols.clone()).next().is_some() && filled.range(cols).nth(1).is_some()
        };
        starts.extend((is_table(start..cut) && is_table(cut..end)).then_some(cut));
    }
    starts.push(u32::MAX);
    starts.windows(2).map(|pair| pair[0]..pair[1]).collect()
}
