//! From a row's Guide, Maker and typed ratings to a model, or to the range to choose one from.
//!
//! `scan` finds each `Mention` of a part number in the cell, and `cell` decides which one model they
//! mean. Without one, the cell is a `Scope`, or an uncatalogued part on typed ratings.

mod cell;
mod problem;
mod scan;
mod scope;
mod surroundings;
mod typed;
mod uncatalogued;

use std::borrow::Cow;

use self::cell::CellReading;
use self::problem::Problem;
pub(super) use self::problem::list;
pub(super) use self::scan::is_spelled;
pub(crate) use self::scope::Scope;
use super::cell_text::{Text, excerpt, key};
use super::{Catalog, Model, OrderCode, makers};
use crate::model::axis::TypedRatings;
use crate::model::remark::Remark;

/// In bytes. No part number with a description round it is longer.
const LONGEST_CELL: usize = 2000;

/// What a row asks for.
#[derive(Debug, Clone, PartialEq)]
#[expect(clippy::large_enum_variant, reason = "nearly every row is the large one")]
pub(crate) enum Guide<'a> {
    Model(NamedModel<'a>),
    Choose(Scope),
}

/// The model that a row names.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct NamedModel<'a> {
    pub model: Cow<'a, Model>,
    pub code: OrderCode,
    pub in_catalog: bool,
    /// Some of its figures come from the row.
    pub typed: bool,
    pub remarks: Vec<Remark>,
}

/// The Guide and Maker cells of one row.
struct Request<'a> {
    cell: &'a str,
    text: Text,
    /// The Maker cell, in the catalog's spelling if the catalog knows it.
    maker: Option<&'a str>,
}

impl Catalog {
    /// The guide of a row. It never guesses: a cell that fits two models is an error.
    pub(crate) fn resolve(
        &self,
        guide: &str,
        maker: Option<&str>,
        typed: &TypedRatings,
    ) -> Result<Guide<'_>, Remark> {
        if guide.len() > LONGEST_CELL {
            return Err(Problem::TooLong { cell: excerpt(guide) }.into());
        }
        typed::validate(typed)?;
        let maker = maker.and_then(|maker| self.maker_name(maker));
        let request = Request { cell: guide, text: Text::new(guide), maker };
        let is_rated = typed.c_n.is_some() || typed.c0_n.is_some();
        let named = match self.read(&request) {
            CellReading::Model(named) => typed::lay_over(named, typed)?,
            CellReading::Refused(problem) if !is_rated || problem.outlasts_ratings() => {
                return Err(problem.into());
            }
            CellReading::Refused(_) => self.uncatalogued_model(&request, typed)?,
            CellReading::Nothing if is_rated || uncatalogued::is_unrated(self, &request) => {
                self.uncatalogued_model(&request, typed)?
            }
            CellReading::Nothing => return Ok(Guide::Choose(self.scope_of(&request, typed)?)),
        };
        Ok(Guide::Model(named))
    }

    /// Whether a line of a parts list names a guide block that we know, even ambiguously.
    pub(crate) fn is_guide(&self, line: &str) -> bool {
        let request = Request { cell: line, text: Text::new(line), maker: None };
        self.names_a_block(&request.text) || uncatalogued::unrated_series(&request).is_some()
    }

    /// A Maker cell in the catalog's spelling, or as typed; `None` when it holds no name.
    pub(super) fn maker_name<'a>(&'a self, cell: &'a str) -> Option<&'a str> {
        if let Some(maker) = makers::MAKERS.iter().find(|m| m.name.eq_ignore_ascii_case(cell)) {
            return Some(&maker.name);
        }
        let key = key(cell);
        if matches!(key.as_str(), "" | "AUTO" | "ANY" | "NA" | "TBD") {
            return None;
        }
        let known = self.index().makers.get(&key).or_else(|| Some(&makers::maker_in(cell)?.name));
        Some(known.map_or(cell.trim(), String::as_str))
    }

    fn scope_of(&self, request: &Request<'_>, typed: &TypedRatings) -> Result<Scope, Problem> {
        let scope = self.scope(request)?.ok_or_else(|| Problem::UnknownModel {
            cell: excerpt(request.cell),
            nearest: self.nearest(request.cell),
        })?;
        match typed::first_field(typed) {
            Some(field) => Err(Problem::TypedWithoutModel { field }),
            None => Ok(scope),
        }
    }

    /// The names most like the cell or one of its words, the nearest first.
    pub(crate) fn nearest(&self, cell: &str) -> Vec<String> {
        const OFFERED: usize = 3;
        const WORDS: usize = 8;
        let text = Text::new(cell);
        let mut near: Vec<(usize, u32, &str)> = Vec::new();
        for (start, end) in text.words(0).filter(|&(start, _)| text.is_letter(start)).take(WORDS) {
            let rest = text.bytes(start, text.len());
            let size = |name: &[u8]| {
                let digits = name.iter().skip_while(|b| !b.is_ascii_digit());
                let digits = digits.take_while(|b| b.is_ascii_digit()).take(6);
                digits.fold(0, |size, digit| size * 10 + u32::from(digit - b'0'))
            };
            // Only names that begin alike and lack at most two characters are compared.
            let alike = |name: &[u8]| name.iter().zip(rest).take(2).any(|(a, b)| a == b);
            let characters =
                |name: &[u8]| name.iter().fold(0u64, |set, byte| set | 1 << (byte % 64));
            for (model, name) in self.models().iter().zip(&self.index().spellings) {
                let typed = text.bytes(start, text.len().min(start + name.len() + 2));
                if !alike(name) || (characters(name) & !characters(typed)).count_ones() > 2 {
                    continue;
                }
                let spelled = String::from_utf8_lossy(name);
                let distance =
                    |typed: &[u8]| strsim::osa_distance(&spelled, &String::from_utf8_lossy(typed));
                let word = text.bytes(start, end.min(start + name.len() + 2));
                let distance = distance(rest.get(..name.len()).unwrap_or(rest)).min(distance(word));
                if distance <= 2 && 3 * distance < name.len() {
                    near.push((distance, size(name).abs_diff(size(rest)), &model.name));
                }
            }
        }
        near.sort_unstable();
        near.dedup_by_key(|near| near.2);
        near.into_iter().take(OFFERED).map(|near| near.2.to_owned()).collect()
    }
}
