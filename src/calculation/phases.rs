//! The phases of the cycle, and the forces and moments on the table in each.

use super::givens::{Frame, Load, Loads, NamedLoad};
use super::page::{Page, Row};
use super::term::Term;
use crate::model::field::Field;
use crate::sizing::mechanics::loaded::Loaded;
use crate::sizing::mechanics::loads::{TableLoad, acting, mass_force, moments};
use crate::sizing::mechanics::motion::{Case, Phase, Ramps, Stage, stated};
use crate::sizing::mechanics::number::Number;

pub(super) struct Motion<'p> {
    pub phases: Vec<Phase>,
    pub names: Vec<String>,
    pub distances_mm: Vec<Term<'p>>,
    accelerations_m_s2: Vec<Term<'p>>,
    /// The share k of each phase whose load varies.
    pub varying_shares: Vec<Option<Term<'p>>>,
    pub stroke_mm: Option<Term<'p>>,
    pub mean_speed_m_min: Option<Term<'p>>,
}

fn name(case: Case) -> String {
    let stage = |stage| match stage {
        Stage::SpeedingUp => "speeding up",
        Stage::Constant => "constant",
        Stage::Braking => "braking",
    };
    match case {
        Case::Travel => "out and back".into(),
        Case::Forward(at) => format!("forward, {}", stage(at)),
        Case::Return(at) => format!("return, {}", stage(at)),
        Case::Step(index) => format!("step {}", index + 1),
        Case::StepUnloaded(index) => format!("step {}, own load off", index + 1),
        Case::AtRest(None) => "at rest".into(),
        Case::AtRest(Some(index)) => format!("at rest, load {} alone", index + 1),
    }
}

pub(super) fn motion<'p>(page: &'p Page, loaded: &Loaded) -> Motion<'p> {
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
        let up = rate("Acceleration", rates.acceleration_m_s2, "Accel time", typed.accel_time_s);
        let down = match stated(typed.decel_time_s).or(stated(typed.deceleration_m_s2)) {
            Some(_) => {
                rate("Deceleration", rates.deceleration_m_s2, "Decel time", typed.decel_time_s)
            }
            None => page.line("Deceleration", page.computed(up), "m/s²", "as the acceleration"),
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
        page.words("A ramp covers V² / (2·a); the rest of the stroke is at constant speed.");
    }

    let mut motion = Motion {
        phases: duty.phases.to_vec(),
        names: duty.phases.iter().map(|phase| name(phase.case)).collect(),
        distances_mm: Vec::new(),
        accelerations_m_s2: Vec::new(),
        varying_shares: Vec::new(),
        stroke_mm,
        mean_speed_m_min: None,
    };
    let mut rows = Vec::new();
    for (phase, name) in duty.phases.iter().zip(&motion.names) {
        let zero = Term::from(0.0);
        let computed = |(distance, rate)| (page.computed(distance), page.computed(rate));
        let (distance, rate) = match (phase.case, ramps, stroke_mm) {
            (Case::Step(_), ..) => {
                (page.given(phase.distance_mm), page.given(phase.acceleration_m_s2))
            }
            (Case::StepUnloaded(_), ..) => {
                computed((zero, motion.accelerations_m_s2.last().copied().unwrap_or(zero)))
            }
            (Case::Forward(stage), Some((ramps, stroke, peak)), _) => {
                computed(ramps.stage(stage, stroke, peak))
            }
            (Case::Return(stage), Some((ramps, stroke, peak)), _) => {
                let (distance, rate) = ramps.stage(stage, stroke, peak);
                computed((distance, -rate))
            }
            (Case::Travel, _, Some(stroke)) => computed((Term::from(2.0) * stroke, zero)),
            (Case::Forward(_) | Case::Return(_), _, Some(stroke)) => computed((stroke, zero)),
            _ => computed((phase.distance_mm.into(), zero)),
        };
        let share = phase.varying_share.map(|share| page.computed(share.into()));
        rows.push(Row::new(
            name.clone(),
            [page.entry(distance), page.entry(rate), page.entry(share)],
        ));
        motion.distances_mm.push(distance);
        motion.accelerations_m_s2.push(rate);
        motion.varying_shares.push(share);
    }
    let has_distances = stroke_mm.is_some() || !typed.steps.is_empty();
    let distance = if has_distances { ("Distance d", "mm") } else { ("Share d", "") };
    page.table(&[distance, ("a along X", "m/s²"), ("Share k", "")], rows);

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

