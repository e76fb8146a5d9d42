//! Collects each file's JSON and CSV lines, to be written in input order once all are done.

use std::collections::BTreeMap;
use std::io::{self, BufWriter, Read, Seek, SeekFrom, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};

use super::atomic::write_atomically;
use super::host::NativeHost;
use crate::job::error::{Cause, RunError};
use crate::job::{Host, Observer};
use crate::report::SizedRow;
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

/// One file's lines as JSON and as CSV, each if it is wanted.
pub(super) struct FeedLines([Option<BufWriter<Scratch>>; 2]);

fn scratch() -> Scratch {
    NativeHost::SCRATCH(IN_MEMORY_BYTES)
}

impl FeedLines {
    pub(super) fn new(feeds: &Feeds) -> Self {
        Self([&feeds.json, &feeds.csv].map(|it| it.as_ref().map(|_| BufWriter::new(scratch()))))
    }

    /// Runs a job that shows its axes to an observer. The lines of an earlier job are dropped.
    pub(super) fn record<T>(&mut self, file: &Path, job: impl FnOnce(Option<Observer>) -> T) -> T {
        self.0.iter_mut().flatten().for_each(|out| *out = BufWriter::new(scratch()));
        let (is_wanted, name) = (self.0.iter().any(Option::is_some), file.to_string_lossy());
        let [json, csv] = &mut self.0;
        let mut observer = |sheet: &str, row: &SizedRow, change| {
            let line = Line::new(&name, sheet, row, change);
            let written = json.iter_mut().try_for_each(|out| line.write_json(out));
            let written = written.and(csv.iter_mut().try_for_each(|out| line.write_csv_line(out)));
            Ok(written.map_err(Cause::Spool)?)
        };
        job(is_wanted.then_some(&mut observer))
    }
}

/// The lines of all files in the order in which they finish, so that memory stays flat.
pub(super) struct FeedSpool<'a> {
    feeds: &'a Feeds,
    spool: io::Result<Scratch>,
    /// Where each file's JSON and CSV stand in the spool, by the file's place in the run.
    places: BTreeMap<usize, [Range<u64>; 2]>,
}

impl<'a> FeedSpool<'a> {
    pub(super) fn new(feeds: &'a Feeds) -> Self {
        Self { feeds, spool: Ok(scratch()), places: BTreeMap::new() }
    }

    pub(super) fn add(&mut self, index: usize, FeedLines(lines): FeedLines) {
        let Ok(spool) = &mut self.spool else { return };
        let places = self.places.entry(index).or_default();
        let append = |(lines, place): (Option<BufWriter<Scratch>>, &mut Range<u64>)| {
            let Some(lines) = lines else { return Ok(()) };
            let mut lines = lines.into_inner().map_err(|failed| failed.into_error())?;
            lines.rewind()?;
            let start = spool.stream_position()?;
            *place = start..start + io::copy(&mut lines, spool)?;
            Ok(())
        };
        if let Err(error) = lines.into_iter().zip(places).try_for_each(append) {
            self.spool = Err(error);
        }
    }

    pub(super) fn deliver(self) -> Result<(), RunError> {
        let (mut spool, feeds) = (self.spool.map_err(Cause::Spool)?, self.feeds);
        let header = [if feeds.has_csv_bom { "\u{feff}" } else { "" }, &csv_header()].concat();
        let mut one = |kind: usize, destination: &Option<Destination>, header: &str| {
            // With nothing sized, the last feed is worth more than an empty one.
            deliver(destination.as_ref().filter(|_| !self.places.is_empty()), |out| {
                out.write_all(header.as_bytes())?;
                for Range { start, end } in self.places.values().map(|places| &places[kind]) {
                    spool.seek(SeekFrom::Start(*start))?;
                    io::copy(&mut (&mut spool).take(end - start), out)?;
                }
                out.flush()
            })
        };
        one(0, &feeds.json, "").and(one(1, &feeds.csv, &header))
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
}

fn deliver(
    destination: Option<&Destination>,
    copy: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), RunError> {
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
