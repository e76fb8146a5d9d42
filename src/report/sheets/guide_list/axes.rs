//! The sheets of axes in a parts list's report: rows begun for its guides, and for a new version of
//! the list, the axes that were filled in for the old one.

use rust_xlsxwriter::Worksheet;

use super::distinct;
use crate::catalog::ListedKind;
use crate::input::parts_list::{CarriedSheet, FoundGuide, GuideChange, Listing, PartLine};
use crate::model::field::Field;
use crate::report::row::words;
use crate::report::sheet::Result;
use crate::report::template::{Begun, InTemplateForm, axes_sheet, copied_sheet};

/// What a new version of a list takes over.
pub(crate) struct Earlier {
    pub sheets: Vec<CarriedSheet>,
    pub changes: Vec<GuideChange>,
}

/// `free_name` gives a sheet's name, or one like it that no other sheet has.
pub(crate) fn sheets(
    found: &[FoundGuide],
    earlier: Option<&Earlier>,
    free_name: &mut dyn FnMut(&str) -> String,
) -> Result<Vec<Worksheet>> {
    let guides = || found.iter().filter(|it| it.is_guide());
    let Some(Earlier { sheets, changes }) = earlier else {
        let begun: Vec<_> = guides().flat_map(FoundGuide::begun).collect();
        return Ok(vec![axes_sheet(&free_name("Axes"), None, &begun)?]);
    };
    let form = sheets.iter().enumerate().find_map(|(at, it)| Some((at, InTemplateForm::of(it)?)));
    // A row that nobody filled in is begun anew for what its guide has become.
    let rows = form.iter().flat_map(|it| it.1.rows()).filter(|&(.., is_filled)| !is_filled);
    let change =
        |cell: &str| changes.iter().find(|it| it.before.as_ref().is_some_and(|it| it.is_in(cell)));
    let (dropped, renewed): (Vec<u32>, Vec<_>) =
        rows.filter_map(|(row, cell, _)| Some((row, change(&cell)?))).unzip();
    let is_new = |listing: Listing| {
        let came = changes.iter().filter(|it| it.before.is_none());
        came.chain(renewed.iter().copied()).any(|it| it.now.as_ref() == Some(&listing))
    };
    let begun: Vec<_> =
        guides().filter(|it| is_new(it.listing())).flat_map(FoundGuide::begun).collect();
    let mut written = Vec::new();
    for (at, sheet) in sheets.iter().enumerate() {
        written.push(match form.as_ref().filter(|it| it.0 == at) {
            Some((_, form)) => axes_sheet(&free_name(&sheet.name), Some((form, &dropped)), &begun)?,
            None => copied_sheet(&free_name(&sheet.name), sheet)?,
        });
    }
    if form.is_none() && !begun.is_empty() {
        written.push(axes_sheet(&free_name("New axes"), None, &begun)?);
    }
    Ok(written)
}

impl FoundGuide<'_, '_> {
    /// Only what the list states. How its blocks are shared among axes is for the engineer to say.
    /// A part number with options is kept whole, in a row of its own.
    fn begun(&self) -> Vec<Vec<(Field, Begun)>> {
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

/// The value that every line states.
fn agreed<T: PartialEq>(mut values: impl Iterator<Item = Option<T>>) -> Option<T> {
    let first = values.next()?;
    values.all(|value| value == first).then_some(first)?
}
