//! The catalog as a workbook to edit and load back.

use rust_xlsxwriter::{Color, Format, Workbook, XlsxError};

use crate::catalog::{Catalog, RECORD_SPEC, cells};
use crate::report::style::NAVY;
use crate::spreadsheet::records::{Kind, RecordValue};
use crate::xlsx::timeless;

/// One sheet, Catalog, with every model and column. The same catalog gives the same bytes.
pub(crate) fn catalog_book(catalog: &Catalog) -> Result<Vec<u8>, XlsxError> {
    let mut book = Workbook::new();
    book.set_properties(&timeless()?);
    let sheet = book.add_worksheet().set_name("Catalog")?;

    let header = Format::new().set_bold().set_font_color(Color::White).set_background_color(NAVY);
    // Else a spreadsheet turns a size such as 9/M2, or a page such as 2-23, into something else.
    let text = Format::new().set_num_format("@");
    let mut last_col = 0;
    for (col, column) in (0..).zip(RECORD_SPEC.columns) {
        let width = match column.name {
            "edition" => 24,
            "model" | "family" => 16,
            name => name.len().max(5) + 4,
        };
        sheet.set_column_width(col, width as f64)?;
        if column.kind == Kind::Text {
            sheet.set_column_format(col, &text)?;
        }
        sheet.write_string_with_format(0, col, column.name, &header)?;
        last_col = col;
    }

    let mut last_row = 0;
    for (row, model) in (1..).zip(catalog.models()) {
        for (col, cell) in (0..).zip(cells(model)) {
            match cell {
                Some(RecordValue::Text(value)) => {
                    sheet.write_string_with_format(row, col, value, &text)?
                }
                Some(RecordValue::Number(value)) => sheet.write_number(row, col, value)?,
                None => continue,
            };
        }
        last_row = row;
    }
    sheet.set_freeze_panes(1, 3)?.autofilter(0, 0, last_row, last_col)?;
    book.save_to_buffer()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::catalog::diff;

    fn loaded_back(catalog: &Catalog) -> Catalog {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("export.xlsx");
        std::fs::write(&path, catalog_book(catalog).unwrap()).unwrap();
        let mut loaded = Catalog::builtin();
        loaded.overlay(&path).unwrap();
        loaded
    }

    #[test]
    fn the_built_in_catalog_loads_back_with_no_change() {
        let catalog = Catalog::builtin();
        let loaded = loaded_back(&catalog);
        assert_eq!(diff(&catalog, &loaded), []);
        assert!(loaded.models() == catalog.models() && loaded.warnings().is_empty());
        assert_eq!(loaded.fingerprint(), catalog.fingerprint());
    }

    #[test]
    fn a_users_changes_and_models_load_back_too() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("ours.csv");
        let rows = "maker,model,size,c_n,c0_n,element,basis_km,price\n\
                    ,HGH25CA,,26480,,,,31.5\n\
                    Rexroth,R0442 812 01,9/M3,1200,2100,,,\n\
                    Acme,=AX20,,9000,14000,roller,100,\n";
        std::fs::write(&path, rows).unwrap();
        let mut catalog = Catalog::builtin();
        catalog.overlay(&path).unwrap();
        assert_eq!(loaded_back(&catalog).fingerprint(), catalog.fingerprint());
    }
}
