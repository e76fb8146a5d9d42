//! Cells as a file stores them, packed row by row so that they can go to another thread.

use super::{number, text};

/// What a cell holds. `T` is its text, or where that text is kept.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Value<T> {
    Empty,
    Number(f64),
    /// A number as it is shown, and the unit that its number format puts after it.
    Measured(f64, T),
    Text(T),
    Bool(bool),
    /// Days since 1900, as Excel counts them.
    Date(f64),
    Error(T),
    /// A formula whose result is not in the file.
    Uncalculated,
}

impl<T> Value<T> {
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Value<U> {
        match self {
            Self::Empty => Value::Empty,
            Self::Number(number) => Value::Number(number),
            Self::Measured(number, unit) => Value::Measured(number, convert(unit)),
            Self::Text(text) => Value::Text(convert(text)),
            Self::Bool(truth) => Value::Bool(truth),
            Self::Date(days) => Value::Date(days),
            Self::Error(text) => Value::Error(convert(text)),
            Self::Uncalculated => Value::Uncalculated,
        }
    }
}

impl Value<String> {
    pub fn as_deref(&self) -> Value<&str> {
        match self {
            Self::Empty => Value::Empty,
            Self::Number(number) => Value::Number(*number),
            Self::Measured(number, unit) => Value::Measured(*number, unit),
            Self::Text(text) => Value::Text(text),
            Self::Bool(truth) => Value::Bool(*truth),
            Self::Date(days) => Value::Date(*days),
            Self::Error(text) => Value::Error(text),
            Self::Uncalculated => Value::Uncalculated,
        }
    }
}

impl<'a> Value<&'a str> {
    pub fn text(self) -> Option<&'a str> {
        match self {
            Self::Text(text) => Some(text),
            _ => None,
        }
    }

    /// Whether it is a number, or text that begins as one. `1/min` is a unit.
    pub fn is_numeric(self) -> bool {
        match self {
            Self::Number(_) | Self::Measured(..) => true,
            Self::Text(text) => number::looks_numeric(text) && !text.contains("1/"),
            _ => false,
        }
    }

    /// Whether it is empty, a dash or `n/a`.
    pub fn is_blank(self) -> bool {
        matches!(self, Self::Empty) || self.text().is_some_and(text::is_blank)
    }

    /// Whether it is blank or zero, so that leaving it out drops no load.
    pub fn is_nothing(self) -> bool {
        match self {
            Self::Number(number) | Self::Measured(number, _) => number == 0.0,
            Self::Text(text) if text.starts_with('0') => {
                text.bytes().all(|byte| matches!(byte, b'0' | b'.' | b','))
            }
            _ => self.is_blank(),
        }
    }

    /// The cell as a person sees it.
    pub fn shown(self) -> String {
        match self {
            Self::Empty | Self::Uncalculated => String::new(),
            Self::Number(number) | Self::Date(number) => number.to_string(),
            Self::Measured(number, unit) => format!("{} {unit}", number::unambiguous(number)),
            Self::Text(text) | Self::Error(text) => text::tidy(text),
            Self::Bool(truth) => if truth { "TRUE" } else { "FALSE" }.to_owned(),
        }
    }
}

/// How a cell came by its value.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    Own,
    /// It is merged with the cell above.
    Above,
    /// It is merged with a cell to its left.
    Left,
}

/// Why a cell's value may not be all that its author meant.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Caveat {
    /// Some or all of it is struck out, and has been left out.
    Struck,
    /// It is a formula's stored result, which may be out of date.
    Stale,
    /// It is a number in a format that has a unit for text only. Programs differ on showing that.
    UnitForText,
}

/// What the rows above make of a row.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Place {
    #[default]
    InTable,
    /// It is a header itself.
    Header,
    /// It lies under a header, in this row, that differs from the table's.
    UnderOther(u32),
    /// It holds a further load of the axis above.
    Further,
    /// It is a heading, a note, a total or part of another list.
    Outside,
}

#[derive(Debug, Clone, Copy)]
struct Span {
    start: u32,
    end: u32,
}

#[derive(Debug, Clone, Copy)]
struct Stored {
    col: u32,
    origin: Origin,
    caveat: Option<Caveat>,
    value: Value<Span>,
}

#[derive(Debug, Clone, Copy)]
struct RowStart {
    row: u32,
    cells: usize,
    text: usize,
    width: u32,
    place: Place,
}

/// Some rows of a sheet, in order. Rows with nothing in them are left out.
#[derive(Debug, Clone, Default)]
pub(crate) struct Chunk {
    rows: Vec<RowStart>,
    cells: Vec<Stored>,
    text: String,
}

impl Chunk {
    /// The number of rows.
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// Whether it takes as much memory as one chunk should, however few its rows.
    pub(crate) fn is_full(&self) -> bool {
        self.cells.len() >= 1 << 20 || self.text.len() >= 32 << 20
    }

    pub(crate) fn text_bytes(&self) -> usize {
        self.text.len()
    }

