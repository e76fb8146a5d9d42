//! The Summary sheet: the one to print.

use super::charts;
use crate::input::Reading;
use crate::report::context::Context;
use crate::report::sheet::{Blank, Column, Item, Look, Result, Sheet};
use crate::report::tally::{Counts, Findings};
use crate::text::figures::{count, exact};
use crate::xlsx::column_name;

/// Narrow columns, which the tables join as they need.
const WIDTHS: [f64; 13] = [8.0, 11.0, 11.0, 11.0, 8.0, 8.0, 9.0, 9.0, 9.0, 9.0, 10.0, 10.0, 11.0];
const MOST_LISTED: usize = 500;
const MOST_WARNINGS: usize = 50;

pub(crate) const LIMITS_OF_THE_METHOD: &str = "The method assumes a rigid table and covers rolling \
    fatigue only; confirm the ratings against the maker's current catalog before you order.";

pub(crate) fn sheet(name: &str, findings: &Findings, context: &Context) -> Result<Sheet> {
    let mut sheet = Sheet::new(Blank::new(name)?, "Summary", &WIDTHS)?;
    let headline = format!("{}: {}", context.file_name, headline(findings.counts));
    sheet.put([Item::text(headline).look(Look::Paragraph).bold(true).span(sheet.width())])?;
    sheet.worksheet.set_freeze_panes(2, 0)?.set_repeat_rows(0, 1)?;
    sheet.across(Look::Aside, LIMITS_OF_THE_METHOD)?;
    for warning in context.warnings.iter().take(MOST_WARNINGS) {
        sheet.across(Look::Warning, format!("WARNING {warning}"))?;
    }
    if let Some(more @ 1..) = context.warnings.len().checked_sub(MOST_WARNINGS) {
        let more = count(more, "more warning", "more warnings");
        sheet.across(Look::Warning, format!("And {more}."))?;
    }
    counts(&mut sheet, findings)?;
    attention(&mut sheet, findings)?;
    assumptions(&mut sheet, findings, context)?;
    charts::draw(&mut sheet, name, findings)?;
    if !findings.charted.is_empty() {
        sheet.new_page();
    }
    for (table, readings) in &context.readings {
        columns_read(&mut sheet, table, readings)?;
    }
    Ok(sheet)
}

/// Such as `30 axes, 25 PASS, 4 FAIL, 1 ERROR`.
pub(crate) fn headline(counts: Counts) -> String {
    format!(
        "{}, {} PASS, {} FAIL, {} ERROR",
        count(counts.axes(), "axis", "axes"),
        exact(counts.pass as f64),
        exact(counts.fail as f64),
        exact(counts.error as f64),
    )
}

pub(crate) fn count_items<'a>(counts: Counts) -> [Item<'a>; 4] {
    [counts.axes(), counts.pass, counts.fail, counts.error].map(Item::count)
}

fn counts(sheet: &mut Sheet, findings: &Findings) -> Result {
    const COLUMNS: [Column; 5] = [
        ("Machine", 3, false),
        ("Axes", 1, true),
        ("PASS", 1, true),
        ("FAIL", 1, true),
        ("ERROR", 1, true),
    ];
    sheet.heading("Verdicts")?;
    sheet.header(&COLUMNS)?;
    if findings.machines.iter().any(|(machine, _)| !machine.is_empty()) {
        for (machine, counts) in &findings.machines {
            let name = Item::text(if machine.is_empty() { "No machine given" } else { machine });
            sheet.put_under(&COLUMNS, [name].into_iter().chain(count_items(*counts)))?;
        }
    }
    let total = [Item::text("All")].into_iter().chain(count_items(findings.counts));
    sheet.put_under(&COLUMNS, total.map(|item| item.bold(true)))?;
    if findings.other_rows > 0 {
        let rows =
            count(findings.other_rows, "row is not an axis and was", "rows are not axes and were");
        sheet.across(Look::Aside, format!("{rows} left alone."))?;
    }
    Ok(())
}

