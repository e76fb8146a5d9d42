//! A package as a zip file whose parts are stored, and not packed.
//!
//! calamine takes nothing but a zip file. Through this one it reads what the archive has inflated,
//! so it shares each part with the other readers. Only the zip's own records are held in memory.

use std::io::{self, Read, Seek, SeekFrom};
use std::sync::Arc;

use super::Error;
use super::archive::PartReader;
use super::inflate::Entry;
use super::package::Package;

/// Keeps the search for the end of the zip directory out of the last part.
const PADDING_BYTES: usize = 4096;

/// Records of the zip format, and then the content of a part.
struct Stretch {
    start: u64,
    records: Vec<u8>,
    part: Option<String>,
}

pub(crate) struct Unpacked {
    package: Package,
    stretches: Vec<Stretch>,
    length: u64,
    position: u64,
    /// The part that was read last, with its stretch and the position that it has reached.
    open: Option<(usize, u64, PartReader)>,
}

/// Appends numbers, each with its width in bytes.
fn put(out: &mut Vec<u8>, fields: &[(u64, usize)]) {
    fields.iter().for_each(|&(value, width)| out.extend(&value.to_le_bytes()[..width]));
}

impl Unpacked {
    /// The records are those of ZIP64 (PKWARE's APPNOTE, sections 4.3 and 4.5.3).
    pub(crate) fn of(package: &Package) -> Self {
        const SEE_ZIP64: u64 = u64::MAX;
        let archive = &package.0.archive;
        let (mut stretches, mut directory, mut start) = (Vec::new(), Vec::new(), 0);
        let is_found = |entry: &&Arc<Entry>| {
            archive.entry(&entry.name).is_some_and(|found| Arc::ptr_eq(found, entry))
        };
        for entry in archive.entries.iter().filter(is_found) {
            let name = &entry.name.as_bytes()[..entry.name.floor_char_boundary(0xFFFF)];
            // Version 4.5, a name in UTF-8, stored, no date, the checksum and both sizes.
            let shared = [(45, 2), (1 << 11, 2), (0, 6), (entry.crc.into(), 4), (SEE_ZIP64, 8)];
            let mut records = b"PK\x03\x04".to_vec();
            put(&mut records, &shared);
            put(&mut records, &[(name.len() as u64, 2), (20, 2)]);
            records.extend(name);
            put(&mut records, &[(1, 2), (16, 2), (entry.size, 8), (entry.size, 8)]);

            directory.extend(b"PK\x01\x02\x2D\x00");
            put(&mut directory, &shared);
            put(&mut directory, &[(name.len() as u64, 2), (28, 2), (0, 2), (0, 8), (SEE_ZIP64, 4)]);
            directory.extend(name);
            put(&mut directory, &[(1, 2), (24, 2), (entry.size, 8), (entry.size, 8), (start, 8)]);

            let end = start + records.len() as u64 + entry.size;
            stretches.push(Stretch { start, records, part: Some(entry.name.clone()) });
            start = end;
        }
        let (count, size) = (stretches.len() as u64, directory.len() as u64);
        let at = start + PADDING_BYTES as u64;
        let mut records = [&[0; PADDING_BYTES], &directory[..], b"PK\x06\x06"].concat();
        put(&mut records, &[(44, 8), (45, 2), (45, 2), (0, 8), (count, 8), (count, 8)]);
        put(&mut records, &[(size, 8), (at, 8)]);
        records.extend(b"PK\x06\x07");
        put(&mut records, &[(0, 4), (at + size, 8), (1, 4)]);
        records.extend(b"PK\x05\x06");
        put(&mut records, &[(0, 4), (SEE_ZIP64, 4), (SEE_ZIP64, 8), (0, 2)]);
        let length = start + records.len() as u64;
        stretches.push(Stretch { start, records, part: None });
        Self { package: package.clone(), stretches, length, position: 0, open: None }
    }
}

impl Read for Unpacked {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let index = self.stretches.partition_point(|it| it.start <= self.position) - 1;
        let Stretch { start, records, part } = &self.stretches[index];
        let content = start + records.len() as u64;
        let count = match part {
            _ if self.position < content => {
                (&records[(self.position - start) as usize..]).read(out)?
            }
            None => 0,
            Some(part) => {
                let open = self.open.take().filter(|it| it.0 == index && it.1 <= self.position);
                let anew = || Ok((index, content, self.package.0.archive.reader(part)?));
                let (_, at, mut reader) =
                    open.map_or_else(anew, Ok).map_err(Error::into_finding)?;
                if at < self.position {
                    io::copy(&mut reader.by_ref().take(self.position - at), &mut io::sink())?;
                }
                let count = reader.read(out)?;
                self.open = Some((index, self.position + count as u64, reader));
                count
            }
        };
        self.position += count as u64;
        Ok(count)
    }
}

impl Seek for Unpacked {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(position) => Some(position),
            SeekFrom::Current(by) => self.position.checked_add_signed(by),
            SeekFrom::End(by) => self.length.checked_add_signed(by),
        };
        self.position = position.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.position)
    }
}
