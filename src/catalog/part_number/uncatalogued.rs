//! A model that the catalog lacks, built from the ratings typed in its row.

use std::borrow::Cow;

use super::cell::{code_of, unread};
use super::problem::Problem;
use super::words::{self, PartCounts};
use super::{NamedModel, Request, typed};
use crate::catalog::cell_text::{Text, excerpt};
use crate::catalog::entry::{Entry, Flaw, SharedRules};
use crate::catalog::maker::Maker;
use crate::catalog::order_code::{Grammar, Tail, read_tail};
use crate::catalog::{Catalog, makers};
use crate::model::axis::TypedRatings;
use crate::model::kinds::{Family, Rule};

const EDITION: &str = "typed ratings";
const NO_NAME: &str = "(unnamed)";

/// A series named in a cell.
pub(super) struct SeriesMention<'a> {
    maker: &'a str,
    series: &'a str,
    start: usize,
    /// Where the series' letters end, and its size may begin.
    end: usize,
}

/// The unrated series that the cell names, such as R0442 or LWHY.
pub(super) fn unrated_series(request: &Request<'_>) -> Option<SeriesMention<'static>> {
    let text = &request.text;
    let makers = makers::MAKERS.iter();
    let mut lines = makers.flat_map(|maker| maker.unrated.iter().map(move |line| (maker, line)));
    lines.find_map(|(maker, line)| {
        let series = line.series.as_str();
        let (start, _) = text.words(0).find(|&(start, _)| {
            let end = start + series.len();
            !series.is_empty()
                && text.bytes(start, end) == series.as_bytes()
                && (text.is_boundary(end) || text.is_digit(end))
        })?;
        Some(SeriesMention { maker: &maker.name, series, start, end: start + series.len() })
    })
}

fn maker_in_cell(text: &Text) -> Option<&'static Maker> {
    text.words(0).find_map(|(start, _)| makers::maker_at(text, start)).map(|(maker, _)| maker)
}

/// Whether the row names a series or maker whose ratings only the user can have.
pub(super) fn is_unrated(catalog: &Catalog, request: &Request<'_>) -> bool {
    let maker = request.maker.map(makers::maker).or_else(|| maker_in_cell(&request.text));
    match unrated_series(request) {
        Some(found) => {
            !catalog.index().series.contains_key(found.series) || found.end < request.text.len()
        }
        None => maker.is_some_and(|maker| {
            !maker.unrated_for("").is_empty() && matches!(catalog.scope(request), Ok(None))
        }),
    }
}

impl Catalog {
    pub(super) fn uncatalogued_model(
        &self,
        request: &Request<'_>,
        ratings: &TypedRatings,
    ) -> Result<NamedModel<'_>, Problem> {
        let text = &request.text;
        let mut entry = self.identify(request.cell, request.maker);
        let grammar = makers::maker(entry.maker.as_deref().unwrap_or_default()).grammar;
        let code = grammar.and_then(|grammar| find_code(grammar, text));
        let name = match &code {
            Some((start, end, tail)) if tail.has_fields() => {
                text.string(*start, *end) + tail.variant.unwrap_or_default()
            }
            _ if text.is_empty() => NO_NAME.to_owned(),
            _ => excerpt(request.cell),
        };
        entry.model = Some(name.clone());
        entry.edition = Some(EDITION.to_owned());
        typed::apply(ratings, &mut entry);

        let mut model = entry
            .imply_from_series()
            .and_then(|()| entry.into_model(&mut SharedRules::default()))
            .map_err(|flaw: Flaw| Problem::of(flaw, &name))?;
        if model.family == Family::Rail {
            model.preloads.clone_from(&model.rules.preload_classes);
        }
        let mut remarks = vec![Problem::OwnRatings { rule: model.rule }.into()];
        let maker = makers::maker(&model.maker);
        if model.rule == Rule::Rexroth
            && !maker.unrated_for("").is_empty()
            && (model.series.is_empty() || model.size.is_none())
        {
            let mut series: Vec<String> = maker.unrated.iter().map(|u| u.series.clone()).collect();
            series.retain(|series| !series.is_empty() && model.series.is_empty());
            remarks.push(Problem::SizeNotStated { series }.into());
        }
        let (start, _, tail) = code.unwrap_or_default();
        if tail.end > 0 {
            remarks.extend(unread(&model, text, start, tail.end, |_| false));
        }
        let counts = PartCounts::of(text, &words::tokens(text, &[], &[]), &[]);
        let code = code_of(&model, &tail);
        Ok(NamedModel {
            model: Cow::Owned(model),
            code,
            counts,
            in_catalog: false,
            typed: true,
            remarks,
        })
    }

    /// The maker, series and size that a name outside the catalog gives away.
    pub(in crate::catalog) fn identify(&self, name: &str, maker: Option<&str>) -> Entry {
        let request = Request { cell: name, text: Text::new(name), maker };
        let text = &request.text;
        let stated = maker.or_else(|| Some(maker_in_cell(text)?.name.as_str()));
        let agrees = |maker: &str| stated.is_none_or(|stated| stated == maker);
        let by_letters = |(start, _)| {
            let end = text.letters_end(start);
            let index = self.index();
            let series = index.shapes.get(text.bytes(start, end));
            let series = series.or_else(|| index.series.get(&text.string(start, end)))?;
            // Two letters alone are too weak a sign of a maker.
            let is_telling = stated.is_some() || (end - start > 2 && text.is_digit(end));
            let series = series
                .iter()
                .find(|series| is_telling && !series.is_supplementary && agrees(&series.maker))?;
            Some(SeriesMention { maker: &series.maker, series: &series.name, start, end })
        };
        let found = unrated_series(&request)
            .filter(|found| agrees(found.maker))
            .or_else(|| text.words(0).find_map(by_letters));
        let Some(found) = found else {
            return Entry { maker: stated.map(str::to_owned), ..Entry::default() };
        };
        // The digits after R0442 are an article number, not a size.
        let has_size = text.letters_end(found.start) == found.end && text.is_digit(found.end);
        Entry {
            maker: Some(found.maker.to_owned()),
            series: Some(found.series.to_owned()),
            size: has_size.then(|| text.string(found.end, text.number_end(found.end))),
            ..Entry::default()
        }
    }
}

/// The first name of letters, a size and a few more letters: its start, its end and the code after.
fn find_code(grammar: Grammar, text: &Text) -> Option<(usize, usize, Tail)> {
    const LONGEST_ENDING: usize = 4;
    text.words(0).find_map(|(start, _)| {
        let size = text.letters_end(start);
        if size == start || !text.is_digit(size) || makers::maker_at(text, start).is_some() {
            return None;
        }
        let size_end = text.number_end(size);
        let ends = size_end..=text.letters_end(size_end).min(size_end + LONGEST_ENDING);
        let readings =
            ends.filter_map(|end| Some((start, end, read_tail(Some(grammar), text, end).ok()?)));
        // A final letter alone is the block's type and no accuracy class: `MGN3H`.
        readings.max_by_key(|(_, end, tail)| (tail.end, tail.certain_fields(), *end))
    })
}
