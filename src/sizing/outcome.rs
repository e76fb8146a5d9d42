//! The result of sizing one axis.

use std::borrow::Cow;

use super::checks::classes::ClassSource;
use super::checks::reserve::Reserve;
use super::checks::safety::Safety;
use super::checks::verdict::Verdict;
use super::mechanics::drive::DriveForce;
use super::mechanics::factors::Factors;
use super::mechanics::layout::Layout;
use super::mechanics::life::RatingLife;
use super::mechanics::loads::BlockLoad;
use super::mechanics::stiffness::Deflection;
use super::mechanics::worst_case::WorstCase;
use super::moment_ratings::Filled;
use super::selection::advice::{Alternative, Purpose, Recommendation, Remedy};
use super::selection::preload::Suggestion;
use crate::catalog::{Model, OrderCode, PreloadClass};
use crate::model::axis::Life;
use crate::model::remark::{Remark, Severity};

/// The verdict on an axis, with its figures. It borrows its models from the catalog.
///
/// A figure is `None` where it does not apply or has no limit.
#[derive(Debug, Clone)]
pub struct Outcome<'c> {
    pub(crate) verdict: Verdict,
    /// `None` for an error, and where no guide could be chosen.
    pub(crate) sizing: Option<Sizing<'c>>,
    /// Where no guide passes, the one that comes nearest. Only with [`super::Depth::Figures`].
    pub(crate) nearest: Option<Box<Sizing<'c>>>,
    pub(crate) recommended: Option<Recommendation<'c>>,
    pub(crate) equivalents: Vec<Alternative<'c>>,
    pub(crate) remarks: Vec<Remark>,
    /// For a FAIL, the ways out, the least change first.
    pub(crate) remedies: Vec<Remedy<'c>>,
}

impl Outcome<'_> {
    pub(crate) fn error(remarks: Vec<Remark>) -> Self {
        let (sizing, nearest, recommended) = (None, None, None);
        let (verdict, equivalents, remedies) = (Verdict::Error, Vec::new(), Vec::new());
        Self { verdict, sizing, nearest, recommended, equivalents, remarks, remedies }
    }

    /// The figures to draw and print: the row's guide, else the nearest.
    pub(crate) fn shown(&self) -> Option<&Sizing<'_>> {
        self.sizing.as_ref().or(self.nearest.as_deref())
    }

    /// Adds remarks in the order of their weight. A row in doubt is offered no smaller guide.
    pub(crate) fn add_remarks(&mut self, remarks: impl IntoIterator<Item = Remark>) {
        self.remarks.extend(remarks);
        self.remarks.sort_by_key(|remark| remark.severity);
        if self.has_warning() {
            self.recommended.take_if(|recommended| recommended.purpose == Purpose::Smaller);
        }
    }

    /// Whether a remark is a warning. A PASS with one is no clean pass.
    pub fn has_warning(&self) -> bool {
        self.remarks.iter().any(|remark| remark.severity == Severity::Warning)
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

    /// The worst block's life in years, where the operating hours are stated.
    pub fn life_years(&self) -> Option<f64> {
        Some(self.life_h()? / self.sizing.as_ref()?.hours_per_year?)
            .filter(|years| years.is_finite())
    }

    /// The combination of directions and stroke ends that governs, in words.
    pub fn combination(&self) -> Option<&str> {
        Some(&self.sizing.as_ref()?.combination.as_ref()?.sentence)
    }

    /// The factor on all masses, forces and moments at which life, f_s or deflection just meets
    /// what is required. Where no life is required, the usual 20,000 h or 10,000 km counts.
    pub fn load_reserve(&self) -> Option<f64> {
        Some(self.sizing.as_ref()?.reserve()).filter(|factor| factor.is_finite())
    }

    /// The least C that would hold that life under the same equivalent loads, on the guide's basis.
    pub fn c_needed_n(&self) -> Option<f64> {
        Some(self.sizing.as_ref()?.reserve.c_needed_n)
    }

    /// The least C0 that would reach the required f_s under the same equivalent loads.
    pub fn c0_needed_n(&self) -> Option<f64> {
        Some(self.sizing.as_ref()?.reserve.c0_needed_n)
    }

    /// The most that the drive must push outside an emergency stop, with the guides' friction.
    pub fn drive_force_peak_n(&self) -> Option<f64> {
        Some(self.sizing.as_ref()?.drive?.peak_n)
    }

    /// The drive's RMS force over the time of a whole cycle with its pauses.
    pub fn drive_force_rms_n(&self) -> Option<f64> {
        self.sizing.as_ref()?.drive?.rms_n
    }

    /// How far the guides alone let the tool point move, in µm. It is worked out for a rail whose
    /// row states a block stiffness, a largest deflection or a tool point.
    pub fn deflection_um(&self) -> Option<f64> {
        Some(self.sizing.as_ref()?.deflection?.um)
    }

    /// The stiffness of one block that the deflection rests on, in N/µm.
    pub fn block_stiffness_n_um(&self) -> Option<f64> {
        Some(self.sizing.as_ref()?.deflection?.block_stiffness_n_um)
    }

    /// Whether that stiffness is our estimate.
    pub fn stiffness_estimated(&self) -> Option<bool> {
        Some(self.sizing.as_ref()?.deflection?.is_estimate)
    }

    /// The suggested preload class, in the maker's symbol.
    pub fn suggested_preload(&self) -> Option<&str> {
        Some(&self.sizing.as_ref()?.suggestion.as_ref()?.symbol)
    }

    /// A model that passes where this one fails, one that holds the preload that the machine calls
    /// for, or a smaller one that would do. It is the same model if another class or rail is enough.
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
    pub preload_source: ClassSource,
    /// The lowest class of the series that PMI lists for the application.
    pub suggested_accuracy: Option<String>,
    /// The moment ratings in `model` that its maker does not print.
    pub filled: Filled,
    pub layout: Layout,
    pub overtravel_mm: Option<f64>,
    /// Stroke + 2 × overtravel + block spacing + block length, for a rail with a known stroke.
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
    pub deflection: Option<Deflection>,
    pub max_deflection_um: Option<f64>,
    pub hours_per_year: Option<f64>,
    pub combination: Option<WorstCase>,
    pub reserve: Reserve,
    /// Only with [`super::Depth::Figures`].
    pub drive: Option<DriveForce>,
}

impl Sizing<'_> {
    /// The share of its loads that the guide could take: under 1 it falls short.
    pub(crate) fn reserve(&self) -> f64 {
        self.reserve.factor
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
