//! What the sheets need of the rows that stream past, in memory that does not grow with them.

use rustc_hash::FxHashMap;

use super::advice;
use super::doubts::Doubts;
use super::row::{
    CommonNotes, SizedRow, Urgency, labelled, plain_check, required_life, title, words,
};
use super::sheets::alternatives::Alternatives;
use super::sheets::machines::Stacks;
use super::sheets::purchasing::{Purchases, order_code};
use super::style::Shade;
use super::worst::Worst;
use crate::history::basis;
use crate::history::change::Regression;
use crate::history::snapshot::Entry;
use crate::model::remark::Severity;
use crate::sizing::Verdict;
use crate::xlsx::combine;

/// The axes of one file that are listed as needing attention, and the machines that are counted.
pub(crate) const MOST_ATTENTION: usize = 2000;
const MOST_MACHINES: usize = 200;
pub(crate) const CHARTED: usize = 30;

/// How many axes came to each verdict.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// The axes that pass, with or without a warning.
    pub pass: usize,
    /// Those of `pass` that have a warning.
    pub pass_with_warning: usize,
    /// The axes that fail.
    pub fail: usize,
    /// The axes that cannot be sized.
    pub error: usize,
}

impl Counts {
    pub(crate) fn axes(&self) -> usize {
        self.pass + self.fail + self.error
    }

    pub(crate) fn count(&mut self, shade: Shade) {
        self.pass_with_warning += usize::from(shade == Shade::Doubtful);
        *match shade.verdict() {
            Verdict::Pass => &mut self.pass,
            Verdict::Fail => &mut self.fail,
            Verdict::Error => &mut self.error,
        } += 1;
    }

    pub(crate) fn total(all: impl Iterator<Item = Self>) -> Self {
        all.fold(Self::default(), |sum, next| Self {
            pass: sum.pass + next.pass,
            pass_with_warning: sum.pass_with_warning + next.pass_with_warning,
            fail: sum.fail + next.fail,
            error: sum.error + next.error,
        })
    }
}

impl SizedRow<'_> {
    /// What the record keeps of it.
    pub(crate) fn entry(&self) -> Entry {
        Entry::of(&self.input, &self.outcome, self.outcome.sizing.as_ref().and_then(order_code))
    }
}

/// An axis that fails, is an error, or passes with a warning.
#[derive(Debug, Clone)]
pub(crate) struct Attention {
    pub urgency: Urgency,
    pub entry: Entry,
    pub shade: Shade,
    pub sheet: String,
    /// Whether its file has axes on other sheets too.
    pub is_one_of_several_sheets: bool,
    pub row: u32,
    pub machine: String,
    pub axis: String,
    pub guide: String,
    pub reason: String,
    pub remedy: String,
    pub was: Option<Regression>,
}

impl Attention {
    /// Such as `Mill / X`.
    pub(crate) fn title(&self) -> String {
        title(&self.machine, &self.axis)
    }

    /// Such as `Rev B, row 4`.
    pub(crate) fn place(&self) -> String {
        let sheet = self.is_one_of_several_sheets.then(|| format!("{}, ", self.sheet));
        format!("{}row {}", sheet.unwrap_or_default(), self.row + 1)
    }

    /// The title, with the place where two sheets may have an axis of this name.
    pub(crate) fn full_title(&self) -> String {
        match self.is_one_of_several_sheets {
            true => format!("{} ({})", self.title(), self.place()),
            false => self.title(),
        }
    }

    fn of(row: &SizedRow, sheet: &str, was: Option<Regression>) -> Self {
        let outcome = &row.outcome;
        let weighty = || outcome.remarks.iter().filter(|remark| remark.severity != Severity::Note);
        // On a PASS every line is a warning, so the label would say nothing.
        let skipped = usize::from(outcome.verdict == Verdict::Pass);
        let reasons = weighty().map(|it| labelled(it, it.reason()).skip(skipped).collect());
        let of_failure = (outcome.verdict == Verdict::Fail).then(|| advice::remedy(outcome));
        let others = weighty().filter(|it| it.severity != Severity::Failure).map(|it| it.remedy());
        let mut remedies: Vec<&str> = of_failure.as_deref().into_iter().chain(others).collect();
        remedies.retain(|remedy| !remedy.is_empty());
        remedies.dedup();
        let (reason, remedy) = (reasons.collect::<Vec<String>>().join(" "), remedies.join(" "));
        Self {
            urgency: row.urgency(),
            entry: row.entry(),
            shade: row.shade(),
            sheet: sheet.to_owned(),
            is_one_of_several_sheets: false,
            row: row.input.row,
            machine: row.machine().to_owned(),
            axis: row.input.name.clone(),
            guide: row.guide().to_owned(),
            reason,
            remedy,
            was,
        }
    }
}

/// An axis in the chart. Each pair is what it reaches and what is required.
pub(crate) struct Margin {
    pub title: String,
    pub guide: String,
    pub shade: Shade,
    pub fs_check: String,
    pub reserve: f64,
    pub fs: (Option<f64>, Option<f64>),
    pub life_h: (Option<f64>, Option<f64>),
    pub life_km: (Option<f64>, Option<f64>),
}

pub(crate) struct Tally<'c> {
    counts: Counts,
    machines: Vec<(String, Counts)>,
    machine_index: FxHashMap<String, usize>,
    other_rows: usize,
    last_table: usize,
    stacks: Stacks,
    alternatives: Alternatives,
    doubts: Doubts,
    common_notes: CommonNotes,
    attention: Worst<Attention>,
    regressions: Worst<Attention>,
    charted: Worst<Margin>,
    detailed: Worst<SizedRow<'c>>,
    purchases: Purchases<'c>,
    editions: Vec<String>,
    digest: u64,
}

