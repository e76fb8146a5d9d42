//! Recognises what an earlier run wrote, so that it is never read as input.

use std::ops::ControlFlow;

use crate::model::field::Field;
use crate::model::result_column::ResultColumn;
use crate::spreadsheet::cells::Value;
use crate::spreadsheet::formats::Source;
use crate::spreadsheet::header::{Header, Heading};
use crate::spreadsheet::{Error, text};
use crate::xlsx::Bytes;

/// Follows the name of a column or a sheet of ours where the user has one of that name.
pub(crate) const OWN_SUFFIX: &str = " (railsize)";
/// How cell A1 begins on every sheet of ours.
pub(crate) const SHEET_MARK: &str = "railsize · ";
/// The hidden sheet in which a report keeps what later runs compare with.
pub(crate) const RECORD_SHEET: &str = "railsize record";

const OWN_SHEETS: [&str; 6] =
    ["Summary", "Blocks", "Calculations", "Purchasing", "Changes", RECORD_SHEET];
const VERDICT: usize = 0;
const WORST_BLOCK: usize = 1;
const REMARKS: usize = 11;
/// The headers that nobody else would think of.
const TELLING: std::ops::RangeInclusive<usize> = 6..=10;

/// The index in [`ResultColumn::ALL`], and whether the suffix follows.
fn identify(heading: &Heading<Field>) -> Option<(usize, bool)> {
    let text = text::fold(&heading.own);
    let (name, has_suffix) = match text.split_once(OWN_SUFFIX.trim_end_matches(')')) {
        Some((name, _)) => (name, true),
        None => (text.as_str(), false),
    };
    let index =
        ResultColumn::ALL.iter().position(|ours| ours.header().eq_ignore_ascii_case(name))?;
    Some((index, has_suffix))
}

/// Where each of our columns stands. A user's column of the same name must not be taken, since
/// it would be overwritten.
pub(super) fn columns(header: &Header<Field>) -> [Option<u32>; 12] {
    let mut marked = [None; 12];
    let mut plain: [Vec<u32>; 12] = Default::default();
    for heading in &header.headings {
        match identify(heading) {
            Some((index, true)) => marked[index] = Some(heading.col),
            Some((index, false)) => plain[index].push(heading.col),
            None => {}
        }
    }
    let first_of = |index: usize| marked[index].or(plain[index].last().copied());
    let present = (0..12).filter_map(first_of).count();
    let telling: Vec<u32> = TELLING.filter_map(first_of).collect();
    let is_report = telling.len() >= 3 || (telling.len() == 2 && present >= 7);
    let (Some(&left), Some(&right)) = (telling.iter().min(), telling.iter().max()) else {
        return marked;
    };
    if !is_report {
        return marked;
    }
    let holds_verdicts = |col: u32| {
        let mut cells = header.sample.iter().map(|row| row.last().get(col));
        cells.all(|cell| matches!(cell, Value::Empty | Value::Text("PASS" | "FAIL" | "ERROR")))
    };
    let mut found = marked;
    for (index, cols) in plain.iter().enumerate().filter(|&(index, _)| marked[index].is_none()) {
        let follows_ours = |col: u32| found.iter().flatten().any(|&ours| ours + 1 == col);
        let may_be_ours = |&col: &u32| match index {
            VERDICT => holds_verdicts(col) || plain[WORST_BLOCK].contains(&(col + 1)),
            REMARKS => col > right || follows_ours(col),
            _ => true,
        };
        let distance = |&col: &u32| col.abs_diff(left).min(col.abs_diff(right));
        found[index] = cols.iter().copied().filter(may_be_ours).min_by_key(distance);
    }
    found
}

/// The headers to write: those that stand there already, else names that the user's do not have.
pub(super) fn headers(header: &Header<Field>, columns: &[Option<u32>; 12]) -> [String; 12] {
    std::array::from_fn(|index| {
        let mut headings = header.headings.iter();
        if let Some(ours) = headings.clone().find(|heading| Some(heading.col) == columns[index]) {
            return ours.own.clone();
        }
        let is_taken = headings.any(|heading| identify(heading) == Some((index, false)));
        format!("{}{}", ResultColumn::ALL[index].header(), if is_taken { OWN_SUFFIX } else { "" })
    })
}

pub(super) fn has_mark(source: &Source, sheet: usize) -> Result<bool, Error> {
    let mut has_mark = false;
    source.scan_stored(sheet, &mut |row, col, value| {
        has_mark =
            (row, col) == (0, 0) && value.text().is_some_and(|a1| a1.starts_with(SHEET_MARK));
        ControlFlow::Break(())
    })?;
    Ok(has_mark)
}

/// Whether a marked sheet still has our name. One that the user copied or renamed is theirs.
pub(super) fn has_own_name(sheet: &str) -> bool {
    OWN_SHEETS.iter().any(|ours| is_named(sheet, ours))
}

fn is_named(sheet: &str, ours: &str) -> bool {
    let is_suffix =
        |rest: &str| rest.is_empty() || rest.starts_with(OWN_SUFFIX.trim_end_matches(')'));
    sheet.strip_prefix(ours).is_some_and(is_suffix)
}

/// The texts of column A of the record sheet, from A1 down, without looking for tables.
pub(crate) fn read_record(bytes: Bytes) -> Result<Option<Vec<String>>, Error> {
    record(&Source::open(bytes)?)
}

pub(super) fn record(source: &Source) -> Result<Option<Vec<String>>, Error> {
    const MAX_BYTES: usize = 512 << 20;
    for (sheet, name) in source.names().iter().enumerate() {
        if !is_named(name, RECORD_SHEET) || !has_mark(source, sheet)? {
            continue;
        }
        let (mut texts, mut bytes) = (Vec::new(), 0);
        source.scan_stored(sheet, &mut |row, col, value| {
            if col == 0 && value != Value::Empty {
                let text = value.text().map_or_else(|| value.shown(), str::to_owned);
                bytes += text.len();
                texts.resize(row as usize, String::new());
                texts.push(text);
            }
            if bytes > MAX_BYTES { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })?;
        if bytes > MAX_BYTES {
            return Err(Error::too_large("its record of the last run has more than 512 MB"));
        }
        return Ok(Some(texts));
    }
    Ok(None)
}
