//! The report of a parts list: the Guides sheet, and an Axes sheet with a row begun for each guide.

use crate::catalog::{Catalog, ListedKind};
use crate::input::parts_list::{CountNote, FoundGuide, PartLine, PartsList};
use crate::model::field::Field;
use crate::report::row::words;
use crate::report::sheet::{Blank, Column, Item, Look, Result, Sheet, workbook};
use crate::report::template::{Begun, axes_workbook};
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

    /// Only what the list states. How its blocks are shared among axes is for the engineer to say.
    /// A part number with options is kept whole, in a row of its own.
    pub(super) fn begun(&self) -> Vec<Vec<(Field, Begun)>> {
        let blocks =
            || self.lines.iter().copied().filter(|line| !line.is_rail() || self.first.is_rail());
        let number = |line: &PartLine| {
            let code = &line.guide.code;
            (self.model().is_some() && (!code.options.is_empty() || code.version.is_some()))
                .then(|| line.guide.number.clone())
        };
        let row = |own: Option<String>| {
            let lines = Vec::from_iter(blocks().filter(|line| number(line) == own));
            let name =
                own.map_or_else(|| self.name(), |it| words([&self.first.guide.maker, &it, ""]));
            self.begun_row(name, &lines)
        };
        distinct(blocks().map(number)).into_iter().map(row).collect()
    }

    fn begun_row(&self, name: String, blocks: &[&PartLine]) -> Vec<(Field, Begun)> {
        let (guide, codes) = (&self.first.guide, || blocks.iter().map(|it| &it.guide.code));
        let loose = || self.lines.iter().filter(|line| line.is_rail()).map(|line| &line.guide);
        let lengths = codes().filter(|it| it.rail_mm.is_some()).chain(loose().map(|it| &it.code));
        let rail_mm =
            agreed(lengths.map(|code| code.rail_mm)).filter(|mm| !name.contains(&mm.to_string()));
        // A rail that is bolted from below has that in its own number.
        let rail = agreed(loose().map(|it| Some((&it.name, it.code.options.first()?.get(..1)?))));
        let name = match (rail_mm.filter(|_| self.model().is_some()), rail) {
            _ if guide.is_copy && matches!(guide.kind, ListedKind::Block(_)) => {
                self.first.text.clone()
            }
            (Some(mm), Some((rail, kind))) => format!("{name} + {rail}{kind}{mm}"),
            (Some(mm), None) => format!("{name} L={mm}"),
            _ => name,
        };
        let number = |count: Option<u32>| count.map(|count| Begun::Number(count.into()));
        let cells = [
            (
                Field::Guide,
                Some(if self.model().is_some() {
                    Begun::Text(name)
                } else {
                    Begun::Incomplete(name)
                }),
            ),
            (Field::Preload, guide.code.preload.clone().map(Begun::Text)),
            (Field::Accuracy, agreed(codes().map(|code| code.accuracy.clone())).map(Begun::Text)),
            (Field::Rails, number(agreed(codes().map(|code| code.rails)))),
            (
                Field::BlocksPerRail,
                number(agreed(codes().map(|code| code.rail_mm.and(code.blocks)))),
            ),
        ];
        cells.into_iter().filter_map(|(field, cell)| Some((field, cell?))).collect()
    }
}

fn note_words(note: &CountNote, rows: &str, sheets: &[String]) -> String {
    match note {
        CountNote::Unreadable => format!("No quantity could be read in row {rows}."),
        CountNote::OnlyNumbers { col } => {
            format!(
                "The counts are taken from column {}, the only one of whole numbers.",
                column_name(*col)
            )
        }
        CountNote::SeveralCounts => format!(
            "Row {rows} has several counts that differ. Delete the columns that do not hold."
        ),
        CountNote::Qualified { cell } => {
            format!("In row {rows}, only the first number of {} is counted.", quoted(cell))
        }
        CountNote::Packs { packs, pieces } => {
            format!("Row {rows} is counted as {} × {pieces}.", exact(*packs))
        }
        CountNote::Restated { pieces } => {
            format!("Row {rows} is counted in pieces, and not in packs of {pieces}.")
        }
        CountNote::PacksOrPieces { count, pieces } => {
            format!(
                "Row {rows} may mean {0} pieces or {0} packs of {pieces}. Write pcs or packs after its count.",
                exact(*count)
            )
        }
        CountNote::PackOfUnknownSize => {
            format!("Row {rows} counts packs, and does not say how many pieces one holds.")
        }
        CountNote::BlocksOpen => format!("Row {rows} does not say how many blocks a rail has."),
        CountNote::ByLength { metres } => {
            format!("Row {rows} has {} m of rail, in an unknown number of pieces.", exact(*metres))
        }
        CountNote::InAssemblies { times } => format!(
            "Row {rows} is multiplied by {}, as often as its assembly is built.",
            exact(*times)
        ),
        CountNote::AssemblyUncounted => {
            format!("No quantity could be read for the assembly of row {rows}.")
        }
        CountNote::MayBeAssembly => format!(
            "Row {rows} has parts under it, and may be an assembly that is only named after the guide."
        ),
        CountNote::WithBlock => format!("Each rail of row {rows} is taken to come with one block."),
        CountNote::WithoutBlock => format!(
            "Row {rows} is taken for rails alone, since their blocks have a row of their own."
        ),
        CountNote::Repeats { sheet, row } => {
            format!(
                "Row {rows} is not counted, since its table repeats the one with row {}.",
                self::rows(&[(*sheet, *row)], sheets)
            )
        }
        CountNote::Resembles { sheet } => format!(
            "The sheet of row {rows} has much the same parts as \"{}\", with other guides or counts. If it is another version, hide one of them.",
            sheets[*sheet]
        ),
    }
}

/// The value that every line states.
fn agreed<T: PartialEq>(mut values: impl Iterator<Item = Option<T>>) -> Option<T> {
    let first = values.next()?;
    values.all(|value| value == first).then_some(first)?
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

/// A workbook for each of the two sheets, under these names. `sheets` are the parts list's own.
pub(crate) fn sheets(
    list: &PartsList,
    [guides_name, axes_name]: [&str; 2],
    sheets: &[String],
    catalog: &Catalog,
) -> Result<[Vec<u8>; 2]> {
    let found = &list.guides();
    let mut sheet =
        Sheet::new(Blank::new(guides_name)?, "Guides", &COLUMNS.map(|(_, width)| width))?;
    let guides = || found.iter().filter(|it| it.is_guide());
    let named = count(guides().count(), "guide", "guides");
    sheet.across(
        Look::Warning,
        format!("This parts list names {named} but no loads, so nothing was sized."),
    )?;
    sheet.across(Look::Paragraph, format!("Fill in the marked cells on the sheet \"{axes_name}\", with a row for each axis. Then save this file and run railsize on it."))?;
    let others = (!list.other_rows.is_empty()).then(|| {
        format!(
            "Row {} names a guide, but was taken for another part or a heading. ",
            rows(&list.other_rows, sheets)
        )
    });
    sheet.across(Look::Aside, others.unwrap_or_default() + Alternative::DROP_IN)?;
    sheet.fixed_header(&COLUMNS.map(|(column, _)| column), found.len())?;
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
        sheet.put([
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
        ])?;
    }
    let mut workbook = workbook()?;
    workbook.push_worksheet(sheet.finish()?);
    let begun: Vec<_> = guides().flat_map(FoundGuide::begun).collect();
    Ok([workbook.save_to_buffer()?, axes_workbook(axes_name, &begun)?])
}
