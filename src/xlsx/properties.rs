//! What a workbook of ours says about itself.

use rust_xlsxwriter::{DocProperties, ExcelDateTime, XlsxError};

/// Without the clock's time, so that the same content gives the same bytes.
pub(crate) fn timeless() -> Result<DocProperties, XlsxError> {
    Ok(DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(2000, 1, 1)?))
}
