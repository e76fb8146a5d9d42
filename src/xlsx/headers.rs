//! Reads the texts of header rows, and finds names that do not clash with them.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashSet;

use super::Result;
use super::names::parse_index;
use super::package::Package;
use super::rows::RowReader;
use super::tags::Cells;
use super::text::{truncate, unescape_codes};
use super::xml::Element;

/// Excel allows 255 UTF-16 units in the name of a table column; this leaves room for a suffix.
const MAX_HEADER_UNITS: usize = 230;

/// The filled cells of some rows by (row, column): their text, or `None` for any other content.
pub(super) type HeaderCells = BTreeMap<(u32, u32), Option<String>>;

pub(super) fn read(package: &Package, part: &str, rows: &BTreeSet<u32>) -> Result<HeaderCells> {
    let mut found = HeaderCells::new();
    let mut reader = RowReader::open(package.0.archive.reader(part)?)?;
    while let Some(row) = reader.advance()?.filter(|row| Some(row) <= rows.last()) {
        let Some(item) = reader.row().filter(|_| rows.contains(&row)) else { continue };
        let mut cells = Cells::new(item.body);
        while let Some(cell) = cells.next_cell().map_err(|_| reader.bad_cell())? {
            let mut text = None;
            if cell.has_inline_text {
                let raw = item.body.get(cell.tag.start..cell.end).unwrap_or_default();
                text = Element::parse(raw, part)?.child("is").map(rich_text);
            } else if cell.kind == b"s"
                && let Some(index) = cell.value.and_then(parse_index)
            {
                let xml = package.0.strings.xml(index).map(|xml| [b"<si>", xml, b"</si>"].concat());
                text =
                    xml.map(|xml| Element::parse(&xml, part)).transpose()?.as_ref().map(rich_text);
            }
            if cell.has_content() {
                found.insert((row, cell.col), text);
            }
        }
    }
    Ok(found)
}

/// The text of an `si` or `is` element, without its phonetic runs.
fn rich_text(string: &Element) -> String {
    let runs = string.elements().filter_map(|child| match child.local_name() {
        "t" => Some(child),
        "r" => child.child("t"),
        _ => None,
    });
    unescape_codes(&runs.map(Element::text).collect::<String>())
}

/// The names in use in a header row, which match whatever their case.
#[derive(Default)]
pub(super) struct Names(FxHashSet<String>);

impl Names {
    /// Takes a name, and says whether it was free.
    pub(super) fn claim(&mut self, name: &str) -> bool {
        self.0.insert(name.trim().to_lowercase())
    }

    /// Takes `wish` or, if the user has that, `wish (railsize)`. The suffix that an earlier run
    /// gave the column, in `current`, stays, since the user's formulas may name it.
    pub(super) fn claim_header(&mut self, wish: &str, current: Option<&str>) -> String {
        let wish = if wish.trim().is_empty() { "Result" } else { truncate(wish, MAX_HEADER_UNITS) };
        let marked = format!("{wish} (railsize");
        let current = current.filter(|text| text.starts_with(&marked) && text.ends_with(')'));
        let mut candidates = (current.map(str::to_owned).into_iter())
            .chain([wish.to_owned(), format!("{marked})")])
            .chain((2u64..).map(|number| format!("{marked} {number})")));
        candidates.find(|name| self.claim(name)).unwrap_or_default()
    }

    /// Takes a name for a column without a header, as Excel would choose it.
    pub(super) fn claim_filler(&mut self) -> String {
        let mut candidates = (1u64..).map(|number| format!("Column{number}"));
        candidates.find(|name| self.claim(name)).unwrap_or_default()
    }
}