    /// Hands over the rows, and keeps room for as many again.
    pub(crate) fn take(&mut self) -> Self {
        let room = Self {
            rows: Vec::with_capacity(self.rows.len()),
            cells: Vec::with_capacity(self.cells.len()),
            text: String::with_capacity(self.text.len()),
        };
        std::mem::replace(self, room)
    }

    /// An empty value only widens a row that has begun.
    pub(crate) fn push(&mut self, row: u32, col: u32, origin: Origin, value: Value<&str>) {
        let is_empty = matches!(value, Value::Empty);
        match self.rows.last_mut() {
            Some(last) if last.row == row => last.width = last.width.max(col + 1),
            _ if is_empty => {}
            _ => self.rows.push(RowStart {
                row,
                cells: self.cells.len(),
                text: self.text.len(),
                width: col + 1,
                place: Place::InTable,
            }),
        }
        if !is_empty {
            let value = value.map(|text| {
                let start = self.text.len() as u32;
                self.text.push_str(text);
                Span { start, end: self.text.len() as u32 }
            });
            self.cells.push(Stored { col, origin, caveat: None, value });
        }
    }

    /// Adds a cell as the file has it.
    pub(crate) fn push_own(
        &mut self,
        row: u32,
        col: u32,
        value: Value<&str>,
        caveat: Option<Caveat>,
    ) {
        self.push(row, col, Origin::Own, value);
        if caveat.is_some()
            && value != Value::Empty
            && let Some(cell) = self.cells.last_mut()
        {
            cell.caveat = caveat;
        }
    }

    /// Drops the last row.
    pub(crate) fn pop(&mut self) {
        if let Some(last) = self.rows.pop() {
            self.cells.truncate(last.cells);
            self.text.truncate(last.text);
        }
    }

    /// Keeps some cells of the last row.
    pub(crate) fn retain(&mut self, keep: impl Fn(u32) -> bool) {
        let start = self.rows.last().map_or(0, |last| last.cells);
        self.cells.extract_if(start.., |cell| !keep(cell.col)).for_each(drop);
    }

    /// Sets the place of the last row.
    pub(crate) fn place(&mut self, place: Place) {
        if let Some(last) = self.rows.last_mut() {
            last.place = place;
        }
    }

    pub(crate) fn line(&self, index: usize) -> Line<'_> {
        let Some(start) = self.rows.get(index) else { return Line::default() };
        let end = self.rows.get(index + 1).map_or(self.cells.len(), |next| next.cells);
        Line {
            row: start.row,
            width: start.width,
            place: start.place,
            cells: self.cells.get(start.cells..end).unwrap_or_default(),
            text: &self.text,
            within: Some((self, index)),
        }
    }

    pub(crate) fn last(&self) -> Line<'_> {
        self.line(self.len().saturating_sub(1))
    }

    pub(crate) fn lines(&self) -> impl Iterator<Item = Line<'_>> {
        (0..self.len()).map(|index| self.line(index))
    }
}

/// One filled cell.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Cell<'a> {
    pub col: u32,
    pub origin: Origin,
    pub caveat: Option<Caveat>,
    pub value: Value<&'a str>,
}

/// One row of a [`Chunk`].
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Line<'a> {
    pub row: u32,
    /// In a CSV file, the number of fields.
    pub width: u32,
    pub place: Place,
    cells: &'a [Stored],
    text: &'a str,
    within: Option<(&'a Chunk, usize)>,
}

impl<'a> Line<'a> {
    fn open(self, stored: &Stored) -> Cell<'a> {
        let text = |span: Span| self.text.get(span.start as usize..span.end as usize);
        let value = stored.value.map(|span| text(span).unwrap_or_default());
        Cell { col: stored.col, origin: stored.origin, caveat: stored.caveat, value }
    }

    pub fn cells(self) -> impl Iterator<Item = Cell<'a>> {
        self.cells.iter().map(move |stored| self.open(stored))
    }

    pub fn texts(self) -> impl Iterator<Item = (u32, &'a str)> {
        self.cells().filter_map(|cell| Some((cell.col, cell.value.text()?)))
    }

    pub fn cell(self, col: u32) -> Option<Cell<'a>> {
        self.cells.iter().find(|stored| stored.col == col).map(|stored| self.open(stored))
    }

    pub fn get(self, col: u32) -> Value<&'a str> {
        self.cell(col).map_or(Value::Empty, |cell| cell.value)
    }

    /// The line after it in its chunk.
    pub fn next(self) -> Option<Self> {
        let (chunk, index) = self.within?;
        (index + 1 < chunk.len()).then(|| chunk.line(index + 1))
    }

    /// A copy of some of its columns, as the one row of a chunk.
    pub fn filtered(self, keep: impl Fn(u32) -> bool) -> Chunk {
        let mut chunk = Chunk::default();
        for cell in self.cells().filter(|cell| keep(cell.col)) {
            chunk.push(self.row, cell.col, cell.origin, cell.value);
        }
        chunk
    }

    pub fn has_numbers(self) -> bool {
        self.cells().any(|cell| cell.value.is_numeric())
    }
}
