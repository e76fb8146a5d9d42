//! Which cells a formula uses. In doubt it is taken to use them all, since a stored result that
//! is wrongly trusted could pass an axis.

use rustc_hash::FxHashMap;

use super::{Address, cells_of};
use crate::xlsx::formula::token_length;
use crate::xlsx::names::{Range, column_name, parse_column, parse_row, same_name};
use crate::xlsx::package::Package;
use crate::xlsx::tables::Table;

/// A range of up to this many cells is listed cell by cell.
const FEW_CELLS: u64 = 32;
/// How many names one formula may lead through.
const MOST_NAMES: usize = 64;

/// The pieces of a formula, with nothing left out. Nested brackets are one piece.
fn pieces(mut rest: &str) -> Vec<&str> {
    let mut pieces = Vec::new();
    while let Some(mut length) = token_length(rest) {
        if rest.starts_with('[') {
            let mut depth = 0;
            let end = rest.bytes().position(|byte| {
                depth += i32::from(byte == b'[') - i32::from(byte == b']');
                depth == 0
            });
            length = end.map_or(rest.len(), |end| end + 1);
        }
        let Some((piece, after)) = rest.split_at_checked(length) else { break };
        pieces.push(piece);
        rest = after;
    }
    pieces
}

/// The column and the row of a reference, each with its `$`. At the end of a range one may be empty.
fn reference<'a>(pieces: &[&'a str], index: usize) -> Option<[&'a str; 2]> {
    let (piece, next) = (pieces[index], pieces.get(index + 1).copied().unwrap_or_default());
    let mark = usize::from(piece.starts_with('$'));
    let letters = piece.bytes().skip(mark).take_while(u8::is_ascii_alphabetic).count();
    let (col, row) = piece.split_at_checked(if letters == 0 { 0 } else { mark + letters })?;
    let [letters, digits] = [col, row].map(|it| it.trim_start_matches('$').as_bytes());
    let is_range_end = next == ":" || (index > 0 && pieces[index - 1] == ":");
    let is_col = parse_column(letters).is_some() || (col.is_empty() && is_range_end);
    let is_row = parse_row(digits).is_some() || (row.is_empty() && is_range_end);
    (is_col && is_row && !next.starts_with(['(', '!', '['])).then_some([col, row])
}

/// The formula of one cell as it reads when it is copied to another.
pub(super) fn moved(formula: &str, from: Address, to: Address) -> String {
    let pieces = pieces(formula);
    let piece = |index| {
        let [col, row] = reference(&pieces, index)?;
        let step = |at: Option<u32>, from: u32, to: u32| (at? + to).checked_sub(from);
        let new_col = step(parse_column(col.as_bytes()), from.col, to.col).map(column_name);
        let new_row = step(parse_row(row.as_bytes()), from.row, to.row);
        let new_row = new_row.map(|row| (row + 1).to_string());
        Some(new_col.unwrap_or(col.into()) + new_row.as_deref().unwrap_or(row))
    };
    (0..pieces.len()).map(|index| piece(index).unwrap_or(pieces[index].into())).collect()
}

/// What formulas refer to by name.
pub(super) struct Names<'a> {
    sheets: Vec<String>,
    /// In lower case. Sheets may each define the same name.
    defined: FxHashMap<String, Vec<String>>,
    tables: FxHashMap<String, (usize, &'a Table)>,
}

