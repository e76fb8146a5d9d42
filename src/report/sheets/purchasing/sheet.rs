//! The Purchasing sheet.

use super::{LENGTH_STEP_MM, MOST_BY_LENGTH, MOST_VARIANTS, OrderLine, Purchases};
use crate::catalog::write_order_code;
use crate::model::kinds::Family;
use crate::report::advice::alternative;
use crate::report::sheet::{Blank, Column, Item, Look, Result, Sheet};
use crate::report::style::Digits;
use crate::sizing::{Alternative, rating_for_100_km};
use crate::text::figures::{count, exact};

type CellOf = for<'a> fn(&'a OrderLine) -> Item<'a>;

/// A column's header, its width, whether it holds numbers, and its cell.
#[rustfmt::skip]
const COLUMNS: &[(&str, f64, bool, CellOf)] = &[
    ("Maker", 9.0, false, |line| Item::text(&line.model.maker)),
    ("Model", 14.0, false, |line| Item::text(&line.model.name).bold(true)),
    ("Preload", 9.0, false, |line| Item::text(line.part.preload.as_deref().unwrap_or_default())),
    ("Accuracy", 10.0, false, |line| Item::text(line.part.accuracy.as_deref().unwrap_or_default())),
    ("Rail length (mm)", 8.0, true, |line| Item::exact(line.part.rail_mm)),
    ("Length is", 10.0, false, length_origin),
    ("Order code", 36.0, false, |line| Item::text(codes(line).join("\n"))),
    ("Sets", 6.0, true, sets),
    ("Blocks", 9.0, true, |line| Item::exact(line.totals.blocks)),
    ("Rails", 8.0, true, |line| Item::exact(Some(line.totals.rails).filter(|_| line.model.family == Family::Rail))),
    ("Rail (m)", 9.0, true, |line| money(Some(line.totals.rail_m).filter(|&m| m > 0.0))),
    ("Machines", 18.0, false, |line| Item::text(line.machines.text())),
    ("Axes", 22.0, false, |line| Item::text(line.axes.text())),
    ("Worst verdict", 9.0, false, |line| Item::verdict(line.totals.verdict)),
    ("Lowest f_s", 10.0, true, |line| Item::result(line.totals.fs.0, Some(line.totals.fs.1))),
    ("Lowest life (h)", 11.0, true, |line| Item::result(line.totals.life_h, None)),
    ("Lowest life (km)", 11.0, true, |line| Item::result(line.totals.life_km, None)),
    ("C on 100 km (N)", 10.0, true, |OrderLine { model, .. }| {
        Item::number(model.basis_km.map(|km| rating_for_100_km(model.c_n, km, model.element)))
    }),
    ("Recommended", 32.0, false, |line| Item::text(advice(line))),
    ("Drop-in equivalents that pass on every axis", 56.0, false, |line| Item::text(equivalents(line))),
    ("Notes", 30.0, false, notes),
];
const PRICE_COLUMNS: &[(&str, f64, bool, CellOf)] = &[
    ("Price per block", 11.0, true, |line| money(line.model.price)),
    ("Rail price per m", 11.0, true, |line| money(line.model.rail_price_per_m)),
    ("Cost", 14.0, true, |line| money(cost(line))),
    ("Saving if recommended", 14.0, true, |line| money(saving(line))),
];

/// `unsized_axes` have no guide to order: errors, and rows for which nothing passes.
pub(crate) fn sheet(blank: Blank, purchases: &Purchases, unsized_axes: usize) -> Result<Sheet> {
    let mut lines: Vec<&OrderLine> = purchases.lines.iter().collect();
    lines.sort_by(|a, b| {
        let key = |l: &OrderLine| l.part.rail_mm.unwrap_or(0.0);
        (&a.model.maker, &a.model.name)
            .cmp(&(&b.model.maker, &b.model.name))
            .then(key(a).total_cmp(&key(b)))
    });
    let has_prices = lines.iter().any(|line| cost(line).is_some());
    let columns = [COLUMNS, if has_prices { PRICE_COLUMNS } else { &[] }].concat();
    let (headers, widths): (Vec<Column>, Vec<_>) = columns
        .iter()
        .map(|&(header, width, is_number, _)| ((header, 1, is_number), width))
        .unzip();

    let mut sheet = Sheet::new(blank, "Purchasing", &widths)?;
    // Within the first screen's width, so that it can be read without scrolling.
    let mut say = |look, text: String| sheet.put([Item::text(text).look(look).span(12)]);
    say(
        Look::Aside,
        format!(
            "Counts include each axis's Quantity. A \"shortest\" length is stroke + block spacing + block length, rounded up to {LENGTH_STEP_MM} mm: add your overtravel before you order."
        ),
    )?;
    say(Look::Aside, Alternative::DROP_IN.into())?;
    if let missing @ 1.. = unsized_axes + purchases.unlisted {
        let why = if purchases.unlisted > 0 {
            "the list is full"
        } else {
            "no guide could be sized; see the Summary"
        };
        say(
            Look::Warning,
            format!("{} missing from this list: {why}.", count(missing, "axis is", "axes are")),
        )?;
    }
    if purchases.ignores_length {
        let most = exact(MOST_BY_LENGTH as f64);
        say(
            Look::Warning,
            format!("There would be more than {most} lines, so rails of all lengths share a line."),
        )?;
    }
    sheet.fixed_header(&headers, lines.len())?;
    // What to order on one page, and its review on the next.
    sheet
        .worksheet
        .set_print_fit_to_pages(2, 0)
        .set_repeat_columns(0, 1)?
        .set_vertical_page_breaks(&[13])?;
    for line in &lines {
        sheet.put(columns.iter().map(|(.., cell)| cell(line)))?;
    }
    if has_prices {
        let partial = lines.iter().filter(|line| !is_fully_priced(line)).count();
        let label = match partial {
            0 => "Total".to_owned(),
            _ => {
                format!("Total, with {} not or only partly priced", count(partial, "line", "lines"))
            }
        };
        let sum = |of: fn(&OrderLine) -> Option<f64>| {
            money(lines.iter().filter_map(|line| of(line)).reduce(|a, b| a + b))
        };
        // Apart from the table, so that sorting leaves it alone.
        sheet.skip();
        let label = Item::text(label).look(Look::Number(Digits::WHOLE)).span(sheet.width() - 2);
        sheet.put([label, sum(cost), sum(saving)].map(|item| item.bold(true)))?;
    }
    Ok(sheet)
}

