//! Units and loads that stand near the header but belong to no column, as in "All dimensions in
//! inches" and "Workpiece: 2000 kg".

use super::columns::map::ColumnMap;
use super::problem::Problem;
use super::unread::mentions::states_load;
use crate::model::field::Field;
use crate::model::remark::Remark;
use crate::spreadsheet::cells::Line;
use crate::spreadsheet::header::{self, Header, Stated};
use crate::spreadsheet::text::{self, quoted};
use crate::spreadsheet::units::{Measure, Spelling};
use crate::xlsx::cell_name;

/// Words that are a unit wherever they stand.
const SURE: [&str; 14] = [
    "inch",
    "inches",
    "zoll",
    "lb",
    "lbs",
    "lbf",
    "pounds",
    "kgf",
    "kn",
    "cm",
    "tonnes",
    "tonnen",
    "英寸",
    "インチ",
];
/// More than this many tell nothing new.
const MOST: usize = 32;

#[derive(Default)]
pub(super) struct Titles {
    units: Vec<(u32, u32, String, Spelling)>,
    /// The cell of the first load.
    load: Option<String>,
}

impl Titles {
    pub fn see(&mut self, line: Line<'_>) {
        line.texts().for_each(|(col, text)| self.see_text(line.row, col, text));
        if self.load.is_none() {
            self.load = states_load(line).map(|col| cell_name(line.row, col));
        }
    }

    /// Adds a header that is only a unit, and notes that stand alone in the first rows.
    pub fn see_table(&mut self, header: &Header<Field>) {
        for heading in header.headings.iter().filter(|heading| heading.named.is_none()) {
            let is_empty = header.sample.iter().all(|row| row.last().get(heading.col).is_blank());
            let is_note = heading.text.contains([':', '：']) || heading.text.contains(" in ");
            if is_empty && (is_note || header::as_unit(&heading.text).is_some()) {
                self.see_text(header.row, heading.col, &heading.text);
            }
        }
        header
            .sample
            .iter()
            .map(|row| row.last())
            .filter(|line| line.cells().count() == 1)
            .for_each(|line| self.see(line));
    }

    fn see_text(&mut self, row: u32, col: u32, title: &str) {
        let title = text::plain(title)
            .replace("imperial", "inches")
            .replace("Imperial", "inches")
            .replace("英寸", " 英寸 ")
            .replace("インチ", " インチ ");
        let mut before = ":";
        for piece in title
            .split_inclusive([' ', ':', '(', '[', ',', ';', '、'])
            .filter(|piece| *piece != " ")
        {
            let word = piece.trim_matches([' ', ':', '(', '[', ')', ']', ',', ';', '.', '、']);
            let is_announced = before.trim().eq_ignore_ascii_case("in")
                || before.ends_with(['(', '['])
                || (before.ends_with(':') && (title.len() == piece.len() || before.len() > 1));
            let is_quantity =
                before.trim().ends_with(|c: char| c.is_ascii_digit()) && !before.contains("000");
            // Case tells the unit `m` from the line `M`.
            let spelling = Spelling::of(word).filter(|found| {
                let is_exact = found.usual().symbol == word || word.len() > 3;
                !is_quantity
                    && (SURE.contains(&word.to_lowercase().as_str()) || (is_announced && is_exact))
            });
            if let Some(spelling) = spelling.filter(|_| self.units.len() < MOST) {
                self.units.push((row, col, quoted(word), spelling));
            }
            before = piece;
        }
    }

    pub fn warnings(mut self, layout: &ColumnMap) -> impl Iterator<Item = Remark> {
        let load = self.load.take().map(|cell| Problem::LoadInTitle.at(cell));
        self.unit_warning(layout).into_iter().chain(load)
    }

    /// About the first unit that may be meant for a column which states none.
    fn unit_warning(self, layout: &ColumnMap) -> Option<Remark> {
        let (row, col, word, _) = self.units.into_iter().find(|&(_, col, _, spelling)| {
            let unit_for = |measure: Option<Measure>| spelling.unit(measure?.unit.dimension);
            let is_taken = layout.input(col).is_some_and(|below| {
                unit_for(below.measure).is_some_and(|unit| below.unit == Stated::Unit(unit))
            });
            let mut bare = layout.inputs().filter(|input| {
                input.unit == Stated::Nothing && !matches!(input.column.unit, "" | "h" | "km" | "%")
            });
            !is_taken
                && bare.any(|input| {
                    unit_for(input.measure).is_some_and(|unit| unit.symbol != input.column.unit)
                })
        })?;
        Some(Problem::UnitInTitle { word }.at(cell_name(row, col)))
    }
}
