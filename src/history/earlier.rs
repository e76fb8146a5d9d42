//! The options of an earlier run that this one lacks.

use super::snapshot::Head;

/// Running an edited report again without its options would turn a FAIL into a PASS.
pub(crate) fn dropped_options(then: &Head, now: &Head) -> Option<String> {
    let requirements = [
        (then.strict && !now.strict).then(|| "--strict".to_owned()),
        then.life_h.filter(|_| now.life_h.is_none()).map(|hours| format!("--life {hours}")),
        then.columns
            .as_ref()
            .filter(|_| now.columns.is_none())
            .map(|name| format!("--columns {name}")),
    ];
    let catalogs = then.catalogs.iter().filter(|_| now.catalogs.is_empty());
    let dropped: Vec<String> = requirements
        .into_iter()
        .flatten()
        .chain(catalogs.map(|name| format!("--catalog {name}")))
        .collect();
    (!dropped.is_empty()).then(|| {
        format!(
            "The last run had {}, and this one has not. If it still holds, run again with it.",
            dropped.join(" ")
        )
    })
}
