//! Tells the formats that are zip archives apart, and checks their parts.

use std::io::{self, Cursor};

use super::excel::Readers;
use super::{Format, Store, ods, refused};
use crate::spreadsheet::Error;
use crate::xlsx::{self, Archive, Bytes, Package, Unpacked};

pub(super) fn open(bytes: &Bytes) -> Result<Store, Error> {
    let archive = Archive::open(bytes.clone()).map_err(|error| match error {
        xlsx::Error::Damaged(_) => unpackable(),
        other => refused(other),
    })?;
    let has = |name| archive.has(name);
    if has("META-INF/manifest.xml") && !has("[Content_Types].xml") {
        Ok(Store::InMemory(Format::Ods, ods::read(&archive)?.sheets))
    } else if has("xl/workbook.bin") {
        verify(&archive)?;
        let bytes = bytes.clone();
        Ok(Store::Xlsb(Readers::new(move || Cursor::new(bytes.clone()))))
    } else if has("_rels/.rels") || has("[Content_Types].xml") || has("xl/workbook.xml") {
        let package = Package::of(archive).map_err(refused)?;
        let shared = package.clone();
        Ok(Store::Xlsx(Readers::new(move || Unpacked::of(&shared)), package))
    } else {
        Err(Error::UnknownFormat { found: "a zip archive" })
    }
}

/// calamine stops at a part's last record, before its checksum would be compared.
fn verify(archive: &Archive) -> Result<(), Error> {
    archive.names().filter(|name| name.ends_with(".bin")).try_for_each(|name| {
        let mut part = archive.reader(name).map_err(refused)?;
        io::copy(&mut part, &mut io::sink()).map(drop).map_err(|_| unpackable())
    })
}

/// In place of the words of the zip format, which tell a user nothing.
fn unpackable() -> Error {
    Error::damaged("it is cut short, or a part of it cannot be unpacked")
}
