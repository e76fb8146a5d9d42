//! A block's forces and moments as one equivalent load, by its maker's rule.

use super::loads::BlockLoad;
use super::number::Number;
use crate::catalog::{Factors, Model, PreloadClass, ShareOf};
use crate::model::field::Field;
use crate::model::kinds::Rule;
use crate::sizing::diagnostics::refusal::Refusal;

/// How the loads in each direction weigh, for life or for f_s.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Weights<N = f64> {
    pub lift: N,
    pub side: N,
    /// The force that stands for one N·m of roll, pitch and yaw: a load rating over a moment rating.
    pub per_nm: [N; 3],
}

impl<N: Number> Weights<N> {
    /// The radial, lateral, roll, pitch and yaw terms, in N.
    #[inline]
    pub(crate) fn terms(&self, load: &BlockLoad<N>) -> [N; 5] {
        let ([roll, pitch, yaw], [per_roll, per_pitch, per_yaw]) = (load.moment_nm, self.per_nm);
        [
            load.radial_n.if_negative(self.lift, 1.0.into()) * load.radial_n.abs(),
            self.side * load.lateral_n.abs(),
            per_roll * roll.abs(),
            per_pitch * pitch.abs(),
            per_yaw * yaw.abs(),
        ]
    }
}

/// Fre and Fae, for the rules that weigh the two against each other (IKO formulas 6 to 9).
#[inline]
pub(crate) fn converted<N: Number>(rule: Rule, terms: [N; 5]) -> (N, N) {
    let [radial, lateral, roll, pitch, yaw] = terms;
    match rule {
        Rule::IkoSide => (radial + yaw, lateral + roll + pitch),
        _ => (radial + roll + pitch, lateral + yaw),
    }
}

/// The share of the smaller of Fre and Fae that a rule adds to the larger.
pub(crate) fn share_of_smaller(rule: Rule) -> Option<f64> {
    match rule {
        Rule::Iko | Rule::IkoSide => Some(0.6),
        Rule::Half => Some(0.5),
        Rule::Sum | Rule::Rexroth | Rule::Radial | Rule::Flat => None,
    }
}

/// IKO formula 10.
#[inline]
pub(crate) fn larger_plus_share<N: Number>((fre, fae): (N, N), share: f64) -> N {
    fre.max(fae) + N::from(share) * fre.min(fae)
}

/// The dynamic equivalent load P of one phase.
#[inline]
pub(crate) fn dynamic_load<N: Number>(rule: Rule, terms: [N; 5]) -> N {
    match share_of_smaller(rule) {
        Some(share) => larger_plus_share(converted(rule, terms), share),
        None => static_load(rule, terms),
    }
}

/// The static equivalent load P0 of one phase (IKO formula 11).
#[inline]
pub(crate) fn static_load<N: Number>(rule: Rule, terms: [N; 5]) -> N {
    let [radial, lateral, roll, pitch, yaw] = terms;
    let force = match rule {
        Rule::Radial => (radial.pow(2.0.into()) + lateral.pow(2.0.into())).sqrt(),
        Rule::Flat => radial,
        _ => radial + lateral,
    };
    force + roll + pitch + yaw
}

/// The load that stands for one that varies between two others (IKO table 7).
pub(crate) fn varying<N: Number>(with: N, without: N, share: N) -> N {
    with.min(without) + share * (with - without).abs()
}

/// The share of its rating that a class counts with: the top, but none if it starts at zero.
pub(crate) fn preload_share(class: &PreloadClass) -> f64 {
    if class.low == 0.0 { 0.0 } else { class.high }
}

/// The rating of which a class's force is a share.
pub(crate) fn rating_n(model: &Model, class: &PreloadClass) -> f64 {
    if class.of == ShareOf::C { model.c_n } else { model.c0_n }
}

/// The preload force Fpr that counts in the life.
pub(crate) fn preload_n(model: &Model, class: Option<&PreloadClass>) -> f64 {
    class.map_or(0.0, |class| preload_share(class) * rating_n(model, class))
}

/// A model's static and dynamic rating for roll, pitch and yaw, with the static one's column.
pub(crate) fn moment_ratings(model: &Model) -> [(Field, Option<f64>, Option<f64>); 3] {
    [
        (Field::T0, model.t0_nm, model.t_dyn_nm),
        (Field::Tx, model.tx_nm, model.tl_dyn_nm),
        (Field::Ty, model.ty_nm, model.tl_dyn_nm),
    ]
}

/// A round shaft has no direction, and a flat cage only one.
pub(crate) fn direction_factors(model: &Model) -> Factors {
    match model.rule {
        Rule::Radial | Rule::Flat => {
            Factors { k_lift: 1.0, k_side: 1.0, k0_lift: 1.0, k0_side: 1.0 }
        }
        _ => model.factors,
    }
}

/// A model's weights for life and for f_s. `carried` is the largest roll, pitch and yaw on a block.
#[inline]
pub(crate) fn weights(model: &Model, carried_nm: [f64; 3]) -> Result<(Weights, Weights), Refusal> {
    let k = direction_factors(model);
    let mut dynamic = Weights { lift: k.k_lift, side: k.k_side, per_nm: [0.0; 3] };
    let mut statics = Weights { lift: k.k0_lift, side: k.k0_side, per_nm: [0.0; 3] };
    let slots = dynamic.per_nm.iter_mut().zip(&mut statics.per_nm);
    for (((field, static_nm, dynamic_nm), moment_nm), (for_life, for_fs)) in
        moment_ratings(model).into_iter().zip(carried_nm).zip(slots)
    {
        if moment_nm == 0.0 {
            continue;
        }
        if model.rule == Rule::Radial && field == Field::T0 {
            return Err(Refusal::RollOnOneShaft { moment_nm });
        }
        let static_nm = static_nm.ok_or(Refusal::NoMomentRating { field, moment_nm })?;
        *for_fs = model.c0_n / static_nm;
        *for_life = dynamic_nm.map_or(*for_fs, |rating| model.c_n / rating);
    }
    Ok((dynamic, statics))
}
