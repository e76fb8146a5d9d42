//! Builds our sheets, puts them into the package, and records all that was written.

use rustc_hash::FxHashMap;

use super::annotate::Annotated;
use super::error::{self, Cause, RunError};
use super::host::Host;
use super::rerun::Rerun;
use crate::history::change::Changes;
use crate::history::snapshot::{SnapshotWriter, WrittenSheet};
use crate::input::RECORD_SHEET;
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
    pub content: &'a Content,
}

impl Assembly<'_> {
    pub(super) fn finish<H: Host>(
        self,
        tables: Vec<Annotated>,
        snapshot: SnapshotWriter,
        patcher: &mut Patcher,
    ) -> Result<(), RunError> {
        let Self { findings, changes, context, rerun, content } = self;
        let (patches, results): (Vec<_>, Vec<_>) =
            tables.into_iter().map(|it| ((it.table, it.patch), it.written)).unzip();
        let calculations = || book::calculations(findings, context, H::SCRATCH);
        let others = || book::others(findings, changes, context, H::SCRATCH);
        let users = || users_sheets(rerun, results, content);
        let (calculations, (others, mut written)) =
            H::join(calculations, || H::join(others, users));
        let (calculations, links) = calculations.map_err(error::sheets)?;
        let [before, after] = others.map_err(error::sheets)?;
        let ours = book::donor(before.into_iter().chain([calculations]).chain(after));

        for (index, patch) in patches {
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
        for (name, digest) in patcher.graft(ours.map_err(error::sheets)?)? {
            let digest = Some(digest);
            written.push(WrittenSheet { name, is_ours: true, digest, ..WrittenSheet::default() });
        }
        let order: FxHashMap<_, _> = patcher.sheet_names().into_iter().zip(0..).collect();
        written.sort_by_key(|sheet| order.get(&sheet.name));
        for sheet in written.iter().filter(|sheet| sheet.is_ours) {
            patcher.name_cell(&sheet.name, OWN_SHEET_NAME, 0, 0);
        }
        let record = snapshot.finish(context.head.clone(), &written).map_err(Cause::Spool)?;
        Ok(patcher.add_hidden(&context.free_name(RECORD_SHEET), record)?)
    }
}

/// Every sheet of the input that stays, with a digest of the user's cells.
fn users_sheets(
    rerun: &Rerun,
    with_results: Vec<WrittenSheet>,
    content: &Content,
) -> Vec<WrittenSheet> {
    let mut with_results: FxHashMap<_, _> =
        with_results.into_iter().map(|sheet| (sheet.name.clone(), sheet)).collect();
    let sheet = |name: &String| {
        with_results.remove(name).unwrap_or_else(|| {
            let renamed = rerun.renamed.iter().find(|(_, new)| new == name);
            let digest = content.sheet(renamed.map_or(name, |(old, _)| old), |_| true).ok();
            WrittenSheet { name: name.clone(), digest, ..WrittenSheet::default() }
        })
    };
    rerun.taken.iter().map(sheet).collect()
}
