//! The blank workbook that `railsize template` writes, derived from the table of columns.

mod begun;
mod frame;
#[cfg(test)]
mod reference;
mod sheets;
#[cfg(test)]
mod tests;

use rust_xlsxwriter::{Workbook, XlsxError};

pub(crate) use self::begun::{Begun, InTemplateForm, axes_sheet, copied_sheet};
pub(crate) use self::sheets::columns_sheet;
use crate::xlsx::timeless;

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
