//! All that the page shows of one axis, in the words of the report.

use serde_json::{Value, json};

use super::inputs::{self, remark};
use super::offers::Offers;
use super::overview::{Line, shown};
use crate::calculation::{Calculation, Part, calculation};
use crate::job::editor::{AxisId, Editor};
use crate::model::remark::Severity;
use crate::model::result_column::ResultColumn;
use crate::report::drawing::drawing;
use crate::report::row::sized_as;
use crate::report::sheets::machine_drawing;
use crate::report::{SizedRow, advice, explain};
use crate::sizing::{Alternative, Sizing};

/// `None` if the row is no axis.
pub(super) fn of(editor: &Editor, key: AxisId) -> Option<Value> {
    let (input, row) = (editor.input(), &editor.size(key)?);
    let (axis, outcome) = (&row.input.axis, &row.outcome);
    // The remedies of a failure stand by themselves, each with its button.
    let remarks = outcome.remarks.iter().map(|it| remark(it, it.severity != Severity::Failure));
    let calculation = calculation(axis, outcome, &input.catalog, &input.options.requirements);
    let offers = Offers::new(input, row);
    Some(json!({
        "row": Line::new(key, input.book.tables().get(key.table)?, row),
        "groups": inputs::groups(editor, key, row),
        "results": outcome.sizing.as_ref().map(|sizing| results(row, sizing)).unwrap_or_default(),
        "drawing": drawing(axis, outcome),
        "machine": axis.stack.as_ref().map(|it| machine_drawing::svg(&it.stack)),
        "remarks": Vec::from_iter(remarks),
        "remedies": offers.remedies(),
        "equivalents": offers.equivalents(),
        "dropIn": Alternative::DROP_IN,
        "calculation": calculation.as_ref().map(parts).unwrap_or_default(),
    }))
}

fn results(row: &SizedRow, sizing: &Sizing) -> Vec<(&'static str, String)> {
    let outcome = &row.outcome;
    let years = outcome.life_years().map(|years| shown(years, row.input.axis.required_years));
    let deflection = outcome.deflection_um().map(|um| {
        let is_estimate = outcome.stiffness_estimated() == Some(true);
        shown(um, sizing.max_deflection_um) + if is_estimate { " (an estimate)" } else { "" }
    });
    let texts = [
        (ResultColumn::SizedAs, Some(sized_as(sizing))),
        (ResultColumn::FsCheck, Some(sizing.safety.check(sizing.fs, &sizing.model.maker))),
        (ResultColumn::SuggestedPreload, advice::suggested_preload(sizing)),
        (ResultColumn::LifeYears, years),
        (ResultColumn::WorstCombination, sizing.combination.as_ref().map(|it| it.brief())),
        (ResultColumn::Deflection, deflection),
    ];
    texts.into_iter().filter_map(|(column, text)| Some((column.header(), text?))).collect()
}

fn parts(calculation: &Calculation) -> Vec<Value> {
    let shown = |entry| explain::shown(calculation, entry);
    let parts = calculation.parts.iter().map(|part| match part {
        Part::Heading(heading) => json!({"heading": heading}),
        Part::Words(words) => json!({"words": words}),
        Part::Line(line) => json!({"line": [line.label, shown(&line.entry), line.unit, line.how]}),
        Part::Table(table) => {
            let rows = table.rows.iter().map(|row| {
                let cells =
                    [row.label.to_string()].into_iter().chain(row.entries.iter().map(shown));
                json!({"cells": Vec::from_iter(cells), "standsOut": row.stands_out})
            });
            json!({"table": {"columns": table.columns, "rows": Vec::from_iter(rows)}})
        }
    });
    parts.collect()
}
