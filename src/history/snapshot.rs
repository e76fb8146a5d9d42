//! What a report keeps for later runs to compare with. Users keep this format: every later release
//! must read every version of it. `docs/reruns.md` describes it.

use std::collections::BTreeSet;
use std::io::{self, BufRead, BufReader, Seek, Write};

use serde::{Deserialize, Serialize};

use super::digest;
use crate::catalog::Catalog;
use crate::input::{AxisRow, SHEET_MARK};
use crate::model::remark::Severity;
use crate::model::setting::Setting;
use crate::sizing::{Outcome, Requirements, Sizing, Verdict};
use crate::xlsx::{Marking, NewScratch, Precision, Scratch, SheetDigest, Value, combine};

pub(crate) const VERSION: u32 = 3;
/// A cell is closed once it has this many bytes, which leaves room under Excel's 32,767 for the
/// longest entry.
const CELL_BYTES: usize = 18_000;
const IN_MEMORY_BYTES: usize = 1 << 20;
const NAME_CHARS: usize = 400;
const PARTICULAR_CHARS: usize = 80;

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Snapshot {
    pub head: Head,
    pub entries: Vec<Entry>,
    /// Every sheet but the record, in the order of the tabs. Version 1 has none.
    pub sheets: Vec<WrittenSheet>,
    /// How many cells the record fills.
    pub cells: usize,
}

/// The run as a whole. It stands in cell A2.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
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
    // The rest is new in version 2.
    pub sheets: usize,
    /// The file name given with `--columns`.
    pub columns: Option<String>,
    /// Digests of all ratings and of all prices in the catalog.
    pub ratings: u64,
    pub prices: u64,
    /// How our result cells are formatted.
    pub looks: Vec<Marking>,
    /// A digest of the code of the workbook's macros. Version 2 has their project's checksum.
    pub macros: u32,
    /// Whether the report was edited before it was brought up to date, and so differs from its source.
    pub has_edits: bool,
    // The rest is new in version 3.
    /// Digests of all that the report was made from: of its input and options, and of what the
    /// catalog gave. A run that agrees in both need not write it again.
    pub input: u64,
    pub results: u64,
}

impl Head {
    pub(crate) fn new(program: &str, catalog: &Catalog, requirements: &Requirements) -> Self {
        let [ratings, prices] = catalog.digests(|models| {
            let (mut ratings, mut prices) = (0, 0);
            for model in models {
                let name = Value::Text(&model.name).digest();
                ratings ^= combine(name, digest::ratings(model).into());
                let [block, rail] =
                    [model.price, model.rail_price_per_m].map(|it| it.map_or(0, f64::to_bits));
                prices ^= if block | rail == 0 { 0 } else { combine(name, combine(block, rail)) };
            }
            [ratings, prices]
        });
        Self {
            version: VERSION,
            program: program.into(),
            catalog: catalog.fingerprint(),
            strict: requirements.strict,
            life_h: requirements.life_h,
            ratings,
            prices,
            ..Self::default()
        }
    }

    /// The settings of this run that a `later` one lacks, which could turn a FAIL into a PASS.
    pub(crate) fn settings_not_in(&self, later: &Self) -> Vec<Setting> {
        let catalogs = self.catalogs.iter().filter(|_| later.catalogs.is_empty());
        let single = [
            (self.strict && !later.strict).then_some(Setting::Strict),
            self.life_h.filter(|_| later.life_h.is_none()).map(Setting::LifeHours),
            self.columns.clone().filter(|_| later.columns.is_none()).map(Setting::Columns),
        ];
        single.into_iter().flatten().chain(catalogs.cloned().map(Setting::Catalog)).collect()
    }

    /// That of the digests of its cells.
    pub(crate) fn precision(&self) -> Precision {
        if self.version == 2 { Precision::Short } else { Precision::Whole }
    }

    pub(crate) fn is_version_1(&self) -> bool {
        self.version < 2
    }
}

