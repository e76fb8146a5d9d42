//! The axes that got worse and are not mended yet, as they follow from a history's events.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};
use xxhash_rust::xxh3::xxh3_64;

use super::event::{AxisState, Event, MENDED, RENAMED, RUN, is_ordered};
use super::snapshot::Entry;

#[derive(Debug, Clone)]
pub(crate) struct OpenAxis {
    /// The event by which it got worse. Its states have moved to `before` and `now`.
    pub opening: Event,
    pub before: AxisState,
    pub now: AxisState,
    /// Its index among the axes that [`OpenAxes::settle`] was shown.
    pub found: Option<usize>,
}

impl OpenAxis {
    pub(crate) fn has_regressed(&self) -> bool {
        self.now.verdict > self.before.verdict
    }

    fn closing(self, date: &str) -> Event {
        let Event { file, machine, axis, engineer, status, .. } = self.opening;
        let old = Some(self.now);
        Event { file, machine, axis, engineer, status, old, ..Event::new(date, MENDED) }
    }
}

/// By machine and axis.
type ByName = BTreeMap<(String, String), Vec<OpenAxis>>;

#[derive(Debug, Default)]
pub(crate) struct OpenAxes {
    by_file: BTreeMap<String, ByName>,
    /// For each axis, digests of the state that it was last logged in and of the one before.
    logged: FxHashMap<u64, u64>,
    logged_files: FxHashSet<String>,
}

/// Digests of the axis in its old and in its new state.
fn digests(event: &Event) -> [u64; 2] {
    [&event.old, &event.new].map(|state| {
        let figures = state.as_ref().map(|it| (it.inputs, it.verdict, it.life_km, it.fs));
        let texts = state.as_ref().map(|it| [&it.guide, &it.suggested_preload, &it.order_code]);
        let all = (&event.file, &event.machine, &event.axis, figures, texts);
        xxh3_64(&serde_json::to_vec(&all).unwrap_or_default())
    })
}

impl OpenAxes {
    /// Takes a line of the history.
    pub(crate) fn replay(&mut self, event: &Event) {
        if event.event == RUN {
            // Another part for a sound axis is told once, unless the old one is ordered already.
            for axes in self.by_file.values_mut().flat_map(ByName::values_mut) {
                axes.retain(|it| it.has_regressed() || is_ordered(&it.opening.status));
            }
            self.by_file.values_mut().for_each(|file| file.retain(|_, axes| !axes.is_empty()));
            return;
        }
        let [old, new] = digests(event);
        self.logged.remove(&old);
        self.logged.insert(new, old);
        self.logged_files.insert(event.file.clone());
        self.apply(event);
    }

    /// Whether the history has this change already, from a killed run or a baseline that stays.
    pub(crate) fn is_logged(&self, event: &Event) -> bool {
        let [old, new] = digests(event);
        self.logged.get(&new) == Some(&old)
    }

    pub(crate) fn knows_file(&self, file: &str) -> bool {
        self.logged_files.contains(file)
    }

    /// The events that open an axis again, from its old date, whose row has only got a new name.
    pub(crate) fn renamings(&self, file: &str, events: &[Event]) -> Vec<Event> {
        let Some(by_name) = self.by_file.get(file) else { return Vec::new() };
        let came = events.iter().filter(|event| event.old.is_none());
        let mut came: FxHashMap<u64, &Event> =
            came.filter_map(|event| Some((event.new.as_ref()?.inputs, event))).collect();
        let renaming = |gone: &Event| {
            let inputs = gone.old.as_ref()?.inputs;
            let namesakes = by_name.get(&(gone.machine.clone(), gone.axis.clone()))?;
            let OpenAxis { opening, before, .. } =
                namesakes.iter().find(|it| it.now.inputs == inputs)?;
            let Event { date, cause, report, .. } = opening.clone();
            let (event, old) = (RENAMED.into(), Some(before.clone()));
            Some(Event { date, cause, report, event, old, ..came.remove(&inputs)?.clone() })
        };
        events.iter().filter(|event| event.new.is_none()).filter_map(renaming).collect()
    }

