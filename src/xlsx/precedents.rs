//! Finds the cells that the formulas of some columns take their values from.

use super::formula::{Token, tokens};
use super::names::{MAX_ROWS, Range, same_name};
use super::package::Package;
use super::strings::decoded;
use super::tags::Cells;

/// So many formulas in a chain are followed.
const MOST_STEPS: usize = 4;
const MOST_RANGES: usize = 2000;

impl Package {
    /// Each range with its sheet's name, whether they use it directly or through other formulas.
    pub(crate) fn precedents(&self, sheet: &str, cols: &[u32]) -> Vec<(String, Range)> {
        let whole = |&col: &u32| Range {
            first_row: 0,
            first_col: col,
            last_row: MAX_ROWS - 1,
            last_col: col,
        };
        let (mut found, mut last) =
            (Vec::new(), Vec::from_iter(cols.iter().map(|col| (sheet.to_owned(), whole(col)))));
        for _ in 0..MOST_STEPS {
            let mut sheets = Vec::from_iter(last.iter().map(|(sheet, _)| sheet.clone()));
            sheets.sort_unstable();
            sheets.dedup();
            last = sheets
                .iter()
                .flat_map(|sheet| self.used_by(sheet, &last).unwrap_or_default())
                .collect();
            found.extend_from_slice(&last);
        }
        found
    }

    fn used_by(
        &self,
        sheet: &str,
        ranges: &[(String, Range)],
    ) -> super::Result<Vec<(String, Range)>> {
        let mut used = Vec::new();
        if !self.survey(sheet)?.has_formulas {
            return Ok(used);
        }
        let mut reader = self.rows(sheet)?;
        while let Some(row) = reader.advance()?.filter(|_| used.len() < MOST_RANGES) {
            let Some(item) = reader.row() else { break };
            let mut cells = Cells::new(item.body);
            while let Ok(Some(cell)) = cells.next_cell() {
                let holds = |(name, range): &(String, Range)| {
                    range.has_row(row) && range.has_col(cell.col) && same_name(name, sheet)
                };
                if cell.formula.is_some() && ranges.iter().any(holds) {
                    self.add_references(&decoded(cell.formula_text), sheet, &mut used);
                }
            }
        }
        Ok(used)
    }

    fn add_references(&self, formula: &str, sheet: &str, used: &mut Vec<(String, Range)>) {
        let (mut named, mut before) = (None, None);
        for token in tokens(formula) {
            match (token, used.last_mut()) {
                (Token::Sheet(name), _) => named = Some(name.replace("''", "'")),
                (Token::Reference(col, Some(row)), Some((_, range)))
                    if before == Some(Token::Other(":")) =>
                {
                    *range = range.union(Range::cell(row.at, col.at));
                }
                (Token::Reference(col, Some(row)), _) => {
                    used.push((
                        named.take().unwrap_or_else(|| sheet.to_owned()),
                        Range::cell(row.at, col.at),
                    ));
                }
                _ => {}
            }
            before = Some(token);
        }
    }
}
