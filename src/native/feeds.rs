//! Collects each file's JSON and CSV lines, to be written in input order once all are done.

use std::io::{self, BufWriter, Seek, Write};
use std::path::PathBuf;

use super::atomic::write_atomically;
use super::host::NativeHost;
use crate::job::Host;
use crate::job::error::{Cause, RunError};
use crate::report::feed::{Line, csv_header};
use crate::xlsx::Scratch;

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
    /// Whether the CSV starts with a byte-order mark, by which Excel knows it as UTF-8.
    pub has_csv_bom: bool,
}

/// One file's lines, until all files are done.
pub(super) struct FeedLines {
    json: Option<BufWriter<Scratch>>,
    csv: Option<BufWriter<Scratch>>,
}

impl FeedLines {
    pub(super) fn new(feeds: &Feeds) -> Option<Self> {
        let scratch = |_| NativeHost::SCRATCH(IN_MEMORY_BYTES);
        let json = feeds.json.as_ref().map(scratch).map(BufWriter::new);
        let csv = feeds.csv.as_ref().map(scratch).map(BufWriter::new);
        (json.is_some() || csv.is_some()).then_some(Self { json, csv })
    }

    pub(super) fn write(&mut self, line: &Line) -> Result<(), RunError> {
        self.json.iter_mut().try_for_each(|out| line.write_json(out)).map_err(Cause::Spool)?;
        Ok(self
            .csv
            .iter_mut()
            .try_for_each(|out| line.write_csv_line(out))
            .map_err(Cause::Spool)?)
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

    pub(super) fn deliver(&self, files: Vec<FeedLines>) -> Result<(), RunError> {
        let (json, csv): (Vec<_>, Vec<_>) = files.into_iter().map(|it| (it.json, it.csv)).unzip();
        let header = [if self.has_csv_bom { "\u{feff}" } else { "" }, &csv_header()].concat();
        deliver(self.json.as_ref(), "", json).and(deliver(self.csv.as_ref(), &header, csv))
    }
}

fn deliver(
    destination: Option<&Destination>,
    header: &str,
    spools: Vec<Option<BufWriter<Scratch>>>,
) -> Result<(), RunError> {
    let copy = |out: &mut dyn Write| {
        out.write_all(header.as_bytes())?;
        for spool in spools.into_iter().flatten() {
            let mut spool = spool.into_inner().map_err(|failed| failed.into_error())?;
            spool.rewind()?;
            io::copy(&mut spool, out)?;
        }
        out.flush()
    };
    match destination {
        None => Ok(()),
        Some(Destination::File(path)) => write_atomically(path, |out| copy(out)),
        Some(Destination::StandardOutput) => match copy(&mut io::stdout().lock()) {
            // The reader has seen all that it wants.
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(Cause::Write { path: "the standard output".into(), error }.into())
            }
            _ => Ok(()),
        },
    }
}
