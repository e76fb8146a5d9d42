//! The forces and moments on the table. Loads are linear, so each is written once, inertia for
//! 1 m/s², and a phase adds up those that act in it.

use rustc_hash::FxHashMap;

use super::givens::Frame;
use super::loads::Loads;
use super::method;
use super::page::{Page, Row};
use super::phases::Motion;
use super::term::Term;
use crate::sizing::mechanics::combination::{Combination, Instant};
use crate::sizing::mechanics::loaded::Loaded;
use crate::sizing::mechanics::loads::{TableLoad, mass_force, moments};
use crate::sizing::mechanics::machine::{FORCE_SIGNS, LoadKind};
use crate::sizing::mechanics::motion::Phase;

/// Fx, Fy, Fz, Mr, Mp and My.
type Six<'p> = [Term<'p>; 6];

/// What the table's loads are made from.
#[derive(Clone, Copy)]
pub(super) struct Sources<'a, 'p> {
    pub page: &'p Page,
    pub loaded: &'a Loaded<'a>,
    pub frame: &'a Frame<'p>,
    pub loads: &'a Loads<'p>,
    pub motion: &'a Motion<'p>,
}

/// One row that phases add up.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Part {
    /// A weight, a force or moments.
    Load(usize),
    /// These masses, when this mover accelerates at 1 m/s².
    Inertia(usize, Vec<usize>),
}

