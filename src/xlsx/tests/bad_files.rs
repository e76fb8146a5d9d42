//! Damaged files and zip bombs.

use std::io::{Cursor, Read, Write};

use flate2::{Compress, Compression, FlushCompress};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use super::fixture::*;
use super::workbooks::{rich_run, rich_workbook};
use crate::xlsx::*;

const MB: u32 = 1_000_000;

/// A zip of parts that hold the deflate stream `packed` and claim to unpack to `stated` bytes.
fn zip_claiming(names: &[&str], packed: &[u8], stated: u32) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for name in names {
        let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
        zip.start_file(name, stored).unwrap();
        zip.write_all(packed).unwrap();
    }
    let mut file = zip.finish().unwrap().into_inner();
    let mut archive = ZipArchive::new(Cursor::new(file.clone())).unwrap();
    for index in 0..names.len() {
        let part = archive.by_index_raw(index).unwrap();
        // The method, and 14 bytes on the size, in the local and in the central header.
        for method in [part.header_start() as usize + 8, part.central_header_start() as usize + 10]
        {
            file[method] = 8;
            file[method + 14..method + 18].copy_from_slice(&stated.to_le_bytes());
        }
    }
    file
}

/// A deflate stream of `piece`, `times` over.
fn repeated(piece: &[u8], times: usize) -> Vec<u8> {
    let mut block = Vec::with_capacity(piece.len() + 1_000);
    let mut deflate = Compress::new(Compression::best(), false);
    deflate.compress_vec(piece, &mut block, FlushCompress::Full).unwrap();
    [block.repeat(times), vec![3, 0]].concat()
}

fn spaces(megabytes: usize) -> Vec<u8> {
    repeated(&vec![b' '; MB as usize], megabytes)
}

#[track_caller]
fn assert_too_large(file: &[u8], reason: &str) {
    let error = Archive::open(file.to_vec().into()).err().unwrap();
    assert!(matches!(&error, Error::TooLarge(text) if text.contains(reason)), "{error}");
}

#[test]
fn a_small_zip_that_unpacks_to_gigabytes_is_refused() {
    assert_too_large(&zip_claiming(&[SHEET], &spaces(3_000), 3_000 * MB), "200 times");
    assert_too_large(&zip_claiming(&["a", "b", "c"], &spaces(50), 50 * MB), "200 times");
}

#[test]
fn a_bomb_that_lies_about_its_size_is_refused() {
    for stated in [0, 1_000, 30 * MB] {
        assert_too_large(&zip_claiming(&[SHEET], &spaces(3_000), stated), "that it states");
    }
    assert_too_large(&zip_claiming(&[SHEET], &spaces(3_000), 200 * MB), "200 times");
}

