//! The cells that stand in no axis's row: titles, labels, headings, footnotes and other tables.
//!
//! A [`Reader`] takes them line by line and pairs each value with its label or its column's
//! header. A `label` that is one of our inputs is read. Any other fact becomes a [`Note`], and
//! `scope` finds the axes that it reaches. `upright` finds axes among such lines.

pub(super) mod label;
pub(super) mod repeats;
pub(super) mod scope;
pub(super) mod units;
pub(super) mod upright;

use rustc_hash::FxHashMap;

use self::label::Labelled;
use self::scope::{Note, Scope};
use self::units::TitleUnits;
use super::classifier::quantity::is_figure;
use super::classifier::{Label, text};
use super::columns::{Fields, ReadAs};
use super::doubt::{Concern, Doubt, Fact, Meaning};
use super::ledger::{Entry, Kind, PARTS, State, TitleBlock};
use crate::lexicon::{self, Mentions};
use crate::model::field::Field;
use crate::spreadsheet::cells::{Cell, Line, Origin, Value};
use crate::spreadsheet::header::{self, Rank};
use crate::spreadsheet::units::Spelling;

/// The ledger lists so many harmless labels of a sheet one by one.
const MOST_HARMLESS_LISTED: usize = 50;

/// The help in our template is longer than this, and a value beside such a label is not.
const SHORTEST_HELP: usize = 100;

/// A parts list may name a guide in each of its rows.
const MOST_OF_OTHER_THINGS: usize = 300;

/// A mass over this, beside a guide, is its load and not its own weight.
const HEAVIEST_GUIDE_KG: f64 = 100.0;

/// Where a line stands.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Zone {
    /// Above the first table, or on a sheet without one.
    Above,
    Beside,
    /// Among or under the axes.
    Within,
}

/// What stands outside the tables of one sheet.
#[derive(Default)]
pub(super) struct Outside {
    pub notes: Vec<Note>,
    pub labels: Vec<Labelled>,
    pub entries: Vec<Entry>,
    pub title: TitleBlock,
    pub units: TitleUnits,
    /// The first cell that names a guide, whether a load or a spacing stands there too, and
    /// whether both are in a table.
    pub guide: Option<(u32, u32)>,
    pub has_load: bool,
    pub has_axis_table: bool,
    /// The topic of a table about other things.
    pub other_topic: Option<&'static str>,
}

impl Outside {
    /// Adds what stands beside the table.
    pub fn absorb(&mut self, mut beside: Self) {
        self.notes.append(&mut beside.notes);
        self.entries.append(&mut beside.entries);
        Labelled::merge(&mut self.labels, beside.labels, &mut self.notes, &Scope::Sheet(u32::MAX));
        self.title.fill_from(beside.title);
        self.units.absorb(beside.units);
        if beside.has_axis_table {
            (self.guide, self.has_axis_table) = (beside.guide, true);
        }
    }
}

/// The header of a table that holds no axes.
struct OtherTable {
    last_row: u32,
    has_rows: bool,
    labels: FxHashMap<u32, Label>,
    /// Set if it is about other things, and so harmless as a whole.
    topic: Option<&'static str>,
}

pub(super) struct Reader<'a> {
    names: &'a Fields,
    sheet: usize,
    table: Option<OtherTable>,
    /// The row and the topic of a title such as "Motors".
    title: Option<(u32, &'static str)>,
    /// The cell and the text of the last line that held nothing else. Its value may stand under it.
    lone: Option<((u32, u32), String)>,
    pub found: Outside,
}

/// The topic of a sheet or a table that its name shows to be about other things.
pub(super) fn other_topic(name: &str) -> Option<&'static str> {
    let words = Mentions::of(name);
    let is_about_axes = words.has_any(&["load", "carried", "about", "says", "rails"])
        || lexicon::is("sheet.title", name);
    let is_topic = |topic: &&str| !matches!(*topic, "records" | "signatures");
    let mut topics = words
        .of_family("other sheet")
        .chain(words.of_family("thing"))
        .chain(words.of_family("harmless"));
    topics.find(is_topic).filter(|_| !is_about_axes)
}

