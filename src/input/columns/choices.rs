//! The user's own headers: the lines of a sheet named Columns, or of a file like it.

use rustc_hash::FxHashMap;

use super::column;
use super::vocabulary::{Fields, ReadAs, header_key};
use crate::lexicon;
use crate::spreadsheet::Error;
use crate::spreadsheet::formats::Source;
use crate::spreadsheet::header::{self, Stated};
use crate::spreadsheet::records::{self, Kind, RecordColumn, RecordSpec, RecordValue};
use crate::spreadsheet::text::{either, quoted};
use crate::xlsx::Bytes;

/// The headers of a Columns sheet.
pub(crate) const CHOICE_HEADERS: [&str; 3] = ["Header", "Read as", "Unit"];
const SPEC: RecordSpec = RecordSpec {
    columns: &[
        RecordColumn { name: CHOICE_HEADERS[0], aliases: &["[choice.header]"], kind: Kind::Text },
        RecordColumn { name: CHOICE_HEADERS[1], aliases: &["[choice.read as]"], kind: Kind::Text },
        RecordColumn { name: CHOICE_HEADERS[2], aliases: &["[unit label]"], kind: Kind::Text },
    ],
    key: CHOICE_HEADERS[0],
};

/// One line, as it is typed.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct ColumnChoice {
    pub header: String,
    /// The name of an input, or `ignore`.
    pub read_as: String,
    /// It may be empty.
    pub unit: String,
}

/// Lines that have been checked.
#[derive(Debug, Clone, Default)]
pub(crate) struct ColumnChoices {
    by_header: FxHashMap<String, ReadAs>,
}

impl ColumnChoice {
    /// The error has the index of the faulty cell among [`CHOICE_HEADERS`], and what is wrong.
    fn check(&self) -> Result<ReadAs, (usize, String)> {
        if lexicon::is("ignore", &self.read_as) {
            return Ok(ReadAs::Ignore);
        }
        let named = [Fields::axes(), Fields::cycle()]
            .into_iter()
            .find_map(|names| header::read(names, &self.read_as));
        let Some(named) = named.filter(|named| !matches!(named.unit, Stated::Unusable(_))) else {
            let found = quoted(&self.read_as);
            return Err((
                1,
                format!(
                    "Read as is {found}, which is no input. Type a header of the template, such as Mass 2 or Fz, or ignore"
                ),
            ));
        };
        let (field, measure) = (named.meaning, column(named.meaning).measure());
        let unit = match (measure, named.unit) {
            (_, Stated::Unit(unit)) if self.unit.is_empty() => Some(unit),
            _ if self.unit.is_empty() => None,
            (measure, _) => {
                Some(measure.and_then(|measure| header::accepted(measure, &self.unit)).ok_or_else(
                    || {
                        let mut units =
                            measure.map(|measure| measure.symbols()).unwrap_or_default();
                        units.truncate(4);
                        let or = if units.is_empty() {
                            String::new()
                        } else {
                            format!(", or type one such as {}", either(&units))
                        };
                        (
                            2,
                            format!(
                                "{} is no unit of {field}. Leave Unit empty{or}",
                                quoted(&self.unit)
                            ),
                        )
                    },
                )?)
            }
        };
        Ok(ReadAs::Input(field, unit))
    }
}

impl ColumnChoices {
    /// Reads a file's Columns sheets, or else its first sheet.
    pub fn read(bytes: Bytes) -> Result<Self, Error> {
        let source = Source::open_with(bytes, &|text| CHOICE_HEADERS.contains(&text))?;
        let (choices, sheets) = Self::default().with_sheets_of(&source)?;
        if !sheets.is_empty() || source.names().is_empty() {
            return Ok(choices);
        }
        let problem =
            "the first row must be Header, Read as, Unit, with a line for each header below it"
                .to_owned();
        Self::of_sheet(&source, 0)?.ok_or(Error::BadCell { cell: source.place(0, 0, 0), problem })
    }

    /// These choices with those on the workbook's Columns sheets, and the indices of those sheets.
    /// A later sheet holds against an earlier one.
    pub fn with_sheets_of(&self, source: &Source) -> Result<(Self, Vec<usize>), Error> {
        let (mut all, mut sheets) = (self.clone(), Vec::new());
        for (sheet, name) in source.names().iter().enumerate() {
            if lexicon::is("sheet.columns", name.trim_end_matches(|c: char| !c.is_alphabetic()))
                && let Some(own) = Self::of_sheet(source, sheet)?
            {
                all.by_header.extend(own.by_header);
                sheets.push(sheet);
            }
        }
        Ok((all, sheets))
    }

    /// `None` if the sheet is about something else. A line with no Read as says nothing.
    fn of_sheet(source: &Source, sheet: usize) -> Result<Option<Self>, Error> {
        let Some(found) = records::read_sheet(source, sheet, &SPEC)? else { return Ok(None) };
        let mut choices = Self::default();
        for record in &found.records {
            let cell = |index| record.cells.iter().find(|cell| cell.column == index);
            let [header, read_as, unit] =
                [0, 1, 2].map(|index| match cell(index).map(|cell| &cell.value) {
                    Some(RecordValue::Text(text)) => text.clone(),
                    _ => String::new(),
                });
            if !read_as.is_empty() {
                choices.add(&ColumnChoice { header, read_as, unit }).map_err(
                    |(index, problem)| {
                        let cell = cell(index).map_or("", |cell| &cell.cell);
                        Error::BadCell { cell: source.on_sheet(sheet, cell), problem }
                    },
                )?;
            }
        }
        Ok(Some(choices)
            .filter(|choices| found.records.is_empty() || !choices.by_header.is_empty()))
    }

    fn add(&mut self, line: &ColumnChoice) -> Result<(), (usize, String)> {
        let read_as = line.check()?;
        match self.by_header.insert(header_key(&line.header), read_as) {
            Some(earlier) if earlier != read_as => {
                Err((0, format!("{} has another line above. Keep one", quoted(&line.header))))
            }
            _ => Ok(()),
        }
    }

    /// `names` with these headers added.
    pub fn added_to(&self, names: &Fields) -> Fields {
        names.with_chosen(self.by_header.clone())
    }
}
