//! Replaces a report, and keeps a copy if the old one holds something that the new one lacks.

use std::fs::{self, File};
use std::io::{self, BufReader};
use std::path::{Path, PathBuf};

use super::atomic::{Replacement, office_program, write_atomically};
use super::target::{EDITED, with_ending};
use crate::history::edits::{self, Edit};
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
    // This reads only the zip directory, and settles most cases.
    if File::open(report).is_ok_and(|file| seal_state(BufReader::new(file)) == Seal::Intact) {
        return None;
    }
    fs::read(report).map_or(Some(Edit::Unknown), |bytes| edits::in_report(bytes.into(), macros))
}

/// `input` is what the file held when it was read as this run's input, if it was. Gives what the
/// user should be told.
pub(super) fn replace(
    path: &Path,
    mut new: Output,
    input: Option<&Bytes>,
) -> Result<Vec<String>, RunError> {
    let (dropped, macros) = (std::mem::take(&mut new.dropped), new.macros());
    let replacement = Replacement::write(path, |out| new.write(out))?;
    let edits = match input {
        Some(input) if fs::read(path).is_ok_and(|now| now == input.as_ref()) => dropped,
        // Someone has saved it during the run.
        Some(_) if path.is_file() => vec![Edit::Somewhere],
        _ => Vec::from_iter(edit_beside(path, macros)),
    };
    let copy = (!edits.is_empty()).then(|| keep(path)).transpose()?;
    if let Err(error) = replacement.commit() {
        if let Some((copy, true)) = &copy {
            let _ = fs::remove_file(copy);
        }
        return Err(error);
    }
    let name = file_name(path);
    let kept = copy.map(|(copy, _)| kept_message(&name, &edits, &file_name(&copy)));
    let open = office_program(path).map(|program| {
        format!("{name} seems to be open in {program}. Close it without saving, and open it again.")
    });
    Ok(kept.into_iter().chain(open).collect())
}

/// Gives the copy's path, and whether it is new. A killed run may have made it already.
pub(crate) fn keep(report: &Path) -> Result<(PathBuf, bool), RunError> {
    let extension = report.extension().unwrap_or_default().to_string_lossy();
    let name = |number: u64| {
        with_ending(&report.with_extension(""), &format!("{EDITED}{number}.{extension}"))
    };
    let taken = (1..).take_while(|&number| name(number).symlink_metadata().is_ok()).count() as u64;
    if fs::read(name(taken)).is_ok_and(|last| fs::read(report).is_ok_and(|now| now == last)) {
        return Ok((name(taken), false));
    }
    write_atomically(&name(taken + 1), |out| io::copy(&mut File::open(report)?, out).map(drop))?;
    Ok((name(taken + 1), true))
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
