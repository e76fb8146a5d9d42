//! What the browser page calls. It is no part of the library's interface.
//!
//! A [`Session`] holds the settings and the editor of one workbook, and answers the page's
//! questions in JSON. Every figure is rounded and worded here, as in the report.

mod detail;
mod grid;
mod inputs;
mod offers;
mod overview;
mod question;

use std::sync::Mutex;

use serde_json::{Value, json};

use self::overview::Overview;
use self::question::{Product, Question};
pub use super::editor::NamedFile;
use super::editor::{Editor, Settings};
use super::error::Cause;
use super::order::{OrderInputs, order};
use super::{Host, RunError};
use crate::catalog::Catalog;
use crate::model::setting::{Setting, Wording};
use crate::spreadsheet::header::Stated;
use crate::spreadsheet::number::Marks;
use crate::spreadsheet::units::Measure;
use crate::spreadsheet::{self, cells, value};
use crate::xlsx;

/// Is told the share of a long task that is done.
type Progress<'a> = &'a (dyn Fn(f64) + Sync);

/// The page's state.
#[derive(Default)]
pub struct Session {
    settings: Settings,
    catalog_files: Vec<NamedFile>,
    open: Option<(Editor, Overview)>,
}

struct Browser<'a> {
    done: Mutex<f64>,
    show: Progress<'a>,
}

impl Host for Browser<'_> {
    const WORDING: Wording = |setting| match setting {
        Setting::Template => Some("the button \"Get the template\"".into()),
        _ => None,
    };

    fn progress(&self, share: f64) {
        if let Ok(mut done) = self.done.lock() {
            *done += share;
            (self.show)(*done);
        }
    }
}

impl Session {
    /// Gives the answer, and the files to save. An error is a message, and changes nothing.
    pub fn ask(
        &mut self,
        question: &str,
        mut files: Vec<NamedFile>,
        progress: Progress,
    ) -> Result<(String, Vec<NamedFile>), String> {
        let (mut settings, mut made) = (self.settings.clone(), Vec::new());
        let answer = match serde_json::from_str(question).map_err(sentence)? {
            Question::Open => {
                let editor = match files.pop() {
                    Some((name, bytes)) => Editor::open(&name, bytes.into(), &settings)
                        .map_err(|error| format!("{name}: {}", worded(error)))?,
                    None => Editor::blank(&settings).map_err(worded)?,
                };
                let overview = Overview::new(&editor, &settings).map_err(worded)?;
                self.open = Some((editor, overview));
                Value::Null
            }
            Question::Require { life, strict } => {
                settings.options.requirements.life_h = hours(&life)?;
                settings.options.requirements.strict = strict;
                self.set(settings)?
            }
            Question::Catalogs => {
                settings.catalog = Catalog::builtin();
                for (name, bytes) in files.clone() {
                    settings.catalog.overlay_bytes(&name, bytes).map_err(sentence)?;
                }
                settings.catalogs = files.iter().map(|(name, _)| name.clone()).collect();
                self.set(settings).inspect(|_| self.catalog_files = files)?
            }
            Question::Baseline => {
                let file = files.pop().map(|(name, bytes)| (name.into(), bytes.into()));
                (settings.options.baseline, settings.baseline) = file.unzip();
                settings.baseline().map_err(worded)?;
                self.set(settings)?
            }
            Question::Overview => {
                let (editor, overview) = self.open()?;
                return Ok((overview.update(editor, &settings, progress).map_err(worded)?, made));
            }
            Question::Detail { axis } => json!(detail::of(&self.open()?.0, axis)),
            Question::Guides { axis, search } => json!(offers::search(&self.open()?.0, axis, &search)),
            Question::Grid { sheet, from } => grid::of(&self.open()?.0, sheet, from).map_err(worded)?,
            Question::Edit { edit, run, leaves } => {
                let outcome = self.open()?.0.apply(edit.checked()?, run, &leaves);
                json!({"refusal": outcome.as_ref().err(), "axis": outcome.as_ref().ok()})
            }
            Question::Undo => json!(self.open()?.0.undo().map_err(worded)?),
            Question::Redo => json!(self.open()?.0.redo().map_err(worded)?),
            Question::Edits => (self.open()?.0.draft().list_edits())
                .map(|[cell, what, old, new]| json!({"cell": cell, "what": what, "old": old, "new": new}))
                .collect(),
            Question::Save { product } => json!(self.save(product, &mut made, progress)?),
        };
        Ok((answer.to_string(), made))
    }

