//! The overview's tables of axes, each with the user's note.

use std::ops::Range;

use rustc_hash::FxHashMap;
use xxhash_rust::xxh3::xxh3_64;

use super::agenda::{Task, by_engineer};
use super::links::link;
use super::record::{AXIS, FILE, NOTE, Note, Record, label_digest};
use crate::report::sheet::{Column, Item, Look, Result, Sheet};
use crate::text::figures::{count, life};

/// Of the axes that are not open, those past this many are left to the reports.
const MOST_OTHERS: usize = 5000;
const MOST_OPEN: usize = 50_000;

/// The first two are left out where no axis has them.
const COLUMNS: [(Column, f64); 16] = [
    (("Engineer", 1, false), 13.0),
    (("Status", 1, false), 10.0),
    (("Verdict", 1, false), 9.0),
    ((FILE, 1, false), 17.0),
    (("Report", 1, false), 9.0),
    ((AXIS, 1, false), 18.0),
    (("Since", 1, false), 12.0),
    (("Life before (h)", 1, true), 11.0),
    (("Life now (h)", 1, true), 11.0),
    (("f_s before", 1, true), 7.0),
    (("f_s now", 1, true), 7.0),
    (("Change", 1, false), 15.0),
    (("Guide", 1, false), 28.0),
    (("Reason", 1, false), 32.0),
    (("Remedy", 1, false), 32.0),
    ((NOTE, 1, false), 26.0),
];

/// Those that only an open axis has. The name of any other runs across them.
const OF_OPEN: Range<usize> = 6..12;

/// A task as the overview names it.
struct Row<'a> {
    label: String,
    /// See [`Note::axis`].
    axis: u64,
    note: Option<&'a str>,
}

pub(super) struct AxisTables<'a> {
    tasks: &'a [Task<'a>],
    /// One for each task.
    rows: Vec<Row<'a>>,
    /// The notes whose axis is not among the tasks.
    left_over: Vec<&'a Note>,
    /// How many of the first [`COLUMNS`] are left out.
    pub skipped: usize,
}

impl<'a> AxisTables<'a> {
    pub(super) fn new(tasks: &'a [Task<'a>], notes: &'a [Note]) -> Self {
        let has_people = tasks.iter().any(|it| !it.engineer.is_empty() || !it.status.is_empty());
        let skipped = if has_people { 0 } else { 2 };
        let mut tables = Self { tasks, rows: rows(tasks), left_over: Vec::new(), skipped };
        tables.left_over = notes.iter().collect();
        // By its label and inputs, else by its inputs if its row has moved, else by its label.
        tables.hand_out(|label, axis| (label, axis));
        tables.hand_out(|_, axis| (0, axis));
        tables.hand_out(|label, _| (label, 0));
        tables
    }

    fn hand_out(&mut self, key: fn(u64, u64) -> (u64, u64)) {
        if self.left_over.is_empty() {
            return;
        }
        let free = self.tasks.iter().zip(&mut self.rows).filter(|(_, row)| row.note.is_none());
        let mut free: FxHashMap<_, _> = (free.rev())
            .map(|(task, row)| (key(label_digest(task.file, &row.label), row.axis), row))
            .collect();
        self.left_over.retain(|note| {
            let row = free.remove(&key(label_digest(&note.file, &note.label), note.axis));
            row.map(|row| row.note = Some(&note.text)).is_none()
        });
    }

    pub(super) fn widths(&self) -> Vec<f64> {
        COLUMNS[self.skipped..].iter().map(|(_, width)| *width).collect()
    }

    /// `unlisted` counts the axes that need attention and are no tasks.
    pub(super) fn write(
        &self,
        sheet: &mut Sheet,
        record: &mut Record,
        is_compared: bool,
        unlisted: usize,
    ) -> Result {
        let open = self.tasks.partition_point(|task| task.open.is_some());
        let mut left_out = unlisted;
        if is_compared || open > 0 {
            sheet.heading("Open: got worse, and not mended yet")?;
            left_out += self.table(sheet, record, 0..open, MOST_OPEN)?;
            sheet.heading("Other failures, errors and passes with a warning")?;
        } else {
            sheet.heading("Failures, errors and passes with a warning")?;
        }
        left_out += self.table(sheet, record, open..self.tasks.len(), MOST_OTHERS)?;
        if left_out > 0 {
            let more = count(left_out, "more is", "more are");
            sheet.across(Look::Warning, format!("{more} in the reports."))?;
        }
        if !self.left_over.is_empty() {
            sheet.heading("No longer listed. Clear a note to drop its line")?;
            let names = COLUMNS[self.skipped..].iter().map(|&((name, ..), _)| name);
            let shown =
                names.clone().map(|it| if [AXIS, FILE, NOTE].contains(&it) { it } else { "" });
            sheet.header(&Vec::from_iter(shown.map(|name| (name, 1, false))))?;
            for Note { file, label, axis, text } in &self.left_over {
                let cell = |name| {
                    [(AXIS, label), (FILE, file), (NOTE, text)].into_iter().find(|it| it.0 == name)
                };
                enter(record, sheet, file, &Row { label: label.clone(), axis: *axis, note: None });
                sheet.put(
                    names
                        .clone()
                        .map(|it| cell(it).map_or_else(Item::blank, |it| Item::text(it.1))),
                )?;
            }
        }
        Ok(())
    }

    /// Gives how many tasks it has left out. One with a note never is.
    fn table(
        &self,
        sheet: &mut Sheet,
        record: &mut Record,
        range: Range<usize>,
        most: usize,
    ) -> Result<usize> {
        if range.is_empty() {
            return sheet.put([Item::text("None.").look(Look::Paragraph)]).map(|()| 0);
        }
        let is_shown = |&at: &usize| at - range.start < most || self.rows[at].note.is_some();
        let shown = Vec::from_iter(range.clone().filter(is_shown));
        let is_open = self.tasks[range.start].open.is_some();
        let is_used =
            |index: &usize| *index >= self.skipped && (is_open || !OF_OPEN.contains(index));
        let widened = |column: Column<'static>| match column {
            (AXIS, ..) if !is_open => (AXIS, 1 + OF_OPEN.len() as u16, false),
            _ => column,
        };
        let columns =
            Vec::from_iter((0..COLUMNS.len()).filter(is_used).map(|it| widened(COLUMNS[it].0)));
        sheet.header(&columns)?;
        for index in by_engineer(self.tasks, &shown).into_iter().flatten() {
            let (task, row) = (&self.tasks[index], &self.rows[index]);
            enter(record, sheet, task.file, row);
            let used = (0..).zip(items(task, row)).filter(|(index, _)| is_used(index));
            sheet.put_under(&columns, used.map(|(_, item)| item))?;
        }
        Ok(range.len() - shown.len())
    }
}

