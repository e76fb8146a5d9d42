//! Puts what is typed for an input into its cell, in its column's own unit.

use super::draft::{self, AxisId, Draft, Leave, Refusal};
use super::sheets::without_residue;
use crate::input::{InputCell, column, header};
use crate::model::field::Field;
use crate::model::remark::{Remark, Severity};
use crate::sizing::Depth;
use crate::spreadsheet::cells::Value;
use crate::spreadsheet::header::{Stated, accepted};
use crate::spreadsheet::limits::MAX_INPUT_BYTES;
use crate::spreadsheet::number::{self, Marks};
use crate::spreadsheet::units::{Measure, Unit};
use crate::spreadsheet::{text, value};
use crate::xlsx::edit::{Address, Entry};

/// These are read only together.
const STACKING: [Field; 3] = [Field::CarriedBy, Field::RunsAlong, Field::Faces];

impl Draft {
    /// The cell of an input, with the unit of a number that is typed there. A merged cell is the
    /// first of its range.
    pub(crate) fn cell(&self, axis: AxisId, field: Field) -> Option<InputCell> {
        let mut cell = self.book().input_cell(self.table(axis).ok()?, axis.line, field)?;
        if let Some(format) = self.sheets.format(self.style(cell.at)).flatten() {
            cell.unit = column(field).measure().and_then(|measure| accepted(measure, &format.unit));
        }
        Some(cell)
    }

    /// What would be typed for the content of an input's cell.
    pub(crate) fn typed(&self, cell: InputCell) -> String {
        match self.book().value(cell.at) {
            Value::Number(number) => number::unambiguous(without_residue(number)),
            Value::Measured(number, unit) if cell.unit.is_some_and(|own| own.symbol == unit) => {
                number::unambiguous(number)
            }
            other => other.shown(),
        }
    }

    /// A text that makes its own cell an error is refused.
    pub(super) fn type_in(
        &mut self,
        axis: AxisId,
        typed: &[(Field, String)],
    ) -> Result<(), Refusal> {
        let name = self.name(axis);
        let is_renamed =
            typed.iter().any(|(field, _)| matches!(field, Field::Axis | Field::Machine));
        let ties = is_renamed.then(|| self.ties(axis));
        if let Some((_, new)) = typed.iter().find(|(field, _)| *field == Field::Axis) {
            let (row, new) = (self.row(axis)?, text::trim(new));
            for at in self.book().references_to(&row)?.into_iter().filter(|_| !new.is_empty()) {
                self.put_text(at, new, &format!("{name}: its name"))?;
            }
        }
        let mut unreadable = Vec::new();
        for (field, text) in typed {
            unreadable.extend((!self.set(axis, *field, text, &name)?).then_some(*field));
        }
        self.read()?;
        let is_fewer = |old: (usize, usize), new: (usize, usize)| new.0 < old.0 || new.1 < old.1;
        if ties.is_some_and(|old| is_fewer(old, self.ties(axis))) {
            return Err(Refusal::new(
                "This would part the axis from its Cycle steps or its stack, and drop their loads. Change all of their rows in Excel.",
            ));
        }
        let sized = draft::size(self.input(), axis, Depth::Verdicts).ok_or_else(|| {
            Refusal::new("The row would no longer be read as an axis. To be rid of it, remove it.")
        })?;
        let table = self.table(axis)?;
        if let Some((field, text)) = typed
            .iter()
            .find(|it| it.0 == Field::AlternativeTo && !table.has(it.0) && !it.1.is_empty())
        {
            return Err(Refusal::new(format!(
                "{field} is {}, which names no axis.",
                text::quoted(text)
            )));
        }
        let is_fault = |remark: &&Remark| {
            typed.iter().filter(|(_, text)| !text::trim(text).is_empty()).any(|(field, _)| {
                let least =
                    if unreadable.contains(field) { Severity::Warning } else { Severity::Error };
                let is_grave = [Severity::Error, least].contains(&remark.severity);
                is_grave && remark.cell.is_some() && remark.cell == table.cell(*field, axis.line)
            })
        };
        match sized.outcome.remarks.iter().find(is_fault) {
            Some(fault) if !self.leaves.contains(&Leave::KeepError) => {
                Err(Refusal { message: fault.text.clone(), unless: Some(Leave::KeepError) })
            }
            _ => Ok(()),
        }
    }

