//! What the browser page calls. It is no part of the library's interface.
//!
//! A [`Run`] is the program's own job on files in memory. It gives the report, an overview with a
//! line for each axis, and the detail of an axis when that is clicked. `web/page/protocol.ts`
//! describes the JSON.

mod detail;
mod geometry;
mod overview;

use std::io::Cursor;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use serde::Deserialize;

use super::error::Cause;
use super::opened::read_baseline;
use super::{Carrier, Host, Job, Opened, RunError, RunOptions};
use crate::catalog::Catalog;
use crate::input::AxisRow;
use crate::report::SizedRow;
use crate::sizing::{Depth, Requirements};
use crate::xlsx::in_memory;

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
}

/// A sized workbook.
pub struct Run {
    /// The annotated workbook.
    pub report: Vec<u8>,
    /// As JSON.
    pub overview: String,
    input: Opened,
    /// Each axis with the index of its table, and with all that was remarked on it.
    axes: Vec<(usize, AxisRow)>,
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
        Opened::new(&name, bytes.into(), &catalog, &options)
            .and_then(|input| Self::size(input, (&catalog, &catalog_names), baseline, &browser))
            .map_err(|error| sentence(format!("{name}: {error}")))
    }

    fn size(
        input: Opened,
        (catalog, catalogs): (&Catalog, &[PathBuf]),
        baseline: Option<NamedFile>,
        browser: &Browser,
    ) -> Result<Self, RunError> {
        let baseline = baseline.map(|(name, bytes)| {
            read_baseline(bytes.into()).map_err(|why| Cause::Baseline { path: name.into(), why })
        });
        let carrier = Carrier::of(&input.book, in_memory)?;
        let name = report_name(&input.file_name, carrier.extension());
        // The browser never overwrites the input, but the user takes the new report in its place.
        let replaces_input = carrier.rebuilt.is_none() && !input.book.own_sheets().is_empty();
        let (output, baseline) = (Path::new(&name), baseline.transpose()?);
        let job = Job { input: &input, carrier, output, replaces_input, baseline, catalogs };

        let (mut lines, mut axes) = (Vec::new(), Vec::new());
        let mut observe = |sheet: &str, row: &SizedRow, change| {
            lines.push(overview::AxisLine::new(axes.len(), sheet, row, change));
            let remarks = row.outcome.remarks.clone();
            axes.push((row.table, AxisRow { remarks, ..(*row.input).clone() }));
            Ok(())
        };
        let (mut summary, content) = job.run(browser, Some(&mut observe))?;
        summary.warnings.splice(0..0, catalog.warnings().iter().cloned());
        if content.drops_edits {
            summary.warnings.push(format!(
                "The new report lacks what you wrote into railsize's own sheets or columns. Keep {} too.",
                input.file_name
            ));
        }
        let mut report = Cursor::new(Vec::new());
        content.write(&mut report).map_err(|error| Cause::Write { path: name.into(), error })?;
        let overview = overview::json(&input, &summary, lines)?;
        Ok(Self { report: report.into_inner(), overview, input, axes })
    }

    /// The axis at this place in the overview, as JSON.
    pub fn detail(&self, index: usize) -> Result<String, String> {
        let found = self.axes.get(index).and_then(|(table, axis)| {
            Some((self.input.streams(Depth::Figures).nth(*table)?, axis))
        });
        let (stream, axis) = found.ok_or_else(|| format!("There is no axis number {index}."))?;
        let mut row = stream.size(Box::new(axis.clone()));
        row.outcome.remarks.clone_from(&axis.remarks);
        Ok(detail::json(&row, &self.input).to_string())
    }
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