/// A sheet as the run left it. Each has a cell of its own, under the axes.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct WrittenSheet {
    pub name: String,
    pub is_ours: bool,
    /// Without the result columns. `None` if the sheet could not be read.
    pub digest: Option<SheetDigest>,
    pub header_row: u32,
    pub columns: Vec<WrittenColumn>,
}

/// A result column as the run left it.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) struct WrittenColumn {
    /// Its index among all result columns.
    pub index: usize,
    pub col: u32,
    /// Digests of its header, and of its values from top to bottom.
    pub header: u64,
    pub values: u64,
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
    // The rest is new in version 2.
    /// A digest of the row's result cells.
    #[serde(default)]
    pub results: u32,
    #[serde(default)]
    pub suggested_preload: Box<str>,
    /// The codes of its warnings, sorted, with spaces between them.
    #[serde(default)]
    pub warnings: Box<str>,
    /// Digests of the axes that it carries, and of those that carry it. 0 for none.
    #[serde(default)]
    pub carried: u32,
    #[serde(default)]
    pub carriers: u32,
    // The rest is new in version 3.
    /// A digest of the inputs that have more digits than `inputs` holds. 0 for none.
    #[serde(default)]
    pub long_inputs: u32,
    #[serde(default)]
    pub particulars: Particulars,
}

/// What the history and the overview tell of an axis beside its figures. It is an array too.
#[derive(Debug, Clone, Default, PartialEq, Deserialize)]
pub(crate) struct Particulars {
    /// In the order of [`Self::RATINGS`], with 0 for none.
    pub ratings: [f32; 7],
    /// The class that is counted in the life.
    pub preload: Box<str>,
    pub order_code: Box<str>,
    pub engineer: Box<str>,
    pub status: Box<str>,
    #[serde(default)]
    pub is_alternative: bool,
}

impl Particulars {
    /// Their names and units.
    pub(crate) const RATINGS: [(&str, &str); 7] = [
        ("C", "N"),
        ("C0", "N"),
        ("T0", "N·m"),
        ("TX", "N·m"),
        ("TY", "N·m"),
        ("T", "N·m"),
        ("TL", "N·m"),
    ];

    fn of(input: &AxisRow, sizing: Option<&Sizing>, order_code: Option<String>) -> Self {
        let ratings = sizing.map(|Sizing { model: it, .. }| {
            [Some(it.c_n), Some(it.c0_n), it.t0_nm, it.tx_nm, it.ty_nm, it.t_dyn_nm, it.tl_dyn_nm]
        });
        let preload = sizing.and_then(|sizing| Some(&*sizing.preload.as_ref()?.symbol));
        let [preload, order_code, engineer, status] = [
            preload,
            order_code.as_deref(),
            input.records.engineer.as_deref(),
            input.records.status.as_deref(),
        ]
        .map(|text| first_chars(text.unwrap_or_default(), PARTICULAR_CHARS));
        let ratings = ratings.unwrap_or_default().map(|rating| short(rating).unwrap_or(0.0));
        let is_alternative = input.alternative.is_some();
        Self { ratings, preload, order_code, engineer, status, is_alternative }
    }
}

fn short(figure: Option<f64>) -> Option<f32> {
    figure.map(|figure| figure as f32).filter(|figure| figure.is_finite())
}

impl Entry {
    pub(crate) fn of(input: &AxisRow, outcome: &Outcome, order_code: Option<String>) -> Self {
        let warnings = outcome.remarks.iter().filter(|it| it.severity == Severity::Warning);
        let codes: BTreeSet<_> = warnings.map(|it| it.code).collect();
        let (inputs, long_inputs) = digest::inputs(&input.axis);
        Self {
            machine: name(input.machine.as_deref().unwrap_or_default()),
            axis: name(if input.named { &input.name } else { "" }),
            verdict: outcome.verdict,
            model: name(outcome.model().unwrap_or_default()),
            life_h: short(outcome.life_h()),
            life_km: short(outcome.life_km()),
            fs: short(outcome.fs()),
            inputs,
            ratings: outcome.sizing.as_ref().map_or(0, |sizing| digest::ratings(&sizing.model)),
            results: 0,
            suggested_preload: name(outcome.suggested_preload().unwrap_or_default()),
            warnings: name(&Vec::from_iter(codes).join(" ")),
            carried: digest::carried(&input.axis).unwrap_or(0),
            carriers: digest::carriers(&input.axis).unwrap_or(0),
            long_inputs,
            particulars: Particulars::of(input, outcome.sizing.as_ref(), order_code),
        }
    }
}

