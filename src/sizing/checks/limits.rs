//! The limits that a model breaks whatever the size of its loads.

use super::failure::{Failure, Failures};
use crate::catalog::{Level, Model, OrderCode, PreloadClass};
use crate::model::kinds::Rule;
use crate::sizing::mechanics::loaded::Loaded;

/// A figure that was converted or derived must not fail a limit that it meets exactly.
pub(crate) const SLACK: f64 = 1e-9;

pub(crate) fn is_preloaded(class: Option<&PreloadClass>) -> bool {
    class.is_some_and(|class| class.level > Level::None)
}

pub(crate) fn broken(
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
    let with_overtravel = axis.overtravel_mm.is_some_and(|mm| mm > 0.0);
    let travel_mm = axis.motion.stroke_mm.map(|mm| mm + 2.0 * axis.overtravel_mm.unwrap_or(0.0));
    if let Some((mm, most)) = over(travel_mm, model.max_stroke_mm) {
        failures.push(Failure::Stroke { mm, most, with_overtravel });
    }
    if let Some((least, mm)) = over(shortest_rail, code.rail_mm) {
        failures.push(Failure::RailTooShort { mm, least, with_overtravel });
    }
    if model.rule == Rule::Flat && lift_n.max(lateral_n) > 0.0 {
        failures.push(Failure::CageNotPressed { lift_n, lateral_n });
    }
    failures
}
