//! The phases of the cycle in the combination that sets the life, and the instants that set f_s
//! and the drive force.

use super::loads::Loads;
use super::method;
use super::page::{Page, Row};
use super::term::Term;
use crate::model::field::Field;
use crate::sizing::mechanics::combination::Instant;
use crate::sizing::mechanics::loaded::Loaded;
use crate::sizing::mechanics::motion::{Case, Phase, Ramps, stated};
use crate::sizing::mechanics::number::Number;
use crate::sizing::mechanics::trial::Trial;

/// The lists have an entry for each phase that is shown.
pub(super) struct Motion<'p> {
    pub instants: Vec<Instant>,
    pub phases: Vec<Phase>,
    pub names: Vec<String>,
    pub distances_mm: Vec<Term<'p>>,
    pub accelerations_m_s2: Vec<Term<'p>>,
    /// The share k of each phase whose load varies.
    pub varying_shares: Vec<Option<Term<'p>>>,
    pub stroke_mm: Option<Term<'p>>,
    pub mean_speed_m_min: Option<Term<'p>>,
}

pub(super) fn name(phase: &Phase, loaded: &Loaded, loads: &Loads) -> String {
    let name = loaded.name_of(phase);
    match loads.shares.iter().find(|share| share.value == phase.least_share) {
        _ if phase.case.is_stop() => name,
        Some(share) => format!("{name} ({})", share.letter),
        None if phase.next_share > 0.0 => name + " (a)",
        None => name,
    }
}

/// What is shown, each with the reason if it is not part of the cycle that sets the life.
fn instants(trial: &Trial, preload_n: f64) -> Vec<(Instant, &'static str)> {
    let (machine, phases) = (&trial.loaded.machine, &trial.loaded.duty.phases);
    let (combination, peak) = trial.governing(preload_n);
    let all = (0..phases.len()).map(|phase| (Instant { combination, phase }, ""));
    if machine.combinations() == 1 {
        return all.collect();
    }
    let mut shown: Vec<_> = all.filter(|(at, _)| phases[at.phase].case.is_in_cycle()).collect();
    let mut pushes = Vec::new();
    machine.each_combination(phases, true, |combination, loads| {
        let working = (0..phases.len()).filter(|&phase| !phases[phase].case.is_stop());
        let push = |phase: usize| (Instant { combination, phase }, loads[phase].force_n[0].abs());
        pushes.extend(working.map(push));
    });
    let is_shown = |shown: &[(Instant, _)], at| shown.iter().any(|&(other, _)| other == at);
    if !is_shown(&shown, peak) {
        shown.push((peak, "f_s: "));
    }
    let most_n = pushes.iter().map(|&(_, n)| n).fold(0.0, f64::max);
    pushes.retain(|&(_, n)| n >= most_n * (1.0 - 1e-9));
    if !pushes.iter().any(|&(at, _)| is_shown(&shown, at)) {
        shown.extend(pushes.first().map(|&(at, _)| (at, "drive: ")));
    }
    shown
}

