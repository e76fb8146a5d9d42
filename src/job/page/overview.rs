//! What the page shows first: a short line for each axis, and what is said about the file.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;
use serde_json::{Value, json};

use super::grid;
use crate::history::change::{Change, Changed};
use crate::history::compare::Baseline;
use crate::history::snapshot::{Entry, Head, Snapshot};
use crate::input::Table;
use crate::job::RunError;
use crate::job::editor::{AxisId, Editor, Settings};
use crate::model::remark::Severity;
use crate::model::setting::Setting;
use crate::report::SizedRow;
use crate::report::context::PROGRAM;
use crate::report::row::{required_life, title};
use crate::report::style::Shade;
use crate::text::figures::{self, ENDLESS, figure};

/// What the page has been told of each axis, so that it is told only what changes.
pub(super) struct Overview {
    axes: BTreeMap<AxisId, (Line, Entry)>,
    /// The run to compare with, and the present settings as a run would record them.
    baseline: Option<(Snapshot, Head)>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Line {
    key: AxisId,
    sheet: String,
    row: u32,
    machine: String,
    axis: String,
    guide: String,
    aliases: Vec<String>,
    shade: &'static str,
    life_hours: Option<Figure>,
    life_km: Option<Figure>,
    fs: Option<Figure>,
    reserve: Option<Figure>,
    reason: String,
    alternative: Option<Value>,
    change: Option<Value>,
    #[serde(skip)]
    concerns: Vec<grid::Concern>,
}

#[derive(Serialize)]
struct Figure {
    value: f64,
    text: String,
    required: Option<String>,
}

impl Figure {
    fn new(value: f64, required: Option<f64>) -> Self {
        // JSON has no infinity.
        let text = shown(value, required);
        Self { value: value.min(f64::MAX), text, required: required.map(figures::exact) }
    }
}

/// A life or an f_s, never rounded across what is required.
pub(super) fn shown(value: f64, required: Option<f64>) -> String {
    match required {
        Some(required) if value <= ENDLESS.max(required) => figures::beside(value, required),
        _ => figures::life(value),
    }
}

pub(super) fn shade_name(shade: Shade) -> &'static str {
    match shade {
        Shade::Fail => "fail",
        Shade::Error => "error",
        Shade::Doubtful => "warn",
        Shade::Pass => "pass",
    }
}

impl Line {
    pub(super) fn new(key: AxisId, table: &Table, row: &SizedRow) -> Self {
        let (input, outcome, sizing) = (&row.input, &row.outcome, row.outcome.sizing.as_ref());
        let (required_h, required_km) = sizing.map_or((None, None), required_life);
        let heaviest = outcome.remarks.iter().find(|remark| remark.severity != Severity::Note);
        let full_name = sizing.map(|it| format!("{} {}", it.model.maker, it.model.name));
        let aliases =
            [full_name, Some(input.axis.guide.clone()), input.records.part_number.clone()];
        let alternative = input.alternative.as_ref().map(
            |it| json!({"to": AxisId { line: it.original_line, ..key }, "differs": it.differences}),
        );
        Self {
            key,
            sheet: table.sheet.clone(),
            row: input.row + 1,
            machine: row.machine().to_owned(),
            axis: input.name.clone(),
            guide: row.guide().to_owned(),
            aliases: aliases.into_iter().flatten().collect(),
            shade: shade_name(row.shade()),
            life_hours: sizing.and_then(|it| Some(Figure::new(it.life.hours?, required_h))),
            life_km: sizing.and_then(|it| Some(Figure::new(it.life.km()?, required_km))),
            fs: sizing.map(|it| Figure::new(it.fs, Some(it.safety.required))),
            reserve: sizing
                .map(|it| Figure { required: None, ..Figure::new(it.reserve(), Some(1.0)) }),
            reason: heaviest.map_or("", |remark| remark.reason()).to_owned(),
            alternative,
            change: None,
            concerns: grid::concerns(table, row),
        }
    }
}

impl Overview {
    pub(super) fn new(editor: &Editor, settings: &Settings) -> Result<Self, RunError> {
        let mut overview = Self { axes: BTreeMap::new(), baseline: None };
        overview.compare_with(editor, settings).map(|()| overview)
    }

    /// Without a baseline, a report is compared with its own last run.
    pub(super) fn compare_with(
        &mut self,
        editor: &Editor,
        settings: &Settings,
    ) -> Result<(), RunError> {
        self.baseline = settings.baseline()?.or_else(|| editor.last_run()).map(|then| {
            let now = Head::new(PROGRAM, &editor.input().catalog, &settings.options.requirements);
            (then, Head { catalogs: settings.catalogs.clone(), ..now })
        });
        Ok(())
    }

