//! What a guide is held to under its loads. A guide that we choose is held to more than a named one.

use super::safety::{Safety, is_machine_tool};
use crate::catalog::Model;
use crate::model::axis::Life;
use crate::sizing::mechanics::family::{LifeUnit, Method};
use crate::sizing::mechanics::life::rating_for_100_km;
use crate::sizing::mechanics::loaded::Loaded;
use crate::sizing::mechanics::stiffness::LOW_ESTIMATE;
use crate::sizing::mechanics::trial::Trial;

/// The life asked of a guide when its row asks for none.
pub(crate) const USUAL_LIFE_H: f64 = 20_000.0;
/// The same where hours cannot be computed.
pub(crate) const USUAL_LIFE_KM: f64 = 10_000.0;
/// A machine tool's C on 100 km, in peak block loads (Rexroth R999000353, page 26).
const MACHINE_TOOL_LOAD_RATIO: f64 = 6.0;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Demand {
    pub fs: f64,
    /// Without one, the life must reach the basis of the rating.
    pub life: Option<Life>,
    pub max_deflection_um: Option<f64>,
    /// The share of an estimated stiffness that is counted on.
    pub stiffness_share: f64,
    /// C on 100 km over the peak block load. It stands in for a deflection that is not stated.
    pub load_ratio: Option<f64>,
    /// The largest mean load Pm.
    pub mean_n: Option<f64>,
}

impl Demand {
    pub(crate) fn of_row(loaded: &Loaded, model: &Model) -> Self {
        Self {
            fs: Safety::of(loaded, model).required,
            life: loaded.required_life,
            max_deflection_um: loaded.axis.max_deflection_um,
            stiffness_share: 1.0,
            load_ratio: None,
            mean_n: None,
        }
    }

    pub(crate) fn of_choice(trial: &Trial) -> Self {
        Self {
            fs: trial.safety.required_of_a_choice,
            life: life_to_hold(trial),
            max_deflection_um: trial.loaded.axis.max_deflection_um,
            stiffness_share: LOW_ESTIMATE,
            load_ratio: load_ratio(trial.loaded),
            mean_n: heaviest_mean_n(trial.model),
        }
    }
}

fn load_ratio(loaded: &Loaded) -> Option<f64> {
    let is_unchecked = is_machine_tool(loaded) && loaded.axis.max_deflection_um.is_none();
    is_unchecked.then_some(MACHINE_TOOL_LOAD_RATIO)
}

/// The life formula ends at half of C on 100 km.
pub(crate) fn heaviest_mean_n(model: &Model) -> Option<f64> {
    let basis_km = model.basis_km.filter(|_| Method::of(model).life_unit == LifeUnit::Km)?;
    Some(rating_for_100_km(model.c_n, basis_km, model.element) / 2.0)
}

/// The required life, else the usual one.
pub(crate) fn life_to_hold(trial: &Trial) -> Option<Life> {
    trial.loaded.required_life.or(match (trial.hours_per_unit, Method::of(trial.model).life_unit) {
        (Ok(_), _) => Some(Life::Hours(USUAL_LIFE_H)),
        (Err(_), LifeUnit::Km) => Some(Life::Km(USUAL_LIFE_KM)),
        (Err(_), LifeUnit::MillionRevolutions) => None,
    })
}
