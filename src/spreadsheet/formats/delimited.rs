//! CSV and other delimited text, with rows numbered as a spreadsheet program shows them.

use csv::{ReaderBuilder, StringRecord};

use super::{Sink, encoding};
use crate::spreadsheet::Error;
use crate::spreadsheet::cells::Value;
use crate::spreadsheet::limits::MAX_COLUMNS;
use crate::xlsx::Bytes;

/// Of equally good separators, the last wins.
const SEPARATORS: [u8; 4] = *b"|\t;,";
const SAMPLE_ROWS: usize = 40;

pub(super) struct Delimited {
    /// UTF-8.
    bytes: Bytes,
    /// Where the rows begin, after a byte-order mark and a `sep=` line.
    start: usize,
    pub separator: u8,
}

impl Delimited {
    pub fn open(bytes: Bytes, is_header: &dyn Fn(&str) -> bool) -> Result<Self, Error> {
        let known = |text: &str| best_separator(text.as_bytes(), is_header).1;
        let bytes = match encoding::decode(bytes.as_ref(), known)? {
            Some(text) => Bytes::from(text.into_bytes()),
            None => bytes,
        };
        let all: &[u8] = bytes.as_ref();
        let body = all.strip_prefix("\u{feff}".as_bytes()).unwrap_or(all);
        match body.trim_ascii_start() {
            [] => return Err(Error::Empty),
            [b'<', b'?' | b'!', ..]
            | [b'<', b'h' | b'H', b't' | b'T', ..]
            | [b'<', b't', b'a', ..] => {
                return Err(Error::UnknownFormat { found: "an HTML or XML page" });
            }
            _ => {}
        }
        let (separator, body) = stated_separator(body)
            .unwrap_or_else(|| (best_separator(encoding::sample(body), is_header).0, body));
        Ok(match unpad_quotes(body, separator) {
            Some(body) => Self { bytes: Bytes::from(body), start: 0, separator },
            None => Self { start: all.len() - body.len(), separator, bytes },
        })
    }

    fn body(&self) -> &[u8] {
        let all: &[u8] = self.bytes.as_ref();
        all.get(self.start..).unwrap_or_default()
    }

    pub fn line_count(&self) -> usize {
        let count = |end| memchr::memchr_iter(end, self.body()).count();
        count(b'\n').max(count(b'\r'))
    }

    pub fn scan(&self, sink: &mut Sink<'_>) -> Result<(), Error> {
        let body = self.body();
        let mut reader = reader(body, self.separator);
        let mut record = StringRecord::new();
        let (mut row, mut from, mut after_return) = (0_u32, 0, false);
        while reader.read_record(&mut record).map_err(Error::damaged)? {
            let to = usize::try_from(reader.position().byte()).unwrap_or(usize::MAX);
            let raw = body.get(from..to).unwrap_or_default();
            row = row.saturating_add(empty_lines(raw, after_return));
            (from, after_return) = (to, raw.ends_with(b"\r"));
            if !quotes_are_closed(&record, raw) {
                let row = row.saturating_add(1);
                return Err(Error::damaged(format!("a quote in row {row} is never closed")));
            }
            for (col, field) in (0..).zip(&record) {
                let value = if field.is_empty() { Value::Empty } else { Value::Text(field) };
                if (col < MAX_COLUMNS || !field.is_empty()) && sink(row, col, value).is_break() {
                    return Ok(());
                }
            }
            row = row.saturating_add(1);
        }
        Ok(())
    }
}

fn reader(text: &[u8], separator: u8) -> csv::Reader<&[u8]> {
    ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(text)
}

/// The empty lines that the parser skipped before a record.
fn empty_lines(raw: &[u8], mut after_return: bool) -> u32 {
    let mut lines = 0_u32;
    for &byte in raw.iter().take_while(|byte| matches!(byte, b'\r' | b'\n')) {
        lines = lines.saturating_add(u32::from(byte == b'\r' || !after_return));
        after_return = byte == b'\r';
    }
    lines
}

/// A stray quote makes one field of all the rows up to the next quote.
fn quotes_are_closed(record: &StringRecord, raw: &[u8]) -> bool {
    let has_lines = |text: &str| memchr::memchr2(b'\n', b'\r', text.as_bytes()).is_some();
    !has_lines(record.as_slice())
        || record.iter().filter(|field| has_lines(field)).all(|field| {
            let quoted = format!("\"{}\"", field.trim_end_matches(' ').replace('"', "\"\""));
            let padded = format!("\"{}\"", field.replace('"', "\"\""));
            [quoted, padded].iter().any(|form| memchr::memmem::find(raw, form.as_bytes()).is_some())
        })
}

/// Excel's `sep=;` line, and what follows it.
fn stated_separator(body: &[u8]) -> Option<(u8, &[u8])> {
    let (word, rest) = body.strip_prefix(b"\"").unwrap_or(body).split_at_checked(4)?;
    let (&separator, rest) = rest.split_first()?;
    let usable = separator.is_ascii() && !matches!(separator, b'"' | b'\r' | b'\n');
    if !word.eq_ignore_ascii_case(b"sep=") || !usable {
        return None;
    }
    let rest = rest.get(memchr::memchr2(b'\r', b'\n', rest)?..)?;
    Some((separator, rest.strip_prefix(b"\r\n").or(rest.get(1..))?))
}

/// The separator that yields the most known headers, else the most fields, and those headers.
fn best_separator(sample: &[u8], is_header: &dyn Fn(&str) -> bool) -> (u8, usize) {
    let score = |separator| {
        let (mut known, mut fields) = (0, 0);
        for record in reader(sample, separator).byte_records().flatten().take(SAMPLE_ROWS) {
            let names = record.iter().filter_map(|field| std::str::from_utf8(field).ok());
            known = known.max(names.filter(|name| is_header(name)).count());
            fields += record.len();
        }
        (separator, known, fields)
    };
    let present = SEPARATORS.into_iter().filter(|separator| sample.contains(separator));
    let best = present.map(score).max_by_key(|&(_, known, fields)| (known.max(1), fields));
    best.map_or((b',', 0), |(separator, known, _)| (separator, known))
}

/// Drops the spaces in `a, "b, c"`, which would hide the quotes from the parser.
fn unpad_quotes(body: &[u8], separator: u8) -> Option<Vec<u8>> {
    memchr::memmem::find(body, b" \"").filter(|_| separator != b' ')?;
    let mut tidy = Vec::with_capacity(body.len());
    let (mut field, mut only_spaces, mut quoted, mut inside) = (0, true, false, false);
    for &byte in body {
        if byte == b'"' && only_spaces {
            tidy.truncate(field);
            quoted = true;
        }
        inside ^= quoted && byte == b'"';
        only_spaces &= byte == b' ';
        tidy.push(byte);
        if !inside && (byte == separator || matches!(byte, b'\r' | b'\n')) {
            (field, only_spaces, quoted) = (tidy.len(), true, false);
        }
    }
    (tidy.len() < body.len()).then_some(tidy)
}
