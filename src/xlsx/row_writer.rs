//! Writes the rows of a long sheet of ours as XML, and digests them on the way.
//!
//! The styles get their numbers only in the package. Until then a cell names its style by a byte
//! that XML cannot hold, followed by the style's place among the sheet's own.

use std::io::{self, BufRead, Cursor, Read, Seek, Write};

use super::cells::{RowXml, Value};
use super::digest::{CellDigest, CellSum, Precision};
use super::names::{MAX_COLUMNS, Range, push_column_name};
use super::spool::{BATCH_BYTES, NewScratch, PartWriter, SHORT_BYTES, Scratch};
use super::styles::StyleId;
use super::text::push_escaped;
use super::{Result, formula};

/// In the sheet's frame, this column has a blank cell in each of its styles, from the top down.
pub(crate) const STYLE_COLUMN: u16 = MAX_COLUMNS as u16 - 1;
const STYLE_FOLLOWS: u8 = 0;

#[derive(Debug, Clone)]
pub(crate) enum Formula {
    Own(String),
    /// It is copied down over so many rows in all.
    Shared(String, u32),
    /// A copy of the one that is shared from above.
    Copied,
}

/// Takes cells from left to right, and rows from the top down.
pub(crate) struct RowWriter {
    /// The earlier rows of a long sheet, and the rest.
    spool: Scratch,
    rows: Vec<u8>,
    /// Those of the open row, whose height is not known yet.
    cells: Vec<u8>,
    next_col: u32,
    /// References pack badly, and a cell that follows its neighbour needs none. But simple scripts
    /// look for them, so a table that goes to other people keeps them.
    pub(crate) omits_references: bool,
    /// For each column, the number and the digest of its latest shared formula.
    shared: Vec<(u32, u64)>,
    shared_count: u32,
    pub(super) sum: CellSum,
    pub(super) merges: Vec<Range>,
    pub(super) used: Range,
}

impl RowWriter {
    pub(crate) fn new(scratch: NewScratch) -> Self {
        Self {
            spool: scratch(0),
            rows: Vec::new(),
            cells: Vec::new(),
            next_col: 0,
            omits_references: false,
            shared: Vec::new(),
            shared_count: 0,
            sum: CellSum::default(),
            merges: Vec::new(),
            used: Range::cell(0, 0),
        }
    }

    pub(crate) fn merge(&mut self, row: u32, first_col: u32, last_col: u32) {
        self.merges.push(Range { last_col, ..Range::cell(row, first_col) });
    }

    /// With a formula, `value` is its stored result.
    pub(crate) fn cell(
        &mut self,
        (row, col): (u32, u32),
        value: Value<'_>,
        formula: Option<&Formula>,
        style: u8,
    ) {
        let value = value.as_kept();
        self.cells.extend_from_slice(b"<c");
        let follows = std::mem::replace(&mut self.next_col, col + 1) == col && col > 0;
        // openpyxl garbles a shared formula in a cell without a reference.
        let is_shared = matches!(formula, Some(Formula::Shared(..) | Formula::Copied));
        if is_shared || !(follows && self.omits_references) {
            self.cells.extend_from_slice(b" r=\"");
            self.place(row, col);
            self.cells.push(b'"');
        }
        self.cells.extend_from_slice(&[b' ', b's', b'=', b'"', STYLE_FOLLOWS, style, b'"']);
        let formula = formula.map(|formula| {
            let is_text = !matches!(value, Value::Number(_));
            self.cells.extend_from_slice(if is_text { b" t=\"str\">" } else { b">" });
            self.formula(row, col, formula)
        });
        let mut xml = RowXml { out: &mut self.cells, prefix: b"", number: "" };
        match (value, formula) {
            (Value::Number(number), _) if number.is_finite() => {
                xml.put(if formula.is_none() { b">" } else { b"" });
                xml.number_content(number);
            }
            (Value::Text(text), Some(_)) => {
                xml.put(b"<v>");
                push_escaped(xml.out, text);
                xml.put(b"</v></c>");
            }
            (_, Some(_)) => xml.put(b"</c>"),
            (Value::Text(text), None) if !text.is_empty() => xml.text_content(text),
            _ => xml.put(b"/>"),
        }
        self.used = self.used.union(Range::cell(row, col));
        let cell = CellDigest { row, col, value: value.digest_of_kept(), formula, look: 0 };
        if cell.value != 0 || formula.is_some() {
            self.sum.add(&cell, Some(style.into()));
        }
    }

