//! The workbook with some edits, and how it reads with them.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::Settings;
use super::sheets::{self, Sheets};
use crate::input::{AxisRow, ColumnChoices, Row, Table, Workbook};
use crate::job::{InputFile, RunError};
use crate::report::SizedRow;
use crate::sizing::Depth;
use crate::spreadsheet::formats::Source;
use crate::xlsx::edit::{Address, Edits, Entry, Obstacle};
use crate::xlsx::{MAX_COLUMNS, MAX_ROWS, StyleId, cell_name};

/// No row moves, so an axis keeps this through all edits.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct AxisId {
    pub table: usize,
    /// Its line in that table, which is mostly its row.
    pub line: u32,
}

/// What an edit may do only once the user has agreed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Leave {
    ReplaceFormula,
    KeepError,
}

/// Why an edit was not made.
#[derive(Debug, Serialize)]
pub(crate) struct Refusal {
    pub message: String,
    pub unless: Option<Leave>,
}

impl Refusal {
    pub(super) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), unless: None }
    }
}

impl<E: Into<RunError>> From<E> for Refusal {
    fn from(error: E) -> Self {
        Self::new(format!(
            "The workbook could not be read with this: {}.",
            error.into().worded(|_| None)
        ))
    }
}

#[derive(Clone)]
pub(crate) struct Draft {
    pub(super) sheets: Rc<Sheets>,
    edits: Edits,
    /// What each edited cell is, such as `Lift: Mass`.
    labels: BTreeMap<Address, String>,
    /// By sheet and row, the row whose styles a new one has.
    styled_like: BTreeMap<(usize, u32), u32>,
    settings: Settings,
    pub(super) leaves: Vec<Leave>,
    /// How the sheets read without any edit.
    unedited: Rc<InputFile>,
    /// `None` while it rests among the steps to undo.
    input: Option<Rc<InputFile>>,
}

/// `like`, with the cells of `source`.
pub(super) fn read(
    like: &InputFile,
    source: Source,
    settings: &Settings,
) -> Result<Rc<InputFile>, RunError> {
    let book = Workbook::of_source(source, None, &ColumnChoices::default())?;
    let (bytes, Settings { catalog, options, .. }) = (like.bytes.clone(), settings);
    InputFile::of_book(&like.file_name, bytes, book, catalog, options).map(Rc::new)
}

