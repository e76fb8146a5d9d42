//! Compares each axis with the same axis in an earlier report.

use std::cmp::Ordering;
use std::path::{Path, PathBuf};

use super::digest;
use super::snapshot::{self, Entry, Head};
use crate::input::read_record;
use crate::job::error::{Cause, RunError};
use crate::native::target::with_ending;
use crate::report::sheets::changes::{Change, Changed, Changes};
use crate::report::{Regression, SizedRow};

/// The record keeps seven digits.
const SAME_FIGURE: f32 = 1e-6;

#[derive(Debug, Clone)]
pub(crate) enum Source {
    /// A report that the user named.
    Report(PathBuf),
    /// A report in a folder of them, without its extension. A new file has none yet.
    InFolder(PathBuf),
}

impl Source {
    pub(crate) fn existing(&self) -> Option<PathBuf> {
        match self {
            Self::Report(path) => Some(path.clone()),
            Self::InFolder(stem) => [".xlsx", ".xlsm"]
                .map(|ending| with_ending(stem, ending))
                .into_iter()
                .find(|p| p.exists()),
        }
    }
}

pub(crate) fn entry(row: &SizedRow) -> Entry {
    let (input, outcome) = (&row.input, &row.outcome);
    let short = |figure: Option<f64>| figure.map(|figure| figure as f32).filter(|f| f.is_finite());
    Entry {
        machine: snapshot::name(row.machine()),
        axis: snapshot::name(if input.named { &input.name } else { "" }),
        verdict: outcome.verdict,
        model: snapshot::name(outcome.model().unwrap_or_default()),
        life_h: short(outcome.life_h()),
        life_km: short(outcome.life_km()),
        fs: short(outcome.fs()),
        inputs: digest::inputs(&input.axis),
        ratings: outcome.sizing.as_ref().map_or(0, |sizing| digest::ratings(&sizing.model)),
    }
}

/// How far the axes that start at an entry have been matched.
#[derive(Debug, Clone, Copy, Default)]
struct Matched {
    /// Of those with its name.
    by_name: u32,
    /// Of those with its name and inputs.
    by_inputs: u32,
    /// How many of those with its name need not be tried again.
    passed_over: u32,
    is_taken: bool,
}

pub(crate) struct Baseline {
    /// By machine, name and inputs.
    entries: Vec<Entry>,
    matched: Vec<Matched>,
    /// The run that wrote it.
    pub then: Head,
    options_differ: bool,
    catalog_differs: bool,
    changes: Changes,
}

fn name(entry: &Entry) -> (&str, &str) {
    (&entry.machine, &entry.axis)
}

impl Baseline {
    pub(crate) fn empty(now: &Head) -> Self {
        Self::new(now, Vec::new(), now)
    }

    pub(crate) fn of_report(path: &Path, now: &Head) -> Result<Self, RunError> {
        let unusable = |why: String| Cause::Baseline { path: path.to_owned(), why };
        let bytes = crate::job::file::read(path).map_err(|error| unusable(error.to_string()))?;
        let texts = read_record(bytes).map_err(|error| unusable(error.to_string()))?;
        let texts = texts
            .ok_or_else(|| unusable("it is not a railsize report. Name a .sized file".into()))?;
        Ok(Self::of_record(texts, now).map_err(|error| unusable(error.to_string()))?)
    }

    pub(crate) fn of_record(texts: Vec<String>, now: &Head) -> Result<Self, snapshot::Unreadable> {
        snapshot::parse(texts).map(|(then, entries)| Self::new(&then, entries, now))
    }

    fn new(then: &Head, mut entries: Vec<Entry>, now: &Head) -> Self {
        entries.sort_by(|a, b| (name(a), a.inputs).cmp(&(name(b), b.inputs)));
        Self {
            matched: vec![Matched::default(); entries.len()],
            entries,
            then: then.clone(),
            options_differ: (then.strict, then.life_h) != (now.strict, now.life_h),
            catalog_differs: then.catalog != now.catalog,
            changes: Changes::default(),
        }
    }

