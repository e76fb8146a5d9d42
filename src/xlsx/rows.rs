//! Streams a long list, such as the rows of a sheet, one raw element at a time.

use memchr::memmem::Finder;

use super::archive::PartReader;
use super::limits::{MAX_DOCUMENT_BYTES, MAX_ROW_BYTES};
use super::names::{MAX_ROWS, parse_row};
use super::tags::{Kind, Tag, attribute, closing_tag, next_tag};
use super::xml::Element;
use super::{Error, Result};

/// One element of the list.
pub(super) struct Item<'a> {
    pub(super) raw: &'a [u8],
    pub(super) tag: Tag<'a>,
    pub(super) body: &'a [u8],
}

impl<'a> Item<'a> {
    /// From the bytes of one element that has a closing tag.
    pub(super) fn of(raw: &'a [u8]) -> Option<Self> {
        let tag = next_tag(raw, 0)?;
        Some(Self { raw, tag, body: raw.get(tag.end..memchr::memrchr(b'<', raw)?)? })
    }
}

/// Where an item lies in the buffer.
#[derive(Clone, Copy)]
struct Span {
    start: usize,
    body_end: usize,
    end: usize,
}

pub(super) struct ListReader {
    part: PartReader,
    buffer: Vec<u8>,
    position: usize,
    /// The document up to the list's first item.
    head: Vec<u8>,
    root_name: Vec<u8>,
    list_name: Vec<u8>,
    current: Option<Span>,
    is_done: bool,
    /// Finds `</name` for the items met so far.
    item_end: Finder<'static>,
    comment_or_cdata: Finder<'static>,
}

impl ListReader {
    /// Reads up to the start of the element named `list`. If there is none, the list is empty.
    pub(super) fn open(part: PartReader, list: &str) -> Result<Self> {
        let mut reader = Self {
            part,
            buffer: Vec::new(),
            position: 0,
            head: Vec::new(),
            root_name: Vec::new(),
            list_name: Vec::new(),
            current: None,
            is_done: false,
            item_end: Finder::new("</row"),
            comment_or_cdata: Finder::new("<!"),
        };
        let mut from = 0;
        loop {
            let Some(tag) = next_tag(&reader.buffer, from) else {
                reader.refill()?;
                continue;
            };
            from = tag.end;
            if reader.root_name.is_empty() {
                reader.root_name = tag.name.to_vec();
            }
            let is_list = tag.local_name == list.as_bytes();
            if is_list || (tag.kind != Kind::Open && tag.name == reader.root_name) {
                reader.is_done = tag.kind != Kind::Open;
                reader.list_name = if is_list { tag.name.to_vec() } else { Vec::new() };
                break;
            }
        }
        reader.head = reader.buffer.drain(..from).collect();
        Ok(reader)
    }

    /// Drops what has been used and unpacks more, since what is left is not a whole item.
    fn refill(&mut self) -> Result<()> {
        self.buffer.drain(..self.position);
        self.position = 0;
        let held = self.buffer.len();
        if held as u64 > MAX_ROW_BYTES {
            return Err(Error::TooLarge(format!(
                "its part {} has a row or a text of over {} MB",
                self.part.name(),
                MAX_ROW_BYTES / 1_000_000
            )));
        }
        // Doubling keeps the repeated search through a long item linear.
        match self.part.append(&mut self.buffer, held.max(1))? {
            0 => Err(self.part.damaged("ends too early")),
            _ => Ok(()),
        }
    }

    /// Moves to the next item, and says whether there is one.
    pub(super) fn advance(&mut self) -> Result<bool> {
        self.current = None;
        while !self.is_done {
            let Some(tag) = next_tag(&self.buffer, self.position) else {
                self.refill()?;
                continue;
            };
            let (body_end, end) = match tag.kind {
                Kind::Close if tag.name == self.list_name => {
                    self.position = tag.start;
                    self.is_done = true;
                    break;
                }
                Kind::Close => return Err(self.part.damaged("is not well-formed XML")),
                Kind::SelfClosing => (tag.end, tag.end),
                Kind::Open => {
                    if self.item_end.needle().get(2..) != Some(tag.name) {
                        self.item_end = Finder::new(&[b"</", tag.name].concat()).into_owned();
                    }
                    let Some(close) = self.find_close(&tag) else {
                        self.refill()?;
                        continue;
                    };
                    (close.start, close.end)
                }
            };
            self.current = Some(Span { start: tag.start, body_end, end });
            self.position = end;
            break;
        }
        Ok(self.current.is_some())
    }

