//! Builds the sheets that are added to the user's workbook.

use super::{blocks, calculations, changes, machines, purchasing, reading, results, summary};
use crate::history::change::Changes;
use crate::model::result_column::ResultColumn;
use crate::report::context::Context;
use crate::report::sheet::{Blank, Result, Sheet, location, workbook};
use crate::report::style::Shade;
use crate::report::tally::Findings;
use crate::xlsx::{Donor, NewScratch};

/// The sheet that a report opens on.
pub(crate) const SUMMARY: &str = "Summary";

/// For each axis with a calculation: the table, row and column of its link, and where that leads.
pub(crate) type CalculationLinks = Vec<(usize, u32, ResultColumn, String)>;

/// The Calculations, which take longer than all other sheets together.
pub(crate) fn calculations(
    findings: &Findings,
    context: &Context,
    scratch: NewScratch,
) -> Result<(Sheet, CalculationLinks)> {
    let name = context.free_name("Calculations");
    let (sheet, starts) =
        calculations::sheet(Blank::long(&name, scratch)?, &findings.detailed, context)?;
    let links = findings.detailed.iter().zip(starts).map(|(axis, start)| {
        // LibreOffice shows linked text without its number format, which holds the warning sign.
        let has_sign = axis.shade() == Shade::Doubtful;
        let column = if has_sign { ResultColumn::WorstBlock } else { ResultColumn::Verdict };
        (axis.table, axis.input.row, column, location(&name, start))
    });
    Ok((sheet, links.collect()))
}

/// The sheets that stand before the Calculations, and those after them.
pub(crate) fn others(
    findings: &Findings,
    changes: Option<&Changes>,
    context: &Context,
    scratch: NewScratch,
) -> Result<[Vec<Sheet>; 2]> {
    let name = |name| context.free_name(name);
    let long = |sheet| Blank::long(&name(sheet), scratch);
    let mut before = vec![summary::sheet(&name(SUMMARY), findings, context)?];
    if !context.apart.is_empty() {
        before.push(results::sheet(long("Results")?, context.apart)?);
    }
    before.push(blocks::sheet(long("Blocks")?, &findings.detailed)?);
    if !findings.stacks.is_empty() {
        before.push(machines::sheet(Blank::new(&name("Machines"))?, &findings.stacks)?);
    }

    let unsized_axes = findings.counts.axes() - findings.sized;
    let order = purchasing::Order::of(&findings.purchases, context.catalog);
    let mut after = vec![order.purchasing_sheet(long("Purchasing")?, unsized_axes)?];
    if order.has_enquiry() {
        after.push(order.enquiry_sheet(long("Enquiry")?)?);
    }
    if let Some(changes) = changes {
        after.push(changes::sheet(long("Changes")?, changes, context.sheets)?);
    }
    after.push(reading::sheet(long("Reading")?, context.book, &findings.doubts)?);
    Ok([before, after])
}

/// All sheets of a report in one workbook.
pub(crate) fn donor(sheets: impl Iterator<Item = Sheet>) -> Result<Donor> {
    let (mut workbook, mut rows) = (workbook()?, rustc_hash::FxHashMap::default());
    for mut sheet in sheets {
        rows.extend(sheet.rows.take().map(|rows| (sheet.worksheet.name(), rows)));
        workbook.push_worksheet(sheet.finish()?);
    }
    // It is unpacked again at once.
    Ok(Donor { workbook: workbook.set_zip_compression_level(1).save_to_buffer()?, rows })
}
