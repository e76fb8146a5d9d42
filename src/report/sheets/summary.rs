//! The Summary sheet: a review of all axes, which prints on two pages for ten of them.

use super::margins;
use crate::input::State;
use crate::report::context::Context;
use crate::report::sheet::{Blank, Column, Item, Look, Result, Sheet};
use crate::report::style::Shade;
use crate::report::tally::{Counts, Findings};
use crate::sizing::Requirements;
use crate::spreadsheet::text::quoted;
use crate::text::figures::{count, exact};

/// Narrow columns, which the tables join as they need.
const WIDTHS: [f64; 15] =
    [9.0, 11.0, 11.0, 9.0, 10.0, 11.0, 12.0, 7.0, 8.0, 10.0, 9.0, 10.0, 9.0, 8.0, 6.0];
const MOST_LISTED: usize = 500;
const MOST_WARNINGS: usize = 50;

pub(crate) const LIMITS_OF_THE_METHOD: &str = "The method assumes a rigid table and covers rolling \
    fatigue only; confirm the ratings against the maker's current catalog before you order.";

pub(crate) fn sheet(name: &str, findings: &Findings, context: &Context) -> Result<Sheet> {
    let mut sheet = Sheet::new(Blank::new(name)?, "Summary", &WIDTHS)?;
    let headline = format!("{}: {}", context.file_name, headline(findings.counts));
    sheet.put([Item::text(headline).look(Look::Paragraph).bold(true).span(sheet.width())])?;
    sheet.worksheet.set_freeze_panes(2, 0)?.set_repeat_rows(0, 1)?;
    counts(&mut sheet, findings)?;
    if !context.warnings.is_empty() {
        sheet.skip();
    }
    for warning in context.warnings.iter().take(MOST_WARNINGS) {
        sheet.across(Look::Warning, format!("WARNING {warning}"))?;
    }
    if let Some(more @ 1..) = context.warnings.len().checked_sub(MOST_WARNINGS) {
        let more = count(more, "more warning", "more warnings");
        sheet.across(Look::Warning, format!("And {more}."))?;
    }
    attention(&mut sheet, findings)?;
    findings.alternatives.draw(&mut sheet)?;
    if findings.machines.iter().any(|(machine, _)| !machine.is_empty()) {
        machines(&mut sheet, findings)?;
    }
    margins::draw(&mut sheet, name, findings)?;
    basis(&mut sheet, findings, context)?;
    sign_off(&mut sheet)?;
    Ok(sheet)
}

/// Such as `30 axes, 25 PASS (2 with a warning), 4 FAIL, 1 ERROR`.
pub(crate) fn headline(counts: Counts) -> String {
    let [pass, doubtful, fail, error] =
        [counts.pass, counts.pass_with_warning, counts.fail, counts.error].map(|n| exact(n as f64));
    let doubtful = (counts.pass_with_warning > 0).then(|| format!(" ({doubtful} with a warning)"));
    let (axes, doubtful) = (count(counts.axes(), "axis", "axes"), doubtful.unwrap_or_default());
    format!("{axes}, {pass} PASS{doubtful}, {fail} FAIL, {error} ERROR")
}

pub(super) const COUNT_COLUMNS: [Column; 5] = [
    ("Axes", 1, true),
    ("PASS", 1, true),
    ("of these ⚠", 1, true),
    ("FAIL", 1, true),
    ("ERROR", 1, true),
];

pub(super) fn count_items<'a>(counts: Counts) -> [Item<'a>; 5] {
    [counts.axes(), counts.pass, counts.pass_with_warning, counts.fail, counts.error]
        .map(Item::count)
}

fn counts(sheet: &mut Sheet, findings: &Findings) -> Result {
    let Counts { pass, pass_with_warning, fail, error } = findings.counts;
    sheet.skip();
    for (shade, axes, meaning) in [
        (Shade::Fail, fail, "The guide falls short of what is required."),
        (Shade::Error, error, "The row could not be sized, so nothing is known of its guide."),
        (
            Shade::Doubtful,
            pass_with_warning,
            "It passes as read, but the result is in doubt. Settle the warning before you order.",
        ),
        (Shade::Pass, pass - pass_with_warning, "The guide meets all that is required."),
    ] {
        let (axes, meaning) =
            (Item::text(count(axes, "axis", "axes")).bold(true), Item::text(meaning));
        sheet.put([Item::verdict(shade), axes, meaning.span(sheet.width() - 2)])?;
    }
    if findings.other_rows > 0 {
        let rows =
            count(findings.other_rows, "row is not an axis and was", "rows are not axes and were");
        sheet.across(Look::Aside, format!("{rows} left alone."))?;
    }
    Ok(())
}