    pub(crate) fn apply(&mut self, event: &Event) {
        let Some(old) = &event.old else { return };
        let name = (event.machine.clone(), event.axis.clone());
        let file = self.by_file.entry(event.file.clone()).or_default();
        let mut axes = file.remove(&name).unwrap_or_default();
        let goes_on = |it: &OpenAxis| (it.now.inputs, it.now.verdict) == (old.inputs, old.verdict);
        // Against a baseline that stays, each change starts from the same state.
        let restarts = |it: &OpenAxis| it.before == *old && Some(&it.now) != event.new.as_ref();
        let known = axes.iter().position(goes_on).or_else(|| axes.iter().position(restarts));
        let known = known.map(|index| axes.swap_remove(index));
        if let Some(now) = event.new.clone() {
            let opening = Event { old: None, new: None, ..event.clone() };
            let regresses = now.verdict > old.verdict;
            match known.filter(|it| it.has_regressed() || !regresses) {
                Some(OpenAxis { opening: Event { date, cause, .. }, before, .. }) => {
                    let opening = Event { date, cause, ..opening };
                    axes.push(OpenAxis { opening, before, now, found: None });
                }
                None => axes.push(OpenAxis { opening, before: old.clone(), now, found: None }),
            }
            axes.pop_if(|it| !it.now.is_worse_than(&it.before));
        }
        file.extend((!axes.is_empty()).then_some((name, axes)));
    }

    /// Finds a file's open axes among those that need attention now. If these are all, a
    /// regression that is not among them was mended unseen, and its closing event is given.
    pub(crate) fn settle(
        &mut self,
        file: &str,
        date: &str,
        entries: &[&Entry],
        are_all: bool,
    ) -> Vec<Event> {
        let Some(by_name) = self.by_file.get_mut(file) else { return Vec::new() };
        let mut candidates: FxHashMap<(&str, &str), Vec<(usize, AxisState)>> = FxHashMap::default();
        for (index, entry) in entries.iter().enumerate() {
            let state = AxisState::of(entry);
            candidates.entry((&entry.machine, &entry.axis)).or_default().push((index, state));
        }
        let mut closings = Vec::new();
        for ((machine, name), axes) in by_name {
            let mut free = candidates.remove(&(&**machine, &**name)).unwrap_or_default();
            // The name alone does only for an axis that has one.
            for by_inputs in [true, name.is_empty()] {
                for axis in axes.iter_mut().filter(|it| it.found.is_none()) {
                    let fits = |(_, now): &(usize, AxisState)| {
                        now.is_worse_than(&axis.before)
                            && (now.inputs == axis.now.inputs || !by_inputs)
                    };
                    if let Some((index, now)) = free.iter().position(fits).map(|at| free.remove(at))
                    {
                        (axis.found, axis.now) = (Some(index), now);
                    }
                }
            }
            let is_mended = |it: &mut OpenAxis| are_all && it.found.is_none() && it.has_regressed();
            closings.extend(axes.extract_if(.., is_mended).map(|it| it.closing(date)));
        }
        closings
    }

    /// Closes the axes that have gone with their file, and gives their closing events.
    pub(crate) fn close(&mut self, date: &str, has_gone: impl Fn(&Event) -> bool) -> Vec<Event> {
        let mut closings = Vec::new();
        for axes in self.by_file.values_mut().flat_map(ByName::values_mut) {
            let gone = axes.extract_if(.., |it| has_gone(&it.opening));
            closings.extend(gone.map(|it| Event { event: "removed".into(), ..it.closing(date) }));
        }
        closings
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &OpenAxis> {
        self.by_file.values().flat_map(ByName::values).flatten()
    }
}
