//! Recognises what an earlier run wrote, so that it is never read as input.
//!
//! A report has a hidden defined name on the header of each result column, which spreadsheet
//! programs keep in step with moves. Reports of record version 1, CSV exports and files saved by
//! scripts have none, or stale ones. There a column is known by its header and its neighbours.

use std::ops::ControlFlow;
use std::sync::LazyLock;

use super::columns::Fields;
use crate::model::field::Field;
use crate::model::result_column::ResultColumn;
use crate::spreadsheet::cells::Value;
use crate::spreadsheet::formats::Source;
use crate::spreadsheet::header::{self, Header, Heading};
use crate::spreadsheet::{Error, text};
use crate::xlsx::{Bytes, OWN_SHEET_NAME, Range};

/// Follows the name of a column or a sheet of ours where the user has one of that name.
pub(crate) const OWN_SUFFIX: &str = " (railsize)";
/// How the title begins on every sheet of ours.
pub(crate) const SHEET_MARK: &str = "railsize · ";
/// The hidden sheet in which a report keeps what later runs compare with.
pub(crate) const RECORD_SHEET: &str = "railsize record";

/// The sheets that the report of a parts list gets, with a number if the name is taken.
pub(super) const GUIDES_SHEET: &str = "Guides";
pub(super) const BEGUN_SHEET: &str = "Axes";

const OWN_SHEETS: [&str; 10] = [
    "Summary",
    "Results",
    "Reading",
    "Machines",
    "Blocks",
    "Calculations",
    "Purchasing",
    "Enquiry",
    "Changes",
    RECORD_SHEET,
];
const COUNT: usize = ResultColumn::ALL.len();

/// Where each of [`ResultColumn::ALL`] stands.
pub(super) type Places = [Option<u32>; COUNT];

impl ResultColumn {
    /// The name that is defined for its header. Reports keep it, so it never changes.
    pub(crate) fn defined_name(self) -> String {
        format!("_railsize_column_{}", self as usize + 1)
    }

    /// Whether this is its header, with or without our suffix.
    pub(crate) fn has_header(self, header: &str) -> bool {
        identify(header).is_some_and(|(column, _)| column == self)
    }

    /// Whether nobody else would think of its header.
    fn is_distinctive(self) -> bool {
        use ResultColumn::*;
        matches!(self, FsCheck | SuggestedPreload | RecommendedGuide | SizedAs | FwUsed)
    }
}

/// `Summary` for `Summary (railsize)` and `Summary (railsize 2)`.
fn without_suffix(name: &str) -> Option<&str> {
    let (stem, rest) = name.rsplit_once(OWN_SUFFIX.trim_end_matches(')'))?;
    rest.strip_suffix(')')?.trim().bytes().all(|byte| byte.is_ascii_digit()).then_some(stem)
}

/// The column that has this header, and whether the suffix follows.
fn identify(header: &str) -> Option<(ResultColumn, bool)> {
    let header = text::fold(header);
    let stem = without_suffix(&header);
    static FOLDED: LazyLock<[String; ResultColumn::ALL.len()]> =
        LazyLock::new(|| ResultColumn::ALL.map(|it| text::fold(it.header())));
    let is_it = |ours: &ResultColumn| FOLDED[*ours as usize] == stem.unwrap_or(&header);
    ResultColumn::ALL.into_iter().find(is_it).map(|column| (column, stem.is_some()))
}

/// A header that reads like one of ours.
struct Candidate<'a> {
    heading: &'a Heading<Field>,
    column: ResultColumn,
    has_suffix: bool,
}

