//! Rexroth's order numbers, such as `R1851 323 2X`: the type, a digit each for the size, the preload
//! and the accuracy, and two characters of version (R999000353). The catalog's names for these
//! blocks are ours: `R1851-FNS35` for rollers, and `BSHP-FNS35` for balls.

use super::Model;
use super::cell_text::Text;
use super::word_list::{BALLS, ROLLERS};

pub(super) const MAKER: &str = "Rexroth";
pub(super) const ROLLER_SERIES: &str = "RSHP";
pub(super) const BALL_SERIES: &str = "BSHP";

/// The only type of ball block whose number we have a source for.
const BALL_FNS: &str = "R1651";
const RAIL_TYPES: [&str; 3] = ["R1805", "R1835", "R1875"];
const ACCURACY_DIGITS: [(u8, &str); 4] = [(b'3', "H"), (b'2', "P"), (b'1', "SP"), (b'9', "UP")];
const PRELOAD_DIGITS: [(u8, &str); 5] =
    [(b'1', "C1"), (b'2', "C2"), (b'3', "C3"), (b'4', "C4"), (b'5', "C5")];
/// The version in the catalog's order numbers for the standard roller blocks.
const ROLLER_VERSION: &str = "2X";

fn size_digits(kind: &str) -> &'static [(u8, &'static str)] {
    match kind {
        "R1861" | "R1863" => &[(b'2', "100"), (b'3', "125")],
        "R1872" | "R1875" => &[(b'5', "55"), (b'6', "65")],
        _ => &[
            (b'1', "15"),
            (b'2', "25"),
            (b'7', "30"),
            (b'3', "35"),
            (b'4', "45"),
            (b'5', "55"),
            (b'6', "65"),
        ],
    }
}

/// A number of the ball (R16..) or roller (R18..) rail systems. A field is `None` if its digit is
/// not in the tables.
pub(super) struct OrderNumber {
    pub kind: String,
    pub size: Option<&'static str>,
    pub preload: Option<&'static str>,
    pub accuracy: Option<&'static str>,
    pub version: Option<String>,
    pub end: usize,
}

impl OrderNumber {
    pub fn at(text: &Text, start: usize) -> Option<Self> {
        if !text.has(start, "R16") && !text.has(start, "R18") {
            return None;
        }
        // Some write it with full stops: `R1851.323.10`.
        let places: Vec<usize> =
            (start..text.len()).filter(|&at| text.all()[at] != b'.').take(10).collect();
        let bytes: Vec<u8> = places.iter().map(|&at| text.all()[at]).collect();
        let ends_word = |length: usize| {
            places.get(length - 1).map(|at| at + 1).filter(|&end| text.is_boundary(end))
        };
        let has_version = bytes.get(8).is_some_and(u8::is_ascii_digit) && ends_word(10).is_some();
        let end = ends_word(if has_version { 10 } else { 8 })?;
        let kind = String::from_utf8_lossy(&bytes[..5]).into_owned();
        let named = |table: &[(u8, &'static str)], at: usize| {
            table.iter().find(|(digit, _)| *digit == bytes[at]).map(|&(_, name)| name)
        };
        bytes[1..8].iter().all(u8::is_ascii_digit).then(|| Self {
            size: named(size_digits(&kind), 5),
            preload: named(&PRELOAD_DIGITS, 6),
            accuracy: named(&ACCURACY_DIGITS, 7),
            version: has_version.then(|| String::from_utf8_lossy(&bytes[8..]).into_owned()),
            kind,
            end,
        })
    }

    pub fn is_rail(&self) -> bool {
        RAIL_TYPES.contains(&self.kind.as_str())
    }

    /// Whether it orders this block, or is the rail that the block runs on.
    pub fn fits(&self, model: &Model) -> bool {
        let Some(kind) = kind_of(model).filter(|_| model.size.as_deref() == self.size) else {
            return false;
        };
        if self.is_rail() {
            return kind != BALL_FNS && (kind == "R1872") == (self.kind == "R1875");
        }
        let has_class = self.preload.is_some_and(|symbol| model.preload_class(symbol).is_some());
        kind == self.kind && has_class
    }
}

/// The two parts of one of our names, without the size: `R1851` and `FNS`.
fn name_parts(model: &Model) -> Option<(&str, &str)> {
    let (kind, rest) =
        model.name.split_once('-').filter(|_| model.maker == MAKER && model.rules.supplementary)?;
    Some((kind, rest.get(..3)?))
}

pub(super) fn type_letters(model: &Model) -> Option<&str> {
    Some(name_parts(model)?.1)
}

fn kind_of(model: &Model) -> Option<&str> {
    match name_parts(model)? {
        (BALL_SERIES, letters) => (letters == "FNS").then_some(BALL_FNS),
        (kind, _) => Some(kind),
    }
}

/// Whether a name is that of a roller block, by its number or its words.
pub(super) fn says_rollers(text: &Text) -> bool {
    text.words(0).any(|(start, _)| {
        ["R18", ROLLER_SERIES].iter().any(|it| text.has(start, it)) || ROLLERS.begins(text, start)
    })
}

pub(super) fn says_balls(text: &Text) -> bool {
    text.words(0).any(|(start, _)| {
        ["R16", "KWD", BALL_SERIES].iter().any(|it| text.has(start, it))
            || BALLS.begins(text, start)
    })
}

/// A block's order number, or for a ball block without a typed one its type code. `None` for other
/// makers, and where the version is not known.
pub(super) fn block_code(
    model: &Model,
    preload: &str,
    accuracy: &str,
    version: Option<&str>,
) -> Option<String> {
    let size = model.size.as_deref()?;
    let number = || {
        let kind = kind_of(model)?;
        let version = version.or((model.series == ROLLER_SERIES).then_some(ROLLER_VERSION))?;
        let digit = |table: &[(u8, &str)], name: &str| {
            table.iter().find(|(_, listed)| *listed == name).map(|&(digit, _)| char::from(digit))
        };
        let digits = [
            digit(size_digits(kind), size)?,
            digit(&PRELOAD_DIGITS, preload)?,
            digit(&ACCURACY_DIGITS, accuracy)?,
        ];
        Some(format!("{kind} {} {version}", String::from_iter(digits)))
    };
    let letters = type_letters(model)?;
    number().or_else(|| {
        (model.series == BALL_SERIES)
            .then(|| format!("KWD-{size:0>3}-{letters}-{preload}-{accuracy}"))
    })
}
