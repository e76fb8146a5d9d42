//! What a maker says beyond the ratings: preload classes, limits, guidelines and installation figures.

use serde::{Deserialize, Serialize};

use super::order_code::Grammar;

/// How firm a preload class is, on a scale common to all makers.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Level {
    Clearance,
    None,
    Light,
    Medium,
    Heavy,
}

/// The rating of which a preload force is a share.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
pub(crate) enum ShareOf {
    C,
    C0,
}

/// A maker's preload class. Its force lies between the shares `low` and `high` of a rating.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct PreloadClass {
    /// The maker's symbol; `std` is the class without one.
    pub symbol: String,
    pub level: Level,
    /// What its maker calls it, where that is not the name of `level`.
    pub word: Option<Level>,
    pub low: f64,
    pub high: f64,
    pub of: ShareOf,
    /// The maker publishes no force, so the shares are ours.
    pub estimate: bool,
}

/// The rules for one model. `None` or empty means "not published".
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Rules {
    /// Every class that the maker has for the series, offered for this model or not, lightest first.
    pub preload_classes: Vec<PreloadClass>,
    pub min_temperature_c: Option<f64>,
    pub max_temperature_c: Option<f64>,
    /// Above it there is a note.
    pub speed_guideline_m_s: Option<f64>,
    /// Above it the axis fails.
    pub max_speed_m_s: Option<f64>,
    pub max_acceleration_m_s2: Option<ByPreload>,
    /// The maker's own f_s bands, shown beside the table's (PMI).
    pub maker_bands: Option<MakerBands>,
    /// The ratings are for a whole unit, so the layout defaults to one rail and one block.
    pub rated_as_unit: bool,
    /// The ratings are for a whole set, so no other layout than 1×1 is possible (CRWG).
    pub rated_as_set: bool,
    /// Chosen only when its series is named (THK's old RSR).
    pub only_when_named: bool,
    /// Dealers usually have this series and block length. True unless the maker's rules deny it.
    pub commonly_stocked: bool,
    pub miniature: bool,
    /// The figures were not taken from the maker's own catalog.
    pub second_hand: bool,
    /// A bushing with a slot, which is weaker toward the slot by an unpublished factor.
    pub open_type: bool,
    /// A name is looked up among such models only if no other model has it, and a user's complete
    /// ratings replace such a model whole. So adding a series never changes a user's results.
    pub supplementary: bool,
    /// Unbranded parts are sold under the same name.
    pub generic_name: bool,
    /// The longest rail that is made in one piece.
    pub longest_rail_mm: Option<f64>,
    /// THK's factor K from a moment in N·mm to a force, for one bushing and for two that touch.
    pub moment_factors_per_mm: Option<(f64, Option<f64>)>,
    /// The order code option for the under seal that wall and inverted mounting need (IKO E, F).
    pub under_seal_option: Option<String>,
    /// An order code option that lowers the temperature limit, and that limit (IKO /Q).
    pub temperature_option: Option<(String, f64)>,
    pub bolt_joint: Option<BoltJoint>,
    /// The top of the maker's range, without seals.
    pub friction_coefficient: Option<f64>,
    /// The unloaded friction of one block.
    pub block_friction_n: Option<ByPreload>,
    /// The drag of one block's contact seals.
    pub seal_drag_n: Option<f64>,
    /// The accuracy classes of the series, lowest first.
    pub accuracy_classes: Vec<String>,
    /// The accuracy classes that come in one preload class only, each with that class (Rexroth).
    pub preload_by_accuracy: Vec<(String, String)>,
    /// Allowed rail parallelism by accuracy class (IKO).
    pub parallelism_by_accuracy_um: Vec<(String, f64)>,
    /// Allowed rail parallelism by preload (Rexroth).
    pub parallelism_um: Option<ByPreload>,
    /// Allowed height offset between rails, as a share of the rail spacing.
    pub height_offset_across: Option<ByPreload>,
    /// Allowed height offset between blocks, as a share of the block spacing.
    pub height_offset_along: Option<f64>,
    /// The maker's advice on relubrication and its grease, as whole sentences.
    pub lubrication: Option<String>,
    /// A relubrication interval in km, and the share of C under which it holds (Rexroth).
    pub relubrication: Option<(f64, f64)>,
    pub bellows: Option<Bellows>,
    /// How the maker's order codes are built.
    pub grammar: Option<Grammar>,
    /// The order code has the number of blocks before the model (THK's miniatures).
    pub block_count_first: bool,
}

/// A figure that depends on whether the block is preloaded.
#[derive(Debug, Clone, Copy, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct ByPreload {
    pub clearance: f64,
    pub preloaded: f64,
}

/// f_s bands as (bottom, top), each for normal operation and for shock.
#[derive(Debug, Clone, Copy, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct MakerBands {
    pub general: [(f64, f64); 2],
    pub machine_tool: [(f64, f64); 2],
}

/// What the rail's bolts of grade 12.9 hold without a check of their own.
#[derive(Debug, Clone, Copy, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct BoltJoint {
    pub lift_n: f64,
    pub roll_nm: f64,
}

/// IKO's bellows for one series and size (tables 18.1 and 18.2).
#[derive(Debug, Clone, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Bellows {
    /// The type's letters, such as `JEF`.
    pub kind: String,
    /// The length of one fold, compressed and stretched.
    pub fold_min_mm: f64,
    pub fold_max_mm: f64,
    pub plates: Plates,
}

/// How many guide plates m a bellows of ns folds has (IKO table 17).
#[derive(Debug, Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Plates {
    /// m = ⌈ns/every − 1⌉
    RoundedUp { every: f64 },
    /// m = ⌊ns/every⌋, and none up to `none_up_to` folds.
    RoundedDown { every: f64, none_up_to: f64 },
}
