//! Columns that give the units of others row by row.

use super::Fields;
use super::input::{Input, UnitColumn};
use crate::lexicon;
use crate::model::field::Field;
use crate::spreadsheet::header::{self, Heading, Stated};
use crate::spreadsheet::text;

/// Gives the inputs the column under this heading, if it holds their units. That is `Unit` beside
/// one, or `Fz unit` and `Force unit` anywhere. Returns the fields that it is for.
pub(super) fn attach(
    names: &Fields,
    heading: &Heading<Field>,
    inputs: &mut [&mut Input],
) -> Vec<Field> {
    let mut fields = Vec::new();
    let mut give = |input: &mut Input| {
        input.unit_col = Some(UnitColumn::Headed(heading.col));
        fields.push(input.field);
    };
    if lexicon::is("unit label", &heading.own) {
        let mut leftwards =
            inputs.iter_mut().rev().filter(|input| input.col < heading.col).zip(1..);
        let Some((next, _)) =
            leftwards.next().filter(|(next, _)| next.col + 1 == heading.col && next.has_units())
        else {
            return Vec::new();
        };
        let (field, measure) = (next.field, next.measure);
        give(next);
        let is_like = |input: &Input, steps| {
            input.col + steps == heading.col
                && input.measure == measure
                && input.unit == Stated::Nothing
        };
        for (input, _) in leftwards.take_while(|(input, steps)| is_like(input, *steps)) {
            match is_same_vector(input.field, field) {
                true => give(input),
                false => input.unit_col = input.unit_col.or(Some(UnitColumn::Nearby(heading.col))),
            }
        }
        return fields;
    }
    let name = text::plain(&heading.text);
    let mut splits = name.char_indices().skip(1).filter_map(|(at, _)| name.split_at_checked(at));
    let Some((owner, _)) =
        splits.find(|(_, rest)| rest.len() < 16 && lexicon::is("unit label", rest))
    else {
        return fields;
    };
    let (kind, field) =
        (lexicon::meaning("kind", owner), header::read(names, owner).map(|named| named.meaning));
    for input in inputs.iter_mut().filter(|input| input.has_units()) {
        let is_of_kind = kind == Some(input.column.unit)
            && !matches!(input.unit_col, Some(UnitColumn::Headed(_)));
        if is_of_kind || field == Some(input.field) {
            give(input);
        }
    }
    fields
}

/// Whether both are directions of one force or one position.
fn is_same_vector(a: Field, b: Field) -> bool {
    matches!(a, Field::Force(..) | Field::Cg(..) | Field::ForceAt(..))
        && std::mem::discriminant(&a) == std::mem::discriminant(&b)
        && a.load_number() == b.load_number()
}
