//! From a row's Guide, Maker and typed ratings to a model, or to the range to choose one from.
//!
//! `scan` finds each `Mention` of a part number in the cell, and `cell` decides which one model they
//! mean. Without one, the cell is a `Scope`, or an uncatalogued part on typed ratings.
//! `words` and `brand` read the rest of the cell, and `listed` reads a cell of a parts list, from its
//! `phrases` to its `contents`. `listed_row` puts the cells of a row together.

mod brand;
mod cell;
mod contents;
mod listed;
mod listed_row;
mod nearest;
mod phrases;
mod problem;
mod scan;
mod scope;
mod surroundings;
mod tidy;
mod typed;
mod uncatalogued;
mod words;

use std::borrow::Cow;

use self::cell::CellReading;
pub(crate) use self::listed::{ListedGuide, ListedKind};
pub(crate) use self::listed_row::Naming;
pub(crate) use self::phrases::Stated;
use self::problem::Problem;
pub(super) use self::problem::list;
use self::scan::Among;
pub(super) use self::scan::is_spelled;
pub(crate) use self::scope::Scope;
pub(crate) use self::surroundings::mm_in;
use self::words::PartCounts;
use super::cell_text::{Text, excerpt, key};
use super::{Catalog, Model, OrderCode, codes, makers};
use crate::lexicon;
use crate::model::axis::TypedRatings;
use crate::model::kinds::Family;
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
    /// What the cell's words say of the numbers of blocks and rails.
    pub counts: PartCounts,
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
    /// The guide of a row. A cell that fits two of a maker's models is an error.
    pub(crate) fn resolve(
        &self,
        guide: &str,
        maker: Option<&str>,
        typed: &TypedRatings,
    ) -> Result<Guide<'_>, Remark> {
        let request =
            self.request(guide, maker).ok_or_else(|| Problem::TooLong { cell: excerpt(guide) })?;
        typed::validate(typed)?;
        let is_rated = typed.c_n.is_some() || typed.c0_n.is_some();
        let reading = if typed::is_complete(typed) {
            self.read(&request, Among::Main)
        } else {
            self.read_among_all(&request)
        };
        let named = match reading {
            CellReading::Model(mut named) => {
                if named.model.rules.second_hand && (typed.c_n.is_none() || typed.c0_n.is_none()) {
                    named
                        .remarks
                        .push(Problem::SecondHand { model: named.model.name.clone() }.into());
                }
                // With both its ratings typed, it no longer matters whose copy a bushing is.
                if typed.c_n.and(typed.c0_n).is_some() && named.model.family == Family::Bushing {
                    named.remarks.retain(|remark| remark.code != codes::OTHER_BRAND);
                }
                typed::lay_over(named, typed)?
            }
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

    fn read_among_all(&self, request: &Request<'_>) -> CellReading<'_> {
        match self.read(request, Among::Main) {
            reading @ CellReading::Model(_) => reading,
            _ => self.read(request, Among::All),
        }
    }

    /// The model that a cell names outright.
    pub(super) fn model_in(&self, cell: &str, maker: Option<&str>) -> Option<NamedModel<'_>> {
        match self.read_among_all(&self.request(cell, maker)?) {
            CellReading::Model(named) => Some(named),
            _ => None,
        }
    }

    /// `None` for a cell that is too long.
    fn request<'a>(&'a self, cell: &'a str, maker: Option<&'a str>) -> Option<Request<'a>> {
        let maker = maker.and_then(|maker| self.maker_name(maker));
        (cell.len() <= LONGEST_CELL).then(|| Request { cell, text: Text::new(cell), maker })
    }

    /// A Maker cell in the catalog's spelling, or as typed; `None` when it holds no name.
    pub(super) fn maker_name<'a>(&'a self, cell: &'a str) -> Option<&'a str> {
        if let Some(maker) = makers::MAKERS.iter().find(|m| m.name.eq_ignore_ascii_case(cell)) {
            return Some(&maker.name);
        }
        let key = key(cell);
        if key.is_empty() || lexicon::is("no maker", cell) {
            return None;
        }
        let known = self.index().makers.get(&key).or_else(|| Some(&makers::maker_in(cell)?.name));
        Some(known.map_or(cell.trim(), String::as_str))
    }

    fn scope_of(&self, request: &Request<'_>, typed: &TypedRatings) -> Result<Scope, Problem> {
        let scope =
            self.scope(request)?.ok_or_else(|| self.unknown_model(request, request.cell))?;
        match typed::first_field(typed) {
            Some(field) => Err(Problem::TypedWithoutModel { field }),
            None => Ok(scope),
        }
    }
}