fn name(text: &str) -> Box<str> {
    first_chars(text, NAME_CHARS)
}

fn first_chars(text: &str, chars: usize) -> Box<str> {
    text.char_indices().nth(chars).and_then(|(end, _)| text.get(..end)).unwrap_or(text).into()
}

/// Keeps the cells' texts, one to a line, and in a temporary file once they are many.
pub(crate) struct SnapshotWriter {
    cells: Scratch,
    open: Vec<u8>,
    axes: usize,
}

impl SnapshotWriter {
    pub(crate) fn new(scratch: NewScratch) -> Self {
        Self { cells: scratch(IN_MEMORY_BYTES), open: Vec::new(), axes: 0 }
    }

    pub(crate) fn push(&mut self, entry: &Entry) -> io::Result<()> {
        #[rustfmt::skip]
        let Entry {
            machine, axis, verdict, model, life_h, life_km, fs, inputs, ratings, results,
            suggested_preload, warnings, carried, carriers, long_inputs,
            particulars:
                Particulars { ratings: rated, preload, order_code, engineer, status, is_alternative },
        } = entry;
        #[rustfmt::skip]
        let fields = (
            machine, axis, verdict, model, life_h, life_km, fs, inputs, ratings, results,
            suggested_preload, warnings, carried, carriers, long_inputs,
            (rated, preload, order_code, engineer, status, is_alternative),
        );
        self.open.push(if self.open.is_empty() { b'[' } else { b',' });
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
        sheets: &[WrittenSheet],
    ) -> io::Result<impl Iterator<Item = io::Result<String>>> {
        self.close()?;
        for sheet in sheets {
            writeln!(self.cells, "{}", serde_json::to_string(sheet)?)?;
        }
        self.cells.rewind()?;
        let head = serde_json::to_string(&Head { axes: self.axes, sheets: sheets.len(), ..head })?;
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
        Some(_) => serde_json::from_value(head).map_err(|_| Unreadable::Damaged)?,
        None => return Err(Unreadable::Damaged),
    };
    let (mut entries, mut sheets, cells) = (Vec::new(), Vec::new(), texts.len());
    for (index, text) in texts.into_iter().enumerate().skip(2) {
        match index < cells.saturating_sub(head.sheets) {
            true => entries.extend(json::<Vec<Entry>>(&text)?),
            false => sheets.push(json(&text)?),
        }
    }
    let is_whole = (entries.len(), sheets.len()) == (head.axes, head.sheets);
    is_whole.then_some(Snapshot { head, entries, sheets, cells }).ok_or(Unreadable::Damaged)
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
            results: 7,
            suggested_preload: name(axis),
            warnings: name(axis),
            carried: 0,
            carriers: 1,
            long_inputs: 2,
            particulars: Particulars {
                ratings: [0.1; 7],
                preload: first_chars(axis, PARTICULAR_CHARS),
                order_code: first_chars(axis, PARTICULAR_CHARS),
                engineer: first_chars(axis, PARTICULAR_CHARS),
                status: first_chars(axis, PARTICULAR_CHARS),
                is_alternative: true,
            },
        }
    }

    fn written(entries: &[Entry]) -> Vec<String> {
        let mut writer = SnapshotWriter::new(crate::xlsx::in_memory);
        entries.iter().for_each(|entry| writer.push(entry).unwrap());
        writer
            .finish(Head { version: VERSION, ..Head::default() }, &[])
            .unwrap()
            .map(Result::unwrap)
            .collect()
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
            parse(vec![String::new(), r#"{"version":4}"#.into()]),
            Err(Unreadable::Newer(4))
        );
    }
}
