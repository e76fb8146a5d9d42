//! The result columns beside the user's rows.

use rust_xlsxwriter::{Format, FormatAlign};

use super::row::{SizedRow, joined, required_life, sized_as};
use super::style::{self, Digits, NO_LIMIT, VERDICTS};
use super::wrap::{height, lines};
use crate::sizing::{Verdict, life_words};
use crate::xlsx::{Cell, StyleId, Value};

/// In the order of the result headers.
pub(crate) const WIDTHS: [f64; 12] =
    [10.0, 9.0, 12.0, 12.0, 11.0, 11.0, 31.0, 35.0, 37.0, 38.0, 8.0, 64.0];
/// The column whose cell leads to the axis's calculation.
pub(crate) const LINKED: usize = 0;

#[derive(Debug, Clone, Copy)]
enum Look {
    Verdict,
    Text,
    Number(Digits),
}

/// The header's format, then for each verdict those of its cells.
pub(crate) fn formats() -> Vec<Format> {
    let of_verdict = |verdict| {
        let [.., tint] = style::colours(verdict);
        let tinted = style::cell().set_background_color(tint);
        let fixed = [style::verdict(verdict), style::text(tinted.clone())];
        fixed.into_iter().chain(Digits::all().map(move |digits| digits.apply(tinted.clone())))
    };
    let header = style::header().set_align(FormatAlign::Center);
    // On the same line as the user's cells, which sit at the bottom unless told otherwise.
    let cells =
        VERDICTS.into_iter().flat_map(of_verdict).map(|cell| cell.set_align(FormatAlign::Bottom));
    std::iter::once(header).chain(cells).collect()
}

/// Where [`formats`] ended up in the user's workbook.
pub(crate) struct Styles {
    pub header: StyleId,
    by_verdict: Vec<Vec<StyleId>>,
}

impl Styles {
    pub(crate) fn new(ids: &[StyleId]) -> Option<Self> {
        let (&header, rest) = ids.split_first()?;
        let by_verdict = rest.chunks((rest.len() / VERDICTS.len()).max(1)).map(Vec::from).collect();
        Some(Self { header, by_verdict })
    }

    fn of(&self, verdict: Verdict, look: Look) -> StyleId {
        let index = match look {
            Look::Verdict => 0,
            Look::Text => 1,
            Look::Number(digits) => 2 + digits.index(),
        };
        let styles = self.by_verdict.get(verdict as usize);
        styles.and_then(|styles| styles.get(index)).copied().unwrap_or(self.header)
    }
}

/// One row's results, worded. Wording is the costly part, so it is done beside the sizing.
pub(crate) struct Results {
    verdict: Verdict,
    /// Worst block, life in h and km, f_s, f_s required and fw.
    numbers: [Option<(f64, Digits)>; 6],
    /// f_s check, suggested preload, recommended guide, sized as and remarks.
    texts: [String; 5],
    /// The row's height in points, where the texts need more than one line.
    pub height: Option<f64>,
}

impl Results {
    pub(crate) fn of(row: &SizedRow) -> Self {
        let verdict = row.outcome.verdict;
        let remarks = joined(row.outcome.remarks.iter(), "\n");
        let Some(sizing) = &row.outcome.sizing else {
            let none = String::new;
            return Self::new(verdict, [None; 6], [none(), none(), none(), none(), remarks]);
        };
        let (required_h, required_km) = required_life(sizing);
        let result =
            |value: Option<f64>, required| Some((value?, Digits::result(value?, required)));
        let typed = |value| Some((value, Digits::exact(value)));
        let suggestion = sizing.suggestion.as_ref().map(|class| {
            [&class.symbol, " (", class.reason.words(), "; ", &life_words(&class.life), ")"]
                .concat()
        });
        Self::new(
            verdict,
            [
                Some((sizing.worst_block as f64, Digits::WHOLE)),
                result(sizing.life.hours, required_h),
                result(sizing.life.km(), required_km),
                result(Some(sizing.fs), Some(sizing.safety.required)),
                typed(sizing.safety.required),
                typed(sizing.factors.fw),
            ],
            [
                sizing.safety.check(sizing.fs, &sizing.model.maker),
                suggestion.unwrap_or_default(),
                row.recommendation().unwrap_or_default(),
                sized_as(sizing),
                remarks,
            ],
        )
    }

    fn new(verdict: Verdict, numbers: [Option<(f64, Digits)>; 6], texts: [String; 5]) -> Self {
        let [.., check, preload, recommended, sized_as, _, remarks] = WIDTHS;
        let widths = [check, preload, recommended, sized_as, remarks];
        let most_lines = texts.iter().zip(widths).map(|(text, width)| lines(text, width)).max();
        Self { verdict, numbers, texts, height: most_lines.and_then(height) }
    }

    pub(crate) fn cells(&self, styles: &Styles) -> [Cell<'_>; 12] {
        let cell = |value, look| Cell { value, style: styles.of(self.verdict, look) };
        let [block, life_h, life_km, fs, fs_required, fw] =
            self.numbers.map(|number| match number {
                Some((value, digits)) if value.is_finite() => {
                    cell(Value::Number(value), Look::Number(digits))
                }
                Some(_) => cell(Value::Text(NO_LIMIT), Look::Number(Digits::WHOLE)),
                None => cell(Value::Empty, Look::Text),
            });
        let [check, preload, recommended, sized_as, remarks] = self.texts.each_ref().map(|text| {
            cell(if text.is_empty() { Value::Empty } else { Value::Text(text) }, Look::Text)
        });
        let verdict = cell(Value::Text(self.verdict.word()), Look::Verdict);
        [
            verdict,
            block,
            life_h,
            life_km,
            fs,
            fs_required,
            check,
            preload,
            recommended,
            sized_as,
            fw,
            remarks,
        ]
    }
}
