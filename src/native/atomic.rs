//! Files that are written whole or not at all.

use std::fs::{self, File, TryLockError};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use tempfile::TempPath;

use super::fuse::Fused;
use crate::job::error::{Cause, RunError, is_locked};
use crate::job::options::file_name;

const TEMPORARY_PREFIX: &str = ".railsize-";
const TEMPORARY_SUFFIX: &str = ".tmp";
/// No run takes this long.
const ABANDONED: Duration = Duration::from_secs(12 * 3600);
/// A lock is waited for this many times, three seconds in all.
const RETRIES: usize = 20;
const PAUSE: Duration = Duration::from_millis(150);

pub(crate) fn write_bytes_atomically(path: &Path, bytes: &[u8]) -> Result<(), RunError> {
    write_atomically(path, |out| out.write_all(bytes))
}

/// Writes beside the target and renames, so that a failed or killed run leaves the old file.
pub(super) fn write_atomically(
    path: &Path,
    write: impl FnOnce(&mut BufWriter<Fused<&File>>) -> io::Result<()>,
) -> Result<(), RunError> {
    Replacement::write(path, write)?.commit()
}

/// A file's new content under a temporary name. It is removed if it is dropped.
pub(super) struct Replacement<'a> {
    path: &'a Path,
    /// With the file that it will replace. A device or a pipe is written to at once, and has none.
    pending: Option<(TempPath, PathBuf)>,
}

impl<'a> Replacement<'a> {
    pub(super) fn write(
        path: &'a Path,
        write: impl FnOnce(&mut BufWriter<Fused<&File>>) -> io::Result<()>,
    ) -> Result<Self, RunError> {
        let fill = |file: &File| {
            let mut out = BufWriter::with_capacity(1 << 16, Fused::new(file));
            write(&mut out)?;
            out.flush().and_then(|()| out.get_ref().check())
        };
        let pending = || {
            let old = with_retries(|| check(path))?;
            if old.as_ref().is_some_and(|old| !old.is_file()) {
                return fill(&File::options().write(true).open(path)?).map(|()| None);
            }
            let target = if old.is_some() && path.is_symlink() {
                path.canonicalize()?
            } else {
                path.to_owned()
            };
            let new = (tempfile::Builder::new().prefix(TEMPORARY_PREFIX).suffix(TEMPORARY_SUFFIX))
                .make_in(folder(&target), |name| File::create_new(name))?;
            fill(new.as_file())?;
            if let Some(old) = old {
                // Some network drives have no permissions to copy.
                let _ = new.as_file().set_permissions(old.permissions());
            }
            new.as_file().sync_all()?;
            Ok(Some((new.into_temp_path(), target)))
        };
        Ok(Self { path, pending: pending().map_err(|error| failure(path, error))? })
    }

    pub(super) fn temporary(&self) -> Option<&Path> {
        self.pending.as_ref().map(|(temporary, _)| &**temporary)
    }

    pub(super) fn commit(self) -> Result<(), RunError> {
        let Some((mut temporary, target)) = self.pending else { return Ok(()) };
        let rename = || check(&target).and_then(|_| fs::rename(&temporary, &target));
        with_retries(rename).map_err(|error| failure(self.path, error))?;
        temporary.disable_cleanup(true);
        Ok(())
    }
}

/// Removes the temporary files that killed runs have left in a folder.
pub(super) fn remove_old_temporary_files(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let name = entry.file_name().to_string_lossy().into_owned();
        let age = || entry.metadata().ok()?.modified().ok()?.elapsed().ok();
        if name.starts_with(TEMPORARY_PREFIX)
            && name.ends_with(TEMPORARY_SUFFIX)
            && age() > Some(ABANDONED)
        {
            let _ = fs::remove_file(entry.path());
        }
    }
}

/// Virus scanners, backups and document libraries hold a file for a moment.
fn with_retries<T>(mut attempt: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    for _ in 0..RETRIES {
        match attempt() {
            // Windows denies access to a rename over a file that is open.
            Err(error)
                if is_locked(&error) || (cfg!(windows) && error.raw_os_error() == Some(5)) =>
            {
                std::thread::sleep(PAUSE)
            }
            settled => return settled,
        }
    }
    attempt()
}

fn failure(path: &Path, error: io::Error) -> RunError {
    let is_held = is_locked(&error) || error.raw_os_error() == Some(5);
    match office_program(path).filter(|_| is_held) {
        Some(program) => Cause::OpenInOffice { path: path.to_owned(), program }.into(),
        None => Cause::Write { path: path.to_owned(), error }.into(),
    }
}

/// The program whose lock file lies beside a workbook.
pub(super) fn office_program(path: &Path) -> Option<&'static str> {
    let name = file_name(path);
    let locks = [(format!("~${name}"), "Excel"), (format!(".~lock.{name}#"), "LibreOffice")];
    locks.into_iter().find(|(lock, _)| folder(path).join(lock).exists()).map(|(_, program)| program)
}

/// Fails now if the file could not be written later.
pub(crate) fn check_writable(path: &Path) -> Result<(), RunError> {
    with_retries(|| check(path)).map(drop).map_err(|error| failure(path, error))
}

/// What stands at the path now. A rename would replace even a read-only or locked file.
fn check(path: &Path) -> io::Result<Option<fs::Metadata>> {
    let Ok(old) = fs::metadata(path) else {
        return match fs::metadata(folder(path))?.is_dir() {
            true => Ok(None),
            false => Err(io::ErrorKind::NotADirectory.into()),
        };
    };
    if old.is_dir() {
        Err(io::ErrorKind::IsADirectory.into())
    } else if old.permissions().readonly() {
        Err(io::ErrorKind::PermissionDenied.into())
    } else if old.is_file() && matches!(File::open(path)?.try_lock(), Err(TryLockError::WouldBlock))
    {
        Err(io::ErrorKind::WouldBlock.into())
    } else if cfg!(windows)
        && File::options().write(true).open(path).is_err_and(|it| is_locked(&it))
    {
        // Excel lets others read a workbook that it has open, but not write it.
        Err(io::ErrorKind::WouldBlock.into())
    } else {
        Ok(Some(old))
    }
}

pub(crate) fn folder(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_disk_leaves_the_old_file_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("report.xlsx");
        write_bytes_atomically(&path, b"old").unwrap();
        let error = write_atomically(&path, |out| {
            out.write_all(&[0; 1 << 20])?;
            Err(io::ErrorKind::StorageFull.into())
        });
        assert!(error.unwrap_err().to_string().contains("report.xlsx: the disk is full"));
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
