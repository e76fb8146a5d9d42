//! The package that a report is written into: the user's own file, or a copy of its values.

use super::error::RunError;
use super::host::flow;
use crate::input::{Table, Workbook};
use crate::spreadsheet::formats::Format;
use crate::xlsx::{NewScratch, Package, PlainBook};

pub(crate) struct ReportBase {
    pub package: Package,
    /// The sheet of each table. A copy may have had to rename it.
    pub sheets: Vec<String>,
    /// What the user is told about a copy.
    pub rebuilt: Option<String>,
}

impl ReportBase {
    pub(crate) fn of(book: &Workbook, scratch: NewScratch) -> Result<Self, RunError> {
        let sheets: Vec<String> = book.tables().iter().map(|table| table.sheet.clone()).collect();
        let why = match (book.package(), book.format()) {
            (Some(package), _) => {
                let mut patchable = package.patchable();
                for Table { sheet, .. } in book.tables().iter().filter(|table| !table.is_apart()) {
                    patchable = patchable.and(package.survey(sheet)?.patchable());
                }
                match patchable {
                    Ok(()) => return Ok(Self { package: package.clone(), sheets, rebuilt: None }),
                    Err(why) => format!("columns cannot be added to it ({why})"),
                }
            }
            (None, Format::Csv) => "it is a CSV file".into(),
            (None, _) => "it is not an xlsx file".into(),
        };
        let lost = match book.format() {
            Format::Csv => "",
            Format::Xls | Format::Xlsb => {
                " Formulas and formatting are not carried over, and a unit that only a cell's \
                 number format shows is not seen. Save it as xlsx to keep them."
            }
            _ => " Formulas and formatting are not carried over; save it as xlsx to keep them.",
        };
        let rebuilt =
            Some(format!("The report is rebuilt from the input's values, since {why}.{lost}"));
        Ok(Self { rebuilt, ..Self::copy(book, sheets, PlainBook::with_scratch(scratch))? })
    }

    fn copy(
        book: &Workbook,
        mut sheets: Vec<String>,
        mut copy: PlainBook,
    ) -> Result<Self, RunError> {
        for sheet in book.sheet_names().iter().filter(|sheet| !book.own_sheets().contains(sheet)) {
            let table = book.tables().iter().find(|it| &it.sheet == sheet && !it.is_apart());
            let name = copy.add_sheet(sheet, table.map(|table| table.header_row))?;
            let named = sheets.iter_mut().zip(book.tables());
            named
                .filter(|(_, table)| &table.sheet == sheet)
                .for_each(|(it, _)| it.clone_from(&name));
            if book.is_hidden(sheet) {
                copy.hide()?;
            }
            let mut written = Ok(());
            book.values(sheet, &mut |row, cells| {
                written = copy.write_row(row, cells);
                flow(written.is_ok())
            })?;
            written?;
            book.merges(sheet)?.into_iter().try_for_each(|range| copy.merge(range))?;
        }
        Ok(Self { package: Package::open(copy.finish()?.into())?, sheets, rebuilt: None })
    }

    pub(crate) fn extension(&self) -> &'static str {
        if self.package.is_macro_enabled() { "xlsm" } else { "xlsx" }
    }
}