pub(super) fn table_loads<'p>(
    page: &'p Page,
    loaded: &Loaded,
    frame: &Frame<'p>,
    loads: &Loads<'p>,
    motion: &Motion<'p>,
) -> Vec<TableLoad<Term<'p>>> {
    page.heading("Forces and moments on the table");
    page.words("A mass gives Fx = m·(gx − a), Fy = m·gy and Fz = m·gz. The drive takes all of Fx.");
    page.words(
        "Roll Mr = Fy·Z + Fz·Y.   Pitch Mp = Fx·(Z − Zd) + Fz·X.   Yaw My = Fy·X − Fx·(Y − Yd).",
    );
    let mut rows = Vec::new();
    let mut totals = Vec::new();
    let phases = motion.phases.iter().zip(&motion.names).zip(&motion.accelerations_m_s2);
    for ((phase, name), &acceleration) in phases {
        let of_step = match phase.case {
            Case::Step(index) => &loads.of_steps[index][..],
            _ => &[],
        };
        let present: Vec<&NamedLoad> = acting(loaded.axis, phase.case)
            .map(|(index, _)| &loads.of_row[index])
            .chain(of_step)
            .collect();
        let parts: Vec<[Term; 6]> =
            present.iter().map(|(_, load)| on_table(page, load, frame, acceleration)).collect();
        let entries = |terms: [Term<'p>; 6]| terms.map(|term| page.entry(term));
        let total = match parts[..] {
            [only] => {
                rows.push(Row::new(name.clone(), entries(only)));
                only
            }
            _ => {
                for ((load, _), &part) in present.iter().zip(&parts) {
                    rows.push(Row::new(format!("    {load}"), entries(part)));
                }
                let total = std::array::from_fn(|column| {
                    let terms: Vec<_> = parts.iter().map(|part| part[column]).collect();
                    page.computed(Term::sum(&terms))
                });
                rows.push(Row {
                    stands_out: true,
                    ..Row::new(format!("Σ {name}"), entries(total))
                });
                total
            }
        };
        let [fx, fy, fz, mr, mp, my] = total;
        totals.push(TableLoad { force_n: [fx, fy, fz], moment_nm: [mr, mp, my] });
    }
    let columns =
        [("Fx", "N"), ("Fy", "N"), ("Fz", "N"), ("Mr", "N·m"), ("Mp", "N·m"), ("My", "N·m")];
    page.table(&columns, rows);
    totals
}

/// Fx, Fy, Fz, Mr, Mp and My of one load.
fn on_table<'p>(
    page: &'p Page,
    load: &Load<'p>,
    frame: &Frame<'p>,
    acceleration: Term<'p>,
) -> [Term<'p>; 6] {
    let computed = |terms: [Term<'p>; 3]| terms.map(|term| page.computed(term));
    let at = |force, at_mm| {
        let force = computed(force);
        (force, moments(force, at_mm, frame.drive_mm))
    };
    let ([fx, fy, fz], moment) = match *load {
        Load::Mass { kg, at_mm } => at(mass_force(kg, frame.gravity, acceleration), at_mm),
        Load::Force { n, at_mm } => at(n, at_mm),
        Load::Moments(nm) => (computed([0.0.into(); 3]), nm),
    };
    let [mr, mp, my] = computed(moment);
    [fx, fy, fz, mr, mp, my]
}
