//! The shared strings, and the texts whose parts have fonts of their own, which calamine drops.

use std::borrow::Cow;
use std::sync::Arc;

use memchr::memmem;
use quick_xml::escape::unescape;
use rustc_hash::FxHashMap;

use super::Result;
use super::archive::PartReader;
use super::rows::ListReader;
use super::tags::{Kind, closing_tag, next_tag};
use super::text::unescape_codes;
use super::xml::Element;

/// A part of a text.
#[derive(Clone, Debug)]
pub(crate) struct Run {
    pub(crate) text: String,
    /// `None` if it has no font of its own, so that the cell's font holds.
    pub(crate) is_struck: Option<bool>,
    pub(crate) is_superscript: bool,
}

#[derive(Default)]
pub(super) struct SharedStrings {
    /// The content of each `si` element, end to end.
    xml: Vec<u8>,
    ends: Vec<u32>,
    /// The rich texts, by their index.
    pub(super) runs: FxHashMap<u32, Arc<[Run]>>,
}

impl SharedStrings {
    pub(super) fn read(part: PartReader) -> Result<Self> {
        let (mut list, mut strings) = (ListReader::open(part, "sst")?, Self::default());
        while list.advance()? {
            let Some(item) = list.item() else { break };
            let index = strings.len();
            strings.runs.extend(runs(item.raw).map(|runs| (index, runs)));
            strings.xml.extend_from_slice(item.body);
            strings.ends.push(strings.xml.len() as u32);
        }
        Ok(strings)
    }

    pub(super) fn len(&self) -> u32 {
        self.ends.len() as u32
    }

    pub(super) fn xml(&self, index: u32) -> Option<&[u8]> {
        let end = *self.ends.get(index as usize)?;
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        self.xml.get(start as usize..end as usize)
    }
}

/// The text that the content of an element stands for.
pub(super) fn decoded(xml: &[u8]) -> Cow<'_, str> {
    let raw = str::from_utf8(xml).unwrap_or_default();
    if !xml.iter().fold(false, |found, byte| found | matches!(byte, b'&' | b'_')) {
        return raw.into();
    }
    let text = unescape(raw).unwrap_or(Cow::Borrowed(raw));
    if text.contains("_x") { unescape_codes(&text).into() } else { text }
}

/// The `t` elements in a string or a comment, without those that spell its sound.
pub(super) fn plain_text(xml: &[u8]) -> Cow<'_, str> {
    let (mut text, mut from) = (Cow::Borrowed(""), 0);
    while let Some(tag) = next_tag(xml, from) {
        from = tag.end;
        if tag.kind == Kind::Open
            && matches!(tag.local_name, b"t" | b"rPh")
            && let Some(close) = closing_tag(xml, &tag)
        {
            text += decoded(if tag.local_name == b"t" { &xml[tag.end..close.start] } else { b"" });
            from = close.end;
        }
    }
    text
}

/// The runs of a shared string, or of a cell with inline text. `None` for plain text.
pub(super) fn runs(xml: &[u8]) -> Option<Arc<[Run]>> {
    memmem::find(xml, b"rPr")?;
    let root = Element::parse(xml, "").ok()?;
    let run = |element: &Element| {
        let is_bare = element.local_name() == "t";
        let text = if is_bare { element } else { element.child("t")? };
        let font = element.child("rPr");
        let is_on = |strike: &Element| strike.get("val").is_none() || strike.flag("val");
        let position = font.and_then(|font| font.child("vertAlign")?.get("val"));
        Some(Run {
            text: unescape_codes(&text.text()),
            is_struck: font.map(|font| font.child("strike").is_some_and(is_on)),
            is_superscript: position.as_deref() == Some("superscript"),
        })
    };
    let parts = root.child("is").unwrap_or(&root).elements();
    Some(parts.filter(|part| matches!(part.local_name(), "r" | "t")).filter_map(run).collect())
}
