//! A user's catalog file, and the ways to lay it over a catalog.

use std::cell::LazyCell;

use super::overlay::Overlay;
use super::quote_table::{OFFERED_HEADER, QuoteTable};
use super::{Catalog, CatalogError, RECORD_SPEC};
use crate::spreadsheet::records::{Kind, RecordCell, RecordValue, Records, read_records};
use crate::spreadsheet::{Error, money};
use crate::xlsx::Bytes;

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
        let bytes = Bytes::from(bytes);
        match read_records(bytes.clone(), &RECORD_SPEC).and_then(|it| completed(it, bytes)) {
            Ok(records) => Ok(Self { name, records }),
            Err(error) => Err(CatalogError::Table { file: name, problem: error.to_string() }),
        }
    }
}

/// Adds the currencies that only number formats show. On an Enquiry, the price beside an offered
/// equivalent is that guide's.
fn completed(mut table: Records, bytes: Bytes) -> Result<Records, Error> {
    let column = |cell: &RecordCell| &RECORD_SPEC.columns[cell.column];
    let cells = table.records.iter_mut().flat_map(|record| &mut record.cells);
    let bare = cells.filter(|cell| column(cell).kind == Kind::Money && cell.currency.is_none());
    let shown = LazyCell::new(|| money::shown_currencies(&bytes, &table.sheet));
    bare.for_each(|cell| cell.currency = shown.get(&cell.cell).cloned());

    if table.ignored.iter().any(|header| header == OFFERED_HEADER) {
        let rows = QuoteTable::read(bytes.clone())?.rows;
        for (row, offered) in rows.into_iter().filter_map(|it| Some((it.row, it.offered?))) {
            let at = table.records.binary_search_by_key(&row, |record| record.row);
            let Some(record) = at.ok().map(|at| &mut table.records[at]) else { continue };
            record.cells.retain(|cell| column(cell).name != "maker");
            let model = record.cells.iter_mut().find(|cell| column(cell).name == "model");
            model.into_iter().for_each(|cell| cell.value = RecordValue::Text(offered.clone()));
        }
    }
    Ok(table)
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
