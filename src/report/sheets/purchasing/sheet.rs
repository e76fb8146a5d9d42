//! The Purchasing sheet.

use super::{LENGTH_STEP_MM, Line, MOST_BY_LENGTH, MOST_VARIANTS, Purchases};
use crate::catalog::write_order_code;
use crate::model::kinds::Family;
use crate::report::advice::alternative;
use crate::report::sheet::{Blank, Column, Item, Look, Result, Sheet};
use crate::report::style::Digits;
use crate::sizing::{Alternative, rating_for_100_km};
use crate::text::figures::{count, exact};

const COLUMNS: [(Column, f64); 21] = [
    (("Maker", 1, false), 9.0),
    (("Model", 1, false), 14.0),
    (("Preload", 1, false), 9.0),
    (("Accuracy", 1, false), 10.0),
    (("Rail length (mm)", 1, true), 8.0),
    (("Length is", 1, false), 10.0),
    (("Order code", 1, false), 36.0),
    (("Sets", 1, true), 6.0),
    (("Blocks", 1, true), 9.0),
    (("Rails", 1, true), 8.0),
    (("Rail (m)", 1, true), 9.0),
    (("Machines", 1, false), 18.0),
    (("Axes", 1, false), 22.0),
    (("Worst verdict", 1, false), 9.0),
    (("Lowest f_s", 1, true), 10.0),
    (("Lowest life (h)", 1, true), 11.0),
    (("Lowest life (km)", 1, true), 11.0),
    (("C on 100 km (N)", 1, true), 10.0),
    (("Recommended", 1, false), 32.0),
    (("Drop-in equivalents that pass on every axis", 1, false), 56.0),
    (("Notes", 1, false), 30.0),
];
const PRICE_COLUMNS: [(Column, f64); 4] = [
    (("Price per block", 1, true), 11.0),
    (("Rail price per m", 1, true), 11.0),
    (("Cost", 1, true), 14.0),
    (("Saving if recommended", 1, true), 14.0),
];

/// `unsized_axes` have no guide to order: errors, and rows for which nothing passes.
pub(crate) fn sheet(blank: Blank, purchases: &Purchases, unsized_axes: usize) -> Result<Sheet> {
    let mut lines: Vec<&Line> = purchases.lines.iter().collect();
    lines.sort_by(|a, b| {
        let key = |l: &Line| l.part.rail_mm.unwrap_or(0.0);
        (&a.model.maker, &a.model.name)
            .cmp(&(&b.model.maker, &b.model.name))
            .then(key(a).total_cmp(&key(b)))
    });
    let has_prices = lines.iter().any(|line| cost(line).is_some());
    let columns = [&COLUMNS[..], if has_prices { &PRICE_COLUMNS } else { &[] }].concat();
    let (headers, widths): (Vec<_>, Vec<_>) = columns.into_iter().unzip();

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
        let money = |value| Item::shown(value, |_| Digits::MONEY);
        let prices = [line.model.price, line.model.rail_price_per_m, cost(line), saving(line)];
        let prices = prices.map(money).into_iter().filter(|_| has_prices);
        sheet.put(items(line, has_prices).into_iter().chain(prices))?;
    }
    if has_prices {
        let partial = lines.iter().filter(|line| !is_fully_priced(line)).count();
        let label = match partial {
            0 => "Total".to_owned(),
            _ => {
                format!("Total, with {} not or only partly priced", count(partial, "line", "lines"))
            }
        };
        let sum = |of: fn(&Line) -> Option<f64>| {
            Item::shown(lines.iter().filter_map(|line| of(line)).reduce(|a, b| a + b), |_| {
                Digits::MONEY
            })
        };
        // Apart from the table, so that sorting leaves it alone.
        sheet.skip();
        let label = Item::text(label).look(Look::Number(Digits::WHOLE)).span(sheet.width() - 2);
        sheet.put([label, sum(cost), sum(saving)].map(|item| item.bold(true)))?;
    }
    Ok(sheet)
}

fn cost(line: &Line) -> Option<f64> {
    let blocks = line.model.price.map(|price| price * line.totals.blocks);
    let rails = line.model.rail_price_per_m.map(|price| price * line.totals.rail_m);
    blocks.into_iter().chain(rails).reduce(|a, b| a + b)
}

fn is_fully_priced(line: &Line) -> bool {
    let has_rails = line.model.rail_price_per_m.is_some() && !line.totals.lacks_length;
    line.model.price.is_some() && (has_rails || line.model.family != Family::Rail)
}

fn saving(line: &Line) -> Option<f64> {
    line.advice.iter().filter_map(|advice| advice.saving).reduce(|a, b| a + b)
}

fn items<'a>(line: &'a Line, has_prices: bool) -> [Item<'a>; 21] {
    let (model, totals) = (&*line.model, line.totals);
    let is_rail = model.family == Family::Rail;
    let sets = line.sets.as_deref().unwrap_or_default();
    let codes: Option<Vec<String>> =
        sets.iter().map(|(set, _)| write_order_code(model, set)).collect();
    let codes = codes.unwrap_or_default();
    let quantities = match sets {
        _ if codes.is_empty() => Item::blank(),
        [(_, quantity)] => Item::exact(*quantity),
        _ => Item::text(
            sets.iter().map(|(_, quantity)| exact(*quantity)).collect::<Vec<_>>().join("\n"),
        ),
    };
    let lacking = match (&line.part.preload, &line.part.accuracy) {
        (None, None) => "Preload, Accuracy",
        (None, _) => "Preload",
        (_, None) => "Accuracy",
        _ => "",
    };
    let notes = [
        (totals.lacks_length, "No length: give a Stroke.".to_owned()),
        (
            codes.is_empty() && !sets.is_empty() && !lacking.is_empty(),
            format!("No code: give {lacking}."),
        ),
        (
            has_prices && cost(line).is_some() && !is_fully_priced(line),
            "Only partly priced.".into(),
        ),
    ];
    let notes: Vec<_> =
        notes.into_iter().filter(|(holds, _)| *holds).map(|(_, note)| note).collect();
    let class = |class: &'a Option<String>| Item::text(class.as_deref().unwrap_or_default());
    [
        Item::text(&model.maker),
        Item::text(&model.name).bold(true),
        class(&line.part.preload),
        class(&line.part.accuracy),
        Item::exact(line.part.rail_mm),
        Item::text(match (totals.has_derived_length, totals.rail_m > 0.0) {
            (true, _) => "shortest",
            (false, true) => "as typed",
            (false, false) => "",
        }),
        Item::text(codes.join("\n")),
        quantities,
        Item::exact(totals.blocks),
        Item::exact(is_rail.then_some(totals.rails)),
        Item::shown((totals.rail_m > 0.0).then_some(totals.rail_m), |_| Digits::MONEY),
        Item::text(line.machines.text()),
        Item::text(line.axes.text()),
        Item::verdict(totals.verdict),
        Item::result(totals.fs.0, Some(totals.fs.1)),
        Item::result(totals.life_h, None),
        Item::result(totals.life_km, None),
        Item::number(model.basis_km.map(|km| rating_for_100_km(model.c_n, km, model.element))),
        Item::text(advice(line)),
        Item::text(equivalents(line)),
        Item::text(notes.join(" ")),
    ]
}

fn advice(line: &Line) -> String {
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
fn equivalents(line: &Line) -> String {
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
