//! How an axis differs from its baseline, and why.

use super::snapshot::Entry;
use crate::sizing::Verdict;
use crate::text::figures::exact;

/// The axes that are listed of each kind of change.
pub(crate) const MOST_LISTED: usize = 5000;

/// In the order in which they are listed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Change {
    Regressed,
    Improved,
    Changed,
    New,
    Removed,
    Same,
}

impl Change {
    const ALL: [Self; 6] =
        [Self::Regressed, Self::Improved, Self::Changed, Self::New, Self::Removed, Self::Same];

    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Regressed => "regressed",
            Self::Improved => "improved",
            Self::Changed => "changed",
            Self::New => "new",
            Self::Removed => "removed",
            Self::Same => "same",
        }
    }
}

/// What made an axis change. Several things may have.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct ChangeCause {
    pub inputs: bool,
    /// The rows that it carries, and those that carry it.
    pub carried: bool,
    pub carriers: bool,
    pub ratings: bool,
    pub prices: bool,
    /// Something else in the catalog, or a part of it that the baseline does not tell.
    pub catalog: bool,
    pub options: bool,
    pub program: bool,
}

/// Such as `inputs and ratings`.
impl std::fmt::Display for ChangeCause {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let words = [
            (self.inputs, "inputs"),
            (self.carried, "an axis that it carries"),
            (self.carriers, "an axis that carries it"),
            (self.ratings, "ratings"),
            (self.prices, "prices"),
            (self.catalog, "catalog"),
            (self.options, "options"),
            (self.program, "program"),
        ];
        f.write_str(&Vec::from_iter(words.iter().filter(|it| it.0).map(|it| it.1)).join(" and "))
    }
}

/// The verdict that an axis regressed from, and why.
pub(crate) type Regression = (Verdict, ChangeCause);

#[derive(Debug, Clone)]
pub(crate) struct Changed {
    pub change: Change,
    pub cause: Option<ChangeCause>,
    pub old: Option<Entry>,
    pub new: Option<Entry>,
    /// The table and row of an axis that is still there.
    pub place: Option<(usize, u32)>,
}

#[derive(Default)]
pub(crate) struct Changes {
    counts: [usize; 6],
    pub listed: Vec<Changed>,
    pub is_cut_short: bool,
    /// Whether the baseline holds warnings and suggested preloads.
    pub compares_advice: bool,
}

impl Changes {
    pub(crate) fn add(&mut self, change: Change, details: impl FnOnce() -> Changed) {
        self.counts[change as usize] += 1;
        match change {
            Change::Same => {}
            _ if self.counts[change as usize] > MOST_LISTED => self.is_cut_short = true,
            _ => self.listed.push(details()),
        }
    }

    /// Such as `1 regressed, 3 changed, 26 same`.
    pub(crate) fn headline(&self) -> String {
        let kinds = Change::ALL.into_iter().zip(self.counts).filter(|&(_, count)| count > 0);
        let kinds = kinds.map(|(kind, count)| format!("{} {}", exact(count as f64), kind.word()));
        kinds.collect::<Vec<_>>().join(", ")
    }
}
