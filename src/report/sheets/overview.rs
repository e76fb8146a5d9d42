//! The overview of a run over several files.

use std::io::{self, Cursor, Write};

use zip::result::ZipResult;
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::summary::{COUNT_COLUMNS, LIMITS_OF_THE_METHOD, count_items, facts, headline};
use crate::catalog::Catalog;
use crate::report::context::provenance;
use crate::report::sheet::{Blank, Column, Item, Look, Result, Sheet, workbook};
use crate::report::tally::{Attention, Counts};
use crate::text::figures::count;

const WIDTHS: [f64; 18] = [9.5; 18];
const MOST_LISTED: usize = 50_000;

/// One file of the run.
pub(crate) struct FileLine<'a> {
    pub name: String,
    /// The path of the file's report: relative to the overview, or on another drive or share.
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
    without_link_marks(workbook.save_to_buffer()?).map_err(|error| io::Error::from(error).into())
}

/// Its name, and a link to its report.
fn file_items<'a>(file: &'a FileLine) -> [Item<'a>; 2] {
    let link = file
        .report
        .as_ref()
        .map(|path| Item::link("open", format!("file:///{}{LINK_MARK}", escaped(path))));
    [Item::text(&file.name), link.unwrap_or_else(Item::blank)]
}

/// A # would start a place within the file, and a ? a query.
fn escaped(path: &str) -> String {
    let escape = |c: char| match c {
        '%' | '#' | '?' | ' ' | '"' | '`' | '<' | '>' | '[' | ']' | '^' | '{' | '}' => {
            format!("%{:02X}", c as u8)
        }
        c => c.to_string(),
    };
    path.chars().map(escape).collect()
}

/// rust_xlsxwriter escapes a link again unless it finds certain escapes in it, and `%23` is not
/// one of them. So each link ends in one that is, and loses it once the workbook is written.
const LINK_MARK: &str = "%20";

fn without_link_marks(workbook: Vec<u8>) -> ZipResult<Vec<u8>> {
    let mut old = ZipArchive::new(Cursor::new(workbook))?;
    let mut new = ZipWriter::new(Cursor::new(Vec::new()));
    const LINKS: &str = "xl/worksheets/_rels/sheet1.xml.rels";
    for index in 0..old.len() {
        if old.index_for_name(LINKS) == Some(index) {
            let links = io::read_to_string(old.by_index(index)?)?;
            new.start_file(LINKS, SimpleFileOptions::DEFAULT)?;
            new.write_all(links.replace(&format!("{LINK_MARK}\""), "\"").as_bytes())?;
        } else {
            new.raw_copy_file(old.by_index_raw(index)?)?;
        }
    }
    Ok(new.finish()?.into_inner())
}

fn file_table(sheet: &mut Sheet, files: &[FileLine]) -> Result {
    let (first, last) = (
        [("File", 4, false), ("Report", 1, false)],
        [("Regressed", 2, true), ("Remarks", 6, false)],
    );
    let columns = [&first[..], &COUNT_COLUMNS, &last].concat();
    sheet.heading("Files")?;
    sheet.header(&columns)?;
    for file in files {
        let counts =
            file.counts.map_or_else(|| std::array::from_fn(|_| Item::blank()), count_items);
        let regressed =
            file.regressed.map_or_else(Item::blank, |axes| Item::count(axes).bold(axes > 0));
        let remarks =
            Item::text(&file.remarks).look(if file.is_failed { Look::Warning } else { Look::Text });
        sheet.put_under(
            &columns,
            file_items(file).into_iter().chain(counts).chain([regressed, remarks]),
        )?;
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
        ("Reason", 5, false),
        ("Remedy", 3, false),
    ];
    sheet.heading("Regressions, failures, errors and passes with a warning, worst first")?;
    let mut axes: Vec<_> =
        files.iter().flat_map(|file| file.axes.iter().map(move |&axis| (file, axis))).collect();
    if axes.is_empty() {
        let is_clean = total.pass_with_warning == 0;
        let none = if is_clean { "None." } else { "Those that the files' remarks name." };
        return sheet.across(Look::Paragraph, none);
    }
    axes.sort_by(|(_, a), (_, b)| a.order(b));
    axes.truncate(MOST_LISTED);
    sheet.header(&COLUMNS)?;
    for (file, axis) in &axes {
        let change = axis.was.map(|(was, cause)| format!("regressed from {was}: {cause} changed"));
        let [name, link] = file_items(file);
        let items = [
            Item::verdict(axis.shade),
            Item::text(change.unwrap_or_default()).bold(true),
            name,
            link,
            Item::text(axis.full_title()),
            Item::text(&axis.guide),
            Item::text(&axis.reason),
            Item::text(&axis.remedy),
        ];
        sheet.put_under(&COLUMNS, items)?;
    }
    if let Some(more @ 1..) =
        (total.fail + total.error + total.pass_with_warning).checked_sub(axes.len())
    {
        sheet.across(
            Look::Warning,
            format!("{} in the reports.", count(more, "more is", "more are")),
        )?;
    }
    Ok(())
}
