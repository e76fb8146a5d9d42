//! Small changes to a user's sheet that keep it from showing what no longer holds.

use super::names::Range;
use super::outdated::CellSet;
use super::rows::Item;
use super::tags::{Cells, attributes, flag};
use super::xml::Element;

#[derive(Default)]
pub(super) struct Retouch {
    /// Two selected tabs make a group, and typing into one then changes both.
    pub(super) deselects: bool,
    /// The ranges of the filters that are cleared.
    pub(super) unfiltered: Vec<Range>,
    /// These formulas lose their stored result, since LibreOffice would show it.
    pub(super) outdated: CellSet,
    pub(super) has_changed: bool,
}

impl Retouch {
    /// What precedes the rows.
    pub(super) fn head(&mut self, sheet: &mut Element) {
        for view in
            sheet.items_mut("sheetViews").filter(|view| self.deselects && view.flag("tabSelected"))
        {
            view.unset("tabSelected");
            self.has_changed = true;
        }
        if let Some(settings) = sheet.child_mut("sheetPr").filter(|_| !self.unfiltered.is_empty()) {
            settings.unset("filterMode");
        }
    }

    /// The whole row anew, if it changes.
    pub(super) fn row(&mut self, row: u32, item: &Item<'_>) -> Option<Vec<u8>> {
        let is_shown = self.unfiltered.iter().any(|range| range.has_row(row))
            && flag(item.tag.attributes, b"hidden");
        let outdated = self.outdated_results(row, item.body);
        if !is_shown && outdated.is_empty() {
            return None;
        }
        self.has_changed = true;
        let mut out = [b"<", item.tag.name].concat();
        let kept = attributes(item.tag.attributes).filter(|it| !(is_shown && it.key == b"hidden"));
        out.extend(kept.flat_map(|it| it.raw).chain(b">"));
        let mut copied = 0;
        for result in outdated {
            out.extend(&item.body[copied..result.start]);
            copied = result.end;
        }
        out.extend([&item.body[copied..], b"</", item.tag.name, b">"].concat());
        Some(out)
    }

    /// Where their `v` elements lie, and the types of the cells that a formula spills into.
    fn outdated_results(&self, row: u32, body: &[u8]) -> Vec<std::ops::Range<usize>> {
        let (mut cells, mut found) = (Cells::new(body), Vec::new());
        while !self.outdated.is_empty()
            && let Ok(Some(cell)) = cells.next_cell()
        {
            if self.outdated.get(&cell.col).is_some_and(|rows| rows.contains(&row)) {
                let (attributes_start, mut at) = (cell.tag.start + 1 + cell.tag.name.len(), 0);
                for attribute in attributes(cell.tag.attributes).filter(|_| cell.formula.is_none())
                {
                    let start = attributes_start + at;
                    at += attribute.raw.len();
                    found.extend((attribute.key == b"t").then_some(start..attributes_start + at));
                }
                let end_tag = memchr::memrchr(b'<', &body[..cell.end]).unwrap_or(cell.end);
                let content = cell.has_content().then_some(cell.tag.end..end_tag);
                found.extend(if cell.formula.is_some() { cell.result_span } else { content });
            }
        }
        found
    }
}
