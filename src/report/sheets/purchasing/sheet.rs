//! The Purchasing sheet. It prints a page across for each group of columns: the order, its prices,
//! its review, and the equivalents.

use super::articles::to_confirm;
use super::enquiry::PART_NUMBER_HEADER;
use super::order::{Order, PricedLine};
use super::specification::{ALLOWANCE_MM, LENGTH_STEP_MM, LengthSource};
use super::{MOST_BY_LENGTH, Recommended};
use crate::report::sheet::{Blank, Column, Item, Look, Result, Sheet};
use crate::report::style::Digits;
use crate::sizing::{Alternative, rating_for_100_km};
use crate::text::figures::{count, exact};

const MOST_RECOMMENDED: usize = 8;
/// The widest group of columns fits a page at this scale. Fitting to pages would ignore the breaks.
const PRINT_PERCENT: u16 = 64;
/// Maker and Model stand on every printed page. The remarks begin after them and end with the
/// first page, or the other pages would show a piece of them.
const REPEATED_COLUMNS: u16 = 2;

/// A column's header, its width, whether it holds numbers, and its cell.
type Columns = &'static [(&'static str, f64, bool, for<'a> fn(&'a PricedLine) -> Item<'a>)];

#[rustfmt::skip]
const ORDER: Columns = &[
    ("Maker", 9.0, false, |it| Item::text(&it.line.model.maker)),
    ("Model", 20.0, false, |it| Item::text(&it.line.model.name).bold(true)),
    ("Preload", 12.0, false, |it| {
        class(&it.line.specification.code.preload, it.line.specification.preload_is_suggested)
    }),
    ("Accuracy", 12.0, false, |it| {
        class(&it.line.specification.code.accuracy, it.line.specification.accuracy_is_suggested)
    }),
    ("Rail length (mm)", 8.0, true, |it| Item::exact(it.line.specification.code.rail_mm)),
    ("Length is", 11.0, false, length_source),
    ("Order code", 33.0, false, |it| Item::text(it.order_code.as_deref().unwrap_or_default())),
    ("Sets", 6.0, true, |it| Item::exact(it.line.sets().0)),
    ("A set is", 22.0, false, |it| Item::text(it.line.sets().1)),
    ("Blocks", 8.0, true, |it| Item::exact(it.line.totals.blocks)),
    ("Rails", 7.0, true, |it| Item::exact(Some(it.line.totals.rails).filter(|&rails| rails > 0.0))),
    ("Rail (m)", 9.0, true, |it| money(Some(it.line.totals.rail_m).filter(|&m| m > 0.0))),
    ("Worst verdict", 9.0, false, |it| Item::verdict(it.line.totals.shade())),
    ("Notes", 34.0, false, notes),
];

#[rustfmt::skip]
const REVIEW: Columns = &[
    ("Machines", 16.0, false, |it| Item::text(it.line.machines.joined(", "))),
    ("Axes", 20.0, false, |it| Item::text(it.line.axes.joined(", "))),
    ("As typed", 33.0, false, |it| Item::text(it.line.typed.joined("\n"))),
    ("Lowest f_s", 9.0, true, |it| Item::result(it.line.totals.fs.0, Some(it.line.totals.fs.1))),
    ("Lowest life (h)", 11.0, true, |it| Item::result(it.line.totals.life_h, None)),
    ("Lowest life (km)", 11.0, true, |it| Item::result(it.line.totals.life_km, None)),
    ("C on 100 km (N)", 10.0, true, |PricedLine { line, .. }| {
        let model = &line.model;
        Item::number(model.basis_km.map(|km| rating_for_100_km(model.c_n, km, model.element)))
    }),
    ("Warnings", 40.0, false, |it| Item::text(it.line.warnings.joined("\n"))),
    ("Recommended", 25.0, false, recommended),
];

#[rustfmt::skip]
const EQUIVALENTS: Columns = &[
    ("Drop-in equivalents that pass on every axis", 75.0, false, |it| Item::text(it.line.nearest_equivalents(&[]))),
    (PART_NUMBER_HEADER, 20.0, false, |it| Item::text(it.line.part_numbers.joined("\n"))),
];

#[rustfmt::skip]
const PRICES: Columns = &[
    ("Price per set", 11.0, true, |it| money(it.cost.per_set)),
    ("Price per block", 10.0, true, |it| money(it.cost.per_block)),
    ("Rail price per m", 10.0, true, |it| money(it.cost.per_m)),
    ("Currency", 9.0, false, |it| Item::text(it.cost.total.and(it.prices.currency()).unwrap_or_default())),
    ("Cost", 13.0, true, |it| money(it.cost.total)),
    ("Saving if recommended", 14.0, true, |it| money(it.savings())),
];

