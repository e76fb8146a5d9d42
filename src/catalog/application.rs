//! Machine types, found by the words of an Application cell.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use serde::Deserialize;

use super::cell_text::{Text, key};
use super::word_list::AFTER_MACHINE;

pub(super) const FILE: &str = include_str!("../../catalog/applications.toml");

/// A name of this many letters is also found as the end of a compound: `Portalfräsmaschine`.
const COMPOUND_LETTERS: usize = 9;

/// What a machine asks of its guides.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum ApplicationKind {
    /// It cuts metal, and is sized for stiffness with a medium preload.
    MachineTool,
    /// It is sized for stiffness with a light preload.
    Precision,
    #[default]
    General,
}

/// A machine type.
#[derive(Debug, Clone, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Application {
    pub name: String,
    #[serde(default)]
    pub synonyms: Vec<String>,
    /// Words that name it only if the cell names no other machine: `gantry`, `laser`.
    #[serde(default)]
    pub hints: Vec<String>,
    #[serde(default)]
    pub kind: ApplicationKind,
    /// PMI files it under machine tools, which selects PMI's own f_s band.
    #[serde(default)]
    pub machine_tool: bool,
    /// Its vertical axis feeds a cutting tool, for which PMI gives a machine tool's preload.
    #[serde(default)]
    pub firm_when_vertical: bool,
    /// It strikes, and the blows that land off centre are in no row.
    #[serde(default)]
    pub strikes: bool,
    /// The classes that PMI lists for it, lowest first; empty if PMI does not list it.
    #[serde(default)]
    pub accuracy_classes: Vec<String>,
}

pub(super) static APPLICATIONS: LazyLock<Vec<Application>> = LazyLock::new(|| {
    #[derive(Deserialize)]
    struct File {
        application: Vec<Application>,
    }
    toml::from_str::<File>(FILE).expect("applications.toml is malformed").application
});

/// By the key of each name: the machine, and whether the name is more than a hint.
static BY_KEY: LazyLock<FxHashMap<Vec<u8>, (&Application, bool)>> = LazyLock::new(|| {
    let keys = |machine: &'static Application| {
        let names =
            std::iter::once(&machine.name).chain(&machine.synonyms).map(|name| (name, true));
        let all = names.chain(machine.hints.iter().map(|hint| (hint, false)));
        all.map(move |(name, is_name)| (key(name).into_bytes(), (machine, is_name)))
    };
    APPLICATIONS.iter().flat_map(keys).collect()
});

fn by_key(key: &[u8]) -> Option<(&'static Application, bool)> {
    BY_KEY.get(key).or_else(|| BY_KEY.get(key.strip_suffix(b"S")?)).copied()
}

/// The last name before any `for` or `of` counts, so a `lathe loader` and a `loader for lathes`
/// are both handling equipment.
pub(super) fn named_in(cell: &str) -> Option<&'static Application> {
    const LONGEST_NAME: usize = 40;
    const LONGEST_CELL: usize = 300;
    let text = Text::new(cell);
    if let Some((machine, _)) = by_key(text.all()) {
        return Some(machine);
    }
    let is_link = |&(start, end): &(usize, usize)| AFTER_MACHINE.has(text.bytes(start, end));
    let head_end = text.words(0).find(is_link).map_or(text.len(), |(start, _)| start);
    let spans = (1..=text.len().min(LONGEST_CELL))
        .flat_map(|end| (end.saturating_sub(LONGEST_NAME)..end).map(move |start| (start, end)));
    let found = spans.filter_map(|(start, end)| {
        let name = text.bytes(start, end);
        // Chinese and Japanese have no spaces between words.
        let is_unspaced = name.last().is_some_and(|byte| !byte.is_ascii());
        let begins = text.is_boundary(start) || name.len() >= COMPOUND_LETTERS;
        let (machine, is_name) =
            (is_unspaced || (begins && text.is_boundary(end))).then(|| by_key(name))??;
        Some(((is_name, end <= head_end, end, name.len()), machine))
    });
    found.max_by_key(|&(rank, _)| rank).map(|(_, machine)| machine)
}
