//! Parts a row of headers that belongs to several things side by side.

use std::ops::Range;

use super::columns::Fields;
use super::outside::label;
use super::results;
use super::table::{Shape, Table};
use crate::lexicon::Mentions;
use crate::model::field::Field;
use crate::spreadsheet::cells::Value;
use crate::spreadsheet::formats::Source;
use crate::spreadsheet::header::{self, Header, Heading, Rank, Vocabulary};

/// The table that gets the results, and then any other axis table beside it.
pub(super) fn split(
    source: &Source,
    sheet: usize,
    names: &Fields,
    header: Header<Field>,
) -> Vec<Table> {
    let result_columns = results::find(source, sheet, &header);
    let is_result = |col: u32| result_columns.contains(&Some(col));
    let users: Vec<Heading<Field>> =
        header.headings.iter().filter(|it| !is_result(it.col)).cloned().collect();
    let is_empty = |col: u32| {
        !is_result(col) && header.sample.iter().all(|row| row.last().get(col).is_blank())
    };
    let has_guide = |part: &[Heading<Field>]| {
        part.iter().flat_map(|it| &it.named).any(|it| it.meaning == Field::Guide)
    };
    let mut parts: Vec<Range<usize>> = Vec::new();
    for (index, heading) in users.iter().enumerate() {
        let after_gap = index > 0 && (users[index - 1].col + 1..heading.col).take(64).any(is_empty);
        // Two tables may touch, and then the first header comes again.
        let begins_again = parts.last().is_some_and(|last| {
            users[last.start].text == heading.text
                && names.is_table(&users[last.clone()])
                && has_guide(&users[index..])
                && names.is_table(&users[index..])
        });
        match parts.last_mut() {
            Some(last) if !after_gap && !begins_again => last.end = index + 1,
            _ => parts.push(index..index + 1),
        }
    }
    let inputs =
        |part: &Range<usize>| users[part.clone()].iter().filter(|it| it.named.is_some()).count();
    let first_table = parts.iter().position(|part| names.is_table(&users[part.clone()]));
    let main = first_table
        .or_else(|| (0..parts.len()).rev().max_by_key(|&at| inputs(&parts[at])))
        .unwrap_or(0);
    let stands_apart = |part: &Range<usize>| {
        let (part, main) = (&users[part.clone()], &users[parts[main].clone()]);
        let names_again = |it: &Heading<Field>| {
            let is_key = |field| matches!(field, Field::Axis | Field::Guide);
            let is_in_main =
                |field| main.iter().flat_map(|it| &it.named).any(|it| it.meaning == field);
            it.named.as_ref().is_some_and(|it| {
                is_key(it.meaning) && it.rank == Rank::Exact && is_in_main(it.meaning)
            })
        };
        let lines = header.lines.iter().chain(&header.sample).map(|row| row.last());
        let has_label = lines.into_iter().any(|line| {
            let named = line.get(part[0].col).text().and_then(|text| header::read(names, text));
            let value = line.get(part[0].col + 1);
            named.is_some_and(|it| match value {
                Value::Text(word) if !value.is_numeric() => {
                    label::read_as(it.meaning, &it.unit, Value::Text(word), "").is_some()
                        && matches!(it.meaning, Field::Mounting | Field::Condition)
                }
                _ => {
                    value.is_numeric()
                        && it.rank == Rank::Exact
                        && crate::input::column(it.meaning).limits.is_some()
                }
            })
        });
        has_label
            || part.iter().any(|it| {
                names_again(it)
                    || Value::Text(it.own.as_str()).is_numeric() && part.len() > 1
                    || Mentions::of(&it.text).has("harmless.pivot")
            })
    };
    let Some(main_part) = parts.get(main) else {
        return vec![Table::new(source, sheet, names, header, result_columns)];
    };
    let left =
        parts[..main].iter().rev().find(|part| stands_apart(part)).map_or(0, |part| part.end);
    let right = parts[main + 1..]
        .iter()
        .find(|part| stands_apart(part))
        .map_or(users.len(), |part| part.start);
    let table = |part: Range<usize>, results: results::Places| {
        let cols = users[part.start].col..=users[part.end - 1].col;
        let mut own = header.clone();
        own.headings.retain(|it| cols.contains(&it.col) || results.contains(&Some(it.col)));
        let mut table = Table::new(source, sheet, names, own, results);
        // The next column may hold a unit or a remark.
        let is_free = |col| users.iter().all(|it| it.col != col);
        let (before, after) = (cols.start().saturating_sub(1), cols.end() + 1);
        table.span = if is_free(before) { before } else { *cols.start() }
            ..=after - u32::from(!is_free(after));
        table
    };
    let mut tables = vec![table(left.min(main_part.start)..right, result_columns)];
    let others = parts.iter().filter(|part| {
        part.start >= right
            && has_guide(&users[(*part).clone()])
            && names.is_table(&users[(*part).clone()])
    });
    for part in others {
        let mut beside = table(part.clone(), Default::default());
        beside.shape = Shape::Beside;
        tables.push(beside);
    }
    tables
}
