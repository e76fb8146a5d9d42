//! An axis with its outcome, and the phrases that several sheets use for it.

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::style::Shade;
use crate::input::AxisRow;
use crate::model::axis::Life;
use crate::model::remark::{Remark, Severity};
use crate::sizing::{Origin, Outcome, Sizing, Verdict};
use crate::text::figures::exact;

pub(crate) struct SizedRow<'c> {
    /// The index of its table in the workbook.
    pub table: usize,
    pub input: Box<AxisRow>,
    /// With the reader's remarks too, and each remark's cell.
    pub outcome: Outcome<'c>,
}

/// How much attention an axis needs. The worst sorts first.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Urgency {
    group: u8,
    reserve: f64,
}

impl Urgency {
    pub(crate) fn order(&self, other: &Self) -> Ordering {
        self.group.cmp(&other.group).then(self.reserve.total_cmp(&other.reserve))
    }
}

impl SizedRow<'_> {
    pub(crate) fn warnings(&self) -> impl Iterator<Item = &Remark> {
        self.outcome.remarks.iter().filter(|remark| remark.severity == Severity::Warning)
    }

    pub(crate) fn urgency(&self) -> Urgency {
        let group = match self.shade() {
            Shade::Fail => 0,
            Shade::Error => 1,
            Shade::Doubtful => 2,
            Shade::Pass => 3,
        };
        Urgency { group, reserve: self.outcome.sizing.as_ref().map_or(0.0, Sizing::reserve) }
    }

    pub(crate) fn machine(&self) -> &str {
        self.input.machine.as_deref().unwrap_or_default()
    }

    /// Such as `Palletiser / X`.
    pub(crate) fn title(&self) -> String {
        title(self.machine(), &self.input.name)
    }

    /// The model that was sized, else what the Guide cell says.
    pub(crate) fn guide(&self) -> &str {
        self.outcome.model().unwrap_or(&self.input.axis.guide)
    }

    pub(crate) fn shade(&self) -> Shade {
        match self.outcome.verdict {
            Verdict::Pass if self.warnings().next().is_some() => Shade::Doubtful,
            verdict => verdict.into(),
        }
    }
}

/// The notes that every sized axis has, where there are several. They are said once.
#[derive(Default)]
pub(crate) struct CommonNotes {
    notes: Vec<Remark>,
    axes: usize,
}

impl CommonNotes {
    pub(crate) fn add(&mut self, row: &SizedRow) {
        if row.outcome.sizing.is_none() {
            return;
        }
        let notes = || row.outcome.remarks.iter().filter(|it| it.severity == Severity::Note);
        self.axes += 1;
        if self.axes == 1 {
            self.notes = notes().cloned().collect();
        }
        self.notes.retain(|common| notes().any(|it| it.text == common.text));
    }

    pub(crate) fn notes(&self) -> impl Iterator<Item = &Remark> {
        self.notes.iter().filter(|_| self.axes > 1)
    }
}

pub(crate) fn title(machine: &str, axis: &str) -> String {
    if machine.is_empty() { axis.to_owned() } else { [machine, " / ", axis].concat() }
}

/// Maker, model, the class that is counted, and where the ratings come from.
pub(crate) fn sized_as(sizing: &Sizing) -> String {
    let model = &sizing.model;
    let class = sizing.preload.as_ref().map_or("", |class| &class.symbol);
    let chosen = if sizing.origin == Origin::Chosen { "chosen" } else { "" };
    let name = words([&model.maker, &model.name, class]);
    match (chosen, model.edition.as_str()) {
        ("", "") => name,
        ("", only) | (only, "") => format!("{name} ({only})"),
        (chosen, edition) => format!("{name} ({chosen}; {edition})"),
    }
}

/// Such as `above the 1 to 3 of table 2.1`.
pub(crate) fn plain_check(sizing: &Sizing) -> String {
    let (safety, (bottom, top)) = (sizing.safety, sizing.safety.band);
    let band =
        if bottom == top { exact(top) } else { format!("{} to {}", exact(bottom), exact(top)) };
    format!("{} the {band} of table {}", safety.standing(sizing.fs).word(), safety.table)
}

/// The required life in hours and in km; at most one is given.
pub(crate) fn required_life(sizing: &Sizing) -> (Option<f64>, Option<f64>) {
    match sizing.required_life {
        Some(Life::Hours(hours)) => (Some(hours), None),
        Some(Life::Km(km)) => (None, Some(km)),
        None => (None, None),
    }
}

pub(crate) fn joined<'a>(remarks: impl Iterator<Item = &'a Remark>, separator: &str) -> String {
    let mut text = String::new();
    for remark in remarks {
        text.push_str(if text.is_empty() { "" } else { separator });
        text.extend(labelled(remark, &remark.text));
    }
    text
}

/// The pieces of `WARNING G1: ` and then `text`.
pub(crate) fn labelled<'a>(remark: &'a Remark, text: &'a str) -> impl Iterator<Item = &'a str> {
    let label = (remark.severity == Severity::Warning).then_some("WARNING ");
    label.into_iter().chain(remark.cell.iter().flat_map(|cell| [cell, ": "])).chain([text])
}

/// Joins the parts that are not empty.
pub(super) fn words(parts: [&str; 3]) -> String {
    parts.into_iter().filter(|part| !part.is_empty()).collect::<SmallVec<[_; 3]>>().join(" ")
}
