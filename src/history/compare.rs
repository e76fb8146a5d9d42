//! Compares each axis with the same axis in an earlier report.

use std::cmp::Ordering;

use super::change::{Change, ChangeCause, Changed, Changes, Regression};
use super::snapshot::{Entry, Head, Snapshot};

/// The record keeps seven digits.
const SAME_FIGURE: f32 = 1e-6;

/// The state of matching at one entry. A group of entries keeps its counts at its first.
#[derive(Debug, Clone, Copy, Default)]
struct Matched {
    /// How many axes of this name have come.
    by_name: u32,
    /// How many axes of this name and these inputs have come.
    by_inputs: u32,
    /// How many entries of this name, from the first, are known to be taken.
    taken_run: u32,
    is_taken: bool,
}

pub(crate) struct Baseline {
    /// Sorted by machine, name and inputs.
    entries: Vec<Entry>,
    matched: Vec<Matched>,
    options_differ: bool,
    catalog_differs: bool,
    changes: Changes,
}

fn name(entry: &Entry) -> (&str, &str) {
    (&entry.machine, &entry.axis)
}

impl Baseline {
    pub(crate) fn new(Snapshot { head: then, mut entries }: Snapshot, now: &Head) -> Self {
        entries.sort_by(|a, b| (name(a), a.inputs).cmp(&(name(b), b.inputs)));
        Self {
            matched: vec![Matched::default(); entries.len()],
            entries,
            options_differ: (then.strict, then.life_h) != (now.strict, now.life_h),
            catalog_differs: then.catalog != now.catalog,
            changes: Changes::default(),
        }
    }

    /// Among entries of one name, that with the same inputs, so that sorting them is no change.
    fn take(&mut self, new: &Entry) -> Option<usize> {
        let start = self.entries.partition_point(|old| name(old) < name(new));
        let count = self.entries[start..].partition_point(|old| name(old) == name(new));
        let (group, matched) =
            (&self.entries[start..][..count], &mut self.matched[start..][..count]);
        matched.first_mut()?.by_name += 1;

        let alike = group.partition_point(|old| old.inputs < new.inputs);
        let exact = matched.get(alike).map(|first| alike + first.by_inputs as usize);
        let exact = exact.filter(|&at| group.get(at).is_some_and(|old| old.inputs == new.inputs));
        if let Some(exact) = exact {
            matched[alike].by_inputs += 1;
            // If an edited axis of this name has used the entry, a free one is taken in its stead.
            if !std::mem::replace(&mut matched[exact].is_taken, true) {
                return Some(start + exact);
            }
        }
        let free = (matched[0].taken_run as usize..count).find(|&at| !matched[at].is_taken);
        matched[0].taken_run = free.unwrap_or(count) as u32;
        let free = free.filter(|_| matched[0].by_name as usize <= count);
        free.inspect(|&at| matched[at].is_taken = true);
        exact.or(free).map(|at| start + at)
    }

    /// `place` is the axis's table and row.
    pub(crate) fn compare(
        &mut self,
        new: &Entry,
        place: (usize, u32),
    ) -> (Change, Option<Regression>) {
        let old = self.take(new).map(|index| &self.entries[index]);
        let change = old.map_or(Change::New, |old| match new.verdict.cmp(&old.verdict) {
            Ordering::Greater => Change::Regressed,
            Ordering::Less => Change::Improved,
            Ordering::Equal if is_same(old, new) => Change::Same,
            Ordering::Equal => Change::Changed,
        });
        let (cause, place) = (old.map(|old| self.cause(old, new)), Some(place));
        let details =
            || Changed { change, cause, old: old.cloned(), new: Some(new.clone()), place };
        self.changes.add(change, details);
        (change, old.filter(|_| change == Change::Regressed).map(|old| old.verdict).zip(cause))
    }

    fn cause(&self, old: &Entry, new: &Entry) -> ChangeCause {
        use ChangeCause::*;
        let ratings_differ = old.ratings != new.ratings;
        // Another guide, or ratings typed in the row, change the ratings through the inputs.
        let by_catalog = ratings_differ && self.catalog_differs;
        match old.inputs != new.inputs {
            true if by_catalog && old.model == new.model => InputsAndRatings,
            true => Inputs,
            false if by_catalog && self.options_differ => RatingsAndOptions,
            false if self.options_differ => Options,
            false if ratings_differ || (self.catalog_differs && new.model.is_empty()) => Ratings,
            // A cell that could not be read leaves no trace in the digest.
            false if old.model.is_empty() || new.model.is_empty() => Inputs,
            false => Program,
        }
    }

    pub(crate) fn finish(mut self) -> Changes {
        for (old, _) in self.entries.into_iter().zip(self.matched).filter(|(_, it)| !it.is_taken) {
            let (change, old) = (Change::Removed, Some(old));
            self.changes.add(change, || Changed {
                change,
                cause: None,
                old,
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
        let then = Snapshot { entries: before.iter().map(entry).collect(), ..Snapshot::default() };
        let mut baseline = Baseline::new(then, &Head::default());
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
