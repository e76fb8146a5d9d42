//! All that the page shows of one axis, in the words of the report.

use serde_json::{Value, json};

use super::geometry::geometry;
use super::overview::shown;
use crate::calculation::{Calculation, Part, calculation};
use crate::job::InputFile;
use crate::model::result_column::ResultColumn;
use crate::report::row::{required_life, sized_as};
use crate::report::sheets::machine_drawing;
use crate::report::{SizedRow, advice, explain};
use crate::sizing::{Alternative, Outcome, Sizing, Verdict};

pub(super) fn json(row: &SizedRow, input: &InputFile) -> Value {
    let (axis, outcome, sizing) = (&row.input.axis, &row.outcome, row.outcome.sizing.as_ref());
    let remarks = outcome.remarks.iter().map(|it| {
        let (severity, reason, remedy) = (it.severity.word(), it.reason(), it.remedy());
        json!({"severity": severity, "cell": it.cell, "reason": reason, "remedy": remedy})
    });
    let calculation = calculation(axis, outcome, &input.catalog, &input.options.requirements);
    json!({
        "results": sizing.map(|sizing| results(row, sizing)).unwrap_or_default(),
        "geometry": sizing.map(|sizing| geometry(axis, sizing)),
        "machine": axis.stack.as_ref().map(|it| machine_drawing::svg(&it.stack)),
        "remarks": Vec::from_iter(remarks),
        "remedy": advice::remedy(outcome),
        "equivalents": sizing.map(|sizing| equivalents(outcome, sizing)),
        "dropIn": Alternative::DROP_IN,
        "calculation": calculation.as_ref().map(parts).unwrap_or_default(),
    })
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
        (ResultColumn::RecommendedGuide, advice::recommendation(outcome)),
        (ResultColumn::LifeYears, years),
        (ResultColumn::WorstCombination, outcome.combination().map(str::to_owned)),
        (ResultColumn::Deflection, deflection),
    ];
    texts.into_iter().filter_map(|(column, text)| Some((column.header(), text?))).collect()
}

fn equivalents(outcome: &Outcome, sizing: &Sizing) -> Value {
    let (required_h, required_km) = required_life(sizing);
    let mut guides = Vec::from_iter(&outcome.equivalents);
    guides.sort_by_key(|guide| guide.verdict);
    let rows = guides.into_iter().map(|guide| {
        let (life, fs) = guide.figures.unzip();
        let figure = |value: Option<f64>, required| value.map(|value| shown(value, required));
        let cells = [
            Some(guide.name()),
            Some(guide.verdict.to_string()),
            figure(life.and_then(|life| life.hours), required_h),
            figure(life.and_then(|life| life.km()), required_km),
            figure(fs, Some(sizing.safety.required)),
        ];
        json!({"cells": cells.map(Option::unwrap_or_default), "standsOut": guide.verdict == Verdict::Pass})
    });
    let columns = [("Verdict", ""), ("Life (h)", ""), ("Life (km)", ""), ("f_s", "")];
    json!({"columns": columns, "rows": Vec::from_iter(rows)})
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
