//! Adds, copies and removes the rows of an axis, and makes and adopts alternatives.

use std::collections::BTreeSet;

use super::draft::{AxisId, Draft, Refusal};
use crate::input::{AxisRow, Table, held_line};
use crate::model::field::Field;
use crate::spreadsheet::cells::Value;
use crate::spreadsheet::text;
use crate::xlsx::edit::{Address, Entry};

impl Draft {
    /// An axis with a name and the usual layout, whose guide is to be chosen.
    pub(super) fn add(&mut self, beside: Option<AxisId>) -> Result<AxisId, Refusal> {
        let machine = beside.and_then(|axis| self.row(axis).ok());
        let tables = self.book().tables().iter().enumerate();
        let first = tables
            .map(|(table, it)| AxisId { table, line: it.first_data_row() })
            .find(|it| self.in_rows(*it).is_ok());
        let beside =
            beside.filter(|it| self.in_rows(*it).is_ok()).or(first).ok_or_else(not_in_rows)?;
        let machine = machine.and_then(|row| row.machine).unwrap_or_default();
        let name = self.free_name(beside, "Axis", 1);
        let mut cells =
            vec![(Field::Axis, &*name), (Field::Machine, &machine), (Field::Guide, "auto")];
        let layout = [Field::Rails, Field::BlocksPerRail];
        cells.extend(
            layout.into_iter().filter(|&it| self.cell(beside, it).is_some()).map(|it| (it, "2")),
        );
        self.new_row(beside, &cells)
    }

    pub(super) fn add_alternative(&mut self, axis: AxisId) -> Result<AxisId, Refusal> {
        let row = self.row(axis)?;
        if !row.named {
            return Err(Refusal::new(
                "An alternative names its original. Give this axis a name first.",
            ));
        }
        let name = self.free_name(axis, &format!("{}, alternative", row.name), 1);
        let machine = row.machine.as_deref().unwrap_or_default();
        self.new_row(
            axis,
            &[(Field::Axis, &name), (Field::Machine, machine), (Field::AlternativeTo, &row.name)],
        )
    }

    /// With its further loads and its Cycle steps. A formula is copied as its result.
    pub(super) fn copy(&mut self, axis: AxisId) -> Result<AxisId, Refusal> {
        let (row, before) = (self.row(axis)?, self.clone());
        let (book, table) = (before.book(), before.in_rows(axis)?);
        let (name, rows) = (self.free_name(axis, &row.name, 2), book.rows_of(table, axis.line));
        let new = AxisId { line: self.copy_rows(&before, table, &rows, &name)?, ..axis };
        if let Some(cycle) = book.cycle_table() {
            let steps = Vec::from_iter(book.steps_of(&row)?.iter().map(|at| at.row));
            let first = self.copy_rows(&before, cycle, &steps, &name)?;
            for line in first..first + steps.len() as u32 {
                book.input_cell(cycle, line, Field::Axis)
                    .map_or(Ok(()), |it| self.put_text(it.at, &name, &name))?;
            }
        }
        self.set(new, Field::Axis, &name, &name)?;
        self.checked_new(new, &before)
    }

    /// Empties its rows, and those of its Cycle steps.
    pub(super) fn remove(&mut self, axis: AxisId) -> Result<(), Refusal> {
        let (row, before) = (self.row(axis)?, self.clone());
        if row.has_alternatives {
            return Err(Refusal::new(format!(
                "{} has an alternative. Adopt or remove that first.",
                row.name
            )));
        }
        let (book, table) = (before.book(), before.in_rows(axis)?);
        let mut rows =
            Vec::from_iter(book.rows_of(table, axis.line).into_iter().map(|line| (table, line)));
        if let Some(cycle) = book.cycle_table().filter(|_| !shares_name(&row)) {
            rows.extend(book.steps_of(&row)?.iter().map(|at| (cycle, at.row)));
        }
        for (table, line) in rows {
            // What is merged with other rows is theirs too.
            for at in before
                .cells_of(table, line)
                .filter(|&at| book.merged(at).map(|it| it.row) == [line; 2])
            {
                self.put_text(at, "", &format!("{}: removed", row.name))?;
            }
        }
        self.read()?;
        match self.row(axis) {
            Ok(_) => Err(Refusal::new(
                "Its cells are merged with those of other rows. Remove it in Excel.",
            )),
            Err(_) => Ok(()),
        }
    }

    /// Moves an alternative's inputs into its original's row.
    pub(super) fn adopt(&mut self, axis: AxisId) -> Result<AxisId, Refusal> {
        let (row, before) = (self.row(axis)?, self.clone());
        let alternative =
            row.alternative.as_ref().ok_or_else(|| Refusal::new("It is no alternative."))?;
        let (original, table) =
            (AxisId { line: alternative.original_line, ..axis }, before.in_rows(axis)?);
        let has_steps = !shares_name(&row) && !before.book().steps_of(&row)?.is_empty();
        if has_steps || before.book().rows_of(table, axis.line).len() > 1 {
            return Err(Refusal::new(
                "It has Cycle steps or further rows of its own. Move it in Excel.",
            ));
        }
        let cols = [axis, original]
            .into_iter()
            .flat_map(|it| before.cells_of(table, it.line))
            .map(|at| at.col);
        for col in BTreeSet::from_iter(cols) {
            let from = Address { sheet: table.sheet_index(), row: axis.line, col };
            let (to, field) =
                (Address { row: original.line, ..from }, table.field_in(axis.line, col));
            let is_own = before.book().value(from) != Value::Empty;
            if matches!(field, Some(Field::Axis | Field::AlternativeTo))
                || (!is_own && alternative.taken_cols.contains(&col))
            {
                continue;
            }
            let label = format!(
                "{}: {}",
                alternative.original,
                field.map_or("adopted".into(), |it| it.to_string())
            );
            if before.book().value(from) != before.book().value(before.book().merged(to)[0]) {
                self.copy_cell(&before, from, before.book().merged(to)[0], &label)?;
            }
        }
        self.remove(axis).map(|()| original)
    }

