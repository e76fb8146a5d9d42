//! Brings the results inside a sheet's own autofilter, or adds one.

use super::layout::WORKSHEET_ORDER;
use super::names::Range;
use super::survey::{RowSet, Survey};
use super::tables::widen_references;
use super::xml::Element;

/// What was written to a sheet.
pub(super) struct Results<'a> {
    /// The user's data, from the header to the last row with results.
    pub(super) data: Range,
    pub(super) columns: &'a [u32],
    pub(super) rows: &'a RowSet,
}

/// Gives the filter's range if it changed. A filter may not overlap any of `tables`.
pub(super) fn update(
    sheet: &mut Element,
    results: &Results<'_>,
    survey: &Survey,
    tables: &[Range],
) -> Option<Range> {
    let data = results.data;
    let whole = (results.columns.iter())
        .fold(data, |range, &col| range.union(Range::cell(data.first_row, col)));
    let is_free = |range: &Range| !tables.iter().any(|table| table.overlaps(*range));

    let Some(filter) = sheet.child_mut("autoFilter") else {
        if !is_free(&whole) || !is_safe_to_sort(sheet, whole, results, survey) {
            return None;
        }
        sheet.edit_child("autoFilter", WORKSHEET_ORDER, |filter| filter.set("ref", whole));
        return Some(whole);
    };
    let old = filter.range().filter(|old| old.overlaps(data))?;
    let wider = Range { last_col: old.last_col.max(whole.last_col), ..old };
    let longer = Range { last_row: old.last_row.max(whole.last_row), ..wider };
    let new = [longer, wider].into_iter().find(is_free).filter(|new| *new != old)?;
    filter.set("ref", new);
    widen_references(filter, new.last_col);
    if let Some(sort) = sheet.child_mut("sortState")
        && sort.range().is_some_and(|range| range.overlaps(old))
    {
        widen_references(sort, new.last_col);
    }
    Some(new)
}

/// A filter invites sorting, which must not scramble anything.
fn is_safe_to_sort(sheet: &Element, whole: Range, results: &Results<'_>, survey: &Survey) -> bool {
    let is_protected = sheet.child("sheetProtection").is_some_and(|lock| lock.flag("sheet"));
    // A row of units would be sorted in among the data.
    let data_follows_header = results.rows.contains(whole.first_row + 1);
    let has_other_columns = survey.value_columns().any(|col| {
        survey.last_value_row(col) > Some(whole.first_row)
            && col <= whole.last_col + 1
            && !results.data.has_col(col)
            && !results.columns.contains(&col)
    });
    data_follows_header
        && !is_protected
        && !has_other_columns
        && !survey.merges.iter().any(|merge| merge.overlaps(whole))
}

/// Whether a table's filter has criteria in one of these columns.
pub(super) fn is_filtered_by(table: &Element, first_col: u32, columns: &[u32]) -> bool {
    let with_criteria =
        table.items("autoFilter").filter(|column| column.elements().next().is_some());
    let mut offsets = with_criteria.filter_map(|column| column.number("colId"));
    offsets.any(|offset| columns.contains(&first_col.saturating_add(offset)))
}

/// Takes all criteria out of the filter of a sheet or a table.
pub(super) fn clear(owner: &mut Element) {
    if let Some(filter) = owner.child_mut("autoFilter") {
        filter.retain(|it| it.local_name() != "filterColumn" || it.elements().next().is_none());
    }
}