/// Where each of our columns stands. A user's column of the same name must not be taken, since it
/// would be overwritten, and one of ours must not be missed, since it would be read.
pub(super) fn find(source: &Source, sheet: usize, header: &Header<Field>) -> Places {
    let defined = source.package().map(|package| package.local_names(source.name(sheet)));
    let names = ResultColumn::ALL.map(|column| {
        let wanted = column.defined_name();
        defined.iter().flatten().find(|(name, _)| *name == wanted).and_then(|&(_, range)| range)
    });
    let has_names = names.iter().any(Option::is_some);
    let is_unnamed_report = || {
        let has_record = source.names().iter().any(|name| is_named(name, RECORD_SHEET));
        let first = ResultColumn::Verdict.defined_name();
        let names_of = |sheet: &String| source.package().map(|package| package.local_names(sheet));
        let mut all = source.names().iter().filter_map(names_of).flatten();
        has_record && !all.any(|(name, _)| name == first)
    };
    places(header, has_names.then_some(&names), has_names || is_unnamed_report())
}

fn places(
    header: &Header<Field>,
    names: Option<&[Option<Range>; COUNT]>,
    is_report: bool,
) -> Places {
    let candidates = header.headings.iter().filter_map(|heading| {
        identify(&heading.own).map(|(column, has_suffix)| Candidate { heading, column, has_suffix })
    });
    let mut candidates: Vec<_> = candidates.collect();
    let name_of = |column: ResultColumn| names.and_then(|names| names[column as usize]);
    let is_named =
        |it: &&Candidate| name_of(it.column).is_some_and(|at| at.first_col == it.heading.col);
    let mut found = [None; COUNT];
    for it in candidates.iter().filter(|it| it.has_suffix).chain(candidates.iter().filter(is_named))
    {
        found[it.column as usize].get_or_insert(it.heading.col);
    }
    if names.is_some() {
        // A column without a name was never ours, or ours was deleted.
        candidates.retain(|it| name_of(it.column).is_some());
    }
    // After Remarks is also where people add a required life. They type it as a round number.
    candidates.retain(|it| {
        let is_round = |cell: Value<&str>| {
            let text = cell.shown();
            let decimals = text.rsplit_once(['.', ',']).map_or("", |(_, decimals)| decimals);
            text.starts_with(|c: char| c.is_ascii_digit())
                && decimals.bytes().take_while(u8::is_ascii_digit).count() < 3
        };
        let mut cells = header.sample.iter().map(|row| row.last().get(it.heading.col));
        it.column != ResultColumn::LifeYears || !cells.any(is_round)
    });
    let distinctive = candidates.iter().filter(|it| it.column.is_distinctive()).count();
    if is_report || distinctive >= 3 || (distinctive == 2 && candidates.len() >= 7) {
        add_by_headers(header, &candidates, &mut found);
    }
    // A header that the user has reworded. The job checks that the values under it are ours.
    for column in ResultColumn::ALL {
        let is_reworded = |heading: &&Heading<Field>| {
            name_of(column)
                .is_some_and(|at| (at.first_row, at.first_col) == (header.row, heading.col))
                && heading.named.is_none()
                && identify(&heading.own).is_none()
                && !found.contains(&Some(heading.col))
        };
        let reworded = header.headings.iter().find(is_reworded).map(|heading| heading.col);
        found[column as usize] = found[column as usize].or(reworded);
    }
    found
}

/// Takes the headers that can only be ours, and then those that stand in our order beside them.
fn add_by_headers(header: &Header<Field>, candidates: &[Candidate], found: &mut Places) {
    let holds_verdicts = |col: u32| {
        let cells = header.sample.iter().map(|row| row.last().get(col));
        let mut filled = cells.filter(|cell| *cell != Value::Empty).peekable();
        filled.peek().is_some()
            && filled.all(|it| matches!(it, Value::Text("PASS" | "FAIL" | "ERROR")))
    };
    // An unknown column that the user has put between two of ours does not part them.
    let counts =
        |heading: &&Heading<Field>| heading.named.is_some() || identify(&heading.own).is_some();
    let is_in_order = |it: &Candidate, found: &Places| {
        let cols = || header.headings.iter().filter(counts).map(|heading| heading.col);
        let left = cols().filter(|&col| col < it.heading.col).max();
        let right = cols().filter(|&col| col > it.heading.col).min();
        let (earlier, later) = found.split_at(it.column as usize);
        (left.is_some() && earlier.contains(&left)) || (right.is_some() && later.contains(&right))
    };
    let is_telling = |it: &&Candidate| match it.column {
        ResultColumn::Verdict => holds_verdicts(it.heading.col),
        ResultColumn::Remarks => false,
        other => other.is_distinctive() || it.heading.named.is_none(),
    };
    loop {
        // From the right, as ours were added after the user's.
        let mut open = candidates.iter().rev().filter(|it| found[it.column as usize].is_none());
        let next = open.clone().find(|it| is_in_order(it, found)).or_else(|| open.find(is_telling));
        let Some(it) = next else { return };
        found[it.column as usize] = Some(it.heading.col);
    }
}

