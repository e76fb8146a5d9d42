//! The loads as they are given, the carried ones too, and how the other axes move.

use super::givens::Frame;
use super::method;
use super::page::{Entry, Page, Row};
use super::term::Term;
use crate::model::axis::{Acts, Counterbalance, Direction};
use crate::sizing::mechanics::effect::LoadFigures;
use crate::sizing::mechanics::machine::{Load, LoadKind, Machine};

/// How another axis moves. What it lacks is zero.
#[derive(Clone, Copy)]
pub(super) struct MoverTerms<'p> {
    pub stroke_mm: Term<'p>,
    pub rate_m_s2: Term<'p>,
    pub stop_m_s2: Term<'p>,
}

/// A share of the travel, with the letter that marks the phases in which it joins.
pub(super) struct Share<'p> {
    pub value: f64,
    pub percent: Term<'p>,
    pub letter: String,
}

/// The lists match those of the [`Machine`], but `others` lacks the axis itself.
pub(super) struct Loads<'p> {
    pub loads: Vec<LoadFigures<Term<'p>>>,
    pub others: Vec<MoverTerms<'p>>,
    pub shares: Vec<Share<'p>>,
}

pub(super) fn loads<'p>(page: &'p Page, machine: &Machine, frame: &Frame<'p>) -> Loads<'p> {
    page.heading("Loads");
    page.method(method::FZ);
    if machine.ends > 0 {
        page.words("All are in this axis's frame, with every axis at mid-stroke.");
    }
    let given = |values: [f64; 3]| values.map(|value| page.given(value));
    let zero = Term::from(0.0);
    let (mut loads, mut rows) = (Vec::new(), Vec::new());
    for load in &machine.loads {
        let (kg, force, moment) = match load.kind {
            LoadKind::Mass { kg } => (page.given(kg), [zero; 3], [zero; 3]),
            LoadKind::Force(parts) => (zero, given(parts.map(|part| part.value)), [zero; 3]),
            LoadKind::Moments(parts) => (zero, [zero; 3], given(parts.map(|part| part.value))),
            LoadKind::Counterbalance { n } => {
                let pull = pull_n(page, machine, &loads, frame).unwrap_or_else(|| page.given(n));
                (zero, [pull, zero, zero], [zero; 3])
            }
        };
        let is_moment = matches!(load.kind, LoadKind::Moments(_));
        let (vector, at_mm) =
            if is_moment { (moment, [zero; 3]) } else { (force, given(load.at_mm)) };
        let terms = [kg].into_iter().chain(force).chain(at_mm).chain(moment);
        let entries = terms.map(|term| page.entry(term)).chain([Entry::Text(acts(load).into())]);
        rows.push(Row::new(machine.name_of(load), entries));
        loads.push(LoadFigures { kg, vector, at_mm });
    }
    let forces = [("m", "kg"), ("Fx", "N"), ("Fy", "N"), ("Fz", "N")];
    let places = [("X", "mm"), ("Y", "mm"), ("Z", "mm")];
    let moments = [("Roll", "N·m"), ("Pitch", "N·m"), ("Yaw", "N·m"), ("Acts", "")];
    page.table(&[&forces[..], &places, &moments].concat(), rows);
    Loads { loads, others: other_axes(page, machine), shares: shares(page, machine) }
}

/// A counterbalance that is typed as a share of the weight.
fn pull_n<'p>(
    page: &'p Page,
    machine: &Machine,
    before: &[LoadFigures<Term<'p>>],
    frame: &Frame<'p>,
) -> Option<Term<'p>> {
    let Counterbalance::PercentOfWeight(percent) = machine.movers[0].axis.counterbalance? else {
        return None;
    };
    let percent = page.line("Counterbalance", page.given(percent), "%", "of the weight along X");
    let balanced = machine.loads.iter().zip(before).filter(|(it, _)| it.balanced_kg().is_some());
    let kg = balanced.fold(Term::from(0.0), |sum, (_, terms)| sum + terms.kg);
    Some(page.computed(percent / 100.0.into() * kg * -frame.gravity[0]))
}

fn acts(load: &Load) -> String {
    let when = match (load.step, load.acts) {
        (Some(_), _) => "in its step",
        (_, Acts::Always) => "always",
        (_, Acts::Forward) => "forward",
        (_, Acts::Return) => "on return",
        (_, Acts::AtRest) => "at rest",
    };
    let (parts, names) = match load.kind {
        LoadKind::Force(parts) => (parts, ["Fx", "Fy", "Fz"]),
        LoadKind::Moments(parts) => (parts, ["Roll", "Pitch", "Yaw"]),
        _ => return when.into(),
    };
    let either_way = parts.iter().zip(names).filter(|(part, _)| part.sign.is_some());
    either_way.fold(when.into(), |words, (_, name)| format!("{words}, ±{name}"))
}

fn other_axes<'p>(page: &'p Page, machine: &Machine) -> Vec<MoverTerms<'p>> {
    let mut rows = Vec::new();
    let given = |value: f64| if value > 0.0 { page.given(value) } else { value.into() };
    let others = machine.movers[1..].iter().map(|mover| {
        let (stroke_mm, place) = match mover.end {
            Some(_) => (given(mover.stroke_mm()), "carried"),
            None => (0.0.into(), "below"),
        };
        let (rate_m_s2, stop_m_s2) = (given(mover.rate_m_s2), given(mover.stop_m_s2));
        let words = format!("{place}; runs along {}", Direction::nearest(mover.along()));
        let entries = [stroke_mm, rate_m_s2, stop_m_s2].map(|term| page.entry(term));
        let entries = entries.into_iter().chain([Entry::Text(words.into())]);
        rows.push(Row::new(mover.name.to_owned(), entries));
        MoverTerms { stroke_mm, rate_m_s2, stop_m_s2 }
    });
    let others: Vec<_> = others.collect();
    if !others.is_empty() {
        page.table(&[("Stroke", "mm"), ("Rate", "m/s²"), ("Stop", "m/s²"), ("", "")], rows);
    }
    others
}

/// The shares under 100 %, the largest first.
fn shares<'p>(page: &'p Page, machine: &Machine) -> Vec<Share<'p>> {
    let of_loads = machine.loads.iter().filter(|load| load.share < 1.0);
    let of_axes = machine.movers[1..].iter().filter(|it| it.rate_m_s2 > 0.0 && it.share < 1.0);
    let mut named: Vec<(f64, String)> = (of_loads.map(|load| (load.share, machine.name_of(load))))
        .chain(of_axes.map(|mover| (mover.share, format!("the ramps of {}", mover.name))))
        .collect();
    named.sort_by(|a, b| b.0.total_cmp(&a.0));
    if !named.is_empty() {
        page.words(
            "Each phase is split. Part a has no load with a share; each further part has one more.",
        );
    }
    let alike = named.chunk_by(|a, b| a.0 == b.0).zip(1u32..);
    let share = |(alike, rank): (&[(f64, String)], u32)| {
        let letter = ('a'..='z').nth(rank as usize).map_or(rank.to_string(), String::from);
        let names: Vec<&str> = alike.iter().map(|(_, name)| name.as_str()).collect();
        let (value, label) = (alike[0].0, format!("Share from part {letter} on"));
        let percent = page.line(label, page.given(100.0 * value), "%", names.join(", "));
        Share { value, percent, letter }
    };
    alike.map(share).collect()
}
