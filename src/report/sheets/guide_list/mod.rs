//! The sheet Guides, which says what a parts list names and how it was counted.

pub(crate) mod axes;

use rust_xlsxwriter::Worksheet;

use crate::catalog::Catalog;
use crate::input::parts_list::{
    CountNote, FoundGuide, GuideChange, Listing, PartsList, REVISION_HEADERS,
};
use crate::report::row::words;
use crate::report::sheet::{Blank, Column, Item, Look, Result, Sheet};
use crate::sizing::Alternative;
use crate::spreadsheet::text::quoted;
use crate::text::figures::{count, exact};
use crate::xlsx::column_name;

/// The most rows and equivalents that one line names.
const MOST_NAMED: usize = 12;

impl FoundGuide<'_, '_> {
    fn unclear(&self, sheets: &[String]) -> Vec<String> {
        let remarks = self.lines.iter().flat_map(|line| &line.guide.remarks);
        let mut texts = distinct(remarks.map(|remark| remark.text.clone()));
        texts.extend(
            match (self.first.is_rail(), distinct(self.fitted_by.iter().copied()).join(", ")) {
                (false, _) => None,
                (true, blocks) if blocks.is_empty() => Some(
                    "This is a rail, and no blocks are listed for it. Type their model.".into(),
                ),
                (true, blocks) => {
                    Some(format!("These rails fit the blocks of several lines: {blocks}."))
                }
            },
        );
        let mut notes: Vec<(&CountNote, Vec<(usize, u32)>)> = Vec::new();
        for (line, note) in
            self.lines.iter().flat_map(|it| it.notes.iter().map(move |note| (it, note)))
        {
            match notes.iter().position(|known| known.0 == note) {
                Some(at) => notes[at].1.push((line.sheet, line.row)),
                None if notes.len() < 4 * MOST_NAMED => {
                    notes.push((note, vec![(line.sheet, line.row)]))
                }
                None => {}
            }
        }
        texts.extend(
            notes.iter().map(|(note, places)| note_words(note, &rows(places, sheets), sheets)),
        );
        let sure: f64 = self.lines.iter().filter_map(|line| line.blocks).sum();
        texts.extend(
            (self.blocks().is_none() && sure > 0.0).then(|| {
                format!("The other rows have {}.", count(sure as usize, "block", "blocks"))
            }),
        );
        texts
    }
}

/// `Row 3`, or `Each of the rows 3, 4`.
fn subject(rows: &str) -> String {
    format!("{} {rows}", if rows.contains(", ") { "Each of the rows" } else { "Row" })
}

fn note_words(note: &CountNote, rows: &str, sheets: &[String]) -> String {
    let subject = subject(rows);
    match note {
        CountNote::Unreadable => format!("No quantity could be read in row {rows}."),
        CountNote::OnlyNumbers { col } => {
            format!(
                "The counts are taken from column {}, the only one of whole numbers.",
                column_name(*col)
            )
        }
        CountNote::SeveralCounts => format!(
            "{subject} has several counts that differ. Delete the columns that do not hold."
        ),
        CountNote::Qualified { cell } => {
            format!("In row {rows}, only the first number of {} is counted.", quoted(cell))
        }
        CountNote::Packs { packs, pieces } => {
            format!("{subject} is counted as {} × {pieces}.", exact(*packs))
        }
        CountNote::Restated { pieces } => {
            format!("{subject} is counted in pieces, and not in packs of {pieces}.")
        }
        CountNote::PacksOrPieces { count, pieces } => {
            format!(
                "{subject} may mean {0} pieces or {0} packs of {pieces}. Write pcs or packs after its count.",
                exact(*count)
            )
        }
        CountNote::PackOfUnknownSize => {
            format!("{subject} counts packs, and does not say how many pieces one holds.")
        }
        CountNote::BlocksOpen => format!("{subject} does not say how many blocks a rail has."),
        CountNote::ByLength { metres } => {
            format!("{subject} has {} m of rail, in an unknown number of pieces.", exact(*metres))
        }
        CountNote::InAssemblies { times } => format!(
            "{subject} is multiplied by {}, as often as its assembly is built.",
            exact(*times)
        ),
        CountNote::Dropped => format!(
            "{subject} has a count, but is marked as not used. Delete the one or the other."
        ),
        CountNote::AssemblyUncounted => {
            format!("No quantity could be read for the assembly of row {rows}.")
        }
        CountNote::MayBeAssembly => format!(
            "{subject} has parts under it, and may be an assembly that is only named after the guide."
        ),
        CountNote::WithBlock => format!("Each rail of row {rows} is taken to come with one block."),
        CountNote::WithoutBlock => format!(
            "{subject} is taken for rails alone, since their blocks have a row of their own."
        ),
        CountNote::Repeats { sheet, row } => {
            format!(
                "{subject} is not counted, since its table repeats the one with row {}.",
                self::rows(&[(*sheet, *row)], sheets)
            )
        }
        CountNote::Resembles { sheet } => format!(
            "The sheet of row {rows} has much the same parts as \"{}\", with other guides or counts. If it is another version, hide one of them.",
            sheets[*sheet]
        ),
    }
}

