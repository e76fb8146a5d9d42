//! Writes cells and the tags of rows.

use super::digest::{CELL_DIGITS, Precision, of_saved};
use super::names::push_column_name;
use super::styles::StyleId;
use super::text::{fit_cell, push_escaped};
use crate::text::digits::significant;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Value<'a> {
    /// A blank that still has its style.
    Empty,
    /// NaN and the infinities are written as blanks, since a workbook cannot hold them.
    Number(f64),
    /// Always text, whatever it looks like.
    Text(&'a str),
}

impl Value<'_> {
    /// With a number cut to the digits that every program keeps when it saves.
    pub(super) fn as_kept(self) -> Self {
        match self {
            Self::Number(number) => Self::Number(significant(number, CELL_DIGITS)),
            other => other,
        }
    }

    /// What a cell's digest will be once we have written this in it. 0 for a blank.
    pub(crate) fn digest(self) -> u64 {
        self.as_kept().digest_of_kept()
    }

    pub(super) fn digest_of_kept(self) -> u64 {
        match self {
            Self::Text(text) => Precision::Whole.text(fit_cell(text)),
            Self::Number(number) if number.is_finite() => of_saved(number),
            _ => 0,
        }
    }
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
            Value::Number(number) if number.is_finite() => {
                self.open_cell(col, cell.style);
                self.put(b">");
                self.number_content(number);
            }
            Value::Text(text) if !text.is_empty() => {
                self.open_cell(col, cell.style);
                self.text_content(text);
            }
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
        self.content(value);
    }

    /// The `v` element of a finite number, and the end of its cell.
    #[inline]
    pub(super) fn number_content(&mut self, number: f64) {
        // Excel has no subnormal numbers.
        if (number.abs() < 1e15 && number == number as i64 as f64) || !number.is_normal() {
            self.content(itoa::Buffer::new().format(number as i64));
        } else {
            self.content(zmij::Buffer::new().format_finite(number));
        }
    }

    #[inline]
    fn content(&mut self, value: &str) {
        self.tag(b"<", b"v>");
        self.put(value.as_bytes());
        self.tag(b"</", b"v>");
        self.tag(b"</", b"c>");
    }

    /// The rest of a text's cell, from its type on.
    pub(super) fn text_content(&mut self, text: &str) {
        let text = fit_cell(text);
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
