//! The result columns beside the user's rows.

use rust_xlsxwriter::{Format, FormatAlign};
use smallvec::SmallVec;

use super::advice;
use super::row::{CommonNotes, SizedRow, joined, required_life, sized_as};
use super::sheet::Item;
use super::style::{self, Digits, NO_LIMIT, Shade};
use super::wrap::{height, lines};
use crate::input::Table;
use crate::model::remark::Remark;
use crate::model::result_column::ResultColumn;
use crate::sizing::Verdict;
use crate::text::figures::figure;
use crate::xlsx::{Cell, StyleId, Value};

#[derive(Debug, Clone, Copy)]
enum CellKind {
    Verdict,
    Text,
    Number(Digits),
}

/// The header's format, then for each shade those of its cells.
pub(crate) fn formats() -> Vec<Format> {
    let of_shade = |shade| {
        let [.., tint] = style::colours(shade);
        let tinted = style::cell().set_background_color(tint);
        let plain = [style::verdict(shade), style::text(tinted.clone())];
        plain.into_iter().chain(Digits::all().map(move |digits| digits.apply(tinted.clone())))
    };
    let header = style::header().set_align(FormatAlign::Center);
    // On the same line as the user's cells, which sit at the bottom unless told otherwise.
    let cells =
        Shade::ALL.into_iter().flat_map(of_shade).map(|cell| cell.set_align(FormatAlign::Bottom));
    std::iter::once(header).chain(cells).collect()
}

/// Where [`formats`] ended up in the user's workbook.
pub(crate) struct Styles {
    pub header: StyleId,
    by_shade: Vec<Vec<StyleId>>,
}

impl Styles {
    pub(crate) fn new(ids: &[StyleId]) -> Option<Self> {
        let (&header, rest) = ids.split_first()?;
        let by_shade = rest.chunks((rest.len() / Shade::ALL.len()).max(1)).map(Vec::from).collect();
        Some(Self { header, by_shade })
    }

    fn of(&self, shade: Shade, look: CellKind) -> StyleId {
        let index = match look {
            CellKind::Verdict => 0,
            CellKind::Text => 1,
            CellKind::Number(digits) => 2 + digits.index(),
        };
        let styles = self.by_shade.get(shade as usize);
        styles.and_then(|styles| styles.get(index)).copied().unwrap_or(self.header)
    }
}

/// The columns that a table gets.
pub(crate) fn wanted(table: &Table) -> Vec<ResultColumn> {
    let is_wanted = |column: &ResultColumn| {
        // One that an earlier run wrote is kept up to date, even if its inputs have gone.
        table.result_columns[*column as usize].is_some()
            || column.inputs().is_none_or(|inputs| inputs.iter().any(|&field| table.has(field)))
    };
    ResultColumn::ALL.into_iter().filter(is_wanted).collect()
}

/// What one cell holds.
enum Content {
    Empty,
    Verdict(Verdict),
    Number(f64, Digits),
    Text(String),
}

fn content(column: ResultColumn, row: &SizedRow) -> Option<Content> {
    let sizing = row.outcome.sizing.as_ref();
    let result = |value, required| Content::Number(value, Digits::result(value, required));
    let typed = |value| Content::Number(value, Digits::exact(value));
    Some(match column {
        ResultColumn::Verdict => Content::Verdict(row.outcome.verdict),
        ResultColumn::WorstBlock => Content::Number(sizing?.worst_block as f64, Digits::WHOLE),
        ResultColumn::LifeHours => result(sizing?.life.hours?, required_life(sizing?).0),
        ResultColumn::LifeKm => result(sizing?.life.km()?, required_life(sizing?).1),
        ResultColumn::Fs => result(sizing?.fs, Some(sizing?.safety.required)),
        ResultColumn::FsRequired => typed(sizing?.safety.required),
        ResultColumn::FsCheck => {
            Content::Text(sizing?.safety.check(sizing?.fs, &sizing?.model.maker))
        }
        ResultColumn::SuggestedPreload => Content::Text(advice::suggested_preload(sizing?)?),
        ResultColumn::RecommendedGuide => Content::Text(advice::recommendation(&row.outcome)?),
        ResultColumn::SizedAs => Content::Text(sized_as(sizing?)),
        ResultColumn::FwUsed => typed(sizing?.factors.fw),
        ResultColumn::Remarks if row.outcome.remarks.is_empty() => Content::Empty,
        ResultColumn::Remarks => Content::Text(joined(row.outcome.remarks.iter(), "\n")),
        ResultColumn::LifeYears => result(row.outcome.life_years()?, row.input.axis.required_years),
        ResultColumn::WorstCombination => Content::Text(sizing?.combination.as_ref()?.brief()),
        ResultColumn::LoadReserve => result(sizing?.reserve(), Some(1.0)),
        ResultColumn::Deflection => result(row.outcome.deflection_um()?, sizing?.max_deflection_um),
        ResultColumn::StiffnessUsed => {
            let origin = if row.outcome.stiffness_estimated()? { "estimated" } else { "as typed" };
            let n_um = figure(row.outcome.block_stiffness_n_um()?);
            Content::Text(format!("{n_um} N/µm a block, {origin}"))
        }
    })
}