    fn open(&mut self) -> Result<&mut (Editor, Overview), String> {
        self.open.as_mut().ok_or_else(|| "No workbook is open.".into())
    }

    fn set(&mut self, settings: Settings) -> Result<Value, String> {
        if let Some((editor, overview)) = &mut self.open {
            editor
                .set(&settings)
                .and_then(|()| overview.compare_with(editor, &settings))
                .map_err(worded)?;
        }
        self.settings = settings;
        Ok(Value::Null)
    }

    /// Gives warnings.
    fn save(
        &mut self,
        product: Product,
        made: &mut Vec<NamedFile>,
        show: Progress,
    ) -> Result<Vec<String>, String> {
        let (catalogs, requirements) =
            (self.catalog_files.clone(), self.settings.options.requirements);
        let (editor, mut warnings) = (&mut self.open()?.0, Vec::new());
        match product {
            Product::Report => {
                let browser = Browser { done: Mutex::new(0.0), show };
                let (report, said) = editor.report(&browser).map_err(worded)?;
                made.push(report);
                warnings = said;
            }
            Product::Workbook => made.push(editor.workbook().map_err(worded)?),
            Product::Datasheet => made.push(editor.datasheet().map_err(worded)?),
            Product::Order | Product::Enquiries => {
                let files = order(OrderInputs {
                    workbooks: vec![editor.edited().map_err(worded)?],
                    catalogs,
                    life_hours: requirements.life_h,
                    strict: requirements.strict,
                    ..OrderInputs::default()
                })?;
                *made = if product == Product::Order { vec![files.order] } else { files.enquiries };
                warnings = files.warnings;
                warnings.extend(made.is_empty().then(|| "No axis has a guide to ask for.".into()));
            }
        }
        if matches!(product, Product::Report | Product::Workbook) {
            editor.mark_saved();
        }
        Ok(warnings)
    }
}

/// It is read as a cell is. Nobody requires a life of `20,000` hours and means twenty.
fn hours(text: &str) -> Result<Option<f64>, String> {
    let (text, advice) = (text.trim(), "Type the hours, such as 20000.");
    let read = |text: &str| {
        let cell = cells::Value::Text(text);
        value::amount(cell, "", &Stated::Nothing, Measure::of("h"), &Marks::default)
    };
    let is_grouped = text.split([',', '.']).skip(1).all(|group| group.len() == 3);
    match read(&if is_grouped { text.replace([',', '.'], "") } else { text.to_owned() }) {
        _ if text.is_empty() => Ok(None),
        Ok(Some(amount)) if (1.0..=1e9).contains(&amount.value) => Ok(Some(amount.value)),
        _ => Err(format!("\"{text}\" is no life in hours, and is not used. {advice}")),
    }
}

/// What a reader stumbled over in a damaged file tells the page's user nothing.
fn worded(error: RunError) -> String {
    match error.cause() {
        Cause::Input(spreadsheet::Error::Damaged { .. }) | Cause::Package(xlsx::Error::Damaged(_)) => {
            "the file is damaged or cut short. Fetch it again, or open it in Excel and save it anew.".into()
        }
        _ => sentence(error.worded(Browser::WORDING)),
    }
}

fn sentence(error: impl ToString) -> String {
    let text = error.to_string();
    if text.ends_with(['.', '?']) { text } else { text + "." }
}
