//! The short table that a run ends with.

use crate::native::{FileReport, FileResult, Finished, Listed, Processed};
use crate::report::style::Shade;
use crate::report::{Counts, headline};
use crate::text::figures::count;
use crate::text::table::{Align, table};

const MOST_AXES: usize = 12;
const MOST_FILES: usize = 20;
const NAME_CHARS: usize = 44;
const REASON_CHARS: usize = 240;

pub(super) fn lines(finished: &Finished) -> Vec<String> {
    let done = finished.files.iter().filter_map(|it| Some((it.input.display(), it.report()?)));
    let reports: Vec<(String, &FileReport)> =
        done.map(|(input, report)| (input.to_string(), report)).collect();
    let is_listed = |file: &&Processed| matches!(file.result, FileResult::Listed(_));
    let is_several = finished.files.iter().filter(|file| !is_listed(file)).count() > 1;
    let mut lines: Vec<String> =
        reports.iter().take(MOST_FILES).map(|(input, report)| file_line(input, report)).collect();
    if let Some(more @ 1..) = reports.len().checked_sub(MOST_FILES) {
        lines.push(format!("and {}", count(more, "more file", "more files")));
    }
    lines.extend(finished.files.iter().flat_map(|file| match &file.result {
        FileResult::Skipped(why) => vec![format!("{}: skipped, {why}", file.input.display())],
        FileResult::Listed(listed) => parts_list(listed),
        _ => Vec::new(),
    }));
    if is_several {
        let total = Counts::total(reports.iter().map(|(_, report)| report.counts));
        let files = count(reports.len(), "file", "files");
        lines.push(format!("In all, {files}: {}", headline(total)));
    }
    lines.extend(attention(&reports, is_several));
    if let [(_, only)] = reports[..] {
        lines.push(format!("Report: {}", only.path.display()));
    }
    lines.extend(finished.overview.iter().map(|path| format!("Overview: {}", path.display())));
    lines
}

fn parts_list(Listed { input, path, found, .. }: &Listed) -> Vec<String> {
    let (guides, report) =
        (count(found.names.len(), "guide", "guides"), path.display().to_string());
    let mut lines = vec![format!("{}: a parts list with {guides} and no loads", input.display())];
    lines.extend(found.names.iter().take(MOST_AXES).map(|name| format!("  {name}")));
    if let Some(more @ 1..) = found.names.len().checked_sub(MOST_AXES) {
        lines.push(format!("  and {more} more"));
    }
    let (sheet, quote) = (&found.axes_sheet, if report.contains(' ') { "\"" } else { "" });
    lines.push(format!("Nothing was sized. Fill in the marked cells on the sheet \"{sheet}\" of {report}, then run:"));
    lines.push(format!("  railsize {quote}{report}{quote}"));
    lines
}

fn file_line(input: &str, report: &FileReport) -> String {
    let changes = report.changes.iter().filter(|it| !it.is_empty()).map(|it| format!(" ({it})"));
    let others = count(report.other_rows, "row is not an axis", "rows are not axes");
    let others = (report.other_rows > 0).then(|| format!("; {others}"));
    format!("{input}: {}{}", headline(report.counts), String::from_iter(changes.chain(others)))
}

fn attention(reports: &[(String, &FileReport)], is_several: bool) -> Vec<String> {
    let mut axes: Vec<_> = reports
        .iter()
        .flat_map(|(input, report)| report.attention.iter().map(move |a| (input, a)))
        .collect();
    axes.sort_by(|(_, a), (_, b)| a.order(b));
    axes.truncate(MOST_AXES);
    let rows: Vec<[String; 4]> = (axes.iter())
        .map(|(input, axis)| {
            let file = if is_several { format!("{input}, ") } else { String::new() };
            let advice = if axis.shade == Shade::Fail { "" } else { &axis.remedy };
            let was = axis.was.map(|(was, _)| format!("Was {was}. ")).unwrap_or_default();
            [
                axis.shade.shown().to_owned(),
                shortened(&axis.title(), NAME_CHARS),
                file + &axis.place(),
                [
                    was.as_str(),
                    &shortened(&axis.reason, REASON_CHARS),
                    " ",
                    &shortened(advice, REASON_CHARS),
                ]
                .concat(),
            ]
        })
        .collect();
    let table = table(&rows, |col| (Align::Left, if col == 0 { 5 } else { 0 }));
    let mut lines: Vec<String> = table.iter().map(|line| format!("  {line}")).collect();
    let all: usize = reports.iter().map(|(_, report)| report.needing_attention).sum();
    if let Some(more @ 1..) = all.checked_sub(rows.len()) {
        lines.push(format!("  and {}", count(more, "more axis", "more axes")));
    }
    if !lines.is_empty() {
        lines.insert(0, String::new());
        lines.push(String::new());
    }
    lines
}

fn shortened(text: &str, chars: usize) -> String {
    match text.chars().nth(chars) {
        Some(_) => text.chars().take(chars - 1).chain(['…']).collect(),
        None => text.to_owned(),
    }
}
