//! The report of a parts list, which names guides and has no loads to size them for.

use std::io::Cursor;

use rust_xlsxwriter::Worksheet;

use super::base::ReportBase;
use super::error::{self, RunError};
use super::options::RunOptions;
use super::{InputFile, SIGNATURE_REMOVED};
use crate::catalog::Catalog;
use crate::input::parts_list::{FoundGuide, GuideChange, PartsList};
use crate::input::{ColumnChoices, Workbook};
use crate::report::sheet::workbook;
use crate::report::sheets::guide_list;
use crate::report::sheets::guide_list::axes::Earlier;
use crate::report::tally::Findings;
use crate::xlsx::{Bytes, NewScratch, Patcher, in_memory};

/// What the user is told of a parts list.
#[derive(Debug, Clone)]
pub(crate) struct GuidesFound {
    /// Such as `HIWIN HGW20CC`, one for each row that was begun.
    pub names: Vec<String>,
    /// The name of the sheet to fill in.
    pub axes_sheet: String,
}

pub(crate) struct GuideReport {
    pub patcher: Patcher,
    pub extension: &'static str,
    /// Why the report is a copy of values, and not the user's own file.
    pub rebuilt: Option<String>,
    /// Whether a digital signature had to be left out.
    pub was_signed: bool,
    pub found: GuidesFound,
}

/// How many guides a file without an axis table names. One that cannot be read names none.
pub(crate) fn count(bytes: Bytes, catalog: &Catalog, options: &RunOptions) -> usize {
    let book = Workbook::without_tables(bytes);
    let list = book.and_then(|book| book.parts_list(options.sheet.as_deref(), catalog));
    list.map_or(0, |list| names(&list).len())
}

fn names(list: &PartsList) -> Vec<String> {
    list.guides().iter().filter(|it| it.is_guide()).map(FoundGuide::name).collect()
}

impl GuideReport {
    /// `None` if the file names no guide.
    pub(crate) fn of(
        bytes: Bytes,
        catalog: &Catalog,
        options: &RunOptions,
        scratch: NewScratch,
    ) -> Result<Option<Self>, RunError> {
        let book = Workbook::without_tables(bytes)?;
        let list = book.parts_list(options.sheet.as_deref(), catalog)?;
        if list.lines.is_empty() {
            return Ok(None);
        }
        Self::with(&book, &list, None, catalog, scratch).map(Some)
    }

    fn with(
        book: &Workbook,
        list: &PartsList,
        earlier: Option<&Earlier>,
        catalog: &Catalog,
        scratch: NewScratch,
    ) -> Result<Self, RunError> {
        let (base, found) = (ReportBase::of(book, scratch)?, list.guides());
        let mut taken = base.package.sheet_names();
        let mut free_name = |name: &str| {
            let stem: String = name.chars().take(27).collect();
            let mut names =
                std::iter::once(name.into()).chain((2..).map(|n| format!("{stem} {n}")));
            let is_free = |name: &String| !taken.iter().any(|it| it.eq_ignore_ascii_case(name));
            let name = names.find(is_free).unwrap_or_default();
            taken.push_mut(name).clone()
        };
        let guides_sheet = free_name("Guides");
        let axes =
            guide_list::axes::sheets(&found, earlier, &mut free_name).map_err(error::sheets)?;
        let first = earlier.and_then(|it| it.sheets.iter().position(|it| it.has_axes)).unwrap_or(0);
        let axes_sheet = axes.get(first).map(Worksheet::name).unwrap_or_default();
        let changes = earlier.map(|it| &*it.changes);
        let guides = guide_list::sheet(
            [&guides_sheet, &axes_sheet],
            (list, &found),
            changes,
            book.sheet_names(),
            catalog,
        );

        let mut patcher = Patcher::new(&base.package, scratch)?;
        let was_signed = patcher.remove_signatures()?;
        patcher.open_on(&guides_sheet);
        for sheet in [guides.map_err(error::sheets)?].into_iter().chain(axes) {
            let mut donor = workbook().map_err(error::sheets)?;
            donor.push_worksheet(sheet);
            patcher.graft(donor.save_to_buffer().map_err(error::sheets)?)?;
        }
        let (extension, found) = (base.extension(), GuidesFound { names: names(list), axes_sheet });
        Ok(Self { patcher, extension, rebuilt: base.rebuilt, was_signed, found })
    }
}

/// A new version of a parts list, with the axes of the `baseline` carried over, ready to be sized.
/// `None` if the file names no guide.
pub(crate) fn revised(
    (name, bytes): (&str, Bytes),
    baseline: &InputFile,
    catalog: &Catalog,
    options: &RunOptions,
    columns: &ColumnChoices,
) -> Result<Option<InputFile>, RunError> {
    let book = Workbook::without_tables(bytes)?;
    let list = book.parts_list(options.sheet.as_deref(), catalog)?;
    if list.lines.is_empty() {
        return Ok(None);
    }
    let (old, found) = (baseline.book.parts_beside_axes(catalog)?, list.guides());
    let is_new = |name: &str| !book.sheet_names().iter().any(|it| it.eq_ignore_ascii_case(name));
    let sheets = baseline.book.carried_sheets(&old, is_new)?;
    let mut changes = GuideChange::between(&old.guides(), &found);
    let summary = guide_list::changes_words(&changes);
    // An axis may not have followed the version before either.
    let texts = || {
        sheets
            .iter()
            .filter(|it| it.has_axes)
            .flat_map(|it| it.cells.lines())
            .flat_map(|it| it.texts())
    };
    let older = baseline.revision.0.iter().filter_map(|it| it.before.clone()).filter(|before| {
        let is_listed = |it: &FoundGuide| it.first.guide.name == before.name;
        !found.iter().chain(&old.guides()).any(is_listed) && texts().any(|it| before.is_in(it.1))
    });
    changes.extend(older.map(|before| GuideChange { before: Some(before), now: None }));

    let report =
        GuideReport::with(&book, &list, Some(&Earlier { sheets, changes }), catalog, in_memory)?;
    let mut merged = Cursor::new(Vec::new());
    report.patcher.write(&mut merged)?;
    // The sheet that was named is the list's, and not that of the axes.
    let options = &RunOptions { sheet: None, ..options.clone() };
    let mut input = InputFile::new(name, merged.into_inner().into(), catalog, options, columns)?;
    let carried =
        format!("The axes of {} are carried over, as values. {summary}", baseline.file_name);
    let signed = report.was_signed.then(|| SIGNATURE_REMOVED.into());
    input.warnings.extend([carried].into_iter().chain(report.rebuilt).chain(signed));
    Ok(Some(InputFile { is_carried_over: true, ..input }))
}

/// Where a workbook's parts list and its axes disagree.
pub(super) fn against_axes(input: &InputFile, findings: &Findings) -> Vec<String> {
    // With one sheet named, the other sheets' axes would be missed.
    if input.options.sheet.is_some() || input.book.sheet_names().len() < 2 {
        return Vec::new();
    }
    let is_whole = findings.counts.axes() == findings.sized;
    input.book.list_against_axes(&input.catalog, &findings.purchases.used_blocks(), is_whole)
}
