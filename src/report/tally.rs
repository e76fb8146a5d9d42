//! What the sheets need of the rows that stream past, in memory that does not grow with them.

use rustc_hash::FxHashMap;

use super::advice;
use super::row::{SizedRow, Urgency, joined, labelled, required_life};
use super::sheets::purchasing::Purchases;
use super::worst::Worst;
use crate::history::change::Regression;
use crate::model::remark::Severity;
use crate::sizing::Verdict;

/// The axes of one file that are listed as needing attention, and the machines that are counted.
pub(crate) const MOST_ATTENTION: usize = 2000;
const MOST_MACHINES: usize = 200;
pub(crate) const CHARTED: usize = 30;

/// How many axes came to each verdict.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// The axes that pass.
    pub pass: usize,
    /// The axes that fail.
    pub fail: usize,
    /// The axes that cannot be sized.
    pub error: usize,
}

impl Counts {
    pub(crate) fn axes(&self) -> usize {
        self.pass + self.fail + self.error
    }

    fn count(&mut self, verdict: Verdict) {
        *match verdict {
            Verdict::Pass => &mut self.pass,
            Verdict::Fail => &mut self.fail,
            Verdict::Error => &mut self.error,
        } += 1;
    }

    pub(crate) fn total(all: impl Iterator<Item = Self>) -> Self {
        all.fold(Self::default(), |sum, next| Self {
            pass: sum.pass + next.pass,
            fail: sum.fail + next.fail,
            error: sum.error + next.error,
        })
    }
}

/// An axis that fails, is an error, or passes with a warning.
#[derive(Debug, Clone)]
pub(crate) struct Attention {
    urgency: Urgency,
    pub verdict: Verdict,
    pub sheet: String,
    pub row: u32,
    pub machine: String,
    pub axis: String,
    pub guide: String,
    pub reason: String,
    pub remedy: String,
    pub was: Option<Regression>,
}

impl Attention {
    /// Regressions first, then the worst.
    pub(crate) fn order(&self, other: &Self) -> std::cmp::Ordering {
        self.was.is_none().cmp(&other.was.is_none()).then(self.urgency.order(&other.urgency))
    }

    fn of(row: &SizedRow, sheet: &str, was: Option<Regression>) -> Self {
        let outcome = &row.outcome;
        let weighty = outcome.remarks.iter().filter(|remark| remark.severity != Severity::Note);
        let (reason, remedy) = match (outcome.verdict, Vec::from_iter(weighty).as_slice()) {
            (Verdict::Fail, all) => (joined(all.iter().copied(), " "), advice::remedy(outcome)),
            (_, [only]) if !only.remedy().is_empty() => {
                (labelled(only, only.reason()).collect(), only.remedy().to_owned())
            }
            (_, all) => (joined(all.iter().copied(), " "), "Correct the row and run again.".into()),
        };
        Self {
            urgency: row.urgency(),
            verdict: outcome.verdict,
            sheet: sheet.to_owned(),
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

/// An axis in the charts. Each pair is what it reaches and what is required.
pub(crate) struct Margin {
    pub title: String,
    pub verdict: Verdict,
    pub fs: (Option<f64>, Option<f64>),
    pub life_h: (Option<f64>, Option<f64>),
    pub life_km: (Option<f64>, Option<f64>),
}

pub(crate) struct Tally<'c> {
    counts: Counts,
    machines: Vec<(String, Counts)>,
    machine_index: FxHashMap<String, usize>,
    other_rows: usize,
    attention: Worst<Attention>,
    regressions: Worst<Attention>,
    charted: Worst<Margin>,
    detailed: Worst<SizedRow<'c>>,
    purchases: Purchases<'c>,
    editions: Vec<String>,
}

/// A finished [`Tally`].
pub(crate) struct Findings<'c> {
    pub counts: Counts,
    /// In the order of the input; past the limit, the rest as one.
    pub(crate) machines: Vec<(String, Counts)>,
    /// Headings, totals and parts that are no guides.
    pub other_rows: usize,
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
}

impl<'c> Tally<'c> {
    pub(crate) fn new(detail: usize) -> Self {
        Self {
            counts: Counts::default(),
            machines: Vec::new(),
            machine_index: FxHashMap::default(),
            other_rows: 0,
            attention: Worst::new(MOST_ATTENTION),
            regressions: Worst::new(MOST_ATTENTION),
            charted: Worst::new(CHARTED),
            detailed: Worst::new(detail),
            purchases: Purchases::default(),
            editions: Vec::new(),
        }
    }

    pub(crate) fn add_other_row(&mut self) {
        self.other_rows += 1;
    }

    pub(crate) fn add(&mut self, row: SizedRow<'c>, sheet: &str, was: Option<Regression>) {
        let (verdict, urgency) = (row.outcome.verdict, row.urgency());
        self.counts.count(verdict);
        self.count_for_machine(row.machine(), verdict);
        if verdict != Verdict::Pass || row.has_warning() {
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
                verdict,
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

    fn count_for_machine(&mut self, machine: &str, verdict: Verdict) {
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
            counts.count(verdict);
        }
    }

    pub(crate) fn finish(mut self) -> Findings<'c> {
        self.editions.retain(|edition| !edition.is_empty());
        self.editions.sort();
        Findings {
            counts: self.counts,
            machines: self.machines,
            other_rows: self.other_rows,
            needing_attention: self.attention.offered,
            attention: self.attention.worst_first(),
            regressed: self.regressions.offered,
            regressions: self.regressions.worst_first(),
            sized: self.charted.offered,
            charted: self.charted.worst_first(),
            detailed: self.detailed.in_input_order(),
            purchases: self.purchases,
            editions: self.editions,
        }
    }
}
