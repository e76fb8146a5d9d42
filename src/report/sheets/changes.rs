//! The Changes sheet: this run against its baseline.

use crate::history::snapshot::Entry;
use crate::report::sheet::{Blank, Column, Item, Look, Result, Sheet};
use crate::text::figures::exact;

/// The axes that are listed of each kind of change.
const MOST_LISTED: usize = 5000;

/// In the order in which they are listed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Change {
    Regressed,
    Improved,
    Changed,
    New,
    Removed,
    Same,
}

impl Change {
    const ALL: [Self; 6] =
        [Self::Regressed, Self::Improved, Self::Changed, Self::New, Self::Removed, Self::Same];

    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Regressed => "regressed",
            Self::Improved => "improved",
            Self::Changed => "changed",
            Self::New => "new",
            Self::Removed => "removed",
            Self::Same => "same",
        }
    }
}

pub(crate) struct Changed {
    pub change: Change,
    /// What differs: the inputs, the ratings, the options or the program.
    pub cause: &'static str,
    pub old: Option<Entry>,
    pub new: Option<Entry>,
    /// The table and row of an axis that is still there.
    pub place: Option<(usize, u32)>,
}

#[derive(Default)]
pub(crate) struct Changes {
    counts: [usize; 6],
    listed: Vec<Changed>,
}

impl Changes {
    pub(crate) fn add(&mut self, change: Change, details: impl FnOnce() -> Changed) {
        let Some(count) = self.counts.get_mut(change as usize) else { return };
        *count += 1;
        if change != Change::Same && *count <= MOST_LISTED {
            self.listed.push(details());
        }
    }

    /// Such as `1 regressed, 3 changed, 26 same`.
    pub(crate) fn headline(&self) -> String {
        let kinds = Change::ALL.into_iter().zip(self.counts).filter(|&(_, count)| count > 0);
        let kinds = kinds.map(|(kind, count)| format!("{} {}", exact(count as f64), kind.word()));
        kinds.collect::<Vec<_>>().join(", ")
    }
}

const COLUMNS: [(Column, f64); 15] = [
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
];

pub(crate) fn sheet(blank: Blank, changes: &Changes, sheets: &[String]) -> Result<Sheet> {
    let mut sheet = Sheet::new(blank, "Changes", &COLUMNS.map(|(_, width)| width))?;
    let none = if changes.listed.is_empty() { "No changes. " } else { "" };
    sheet
        .across(Look::Paragraph, format!("{none}Against the baseline: {}.", changes.headline()))?;
    if changes.counts.iter().take(Change::Same as usize).any(|&count| count > MOST_LISTED) {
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
        let link = place.and_then(|(table, row)| Some(Item::link_to_row(sheets.get(table)?, row)));
        let (axis, link) = (Item::text(name), link.unwrap_or_else(Item::blank));
        let figures: [fn(&Entry) -> Option<f32>; 3] = [|e| e.life_h, |e| e.life_km, |e| e.fs];
        let figures = figures.into_iter().flat_map(|of| both.map(|entry| entry.and_then(of)));
        let kind = Item::text(change.word()).bold(*change == Change::Regressed);
        let items = [kind, Item::text(&*entry.machine), axis, link, Item::text(*cause)].into_iter();
        let items =
            items
                .chain(both.map(|entry| {
                    entry.map_or_else(Item::blank, |entry| Item::verdict(entry.verdict))
                }))
                .chain(both.map(|entry| Item::text(entry.map_or("", |entry| &entry.model))))
                .chain(figures.map(|figure| Item::result(figure.map(f64::from), None)));
        sheet.put(items)?;
    }
    Ok(sheet)
}