/// Tells the record of the row that is written next.
fn enter(record: &mut Record, sheet: &Sheet, file: &str, row: &Row) {
    record.axes.insert(label_digest(file, &row.label), row.axis);
    record.note_cells.insert((sheet.row, u32::from(sheet.width()) - 1));
}

/// Two axes of one file never get the same label.
fn rows<'a>(tasks: &[Task]) -> Vec<Row<'a>> {
    let plain = |task: &Task| match task.attention.filter(|it| it.is_one_of_several_sheets) {
        Some(axis) => format!("{} ({})", task.title(), axis.sheet),
        None => task.title(),
    };
    let mut uses: FxHashMap<u64, usize> = FxHashMap::default();
    tasks.iter().for_each(|it| *uses.entry(label_digest(it.file, &plain(it))).or_default() += 1);
    let row = |task: &Task| {
        let mut label = plain(task);
        if uses.get(&label_digest(task.file, &label)) > Some(&1) {
            label = format!("{label}, row {}", task.row());
        }
        let of_row = task
            .attention
            .map(|it| &it.entry)
            .map(|it| (&*it.machine, &*it.axis, it.inputs.into()));
        let of_event = task.open.map(|it| (&*it.opening.machine, &*it.opening.axis, it.now.inputs));
        let (machine, axis, inputs) = of_event.or(of_row).unwrap_or_default();
        let axis = xxh3_64([task.file, machine, axis].join("\0").as_bytes()) ^ inputs;
        Row { label, axis, note: None }
    };
    tasks.iter().map(row).collect()
}

fn items<'a>(task: &'a Task, row: &'a Row) -> [Item<'a>; 16] {
    let states = [task.open.map(|it| &it.before), task.open.map(|it| &it.now)];
    let [[life_before, fs_before], [life_now, fs_now]] = states.map(|state| {
        let (hours, km, fs) = state.map(|it| (it.life_h, it.life_km, it.fs)).unwrap_or_default();
        let [hours_item, fs] = [hours, fs].map(|it| Item::result(it.map(f64::from), None));
        let km = km.filter(|_| hours.is_none()).map(|km| format!("{} km", life(km.into())));
        [km.map_or(hours_item, Item::text), fs]
    });
    let guide = task.attention.map(|it| &*it.guide).or(task.open.map(|it| &*it.now.guide));
    let changes = task.open.into_iter().flat_map(|it| it.now.guide_changes(&it.before));
    let guide = Vec::from_iter(guide.map(String::from).into_iter().chain(changes));
    let (reason, remedy) = task.advice();
    [
        Item::text(task.engineer),
        Item::text(task.status),
        Item::verdict(task.shade()),
        Item::text(task.file),
        link(format!("row {}", task.row()), task.report),
        Item::text(&row.label),
        Item::text(task.open.map_or("", |it| &it.opening.date)),
        life_before,
        life_now,
        fs_before,
        fs_now,
        Item::text(task.open.map(|it| it.change()).unwrap_or_default()),
        Item::text(guide.join("\n")),
        Item::text(reason),
        Item::text(remedy),
        Item::text(row.note.unwrap_or_default()),
    ]
}
