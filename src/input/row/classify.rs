//! Tells the axes of a bill of materials from its motors, screws, headings and totals.

use crate::input::columns::input::Input;
use crate::input::columns::map::{ColumnMap, Role};
use crate::input::words::direction;
use crate::lexicon::{self, Mentions};
use crate::model::field::Field;
use crate::spreadsheet::cells::{Line, Origin, Place, Value};
use crate::spreadsheet::header::Rank;
use crate::spreadsheet::text;

/// What a cell says of its row.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    None,
    /// Screws and motors have a stroke and a speed too.
    Motion,
    /// It makes an axis of a row that has a name or a part, but not of an empty form.
    Weak,
    Strong,
}

fn evidence(input: &Input, value: Value<&str>) -> Evidence {
    use Field::*;
    let if_word = |is_word: bool| if is_word { Evidence::Weak } else { Evidence::None };
    match input.field {
        _ if value.is_nothing() => Evidence::None,
        Mounting => if_word(value.text().is_some_and(|word| lexicon::is("mounting", word))),
        Condition => if_word(value.text().is_some_and(|word| lexicon::is("condition", word))),
        RunsAlong | Faces if value.text().and_then(direction).is_some() => Evidence::Strong,
        _ if input.column.is_lenient => Evidence::None,
        // Any part has these.
        Quantity | Temperature | Bore | BlockLength | RotationSpeed => Evidence::None,
        Mass(_) if input.rank != Rank::Exact && input.field.load_number() == Some(1) => {
            Evidence::None
        }
        _ if input.measure.is_none() => Evidence::None,
        Rails | BlocksPerRail | Fw | Fh | Ft | Reliability | RequiredLife | RequiredFs | Basis => {
            Evidence::Weak
        }
        Stroke | CyclesPerMin | CycleTime | MeanSpeed | Speed | AccelTime | DecelTime
        | Acceleration | Deceleration => Evidence::Motion,
        _ if value.is_numeric() => Evidence::Strong,
        _ => Evidence::Weak,
    }
}

pub(crate) fn is_axis(map: &ColumnMap, line: Line<'_>, is_guide: &dyn Fn(&str) -> bool) -> bool {
    let cell = |field| map.col(field).map_or(Value::Empty, |col| line.get(col));
    match line.place {
        Place::Header | Place::Further | Place::Outside => return false,
        Place::UnderOther(_) => return line.has_numbers() && !is_total(map, line),
        Place::InTable if map.text(line, Field::AlternativeTo).is_some() => return true,
        Place::InTable => {}
    }
    // Under Part number, a motor may have a thrust or a torque of its own.
    let is_other_part = || {
        !cell(Field::Guide).is_blank()
            && map.inputs().any(|i| i.field == Field::Guide && i.rank != Rank::Exact)
    };
    let (mut best, mut has_own, mut moves) = (Evidence::None, false, false);
    for cell in line.cells().filter(|cell| cell.origin != Origin::Left) {
        let found = match map.role(cell.col) {
            Role::Input(input) => evidence(input, cell.value),
            Role::Unread(unread) if unread.label.is_surely_load() && is_other_part() => continue,
            role if is_suspect(map, role) && cell.value.is_numeric() => Evidence::Weak,
            _ => continue,
        };
        best = best.max(found);
        moves |= found == Evidence::Motion && cell.value.is_numeric();
        has_own |= cell.origin == Origin::Own && !cell.value.is_blank();
        if has_own && best == Evidence::Strong {
            return !is_total(map, line);
        }
    }
    let guide = cell(Field::Guide);
    let has_label = !guide.is_blank()
        || !cell(Field::Axis).is_blank()
        || map.is_sparse && line.texts().any(|(_, text)| !Value::Text(text).is_numeric());
    let names_guide = || {
        map.part_cols
            .iter()
            .any(|&col| line.get(col).text().is_some_and(|name| is_guide(&text::plain(name))))
    };
    let is_known = match guide {
        Value::Text(name) => !guide.is_blank() && is_guide(&text::plain(name)),
        Value::Error(_) | Value::Uncalculated => !cell(Field::Axis).is_blank(),
        _ => false,
    };
    let has_weight = || {
        let is_named = map.inputs().any(|i| i.field == Field::Axis && i.rank == Rank::Exact);
        let mut loads = map.inputs().filter(|input| input.field.is_load());
        is_named && guide.is_blank() && loads.any(|input| line.get(input.col).is_numeric())
    };
    let is_moved_load = || {
        let has_mass = map.parts_list.weight.is_none() && cell(Field::Mass(1)).is_numeric();
        let is_auto = guide.text().is_some_and(|text| text::key(text) == "auto");
        let is_begun = || {
            !guide.is_blank()
                && !is_other_part()
                && !cell(Field::Axis).is_blank()
                && !line.texts().any(|(_, it)| Mentions::of(it).has("thing"))
        };
        moves && (best >= Evidence::Weak || has_mass || is_auto || is_begun())
    };
    has_own
        && (is_known
            || (best >= Evidence::Weak && (has_label || names_guide()))
            || is_moved_load()
            || (has_label && has_weight()))
        && !is_total(map, line)
}

/// Whether a number in this column, which is not read, speaks for an axis.
pub(crate) fn is_suspect(map: &ColumnMap, role: &Role) -> bool {
    match role {
        Role::Unread(unread) => {
            unread.label.harmless().is_none()
                && unread.total.is_none()
                && (unread.is_error || map.is_sparse)
        }
        role => matches!(role, Role::SharesHeader(_)),
    }
}

/// Whether the row sums up others: it is labelled so, and has no guide or name of its own.
pub(crate) fn is_total(map: &ColumnMap, line: Line<'_>) -> bool {
    let own = |field| {
        let cell = line.cell(map.col(field)?).filter(|cell| cell.origin == Origin::Own)?;
        cell.value.text().filter(|_| !cell.value.is_blank() && !cell.value.is_numeric())
    };
    // "Total line 3" may be an axis's name, but then the row has a spacing.
    let is_label = |label: &str| {
        lexicon::is("total", label) || {
            let ends = label.split_once(' ').zip(label.rsplit_once(' '));
            ends.is_some_and(|((first, _), (_, last))| {
                map.col(Field::BlockSpacing).is_none_or(|col| line.get(col).is_blank())
                    && (lexicon::is("total", first) || lexicon::is("total", last))
            })
        }
    };
    match own(Field::Guide).or_else(|| own(Field::Axis)) {
        Some(label) => is_label(label),
        None if map.col(Field::Axis).is_some_and(|col| line.get(col).is_numeric()) => false,
        None => {
            // `sum` is also a Rule.
            let first = line.cells().next().filter(|cell| Some(cell.col) != map.col(Field::Rule));
            let first = first.and_then(|cell| cell.value.text());
            first.into_iter().chain(own(Field::Machine)).any(is_label) || in_description(map, line)
        }
    }
}

/// A label further in, as under Description, counts only in a row without a spacing.
fn in_description(map: &ColumnMap, line: Line<'_>) -> bool {
    map.col(Field::BlockSpacing).is_some_and(|col| line.get(col).is_blank())
        && line.texts().any(|(col, text)| {
            matches!(map.role(col), Role::Ignored | Role::Unread(_) | Role::Unheaded)
                && lexicon::is("total", text)
        })
}