    fn number(&mut self, number: u32) {
        self.cells.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
    }

    fn place(&mut self, row: u32, col: u32) {
        push_column_name(&mut self.cells, col);
        self.number(row + 1);
    }

    /// Writes the `f` element, and gives its digest.
    fn formula(&mut self, row: u32, col: u32, formula: &Formula) -> u64 {
        let (Formula::Own(text) | Formula::Shared(text, _)) = formula else {
            let (group, digest) = self.shared.get(col as usize).copied().unwrap_or_default();
            self.cells.extend_from_slice(b"<f t=\"shared\" si=\"");
            self.number(group);
            self.cells.extend_from_slice(b"\"/>");
            return digest;
        };
        let text = text.strip_prefix('=').unwrap_or(text);
        let digest = formula::digest(text, row, col, Precision::Whole);
        if let Formula::Shared(_, rows) = formula {
            self.cells.extend_from_slice(b"<f t=\"shared\" ref=\"");
            self.place(row, col);
            self.cells.push(b':');
            self.place(row + rows - 1, col);
            self.cells.extend_from_slice(b"\" si=\"");
            self.number(self.shared_count);
            self.cells.extend_from_slice(b"\">");
            self.shared.resize(self.shared.len().max(col as usize + 1), (0, 0));
            self.shared[col as usize] = (self.shared_count, digest);
            self.shared_count += 1;
        } else {
            self.cells.extend_from_slice(b"<f>");
        }
        push_escaped(&mut self.cells, text);
        self.cells.extend_from_slice(b"</f>");
        digest
    }

    /// `points` is its height, unless the usual one will do.
    pub(crate) fn end_row(&mut self, row: u32, points: Option<f64>) -> io::Result<()> {
        let mut digits = itoa::Buffer::new();
        self.rows.extend_from_slice(b"<row r=\"");
        self.rows.extend_from_slice(digits.format(row + 1).as_bytes());
        if let Some(points) = points {
            self.rows.extend_from_slice(b"\" ht=\"");
            self.rows.extend_from_slice(digits.format(points.ceil() as u32).as_bytes());
            self.rows.extend_from_slice(b"\" customHeight=\"1");
        }
        self.rows.extend_from_slice(b"\">");
        self.rows.append(&mut self.cells);
        self.rows.extend_from_slice(b"</row>");
        self.next_col = 0;
        if self.rows.len() >= SHORT_BYTES {
            self.spool.write_all(&self.rows)?;
            self.rows.clear();
        }
        Ok(())
    }

    /// Packs the rows, with each style's number in the package.
    pub(super) fn copy_to(&mut self, out: &mut PartWriter, styles: &[StyleId]) -> Result<()> {
        let numbers = Vec::from_iter(styles.iter().map(|style| style.0.to_string()));
        self.spool.rewind()?;
        let spooled = io::BufReader::with_capacity(BATCH_BYTES, &mut self.spool);
        let mut rows = spooled.chain(Cursor::new(&self.rows));
        let mut awaits_style = false;
        while let mut batch @ [_, ..] = rows.fill_buf()? {
            let length = batch.len();
            while let [first, rest @ ..] = batch {
                if std::mem::take(&mut awaits_style) {
                    let number = numbers.get(usize::from(*first)).map_or("0", String::as_str);
                    out.buffer.extend_from_slice(number.as_bytes());
                    batch = rest;
                }
                let end = memchr::memchr(STYLE_FOLLOWS, batch);
                out.buffer.extend_from_slice(&batch[..end.unwrap_or(batch.len())]);
                (batch, awaits_style) = end.map_or((&[][..], false), |at| (&batch[at + 1..], true));
            }
            rows.consume(length);
            out.drain_if_full()?;
        }
        Ok(())
    }
}
