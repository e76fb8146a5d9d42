//! What the page shows first: a short line for each axis, and what is said about the file.

use serde::Serialize;
use serde_json::{Value, json};

use super::columns;
use crate::history::change::Change;
use crate::job::guide_list::GuidesFound;
use crate::job::{FileReport, InputFile};
use crate::model::remark::Severity;
use crate::report::SizedRow;
use crate::report::row::{Urgency, required_life};
use crate::report::style::Shade;
use crate::sizing::Verdict;
use crate::text::figures::{self, ENDLESS};

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Overview {
    pub report_name: String,
    rows: Vec<AxisLine>,
    other_rows: usize,
    pub warnings: Vec<String>,
    pub rebuilt: Option<String>,
    changes: Option<String>,
    columns: Vec<Value>,
    inputs: Vec<Value>,
    guide_list: Option<Value>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct AxisLine {
    index: usize,
    rank: usize,
    #[serde(skip)]
    urgency: Urgency,
    sheet: String,
    row: u32,
    machine: String,
    axis: String,
    guide: String,
    verdict: Verdict,
    has_warning: bool,
    life_hours: Option<Figure>,
    life_km: Option<Figure>,
    fs: Option<Figure>,
    reason: String,
    change: Option<&'static str>,
}

#[derive(Serialize)]
struct Figure {
    value: f64,
    text: String,
    required: Option<String>,
}

impl Figure {
    fn new(value: f64, required: Option<f64>) -> Self {
        // JSON has no infinity.
        let text = shown(value, required);
        Self { value: value.min(f64::MAX), text, required: required.map(figures::exact) }
    }
}

/// A life or an f_s, never rounded across what is required.
pub(super) fn shown(value: f64, required: Option<f64>) -> String {
    match required {
        Some(required) if value <= ENDLESS.max(required) => figures::beside(value, required),
        _ => figures::life(value),
    }
}

impl AxisLine {
    pub(super) fn new(index: usize, sheet: &str, row: &SizedRow, change: Option<Change>) -> Self {
        let (outcome, sizing) = (&row.outcome, row.outcome.sizing.as_ref());
        let (required_h, required_km) = sizing.map_or((None, None), required_life);
        let heaviest = outcome.remarks.iter().find(|remark| remark.severity != Severity::Note);
        Self {
            index,
            rank: 0,
            urgency: row.urgency(),
            sheet: sheet.to_owned(),
            row: row.input.row + 1,
            machine: row.machine().to_owned(),
            axis: row.input.name.clone(),
            guide: row.guide().to_owned(),
            verdict: outcome.verdict,
            has_warning: row.shade() == Shade::Doubtful,
            life_hours: sizing.and_then(|it| Some(Figure::new(it.life.hours?, required_h))),
            life_km: sizing.and_then(|it| Some(Figure::new(it.life.km()?, required_km))),
            fs: sizing.map(|it| Figure::new(it.fs, Some(it.safety.required))),
            reason: heaviest.map_or("", |remark| remark.reason()).to_owned(),
            change: change.map(Change::word),
        }
    }
}

impl Overview {
    pub(super) fn of_axes(input: &InputFile, report: FileReport, mut rows: Vec<AxisLine>) -> Self {
        rows.sort_by(|a, b| a.urgency.order(&b.urgency));
        rows.iter_mut().enumerate().for_each(|(rank, row)| row.rank = rank);
        Self {
            report_name: report.path.display().to_string(),
            rows,
            other_rows: report.other_rows,
            warnings: report.warnings,
            rebuilt: report.rebuilt,
            changes: report.changes,
            columns: columns::open_columns(&input.book, &input.new_columns),
            inputs: columns::inputs(),
            guide_list: None,
        }
    }

    pub(super) fn of_parts_list(report_name: String, found: &GuidesFound) -> Self {
        let guide_list = Some(json!({"guides": found.names, "sheet": found.axes_sheet}));
        Self { report_name, guide_list, ..Self::default() }
    }
}
