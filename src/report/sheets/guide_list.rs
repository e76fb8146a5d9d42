//! The report of a parts list: the Guides sheet, and an Axes sheet with a row begun for each guide.

use crate::catalog::{Catalog, ListedKind, Model};
use crate::input::guide_list::PartLine;
use crate::model::field::Field;
use crate::model::remark::Severity;
use crate::report::row::words;
use crate::report::sheet::{Blank, Column, Item, Look, Result, Sheet, workbook};
use crate::report::template::{Begun, axes_workbook};
use crate::sizing::Alternative;
use crate::text::figures::{count, exact};

/// The most rows and equivalents that one line names.
const MOST_NAMED: usize = 12;

/// The lines that name one guide in one preload class, and the rails that only it runs on.
pub(crate) struct FoundGuide<'a, 'c> {
    first: &'a PartLine<'c>,
    lines: Vec<&'a PartLine<'c>>,
    /// For a rail that stands alone, the listed guides that fit it.
    fitted_by: Vec<String>,
}

fn models<'a, 'c>(line: &'a PartLine<'c>) -> &'a [&'c Model] {
    match &line.guide.kind {
        ListedKind::Block(model) => std::slice::from_ref(model),
        ListedKind::Ambiguous(models) | ListedKind::Rail(models) => models,
        ListedKind::Unrated => &[],
    }
}

fn is_rail(line: &PartLine) -> bool {
    matches!(line.guide.kind, ListedKind::Rail(_))
}

/// Another brand beside the model, say. Such a line is not added to the maker's own parts.
fn is_doubtful(line: &PartLine) -> bool {
    line.guide.remarks.iter().any(|remark| remark.severity < Severity::Note)
}

pub(crate) fn gather<'a, 'c>(lines: &'a [PartLine<'c>]) -> Vec<FoundGuide<'a, 'c>> {
    let key = |line: &'a PartLine| {
        (&line.guide.maker, &line.guide.name, &line.guide.code.preload, is_doubtful(line))
    };
    let mut found: Vec<FoundGuide> = Vec::new();
    for line in lines {
        match found.iter_mut().find(|guide| key(guide.first) == key(line)) {
            Some(guide) => guide.lines.push(line),
            None => {
                found.push(FoundGuide { first: line, lines: vec![line], fitted_by: Vec::new() })
            }
        }
    }
    let (rails, mut found): (Vec<_>, Vec<_>) = found.into_iter().partition(|it| is_rail(it.first));
    for mut rail in rails {
        let fits = |block: &&mut FoundGuide| {
            let runs_on_it =
                |it: &&Model| models(rail.first).iter().any(|on| std::ptr::eq(*on, *it));
            !is_rail(block.first) && models(block.first).iter().any(runs_on_it)
        };
        match &mut found.iter_mut().filter(fits).collect::<Vec<_>>()[..] {
            [only] => only.lines.append(&mut rail.lines),
            others => {
                rail.fitted_by = others.iter().map(|it| it.first.guide.name.clone()).collect();
                found.push(rail);
            }
        }
    }
    found
}

impl FoundGuide<'_, '_> {
    /// A rail that listed blocks run on is no further guide.
    pub(crate) fn is_guide(&self) -> bool {
        self.fitted_by.is_empty()
    }

    /// Such as `HIWIN HGW20CC`.
    pub(crate) fn name(&self) -> String {
        words([&self.first.guide.maker, &self.first.guide.name, ""])
    }

    fn model(&self) -> Option<&Model> {
        match self.first.guide.kind {
            ListedKind::Block(model) if !is_doubtful(self.first) => Some(model),
            _ => None,
        }
    }

    /// `None` where no line has such a part, or one of them has no count.
    fn total(&self, each: impl Fn(&PartLine) -> u32) -> Option<f64> {
        let mut lines = self.lines.iter().filter(|line| each(line) > 0).peekable();
        lines.peek()?;
        lines.map(|line| Some(line.count? * f64::from(each(line)))).sum()
    }

    fn unclear(&self, sheets: &[String]) -> Vec<String> {
        let remarks = self.lines.iter().flat_map(|line| &line.guide.remarks);
        let mut texts = distinct(remarks.map(|remark| remark.text.clone()));
        texts.extend(match (is_rail(self.first), self.fitted_by.join(", ")) {
            (false, _) => None,
            (true, blocks) if blocks.is_empty() => {
                Some("This is a rail, and no blocks are listed for it. Type their model.".into())
            }
            (true, blocks) => Some(format!("These rails fit several listed blocks: {blocks}.")),
        });
        if let uncounted @ [_, ..] =
            &Vec::from_iter(self.lines.iter().copied().filter(|it| it.count.is_none()))[..]
        {
            texts.push(format!("No quantity could be read in row {}.", rows(uncounted, sheets)));
        }
        texts
    }

