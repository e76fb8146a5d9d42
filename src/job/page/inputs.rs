//! The inputs of an axis as a form: each with its text, unit and cell, or with what is assumed.

use serde_json::{Value, json};

use crate::input::{COLUMNS, Concern, column};
use crate::job::editor::{AxisId, Editor};
use crate::model::field::Field;
use crate::model::remark::{Remark, Severity};
use crate::report::SizedRow;
use crate::spreadsheet::limits::MAX_LOADS;
use crate::text::figures::exact;

/// The inputs of an axis or of a Cycle step in the template's order, with this many loads.
pub(super) fn fields(is_step: bool, loads: u16) -> Vec<Field> {
    let columns =
        COLUMNS.iter().filter(|it| if is_step { it.on_cycle_sheet() } else { it.on_axis_sheet() });
    let mut fields = Vec::from_iter(columns.map(|column| column.field));
    let of_load = Vec::from_iter(fields.iter().copied().filter(|it| it.load_number().is_some()));
    let end = fields.iter().rposition(|it| it.load_number().is_some()).map_or(0, |last| last + 1);
    fields.splice(
        end..end,
        (2..=loads).flat_map(|number| of_load.iter().map(move |it| it.with_number(number))),
    );
    fields
}

pub(super) fn named(name: &str) -> Option<Field> {
    let number = name.split(' ').nth(1).and_then(|word| word.parse().ok()).unwrap_or(1);
    let mut all = fields(false, 1).into_iter().map(|field| field.with_number(number));
    all.find(|field| field.to_string() == name)
}

pub(super) fn remark(remark: &Remark, has_remedy: bool) -> Value {
    let (severity, remedy) =
        (remark.severity.word(), if has_remedy { remark.remedy() } else { "" });
    json!({"severity": severity, "cell": remark.cell, "reason": remark.reason(), "remedy": remedy})
}

pub(super) fn groups(editor: &Editor, axis: AxisId, row: &SizedRow) -> Vec<Value> {
    let draft = editor.draft();
    let Ok(table) = draft.table(axis) else { return Vec::new() };
    let alternative = row.input.alternative.as_deref();
    let original = alternative.map(|it| AxisId { line: it.original_line, ..axis });
    let text =
        |axis, field| draft.cell(axis, field).map(|cell| draft.typed(cell)).unwrap_or_default();
    let taken = |field| {
        original.filter(|_| alternative.is_some_and(|it| it.takes(field))).map(|it| text(it, field))
    };
    let is_filled = |field: &Field| {
        !text(axis, *field).is_empty() || taken(*field).is_some_and(|it| !it.is_empty())
    };
    // There is always one more load to fill in.
    let loads =
        table.fields(axis.line).filter(is_filled).filter_map(Field::load_number).max().unwrap_or(1)
            + 1;
    let input = |field: Field| {
        let (column, cell, taken) =
            (column(field), draft.cell(axis, field), taken(field).filter(|it| !it.is_empty()));
        let unit = cell.and_then(|cell| cell.unit).map_or(column.unit, |unit| unit.symbol);
        let name = cell.map(|cell| crate::xlsx::cell_name(cell.at.row, cell.at.col));
        let is_about = |it: &&Remark| match it.field {
            Some(about) => about == field,
            None => it.cell.is_some() && it.cell == name,
        };
        let is_grave = |it: &&Remark| matches!(it.severity, Severity::Error | Severity::Warning);
        let label = row.input.doubts.iter().find(|it| it.concern == Concern::FromLabel(field));
        let setting =
            editor.input().options.requirements.life_h.filter(|_| field == Field::RequiredLife);
        let (assumed, source) = match (taken, label, setting) {
            (Some(text), ..) => (text, "original"),
            (_, Some(label), _) => (label.found.clone(), &*label.cell),
            (.., Some(hours)) => (format!("{} h", exact(hours)), "setting"),
            _ => (column.default.to_owned(), "assumed"),
        };
        let (text, formula) = (text(axis, field), cell.and_then(|cell| draft.formula(cell.at)));
        json!({
            "name": field.to_string(),
            "unit": if column.unit.is_empty() { "" } else { unit },
            "source": name.as_deref().filter(|_| !text.is_empty() || formula.is_some()).unwrap_or(source),
            "text": text,
            "assumed": assumed,
            "help": column.help,
            "choices": column.choices,
            "formula": formula,
            "isRare": source == "assumed" && !(column.common && field.with_number(1) == field),
            "remark": row.outcome.remarks.iter().filter(is_grave).find(is_about).map(|it| remark(it, false)),
        })
    };
    let fields = fields(false, loads.min(MAX_LOADS));
    let groups = fields.chunk_by(|a, b| column(*a).group == column(*b).group);
    groups.map(|all| json!({"name": column(all[0]).group, "inputs": Vec::from_iter(all.iter().copied().map(input))})).collect()
}
