//! The one verdict, for the row's own guide, a candidate, a remedy and an equivalent alike.
//!
//! A check that needs no trial belongs in `limits`. Any other is a field of [`Demand`], and the
//! compiler then asks for it in both [`judge`] and [`without_trial`].

use serde::{Deserialize, Serialize};

use super::demand::Demand;
use super::failure::{Failure, Failures};
use super::limits;
use crate::catalog::{Level, Model, OrderCode, PreloadClass};
use crate::model::kinds::{Element, Family};
use crate::sizing::mechanics::envelope::Envelope;
use crate::sizing::mechanics::equivalent::preload_n;
use crate::sizing::mechanics::life::{RatingLife, rating_for_100_km};
use crate::sizing::mechanics::stiffness::{self, Deflection, NoStiffness};
use crate::sizing::mechanics::trial::Trial;
use crate::sizing::selection::preload;

/// What an axis comes to. A worse verdict sorts later.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
pub enum Verdict {
    /// It meets every requirement and limit.
    Pass,
    /// It was sized, and falls short.
    Fail,
    /// It cannot be sized.
    Error,
}

impl Verdict {
    pub(crate) fn of(passes: bool) -> Self {
        if passes { Self::Pass } else { Self::Fail }
    }

    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Pass => "PASS",
            Self::Fail => "FAIL",
            Self::Error => "ERROR",
        }
    }
}

impl std::fmt::Display for Verdict {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(self.word())
    }
}

/// A model as it would be ordered.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Specification<'a> {
    /// The class that counts in the life.
    pub class: Option<&'a PreloadClass>,
    pub code: &'a OrderCode,
    /// A typed stiffness holds for the row's own model and class only.
    pub block_stiffness_n_um: Option<f64>,
}

impl<'a> Specification<'a> {
    pub(crate) fn of(class: Option<&'a PreloadClass>, code: &'a OrderCode) -> Self {
        Self { class, code, block_stiffness_n_um: None }
    }

    /// The class that counts in the stiffness: the stated one, else the suggested one.
    pub(crate) fn class_for_stiffness(self, trial: &Trial<'a>) -> Option<&'a PreloadClass> {
        match trial.loaded.axis.preload {
            Some(_) => self.class,
            None => self.class.or_else(|| Some(preload::suggest(trial, trial.model)?.class)),
        }
    }

    pub(crate) fn deflection(self, trial: &Trial<'a>) -> Result<Deflection, NoStiffness> {
        // The word counts even for a series that has no class with clearance.
        let word = trial.loaded.axis.preload.as_deref().and_then(preload::level_named);
        if self.class.is_none()
            && word == Some(Level::Clearance)
            && trial.model.family == Family::Rail
        {
            return Err(NoStiffness::Clearance);
        }
        stiffness::deflection(trial, self.class_for_stiffness(trial), self.block_stiffness_n_um)
    }
}

pub(crate) struct Judgement {
    /// The index of the block with the shortest life.
    pub worst_block: usize,
    pub life: RatingLife,
    pub fs: f64,
    /// Worked out only where there is a limit on it.
    pub deflection: Option<Result<Deflection, NoStiffness>>,
    /// Empty for a PASS. Those of the loads come before those of the limits.
    pub failures: Failures,
}

impl Judgement {
    pub(crate) fn passes(&self) -> bool {
        self.failures.is_empty()
    }

    /// The share of its loads that the guide could take, if all were in proportion to them.
    pub(crate) fn reserve(&self, demand: Demand, element: Element) -> f64 {
        let others = self.failures.iter().filter_map(|failure| match *failure {
            Failure::Deflection { um, most, .. } => Some(most / um),
            Failure::MeanLoad { mean_n, most } => Some(most / mean_n),
            Failure::LoadRatio { ratio, least } => Some(ratio / least),
            _ => None,
        });
        others.fold(self.life.reserve(demand.life, element).min(self.fs / demand.fs), f64::min)
    }
}

pub(crate) fn judge<'a>(trial: &Trial<'a>, spec: Specification<'a>, demand: Demand) -> Judgement {
    let Demand {
        fs: required_fs,
        life: required_life,
        max_deflection_um,
        stiffness_share,
        load_ratio,
        mean_n,
    } = demand;
    let (model, basis) = (trial.model, trial.basis());
    let ((worst_block, life), (_, fs)) = (trial.life(preload_n(model, spec.class)), trial.fs());
    let mut failures = Failures::new();
    if fs.is_nan() || fs < required_fs {
        failures.push(Failure::Safety { fs, required: required_fs });
    }
    if let Some(required) = required_life.filter(|&required| !life.meets(required)) {
        let life = life.against(required).map_or(0.0, |(life, _)| life);
        failures.push(Failure::Life { life, required });
    }
    if trial.loaded.required_life.is_none() && (life.amount.is_nan() || life.amount < basis) {
        failures.push(Failure::BelowBasis { life: life.amount, basis, unit: life.unit });
    }
    if let Some((least, basis_km)) = load_ratio.zip(model.basis_km) {
        let ratio =
            rating_for_100_km(model.c_n, basis_km, model.element) / trial.working_static_n();
        failures.extend((ratio < least).then_some(Failure::LoadRatio { ratio, least }));
    }
    if let Some(most) = mean_n.filter(|&most| trial.mean_n() > most) {
        failures.push(Failure::MeanLoad { mean_n: trial.mean_n(), most });
    }
    let deflection = max_deflection_um.map(|_| spec.deflection(trial));
    match max_deflection_um.zip(deflection) {
        Some((most, Ok(Deflection { um, is_estimate, .. }))) => {
            let share = if is_estimate { stiffness_share } else { 1.0 };
            let um = um / share;
            if um.is_nan() || um > most {
                failures.push(Failure::Deflection {
                    um,
                    most,
                    estimate_share: is_estimate.then_some(share),
                });
            }
        }
        Some((_, Err(NoStiffness::Clearance))) => failures.push(Failure::Clearance),
        Some((_, Err(NoStiffness::NotARail | NoStiffness::Missing(_)))) | None => {}
    }
    failures.extend(limits::broken(trial.loaded, model, spec.class, spec.code));
    Judgement { worst_block, life, fs, deflection, failures }
}

/// Whether [`judge`] would pass the model at the row's demand, where the envelope leaves no doubt.
pub(crate) fn without_trial(
    envelope: &Envelope,
    model: &Model,
    spec: Specification,
) -> Option<bool> {
    let Demand { fs, life, max_deflection_um, stiffness_share: _, load_ratio, mean_n } =
        Demand::of_row(envelope.loaded, model);
    let life_km = life.map_or(model.basis_km, |life| envelope.km(life))?;
    // The envelope bounds only life and f_s.
    let is_bounded = max_deflection_um.or(load_ratio).or(mean_n).is_none();
    if is_bounded && envelope.clears(model, preload_n(model, spec.class), fs, life_km) {
        Some(limits::broken(envelope.loaded, model, spec.class, spec.code).is_empty())
    } else {
        envelope.rules_out(model, fs, life_km, 1.0).then_some(false)
    }
}