fn distinct<T: Clone + Eq + std::hash::Hash>(all: impl Iterator<Item = T>) -> Vec<T> {
    let mut seen = rustc_hash::FxHashSet::default();
    all.filter(|one| seen.insert(one.clone())).collect()
}

fn listed(mut texts: Vec<String>) -> String {
    if let Some(more @ 1..) = texts.len().checked_sub(MOST_NAMED) {
        texts.truncate(MOST_NAMED);
        texts.push(format!("and {more} more"));
    }
    texts.join(", ")
}

fn rows(places: &[(usize, u32)], sheets: &[String]) -> String {
    let place = |&(sheet, row): &(usize, u32)| match sheets.get(sheet).filter(|_| sheets.len() > 1)
    {
        Some(sheet) => format!("{} ({sheet})", row + 1),
        None => (row + 1).to_string(),
    };
    listed(distinct(places.iter().map(place)))
}

const COLUMNS: [(Column, f64); 12] = [
    (("Rows", 1, false), 13.0),
    (("Maker", 1, false), 10.0),
    (("Model", 1, false), 14.0),
    (("Preload", 1, false), 9.0),
    (("Blocks in all", 1, true), 8.0),
    (("Rails in all", 1, true), 8.0),
    (("Rail lengths (mm)", 1, false), 13.0),
    (("C (N)", 1, true), 9.0),
    (("C0 (N)", 1, true), 9.0),
    (("Ratings from", 1, false), 24.0),
    (("Drop-in equivalents", 1, false), 36.0),
    (("What is unclear", 1, false), 52.0),
];

