//! Collects each file's JSON and CSV lines, to be written in input order once all are done.

use std::io::{self, BufWriter, Seek, Write};
use std::path::PathBuf;

use tempfile::SpooledTempFile;

use super::whole::write_with;
use crate::job::error::{Cause, RunError};
use crate::report::feed::{Line, csv_header};

/// A longer feed waits in a temporary file.
const IN_MEMORY_BYTES: usize = 1 << 20;

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Destination {
    StandardOutput,
    File(PathBuf),
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Feeds {
    pub json: Option<Destination>,
    pub csv: Option<Destination>,
}

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Wanted {
    json: bool,
    csv: bool,
}

impl Wanted {
    pub(crate) fn any(self) -> bool {
        self.json || self.csv
    }
}

/// One file's lines, while they are written.
pub(crate) struct Spooler {
    json: Option<BufWriter<SpooledTempFile>>,
    csv: Option<csv::Writer<SpooledTempFile>>,
}

#[derive(Debug, Default)]
pub(crate) struct Spooled {
    json: Option<SpooledTempFile>,
    csv: Option<SpooledTempFile>,
}

impl Spooler {
    pub(crate) fn new(wanted: Wanted) -> Self {
        let spool = || SpooledTempFile::new(IN_MEMORY_BYTES);
        Self {
            json: wanted.json.then(|| BufWriter::with_capacity(1 << 16, spool())),
            csv: wanted.csv.then(|| csv::Writer::from_writer(spool())),
        }
    }

    pub(crate) fn write<'a>(&mut self, line: impl FnOnce() -> Line<'a>) -> Result<(), Cause> {
        if self.json.is_some() || self.csv.is_some() {
            let line = line();
            self.json.iter_mut().try_for_each(|out| line.write_json(out)).map_err(Cause::Spool)?;
            self.csv.iter_mut().try_for_each(|out| line.write_csv(out)).map_err(Cause::Spool)?;
        }
        Ok(())
    }

    pub(crate) fn finish(self) -> Result<Spooled, Cause> {
        let json = self.json.map(|out| out.into_inner().map_err(|failed| failed.into_error()));
        let csv = self.csv.map(|out| out.into_inner().map_err(|failed| failed.into_error()));
        Ok(Spooled {
            json: json.transpose().map_err(Cause::Spool)?,
            csv: csv.transpose().map_err(Cause::Spool)?,
        })
    }
}

impl Feeds {
    pub(crate) fn uses_standard_output(&self) -> bool {
        [&self.json, &self.csv].contains(&&Some(Destination::StandardOutput))
    }

    pub(crate) fn files(&self) -> impl Iterator<Item = &PathBuf> {
        [&self.json, &self.csv].into_iter().filter_map(|destination| match destination {
            Some(Destination::File(path)) => Some(path),
            _ => None,
        })
    }

    pub(crate) fn wanted(&self) -> Wanted {
        Wanted { json: self.json.is_some(), csv: self.csv.is_some() }
    }

    pub(crate) fn deliver(&self, files: Vec<Spooled>) -> Result<(), RunError> {
        let (json, csv): (Vec<_>, Vec<_>) =
            files.into_iter().map(|file| (file.json, file.csv)).unzip();
        deliver(self.json.as_ref(), "", json).and(deliver(self.csv.as_ref(), &csv_header(), csv))
    }
}

fn deliver(
    destination: Option<&Destination>,
    header: &str,
    spools: Vec<Option<SpooledTempFile>>,
) -> Result<(), RunError> {
    let copy = |out: &mut dyn Write| {
        out.write_all(header.as_bytes())?;
        for mut spool in spools.into_iter().flatten() {
            spool.rewind()?;
            io::copy(&mut spool, out)?;
        }
        out.flush()
    };
    match destination {
        None => Ok(()),
        Some(Destination::File(path)) => write_with(path, |out| copy(out)),
        Some(Destination::StandardOutput) => match copy(&mut io::stdout().lock()) {
            // The reader has seen all that it wants.
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(Cause::Write { path: "the standard output".into(), error }.into())
            }
            _ => Ok(()),
        },
    }
}
