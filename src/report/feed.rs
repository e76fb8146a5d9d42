//! The results for other programs: JSON Lines, and CSV with the same top-level fields.

use std::io::{self, Write};

use serde::Serialize;
use serde::ser::{SerializeMap, Serializer};

use super::row::SizedRow;
use super::sheets::changes::Change;
use crate::sizing::{Sizing, Verdict};

/// Programs are written against these names and, in CSV, their order. Add at the end.
const NAMES: [&str; 29] = [
    "file",
    "sheet",
    "row",
    "axis",
    "verdict",
    "maker",
    "model",
    "edition",
    "worst_block",
    "life_km",
    "life_h",
    "fw",
    "fs",
    "fs_block",
    "fs_required",
    "fs_band",
    "fs_table",
    "preload",
    "suggested_preload",
    "life_h_with_suggested_preload",
    "recommended",
    "recommended_preload",
    "equivalents",
    "blocks",
    "remarks",
    "change",
    "machine",
    "quantity",
    "recommended_maker",
];

#[derive(Serialize)]
#[serde(untagged)]
enum Value<'a> {
    Text(Option<&'a str>),
    /// JSON has no infinity: it comes out as `null`.
    Number(Option<f64>),
    Count(Option<usize>),
    Equivalents(Vec<Equivalent<'a>>),
    Blocks(Vec<Block>),
    Remarks(Vec<Remark<'a>>),
    /// Left out of JSON.
    Absent,
}

#[derive(Serialize)]
struct Equivalent<'a> {
    maker: &'a str,
    model: &'a str,
    verdict: Verdict,
    life_h: Option<f64>,
    fs: Option<f64>,
    life_km: Option<f64>,
    preload: Option<&'a str>,
    rail_pitch_differs: Option<bool>,
}

#[derive(Serialize)]
struct Block {
    block: usize,
    mean_load_n: f64,
    static_load_n: f64,
    life_km: Option<f64>,
    fs: f64,
    life_h: Option<f64>,
}

#[derive(Serialize)]
struct Remark<'a> {
    code: &'static str,
    cell: Option<&'a str>,
    text: &'a str,
    severity: &'static str,
}

/// One axis, with its fields in the order of [`NAMES`].
pub(crate) struct Line<'a>([Value<'a>; NAMES.len()]);

impl<'a> Line<'a> {
    pub(crate) fn new(
        file: &'a str,
        sheet: &'a str,
        row: &'a SizedRow,
        change: Option<Change>,
    ) -> Self {
        let (outcome, sizing) = (&row.outcome, row.outcome.sizing.as_ref());
        let text = |text: Option<&'a str>| Value::Text(text.filter(|text| !text.is_empty()));
        let number = |of: fn(&Sizing) -> Option<f64>| Value::Number(sizing.and_then(of));
        let model = sizing.map(|sizing| &*sizing.model);
        let recommended = outcome.recommended.map(|recommended| recommended.guide);
        let equivalents = outcome.equivalents.iter().map(|guide| Equivalent {
            maker: &guide.model.maker,
            model: &guide.model.name,
            verdict: guide.verdict,
            life_h: guide.figures.and_then(|(life, _)| life.hours),
            fs: guide.figures.map(|(_, fs)| fs),
            life_km: guide.figures.and_then(|(life, _)| life.km()),
            preload: guide.preload.map(|class| class.symbol.as_str()),
            rail_pitch_differs: (guide
                .model
                .rail_pitch_mm
                .zip(model.and_then(|own| own.rail_pitch_mm)))
            .map(|(its, own)| its != own),
        });
        let blocks = sizing.iter().flat_map(|sizing| sizing.blocks.iter().zip(1..)).map(
            |(block, number)| Block {
                block: number,
                mean_load_n: block.mean_n,
                static_load_n: block.static_n,
                life_km: block.life.km(),
                fs: block.fs,
                life_h: block.life.hours,
            },
        );
        let remarks = outcome.remarks.iter().map(|remark| Remark {
            code: remark.code,
            cell: remark.cell.as_deref(),
            text: &remark.text,
            severity: remark.severity.word(),
        });
        Self([
            text(Some(file)),
            text(Some(sheet)),
            Value::Count(Some(row.input.row as usize + 1)),
            text(Some(&row.input.name)),
            text(Some(outcome.verdict.word())),
            text(model.map(|model| model.maker.as_str())),
            text(outcome.model()),
            text(model.map(|model| model.edition.as_str())),
            Value::Count(outcome.worst_block()),
            Value::Number(outcome.life_km()),
            Value::Number(outcome.life_h()),
            number(|sizing| Some(sizing.factors.fw)),
            Value::Number(outcome.fs()),
            Value::Count(sizing.map(|sizing| sizing.fs_block)),
            number(|sizing| Some(sizing.safety.required)),
            text(sizing.map(|sizing| sizing.safety.standing(sizing.fs).word())),
            text(sizing.map(|sizing| sizing.safety.table)),
            text(sizing.and_then(|sizing| sizing.code.preload.as_deref())),
            text(outcome.suggested_preload()),
            number(|sizing| sizing.suggestion.as_ref()?.life.hours),
            text(outcome.recommended()),
            text(recommended.and_then(|guide| guide.preload).map(|class| class.symbol.as_str())),
            Value::Equivalents(equivalents.collect()),
            Value::Blocks(blocks.collect()),
            Value::Remarks(remarks.collect()),
            change.map_or(Value::Absent, |change| text(Some(change.word()))),
            text(row.input.machine.as_deref()),
            Value::Number(Some(row.input.quantity)),
            text(recommended.map(|guide| guide.model.maker.as_str())),
        ])
    }

    pub(crate) fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        serde_json::to_writer(&mut *out, self)?;
        out.write_all(b"\n")
    }

    /// Lists are JSON. Text that a spreadsheet would run as a formula gets a leading apostrophe.
    pub(crate) fn write_csv(&self, out: &mut csv::Writer<impl Write>) -> io::Result<()> {
        for value in &self.0 {
            match value {
                Value::Text(Some(text)) if text.trim_start().starts_with(['=', '+', '-', '@']) => {
                    out.write_field(["'", text].concat())
                }
                Value::Text(text) => out.write_field(text.unwrap_or_default()),
                value => match serde_json::to_vec(value)?.as_slice() {
                    b"null" => out.write_field(""),
                    json => out.write_field(json),
                },
            }?;
        }
        Ok(out.write_record(None::<&[u8]>)?)
    }
}

impl Serialize for Line<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        for (name, value) in NAMES.iter().zip(&self.0).filter(|(_, v)| !matches!(v, Value::Absent))
        {
            map.serialize_entry(name, value)?;
        }
        map.end()
    }
}

pub(crate) fn csv_header() -> String {
    NAMES.join(",") + "\n"
}
