//! One look down a sheet, which finds its tables and tells their rows apart.
//!
//! Rows are sized as they stream past, so a footnote or a second table must be known beforehand.
//! The walk leaves each table with the [`Place`] of its rows, and hands all that stands in no
//! axis's row to the reader of the `outside`.

use std::ops::ControlFlow;

use super::classifier::Label;
use super::classifier::text;
use super::classifier::totals::ROUNDING;
use super::columns::Fields;
use super::columns::map::Role;
use super::doubt::{Fact, Meaning};
use super::outside::scope::{MOST_NOTES, Scope, mark_at_start};
use super::outside::{Outside, Reader, Zone, upright};
use super::row::kind::{self, RowKind};
use super::row::parse;
use super::table::{Shape, Table};
use super::{sides, tables_of_axes};
use crate::lexicon::Mentions;
use crate::model::field::Field;
use crate::spreadsheet::Error;
use crate::spreadsheet::cells::{Chunk, Line, Place, Value};
use crate::spreadsheet::formats::Source;
use crate::spreadsheet::header::{self, Header, Window};
use crate::spreadsheet::limits::MAX_LOADS;
use crate::spreadsheet::merged::Merged;

/// So many lines outside a table are kept, to look for axes in columns among them.
const MOST_KEPT: usize = 400;
/// Past so many rows, a table in which every row is filled like an axis is not walked to its end.
const LONG_TABLE_ROWS: u32 = 2000;
/// Under so many tables on one sheet, rows under yet another header are errors.
const MOST_BELOW: usize = 200;

pub(super) struct Walk<'a> {
    source: &'a Source,
    sheet: usize,
    /// A header is looked for with `search`, which may be more lenient than `names`.
    search: &'a Fields,
    names: &'a Fields,
    lenient: Fields,
    tables: Vec<Table>,
    kept: Vec<Chunk>,
    outside: Reader<'a>,
    beside: Reader<'a>,
    merged: Option<Merged>,
    rows: Rows,
}

/// What the rows so far make of the next.
#[derive(Default)]
struct Rows {
    /// The last row that is part of a header.
    header_end: u32,
    /// A header row was repeated that has another under it.
    expects_more: bool,
    under_other: Option<u32>,
    last_line: u32,
    last_axis: Option<u32>,
    /// The axis that the rows since have followed without a gap or a heading.
    axis_above: Option<u32>,
    is_after_heading: bool,
    /// The notes whose section has not ended, each with whether a further heading stands under it.
    open: Vec<(usize, bool)>,
    /// Those that no axis has followed yet.
    trailing: Vec<usize>,
    /// By column, the sum of its figures so far and that since the last heading or total.
    sums: Vec<(f64, f64, usize)>,
}

/// The tables of a sheet, and what stands outside them.
pub(super) fn walk(
    source: &Source,
    sheet: usize,
    search: &Fields,
    names: &Fields,
) -> Result<(Vec<Table>, Outside), Error> {
    let mut walk = Walk {
        source,
        sheet,
        search,
        names,
        lenient: names.with_fallback(tables_of_axes::is_about_axes),
        tables: Vec::new(),
        kept: Vec::new(),
        outside: Reader::new(names, sheet),
        beside: Reader::new(names, sheet),
        merged: None,
        rows: Rows::default(),
    };
    header::each_window(source, sheet, &mut |window| walk.step(window))?;
    walk.finish()
}

