//! What the page shows first: a short line for each axis, and what is said about the file.

use serde::Serialize;

use crate::history::change::Change;
use crate::job::error::Cause;
use crate::job::{FileReport, Opened};
use crate::model::remark::Severity;
use crate::report::SizedRow;
use crate::report::row::{Urgency, required_life};
use crate::report::style::Shade;
use crate::sizing::Verdict;
use crate::text::figures::{self, ENDLESS};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Overview<'a> {
    report_name: &'a std::path::Path,
    rows: Vec<AxisLine>,
    other_rows: usize,
    warnings: &'a [String],
    notes: &'a [String],
    changes: Option<&'a str>,
    columns: Vec<serde_json::Value>,
    inputs: Vec<serde_json::Value>,
    guide_list: Option<serde_json::Value>,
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

pub(super) fn json(
    _input: &Opened,
    report: &FileReport,
    mut rows: Vec<AxisLine>,
) -> Result<String, Cause> {
    rows.sort_by(|a, b| a.urgency.order(&b.urgency));
    rows.iter_mut().enumerate().for_each(|(rank, row)| row.rank = rank);
    let overview = Overview {
        report_name: &report.path,
        rows,
        other_rows: report.other_rows,
        warnings: &report.warnings,
        notes: report.rebuilt.as_slice(),
        changes: report.changes.as_deref(),
        columns: Vec::new(),
        inputs: Vec::new(),
        guide_list: None,
    };
    serde_json::to_string(&overview).map_err(|error| Cause::Call(error.to_string()))
}
