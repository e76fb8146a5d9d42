//! The factors on load and life that belong to the axis, whatever its guide.

use crate::model::axis::{Axis, Condition};
use crate::sizing::diagnostics::note::Note;
use crate::sizing::diagnostics::refusal::Refusal;

/// Reliability in percent and its life factor a1 (ISO 281).
const RELIABILITY: [(f64, f64); 6] =
    [(90.0, 1.0), (95.0, 0.64), (96.0, 0.55), (97.0, 0.47), (98.0, 0.37), (99.0, 0.25)];

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Factors {
    pub fw: f64,
    pub fh: f64,
    pub ft: f64,
    pub a1: f64,
}

impl Factors {
    pub(crate) fn of(
        axis: &Axis,
        top_speed_m_s: Option<f64>,
        notes: &mut Vec<Note>,
    ) -> Result<Self, Refusal> {
        // A speed converted from m/min must not tip over the edge of its band.
        let speed_m_min = 60.0 * top_speed_m_s.unwrap_or(0.0) - 1e-9;
        let shock = axis.condition == Condition::Shock;
        let fw = axis.fw.unwrap_or(if shock || speed_m_min > 60.0 { 2.0 } else { 1.5 });
        // The bottoms of PMI's bands by speed, and of IKO's for shock.
        let by_speed = match speed_m_min {
            ..=15.0 => 1.0,
            ..=60.0 => 1.2,
            ..=120.0 => 1.5,
            _ => 2.0,
        };
        if shock && fw < 1.5 && by_speed <= 1.5 {
            notes.push(Note::LowFw { fw, least: 1.5, speed_m_min: None });
        } else if fw < by_speed {
            notes.push(Note::LowFw { fw, least: by_speed, speed_m_min: Some(speed_m_min) });
        }

        let found = axis.reliability_percent.unwrap_or(90.0);
        let (_, a1) = RELIABILITY
            .into_iter()
            .find(|(percent, _)| (percent - found).abs() < 1e-6)
            .ok_or(Refusal::Reliability { found })?;
        Ok(Self { fw, fh: axis.fh.unwrap_or(1.0), ft: axis.ft.unwrap_or(1.0), a1 })
    }
}
