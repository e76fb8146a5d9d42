//! The short table that a run ends with.

use std::path::Path;

use crate::history::change::{Change, Changed};
use crate::history::event::AxisState;
use crate::native::{FileReport, FileResult, Finished, Listed, Processed};
use crate::report::sheets::overview::agenda::{Task, by_engineer, tasks};
use crate::report::style::Shade;
use crate::report::{Counts, headline, title};
use crate::text::figures::count;
use crate::text::table::{Align, table};

/// For each engineer: those that are open, and the others.
const MOST_OPEN: usize = 100;
const MOST_AXES: usize = 12;
const MOST_CHANGES: usize = 200;
const MOST_FILES: usize = 20;
const NAME_CHARS: usize = 44;
const REASON_CHARS: usize = 240;

pub(super) fn lines(finished: &Finished, is_dry_run: bool) -> Vec<String> {
    let reports: Vec<(&Path, &FileReport)> =
        finished.files.iter().filter_map(|it| Some((&*it.input, it.report()?))).collect();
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
    let needing_attention = reports.iter().map(|(_, report)| report.needing_attention).sum();
    let files = finished.lines();
    lines.extend(attention(&tasks(&files, finished.open_axes()), needing_attention, is_several));
    if is_dry_run {
        lines.extend(changes(&reports));
        lines.push("This was a dry run: no report, overview or history was changed.".into());
        return lines;
    }
    let is_untouched = |file: &&Processed| matches!(&file.result, FileResult::Done(done) if done.untouched_since.is_some());
    if let untouched @ 1.. = finished.files.iter().filter(is_untouched).count() {
        lines.push(format!("{} untouched.", count(untouched, "report is", "reports are")));
    }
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

fn file_line(input: &Path, report: &FileReport) -> String {
    let changes = report.changes.iter().filter(|it| !it.is_empty()).map(|it| format!(" ({it})"));
    let others = count(report.other_rows, "row is not an axis", "rows are not axes");
    let others = (report.other_rows > 0).then(|| format!("; {others}"));
    let input = input.display();
    format!("{input}: {}{}", headline(report.counts), String::from_iter(changes.chain(others)))
}

/// Under a heading for each engineer, if any axis has one.
fn attention(tasks: &[Task], needing_attention: usize, is_several: bool) -> Vec<String> {
    let has_engineers = tasks.iter().any(|task| !task.engineer.is_empty());
    let (mut lines, mut told, mut open_left_out) = (Vec::new(), 0, 0);
    for group in by_engineer(tasks, &Vec::from_iter(0..tasks.len())) {
        let (open, others): (Vec<_>, Vec<_>) =
            group.iter().map(|&index| &tasks[index]).partition(|task| task.open.is_some());
        let shown =
            Vec::from_iter(open.iter().take(MOST_OPEN).chain(others.iter().take(MOST_AXES)));
        told += shown.iter().filter(|task| task.attention.is_some()).count();
        open_left_out += open.iter().skip(MOST_OPEN).filter(|it| it.attention.is_none()).count();
        lines.push(String::new());
        if let Some(first) = shown.first().filter(|_| has_engineers) {
            let name = if first.engineer.is_empty() { "No engineer named" } else { first.engineer };
            let worse = (!open.is_empty()).then(|| format!(", of which {} got worse", open.len()));
            let (name, axes) = (shortened(name, NAME_CHARS), count(group.len(), "axis", "axes"));
            lines.push(format!("{name}: {axes}{}", worse.unwrap_or_default()));
        }
        let rows = Vec::from_iter(shown.iter().map(|task| row(task, is_several)));
        let table = table(&rows, |col| (Align::Left, if col == 0 { 5 } else { 0 }));
        for (line, task) in table.iter().zip(shown) {
            lines.push(format!("  {line}"));
            lines.extend(how_it_got_worse(task).map(|line| format!("         {line}")));
        }
    }
    if let more @ 1.. = needing_attention.saturating_sub(told) + open_left_out {
        lines.push(format!("  and {}", count(more, "more axis", "more axes")));
    }
    lines.extend((!lines.is_empty()).then(String::new));
    lines
}

fn row(task: &Task, is_several: bool) -> [String; 4] {
    let names_file = is_several || !task.is_file_sized;
    let file = if names_file { format!("{}, ", task.path) } else { String::new() };
    let place = task.attention.map_or_else(|| format!("row {}", task.row()), |axis| axis.place());
    let status = (!task.status.is_empty()).then(|| shortened(task.status, NAME_CHARS));
    let status = status.map(|status| format!("Status: {status}."));
    let was = task.open.filter(|it| it.has_regressed()).map(|it| it.before.verdict);
    let (reason, remedy) = task.advice();
    let remedy = (task.shade() != Shade::Fail || task.open.is_some()).then_some(remedy);
    let advice = [reason].into_iter().chain(remedy).map(|text| shortened(text, REASON_CHARS));
    let sentences = status.into_iter().chain(was.map(|was| format!("Was {was}."))).chain(advice);
    let name = shortened(&task.title(), NAME_CHARS);
    [task.shade().shown().to_owned(), name, file + &place, Vec::from_iter(sentences).join(" ")]
}

/// Such as `since 2026-03-02, ratings changed: C 21,680 N, was 27,100; life …`.
fn how_it_got_worse(task: &Task) -> Option<String> {
    let open = task.open?;
    let date = &open.opening.date;
    let since = if date.is_empty() { String::new() } else { format!("since {date}, ") };
    Some(since + &cause_and_effect(&open.opening.cause, &open.before, &open.now))
}

fn cause_and_effect(cause: &str, before: &AxisState, now: &AxisState) -> String {
    let effects = [now.guide_changes(before), now.figure_changes(before)].concat().join("; ");
    format!("{cause} changed{}{effects}", if effects.is_empty() { "" } else { ": " })
}

/// The axes that differ from their baseline and are not among the regressions.
fn changes(reports: &[(&Path, &FileReport)]) -> Vec<String> {
    let all =
        reports.iter().flat_map(|(input, it)| it.changed.iter().map(move |axis| (input, axis)));
    let mut all = Vec::from_iter(all);
    if all.is_empty() {
        return vec!["No axis would change.".into()];
    }
    all.retain(|(_, changed)| changed.change != Change::Regressed);
    all.sort_by_key(|(_, changed)| changed.change);
    let row = |(input, Changed { change, cause, old, new, place }): &(&&Path, &Changed)| {
        let name = new.as_ref().or(old.as_ref()).map(|it| title(&it.machine, &it.axis));
        let row = place.map(|(_, row)| format!(", row {}", row + 1)).unwrap_or_default();
        let [old, new] = [old, new].map(|entry| entry.as_ref().map(AxisState::of));
        let verdicts = old.iter().chain(&new).map(|state| state.verdict.word());
        let mut verdicts = Vec::from_iter(verdicts);
        verdicts.dedup();
        let effect = cause.zip(old.zip(new));
        let effect =
            effect.map(|(cause, (old, new))| cause_and_effect(&cause.to_string(), &old, &new));
        [
            change.word().to_owned(),
            shortened(&name.unwrap_or_default(), NAME_CHARS),
            format!("{}{row}", input.display()),
            verdicts.join(" to "),
            effect.unwrap_or_default(),
        ]
    };
    let rows = Vec::from_iter(all.iter().take(MOST_CHANGES).map(row));
    let mut lines = Vec::from_iter((!rows.is_empty()).then(|| "Other changes:".into()));
    lines.extend(table(&rows, |_| (Align::Left, 0)).iter().map(|line| format!("  {line}")));
    if let Some(more @ 1..) = all.len().checked_sub(MOST_CHANGES) {
        lines.push(format!("  and {more} more, which --csv lists"));
    }
    lines
}

fn shortened(text: &str, chars: usize) -> String {
    match text.chars().nth(chars) {
        Some(_) => text.chars().take(chars - 1).chain(['…']).collect(),
        None => text.to_owned(),
    }
}
