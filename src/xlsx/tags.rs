//! Finds tags and cells in raw bytes. A tokeniser takes five times as long as unpacking a sheet.

use memchr::{memchr, memmem};

use super::names::{MAX_COLUMNS, parse_column};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Open,
    Close,
    SelfClosing,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Tag<'a> {
    pub(super) kind: Kind,
    /// With its prefix.
    pub(super) name: &'a [u8],
    pub(super) local_name: &'a [u8],
    pub(super) attributes: &'a [u8],
    /// The position of its `<`.
    pub(super) start: usize,
    /// The position after its `>`.
    pub(super) end: usize,
}

/// The first whole tag at or after `from`, past any comments, CDATA and instructions.
#[inline]
pub(super) fn next_tag(bytes: &[u8], mut from: usize) -> Option<Tag<'_>> {
    loop {
        let rest = bytes.get(from..)?;
        let start = from + if rest.first() == Some(&b'<') { 0 } else { memchr(b'<', rest)? };
        let rest = bytes.get(start..)?;
        let terminator: &[u8] = match rest.get(1)? {
            b'?' => b"?>",
            b'!' if rest.get(2)? == &b'[' => b"]]>",
            b'!' if rest.get(2)? == &b'-' => b"-->",
            b'!' => b">",
            _ => return tag_at(bytes, start),
        };
        from = start + memmem::find(rest, terminator)? + terminator.len();
    }
}

#[inline]
fn tag_at(bytes: &[u8], start: usize) -> Option<Tag<'_>> {
    let is_close = *bytes.get(start + 1)? == b'/';
    let name_start = start + 1 + usize::from(is_close);
    let (mut at, mut local_start) = (name_start, name_start);
    loop {
        match *bytes.get(at)? {
            b':' => local_start = at + 1,
            b'>' | b'/' | ..=b' ' => break,
            _ => {}
        }
        at += 1;
    }
    let name_end = at;
    loop {
        match *bytes.get(at)? {
            b'>' => break,
            quote @ (b'"' | b'\'') => {
                at += 2 + bytes.get(at + 1..)?.iter().position(|&byte| byte == quote)?;
            }
            _ => at += 1,
        }
    }
    let inside = bytes.get(name_end..at)?;
    let (kind, attributes) = match inside.strip_suffix(b"/") {
        _ if is_close => (Kind::Close, inside),
        Some(attributes) => (Kind::SelfClosing, attributes),
        None => (Kind::Open, inside),
    };
    let (name, local_name) = (bytes.get(name_start..name_end)?, bytes.get(local_start..name_end)?);
    Some(Tag { kind, name, local_name, attributes, start, end: at + 1 })
}

/// The tag that closes `open`, an element that does not hold another of its name.
pub(super) fn closing_tag<'a>(bytes: &'a [u8], open: &Tag<'_>) -> Option<Tag<'a>> {
    let mut tag = next_tag(bytes, open.end)?;
    while tag.kind != Kind::Close || tag.name != open.name {
        tag = next_tag(bytes, tag.end)?;
    }
    Some(tag)
}

pub(super) struct Attribute<'a> {
    pub(super) key: &'a [u8],
    pub(super) value: &'a [u8],
    /// The attribute as it stands in the file, with the space before it.
    pub(super) raw: &'a [u8],
}

#[inline]
pub(super) fn attributes(mut rest: &[u8]) -> impl Iterator<Item = Attribute<'_>> {
    std::iter::from_fn(move || {
        let open = rest.iter().position(|byte| matches!(byte, b'"' | b'\''))?;
        let (key, quoted) = rest.split_at(open);
        let (quote, quoted) = quoted.split_first()?;
        let value = quoted.get(..quoted.iter().position(|byte| byte == quote)?)?;
        let (raw, after) = rest.split_at_checked(open + value.len() + 2)?;
        rest = after;
        let key = key.trim_ascii().strip_suffix(b"=")?.trim_ascii_end();
        Some(Attribute { key, value, raw })
    })
}

#[inline]
pub(super) fn attribute<'a>(all: &'a [u8], key: &[u8]) -> Option<&'a [u8]> {
    attributes(all).find(|attribute| attribute.key == key).map(|attribute| attribute.value)
}

pub(super) fn flag(all: &[u8], key: &[u8]) -> bool {
    matches!(attribute(all, key), Some(b"1" | b"true"))
}

