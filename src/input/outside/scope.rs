//! The axes that a note outside their rows reaches.

use std::ops::{ControlFlow, RangeInclusive};

use rustc_hash::FxHashMap;

use crate::input::classifier::quantity::is_figure;
use crate::input::doubt::{Concern, Doubt, Meaning};
use crate::input::row::classify;
use crate::input::table::Table;
use crate::lexicon::{self, Mentions};
use crate::model::field::Field;
use crate::spreadsheet::cells::{Line, Place, Value};
use crate::spreadsheet::formats::Source;
use crate::spreadsheet::{Error, text};

/// Past so many notes on a sheet, one doubt of unknown kind stands for the rest.
pub(crate) const MOST_NOTES: usize = 50_000;
/// Past so many notes that may concern any axis, likewise.
const MOST_WIDE: usize = 256;
const SIGNS: [char; 6] = ['*', '†', '‡', '※', '#', '§'];

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) enum Scope {
    /// Every axis, unless the note names some or they carry its mark.
    #[default]
    Workbook,
    /// Likewise, on its own sheet and down to this row.
    Sheet(u32),
    /// These rows of its sheet.
    Rows(RangeInclusive<u32>),
    /// Only the axes that it names.
    Named,
}

#[derive(Debug, Clone)]
pub(crate) struct Note {
    pub doubt: Doubt,
    pub sheet: usize,
    pub cell: (u32, u32),
    pub scope: Scope,
    /// The texts of its line, which may name axes or begin with a footnote's mark.
    pub texts: Vec<String>,
}

impl Note {
    pub fn new(doubt: Doubt, sheet: usize, cell: (u32, u32), texts: Vec<String>) -> Self {
        Self { doubt, sheet, cell, scope: Scope::default(), texts }
    }

    /// Whether it counts among other things: a statement in words, or a load that the axis moves.
    pub fn is_about_an_axis(&self) -> bool {
        let Doubt { fact, label, found, .. } = &self.doubt;
        let (words, is_word) =
            (Mentions::of(label), matches!(fact.meanings[..], [Meaning::Word(..)]));
        let is_moved = words.has_any(&["load.force", "load.any", "acting", "about.acceleration"])
            && !words.has_any(&["rating", "thing", "own", "load.torque"]);
        let is_statement = || {
            (label.is_empty() || is_word)
                && !is_figure(Value::Text(found))
                && !Mentions::of(found).has("thing")
        };
        !fact.is_hint && !fact.meanings.is_empty() && (is_moved || is_statement())
    }

    /// Whether it says that it holds for all axes, whichever it names.
    pub fn is_for_all(&self) -> bool {
        self.texts.iter().any(|text| Mentions::of(text).has("all"))
    }
}

/// The mark that a footnote begins with: `*`, `※1`, `2)` and `²` give `*`, `1`, `2` and `2`.
pub(crate) fn mark_at_start(text: &str) -> Option<String> {
    let is_raised = text.starts_with(text::SUPERSCRIPTS);
    let plain = text::plain(text);
    let rest = plain.trim_start_matches(['(', '[']);
    let after_signs = rest.trim_start_matches(SIGNS);
    let signs = &rest[..rest.len() - after_signs.len()];
    let length = after_signs.bytes().take_while(u8::is_ascii_digit).count().min(if is_raised {
        1
    } else {
        2
    });
    let (digits, after) = after_signs.split_at(length);
    let is_mark =
        !digits.is_empty() && (is_raised || !signs.is_empty() || after.starts_with([')', ']']));
    Some(if is_mark { digits } else { signs }.to_owned()).filter(|mark| !mark.is_empty())
}

/// Whether a cell carries that mark. `(Station 1)` does not carry `1)`.
fn carries(cell: &str, mark: &str) -> bool {
    let Ok(number) = mark.parse::<usize>() else {
        let cell = text::plain(cell);
        return cell.split(|c| !SIGNS.contains(&c)).any(|signs| signs == mark);
    };
    let plain = text::plain(cell);
    let before = |end: &str| plain.strip_suffix(end)?.strip_suffix(mark);
    let is_bracketed = [")", "]"].into_iter().filter_map(before).any(|rest| {
        rest.ends_with(['(', '['])
            || !(rest.contains(['(', '[']) || rest.ends_with(char::is_numeric))
    });
    is_bracketed
        || before("").is_some_and(|rest| rest.ends_with(SIGNS))
        || text::SUPERSCRIPTS
            .get(number)
            .is_some_and(|&raised| cell.trim_end_matches([')', '⁾']).ends_with(raised))
}

/// What a note is searched for, to find the axes that it names.
struct Search {
    note: usize,
    mark: Option<String>,
    /// Each text's words, between spaces.
    texts: Vec<String>,
    speaks_of_axis: bool,
}

impl Search {
    /// A letter or a number names an axis only by itself, or beside the word for an axis.
    fn names(&self, name: &str) -> bool {
        let is_short = (name.trim().len() <= 2 && !name.contains(char::is_numeric))
            || !name.contains(char::is_alphabetic);
        let is_within = |text: &String| match name.is_ascii() {
            true => text.contains(name),
            false => text.contains(name.trim()),
        };
        let may_be_within = !is_short
            || (self.speaks_of_axis && name.contains(char::is_alphabetic) && name != " a ");
        self.texts.iter().any(|text| text == name || (may_be_within && is_within(text)))
    }
}