    /// The axis's table, if it has an axis in each row and room under them.
    fn in_rows(&self, axis: AxisId) -> Result<&Table, Refusal> {
        Some(self.table(axis)?).filter(|table| !table.is_apart()).ok_or_else(not_in_rows)
    }

    /// The user's filled cells in a row of a table.
    fn cells_of(&self, table: &Table, row: u32) -> impl Iterator<Item = Address> {
        let (sheet, book) = (table.sheet_index(), self.book());
        let in_table = table.at(row).columns.clone().map(move |col| Address { sheet, row, col });
        let filled = held_line(book.source(), sheet, row).cells().map(move |it| Address {
            sheet,
            row,
            col: it.col,
        });
        let merged = in_table.filter(|&at| book.merged(at)[0].row < at.row);
        BTreeSet::from_iter(filled.chain(merged))
            .into_iter()
            .filter(move |at| table.holds(row, at.col))
    }

    /// `stem` with the first number from `first` on that no axis of the table has.
    fn free_name(&self, axis: AxisId, stem: &str, first: u32) -> String {
        let col = self.cell(axis, Field::Axis).map(|cell| cell.at);
        let lines = col
            .and_then(|at| self.book().source().held(at.sheet))
            .into_iter()
            .flat_map(|it| it.lines());
        let taken = BTreeSet::from_iter(
            lines.filter_map(|line| Some(text::key(&line.get(col?.col).shown()))),
        );
        let mut names = (first..).map(|number| format!("{stem} {number}"));
        names.find(|name| !taken.contains(&text::key(name))).unwrap_or_default()
    }

    /// Types into a free row, in the styles of `like`.
    fn new_row(&mut self, like: AxisId, cells: &[(Field, &str)]) -> Result<AxisId, Refusal> {
        let before = self.clone();
        let table = before.in_rows(like)?;
        let new = AxisId { line: before.book().free_rows(table, like.line, 1), ..like };
        self.style_like(table.sheet_index(), new.line, like.line);
        for (field, text) in cells {
            self.set(new, *field, text, cells[0].1)?;
        }
        self.checked_new(new, &before)
    }

    /// Gives the row of the first copy.
    fn copy_rows(
        &mut self,
        before: &Self,
        table: &Table,
        rows: &[u32],
        name: &str,
    ) -> Result<u32, Refusal> {
        let first =
            before.book().free_rows(table, rows.first().copied().unwrap_or(0), rows.len() as u32);
        for (new, &row) in (first..).zip(rows) {
            self.style_like(table.sheet_index(), new, row);
            for at in before.cells_of(table, row) {
                // The merged cells of a further load are its axis's.
                let from = if new == first { before.book().merged(at)[0] } else { at };
                self.copy_cell(
                    before,
                    from,
                    Address { row: new, ..at },
                    &format!("{name}: copied"),
                )?;
            }
        }
        Ok(first)
    }

    /// What cannot be copied as it reads stays a cell that cannot be read.
    fn copy_cell(
        &mut self,
        before: &Self,
        from: Address,
        to: Address,
        label: &str,
    ) -> Result<(), Refusal> {
        let style = before.style(from);
        let entry = match before.book().value(from) {
            Value::Empty | Value::Text("") => Entry::Empty,
            Value::Number(number) => Entry::Number(number),
            Value::Measured(number, unit)
                if self.sheets.format(style).flatten().is_some_and(|it| it.unit == unit) =>
            {
                Entry::Number(number)
            }
            Value::Date(_)
                if before
                    .book()
                    .tables()
                    .iter()
                    .all(|it| it.field_in(from.row, from.col).is_none()) =>
            {
                Entry::Empty
            }
            Value::Date(_) | Value::Uncalculated => Entry::Text("#N/A".into()),
            other => Entry::Text(other.shown()),
        };
        self.put(to, entry, style, label)
    }

    /// A new row may join two tables, or lie under another header.
    fn checked_new(&mut self, new: AxisId, before: &Self) -> Result<AxisId, Refusal> {
        self.read()?;
        let shape = |draft: &Self| {
            Vec::from_iter(draft.book().tables().iter().map(|it| (it.header_row, it.below.len())))
        };
        match self.row(new).is_ok() && shape(self) == shape(before) {
            true => Ok(new),
            false => Err(Refusal::new(
                "There is no room for a row under this table. Insert one in Excel.",
            )),
        }
    }
}

/// Whether it is an alternative of its original's name, whose steps are the original's.
fn shares_name(row: &AxisRow) -> bool {
    row.alternative.as_ref().is_some_and(|it| text::key(&it.original) == text::key(&row.name))
}

fn not_in_rows() -> Refusal {
    Refusal::new(
        "The page adds and removes only axes that stand in rows of their own. Do this in Excel.",
    )
}