/// A cell as it stands in a row.
pub(super) struct RawCell<'a> {
    pub(super) col: u32,
    /// Without a reference, a cell is the one after its neighbour.
    pub(super) has_reference: bool,
    pub(super) tag: Tag<'a>,
    /// The position after its last tag.
    pub(super) end: usize,
    /// The attributes of its `f` element.
    pub(super) formula: Option<&'a [u8]>,
    pub(super) formula_text: &'a [u8],
    /// Where the `v` element of a formula lies.
    pub(super) result_span: Option<std::ops::Range<usize>>,
    /// The content of its `v` element.
    pub(super) value: Option<&'a [u8]>,
    pub(super) has_inline_text: bool,
}

impl RawCell<'_> {
    /// Whether it is more than a styled blank.
    pub(super) fn has_content(&self) -> bool {
        self.value.is_some_and(|value| !value.is_empty())
            || self.has_inline_text
            || self.formula.is_some()
    }
}

/// A cell that is not closed, or whose reference names no column.
#[derive(Debug)]
pub(super) struct BadCell;

/// Walks the cells in the content of a row.
pub(super) struct Cells<'a> {
    body: &'a [u8],
    position: usize,
    next_col: u32,
}

impl<'a> Cells<'a> {
    pub(super) fn new(body: &'a [u8]) -> Self {
        Self { body, position: 0, next_col: 0 }
    }

    /// What follows the cells walked so far. After the last, that is the row's extensions.
    pub(super) fn rest(&self) -> &'a [u8] {
        self.body.get(self.position..).unwrap_or_default()
    }

    #[inline]
    pub(super) fn next_cell(&mut self) -> Result<Option<RawCell<'a>>, BadCell> {
        let Some(tag) = next_tag(self.body, self.position) else { return Ok(None) };
        match (tag.local_name, tag.kind) {
            (b"c", Kind::Open | Kind::SelfClosing) => {}
            (b"extLst", _) => return Ok(None),
            _ => return Err(BadCell),
        }
        let cell = self.cell_at(tag).ok_or(BadCell)?;
        self.position = cell.end;
        self.next_col = cell.col + 1;
        Ok(Some(cell))
    }

    /// The text between these tags, if they stand at `at`, and the position after them.
    #[inline]
    fn between(&self, at: usize, open: &[u8], close: &[u8]) -> Option<(&'a [u8], usize)> {
        let content = self.body.get(at..)?.strip_prefix(open)?;
        let (text, after) = content.split_at(content.iter().position(|&byte| byte == b'<')?);
        Some((text, self.body.len() - after.strip_prefix(close)?.len()))
    }

    #[inline]
    fn cell_at(&self, tag: Tag<'a>) -> Option<RawCell<'a>> {
        let reference = tag.attributes.strip_prefix(b" r=\"");
        let reference = reference.or_else(|| attribute(tag.attributes, b"r"));
        let col = reference.map_or(Some(self.next_col), parse_column)?;
        let mut cell = RawCell {
            col: (col < MAX_COLUMNS).then_some(col)?,
            has_reference: reference.is_some(),
            tag,
            end: tag.end,
            formula: None,
            formula_text: &[],
            result_span: None,
            value: None,
            has_inline_text: false,
        };
        if tag.kind == Kind::SelfClosing {
            return Some(cell);
        }
        // Nearly every cell is a bare value, with or without a bare formula.
        if let Some((text, end)) = self.between(cell.end, b"<f>", b"</f>") {
            (cell.formula, cell.formula_text, cell.end) = (Some(&[][..]), text, end);
        }
        if let Some((value, end)) = self.between(cell.end, b"<v>", b"</v></c>") {
            let result_span = cell.formula.map(|_| cell.end..end - b"</c>".len());
            return Some(RawCell { end, value: Some(value), result_span, ..cell });
        }
        loop {
            let inner = next_tag(self.body, cell.end)?;
            cell.end = inner.end;
            let mut content: &[u8] = &[];
            match inner.kind {
                Kind::Close => return (inner.name == tag.name).then_some(cell),
                Kind::SelfClosing => {}
                Kind::Open => {
                    let close = closing_tag(self.body, &inner)?;
                    content = self.body.get(inner.end..close.start)?;
                    cell.end = close.end;
                }
            }
            match inner.local_name {
                b"f" => (cell.formula, cell.formula_text) = (Some(inner.attributes), content),
                b"v" => {
                    (cell.value, cell.result_span) = (Some(content), Some(inner.start..cell.end))
                }
                b"is" => cell.has_inline_text = true,
                _ => {}
            }
        }
    }
}