impl<'p> Sources<'_, 'p> {
    /// The load in each of the motion's phases.
    pub(super) fn table_loads(&self) -> Vec<TableLoad<Term<'p>>> {
        let (page, motion) = (self.page, self.motion);
        page.heading("Forces and moments on the table");
        page.method(method::MASSES);
        page.method(method::MOMENTS);
        let rows: Vec<usize> = (0..motion.instants.len()).collect();
        let combination = |row: usize| motion.instants[row].combination;
        let of_combinations = rows.chunk_by(|&a, &b| combination(a) == combination(b));
        let table = |rows: &[usize]| {
            let phases = rows.iter().map(|&row| {
                (motion.names[row].as_str(), &motion.phases[row], motion.accelerations_m_s2[row])
            });
            self.table(combination(rows[0]), &phases.collect::<Vec<_>>(), true)
        };
        of_combinations.flat_map(table).collect()
    }

    /// The load of one instant without the weight, in a table of its own.
    pub(super) fn weightless(&self, at: Instant) -> TableLoad<Term<'p>> {
        let (motion, phase) = (self.motion, &self.loaded.duty.phases[at.phase]);
        // Only a case at rest can be missing from the motion's phases.
        let row = motion.instants.iter().position(|shown| shown.phase == at.phase);
        let acceleration = row.map_or(0.0.into(), |row| motion.accelerations_m_s2[row]);
        let name = super::phases::name(phase, self.loaded, self.loads);
        self.table(at.combination, &[(&name, phase, acceleration)], false)[0]
    }

    /// `phases` has the name and the axis's own acceleration of each.
    fn table(
        &self,
        combination: Combination,
        phases: &[(&str, &Phase, Term<'p>)],
        with_weight: bool,
    ) -> Vec<TableLoad<Term<'p>>> {
        let (page, machine) = (self.page, &self.loaded.machine);
        if machine.combinations() > 1 {
            let all = phases.iter().map(|(_, phase, _)| *phase);
            let (stops, working): (Vec<_>, Vec<_>) = all.partition(|phase| phase.case.is_stop());
            for (label, phases) in [("Combination", working), ("Combination in the stop", stops)] {
                let words = machine.words(combination, &phases);
                if !phases.is_empty() && !words.is_empty() {
                    page.fact(label, words);
                }
            }
        }
        let shown = |terms: Six<'p>| terms.map(|term| page.unless_zero(term));
        let row = |name: String, terms: Six<'p>| Row::new(name, terms.map(|term| page.entry(term)));
        let (mut written, mut rows) = (FxHashMap::<Part, Six>::default(), Vec::new());
        let (mut totals, mut total_rows) = (Vec::new(), Vec::new());
        for &(name, phase, acceleration) in phases {
            let mut total = [Term::from(0.0); 6];
            for (part, factor) in self.parts(phase, acceleration, combination, with_weight) {
                let terms = *written.entry(part).or_insert_with_key(|part| {
                    let terms = self.terms(part, combination);
                    rows.push(row(self.name(part), terms));
                    terms
                });
                total = std::array::from_fn(|i| total[i].plus(factor * terms[i]));
            }
            let total @ [fx, fy, fz, mr, mp, my] = shown(total);
            total_rows.push(Row { stands_out: true, ..row(format!("Σ {name}"), total) });
            totals.push(TableLoad { force_n: [fx, fy, fz], moment_nm: [mr, mp, my] });
        }
        rows.extend(total_rows);
        let columns =
            [("Fx", "N"), ("Fy", "N"), ("Fz", "N"), ("Mr", "N·m"), ("Mp", "N·m"), ("My", "N·m")];
        page.table(&columns, rows);
        totals
    }

    /// The parts that act in a phase, each with the factor on it.
    fn parts(
        &self,
        phase: &Phase,
        acceleration: Term<'p>,
        combination: Combination,
        with_weight: bool,
    ) -> Vec<(Part, Term<'p>)> {
        let machine = &self.loaded.machine;
        let acting = || machine.acting(phase, combination);
        let is_outside = |index: &usize| {
            matches!(machine.loads[*index].kind, LoadKind::Force(_) | LoadKind::Moments(_))
        };
        let loads = acting().filter(|index| with_weight || is_outside(index));
        let mut parts: Vec<_> = loads.map(|index| (Part::Load(index), 1.0.into())).collect();
        for (index, mover) in machine.movers.iter().enumerate() {
            let rate = match (index, mover.sign) {
                (0, _) if phase.acceleration_m_s2 != 0.0 || phase.case.is_step() => acceleration,
                (_, Some(choice)) if machine.rate_m_s2(index, phase) > 0.0 => {
                    let terms = self.loads.others[index - 1];
                    let rate = if phase.case.is_stop() { terms.stop_m_s2 } else { terms.rate_m_s2 };
                    Term::from(combination.sign(choice)) * rate
                }
                _ => continue,
            };
            let is_moved = |load: &usize| {
                let load = &machine.loads[*load];
                matches!(load.kind, LoadKind::Mass { .. })
                    && machine.moving(load.owner).any(|mover| mover == index)
            };
            let masses: Vec<usize> = acting().filter(is_moved).collect();
            if !masses.is_empty() {
                parts.push((Part::Inertia(index, masses), rate));
            }
        }
        parts
    }

    fn name(&self, part: &Part) -> String {
        let machine = &self.loaded.machine;
        let name_of = |index: &usize| machine.name_of(&machine.loads[*index]);
        match part {
            Part::Load(index) => name_of(index),
            Part::Inertia(mover, masses) => {
                let axis = if *mover == 0 { "Inertia" } else { machine.movers[*mover].name };
                let passing =
                    masses.iter().filter(|&&it| machine.loads[it].balanced_kg().is_none());
                let words = format!("{axis} at 1 m/s²");
                passing.fold(words, |words, index| format!("{words}, with {}", name_of(index)))
            }
        }
    }

    /// Where a load acts, with the axes that move it at the ends of their strokes.
    fn position_mm(&self, index: usize, combination: Combination) -> [Term<'p>; 3] {
        let machine = &self.loaded.machine;
        let movers = machine.moving(machine.loads[index].owner);
        movers.fold(self.loads.loads[index].at_mm, |at_mm, mover| {
            let stroke_mm = match mover {
                0 => self.motion.stroke_mm,
                other => Some(self.loads.others[other - 1].stroke_mm),
            };
            let Some((end, stroke_mm)) = machine.end(mover, combination).zip(stroke_mm) else {
                return at_mm;
            };
            let (along, half_mm) = (machine.movers[mover].along(), stroke_mm / 2.0.into());
            [0, 1, 2].map(|i| at_mm[i].plus(Term::from(end * along[i]) * half_mm))
        })
    }

    /// A part's figures.
    fn terms(&self, part: &Part, combination: Combination) -> Six<'p> {
        let (page, machine, zero) = (self.page, &self.loaded.machine, Term::from(0.0));
        let shown = |terms: [Term<'p>; 3]| terms.map(|term| page.unless_zero(term));
        let moments_of = |force, index| {
            moments(force, self.position_mm(index, combination), self.frame.drive_mm)
        };
        let ([fx, fy, fz], moment) = match *part {
            Part::Load(index) => {
                let given = self.loads.loads[index];
                let at_position = |force| (force, moments_of(force, index));
                let signed = |signs: [Option<usize>; 3]| {
                    let sign = |i: usize| signs[i].map_or(1.0, |choice| combination.sign(choice));
                    [0, 1, 2].map(|i| Term::from(sign(i)) * given.vector[i])
                };
                match machine.loads[index].kind {
                    LoadKind::Mass { .. } => {
                        at_position(shown(mass_force(given.kg, self.frame.gravity, zero)))
                    }
                    LoadKind::Counterbalance { .. } => at_position(shown(given.vector)),
                    LoadKind::Force(parts) => {
                        at_position(shown(signed(parts.map(|it| it.choice()))))
                    }
                    LoadKind::Moments(parts) => ([zero; 3], signed(parts.map(|it| it.choice()))),
                }
            }
            Part::Inertia(mover, ref masses) => {
                let along = machine.movers[mover].along();
                let (mut force, mut moment) = ([zero; 3], [zero; 3]);
                for &index in masses {
                    let kg = self.loads.loads[index].kg;
                    let of_mass = [0, 1, 2].map(|i| Term::from(-along[i] * FORCE_SIGNS[i]) * kg);
                    let turning = moments_of(of_mass, index);
                    force = [0, 1, 2].map(|i| force[i].plus(of_mass[i]));
                    moment = [0, 1, 2].map(|i| moment[i].plus(turning[i]));
                }
                (shown(force), moment)
            }
        };
        let [mr, mp, my] = shown(moment);
        [fx, fy, fz, mr, mp, my]
    }
}
