//! Finds one axis in a file, to explain it.

use std::ops::ControlFlow;

use super::error::{Cause, RunError};
use super::input_file::InputFile;
use crate::input::{AxisRow, Row};
use crate::report::doubts::Doubts;
use crate::report::{explain::explain as lines, title};
use crate::sizing::Depth;

const MOST_OFFERED: usize = 8;

/// How well a row answers to what was asked; the best kind of match decides.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Match {
    RowNumber,
    AnyCase,
    Exact,
}

fn matches(row: &AxisRow, wanted: &str) -> Option<Match> {
    let loose = |text: &str| text.to_lowercase().replace(' ', "");
    let full = title(row.machine.as_deref().unwrap_or_default(), &row.name);
    let number = wanted.trim_start_matches("row").trim().parse::<u64>().ok();
    if row.name == wanted {
        Some(Match::Exact)
    } else if [&row.name, &full].into_iter().any(|name| loose(name) == loose(wanted)) {
        Some(Match::AnyCase)
    } else {
        (number == Some(u64::from(row.row) + 1)).then_some(Match::RowNumber)
    }
}

/// The calculation of the axis with this name, `Machine/Axis` or row number, and the file's warnings.
pub(crate) fn explain(
    input: &InputFile,
    wanted: &str,
) -> Result<(Vec<String>, Vec<String>), RunError> {
    let (book, streams) = (&input.book, Vec::from_iter(input.streams(Depth::Figures)));
    let (mut best, mut found, mut first_names) = (None, Vec::new(), Vec::new());
    for stream in &streams {
        book.read_rows(stream.table, 512, &mut |chunk| {
            for index in 0..chunk.len() {
                let Row::Axis(row) = stream.parse(&chunk, index) else { continue };
                if first_names.len() < MOST_OFFERED {
                    first_names.push(format!("\"{}\"", row.name));
                }
                let kind = matches(&row, wanted.trim());
                if kind > best {
                    (best, found) = (kind, Vec::new());
                }
                if kind.is_some() && kind == best && found.len() < MOST_OFFERED {
                    found.push((stream, row));
                }
            }
            ControlFlow::Continue(())
        })?;
    }

    if found.len() > 1 {
        let each = found.iter().map(|(stream, row)| {
            let name = title(row.machine.as_deref().unwrap_or_default(), &row.name);
            format!("\"{name}\" ({}, row {})", stream.table.sheet, row.row + 1)
        });
        let each = each.collect::<Vec<_>>().join(", ");
        let advice = "Give it as Machine/Axis or as \"row N\", with --sheet if need be";
        return Err(Cause::Call(format!("\"{wanted}\" fits several axes: {each}. {advice}")).into());
    }
    let (stream, row) = found.pop().ok_or_else(|| {
        let names = first_names.join(", ");
        Cause::Call(format!(
            "there is no axis \"{wanted}\". Give a row number, or a name such as {names}"
        ))
    })?;
    let mut warnings = [Doubts::default().lines(book), input.warnings.clone()].concat();
    warnings.extend(book.unused_steps().iter().map(ToString::to_string));
    Ok((lines(&stream.size(row), &input.catalog, stream.requirements), warnings))
}
