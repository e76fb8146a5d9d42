//! Builds the sheets that are added to the user's workbook.

use rust_xlsxwriter::{Workbook, Worksheet};

use super::{blocks, calculations, changes, purchasing, summary};
use crate::history::change::Changes;
use crate::history::snapshot::{Head, SnapshotWriter};
use crate::input::RECORD_SHEET;
use crate::report::context::Context;
use crate::report::sheet::{Blank, Result, Sheet, location, workbook};
use crate::report::tally::Findings;

/// For each axis with a calculation: its table, its row, and where the calculation starts.
pub(crate) type CalculationLinks = Vec<(usize, u32, String)>;

/// A workbook with the Calculations, which take about as long as all other sheets together.
pub(crate) fn calculations(
    findings: &Findings,
    context: &Context,
) -> Result<(Vec<u8>, CalculationLinks)> {
    let (mut donor, name) = (workbook()?, context.free_name("Calculations"));
    let blank = Blank::in_workbook(&mut donor, &name, findings.detailed.len() > 60)?;
    let (sheet, starts) = calculations::sheet(blank, &findings.detailed, context)?;
    let links = (findings.detailed.iter().zip(starts))
        .map(|(axis, start)| (axis.table, axis.input.row, location(&name, start)));
    Ok((saved(donor, [sheet.finish()?])?, links.collect()))
}

/// Workbooks with the sheets that stand before the Calculations, and with those after them.
pub(crate) fn others(
    findings: &Findings,
    changes: Option<&Changes>,
    snapshot: SnapshotWriter,
    context: &Context,
) -> Result<[Vec<u8>; 2]> {
    let summary = summary::sheet(&context.free_name("Summary"), findings, context)?;
    let blocks = blocks::sheet(Blank::new(&context.free_name("Blocks"))?, &findings.detailed)?;
    let mut cells = summary.filled + blocks.filled;
    let before = saved(workbook()?, [summary.finish()?, blocks.finish()?])?;

    let (mut donor, is_long) = (workbook()?, snapshot.axes > 1000);
    let mut blank =
        |name, is_long| Blank::in_workbook(&mut donor, &context.free_name(name), is_long);
    let (purchases, unsized_axes) = (&findings.purchases, findings.counts.axes() - findings.sized);
    let for_purchases = blank("Purchasing", purchases.lines() > 300)?;
    let mut after = vec![purchasing::sheet(for_purchases, purchases, unsized_axes)?];
    if let Some(changes) = changes {
        after.push(changes::sheet(blank("Changes", is_long)?, changes, context.sheets)?);
    }
    cells += after.iter().map(|sheet| sheet.filled).sum::<usize>();
    let Blank(mut record) = blank(RECORD_SHEET, is_long)?;
    record.set_hidden(true);
    for (row, text) in (0..).zip(snapshot.finish(Head { cells, ..context.head.clone() })?) {
        record.write_string(row, 0, text?)?;
    }
    let after = after.into_iter().map(Sheet::finish).collect::<Result<Vec<_>>>()?;
    Ok([before, saved(donor, after.into_iter().chain([record]))?])
}

fn saved(mut workbook: Workbook, sheets: impl IntoIterator<Item = Worksheet>) -> Result<Vec<u8>> {
    sheets.into_iter().for_each(|sheet| workbook.push_worksheet(sheet));
    // It is unpacked again at once.
    workbook.set_zip_compression_level(1).save_to_buffer()
}
