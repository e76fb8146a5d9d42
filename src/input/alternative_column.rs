//! Whether a column headed Alternative to is read.

use std::ops::ControlFlow;

use rustc_hash::FxHashSet;

use crate::model::field::Field;
use crate::spreadsheet::cells::Value;
use crate::spreadsheet::formats::Source;
use crate::spreadsheet::header::Header;
use crate::spreadsheet::text;

/// An older workbook may use the header for something else, so a column whose cells name no axis
/// is left unread. Says whether any row is an alternative.
pub(super) fn settle_alternative_column(
    source: &Source,
    sheet: usize,
    header: &mut Header<Field>,
) -> bool {
    let cols = |field| {
        let named = header
            .headings
            .iter()
            .filter(move |it| it.named.as_ref().is_some_and(|it| it.meaning == field));
        Vec::from_iter(named.map(|heading| heading.col))
    };
    let (axis_cols, own_cols) = (cols(Field::Axis), cols(Field::AlternativeTo));
    let key = |value: Value<&str>| text::fold(&value.shown()).replace(' ', "");
    let (mut names, mut named) = (FxHashSet::default(), FxHashSet::default());
    let mut see = |col: u32, value: Value<&str>| match value {
        _ if own_cols.contains(&col) && !value.is_blank() => drop(named.insert((col, key(value)))),
        _ if axis_cols.contains(&col) => drop(names.insert(key(value))),
        _ => {}
    };
    header
        .sample
        .iter()
        .flat_map(|row| row.last().cells())
        .for_each(|cell| see(cell.col, cell.value));
    let survey = source
        .package()
        .filter(|_| source.held(sheet).is_none())
        .and_then(|it| it.survey(source.name(sheet)).ok());
    let may_be_filled = |col: &u32| {
        survey.as_ref().is_none_or(|it| it.last_value_row(*col) >= Some(header.first_data_row))
    };
    if own_cols.iter().any(may_be_filled) {
        // Damage is reported when the rows are read.
        let _ = source.scan(sheet, &mut |row, col, value| {
            if row >= header.first_data_row {
                see(col, value);
            }
            ControlFlow::Continue(())
        });
    }
    let used =
        FxHashSet::from_iter(named.iter().filter(|(_, name)| names.contains(name)).map(|it| it.0));
    for heading in header
        .headings
        .iter_mut()
        .filter(|it| own_cols.contains(&it.col) && !used.contains(&it.col))
    {
        if !used.is_empty() || named.iter().any(|it| it.0 == heading.col) {
            heading.named = None;
        }
    }
    !used.is_empty()
}
