//! Files that are damaged, too large, or not workbooks.

use super::formats::ods;
use super::*;
use crate::spreadsheet::limits::{MAX_CELL_CHARS, MAX_COLUMNS, MAX_ROWS};

const ODS_AXIS: &str =
    r#"<t:table-row>GUIDE<t:table-cell o:value-type="float" o:value="40"/></t:table-row>"#;

fn sample() -> Vec<u8> {
    xlsx(&[("Axes", &format!("{HEAD}\n{GOOD}")), ("Cycle", "Axis,Distance\nX,100")])
}

#[test]
fn what_is_no_workbook_is_refused_for_what_it_is() {
    assert_eq!(refusal(""), Error::Empty);
    assert_eq!(refusal("Dear reader,\nthis is a letter."), Error::NoAxisTable);
    assert_eq!(refusal(xlsx(&[("Axes", "")])), Error::NoAxisTable);
    assert_eq!(refusal("%PDF-1.7"), Error::UnknownFormat { found: "a PDF" });
    assert_eq!(refusal("<html><table>"), Error::UnknownFormat { found: "an HTML or XML page" });
    assert_eq!(refusal(zipped(&[("a.txt", "a")])), Error::UnknownFormat { found: "a zip archive" });
}

#[test]
fn a_password_is_named_as_the_reason() {
    assert_eq!(
        refusal(zipped(&[("META-INF/manifest.xml", "<m:encryption-data/>")])),
        Error::Password
    );
}

#[test]
#[ignore = "needs ../shared"]
fn an_encrypted_xlsx_is_refused_for_its_password() {
    assert_eq!(refusal(file("../shared/workbooks/public/pass_protected.xlsx")), Error::Password);
}

#[test]
fn a_truncated_workbook_is_refused() {
    for file in [sample(), ods(ODS_AXIS)] {
        for length in (0..file.len() - 1).step_by(23) {
            assert!(try_read(&file[..length], None).is_err(), "{length}");
        }
    }
}

#[test]
fn a_corrupt_workbook_is_refused_or_read_as_it_was() {
    for file in [sample(), ods(ODS_AXIS)] {
        let whole = read(file.clone()).axes;
        for at in (0..file.len()).step_by(7) {
            let mut corrupt = file.clone();
            corrupt[at] ^= 1 << (at % 8);
            if let Ok(read) = try_read(corrupt, None) {
                assert_eq!(read.axes, whole, "byte {at}");
            }
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn corrupt_binary_workbooks_are_refused() {
    for name in ["any_sheets.xls", "any_sheets.xlsb"] {
        let file = file(&format!("../shared/workbooks/public/{name}"));
        assert_eq!(refusal(file.clone()), Error::NoAxisTable);
        for at in (0..file.len()).step_by(61) {
            let mut corrupt = file.clone();
            corrupt[at] ^= 0xff;
            assert!(try_read(corrupt, None).is_err() && try_read(&file[..at], None).is_err());
        }
    }
}

#[test]
fn one_stray_cell_far_away_costs_one_row() {
    let far = r#"<t:table-row t:number-rows-repeated="1000000"><t:table-cell
        t:number-columns-repeated="16384"/></t:table-row><t:table-row><t:table-cell
        t:number-columns-repeated="16000"/>GUIDE</t:table-row>"#;
    let in_xlsx = xlsx_with(&[("Axes", &format!("{HEAD}\n{GOOD}"))], |sheet| {
        sheet.write(1_000_002, 16_000, "stray").unwrap();
    });
    for file in [in_xlsx, ods(&format!("{ODS_AXIS}{far}"))] {
        let read = read(file);
        assert_eq!(read.only().remarks, []);
        assert!(matches!(read.others[..], [Row::Other { row: 1_000_002, .. }]));
        assert_eq!(read.table().rows_hint, 2);
    }
}

#[test]
fn a_file_past_a_limit_is_refused() {
    let everywhere = r#"<t:table-row t:number-rows-repeated="1000000"><t:table-cell
        t:number-columns-repeated="16000" o:value-type="float" o:value="1"/></t:table-row>"#;
    for file in [
        format!("{HEAD}{}{GOOD}", "\n".repeat(MAX_ROWS as usize)).into_bytes(),
        format!("{HEAD}\n{}1", ",".repeat(MAX_COLUMNS as usize)).into_bytes(),
        format!("{HEAD}\n{}", "x".repeat(MAX_CELL_CHARS + 1)).into_bytes(),
        ods(everywhere),
    ] {
        assert!(matches!(refusal(file), Error::TooLarge { .. }));
    }
}
