//! The zip container: finds parts by name and unpacks them.

use std::io::{Cursor, Read, Take};
use std::sync::Arc;

use flate2::Crc;
use flate2::bufread::DeflateDecoder;
use rustc_hash::FxHashMap;
use zip::{CompressionMethod, ZipArchive};

use super::limits::{MAX_DOCUMENT_BYTES, check_size};
use super::xml::Element;
use super::{Error, Result};

/// A file's content, shared between its readers.
#[derive(Clone)]
pub(crate) struct Bytes(Arc<Vec<u8>>);

impl From<Vec<u8>> for Bytes {
    fn from(bytes: Vec<u8>) -> Self {
        Self(Arc::new(bytes))
    }
}

impl AsRef<[u8]> for Bytes {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

impl std::fmt::Debug for Bytes {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Bytes({})", self.0.len())
    }
}

/// What the zip directory says of a part.
#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub(super) name: String,
    pub(super) size: u64,
    pub(super) crc: u32,
    start: u64,
    packed_size: u64,
    method: CompressionMethod,
}

#[derive(Debug)]
pub(super) struct Archive {
    pub(super) bytes: Bytes,
    /// In the order of the zip directory.
    pub(super) entries: Vec<Entry>,
    pub(super) has_duplicates: bool,
    by_key: FxHashMap<String, usize>,
}

/// Part names match whatever their case, and some writers use Windows separators.
pub(super) fn part_key(name: &str) -> String {
    name.replace('\\', "/").trim_start_matches('/').to_ascii_lowercase()
}

impl Archive {
    pub(super) fn open(bytes: Bytes) -> Result<Self> {
        let mut zip = ZipArchive::new(Cursor::new(bytes.clone())).map_err(Error::unreadable)?;
        let mut entries = Vec::new();
        let mut by_key = FxHashMap::default();
        for index in 0..zip.len() {
            let file = zip.by_index_raw(index).map_err(Error::unreadable)?;
            let name = String::from_utf8_lossy(file.name_raw()).into_owned();
            if file.encrypted() {
                return Err(Error::Unsupported(format!("its part {name} has a password")));
            }
            by_key.insert(part_key(&name), index);
            entries.push(Entry {
                name,
                size: file.size(),
                crc: file.crc32(),
                start: file.data_start().unwrap_or(u64::MAX),
                packed_size: file.compressed_size(),
                method: file.compression(),
            });
        }
        let has_duplicates = zip.has_duplicate_names() || by_key.len() < entries.len();
        Ok(Self { bytes, entries, has_duplicates, by_key })
    }

    pub(super) fn entry(&self, name: &str) -> Option<&Entry> {
        self.entries.get(*self.by_key.get(&part_key(name))?)
    }

    pub(super) fn reader(&self, name: &str) -> Result<PartReader> {
        let entry = self
            .entry(name)
            .ok_or_else(|| Error::Damaged(format!("its part {name} is missing")))?;
        let mut cursor = Cursor::new(self.bytes.clone());
        cursor.set_position(entry.start);
        let packed = cursor.take(entry.packed_size);
        let source = match entry.method {
            CompressionMethod::Stored => Source::Stored(packed),
            CompressionMethod::Deflated => Source::Deflated(DeflateDecoder::new(packed)),
            _ => {
                return Err(Error::Unsupported(format!(
                    "its part {name} is packed by another method than deflate"
                )));
            }
        };
        Ok(PartReader { source, entry: entry.clone(), crc: Crc::new(), unpacked: 0 })
    }

    /// A whole part, if it unpacks to no more than `limit` bytes.
    pub(super) fn read(&self, name: &str, limit: u64) -> Result<Vec<u8>> {
        let mut reader = self.reader(name)?;
        check_size(name, reader.entry.size, limit)?;
        let mut content = Vec::new();
        while reader.append(&mut content, 1 << 16)? > 0 {}
        Ok(content)
    }

    /// The root element of a part that is small enough to hold as a tree.
    pub(super) fn document(&self, name: &str) -> Result<Element> {
        Element::parse(&self.read(name, MAX_DOCUMENT_BYTES)?, name)
    }
}

enum Source {
    Stored(Take<Cursor<Bytes>>),
    Deflated(DeflateDecoder<Take<Cursor<Bytes>>>),
}

/// Unpacks one part. Unlike the zip crate's reader it borrows nothing, so it can change threads.
pub(super) struct PartReader {
    source: Source,
    entry: Entry,
    crc: Crc,
    unpacked: u64,
}

impl PartReader {
    pub(super) fn name(&self) -> &str {
        &self.entry.name
    }

    /// Adds up to `count` bytes to `buffer` and says how many: 0 at the end.
    pub(super) fn append(&mut self, buffer: &mut Vec<u8>, count: usize) -> Result<usize> {
        // One byte more than is due shows a part that is longer than the directory says.
        let due = self.entry.size.saturating_sub(self.unpacked).saturating_add(1);
        let start = buffer.len();
        buffer.resize(start + count.min(usize::try_from(due).unwrap_or(usize::MAX)), 0);
        let space = &mut buffer[start..];
        let read = match &mut self.source {
            Source::Stored(source) => source.read(space),
            Source::Deflated(source) => source.read(space),
        };
        buffer.truncate(start + *read.as_ref().unwrap_or(&0));
        let read = read.map_err(|_| self.damaged("cannot be unpacked"))?;
        self.crc.update(&buffer[start..]);
        self.unpacked += read as u64;
        if self.unpacked > self.entry.size {
            return Err(self.damaged("is longer than the zip directory says"));
        }
        if read == 0 && self.crc.sum() != self.entry.crc {
            return Err(self.damaged("does not match its checksum"));
        }
        Ok(read)
    }

    pub(super) fn damaged(&self, how: &str) -> Error {
        Error::Damaged(format!("its part {} {how}", self.entry.name))
    }
}