fn cost(line: &OrderLine) -> Option<f64> {
    let blocks = line.model.price.map(|price| price * line.totals.blocks);
    let rails = line.model.rail_price_per_m.map(|price| price * line.totals.rail_m);
    blocks.into_iter().chain(rails).reduce(|a, b| a + b)
}

fn is_fully_priced(line: &OrderLine) -> bool {
    let has_rails = line.model.rail_price_per_m.is_some() && !line.totals.lacks_length;
    line.model.price.is_some() && (has_rails || line.model.family != Family::Rail)
}

fn saving(line: &OrderLine) -> Option<f64> {
    line.advice.iter().filter_map(|advice| advice.saving).reduce(|a, b| a + b)
}

fn money<'a>(value: Option<f64>) -> Item<'a> {
    Item::shown(value, |_| Digits::MONEY)
}

fn length_origin<'a>(line: &OrderLine) -> Item<'a> {
    Item::text(match (line.totals.has_derived_length, line.totals.rail_m > 0.0) {
        (true, _) => "shortest",
        (false, true) => "as typed",
        (false, false) => "",
    })
}

fn codes(line: &OrderLine) -> Vec<String> {
    let codes = line.sets.iter().flatten().map(|(set, _)| write_order_code(&line.model, set));
    codes.collect::<Option<_>>().unwrap_or_default()
}

fn sets<'a>(line: &OrderLine) -> Item<'a> {
    match line.sets.as_deref().unwrap_or_default() {
        _ if codes(line).is_empty() => Item::blank(),
        [(_, quantity)] => Item::exact(*quantity),
        sets => Item::text(sets.iter().map(|set| exact(set.1)).collect::<Vec<_>>().join("\n")),
    }
}

fn notes<'a>(line: &OrderLine) -> Item<'a> {
    let lacks_code = line.sets.is_some() && codes(line).is_empty();
    let code = match (&line.part.preload, &line.part.accuracy) {
        (None, None) => Some("No code: give Preload, Accuracy."),
        (None, _) => Some("No code: give Preload."),
        (_, accuracy) => accuracy.is_none().then_some("No code: give Accuracy."),
    };
    let notes = [
        line.totals.lacks_length.then_some("No length: give a Stroke."),
        code.filter(|_| lacks_code),
        (cost(line).is_some() && !is_fully_priced(line)).then_some("Only partly priced."),
    ];
    Item::text(notes.into_iter().flatten().collect::<Vec<_>>().join(" "))
}

fn advice(line: &OrderLine) -> String {
    let each = line.advice.iter().take(MOST_VARIANTS).map(|advice| {
        let axes = if line.totals.axes > 1 {
            format!(" for {}", advice.axes.text())
        } else {
            String::new()
        };
        let saving = advice.saving.map(|saving| {
            format!(
                ", {} {:.2}",
                if saving < 0.0 { "costs a further" } else { "saves" },
                saving.abs()
            )
        });
        alternative(&advice.guide) + &axes + &saving.unwrap_or_default()
    });
    let more = (line.advice.len() > MOST_VARIANTS).then(|| "and more: see the rows".to_owned());
    each.chain(more).collect::<Vec<_>>().join("\n")
}

/// A line for each maker, and one more where the rail's holes lie differently.
fn equivalents(line: &OrderLine) -> String {
    let mut groups: Vec<(&str, Option<f64>, Vec<&str>)> = Vec::new();
    for Alternative { model, .. } in &line.equivalents {
        let pitch_mm =
            model.rail_pitch_mm.filter(|&mm| line.model.rail_pitch_mm.is_some_and(|own| own != mm));
        match groups.iter_mut().find(|group| (group.0, group.1) == (&model.maker, pitch_mm)) {
            Some((.., names)) => names.push(&model.name),
            None => groups.push((&model.maker, pitch_mm, vec![&model.name])),
        }
    }
    let lines = groups.into_iter().map(|(maker, pitch_mm, names)| {
        let pitch = pitch_mm.map(|mm| format!(" (rail hole pitch differs: {} mm)", exact(mm)));
        format!("{maker} {}{}", names.join(", "), pitch.unwrap_or_default())
    });
    lines.collect::<Vec<_>>().join("\n")
}
