//! Looks over a sized axis for what deserves a note.

use super::safety::Standing;
use super::verdict::Specification;
use super::warnings::short_stroke;
use super::{classes, warnings};
use crate::catalog::{OrderCode, PreloadClass};
use crate::model::field::Field;
use crate::model::kinds::Rule;
use crate::sizing::diagnostics::note::Note;
use crate::sizing::mechanics::equivalent::moment_ratings;
use crate::sizing::mechanics::family::{LifeUnit, Method};
use crate::sizing::mechanics::layout::contact_factor;
use crate::sizing::mechanics::life::RatingLife;
use crate::sizing::mechanics::motion::{longest_step_mm, stated};
use crate::sizing::mechanics::stiffness::Deflection;
use crate::sizing::mechanics::trial::Trial;

/// A preload that costs a smaller share of the life gets no note.
const NOTICEABLE: f64 = 0.01;
/// The makers' graphs of fT leave 1 at this temperature, or later.
const FT_FROM_C: f64 = 100.0;

pub(crate) fn of_results(
    trial: &Trial,
    class: Option<&PreloadClass>,
    life: &RatingLife,
    notes: &mut Vec<Note>,
) {
    let (loaded, (_, fs)) = (trial.loaded, trial.fs());
    if fs >= trial.safety.required && trial.safety.standing(fs) == Standing::Below {
        notes.push(Note::BelowBand { band: trial.safety.band });
    }
    if let (Err(field), None) = (trial.hours_per_unit, loaded.required_life) {
        notes.push(Note::NoHours { field });
    }
    if let Some(class) = class {
        let (_, without) = trial.life(0.0);
        if life.amount < without.amount * (1.0 - NOTICEABLE) {
            let (symbol, estimate) = (class.symbol.clone(), class.estimate);
            notes.push(Note::PreloadShortensLife { symbol, without, estimate });
        }
    }
    if trial.touching > 1 {
        notes.push(Note::Touching { blocks: trial.touching, fc: contact_factor(trial.touching) });
    }
}

/// The deflection, and what it rests on.
pub(crate) fn of_deflection(trial: &Trial, spec: Specification, found: Deflection) -> Note {
    let Deflection { um, block_stiffness_n_um: n_um, is_estimate, .. } = found;
    let class = spec.class_for_stiffness(trial).filter(|_| is_estimate && spec.class.is_none());
    Note::Deflection { um, n_um, is_estimate, suggested: class.map(|class| class.symbol.clone()) }
}

pub(crate) fn of_guidelines(trial: &Trial, code: &OrderCode, notes: &mut Vec<Note>) {
    let (loaded, model) = (trial.loaded, trial.model);
    let (motion, rules, carried) = (&loaded.axis.motion, &model.rules, loaded.carried);
    let method = Method::of(model);

    if let Some((mm, length_mm)) = short_stroke(trial)
        && warnings::of_stroke(trial).is_none()
    {
        notes.push(Note::ShortStroke { mm, length_mm });
    }
    if let Some((m_s, most)) = loaded.duty.top_speed_m_s.zip(rules.speed_guideline_m_s)
        && m_s > most * (1.0 + 1e-6)
        && rules.max_speed_m_s.is_none_or(|limit| m_s <= limit)
    {
        notes.push(Note::SpeedGuideline { m_s, most });
    }
    let load_n = trial.blocks.iter().map(|block| block.static_n).fold(0.0, f64::max);
    if let Some(most) = model.allowable_load_n.filter(|&most| load_n > most) {
        notes.push(Note::AboveAllowable { load_n, most });
    }
    let [_, across, onto_rails] = loaded.gravity;
    if let Some(option) = &rules.under_seal_option
        && (onto_rails < 0.0 || across.abs() > onto_rails)
        && !code.options.contains(option)
    {
        notes.push(Note::UnderSeal { option: option.clone() });
    }
    if let Some(joint) = rules.bolt_joint {
        let [roll_nm, ..] = carried.moment_nm;
        let loads = [(carried.lift_n, joint.lift_n, true), (roll_nm, joint.roll_nm, false)];
        let over = loads.into_iter().filter(|(found, most, _)| found > most);
        notes.extend(over.map(|(found, most, is_lift)| Note::BoltJoint { found, most, is_lift }));
    }
    if let Some((application, stated)) = loaded.application.zip(code.accuracy.as_ref()) {
        notes.extend(classes::accuracy_too_low(application, stated));
    }
    if stated(motion.rotation_rpm).is_some() && method.life_unit == LifeUnit::Km {
        notes.push(Note::RotationUnused);
    }
}

/// The checks that a missing figure rules out.
pub(crate) fn of_gaps(trial: &Trial, code: &OrderCode, notes: &mut Vec<Note>) {
    let (loaded, model) = (trial.loaded, trial.model);
    let (axis, moment_nm) = (loaded.axis, loaded.carried.moment_nm);
    let has_stroke = stated(axis.motion.stroke_mm).is_some();

    if model.length_mm.is_none() && (loaded.layout.blocks_per_rail > 1 || has_stroke) {
        let what = "touching blocks, their fit and a short stroke are";
        notes.push(Note::Unchecked { field: Field::BlockLength, what });
    }
    let only_rotates = stated(axis.motion.rotation_rpm).is_some() && loaded.duty.pace.is_none();
    if model.max_stroke_mm.is_some() && !has_stroke && !only_rotates {
        notes.push(Note::Unchecked { field: Field::Stroke, what: "the guide's stroke limit is" });
    }
    if code.rail_mm.is_some() && !has_stroke {
        notes.push(Note::Unchecked { field: Field::Stroke, what: "the rail's length is" });
    }
    if let Some((stroke_mm, step_mm)) =
        stated(axis.motion.stroke_mm).zip(longest_step_mm(&axis.motion))
        && step_mm > stroke_mm
        && model.max_stroke_mm.or(code.rail_mm).is_some()
    {
        notes.push(Note::StepBeyondStroke { step_mm });
    }
    if let Some(celsius) = axis.temperature_c.filter(|_| model.rules.max_temperature_c.is_none()) {
        let needs_ft = celsius > FT_FROM_C && axis.ft.is_none();
        notes.push(Note::NoTemperatureLimit { celsius, needs_ft });
    }
    if model.rule == Rule::Rexroth {
        let mut ratings = moment_ratings(model).into_iter().zip(moment_nm);
        if let Some(((field, ..), _)) =
            ratings.find(|((.., dynamic), m)| *m > 0.0 && dynamic.is_none())
        {
            let field = if field == Field::T0 { Field::TDyn } else { Field::TlDyn };
            notes.push(Note::StaticMomentRating { field });
        }
    }
}