impl<'a> Reader<'a> {
    pub fn new(names: &'a Fields, sheet: usize) -> Self {
        Self { names, sheet, table: None, title: None, lone: None, found: Outside::default() }
    }

    /// Whether the line goes on a table that holds no axes.
    pub fn is_in_table(&self, line: Line<'_>) -> bool {
        self.table.as_ref().is_some_and(|it| line.row <= it.last_row + 1 + u32::from(!it.has_rows))
    }

    /// Whether that table has a header for this column.
    pub fn heads(&self, col: u32) -> bool {
        self.table.as_ref().is_some_and(|table| table.labels.contains_key(&col))
    }

    /// `header_of` gives the axis table's header for a column. The new notes get `scope`.
    pub fn see(
        &mut self,
        line: Line<'_>,
        zone: Zone,
        header_of: &dyn Fn(u32) -> Option<Label>,
        scope: &Scope,
    ) {
        let is_shown = |cell: &Cell| cell.origin == Origin::Own && !cell.value.is_blank();
        let cells: Vec<Cell> = line.cells().filter(is_shown).collect();
        if !self.is_in_table(line) {
            self.table = None;
        }
        if let [topic, help] = cells[..]
            && topic.value.text().is_some_and(|it| lexicon::is("help", it))
            && help.value.text().is_some_and(|it| it.len() > SHORTEST_HELP)
        {
            return;
        }
        let is_other = self.table.as_ref().is_some_and(|table| table.topic.is_some());
        if !is_other && let Some(table) = self.as_header(line.row, &cells) {
            let text = Vec::from_iter(cells.iter().map(|cell| cell.value.shown())).join(" | ");
            if let Some((topic, first)) = table.topic.zip(cells.first()) {
                self.list(line.row, first.col, text, State::Harmless(topic));
            }
            self.found.other_topic = self.found.other_topic.or(table.topic);
            self.table = Some(table);
            return;
        }
        if let Some(table) = &mut self.table {
            (table.last_row, table.has_rows) = (line.row, true);
        }
        // A signature line or a title block may stand right above a label of ours.
        if is_other && !self.starts_with_input(&cells) {
            return self.see_of_other_things(line, &cells);
        }
        if let [Cell { value: Value::Text(title), .. }] = cells[..] {
            self.title = other_topic(title).map(|topic| (line.row, topic));
        }
        if zone != Zone::Within || cells.len() <= 3 {
            self.found.units.see(self.sheet, line);
        }
        let guide = line
            .texts()
            .find(|(_, it)| text::mentions_guide(it) && !Mentions::of(it).has("other part"));
        // A model that is not known, under our own word for it.
        let is_guide_label = |text| {
            header::read(self.names, text)
                .is_some_and(|it| (it.meaning, it.rank) == (Field::Guide, Rank::Exact))
        };
        let labelled = line
            .texts()
            .zip(line.texts().skip(1))
            .find(|((_, label), (_, it))| it.contains(char::is_numeric) && is_guide_label(label));
        let guide = guide.or(labelled.map(|(_, guide)| guide));
        self.found.guide = self.found.guide.or(guide.map(|(col, _)| (line.row, col)));
        let (had_load, first_note) =
            (std::mem::take(&mut self.found.has_load), self.found.notes.len());
        let lone = self.lone.take().filter(|(at, _)| {
            cells
                .first()
                .is_some_and(|it| (at.0 + 1, at.1) == (line.row, it.col) && is_figure(it.value))
                && cells.len() <= 2
        });
        let label_above =
            |col| lone.as_ref().filter(|(at, _)| at.1 == col).map(|(_, text)| Label::of(text));
        self.pair(line.row, &cells, zone, &|col| label_above(col).or_else(|| header_of(col)));
        if let [Cell { col, value: Value::Text(text), .. }] = cells[..] {
            let is_label = text.len() < 60
                && (header::read(self.names, text).is_some()
                    || !Label::of(text).kinds().is_empty());
            self.lone = is_label.then(|| ((line.row, col), text.to_owned()));
        }
        self.found.has_axis_table |= self.table.is_some() && guide.is_some() && self.found.has_load;
        self.found.has_load |= had_load;
        for note in &mut self.found.notes[first_note..] {
            note.scope = scope.clone();
            note.texts.extend(line.texts().map(|(_, text)| text.to_owned()));
        }
    }

