//! The one verdict, for the row's own guide, a candidate and an equivalent alike.
//!
//! A check that needs no trial belongs in [`limits`]. Any other is a field of [`Demand`], and the
//! compiler then asks for it in both [`judge`] and [`without_trial`].

use smallvec::SmallVec;

use super::failure::Failure;
use super::safety::Safety;
use crate::catalog::{Level, Model, OrderCode, PreloadClass};
use crate::model::axis::Life;
use crate::model::kinds::Rule;
use crate::sizing::mechanics::envelope::Envelope;
use crate::sizing::mechanics::equivalent::preload_n;
use crate::sizing::mechanics::family::{LifeUnit, Method};
use crate::sizing::mechanics::life::RatingLife;
use crate::sizing::mechanics::loaded::Loaded;
use crate::sizing::mechanics::trial::Trial;

/// The life asked of a guide when its row asks for none.
pub(crate) const USUAL_LIFE_H: f64 = 20_000.0;
/// The same where hours cannot be computed.
pub(crate) const USUAL_LIFE_KM: f64 = 10_000.0;
/// A figure that was converted or derived must not fail a limit that it meets exactly.
const SLACK: f64 = 1e-9;

pub(crate) type Failures = SmallVec<[Failure; 2]>;

/// What a guide is held to under its loads.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Demand {
    pub fs: f64,
    /// Without one, the life must reach the basis of the rating.
    pub life: Option<Life>,
}

impl Demand {
    pub(crate) fn of_row(loaded: &Loaded, model: &Model) -> Self {
        Self { fs: Safety::of(loaded, model).required, life: loaded.required_life }
    }

    /// A guide that we choose or recommend is held to more.
    pub(crate) fn of_choice(trial: &Trial) -> Self {
        let usual = match (trial.hours_per_unit, Method::of(trial.model).life_unit) {
            (Ok(_), _) => Some(Life::Hours(USUAL_LIFE_H)),
            (Err(_), LifeUnit::Km) => Some(Life::Km(USUAL_LIFE_KM)),
            (Err(_), LifeUnit::MillionRevolutions) => None,
        };
        Self { fs: trial.safety.required_of_a_choice, life: trial.loaded.required_life.or(usual) }
    }
}

pub(crate) struct Judgement {
    /// The index of the block with the shortest life.
    pub worst_block: usize,
    pub life: RatingLife,
    pub fs: f64,
    /// Empty for a PASS. Those of the loads come before those of the limits.
    pub failures: Failures,
}

pub(crate) fn judge(
    trial: &Trial,
    class: Option<&PreloadClass>,
    code: &OrderCode,
    demand: Demand,
) -> Judgement {
    let Demand { fs: required_fs, life: required_life } = demand;
    let ((worst_block, life), (_, fs)) = (trial.life(preload_n(trial.model, class)), trial.fs());
    let mut failures = Failures::new();
    if fs.is_nan() || fs < required_fs {
        failures.push(Failure::Safety { fs, required: required_fs });
    }
    if let Some(required) = required_life.filter(|&required| !life.meets(required)) {
        let life = life.against(required).map_or(0.0, |(life, _)| life);
        failures.push(Failure::Life { life, required });
    }
    let basis = trial.basis();
    if trial.loaded.required_life.is_none() && (life.amount.is_nan() || life.amount < basis) {
        failures.push(Failure::BelowBasis { life: life.amount, basis, unit: life.unit });
    }
    failures.extend(limits(trial.loaded, trial.model, class, code));
    Judgement { worst_block, life, fs, failures }
}

/// Whether [`judge`] would pass the model at the row's demand, where the envelope leaves no doubt.
pub(crate) fn without_trial(
    envelope: &Envelope,
    model: &Model,
    class: Option<&PreloadClass>,
    code: &OrderCode,
) -> Option<bool> {
    let Demand { fs, life } = Demand::of_row(envelope.loaded, model);
    let life_km = life.map_or(model.basis_km, |life| envelope.km(life))?;
    if envelope.clears(model, preload_n(model, class), fs, life_km) {
        Some(limits(envelope.loaded, model, class, code).is_empty())
    } else {
        envelope.rules_out(model, fs, life_km, 1.0).then_some(false)
    }
}

pub(crate) fn is_preloaded(class: Option<&PreloadClass>) -> bool {
    class.is_some_and(|class| class.level > Level::None)
}

/// The limits that a model breaks whatever the size of its loads.
pub(crate) fn limits(
    loaded: &Loaded,
    model: &Model,
    class: Option<&PreloadClass>,
    code: &OrderCode,
) -> Failures {
    let (axis, rules, layout) = (loaded.axis, &model.rules, &loaded.layout);
    let over = |value: Option<f64>, most: Option<f64>| {
        value.zip(most).filter(|(value, most)| *value > most + SLACK)
    };
    let option = rules.temperature_option.as_ref();
    let by_option = option.filter(|(name, _)| code.options.contains(name)).map(|(_, most)| *most);
    let hottest = [rules.max_temperature_c, by_option].into_iter().flatten().reduce(f64::min);
    let shortest_rail = code.rail_mm.map(|_| loaded.shortest_rail_mm(model.length_mm));
    let (lift_n, lateral_n) = (loaded.carried.lift_n, loaded.carried.lateral_n);
    let fastest_m_s =
        loaded.duty.top_speed_m_s.into_iter().chain(loaded.duty.peak_m_s).reduce(f64::max);

    let mut failures = Failures::new();
    if let Some(limit) = rules.max_acceleration_m_s2 {
        let m_s2 = loaded.duty.peak_m_s2;
        let most = if is_preloaded(class) { limit.preloaded } else { limit.clearance };
        if m_s2 > most + SLACK {
            let with_preload = Some(limit.preloaded).filter(|&limit| m_s2 <= limit);
            failures.push(Failure::Acceleration { m_s2, most, with_preload });
        }
    }
    if let Some((length_mm, gap_mm)) = over(model.length_mm, layout.closest_blocks_mm()) {
        failures.push(Failure::BlocksOverlap { gap_mm, length_mm });
    }
    if let Some((width_mm, gap_mm)) = over(model.width_mm, layout.closest_rails_mm()) {
        failures.push(Failure::RailsOverlap { gap_mm, width_mm });
    }
    if let Some((celsius, most)) = over(axis.temperature_c, hottest) {
        failures.push(Failure::TooHot { celsius, most });
    }
    if let Some((least, celsius)) = over(rules.min_temperature_c, axis.temperature_c) {
        failures.push(Failure::TooCold { celsius, least });
    }
    if let Some((m_s, most)) = over(fastest_m_s, rules.max_speed_m_s) {
        failures.push(Failure::Speed { m_s, most });
    }
    if let Some((mm, most)) = over(axis.motion.stroke_mm, model.max_stroke_mm) {
        failures.push(Failure::Stroke { mm, most });
    }
    if let Some((least, mm)) = over(shortest_rail, code.rail_mm) {
        failures.push(Failure::RailTooShort { mm, least });
    }
    if model.rule == Rule::Flat && lift_n.max(lateral_n) > 0.0 {
        failures.push(Failure::CageNotPressed { lift_n, lateral_n });
    }
    failures
}
