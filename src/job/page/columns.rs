//! The columns that get a menu on the page, and what the menus offer.

use serde_json::{Value, json};

use crate::input::{ColumnChoice, Workbook, read_as_options};
use crate::xlsx::column_name;

/// Those that were not understood, and those that the user has settled. A choice holds for its
/// header on every sheet, so each header is listed once.
pub(super) fn open_columns(book: &Workbook, choices: &[ColumnChoice]) -> Vec<Value> {
    let tables = book.tables().iter().map(|table| (table.sheet.as_str(), &table.readings[..]));
    let cycle = book.cycle_sheet().map(|sheet| (sheet, book.cycle_readings()));
    let has_sheets = book.tables().len() > 1 || cycle.is_some();
    let mut columns: Vec<Value> = Vec::new();
    for (sheet, readings) in tables.chain(cycle) {
        for it in readings.iter().filter(|it| (it.is_doubtful && it.has_data()) || it.is_chosen) {
            if it.header.is_empty() || columns.iter().any(|known| known["header"] == it.header) {
                continue;
            }
            let choice = choices.iter().find(|choice| choice.header == it.header);
            let (read_as, unit) = match (choice, &it.read_as) {
                (Some(choice), _) => (choice.read_as.as_str(), choice.unit.as_str()),
                _ if !it.is_chosen => ("", ""),
                (None, Some(input)) => (input.as_str(), it.unit.as_str()),
                (None, None) => ("ignore", ""),
            };
            let letter = column_name(it.col);
            columns.push(json!({
                "header": it.header,
                "place": if has_sheets { format!("{sheet}!{letter}") } else { letter },
                "readAs": read_as,
                "unit": unit,
                "guess": it.guess.map(|field| field.to_string()),
            }));
        }
    }
    columns
}

pub(super) fn inputs() -> Vec<Value> {
    // The first is `ignore`, which the page words itself.
    let inputs = read_as_options().into_iter().skip(1);
    inputs.map(|(name, units)| json!({"name": name, "units": units})).collect()
}
