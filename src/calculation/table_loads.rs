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
use crate::sizing::mechanics::effect::{Effect, LoadFigures};
use crate::sizing::mechanics::loaded::Loaded;
use crate::sizing::mechanics::loads::TableLoad;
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
        let (mut written, mut rows) = (FxHashMap::<Vec<Effect>, Six>::default(), Vec::new());
        let (mut totals, mut total_rows) = (Vec::new(), Vec::new());
        for &(name, phase, acceleration) in phases {
            let mut total = [Term::from(0.0); 6];
            let effects = machine.effects(phase, combination, with_weight);
            // The masses that one axis accelerates share a row.
            for effects in effects.chunk_by(|a, b| a.mover.is_some() && a.mover == b.mover) {
                let terms = written.get(effects).copied().unwrap_or_else(|| {
                    let terms = self.terms(effects, combination);
                    rows.push(row(self.name(effects), terms));
                    written.insert(effects.to_vec(), terms);
                    terms
                });
                let factor = self.factor(effects[0], phase, acceleration, combination);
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

    /// What a row of effects is multiplied by: an acceleration, or 1.
    fn factor(
        &self,
        effect: Effect,
        phase: &Phase,
        own_m_s2: Term<'p>,
        it: Combination,
    ) -> Term<'p> {
        match effect.mover {
            None => 1.0.into(),
            Some(0) => own_m_s2,
            Some(other) => {
                let terms = self.loads.others[other - 1];
                let rate = if phase.case.is_stop() { terms.stop_m_s2 } else { terms.rate_m_s2 };
                let choice = self.loaded.machine.movers[other].sign;
                Term::from(choice.map_or(1.0, |choice| it.sign(choice))) * rate
            }
        }
    }

    fn name(&self, effects: &[Effect]) -> String {
        let machine = &self.loaded.machine;
        let mut loads = effects.iter().map(|effect| &machine.loads[effect.load]);
        let axis = match effects[0].mover {
            None => return loads.next().map(|load| machine.name_of(load)).unwrap_or_default(),
            Some(0) => "Inertia",
            Some(other) => machine.movers[other].name,
        };
        let passing = loads.filter(|load| load.balanced_kg().is_none());
        passing.fold(format!("{axis} at 1 m/s²"), |words, load| {
            format!("{words}, with {}", machine.name_of(load))
        })
    }

    /// The figures of a row of effects.
    fn terms(&self, effects: &[Effect], it: Combination) -> Six<'p> {
        let (machine, zero) = (&self.loaded.machine, Term::from(0.0));
        let shown = |terms: [Term<'p>; 3]| terms.map(|term| self.page.unless_zero(term));
        let stroke_mm = |mover: usize| match mover {
            0 => self.motion.stroke_mm.unwrap_or(zero),
            other => self.loads.others[other - 1].stroke_mm,
        };
        let (is_inertia, mut total) = (effects[0].mover.is_some(), [[zero; 3]; 2]);
        for &effect in effects {
            let (load, given) = (&machine.loads[effect.load], self.loads.loads[effect.load]);
            let signs = load.choices().map(|choice| choice.map_or(1.0, |choice| it.sign(choice)));
            let figures = LoadFigures {
                vector: [0, 1, 2].map(|i| Term::from(signs[i]) * given.vector[i]),
                at_mm: machine.at_ends_mm(load.owner, given.at_mm, it, stroke_mm),
                ..given
            };
            let force = machine.force(effect, &figures, self.frame.gravity);
            // A load's moments refer to the cells of its force.
            let force = if is_inertia { force } else { shown(force) };
            let own = [force, machine.moment(effect, &figures, force, self.frame.drive_mm)];
            total = [0, 1].map(|kind| [0, 1, 2].map(|i| total[kind][i].plus(own[kind][i])));
        }
        let [fx, fy, fz] = if is_inertia { shown(total[0]) } else { total[0] };
        let [mr, mp, my] = shown(total[1]);
        [fx, fy, fz, mr, mp, my]
    }
}
