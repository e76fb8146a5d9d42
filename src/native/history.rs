//! A plant's history on the disk. Nothing that is wrong with it stops a run.

use std::fs::{File, TryLockError};
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use super::replace::keep_content;
use super::zone::ZoneMark;
use crate::history::change::Changed;
use crate::history::event::{Event, RUN, VERSION};
use crate::history::open::OpenAxes;
use crate::job::FileReport;
use crate::job::options::file_name;
use crate::report::sheets::overview::FileLine;
use crate::text::figures::count;

#[derive(Default)]
pub(super) struct History {
    /// It is locked for the whole run, so that two runs on one plant take turns. Without a file,
    /// only this run's changes are known.
    file: Option<(File, PathBuf)>,
    /// Its length at the start.
    found_bytes: u64,
    has_failed: bool,
    /// Today's, or empty without a file.
    pub date: String,
    pub open: OpenAxes,
    pub warnings: Vec<String>,
}

enum Line {
    Event(Box<Event>),
    Blank,
    Later,
    Damaged,
}

impl Line {
    fn of(bytes: &[u8]) -> Self {
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes).trim_ascii();
        let version =
            || serde_json::from_slice::<serde_json::Value>(bytes).ok()?["version"].as_u64();
        match serde_json::from_slice::<Event>(bytes) {
            Ok(event) if event.version == VERSION && !event.date.is_empty() => {
                Self::Event(Box::new(event))
            }
            _ if bytes.is_empty() => Self::Blank,
            _ if version() > Some(VERSION.into()) => Self::Later,
            _ => Self::Damaged,
        }
    }
}

impl History {
    /// `on_wait` is called if another run has it.
    pub(super) fn open(path: &Path, on_wait: impl FnOnce()) -> Self {
        let mut history = Self::default();
        let mut options = File::options();
        let opened = options.read(true).write(true).create(true).truncate(false).open(path);
        let read = opened.and_then(|mut file| {
            // Some network drives have no locks.
            if let Err(TryLockError::WouldBlock) = file.try_lock() {
                on_wait();
                file.lock()?;
            }
            history.replay(&mut file, path)?;
            Ok(file)
        });
        match read {
            Ok(file) => history.file = Some((file, path.to_owned())),
            Err(error) => history.warn_of(path, &error),
        }
        history.date = chrono::Local::now().date_naive().to_string();
        history
    }

    fn replay(&mut self, file: &mut File, path: &Path) -> io::Result<()> {
        self.found_bytes = file.metadata()?.len();
        let (mut reader, mut line) = (BufReader::new((&*file).take(self.found_bytes)), Vec::new());
        let (mut damaged, mut later, mut ends_in_newline) = (0, 0, true);
        while reader.read_until(b'\n', &mut line)? > 0 {
            match Line::of(&line) {
                Line::Event(event) => self.open.replay(&event),
                Line::Blank => {}
                Line::Later => later += 1,
                Line::Damaged => damaged += 1,
            }
            ends_in_newline = line.ends_with(b"\n");
            line.clear();
        }
        let name = path.display();
        if later > 0 {
            let lines = count(later, "line", "lines");
            self.warnings.push(format!(
                "{name} has {lines} from a later railsize, so open axes may be missing. Update railsize."
            ));
        }
        if damaged > 0 {
            let (copy, lines) = (mend(file, path)?, count(damaged, "line", "lines"));
            self.warnings.push(format!(
                "{name} was damaged, and is kept as {}. It goes on without {lines}, so axes that were open may be listed as ordinary failures, or not at all.",
                file_name(&copy)
            ));
        } else if !ends_in_newline {
            file.write_all(b"\n")?;
        }
        Ok(())
    }

    fn warn_of(&mut self, path: &Path, error: &io::Error) {
        self.warnings.push(format!(
            "The history {} cannot be kept: {error}. Tonight's changes are told, but will not be remembered.",
            path.display()
        ));
    }

    /// Warns if the history is shorter than the last overview knew it.
    pub(super) fn expect_bytes(&mut self, bytes: u64) {
        if let Some((_, path)) = &self.file
            && self.found_bytes < bytes
            && self.warnings.is_empty()
        {
            let fault =
                if self.found_bytes == 0 { "missing, and begins anew" } else { "cut short" };
            self.warnings.push(format!(
                "The history {} was {fault}. Axes that were open may be listed as ordinary failures, or not at all.",
                path.display()
            ));
        }
    }

    /// Takes a file's changes, and finds its open axes among those of its line.
    pub(super) fn add(&mut self, line: &FileLine, report: &FileReport) {
        let event = |changed: &Changed| Event {
            file: line.name.clone(),
            report: changed.old.as_ref().map(|_| line.report.clone()).unwrap_or_default(),
            ..Event::of(&self.date, changed)
        };
        let mut events = Vec::from_iter(report.changed.iter().map(event));
        events.retain(|event| !self.open.is_logged(event));
        let is_all_new = report.changed.len() == report.counts.axes()
            && report.changed.iter().all(|changed| changed.old.is_none());
        if is_all_new && !events.is_empty() && self.open.knows_file(&line.name) {
            self.warnings.push(format!(
                "{} was sized before, but the baseline has no report of it. Its axes count as new, so look at any that fail.",
                line.path
            ));
        }
        events.extend(self.open.renamings(&line.name, &events));
        events.iter().for_each(|event| self.open.apply(event));
        let entries = Vec::from_iter(line.axes.iter().map(|axis| &axis.entry));
        let are_all = report.needing_attention == report.attention.len();
        events.extend(self.open.settle(&line.name, &self.date, &entries, are_all));
        self.append(&events);
    }

    /// Ends the run, and gives the history's length.
    pub(super) fn finish(&mut self, catalog: String, has_gone: impl Fn(&Event) -> bool) -> u64 {
        let mut events = self.open.close(&self.date, has_gone);
        events.push(Event { catalog, ..Event::new(&self.date, RUN) });
        self.append(&events);
        let synced = |(file, _): &(File, _)| file.sync_data().and_then(|()| file.metadata()).ok();
        self.file.as_ref().and_then(synced).map_or(0, |metadata| metadata.len())
    }

    /// In one write, so that a killed run leaves whole lines.
    fn append(&mut self, events: &[Event]) {
        let Some((file, path)) = self.file.as_mut().filter(|_| !events.is_empty()) else { return };
        let mut write = || {
            let mut lines = Vec::new();
            for event in events {
                serde_json::to_writer(&mut lines, event)?;
                lines.push(b'\n');
            }
            let end = file.seek(SeekFrom::End(0))?;
            file.write_all(&lines).inspect_err(|_| drop(file.set_len(end)))
        };
        if let Err(error) = write()
            && !std::mem::replace(&mut self.has_failed, true)
        {
            let path = path.clone();
            self.warn_of(&path, &error);
        }
    }
}

/// Drops the damaged lines, and gives the path of a copy that has them.
fn mend(file: &mut File, path: &Path) -> io::Result<PathBuf> {
    let mut old = Vec::new();
    file.rewind()?;
    file.read_to_end(&mut old)?;
    let (copy, _) = keep_content(path, &old, &ZoneMark::default()).map_err(io::Error::other)?;
    let is_sound = |line: &&[u8]| matches!(Line::of(line), Line::Event(_) | Line::Later);
    let sound = old.split(|&byte| byte == b'\n').filter(is_sound).flat_map(|line| [line, b"\n"]);
    let new = Vec::from_iter(sound).concat();
    // It is written in place, since the lock is on this very file.
    file.rewind()?;
    file.write_all(&new)?;
    file.set_len(new.len() as u64)?;
    Ok(copy)
}
