//! Builds our sheets, puts them into the package, and records all that was written.

use super::annotate::Annotated;
use super::error::{self, Cause, RunError};
use super::host::Host;
use super::rerun::Rerun;
use crate::history::change::Changes;
use crate::history::snapshot::{SnapshotWriter, WrittenSheet};
use crate::input::{ColumnChoice, RECORD_SHEET};
use crate::report::context::Context;
use crate::report::sheets::book;
use crate::report::tally::Findings;
use crate::xlsx::{Content, Link, OWN_SHEET_NAME, Patcher};

pub(super) struct Assembly<'a> {
    pub findings: &'a Findings<'a>,
    pub changes: Option<&'a Changes>,
    pub context: &'a Context<'a>,
    pub rerun: &'a Rerun,
    /// That of the package that is being patched.
    pub content: &'a Content<'a>,
    pub new_columns: &'a [ColumnChoice],
}

impl Assembly<'_> {
    pub(super) fn finish<H: Host>(
        self,
        tables: Vec<Annotated>,
        snapshot: SnapshotWriter,
        patcher: &mut Patcher,
    ) -> Result<(), RunError> {
        let Self { findings, changes, context, rerun, content, new_columns } = self;
        let (patches, results): (Vec<_>, Vec<_>) =
            tables.into_iter().map(|it| (it.patch, it.written)).unzip();
        let calculations = || build(|| book::calculations(findings, context));
        let others = || build(|| book::others(findings, changes, context));
        let users = || users_sheets(rerun, results, content);
        let (calculations, (others, mut written)) =
            H::join(calculations, || H::join(others, users));
        let ((calculations, links), [before, after]) = (calculations?, others?);

        for (index, patch) in patches.into_iter().enumerate() {
            let links = links.iter().filter(|(table, ..)| *table == index);
            let links = Vec::from_iter(links.map(|(_, row, column, to)| Link {
                row: *row,
                col: patch.columns()[*column as usize],
                location: to.clone(),
            }));
            patcher.finish_sheet(patch, &links)?;
        }
        patcher.remove_sheets(&rerun.removed)?;
        rerun.renamed.iter().for_each(|(old, new)| patcher.rename_sheet(old, new));
        let columns =
            (!new_columns.is_empty()).then(|| build(|| book::columns(new_columns, context)));
        let columns = columns.transpose()?.map(|donor| (donor, false));
        let ours = [before, calculations, after].map(|donor| (donor, true));
        for (donor, is_ours) in columns.into_iter().chain(ours) {
            for (name, digest) in patcher.graft(donor)? {
                let digest = Some(digest);
                written.push(WrittenSheet { name, is_ours, digest, ..WrittenSheet::default() });
            }
        }
        let order = patcher.sheet_names();
        written.sort_by_key(|sheet| order.iter().position(|name| *name == sheet.name));
        for sheet in written.iter().filter(|sheet| sheet.is_ours) {
            patcher.name_cell(&sheet.name, OWN_SHEET_NAME, 0, 0);
        }
        let name = context.free_name(RECORD_SHEET);
        patcher.graft(build(|| book::record(&name, snapshot, context.head.clone(), &written))?)?;
        patcher.hide(&name);
        Ok(())
    }
}

/// rust_xlsxwriter panics if it cannot write to the temporary file of a long sheet.
fn build<T>(sheets: impl FnOnce() -> Result<T, rust_xlsxwriter::XlsxError>) -> Result<T, RunError> {
    match std::panic::catch_unwind(std::panic::AssertUnwindSafe(sheets)) {
        Ok(built) => built.map_err(error::sheets),
        Err(panic)
            if panic.downcast_ref::<String>().is_some_and(|it| it.contains("write to xml")) =>
        {
            Err(Cause::Spool(std::io::ErrorKind::StorageFull.into()).into())
        }
        Err(panic) => std::panic::resume_unwind(panic),
    }
}

/// Every sheet of the input that stays, with a digest of the user's cells.
fn users_sheets(
    rerun: &Rerun,
    mut with_results: Vec<WrittenSheet>,
    content: &Content,
) -> Vec<WrittenSheet> {
    let sheet = |name: &String| {
        let found = with_results.iter().position(|it| it.name == *name);
        let written = found.map(|index| with_results.swap_remove(index)).unwrap_or_default();
        let old_name =
            rerun.renamed.iter().find(|(_, new)| new == name).map_or(name, |(old, _)| old);
        let digest = content.sheet(old_name, |cell| written.column_of(cell).is_none()).ok();
        WrittenSheet { name: name.clone(), digest, ..written }
    };
    rerun.taken.iter().map(sheet).collect()
}
