//! What an earlier run left in the input, and what becomes of it.

use super::base::ReportBase;
use super::error::RunError;
use super::input_file::InputFile;
use super::warning::Warning;
use crate::history::edits::Edit;
use crate::history::old_results::{OldResults, WrittenResults};
use crate::history::snapshot::Snapshot;
use crate::xlsx::{Content, Replaced, Seal};

#[derive(Default)]
pub(super) struct Rerun {
    /// For each table.
    pub results: Vec<OldResults>,
    /// The sheets of ours that are removed.
    pub removed: Vec<String>,
    /// Those that stay because they hold a table, each with its new name.
    pub renamed: Vec<(String, String)>,
    /// The names of all sheets that stay.
    pub taken: Vec<String>,
    /// What the new report will lack, apart from overwritten results.
    pub dropped: Vec<Edit>,
    /// Whether the input holds anything that the source of its last run lacks.
    pub has_edits: bool,
    /// Whether a foreign row of results may be an edit. With no digests every row is foreign.
    pub knows_results: bool,
    pub warnings: Vec<Warning>,
}

impl Rerun {
    pub(super) fn of(
        input: &InputFile,
        base: &ReportBase,
        content: &Content,
        last_run: Option<&Snapshot>,
    ) -> Result<Self, RunError> {
        let nothing = Snapshot::default();
        let (last_run, package) = (last_run.unwrap_or(&nothing), &base.package);
        let older = last_run.head.precision();
        let older =
            (older != content.precision).then(|| Content::to(older, package)).transpose()?;
        let (content, written) = (older.as_ref().unwrap_or(content), WrittenResults::of(last_run));
        let mut rerun = Self { knows_results: !last_run.head.is_version_1(), ..Self::default() };
        for (table, sheet) in input.book.tables().iter().zip(&base.sheets) {
            let old = OldResults::read(table, sheet, content, &written)?;
            let ceded = |&col| Warning::CededColumn { sheet: sheet.clone(), col };
            rerun.warnings.extend(old.ceded.iter().map(ceded));
            rerun.results.push(old);
        }
        let is_own = |name: &String| input.book.own_sheets().contains(name) && last_run.owns(name);
        let (own, taken): (Vec<_>, _) = package.sheet_names().into_iter().partition(is_own);
        rerun.taken = taken;

        if package.seal() == Seal::Edited {
            rerun.has_edits = last_run.edit_beside_source(content, 0).is_some();
            if rerun.knows_results {
                let edited =
                    own.iter().filter(|sheet| last_run.is_own_sheet_edited(sheet, content));
                rerun.dropped.extend(edited.cloned().map(Edit::OwnSheet));
            } else if !own.is_empty() || rerun.results.iter().any(|old| !old.columns.is_empty()) {
                rerun.dropped.push(Edit::Unknown);
            }
        }
        for sheet in own {
            match package.has_table(&sheet) {
                true => rerun.set_aside(sheet),
                false => rerun.removed.push(sheet),
            }
        }
        Ok(rerun)
    }

    /// Without its table, the formulas that use it would be broken.
    fn set_aside(&mut self, sheet: String) {
        let stem = sheet.split(" (").next().unwrap_or(&sheet);
        let is_free = |name: &String| !self.taken.iter().any(|it| it.eq_ignore_ascii_case(name));
        let name =
            (1..).map(|number| format!("{stem} (old {number})")).find(is_free).unwrap_or_default();
        self.warnings.push(Warning::SetAside { sheet: sheet.clone(), name: name.clone() });
        self.taken.push(name.clone());
        self.renamed.push((sheet, name));
    }

    /// The cells that the user's formulas may use.
    pub(super) fn replaced(&self, input: &InputFile, base: &ReportBase) -> Replaced {
        let mut replaced = Replaced { sheets: self.removed.clone(), columns: Vec::new() };
        replaced.sheets.extend(self.renamed.iter().map(|(old, _)| old.clone()));
        for ((old, table), sheet) in self.results.iter().zip(input.book.tables()).zip(&base.sheets)
        {
            for &(column, col) in &old.columns {
                replaced.columns.push((
                    sheet.clone(),
                    col,
                    table.result_headers[column as usize].clone(),
                ));
            }
        }
        replaced
    }
}