pub(super) fn motion<'p>(
    page: &'p Page,
    trial: &Trial,
    preload_n: f64,
    loads: &Loads<'p>,
) -> Motion<'p> {
    let loaded = trial.loaded;
    let (typed, duty) = (&loaded.axis.motion, &loaded.duty);
    page.heading("Motion");
    let given = |label, value, unit| page.line(label, page.given(value), unit, "");
    let stroke_mm = stated(typed.stroke_mm).map(|mm| given("Stroke", mm, "mm"));
    let speed = stated(typed.speed_m_s).map(|m_s| given("Speed", m_s, "m/s"));

    let ramps = duty.ramps.zip(stroke_mm).map(|(rates, stroke_mm)| {
        let rate = |label, m_s2: f64, time_label, time_s| match speed.zip(stated(time_s)) {
            Some((speed, time_s)) if speed.value() / time_s == m_s2 => {
                let rate = page.computed(speed / given(time_label, time_s, "s"));
                page.line(label, rate, "m/s²", "speed / time")
            }
            _ => given(label, m_s2, "m/s²"),
        };
        let (up_m_s2, down_m_s2) = (rates.acceleration_m_s2, rates.deceleration_m_s2);
        let label =
            if up_m_s2 == down_m_s2 { "Acceleration and deceleration" } else { "Acceleration" };
        let up = rate(label, up_m_s2, "Accel time", typed.accel_time_s);
        let down = match up_m_s2 == down_m_s2 {
            true => up,
            false => rate("Deceleration", down_m_s2, "Decel time", typed.decel_time_s),
        };
        let ramps = Ramps { acceleration_m_s2: up, deceleration_m_s2: down };
        let how = match speed {
            Some(_) => "the speed, or less where speeding up meets braking",
            None => "where speeding up meets braking",
        };
        let peak = page.computed(ramps.peak_speed_m_s(stroke_mm, speed));
        (ramps, stroke_mm, page.line("Peak speed V", peak, "m/s", how))
    });
    if ramps.is_some() {
        page.method(method::RAMPS);
    }

    let shown = instants(trial, preload_n);
    let phase_of = |at: Instant| duty.phases[at.phase];
    let stops = shown.iter().any(|&(at, _)| phase_of(at).case.is_stop());
    let stop_m_s2 =
        stated(Some(loaded.machine.movers[0].stop_m_s2)).filter(|_| stops).map(|rate| {
            page.line(
                "Emergency stop",
                page.given(rate),
                "m/s²",
                "the largest of its rates; for f_s only",
            )
        });

    let zero = Term::from(0.0);
    // The distance of a whole case, before the shares split it, and its acceleration.
    let of_case = |phase: &Phase| {
        let computed = |(distance, rate)| (page.computed(distance), page.computed(rate));
        let twice = |distance| Term::from(2.0) * distance;
        let of_ramps = |stage| ramps.map(|(ramps, stroke, peak)| ramps.stage(stage, stroke, peak));
        let level = || (stroke_mm.unwrap_or(0.5.into()), zero);
        computed(match phase.case {
            Case::Step(index) => {
                let step = &typed.steps[index];
                return (page.given(step.distance_mm), page.given(step.acceleration_m_s2));
            }
            Case::Travel => (twice(level().0), zero),
            Case::Both(stage) => of_ramps(stage).map_or_else(level, |(mm, rate)| (twice(mm), rate)),
            Case::Forward(stage) => of_ramps(stage).unwrap_or_else(level),
            Case::Return(stage) => of_ramps(stage).map_or_else(level, |(mm, rate)| (mm, -rate)),
            Case::Stop(_) => {
                (zero, Term::from(phase.acceleration_m_s2.signum()) * stop_m_s2.unwrap_or(zero))
            }
            Case::AtRest(_) | Case::StepUnloaded(_) => (zero, zero),
        })
    };
    let percent = |share: f64| {
        let given = loads.shares.iter().find(|given| given.value == share);
        given.map_or((100.0 * share).into(), |given| given.percent)
    };

    let mut motion = Motion {
        instants: shown.iter().map(|&(at, _)| at).collect(),
        phases: shown.iter().map(|&(at, _)| phase_of(at)).collect(),
        names: Vec::new(),
        distances_mm: Vec::new(),
        accelerations_m_s2: Vec::new(),
        varying_shares: Vec::new(),
        stroke_mm,
        mean_speed_m_min: None,
    };
    let (mut rows, mut cases) = (Vec::new(), Vec::<(Case, Term, Term)>::new());
    for (phase, (_, reason)) in motion.phases.iter().zip(shown) {
        let (case, counts) = match phase.case {
            Case::StepUnloaded(index) => (Case::Step(index), false),
            case => (case, case.is_in_cycle() && reason.is_empty()),
        };
        let known = cases.iter().rev().find(|known| known.0 == case && case.is_in_cycle()).copied();
        let is_split = counts && (phase.least_share, phase.next_share) != (1.0, 0.0);
        let (whole, rate) = match known {
            Some((_, whole, rate)) => (whole, page.computed(rate)),
            None => of_case(phase),
        };
        cases.extend(known.is_none().then_some((case, whole, rate)));
        let distance = match (is_split, known) {
            (true, _) => {
                let part = percent(phase.least_share) - percent(phase.next_share);
                page.computed(whole * part / 100.0.into())
            }
            (false, None) => whole,
            (false, Some(_)) => page.computed(zero),
        };
        let share = phase.varying_share.filter(|_| counts).map(|it| page.computed(it.into()));
        let name = [reason, &name(phase, loaded, loads)].concat();
        let whole = (is_split && known.is_none()).then_some(whole);
        let entries = [whole, Some(distance), Some(rate), share].map(|term| page.entry(term));
        rows.push(Row::new(name.clone(), entries));
        motion.names.push(name);
        motion.distances_mm.push(distance);
        motion.accelerations_m_s2.push(rate);
        motion.varying_shares.push(share);
    }
    let has_distances = stroke_mm.is_some() || !typed.steps.is_empty();
    let distance = if has_distances { ("Distance d", "mm") } else { ("Share d", "") };
    page.table(
        &[("All parts", distance.1), distance, ("a along X", "m/s²"), ("Share k", "")],
        rows,
    );

    motion.mean_speed_m_min = duty.pace.map(|(mean_m_min, field)| {
        let cycle_m = Term::sum(&motion.distances_mm) / 1000.0.into();
        let from_time = |seconds| {
            (cycle_m * 60.0.into() / given("Cycle time", seconds, "s"), "Σd / cycle time")
        };
        let (mean, how) = match (field, typed.cycles_per_min, typed.cycle_time_s) {
            (Field::CyclesPerMin, Some(rate), _) => {
                (cycle_m * given("Cycles per min", rate, "1/min"), "Σd × cycles per min")
            }
            (Field::CycleTime, _, Some(seconds)) => from_time(seconds),
            (Field::StepTime, ..) => from_time(typed.steps.iter().filter_map(|s| s.time_s).sum()),
            _ => return given("Mean speed", mean_m_min, "m/min"),
        };
        page.line("Mean speed", page.computed(mean), "m/min", how)
    });
    motion
}
