//! The overview of a run over several files.

use super::summary::{LIMITS_OF_THE_METHOD, count_items, facts, headline};
use crate::catalog::Catalog;
use crate::report::context::provenance;
use crate::report::sheet::{Blank, Column, Item, Look, Result, Sheet, workbook};
use crate::report::tally::{Attention, Counts};
use crate::sizing::Verdict;
use crate::text::figures::count;

const WIDTHS: [f64; 17] = [9.5; 17];
const MOST_LISTED: usize = 50_000;

/// One file of the run.
pub(crate) struct FileLine<'a> {
    pub name: String,
    /// The way from the overview to the file's report, with `/` between folders.
    pub report: Option<String>,
    pub counts: Option<Counts>,
    /// `None` without a baseline.
    pub regressed: Option<usize>,
    /// Changes and warnings, or why it was skipped or failed.
    pub remarks: String,
    pub is_failed: bool,
    /// Its regressions, failures and errors, each once.
    pub axes: Vec<&'a Attention>,
}

pub(crate) fn overview(
    files: &[FileLine],
    warnings: &[String],
    catalog: &Catalog,
    options: &str,
) -> Result<Vec<u8>> {
    let mut sheet = Sheet::new(Blank::new("Overview")?, "Overview", &WIDTHS)?;
    let total = Counts::total(files.iter().filter_map(|file| file.counts));
    let regressed = files.iter().filter_map(|file| file.regressed).reduce(|a, b| a + b);
    let regressed = regressed.map(|axes| format!("; {axes} regressed")).unwrap_or_default();
    let sized = files.iter().filter(|file| file.counts.is_some()).count();
    let text = format!("{}: {}{regressed}", count(sized, "file", "files"), headline(total));
    sheet.put([Item::text(text).look(Look::Paragraph).bold(true).span(sheet.width())])?;
    sheet.worksheet.set_landscape().set_freeze_panes(2, 0)?.set_repeat_rows(0, 1)?;
    if let failed @ 1.. = files.iter().filter(|file| file.is_failed).count() {
        let files = count(failed, "file could", "files could");
        sheet.across(Look::Warning, format!("{files} not be processed in full."))?;
    }
    warnings.iter().try_for_each(|warning| sheet.across(Look::Warning, warning))?;
    file_table(&mut sheet, files)?;
    axis_table(&mut sheet, files, total)?;
    sheet.heading("Catalog and options")?;
    facts(&mut sheet, provenance(catalog, options))?;
    sheet.across(Look::Aside, LIMITS_OF_THE_METHOD)?;

    let mut workbook = workbook()?;
    workbook.push_worksheet(sheet.finish()?);
    workbook.save_to_buffer()
}

/// Its name, and a link to its report.
fn file_items<'a>(file: &'a FileLine) -> [Item<'a>; 2] {
    let link =
        file.report.as_ref().map(|path| Item::link("open", format!("file:///{}", escaped(path))));
    [Item::text(&file.name), link.unwrap_or_else(Item::blank)]
}

/// In a link, # would start a place within the file.
fn escaped(path: &str) -> String {
    path.replace('%', "%25").replace('#', "%23").replace(' ', "%20")
}

fn file_table(sheet: &mut Sheet, files: &[FileLine]) -> Result {
    const COLUMNS: [Column; 8] = [
        ("File", 4, false),
        ("Report", 1, false),
        ("Axes", 1, true),
        ("PASS", 1, true),
        ("FAIL", 1, true),
        ("ERROR", 1, true),
        ("Regressed", 2, true),
        ("Remarks", 6, false),
    ];
    sheet.heading("Files")?;
    sheet.header(&COLUMNS)?;
    for file in files {
        let counts =
            file.counts.map_or_else(|| std::array::from_fn(|_| Item::blank()), count_items);
        let regressed =
            file.regressed.map_or_else(Item::blank, |axes| Item::count(axes).bold(axes > 0));
        let remarks =
            Item::text(&file.remarks).look(if file.is_failed { Look::Warning } else { Look::Text });
        let items = file_items(file).into_iter().chain(counts).chain([regressed, remarks]);
        sheet.put_under(&COLUMNS, items)?;
    }
    Ok(())
}

fn axis_table(sheet: &mut Sheet, files: &[FileLine], total: Counts) -> Result {
    const COLUMNS: [Column; 8] = [
        ("Verdict", 1, false),
        ("Change", 2, false),
        ("File", 2, false),
        ("Report", 1, false),
        ("Axis", 2, false),
        ("Guide", 2, false),
        ("Reason", 4, false),
        ("Remedy", 3, false),
    ];
    sheet.heading("Regressions, failures and errors, worst first")?;
    let mut axes: Vec<_> =
        files.iter().flat_map(|file| file.axes.iter().map(move |&axis| (file, axis))).collect();
    axes.retain(|(_, axis)| axis.verdict != Verdict::Pass);
    if axes.is_empty() {
        return sheet.across(Look::Paragraph, "None.");
    }
    axes.sort_by(|(_, a), (_, b)| a.order(b));
    axes.truncate(MOST_LISTED);
    sheet.header(&COLUMNS)?;
    for (file, axis) in &axes {
        let change = axis.was.map(|(was, cause)| format!("regressed from {was}: {cause} changed"));
        let [name, link] = file_items(file);
        let items = [
            Item::verdict(axis.verdict),
            Item::text(change.unwrap_or_default()).bold(true),
            name,
            link,
            Item::text(crate::report::title(&axis.machine, &axis.axis)),
            Item::text(&axis.guide),
            Item::text(&axis.reason),
            Item::text(&axis.remedy),
        ];
        sheet.put_under(&COLUMNS, items)?;
    }
    if let Some(more @ 1..) = (total.fail + total.error).checked_sub(axes.len()) {
        let more = count(more, "more is", "more are");
        sheet.across(Look::Warning, format!("{more} in the reports."))?;
    }
    Ok(())
}
