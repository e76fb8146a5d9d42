//! From masses and forces to the load on each block of a rigid table (IKO tables 6.1 to 6.6).

use super::layout::{Layout, positions};
use super::number::Number;
use crate::model::axis::{Acts, Force, Loads, Mass};

/// The value in the makers' examples, so that their printed figures come out.
pub(crate) const GRAVITY_M_S2: f64 = 9.8;

/// One thing that loads the table.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Source<'a> {
    Mass(&'a Mass),
    Force(&'a Force),
    /// Roll, pitch and yaw in N·m.
    Moments([f64; 3]),
}

impl Source<'_> {
    pub(crate) fn acts(&self) -> Acts {
        match self {
            Self::Mass(mass) => mass.acts,
            Self::Force(force) => force.acts,
            Self::Moments(_) => Acts::Always,
        }
    }
}

pub(crate) fn sources(loads: &Loads) -> impl Iterator<Item = Source<'_>> {
    let moments = [loads.roll_nm, loads.pitch_nm, loads.yaw_nm];
    (loads.masses.iter().map(Source::Mass))
        .chain(loads.forces.iter().map(Source::Force))
        .chain((moments != [0.0; 3]).then_some(Source::Moments(moments)))
}

/// Gravity along X, Y and onto the rails, in m/s².
pub(crate) fn gravity<N: Number>(g: N, incline_deg: N, tilt_deg: N) -> [N; 3] {
    let level = incline_deg.cos_deg();
    [-g * incline_deg.sin_deg(), -g * level * tilt_deg.sin_deg(), g * level * tilt_deg.cos_deg()]
}

/// Mr, Mp and My in N·m of a force at a point, with the drive at (Yd, Zd) taking all of Fx.
pub(crate) fn moments<N: Number>([fx, fy, fz]: [N; 3], at_mm: [N; 3], drive_mm: [N; 2]) -> [N; 3] {
    let ([x, y, z], [yd, zd]) = (at_mm, drive_mm);
    [fy * z + fz * y, fx * (z - zd) + fz * x, fy * x - fx * (y - yd)].map(|m| m / N::from(1000.0))
}

/// All loads of one phase, summed.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct TableLoad<N = f64> {
    /// Fx, Fy, Fz.
    pub force_n: [N; 3],
    /// Mr, Mp, My.
    pub moment_nm: [N; 3],
}

/// What one block carries in one phase.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct BlockLoad<N = f64> {
    /// Fr, positive when it presses the block onto its rail.
    pub radial_n: N,
    /// Fa, along +Y.
    pub lateral_n: N,
    /// Roll, pitch and yaw: what the layout cannot take as a couple of forces.
    pub moment_nm: [N; 3],
}

/// The block pattern's resistance to forces and moments.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Pattern<N = f64> {
    pub blocks: N,
    /// Σx² in mm²; `None` with one block per rail.
    pub sum_x2: Option<N>,
    /// Σy² in mm²; `None` on one rail.
    pub sum_y2: Option<N>,
}

impl Pattern {
    pub(crate) fn of(layout: &Layout) -> Self {
        let (x2, y2) =
            positions(layout).iter().fold((0.0, 0.0), |(x2, y2), (x, y)| (x2 + x * x, y2 + y * y));
        Self {
            blocks: layout.blocks() as f64,
            sum_x2: (layout.blocks_per_rail > 1).then_some(x2),
            sum_y2: (layout.rails > 1).then_some(y2),
        }
    }
}

impl<N: Number> Pattern<N> {
    pub(crate) fn block_load(&self, load: &TableLoad<N>, (x_mm, y_mm): (N, N)) -> BlockLoad<N> {
        let ([_, fy, fz], [mr, mp, my]) = (load.force_n, load.moment_nm);
        let zero = N::from(0.0);
        // A moment becomes a couple of forces where there is a lever, and else stays a moment.
        let share = |moment: N, lever_mm: N, sum: Option<N>| match sum {
            Some(sum) => (N::from(1000.0) * moment * lever_mm / sum, zero),
            None => (zero, moment / self.blocks),
        };
        let (by_roll, roll) = share(mr, y_mm, self.sum_y2);
        let (by_pitch, pitch) = share(mp, x_mm, self.sum_x2);
        let (by_yaw, yaw) = share(my, x_mm, self.sum_x2);
        let radial_scale = by_roll.value().abs() + by_pitch.value().abs();
        BlockLoad {
            radial_n: (fz / self.blocks + by_roll + by_pitch).without_residue(radial_scale),
            lateral_n: (fy / self.blocks + by_yaw).without_residue(by_yaw.value().abs()),
            moment_nm: [roll, pitch, yaw],
        }
    }
}
