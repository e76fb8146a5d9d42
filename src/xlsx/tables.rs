//! Widens Excel tables over the results, so that sorting keeps each row together.

use super::Result;
use super::headers::{HeaderCells, Names};
use super::names::Range;
use super::package::Package;
use super::relationships::Relationships;
use super::survey::Survey;
use super::text::{escape_codes, unescape_codes};
use super::xml::Element;

const MAX_NAME_CHARS: usize = 255;

pub(super) struct Table {
    pub(super) part: String,
    pub(super) root: Element,
    pub(super) range: Range,
}

/// A table as it will be if it gets the results.
pub(super) struct Widened {
    pub(super) root: Element,
    pub(super) range: Range,
    /// The header cells to write in empty columns between the table and the results.
    pub(super) fillers: Vec<(u32, String)>,
}

pub(super) fn read(package: &Package, sheet_part: &str) -> Result<Vec<Table>> {
    let archive = &package.0.archive;
    let mut tables = Vec::new();
    for link in Relationships::read(archive, sheet_part)?.internal(archive) {
        if link.kind == "table" && archive.entry(&link.part).is_some() {
            let root = archive.document(&link.part)?;
            tables.extend(root.range().map(|range| Table { part: link.part, root, range }));
        }
    }
    Ok(tables)
}

/// Where the sheet's PivotTables stand. Excel lets no table overlap one.
pub(super) fn pivot_tables(package: &Package, sheet_part: &str) -> Vec<Range> {
    let archive = &package.0.archive;
    let links = Relationships::read(archive, sheet_part).map(|links| links.internal(archive));
    let pivots = links.into_iter().flatten().filter(|link| link.kind == "pivotTable");
    pivots
        .filter_map(|link| archive.document(&link.part).ok()?.child("location")?.range())
        .collect()
}

impl Table {
    pub(super) fn header_row(&self) -> Option<u32> {
        (self.root.number("headerRowCount") != Some(0)).then_some(self.range.first_row)
    }

    pub(super) fn totals_row(&self) -> Option<u32> {
        (self.root.number("totalsRowCount") > Some(0)).then_some(self.range.last_row)
    }

    /// Each column with its name.
    pub(super) fn columns(&self) -> impl Iterator<Item = (u32, String)> {
        let name = |column: &Element| unescape_codes(&column.get("name").unwrap_or_default());
        (self.range.first_col..).zip(self.root.items("tableColumns").map(name))
    }

    /// The table with the columns `ours` named by their headers and, where Excel allows it, grown
    /// to the right to hold them all. `tables` are the ranges of all tables on the sheet.
    pub(super) fn widened(
        &self,
        ours: &[(u32, &str)],
        cells: &HeaderCells,
        survey: &Survey,
        tables: &[Range],
    ) -> Widened {
        let header_of = |col| ours.iter().find(|ours| ours.0 == col).map(|ours| ours.1);
        let mut table = Widened { root: self.root.clone(), range: self.range, fillers: Vec::new() };
        for (col, column) in (self.range.first_col..).zip(table.root.items_mut("tableColumns")) {
            if let Some(header) = header_of(col) {
                column.set("name", escape_codes(header));
                column.retain(|child| child.local_name() != "calculatedColumnFormula");
            }
        }
        let last_col = ours.iter().map(|ours| ours.0).max().unwrap_or(0);
        let added = Range { first_col: self.range.last_col + 1, last_col, ..self.range };
        if last_col < added.first_col || !self.can_take(added, survey, tables) {
            return table;
        }

        let mut names = Names::default();
        let old_names = self.columns().filter(|(col, _)| header_of(*col).is_none());
        old_names.for_each(|(_, name)| _ = names.claim(&name));
        ours.iter().for_each(|(_, header)| _ = names.claim(header));
        let mut new_columns = Vec::new();
        for col in added.first_col..=last_col {
            let cell = self.header_row().and_then(|row| cells.get(&(row, col)));
            // Notes that stand apart, or under no header, must not be sorted with the rows.
            let is_filled = survey.last_value_row(col) >= Some(self.range.first_row);
            let is_apart = cell.is_none()
                || new_columns.iter().any(|(_, name): &(_, Option<_>)| name.is_none());
            if header_of(col).is_none() && is_filled && is_apart {
                return table;
            }
            new_columns.push(match (header_of(col), cell) {
                (Some(header), _) => (col, Some(header.to_owned())),
                (None, None) => (col, None),
                (None, Some(Some(text))) if text.trim().is_empty() => (col, None),
                (None, Some(Some(text)))
                    if text.chars().count() <= MAX_NAME_CHARS && names.claim(text) =>
                {
                    (col, Some(text.clone()))
                }
                // A table needs a unique text here, and the user's cell is not ours to change.
                (None, Some(_)) => return table,
            });
        }
        let Some(list) = table.root.child_mut("tableColumns") else { return table };
        let last_id = list.elements().filter_map(|column| column.number("id")).max().unwrap_or(0);
        for (id, (col, name)) in (u64::from(last_id) + 1..).zip(new_columns) {
            let name = name.unwrap_or_else(|| {
                let filler = names.claim_filler();
                table.fillers.push((col, filler.clone()));
                filler
            });
            list.push(
                list.new_in_namespace("tableColumn")
                    .with("id", id)
                    .with("name", escape_codes(&name)),
            );
        }
        list.recount();
        table.range.last_col = last_col;
        widen_references(&mut table.root, last_col);
        table
    }

    fn can_take(&self, added: Range, survey: &Survey, tables: &[Range]) -> bool {
        // The columns of a query's table are also listed in the query.
        let is_plain = self.root.get("tableType").is_none_or(|kind| kind == "worksheet");
        let width = self.range.last_col - self.range.first_col + 1;
        let mut in_the_way = survey.merges.iter().chain(tables).chain(&survey.autofilter);
        is_plain
            && self.columns().count() == width as usize
            && !in_the_way.any(|range| range.overlaps(added))
            && !(added.first_col..=added.last_col).any(|col| survey.has_array_formula(col))
    }
}

/// Makes a table or a filter, and the filter and sort inside it, reach `last_col`.
pub(super) fn widen_references(element: &mut Element, last_col: u32) {
    element.visit(&mut |element| {
        if matches!(element.local_name(), "table" | "autoFilter" | "sortState")
            && let Some(range) = element.range()
        {
            element.set("ref", Range { last_col: last_col.max(range.last_col), ..range });
        }
    });
}