#[derive(Default)]
pub(crate) struct Notes {
    all: Vec<Note>,
    for_workbook: Vec<usize>,
    for_sheet: FxHashMap<usize, Vec<usize>>,
    /// By sheet and in the order of their first rows, each with the last row that any so far reaches.
    for_rows: FxHashMap<usize, Vec<(usize, u32)>>,
    /// By table and line.
    for_axis: FxHashMap<((usize, usize), u32), Vec<usize>>,
}

impl Notes {
    pub fn new(all: Vec<Note>, source: &Source, tables: &[&Table]) -> Result<Self, Error> {
        let mut notes = Self { all, ..Self::default() };
        let is_named = notes.find_named(source, tables)?;
        for (index, note) in notes.all.iter().enumerate() {
            match note.scope {
                Scope::Rows(ref rows) => {
                    notes.for_rows.entry(note.sheet).or_default().push((index, *rows.end()))
                }
                Scope::Named => {}
                _ if is_named[index] => {}
                Scope::Workbook => notes.for_workbook.push(index),
                Scope::Sheet(_) => notes.for_sheet.entry(note.sheet).or_default().push(index),
            }
        }
        for list in notes.for_sheet.values_mut().chain([&mut notes.for_workbook]) {
            if let Some(last) = list.get(MOST_WIDE).copied() {
                list.truncate(MOST_WIDE + 1);
                let doubt = &mut notes.all[last].doubt;
                (doubt.fact, doubt.concern) = (Default::default(), Concern::Outside);
            }
        }
        for list in notes.for_rows.values_mut() {
            list.sort_by_key(|&(index, _)| first_row(&notes.all[index]));
            (1..list.len()).for_each(|at| list[at].1 = list[at].1.max(list[at - 1].1));
        }
        Ok(notes)
    }

    /// Gives each note to the axes that it names or that carry its mark, and tells which found any.
    fn find_named(&mut self, source: &Source, tables: &[&Table]) -> Result<Vec<bool>, Error> {
        let spaced = |text: &str| format!(" {} ", lexicon::normal(text));
        let mut searches = FxHashMap::<Option<usize>, Vec<Search>>::default();
        for (index, note) in self.all.iter().enumerate() {
            let is_on_sheet = matches!(note.scope, Scope::Sheet(_) | Scope::Rows(_));
            let list = searches.entry(is_on_sheet.then_some(note.sheet)).or_default();
            if list.len() < 4 * MOST_WIDE && (note.scope == Scope::Named || !note.is_for_all()) {
                let speaks_of_axis = note.texts.iter().any(|text| Mentions::of(text).has("axis"));
                let mark = note.texts.iter().take(2).find_map(|text| mark_at_start(text));
                let texts = note.texts.iter().map(|text| spaced(text)).collect();
                list.push(Search { note: index, mark, texts, speaks_of_axis });
            }
        }
        let mut is_named = vec![false; self.all.len()];
        for table in tables {
            let lists = [None, Some(table.index)].map(|key| searches.get(&key));
            let searches = || lists.iter().flatten().copied().flatten();
            if searches().next().is_none() {
                continue;
            }
            table.each_line(source, &mut |line| {
                let map = &table.at(line.row).map;
                let name = |field| {
                    Some(line.get(map.col(field)?))
                        .filter(|it| !it.is_blank())
                        .map(|it| spaced(&it.shown()))
                };
                let names = [name(Field::Axis), name(Field::Machine)];
                let is_axis = line.place == Place::InTable
                    && (table.is_upright() || classify::is_axis(map, line, &|_| false));
                for search in searches().filter(|_| is_axis) {
                    // A mark in the header is that of all rows.
                    let is_marked = |mark: &String| {
                        line.texts().any(|(_, it)| carries(it, mark))
                            || table.readings.iter().any(|it| carries(&it.header, mark))
                    };
                    if names.iter().flatten().any(|name| search.names(name))
                        || search.mark.as_ref().is_some_and(is_marked)
                    {
                        is_named[search.note] = true;
                        self.for_axis.entry((table.id(), line.row)).or_default().push(search.note);
                    }
                }
                ControlFlow::Continue(())
            })?;
        }
        Ok(is_named)
    }

    /// Those that reach one axis.
    pub fn doubts(&self, source: &Source, table: &Table, line: Line<'_>) -> Vec<Doubt> {
        if self.all.is_empty() {
            return Vec::new();
        }
        let row = table.address(line.row, 0).0;
        let of_sheet = self.for_sheet.get(&table.index).into_iter().flatten();
        let of_sheet =
            of_sheet.filter(|&&it| matches!(self.all[it].scope, Scope::Sheet(last) if row <= last));
        let named = self.for_axis.get(&(table.id(), line.row)).into_iter().flatten();
        let mut found: Vec<usize> =
            self.for_workbook.iter().chain(of_sheet).chain(named).copied().collect();
        if let Some(list) = self.for_rows.get(&table.index) {
            let begun = &list[..list.partition_point(|&(it, _)| first_row(&self.all[it]) <= row)];
            let open =
                begun.iter().rev().take_while(|&&(_, reach)| reach >= row).map(|&(it, _)| it);
            found.extend(open.filter(
                |&it| matches!(&self.all[it].scope, Scope::Rows(rows) if rows.contains(&row)),
            ));
        }
        found.sort_unstable();
        found.dedup();
        let doubt =
            |note: &Note| note.doubt.clone().at(table.name_from(source, note.sheet, note.cell));
        found.into_iter().map(|index| doubt(&self.all[index])).collect()
    }
}

fn first_row(note: &Note) -> u32 {
    if let Scope::Rows(rows) = &note.scope { *rows.start() } else { 0 }
}