/// `sheets` are the parts list's own. A new version of a list has `changes`, and its axes are sized.
pub(crate) fn sheet(
    [name, axes_name]: [&str; 2],
    (list, found): (&PartsList, &[FoundGuide]),
    changes: Option<&[GuideChange]>,
    sheets: &[String],
    catalog: &Catalog,
) -> Result<Worksheet> {
    let [.., change, model_before, preload_before] = REVISION_HEADERS;
    let more = [
        ((change, 1, false), 26.0),
        ((model_before, 1, false), 14.0),
        ((preload_before, 1, false), 9.0),
    ];
    let (columns, widths): (Vec<Column>, Vec<f64>) =
        COLUMNS.into_iter().chain(more.into_iter().filter(|_| changes.is_some())).unzip();
    let mut sheet = Sheet::new(Blank::new(name)?, "Guides", &widths)?;
    let named = count(found.iter().filter(|it| it.is_guide()).count(), "guide", "guides");
    let (state, next) = match changes {
        None => (
            format!("This parts list names {named} but no loads, so nothing was sized."),
            format!(
                "Fill in the marked cells on the sheet \"{axes_name}\", with a row for each axis. Then save this file and run railsize on it."
            ),
        ),
        Some(changes) => (
            format!("This parts list names {named}. {}", changes_words(changes)),
            format!(
                "The axes on the sheet \"{axes_name}\" are carried over as values. Make them follow the list, save this file and run railsize on it."
            ),
        ),
    };
    sheet.across(Look::Warning, state)?;
    sheet.across(Look::Paragraph, next)?;
    let others = (!list.other_rows.is_empty()).then(|| {
        format!(
            "{} names a guide, but was taken for another part or a heading. ",
            subject(&rows(&list.other_rows, sheets))
        )
    });
    sheet.across(Look::Aside, others.unwrap_or_default() + Alternative::DROP_IN)?;
    let gone = || changes.into_iter().flatten().filter(|it| it.now.is_none());
    sheet.fixed_header(&columns, found.len() + gone().count())?;
    for it in found {
        let (guide, model) = (&it.first.guide, it.model());
        let source = model.map(|model| {
            let inside = (model.name != guide.name).then(|| format!("{} in ", model.name));
            let basis = model.basis_km.map(|km| format!("; C on {} km", exact(km)));
            inside.unwrap_or_default() + &model.edition + &basis.unwrap_or_default()
        });
        let equivalents = model.into_iter().flat_map(|model| catalog.equivalents(model));
        let shown = |sum: Option<f64>, is_listed: bool| {
            Item::exact(sum.filter(|&it| it > 0.0 || is_listed))
        };
        let cells = [
            Item::text(rows(&Vec::from_iter(it.lines.iter().map(|it| (it.sheet, it.row))), sheets)),
            Item::text(&guide.maker),
            Item::text(&guide.name).bold(true),
            Item::text(guide.code.preload.as_deref().unwrap_or_default()),
            shown(it.blocks(), !it.first.is_rail()),
            shown(it.rails(), it.first.is_rail()),
            Item::text(listed(it.lengths_mm().into_iter().map(exact).collect())),
            Item::exact(model.map(|model| model.c_n)),
            Item::exact(model.map(|model| model.c0_n)),
            Item::text(source.unwrap_or_default()),
            Item::text(listed(equivalents.map(|it| words([&it.maker, &it.name, ""])).collect())),
            Item::text(it.unclear(sheets).join("\n")),
        ];
        let listing = Some(it.listing());
        let change = changes.map(|all| change_cells(all.iter().find(|it| it.now == listing)));
        sheet.put(cells.into_iter().chain(change.into_iter().flatten()))?;
    }
    for change in gone() {
        sheet.put(COLUMNS.iter().map(|_| Item::blank()).chain(change_cells(Some(change))))?;
    }
    sheet.finish()
}

/// Such as `Since the last version, 1 guide came, 0 went and 2 changed.`
pub(crate) fn changes_words(changes: &[GuideChange]) -> String {
    let number = |was, is| {
        changes.iter().filter(|it| (it.before.is_some(), it.now.is_some()) == (was, is)).count()
    };
    match (count(number(false, true), "guide", "guides"), number(true, false), number(true, true)) {
        _ if changes.is_empty() => "No guide has changed since the last version.".into(),
        (came, went, changed) => {
            format!("Since the last version, {came} came, {went} went and {changed} changed.")
        }
    }
}

fn change_cells(change: Option<&GuideChange>) -> [Item<'_>; 3] {
    let Some(GuideChange { before, now }) = change else { return [(); 3].map(|()| Item::blank()) };
    let what = match (before, now) {
        (None, _) => "New".into(),
        (_, None) => "Gone".into(),
        (Some(before), Some(now)) => {
            let shown = |it: &Listing| {
                let lengths = listed(it.lengths_mm.iter().copied().map(exact).collect());
                let number = |it: Option<f64>| it.map(exact).unwrap_or_default();
                [
                    words([&it.maker, &it.name, ""]),
                    it.preload.clone().unwrap_or_default(),
                    number(it.blocks),
                    number(it.rails),
                    lengths,
                ]
                .map(|text| if text.is_empty() { "none".into() } else { text })
            };
            let pairs = ["model", "preload", "blocks", "rails", "lengths"]
                .into_iter()
                .zip(shown(before).into_iter().zip(shown(now)));
            let differing = pairs
                .filter(|(_, (a, b))| a != b)
                .map(|(what, (a, b))| format!("{what} {a} → {b}"));
            format!("Changed: {}", differing.collect::<Vec<_>>().join("; "))
        }
    };
    let old = |of: fn(&Listing) -> Option<&String>| {
        before.as_ref().and_then(of).map_or(Item::blank(), Item::text)
    };
    [Item::text(what).bold(true), old(|it| Some(&it.name)), old(|it| it.preload.as_ref())]
}
