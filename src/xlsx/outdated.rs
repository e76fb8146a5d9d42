//! Finds the user's formulas whose stored results a rerun makes wrong.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Result;
use super::formula::{Index, Token, tokens};
use super::names::{Range, same_name};
use super::package::Package;
use super::strings::decoded;
use super::tags::{Cells, attribute};
use super::xml::Element;

/// A pass finds at least one more link of each chain of formulas.
const MOST_PASSES: usize = 8;

/// The cells whose values a run replaces.
#[derive(Debug, Default)]
pub(crate) struct Replaced {
    pub(crate) sheets: Vec<String>,
    /// Each with its sheet, its place and its header.
    pub(crate) columns: Vec<(String, u32, String)>,
}

/// Rows, by their column.
pub(super) type CellSet = FxHashMap<u32, FxHashSet<u32>>;

/// The formulas that use replaced cells, directly or through other formulas.
#[derive(Default)]
pub(super) struct Outdated {
    replaced: Replaced,
    /// The replaced columns by their sheet's name in lower case.
    columns: FxHashMap<String, Vec<u32>>,
    /// The place of each of `sheets`, by the same.
    places: FxHashMap<String, usize>,
    /// The defined names that stand for replaced or outdated cells, in lower case.
    names: FxHashSet<String>,
    /// For each sheet that stays and has formulas.
    pub(super) sheets: Vec<(String, CellSet)>,
}

impl Package {
    /// The columns of one sheet whose formulas use the cells that a run replaces.
    pub(crate) fn columns_that_use(&self, replaced: Replaced, sheet: &str) -> Vec<u32> {
        let found = Outdated::find(self, replaced).sheets.into_iter();
        found.filter(|(name, _)| name == sheet).flat_map(|(_, cells)| cells.into_keys()).collect()
    }
}

impl Outdated {
    pub(super) fn find(package: &Package, replaced: Replaced) -> Self {
        let mut names = package.sheet_names();
        names.retain(|name| {
            !replaced.sheets.contains(name) && package.survey(name).is_ok_and(|it| it.has_formulas)
        });
        let places = names.iter().map(|name| name.to_lowercase()).zip(0..).collect();
        let sheets = names.into_iter().map(|name| (name, CellSet::default())).collect();
        let mut columns = FxHashMap::<_, Vec<_>>::default();
        for (sheet, col, _) in &replaced.columns {
            columns.entry(sheet.to_lowercase()).or_default().push(*col);
        }
        let mut outdated = Self { replaced, columns, places, names: FxHashSet::default(), sheets };
        for _ in 0..MOST_PASSES {
            // Excel's own names and ours start with an underscore.
            let names = package.0.workbook.items("definedNames").filter_map(|it| {
                let name = it.get("name").filter(|name| !name.starts_with('_'))?;
                outdated.is_used_by(&it.text(), "").then(|| name.to_lowercase())
            });
            outdated.names = names.collect();
            // A sheet that cannot be read is left as it is.
            let scans =
                (0..outdated.sheets.len()).map(|index| outdated.scan(package, index).unwrap_or(0));
            if scans.sum::<usize>() == 0 {
                break;
            }
        }
        outdated
    }

    /// Says how many more cells of one sheet it found.
    fn scan(&mut self, package: &Package, index: usize) -> Result<usize> {
        let sheet = self.sheets[index].0.clone();
        let mut reader = package.rows(&sheet)?;
        let (mut found, mut shared_groups, mut spills) = (0, FxHashSet::default(), Vec::new());
        while let Some(row) = reader.advance()? {
            let Some(item) = reader.row() else { break };
            let mut cells = Cells::new(item.body);
            spills.retain(|spill: &Range| spill.has_row(row));
            while let Ok(Some(cell)) = cells.next_cell() {
                let is_outdated = cell.formula.is_some_and(|formula| {
                    let group = attribute(formula, b"si");
                    let is_used = group.is_some_and(|group| shared_groups.contains(group))
                        || self.is_used_by(&decoded(cell.formula_text), &sheet);
                    if is_used {
                        shared_groups.extend(group.map(Vec::from));
                        let filled = attribute(formula, b"ref").and_then(Range::parse);
                        spills.extend(filled.filter(|_| group.is_none()));
                    }
                    is_used
                });
                if is_outdated || spills.iter().any(|spill| spill.has_col(cell.col)) {
                    let rows = self.sheets[index].1.entry(cell.col).or_default();
                    found += usize::from(rows.insert(row));
                }
            }
        }
        Ok(found)
    }