    /// A list of revisions or motors may still say something of an axis that it names.
    fn see_of_other_things(&mut self, line: Line<'_>, cells: &[Cell]) {
        let Some(table) =
            self.table.as_ref().filter(|_| self.found.notes.len() < MOST_OF_OTHER_THINGS)
        else {
            return;
        };
        let plain = Label::default();
        for cell in cells {
            let label =
                table.labels.get(&cell.col).filter(|_| is_figure(cell.value)).unwrap_or(&plain);
            for fact in label.facts(cell.value, None) {
                let doubt = Doubt::new(Concern::Outside, fact).of(&label.text, cell.value.shown());
                let texts = line.texts().map(|(_, text)| text.to_owned()).collect();
                let note = Note {
                    scope: Scope::Named,
                    ..Note::new(doubt, self.sheet, (line.row, cell.col), texts)
                };
                self.found.notes.extend(note.is_about_an_axis().then_some(note));
            }
        }
    }

    fn starts_with_input(&self, cells: &[Cell]) -> bool {
        let named = cells.first().and_then(|first| header::read(self.names, first.value.text()?));
        named.is_some_and(|named| label::is_readable(named.meaning))
    }

    /// A line of words that the lexicon mostly knows, and that are not labels with their values.
    fn as_header(&self, row: u32, cells: &[Cell]) -> Option<OtherTable> {
        let texts = cells.iter().map(|cell| cell.value.text().filter(|_| !is_figure(cell.value)));
        let texts: Vec<&str> = texts.collect::<Option<_>>().filter(|all: &Vec<_>| all.len() > 1)?;
        let labels: Vec<Label> = texts.iter().map(|text| Label::of(text)).collect();
        let field =
            |label: &Label| header::read(self.names, &label.text).map(|named| named.meaning);
        let is_known = |it: &&Label| {
            it.text.len() < 60
                && (it.is_known() || field(it).is_some() || lexicon::is("value", &it.text))
        };
        let is_pair = labels.windows(2).any(|pair| {
            let (label, value) = (&pair[0], &*pair[1].text);
            let is_title = lexicon::is("title", &label.text) && !is_known(&&pair[1]);
            let is_word = field(label).is_some_and(|field| {
                Meaning::Word(field, value.into()).set_in(&mut Default::default()).is_some()
                    && label::is_readable(field)
            });
            is_title
                || is_word
                || (label.asks() && !label.facts(Value::Text(value), None).is_empty())
        });
        let has_sentence = texts.iter().any(|it| {
            it.chars().count() > 16
                && text::facts(it, &Label::default()).iter().any(|fact| !fact.is_hint)
        });
        let has_axes = labels
            .first()
            .is_some_and(|it| lexicon::is("value", &it.text) || field(it) == Some(Field::Axis));
        let known = labels.iter().filter(is_known).count();
        let is_header =
            known >= 2 && (2 * known >= labels.len() || has_axes) || (has_axes && labels.len() > 2);
        if !is_header || is_pair || has_sentence {
            return None;
        }
        let is_carried = |it: &Label| it.is_surely_load() && it.is_carried();
        let has_values = labels
            .iter()
            .skip(1)
            .any(|it| lexicon::is("value", &it.text) && !it.is_known() && field(it).is_none());
        let of_parts = |it: &Label| {
            matches!(field(it), Some(Field::Quantity)) || lexicon::is("part number", &it.text)
        };
        let topic = |it: &Label| match it.mentions.has("load.torque") {
            true => Some("drive"),
            false => other_topic(&it.text).or(of_parts(it).then_some(PARTS)),
        };
        let titled = self.title.filter(|&(above, _)| row <= above + 2).map(|(_, topic)| topic);
        let is_pivot = labels.iter().any(|it| it.mentions.has("harmless.pivot"));
        let topic = titled.or_else(|| labels.iter().find_map(topic));
        let topic = topic.filter(|_| is_pivot || !(has_values || labels.iter().any(is_carried)));
        let labels = cells.iter().map(|cell| cell.col).zip(labels).collect();
        Some(OtherTable { last_row: row, has_rows: false, labels, topic })
    }

