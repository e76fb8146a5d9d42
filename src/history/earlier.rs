//! What would be lost of an earlier run.

use std::ops::ControlFlow;

use super::snapshot::Head;
use crate::input::{RECORD_SHEET, Workbook};
use crate::xlsx::Plain;

/// Running an edited report again without its options would turn a FAIL into a PASS.
pub(crate) fn dropped_options(then: &Head, now: &Head) -> Option<String> {
    let requirements = [
        (then.strict && !now.strict).then(|| "--strict".to_owned()),
        then.life_h.filter(|_| now.life_h.is_none()).map(|hours| format!("--life {hours}")),
    ];
    let catalogs = then.catalogs.iter().filter(|_| now.catalogs.is_empty());
    let dropped: Vec<String> = requirements
        .into_iter()
        .flatten()
        .chain(catalogs.map(|name| format!("--catalog {name}")))
        .collect();
    (!dropped.is_empty()).then(|| {
        format!(
            "The last run had {}, and this one has not. If it still holds, run again with it.",
            dropped.join(" ")
        )
    })
}

/// Whether someone has written on the sheets that are about to be replaced. The Calculations are
/// there to be played with, and do not count.
pub(crate) fn has_notes(book: &Workbook, then: &Head) -> bool {
    let counts =
        |name: &&String| !name.starts_with(RECORD_SHEET) && !name.starts_with("Calculations");
    let mut cells = 0;
    for sheet in book.own_sheets().iter().filter(counts) {
        let read = book.values(sheet, &mut |_, row| {
            cells += row.iter().filter(|(_, value)| *value != Plain::Text("")).count();
            ControlFlow::Continue(())
        });
        if read.is_err() {
            return true;
        }
    }
    cells > then.cells
}
