//! The report of a parts list, which names guides and has no loads to size them for.

use super::base::ReportBase;
use super::error::{self, RunError};
use super::options::RunOptions;
use crate::catalog::Catalog;
use crate::input::Workbook;
use crate::input::parts_list::{FoundGuide, PartsList};
use crate::report::sheets::guide_list::sheets;
use crate::xlsx::{Bytes, NewScratch, Patcher};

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
        let base = ReportBase::of(&book, scratch)?;
        let taken = base.package.sheet_names();
        let [guides_sheet, axes_sheet] = ["Guides", "Axes"].map(|name| {
            let mut names =
                std::iter::once(name.into()).chain((2..).map(|n| format!("{name} {n}")));
            let is_free = |name: &String| !taken.iter().any(|it| it.eq_ignore_ascii_case(name));
            names.find(is_free).unwrap_or_default()
        });
        let added = sheets(&list, [&guides_sheet, &axes_sheet], book.sheet_names(), catalog);
        let mut patcher = Patcher::new(&base.package, scratch)?;
        let was_signed = patcher.remove_signatures()?;
        patcher.open_on(&guides_sheet);
        added.map_err(error::sheets)?.into_iter().try_for_each(|it| patcher.graft(it).map(drop))?;
        let (extension, found) =
            (base.extension(), GuidesFound { names: names(&list), axes_sheet });
        Ok(Some(Self { patcher, extension, rebuilt: base.rebuilt, was_signed, found }))
    }
}
