//! Builds the sheets that are added to the user's workbook.

use rust_xlsxwriter::{Workbook, Worksheet};

use super::{blocks, calculations, changes, machines, purchasing, summary};
use crate::history::change::Changes;
use crate::history::snapshot::{Head, SnapshotWriter, WrittenSheet};
use crate::input::ColumnChoice;
use crate::model::result_column::ResultColumn;
use crate::report::context::Context;
use crate::report::sheet::{Blank, Result, Sheet, location, workbook};
use crate::report::style::Shade;
use crate::report::tally::Findings;
use crate::report::template::columns_sheet;

/// The sheet that a report opens on.
pub(crate) const SUMMARY: &str = "Summary";

/// For each axis with a calculation: the table, row and column of its link, and where that leads.
pub(crate) type CalculationLinks = Vec<(usize, u32, ResultColumn, String)>;

/// A workbook with the Calculations, which take about as long as all other sheets together.
pub(crate) fn calculations(
    findings: &Findings,
    context: &Context,
) -> Result<(Vec<u8>, CalculationLinks)> {
    let (mut donor, name) = (workbook()?, context.free_name("Calculations"));
    let blank = Blank::in_workbook(&mut donor, &name, findings.detailed.len() > 60)?;
    let (sheet, starts) = calculations::sheet(blank, &findings.detailed, context)?;
    let links = findings.detailed.iter().zip(starts).map(|(axis, start)| {
        // LibreOffice shows linked text without its number format, which holds the warning sign.
        let has_sign = axis.shade() == Shade::Doubtful;
        let column = if has_sign { ResultColumn::WorstBlock } else { ResultColumn::Verdict };
        (axis.table, axis.input.row, column, location(&name, start))
    });
    Ok((saved(donor, [sheet.finish()?])?, links.collect()))
}

/// Workbooks with the sheets that stand before the Calculations, and with those after them.
pub(crate) fn others(
    findings: &Findings,
    changes: Option<&Changes>,
    context: &Context,
) -> Result<[Vec<u8>; 2]> {
    let name = |name| context.free_name(name);
    let mut before = vec![summary::sheet(&name(SUMMARY), findings, context)?];
    before.push(blocks::sheet(Blank::new(&name("Blocks"))?, &findings.detailed)?);
    if !findings.stacks.is_empty() {
        before.push(machines::sheet(Blank::new(&name("Machines"))?, &findings.stacks)?);
    }

    let mut donor = workbook()?;
    let mut blank = |sheet, is_long| Blank::in_workbook(&mut donor, &name(sheet), is_long);
    let (purchases, unsized_axes) = (&findings.purchases, findings.counts.axes() - findings.sized);
    let (order, is_long) =
        (purchasing::Order::of(purchases, context.catalog), purchases.lines() > 300);
    let mut after = vec![order.purchasing_sheet(blank("Purchasing", is_long)?, unsized_axes)?];
    if order.has_enquiry() {
        after.push(order.enquiry_sheet(blank("Enquiry", is_long)?)?);
    }
    if let Some(changes) = changes {
        let blank = blank("Changes", changes.listed.len() > 1000)?;
        after.push(changes::sheet(blank, changes, context.sheets)?);
    }
    let finished =
        |sheets: Vec<Sheet>| sheets.into_iter().map(Sheet::finish).collect::<Result<Vec<_>>>();
    Ok([saved(workbook()?, finished(before)?)?, saved(donor, finished(after)?)?])
}

/// A workbook with a Columns sheet, which is the user's from then on.
pub(crate) fn columns(choices: &[ColumnChoice], context: &Context) -> Result<Vec<u8>> {
    let is_taken = |name: &str| context.taken.iter().any(|it| it.eq_ignore_ascii_case(name));
    let (mut name, mut number) = ("Columns".to_owned(), 1);
    while is_taken(&name) {
        number += 1;
        name = format!("Columns {number}");
    }
    saved(workbook()?, [columns_sheet(&name, choices)?])
}

/// A workbook with the record.
pub(crate) fn record(
    name: &str,
    snapshot: SnapshotWriter,
    head: Head,
    sheets: &[WrittenSheet],
) -> Result<Vec<u8>> {
    let mut donor = workbook()?;
    let Blank(mut record) = Blank::in_workbook(&mut donor, name, snapshot.axes > 1000)?;
    for (row, text) in (0..).zip(snapshot.finish(head, sheets)?) {
        record.write_string(row, 0, text?)?;
    }
    saved(donor, [record])
}

fn saved(mut workbook: Workbook, sheets: impl IntoIterator<Item = Worksheet>) -> Result<Vec<u8>> {
    sheets.into_iter().for_each(|sheet| workbook.push_worksheet(sheet));
    // It is unpacked again at once.
    workbook.set_zip_compression_level(1).save_to_buffer()
}
