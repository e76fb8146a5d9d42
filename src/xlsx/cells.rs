//! Writes cells and the tags of rows.

use super::names::push_column_name;
use super::styles::StyleId;
use super::text::{fit_cell, push_escaped};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Value<'a> {
    /// A blank that still has its style.
    Empty,
    /// NaN and the infinities are written as blanks, since a workbook cannot hold them.
    Number(f64),
    /// Always text, whatever it looks like.
    Text(&'a str),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cell<'a> {
    pub(crate) value: Value<'a>,
    pub(crate) style: StyleId,
}

/// Appends the XML of one row to a buffer.
pub(super) struct RowXml<'a> {
    pub(super) out: &'a mut Vec<u8>,
    /// The namespace prefix, with its colon.
    pub(super) prefix: &'a [u8],
    /// The row's number as Excel shows it.
    pub(super) number: &'a str,
}

impl RowXml<'_> {
    #[inline]
    pub(super) fn put(&mut self, bytes: &[u8]) {
        self.out.extend_from_slice(bytes);
    }

    /// Puts the prefix between `start` (`<` or `</`) and `rest`.
    #[inline]
    fn tag(&mut self, start: &[u8], rest: &[u8]) {
        self.put(start);
        if !self.prefix.is_empty() {
            self.put(self.prefix);
        }
        self.put(rest);
    }

    pub(super) fn open_row(&mut self) {
        self.tag(b"<", b"row r=\"");
        self.put(self.number.as_bytes());
        self.put(b"\">");
    }

    pub(super) fn close_row(&mut self) {
        self.tag(b"</", b"row>");
    }

    #[inline]
    pub(super) fn reference(&mut self, col: u32) {
        self.put(b" r=\"");
        push_column_name(self.out, col);
        self.put(self.number.as_bytes());
        self.put(b"\"");
    }

    /// The start of a cell's tag, up to its type.
    #[inline]
    fn open_cell(&mut self, col: u32, style: StyleId) {
        self.tag(b"<", b"c");
        self.reference(col);
        if style != StyleId::default() {
            self.put(b" s=\"");
            self.put(itoa::Buffer::new().format(style.0).as_bytes());
            self.put(b"\"");
        }
    }

    pub(super) fn cell(&mut self, col: u32, cell: Cell<'_>) {
        match cell.value {
            Value::Number(number) if number.fract() == 0.0 && number.abs() < 1e15 => {
                self.stored(col, cell.style, b">", itoa::Buffer::new().format(number as i64));
            }
            Value::Number(number) if number.is_normal() => {
                self.stored(col, cell.style, b">", zmij::Buffer::new().format_finite(number));
            }
            // Excel has no subnormal numbers.
            Value::Number(number) if number.is_finite() => self.stored(col, cell.style, b">", "0"),
            Value::Text(text) if !text.is_empty() => self.text(col, cell.style, fit_cell(text)),
            _ => {
                self.open_cell(col, cell.style);
                self.put(b"/>");
            }
        }
    }

    /// A cell with a `v` element. `tag_end` is its type attribute, if any, and the `>`.
    #[inline]
    pub(super) fn stored(&mut self, col: u32, style: StyleId, tag_end: &[u8], value: &str) {
        self.open_cell(col, style);
        self.put(tag_end);
        self.tag(b"<", b"v>");
        self.put(value.as_bytes());
        self.tag(b"</", b"v>");
        self.tag(b"</", b"c>");
    }

    fn text(&mut self, col: u32, style: StyleId, text: &str) {
        self.open_cell(col, style);
        self.put(b" t=\"inlineStr\">");
        self.tag(b"<", b"is>");
        if text.trim_ascii().len() < text.len() || memchr::memchr(b'\n', text.as_bytes()).is_some()
        {
            self.tag(b"<", b"t xml:space=\"preserve\">");
        } else {
            self.tag(b"<", b"t>");
        }
        push_escaped(self.out, text);
        self.tag(b"</", b"t>");
        self.tag(b"</", b"is>");
        self.tag(b"</", b"c>");
    }
}