    /// Without a row, any cell of the column will do.
    fn has(&self, sheet: &str, col: u32, row: Option<Index>) -> bool {
        let sheet = sheet.to_lowercase();
        let rows = self.places.get(&sheet).and_then(|&at| self.sheets[at].1.get(&col));
        self.columns.get(&sheet).is_some_and(|columns| columns.contains(&col))
            || rows.is_some_and(|rows| row.is_none_or(|row| rows.contains(&row.at)))
    }

    /// Whether the cache of a PivotTable holds replaced or outdated cells. One that is filled from
    /// a table or a defined name is taken to.
    pub(super) fn is_cached_by(&self, cache: &Element) -> bool {
        let source = cache.child("cacheSource").and_then(|it| it.child("worksheetSource"));
        let Some(source) = source.filter(|it| it.relationship_id().is_none()) else { return false };
        let Some((sheet, range)) = source.get("sheet").zip(source.range()) else { return true };
        self.replaced.sheets.iter().any(|ours| same_name(ours, &sheet))
            || (range.first_col..=range.last_col).any(|col| self.has(&sheet, col, None))
    }

    /// Hands over the outdated cells of one sheet.
    pub(super) fn take(&mut self, sheet: &str) -> CellSet {
        let place = self.places.get(&sheet.to_lowercase());
        place.map(|&at| std::mem::take(&mut self.sheets[at].1)).unwrap_or_default()
    }

    /// A range counts only if both its ends do, or the column that VLOOKUP takes from it. A lookup
    /// in a wider one may well give an input, which the next run must be able to read.
    fn is_used_by(&self, formula: &str, sheet: &str) -> bool {
        let tokens: Vec<_> = tokens(formula).collect();
        let is_lookup = tokens.contains(&Token::Other("VLOOKUP"));
        let (mut rest, mut named) = (tokens.as_slice(), None::<String>);
        while let Some((&first, after)) = rest.split_first() {
            let other_sheet = named.take();
            let on = other_sheet.as_deref().unwrap_or(sheet);
            rest = after;
            let is_used = match (first, after) {
                (Token::Sheet(name), _) => {
                    let name = named.insert(name.replace("''", "'"));
                    self.replaced.sheets.iter().any(|ours| same_name(ours, name))
                }
                (
                    Token::Reference(col, row),
                    [Token::Other(":"), Token::Reference(last_col, last_row), after @ ..],
                ) => {
                    rest = after;
                    match after {
                        [Token::Other(","), Token::Number(number @ 1.0..), ..] if is_lookup => {
                            self.has(on, col.at.saturating_add(*number as u32 - 1), None)
                        }
                        _ => self.has(on, col.at, row) && self.has(on, last_col.at, *last_row),
                    }
                }
                (Token::Reference(col, row), _) => self.has(on, col.at, row),
                (Token::TableColumn(name), _) => {
                    self.replaced.columns.iter().any(|it| same_name(&it.2, name))
                }
                (Token::Other(name), _) => {
                    !self.names.is_empty() && self.names.contains(&name.to_lowercase())
                }
                _ => false,
            };
            if is_used {
                return true;
            }
        }
        false
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_formulas_that_rest_on_replaced_cells_are_outdated() {
        let outdated = [
            "A2+1",
            "COUNTIF('It''s'!K:K,1)",
            "1+'It''s'!$K$2",
            "summary!B2",
            "T[[#This Row],[Verdict]]",
            "SUM(A1:A3)",
            "VLOOKUP(1,'It''s'!B:L,10,FALSE)",
            "verdict_x",
        ];
        let others = ["K2", "'It''s'!A1+K2", "VLOOKUP(1,'It''s'!A:K,2)", "\"Summary!A1\"", "A9"];
        let mut workbook = rust_xlsxwriter::Workbook::new();
        let sheet = workbook.add_worksheet();
        for (row, formula) in (0..).zip(outdated.into_iter().chain(others)) {
            sheet.write_formula(row, 0, formula).unwrap();
        }
        workbook.define_name("Verdict_X", "='It''s'!$K$2").unwrap();
        let package = Package::open(workbook.save_to_buffer().unwrap().into()).unwrap();
        let columns = vec![("It's".into(), 10, "Verdict".into())];
        let found = Outdated::find(&package, Replaced { sheets: vec!["Summary".into()], columns });
        assert_eq!(found.sheets[0].1[&0], (0..8).collect());
    }
}