impl<'a> Names<'a> {
    /// `tables` are those of each sheet.
    pub(super) fn of(package: &Package, tables: &[&'a [Table]]) -> Self {
        let mut defined = FxHashMap::<_, Vec<_>>::default();
        for name in package.0.workbook.items("definedNames") {
            let key = name.get("name").unwrap_or_default().to_lowercase();
            defined.entry(key).or_default().push(name.text());
        }
        let tables = tables.iter().enumerate().flat_map(|(sheet, tables)| {
            let name = |table: &Table| table.root.get("displayName").map(|it| it.to_lowercase());
            tables.iter().filter_map(move |table| Some((name(table)?, (sheet, table))))
        });
        Self { sheets: package.sheet_names(), defined, tables: tables.collect() }
    }

    /// The ranges that the formula in a cell uses, each with its sheet; `None` if it may use any.
    fn ranges(&self, formula: &str, at: Address) -> Option<Vec<(usize, Range)>> {
        let (mut texts, mut found) = (vec![formula], Vec::new());
        for turn in 0..MOST_NAMES {
            let Some(text) = texts.pop() else { return Some(found) };
            let pieces = pieces(text);
            let (mut index, mut sheet) = (0, Some(at.sheet));
            // The formula of a data table has no text.
            pieces.first()?;
            while let Some(&piece) = pieces.get(index) {
                let next = pieces.get(index + 1).copied().unwrap_or_default();
                let (key, on) = (piece.to_lowercase(), sheet.replace(at.sheet));
                let has_end = next == ":" && index + 2 < pieces.len();
                let last = if has_end { index + 2 } else { index };
                if next == "!" {
                    let name = piece.trim_matches('\'').replace("''", "'");
                    sheet = self.sheets.iter().position(|sheet| same_name(sheet, &name));
                    index += 1;
                    if name.contains(':') {
                        return None;
                    }
                } else if let Some(ends) = reference(&pieces, index).zip(reference(&pieces, last)) {
                    // In a name, a reference without `$` moves with the cell that uses the name.
                    let mut parts = ends.0.into_iter().chain(ends.1);
                    if turn > 0 && parts.any(|part| !part.is_empty() && !part.starts_with('$')) {
                        return None;
                    }
                    found.extend(on.zip(Range::parse(pieces[index..=last].concat().as_bytes())));
                    index = last;
                } else if piece == ":" || (next == "(" && matches!(&*key, "indirect" | "offset")) {
                    return None;
                } else if let Some(&(sheet, table)) = self.tables.get(&key) {
                    found.push((sheet, part_of(table, next, at.row)));
                } else {
                    texts.extend(self.defined.get(&key).into_iter().flatten().map(String::as_str));
                }
                index += 1;
            }
        }
        None
    }
}

/// The part of a table that the brackets after its name select, with room for the table to grow.
fn part_of(table: &Table, brackets: &str, row: u32) -> Range {
    let brackets = brackets.to_lowercase().replace('\'', "");
    let is_named = |name: &str| brackets.contains(&format!("[{}]", name.to_lowercase()));
    let named = Vec::from_iter(table.columns().filter(|it| is_named(&it.1)).map(|it| it.0));
    let is_own_row = brackets.contains("[#this row]");
    Range {
        first_row: if is_own_row { row } else { table.range.first_row },
        last_row: if is_own_row { row } else { table.totals_row().unwrap_or(u32::MAX - 1) },
        first_col: named.first().copied().unwrap_or(table.range.first_col),
        last_col: named.last().copied().unwrap_or(table.range.last_col),
    }
}

/// A range with its sheet. `None` stands for the whole workbook.
type Area = Option<(usize, Range)>;

/// The formulas that use each cell.
#[derive(Default)]
pub(super) struct Users {
    of_cell: FxHashMap<Address, Vec<Address>>,
    of_range: FxHashMap<Area, Vec<Address>>,
}

/// Gives the users of each large range once, however many of its cells change.
pub(super) struct Search<'a> {
    of_cell: &'a FxHashMap<Address, Vec<Address>>,
    unmet: Vec<(&'a Area, &'a Vec<Address>)>,
}

impl Users {
    pub(super) fn of<'a>(
        formulas: impl Iterator<Item = (Address, &'a str)>,
        names: &Names,
    ) -> Self {
        let mut users = Self::default();
        for (at, formula) in formulas {
            let Some(ranges) = names.ranges(formula, at) else {
                users.of_range.entry(None).or_default().push(at);
                continue;
            };
            for (sheet, range) in ranges {
                let rows = u64::from(range.last_row - range.first_row + 1);
                if rows * u64::from(range.last_col - range.first_col + 1) > FEW_CELLS {
                    users.of_range.entry(Some((sheet, range))).or_default().push(at);
                } else {
                    cells_of(sheet, range)
                        .for_each(|it| users.of_cell.entry(it).or_default().push(at));
                }
            }
        }
        users
    }

    pub(super) fn search(&self) -> Search<'_> {
        Search { of_cell: &self.of_cell, unmet: self.of_range.iter().collect() }
    }
}

impl Search<'_> {
    pub(super) fn users_of(&mut self, at: Address) -> Vec<Address> {
        let holds = |(sheet, range): (usize, Range)| {
            sheet == at.sheet && range.has_row(at.row) && range.has_col(at.col)
        };
        let met = self.unmet.extract_if(.., |(range, _)| range.is_none_or(holds));
        met.map(|(_, users)| users).chain(self.of_cell.get(&at)).flatten().copied().collect()
    }
}
