//! Changes to what stands around the rows of a sheet: its size, widths, merges and links.

use rustc_hash::FxHashSet;

use super::names::{MAX_COLUMNS, MAX_ROWS, Range};
use super::text::escape_codes;
use super::xml::Element;

/// The most links that Excel opens on one sheet.
const MAX_LINKS: usize = 65_530;
const MAX_WIDTH: f64 = 255.0;
const DEFAULT_WIDTH: f64 = 8.43;
/// Excel stores a width with the 5 pixels of padding, in digits of 7 pixels.
const PADDING: f64 = 5.0 / 7.0;

/// The schema's order of a worksheet's children, as far as the last that we add.
pub(super) const WORKSHEET_ORDER: &[&str] = &[
    "sheetPr",
    "dimension",
    "sheetViews",
    "sheetFormatPr",
    "cols",
    "sheetData",
    "sheetCalcPr",
    "sheetProtection",
    "protectedRanges",
    "scenarios",
    "autoFilter",
    "sortState",
    "dataConsolidate",
    "customSheetViews",
    "mergeCells",
    "phoneticPr",
    "conditionalFormatting",
    "dataValidations",
    "hyperlinks",
];

/// A link from a cell to a place in the same workbook, such as `'Calculations'!A5`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Link {
    pub(crate) row: u32,
    pub(crate) col: u32,
    pub(crate) location: String,
}

pub(super) fn set_dimension(sheet: &mut Element, used: Range) {
    if let Some(dimension) = sheet.child_mut("dimension") {
        dimension.set("ref", dimension.range().map_or(used, |old| old.union(used)));
    }
}

/// Gives a column a definition of its own, cut out of any wider one. A reused column keeps the
/// width that it has, which the user may have chosen.
pub(super) fn set_width(sheet: &mut Element, col: u32, width: f64, is_reused: bool) {
    let number = col + 1;
    let span =
        |column: &Element| (column.number("min").unwrap_or(0), column.number("max").unwrap_or(0));
    let covers = |column: &Element| (span(column).0..=span(column).1).contains(&number);
    let lists = || sheet.elements().filter(|child| child.local_name() == "cols");
    let old = lists().flat_map(Element::elements).find(|column| covers(column));
    if is_reused && old.is_some() {
        return;
    }
    let mut own = old.cloned().unwrap_or_else(|| sheet.new_in_namespace("col"));
    let width = if width.is_finite() { width } else { DEFAULT_WIDTH };
    let width = ((width + PADDING).clamp(1.0, MAX_WIDTH) * 256.0).floor() / 256.0;
    ["hidden", "bestFit", "collapsed", "outlineLevel"].iter().for_each(|key| own.unset(key));
    let own = own.with("min", number).with("max", number).with("width", width);

    let mut columns = vec![own.with("customWidth", 1)];
    for column in lists().flat_map(Element::elements) {
        let (min, max) = span(column);
        if !covers(column) {
            columns.push(column.clone());
            continue;
        }
        columns.extend((min < number).then(|| column.clone().with("max", number - 1)));
        let is_room = number < max.min(MAX_COLUMNS);
        columns.extend(is_room.then(|| column.clone().with("min", number + 1)));
    }
    columns.sort_by_key(span);
    sheet.retain(|child| child.local_name() != "cols");
    sheet
        .edit_child("cols", WORKSHEET_ORDER, |list| columns.into_iter().for_each(|c| list.push(c)));
}

/// Adds merges that overlap no others.
pub(super) fn add_merges(sheet: &mut Element, merges: &[Range]) {
    sheet.edit_child("mergeCells", WORKSHEET_ORDER, |list| {
        merges.iter().for_each(|it| list.push(list.new_in_namespace("mergeCell").with("ref", it)));
        list.recount();
    });
    sheet.drop_if_empty("mergeCells");
}

/// Gives the sheet the name by which macros know it.
pub(super) fn set_code_name(sheet: &mut Element, name: Option<&String>) {
    if let Some(name) = name {
        sheet.edit_child("sheetPr", WORKSHEET_ORDER, |settings| settings.set("codeName", name));
    }
}

/// Removes the merges for which `hides_result` holds.
pub(super) fn unmerge(sheet: &mut Element, hides_result: impl Fn(Range) -> bool) {
    let Some(list) = sheet.child_mut("mergeCells") else { return };
    let before = list.elements().count();
    list.retain(|merge| !merge.range().is_some_and(&hides_result));
    if list.elements().count() < before {
        list.recount();
        sheet.drop_if_empty("mergeCells");
    }
}

/// Replaces the links into the workbook that start in `reused` columns below the header. Any other
/// link is the user's, and wins over one of `links` on the same cell.
pub(super) fn set_links(sheet: &mut Element, links: &[Link], reused: &[u32], header_row: u32) {
    sheet.edit_child("hyperlinks", WORKSHEET_ORDER, |list| {
        list.retain(|link| {
            let is_ours = |range: Range| {
                range.first_row > header_row
                    && range.first_col == range.last_col
                    && reused.contains(&range.first_col)
            };
            link.relationship_id().is_some() || !link.range().is_some_and(is_ours)
        });
        let mut taken: FxHashSet<Range> = list.elements().filter_map(Element::range).collect();
        let room = MAX_LINKS.saturating_sub(list.elements().count());
        let links = links.iter().filter(|link| link.row < MAX_ROWS && link.col < MAX_COLUMNS);
        for link in links.filter(|link| taken.insert(Range::cell(link.row, link.col))).take(room) {
            let element =
                list.new_in_namespace("hyperlink").with("ref", Range::cell(link.row, link.col));
            list.push(element.with("location", escape_codes(&link.location)));
        }
    });
    sheet.drop_if_empty("hyperlinks");
}
