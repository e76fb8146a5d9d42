//! Sizes past which a file is refused before it can exhaust time or memory.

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
/// A macro project whose code is compared.
pub(super) const MAX_MACRO_BYTES: u64 = 4 * MB;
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

pub(super) fn check_count(parts: usize) -> Result<()> {
    if parts <= MAX_PARTS {
        return Ok(());
    }
    Err(Error::TooLarge(format!("it has {parts} parts, and the limit is {MAX_PARTS}")))
}

/// The stated sizes can be relied on, because no part is inflated past its stated size.
pub(super) fn check_part(name: &str, packed_size: u64, size: u64) -> Result<()> {
    check_size(name, size, limit_for(name))?;
    check_ratio(&format!("its part {name}"), packed_size, size)
}

pub(super) fn may_be_bomb(packed_size: u64) -> bool {
    packed_size.saturating_mul(DEFLATE_MAX_RATIO) > ANY_RATIO_BYTES
}

pub(super) fn is_usual_ratio(packed_size: u64, size: u64) -> bool {
    size <= packed_size.saturating_mul(MAX_RATIO)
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

pub(super) fn check_ratio(what: &str, packed_size: u64, size: u64) -> Result<()> {
    if size <= ANY_RATIO_BYTES || is_usual_ratio(packed_size, size) {
        return Ok(());
    }
    Err(Error::TooLarge(format!(
        "{what} unpacks from {} kB to {} MB, and the limit is {MAX_RATIO} times the packed size",
        packed_size.div_ceil(1_000),
        size / MB
    )))
}
