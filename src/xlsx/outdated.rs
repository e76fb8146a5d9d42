//! Finds the user's formulas whose stored results a rerun makes wrong.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Result;
use super::content::decoded;
use super::formula::{Index, Token, tokens};
use super::names::same_name;
use super::package::Package;
use super::rows::RowReader;
use super::tags::{Cells, attribute};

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
        let sheets = names.into_iter().map(|name| (name, CellSet::default())).collect();
        let mut outdated = Self { replaced, sheets };
        for _ in 0..MOST_PASSES {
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
        let mut reader = RowReader::open(package.0.archive.reader(package.sheet_part(&sheet)?)?)?;
        let (mut found, mut shared_groups) = (0, FxHashSet::default());
        while let Some(row) = reader.advance()? {
            let Some(item) = reader.row() else { break };
            let mut cells = Cells::new(item.body);
            while let Ok(Some(cell)) = cells.next_cell() {
                let Some(formula) = cell.formula else { continue };
                let group = attribute(formula, b"si");
                if group.is_some_and(|group| shared_groups.contains(group))
                    || self.is_used_by(&decoded(cell.formula_text), &sheet)
                {
                    shared_groups.extend(group.map(Vec::from));
                    found +=
                        usize::from(self.sheets[index].1.entry(cell.col).or_default().insert(row));
                }
            }
        }
        Ok(found)
    }

    /// Without a row, any cell of the column will do.
    fn has(&self, sheet: &str, col: Index, row: Option<Index>) -> bool {
        let is_result =
            self.replaced.columns.iter().any(|it| it.1 == col.at && same_name(&it.0, sheet));
        let mut rows = self
            .sheets
            .iter()
            .filter_map(|(name, cells)| cells.get(&col.at).filter(|_| same_name(name, sheet)));
        is_result || rows.any(|rows| row.is_none_or(|row| rows.contains(&row.at)))
    }

    /// A range counts only if both its ends do. A lookup in a wider one may well give an input,
    /// which the next run must be able to read.
    fn is_used_by(&self, formula: &str, sheet: &str) -> bool {
        let tokens: Vec<_> = tokens(formula).collect();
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
                    self.has(on, col, row) && self.has(on, *last_col, *last_row)
                }
                (Token::Reference(col, row), _) => self.has(on, col, row),
                (Token::TableColumn(name), _) => {
                    self.replaced.columns.iter().any(|it| same_name(&it.2, name))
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
        ];
        let others = ["K2", "'It''s'!A1+K2", "VLOOKUP(1,'It''s'!A:K,2)", "\"Summary!A1\"", "A7"];
        let mut workbook = rust_xlsxwriter::Workbook::new();
        let sheet = workbook.add_worksheet();
        for (row, formula) in (0..).zip(outdated.into_iter().chain(others)) {
            sheet.write_formula(row, 0, formula).unwrap();
        }
        let package = Package::open(workbook.save_to_buffer().unwrap().into()).unwrap();
        let columns = vec![("It's".into(), 10, "Verdict".into())];
        let found = Outdated::find(&package, Replaced { sheets: vec!["Summary".into()], columns });
        assert_eq!(found.sheets[0].1[&0], (0..6).collect());
    }
}
