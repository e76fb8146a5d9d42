//! Packs a part as it is written, and keeps it until the package is put together.

use std::io::{Cursor, Read, Seek, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, DateTime, System, ZipArchive, ZipWriter};

use super::Result;

/// A part of up to this size is packed well, which takes a few milliseconds. A longer one is
/// packed at the fastest level.
pub(super) const SHORT_BYTES: usize = 2 << 20;
const SHORT_LEVEL: i64 = 2;
const LONG_LEVEL: i64 = 1;
/// A packed part moves from memory to a temporary file at this size.
pub(super) const SPILL_BYTES: usize = 2 << 20;
/// How much is handed to deflate at a time.
pub(super) const BATCH_BYTES: usize = 1 << 17;

pub(crate) trait ScratchFile: Read + Write + Seek + Send {}
impl<T: Read + Write + Seek + Send> ScratchFile for T {}

/// Bytes that are written now and read back later.
pub(crate) type Scratch = Box<dyn ScratchFile>;
/// Makes one that may leave memory once it holds this many bytes.
pub(crate) type NewScratch = fn(usize) -> Scratch;

pub(crate) fn in_memory(_: usize) -> Scratch {
    Box::new(Cursor::new(Vec::new()))
}

/// The same on every system and at every time, so that the same input gives the same bytes.
pub(super) fn options(level: i64) -> SimpleFileOptions {
    SimpleFileOptions::default()
        .compression_method(CompressionMethod::Deflated)
        .compression_level(Some(level))
        .last_modified_time(DateTime::DEFAULT)
        .system(System::Dos)
}

/// Writes a zip file of one entry, from which the packed bytes can later be copied raw.
pub(super) struct PartWriter {
    zip: ZipWriter<Scratch>,
    /// The entry is begun once it is known whether the part is short.
    is_begun: bool,
    /// Append here, then call [`Self::drain_if_full`].
    pub(super) buffer: Vec<u8>,
}

impl PartWriter {
    pub(super) fn new(scratch: NewScratch) -> Self {
        Self { zip: ZipWriter::new(scratch(SPILL_BYTES)), is_begun: false, buffer: Vec::new() }
    }

    pub(super) fn drain_if_full(&mut self) -> Result<()> {
        let is_full = self.buffer.len() >= if self.is_begun { BATCH_BYTES } else { SHORT_BYTES };
        if is_full { self.drain(LONG_LEVEL) } else { Ok(()) }
    }

    fn drain(&mut self, level: i64) -> Result<()> {
        if !std::mem::replace(&mut self.is_begun, true) {
            // The copy uses ZIP64 only if it must.
            self.zip.start_file("part", options(level).large_file(true))?;
        }
        self.zip.write_all(&self.buffer)?;
        self.buffer.clear();
        Ok(())
    }

    pub(super) fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.buffer.extend_from_slice(bytes);
        self.drain_if_full()
    }

    pub(super) fn finish(mut self) -> Result<PackedPart> {
        self.drain(SHORT_LEVEL)?;
        Ok(PackedPart(ZipArchive::new(self.zip.finish()?)?))
    }
}

pub(super) struct PackedPart(ZipArchive<Scratch>);

impl PackedPart {
    pub(super) fn of(content: &[u8]) -> Result<Self> {
        let mut writer = PartWriter::new(in_memory);
        writer.write(content)?;
        writer.finish()
    }

    /// Copies the part into `zip`, and gives its checksum and unpacked size.
    pub(super) fn copy_to<W: Write + Seek>(
        mut self,
        zip: &mut ZipWriter<W>,
        name: &str,
    ) -> Result<(u32, u64)> {
        let file = self.0.by_index_raw(0)?;
        let summary = (file.crc32(), file.size());
        zip.raw_copy_file_rename(file, name)?;
        Ok(summary)
    }
}
