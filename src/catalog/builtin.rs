//! The built-in models, compiled in from `catalog/`.

use super::Model;
use super::entry::{Entry, SharedRules};

const MODELS: &[&str] = &[
    include_str!("../../catalog/iko/models.csv"),
    include_str!("../../catalog/pmi/models.csv"),
    include_str!("../../catalog/hiwin/models.csv"),
    include_str!("../../catalog/thk/models.csv"),
    include_str!("../../catalog/rexroth/models.csv"),
    include_str!("../../catalog/nbs/models.csv"),
    include_str!("../../catalog/ina/models.csv"),
];

/// No input reaches the panics: the files are part of the program, and every test reads them.
pub(super) fn models() -> Vec<Model> {
    let rows = |file: &&'static str| csv::Reader::from_reader(file.as_bytes()).into_deserialize();
    let entries = MODELS.iter().flat_map(rows).map(|row| row.expect("a models.csv is malformed"));
    let mut shared = SharedRules::default();
    let build = |entry: Entry| entry.into_model(&mut shared).expect("a models.csv lacks a figure");
    entries.map(build).collect()
}
