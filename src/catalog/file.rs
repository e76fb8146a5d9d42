//! A user's catalog file, and the ways to lay it over a catalog.

use super::overlay::Overlay;
use super::{Catalog, CatalogError, RECORD_SPEC};
use crate::spreadsheet::records::{Records, read_records};

/// The rows of one of a user's catalog files.
pub(crate) struct CatalogFile {
    pub name: String,
    pub records: Records,
}

impl CatalogFile {
    pub(super) fn parts(&self) -> (&str, &Records) {
        (&self.name, &self.records)
    }

    pub(crate) fn read(name: String, bytes: Vec<u8>) -> Result<Self, CatalogError> {
        match read_records(bytes.into(), &RECORD_SPEC) {
            Ok(records) => Ok(Self { name, records }),
            Err(error) => Err(CatalogError::Table { file: name, problem: error.to_string() }),
        }
    }
}

impl Catalog {
    /// Lays the contents of a CSV file or a workbook over this catalog. `name` is the file's name.
    ///
    /// # Errors
    ///
    /// The first fault, with its file, row and column. The catalog is then as it was.
    pub fn overlay_bytes(&mut self, name: &str, bytes: Vec<u8>) -> Result<(), CatalogError> {
        self.overlay_files(&[CatalogFile::read(name.to_owned(), bytes)?])
    }

    pub(crate) fn overlay_records(
        &mut self,
        name: &str,
        records: Records,
    ) -> Result<(), CatalogError> {
        self.overlay_files(&[CatalogFile { name: name.to_owned(), records }])
    }

    pub(crate) fn overlay_files(&mut self, files: &[CatalogFile]) -> Result<(), CatalogError> {
        *self = Overlay::of(self, files.iter().map(CatalogFile::parts)).finish()?;
        Ok(())
    }
}
