//! The lines of a plant's history. Users keep this format: every later release must read every
//! version of it. `docs/nightly.md` describes it.

use serde::{Deserialize, Serialize};

use super::change::Changed;
use super::snapshot::Entry;
use crate::lexicon;
use crate::sizing::Verdict;

pub(crate) const VERSION: u32 = 1;
/// The line that a finished run ends with.
pub(crate) const RUN: &str = "run";
/// An open axis goes on under another name. The line has the date on which it got worse.
pub(crate) const RENAMED: &str = "renamed";
/// An open axis is no longer worse, though it does not differ from its baseline.
pub(crate) const MENDED: &str = "mended";

/// One line: an axis that changed, or the end of a run.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Event {
    pub version: u32,
    pub date: String,
    /// The word for a change, [`MENDED`], [`RENAMED`] or [`RUN`].
    pub event: String,
    /// The workbook's path under the input folder, and its report's from the history.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub file: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub report: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub machine: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub axis: String,
    /// From 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub row: Option<u32>,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub engineer: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub status: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub cause: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub old: Option<AxisState>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub new: Option<AxisState>,
    /// The catalog's fingerprint.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub catalog: String,
}

impl Event {
    pub(crate) fn new(date: &str, event: &str) -> Self {
        Self { version: VERSION, date: date.into(), event: event.into(), ..Self::default() }
    }

    /// The caller names the file and the report.
    pub(crate) fn of(date: &str, changed: &Changed) -> Self {
        let mut event = Self {
            row: changed.place.map(|(_, row)| row + 1),
            cause: changed.cause.map(|cause| cause.to_string()).unwrap_or_default(),
            old: changed.old.as_ref().map(AxisState::of),
            new: changed.new.as_ref().map(AxisState::of),
            ..Self::new(date, changed.change.word())
        };
        if let Some(Entry { machine, axis, particulars, .. }) =
            changed.new.as_ref().or(changed.old.as_ref())
        {
            [event.machine, event.axis, event.engineer, event.status] =
                [machine, axis, &particulars.engineer, &particulars.status].map(|it| (**it).into());
        }
        event
    }
}

/// Whether a Status says that the guides are ordered already, or further on their way. It must
/// begin so, since `not ordered` has the word too.
pub(crate) fn is_ordered(status: &str) -> bool {
    const LONGEST_BYTES: usize = 60;
    let ends = status.match_indices(|c: char| !c.is_alphabetic()).map(|(end, _)| end);
    let mut starts = ends.chain([status.len()]).take_while(|&end| end <= LONGEST_BYTES);
    starts.any(|end| end > 0 && lexicon::is("status.ordered", &status[..end]))
}

/// An axis as one run found it. A text is empty where it does not apply or was not recorded.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct AxisState {
    pub verdict: Verdict,
    pub guide: Box<str>,
    pub life_h: Option<f32>,
    pub life_km: Option<f32>,
    pub fs: Option<f32>,
    /// As in the record.
    pub ratings: [f32; 7],
    pub preload: Box<str>,
    pub suggested_preload: Box<str>,
    pub order_code: Box<str>,
    /// The digest that tells axes of one name apart.
    pub inputs: u64,
}

impl AxisState {
    pub(crate) fn of(entry: &Entry) -> Self {
        Self {
            verdict: entry.verdict,
            guide: entry.model.clone(),
            life_h: entry.life_h,
            life_km: entry.life_km,
            fs: entry.fs,
            ratings: entry.particulars.ratings,
            preload: entry.particulars.preload.clone(),
            suggested_preload: entry.suggested_preload.clone(),
            order_code: entry.particulars.order_code.clone(),
            inputs: entry.inputs.into(),
        }
    }

    /// What is to be ordered otherwise than `before`: its name, and what it is and was.
    pub(crate) fn order_changes<'a>(
        &'a self,
        before: &'a Self,
    ) -> impl Iterator<Item = (&'static str, &'a str, &'a str)> {
        let all: [(_, &str, &str); 4] = [
            ("guide", &self.guide, &before.guide),
            ("preload", &self.preload, &before.preload),
            ("suggested preload", &self.suggested_preload, &before.suggested_preload),
            ("order code", &self.order_code, &before.order_code),
        ];
        all.into_iter().filter(|(_, is, was)| is != was && !is.is_empty() && !was.is_empty())
    }

    /// Whether its verdict is worse than `before`, or the same row now calls for another part.
    pub(crate) fn is_worse_than(&self, before: &Self) -> bool {
        let is_same_row = (self.inputs, self.verdict) == (before.inputs, before.verdict);
        self.verdict > before.verdict
            || (is_same_row && self.order_changes(before).next().is_some())
    }
}
