//! An axis's calculation as text for the terminal.

use unicode_width::UnicodeWidthStr;

use super::row::{SizedRow, joined, sized_as};
use super::sheets::formula::{MET, NOT_MET};
use super::{advice, closeness};
use crate::calculation::{self, Calculation, Entry, FigureKind, Part, Statement, Table};
use crate::catalog::Catalog;
use crate::model::remark::Severity;
use crate::sizing::{Requirements, Sizing};
use crate::text::figures::{self, ENDLESS, beside, exact, figure};
use crate::text::table::Align::{Left, Right};
use crate::text::table::{self, padded};

const LABEL_WIDTH: usize = 30;

/// The lines to print.
pub(crate) fn explain(
    row: &SizedRow,
    catalog: &Catalog,
    requirements: &Requirements,
) -> Vec<String> {
    let outcome = &row.outcome;
    let guide = outcome.sizing.as_ref().map(|sizing| format!(", {}", sized_as(sizing)));
    let mut lines =
        vec![format!("{}: {}{}", row.title(), outcome.verdict, guide.unwrap_or_default())];
    let remarks = |are_notes: bool| {
        let some =
            outcome.remarks.iter().filter(move |it| (it.severity == Severity::Note) == are_notes);
        some.map(|remark| format!("  {}", joined([remark].into_iter(), "")))
    };
    lines.extend(remarks(false));
    if let Some(sizing) = outcome.shown() {
        lines.extend(answer(row, sizing));
    }
    if remarks(true).next().is_some() {
        lines.extend(heading("Notes").into_iter().chain(remarks(true)));
    }
    if let Some(sizing) = &outcome.sizing {
        lines.extend(heading("Blocks").into_iter().chain(diagram(sizing)));
    }
    let Some(calculation) =
        calculation::calculation(&row.input.axis, outcome, catalog, requirements)
    else {
        return lines;
    };
    for part in &calculation.parts {
        match part {
            Part::Heading(title) => lines.extend(heading(title)),
            Part::Words(words) => lines.push(words.to_string()),
            Part::Line(line) => {
                lines.push(format!("  {}", line_text(&calculation, line).trim_end()))
            }
            Part::Table(table) => lines.extend(table_text(&calculation, table)),
        }
    }
    lines
}

fn heading(title: &str) -> [String; 3] {
    [String::new(), title.to_owned(), "─".repeat(title.width())]
}

/// What most readers came for. With the verdict it fills one screen, and the working follows.
fn answer(row: &SizedRow, sizing: &Sizing) -> Vec<String> {
    let head = ["", "Reached", "Required", ""].map(str::to_owned);
    let checks = closeness::checks(row, sizing).into_iter().map(|check| {
        let unmet = if check.is_met == Some(false) { "NOT MET; " } else { "" };
        [check.name, check.reached, check.required, [unmet, &check.comment].concat()]
    });
    let rows = Vec::from_iter([head].into_iter().chain(checks));
    let checks = table::table(&rows, |col| (if col % 3 == 0 { Left } else { Right }, 0));
    let (by_life, by_fs) = (sizing.worst_block, sizing.fs_block);
    let advice = row.outcome.remedies.is_empty().then(|| advice::recommendation(&row.outcome));
    let facts = [
        ("Worst block", Some(format!("{by_life} by life, {by_fs} by f_s"))),
        (
            "Worst combination",
            sizing.combination.as_ref().map(|it| it.brief()).filter(|it| !it.is_empty()),
        ),
        ("Suggested preload", advice::suggested_preload(sizing)),
        ("Recommended guide", advice.flatten()),
        ("Ratings needed", Some(closeness::needed_ratings(sizing))),
        ("Drive force", closeness::drive(sizing)),
    ];
    let facts =
        facts.into_iter().filter_map(|(label, text)| Some(padded(label, 19, Left) + &text?));
    let gap = || [String::new()].into_iter();
    gap()
        .chain(checks)
        .chain(gap())
        .chain(facts)
        .map(|line| format!("  {line}").trim_end().into())
        .collect()
}

pub(crate) fn shown(calculation: &Calculation, entry: &Entry) -> String {
    let it = match entry {
        Entry::Blank => return String::new(),
        Entry::Text(text) => return text.to_string(),
        Entry::Figure(id) => calculation.figures[*id],
    };
    match it.kind {
        FigureKind::Given | FigureKind::Count => exact(it.value),
        FigureKind::Computed => figure(it.value),
        FigureKind::Against(required) if it.value <= ENDLESS.max(required) => {
            beside(it.value, required)
        }
        FigureKind::Life | FigureKind::Against(_) => figures::life(it.value),
        FigureKind::Check => (if it.value > 0.0 { MET } else { NOT_MET }).to_owned(),
    }
}

fn line_text(calculation: &Calculation, line: &Statement) -> String {
    let label = padded(&line.label, LABEL_WIDTH, Left);
    match line.entry {
        Entry::Blank => label + &line.how,
        _ => {
            let value = padded(&shown(calculation, &line.entry), 11, Right);
            format!("{label}{value} {} {}", padded(line.unit, 8, Left), line.how)
        }
    }
}

fn table_text(calculation: &Calculation, table: &Table) -> Vec<String> {
    let header = |part: fn(&(&str, &str)) -> String| {
        std::iter::once(String::new()).chain(table.columns.iter().map(part)).collect::<Vec<_>>()
    };
    let mut rows = vec![header(|column| column.0.into()), header(|column| column.1.into())];
    rows.retain(|row| row.iter().any(|cell| !cell.is_empty()));
    rows.extend(table.rows.iter().map(|row| {
        let entries = row.entries.iter().map(|entry| shown(calculation, entry));
        std::iter::once(row.label.to_string()).chain(entries).collect()
    }));
    let column = |col: usize| match col {
        0 => (Left, LABEL_WIDTH - 2),
        _ if table.columns[col - 1].0.is_empty() => (Left, 0),
        _ => (Right, 7),
    };
    table::table(&rows, column).iter().map(|line| format!("  {line}")).collect()
}

/// The blocks from above, each with its peak forces: +X to the right, +Y up.
fn diagram(sizing: &Sizing) -> Vec<String> {
    const INSIDE: usize = 15;
    let numbered: Vec<_> = sizing.blocks.iter().zip(1..).collect();
    let edge = "─".repeat(INSIDE);
    let mut lines =
        vec!["  +Y ↑   → +X   Peak forces in N; a negative Fr lifts the block.".to_owned()];
    if sizing.combination.is_some() {
        lines.push("  Each block is shown in its own worst combination.".to_owned());
    }
    for rail in numbered.chunks(sizing.layout.blocks_per_rail as usize) {
        let boxes: Vec<[String; 5]> = (rail.iter().rev())
            .map(|&(block, number)| {
                let worst = if number == sizing.worst_block { " worst" } else { "" };
                let force = |name, n| format!(" {name}{} ", padded(&figure(n), INSIDE - 4, Right));
                [
                    format!("  ┌{edge}┐"),
                    format!("  │{}│", padded(&format!(" Block {number}{worst}"), INSIDE, Left)),
                    format!("══╡{}╞", force("Fr", block.peak.radial_n)),
                    format!("  │{}│", force("Fa", block.peak.lateral_n)),
                    format!("  └{edge}┘"),
                ]
            })
            .collect();
        lines.extend((0..5).map(|line| {
            let parts: String = boxes.iter().map(|parts| parts[line].as_str()).collect();
            format!("  {parts}{}", if line == 2 { "══" } else { "" })
        }));
    }
    lines
}
