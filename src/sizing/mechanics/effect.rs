//! What each load does to the table. The verdict sums these effects as numbers, and the written
//! calculation sums the same ones as formulas.
//!
//! Loads are linear, so the table's load is summed once for each position of the machine, and the
//! choices of a sign are then added or subtracted.

use smallvec::SmallVec;

use super::combination::Combination;
use super::loads::{TableLoad, moments};
use super::machine::{FORCE_SIGNS, Load, LoadKind, Machine};
use super::motion::Phase;
use super::number::Number;

/// One term of the sum of the loads.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Effect {
    /// Its index in [`Machine::loads`].
    pub load: usize,
    /// With this, it is the mass's inertia while that mover accelerates at 1 m/s².
    pub mover: Option<usize>,
}

/// What a load lacks is zero.
#[derive(Clone, Copy)]
pub(crate) struct LoadFigures<N> {
    pub kg: N,
    /// Fx, Fy and Fz, or roll, pitch and yaw.
    pub vector: [N; 3],
    pub at_mm: [N; 3],
}

impl Load {
    pub(super) fn figures(&self) -> LoadFigures<f64> {
        let (kg, vector) = match self.kind {
            LoadKind::Mass { kg } => (kg, [0.0; 3]),
            LoadKind::Force(parts) | LoadKind::Moments(parts) => (0.0, parts.map(|it| it.value)),
            LoadKind::Counterbalance { n } => (0.0, [n, 0.0, 0.0]),
        };
        LoadFigures { kg, vector, at_mm: self.at_mm }
    }

    /// For each of its components, the choice of its sign.
    pub(crate) fn choices(&self) -> [Option<usize>; 3] {
        match self.kind {
            LoadKind::Force(parts) | LoadKind::Moments(parts) => parts.map(|it| it.choice()),
            _ => [None; 3],
        }
    }
}

/// The load on the table in one phase and one position of the machine.
#[derive(Default)]
struct Sum {
    /// Fx, Fy, Fz, Mr, Mp and My of all that has no choice of sign.
    settled: [f64; 6],
    /// The same for each choice, at its positive sign.
    by_sign: SmallVec<[(usize, [f64; 6]); 4]>,
    force_scale: f64,
    moment_scale: f64,
}

impl Sum {
    fn add(&mut self, sign: Option<usize>, force: [f64; 3], moment: [f64; 3], at_mm: [f64; 3]) {
        let known = self.by_sign.iter().position(|&(choice, _)| Some(choice) == sign);
        let sum = match (sign, known) {
            (None, _) => &mut self.settled,
            (Some(_), Some(index)) => &mut self.by_sign[index].1,
            (Some(choice), None) => {
                let index = self.by_sign.len();
                self.by_sign.push((choice, [0.0; 6]));
                &mut self.by_sign[index].1
            }
        };
        sum.iter_mut().zip(force.iter().chain(&moment)).for_each(|(sum, part)| *sum += part);
        let size = |values: [f64; 3]| values.iter().map(|value| value.abs()).sum::<f64>();
        self.force_scale += size(force);
        self.moment_scale += size(force) * size(at_mm) / 1000.0 + size(moment);
    }

    fn in_combination(&self, combination: Combination) -> TableLoad {
        let mut sum = self.settled;
        for (choice, parts) in &self.by_sign {
            let sign = combination.sign(*choice);
            sum.iter_mut().zip(parts).for_each(|(sum, part)| *sum += sign * part);
        }
        let [fx, fy, fz, mr, mp, my] = sum;
        TableLoad {
            force_n: [fx, fy, fz].map(|force| force.without_residue(self.force_scale)),
            moment_nm: [mr, mp, my].map(|moment| moment.without_residue(self.moment_scale)),
        }
    }
}

