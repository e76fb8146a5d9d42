//! How close an axis comes to what is required, in the words of the datasheet and of `explain`.

use super::row::{SizedRow, plain_check, required_life};
use crate::model::axis::Life;
use crate::model::remark::Severity;
use crate::sizing::diagnostics::codes::{
    DEFLECTION_TOO_LARGE, FS_TOO_LOW, LIFE_TOO_SHORT, NOTHING_PASSES,
};
use crate::sizing::mechanics::equivalent::preload_n;
use crate::sizing::mechanics::stiffness::LOW_ESTIMATE;
use crate::sizing::{Limit, Sizing, life_words};
use crate::text::figures::{ENDLESS, beside, exact, figure, life};

pub(crate) struct Check {
    pub name: String,
    pub reached: String,
    pub required: String,
    /// `None` where it decides no verdict.
    pub is_met: Option<bool>,
    pub comment: String,
}

/// Never rounded onto 1.
pub(crate) fn reserve(sizing: &Sizing) -> String {
    match sizing.reserve() {
        factor @ (0.1..0.995 | 1.005..10.0) => format!("{factor:.2}"),
        factor => beside(factor, 1.0),
    }
}

fn life_needed(needed: Life) -> String {
    let (amount, unit) = match needed {
        Life::Hours(hours) => (hours, " h"),
        Life::Km(km) => (km, " km"),
    };
    exact((1000.0 * amount).round() / 1000.0) + unit
}

/// Such as `life`, or `the usual 20,000 h`.
pub(crate) fn limit(sizing: &Sizing) -> String {
    match (sizing.reserve.limit, sizing.required_life, sizing.reserve.life) {
        (Limit::Life, None, Some(usual)) => format!("the usual {}", life_needed(usual)),
        (limit, ..) => limit.word().into(),
    }
}

/// Life, f_s, any deflection, the load reserve, and any other limit that is broken.
pub(crate) fn checks(row: &SizedRow, sizing: &Sizing) -> Vec<Check> {
    let (fs, required_fs) = (sizing.fs, sizing.safety.required);
    let maker_band = sizing.safety.maker_band.map(|(bottom, top)| {
        format!("; {} gives {} to {}", sizing.model.maker, exact(bottom), exact(top))
    });
    let fs = Check {
        name: "Static safety f_s".into(),
        reached: beside(fs, required_fs),
        required: exact(required_fs),
        is_met: Some(fs >= required_fs),
        comment: plain_check(sizing).replace("of table", "of IKO's table")
            + &maker_band.unwrap_or_default(),
    };
    let deflection = sizing.deflection.map(|found| {
        let most = sizing.max_deflection_um;
        let origin = if found.is_estimate { "an estimated" } else { "the typed" };
        Check {
            name: "Deflection".into(),
            reached: most.map_or(figure(found.um), |most| beside(found.um, most)) + " µm",
            required: most.map_or("none".into(), |most| format!("≤ {} µm", exact(most))),
            is_met: most.map(|most| found.um <= most),
            comment: format!(
                "of the guides alone, at {origin} {} N/µm",
                figure(found.block_stiffness_n_um)
            ),
        }
    });
    let comment = match sizing.reserve() {
        0.0 => format!("no load is light enough for {}", limit(sizing)),
        ..1.0
            if sizing.reserve.limit == Limit::Deflection
                && sizing.deflection.is_some_and(|it| it.is_estimate) =>
        {
            format!("by the deflection; a remedy counts on only {LOW_ESTIMATE} of the estimate")
        }
        _ => format!("the factor on all loads at which {} is just met", limit(sizing)),
    };
    let (reached, required) = (reserve(sizing), String::new());
    let reserve = Check { name: "Load reserve".into(), reached, required, is_met: None, comment };
    let failures = row.outcome.remarks.iter().filter(|it| it.severity == Severity::Failure);
    let shown = [LIFE_TOO_SHORT, FS_TOO_LOW, DEFLECTION_TOO_LARGE, NOTHING_PASSES];
    let other = failures.into_iter().find(|it| !shown.contains(&it.code)).map(|it| Check {
        name: "Other limits".into(),
        reached: String::new(),
        required: String::new(),
        is_met: Some(false),
        comment: it.reason().into(),
    });
    let all =
        [Some(of_life(sizing)), as_ordered(sizing), Some(fs), deflection, Some(reserve), other];
    all.into_iter().flatten().collect()
}