    /// Gives each value the text to its left, and the header above it.
    fn pair(
        &mut self,
        row: u32,
        cells: &[Cell],
        zone: Zone,
        header_of: &dyn Fn(u32) -> Option<Label>,
    ) {
        let unit_at = |index: usize| {
            let text = cells.get(index)?.value.text()?;
            header::as_unit(text).map(|unit| (text, unit))
        };
        let (mut left, mut unit) = (None::<Label>, None);
        let mut index = 0;
        while let Some(&Cell { col, value, .. }) = cells.get(index) {
            let above = self
                .table
                .as_ref()
                .map_or_else(|| header_of(col), |it| it.labels.get(&col).cloned());
            let next = cells.get(index + 1).map(|cell| cell.value);
            let words = value.text().filter(|_| !is_figure(value));
            index += 1;
            let Some(words) = words else {
                let after = unit_at(index);
                let is_alone = !cells[index..].iter().take(1).any(|it| is_figure(it.value))
                    && !cells[..index - 1].last().is_some_and(|it| is_figure(it.value));
                let later = || {
                    (index..cells.len()).find(|&at| !is_figure(cells[at].value)).and_then(unit_at)
                };
                let unit = after.or(unit).or_else(later);
                self.value(
                    (row, col),
                    value,
                    [left.as_ref(), above.as_ref()],
                    unit,
                    zone,
                    is_alone,
                );
                index += usize::from(after.is_some());
                continue;
            };
            // A symbol, a sign or a unit may stand between a label and its figure.
            let is_between = (unit_at(index - 1).is_some()
                || (words.len() <= 4
                    && words.is_ascii()
                    && !left.as_ref().is_some_and(|it| text::mentions_guide(&it.text))))
                && cells[index..].iter().take(2).any(|it| is_figure(it.value));
            if left.as_ref().is_some_and(|it| it.harmless().is_none() && it.text.len() > 2)
                && is_between
            {
                unit = unit_at(index - 1)
                    .filter(|_| next.is_some_and(is_figure) && unit_at(index + 1).is_none());
                continue;
            }
            let label = Label::of(words);
            let takes_word = |label: &Label| {
                label.asks()
                    || lexicon::is("title", &label.text)
                    || header::read(self.names, &label.text)
                        .is_some_and(|it| label::is_readable(it.meaning))
            };
            let answer = next.filter(|it| {
                words.len() < 60
                    && takes_word(&label)
                    && !is_figure(*it)
                    && unit_at(index).is_none()
            });
            let answer = answer.filter(|it| {
                !it.text().is_some_and(|it| {
                    it.len() <= 4 && cells.get(index + 1).is_some_and(|it| is_figure(it.value))
                })
            });
            if let Some(answer) = answer {
                let col = cells[index].col;
                let is_denied = answer == Value::Bool(false)
                    || answer.text().is_some_and(|it| lexicon::is("no", it));
                if !is_denied && !lexicon::is("yes", &answer.shown()) && answer != Value::Bool(true)
                {
                    self.words((row, cells[index - 1].col), words, None, zone, false);
                }
                self.value((row, col), answer, [Some(&label), None], None, zone, true);
                (left, index) = (None, index + 1);
                continue;
            }
            self.words((row, col), words, above.as_ref(), zone, next.is_some_and(is_figure));
            (left, unit) = (Some(label), None);
        }
    }

