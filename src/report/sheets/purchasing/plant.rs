//! The axes of many workbooks. Those that pass are ordered, and the others are named.

use rustc_hash::FxHashSet;

use super::{OrderLine, times_built};
use crate::catalog::{Catalog, code_key};
use crate::input::AxisRow;
use crate::report::style::Shade;
use crate::report::{SizedRow, title};
use crate::sizing::Verdict;

/// Sizes a row of the table with this index as a run does.
pub(crate) type Sizer<'c> = Box<dyn Fn(usize, Box<AxisRow>) -> SizedRow<'c> + Send + Sync + 'c>;

/// One workbook.
pub(crate) struct Project<'c> {
    pub name: String,
    pub file: String,
    pub catalog: &'c Catalog,
    pub size: Sizer<'c>,
    pub axes: Vec<PlantAxis<'c>>,
    /// What is said of the workbook as a whole.
    pub doubts: Vec<String>,
}

pub(crate) struct PlantAxis<'c> {
    pub(super) title: String,
    pub(super) shade: Shade,
    /// Why it is no clean pass.
    pub(super) reasons: String,
    pub(super) warning_codes: Vec<&'static str>,
    pub(super) table: usize,
    pub(super) input: Box<AxisRow>,
    /// `None` unless it passes and is built.
    pub(super) line: Option<OrderLine<'c>>,
}

impl<'c> PlantAxis<'c> {
    pub(crate) fn of(row: SizedRow<'c>) -> Self {
        let is_ordered = row.outcome.verdict == Verdict::Pass && times_built(&row.input) > 0.0;
        let sizing = row.outcome.sizing.as_ref().filter(|_| is_ordered);
        let remarks = row.outcome.remarks.iter();
        let heaviest = remarks.clone().next().filter(|_| row.shade() != Shade::Pass);
        let reasons = remarks.filter(|it| heaviest.is_some_and(|one| one.severity == it.severity));
        Self {
            title: match row.input.named {
                true => row.title(),
                false => title(row.machine(), &format!("row {}", row.input.name)),
            },
            shade: row.shade(),
            reasons: reasons.map(|remark| remark.reason()).collect::<Vec<_>>().join(" "),
            warning_codes: row.warnings().map(|remark| remark.code).collect(),
            table: row.table,
            line: sizing.map(|sizing| OrderLine::of_axis(&row, sizing)),
            input: row.input,
        }
    }

    pub(crate) fn shade(&self) -> Shade {
        self.shade
    }

    /// Those that its row names: `Acme; Bolt`.
    pub(super) fn suppliers(&self) -> Vec<&str> {
        let mut names = Vec::from_iter(
            self.input.records.supplier.iter().flat_map(|it| it.split(';')).map(str::trim),
        );
        let mut seen = FxHashSet::from_iter([String::new()]);
        names.retain(|name| seen.insert(code_key(name)));
        names
    }
}

impl Project<'_> {
    /// Whether it seems to be a copy of `other`.
    pub(crate) fn repeats(&self, other: &Self) -> bool {
        let is_same = |(a, b): (&PlantAxis, &PlantAxis)| a.input == b.input;
        !self.axes.is_empty()
            && self.axes.len() == other.axes.len()
            && self.axes.iter().zip(&other.axes).all(is_same)
    }
}

/// An axis that is ordered.
#[derive(Clone, Copy)]
pub(super) struct Ordered<'a, 'c> {
    pub project: &'a Project<'c>,
    pub axis: &'a PlantAxis<'c>,
    pub line: &'a OrderLine<'c>,
}

pub(crate) struct Plant<'c> {
    pub projects: Vec<Project<'c>>,
    /// The files that could not be read, each with the reason.
    pub missing: Vec<String>,
    /// What else may make the counts wrong.
    pub doubts: Vec<String>,
}

impl<'c> Plant<'c> {
    pub(super) fn axes(&self) -> impl Iterator<Item = (&Project<'c>, &PlantAxis<'c>)> {
        self.projects.iter().flat_map(|project| project.axes.iter().map(move |it| (project, it)))
    }

    pub(super) fn ordered(&self) -> Vec<Ordered<'_, 'c>> {
        (self.axes())
            .filter_map(|(project, axis)| {
                Some(Ordered { project, axis, line: axis.line.as_ref()? })
            })
            .collect()
    }
}

/// Such as `Mill: Gantry / X`.
pub(super) fn full_name(project: &Project, axis: &PlantAxis) -> String {
    format!("{}: {}", project.name, axis.title)
}

/// Does each piece of work, on as many threads as there are.
pub(crate) type Workers = fn(Vec<Box<dyn FnOnce() + Send + '_>>);