    pub(super) fn update(
        &mut self,
        editor: &mut Editor,
        settings: &Settings,
        progress: &dyn Fn(f64),
    ) -> Result<String, RunError> {
        let mut new = BTreeSet::new();
        let gone = editor.size_changed(progress, &mut |key, table, row| {
            let line = Line::new(key, table, row);
            self.axes.insert(key, (line, row.entry()));
            new.insert(key);
        })?;
        gone.iter().for_each(|key| drop(self.axes.remove(key)));
        let (changes, removed) = self.compare(&mut new).unzip();

        let (input, mut warnings) = (editor.input(), settings.catalog.warnings().to_vec());
        warnings.extend_from_slice(&input.warnings);
        let tables = input.book.tables();
        let of_tables =
            tables.iter().flat_map(|table| &table.warnings).filter(|it| it.column.is_none());
        warnings.extend(of_tables.map(ToString::to_string));
        let concerns = BTreeSet::from_iter(self.axes.values().flat_map(|(line, _)| &line.concerns));
        warnings.extend(input.book.unused_steps().iter().map(ToString::to_string));
        let rest = json!({
            "name": input.file_name,
            "gone": gone,
            "hasSheets": tables.iter().any(|table| table.sheet != tables[0].sheet),
            "notes": editor.notes,
            "warnings": warnings,
            "doubts": grid::doubts(&input.book, &concerns),
            "changes": changes,
            "removed": removed.unwrap_or_default(),
            "earlier": self.baseline.as_ref().and_then(|(then, now)| earlier(&then.head, now)),
            "editedCells": editor.draft().edits().len(),
            "isSaved": editor.is_saved(),
            "canUndo": editor.can_undo(),
            "canRedo": editor.can_redo(),
        });
        #[derive(Serialize)]
        struct Answer<'a> {
            rows: Vec<&'a Line>,
            #[serde(flatten)]
            rest: Value,
        }
        let rows = new.iter().filter_map(|key| Some(&self.axes.get(key)?.0)).collect();
        Ok(serde_json::to_string(&Answer { rows, rest }).unwrap_or_default())
    }

    /// Gives each line its change, and adds it to `new` if that differs. Returns the headline, and
    /// the names of the axes that are gone.
    fn compare(&mut self, new: &mut BTreeSet<AxisId>) -> Option<(String, Vec<String>)> {
        let mut baseline = self.baseline.as_ref().map(|(then, now)| {
            let (head, entries) = (then.head.clone(), then.entries.clone());
            Baseline::new(Snapshot { head, entries, ..Snapshot::default() }, now)
        });
        let kinds = self.axes.iter().map(|(key, (_, entry))| {
            Some(baseline.as_mut()?.compare(entry, (key.table, key.line))?.0)
        });
        let (kinds, changes) = (Vec::from_iter(kinds), baseline.map(Baseline::finish));
        let listed = changes.iter().flat_map(|changes| &changes.listed);
        let by_place = BTreeMap::from_iter(listed.clone().filter_map(|it| Some((it.place?, it))));
        for ((key, (line, _)), kind) in self.axes.iter_mut().zip(kinds) {
            let listed = by_place.get(&(key.table, key.line)).copied();
            let change = kind.filter(|&kind| kind != Change::Same).map(|kind| change(kind, listed));
            if line.change != change {
                line.change = change;
                new.insert(*key);
            }
        }
        let removed = listed.filter(|it| it.change == Change::Removed).flat_map(|it| &it.old);
        let removed = removed.map(|old| title(&old.machine, &old.axis)).collect();
        Some((changes?.headline(), removed))
    }
}

fn change(kind: Change, listed: Option<&Changed>) -> Value {
    let was = listed.and_then(|it| it.old.as_ref()).map(|old| {
        let life = old.life_h.map(|it| (it, "h")).or(old.life_km.map(|it| (it, "km")));
        let parts = [
            Some(old.verdict.to_string()),
            Some(old.model.to_string()).filter(|model| !model.is_empty()),
            life.map(|(life, unit)| format!("life {} {unit}", figures::life(life.into()))),
            old.fs.map(|fs| format!("f_s {}", figure(fs.into()))),
        ];
        Vec::from_iter(parts.into_iter().flatten()).join(", ")
    });
    let cause = listed.and_then(|it| it.cause).map(|cause| cause.to_string());
    json!({"word": kind.word(), "was": was, "cause": cause})
}

/// The settings of the run that is compared with, as far as they are not set now.
fn earlier(then: &Head, now: &Head) -> Option<Value> {
    let dropped = Some(then.settings_not_in(now)).filter(|dropped| !dropped.is_empty())?;
    let life = then.life_h.filter(|&hours| dropped.contains(&Setting::LifeHours(hours)));
    let files = dropped.iter().filter_map(|setting| match setting {
        Setting::Catalog(name) | Setting::Columns(name) => Some(name),
        _ => None,
    });
    Some(json!({
        "life": life.map(|hours| hours.ceil().to_string()),
        "strict": dropped.contains(&Setting::Strict),
        "files": Vec::from_iter(files),
    }))
}