    /// Only what the list states. How its blocks are shared among axes is for the engineer to say.
    fn begun(&self) -> Vec<(Field, Begun)> {
        let (guide, code) = (&self.first.guide, &self.first.guide.code);
        let is_other_brand = is_doubtful(self.first) && matches!(guide.kind, ListedKind::Block(_));
        let rails = self.lines.iter().filter(|line| is_rail(line) || line.guide.has_rail);
        let name = match agreed(rails.map(|line| line.guide.code.rail_mm)) {
            _ if is_other_brand => self.first.text.clone(),
            Some(mm) if self.model().is_some() => format!("{} L={mm}", self.name()),
            _ => self.name(),
        };
        let codes = || self.lines.iter().filter(|it| !is_rail(it)).map(|it| &it.guide.code);
        let blocks = agreed(codes().map(|code| code.blocks)).filter(|_| guide.has_rail);
        let cells = [
            (
                Field::Guide,
                Some(if self.model().is_some() {
                    Begun::Text(name)
                } else {
                    Begun::Incomplete(name)
                }),
            ),
            (Field::Preload, code.preload.clone().map(Begun::Text)),
            (Field::Accuracy, agreed(codes().map(|code| code.accuracy.clone())).map(Begun::Text)),
            (Field::BlocksPerRail, blocks.map(|blocks| Begun::Number(blocks.into()))),
        ];
        cells.into_iter().filter_map(|(field, cell)| Some((field, cell?))).collect()
    }
}

/// The value that every line states.
fn agreed<T: PartialEq>(mut values: impl Iterator<Item = Option<T>>) -> Option<T> {
    let first = values.next()?;
    values.all(|value| value == first).then_some(first)?
}

fn distinct(texts: impl Iterator<Item = String>) -> Vec<String> {
    let mut seen = rustc_hash::FxHashSet::default();
    texts.filter(|text| seen.insert(text.clone())).collect()
}

fn listed(mut texts: Vec<String>) -> String {
    if let Some(more @ 1..) = texts.len().checked_sub(MOST_NAMED) {
        texts.truncate(MOST_NAMED);
        texts.push(format!("and {more} more"));
    }
    texts.join(", ")
}

fn rows(lines: &[&PartLine], sheets: &[String]) -> String {
    let place = |line: &&PartLine| match sheets.get(line.sheet).filter(|_| sheets.len() > 1) {
        Some(sheet) => format!("{} ({sheet})", line.row + 1),
        None => (line.row + 1).to_string(),
    };
    listed(lines.iter().map(place).collect())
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
    found: &[FoundGuide],
    [guides_name, axes_name]: [&str; 2],
    sheets: &[String],
    catalog: &Catalog,
) -> Result<[Vec<u8>; 2]> {
    let mut sheet =
        Sheet::new(Blank::new(guides_name)?, "Guides", &COLUMNS.map(|(_, width)| width))?;
    let guides = || found.iter().filter(|it| it.is_guide());
    let named = count(guides().count(), "guide", "guides");
    sheet.across(
        Look::Warning,
        format!("This parts list names {named} but no loads, so nothing was sized."),
    )?;
    sheet.across(Look::Paragraph, format!("Fill in the marked cells on the sheet \"{axes_name}\", with a row for each axis. Then save this file and run railsize on it."))?;
    sheet.across(Look::Aside, Alternative::DROP_IN)?;
    sheet.fixed_header(&COLUMNS.map(|(column, _)| column), found.len())?;
    for it in found {
        let (guide, model) = (&it.first.guide, it.model());
        let lengths = it.lines.iter().filter_map(|line| line.guide.code.rail_mm).map(exact);
        let source = model.map(|model| match model.basis_km {
            Some(km) => format!("{}; C on {} km", model.edition, exact(km)),
            None => model.edition.clone(),
        });
        let equivalents = model.into_iter().flat_map(|model| catalog.equivalents(model));
        let blocks =
            |line: &PartLine| if is_rail(line) { 0 } else { line.guide.code.blocks.unwrap_or(1) };
        sheet.put([
            Item::text(rows(&it.lines, sheets)),
            Item::text(&guide.maker),
            Item::text(&guide.name).bold(true),
            Item::text(guide.code.preload.as_deref().unwrap_or_default()),
            Item::exact(it.total(blocks)),
            Item::exact(it.total(|line| (is_rail(line) || line.guide.has_rail).into())),
            Item::text(listed(distinct(lengths))),
            Item::exact(model.map(|model| model.c_n)),
            Item::exact(model.map(|model| model.c0_n)),
            Item::text(source.unwrap_or_default()),
            Item::text(listed(equivalents.map(|it| words([&it.maker, &it.name, ""])).collect())),
            Item::text(it.unclear(sheets).join("\n")),
        ])?;
    }
    let mut workbook = workbook()?;
    workbook.push_worksheet(sheet.finish()?);
    let begun: Vec<_> = guides().map(FoundGuide::begun).collect();
    Ok([workbook.save_to_buffer()?, axes_workbook(axes_name, &begun)?])
}
