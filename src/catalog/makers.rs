//! The built-in makers' rules, compiled in from `catalog/`.

use std::sync::LazyLock;

use super::application;
use super::cell_text::{Text, key};
use super::maker::Maker;

const RULES: &[&str] = &[
    include_str!("../../catalog/iko/rules.toml"),
    include_str!("../../catalog/pmi/rules.toml"),
    include_str!("../../catalog/hiwin/rules.toml"),
    include_str!("../../catalog/thk/rules.toml"),
    include_str!("../../catalog/rexroth/rules.toml"),
    include_str!("../../catalog/nbs/rules.toml"),
    include_str!("../../catalog/ina/rules.toml"),
];

// No input reaches the panics here: the files are part of the program, and every test reads them.

pub(super) static MAKERS: LazyLock<Vec<Maker>> = LazyLock::new(|| {
    RULES.iter().map(|file| toml::from_str(file).expect("a rules.toml is malformed")).collect()
});

/// The key of each maker's name and aliases.
static MAKER_KEYS: LazyLock<Vec<(String, &Maker)>> = LazyLock::new(|| {
    let keys = |maker: &'static Maker| {
        std::iter::once(&maker.name).chain(&maker.aliases).map(move |name| (key(name), maker))
    };
    MAKERS.iter().flat_map(keys).collect()
});

/// The lines of the rules that are not comments, for the fingerprint.
pub(super) fn rule_lines() -> impl Iterator<Item = &'static str> {
    let lines = RULES.iter().chain([&application::FILE]).flat_map(|file| file.lines());
    lines.filter(|line| !line.is_empty() && !line.starts_with('#'))
}

/// The rules of a maker; a maker that we do not know has none.
pub(super) fn maker(name: &str) -> &'static Maker {
    static UNKNOWN: LazyLock<Maker> = LazyLock::new(Maker::default);
    MAKERS.iter().find(|maker| maker.name == name).unwrap_or(&UNKNOWN)
}

/// The maker whose name or alias begins at `start`, and where it ends.
pub(super) fn maker_at(text: &Text, start: usize) -> Option<(&'static Maker, usize)> {
    let fits = |(key, maker): &(String, &'static Maker)| {
        let end = start + key.len();
        // Chinese and Japanese have no spaces to end a word.
        (text.bytes(start, end) == key.as_bytes() && (text.is_boundary(end) || !key.is_ascii()))
            .then_some((*maker, end))
    };
    MAKER_KEYS.iter().filter_map(fits).max_by_key(|&(_, end)| end)
}

/// The one maker that a Maker cell such as `Hiwin Technologies Corp.` names.
pub(super) fn maker_in(cell: &str) -> Option<&'static Maker> {
    let text = Text::new(cell);
    let starts =
        (0..text.len()).filter(|&at| text.is_boundary(at) || !text.bytes(at, at + 1).is_ascii());
    let mut makers = starts.filter_map(|start| maker_at(&text, start)).map(|(maker, _)| maker);
    let first = makers.next()?;
    makers.all(|other| other.name == first.name).then_some(first)
}
