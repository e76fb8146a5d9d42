//! The zip container, which is opened once. Every reader of a part gets its bytes from here.
//!
//! A short part is inflated once and kept. A long one is streamed, and readers that go through it
//! at the same time share one stream.

use std::io::{self, Cursor, Read};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

use rustc_hash::FxHashMap;
use zip::ZipArchive;

use super::inflate::{Block, Bytes, Entry, Stream, WINDOW_BYTES};
use super::limits::{self, MAX_DOCUMENT_BYTES, check_size};
use super::xml::Element;
use super::{Error, Result};

/// The short parts that are kept may come to this much.
const KEPT_BYTES: u64 = 32 << 20;

type SharedStream = Arc<Mutex<Stream>>;

#[derive(Default)]
struct Streams {
    /// The latest of each part, by its index, for as long as it is read or kept.
    latest: FxHashMap<usize, Weak<Mutex<Stream>>>,
    kept: Vec<SharedStream>,
    kept_bytes: u64,
}

pub(crate) struct Archive {
    /// For its comment, and to copy parts that stay packed.
    pub(super) zip: ZipArchive<Cursor<Bytes>>,
    /// In the order of the zip directory.
    pub(super) entries: Vec<Arc<Entry>>,
    pub(super) has_duplicates: bool,
    by_key: FxHashMap<String, usize>,
    streams: Mutex<Streams>,
}

/// Part names match whatever their case, and some writers use Windows separators.
pub(super) fn part_key(name: &str) -> String {
    name.replace('\\', "/").trim_start_matches('/').to_ascii_lowercase()
}

fn locked<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Archive {
    /// Refuses a zip file (xlsx, xlsb, ods) that would unpack to more than any real workbook.
    pub(crate) fn open(bytes: Bytes) -> Result<Self> {
        let mut zip = ZipArchive::new(Cursor::new(bytes.clone())).map_err(Error::unreadable)?;
        limits::check_count(zip.len())?;
        let (mut entries, mut by_key, mut total) = (Vec::new(), FxHashMap::default(), 0);
        for index in 0..zip.len() {
            let entry = Entry::of(&zip.by_index_raw(index).map_err(Error::unreadable)?, &bytes)?;
            limits::check_part(&entry.name, entry.packed_size, entry.size)?;
            total += entry.size;
            limits::check_ratio("it", bytes.as_ref().len() as u64, total)?;
            by_key.insert(part_key(&entry.name), index);
            entries.push(Arc::new(entry));
        }
        let has_duplicates = zip.has_duplicate_names() || by_key.len() < entries.len();
        let archive = Self { zip, entries, has_duplicates, by_key, streams: Mutex::default() };
        let suspects = archive.entries.iter().filter(|it| limits::may_be_bomb(it.packed_size));
        suspects.into_iter().try_for_each(|entry| archive.probe(&entry.name))?;
        Ok(archive)
    }

    /// Unpacks a part for as long as it expands like a bomb: for a real one, a single block. No
    /// reader goes past a stated size, so this only makes the refusal early and clear.
    fn probe(&self, name: &str) -> Result<()> {
        let Ok(mut reader) = self.reader(name) else { return Ok(()) };
        while reader.next_block()? {
            let (packed, unpacked) =
                reader.stream.as_ref().map_or((0, 0), |it| locked(it).progress());
            limits::check_ratio(&format!("the start of its part {name}"), packed, unpacked)?;
            if limits::is_usual_ratio(packed, unpacked) {
                break;
            }
        }
        Ok(())
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.entry(name).is_some()
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.entries.iter().map(|entry| entry.name.as_str())
    }

    pub(super) fn entry(&self, name: &str) -> Option<&Arc<Entry>> {
        self.entries.get(*self.by_key.get(&part_key(name))?)
    }

    pub(crate) fn reader(&self, name: &str) -> Result<PartReader> {
        let missing = || Error::Damaged(format!("its part {name} is missing"));
        let index = *self.by_key.get(&part_key(name)).ok_or_else(missing)?;
        let (entry, mut streams) = (self.entries[index].clone(), locked(&self.streams));
        let latest = streams.latest.get(&index).and_then(Weak::upgrade);
        let stream = match latest.filter(|stream| locked(stream).has_block(0)) {
            Some(stream) => stream,
            None => {
                let stream = Arc::new(Mutex::new(Stream::of(&entry)?));
                streams.latest.insert(index, Arc::downgrade(&stream));
                if entry.size < WINDOW_BYTES && streams.kept_bytes + entry.size <= KEPT_BYTES {
                    streams.kept_bytes += entry.size;
                    streams.kept.push(stream.clone());
                }
                stream
            }
        };
        Ok(PartReader { entry, stream: Some(stream), next: 0, block: Block::default(), used: 0 })
    }

    /// A whole part, if it unpacks to no more than `limit` bytes.
    pub(super) fn read(&self, name: &str, limit: u64) -> Result<Vec<u8>> {
        let mut reader = self.reader(name)?;
        check_size(name, reader.entry.size, limit)?;
        let mut content = Vec::new();
        while reader.append(&mut content, 1)? > 0 {}
        Ok(content)
    }

    /// The root element of a part that is small enough to hold as a tree.
    pub(super) fn document(&self, name: &str) -> Result<Element> {
        Element::parse(&self.read(name, MAX_DOCUMENT_BYTES)?, name)
    }
}

/// Reads one part from its start. It borrows nothing, so it can change threads.
pub(crate) struct PartReader {
    entry: Arc<Entry>,
    /// It is let go at the end, with the blocks that it holds.
    stream: Option<SharedStream>,
    /// The number of the block after `block`.
    next: usize,
    block: Block,
    /// How much of `block` has been read.
    used: usize,
}

impl PartReader {
    pub(super) fn name(&self) -> &str {
        &self.entry.name
    }

    /// Says whether there is one.
    fn next_block(&mut self) -> Result<bool> {
        let Some(mut stream) = self.stream.take() else { return Ok(false) };
        let block = loop {
            let mut held = locked(&stream);
            if held.has_block(self.next) {
                break held.block(self.next, Arc::strong_count(&stream) > 1);
            }
            // The other readers are too far ahead to wait.
            drop(held);
            stream = Arc::new(Mutex::new(Stream::of(&self.entry)?));
        };
        let is_at_end = block.as_ref().is_ok_and(|block| block.is_empty());
        self.stream = Some(stream).filter(|_| !is_at_end);
        (self.block, self.used, self.next) = (block?, 0, self.next + 1);
        Ok(!is_at_end)
    }

    /// Adds `count` bytes or more to `buffer`, if there are so many. Says how many: 0 at the end.
    pub(super) fn append(&mut self, buffer: &mut Vec<u8>, count: usize) -> Result<usize> {
        let start = buffer.len();
        while buffer.len() - start < count && self.next_block()? {
            buffer.extend_from_slice(&self.block);
            self.used = self.block.len();
        }
        Ok(buffer.len() - start)
    }

    pub(super) fn damaged(&self, how: &str) -> Error {
        self.entry.damaged(how)
    }
}

impl Read for PartReader {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        if self.used == self.block.len() {
            self.next_block().map_err(Error::into_finding)?;
        }
        let count = (&self.block[self.used..]).read(out)?;
        self.used += count;
        Ok(count)
    }
}
