//! Finds the reasons why a PASS may be too kind. A well-described, well-sized axis has none.

use super::demand::{heaviest_mean_n, life_to_hold};
use super::limits::SLACK;
use super::safety::{SpecialUse, Standing};
use super::verdict::{Judgement, Specification};
use crate::model::axis::Life;
use crate::model::field::{Field, Xyz};
use crate::model::kinds::Element;
use crate::sizing::diagnostics::warning::{Doubt, Warning};
use crate::sizing::mechanics::equivalent::{static_load, weights};
use crate::sizing::mechanics::family::Method;
use crate::sizing::mechanics::layout::positions;
use crate::sizing::mechanics::loaded::Loaded;
use crate::sizing::mechanics::loads::{BlockLoad, Pattern};
use crate::sizing::mechanics::motion::stated;
use crate::sizing::mechanics::stiffness::{LOW_ESTIMATE, NoStiffness};
use crate::sizing::mechanics::trial::Trial;

/// The highest speed limit in the makers' rules, that of Rexroth's miniature rails.
const HIGHEST_LIMIT_M_S: f64 = 5.0;

/// Loads without a position. Their default, the centre of the blocks, loads the blocks least.
pub(crate) fn of_positions(loaded: &Loaded) -> Option<Warning> {
    let axis = loaded.axis;
    let steps = axis.motion.steps.iter().zip(1..).map(|(step, number)| (Some(number), &step.loads));
    let mut unplaced = Vec::new();
    for (step, loads) in std::iter::once((None, &axis.loads)).chain(steps) {
        let masses = loads.masses.iter().filter(|mass| mass.kg > 0.0 && mass.at_mm.is_none());
        unplaced.extend(
            masses.map(|mass| (Field::Cg(mass.number, Xyz::Z), step, loaded.accelerates())),
        );
        let forces = loads.forces.iter().filter(|f| f.n != [0.0; 3] && f.at_mm.is_none());
        unplaced.extend(forces.map(|force| (Field::ForceAt(force.number, Xyz::Z), step, true)));
    }
    let &(field, step, flatters) =
        unplaced.iter().find(|(.., flatters)| *flatters).or(unplaced.first())?;
    Some(Warning::NoPosition { field, step, others: unplaced.len() - 1, flatters })
}

/// With nothing to place it, the tool point is the centre of the blocks, which no moment moves.
pub(crate) fn of_tool_point(loaded: &Loaded) -> Option<Warning> {
    let axis = loaded.axis;
    axis.max_deflection_um.filter(|_| axis.tool_at_mm.is_none())?;
    let (mut is_placed, mut turns) = (false, false);
    loaded.each_deflecting(|_, load, tool_mm| {
        is_placed |= tool_mm != [0.0; 3];
        turns |= load.moment_nm != [0.0; 3];
    });
    (turns && !is_placed).then_some(Warning::NoToolPoint)
}

/// The stroke and the block's length, where too few of the rolling elements pass the lubricant.
pub(crate) fn short_stroke(trial: &Trial) -> Option<(f64, f64)> {
    let both = stated(trial.loaded.axis.motion.stroke_mm).zip(trial.model.length_mm);
    both.filter(|&(mm, length_mm)| mm < 2.0 * length_mm && Method::of(trial.model).circulates)
}

/// After Rexroth's catalog of miniature rails, "Short stroke".
pub(crate) fn of_stroke(trial: &Trial) -> Option<Warning> {
    let (mm, length_mm) = short_stroke(trial)?;
    (mm < length_mm / 2.0).then_some(Warning::Fretting { mm, length_mm })
}

