//! The assemblies that the rows of a parts list belong to.

use rustc_hash::FxHashMap;

use super::columns::Columns;
use super::role::Role;
use super::tables::ListTable;
use crate::spreadsheet::cells::Line;

/// For each row, the earlier row that it is a part of.
pub(super) fn parents(table: &ListTable, columns: &Columns) -> Vec<Option<usize>> {
    let first =
        table.rows.iter().filter_map(|&line| table.cells(line).next()).map(|it| it.col).min();
    let first = first.filter(|&col| {
        columns.counts.iter().all(|it| it.1 != col)
            && !matches!(columns.role(col), Some(Role::Money | Role::Length | Role::Other))
    });
    let numbered = columns.with(Role::Level).chain(columns.with(Role::Position)).chain(first);
    let by_numbers = numbered.map(|col| by_numbers(&table.rows, col));
    let by_levels = columns.with(Role::Level).map(|col| by_levels(&table.rows, col));
    let by_names = columns.with(Role::Parent).map(|col| by_names(&table.rows, col, columns));
    let mut all = by_numbers.chain(by_levels).chain(by_names);
    all.find(|parents| parents.iter().any(Option::is_some)).unwrap_or(vec![None; table.rows.len()])
}

/// `2.1` is a part of `2`.
fn by_numbers(rows: &[Line<'_>], col: u32) -> Vec<Option<usize>> {
    let mut known = FxHashMap::<String, usize>::default();
    let parent = |(index, line): (usize, &Line<'_>)| {
        let number = line.get(col).shown().trim_end_matches('.').to_owned();
        let is_number = number.split('.').all(|it| it.parse::<u32>().is_ok());
        let parent = number.rsplit_once('.').and_then(|(head, _)| known.get(head).copied());
        known.insert(number, index);
        parent.filter(|_| is_number)
    };
    rows.iter().enumerate().map(parent).collect()
}

/// A row of level `3` or `..3` is a part of the last row of a lower level.
fn by_levels(rows: &[Line<'_>], col: u32) -> Vec<Option<usize>> {
    let mut open: Vec<(u32, usize)> = Vec::new();
    let parent = |(index, line): (usize, &Line<'_>)| {
        let level = line.get(col).shown();
        // Excel makes 0.1 of a typed `.1`.
        let level =
            level.strip_prefix("0.").unwrap_or(&level).trim_matches(|c: char| !c.is_ascii_digit());
        let level: u32 = level.parse().ok()?;
        open.truncate(open.partition_point(|it| it.0 < level));
        let parent = open.last().map(|it| it.1);
        open.push((level, index));
        parent
    };
    rows.iter().enumerate().map(parent).collect()
}

/// A column names each row's assembly, which has a row of its own further up.
fn by_names(rows: &[Line<'_>], col: u32, columns: &Columns) -> Vec<Option<usize>> {
    let (mut known, names) = (FxHashMap::<String, usize>::default(), columns.names());
    let parent = |(index, line): (usize, &Line<'_>)| {
        let parent = known.get(&line.get(col).shown()).copied();
        let own = names
            .iter()
            .map(|it| line.get(it.1))
            .filter(|it| !it.is_blank() && *it != line.get(col));
        known.extend(own.map(|name| (name.shown(), index)));
        parent
    };
    rows.iter().enumerate().map(parent).collect()
}
