//! Finds axes in a file by their names, to explain one or to print their datasheet.

use std::ops::ControlFlow;

use super::error::{Cause, RunError};
use super::input_file::InputFile;
use super::rows::Stream;
use crate::input::{AxisRow, Row, Table};
use crate::model::field::Field;
use crate::report::datasheet::Typed;
use crate::report::doubts::Doubts;
use crate::report::{explain::explain as lines, title};
use crate::sizing::Depth;
use crate::spreadsheet::cells::{Line, Value};
use crate::text::figures::exact;

const MOST_OFFERED: usize = 8;

/// How well a row answers to what was asked; the best kind of match decides.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Match {
    RowNumber,
    Machine,
    AnyCase,
    Exact,
}

fn full_title(row: &AxisRow) -> String {
    title(row.machine.as_deref().unwrap_or_default(), &row.name)
}

fn matches(row: &AxisRow, wanted: &str) -> Option<Match> {
    let loose = |text: &str| text.to_lowercase().replace(' ', "");
    let number = wanted.trim_start_matches("row").trim().parse::<u64>().ok();
    if row.name == wanted {
        Some(Match::Exact)
    } else if [&row.name, &full_title(row)].into_iter().any(|name| loose(name) == loose(wanted)) {
        Some(Match::AnyCase)
    } else if number == Some(u64::from(row.row) + 1) {
        Some(Match::RowNumber)
    } else {
        row.machine.as_ref().filter(|name| loose(name) == loose(wanted)).map(|_| Match::Machine)
    }
}

#[derive(Clone)]
pub(super) struct Found {
    pub table: usize,
    pub row: Box<AxisRow>,
    pub inputs: Vec<Typed>,
}

/// The axes with these names, `Machine/Axis` or row numbers, in the order of the file, and how many
/// axes the file has. With no name it is all of them. Each name gives at most `most`.
pub(super) fn find(
    streams: &[Stream],
    wanted: &[&str],
    most: usize,
    takes_machines: bool,
) -> Result<(Vec<Found>, usize), RunError> {
    let mut best: Vec<(Option<Match>, Vec<Found>)> = vec![(None, Vec::new()); wanted.len()];
    let (mut all, mut first_names, mut axes) = (Vec::new(), Vec::new(), 0);
    for stream in streams {
        stream.book.read_rows(stream.table, 512, &mut |chunk| {
            for index in 0..chunk.len() {
                let Row::Axis(row) = stream.parse(&chunk, index) else { continue };
                axes += 1;
                first_names.extend((axes <= MOST_OFFERED).then(|| format!("\"{}\"", row.name)));
                let found = || {
                    let inputs = typed(
                        stream.table,
                        stream.book.cells_of(stream.table, chunk.line(index)),
                        &row,
                    );
                    Found { table: stream.index, row: row.clone(), inputs }
                };
                all.extend((wanted.is_empty() && axes <= most).then(found));
                for (name, (best, rows)) in wanted.iter().zip(&mut best) {
                    let kind = matches(&row, name.trim())
                        .filter(|&it| takes_machines || it != Match::Machine);
                    if kind > *best {
                        (*best, *rows) = (kind, Vec::new());
                    }
                    rows.extend((kind.is_some() && kind == *best && rows.len() < most).then(found));
                }
            }
            ControlFlow::Continue(())
        })?;
    }
    for (name, (kind, rows)) in wanted.iter().zip(best) {
        let place = |it: &Found| {
            let sheet = &streams[it.table].table.sheet;
            format!("\"{}\" ({sheet}, row {})", full_title(&it.row), it.row.row + 1)
        };
        let refusal = match rows.len() {
            0 => format!(
                "there is no axis \"{name}\". Give a row number, or a name such as {}",
                first_names.join(", ")
            ),
            2.. if kind != Some(Match::Machine) => format!(
                "\"{name}\" fits several axes: {}. Give it as Machine/Axis or as \"row N\", with --sheet if need be",
                Vec::from_iter(rows.iter().take(MOST_OFFERED).map(place)).join(", ")
            ),
            _ => {
                all.extend(rows);
                continue;
            }
        };
        return Err(Cause::Call(refusal).into());
    }
    // An alternative follows its original.
    all.sort_by_key(|Found { table, row, .. }| {
        let original = row.alternative.as_ref().map(|it| it.original_line);
        (*table, original.unwrap_or(row.line), original.is_some(), row.line)
    });
    all.dedup_by_key(|it| (it.table, it.row.line));
    Ok((all, axes))
}

/// The cells that an axis was read from, but for its name.
fn typed(table: &Table, line: Line, row: &AxisRow) -> Vec<Typed> {
    let names = [Field::Axis, Field::Machine].map(|field| field.to_string());
    let inputs = table.at(line.row).readings.iter().filter_map(|reading| {
        let name = reading.read_as.clone().filter(|name| !names.contains(name))?;
        let text = match line.get(reading.col) {
            value if value.is_blank() => return None,
            Value::Number(number) => exact(number),
            value => value.shown(),
        };
        let is_bare = text.chars().all(|c| c.is_ascii_digit() || " ,.'+-−±/".contains(c));
        let has_figure = is_bare && text.contains(|c: char| c.is_ascii_digit());
        let value = if has_figure { format!("{text} {}", reading.unit) } else { text };
        let original = row.alternative.as_ref().filter(|it| it.taken_cols.contains(&reading.col));
        let line = original.map_or(row.line, |it| it.original_line);
        Some(Typed { name, cell: table.cell_name(line, reading.col), value })
    });
    let mut inputs = Vec::from_iter(inputs);
    if !table.has(Field::Guide) && !row.axis.guide.is_empty() {
        let cell = table.cell(Field::Guide, row.line).unwrap_or_default();
        inputs.insert(
            0,
            Typed { name: Field::Guide.to_string(), cell, value: row.axis.guide.clone() },
        );
    }
    inputs
}

/// What is said of the file as a whole.
pub(super) fn warnings(input: &InputFile, doubts: &Doubts) -> Vec<String> {
    let mut warnings = [doubts.lines(&input.book), input.warnings.clone()].concat();
    warnings.extend(input.book.unused_steps().iter().map(ToString::to_string));
    warnings
}

/// The calculation of one axis, and the file's warnings.
pub(crate) fn explain(
    input: &InputFile,
    wanted: &str,
) -> Result<(Vec<String>, Vec<String>), RunError> {
    let streams = Vec::from_iter(input.streams(Depth::Figures));
    let (found, _) = find(&streams, &[wanted], MOST_OFFERED, false)?;
    let explained = found.into_iter().flat_map(|Found { table, row, .. }| {
        lines(&streams[table].size(row), &input.catalog, &input.options.requirements)
    });
    Ok((explained.collect(), warnings(input, &Doubts::default())))
}
