//! An input that is ready to be sized.

use std::path::PathBuf;

use xxhash_rust::xxh3::xxh3_64;

use super::error::{Cause, RunError};
use super::options::{RunOptions, file_name};
use super::rows::Stream;
use crate::catalog::{Catalog, RECORD_SPEC};
use crate::history::snapshot::{self, Head, Snapshot};
use crate::input::parts_list::Revision;
use crate::input::{ColumnChoices, Workbook, read_record};
use crate::report::context::PROGRAM;
use crate::sizing::Depth;
use crate::spreadsheet::Error::{NoAxisTable, NoSuchSheet};
use crate::xlsx::Bytes;

pub(crate) const WORKBOOK_EXTENSIONS: [&str; 5] = ["xlsx", "xlsm", "xlsb", "xls", "ods"];

pub(crate) struct InputFile {
    pub file_name: String,
    pub bytes: Bytes,
    pub book: Workbook,
    /// With the workbook's own Catalog sheet laid over it.
    pub catalog: Catalog,
    pub options: RunOptions,
    /// About its Catalog sheet and its Enquiry.
    pub warnings: Vec<String>,
    /// A digest of what the columns file says.
    pub choices: Option<u64>,
    /// What has changed in the parts list that it began as.
    pub revision: Revision,
    /// Its axes come from the baseline.
    pub is_carried_over: bool,
}

impl InputFile {
    pub(crate) fn new(
        file_name: &str,
        bytes: Bytes,
        base: &Catalog,
        options: &RunOptions,
        columns: &ColumnChoices,
    ) -> Result<Self, RunError> {
        // Any bytes pass for a CSV file without axes, which a folder run would merely skip.
        let is_container = matches!(bytes.as_ref(), [b'P', b'K', ..] | [0xd0, 0xcf, ..]);
        let extension = file_name.rsplit_once('.').unwrap_or_default().1.to_ascii_lowercase();
        let is_misnamed = !is_container && WORKBOOK_EXTENSIONS.contains(&&*extension);
        let is_list = || {
            let list = |book: Workbook| book.parts_list(None, base).map(|it| !it.lines.is_empty());
            Workbook::without_tables(bytes.clone()).and_then(list).unwrap_or(false)
        };
        let book = match Workbook::open(bytes.clone(), options.sheet.as_deref(), columns) {
            Err(NoAxisTable | NoSuchSheet { .. }) if is_misnamed && !is_list() => {
                Err(Cause::NotAWorkbook)?
            }
            book => book?,
        };
        let choices = options.columns.as_ref().map(|_| xxh3_64(format!("{columns:?}").as_bytes()));
        Ok(Self { choices, ..Self::of_book(file_name, bytes, book, base, options)? })
    }

    /// For a workbook that is read already.
    pub(crate) fn of_book(
        file_name: &str,
        bytes: Bytes,
        book: Workbook,
        base: &Catalog,
        options: &RunOptions,
    ) -> Result<Self, RunError> {
        let mut catalog = base.clone();
        if let Some(rows) = book.catalog_records(&RECORD_SPEC)?.filter(|r| !r.records.is_empty()) {
            catalog.overlay_records(file_name, rows)?;
        }
        let mut warnings = Vec::new();
        match book.own_enquiry(file_name, &bytes, &catalog) {
            Ok(Some(answers)) => catalog = catalog.with_answers(answers),
            Ok(None) => {}
            Err(error) => warnings.push(format!("The Enquiry's prices are not read. {error}.")),
        }
        warnings.extend(catalog.warnings().iter().skip(base.warnings().len()).cloned());
        let (file_name, options) = (file_name.to_owned(), options.clone());
        let (revision, is_carried_over, choices) = (book.revision()?, false, None);
        Ok(Self {
            file_name,
            bytes,
            book,
            catalog,
            options,
            warnings,
            choices,
            revision,
            is_carried_over,
        })
    }

    /// What the record says of a run on this file, as far as that is known before the run.
    pub(crate) fn head(&self, catalogs: &[PathBuf], is_own_report: bool) -> Head {
        let RunOptions { requirements, sheet, detail, baseline: _, columns } = &self.options;
        // A report's bytes change with each run. Its record tells whether it was edited.
        let content = if is_own_report { 0 } else { xxh3_64(self.bytes.as_ref()) };
        let options = (requirements.strict, requirements.life_h, sheet, detail, self.choices);
        let all = (PROGRAM, &self.file_name, content, options, self.catalog.prices().digest());
        Head {
            catalogs: catalogs.iter().map(|path| file_name(path)).collect(),
            columns: columns.as_deref().map(file_name),
            input: xxh3_64(&serde_json::to_vec(&all).unwrap_or_default()),
            ..Head::new(PROGRAM, &self.catalog, requirements)
        }
    }

    /// One for each table.
    pub(crate) fn streams(&self, depth: Depth) -> impl Iterator<Item = Stream<'_, '_>> {
        let (book, catalog, requirements) = (&self.book, &self.catalog, &self.options.requirements);
        let stream = move |(index, table)| Stream {
            book,
            index,
            table,
            catalog,
            requirements,
            revision: &self.revision,
            depth,
        };
        book.tables().iter().enumerate().map(stream)
    }
}

/// What an earlier report keeps of its run, or why it cannot serve as a baseline.
pub(crate) fn read_baseline(report: Bytes) -> Result<Snapshot, String> {
    let texts = read_record(report).map_err(|error| error.to_string())?;
    let texts = texts.ok_or("it is not a railsize report. Name a .sized file")?;
    snapshot::parse(texts).map_err(|error| error.to_string())
}
