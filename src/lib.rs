//! Sizes linear guides: life, static safety, a verdict and a preload class for each machine axis.
//!
//! The library does three things: [`size`] an [`Axis`], load a [`Catalog`], and [`run_file`].
//!
//! IKO's first worked example, which prints 4410 km and f_s 6.3 from rounded figures:
//!
//! ```
//! use railsize::{Axis, Catalog, Force, Mass, Requirements, Verdict};
//!
//! let mut axis = Axis::default();
//! axis.guide = "ME 25 C2 R640 H".into();
//! axis.rails = Some(2);
//! axis.block_spacing_mm = Some(100.0);
//! axis.rail_spacing_mm = Some(150.0);
//! axis.loads.masses = vec![Mass::new(10.0, [0.0, 0.0, 43.0]), Mass::new(10.0, [75.0, 80.0, 68.0])];
//! axis.loads.forces = vec![Force::new([1000.0, 2000.0, 1000.0], [60.0, 50.0, 83.0])];
//! (axis.drive_y_mm, axis.drive_z_mm) = (150.0, 10.0);
//! axis.motion.stroke_mm = Some(100.0);
//! axis.motion.cycles_per_min = Some(5.0);
//!
//! let catalog = Catalog::builtin();
//! let outcome = railsize::size(&axis, &catalog, &Requirements::default());
//!
//! assert_eq!(outcome.verdict(), Verdict::Pass);
//! assert_eq!(outcome.worst_block(), Some(1));
//! assert!(outcome.life_km().is_some_and(|km| (km / 4410.0 - 1.0).abs() < 0.01));
//! assert!(outcome.fs().is_some_and(|fs| (fs - 6.3).abs() < 0.05));
//! ```

// Much of the core serves only the command line.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod calculation;
mod catalog;
#[cfg(feature = "cli")]
mod cli;
mod doubts;
mod history;
mod input;
mod job;
mod lexicon;
mod model;
#[cfg(feature = "native")]
mod native;
mod report;
mod sizing;
mod spreadsheet;
mod text;
mod xlsx;

pub use catalog::{Catalog, CatalogError};
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main;
pub use job::{FileReport, RunError, RunOptions};
#[doc(hidden)]
pub use job::{order as ordering, page};
pub use model::axis::{
    Acts, Axis, Condition, Counterbalance, Force, Life, Loads, Mass, Motion, Mounting, MovingPart,
    Shape, Step, TypedRatings,
};
pub use model::kinds::{Element, Family, Rule};
pub use model::remark::{Remark, Severity};
#[cfg(feature = "native")]
pub use native::run_file;
pub use report::Counts;
pub use sizing::{Outcome, Requirements, Verdict, size};
