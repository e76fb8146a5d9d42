//! Units that stand outside the table and belong to no column, as in "All dimensions in inches".

use crate::input::problem::Problem;
use crate::input::table::Table;
use crate::lexicon::{self, Mentions};
use crate::model::field::Field;
use crate::model::remark::Remark;
use crate::spreadsheet::cells::Line;
use crate::spreadsheet::formats::Source;
use crate::spreadsheet::header::{self, Header, Stated};
use crate::spreadsheet::text::{self, quoted};
use crate::spreadsheet::units::{Measure, Spelling};

/// More than this many tell nothing new.
const MOST: usize = 32;

#[derive(Default)]
pub(crate) struct TitleUnits(Vec<TitleUnit>);

struct TitleUnit {
    sheet: usize,
    cell: (u32, u32),
    word: String,
    spelling: Spelling,
}

impl TitleUnits {
    /// The unit of a label or a figure in the same line is theirs alone.
    pub fn see(&mut self, sheet: usize, line: Line<'_>) {
        let has_figure =
            |col: u32| line.cells().any(|it| it.col.abs_diff(col) <= 2 && it.value.is_numeric());
        let mut follows_label = false;
        for (col, text) in line.texts() {
            let is_alone = header::as_unit(text).is_some();
            if !has_figure(col) && (!is_alone || follows_label || line.cells().count() == 1) {
                self.see_text(sheet, (line.row, col), text);
            }
            follows_label = !is_alone
                && line.cells().count() == 2
                && Mentions::of(text).has_any(&["own", "size"])
                || lexicon::is("unit label", text);
        }
    }

    /// Adds a header that is only a unit or a note.
    pub fn see_header(&mut self, sheet: usize, header: &Header<Field>) {
        for heading in header.headings.iter().filter(|heading| heading.named.is_none()) {
            let is_empty = header.sample.iter().all(|row| row.last().get(heading.col).is_blank());
            let is_note = heading.text.contains([':', '：']) || heading.text.contains(" in ");
            if is_empty && (is_note || header::as_unit(&heading.text).is_some()) {
                self.see_text(sheet, (header.row, heading.col), &heading.text);
            }
        }
    }

    fn see_text(&mut self, sheet: usize, cell: (u32, u32), title: &str) {
        let title = text::plain(title);
        let mut add = |word: &str, spelling| {
            self.0.extend((self.0.len() < MOST).then(|| TitleUnit {
                sheet,
                cell,
                word: quoted(word),
                spelling,
            }));
        };
        let (mut before, mut has_quantity) = (":", false);
        for piece in
            title.split_inclusive([' ', ':', '(', '[', ',', ';', '、']).filter(|it| *it != " ")
        {
            let word = piece.trim_matches([' ', ':', '(', '[', ')', ']', ',', ';', '.', '、']);
            let is_announced = before.trim().eq_ignore_ascii_case("in")
                || before.ends_with(['(', '['])
                || (before.ends_with(':') && (title.len() == piece.len() || before.len() > 1));
            let is_quantity =
                before.trim().ends_with(|c: char| c.is_ascii_digit()) && !before.contains("000");
            has_quantity |= is_quantity || word.starts_with(|c: char| c.is_ascii_digit());
            // Case tells the unit `m` from the line `M`.
            let is_exact = |found: &Spelling| found.usual().symbol == word || word.len() > 3;
            if let Some(spelling) =
                Spelling::of(word).filter(|it| !is_quantity && is_announced && is_exact(it))
            {
                add(word, spelling);
            }
            before = piece;
        }
        // These are units wherever they stand.
        for symbol in Mentions::of(&title).of_family("sure unit").filter(|_| !has_quantity) {
            Spelling::of(symbol).into_iter().for_each(|spelling| add(symbol, spelling));
        }
    }

    pub fn absorb(&mut self, other: Self) {
        self.0.extend(other.0.into_iter().take(MOST.saturating_sub(self.0.len())));
    }

    /// About the first unit that may be meant for a column which states none.
    pub fn warning(&self, source: &Source, table: &Table) -> Option<Remark> {
        let map = &table.map;
        let found = self.0.iter().find(|it| {
            let unit_for = |measure: Option<Measure>| it.spelling.unit(measure?.unit.dimension);
            let is_taken =
                map.input(it.cell.1).filter(|_| it.sheet == table.index).is_some_and(|below| {
                    unit_for(below.measure).is_some_and(|unit| below.unit == Stated::Unit(unit))
                });
            let mut bare = map.inputs().filter(|input| {
                input.unit == Stated::Nothing && !matches!(input.column.unit, "" | "h" | "km" | "%")
            });
            !is_taken
                && bare.any(|input| {
                    unit_for(input.measure).is_some_and(|unit| unit.symbol != input.column.unit)
                })
        })?;
        Some(Problem::UnitInTitle { word: found.word.clone() }.at(table.name_from(
            source,
            found.sheet,
            found.cell,
        )))
    }
}
