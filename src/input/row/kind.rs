//! What a row under a header is, as far as it shows by itself.

use super::classify::{is_axis, is_total};
use super::part::may_name_part;
use crate::input::classifier::near_miss::is_record;
use crate::input::classifier::{Label, text};
use crate::input::columns::Fields;
use crate::input::columns::map::{ColumnMap, Role};
use crate::input::outside::scope::mark_at_start;
use crate::lexicon::{self, Mentions};
use crate::model::field::Field;
use crate::spreadsheet::cells::{Cell, Line, Origin, Value};
use crate::spreadsheet::{header, text as typed};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum RowKind {
    Axis,
    /// It has a load, but no guide and no layout. With its own motion it may be an axis too.
    Load {
        is_named: bool,
        is_axis: bool,
    },
    Total,
    /// A label with its value, a signature, a note, or a part that is no guide.
    Other,
    /// It is an axis only if the user's own catalog knows its guide.
    Unknown,
}

pub(crate) fn kind(map: &ColumnMap, names: &Fields, line: Line<'_>) -> RowKind {
    use Field::*;
    let cell = |field| line.cell(map.col(field)?).filter(|it| !it.value.is_nothing());
    // Under a merged name, the merged layout is that of the axis above.
    let goes_on = cell(Axis).is_some_and(|name| name.origin == Origin::Above);
    let is_ditto = |it: &Cell| it.value.text().is_some_and(typed::is_stand_in);
    let own =
        |field| cell(field).filter(|it| !(is_ditto(it) || (goes_on && it.origin == Origin::Above)));
    let has_layout = [BlockSpacing, RailSpacing]
        .into_iter()
        .any(|it| own(it).is_some_and(|it| it.value.is_numeric()));
    let numbers = line.cells().filter(|it| it.value.is_numeric()).count();
    let guide = own(Guide).map(|it| it.value.shown());
    let is_guide = |name: &str| text::BUILTIN.is_guide(name);
    if is_total(map, line) {
        return RowKind::Total;
    } else if has_layout && numbers > 3 {
        return RowKind::Axis;
    }
    let names_guide = guide.as_deref().is_some_and(|it| is_guide(&typed::plain(it)));
    let is_signed = || {
        numbers <= 1
            && line
                .texts()
                .next()
                .is_some_and(|(_, it)| it.len() < 20 && Mentions::of(it).has("harmless.signatures"))
    };
    if !names_guide && (is_signed() || is_labelled(map, names, line) || is_only_words(map, line)) {
        return RowKind::Other;
    }
    let is_load = |it: &Cell| match map.role(it.col) {
        Role::Input(input) => {
            matches!(input.field, Mass(_) | Force(..) | RollMoment | PitchMoment | YawMoment)
        }
        Role::Unread(unread) => unread.is_error && unread.label.is_surely_load() && guide.is_none(),
        _ => false,
    };
    let mut loads = line
        .cells()
        .filter(|it| it.origin == Origin::Own && it.value.is_numeric() && !it.value.is_nothing());
    let has_load = loads.any(|it| is_load(&it) && !map.is_part_weight(it.col, line));
    let is_thing = || line.texts().any(|(_, it)| Mentions::of(it).has_any(&["thing", "carried"]));
    // A row with a layout or a motion of its own is an axis, whatever its name says.
    let is_of_axis = |field: Field| {
        !field.is_load() && field.load_number().is_none() && !is_record(field) && field != Guide
    };
    let stated = map.inputs().filter(|it| is_of_axis(it.field) && own(it.field).is_some()).count();
    let is_part = || {
        stated < 2
            && !names_guide
            && !guide.as_deref().is_some_and(text::mentions_guide)
            && is_thing()
    };
    let names_part = |col: &u32| line.get(*col).text().is_some_and(text::mentions_guide);
    if has_load
        && !has_layout
        && (guide.is_none() || is_part())
        && !map.part_cols.iter().any(names_part)
    {
        let is_axis = stated > 0 || line.cells().any(|it| is_ditto(&it));
        let is_described = |col: &u32| {
            line.cell(*col).is_some_and(|it| it.origin == Origin::Own && it.value.text().is_some())
        };
        let is_named =
            own(Axis).is_some() || guide.is_some() || map.part_cols.iter().any(is_described);
        return RowKind::Load {
            is_named,
            is_axis: is_axis && !(guide.is_some() && own(Rails).is_none()),
        };
    }
    if is_axis(map, line, &is_guide) { RowKind::Axis } else { RowKind::Unknown }
}

