//! Inflates one part of a zip file in blocks, and holds the latest for readers that lag behind.

use std::collections::VecDeque;
use std::io::{Cursor, Read, Take};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use flate2::Crc;
use flate2::bufread::DeflateDecoder;
use zip::CompressionMethod;
use zip::read::ZipFile;

use super::{Error, Result};

/// Little enough to stay in the processor's cache.
const BLOCK_BYTES: u64 = 1 << 17;
/// How far one reader may lag behind another: more than the rows that are being sized at one time.
pub(super) const WINDOW_BYTES: u64 = 6 << 20;

/// Empty at the end of a part.
pub(super) type Block = Arc<Vec<u8>>;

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
pub(super) struct Entry {
    pub(super) name: String,
    pub(super) size: u64,
    pub(super) crc: u32,
    pub(super) packed_size: u64,
    /// How many of its bytes all streams together have inflated.
    pub(super) inflated: AtomicU64,
    file: Bytes,
    start: u64,
    method: CompressionMethod,
}

impl Entry {
    pub(super) fn of(part: &ZipFile<'_, impl Read>, file: &Bytes) -> Result<Self> {
        let name = String::from_utf8_lossy(part.name_raw()).into_owned();
        if part.encrypted() {
            return Err(Error::Unsupported(format!("its part {name} has a password")));
        }
        Ok(Self {
            name,
            size: part.size(),
            crc: part.crc32(),
            packed_size: part.compressed_size(),
            inflated: AtomicU64::new(0),
            file: file.clone(),
            start: part.data_start().unwrap_or(u64::MAX),
            method: part.compression(),
        })
    }

    pub(super) fn damaged(&self, how: &str) -> Error {
        Error::Damaged(format!("its part {} {how}", self.name))
    }
}

enum Packed {
    Stored(Take<Cursor<Bytes>>),
    Deflated(DeflateDecoder<Take<Cursor<Bytes>>>),
    Finished,
    Broken,
}

pub(super) struct Stream {
    entry: Arc<Entry>,
    packed: Packed,
    crc: Crc,
    unpacked: u64,
    blocks: VecDeque<Block>,
    /// The number of the first of `blocks`.
    first: usize,
}

impl Stream {
    pub(super) fn of(entry: &Arc<Entry>) -> Result<Self> {
        let mut cursor = Cursor::new(entry.file.clone());
        cursor.set_position(entry.start);
        let bytes = cursor.take(entry.packed_size);
        let packed = match entry.method {
            CompressionMethod::Stored => Packed::Stored(bytes),
            CompressionMethod::Deflated => Packed::Deflated(DeflateDecoder::new(bytes)),
            _ => {
                let name = &entry.name;
                let what = format!("its part {name} is packed by another method than deflate");
                return Err(Error::Unsupported(what));
            }
        };
        let (entry, blocks) = (entry.clone(), VecDeque::new());
        Ok(Self { entry, packed, crc: Crc::new(), unpacked: 0, blocks, first: 0 })
    }

    /// Whether it is held, or still to come.
    pub(super) fn has_block(&self, number: usize) -> bool {
        number >= self.first
    }

    /// How many packed bytes have given how many unpacked ones.
    pub(super) fn progress(&self) -> (u64, u64) {
        match &self.packed {
            Packed::Deflated(decoder) => (decoder.total_in(), self.unpacked),
            _ => (self.unpacked, self.unpacked),
        }
    }

    /// Earlier blocks are dropped, unless another reader may want them.
    pub(super) fn block(&mut self, number: usize, is_shared: bool) -> Result<Block> {
        let most = if is_shared { (WINDOW_BYTES / BLOCK_BYTES) as usize } else { 2 };
        while number >= self.first + self.blocks.len() {
            let block = self.inflate().inspect_err(|_| self.packed = Packed::Broken)?;
            if block.is_empty() {
                return Ok(Block::default());
            }
            self.blocks.push_back(block.into());
            self.first += self.blocks.drain(..self.blocks.len().saturating_sub(most)).count();
        }
        Ok(self.blocks[number - self.first].clone())
    }

    /// The last block comes only once the whole part is known to be sound.
    fn inflate(&mut self) -> Result<Vec<u8>> {
        let (entry, unreadable) = (&self.entry, || self.entry.damaged("cannot be unpacked"));
        let source: &mut dyn Read = match &mut self.packed {
            Packed::Stored(source) => source,
            Packed::Deflated(source) => source,
            Packed::Finished => return Ok(Vec::new()),
            Packed::Broken => return Err(unreadable()),
        };
        // One byte more than is due shows a part that is longer than the directory says.
        let due = entry.size - self.unpacked;
        let mut block = vec![0; if due > BLOCK_BYTES { BLOCK_BYTES } else { due + 1 } as usize];
        let mut filled = 0;
        while let count @ 1.. = source.read(&mut block[filled..]).map_err(|_| unreadable())? {
            filled += count;
            if filled == block.len() {
                break;
            }
        }
        self.crc.update(&block[..filled]);
        self.unpacked += filled as u64;
        entry.inflated.fetch_add(filled as u64, Ordering::Relaxed);
        if self.unpacked > entry.size {
            let Entry { name, size, .. } = &**entry;
            let what =
                format!("its part {name} unpacks to more than the {size} bytes that it states");
            return Err(Error::TooLarge(what));
        }
        if filled < block.len() {
            if self.crc.sum() != entry.crc {
                return Err(entry.damaged("does not match its checksum"));
            }
            self.packed = Packed::Finished;
            block.truncate(filled);
        }
        Ok(block)
    }
}
