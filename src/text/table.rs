//! Columns of text for a terminal, where a Chinese or Japanese character takes two places.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Align {
    Left,
    Right,
}

pub(crate) fn padded(text: &str, width: usize, align: Align) -> String {
    let gap = " ".repeat(width.saturating_sub(text.width()));
    if align == Align::Left { [text, &gap] } else { [&gap, text] }.concat()
}

/// A line for each row. `column` gives each column's alignment and least width.
pub(crate) fn table<Row: AsRef<[String]>>(
    rows: &[Row],
    column: impl Fn(usize) -> (Align, usize),
) -> Vec<String> {
    let mut columns = Vec::new();
    for row in rows.iter().map(AsRef::as_ref) {
        columns.extend((columns.len()..row.len()).map(&column));
        for ((_, width), cell) in columns.iter_mut().zip(row) {
            *width = cell.width().max(*width);
        }
    }
    let line = |row: &Row| {
        let cells = row.as_ref().iter().zip(&columns);
        let cells = cells.map(|(cell, &(align, width))| padded(cell, width, align));
        cells.collect::<Vec<_>>().join("  ").trim_end().to_owned()
    };
    rows.iter().map(line).collect()
}

/// Text that is longer than so many letters ends in an ellipsis.
pub(crate) fn clipped(text: &str, most: usize) -> String {
    let mut used = 0;
    let fits = |c: &char| {
        used += c.width().unwrap_or(0).max(1);
        used < most
    };
    match text.width() <= most && text.len() <= 4 * most {
        true => text.to_owned(),
        false => text.chars().take_while(fits).chain(['…']).collect(),
    }
}