/// Rows that pack about as well as real ones.
fn a_megabyte_of_rows() -> Vec<u8> {
    let cells =
        (0u32..).map(|n| format!(r#"<c r="A{n}"><v>{}</v></c>"#, n.wrapping_mul(7_919) % 1_000));
    cells.flat_map(String::into_bytes).take(MB as usize).collect()
}

#[test]
fn no_reader_goes_past_the_stated_size_of_a_part() {
    let mut packed = repeated(&a_megabyte_of_rows(), 1);
    packed.truncate(packed.len() - 2);
    let file = zip_claiming(&[SHEET], &[packed, spaces(100)].concat(), 2 * MB);
    let mut content = Vec::new();
    let mut zip = ZipArchive::new(Cursor::new(&file)).unwrap();
    assert!(zip.by_index(0).unwrap().read_to_end(&mut content).is_err());
    assert!(content.len() < 3 * MB as usize);
    let error =
        archive::Archive::open(file.clone().into()).unwrap().read(SHEET, u64::MAX).unwrap_err();
    assert!(error.to_string().contains("that it states"), "{error}");
}

#[test]
fn a_sheet_may_be_larger_than_what_is_held_in_memory() {
    let packed = repeated(&a_megabyte_of_rows(), 160);
    Archive::open(zip_claiming(&[SHEET], &packed, 2_500 * MB).into()).unwrap();
    for part in ["xl/sharedStrings.xml", "xl/sharedStrings.bin", STYLES, "content.xml"] {
        assert_too_large(&zip_claiming(&[part], &packed, 2_500 * MB), part);
    }
}

#[test]
fn an_endless_row_and_endless_nesting_are_refused() {
    let endless = book(&format!("<sheetData><row>{}", " ".repeat(60 * MB as usize)));
    assert!(matches!(open(&endless).survey("Axes"), Err(Error::TooLarge(_))));
    let nested = with_part(&book(""), WORKBOOK, "<a>".repeat(100_000));
    assert!(matches!(Package::open(nested.into()), Err(Error::Damaged(_))));
}

#[test]
fn a_stray_cell_in_the_last_row_is_patched() {
    let stray = r#"<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>"#;
    let file = Run::default().on(&book(&data().replace("</sheetData>", stray))).file;
    assert_eq!([row(&file, 1), row(&file, 1_048_575)], ["A=1 B=10 C=PASS D=1", "XFD=1"]);
}

#[test]
fn a_truncated_file_is_refused() {
    let input = rich_workbook();
    for length in (0..input.len()).step_by(53) {
        assert!(rich_run().try_on(&input[..length]).is_err(), "{length}");
    }
}

#[test]
fn a_flipped_byte_in_the_sheet_is_never_passed_on() {
    let input = rich_workbook();
    let expected = text_of(&rich_run().on(&input).file, SHEET);
    for at in (0..input.len()).step_by(61) {
        let mut damaged = input.clone();
        damaged[at] ^= 0x55;
        if let Ok(report) = rich_run().try_on(&damaged) {
            let archive = archive::Archive::open(report.file.into()).unwrap();
            let sheet = archive.read(SHEET, u64::MAX).unwrap();
            let cells = |xml: &str| xml.matches("<v>").count();
            assert_eq!(cells(&String::from_utf8_lossy(&sheet)), cells(&expected), "{at}");
        }
    }
}

#[test]
fn damaged_xml_gives_an_error_or_a_package_that_opens() {
    let original = parts_of(&rich_workbook());
    let mut replacements =
        ["", "<", ">", "\"", "99999999999", "4294967295", "é", "<!", "/"].iter().cycle();
    let mut refused = 0;
    for name in
        [SHEET, TABLE, WORKBOOK, STYLES, "xl/_rels/workbook.xml.rels", "xl/sharedStrings.xml"]
    {
        for at in (0..original[name].len()).step_by(23) {
            let mut parts = original.clone();
            let replacement = replacements.next().unwrap();
            let end = if replacement.is_empty() { original[name].len() } else { at + 1 };
            parts.get_mut(name).unwrap().splice(at..end, replacement.bytes());
            match rich_run().try_on(&zip_of(&parts)) {
                Ok(report) => _ = open(&report.file).survey("Axes").unwrap(),
                Err(_) => refused += 1,
            }
        }
    }
    assert!(refused > 50, "{refused}");
}

#[test]
fn a_reader_that_lags_far_behind_another_still_gets_every_byte() {
    let part = a_megabyte_of_rows().repeat(8);
    let archive = Archive::open(zip_of(&[(SHEET.into(), part.clone())].into()).into()).unwrap();
    let (mut slow, mut quick) = (archive.reader(SHEET).unwrap(), archive.reader(SHEET).unwrap());
    let (mut of_slow, mut of_quick) = (vec![0; 200_000], Vec::new());
    slow.read_exact(&mut of_slow).unwrap();
    quick.read_to_end(&mut of_quick).unwrap();
    slow.read_to_end(&mut of_slow).unwrap();
    assert!(of_slow == part && of_quick == part);
}
