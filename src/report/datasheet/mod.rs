//! The datasheet: one HTML file that prints as a cover and one page for each axis.
//!
//! The `Cover` and each `AxisPage` hold finished texts, which `templates/datasheet.html` lays out
//! and escapes. `fit` chooses a size of type at which a page holds them.

mod axis;
mod cover;
mod figures;
mod fit;

use minijinja::value::Serde;
use serde::Serialize;

use self::axis::AxisPage;
use self::cover::Cover;
use super::context::PROGRAM;
use super::row::{CommonNotes, SizedRow};
use super::style::Shade;
use crate::catalog::Catalog;
use crate::model::field::Field;
use crate::sizing::Requirements;

const TEMPLATE: &str = include_str!("../../../templates/datasheet.html");

/// A filled cell that is read as an input.
#[derive(Clone)]
pub(crate) struct Typed {
    /// That of the input, whatever its header says.
    pub name: String,
    pub cell: String,
    /// With its unit.
    pub value: String,
}

/// An axis that gets a page.
pub(crate) struct Subject<'c> {
    pub row: SizedRow<'c>,
    /// Such as `sheet Axes, row 4`.
    pub place: String,
    pub inputs: Vec<Typed>,
}

impl Subject<'_> {
    fn lacks(&self, field: Field) -> bool {
        let name = field.to_string();
        self.inputs.iter().all(|typed| typed.name != name)
    }
}

/// What holds for all pages.
pub(crate) struct Run<'a> {
    pub file_name: &'a str,
    pub catalog: &'a Catalog,
    pub requirements: &'a Requirements,
    /// As they would be typed.
    pub options: &'a str,
    /// A text that is empty leaves a line to write on.
    pub title_block: Vec<(&'static str, String)>,
    pub warnings: &'a [String],
    pub axes_in_file: usize,
}

#[derive(Serialize)]
struct Document<'a> {
    file: &'a str,
    program: &'a str,
    pages: usize,
    cover: Cover,
    axes: Vec<AxisPage>,
}

pub(crate) fn html(subjects: &[Subject], run: &Run) -> Result<String, minijinja::Error> {
    let mut common = CommonNotes::default();
    subjects.iter().for_each(|subject| common.add(&subject.row));
    let (common, covers) = (Vec::from_iter(common.notes()), cover::pages(subjects.len()));
    let axes = subjects.iter().zip(covers + 1..);
    let document = Document {
        file: run.file_name,
        program: PROGRAM,
        pages: covers + subjects.len(),
        cover: Cover::new(subjects, run, &common),
        axes: axes.map(|(subject, page)| AxisPage::new(subject, run, page, &common)).collect(),
    };
    // The ending of the name turns escaping on.
    minijinja::Environment::new().render_named_str("datasheet.html", TEMPLATE, Serde(document))
}

/// The template's name for the look of a verdict.
fn class_of(shade: Shade) -> &'static str {
    match shade {
        Shade::Pass => "pass",
        Shade::Doubtful => "doubtful",
        Shade::Fail => "fail",
        Shade::Error => "error",
    }
}