    /// A text that is not the value of a label to its left.
    fn words(
        &mut self,
        at: (u32, u32),
        words: &str,
        above: Option<&Label>,
        zone: Zone,
        is_label: bool,
    ) {
        if self.is_set_aside(words) {
            return self.list(at.0, at.1, words.to_owned(), State::SetAside);
        }
        let parts =
            words.split_once([':', '：', '=']).filter(|(_, value)| !value.trim().is_empty());
        if parts.is_some_and(|(label, value)| {
            self.read(at, label.trim(), Value::Text(value.trim()), "", zone)
        }) {
            return;
        }
        let plain = Label::default();
        let label = above.unwrap_or(&plain);
        let mut facts = label.facts(Value::Text(words), None);
        // "Lift table" in a title is the machine, and "Shock" before a figure is a label.
        facts.retain(|it| {
            let is_word = it.meanings.iter().all(|it| matches!(it, Meaning::Word(..)));
            !((it.is_hint && zone == Zone::Above) || (is_label && is_word))
        });
        // "* mass is per block" qualifies an input in words that are not known.
        let is_footnote =
            scope::mark_at_start(words).is_some_and(|mark| !mark.contains(char::is_numeric));
        let qualifies = |it: Mentions| {
            it.has_any(&["load", "about.life"]) && !it.has_any(&["thing", "harmless.money"])
        };
        facts.extend(
            (facts.is_empty()
                && is_footnote
                && !words.contains(char::is_numeric)
                && qualifies(Mentions::of(words)))
            .then(Fact::default),
        );
        let is_load = facts.iter().flat_map(|it| &it.meanings).any(Meaning::is_load);
        self.found.has_load |= is_load && Label::of(words).is_carried();
        self.note(at, &plain, words.to_owned(), facts, None);
    }

    /// `labels` are those to its left and above it. A value that is not `is_alone` has others beside it.
    fn value(
        &mut self,
        at: (u32, u32),
        value: Value<&str>,
        labels: [Option<&Label>; 2],
        unit: Option<(&str, Spelling)>,
        zone: Zone,
        is_alone: bool,
    ) {
        let [left, above] = labels;
        let above = above.filter(|it| !lexicon::is("value", &it.text));
        if [left, above].into_iter().flatten().any(|it| self.is_set_aside(&it.text)) {
            return self.list(at.0, at.1, value.shown(), State::SetAside);
        }
        let unit_text = unit.map_or("", |(text, _)| text);
        let is_read = |it: &&Label| self.read(at, &it.text, value, unit_text, zone);
        let only = if above.is_some_and(|it| it.is_known() || left.is_none()) {
            above.filter(|_| left.is_none())
        } else {
            left.filter(|_| is_alone)
        };
        if only.filter(is_read).is_some() {
            return;
        }
        let label = match (left, above) {
            // "Date" says what its figure is, under whichever header that happens to stand.
            (Some(left), _)
                if left.harmless().is_some()
                    && !left.mentions.has("thing")
                    && self.table.is_none() =>
            {
                left.clone()
            }
            (Some(left), Some(above)) if above.is_known() || self.is_input(above) => {
                self.with_input(Label::of(&format!("{} {}", left.text, above.text)), above)
            }
            (Some(label), _) | (None, Some(label)) => self.with_input(label.clone(), label),
            // A figure by itself numbers a line or a page, unless it stands beside an axis.
            (None, None) if zone != Zone::Beside && matches!(value, Value::Number(_)) => return,
            (None, None) => Label::default(),
        };
        let facts = label.facts(value, unit.map(|(_, unit)| unit));
        let is_spacing =
            |kind: &Kind| matches!(kind, Kind::Input(Field::BlockSpacing | Field::RailSpacing));
        self.found.has_load |=
            (label.is_surely_load() && label.is_carried()) || label.kinds().iter().any(is_spacing);
        let is_heavy = |it: &Meaning| matches!(*it, Meaning::Mass(kg) if kg > HEAVIEST_GUIDE_KG);
        self.found.has_load |= label.harmless().is_none()
            && !label.mentions.has("thing")
            && facts.iter().flat_map(|it| &it.meanings).any(is_heavy);
        let found = [&value.shown(), unit_text].join(" ").trim().to_owned();
        if facts.is_empty() && !label.text.is_empty() && self.table.is_none() {
            self.list(at.0, at.1, format!("{}: {found}", label.text), label.harmless_state());
        }
        self.note(at, &label, found, facts, above.map(|it| &*it.text));
    }