fn machines(sheet: &mut Sheet, findings: &Findings) -> Result {
    let columns = [&[("Machine", 3, false)][..], &COUNT_COLUMNS].concat();
    sheet.heading("Verdicts by machine")?;
    sheet.header(&columns)?;
    findings.machines.iter().try_for_each(|(machine, counts)| {
        let name = Item::text(if machine.is_empty() { "No machine given" } else { machine });
        sheet.put_under(&columns, [name].into_iter().chain(count_items(*counts)))
    })
}

fn attention(sheet: &mut Sheet, findings: &Findings) -> Result {
    const COLUMNS: [Column; 6] = [
        ("Verdict", 1, false),
        ("Axis", 2, false),
        ("Go to", 1, false),
        ("Guide", 2, false),
        ("Reason", 4, false),
        ("Remedy", 5, false),
    ];
    sheet.heading("Axes that need attention, worst first")?;
    if findings.attention.is_empty() {
        let is_clean = findings.counts.pass_with_warning == 0;
        let none = if is_clean { "None." } else { "Those that the warnings above name." };
        return sheet.across(Look::Paragraph, none);
    }
    sheet.header(&COLUMNS)?;
    for axis in findings.attention.iter().take(MOST_LISTED) {
        let was = axis
            .was
            .map(|(was, cause)| format!("Was {was}; {cause} changed. "))
            .unwrap_or_default();
        let items = [
            Item::verdict(axis.shade),
            Item::text(axis.full_title()),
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

/// What holds for every axis of a run.
pub(crate) fn assumptions(requirements: &Requirements) -> Vec<(&'static str, String)> {
    vec![
        ("Method", LIMITS_OF_THE_METHOD.into()),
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
    ]
}

fn basis(sheet: &mut Sheet, findings: &Findings, context: &Context) -> Result {
    let detail = match findings.detailed.len() {
        shown if shown == findings.sized + findings.alternatives.sized => {
            "Blocks and Calculations cover every sized axis.".into()
        }
        shown => format!(
            "Blocks and Calculations cover the worst {} of {}; --detail sets how many.",
            exact(shown as f64),
            count(findings.sized + findings.alternatives.sized, "sized axis", "sized axes"),
        ),
    };
    let mut lines = assumptions(context.requirements);
    lines.extend(findings.common_notes.notes().map(|note| ("For every axis", note.text.clone())));
    let detail = detail
        + " A row's verdict links to its calculation. The datasheet has a page for each axis, with its inputs.";
    let is_harmless = |state: &State| matches!(state, State::Harmless(_) | State::SetAside);
    let passed_over =
        context.book.ledger().iter().filter(|it| it.cell.is_none() && is_harmless(&it.state));
    let passed_over =
        Vec::from_iter(passed_over.take(MOST_WARNINGS).map(|it| quoted(&it.text))).join(", ");
    let passed_over = (!passed_over.is_empty())
        .then(|| format!(" These sheets hold nothing about the axes: {passed_over}."));
    let reading = format!(
        "The sheet {} says what each column and label was taken for.{}",
        context.free_name("Reading"),
        passed_over.unwrap_or_default()
    );
    lines.extend([
        ("Reading", reading),
        ("Detail", detail),
        ("Editions used", findings.editions.join("; ")),
    ]);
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

fn sign_off(sheet: &mut Sheet) -> Result {
    let columns = [("", 2, false), ("Name", 4, false), ("Date", 2, false), ("Signature", 7, false)];
    sheet.heading("Sign-off")?;
    sheet.header(&columns)?;
    ["Prepared by", "Checked by", "Approved by"].into_iter().try_for_each(|role| {
        sheet.worksheet.set_row_height(sheet.row, 26)?;
        let empty = std::iter::repeat_with(Item::blank);
        sheet.put_under(&columns, [Item::text(role).bold(true)].into_iter().chain(empty))
    })
}
