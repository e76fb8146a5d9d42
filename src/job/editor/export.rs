//! Saves the edited workbook, and the report that the program makes of it.

use std::io::Cursor;
use std::path::{Path, PathBuf};

use super::{Editor, Settings};
use crate::history::snapshot::{self, Snapshot};
use crate::input::ColumnChoices;
use crate::job::datasheet::{datasheet, datasheet_name};
use crate::job::error::{Cause, RunError};
use crate::job::guide_list::GuideReport;
use crate::job::input_file::read_baseline;
use crate::job::{Host, InputFile, Job, ReportBase, SIGNATURE_REMOVED};
use crate::spreadsheet::cells::Chunk;
use crate::xlsx::edit::{Address, Entry};
use crate::xlsx::{Bytes, Package, Patcher, in_memory};

/// A file's name and its bytes.
pub type NamedFile = (String, Vec<u8>);

impl Editor {
    /// The user's workbook with the edits, and without our sheets and results.
    pub(crate) fn workbook(&self) -> Result<NamedFile, RunError> {
        let (draft, book) = (self.draft(), self.draft().book());
        let (mut edits, editable) = (draft.edits().clone(), &draft.sheets.editable);
        for table in book.tables() {
            let sheet = table.sheet_index();
            let lines = book.source().held(sheet).into_iter().flat_map(Chunk::lines);
            for line in lines.filter(|line| line.row > table.header_row) {
                let results =
                    table.result_columns.iter().flatten().filter(|&&col| line.cell(col).is_some());
                let results = results.map(|&col| Address { sheet, row: line.row, col });
                let free = results.filter(|&at| editable.obstacle(at).is_none());
                edits.extend(free.map(|at| (at, (Entry::Empty, Default::default()))));
            }
        }
        let package = Package::open(editable.write(&edits)?.into())?;
        let mut patcher = Patcher::new(&package, in_memory)?;
        patcher.remove_signatures()?;
        patcher.remove_sheets(book.own_sheets())?;
        patcher.leave_unsealed();
        let extension = if package.is_macro_enabled() { "xlsm" } else { "xlsx" };
        Ok((format!("{}.{extension}", self.stem()), written(patcher)?))
    }

    /// What the program would be given. A report keeps its record, to be compared with.
    pub(crate) fn edited(&self) -> Result<NamedFile, RunError> {
        let draft = self.draft();
        Ok(match (self.can_undo(), draft.book().own_sheets()) {
            (false, _) => (self.name.clone(), self.bytes.as_ref().to_vec()),
            (true, []) => self.workbook()?,
            (true, _) => (self.name.clone(), draft.sheets.editable.write(draft.edits())?),
        })
    }

    /// The report, and what the user is told of it.
    pub(crate) fn report(&self, host: &impl Host) -> Result<(NamedFile, Vec<String>), RunError> {
        let Settings { catalog, catalogs, options, .. } = self.draft().settings();
        let ((file_name, bytes), choices) = (self.edited()?, ColumnChoices::default());
        let bytes = Bytes::from(bytes);
        let name = |extension| format!("{}.sized.{extension}", self.stem());
        let input = match InputFile::new(&file_name, bytes.clone(), catalog, options, &choices) {
            Err(error) if error.is_not_an_axis_file() => {
                let list = GuideReport::of(bytes, catalog, options, in_memory)?.ok_or(error)?;
                return Ok(((name(list.extension), written(list.patcher)?), Vec::new()));
            }
            input => input?,
        };
        let base = ReportBase::of(&input.book, in_memory)?;
        let name = name(base.extension());
        let job = Job {
            input: &input,
            output: Path::new(&name),
            // The browser never overwrites the input, but the user takes the new report in its place.
            replaces_input: base.rebuilt.is_none() && !input.book.own_sheets().is_empty(),
            holds_edits: !self.draft().edits().is_empty(),
            base,
            baseline: self.draft().settings().baseline()?,
            catalogs: &Vec::from_iter(catalogs.iter().map(PathBuf::from)),
        };
        let (_, output) = job.run(host, None)?;
        let lack = |_| {
            format!(
                "The new report lacks what you typed into railsize's own sheets or columns. Keep {} too.",
                self.name
            )
        };
        let was_signed = self.draft().book().package().is_some_and(is_signed);
        let warnings = output
            .dropped
            .first()
            .map(lack)
            .into_iter()
            .chain(was_signed.then(|| SIGNATURE_REMOVED.into()));
        let (warnings, mut report) = (warnings.collect(), Cursor::new(Vec::new()));
        output.write(&mut report).map_err(Cause::Spool)?;
        Ok(((name, report.into_inner()), warnings))
    }

    pub(crate) fn datasheet(&self) -> Result<NamedFile, RunError> {
        let catalogs = Vec::from_iter(self.draft().settings().catalogs.iter().map(PathBuf::from));
        let html = datasheet(self.input(), &[], &catalogs)?.html;
        Ok((datasheet_name(&format!("{}.xlsx", self.stem())), html.into_bytes()))
    }

    pub(crate) fn mark_saved(&mut self) {
        self.saved = self.draft().edits().clone();
    }

    /// The record of the run that wrote the workbook, if it is a report.
    pub(crate) fn last_run(&self) -> Option<Snapshot> {
        snapshot::parse(self.input().book.record().ok()??).ok()
    }

    /// `mill` for `mill.csv`, `mill.sized.xlsx` and a browser's `mill.sized (1).xlsx`.
    fn stem(&self) -> &str {
        let stem = self.name.rsplit_once('.').map_or(&*self.name, |(stem, _)| stem);
        let is_number = |rest: &str| rest.chars().all(|c| c.is_ascii_digit() || " ()".contains(c));
        stem.rsplit_once(".sized")
            .filter(|(_, rest)| is_number(rest))
            .map_or(stem, |(stem, _)| stem)
    }
}

impl Settings {
    pub(crate) fn baseline(&self) -> Result<Option<Snapshot>, RunError> {
        let read =
            |(bytes, path)| Ok(read_baseline(bytes).map_err(|why| Cause::Baseline { path, why })?);
        self.baseline.clone().zip(self.options.baseline.clone()).map(read).transpose()
    }
}

fn is_signed(package: &Package) -> bool {
    Patcher::new(package, in_memory).and_then(|mut it| it.remove_signatures()).unwrap_or(false)
}

pub(super) fn written(patcher: Patcher) -> Result<Vec<u8>, RunError> {
    let mut out = Cursor::new(Vec::new());
    patcher.write(&mut out)?;
    Ok(out.into_inner())
}
