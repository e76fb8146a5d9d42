//! The overview of a run over several files.
//!
//! Its axes are the [`agenda`]'s tasks. The user's notes on them come from the [`LastOverview`],
//! whose hidden `record` also tells whether anything else in it was edited.

pub(crate) mod agenda;
mod axes;
mod links;
mod record;

use std::io::{self, Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use self::axes::AxisTables;
use self::links::{LINKS_PART, link, without_marks};
pub(crate) use self::record::LastOverview;
use self::record::{FILE, RECORD_SHEET, Record, SHEET};
use super::summary::{COUNT_COLUMNS, LIMITS_OF_THE_METHOD, count_items, facts, headline};
use crate::catalog::Catalog;
use crate::history::open::OpenAxes;
use crate::report::context::provenance;
use crate::report::sheet::{Blank, Item, Look, Result, Sheet, workbook};
use crate::report::tally::{Attention, Counts};
use crate::text::figures::count;
use crate::xlsx::Bytes;

const RECORD_PART: &str = "xl/worksheets/sheet2.xml";
/// The other files that failed are in the table of files.
const MOST_FAULTS: usize = 5;

/// One file of the run.
#[derive(Default)]
pub(crate) struct FileLine<'a> {
    pub name: String,
    /// As the user would type it.
    pub path: String,
    /// The path of the file's report: relative to the overview, or on another drive or share.
    /// Empty if it has none.
    pub report: String,
    pub counts: Option<Counts>,
    /// `None` without a baseline.
    pub regressed: Option<usize>,
    /// The fingerprint of the catalog that it was checked against.
    pub catalog: &'a str,
    /// Changes and warnings, or why it was skipped or failed.
    pub remarks: String,
    pub is_failed: bool,
    /// Those that need attention, each once.
    pub axes: Vec<&'a Attention>,
}

pub(crate) struct Overview<'a> {
    pub files: &'a [FileLine<'a>],
    pub open: &'a OpenAxes,
    pub last: &'a LastOverview,
    pub history_bytes: u64,
    pub warnings: &'a [String],
    pub catalog: &'a Catalog,
    pub options: &'a str,
}

impl Overview<'_> {
    pub(crate) fn to_bytes(&self) -> Result<Vec<u8>> {
        let Self { files, open, last, history_bytes, warnings, catalog, options } = *self;
        let tasks = agenda::tasks(files, open);
        let tables = AxisTables::new(&tasks, &last.notes);
        let mut sheet = Sheet::new(Blank::new(SHEET)?, SHEET, &tables.widths())?;
        sheet.worksheet.set_landscape().set_freeze_panes(2, 0)?.set_repeat_rows(0, 1)?;

        let total = Counts::total(files.iter().filter_map(|file| file.counts));
        let regressed = files.iter().filter_map(|file| file.regressed).reduce(|a, b| a + b);
        let changes = regressed
            .map(|axes| format!("; {axes} regressed in this run, {} open", open.iter().count()));
        let sized = files.iter().filter(|file| file.counts.is_some()).count();
        let (sized, changes) = (count(sized, "file", "files"), changes.unwrap_or_default());
        let text = format!("{sized}: {}{changes}", headline(total));
        sheet.put([Item::text(text).look(Look::Paragraph).bold(true).span(sheet.width())])?;
        let failed = Vec::from_iter(files.iter().filter(|it| it.is_failed).map(|it| &*it.name));
        if !failed.is_empty() {
            let files = count(failed.len(), "file could", "files could");
            let names = failed[..failed.len().min(MOST_FAULTS)].join(", ");
            let more = if failed.len() > MOST_FAULTS { " and more" } else { "" };
            let text =
                format!("{files} not be processed in full: {names}{more}. See Files, below.");
            sheet.across(Look::Warning, text)?;
        }
        warnings.iter().try_for_each(|warning| sheet.across(Look::Warning, warning))?;

        let mut record = Record::default();
        record.history_bytes = history_bytes;
        let listed = files.iter().map(|file| file.axes.len()).sum();
        let unlisted = (total.fail + total.error + total.pass_with_warning).saturating_sub(listed);
        tables.write(&mut sheet, &mut record, regressed.is_some(), unlisted)?;
        file_table(&mut sheet, files, tables.skipped as u16)?;
        sheet.heading("Catalog and options")?;
        facts(&mut sheet, provenance(catalog, options))?;
        sheet.across(Look::Aside, LIMITS_OF_THE_METHOD)?;

        let mut workbook = workbook()?;
        workbook.push_worksheet(sheet.finish()?);
        workbook.add_worksheet().set_name(RECORD_SHEET)?.set_hidden(true);
        Ok(finished(workbook.save_to_buffer()?.into(), record)?)
    }
}

/// Mends the links, and fills the hidden sheet with the digest of what was written.
fn finished(workbook: Bytes, record: Record) -> io::Result<Vec<u8>> {
    let record = record.into_part(workbook.clone())?;
    let mut old = ZipArchive::new(Cursor::new(workbook))?;
    let mut new = ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..old.len() {
        let (name, text) = if old.index_for_name(LINKS_PART) == Some(index) {
            (LINKS_PART, &without_marks(&io::read_to_string(old.by_index(index)?)?))
        } else if old.index_for_name(RECORD_PART) == Some(index) {
            (RECORD_PART, &record)
        } else {
            new.raw_copy_file(old.by_index_raw(index)?)?;
            continue;
        };
        new.start_file(name, SimpleFileOptions::DEFAULT)?;
        new.write_all(text.as_bytes())?;
    }
    Ok(new.finish()?.into_inner())
}

/// It stands on the columns of the axes, of which the first `skipped` are left out.
fn file_table(sheet: &mut Sheet, files: &[FileLine], skipped: u16) -> Result {
    let (first, last) = (
        [(FILE, 4 - skipped, false), ("Report", 1, false)],
        [("Regressed", 2, true), ("Checked against catalog", 1, false), ("Remarks", 3, false)],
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
        let first = [Item::text(&file.name), link("open", &file.report)];
        let last = [regressed, Item::text(file.catalog), remarks];
        sheet.put_under(&columns, first.into_iter().chain(counts).chain(last))?;
    }
    Ok(())
}
