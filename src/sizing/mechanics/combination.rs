//! The combinations of a machine's choices, and what acts on the table in each of their phases.
//!
//! Every combination has the same phases. Loads are linear, so the table's load is summed once
//! for each position of the machine, and the choices of a sign are then added or subtracted.

use smallvec::{SmallVec, smallvec};

use super::loads::{TableLoad, mass_force, moments};
use super::machine::{Component, FORCE_SIGNS, LoadKind, Machine};
use super::motion::{Case, Phase, Phases, Way, ways};
use super::number::Number;
use crate::model::axis::Acts;

/// One outcome of every choice, as a number. Its low bits are the signs, then come the ends of the
/// strokes, and the rest counts through the carried axes' cases. A bit that is set means negative.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Combination(pub usize);

impl Combination {
    pub(crate) fn sign(self, choice: usize) -> f64 {
        if self.0 >> choice & 1 == 0 { 1.0 } else { -1.0 }
    }
}

/// One phase of one combination.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Instant {
    pub combination: Combination,
    pub phase: usize,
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
    pub(crate) fn combinations(&self) -> usize {
        self.way_stride(self.movers.len())
    }

    /// +1 or −1 for the end of its stroke that a mover is at; `None` if that shifts no load.
    pub(crate) fn end(&self, mover: usize, combination: Combination) -> Option<f64> {
        Some(combination.sign(self.signs + self.movers[mover].end?))
    }

    /// The case that a carried axis is in.
    pub(super) fn way(&self, mover: usize, combination: Combination) -> Option<Way> {
        let ways = &self.movers[mover].ways;
        Some(ways[(combination.0 / self.way_stride(mover)).checked_rem(ways.len())?])
    }

    /// How far apart two combinations are that differ only by the next case of this mover.
    pub(super) fn way_stride(&self, mover: usize) -> usize {
        let before = self.movers[..mover].iter().map(|mover| mover.ways.len().max(1));
        before.fold(1 << (self.signs + self.ends), usize::saturating_mul)
    }

    /// Where a point on a mover's table is.
    pub(crate) fn shifted_mm(&self, owner: usize, at_mm: [f64; 3], it: Combination) -> [f64; 3] {
        self.moving(owner).fold(at_mm, |at_mm, index| {
            let mover = &self.movers[index];
            let shift_mm = self.end(index, it).map_or(0.0, |end| end * mover.stroke_mm() / 2.0);
            [0, 1, 2].map(|i| at_mm[i] + shift_mm * mover.along()[i])
        })
    }

    /// The indices of the loads that act.
    pub(crate) fn acting(&self, phase: &Phase, it: Combination) -> impl Iterator<Item = usize> {
        let of_movers = self.movers.iter().enumerate().flat_map(move |(index, mover)| {
            let way =
                self.way(index, it).unwrap_or(if index == 0 { phase.case.way() } else { Way::Any });
            let of_step = if let Way::Step(i) = way { mover.step_loads[i].clone() } else { 0..0 };
            mover.row_loads.clone().chain(of_step).filter(move |&index| {
                let load = &self.loads[index];
                load.share >= phase.least_share
                    && match (load.acts, phase.case) {
                        (Acts::Always, _) => true,
                        (Acts::Forward, _) => way == Way::Forward,
                        (Acts::Return, _) => way == Way::Return,
                        (Acts::AtRest, Case::AtRest(only)) => only.is_none_or(|only| only == index),
                        (Acts::AtRest, _) => false,
                    }
            })
        });
        of_movers.chain(self.movers[0].axis.counterbalance.map(|_| self.loads.len() - 1))
    }

    /// The size of another axis's acceleration. An axis stands still while its loads at rest act.
    pub(crate) fn rate_m_s2(&self, index: usize, phase: &Phase) -> f64 {
        let mover = &self.movers[index];
        let rests = |only: Option<usize>| {
            let mut loads = mover.row_loads.clone();
            loads.any(|i| self.loads[i].acts == Acts::AtRest && only.is_none_or(|only| only == i))
        };
        match phase.case {
            Case::Stop(_) => mover.stop_m_s2,
            Case::AtRest(only) if rests(only) => 0.0,
            _ if mover.share >= phase.least_share => mover.rate_m_s2,
            _ => 0.0,
        }
    }

    /// The cycle's phases and the cases at rest, each split by the shares, and then the stops.
    pub(crate) fn phases(&self, cycle: &[Phase]) -> Phases {
        // Loads at rest may come together or alone, and one can relieve another.
        let at_rest = || (0..self.loads.len()).filter(|&i| self.loads[i].acts == Acts::AtRest);
        let count = at_rest().count();
        let cases = (count > 0).then_some(None).into_iter();
        let cases = cases.chain(at_rest().filter(|_| count > 1).map(Some));
        let mut phases = Phases::from_slice(cycle);
        phases.extend(cases.map(|only| Phase::new(Case::AtRest(only), 0.0, 0.0)));

        let accelerating = self.movers.iter().skip(1).filter(|mover| mover.rate_m_s2 > 0.0);
        let carried = self.loads.iter().filter(|load| load.owner > 0).map(|load| load.share);
        let mut of_others: Vec<f64> =
            accelerating.map(|mover| mover.share).chain(carried).collect();
        of_others.retain(|&share| share < 1.0);
        if !of_others.is_empty() || self.loads.iter().any(|load| load.share < 1.0) {
            let whole = std::mem::take(&mut phases);
            for pair in whole.chunk_by(|first, _| first.varying_share.is_some()) {
                self.split(pair, &of_others, &mut phases);
            }
        }

        let own = &self.movers[0];
        if self.movers.iter().any(|mover| mover.stop_m_s2 > 0.0) {
            let signs = if own.stop_m_s2 > 0.0 { &[-1.0, 1.0][..] } else { &[0.0] };
            for way in ways(own.axis) {
                let stop = |sign: &f64| Phase::new(Case::Stop(way), 0.0, sign * own.stop_m_s2);
                phases.extend(signs.iter().map(|sign| Phase { least_share: 0.0, ..stop(sign) }));
            }
        }
        phases
    }

    /// Loads with a share coincide as far as they can: each joins those with a larger one.
    /// `pair` is one phase, or a varying step with the phase that follows it.
    fn split(&self, pair: &[Phase], of_others: &[f64], parts: &mut Phases) {
        let all_on = Phase { least_share: 0.0, ..pair[0] };
        let own = self.acting(&all_on, Combination(0)).map(|index| self.loads[index].share);
        let mut shares: SmallVec<[f64; 6]> = smallvec![1.0, 0.0];
        shares.extend(own.chain(of_others.iter().copied()));
        shares.sort_by(|a, b| b.total_cmp(a));
        shares.dedup();
        for (&least_share, &next_share) in shares.iter().zip(&shares[1..]) {
            parts.extend(pair.iter().map(|&phase| {
                let distance_mm = phase.distance_mm * (least_share - next_share);
                Phase { distance_mm, least_share, next_share, ..phase }
            }));
        }
    }

    fn sum(&self, phase: &Phase, position: Combination, with_weight: bool) -> Sum {
        let axis = self.movers[0].axis;
        let mut sum = Sum::default();
        for index in self.acting(phase, position) {
            let load = &self.loads[index];
            let at_mm = self.shifted_mm(load.owner, load.at_mm, position);
            let mut add = |sign, vector: [f64; 3]| match load.kind {
                LoadKind::Moments(_) => sum.add(sign, [0.0; 3], vector, at_mm),
                _ => {
                    let moment = moments(vector, at_mm, [axis.drive_y_mm, axis.drive_z_mm]);
                    sum.add(sign, vector, moment, at_mm);
                }
            };
            match load.kind {
                LoadKind::Mass { kg } => {
                    let gravity = if with_weight { self.gravity } else { [0.0; 3] };
                    add(None, mass_force(kg, gravity, phase.acceleration_m_s2));
                    for other in self.moving(load.owner).skip(1) {
                        let (mover, n) = (&self.movers[other], -kg * self.rate_m_s2(other, phase));
                        if n != 0.0 {
                            add(
                                mover.sign,
                                [0, 1, 2].map(|i| n * mover.along()[i] * FORCE_SIGNS[i]),
                            );
                        }
                    }
                }
                LoadKind::Force(parts) | LoadKind::Moments(parts) => {
                    add(None, parts.map(|part| if part.sign.is_none() { part.value } else { 0.0 }));
                    for (i, Component { value, sign }) in parts.into_iter().enumerate() {
                        if let Some((choice, _)) = sign {
                            add(Some(choice), [0, 1, 2].map(|j| if i == j { value } else { 0.0 }));
                        }
                    }
                }
                LoadKind::Counterbalance { n } if with_weight => add(None, [n, 0.0, 0.0]),
                LoadKind::Counterbalance { .. } => {}
            }
        }
        sum
    }

    /// Hands each combination's table loads, phase by phase, to `take`. Without the weight, the
    /// counterbalance is left out too.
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
