//! The Summary's table of alternatives, each under its original.

use crate::report::row::{SizedRow, required_life};
use crate::report::sheet::{Column, Item, Look, Result, Sheet};
use crate::report::style::Shade;

const MOST_LISTED: usize = 500;

const COLUMNS: [Column; 9] = [
    ("Verdict", 1, false),
    ("Axis", 2, false),
    ("Go to", 1, false),
    ("Guide", 2, false),
    ("Life (h)", 1, true),
    ("f_s", 1, true),
    ("Load reserve", 1, true),
    ("What differs", 3, false),
    ("Reason", 3, false),
];

struct Line {
    /// The table and the line of the original, and whether this is an alternative to that.
    order: (usize, u32, bool),
    shade: Shade,
    title: String,
    sheet: String,
    row: u32,
    guide: String,
    /// Life, f_s and reserve, each with what is required.
    figures: [(Option<f64>, Option<f64>); 3],
    differences: String,
    reason: String,
}

#[derive(Default)]
pub(crate) struct Alternatives {
    lines: Vec<Line>,
    is_cut_short: bool,
    /// How many have figures.
    pub sized: usize,
}

impl Alternatives {
    /// Takes any row, and keeps it if it is an alternative or has one.
    pub(crate) fn add(&mut self, row: &SizedRow, sheet: &str) {
        let (input, alternative) = (&row.input, row.input.alternative.as_deref());
        self.sized += usize::from(alternative.is_some() && row.outcome.sizing.is_some());
        if alternative.is_none() && !input.has_alternatives {
            return;
        } else if self.lines.len() == MOST_LISTED {
            self.is_cut_short = true;
            return;
        }
        let figures = row.outcome.sizing.as_ref().map(|it| {
            let fs = (Some(it.fs), Some(it.safety.required));
            [(it.life.hours, required_life(it).0), fs, (Some(it.reserve()), Some(1.0))]
        });
        let heaviest = row.outcome.remarks.first().filter(|_| row.shade() != Shade::Pass);
        self.lines.push(Line {
            order: (
                row.table,
                alternative.map_or(input.line, |it| it.original_line),
                alternative.is_some(),
            ),
            shade: row.shade(),
            title: if alternative.is_some() { input.name.clone() } else { row.title() },
            sheet: sheet.to_owned(),
            row: input.row,
            guide: row.guide().to_owned(),
            figures: figures.unwrap_or_default(),
            differences: alternative.map_or("The original", |it| &it.differences).to_owned(),
            reason: heaviest.map_or("", |remark| remark.reason()).to_owned(),
        });
    }

    pub(super) fn draw(&self, sheet: &mut Sheet) -> Result {
        if self.lines.is_empty() {
            return Ok(());
        }
        sheet.heading("Alternatives, which are not counted or bought")?;
        sheet.header(&COLUMNS)?;
        let mut lines = Vec::from_iter(&self.lines);
        lines.sort_by_key(|line| line.order);
        for line in lines {
            let title = Item::text(&line.title).bold(!line.order.2);
            let names = [
                Item::verdict(line.shade),
                title,
                Item::link_to_row(&line.sheet, line.row),
                Item::text(&line.guide),
            ];
            let figures = line.figures.map(|(value, least)| Item::result(value, least));
            let words = [&line.differences, &line.reason].map(Item::text);
            sheet.put_under(&COLUMNS, names.into_iter().chain(figures).chain(words))?;
        }
        match self.is_cut_short {
            true => sheet.across(
                Look::Aside,
                "There are more. Filter the column Alternative to to see all.",
            ),
            false => Ok(()),
        }
    }
}
