//! The guide that was sized, under an axis that differs. It gives the verdict and no advice.

use std::borrow::Cow;

use super::Requirements;
use super::checks::demand::Demand;
use super::checks::failure::Failure;
use super::checks::verdict::{self, Specification};
use super::checks::warnings;
use super::diagnostics::refusal::Refusal;
use super::diagnostics::warning::Warning;
use super::mechanics::layout::Layout;
use super::mechanics::life::RatingLife;
use super::mechanics::loaded::Loaded;
use super::mechanics::trial::Trial;
use super::moment_ratings::completed;
use super::outcome::{Origin, Sizing};
use crate::catalog::Catalog;
use crate::model::axis::Axis;
use crate::model::remark::Severity;

#[derive(Debug, Clone)]
pub(crate) struct WhatIf {
    pub life: RatingLife,
    pub fs: f64,
    /// The first; `None` for a PASS.
    pub failure: Option<Failure>,
    /// Those that would turn a PASS amber.
    pub warnings: Vec<Warning>,
}

pub(crate) fn what_if(
    axis: &Axis,
    sizing: &Sizing,
    catalog: &Catalog,
    requirements: &Requirements,
) -> Result<WhatIf, Refusal> {
    let (rules, notes) = (&sizing.model.rules, &mut Vec::new());
    let layout = Layout::of(axis, &sizing.code, rules.rated_as_unit || rules.rated_as_set, notes)?;
    let application = axis.application.as_ref().and_then(|text| catalog.application(text));
    let loaded = Loaded::new(axis, layout, application, requirements, notes)?;
    let (model, _) = completed(Cow::Borrowed(&*sizing.model), &loaded);
    let trial = Trial::new(&loaded, &model)?;
    let block_stiffness_n_um =
        axis.block_stiffness_n_um.filter(|_| sizing.origin != Origin::Chosen);
    let spec =
        Specification { class: sizing.preload.as_ref(), code: &sizing.code, block_stiffness_n_um };
    let judged = verdict::judge(&trial, spec, Demand::of_row(&loaded, &model));
    let mut warnings = warnings::of_trial(&trial, spec, &judged);
    warnings.extend(warnings::of_stroke(&trial));
    warnings.retain(|warning| warning.severity(true) == Severity::Warning);
    Ok(WhatIf {
        life: judged.life,
        fs: judged.fs,
        failure: judged.failures.first().copied(),
        warnings,
    })
}
