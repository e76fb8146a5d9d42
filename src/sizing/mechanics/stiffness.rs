//! How far the guides let the tool point move. Each block is a linear spring under a rigid table.
//! The formulas are ours, and `docs/stiffness.md` gives their error.

use super::combination::Instant;
use super::equivalent::{direction_factors, moment_ratings, rating_n};
use super::loads::{Pattern, TableLoad};
use super::number::Number;
use super::trial::Trial;
use crate::catalog::{Level, Model, PreloadClass};
use crate::model::axis::Axis;
use crate::model::field::Field;
use crate::model::kinds::{Element, Family};

/// A block gives way by this many µm per mm of its size under C0. Fitted on HIWIN's HG series.
const UM_PER_MM: f64 = 3.7;
/// A real block may be as soft as this share of the estimate.
pub(crate) const LOW_ESTIMATE: f64 = 0.7;

/// The force grows with this power p of the compression (Hertz, and Palmgren for rollers).
pub(crate) fn contact_exponent(element: Element) -> f64 {
    if element == Element::Ball { 1.5 } else { 10.0 / 9.0 }
}

/// The number that a size starts with, as in `9/M3`.
pub(crate) fn nominal_size(model: &Model) -> Option<f64> {
    let mut parts = model.size.as_deref()?.split(|c: char| !c.is_ascii_digit() && c != '.');
    parts.next()?.parse().ok().filter(|&size| size > 0.0)
}

/// d, the smaller of size and height. A wide rail's size is its width, which says little.
pub(crate) fn size_mm(model: &Model) -> Option<f64> {
    nominal_size(model).into_iter().chain(model.height_mm).reduce(f64::min)
}

/// Stiffness counts with the middle of a class's range, where life counts with its top.
pub(crate) fn middle_share(class: &PreloadClass) -> f64 {
    (class.low + class.high) / 2.0
}

pub(crate) fn is_asked_for(axis: &Axis) -> bool {
    axis.block_stiffness_n_um.or(axis.max_deflection_um).is_some() || axis.tool_at_mm.is_some()
}

/// The rolling contacts of one block.
pub(crate) struct Contacts<N> {
    pub size_mm: N,
    pub c0_n: N,
    pub p: N,
    pub preload_n: N,
}

impl<N: Number> Contacts<N> {
    /// h(F)
    pub(crate) fn compression_um(&self, force_n: N) -> N {
        N::from(UM_PER_MM) * self.size_mm * (force_n / self.c0_n).pow(N::from(1.0) / self.p)
    }

    /// k in N/µm. Opposed rows share the load until the preload lifts off at 2^p·Fpr.
    pub(crate) fn stiffness(&self, largest_p0_n: N) -> N {
        let loaded_um = self.compression_um(largest_p0_n);
        if self.preload_n.value() <= 0.0 {
            return largest_p0_n / loaded_um;
        }
        let preloaded_um = self.compression_um(self.preload_n);
        let lift_off_n = N::from(2.0).pow(self.p) * self.preload_n;
        (lift_off_n - largest_p0_n).if_negative(
            largest_p0_n / (loaded_um - preloaded_um),
            N::from(2.0) * self.p * self.preload_n / preloaded_um,
        )
    }
}

impl Contacts<f64> {
    /// The load under which a block gives way by `um`: the inverse of P / [`Self::stiffness`].
    pub(crate) fn load_at_n(&self, um: f64) -> f64 {
        let lift_off_n = Number::pow(2.0, self.p) * self.preload_n;
        if self.preload_n > 0.0 && um * self.stiffness(lift_off_n / 2.0) <= lift_off_n {
            return um * self.stiffness(lift_off_n / 2.0);
        }
        let share = (um + self.compression_um(self.preload_n)) / (UM_PER_MM * self.size_mm);
        f64::max(lift_off_n, self.c0_n * share.pow(self.p))
    }
}

/// Σy² for roll and Σx² for pitch and yaw, in mm². Where the layout has no lever, the block's own
/// stands in, from `per_nm`: C0 over its moment ratings. `None` where that rating is missing.
pub(crate) fn levers_mm2<N: Number>(
    pattern: &Pattern<N>,
    per_nm: [Option<N>; 3],
    (p, k0_side): (N, N),
    block_length_mm: Option<N>,
) -> [Option<N>; 3] {
    let [roll_mm, pitch_mm, yaw_mm] = per_nm.map(|per_nm| Some(N::from(1000.0) / per_nm?));
    let along = |arm_mm: N| {
        let row_mm = N::from(2.0) * (p + 2.0.into()) * arm_mm;
        let row_mm = block_length_mm.map_or(row_mm, |length| row_mm.min(length));
        pattern.blocks * row_mm.pow(2.0.into()) / 12.0.into()
    };
    [
        pattern.sum_y2.or_else(|| Some(pattern.blocks * roll_mm?.pow(2.0.into()))),
        pattern.sum_x2.or_else(|| Some(along(pitch_mm?))),
        pattern.sum_x2.or_else(|| Some(along(yaw_mm? * k0_side))),
    ]
}

