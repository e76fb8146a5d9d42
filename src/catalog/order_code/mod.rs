//! Order codes: what follows a model's name. One table per maker serves reading and writing.

mod grammar;
mod read;
mod write;

pub(crate) use grammar::Grammar;
pub(super) use read::{Tail, read_tail};
pub(crate) use write::write_order_code;

/// What a part number states beside the model.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct OrderCode {
    /// Blocks per rail.
    pub blocks: Option<u32>,
    pub rail_mm: Option<f64>,
    /// From the rail's ends to its outer holes, as typed: `20/20`.
    pub end_distances: Option<String>,
    pub preload: Option<String>,
    pub accuracy: Option<String>,
    pub rails: Option<u32>,
    /// Seals, materials and special specifications, one symbol each: `/FU` gives `F` and `U`.
    pub options: Vec<String>,
    /// The last two characters of a Rexroth order number.
    pub version: Option<String>,
    /// More than a bare model was typed.
    pub whole: bool,
}
