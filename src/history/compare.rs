//! Compares each axis with the same axis in an earlier report.

use std::cell::OnceCell;
use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::change::{Change, ChangeCause, Changed, Changes, Regression};
use super::snapshot::{Entry, Head, Snapshot};
use crate::sizing::Verdict;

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
    /// The entries that passed, by their inputs. It is made when it is first needed.
    passed: OnceCell<FxHashMap<u32, usize>>,
    /// What differs between the two runs as a whole.
    differs: ChangeCause,
    knows_long_inputs: bool,
    changes: Changes,
}

fn name(entry: &Entry) -> (&str, &str) {
    (&entry.machine, &entry.axis)
}

impl Baseline {
    pub(crate) fn new(Snapshot { head: then, mut entries, .. }: Snapshot, now: &Head) -> Self {
        entries.retain(|entry| !entry.particulars.is_alternative);
        entries.sort_by(|a, b| (name(a), a.inputs).cmp(&(name(b), b.inputs)));
        let mut changes = Changes::default();
        changes.compares_advice = !then.is_version_1();
        Self {
            matched: vec![Matched::default(); entries.len()],
            passed: OnceCell::new(),
            entries,
            knows_long_inputs: then.version >= 3,
            differs: ChangeCause {
                ratings: !then.is_version_1() && then.ratings != now.ratings,
                prices: !then.is_version_1() && then.prices != now.prices,
                catalog: then.catalog != now.catalog,
                options: (then.strict, then.life_h, &then.columns)
                    != (now.strict, now.life_h, &now.columns),
                program: (then.version, &then.program) != (now.version, &now.program),
                ..ChangeCause::default()
            },
            changes,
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

    /// A new name must not hide that these very inputs passed, and fail now.
    fn passed_under_another_name(&self, new: &Entry) -> Option<usize> {
        let passed = || {
            let passed = self.entries.iter().zip(0..).filter(|(it, _)| it.verdict == Verdict::Pass);
            passed.map(|(old, index)| (old.inputs, index)).collect()
        };
        let passed = (new.verdict == Verdict::Fail).then(|| self.passed.get_or_init(passed))?;
        passed.get(&new.inputs).copied()
    }

    /// `place` is the axis's table and row. An alternative is not built, so it is not compared.
    pub(crate) fn compare(
        &mut self,
        new: &Entry,
        place: (usize, u32),
    ) -> Option<(Change, Option<Regression>)> {
        if new.particulars.is_alternative {
            return None;
        }
        let old = self
            .take(new)
            .or_else(|| self.passed_under_another_name(new))
            .map(|index| &self.entries[index]);
        let change = old.map_or(Change::New, |old| match new.verdict.cmp(&old.verdict) {
            Ordering::Greater => Change::Regressed,
            Ordering::Less => Change::Improved,
            Ordering::Equal if self.is_same(old, new) => Change::Same,
            Ordering::Equal => Change::Changed,
        });
        let (cause, place) = (old.map(|old| self.cause(old, new)), Some(place));
        let details =
            || Changed { change, cause, old: old.cloned(), new: Some(new.clone()), place };
        self.changes.add(change, details);
        Some((
            change,
            old.filter(|_| change == Change::Regressed).map(|old| old.verdict).zip(cause),
        ))
    }

    fn has_same_inputs(&self, old: &Entry, new: &Entry) -> bool {
        old.inputs == new.inputs && (old.long_inputs == new.long_inputs || !self.knows_long_inputs)
    }

    fn is_same(&self, old: &Entry, new: &Entry) -> bool {
        let figures = |entry: &Entry| [entry.life_h, entry.life_km, entry.fs];
        let agree = |(old, new): (Option<f32>, Option<f32>)| match old.zip(new) {
            Some((old, new)) => (old - new).abs() <= SAME_FIGURE * old.abs(),
            None => old == new,
        };
        let has_same_advice =
            (&old.warnings, &old.suggested_preload) == (&new.warnings, &new.suggested_preload);
        self.has_same_inputs(old, new)
            && (old.ratings, &old.model) == (new.ratings, &new.model)
            && figures(old).into_iter().zip(figures(new)).all(agree)
            && (has_same_advice || !self.changes.compares_advice)
    }

    fn cause(&self, old: &Entry, new: &Entry) -> ChangeCause {
        let (run, inputs) = (self.differs, !self.has_same_inputs(old, new));
        let is_unsized = old.model.is_empty() || new.model.is_empty();
        // With the same inputs, another guide is railsize's choice, which prices sway too.
        let is_other_guide = !inputs && old.model != new.model;
        let is_rerated = old.model == new.model && old.ratings != new.ratings;
        let may_be_rerated = if self.changes.compares_advice { run.ratings } else { run.catalog };
        let cause = ChangeCause {
            inputs,
            carried: old.carried != new.carried,
            carriers: old.carriers != new.carriers,
            ratings: (is_rerated && may_be_rerated) || (is_other_guide && run.ratings),
            prices: is_other_guide && !is_unsized && run.prices,
            options: !inputs && run.options,
            ..ChangeCause::default()
        };
        if cause != ChangeCause::default() {
            return cause;
        }
        let catalog = run.catalog && (is_other_guide || !run.program);
        let program = run.program && !is_unsized;
        // A cell that is not read, or cannot be, leaves no trace in the digest.
        ChangeCause { catalog, program, inputs: !catalog && !program, ..cause }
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

#[cfg(test)]
mod tests {
    use super::*;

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
            results: 0,
            suggested_preload: "".into(),
            warnings: "".into(),
            carried: 0,
            carriers: 0,
            long_inputs: 0,
            particulars: Default::default(),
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