pub(super) fn row(input: &InputFile, axis: AxisId) -> Option<Box<AxisRow>> {
    let (stream, mut found) = (input.streams(Depth::Verdicts).nth(axis.table)?, None);
    let outcome = input.book.read_rows(stream.table, 64, &mut |chunk| {
        let index = chunk.lines().position(|line| line.row == axis.line);
        found = index.map(|index| stream.parse(&chunk, index));
        if found.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    if let Some(Row::Axis(row)) = outcome.ok().and(found) { Some(row) } else { None }
}

pub(super) fn size(input: &InputFile, axis: AxisId, depth: Depth) -> Option<SizedRow<'_>> {
    Some(input.streams(depth).nth(axis.table)?.size(row(input, axis)?))
}

impl Draft {
    pub(super) fn new(
        sheets: Sheets,
        like: &InputFile,
        settings: &Settings,
    ) -> Result<Self, RunError> {
        let (edits, labels, styled_like, leaves) = Default::default();
        let unedited = read(like, sheets.with(&edits), settings)?;
        let (sheets, settings, input) = (Rc::new(sheets), settings.clone(), Some(unedited.clone()));
        Ok(Self { sheets, edits, labels, styled_like, settings, leaves, unedited, input })
    }

    pub(super) fn allowing(&self, leaves: &[Leave]) -> Self {
        Self { leaves: leaves.to_vec(), ..self.clone() }
    }

    pub(super) fn with(&self, settings: &Settings) -> Result<Self, RunError> {
        let mut other = self.clone();
        other.set_aside(settings);
        other.resume().map(|()| other)
    }

    /// It is read with these settings when it is next needed.
    pub(super) fn set_aside(&mut self, settings: &Settings) {
        (self.settings, self.input) = (settings.clone(), None);
    }

    /// Gives up the memory of its reading.
    pub(super) fn rest(&mut self) {
        self.input = None;
    }

    pub(super) fn resume(&mut self) -> Result<(), RunError> {
        if self.input.is_some() { Ok(()) } else { self.read() }
    }

    /// Reads the workbook again, with all that has been put into it.
    pub(super) fn read(&mut self) -> Result<(), RunError> {
        self.input = Some(read(&self.unedited, self.sheets.with(&self.edits), &self.settings)?);
        Ok(())
    }

    /// Goes on with a package that has one more sheet, after all others.
    pub(super) fn move_to(&mut self, bytes: Vec<u8>) -> Result<(), RunError> {
        let (name, Settings { catalog, options, .. }) = (&self.unedited.file_name, &self.settings);
        let input =
            InputFile::new(name, bytes.into(), catalog, options, &ColumnChoices::default())?;
        (self.sheets, self.unedited) = (Rc::new(Sheets::of(&input)?), Rc::new(input));
        self.read()
    }

    pub(super) fn settings(&self) -> &Settings {
        &self.settings
    }

    pub(crate) fn input(&self) -> &InputFile {
        self.input.as_ref().unwrap_or(&self.unedited)
    }

    pub(super) fn book(&self) -> &Workbook {
        &self.input().book
    }

    pub(crate) fn table(&self, axis: AxisId) -> Result<&Table, Refusal> {
        self.book().tables().get(axis.table).ok_or_else(no_axis)
    }

    pub(super) fn row(&self, axis: AxisId) -> Result<Box<AxisRow>, Refusal> {
        row(self.input(), axis).ok_or_else(no_axis)
    }

    /// Without its `=`; `None` once it is replaced.
    pub(crate) fn formula(&self, at: Address) -> Option<&str> {
        self.sheets.editable.formula(at).filter(|_| !self.edits.contains_key(&at))
    }

    pub(super) fn style(&self, at: Address) -> StyleId {
        let row = self.styled_like.get(&(at.sheet, at.row)).copied().unwrap_or(at.row);
        let unedited = || self.sheets.editable.style(Address { row, ..at });
        self.edits.get(&at).map_or_else(unedited, |(_, style)| *style)
    }

    /// Gives the cells of a new row the styles of another row.
    pub(super) fn style_like(&mut self, sheet: usize, new: u32, row: u32) {
        let row = self.styled_like.get(&(sheet, row)).copied().unwrap_or(row);
        self.styled_like.insert((sheet, new), row);
    }

    pub(crate) fn edits(&self) -> &Edits {
        &self.edits
    }

    /// For each edited cell: its name, what it is, and its old and its new content.
    pub(crate) fn list_edits(&self) -> impl Iterator<Item = [String; 4]> {
        self.edits.iter().map(|(&at, edit)| {
            let formula = self.sheets.editable.formula(at).map(|text| format!("={text}"));
            [
                self.book().source().place(at.sheet, at.row, at.col),
                self.labels.get(&at).cloned().unwrap_or_default(),
                formula.unwrap_or_else(|| self.sheets.value(at).shown()),
                self.sheets.shown(edit).shown(),
            ]
        })
    }

    /// Puts an entry into a cell. A number is as it is to be shown in this style.
    pub(super) fn put(
        &mut self,
        at: Address,
        mut entry: Entry,
        mut style: StyleId,
        label: &str,
    ) -> Result<(), Refusal> {
        match (&mut entry, self.sheets.format(style)) {
            (Entry::Empty, _) => {}
            (_, None) => style = StyleId::default(),
            (Entry::Number(number), Some(Some(format))) => {
                *number = sheets::without_residue(*number / format.scale);
            }
            _ => {}
        }
        let (edit, cell) = ((entry, style), cell_name(at.row, at.col));
        if self.sheets.editable.formula(at).is_none()
            && self.sheets.shown(&edit) == self.sheets.value(at)
        {
            self.edits.remove(&at);
            return Ok(());
        }
        let is_there = at.row < MAX_ROWS && at.col < MAX_COLUMNS;
        let obstacle = match self.sheets.editable.obstacle(at) {
            _ if !is_there || self.book().source().held(at.sheet).is_none() => {
                "cannot be written".into()
            }
            Some(Obstacle::Array(range)) => format!("is part of the formula that fills {range}"),
            Some(Obstacle::TableFrame) => "is in the header or the totals of an Excel table".into(),
            None => String::new(),
        };
        if !obstacle.is_empty() {
            return Err(Refusal::new(format!("{cell} {obstacle}. Change it in Excel.")));
        }
        if let Some(formula) =
            self.formula(at).filter(|_| !self.leaves.contains(&Leave::ReplaceFormula))
        {
            let message = format!("{cell} holds the formula ={formula}, which this would replace.");
            return Err(Refusal { message, unless: Some(Leave::ReplaceFormula) });
        }
        self.edits.insert(at, edit);
        self.labels.insert(at, label.to_owned());
        Ok(())
    }

    /// In the style that the cell has.
    pub(super) fn put_text(&mut self, at: Address, text: &str, label: &str) -> Result<(), Refusal> {
        let entry = if text.is_empty() { Entry::Empty } else { Entry::Text(text.to_owned()) };
        self.put(at, entry, self.style(at), label)
    }
}

fn no_axis() -> Refusal {
    Refusal::new("That axis is no longer in the workbook.")
}
