//! The combinations that set the life and f_s, in words.

use std::borrow::Cow;

use smallvec::{SmallVec, smallvec};

use super::combination::Combination;
use super::life::{exponent, mean};
use super::machine::{Load, LoadKind, Machine};
use super::motion::{Phase, Way};
use super::trial::Trial;
use crate::model::field::Field;

/// A choice moves the result if the other way takes this share off the worst block's load.
const TELLING: f64 = 0.1;
/// A cell names at most so many choices for the life, and for f_s.
const MOST_NAMED: usize = 3;

/// How one choice fell.
#[derive(Debug, Clone)]
pub(crate) struct State {
    /// An axis, a force or the emergency stop.
    subject: String,
    words: Cow<'static, str>,
    /// What joins it to an earlier state of the same subject.
    joint: &'static str,
    /// The combinations that differ in this choice only.
    others: SmallVec<[Combination; 1]>,
    /// The largest share of the load that one of those takes off.
    relief: f64,
}

/// Each subject once, with all that is said of it.
fn by_subject<'a>(states: impl IntoIterator<Item = &'a State>) -> Vec<(&'a str, String)> {
    let mut rows: Vec<(&str, String)> = Vec::new();
    for state in states {
        match rows.last_mut() {
            Some((subject, words)) if *subject == state.subject => {
                words.extend([state.joint, &state.words]);
            }
            _ => rows.push((&state.subject, state.words.to_string())),
        }
    }
    rows
}

/// Such as `Y at its +X end, Fy negative`.
fn phrase<'a>(states: impl IntoIterator<Item = &'a State>) -> String {
    let mut text = String::new();
    for (subject, words) in by_subject(states) {
        let comma = if text.is_empty() { "" } else { ", " };
        text.extend([comma, subject, if words.is_empty() { "" } else { " " }, &words]);
    }
    text
}

fn sentence(for_life: String, for_fs: String) -> String {
    match (for_life.is_empty(), for_fs.is_empty()) {
        _ if for_life == for_fs => for_life,
        (_, true) => format!("Life: {for_life}"),
        (true, _) => format!("f_s: {for_fs}"),
        _ => format!("Life: {for_life}. f_s: {for_fs}"),
    }
}

#[derive(Debug, Clone)]
pub(crate) struct WorstCase {
    /// With every choice.
    pub sentence: String,
    for_life: Vec<State>,
    /// `None` where f_s is lowest in the same cycle.
    for_fs: Option<Vec<State>>,
    /// Whether the life, and whether f_s, decides the result.
    decides: [bool; 2],
}

impl WorstCase {
    /// `None` where there is nothing to choose.
    pub(crate) fn of(trial: &Trial, preload_n: f64, decides: [bool; 2]) -> Option<Self> {
        let (loaded, e) = (trial.loaded, exponent(trial.model.element));
        let (machine, phases) = (&loaded.machine, &loaded.duty.phases);
        if machine.combinations() == 1 && !phases.last()?.case.is_stop() {
            return None;
        }
        let weighed = |it, phases: &[&Phase], load_n: &dyn Fn(Combination) -> f64| {
            let (mut states, worst_n) = (machine.states(it, phases), load_n(it));
            for state in states.iter_mut().filter(|state| !state.others.is_empty()) {
                let least_n = state.others.iter().map(|&it| load_n(it)).fold(worst_n, f64::min);
                state.relief = 1.0 - least_n / worst_n;
            }
            states
        };
        let (of_life, peak_at) = trial.governing(preload_n);
        let (life_block, fs_block) = (trial.life(preload_n).0, trial.fs().0);
        let cycle: Vec<&Phase> = phases.iter().filter(|phase| phase.case.is_in_cycle()).collect();
        let mean_n = |it| mean(trial.dynamics_n(it, life_block).zip(loaded.distances_mm()), e);
        let static_n = |it| trial.statics_n(it, fs_block).nth(peak_at.phase).unwrap_or(0.0);
        let peak = &phases[peak_at.phase];
        let for_life = weighed(of_life, &cycle, &mean_n);
        let for_fs = (peak_at.combination != of_life || !peak.case.is_in_cycle())
            .then(|| weighed(peak_at.combination, &[peak], &static_n));
        let mut found = Self { sentence: String::new(), for_life, for_fs, decides };
        found.sentence = found.worded([true; 2], |states| phrase(states));
        (!found.sentence.is_empty()).then_some(found)
    }

    fn worded(&self, [of_life, of_fs]: [bool; 2], words: impl Fn(&[State]) -> String) -> String {
        let part = |is_wanted, states| if is_wanted { words(states) } else { String::new() };
        match &self.for_fs {
            Some(for_fs) => sentence(part(of_life, &self.for_life), part(of_fs, for_fs)),
            None => words(&self.for_life),
        }
    }

