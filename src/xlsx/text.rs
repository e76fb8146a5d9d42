//! Text as SpreadsheetML stores it: XML escapes, and `_xHHHH_` for what XML cannot hold.

use std::borrow::Cow;

/// The UTF-16 units that Excel allows in a cell.
const MAX_CELL_UNITS: usize = 32_767;

/// The bytes that may need an escape. 0xEF starts U+FFFE and U+FFFF, which XML forbids.
const SUSPECT: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0;
    while byte < 256 {
        table[byte] = matches!(byte as u8, ..0x20 | b'&' | b'<' | b'>' | b'_' | 0xEF);
        byte += 1;
    }
    table
};

/// The unit that `text` starts with, if it starts with `_xHHHH`.
fn leading_code(text: &str) -> Option<u16> {
    let digits = text.strip_prefix("_x")?.get(..4)?;
    digits.bytes().all(|digit| digit.is_ascii_hexdigit()).then_some(())?;
    u16::from_str_radix(digits, 16).ok()
}

/// Whether the character that `rest` starts with must be written as `_xHHHH_`.
fn needs_code(c: char, rest: &str) -> bool {
    match c {
        '\n' | '\t' => false,
        // Also without the closing underscore, which the code of the next character could supply.
        '_' => leading_code(rest).is_some(),
        _ => c < ' ' || c == '\u{FFFE}' || c == '\u{FFFF}',
    }
}

/// Appends `text` as the content of an element.
pub(super) fn push_escaped(out: &mut Vec<u8>, text: &str) {
    let bytes = text.as_bytes();
    let mut copied = 0;
    for (at, &byte) in bytes.iter().enumerate() {
        if !SUSPECT[usize::from(byte)] {
            continue;
        }
        let rest = text.get(at..).unwrap_or_default();
        let Some(c) = rest.chars().next() else { continue };
        let escape = match c {
            '&' => Cow::Borrowed("&amp;"),
            '<' => Cow::Borrowed("&lt;"),
            '>' => Cow::Borrowed("&gt;"),
            _ if needs_code(c, rest) => Cow::Owned(format!("_x{:04X}_", u32::from(c))),
            _ => continue,
        };
        out.extend_from_slice(&bytes[copied..at]);
        out.extend_from_slice(escape.as_bytes());
        copied = at + c.len_utf8();
    }
    out.extend_from_slice(&bytes[copied..]);
}

/// `text` for an attribute, where line breaks and tabs need codes too. XML escapes come later.
pub(super) fn escape_codes(text: &str) -> String {
    let mut out = String::new();
    for (at, c) in text.char_indices() {
        if c < ' ' || needs_code(c, &text[at..]) {
            out.push_str(&format!("_x{:04X}_", u32::from(c)));
        } else {
            out.push(c);
        }
    }
    out
}

pub(super) fn unescape_codes(mut text: &str) -> String {
    let mut units = Vec::new();
    while let Some(c) = text.chars().next() {
        let code = leading_code(text).zip(text.get(6..).and_then(|rest| rest.strip_prefix('_')));
        if let Some((unit, rest)) = code {
            units.push(unit);
            text = rest;
        } else {
            units.extend_from_slice(c.encode_utf16(&mut [0; 2]));
            text = &text[c.len_utf8()..];
        }
    }
    String::from_utf16_lossy(&units)
}

/// The start of `text` that takes at most `limit` UTF-16 units, which is how Excel counts.
pub(super) fn truncate(text: &str, limit: usize) -> &str {
    if text.len() <= limit {
        return text;
    }
    let mut units = 0;
    let past = text.char_indices().find(|(_, c)| {
        units += c.len_utf16();
        units > limit
    });
    past.map_or(text, |(at, _)| &text[..at])
}

/// As much of `text` as a cell holds.
pub(super) fn fit_cell(text: &str) -> &str {
    truncate(text, MAX_CELL_UNITS)
}
