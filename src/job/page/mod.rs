//! What the browser page calls. It is no part of the library's interface.
//!
//! A [`Run`] is the program's own job on files in memory. It gives the report, an overview with a
//! line for each axis, and the detail of an axis when that is clicked. `web/page/protocol.ts`
//! describes the JSON.

mod columns;
mod detail;
mod geometry;
mod overview;

use std::io::Cursor;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use serde::Deserialize;

use self::overview::{AxisLine, Overview};
use super::error::Cause;
use super::guide_list::GuideReport;
use super::input_file::read_baseline;
use super::{Host, InputFile, Job, Output, ReportBase, RunError, RunOptions};
use crate::catalog::Catalog;
use crate::input::{AxisRow, ColumnChoice, ColumnChoices};
use crate::report::SizedRow;
use crate::sizing::{Depth, Requirements};
use crate::xlsx::{Bytes, in_memory};

/// A file's name and its bytes.
pub type NamedFile = (String, Vec<u8>);

/// The files of one run.
pub struct Inputs {
    /// The axes, or a parts list.
    pub workbook: NamedFile,
    /// Laid over the built-in catalog; the later wins.
    pub catalogs: Vec<NamedFile>,
    /// An earlier report to compare with.
    pub baseline: Option<NamedFile>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Settings {
    life_hours: Option<f64>,
    strict: bool,
    choices: Vec<Choice>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Choice {
    header: String,
    read_as: String,
    unit: String,
}

/// A sized workbook.
pub struct Run {
    /// The annotated workbook.
    pub report: Vec<u8>,
    /// As JSON.
    pub overview: String,
    /// `None` for a parts list.
    axes: Option<Axes>,
}

/// What is kept to size an axis again when it is clicked.
struct Axes {
    input: InputFile,
    /// Each with the index of its table, and with all that was remarked on it.
    rows: Vec<(usize, AxisRow)>,
}

struct Browser<'a> {
    done: Mutex<f64>,
    show: &'a (dyn Fn(f64) + Sync),
}

impl Host for Browser<'_> {
    fn progress(&self, share: f64) {
        if let Ok(mut done) = self.done.lock() {
            *done += share;
            (self.show)(*done);
        }
    }
}

impl Run {
    /// `progress` is told the share of the work that is done. An error is the program's message.
    pub fn new(
        inputs: Inputs,
        settings: &str,
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<Self, String> {
        let Inputs { workbook: (name, bytes), catalogs, baseline } = inputs;
        let settings: Settings = serde_json::from_str(settings).map_err(sentence)?;
        let options = RunOptions {
            requirements: Requirements { strict: settings.strict, life_h: settings.life_hours },
            baseline: baseline.as_ref().map(|(name, _)| name.into()),
            ..RunOptions::default()
        };
        let catalog_names: Vec<PathBuf> = catalogs.iter().map(|(name, _)| name.into()).collect();
        let mut catalog = Catalog::builtin();
        for (name, bytes) in catalogs {
            catalog.overlay_bytes(&name, bytes).map_err(sentence)?;
        }
        let browser = Browser { done: Mutex::new(0.0), show: progress };
        let new_columns: Vec<_> = (settings.choices.into_iter())
            .map(|Choice { header, read_as, unit }| ColumnChoice { header, read_as, unit })
            .collect();
        let choices = ColumnChoices::new(&new_columns).map_err(sentence)?;
        let bytes = Bytes::from(bytes);
        let made = match InputFile::new(&name, bytes.clone(), &catalog, &options, &choices) {
            Ok(input) => {
                size(InputFile { new_columns, ..input }, &catalog_names, baseline, &browser)
            }
            Err(error) if error.is_not_an_axis_file() => {
                list_guides(&name, bytes, &catalog, &options).and_then(|made| made.ok_or(error))
            }
            Err(error) => Err(error),
        };
        let (output, mut overview, axes) =
            made.map_err(|error| sentence(format!("{name}: {error}")))?;
        overview.warnings.splice(0..0, catalog.warnings().iter().cloned());
        if !output.dropped.is_empty() {
            overview.warnings.push(format!(
                "The new report lacks your edits in railsize's own sheets or columns. Keep {name} too."
            ));
        }
        let mut report = Cursor::new(Vec::new());
        output.write(&mut report).map_err(sentence)?;
        let overview = serde_json::to_string(&overview).map_err(sentence)?;
        Ok(Self { report: report.into_inner(), overview, axes })
    }

    /// The axis at this place in the input, as JSON.
    pub fn detail(&self, index: usize) -> Result<String, String> {
        let detail = self.axes.as_ref().and_then(|Axes { input, rows }| {
            let (table, axis) = rows.get(index)?;
            let mut row = input.streams(Depth::Figures).nth(*table)?.size(Box::new(axis.clone()));
            row.outcome.remarks.clone_from(&axis.remarks);
            Some(detail::json(&row, input).to_string())
        });
        detail.ok_or_else(|| format!("There is no axis number {index}."))
    }
}

type Made = (Output, Overview, Option<Axes>);

fn size(
    input: InputFile,
    catalogs: &[PathBuf],
    baseline: Option<NamedFile>,
    browser: &Browser,
) -> Result<Made, RunError> {
    let baseline = baseline.map(|(name, bytes)| {
        read_baseline(bytes.into()).map_err(|why| Cause::Baseline { path: name.into(), why })
    });
    let base = ReportBase::of(&input.book, in_memory)?;
    let name = report_name(&input.file_name, base.extension());
    // The browser never overwrites the input, but the user takes the new report in its place.
    let replaces_input = base.rebuilt.is_none() && !input.book.own_sheets().is_empty();
    let (output, baseline) = (Path::new(&name), baseline.transpose()?);
    let job = Job { input: &input, base, output, replaces_input, baseline, catalogs };

    let (mut lines, mut rows) = (Vec::new(), Vec::new());
    let mut observe = |sheet: &str, row: &SizedRow, change| {
        lines.push(AxisLine::new(rows.len(), sheet, row, change));
        let remarks = row.outcome.remarks.clone();
        rows.push((row.table, AxisRow { remarks, ..(*row.input).clone() }));
        Ok(())
    };
    let (report, output) = job.run(browser, Some(&mut observe))?;
    Ok((output, Overview::of_axes(&input, report, lines), Some(Axes { input, rows })))
}

/// `None` if the file names no guide.
fn list_guides(
    name: &str,
    bytes: Bytes,
    catalog: &Catalog,
    options: &RunOptions,
) -> Result<Option<Made>, RunError> {
    Ok(GuideReport::of(bytes, catalog, options, in_memory)?.map(|report| {
        let mut overview =
            Overview::of_parts_list(report_name(name, report.extension), &report.found);
        overview.rebuilt = report.rebuilt;
        (Output::new(report.patcher, Vec::new()), overview, None)
    }))
}

/// `mill.csv` and `mill.sized.xlsx` both give `mill.sized.xlsx`.
fn report_name(input: &str, extension: &str) -> String {
    let stem = input.rsplit_once('.').map_or(input, |(stem, _)| stem);
    format!("{}.sized.{extension}", stem.trim_end_matches(".sized"))
}

fn sentence(error: impl ToString) -> String {
    let text = error.to_string();
    if text.ends_with(['.', '?']) { text } else { text + "." }
}
