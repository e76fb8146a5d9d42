//! The text of a file whose encoding is not stated.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{BIG5, Encoding, GB18030, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::spreadsheet::Error;

/// How much of a file is looked at to tell its encoding and its separator.
pub(super) const SAMPLE_BYTES: usize = 64 << 10;

pub(super) fn sample(bytes: &[u8]) -> &[u8] {
    bytes.get(..SAMPLE_BYTES).unwrap_or(bytes)
}

/// The text, or `None` if the bytes are UTF-8 already. A few headers are too little for a
/// statistical guess, so the encoding under which `known_headers` finds the most comes first.
pub(super) fn decode(
    bytes: &[u8],
    known_headers: impl Fn(&str) -> usize,
) -> Result<Option<String>, Error> {
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    if let Some(wide) = marked.filter(|&marked| marked != UTF_8).or_else(|| unmarked_utf16(bytes)) {
        return Ok(Some(wide.decode(bytes).0.into_owned()));
    }
    let is_binary = |byte: &&u8| matches!(byte, 1..=8 | 14..=25);
    if sample(bytes).iter().filter(is_binary).count() * 50 > sample(bytes).len() {
        return Err(Error::UnknownFormat { found: "binary data" });
    }
    if std::str::from_utf8(bytes).is_ok() {
        return Ok(None);
    }
    let decode = |encoding: &'static Encoding, bytes: &[u8]| {
        if encoding == UTF_8 { mend_utf8(bytes) } else { encoding.decode(bytes).0.into_owned() }
    };
    let likely = if marked.is_some() || is_mostly_utf8(bytes) { UTF_8 } else { guess(bytes) };
    // Of equals, the last wins.
    let best = [BIG5, SHIFT_JIS, GB18030, WINDOWS_1252, likely]
        .into_iter()
        .max_by_key(|encoding| known_headers(&decode(encoding, sample(bytes))));
    Ok(Some(decode(best.unwrap_or(likely), bytes)))
}

/// Digits and separators have a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let bytes = sample(bytes);
    let zeros = |from| bytes.iter().skip(from).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0) * 8 > bytes.len(), zeros(1) * 8 > bytes.len()) {
        (false, true) => Some(UTF_16LE),
        (true, false) => Some(UTF_16BE),
        _ => None,
    }
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let ascii = bytes.iter().take_while(|byte| byte.is_ascii()).count();
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample(bytes.get(ascii.saturating_sub(16)..).unwrap_or(bytes)), false);
    let guess = detector.guess(None, Utf8Detection::Deny);
    // Kana and full-width letters begin with bytes that the other code pages hardly use.
    let japanese = SHIFT_JIS.decode_without_bom_handling_and_without_replacement(bytes);
    let is_telling = |c: &char| matches!(c, 'ぁ'..='ヶ' | '０'..='９' | 'Ａ'..='Ｚ' | 'ａ'..='ｚ');
    let telling = japanese.map_or(0, |text| text.chars().filter(is_telling).count());
    if telling > usize::from(guess.is_single_byte()) {
        return SHIFT_JIS;
    }
    // A few accents are too little to tell the rarer Latin code pages from the usual one.
    let is_rare_latin =
        ["windows-1254", "windows-1257", "windows-1258", "ISO-8859-4", "ISO-8859-13"]
            .contains(&guess.name());
    if is_rare_latin { WINDOWS_1252 } else { guess }
}

fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut good, mut bad) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        good += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        bad += chunk.invalid().len();
    }
    good >= 2 * bad
}

/// UTF-8 into which another program has put single letters of Windows-1252.
fn mend_utf8(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    text
}