/// Whether each figure in an input's column is the value of a label to its left, as in "Date | 46000".
fn is_labelled(map: &ColumnMap, names: &Fields, line: Line<'_>) -> bool {
    let cells: Vec<Cell> =
        line.cells().filter(|it| it.origin == Origin::Own && !it.value.is_blank()).collect();
    let is_value = |it: &Cell| {
        map.input(it.col).is_some_and(|it| it.measure.is_some())
            && (it.value.is_numeric() || matches!(it.value, Value::Date(_)))
    };
    let is_label = |text: &str| {
        let label = Label::of(text);
        let is_record = label.harmless().is_some() && !label.mentions.has("thing");
        is_record
            || label.mentions.has("about")
            || lexicon::is("title", text)
            || header::read(names, text).is_some_and(|it| !it.meaning.is_load())
    };
    let label_of = |at: usize| cells.get(at.checked_sub(1)?)?.value.text();
    let mut values = (0..cells.len()).filter(|&at| is_value(&cells[at])).peekable();
    values.peek().is_some() && values.all(|at| label_of(at).is_some_and(is_label))
}

/// Whether it is a note, a signature line or the header of another list.
fn is_only_words(map: &ColumnMap, line: Line<'_>) -> bool {
    let input = |col| map.input(col).map(|it| (it.field, it.measure.is_some()));
    let is_for_axis = |cell: Cell| match (input(cell.col), cell.value) {
        (None, _) => {
            cell.value.is_numeric() && super::classify::is_suspect(map, map.role(cell.col))
        }
        (Some((Field::Guide, _)), Value::Text(it)) => {
            may_name_part(it) && !it.contains(' ') || typed::is_stand_in(it)
        }
        (
            Some((Field::Mounting | Field::Condition | Field::RunsAlong | Field::Faces, _)),
            Value::Text(it),
        ) => {
            (lexicon::is("mounting", it) || lexicon::is("condition", it) || it.len() <= 2)
                && line.cells().count() > 1
        }
        (Some((_, true)), Value::Text(it)) => cell.value.is_numeric() || typed::is_stand_in(it),
        (Some((_, is_number)), value) => {
            is_number || matches!(value, Value::Error(_) | Value::Uncalculated)
        }
    };
    let words = Vec::from_iter(line.texts().filter(|&(col, _)| input(col).is_some_and(|it| it.1)));
    let is_known = |it: &&(u32, &str)| Label::of(it.1).is_known();
    let is_signed = || line.texts().any(|(_, it)| Mentions::of(it).has("harmless.signatures"));
    !line.cells().filter(|it| !it.value.is_blank()).any(is_for_axis)
        && !words.is_empty()
        && (words.len() == 1
            || is_signed()
            || 2 * words.iter().filter(is_known).count() >= words.len())
}

/// The text of a row that heads the rows under it.
pub(crate) fn heading<'a>(map: &ColumnMap, line: Line<'a>) -> Option<&'a str> {
    let mut cells = line
        .cells()
        .filter(|it| it.origin == Origin::Own)
        .skip_while(|it| matches!(it.value, Value::Number(_)));
    let first = cells.next()?;
    let (text, rest) = (first.value.text()?, Vec::from_iter(cells));
    let words = Mentions::of(text);
    let last_name_col =
        [Field::Axis, Field::Guide].into_iter().filter_map(|field| map.col(field)).max();
    let goes_on = text.starts_with(['(', '（', '+', '↳', '→', '└', '⇒', '↑', '^'])
        || (text.starts_with(char::is_lowercase) && !words.has("axis"));
    let is_heading = rest.len() <= 1
        && rest.iter().all(|it| !it.value.is_numeric())
        && last_name_col.is_none_or(|col| first.col <= col);
    Some(text)
        .filter(|_| is_heading && !goes_on && !words.has("note") && mark_at_start(text).is_none())
}