fn attention(sheet: &mut Sheet, findings: &Findings) -> Result {
    const COLUMNS: [Column; 6] = [
        ("Verdict", 1, false),
        ("Axis", 2, false),
        ("Go to", 1, false),
        ("Guide", 2, false),
        ("Reason", 4, false),
        ("Remedy", 3, false),
    ];
    sheet.heading("Axes that need attention, worst first")?;
    if findings.attention.is_empty() {
        return sheet.across(Look::Paragraph, "None.");
    }
    sheet.header(&COLUMNS)?;
    for axis in findings.attention.iter().take(MOST_LISTED) {
        let was = axis
            .was
            .map(|(was, cause)| format!("Was {was}; {cause} changed. "))
            .unwrap_or_default();
        let items = [
            Item::verdict(axis.verdict),
            Item::text(crate::report::title(&axis.machine, &axis.axis)),
            Item::link_to_row(&axis.sheet, axis.row),
            Item::text(&axis.guide),
            Item::text(was + &axis.reason),
            Item::text(&axis.remedy),
        ];
        sheet.put_under(&COLUMNS, items)?;
    }
    if let Some(more @ 1..) = findings.needing_attention.checked_sub(MOST_LISTED) {
        let more = count(more, "more axis needs", "more axes need");
        let text = format!("{more} attention. Filter the Verdict column to see all.");
        sheet.across(Look::Warning, text)?;
    }
    Ok(())
}

fn assumptions(sheet: &mut Sheet, findings: &Findings, context: &Context) -> Result {
    let requirements = context.requirements;
    let detail = match findings.detailed.len() {
        shown if shown == findings.sized => {
            "Blocks and Calculations cover every sized axis.".into()
        }
        shown => format!(
            "Blocks and Calculations cover the worst {} of {}; --detail sets how many.",
            exact(shown as f64),
            count(findings.sized, "sized axis", "sized axes"),
        ),
    };
    let mut lines = vec![
        ("Required f_s", match requirements.strict {
            true => "The top of the band (--strict), unless the row gives one.".into(),
            false => "The bottom of the band in IKO's table 2.1 (balls), 2.2 (rollers) or 4 (other guides), unless the row gives one.".into(),
        }),
        ("Required life", match requirements.life_h {
            Some(hours) => format!("The row's, else {} h (--life).", exact(hours)),
            None => "The row's. Without one, an axis fails on life only if its load exceeds C.".into(),
        }),
        ("Unless typed", "fw is 1.5, and 2 under shock or above 60 m/min; fH and fT are 1; reliability is 90 %. Gravity is 9.8 m/s².".into()),
        ("Preload", "It counts in the life where the row states a class or the guide is chosen, and never in f_s.".into()),
        ("Detail", detail + " A row's verdict links to its calculation."),
        ("Editions used", findings.editions.join("; ")),
    ];
    lines.extend(context.provenance());
    lines.extend(context.rebuilt.iter().map(|why| ("Rebuilt", why.clone())));
    sheet.heading("Assumptions, options and catalog")?;
    facts(sheet, lines)
}

pub(crate) fn facts(sheet: &mut Sheet, lines: Vec<(&str, String)>) -> Result {
    let rest = sheet.width() - 2;
    (lines.into_iter().filter(|(_, text)| !text.is_empty())).try_for_each(|(label, text)| {
        sheet.put([Item::text(label).bold(true).span(2), Item::text(text).span(rest)])
    })
}

fn columns_read(sheet: &mut Sheet, table: &str, readings: &[Reading]) -> Result {
    let columns =
        [("Column", 3, false), ("Read as", 3, false), ("Column", 4, false), ("Read as", 3, false)];
    let named = |reading: &Reading| {
        format!("{}: {}", column_name(reading.col), reading.header.replace('\n', " "))
    };
    let (read, ignored): (Vec<_>, Vec<_>) = readings.iter().partition(|r| r.read_as.is_some());
    let items = |reading: Option<&&Reading>| match reading {
        Some(reading) => {
            let name = reading.read_as.as_deref().unwrap_or_default();
            let unit = if reading.unit.is_empty() {
                String::new()
            } else {
                format!(", in {}", reading.unit)
            };
            [Item::text(named(reading)), Item::text(format!("{name}{unit}"))]
        }
        None => [Item::blank(), Item::blank()],
    };
    sheet.heading(&format!("How the sheet \"{table}\" was read"))?;
    sheet.header(&columns)?;
    let half = read.len().div_ceil(2);
    for index in 0..half {
        let both = items(read.get(index)).into_iter().chain(items(read.get(half + index)));
        sheet.put_under(&columns, both)?;
    }
    let ignored: Vec<_> = ignored.into_iter().map(named).collect();
    facts(
        sheet,
        vec![("Ignored", if ignored.is_empty() { "None.".into() } else { ignored.join("; ") })],
    )
}
