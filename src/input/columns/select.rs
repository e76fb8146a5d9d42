//! Decides which of several headers for one input is read.

use rustc_hash::FxHashMap;

use super::{Fields, ReadAs, column};
use crate::input::classifier::text;
use crate::lexicon::{self, Mentions};
use crate::model::field::Field;
use crate::spreadsheet::header::{Heading, Named, Parts, Rank, Stated};
use crate::spreadsheet::units::Dimension;

/// For each heading its meaning, if no other column names that field better.
pub(super) fn select<'a>(
    names: &Fields,
    headings: &[&'a Heading<Field>],
) -> Vec<Option<&'a Named<Field>>> {
    // With Mx and Mz, My is the moment about Y. Only beside Mr or Mp is it yaw.
    let my_is_yaw =
        headings.iter().any(|heading| matches!(bare_key(heading).as_str(), "mr" | "mp"));
    let stacks = stacks(headings);
    let candidate = |heading: &&'a Heading<Field>| {
        let named = heading.named.as_ref().filter(|_| !is_set_aside(names, heading))?;
        let field = named.meaning;
        if user_choice(names, heading).is_some() && (stacks || !field.is_placement()) {
            return Some((named, (false, Rank::Exact)));
        }
        // A group header belongs to its columns. The drive moves as the axis does.
        let group = Mentions::of(&heading.group);
        let is_of_thing =
            group.has("thing") && !group.has_any(&["rails", "blocks", "axis", "load"]);
        if is_of_thing && !column(field).is_of_drive_too() {
            return None;
        }
        // "Speed (rpm)" is the motor's and "Mass (total)" a sum, if there is another such column.
        let is_unusable = matches!(named.unit, Stated::Unusable(_)) && !field.is_load();
        let is_second_best = is_unusable || Mentions::of(&heading.text).has("sum") || is_of_thing;
        let is_read = match field {
            Field::CarriedBy => stacks || named.rank == Rank::Exact,
            _ if field.is_placement() => stacks,
            _ => (my_is_yaw || !is_my(heading)) && !(is_unusable && column(field).is_lenient),
        };
        is_read.then_some((named, (is_second_best, named.rank)))
    };
    let candidates: Vec<_> = headings.iter().map(candidate).collect();
    let mut best = FxHashMap::default();
    for &(named, rank) in candidates.iter().flatten() {
        let best = best.entry(slot(named.meaning, &named.unit)).or_insert(rank);
        *best = rank.min(*best);
    }
    let is_best = |(named, rank): &(&Named<Field>, _)| {
        best.get(&slot(named.meaning, &named.unit)) == Some(rank)
    };
    candidates.into_iter().map(|found| found.filter(is_best).map(|(named, _)| named)).collect()
}

/// Columns with the same slot give the same value. A life may be required in hours, in years and
/// in cycles at once.
pub(super) fn slot(field: Field, unit: &Stated) -> (Field, Option<Dimension>) {
    let kind = match unit {
        Stated::Unit(unit) => Some(unit.dimension),
        _ => None,
    };
    (field, kind.filter(|kind| matches!(kind, Dimension::Years | Dimension::Cycles)))
}

/// Whether the table is one of stacked axes. Each of these headers alone may mean something else.
pub(super) fn stacks(headings: &[&Heading<Field>]) -> bool {
    let has = |field| headings.iter().any(|h| h.named.as_ref().is_some_and(|n| n.meaning == field));
    has(Field::CarriedBy) && (has(Field::RunsAlong) || has(Field::Faces))
}

fn bare_key(heading: &Heading<Field>) -> String {
    lexicon::key(Parts::of(&heading.text).without_unit().0)
}

fn is_my(heading: &Heading<Field>) -> bool {
    bare_key(heading) == "my"
}

/// What the user has said of the header as a whole, or else of its lowest cell.
pub(super) fn user_choice(names: &Fields, heading: &Heading<Field>) -> Option<ReadAs> {
    names.chosen(&heading.text).or_else(|| names.chosen(&heading.own))
}

/// Whether the user has said that the column is no input: with `ignore`, or `(info)` in its header.
pub(super) fn is_set_aside(names: &Fields, heading: &Heading<Field>) -> bool {
    user_choice(names, heading) == Some(ReadAs::Ignore) || text::is_set_aside(&heading.text)
}
