//! Files that are written whole or not at all.

use std::fs::{self, File, TryLockError};
use std::io::{self, BufWriter, Write};
use std::path::Path;

use crate::job::error::{Cause, RunError};

pub(crate) fn write_whole(path: &Path, bytes: &[u8]) -> Result<(), RunError> {
    write_atomically(path, |out| out.write_all(bytes))
}

/// Writes beside the target and renames, so that a failed or killed run leaves the old file.
pub(crate) fn write_atomically(
    path: &Path,
    write: impl FnOnce(&mut BufWriter<&File>) -> io::Result<()>,
) -> Result<(), RunError> {
    let fill = |file: &File| {
        let mut out = BufWriter::with_capacity(1 << 16, file);
        write(&mut out)?;
        out.flush()
    };
    let replace = || {
        let old = check(path)?;
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            // A device or a pipe is written to, never replaced.
            return fill(&File::options().write(true).open(path)?);
        }
        // Through a link, to the file that it names.
        let path = if old.is_some() { path.canonicalize()? } else { path.to_owned() };
        let new = (tempfile::Builder::new().prefix(".railsize-").suffix(".tmp"))
            .make_in(folder(&path), |name| File::create_new(name))?;
        fill(new.as_file())?;
        if let Some(old) = old {
            // Some network drives have no permissions to copy.
            let _ = new.as_file().set_permissions(old.permissions());
        }
        new.as_file().sync_all()?;
        new.persist(&path).map(drop).map_err(|failed| failed.error)
    };
    replace().map_err(|error| Cause::Write { path: path.to_owned(), error }.into())
}

/// Fails now if the file could not be written later.
pub(crate) fn check_writable(path: &Path) -> Result<(), RunError> {
    check(path).map(drop).map_err(|error| Cause::Write { path: path.to_owned(), error }.into())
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
        write_whole(&path, b"old").unwrap();
        let error = write_atomically(&path, |out| {
            out.write_all(&[0; 1 << 20])?;
            Err(io::ErrorKind::StorageFull.into())
        });
        assert!(error.unwrap_err().to_string().contains("report.xlsx: the disk is full"));
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
