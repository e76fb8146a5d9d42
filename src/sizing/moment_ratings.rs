//! Moment ratings for guides whose tables print none: our estimate for a slide, and THK's factor
//! for a bushing.

use std::borrow::Cow;

use super::diagnostics::refusal::Refusal;
use super::mechanics::loaded::Loaded;
use crate::catalog::Model;
use crate::model::field::Field;
use crate::model::kinds::Family;
use crate::model::remark::Remark;

/// An evenly filled way of length ℓ carries a moment of C0·ℓ/7. We count half of that.
const LENGTHS_PER_ARM: f64 = 14.0;
/// A cage shorter than this share of the slide is too uncertain to estimate from.
const SHORTEST_CAGE: f64 = 0.15;

/// The ratings that were filled in, because the axis needs them.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) enum Filled {
    #[default]
    Nothing,
    /// Roll, pitch and yaw in N·m, with the length ℓ of the cage.
    Estimated { nm: [Option<f64>; 3], cage_mm: Option<f64> },
    /// Pitch and yaw, from the maker's factor K.
    FromFactor { per_mm: f64 },
}

/// The model with the ratings that this axis needs and that can be had.
pub(crate) fn completed<'m>(model: Cow<'m, Model>, loaded: &Loaded) -> (Cow<'m, Model>, Filled) {
    let per_arm = |mm: f64| model.c0_n * mm / 1000.0;
    let factor = model.rules.moment_factors_per_mm.map(|(one, _)| one);
    let cage_mm = model.length_mm.zip(model.max_stroke_mm).and_then(|(length, stroke)| {
        Some(length - stroke).filter(|&cage| cage >= SHORTEST_CAGE * length)
    });
    let (roll_nm, tipping_nm) = match model.family {
        Family::CrossedRoller | Family::BallSlide => {
            let spacing_mm =
                loaded.axis.rail_spacing_mm.filter(|&mm| mm > 0.0 && model.rules.rated_as_set);
            (
                spacing_mm.map(|mm| per_arm(mm / 2.0)),
                cage_mm.map(|mm| per_arm(mm / LENGTHS_PER_ARM)),
            )
        }
        Family::Bushing => (None, factor.map(|per_mm| per_arm(1.0 / per_mm))),
        _ => return (model, Filled::Nothing),
    };
    let [roll, pitch, yaw] = loaded.carried.moment_nm;
    let nm @ [t0, tx, ty] = [
        (model.t0_nm, roll, roll_nm),
        (model.tx_nm, pitch, tipping_nm),
        (model.ty_nm, yaw, tipping_nm),
    ]
    .map(|(printed, moment, ours)| ours.filter(|_| printed.is_none() && moment > 0.0));
    if nm == [None; 3] {
        return (model, Filled::Nothing);
    }
    let filled = match factor.filter(|_| model.family == Family::Bushing) {
        Some(per_mm) => Filled::FromFactor { per_mm },
        None => Filled::Estimated { nm, cage_mm },
    };
    let (t0_nm, tx_nm, ty_nm) = (model.t0_nm.or(t0), model.tx_nm.or(tx), model.ty_nm.or(ty));
    (Cow::Owned(Model { t0_nm, tx_nm, ty_nm, ..model.into_owned() }), filled)
}

/// A refusal as a remark. A set of ways cannot be given the second rail or block that the
/// usual remedy asks for.
pub(crate) fn refused(refusal: Refusal, model: &Model) -> Remark {
    let (field, remedy) = match refusal {
        Refusal::NoMomentRating { field: Field::T0, .. } if model.rules.rated_as_set => (
            Field::RailSpacing,
            "Enter the distance between the two pairs of ways in Rail spacing.".into(),
        ),
        Refusal::NoMomentRating { field, .. } if model.rules.rated_as_set => {
            (field, format!("Ask the maker, and enter its figure in {field}."))
        }
        _ => return refusal.into(),
    };
    let usual = Remark::from(refusal);
    Remark::new(usual.severity, usual.code, usual.reason()).with_remedy(remedy).about(field)
}
