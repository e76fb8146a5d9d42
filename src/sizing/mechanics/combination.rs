//! The combinations of a machine's choices, and which loads act in each of their phases.
//! Every combination has the same phases.

use smallvec::{SmallVec, smallvec};

use super::machine::Machine;
use super::motion::{Case, Phase, Phases, Way, ways};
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
}
