//! A Guide cell that asks for a guide to be chosen: empty, `auto`, a maker, series, or a size.

use std::collections::BTreeSet;

use super::Request;
use super::problem::Problem;
use super::words::{Word, listed};
use crate::catalog::cell_text::{Text, excerpt};
use crate::catalog::index::Series;
use crate::catalog::word_list::CHOOSE;
use crate::catalog::{Catalog, Model, makers};
use crate::model::kinds::Family;

/// The models to choose from.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Scope {
    pub maker: Option<String>,
    /// Empty for any series. `HGW*` stands for the names with these letters before the size.
    pub series: Vec<String>,
    /// Without a series, it is a rail's.
    pub size: Option<u32>,
}

impl Scope {
    pub fn contains(&self, model: &Model) -> bool {
        let is_of = |series: &String| match series.strip_suffix('*') {
            Some(letters) => (model.name.strip_prefix(letters))
                .is_some_and(|rest| rest.starts_with(|c: char| !c.is_alphabetic())),
            None => *series == model.series,
        };
        self.maker.as_ref().is_none_or(|maker| *maker == model.maker)
            && (self.series.is_empty() || self.series.iter().any(is_of))
            && self.size.is_none_or(|size| self.size_of(model) == Some(size))
    }

    fn size_of(&self, model: &Model) -> Option<u32> {
        let size = model.size.as_deref()?.split('/').next()?.parse().ok();
        size.filter(|_| model.family == Family::Rail || !self.series.is_empty())
    }
}

impl Catalog {
    /// `None` when the cell holds anything but a maker, series, one size and filler words.
    pub(super) fn scope(&self, request: &Request<'_>) -> Result<Option<Scope>, Problem> {
        let text = &request.text;
        let mut makers: Vec<&str> = request.maker.into_iter().collect();
        let mut named: Vec<Vec<Series>> = Vec::new();
        let (mut at, mut size, mut says_size) = (0, None, false);
        while at < text.len() {
            let word_end = text.word_end(at);
            let word = text.string(at, word_end);
            let stem = word.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
            at = if let Some((maker, end)) = self.any_maker_at(text, at) {
                makers.push(maker);
                end
            } else if text.has(at, "LM")
                && listed(text.bytes(word_end, text.word_end(word_end))) == Some(Word::Guide)
            {
                // THK's name for all of its rails, not the LM bushings.
                word_end
            } else if let Some((series, end)) = self.series_at(text, at) {
                named.push(series);
                end
            } else if CHOOSE.has(word.as_bytes()) {
                word_end
            } else if listed(stem.as_bytes()) == Some(Word::Size) {
                says_size = true;
                at + stem.len()
            } else if let (Ok(number), None) = (word.trim_start_matches('.').parse(), size) {
                size = Some(number);
                word_end
            } else {
                return Ok(None);
            };
        }
        // A number alone may as well be an item's.
        let is_placed = says_size || !makers.is_empty() || !named.is_empty();
        if (size.is_some() && !is_placed) || (says_size && size.is_none()) {
            return Ok(None);
        }

        makers.dedup();
        let cell = || excerpt(request.cell);
        let mut scope = match *makers.as_slice() {
            [] => Scope::default(),
            [maker] if self.has_models_of(maker) => {
                Scope { maker: Some(maker.to_owned()), ..Scope::default() }
            }
            [maker] => {
                let mut known: Vec<String> = self.index().makers.values().cloned().collect();
                known.sort();
                return Err(Problem::UnknownMaker { maker: excerpt(maker), known });
            }
            [first, second, ..] => return Err(Problem::TwoMakers([first, second].map(excerpt))),
        };
        for series in &mut named {
            series.retain(|series| scope.maker.as_ref().is_none_or(|maker| *maker == series.maker));
            if series.iter().any(|series| !series.is_supplementary) {
                series.retain(|series| !series.is_supplementary);
            }
            if series.is_empty() {
                return Err(Problem::NoSuchSeries {
                    cell: cell(),
                    maker: scope.maker.unwrap_or_default(),
                });
            }
        }
        let all = named.concat();
        if let Some(first) = all.first().filter(|a| all.iter().all(|b| a.maker == b.maker)) {
            scope.maker = Some(first.maker.clone());
        }
        for series in all {
            if !scope.series.contains(&series.name) {
                scope.series.push(series.name);
            }
        }
        size.map_or(Ok(scope.clone()), |size| self.in_size(scope, size)).map(Some)
    }

    fn in_size(&self, scope: Scope, size: u32) -> Result<Scope, Problem> {
        let models = self.models().iter().filter(|model| scope.contains(model));
        let sizes: BTreeSet<u32> = models.filter_map(|model| scope.size_of(model)).collect();
        match sizes.contains(&size) {
            true => Ok(Scope { size: Some(size), ..scope }),
            false => {
                let neighbours =
                    sizes.range(..size).next_back().into_iter().chain(sizes.range(size..).next());
                Err(Problem::NoSuchSize { size, sizes: neighbours.map(u32::to_string).collect() })
            }
        }
    }

    /// A built-in maker, or one from a user's catalog.
    pub(super) fn any_maker_at(&self, text: &Text, at: usize) -> Option<(&str, usize)> {
        let of_user =
            |(_, end)| Some((self.index().makers.get(&text.string(at, end))?.as_str(), end));
        let built_in = || makers::maker_at(text, at).map(|(maker, end)| (maker.name.as_str(), end));
        text.words(at)
            .take(4)
            .filter_map(of_user)
            .last()
            .into_iter()
            .chain(built_in())
            .max_by_key(|m| m.1)
    }

    /// A series, whose name may be several words (`MGN-O`), or the letters of one shape.
    fn series_at(&self, text: &Text, at: usize) -> Option<(Vec<Series>, usize)> {
        let index = self.index();
        let series = |(_, end)| Some((index.series.get(&text.string(at, end))?.clone(), end));
        text.words(at).take(4).filter_map(series).last().or_else(|| {
            let end = text.word_end(at);
            let name = format!("{}*", text.string(at, end));
            let shape = |series: &Series| Series { name: name.clone(), ..series.clone() };
            Some((index.shapes.get(text.bytes(at, end))?.iter().map(shape).collect(), end))
        })
    }
}