/// A class that is only suggested counts in no verdict, but it is the one in the order code.
fn as_ordered(sizing: &Sizing) -> Option<Check> {
    let class = sizing.suggestion.as_ref().filter(|_| sizing.code.preload.is_none())?;
    let is_shorter = class.life.amount < 0.99 * sizing.life.amount;
    is_shorter.then(|| Check {
        name: format!("Life in class {}", class.symbol),
        reached: match sizing.required_life {
            Some(Life::Km(_)) => life(class.life.amount) + " km",
            _ => life_words(&class.life),
        },
        required: sizing.required_life.map_or("none".into(), life_needed),
        is_met: sizing.required_life.map(|required| class.life.meets(required)),
        comment: "the suggested class; type it under Preload to have it counted".into(),
    })
}

fn of_life(sizing: &Sizing) -> Check {
    let found = sizing.life;
    let against = |value: f64, required: f64| {
        if value <= ENDLESS.max(required) { beside(value, required) } else { life(value) }
    };
    let (reached, other) = match (required_life(sizing), found.hours) {
        ((_, Some(km)), hours) => {
            (against(found.amount, km) + " km", hours.map(|it| life(it) + " h"))
        }
        ((required, _), Some(hours)) => (
            against(hours, required.unwrap_or(0.0)) + " h",
            Some(format!("{} {}", life(found.amount), found.unit.words())),
        ),
        _ => (life_words(&found), None),
    };
    let years = found.hours.zip(sizing.hours_per_year).filter(|&(hours, _)| hours <= ENDLESS);
    let years = years.map(|(hours, per_year)| format!("{} years", figure(hours / per_year)));
    let usual = sizing.reserve.life.filter(|_| sizing.required_life.is_none());
    let usual = usual.map(|life| format!("the reserve is for the usual {}", life_needed(life)));
    Check {
        name: "Life".into(),
        reached,
        required: sizing.required_life.map_or("none".into(), life_needed),
        is_met: sizing.required_life.map(|required| found.meets(required)),
        comment: Vec::from_iter([other, years, usual].into_iter().flatten()).join("; "),
    }
}

/// With them a guide can be picked from a maker that the catalog lacks.
pub(crate) fn needed_ratings(sizing: &Sizing) -> String {
    // Rounded up, so that a guide which just has them does pass.
    let at_least = |n: f64| {
        let step = 10f64.powi(n.max(1.0).log10() as i32 - 2);
        exact((n / step - 1e-9).ceil() * step)
    };
    let basis = sizing.model.basis_km.map(|km| format!(" on {} km", exact(km))).unwrap_or_default();
    let (c, c0) = (at_least(sizing.reserve.c_needed_n), at_least(sizing.reserve.c0_needed_n));
    let preload = match preload_n(&sizing.model, sizing.preload.as_ref()) {
        0.0 => String::new(),
        n => format!(" and a preload of no more than {} N", figure(n)),
    };
    format!("C ≥ {c} N{basis} and C0 ≥ {c0} N a block, under the same equivalent loads{preload}.")
}

pub(crate) fn drive(sizing: &Sizing) -> Option<String> {
    let drive = sizing.drive?;
    let rms = drive.rms_n.map(|n| format!(" and {} N RMS over the cycle", figure(n)));
    let friction = match drive.friction_n {
        0.0 => "Friction is not counted".into(),
        n if sizing.model.rules.seal_drag_n.is_some() => {
            format!("That counts {} N of friction", figure(n))
        }
        n => format!("That counts {} N of friction, and no drag of seals or preload", figure(n)),
    };
    Some(format!("{} N at its peak{}. {friction}.", figure(drive.peak_n), rms.unwrap_or_default()))
}
