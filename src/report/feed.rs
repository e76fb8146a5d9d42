//! The results for other programs: JSON Lines, and CSV with the same top-level fields.

use std::io::{self, Write};

use serde::{Serialize, Serializer};

use super::row::SizedRow;
use crate::history::change::Change;
use crate::sizing::{Alternative, Outcome, Sizing, Verdict};

type FeedField = (&'static str, for<'a> fn(&Line<'a>) -> Value<'a>);

/// Programs are written against these names and, in CSV, their order. Add at the end.
#[rustfmt::skip]
const FIELDS: &[FeedField] = &[
    ("file", |it| text(it.file)),
    ("sheet", |it| text(it.sheet)),
    ("row", |it| Value::Count(Some(it.row.input.row as usize + 1))),
    ("axis", |it| text(&*it.row.input.name)),
    ("verdict", |it| text(it.outcome.verdict.word())),
    ("maker", |it| text(it.sizing.map(|sizing| &*sizing.model.maker))),
    ("model", |it| text(it.outcome.model())),
    ("edition", |it| text(it.sizing.map(|sizing| &*sizing.model.edition))),
    ("worst_block", |it| Value::Count(it.outcome.worst_block())),
    ("life_km", |it| Value::Number(it.outcome.life_km())),
    ("life_h", |it| Value::Number(it.outcome.life_h())),
    ("fw", |it| Value::Number(it.sizing.map(|sizing| sizing.factors.fw))),
    ("fs", |it| Value::Number(it.outcome.fs())),
    ("fs_block", |it| Value::Count(it.sizing.map(|sizing| sizing.fs_block))),
    ("fs_required", |it| Value::Number(it.sizing.map(|sizing| sizing.safety.required))),
    ("fs_band", |it| text(it.sizing.map(|sizing| sizing.safety.standing(sizing.fs).word()))),
    ("fs_table", |it| text(it.sizing.map(|sizing| sizing.safety.table))),
    ("preload", |it| text(it.sizing.and_then(|sizing| sizing.code.preload.as_deref()))),
    ("suggested_preload", |it| text(it.outcome.suggested_preload())),
    ("life_h_with_suggested_preload", |it| Value::Number(it.sizing.and_then(|sizing| sizing.suggestion.as_ref()?.life.hours))),
    ("recommended", |it| text(it.outcome.recommended())),
    ("recommended_preload", |it| text(it.recommended().and_then(|guide| Some(&*guide.preload?.symbol)))),
    ("equivalents", |it| Value::Equivalents(it.equivalents())),
    ("blocks", |it| Value::Blocks(it.blocks())),
    ("remarks", |it| Value::Remarks(it.remarks())),
    ("change", |it| it.change.map_or(Value::Absent, |change| text(change.word()))),
    ("machine", |it| text(it.row.machine())),
    ("quantity", |it| Value::Number(Some(it.row.input.quantity))),
    ("recommended_maker", |it| text(it.recommended().map(|guide| &*guide.model.maker))),
    ("deflection_um", |it| Value::Number(it.outcome.deflection_um())),
    ("block_stiffness_n_um", |it| Value::Number(it.outcome.block_stiffness_n_um())),
    ("stiffness_estimated", |it| Value::Truth(it.outcome.stiffness_estimated())),
    ("life_years", |it| Value::Number(it.outcome.life_years())),
    ("combination", |it| text(it.outcome.combination())),
    ("load_reserve", |it| Value::Number(it.outcome.load_reserve())),
    ("c_needed_n", |it| Value::Number(it.outcome.c_needed_n())),
    ("c0_needed_n", |it| Value::Number(it.outcome.c0_needed_n())),
    ("drive_force_peak_n", |it| Value::Number(it.outcome.drive_force_peak_n())),
    ("drive_force_rms_n", |it| Value::Number(it.outcome.drive_force_rms_n())),
    ("load_reserve_by", |it| text(it.sizing.map(|sizing| sizing.reserve.limit.word()))),
    ("life_assumed", |it| Value::Truth(it.sizing.map(|sizing| sizing.required_life.is_none()))),
    ("engineer", |it| text(it.row.input.records.engineer.as_deref())),
    ("status", |it| text(it.row.input.records.status.as_deref())),
    ("alternative_to", |it| text(it.row.input.alternative.as_ref().map(|it| &*it.original))),
];

fn text<'a>(text: impl Into<Option<&'a str>>) -> Value<'a> {
    Value::Text(text.into().filter(|text| !text.is_empty()))
}

