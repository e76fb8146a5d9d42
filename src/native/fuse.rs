//! A file that reports its first failed write, and no later one.
//!
//! A zip writer that is dropped after an error tries to finish its archive, and prints a raw
//! message if that fails too.

use std::io::{self, Read, Seek, SeekFrom, Write};

pub(super) struct Fused<F> {
    file: F,
    failure: Option<io::ErrorKind>,
}

impl<F> Fused<F> {
    pub(super) fn new(file: F) -> Self {
        Self { file, failure: None }
    }

    /// Whether all that was written is in the file.
    pub(super) fn check(&self) -> io::Result<()> {
        self.failure.map_or(Ok(()), |kind| Err(kind.into()))
    }
}

impl<F: Write + Seek> Write for Fused<F> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.failure.is_some() {
            return self.file.seek_relative(bytes.len() as i64).map(|()| bytes.len());
        }
        let written = self.file.write(bytes);
        let failure = written.as_ref().err().map(io::Error::kind);
        self.failure = failure.filter(|&kind| kind != io::ErrorKind::Interrupted);
        written
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

impl<F: Read> Read for Fused<F> {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        self.check().and_then(|()| self.file.read(bytes))
    }
}

impl<F: Seek> Seek for Fused<F> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.file.seek(to)
    }
}