/// One row's results, worded. Wording is the costly part, so it is done beside the sizing.
pub(crate) struct Results {
    shade: Shade,
    contents: Vec<Content>,
    /// The row's height in points, where the texts need more than one line.
    pub height: Option<f64>,
}

impl Results {
    pub(crate) fn of(row: &SizedRow, columns: &[ResultColumn]) -> Self {
        let contents = columns.iter().map(|&column| content(column, row).unwrap_or(Content::Empty));
        Self::new(row, columns, contents.collect())
    }

    /// The same where all rows share some notes. Only the first row says them.
    pub(crate) fn sharing(
        row: &SizedRow,
        columns: &[ResultColumn],
        common: &CommonNotes,
        is_first: bool,
    ) -> Self {
        let is_own = |remark: &&Remark| common.notes().all(|note| note.text != remark.text);
        let own = joined(row.outcome.remarks.iter().filter(is_own), "\n");
        let shared = common
            .notes()
            .filter(|_| is_first)
            .map(|note| format!("For every axis: {}", note.text));
        let lines = Vec::from_iter([own].into_iter().filter(|own| !own.is_empty()).chain(shared));
        let contents = columns.iter().map(|&column| match column {
            ResultColumn::Remarks if lines.is_empty() => Content::Empty,
            ResultColumn::Remarks => Content::Text(lines.join("\n")),
            _ => content(column, row).unwrap_or(Content::Empty),
        });
        Self::new(row, columns, contents.collect())
    }

    fn new(row: &SizedRow, columns: &[ResultColumn], contents: Vec<Content>) -> Self {
        let lines = contents.iter().zip(columns).map(|(content, column)| match content {
            Content::Text(text) => lines(text, column.width()),
            _ => 1,
        });
        Self { shade: row.shade(), height: lines.max().and_then(height), contents }
    }

    pub(super) fn has(&self, at: usize) -> bool {
        !matches!(self.contents.get(at), None | Some(Content::Empty))
    }

    /// One cell, for a sheet of ours.
    pub(super) fn item(&self, at: usize) -> Item<'_> {
        match self.contents.get(at) {
            None | Some(Content::Empty) => Item::blank(),
            Some(Content::Verdict(_)) => Item::verdict(self.shade),
            Some(&Content::Number(value, digits)) => Item::shown(Some(value), |_| digits),
            Some(Content::Text(text)) => Item::text(text),
        }
    }

    pub(crate) fn cells<'a>(&'a self, styles: &Styles) -> SmallVec<[Cell<'a>; 16]> {
        let cell = |content: &'a Content| {
            let (value, look) = match *content {
                Content::Empty => (Value::Empty, CellKind::Text),
                Content::Verdict(verdict) => (Value::Text(verdict.word()), CellKind::Verdict),
                Content::Number(value, digits) if value.is_finite() => {
                    (Value::Number(value), CellKind::Number(digits))
                }
                Content::Number(..) => (Value::Text(NO_LIMIT), CellKind::Number(Digits::WHOLE)),
                Content::Text(ref text) => (Value::Text(text), CellKind::Text),
            };
            Cell { value, style: styles.of(self.shade, look) }
        };
        self.contents.iter().map(cell).collect()
    }
}
