//! What an overview keeps on a hidden sheet, and what a later run finds of the user's in it.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::xxh3_64;

use crate::spreadsheet::cells::Value;
use crate::spreadsheet::formats::Source;
use crate::xlsx::{self, Bytes, Content, Package, SheetDigest};

pub(super) const SHEET: &str = "Overview";
pub(super) const RECORD_SHEET: &str = "railsize overview record";
/// The headers by which a note and its axis are found, wherever the user has moved them.
pub(super) const FILE: &str = "File";
pub(super) const AXIS: &str = "Axis";
pub(super) const NOTE: &str = "Note";

const VERSION: u32 = 1;
const CELL_CHARS: usize = 30_000;
/// A longer note is cut short when it is written again.
const NOTE_BYTES: usize = 4000;

/// One JSON object, which runs down column A. Every later release must read every version of it.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct Record {
    version: u32,
    /// The length of the history when the overview was written.
    pub history_bytes: u64,
    /// Of the sheet without its notes.
    digest: SheetDigest,
    /// The [`Note::axis`] of each listed axis, by its [`label_digest`].
    pub axes: BTreeMap<u64, u64>,
    #[serde(skip)]
    pub note_cells: BTreeSet<(u32, u32)>,
}

/// What the user has written beside an axis.
#[derive(Debug, Clone)]
pub(crate) struct Note {
    pub(super) file: String,
    /// What stood under Axis.
    pub(super) label: String,
    /// A digest of its name and inputs, which stays when its row moves.
    pub(super) axis: u64,
    pub(super) text: String,
}

pub(super) fn label_digest(file: &str, label: &str) -> u64 {
    xxh3_64([file.trim(), label.trim()].join("\0").as_bytes())
}

impl Record {
    fn digest_of(&self, package: &Package) -> Result<SheetDigest, xlsx::Error> {
        // Only a note's text follows its axis, so a formula or a colour there is an edit.
        Content::of(package)?.sheet(SHEET, |cell| {
            cell.formula.is_some()
                || cell.look != 0
                || !self.note_cells.contains(&(cell.row, cell.col))
        })
    }

    /// The part for the hidden sheet. The JSON has only digits and names, so nothing is escaped.
    pub(super) fn into_part(mut self, overview: Bytes) -> std::io::Result<String> {
        let digest = Package::open(overview).and_then(|package| self.digest_of(&package));
        (self.version, self.digest) = (VERSION, digest.map_err(std::io::Error::other)?);
        let json = serde_json::to_vec(&self)?;
        let rows = json.chunks(CELL_CHARS).zip(1..).map(|(text, row)| {
            // The dot keeps a piece from passing for a number.
            let text = String::from_utf8_lossy(text);
            format!(
                r#"<row r="{row}"><c r="A{row}" t="inlineStr"><is><t>{text}.</t></is></c></row>"#
            )
        });
        const SPREADSHEET: &str = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        let rows = String::from_iter(rows);
        Ok(format!(r#"<worksheet xmlns="{SPREADSHEET}"><sheetData>{rows}</sheetData></worksheet>"#))
    }
}

/// What the last overview holds.
#[derive(Debug, Default)]
pub(crate) struct LastOverview {
    pub notes: Vec<Note>,
    /// Whether it has more of the user's than its notes. `None` if that cannot be told.
    pub is_edited: Option<bool>,
    pub history_bytes: u64,
}

impl LastOverview {
    pub(crate) fn read(bytes: Bytes) -> Self {
        Source::open(bytes).ok().and_then(|source| Self::of(&source)).unwrap_or_default()
    }

    fn of(source: &Source) -> Option<Self> {
        let sheet = |name| source.names().iter().position(|it| it == name);
        let mut json = String::new();
        let mut append = |_, _, value: Value<&str>| {
            json.extend(value.text().and_then(|text| text.strip_suffix('.')));
            ControlFlow::Continue(())
        };
        source.scan_stored(sheet(RECORD_SHEET)?, &mut append).ok()?;
        let mut record = serde_json::from_str::<Record>(&json).ok()?;
        let notes = notes(source, sheet(SHEET).unwrap_or(0), &mut record)?;
        let is_same = source.names() == [SHEET, RECORD_SHEET]
            && record.digest_of(source.package()?).is_ok_and(|now| now.is_within(&record.digest));
        let is_edited = (record.version <= VERSION).then_some(!is_same);
        Some(Self { notes, is_edited, history_bytes: record.history_bytes })
    }
}

/// It enters the cells of those that are carried over whole in `record`.
fn notes(source: &Source, sheet: usize, record: &mut Record) -> Option<Vec<Note>> {
    let mut columns = [None; 3];
    let mut rows: BTreeMap<u32, ([String; 3], Option<u32>)> = BTreeMap::new();
    let mut take = |row, col, value: Value<&str>| {
        let header = [FILE, AXIS, NOTE].iter().position(|&name| value.text() == Some(name));
        if let Some(index) = header.filter(|&index| columns[index].is_none()) {
            columns[index] = Some(col);
        } else if let Some(index) = columns.iter().position(|&it| it == Some(col)) {
            let (texts, whole_at) = rows.entry(row).or_default();
            match value {
                Value::Text(text) => texts[index] = text.into(),
                Value::Number(number) => texts[index] = number.to_string(),
                _ => return ControlFlow::Continue(()),
            }
            *whole_at = whole_at.or((index == 2 && texts[2].len() <= NOTE_BYTES).then_some(col));
        }
        ControlFlow::Continue(())
    };
    source.scan_stored(sheet, &mut take).ok()?;
    let written = rows.into_iter().filter(|(_, ([.., text], _))| !text.trim().is_empty());
    let notes = written.filter_map(|(row, ([file, label, text], whole_at))| {
        let axis = *record.axes.get(&label_digest(&file, &label))?;
        record.note_cells.extend(whole_at.map(|col| (row, col)));
        Some(Note { file, label, axis, text })
    });
    Some(notes.collect())
}