impl Machine<'_> {
    /// The loads that act in a phase, and then their inertia, mover by mover. Without the weight,
    /// the counterbalance is left out too.
    pub(crate) fn effects(
        &self,
        phase: &Phase,
        it: Combination,
        with_weight: bool,
    ) -> SmallVec<[Effect; 8]> {
        let acting: SmallVec<[usize; 8]> = self.acting(phase, it).collect();
        let kind = |load: &usize| self.loads[*load].kind;
        let is_outside = |load| matches!(kind(load), LoadKind::Force(_) | LoadKind::Moments(_));
        let loads = acting.iter().filter(|load| with_weight || is_outside(load));
        let mut effects = SmallVec::from_iter(loads.map(|&load| Effect { load, mover: None }));
        let accelerates = |&mover: &usize| match mover {
            0 => phase.acceleration_m_s2 != 0.0 || phase.case.is_step(),
            _ => self.rate_m_s2(mover, phase) > 0.0,
        };
        for mover in (0..self.movers.len()).filter(accelerates) {
            let masses = acting.iter().filter(|load| matches!(kind(load), LoadKind::Mass { .. }));
            let moved =
                masses.filter(|&&load| self.moving(self.loads[load].owner).any(|it| it == mover));
            effects.extend(moved.map(|&load| Effect { load, mover: Some(mover) }));
        }
        effects
    }

    /// Fx, Fy and Fz. `figures` are those of the effect's load, with their signs.
    pub(crate) fn force<N: Number>(
        &self,
        of: Effect,
        figures: &LoadFigures<N>,
        gravity: [N; 3],
    ) -> [N; 3] {
        match (of.mover, self.loads[of.load].kind) {
            (Some(mover), _) => {
                let along = self.movers[mover].along();
                [0, 1, 2].map(|i| N::from(-along[i] * FORCE_SIGNS[i]) * figures.kg)
            }
            (None, LoadKind::Mass { .. }) => gravity.map(|m_s2| figures.kg * m_s2),
            (None, LoadKind::Moments(_)) => [N::from(0.0); 3],
            (None, _) => figures.vector,
        }
    }

    /// Mr, Mp and My, from the effect's force.
    pub(crate) fn moment<N: Number>(
        &self,
        of: Effect,
        figures: &LoadFigures<N>,
        force: [N; 3],
        drive_mm: [N; 2],
    ) -> [N; 3] {
        match self.loads[of.load].kind {
            LoadKind::Moments(_) => figures.vector,
            _ => moments(force, figures.at_mm, drive_mm),
        }
    }

    /// Where a point on a mover's table is, with the axes that move it at the ends of their strokes.
    pub(crate) fn at_ends_mm<N: Number>(
        &self,
        owner: usize,
        at_mm: [N; 3],
        it: Combination,
        stroke_mm: impl Fn(usize) -> N,
    ) -> [N; 3] {
        self.moving(owner).fold(at_mm, |at_mm, mover| {
            let Some(end) = self.end(mover, it) else { return at_mm };
            let (along, half_mm) = (self.movers[mover].along(), stroke_mm(mover) / N::from(2.0));
            [0, 1, 2].map(|i| {
                let (at_mm, by_mm) = (at_mm[i], N::from(along[i].abs()) * half_mm);
                let moved_mm = if end * along[i] < 0.0 { at_mm - by_mm } else { at_mm + by_mm };
                moved_mm.without_residue(at_mm.value().abs())
            })
        })
    }

    pub(crate) fn shifted_mm(&self, owner: usize, at_mm: [f64; 3], it: Combination) -> [f64; 3] {
        self.at_ends_mm(owner, at_mm, it, |mover| self.movers[mover].stroke_mm())
    }

    fn sum(&self, phase: &Phase, position: Combination, with_weight: bool) -> Sum {
        let (axis, mut sum) = (self.movers[0].axis, Sum::default());
        for effect in self.effects(phase, position, with_weight) {
            let load = &self.loads[effect.load];
            let at_mm = self.shifted_mm(load.owner, load.at_mm, position);
            let whole = LoadFigures { at_mm, ..load.figures() };
            let mut add = |sign, figures: LoadFigures<f64>| {
                let force = self.force(effect, &figures, self.gravity);
                let moment =
                    self.moment(effect, &figures, force, [axis.drive_y_mm, axis.drive_z_mm]);
                sum.add(sign, force, moment, at_mm);
            };
            if let Some(mover) = effect.mover {
                let m_s2 =
                    if mover == 0 { phase.acceleration_m_s2 } else { self.rate_m_s2(mover, phase) };
                add(self.movers[mover].sign, LoadFigures { kg: whole.kg * m_s2, ..whole });
                continue;
            }
            let choices = load.choices();
            for (_, &sign) in
                choices.iter().enumerate().filter(|(i, it)| !choices[..*i].contains(it))
            {
                let vector =
                    [0, 1, 2].map(|i| if choices[i] == sign { whole.vector[i] } else { 0.0 });
                add(sign, LoadFigures { vector, ..whole });
            }
        }
        sum
    }

    /// Hands each combination's table loads, phase by phase, to `take`.
    pub(crate) fn each_combination(
        &self,
        phases: &[Phase],
        with_weight: bool,
        mut take: impl FnMut(Combination, &[TableLoad]),
    ) {
        let mut sums: SmallVec<[Sum; 3]> = SmallVec::new();
        let mut loads: SmallVec<[TableLoad; 7]> = SmallVec::new();
        for combination in (0..self.combinations()).map(Combination) {
            if combination.0.is_multiple_of(1 << self.signs) {
                sums.clear();
                sums.extend(phases.iter().map(|phase| self.sum(phase, combination, with_weight)));
            }
            loads.clear();
            loads.extend(sums.iter().map(|sum| sum.in_combination(combination)));
            take(combination, &loads);
        }
    }
}