    /// Only the choices that move the result most.
    pub(crate) fn brief(&self) -> String {
        self.worded(self.decides, |states| {
            let is_named = |&(index, state): &(usize, &State)| {
                let goes_before =
                    |&(at, it): &(usize, &State)| (it.relief, index) > (state.relief, at);
                state.relief >= TELLING
                    && states.iter().enumerate().filter(goes_before).count() < MOST_NAMED
            };
            phrase(states.iter().enumerate().filter(is_named).map(|(_, state)| state))
        })
    }

    /// Each subject, with its state for the life and its state for f_s.
    pub(crate) fn table(&self) -> Vec<[String; 3]> {
        let mut rows: Vec<[String; 3]> = Vec::new();
        let columns = [&self.for_life, self.for_fs.as_ref().unwrap_or(&self.for_life)];
        for (states, column) in columns.into_iter().zip(1..) {
            for (subject, words) in by_subject(states) {
                let known = rows.iter().position(|row| row[0] == subject);
                let index = known.unwrap_or_else(|| {
                    rows.push([subject.into(), String::new(), String::new()]);
                    rows.len() - 1
                });
                rows[index][column] = if words.is_empty() { "yes".into() } else { words };
            }
        }
        rows
    }
}

impl Machine<'_> {
    /// The choices that matter in these phases, such as `Y at its +X end, Fy negative`.
    pub(crate) fn words(&self, it: Combination, phases: &[&Phase]) -> String {
        phrase(&self.states(it, phases))
    }

    fn states(&self, it: Combination, phases: &[&Phase]) -> Vec<State> {
        let mut states = Vec::new();
        let mut say = |subject: String, joint, words: Cow<'static, str>, others| {
            states.push(State { subject, words, joint, others, relief: 1.0 });
        };
        let flipped = |choice: usize| smallvec![Combination(it.0 ^ 1 << choice)];
        let direction = |sign: f64| if sign > 0.0 { "+X" } else { "-X" };
        let stop = phases.iter().find(|phase| phase.case.is_stop());
        if let Some(stop) = stop {
            let words = match stop.acceleration_m_s2 {
                0.0 => String::new(),
                rate => format!("on the way to {}", direction(-rate)),
            };
            say("emergency stop".into(), "", words.into(), smallvec![]);
        }
        for (index, mover) in self.movers.iter().enumerate() {
            let (name, whose) =
                if index == 0 { ("the rails", "their") } else { (mover.name, "its") };
            if let Some(choice) = mover.end.map(|end| self.signs + end) {
                let words = ["at ", whose, " ", direction(it.sign(choice)), " end"].concat();
                say(name.into(), "", words.into(), flipped(choice));
            }
            let moves = phases.iter().any(|phase| self.rate_m_s2(index, phase) > 0.0);
            if let Some(choice) = mover.sign.filter(|_| moves) {
                let words = match (stop, it.sign(choice)) {
                    (Some(_), sign) => ["stopping on the way to its ", direction(-sign)],
                    (None, sign) => ["accelerating toward its ", direction(sign)],
                };
                say(name.into(), " and ", words.concat().into(), flipped(choice));
            }
            let words = match self.way(index, it) {
                None | Some(Way::Any) => continue,
                Some(Way::Forward) => "with its forward loads".into(),
                Some(Way::Return) => "with its return loads".into(),
                Some(Way::Step(step)) => format!("in its step {}", step + 1).into(),
            };
            let (stride, count) = (self.way_stride(index), mover.ways.len());
            let first = it.0 - it.0 / stride % count * stride;
            let others = (0..count).map(|way| Combination(first + way * stride));
            say(name.into(), " ", words, others.collect());
        }
        let mut acting: Vec<usize> = phases.iter().flat_map(|at| self.acting(at, it)).collect();
        acting.sort_unstable();
        acting.dedup();
        for (choice, subject) in acting.into_iter().flat_map(|at| self.signs_of(&self.loads[at])) {
            let sign = if it.sign(choice) > 0.0 { "positive" } else { "negative" };
            say(subject, ", ", sign.into(), flipped(choice));
        }
        states
    }

    /// The choices of a sign that a load has, each with the name of its column.
    fn signs_of(&self, load: &Load) -> Vec<(usize, String)> {
        let (LoadKind::Force(parts) | LoadKind::Moments(parts)) = load.kind else { return vec![] };
        let mut signs: Vec<_> = parts.iter().filter_map(|part| part.sign).collect();
        signs.sort_unstable();
        let step = load.step.map(|step| format!(" of step {}", step + 1)).unwrap_or_default();
        let owner = (load.owner > 0).then(|| format!(" of {}", self.movers[load.owner].name));
        let owner = owner.unwrap_or_default();
        let named = signs.into_iter().map(|(choice, xyz)| {
            let field = match load.kind {
                LoadKind::Force(_) => Field::Force(load.number, xyz),
                _ => [Field::RollMoment, Field::PitchMoment, Field::YawMoment][xyz.index()],
            };
            (choice, format!("{field}{step}{owner}"))
        });
        named.collect()
    }
}
