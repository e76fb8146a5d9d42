//! Tells a table of axes from one of motors or parts, where its headers leave that open.

use super::classifier::{Label, text};
use super::outside::other_topic;
use crate::lexicon::{self, Mentions};
use crate::model::field::Field;
use crate::spreadsheet::cells::Line;
use crate::spreadsheet::header::{Header, Heading, Parts, Rank, Window};

fn has(headings: &[Heading<Field>], is: impl Fn(Field, Rank) -> bool) -> bool {
    headings.iter().flat_map(|it| &it.named).any(|it| is(it.meaning, it.rank))
}

/// Whether a row of headers is plainly about axes, though too few of them are known. A parts list
/// has guides and weights too, but neither spacings nor travel.
pub(super) fn is_about_axes(headings: &[Heading<Field>]) -> bool {
    if headings.len() < 3 || !has(headings, |_, _| true) {
        return false;
    }
    let labels: Vec<Label> = headings.iter().map(|it| Label::of(&it.text)).collect();
    let count = |topics: &[&str]| labels.iter().filter(|it| it.mentions.has_any(topics)).count();
    let is_load = |(heading, label): (&Heading<Field>, &Label)| match &heading.named {
        Some(named) => {
            named.meaning.is_load()
                && !lexicon::is("weight", Parts::of(&heading.text).without_unit().0)
        }
        None => label.is_surely_load(),
    };
    let has_guide =
        has(headings, |field, _| field == Field::Guide) || count(&["blocks", "rails"]) > 0;
    let counts_parts = has(headings, |field, _| field == Field::Quantity);
    let travels = count(&["axis", "about.spacing", "about.stroke", "about.speed"]);
    count(&["harmless.pivot"]) == 0
        && (has(headings, |field, _| matches!(field, Field::BlockSpacing | Field::RailSpacing))
            || (has_guide
                && travels > usize::from(counts_parts)
                && headings.iter().zip(&labels).any(is_load)))
}

/// A list of motors has an Axis, a Model and a Mass too, and a form has its guide beside a label.
pub(super) fn holds_axes(header: &Header<Field>, sheet_name: &str, window: &Window) -> bool {
    use Field::{BlockSpacing, BlocksPerRail, Guide, RailSpacing, Rails};
    let headings = &header.headings;
    let is_form = window.line.last().texts().any(|(_, it)| text::mentions_guide(it))
        && headings.iter().filter(|it| it.named.is_some()).count() < 5;
    let is_sure = has(headings, |field, rank| {
        matches!(field, Rails | BlocksPerRail | BlockSpacing | RailSpacing)
            || (field, rank) == (Guide, Rank::Exact)
    });
    let has_guides = || {
        header
            .sample
            .iter()
            .flat_map(|row| row.last().texts())
            .any(|(_, it)| text::mentions_guide(it))
    };
    let is_of_other_things = || {
        let of_parts = |it: &Heading<Field>| {
            Mentions::of(&it.text).has_any(&["thing", "load.torque", "harmless.electrics"])
        };
        let title = window.above.iter().flat_map(|above| above.last().texts()).map(|(_, it)| it);
        headings.iter().any(of_parts)
            || title.chain([sheet_name]).any(|it| other_topic(it).is_some())
    };
    !is_form && (is_sure || has_guides() || !is_of_other_things())
}

/// Whether the line above a header holds the groups of its columns, and is no title.
pub(super) fn is_groups(line: Line<'_>, header: &Header<Field>) -> bool {
    let is_statement =
        |(_, it): (u32, &str)| text::facts(it, &Label::default()).iter().any(|fact| !fact.is_hint);
    let is_pair =
        line.texts().next().is_some_and(|(_, it)| lexicon::is("title", it) || Label::of(it).asks());
    line.row == header.lines[0].last().row
        && line.texts().count() > 1
        && !is_pair
        && !line.texts().any(is_statement)
}
