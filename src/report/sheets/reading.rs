//! The Reading sheet: what each column, label and sheet was taken for.

use crate::input::{Reading, State, Table, Workbook};
use crate::report::doubts::Doubts;
use crate::report::sheet::{Blank, Column, Item, Look, Result, Sheet};
use crate::text::figures::count;
use crate::xlsx::{cell_name, column_name};

const COLUMNS: [(Column, f64); 7] = [
    (("Sheet", 1, false), 16.0),
    (("Where", 1, false), 12.0),
    (("Found", 1, false), 36.0),
    (("State", 1, false), 11.0),
    (("Taken for", 1, false), 24.0),
    (("Unit", 1, false), 8.0),
    (("Why, or what to do", 1, false), 56.0),
];
const MOST_LINES: usize = 5000;

struct Entry<'a> {
    sheet: &'a str,
    place: String,
    found: &'a str,
    state: State,
    why: String,
}

pub(crate) fn sheet(blank: Blank, book: &Workbook, doubts: &Doubts) -> Result<Sheet> {
    let mut entries = Vec::new();
    let mut last: Option<&Table> = None;
    for (index, table) in book.tables().iter().enumerate() {
        let is_alike = |last: &&Table| {
            let same = |(a, b): (&Reading, &Reading)| {
                (a.col, &a.header, a.has_data()) == (b.col, &b.header, b.has_data())
            };
            last.readings.len() == table.readings.len()
                && last.readings.iter().zip(&table.readings).all(same)
        };
        match last.filter(is_alike).filter(|_| {
            table.below.is_empty() && !table.readings.is_empty() && !doubts.concern(index)
        }) {
            Some(last) => entries.push(Entry {
                sheet: &table.sheet,
                place: "its columns".into(),
                found: "",
                state: State::read("axes"),
                why: format!("They are read as on \"{}\".", last.sheet),
            }),
            None => {
                last = Some(table);
                for part in [table].into_iter().chain(&table.below) {
                    entries.extend(columns(part, &|col| {
                        doubts.axes_warned(index, part.header_row, col)
                    }));
                }
            }
        }
    }
    entries.extend(book.cycle_table().into_iter().flat_map(|table| columns(table, &|_| 0)));
    entries.extend(book.ledger().iter().map(|entry| Entry {
        sheet: &book.sheet_names()[entry.sheet],
        place: entry.cell.map_or("the sheet".into(), |(row, col)| cell_name(row, col)),
        found: if entry.cell.is_some() { &entry.text } else { "" },
        state: entry.state.clone(),
        why: match &entry.state {
            State::Doubt(_) if entry.cell.is_none() => {
                "It names a guide and a load, and counts as an ERROR.".into()
            }
            State::Doubt(_) => {
                "It was tried on each axis that it may concern. See their remarks.".into()
            }
            other => why(other),
        },
    }));
    entries.sort_by_key(|entry| !matches!(entry.state, State::Doubt(_)));

    let mut sheet = Sheet::new(blank, "Reading", &COLUMNS.map(|(_, width)| width))?;
    let more = entries.len().checked_sub(MOST_LINES).filter(|&more| more > 0);
    let more = more
        .map(|more| format!(" {} left out.", count(more, "further line is", "further lines are")));
    let opening = "What each column, label and sheet was taken for, with the doubts first.";
    sheet.across(Look::Paragraph, format!("{opening}{}", more.unwrap_or_default()))?;
    entries.truncate(MOST_LINES);
    sheet.fixed_header(&COLUMNS.map(|(column, _)| column), entries.len())?;
    for Entry { sheet: name, place, found, state, why } in entries {
        let (word, taken, unit) = match state {
            State::Read { input, unit } => ("read", input, unit),
            State::Harmless(_) => ("harmless", String::new(), String::new()),
            State::SetAside => ("set aside", String::new(), String::new()),
            State::Doubt(kinds) if kinds.is_empty() => ("doubt", "not known".into(), String::new()),
            State::Doubt(kinds) => {
                let kinds = Vec::from_iter(kinds.iter().map(ToString::to_string));
                ("doubt", format!("perhaps {}", kinds.join(" or ")), String::new())
            }
        };
        let state = Item::text(word).bold(word == "doubt");
        let [place, taken, unit, why] = [place, taken, unit, why].map(Item::text);
        sheet.put([Item::text(name), place, Item::text(found), state, taken, unit, why])?;
    }
    Ok(sheet)
}

/// The columns that hold data. `warned` counts the axes for which a cell of one matters.
fn columns<'a>(table: &'a Table, warned: &dyn Fn(u32) -> usize) -> Vec<Entry<'a>> {
    let entry = |reading: &'a Reading| {
        let (row, col) = table.address(table.header_row, reading.col);
        let place = if table.is_upright() {
            format!("row {}", row + 1)
        } else {
            format!("column {}", column_name(col))
        };
        let settle = |axes| {
            format!("It matters for {}. {}", count(axes, "axis", "axes"), reading.how_to_settle())
        };
        let (state, why) = match (reading.state.clone(), warned(reading.col)) {
            (State::Harmless(_), axes @ 1..) => (State::Doubt(Vec::new()), settle(axes)),
            (state @ State::Doubt(_), axes @ 1..) => (state, settle(axes)),
            (State::Doubt(kinds), _) if kinds.is_empty() => {
                (State::default(), why(&State::default()))
            }
            (state @ State::Doubt(_), _) => {
                (state, "It was tried, and matters for no axis.".into())
            }
            (state @ State::Read { .. }, _) if reading.is_chosen => {
                (state, "The Columns sheet says so.".into())
            }
            (state @ State::Read { .. }, _) => (state, "Its header names it.".into()),
            (state, _) => (state.clone(), why(&state)),
        };
        Entry { sheet: &table.sheet, place, found: &reading.header, state, why }
    };
    table.readings.iter().filter(|reading| reading.has_data()).map(entry).collect()
}

fn why(state: &State) -> String {
    match state {
        State::Harmless(topic) => format!("Its topic: {topic}."),
        State::SetAside => "You marked it with (info), or on the Columns sheet.".into(),
        State::Read { .. } | State::Doubt(_) => String::new(),
    }
}