/// What depends on the model.
pub(crate) fn of_trial<'a>(
    trial: &Trial<'a>,
    spec: Specification<'a>,
    judged: &Judgement,
) -> Vec<Warning> {
    let (loaded, model, safety) = (trial.loaded, trial.model, trial.safety);
    let (life, fs, carried) = (judged.life, judged.fs, loaded.carried);
    let mut found = Vec::new();

    if fs >= safety.required {
        let is_typed = loaded.axis.required_fs.is_some();
        let special = SpecialUse::of(loaded).filter(|special| !is_typed && fs < special.fs());
        found.extend(special.map(|special| Warning::BelowAdvisedFs {
            fs,
            advised: special.fs(),
            is_overhead: special == SpecialUse::Overhead,
        }));
        if safety.standing(fs) == Standing::Within {
            found.push(Warning::WithinBand {
                band: safety.band,
                is_settled: is_typed || special.is_some(),
            });
        }
    }
    if let Some(usual) = life_to_hold(trial).filter(|_| loaded.required_life.is_none())
        && let Some((life, least)) = life.against(usual).filter(|(life, least)| life < least)
    {
        found.push(Warning::ShortLife { life, least, in_hours: matches!(usual, Life::Hours(_)) });
    }
    let mean_n = trial.mean_n();
    let half_c_n = heaviest_mean_n(model).filter(|&half_c_n| mean_n > half_c_n);
    found.extend(half_c_n.map(|half_c_n| Warning::HeavyLoad { mean_n, half_c_n }));
    let unlimited_m_s = loaded.duty.top_speed_m_s.filter(|_| model.rules.max_speed_m_s.is_none());
    if let Some(m_s) = unlimited_m_s.filter(|&m_s| m_s > HIGHEST_LIMIT_M_S + SLACK) {
        found.push(Warning::SpeedUnchecked { m_s, usual: HIGHEST_LIMIT_M_S });
    }
    found.extend(tipped_while_touching(trial));
    if model.rules.open_type && carried.lift_n.max(carried.lateral_n) > 0.0 {
        found.push(Warning::OpenType { lift_n: carried.lift_n, lateral_n: carried.lateral_n });
    }
    match judged.deflection.zip(loaded.axis.max_deflection_um) {
        Some((Ok(deflection), most)) if deflection.is_estimate && deflection.um <= most => {
            let (layout, low_um) = (&loaded.layout, deflection.um / LOW_ESTIMATE);
            let doubt = match () {
                () if low_um > most => Some(Doubt::Close { low_um, most }),
                () if model.element == Element::Roller => Some(Doubt::Rollers),
                () if layout.rails == 1 => Some(Doubt::OneRail),
                () if layout.blocks_per_rail == 1 => Some(Doubt::OneBlockPerRail),
                () => spec
                    .class_for_stiffness(trial)
                    .is_none_or(|class| class.low == 0.0)
                    .then_some(Doubt::NoPreload),
            };
            found.extend(doubt.map(Warning::StiffnessInDoubt));
        }
        Some((Err(NoStiffness::NotARail), _)) => {
            found.push(Warning::DeflectionUnchecked { needs: None })
        }
        Some((Err(NoStiffness::Missing(field)), _)) => {
            found.push(Warning::DeflectionUnchecked { needs: Some(field) })
        }
        _ => {}
    }
    found
}

/// Blocks that touch act as one long block, whose ends carry more of a moment than the lever
/// formula gives. Touching pairs that lie far apart have a true lever, and are left alone.
fn tipped_while_touching(trial: &Trial) -> Option<Warning> {
    let (loaded, model, layout) = (trial.loaded, trial.model, &trial.loaded.layout);
    if trial.touching < 2 || trial.touching < layout.blocks_per_rail as usize {
        return None;
    }
    let (_, for_fs) = weights(model, loaded.carried.moment_nm).ok()?;
    let (places, sum_x2) = (positions(layout), Pattern::of(layout).sum_x2?);
    let histories: Vec<&[BlockLoad]> = loaded.blocks().collect();
    let (mut worst_n, mut tipping_n) = (0.0, 0.0);
    for blocks in histories.chunks(places.len()) {
        for phase in 0..loaded.duty.phases.len() {
            let loads = || blocks.iter().filter_map(|block| block.get(phase)).zip(&places);
            let per_mm = |of: fn(&BlockLoad) -> f64| {
                loads().map(|(load, (x, _))| of(load) * x).sum::<f64>() / sum_x2
            };
            let (pitch, yaw) = (per_mm(|load| load.radial_n), per_mm(|load| load.lateral_n));
            for (load, (x, _)) in loads() {
                let static_n = static_load(model.rule, for_fs.terms(load));
                if static_n > worst_n {
                    let part =
                        BlockLoad { radial_n: pitch * x, lateral_n: yaw * x, moment_nm: [0.0; 3] };
                    (worst_n, tipping_n) = (static_n, static_load(model.rule, for_fs.terms(&part)));
                }
            }
        }
    }
    // Two blocks carry the moment of their rail as a couple, the block spacing apart.
    let factor = model.rules.moment_factors_per_mm.and_then(|(_, two)| two);
    let by_factor_n = (factor.filter(|_| trial.touching == 2))
        .map(|per_mm| worst_n - tipping_n + per_mm * tipping_n * layout.block_spacing_mm);
    (tipping_n > worst_n / 2.0)
        .then_some(Warning::TippedWhileTouching { load_n: worst_n, by_factor_n })
}
