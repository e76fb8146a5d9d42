//! Replaces a report, and keeps a copy if the old one holds something that the new one lacks.

use std::fs::{self, File};
use std::io::{BufReader, Write};
use std::path::{Path, PathBuf};

use super::atomic::{Replacement, office_program};
use super::target::{EDITED, with_ending};
use super::zone::ZoneMark;
use crate::history::edits::{self, Edit};
use crate::job::error::Cause;
use crate::job::options::file_name;
use crate::job::{Output, RunError};
use crate::xlsx::{Bytes, Seal, seal_state};

/// What a run on its source would lose of the file.
pub(super) fn edit_in(report: &Path) -> Option<Edit> {
    edit_beside(report, 0)
}

/// The same, where the source is known to have these macros.
fn edit_beside(report: &Path, macros: u32) -> Option<Edit> {
    report.metadata().ok().filter(|it| it.is_file() && it.len() > 0)?;
    if is_sealed(report) {
        return None;
    }
    fs::read(report).map_or(Some(Edit::Unknown), |bytes| edits::in_report(bytes.into(), macros))
}

/// Whether nobody has changed the report since its last run.
pub(super) fn is_as_written(report: &Path) -> bool {
    is_sealed(report) || fs::read(report).is_ok_and(|bytes| edits::is_as_written(bytes.into()))
}

/// This reads only the zip directory, and settles most cases.
fn is_sealed(report: &Path) -> bool {
    File::open(report).is_ok_and(|file| seal_state(BufReader::new(file)) == Seal::Intact)
}

/// What came of replacing a file.
pub(super) struct Replaced {
    pub warnings: Vec<String>,
    /// Whether it has the [`ZoneMark`] of its input, or needs none.
    pub may_open: bool,
}

/// `input` is what the file held when it was read as this run's input, if it was.
pub(super) fn replace(
    path: &Path,
    mut new: Output,
    input: Option<&Bytes>,
    zone: &ZoneMark,
) -> Result<Replaced, RunError> {
    let (dropped, macros) = (std::mem::take(&mut new.dropped), new.macros());
    let replacement = Replacement::write(path, |out| new.write(out))?;
    let edits = match input {
        Some(input) if fs::read(path).is_ok_and(|now| now == input.as_ref()) => dropped,
        // Someone has saved it during the run.
        Some(_) if path.is_file() => vec![Edit::Somewhere],
        _ => Vec::from_iter(edit_beside(path, macros)),
    };
    commit(replacement, path, &edits, zone)
}

/// Puts the new file in its place, after keeping a copy of the old one if that has `edits`.
pub(super) fn commit(
    replacement: Replacement,
    path: &Path,
    edits: &[Edit],
    zone: &ZoneMark,
) -> Result<Replaced, RunError> {
    let copy = (!edits.is_empty()).then(|| keep(path, zone)).transpose()?;
    let may_open = commit_marked(replacement, path, zone).inspect_err(|_| {
        if let Some((copy, true)) = &copy {
            let _ = fs::remove_file(copy);
        }
    })?;
    let name = file_name(path);
    let kept = copy.map(|(copy, _)| kept_message(&name, edits, &file_name(&copy)));
    let open = office_program(path).map(|program| {
        format!("{name} seems to be open in {program}. Close it without saving, and open it again.")
    });
    let unmarked = (!may_open).then(|| format!(
        "Windows marks the input as downloaded, and {name} cannot get that mark where it lies. Excel will open it outside Protected View, so open it only if you trust the input."
    ));
    Ok(Replaced { warnings: [unmarked, kept, open].into_iter().flatten().collect(), may_open })
}

/// A mark moves with its file, which so is never seen without it. Gives whether it is there.
fn commit_marked(new: Replacement, path: &Path, zone: &ZoneMark) -> Result<bool, RunError> {
    new.temporary().inspect(|temporary| _ = zone.put_on(temporary));
    new.commit()?;
    Ok(zone.put_on(path))
}

/// Gives the copy's path, and whether it is new. A killed run may have made it already.
fn keep(file: &Path, zone: &ZoneMark) -> Result<(PathBuf, bool), RunError> {
    let content = fs::read(file).map_err(|error| Cause::Write { path: file.to_owned(), error })?;
    keep_content(file, &content, &ZoneMark::of(file).or(zone))
}

pub(super) fn keep_content(
    file: &Path,
    content: &[u8],
    zone: &ZoneMark,
) -> Result<(PathBuf, bool), RunError> {
    let extension = file.extension().unwrap_or_default().to_string_lossy();
    let name = |number: u64| {
        with_ending(&file.with_extension(""), &format!("{EDITED}{number}.{extension}"))
    };
    let taken = (1..).take_while(|&number| name(number).symlink_metadata().is_ok()).count() as u64;
    if fs::read(name(taken)).is_ok_and(|last| last == content) {
        return Ok((name(taken), false));
    }
    let copy = name(taken + 1);
    commit_marked(Replacement::write(&copy, |out| out.write_all(content))?, &copy, zone)?;
    Ok((copy, true))
}

fn kept_message(report: &str, edits: &[Edit], copy: &str) -> String {
    if edits.contains(&Edit::Unknown) {
        return format!("{report} may have been edited, and is kept as {copy}.");
    }
    let place = |edit: &Edit| match edit {
        Edit::OwnSheet(sheet) => {
            Some(format!(" Your changes to the sheet \"{sheet}\" are in that copy."))
        }
        Edit::Results { sheet, row } => Some(format!(
            " Your changes to the result columns of \"{sheet}\", from row {}, are in that copy. Those columns are never read as input.",
            row + 1
        )),
        Edit::Somewhere | Edit::Unknown => None,
    };
    let places: String = edits.iter().filter_map(place).collect();
    format!("{report} had been edited, and is kept as {copy}.{places}")
}
