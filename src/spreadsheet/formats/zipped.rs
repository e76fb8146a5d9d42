//! Tells the formats that are zip archives apart, and checks their parts.

use std::io::Cursor;

use zip::ZipArchive;

use super::excel::Readers;
use super::{Format, Store, ods, refused};
use crate::spreadsheet::Error;
use crate::xlsx::{self, Bytes, Package};

pub(super) fn open(bytes: &Bytes) -> Result<Store, Error> {
    xlsx::check_limits(bytes.as_ref()).map_err(|error| match error {
        xlsx::Error::Damaged(_) => unpackable(),
        other => refused(other),
    })?;
    let mut zip = ZipArchive::new(Cursor::new(bytes.as_ref())).map_err(|_| unpackable())?;
    let has = |name: &str| zip.index_for_name(name).is_some();
    if has("META-INF/manifest.xml") && !has("[Content_Types].xml") {
        Ok(Store::InMemory(Format::Ods, ods::read(&mut zip)?.sheets))
    } else if has("xl/workbook.bin") {
        verify(&mut zip, &["sharedstrings", "styles", "workbook", "worksheets/"])?;
        Ok(Store::Xlsb(Readers::new(bytes.clone())))
    } else if has("_rels/.rels") || has("[Content_Types].xml") || has("xl/workbook.xml") {
        let package = Package::open(bytes.clone()).map_err(refused)?;
        verify(&mut zip, &["sharedstrings", "styles", "workbook"])?;
        Ok(Store::Xlsx(Readers::new(bytes.clone()), package))
    } else {
        Err(Error::UnknownFormat { found: "a zip archive" })
    }
}

/// calamine stops at a part's last tag, before its checksum would be compared.
fn verify(zip: &mut ZipArchive<Cursor<&[u8]>>, parts: &[&str]) -> Result<(), Error> {
    for index in 0..zip.len() {
        let raw = zip.by_index_raw(index).map_err(|_| unpackable())?;
        let name = String::from_utf8_lossy(raw.name_raw()).to_ascii_lowercase();
        drop(raw);
        if parts.iter().any(|part| name.contains(part)) {
            let mut part = zip.by_index(index).map_err(|_| unpackable())?;
            std::io::copy(&mut part, &mut std::io::sink()).map_err(|_| unpackable())?;
        }
    }
    Ok(())
}

/// In place of the words of the zip format, which tell a user nothing.
fn unpackable() -> Error {
    Error::damaged("it is cut short, or a part of it cannot be unpacked")
}