/// A finished [`Tally`].
pub(crate) struct Findings<'c> {
    pub counts: Counts,
    /// In the order of the input; past the limit, the rest as one.
    pub(crate) machines: Vec<(String, Counts)>,
    /// Headings, totals and parts that are no guides.
    pub other_rows: usize,
    pub stacks: Stacks,
    /// They are in none of the counts, and are not bought.
    pub alternatives: Alternatives,
    pub doubts: Doubts,
    pub common_notes: CommonNotes,
    pub attention: Vec<Attention>,
    pub needing_attention: usize,
    pub regressions: Vec<Attention>,
    pub regressed: usize,
    pub(crate) charted: Vec<Margin>,
    pub detailed: Vec<SizedRow<'c>>,
    /// The axes that have figures.
    pub(crate) sized: usize,
    pub(crate) purchases: Purchases<'c>,
    /// The editions that the sized guides come from.
    pub(crate) editions: Vec<String>,
    /// Of all that the catalog gave to the rows.
    pub digest: u64,
}

impl<'c> Tally<'c> {
    pub(crate) fn new(detail: usize) -> Self {
        Self {
            counts: Counts::default(),
            machines: Vec::new(),
            machine_index: FxHashMap::default(),
            other_rows: 0,
            last_table: 0,
            stacks: Stacks::default(),
            alternatives: Alternatives::default(),
            doubts: Doubts::default(),
            common_notes: CommonNotes::default(),
            attention: Worst::new(MOST_ATTENTION),
            regressions: Worst::new(MOST_ATTENTION),
            charted: Worst::new(CHARTED),
            detailed: Worst::new(detail),
            purchases: Purchases::default(),
            editions: Vec::new(),
            digest: 0,
        }
    }

    pub(crate) fn add_other_row(&mut self) {
        self.other_rows += 1;
    }

    pub(crate) fn add(&mut self, row: SizedRow<'c>, sheet: &str, was: Option<Regression>) {
        let (shade, urgency) = (row.shade(), row.urgency());
        self.digest = combine(self.digest, basis::of_outcome(&row.outcome));
        self.last_table = row.table;
        self.doubts.add(&row);
        self.common_notes.add(&row);
        self.alternatives.add(&row, sheet);
        if row.input.alternative.is_some() {
            if row.outcome.sizing.is_some() {
                self.detailed.offer(urgency, || row);
            }
            return;
        }
        self.counts.count(shade);
        self.count_for_machine(row.machine(), shade);
        self.stacks.add(&row.input.axis);
        // A pass that only a doubtful column touches is named in that column's warning.
        if shade.verdict() != Verdict::Pass || row.warnings().any(|it| it.column.is_none()) {
            self.attention.offer(urgency, || Attention::of(&row, sheet, was));
        }
        if was.is_some() {
            self.regressions.offer(urgency, || Attention::of(&row, sheet, was));
        }
        let Some(sizing) = &row.outcome.sizing else { return };
        self.charted.offer(urgency, || {
            let (required_h, required_km) = required_life(sizing);
            Margin {
                title: row.title(),
                guide: words([
                    &sizing.model.maker,
                    &sizing.model.name,
                    sizing.code.preload.as_deref().unwrap_or_default(),
                ]),
                shade,
                fs_check: plain_check(sizing),
                reserve: sizing.reserve(),
                fs: (Some(sizing.fs), Some(sizing.safety.required)),
                life_h: (sizing.life.hours, required_h),
                life_km: (sizing.life.km(), required_km),
            }
        });
        if self.editions.len() < 100 && !self.editions.contains(&sizing.model.edition) {
            self.editions.push(sizing.model.edition.clone());
        }
        self.purchases.add(&row, sizing);
        self.detailed.offer(urgency, || row);
    }

    fn count_for_machine(&mut self, machine: &str, shade: Shade) {
        let index = self.machine_index.get(machine).copied().unwrap_or_else(|| {
            let index = self.machines.len().min(MOST_MACHINES);
            if index < MOST_MACHINES {
                self.machine_index.insert(machine.to_owned(), index);
                self.machines.push((machine.to_owned(), Counts::default()));
            } else if index == self.machines.len() {
                self.machines.push(("All further machines".to_owned(), Counts::default()));
            }
            index
        });
        if let Some((_, counts)) = self.machines.get_mut(index) {
            counts.count(shade);
        }
    }

    pub(crate) fn finish(mut self) -> Findings<'c> {
        self.editions.retain(|edition| !edition.is_empty());
        self.editions.sort();
        let is_one_of_several_sheets = self.last_table > 0;
        let listed = |axes: Worst<Attention>| {
            let axes = axes.worst_first().into_iter();
            axes.map(|axis| Attention { is_one_of_several_sheets, ..axis }).collect()
        };
        Findings {
            counts: self.counts,
            machines: self.machines,
            other_rows: self.other_rows,
            stacks: self.stacks,
            alternatives: self.alternatives,
            doubts: self.doubts,
            common_notes: self.common_notes,
            needing_attention: self.attention.offered,
            attention: listed(self.attention),
            regressed: self.regressions.offered,
            regressions: listed(self.regressions),
            sized: self.charted.offered,
            charted: self.charted.worst_first(),
            detailed: self.detailed.in_input_order(),
            purchases: self.purchases,
            editions: self.editions,
            digest: self.digest,
        }
    }
}