impl Walk<'_> {
    fn step(&mut self, window: &Window) -> ControlFlow<()> {
        let line = window.line.last();
        let Some(first) = self.tables.first() else {
            self.above(window);
            return ControlFlow::Continue(());
        };
        if line.row == first.header_row + LONG_TABLE_ROWS
            && first.below.is_empty()
            && self.rows.last_axis == Some(self.rows.last_line)
            && self.goes_on_alike(line)
        {
            self.tables[0].walked_to = self.rows.last_line;
            return ControlFlow::Break(());
        }
        self.within(window);
        self.rows.last_line = line.row;
        ControlFlow::Continue(())
    }

    /// Whether all rows from here on have a guide and a figure, so that none is a note or a header.
    fn goes_on_alike(&self, line: Line<'_>) -> bool {
        let map = &self.table().map;
        let is_filled = |cols: &[u32]| self.source.is_filled_from(self.sheet, line.row, cols);
        let mut figures = map
            .inputs()
            .filter(|it| it.measure.is_some() && it.col > *self.table().columns.start() + 3);
        map.col(Field::Guide).is_some_and(|guide| figures.any(|it| is_filled(&[guide, it.col])))
    }

    /// No table has begun yet.
    fn above(&mut self, window: &Window) {
        let line = window.line.last();
        let header = window
            .header(self.search)
            .filter(|it| tables_of_axes::holds_axes(it, self.source.name(self.sheet), window));
        let Some(header) = header else {
            match self.kept.len() < MOST_KEPT {
                true => self.kept.push(window.line.clone()),
                false => self.see_above(line),
            }
            return;
        };
        // A group header is part of the table, unless it stands by itself as a title does.
        if header.lines[0].last().row < line.row
            && self.kept.last().is_some_and(|it| tables_of_axes::is_groups(it.last(), &header))
        {
            self.kept.pop();
        }
        self.read_kept(window.merges);
        let upright = std::mem::take(&mut self.tables);
        self.tables = sides::split(self.source, self.sheet, self.names, header);
        self.tables.extend(upright);
        self.begin_table(window);
        self.within(window);
        self.rows.last_line = line.row;
    }

    fn see_above(&mut self, line: Line<'_>) {
        if self.outside.found.notes.len() < MOST_NOTES {
            self.outside.see(line, Zone::Above, &|_| None, &Scope::Sheet(u32::MAX));
        }
    }

    /// Takes the axes in columns out of the kept lines, and reads the rest.
    fn read_kept(&mut self, merges: &[crate::xlsx::Range]) {
        let kept = std::mem::take(&mut self.kept);
        let lines: Vec<Line> = kept.iter().map(Chunk::last).collect();
        let (found, taken) = upright::find(self.names, &lines, merges);
        let has_several = found.len() > 1;
        for mut it in found {
            it.title = it.title.filter(|_| has_several);
            self.tables.push(Table::upright(self.source, self.sheet, self.names, it));
        }
        for line in lines {
            self.see_above(line.filtered(|col| !taken.contains(&(line.row, col))).last());
        }
        self.rows.open.extend((0..self.outside.found.notes.len()).map(|note| (note, true)));
    }

    /// The table that the present row lies in.
    fn table(&self) -> &Table {
        self.tables[0].at(u32::MAX)
    }

    fn begin_table(&mut self, window: &Window) {
        let table = self.tables[0].at(u32::MAX);
        self.rows.header_end = table.first_data_row() - 1;
        self.merged =
            Some(Merged::new(window.merges, table.first_data_row(), table.map.read_cols()));
        self.outside.found.units.see_header(self.sheet, table.header());
        // A header may say more than its input's name: "Mass (without the 80 kg tool)".
        for input in table.map.inputs() {
            let words = table.header_of(input.col);
            if !words.contains(['(', '[', '（']) {
                continue;
            }
            let facts = text::facts(words, &Label::default());
            let facts = facts
                .into_iter()
                .filter(|it| {
                    !it.is_hint && it.meanings.iter().all(|it| it.field() != Some(input.field))
                })
                .collect();
            let first = self.outside.found.notes.len();
            self.outside.note(
                (table.header_row, input.col),
                &Label::default(),
                words.to_owned(),
                facts,
                None,
            );
            self.outside.found.notes[first..]
                .iter_mut()
                .for_each(|it| it.scope = Scope::Sheet(u32::MAX));
        }
        (self.rows.under_other, self.rows.axis_above, self.rows.sums) = (None, None, Vec::new());
    }

    fn within(&mut self, window: &Window) {
        let whole = window.line.last();
        if whole.row > self.rows.header_end && self.is_header(window) {
            self.rows.axis_above = None;
        }
        let (table, row) = (self.table(), whole.row);
        let has_slipped = table.fields.is_some_and(|it| it.is_exceeded_by(whole));
        let is_beside = |col| {
            !has_slipped
                && table.is_beside(col)
                && !self
                    .tables
                    .iter()
                    .any(|it| matches!(it.shape, Shape::Beside) && !it.is_beside(col))
        };
        if whole.cells().any(|cell| is_beside(cell.col)) {
            // A label may stand right next to the table, with its value further out.
            let is_label = |col| {
                matches!(table.map.role(col), Role::Unheaded)
                    && is_beside(col + 1)
                    && whole.get(col).text().is_some()
                    && whole.get(col + 1).is_numeric()
            };
            let side = whole.filtered(|col| is_beside(col) || is_label(col));
            let scope = if side.last().texts().any(|(_, it)| !Value::Text(it).is_numeric()) {
                Scope::Sheet(u32::MAX)
            } else {
                Scope::Rows(row..=row)
            };
            if self.beside.found.notes.len() < MOST_NOTES {
                self.beside.see(side.last(), Zone::Beside, &|_| None, &scope);
            }
        }
        let table = self.tables[0].at(u32::MAX);
        let mut own = whole.filtered(|col| {
            has_slipped || (!matches!(table.map.role(col), Role::Result) && !table.is_beside(col))
        });
        let place = if row <= self.rows.header_end {
            Place::Header
        } else if own.is_empty() {
            Place::Outside
        } else {
            self.merged.iter_mut().for_each(|merged| merged.fill(&mut own));
            self.place(own.last())
        };
        self.tables[0].set_place(row, place);
    }

    /// Whether a header begins here: the same again, one of another table, or a change of units.
    fn is_header(&mut self, window: &Window) -> bool {
        let (line, table) = (window.line.last(), self.tables[0].at(u32::MAX));
        let (expected, header) = (std::mem::take(&mut self.rows.expects_more), table.header());
        let is_own = |col| !matches!(table.map.role(col), Role::Result) && !table.is_beside(col);
        // A row of units has at most a few numbers.
        let numbers =
            line.cells().filter(|it| it.value.is_numeric() && is_own(it.col)).take(4).count();
        let is_units = numbers < 4 && header::is_unit_row(self.names, &header.headings, line);
        if numbers > 0 && !is_units {
            return false;
        }
        let other = || {
            let header =
                window.header(&self.lenient).filter(|_| self.tables[0].below.len() < MOST_BELOW)?;
            // The first row, if it is only begun, would borrow the names above it.
            let is_first = self.rows.last_line == self.rows.header_end;
            let names = header::of_line(self.names, line).iter().flat_map(|it| &it.named).count();
            (tables_of_axes::holds_axes(&header, "", window) && !(is_first && names < 2))
                .then_some(header)
        };
        let is_same = |other: &Header<Field>| {
            let named = |it: &Header<Field>| {
                Vec::from_iter(
                    it.headings
                        .iter()
                        .filter(|it| is_own(it.col))
                        .map(|it| (it.col, it.text.clone())),
                )
            };
            named(other) == named(header)
        };
        if let Some(other) = other().filter(|it| !is_same(it)) {
            self.tables[0].add_below(self.source, other);
            self.begin_table(window);
            return true;
        } else if let Some(same) = table.repeated_header(line) {
            self.rows.expects_more = same >= header.row && same + 1 < header.first_data_row;
            self.rows.under_other = self.rows.under_other.filter(|_| same != header.row);
        } else if is_units
            || (expected && line.texts().count() > 1)
            || (self.tables[0].below.len() == MOST_BELOW && window.header(self.names).is_some())
        {
            self.rows.under_other = Some(line.row);
        } else {
            return false;
        }
        self.rows.header_end = line.row;
        true
    }

    fn place(&mut self, line: Line<'_>) -> Place {
        let row = line.row;
        if row > self.rows.last_line + 1 {
            self.rows.axis_above = None;
        }
        let map = &self.tables[0].at(u32::MAX).map;
        // What an alternative states bears on no other row.
        if map.text(line, Field::AlternativeTo).is_some() && self.rows.under_other.is_none() {
            self.saw_axis(row);
            return Place::InTable;
        }
        let mut kind = kind::kind(map, self.names, line);
        // Under the header of a list of motors, only a row that is filled like an axis is one.
        if self.outside.is_in_table(line)
            && line
                .cells()
                .filter(|it| it.value.is_numeric() && !self.outside.heads(it.col))
                .count()
                < 2
        {
            let has_guide = map
                .col(Field::Guide)
                .and_then(|col| line.get(col).text())
                .is_some_and(text::mentions_guide);
            if !(has_guide && line.cells().filter(|it| it.value.is_numeric()).count() > 3) {
                kind = RowKind::Other;
            }
        }
        if let Some(header_row) = self
            .rows
            .under_other
            .filter(|_| !matches!(kind, RowKind::Other | RowKind::Unknown | RowKind::Total))
        {
            self.saw_axis(row);
            return Place::UnderOther(header_row);
        }
        let place = match kind {
            RowKind::Total => self.total(line),
            RowKind::Load { .. } if self.is_sum(line) => self.total(line),
            RowKind::Load { is_named: false, is_axis: false }
                if self.rows.axis_above.is_some_and(|above| {
                    row - above < u32::from(MAX_LOADS) / 2
                        && self.tables[0].place(row - 1) != Place::Outside
                }) =>
            {
                Place::Further
            }
            RowKind::Load { is_axis, .. } if self.rows.last_axis.is_some() => {
                self.load_row(line, is_axis);
                if is_axis { Place::InTable } else { Place::Outside }
            }
            RowKind::Axis | RowKind::Load { .. } => {
                self.saw_axis(row);
                self.tables[0].see_values(line);
                Place::InTable
            }
            RowKind::Other | RowKind::Unknown => {
                self.other_row(line);
                let is_open = kind == RowKind::Unknown && !self.outside.is_in_table(line);
                if is_open { Place::InTable } else { Place::Outside }
            }
        };
        if kind != RowKind::Total {
            self.add_to_sums(line);
        }
        place
    }

    fn saw_axis(&mut self, row: u32) {
        let rows = &mut self.rows;
        (rows.last_axis, rows.axis_above, rows.is_after_heading) = (Some(row), Some(row), false);
        rows.trailing.clear();
    }

    /// The figures of a line's loads, by column.
    fn loads<'l>(&self, line: Line<'l>) -> Vec<(u32, f64)> {
        let is_load = |col| {
            matches!(
                self.table().map.input(col).map(|it| it.field),
                Some(Field::Mass(_) | Field::Force(..))
            )
        };
        let number = |value: Value<&str>| {
            crate::spreadsheet::value::bare(value, &|| self.source.marks())
                .ok()?
                .map(|(it, _)| it.abs())
        };
        line.cells()
            .filter(|it| is_load(it.col))
            .filter_map(|it| Some((it.col, number(it.value)?)))
            .collect()
    }

    fn add_to_sums(&mut self, line: Line<'_>) {
        let count = self
            .table()
            .map
            .col(Field::Quantity)
            .and_then(|col| line.get(col).shown().parse::<f64>().ok());
        for (col, value) in self.loads(line) {
            let sums = &mut self.rows.sums;
            sums.resize(sums.len().max(col as usize + 1), (0.0, 0.0, 0));
            let (all, recent, rows) = &mut sums[col as usize];
            (*all, *recent, *rows) =
                (*all + value * count.unwrap_or(1.0).max(1.0), *recent + value, *rows + 1);
        }
    }

    /// Whether a row without a label sums up those above. Under one row, it may be a second load.
    fn is_sum(&self, line: Line<'_>) -> bool {
        let loads = self.loads(line);
        !loads.is_empty()
            && loads.iter().all(|&(col, value)| {
                let (all, recent, rows) =
                    self.rows.sums.get(col as usize).copied().unwrap_or_default();
                (rows > 1 || self.rows.axis_above.is_none())
                    && [all, recent].iter().any(|sum| (sum - value).abs() <= 1e-6 * value)
            })
    }

    /// A total is harmless, unless it is more than the rows above add up to.
    fn total(&mut self, line: Line<'_>) -> Place {
        let sum = |col: u32| self.rows.sums.get(col as usize).map_or(0.0, |it| it.0);
        let more: Vec<u32> = self
            .loads(line)
            .into_iter()
            .filter(|&(col, value)| value > sum(col) * ROUNDING)
            .map(|(col, _)| col)
            .collect();
        if !more.is_empty() {
            self.load_row(
                line.filtered(|col| more.contains(&col) || !line.get(col).is_numeric()).last(),
                false,
            );
        }
        self.rows.sums.iter_mut().for_each(|it| it.1 = 0.0);
        self.rows.axis_above = None;
        Place::Outside
    }

    /// A row with a load and no layout may be part of the axis above.
    fn load_row(&mut self, line: Line<'_>, is_axis: bool) {
        let table = self.tables[0].at(u32::MAX);
        let is_load = |col| {
            table
                .map
                .input(col)
                .is_some_and(|it| it.field.is_load() || it.field.load_number().is_some())
        };
        let loads =
            parse::parse(table, line.filtered(is_load).last(), false, &|| self.source.marks())
                .values
                .axis
                .loads;
        let mut facts: Vec<Fact> = loads
            .masses
            .iter()
            .filter(|it| it.at_mm.is_none())
            .map(|it| Meaning::Mass(it.kg).into())
            .collect();
        let first = line.cells().find(|it| is_load(it.col) && !it.value.is_nothing());
        if facts.is_empty() && first.is_some() {
            let is_read = loads != Default::default();
            facts.push(if is_read { Meaning::Loads(loads.into()).into() } else { Fact::default() });
        }
        let label =
            line.texts().find(|&(_, it)| !Value::Text(it).is_numeric()).map_or("", |(_, it)| it);
        let start = self.outside.found.notes.len();
        if let Some(cell) = first.filter(|_| !text::is_set_aside(label) && start < MOST_NOTES) {
            self.outside.note(
                (line.row, cell.col),
                &Label::of(label),
                cell.value.shown(),
                facts,
                Some(label),
            );
        }
        let scope = self.scope_of_remark(line, true);
        for note in &mut self.outside.found.notes[start..] {
            (note.scope, note.doubt.fact.may_repeat) = (scope.clone(), false);
        }
        if !is_axis {
            self.see_within(line.filtered(|col| !is_load(col)).last(), &scope);
        }
    }

    /// A remark right under an axis is about that axis. Set apart, it may be about any.
    fn scope_of_remark(&self, line: Line<'_>, is_of_one: bool) -> Scope {
        let is_for_all =
            line.texts().any(|(_, it)| Mentions::of(it).has("all") || mark_at_start(it).is_some());
        match self.rows.axis_above.filter(|_| !is_for_all) {
            Some(above) => Scope::Rows(above..=if is_of_one { above } else { u32::MAX }),
            None => Scope::Sheet(u32::MAX),
        }
    }

    fn see_within(&mut self, line: Line<'_>, scope: &Scope) {
        let table = self.tables[0].at(u32::MAX);
        let is_part = |col| table.map.input(col).is_some_and(|it| it.measure.is_none());
        // The speed in a motor's row is the motor's own.
        let is_of_thing =
            line.texts().take(3).any(|(_, it)| it.len() < 40 && Mentions::of(it).has("thing"));
        let is_its_own = |col| {
            is_of_thing
                && line.get(col).is_numeric()
                && table
                    .map
                    .input(col)
                    .is_some_and(|it| !it.field.is_load() && it.field.load_number().is_none())
        };
        let is_shown = |col| {
            !is_its_own(col)
                && !matches!(table.map.role(col), Role::Ignored | Role::Units)
                && !table.map.is_part_weight(col, line)
        };
        let header_of = |col| {
            Some(table.header_of(col)).filter(|it| !it.is_empty() && !is_part(col)).map(Label::of)
        };
        if self.outside.found.notes.len() < MOST_NOTES {
            self.outside.see(line.filtered(is_shown).last(), Zone::Within, &header_of, scope);
        }
    }

    /// A heading, a note, a label, or a part that is no guide.
    fn other_row(&mut self, line: Line<'_>) {
        let (row, start) = (line.row, self.outside.found.notes.len());
        let heading =
            kind::heading(&self.table().map, line).filter(|_| !self.outside.is_in_table(line));
        let scope = match heading {
            Some(_) => Scope::Rows(row..=u32::MAX),
            None => self.scope_of_remark(line, line.has_numbers()),
        };
        self.see_within(line, &scope);
        let (rows, notes) = (&mut self.rows, &mut self.outside.found.notes);
        if let Some(heading) = heading {
            let facts = text::said(&Mentions::of(heading));
            let fields = Vec::from_iter(
                facts.iter().filter(|it| !it.is_hint).filter_map(|it| it.meanings[0].field()),
            );
            // A heading right under another is part of it. An outer one holds until its input is named again.
            rows.open.retain_mut(|(index, is_outer)| {
                let note = &mut notes[*index];
                *is_outer |= rows.is_after_heading;
                let is_replaced = note
                    .doubt
                    .fact
                    .meanings
                    .iter()
                    .any(|it| it.field().is_some_and(|it| fields.contains(&it)));
                let ends =
                    (is_replaced && rows.last_axis.is_some() && !note.is_for_all()) || !*is_outer;
                note.scope = match &note.scope {
                    Scope::Rows(rows) if ends => Scope::Rows(*rows.start()..=row),
                    Scope::Sheet(_) if ends => Scope::Sheet(row),
                    other => other.clone(),
                };
                !ends
            });
            (rows.axis_above, rows.is_after_heading) = (None, true);
            rows.sums.iter_mut().for_each(|it| it.1 = 0.0);
        }
        if matches!(&scope, Scope::Rows(rows) if *rows.end() == u32::MAX) {
            rows.open.extend((start..notes.len()).map(|note| (note, false)));
        }
        rows.trailing.extend(start..notes.len());
    }

    fn finish(mut self) -> Result<(Vec<Table>, Outside), Error> {
        if self.tables.is_empty() {
            self.read_kept(&self.source.merges(self.sheet)?);
        }
        let mut found = self.outside.found;
        // What stands under the last axis is about the table, unless it is a part of that axis.
        for index in self.rows.trailing {
            let note = &mut found.notes[index];
            if note.scope != Scope::Named
                && !matches!(&note.scope, Scope::Rows(rows) if rows.start() == rows.end() && note.doubt.fact.meanings.iter().any(Meaning::is_load) && !note.doubt.fact.may_repeat)
            {
                note.scope = Scope::Sheet(u32::MAX);
            }
        }
        if let Some(last) = found.notes.get_mut(MOST_NOTES - 1) {
            (last.doubt.fact, last.scope, last.texts) =
                (Fact::default(), Scope::Sheet(u32::MAX), Vec::new());
        }
        found.absorb(self.beside.found);
        Ok((self.tables, found))
    }
}