impl Order<'_> {
    /// `unsized_axes` have no guide to order: errors, and rows for which nothing passes.
    pub(crate) fn purchasing_sheet(&self, blank: Blank, unsized_axes: usize) -> Result<Sheet> {
        let has_prices = self.lines.iter().any(|line| line.cost.total.is_some());
        let pages: &[Columns] = if has_prices {
            &[ORDER, PRICES, REVIEW, EQUIVALENTS]
        } else {
            &[ORDER, REVIEW, EQUIVALENTS]
        };
        let columns = pages.concat();
        let (headers, widths): (Vec<Column>, Vec<_>) = columns
            .iter()
            .map(|&(header, width, is_number, _)| ((header, 1, is_number), width))
            .unzip();
        let mut sheet = Sheet::new(blank, "Purchasing", &widths)?;
        for (look, text) in self.remarks(unsized_axes) {
            let gap = (0..REPEATED_COLUMNS).map(|_| Item::blank().look(Look::Paragraph));
            let text = Item::text(text).look(look).span(ORDER.len() as u16 - REPEATED_COLUMNS);
            sheet.put(gap.chain([text]))?;
        }
        sheet.fixed_header(&headers, self.lines.len())?;
        let page_ends: Vec<u32> =
            (1..pages.len()).map(|page| pages[..page].concat().len() as u32).collect();
        sheet
            .worksheet
            .set_print_scale(PRINT_PERCENT)
            .set_repeat_columns(0, REPEATED_COLUMNS - 1)?
            .set_vertical_page_breaks(&page_ends)?;
        for line in &self.lines {
            sheet.put(columns.iter().map(|(.., cell)| cell(line)))?;
        }
        if has_prices {
            let label = match self.lines.iter().filter(|line| !line.cost.is_complete).count() {
                0 => "Total".to_owned(),
                lines => format!(
                    "Total, with {} not or only partly priced",
                    count(lines, "line", "lines")
                ),
            };
            let sum = |of: fn(&PricedLine) -> Option<f64>| {
                money(self.lines.iter().filter_map(of).reduce(|a, b| a + b))
            };
            // Apart from the table, so that sorting leaves it alone.
            sheet.skip();
            // The label stands under the prices, and the sums under the last two of them.
            let gap = ORDER.iter().map(|_| Item::blank().look(Look::Paragraph));
            let label =
                Item::text(label).look(Look::Number(Digits::WHOLE)).span(PRICES.len() as u16 - 2);
            let sums = [label, sum(|line| line.cost.total), sum(|line| line.savings())];
            sheet.put(gap.chain(sums.map(|item| item.bold(true))))?;
        }
        Ok(sheet)
    }

    fn remarks(&self, unsized_axes: usize) -> Vec<(Look, String)> {
        let purchases = self.purchases;
        let how = format!("{} {}", how_it_is_counted(), Alternative::DROP_IN);
        let why = if purchases.unlisted > 0 {
            "the list is full"
        } else {
            "no guide could be sized; see the Summary"
        };
        let (missing, failing) =
            (unsized_axes + purchases.unlisted, self.lines.len() - self.passing().count());
        let (doubtful, names) = &purchases.doubtful;
        let left_out = [
            (missing > 0).then(|| {
                format!(
                    "{} missing from this list and the Enquiry: {why}.",
                    count(missing, "axis is", "axes are")
                )
            }),
            (failing > 0).then(|| {
                format!(
                    "{} left out of the Enquiry.",
                    count(failing, "line that fails is", "lines that fail are")
                )
            }),
            purchases.ignores_length.then(|| {
                format!(
                    "There would be more than {} lines, so rails of all lengths share a line.",
                    exact(MOST_BY_LENGTH as f64)
                )
            }),
        ];
        let left_out = left_out.into_iter().flatten().reduce(|all, next| all + " " + &next);
        let doubts = (*doubtful > 0).then(|| {
            let axes = count(*doubtful, "axis passes", "axes pass");
            format!(
                "{axes} with a warning: {}. The Warnings column gives the reasons.",
                names.joined(", ")
            )
        });
        let warnings = left_out.into_iter().chain(doubts).map(|text| (Look::Warning, text));
        std::iter::once((Look::Aside, how)).chain(warnings).collect()
    }
}

pub(super) fn how_it_is_counted() -> String {
    format!(
        "Counts include each axis's Quantity and the machines built. A class \"to confirm\" is our suggestion. A length \
         that is not typed is stroke + block spacing + block length, plus the Overtravel or an allowance of {ALLOWANCE_MM} mm at \
         each end, rounded up to {LENGTH_STEP_MM} mm."
    )
}

pub(super) fn money<'a>(value: Option<f64>) -> Item<'a> {
    Item::shown(value, |_| Digits::MONEY)
}

pub(super) fn class<'a>(symbol: &Option<String>, is_suggested: bool) -> Item<'a> {
    Item::text([symbol.as_deref().unwrap_or_default(), to_confirm(is_suggested)].concat())
}

fn length_source<'a>(priced: &PricedLine) -> Item<'a> {
    Item::text(match priced.line.specification.length {
        LengthSource::Unknown => String::new(),
        LengthSource::Typed => "as typed".into(),
        LengthSource::WithOvertravel => "with overtravel".into(),
        LengthSource::WithAllowance => format!("with 2 × {ALLOWANCE_MM} mm spare"),
    })
}

fn notes<'a>(priced: &PricedLine) -> Item<'a> {
    let PricedLine { line, cost, .. } = priced;
    let notes = [
        (!cost.quoted_as.is_empty())
            .then(|| format!("Priced as {}.", cost.quoted_as.join(" and "))),
        (cost.total.is_some() && !cost.is_complete).then(|| "Only partly priced.".into()),
    ];
    Item::text(line.cautions().chain(notes.into_iter().flatten()).collect::<Vec<_>>().join(" "))
}

fn recommended<'a>(priced: &PricedLine) -> Item<'a> {
    let line = priced.line;
    let text = |recommended: &Recommended| {
        let axes =
            (line.totals.axes > 1).then(|| format!(" for {}", recommended.axes.joined(", ")));
        let saving = priced.saving(recommended).filter(|&saving| saving != 0.0).map(|saving| {
            format!(
                ", {} {:.2}",
                if saving < 0.0 { "costs a further" } else { "saves" },
                saving.abs()
            )
        });
        recommended.guide.name() + &axes.unwrap_or_default() + &saving.unwrap_or_default()
    };
    let more = (line.recommended.len() > MOST_RECOMMENDED).then(|| "and more: see the rows".into());
    Item::text(
        line.recommended
            .iter()
            .take(MOST_RECOMMENDED)
            .map(text)
            .chain(more)
            .collect::<Vec<_>>()
            .join("\n"),
    )
}
