//! What a report keeps for later runs to compare with. Users keep this format: every later release
//! must read every version of it. `docs/nightly.md` describes it.

use std::io::{self, BufRead, BufReader, Seek, Write};

use serde::{Deserialize, Serialize};

use super::digest;
use crate::input::{AxisRow, SHEET_MARK};
use crate::sizing::{Outcome, Verdict};
use crate::xlsx::{NewScratch, Scratch};

const VERSION: u32 = 1;
/// A cell is closed once it has this many bytes, which leaves room under Excel's 32,767 for the
/// longest entry.
const CELL_BYTES: usize = 24_000;
const IN_MEMORY_BYTES: usize = 1 << 20;
const NAME_CHARS: usize = 400;

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Snapshot {
    pub head: Head,
    pub entries: Vec<Entry>,
}

/// The run as a whole. It stands in cell A2.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Head {
    pub version: u32,
    pub program: String,
    /// The catalog's fingerprint.
    pub catalog: String,
    pub strict: bool,
    pub life_h: Option<f64>,
    /// The file names of the catalogs laid over the built-in one.
    pub catalogs: Vec<String>,
    pub axes: usize,
    /// The filled cells of our sheets, without Calculations and this one. More are the user's notes.
    pub cells: usize,
}

/// One axis. From A3 down, each cell holds a JSON array of these, each an array of its fields.
#[derive(Debug, Clone, PartialEq, Deserialize)]
pub(crate) struct Entry {
    pub machine: Box<str>,
    /// Empty for an axis without a name, whose row number would change with every inserted row.
    pub axis: Box<str>,
    pub verdict: Verdict,
    pub model: Box<str>,
    pub life_h: Option<f32>,
    pub life_km: Option<f32>,
    pub fs: Option<f32>,
    /// Digests of the row's inputs and of its model's ratings.
    pub inputs: u32,
    pub ratings: u32,
}

impl Entry {
    pub(crate) fn of(input: &AxisRow, outcome: &Outcome) -> Self {
        let short =
            |figure: Option<f64>| figure.map(|figure| figure as f32).filter(|f| f.is_finite());
        Self {
            machine: name(input.machine.as_deref().unwrap_or_default()),
            axis: name(if input.named { &input.name } else { "" }),
            verdict: outcome.verdict,
            model: name(outcome.model().unwrap_or_default()),
            life_h: short(outcome.life_h()),
            life_km: short(outcome.life_km()),
            fs: short(outcome.fs()),
            inputs: digest::inputs(&input.axis),
            ratings: outcome.sizing.as_ref().map_or(0, |sizing| digest::ratings(&sizing.model)),
        }
    }
}

fn name(text: &str) -> Box<str> {
    text.char_indices().nth(NAME_CHARS).and_then(|(end, _)| text.get(..end)).unwrap_or(text).into()
}

/// Keeps the cells' texts, one to a line, and in a temporary file once they are many.
pub(crate) struct SnapshotWriter {
    cells: Scratch,
    open: Vec<u8>,
    pub axes: usize,
}

impl SnapshotWriter {
    pub(crate) fn new(scratch: NewScratch) -> Self {
        Self { cells: scratch(IN_MEMORY_BYTES), open: Vec::new(), axes: 0 }
    }

    pub(crate) fn push(&mut self, entry: &Entry) -> io::Result<()> {
        let Entry { machine, axis, verdict, model, life_h, life_km, fs, inputs, ratings } = entry;
        self.open.push(if self.open.is_empty() { b'[' } else { b',' });
        let fields = (machine, axis, verdict, model, life_h, life_km, fs, inputs, ratings);
        serde_json::to_writer(&mut self.open, &fields)?;
        self.axes += 1;
        if self.open.len() >= CELL_BYTES { self.close() } else { Ok(()) }
    }

    fn close(&mut self) -> io::Result<()> {
        if !self.open.is_empty() {
            self.open.extend(b"]\n");
            self.cells.write_all(&self.open)?;
            self.open.clear();
        }
        Ok(())
    }

    /// The texts of column A.
    pub(crate) fn finish(
        mut self,
        head: Head,
    ) -> io::Result<impl Iterator<Item = io::Result<String>>> {
        self.close()?;
        self.cells.rewind()?;
        let head = serde_json::to_string(&Head { version: VERSION, axes: self.axes, ..head })?;
        let title = format!(
            "{SHEET_MARK}Record of this run, for comparing later ones with it. Do not edit."
        );
        Ok([title, head].map(Ok).into_iter().chain(BufReader::new(self.cells).lines()))
    }
}

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub(crate) enum Unreadable {
    #[error("its record has version {0}, from a later railsize. Update railsize")]
    Newer(u64),
    #[error("its hidden record sheet was changed. Use another report as the baseline")]
    Damaged,
}

/// Reads the texts of the record sheet's column A.
pub(crate) fn parse(texts: Vec<String>) -> Result<Snapshot, Unreadable> {
    let head: serde_json::Value = json(texts.get(1).map_or("", String::as_str))?;
    let head: Head = match head.get("version").and_then(|version| version.as_u64()) {
        Some(version) if version > VERSION.into() => return Err(Unreadable::Newer(version)),
        _ => serde_json::from_value(head).map_err(|_| Unreadable::Damaged)?,
    };
    let mut entries = Vec::with_capacity(head.axes.min(1 << 20));
    for text in texts.into_iter().skip(2) {
        entries.extend(json::<Vec<Entry>>(&text)?);
    }
    if entries.len() == head.axes {
        Ok(Snapshot { head, entries })
    } else {
        Err(Unreadable::Damaged)
    }
}

fn json<T: serde::de::DeserializeOwned>(text: &str) -> Result<T, Unreadable> {
    serde_json::from_str(text).map_err(|_| Unreadable::Damaged)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn entry(axis: &str) -> Entry {
        Entry {
            machine: name(axis),
            axis: name(axis),
            verdict: Verdict::Fail,
            model: name(axis),
            life_h: Some(1234.5),
            life_km: None,
            fs: Some(0.1),
            inputs: u32::MAX,
            ratings: 0,
        }
    }

    fn written(entries: &[Entry]) -> Vec<String> {
        let mut writer = SnapshotWriter::new(crate::xlsx::in_memory);
        entries.iter().for_each(|entry| writer.push(entry).unwrap());
        writer.finish(Head::default()).unwrap().map(Result::unwrap).collect()
    }

    #[test]
    fn any_number_of_entries_fit_their_cells_and_read_back() {
        let long = "\u{1}".repeat(5000);
        let entries: Vec<_> =
            (0..2000).map(|n| entry(if n % 7 == 0 { &long } else { "軸 \"X\"" })).collect();
        let texts = written(&entries);
        assert!(texts.len() > 3 && texts.iter().all(|text| text.chars().count() <= 32_767));
        assert_eq!(parse(texts).unwrap().entries, entries);
    }

    #[test]
    fn a_shortened_or_later_record_is_refused() {
        let mut texts = written(&[entry("X")]);
        texts.pop();
        assert_eq!(parse(texts), Err(Unreadable::Damaged));
        assert_eq!(
            parse(vec![String::new(), r#"{"version":2}"#.into()]),
            Err(Unreadable::Newer(2))
        );
    }
}