/// The headers to write: those that stand there already, else names that the user's do not have.
pub(super) fn headers(header: &Header<Field>, columns: &Places) -> [String; COUNT] {
    ResultColumn::ALL.map(|column| {
        let mut headings = header.headings.iter();
        if let Some(ours) = headings.clone().find(|it| Some(it.col) == columns[column as usize]) {
            return ours.own.clone();
        }
        let is_taken = headings.any(|heading| identify(&heading.own) == Some((column, false)));
        format!("{}{}", column.header(), if is_taken { OWN_SUFFIX } else { "" })
    })
}

/// Whether it has our defined name, or our title among its first texts. Scripts drop the name and
/// shift the title.
pub(super) fn has_mark(source: &Source, sheet: usize) -> Result<bool, Error> {
    const FIRST_TEXTS: usize = 4;
    let names = source.package().map(|package| package.local_names(source.name(sheet)));
    // A sheet of ours that was renamed and filled with axes is the user's.
    let has_axes =
        || header::find(source, sheet, Fields::axes(), &mut |_| {}).map(|it| it.is_some());
    if names.iter().flatten().any(|(name, _)| name == OWN_SHEET_NAME)
        && (has_own_name(source.name(sheet)) || !has_axes()?)
    {
        return Ok(true);
    }
    let (mut has_mark, mut texts) = (false, 0);
    source.scan_stored(sheet, &mut |row, _, value| {
        if let Some(text) = value.text().filter(|text| !text.is_empty()) {
            (has_mark, texts) = (text.starts_with(SHEET_MARK), texts + 1);
        }
        let is_settled = has_mark || texts == FIRST_TEXTS || row > 20;
        if is_settled { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    })?;
    Ok(has_mark)
}

/// Whether a marked sheet still has our name. One that the user copied or renamed is theirs.
pub(super) fn has_own_name(sheet: &str) -> bool {
    OWN_SHEETS.iter().any(|ours| is_named(sheet, ours))
}

fn is_named(sheet: &str, ours: &str) -> bool {
    without_suffix(sheet).unwrap_or(sheet) == ours
}

/// The title of the record sheet and the texts under it, without looking for tables.
pub(crate) fn read_record(bytes: Bytes) -> Result<Option<Vec<String>>, Error> {
    record(&Source::open(bytes)?)
}

pub(crate) fn record(source: &Source) -> Result<Option<Vec<String>>, Error> {
    const MAX_BYTES: usize = 512 << 20;
    for (sheet, name) in source.names().iter().enumerate() {
        if !is_named(name, RECORD_SHEET) || !has_mark(source, sheet)? {
            continue;
        }
        let (mut texts, mut bytes, mut title_col) = (Vec::new(), 0, None);
        source.scan_stored(sheet, &mut |_, col, value| {
            let text = value.text().filter(|text| !text.is_empty());
            title_col = title_col.or(text.filter(|text| text.starts_with(SHEET_MARK)).map(|_| col));
            if let Some(text) = text.filter(|_| title_col == Some(col)) {
                bytes += text.len();
                texts.push(text.to_owned());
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
