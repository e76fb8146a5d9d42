//! The blank workbook that `railsize template` writes, derived from the table of columns.

mod begun;
mod frame;
#[cfg(test)]
mod reference;
mod sheets;
#[cfg(test)]
mod tests;

use rust_xlsxwriter::{Workbook, Worksheet, XlsxError};

pub(crate) use self::begun::{Begun, InTemplateForm, axes_sheet, copied_sheet};
use crate::xlsx::timeless;

/// A workbook with the template's table, and no axis yet.
pub(crate) fn axes_workbook(name: &str) -> Result<Vec<u8>, XlsxError> {
    alone(axes_sheet(name, None, &[])?)
}

/// A workbook with an empty Columns sheet.
pub(crate) fn columns_workbook(name: &str) -> Result<Vec<u8>, XlsxError> {
    alone(sheets::columns_sheet(name)?)
}

fn alone(sheet: Worksheet) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    workbook.set_properties(&timeless()?).push_worksheet(sheet);
    workbook.save_to_buffer()
}

/// The same bytes on every call.
pub(crate) fn template() -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    workbook.set_properties(&timeless()?.set_title("Machine axes"));
    workbook.push_worksheet(sheets::axes()?);
    workbook.push_worksheet(frame::sheet()?);
    workbook.push_worksheet(sheets::cycle()?);
    workbook.push_worksheet(sheets::catalog()?);
    workbook.save_to_buffer()
}
