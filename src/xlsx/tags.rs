//! Finds tags and cells in raw bytes. A tokeniser takes five times as long as unpacking a sheet.

use memchr::{memchr, memmem};

use super::names::{MAX_COLUMNS, parse_column, parse_index};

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
    /// Its `t` and `s` attributes, or what holds without them.
    pub(super) kind: &'a [u8],
    pub(super) style: u32,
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

/// The first tag of a cell, with its attributes.
struct Start<'a> {
    tag: Tag<'a>,
    reference: Option<&'a [u8]>,
    kind: Option<&'a [u8]>,
    style: Option<&'a [u8]>,
}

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
        let start = match self.usual_start() {
            Some(start) => start,
            None => match next_tag(self.body, self.position) {
                Some(tag) if tag.local_name == b"c" && tag.kind != Kind::Close => {
                    let [reference, kind, style] =
                        [b"r", b"t", b"s"].map(|key| attribute(tag.attributes, key));
                    Start { tag, reference, kind, style }
                }
                Some(tag) if tag.local_name != b"extLst" => return Err(BadCell),
                _ => return Ok(None),
            },
        };
        let cell = self.cell_at(start).ok_or(BadCell)?;
        self.position = cell.end;
        self.next_col = cell.col + 1;
        Ok(Some(cell))
    }

    /// A quick way through the tag as nearly every program writes it: `<c r="A1" s="2" t="s">`.
    #[inline]
    fn usual_start(&self) -> Option<Start<'a>> {
        let after_name = self.rest().strip_prefix(b"<c")?;
        let mut rest = after_name;
        let [reference, style, kind] = [b" r=\"", b" s=\"", b" t=\""].map(|key| {
            let quoted = rest.strip_prefix(key)?;
            let (value, after) = quoted.split_at(quoted.iter().position(|&byte| byte == b'"')?);
            rest = &after[1..];
            Some(value)
        });
        let (form, length) = match rest {
            [b'>', ..] => (Kind::Open, 1),
            [b'/', b'>', ..] => (Kind::SelfClosing, 2),
            _ => return None,
        };
        let (attributes, end) =
            (&after_name[..after_name.len() - rest.len()], self.body.len() - rest.len() + length);
        let tag =
            Tag { kind: form, name: b"c", local_name: b"c", attributes, start: self.position, end };
        Some(Start { tag, reference, kind, style })
    }

    /// The text between these tags, if they stand at `at`, and the position after them.
    #[inline]
    fn between(&self, at: usize, open: &[u8], close: &[u8]) -> Option<(&'a [u8], usize)> {
        let content = self.body.get(at..)?.strip_prefix(open)?;
        let (text, after) = content.split_at(content.iter().position(|&byte| byte == b'<')?);
        Some((text, self.body.len() - after.strip_prefix(close)?.len()))
    }

    #[inline]
    fn cell_at(&self, Start { tag, reference, kind, style }: Start<'a>) -> Option<RawCell<'a>> {
        let col = reference.map_or(Some(self.next_col), parse_column)?;
        let mut cell = RawCell {
            col: (col < MAX_COLUMNS).then_some(col)?,
            has_reference: reference.is_some(),
            tag,
            kind: kind.unwrap_or(b"n"),
            style: style.and_then(parse_index).unwrap_or(0),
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