    fn is_input(&self, label: &Label) -> bool {
        header::read(self.names, &label.text).is_some()
    }

    /// A label that names an input says what its figure is, whatever its words.
    fn with_input(&self, label: Label, named: &Label) -> Label {
        match header::read(self.names, &named.text).map(|it| it.meaning) {
            Some(field) if !label.mentions.has("thing") => label.naming(field),
            _ => label,
        }
    }

    fn is_set_aside(&self, text: &str) -> bool {
        text::is_set_aside(text) || self.names.chosen(text) == Some(ReadAs::Ignore)
    }

    /// Whether the value was read, as an input or for the title block.
    fn read(
        &mut self,
        (row, col): (u32, u32),
        label: &str,
        value: Value<&str>,
        unit: &str,
        zone: Zone,
    ) -> bool {
        let found = [&value.shown(), unit].join(" ").trim().to_owned();
        let text = format!("{}: {found}", label.trim_end_matches([':', '：', ' ']));
        if let Some(topic) =
            lexicon::meaning("title", label).filter(|_| !matches!(value, Value::Date(_)))
        {
            // The name of a project may still say how its axes lie.
            // In an empty signature line, the next label follows at once.
            if found.len() < 12
                && Mentions::of(&found).has("harmless.signatures")
                && topic == "author"
            {
                return true;
            }
            self.found.title.add(topic, found);
            self.list(row, col, text, State::read(format!("the {topic}")));
            return value
                .text()
                .filter(|_| !matches!(topic, "customer" | "author"))
                .is_none_or(|it| text::facts(it, &Label::default()).iter().all(|it| it.is_hint));
        }
        let Some(meaning) = label::read(self.names, label, value, unit) else { return false };
        let is_new = self.found.labels.iter().all(|it| it.meaning.field() != meaning.field());
        let Some(field) =
            meaning.field().filter(|&it| is_new && (zone != Zone::Within || label::is_record(it)))
        else {
            return meaning.field().is_some_and(label::is_record);
        };
        self.list(row, col, text, State::read(field));
        self.found.labels.push(Labelled { meaning, found, sheet: self.sheet, cell: (row, col) });
        true
    }

    /// Adds a note for each fact of a cell. `heading` may name the axis that it is for.
    pub fn note(
        &mut self,
        cell: (u32, u32),
        label: &Label,
        found: String,
        facts: Vec<Fact>,
        heading: Option<&str>,
    ) {
        if facts.iter().any(|fact| !fact.is_hint) {
            let state = State::doubt(facts.iter().flat_map(|fact| &fact.meanings));
            let text = if label.text.is_empty() {
                found.clone()
            } else {
                format!("{}: {found}", label.text)
            };
            self.list(cell.0, cell.1, text, state);
        }
        for mut fact in facts {
            fact.may_repeat |= !label.text.is_empty()
                && !label.mentions.has("missing")
                && !label.text.contains('+');
            let is_bare =
                label.text.is_empty() && fact.meanings.is_empty() && is_figure(Value::Text(&found));
            let doubt =
                Doubt::new(if is_bare { Concern::NoHeader } else { Concern::Outside }, fact);
            let texts = Vec::from_iter(heading.map(str::to_owned));
            self.found.notes.push(Note::new(
                doubt.of(&label.text, found.clone()),
                self.sheet,
                cell,
                texts,
            ));
        }
    }

    fn list(&mut self, row: u32, col: u32, text: String, state: State) {
        let most = if matches!(state, State::Harmless(_)) {
            MOST_HARMLESS_LISTED
        } else {
            scope::MOST_NOTES
        };
        if self.found.entries.len() < most {
            self.found.entries.push(Entry {
                sheet: self.sheet,
                cell: Some((row, col)),
                text,
                state,
            });
        }
    }
}
