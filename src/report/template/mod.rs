//! The blank workbook that `railsize template` writes, derived from the table of columns.

mod frame;
#[cfg(test)]
mod reference;
mod sheets;
#[cfg(test)]
mod tests;

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Workbook, XlsxError};

/// The same bytes on every call.
pub(crate) fn template() -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    let created = ExcelDateTime::from_ymd(2000, 1, 1)?;
    let properties = DocProperties::new().set_title("Machine axes").set_creation_datetime(&created);
    workbook.set_properties(&properties);
    workbook.push_worksheet(sheets::axes()?);
    workbook.push_worksheet(frame::sheet()?);
    workbook.push_worksheet(sheets::cycle()?);
    workbook.push_worksheet(sheets::catalog()?);
    workbook.save_to_buffer()
}