#[derive(Serialize)]
#[serde(untagged)]
enum Value<'a> {
    Text(Option<&'a str>),
    /// JSON has no infinity: it comes out as `null`.
    Number(Option<f64>),
    Count(Option<usize>),
    Truth(Option<bool>),
    Equivalents(Vec<EquivalentJson<'a>>),
    Blocks(Vec<BlockJson>),
    Remarks(Vec<RemarkJson<'a>>),
    /// Left out of JSON.
    Absent,
}

#[derive(Serialize)]
struct EquivalentJson<'a> {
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
struct BlockJson {
    block: usize,
    mean_load_n: f64,
    static_load_n: f64,
    life_km: Option<f64>,
    fs: f64,
    life_h: Option<f64>,
}

#[derive(Serialize)]
struct RemarkJson<'a> {
    code: &'static str,
    cell: Option<&'a str>,
    text: &'a str,
    severity: &'static str,
    reason: &'a str,
    remedy: &'a str,
}

/// One axis.
pub(crate) struct Line<'a> {
    file: &'a str,
    sheet: &'a str,
    row: &'a SizedRow<'a>,
    outcome: &'a Outcome<'a>,
    sizing: Option<&'a Sizing<'a>>,
    change: Option<Change>,
}

impl<'a> Line<'a> {
    pub(crate) fn new(
        file: &'a str,
        sheet: &'a str,
        row: &'a SizedRow,
        change: Option<Change>,
    ) -> Self {
        Self {
            file,
            sheet,
            row,
            outcome: &row.outcome,
            sizing: row.outcome.sizing.as_ref(),
            change,
        }
    }

    fn recommended(&self) -> Option<&'a Alternative<'a>> {
        Some(&self.outcome.recommended.as_ref()?.guide)
    }

    fn equivalents(&self) -> Vec<EquivalentJson<'a>> {
        let own_pitch = self.sizing.and_then(|sizing| sizing.model.rail_pitch_mm);
        let equivalents = self.outcome.equivalents.iter().map(|guide| EquivalentJson {
            maker: &guide.model.maker,
            model: &guide.model.name,
            verdict: guide.verdict,
            life_h: guide.figures.and_then(|(life, _)| life.hours),
            fs: guide.figures.map(|(_, fs)| fs),
            life_km: guide.figures.and_then(|(life, _)| life.km()),
            preload: guide.preload.map(|class| class.symbol.as_str()),
            rail_pitch_differs: guide.model.rail_pitch_mm.zip(own_pitch).map(|(a, b)| a != b),
        });
        equivalents.collect()
    }

    fn blocks(&self) -> Vec<BlockJson> {
        let numbered = self.sizing.iter().flat_map(|sizing| sizing.blocks.iter().zip(1..));
        let blocks = numbered.map(|(block, number)| BlockJson {
            block: number,
            mean_load_n: block.mean_n,
            static_load_n: block.static_n,
            life_km: block.life.km(),
            fs: block.fs,
            life_h: block.life.hours,
        });
        blocks.collect()
    }

    fn remarks(&self) -> Vec<RemarkJson<'a>> {
        let remarks = self.outcome.remarks.iter().map(|remark| RemarkJson {
            code: remark.code,
            cell: remark.cell.as_deref(),
            text: &remark.text,
            severity: remark.severity.word(),
            reason: remark.reason(),
            remedy: remark.remedy(),
        });
        remarks.collect()
    }

    pub(crate) fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        serde_json::to_writer(&mut *out, self)?;
        out.write_all(b"\n")
    }

    /// Lists are JSON.
    pub(crate) fn write_csv_line(&self, out: &mut impl Write) -> io::Result<()> {
        for (index, (_, value)) in FIELDS.iter().enumerate() {
            out.write_all(if index == 0 { b"" } else { b"," })?;
            match value(self) {
                // A spreadsheet would run this text as a formula.
                Value::Text(Some(text)) if text.trim_start().starts_with(['=', '+', '-', '@']) => {
                    write_field(out, &["'", text].concat())
                }
                Value::Text(text) => write_field(out, text.unwrap_or_default()),
                value => match serde_json::to_string(&value)?.as_str() {
                    "null" => Ok(()),
                    json => write_field(out, json),
                },
            }?;
        }
        out.write_all(b"\n")
    }
}

/// Where Excel separates by semicolons or tabs, an unquoted one would start a cell of its own.
fn write_field(out: &mut impl Write, text: &str) -> io::Result<()> {
    match text.contains([',', ';', '\t', '"', '\r', '\n']) {
        true => write!(out, "\"{}\"", text.replace('"', "\"\"")),
        false => out.write_all(text.as_bytes()),
    }
}

impl Serialize for Line<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let fields = FIELDS.iter().map(|(name, value)| (name, value(self)));
        serializer.collect_map(fields.filter(|(_, value)| !matches!(value, Value::Absent)))
    }
}

pub(crate) fn csv_header() -> String {
    FIELDS.iter().map(|&(name, _)| name).collect::<Vec<_>>().join(",") + "\n"
}
