//! Sizes past which a file is refused before it can exhaust time or memory.

use std::io::{self, Cursor, Read};

use flate2::bufread::DeflateDecoder;
use zip::{CompressionMethod, ZipArchive};

use super::{Error, Result};

const MB: u64 = 1_000_000;

/// Parts in one file.
const MAX_PARTS: usize = 50_000;
/// Any one part, unpacked. A sheet of 1,000,000 rows by 50 columns takes 2 to 3 GB.
const MAX_PART_BYTES: u64 = 8_000 * MB;
/// The shared strings, which readers hold in memory.
pub(super) const MAX_STRINGS_BYTES: u64 = 400 * MB;
/// The cells of an ods file, which readers hold in memory.
const MAX_ODS_CONTENT_BYTES: u64 = 1_000 * MB;
/// The styles, which are held as a tree. Excel's most, 65,490 formats, take about 20 MB.
pub(super) const MAX_STYLES_BYTES: u64 = 50 * MB;
/// Any other part that is held as a tree, and what follows the rows of a sheet.
pub(super) const MAX_DOCUMENT_BYTES: u64 = 200 * MB;
/// Elements and runs of text in one tree.
pub(super) const MAX_NODES: usize = 3_000_000;
/// Elements inside one another.
pub(super) const MAX_DEPTH: usize = 100;
/// One row of a sheet, or what precedes the rows.
pub(super) const MAX_ROW_BYTES: u64 = 32 * MB;
/// Unpacked size over packed size. Sheets reach 5 to 30; deflate cannot pass 1,032.
const MAX_RATIO: u64 = 200;
/// Up to this unpacked size any ratio is harmless.
const ANY_RATIO_BYTES: u64 = 64 * MB;
const DEFLATE_MAX_RATIO: u64 = 1_032;
/// How much of a large part is unpacked to see whether its stated size is believable.
const PROBE_BYTES: u64 = MB / 4;

/// Refuses a zip file (xlsx, xlsb, ods) that would unpack to more than any real workbook.
///
/// The stated sizes can be relied on, because every reader here stops with an error at the stated
/// size of a part. The probe only makes the refusal of a false size early and clear.
pub(crate) fn check_limits(file: &[u8]) -> Result<()> {
    let mut zip = ZipArchive::new(Cursor::new(file)).map_err(Error::unreadable)?;
    if zip.len() > MAX_PARTS {
        return Err(Error::TooLarge(format!(
            "it has {} parts, and the limit is {MAX_PARTS}",
            zip.len()
        )));
    }
    let mut total = 0u64;
    for index in 0..zip.len() {
        let part = zip.by_index_raw(index).map_err(Error::unreadable)?;
        let name = String::from_utf8_lossy(part.name_raw()).into_owned();
        let (size, packed_size) = (part.size(), part.compressed_size());
        check_size(&name, size, limit_for(&name))?;
        check_ratio(&format!("its part {name}"), packed_size, size)?;
        total += size;
        check_ratio("it", file.len() as u64, total)?;

        let could_be_bomb = packed_size.saturating_mul(DEFLATE_MAX_RATIO) > ANY_RATIO_BYTES;
        if could_be_bomb && part.compression() == CompressionMethod::Deflated && !part.encrypted() {
            let start = part.data_start().and_then(|start| usize::try_from(start).ok());
            probe(&name, start.and_then(|start| file.get(start..)).unwrap_or_default(), size)?;
        }
    }
    Ok(())
}

fn limit_for(name: &str) -> u64 {
    let name = name.to_ascii_lowercase();
    let file_name = name.rsplit(['/', '\\']).next().unwrap_or_default();
    match file_name {
        "content.xml" => MAX_ODS_CONTENT_BYTES,
        _ if file_name.starts_with("sharedstrings") => MAX_STRINGS_BYTES,
        _ if file_name.starts_with("styles") => MAX_STYLES_BYTES,
        _ if file_name.starts_with("workbook") || file_name.ends_with(".rels") => {
            MAX_DOCUMENT_BYTES
        }
        _ => MAX_PART_BYTES,
    }
}

pub(super) fn check_size(name: &str, size: u64, limit: u64) -> Result<()> {
    if size <= limit {
        return Ok(());
    }
    Err(Error::TooLarge(format!(
        "its part {name} unpacks to {} MB, and the limit is {} MB",
        size.div_ceil(MB),
        limit / MB
    )))
}

fn check_ratio(what: &str, packed_size: u64, size: u64) -> Result<()> {
    if size <= ANY_RATIO_BYTES.max(packed_size.saturating_mul(MAX_RATIO)) {
        return Ok(());
    }
    Err(Error::TooLarge(format!(
        "{what} unpacks from {} kB to {} MB, and the limit is {MAX_RATIO} times the packed size",
        packed_size.div_ceil(1_000),
        size / MB
    )))
}

/// Unpacks a part for as long as it expands like a bomb: for a real one, a single step.
fn probe(name: &str, packed: &[u8], stated_size: u64) -> Result<()> {
    let mut decoder = DeflateDecoder::new(packed);
    loop {
        let step = io::copy(&mut decoder.by_ref().take(PROBE_BYTES), &mut io::sink())
            .map_err(|_| Error::Damaged(format!("its part {name} cannot be unpacked")))?;
        let (used, unpacked) = (decoder.total_in(), decoder.total_out());
        if unpacked > stated_size {
            return Err(Error::TooLarge(format!(
                "its part {name} unpacks to more than the {stated_size} bytes that it states"
            )));
        }
        check_ratio(&format!("the start of its part {name}"), used, unpacked)?;
        if step < PROBE_BYTES || unpacked <= used.saturating_mul(MAX_RATIO) {
            return Ok(());
        }
    }
}
