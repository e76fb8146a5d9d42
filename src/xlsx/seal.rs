//! A hash of the zip directory, kept in the zip comment. Spreadsheet programs drop the comment
//! when they save, and tools that keep it change the directory.

use std::io::{Read, Seek};

use xxhash_rust::xxh3::Xxh3;
use zip::ZipArchive;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Seal {
    /// The file is as [`super::Patcher::write`] left it.
    Intact,
    /// It was saved by something else since, or was never sealed.
    Edited,
}

#[derive(Default)]
pub(super) struct Sealer(Xxh3);

impl Sealer {
    pub(super) fn add(&mut self, name: &str, crc: u32, size: u64) {
        self.0.update(name.as_bytes());
        self.0.update(&crc.to_le_bytes());
        self.0.update(&size.to_le_bytes());
    }

    pub(super) fn comment(&self) -> String {
        format!("railsize seal {:032x}", self.0.digest128())
    }
}

/// Reads only the zip directory.
pub(crate) fn seal_state(file: impl Read + Seek) -> Seal {
    ZipArchive::new(file).map_or(Seal::Edited, |zip| of(&zip))
}

pub(super) fn of(zip: &ZipArchive<impl Read + Seek>) -> Seal {
    let mut sealer = Sealer::default();
    for entry in (0..zip.len()).filter_map(|index| zip.by_index_data(index).ok()) {
        sealer.add(&String::from_utf8_lossy(entry.name_raw()), entry.crc32(), entry.size());
    }
    if zip.comment() == sealer.comment().as_bytes() { Seal::Intact } else { Seal::Edited }
}
