//! The result of sizing one axis.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::checks::failure::Remedy;
use super::checks::safety::Safety;
use super::checks::verdict::USUAL_LIFE_H;
use super::mechanics::factors::Factors;
use super::mechanics::layout::Layout;
use super::mechanics::life::RatingLife;
use super::mechanics::loads::BlockLoad;
use super::selection::preload::Suggestion;
use crate::catalog::{Model, OrderCode, PreloadClass};
use crate::model::axis::Life;
use crate::model::remark::Remark;

/// What an axis comes to. A worse verdict sorts later.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
pub enum Verdict {
    /// It meets every requirement and limit.
    Pass,
    /// It was sized, and falls short.
    Fail,
    /// It cannot be sized.
    Error,
}

impl Verdict {
    pub(crate) fn of(passes: bool) -> Self {
        if passes { Self::Pass } else { Self::Fail }
    }

    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Pass => "PASS",
            Self::Fail => "FAIL",
            Self::Error => "ERROR",
        }
    }
}

impl std::fmt::Display for Verdict {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(self.word())
    }
}

/// The verdict on an axis, with its figures. It borrows its models from the catalog.
///
/// A figure is `None` where it does not apply or has no limit.
#[derive(Debug, Clone)]
pub struct Outcome<'c> {
    pub(crate) verdict: Verdict,
    /// `None` for an error, and where no guide could be chosen.
    pub(crate) sizing: Option<Sizing<'c>>,
    pub(crate) recommended: Option<Recommendation<'c>>,
    pub(crate) equivalents: Vec<Alternative<'c>>,
    pub(crate) remarks: Vec<Remark>,
    /// For a failure, what would help short of another guide.
    pub(crate) remedy: Option<Remedy>,
}

impl Outcome<'_> {
    pub(crate) fn error(remarks: Vec<Remark>) -> Self {
        let (sizing, recommended, equivalents, remedy) = (None, None, Vec::new(), None);
        Self { verdict: Verdict::Error, sizing, recommended, equivalents, remarks, remedy }
    }

    /// PASS, FAIL or ERROR.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// The reasons for a failure or an error, then the notes.
    pub fn remarks(&self) -> &[Remark] {
        &self.remarks
    }

    /// The model that the figures are for: the one named, or the one chosen.
    pub fn model(&self) -> Option<&str> {
        Some(&self.sizing.as_ref()?.model.name)
    }

    /// The number of the block with the shortest life, from 1.
    pub fn worst_block(&self) -> Option<usize> {
        Some(self.sizing.as_ref()?.worst_block)
    }

    /// The worst block's life in km.
    pub fn life_km(&self) -> Option<f64> {
        self.sizing.as_ref()?.life.km().filter(|km| km.is_finite())
    }

    /// The worst block's life in hours.
    pub fn life_h(&self) -> Option<f64> {
        self.sizing.as_ref()?.life.hours.filter(|hours| hours.is_finite())
    }

    /// The static safety factor f_s.
    pub fn fs(&self) -> Option<f64> {
        Some(self.sizing.as_ref()?.fs).filter(|fs| fs.is_finite())
    }

    /// The suggested preload class, in the maker's symbol.
    pub fn suggested_preload(&self) -> Option<&str> {
        Some(&self.sizing.as_ref()?.suggestion.as_ref()?.symbol)
    }

    /// A model that passes where this one fails, or a smaller one that would do.
    pub fn recommended(&self) -> Option<&str> {
        Some(&self.recommended.as_ref()?.guide.model.name)
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Sizing<'c> {
    pub model: Cow<'c, Model>,
    pub origin: Origin,
    /// The part number's fields, with the row's own columns laid over them.
    pub code: OrderCode,
    /// The class that is counted in the life.
    pub preload: Option<PreloadClass>,
    pub layout: Layout,
    /// Stroke + block spacing + block length, for a rail with a known stroke.
    pub shortest_rail_mm: Option<f64>,
    pub factors: Factors,
    pub blocks: Vec<Block>,
    /// Numbered from 1, as is `fs_block`.
    pub worst_block: usize,
    pub life: RatingLife,
    pub required_life: Option<Life>,
    pub fs: f64,
    pub fs_block: usize,
    pub safety: Safety,
    pub suggestion: Option<Suggestion>,
}

impl Sizing<'_> {
    /// The share of its loads that the guide could take: under 1 it falls short. Without a
    /// required life, the usual one serves to rank it.
    pub(crate) fn reserve(&self) -> f64 {
        let required = self.required_life.unwrap_or(Life::Hours(USUAL_LIFE_H));
        self.life.reserve(Some(required), self.model.element).min(self.fs / self.safety.required)
    }
}

/// Where a row's model and its ratings come from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    Catalog,
    Chosen,
    /// Some or all of the ratings are typed in the row.
    Typed,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Block {
    pub x_mm: f64,
    pub y_mm: f64,
    /// Its load in the phase that sets `static_n`.
    pub peak: BlockLoad,
    pub mean_n: f64,
    pub static_n: f64,
    pub life: RatingLife,
    pub fs: f64,
}

/// Another model, sized on the same axis.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Alternative<'c> {
    pub model: &'c Model,
    pub preload: Option<&'c PreloadClass>,
    pub verdict: Verdict,
    /// Life and f_s; `None` where it cannot be sized, or only its verdict was asked for.
    pub figures: Option<(RatingLife, f64)>,
}

impl Alternative<'_> {
    /// What "drop-in" does and does not promise.
    pub(crate) const DROP_IN: &'static str = "Drop-in means the same style, height, width, hole \
        pattern and rail width. Check threads, bolting direction and rail hole pitch. Blocks and \
        rails of different makers never mix.";
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Recommendation<'c> {
    pub guide: Alternative<'c>,
    /// The mounting dimensions that differ from those of the row's own guide.
    pub changes: [Option<&'static str>; 4],
    /// The rail of the row's part number is too short for it too.
    pub needs_longer_rail: bool,
}
