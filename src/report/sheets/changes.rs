//! The Changes sheet: this run against its baseline.

use crate::history::change::{Change, Changed, Changes, MOST_LISTED};
use crate::history::snapshot::Entry;
use crate::report::sheet::{Blank, Column, Item, Look, Result, Sheet};
use crate::text::figures::exact;

const COLUMNS: [(Column, f64); 16] = [
    (("Change", 1, false), 12.0),
    (("Machine", 1, false), 18.0),
    (("Axis", 1, false), 22.0),
    (("Go to", 1, false), 12.0),
    (("What changed", 1, false), 19.0),
    (("Old verdict", 1, false), 9.0),
    (("New verdict", 1, false), 9.0),
    (("Old guide", 1, false), 15.0),
    (("New guide", 1, false), 15.0),
    (("Old life (h)", 1, true), 12.0),
    (("New life (h)", 1, true), 12.0),
    (("Old life (km)", 1, true), 12.0),
    (("New life (km)", 1, true), 12.0),
    (("Old f_s", 1, true), 11.0),
    (("New f_s", 1, true), 11.0),
    (("Preload and warnings", 1, false), 40.0),
];

pub(crate) fn sheet(blank: Blank, changes: &Changes, sheets: &[String]) -> Result<Sheet> {
    let mut sheet = Sheet::new(blank, "Changes", &COLUMNS.map(|(_, width)| width))?;
    let none = if changes.listed.is_empty() { "No changes. " } else { "" };
    sheet
        .across(Look::Paragraph, format!("{none}Against the baseline: {}.", changes.headline()))?;
    if changes.is_cut_short {
        let most = exact(MOST_LISTED as f64);
        sheet.across(
            Look::Warning,
            format!("The first {most} of each kind are listed; --csv has all."),
        )?;
    }
    sheet.fixed_header(&COLUMNS.map(|(column, _)| column), changes.listed.len())?;
    let mut listed: Vec<&Changed> = changes.listed.iter().collect();
    listed.sort_by_key(|changed| changed.change);
    for Changed { change, cause, old, new, place } in listed {
        let Some(entry) = new.as_ref().or(old.as_ref()) else { continue };
        let both = [old, new].map(Option::as_ref);
        let name = if entry.axis.is_empty() { "(no name)" } else { &entry.axis };
        let link = place.map(|(table, row)| Item::link_to_row(&sheets[table], row));
        let (axis, link) = (Item::text(name), link.unwrap_or_else(Item::blank));
        let figures: [fn(&Entry) -> Option<f32>; 3] = [|e| e.life_h, |e| e.life_km, |e| e.fs];
        let figures = figures.into_iter().flat_map(|of| both.map(|entry| entry.and_then(of)));
        let kind = Item::text(change.word()).bold(*change == Change::Regressed);
        let cause = Item::text(cause.map(|cause| cause.to_string()).unwrap_or_default());
        let items = [kind, Item::text(&*entry.machine), axis, link, cause].into_iter();
        let items =
            items
                .chain(both.map(|entry| {
                    entry.map_or_else(Item::blank, |entry| Item::verdict(entry.verdict))
                }))
                .chain(both.map(|entry| Item::text(entry.map_or("", |entry| &entry.model))))
                .chain(figures.map(|figure| Item::result(figure.map(f64::from), None)));
        let compared = old.as_ref().zip(new.as_ref()).filter(|_| changes.compares_advice);
        let advice = compared.map(|(old, new)| changed_advice(old, new));
        sheet.put(items.chain([advice.map_or_else(Item::blank, Item::text)]))?;
    }
    Ok(sheet)
}

fn changed_advice(old: &Entry, new: &Entry) -> String {
    let [was, is] = [old, new]
        .map(|it| if it.suggested_preload.is_empty() { "none" } else { &it.suggested_preload });
    let preload = (was != is).then(|| format!("Suggested preload: {is}, was {was}."));
    let only_in = |label: &str, one: &Entry, other: &Entry| {
        let is_missing = |code: &&str| !other.warnings.split(' ').any(|its| its == *code);
        let codes = Vec::from_iter(one.warnings.split_whitespace().filter(is_missing)).join(", ");
        (!codes.is_empty()).then(|| format!("{label}: {codes}."))
    };
    let lines = [preload, only_in("New warning", new, old), only_in("Warning gone", old, new)];
    Vec::from_iter(lines.into_iter().flatten()).join("\n")
}
