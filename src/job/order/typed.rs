//! Reads what the buyer typed beside the lines of an earlier order.

use std::collections::BTreeSet;

use crate::job::host::flow;
use crate::report::sheets::purchasing::{BuyersColumns, ORDER_SHEET};
use crate::spreadsheet::cells::{Line, Value};
use crate::spreadsheet::formats::Source;
use crate::xlsx::{Bytes, column_name};

/// Every column of the sheet Order that is not ours. `None` if there is no such table any more.
pub(super) fn buyers_columns(order: Bytes) -> Option<BuyersColumns> {
    let source = Source::open(order).ok()?;
    let sheet = source.names().iter().position(|name| name == ORDER_SHEET)?;
    let rows = source.rows(sheet, &mut |rows| flow(!rows.is_full())).ok()?;
    let key_cols = |line: Line<'_>| {
        let col = |name| line.texts().find(|it| it.1 == name).map(|it| it.0);
        let [maker, code] = BuyersColumns::KEY.map(col);
        Some([maker?, code?])
    };
    let (header, key) = rows.lines().find_map(|line| Some((line, key_cols(line)?)))?;
    let lines = || rows.lines().filter(|it| it.row > header.row && it.cell(key[1]).is_some());

    let filled = lines().chain([header]).flat_map(|line| line.cells().map(|cell| cell.col));
    let mut cols = BTreeSet::from_iter(filled);
    // A second column with one of our headers is the buyer's too.
    let mut ours = BTreeSet::new();
    for (col, text) in header.texts().filter(|it| BuyersColumns::is_ours(it.1)) {
        if ours.insert(text) {
            cols.remove(&col);
        }
    }
    let name = |&col: &u32| match header.get(col) {
        Value::Empty => format!("Column {}", column_name(col)),
        cell => cell.shown(),
    };
    let line = |line: Line<'_>| {
        let cells = Vec::from_iter(cols.iter().map(|&col| line.get(col).map(str::to_owned)));
        let is_filled = cells.iter().any(|cell| *cell != Value::Empty);
        is_filled.then(|| (key.map(|col| line.get(col).shown()), cells))
    };
    let (headers, lines) = (cols.iter().map(name).collect(), lines().filter_map(line).collect());
    Some(BuyersColumns { headers, lines })
}
