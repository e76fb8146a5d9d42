//! The Results sheet, for axes that have no row of their own to put their results in.

use crate::model::result_column::ResultColumn;
use crate::report::columns::Results;
use crate::report::sheet::{Blank, Column, Item, Look, Result, Sheet, location};

/// One such axis, with all of [`ResultColumn::ALL`].
pub(crate) struct AxisApart {
    pub title: String,
    pub sheet: String,
    pub row: u32,
    /// That of its guide.
    pub cell: String,
    pub results: Results,
}

pub(crate) fn sheet(blank: Blank, axes: &[AxisApart]) -> Result<Sheet> {
    let is_filled = |&at: &usize| axes.iter().any(|axis| axis.results.has(at));
    let shown = Vec::from_iter((0..ResultColumn::ALL.len()).filter(is_filled));
    let own = [("Axis", 22.0), ("Sheet", 16.0), ("Go to", 9.0)];
    let all = own
        .into_iter()
        .chain(shown.iter().map(|&at| ResultColumn::ALL[at]).map(|it| (it.header(), it.width())));
    let (columns, widths): (Vec<Column>, Vec<f64>) =
        all.map(|(header, width)| ((header, 1, false), width)).unzip();
    let mut sheet = Sheet::new(blank, "Results", &widths)?;
    sheet.across(
        Look::Paragraph,
        "The axes that stand in columns, on forms, or beside another table.",
    )?;
    sheet.fixed_header(&columns, axes.len())?;
    for AxisApart { title, sheet: name, row, cell, results } in axes {
        let link = Item::link(cell, format!("internal:{}", location(name, *row)));
        let items = [Item::text(title), Item::text(name), link];
        sheet.put(items.into_iter().chain(shown.iter().map(|&at| results.item(at))))?;
    }
    Ok(sheet)
}
