//! Models, their makers' rules, and part numbers.

mod model;
mod rules;

pub use model::{Element, Family, Rule};
pub(crate) use model::{Factors, Level, Model, PreloadClass, ShareOf, Style};
pub(crate) use rules::{Application, Bellows, BoltJoint, ByPreload, MakerBands, Plates, Rules};