    fn find_close(&self, open: &Tag<'_>) -> Option<Tag<'_>> {
        let rest = self.buffer.get(open.end..)?;
        let length = self.item_end.find(rest)?;
        let close = next_tag(&self.buffer, open.end + length)?;
        if close.name == open.name && self.comment_or_cdata.find(rest.get(..length)?).is_none() {
            return Some(close);
        }
        closing_tag(&self.buffer, open)
    }

    pub(super) fn item(&self) -> Option<Item<'_>> {
        let span = self.current?;
        let raw = self.buffer.get(span.start..span.end)?;
        let tag = next_tag(raw, 0)?;
        Some(Item { raw, tag, body: raw.get(tag.end..span.body_end - span.start)? })
    }
}

/// The rows of a worksheet, and what stands around them.
pub(super) struct RowReader {
    list: ListReader,
    index: Option<u32>,
}

impl RowReader {
    pub(super) fn open(part: PartReader) -> Result<Self> {
        Ok(Self { list: ListReader::open(part, "sheetData")?, index: None })
    }

    /// Moves to the next row and gives its index.
    pub(super) fn advance(&mut self) -> Result<Option<u32>> {
        self.list.advance()?;
        let Some(Item { tag, .. }) = self.list.item() else { return Ok(None) };
        if tag.local_name != b"row" {
            return Err(self.list.part.damaged("has something else among its rows"));
        }
        let index = match attribute(tag.attributes, b"r") {
            Some(number) => parse_row(number),
            None => Some(self.index.map_or(0, |last| last + 1)).filter(|&row| row < MAX_ROWS),
        };
        if index.is_none() {
            return Err(self.list.part.damaged("has a row number outside 1 to 1,048,576"));
        }
        self.index = index;
        Ok(index)
    }

    /// The row that [`Self::advance`] moved to.
    pub(super) fn row(&self) -> Option<Item<'_>> {
        self.list.item()
    }

    pub(super) fn bad_cell(&self) -> Error {
        let row = self.index.map_or(0, |index| index + 1);
        self.list.part.damaged(&format!("has a cell in row {row} that cannot be read"))
    }

    pub(super) fn head(&self) -> &[u8] {
        &self.list.head
    }

    /// The name of the `sheetData` element with its prefix, if the sheet has one.
    pub(super) fn list_name(&self) -> Option<&[u8]> {
        Some(self.list.list_name.as_slice()).filter(|name| !name.is_empty())
    }

    /// The sheet as far as its rows. Call this before the first [`Self::advance`].
    pub(super) fn parse_head(&self) -> Result<Element> {
        let list = &self.list;
        let mut document = list.head.clone();
        if !list.is_done {
            document.extend([b"</", list.list_name.as_slice(), b">"].concat());
        }
        document.extend([b"</", list.root_name.as_slice(), b">"].concat());
        Element::parse(&document, list.part.name())
    }

    /// The whole sheet but for its rows. Call this after the last of them.
    pub(super) fn without_rows(&mut self) -> Result<Vec<u8>> {
        let list = &mut self.list;
        let mut document = list.head.clone();
        document.extend_from_slice(list.buffer.get(list.position..).unwrap_or_default());
        while list.part.append(&mut document, 1)? > 0 {
            if document.len() as u64 > MAX_DOCUMENT_BYTES {
                return Err(Error::TooLarge(format!(
                    "its part {} has over {} MB of links, merges and the like",
                    list.part.name(),
                    MAX_DOCUMENT_BYTES / 1_000_000
                )));
            }
        }
        Ok(document)
    }

    pub(super) fn parse_without_rows(&mut self) -> Result<Element> {
        Element::parse(&self.without_rows()?, self.list.part.name())
    }
}
