//! The datasheet of a file: its axes are sized, and each keeps the cells that were typed for it.

use std::path::PathBuf;

use super::error::{Cause, RunError};
use super::input_file::InputFile;
use super::lookup::{Found, find, warnings};
use crate::report::Counts;
use crate::report::datasheet::{Run, Subject, Typed, html};
use crate::report::doubts::Doubts;
use crate::sizing::Depth;
use crate::text::figures::exact;

/// Nobody prints more, and a browser would not open them.
const MOST_PAGES: usize = 2000;

pub(crate) struct Datasheet {
    pub html: String,
    pub counts: Counts,
    /// About the file as a whole. The cover has them too.
    pub warnings: Vec<String>,
}

/// `mill.csv` and `mill.sized.xlsx` both give `mill.datasheet.html`.
pub(crate) fn datasheet_name(input: &str) -> String {
    let stem = input.rsplit_once('.').map_or(input, |(stem, _)| stem);
    format!("{}.datasheet.html", stem.trim_end_matches(".sized"))
}

/// Of the axes or machines that are `wanted`, or of all axes if none is named. `catalogs` are the
/// user's files, for the cover to name.
pub(crate) fn datasheet(
    input: &InputFile,
    wanted: &[&str],
    catalogs: &[PathBuf],
) -> Result<Datasheet, RunError> {
    let streams = Vec::from_iter(input.streams(Depth::Figures));
    let (found, axes_in_file) = find(&streams, wanted, MOST_PAGES + 1, true)?;
    if found.is_empty() {
        return Err(Cause::Call("the table has no axes under its header".into()).into());
    }
    if found.len() > MOST_PAGES {
        let most = exact(MOST_PAGES as f64);
        let text =
            format!("a datasheet takes up to {most} axes. Name the axes or machines that you need");
        return Err(Cause::Call(text).into());
    }
    let (mut doubts, mut counts) = (Doubts::default(), Counts::default());
    let subjects = Vec::from_iter(found.into_iter().map(|Found { table, row, mut inputs }| {
        let stream = &streams[table];
        inputs.extend(row.labelled.iter().filter_map(|&field| {
            let (cell, text) = input.book.label(stream.table, field)?;
            Some(Typed { name: field.to_string(), cell, value: text.into() })
        }));
        let sheet =
            (input.book.sheet_names().len() > 1).then(|| format!("sheet {}", stream.table.sheet));
        let line = (!stream.table.is_upright()).then(|| format!("row {}", row.row + 1));
        let place = Vec::from_iter(sheet.into_iter().chain(line)).join(", ");
        let row = stream.size(row);
        doubts.add(&row);
        if row.input.alternative.is_none() {
            counts.count(row.shade());
        }
        Subject { row, place, inputs }
    }));
    let warnings = warnings(input, &doubts);
    let title = input.book.title_block();
    let title_block = [
        ("Project", &title.project),
        ("Document", &title.document),
        ("Revision", &title.revision),
        ("Customer", &title.customer),
        ("Author", &title.author),
    ];
    let run = Run {
        file_name: &input.file_name,
        catalog: &input.catalog,
        requirements: &input.options.requirements,
        options: &input.options.as_typed(catalogs),
        title_block: title_block
            .map(|(label, text)| (label, text.clone().unwrap_or_default()))
            .into(),
        warnings: &warnings,
        axes_in_file,
    };
    let html = html(&subjects, &run).map_err(|error| Cause::Call(format!("{error:#}")))?;
    Ok(Datasheet { html, counts, warnings })
}
