//! Texts whose parts have fonts of their own. calamine joins the parts and drops the fonts.

use std::sync::Arc;

use memchr::memmem;
use rustc_hash::FxHashMap;

use super::Result;
use super::archive::PartReader;
use super::rows::ListReader;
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

/// The rich texts among the shared strings, by their index.
pub(super) type SharedRuns = FxHashMap<usize, Arc<[Run]>>;

pub(super) fn shared_runs(part: PartReader) -> Result<SharedRuns> {
    let (mut list, mut found) = (ListReader::open(part, "sst")?, SharedRuns::default());
    for index in 0.. {
        list.advance()?;
        let Some(item) = list.item() else { break };
        found.extend(runs(item.raw).map(|runs| (index, runs)));
    }
    Ok(found)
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