    /// Among axes of one name, that with the same inputs, so that sorting them is no change.
    fn take(&mut self, new: &Entry) -> Option<usize> {
        let start = self.entries.partition_point(|old| name(old) < name(new));
        let namesakes = self.entries.get(start..)?;
        let is_namesake =
            |offset: usize| namesakes.get(offset).is_some_and(|old| name(old) == name(new));
        if !is_namesake(0) {
            return None;
        }
        let alike =
            namesakes.partition_point(|old| name(old) == name(new) && old.inputs < new.inputs);
        let matched = self.matched.get_mut(start..)?;
        let has_room = is_namesake(matched.first()?.by_name as usize);
        matched.first_mut()?.by_name += u32::from(has_room);

        let exact = alike + matched.get(alike).map_or(0, |first| first.by_inputs as usize);
        let is_exact = is_namesake(exact) && namesakes.get(exact)?.inputs == new.inputs;
        if is_exact {
            matched.get_mut(alike)?.by_inputs += 1;
            // If a changed namesake took it before, that one is owed another.
            if !std::mem::replace(&mut matched.get_mut(exact)?.is_taken, true) {
                return Some(start + exact);
            }
        }
        let mut free = matched.first()?.passed_over as usize;
        while is_namesake(free) && matched.get(free)?.is_taken {
            free += 1;
        }
        matched.first_mut()?.passed_over = free as u32;
        let free = (has_room && is_namesake(free)).then_some(free);
        if let Some(free) = free {
            matched.get_mut(free)?.is_taken = true;
        }
        if is_exact { Some(start + exact) } else { free.map(|free| start + free) }
    }

    /// `place` is the axis's table and row.
    pub(crate) fn compare(
        &mut self,
        new: &Entry,
        place: (usize, u32),
    ) -> (Change, Option<Regression>) {
        let old = self.take(new).and_then(|index| self.entries.get(index));
        let (change, cause) = match old {
            None => (Change::New, ""),
            Some(old) => {
                let change = match new.verdict.cmp(&old.verdict) {
                    Ordering::Greater => Change::Regressed,
                    Ordering::Less => Change::Improved,
                    Ordering::Equal if is_same(old, new) => Change::Same,
                    Ordering::Equal => Change::Changed,
                };
                (change, self.cause(old, new))
            }
        };
        let (place, new) = (Some(place), || Some(new.clone()));
        self.changes.add(change, || Changed {
            change,
            cause,
            old: old.cloned(),
            new: new(),
            place,
        });
        (change, old.filter(|_| change == Change::Regressed).map(|old| (old.verdict, cause)))
    }

    fn cause(&self, old: &Entry, new: &Entry) -> &'static str {
        let ratings_differ = old.ratings != new.ratings;
        // Another guide, or ratings typed in the row, change the ratings through the inputs.
        let by_catalog = ratings_differ && self.catalog_differs;
        match old.inputs != new.inputs {
            true if by_catalog && old.model == new.model => "inputs and ratings",
            true => "inputs",
            false if by_catalog && self.options_differ => "ratings and options",
            false if self.options_differ => "options",
            false if ratings_differ || (self.catalog_differs && new.model.is_empty()) => "ratings",
            // A cell that could not be read leaves no trace in the digest.
            false if old.model.is_empty() || new.model.is_empty() => "inputs",
            false => "program",
        }
    }

    pub(crate) fn finish(mut self) -> Changes {
        for (old, _) in self.entries.into_iter().zip(self.matched).filter(|(_, it)| !it.is_taken) {
            let change = Change::Removed;
            self.changes.add(change, || Changed {
                change,
                cause: "",
                old: Some(old),
                new: None,
                place: None,
            });
        }
        self.changes
    }
}

fn is_same(old: &Entry, new: &Entry) -> bool {
    let figures = |entry: &Entry| [entry.life_h, entry.life_km, entry.fs];
    let agree = |(old, new): (Option<f32>, Option<f32>)| match old.zip(new) {
        Some((old, new)) => (old - new).abs() <= SAME_FIGURE * old.abs(),
        None => old == new,
    };
    (old.inputs, old.ratings, &old.model) == (new.inputs, new.ratings, &new.model)
        && figures(old).into_iter().zip(figures(new)).all(agree)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sizing::Verdict;

    fn headline(before: &[u32], after: &[u32]) -> String {
        let entry = |&inputs: &u32| Entry {
            machine: "".into(),
            axis: "X".into(),
            verdict: Verdict::Pass,
            model: "ME25".into(),
            life_h: None,
            life_km: None,
            fs: None,
            inputs,
            ratings: 0,
        };
        let head = Head::default();
        let mut baseline = Baseline::new(&head, before.iter().map(entry).collect(), &head);
        for inputs in after {
            baseline.compare(&entry(inputs), (0, 0));
        }
        baseline.finish().headline()
    }

    #[test]
    fn axes_of_one_name_match_by_their_inputs_in_any_order() {
        assert_eq!(headline(&[1, 2, 2, 3], &[3, 2, 1, 2]), "4 same");
        assert_eq!(headline(&[1, 2, 3], &[9, 1, 2]), "1 changed, 2 same");
        assert_eq!(headline(&[1, 2, 3], &[3, 1]), "1 removed, 2 same");
        assert_eq!(headline(&[1, 2], &[2, 1, 1]), "1 new, 2 same");
    }
}