    /// How many Cycle steps an axis has, and how many axes are in its stack.
    fn ties(&self, axis: AxisId) -> (usize, usize) {
        let Ok(row) = self.row(axis) else { return (0, 0) };
        let stack = row.axis.stack.as_ref().map_or(0, |it| it.stack.members.len());
        (row.axis.motion.steps.len(), stack)
    }

    /// Types into any cell, as Excel would take it.
    pub(super) fn type_at(&mut self, at: Address, text: &str) -> Result<(), Refusal> {
        let (at, text) = (self.book().merged(at)[0], checked(text)?);
        let entry = match number::parse_plain(text) {
            _ if text.is_empty() => Entry::Empty,
            Some(number) => Entry::Number(number),
            None => Entry::Text(text.to_owned()),
        };
        self.put(at, entry, self.style(at), "typed on the sheet")?;
        Ok(self.read()?)
    }

    /// What the axis is called in the list of edits.
    pub(super) fn name(&self, axis: AxisId) -> String {
        let name = self.cell(axis, Field::Axis).map(|cell| self.typed(cell));
        name.filter(|name| !name.is_empty()).unwrap_or_else(|| "An axis without a name".into())
    }

    /// Says whether the text is of the kind that the input takes. A missing column is added.
    pub(super) fn set(
        &mut self,
        axis: AxisId,
        field: Field,
        text: &str,
        name: &str,
    ) -> Result<bool, Refusal> {
        let text = checked(text)?;
        if !text.is_empty() && self.cell(axis, field).is_none() {
            let with =
                STACKING.into_iter().filter(|_| field.is_placement() || STACKING.contains(&field));
            with.chain([field]).try_for_each(|new| self.add_column(axis, new))?;
        }
        let Some(InputCell { at, unit }) = self.cell(axis, field) else {
            let message = format!("The page cannot add {field} to this table. Add it in Excel.");
            return if text.is_empty() { Ok(true) } else { Err(Refusal::new(message)) };
        };
        let entry = match column(field).measure().zip(unit) {
            _ if text.is_empty() => Some(Entry::Empty),
            Some((measure, unit)) => amount(text, measure, unit),
            None => Some(Entry::Text(text.to_owned())),
        };
        let is_readable = entry.is_some();
        let entry = entry.unwrap_or_else(|| Entry::Text(text.to_owned()));
        self.put(at, entry, self.style(at), &format!("{name}: {field}"))?;
        Ok(is_readable)
    }

    /// Heads the first free column, unless the table has one for this input.
    fn add_column(&mut self, axis: AxisId, field: Field) -> Result<(), Refusal> {
        let table = self.table(axis)?;
        if self.cell(axis, field).is_some() || table.is_apart() {
            return Ok(());
        }
        let [at, like] = self.book().free_header(table, axis.line);
        self.put(at, Entry::Text(header(field)), self.style(like), "a new column")?;
        Ok(self.read()?)
    }
}

fn checked(text: &str) -> Result<&str, Refusal> {
    match text::trim(text) {
        text if text.len() > MAX_INPUT_BYTES => Err(Refusal::new("This is too long for an input.")),
        text => Ok(text),
    }
}

/// A number goes into the cell in `unit`. What has a unit of another kind stays text.
fn amount(text: &str, measure: Measure, unit: &'static Unit) -> Option<Entry> {
    let size = number::after_plus_minus(text).filter(|size| number::looks_numeric(size));
    let (typed, header) = (Value::Text(size.unwrap_or(text)), Stated::Unit(unit));
    let Some(amount) = value::amount(typed, "", &header, measure, &Marks::default).ok()? else {
        return Some(Entry::Text(text.to_owned()));
    };
    let number = without_residue(amount.unit.convert(amount.value, unit));
    // Without its sign, 0.5 % would be taken for a fraction.
    let needs_unit = amount.unit.dimension != unit.dimension
        || (amount.is_explicit && unit.symbol == "%" && number <= 1.0);
    Some(match size {
        _ if needs_unit => Entry::Text(text.to_owned()),
        Some(_) => Entry::Text(format!("±{} {}", number::unambiguous(number), unit.symbol)),
        None => Entry::Number(number),
    })
}