/// ks. A block that is rated lower sideways is softer that way too.
pub(crate) fn sideways<N: Number>(k: N, k0_side: N) -> N {
    k / k0_side.max(1.0.into()).pow(2.0.into())
}

/// The table on its blocks.
pub(crate) struct Springs<N> {
    pub k: N,
    pub ks: N,
    pub blocks: N,
    pub levers_mm2: [Option<N>; 3],
}

impl<N: Number> Springs<N> {
    /// v and w in µm, then φr, φp and φy in µm/mm.
    pub(crate) fn movement(&self, load: &TableLoad<N>) -> [N; 5] {
        let ([_, fy, fz], [mr, mp, my]) = (load.force_n, load.moment_nm);
        let [roll, pitch, yaw] = self.levers_mm2;
        let turn = |moment_nm: N, k: N, lever: Option<N>| {
            lever.map_or(0.0.into(), |mm2| N::from(1000.0) * moment_nm / (k * mm2))
        };
        [
            fy / (self.blocks * self.ks),
            fz / (self.blocks * self.k),
            turn(mr, self.k, roll),
            turn(mp, self.k, pitch),
            turn(my, self.ks, yaw),
        ]
    }
}

/// dx, dy and dz of a point in µm. The drive holds the table along X.
pub(crate) fn displacement<N: Number>(movement: [N; 5], at_mm: [N; 3], drive_mm: [N; 2]) -> [N; 3] {
    let ([v, w, roll, pitch, yaw], [x, y, z], [yd, zd]) = (movement, at_mm, drive_mm);
    [pitch * (z - zd) - yaw * (y - yd), v + roll * z + yaw * x, w + roll * y + pitch * x]
}

pub(crate) fn length<N: Number>(vector: [N; 3]) -> N {
    let [x, y, z] = vector.map(|part| part.pow(2.0.into()));
    (x + y + z).sqrt()
}

/// The largest movement of the tool point.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Deflection {
    pub um: f64,
    pub block_stiffness_n_um: f64,
    pub is_estimate: bool,
    /// When it is largest, and where the tool point is then. `None` if nothing but weight acts.
    pub worst: Option<(Instant, [f64; 3])>,
}

/// Why there is no figure.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum NoStiffness {
    NotARail,
    Clearance,
    Missing(Field),
}

pub(crate) fn contacts(model: &Model, class: Option<&PreloadClass>) -> Option<Contacts<f64>> {
    Some(Contacts {
        size_mm: size_mm(model)?,
        c0_n: model.c0_n,
        p: contact_exponent(model.element),
        preload_n: class.map_or(0.0, |class| middle_share(class) * rating_n(model, class)),
    })
}

/// The estimate of k for a rail's block.
pub(crate) fn estimate(model: &Model, class: Option<&PreloadClass>, p0_n: f64) -> Option<f64> {
    Some(contacts(model, class)?.stiffness(p0_n.max(f64::EPSILON)))
}

pub(crate) fn deflection(
    trial: &Trial,
    class: Option<&PreloadClass>,
    typed_n_um: Option<f64>,
) -> Result<Deflection, NoStiffness> {
    let (model, loaded) = (trial.model, trial.loaded);
    if model.family != Family::Rail {
        return Err(NoStiffness::NotARail);
    }
    if class.is_some_and(|class| class.level == Level::Clearance) {
        return Err(NoStiffness::Clearance);
    }
    let k = typed_n_um.or_else(|| estimate(model, class, trial.working_static_n()));
    let k = k.ok_or(NoStiffness::Missing(Field::BlockStiffness))?;
    let (pattern, k0_side) = (Pattern::of(&loaded.layout), direction_factors(model).k0_side);
    let ratings = moment_ratings(model);
    let per_nm = ratings.map(|(_, rating_nm, _)| Some(model.c0_n / rating_nm?));
    let factors = (contact_exponent(model.element), k0_side);
    let levers_mm2 = levers_mm2(&pattern, per_nm, factors, model.length_mm);
    let springs = Springs { k, ks: sideways(k, k0_side), blocks: pattern.blocks, levers_mm2 };
    let drive_mm = [loaded.axis.drive_y_mm, loaded.axis.drive_z_mm];

    let (mut um, mut worst, mut unrated) = (0.0, None, None);
    loaded.each_deflecting(|instant, load, tool_mm| {
        let found_um = length(displacement(springs.movement(load), tool_mm, drive_mm));
        if found_um > um {
            (um, worst) = (found_um, Some((instant, tool_mm)));
        }
        let mut moments = ratings.iter().zip(levers_mm2).zip(load.moment_nm);
        let lacking = moments.find(|((_, lever), nm)| lever.is_none() && *nm != 0.0);
        unrated = unrated.or(lacking.map(|((rating, _), _)| rating.0));
    });
    match unrated {
        Some(field) => Err(NoStiffness::Missing(field)),
        None => {
            Ok(Deflection { um, block_stiffness_n_um: k, is_estimate: typed_n_um.is_none(), worst })
        }
    }
}
