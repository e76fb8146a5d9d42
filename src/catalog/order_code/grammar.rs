//! The fields of each maker's order code, in their order. Every field may be left out.

use serde::Deserialize;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Grammar {
    Iko,
    Pmi,
    Hiwin,
    Thk,
    /// Only the classes after a name; we do not know how NBS writes a whole set.
    Nbs,
    /// The classes after a block's type and size. `rexroth.rs` reads and writes order numbers.
    Rexroth,
}

pub(super) type Symbols = &'static [&'static str];

#[derive(Debug, Clone, Copy)]
pub(super) enum Part {
    /// The number of blocks, after this letter if there is one.
    Blocks(&'static str),
    /// The rail's length, between one of the first letters and the last. The first is the usual
    /// kind of rail.
    Rail(Symbols, &'static str),
    /// The distances from the rail's ends to its outer holes.
    EndDistances,
    /// A letter of the model's name that stands later in the code.
    Variant(Symbols),
    /// One option. The text is added to its symbol where a symbol has several meanings.
    Mark(Symbols, &'static str),
    /// Our `std` for the class without a symbol is read, and never written.
    Preload(Symbols),
    Accuracy(Symbols),
    /// The number of rails in Roman numerals.
    Rails,
    /// IKO's special specifications, run together after a slash.
    Specials,
    /// HIWIN's options, after a plus and between slashes.
    Extras(Symbols),
}

pub(super) const ROMAN: [(&str, u32); 3] = [("II", 2), ("III", 3), ("IV", 4)];

/// IKO's special specifications, each before those that it begins with. Digits may follow.
pub(super) const SPECIALS: Symbols = &[
    "LFCR", "JJS", "LCR", "LFC", "LFR", "RCC", "YAF", "YBR", "YCG", "YCL", "YNG", "BS", "CC", "GE",
    "HB", "HP", "JJ", "JL", "JR", "JS", "LC", "LR", "MA", "MN", "PS", "RC", "RE", "UR", "US", "VL",
    "VR", "VV", "ZL", "ZR", "ZZ", "A", "C", "D", "E", "F", "I", "J", "M", "N", "Q", "S", "T", "U",
    "V", "W", "Z",
];

/// Each part, with what is written before it.
type CodeParts = &'static [(&'static str, Part)];

const IKO: CodeParts = &[
    (" ", Part::Blocks("C")),
    (" ", Part::Rail(&["R"], "")),
    (" ", Part::Variant(&["B", "Q", "Y", "N"])),
    (" ", Part::Mark(&["M", "MU"], " (seal)")),
    (" ", Part::Mark(&["SL", "CS"], "")),
    (" ", Part::Preload(&["T0", "Tc", "T1", "T2", "T3", "std"])),
    (" ", Part::Accuracy(&["H", "P", "SP", "UP"])),
    (" ", Part::Mark(&["S1", "S2"], "")),
    (" /", Part::Specials),
];

const PMI: CodeParts = &[
    ("", Part::Blocks("")),
    ("", Part::Mark(&["UU", "SS", "ZZ", "DD", "KK", "LL", "RR", "HD"], "")),
    ("", Part::Preload(&["FZ", "FC", "F0", "F1", "F2", "FO"])),
    (" + ", Part::Rail(&["R", "T", "U"], "")),
    ("-", Part::EndDistances),
    (" ", ACCURACY_FROM_N),
    (" ", Part::Rails),
];

const HIWIN: CodeParts = &[
    ("", Part::Mark(&["E"], " (block)")),
    ("", Part::Blocks("")),
    ("", Part::Rail(&["R", "T", "U"], "")),
    ("", Part::Mark(&["E"], " (rail)")),
    ("", Part::Preload(&["ZF", "Z0", "Z1", "ZA", "ZB", "ZO"])),
    ("", Part::Accuracy(&["C", "H", "P", "SP", "UP"])),
    ("", Part::Mark(&["M"], "")),
    ("", Part::Rails),
    ("-", Part::Variant(&["O"])),
    ("+", Part::Extras(&["SS", "ZZ", "DD", "KK", "E2", "SE", "RC", "U"])),
];

const THK: CodeParts = &[
    ("", Part::Mark(&["M"], " (block)")),
    ("", Part::Blocks("")),
    ("", Part::Mark(&["QZ"], "")),
    (
        "",
        Part::Mark(&["UU", "SS", "DD", "ZZ", "KK", "LL", "RR", "SSHH", "DDHH", "ZZHH", "KKHH"], ""),
    ),
    ("", Part::Preload(&["C1", "C0", "CO", "std"])),
    ("", Part::Mark(&["M"], " (block)")),
    ("+", Part::Rail(&[""], "L")),
    ("", Part::Mark(&["Y"], "")),
    ("", Part::Accuracy(&["H", "P", "SP", "UP"])),
    ("", Part::Mark(&["Z"], "")),
    ("", Part::Mark(&["T"], "")),
    ("", Part::Mark(&["M"], " (rail)")),
    ("-", Part::Rails),
];

const ACCURACY_FROM_N: Part = Part::Accuracy(&["N", "H", "P", "SP", "UP"]);

const NBS: CodeParts =
    &[(" ", Part::Preload(&["PN", "P0", "P1", "P2", "P3"])), (" ", ACCURACY_FROM_N)];

const REXROTH: CodeParts =
    &[("-", Part::Preload(&["C0", "C1", "C2", "C3", "C4", "C5"])), ("-", ACCURACY_FROM_N)];

impl Grammar {
    pub(super) fn parts(self) -> CodeParts {
        match self {
            Self::Iko => IKO,
            Self::Pmi => PMI,
            Self::Hiwin => HIWIN,
            Self::Thk => THK,
            Self::Nbs => NBS,
            Self::Rexroth => REXROTH,
        }
    }

    pub(crate) fn writes_codes(self) -> bool {
        self != Self::Nbs
    }

    /// Whether one code orders a rail with its blocks.
    pub(crate) fn orders_sets(self) -> bool {
        !matches!(self, Self::Nbs | Self::Rexroth)
    }

    /// Whether the maker counts an order in rails, also where the code matches several (`/W2`).
    /// IKO, "Identification number and quantity for ordering"; THK 2006, under each model number.
    pub(crate) fn counts_rails(self) -> bool {
        matches!(self, Self::Iko | Self::Thk)
    }

    /// Whether a code without a symbol orders the standard preload and the ordinary accuracy.
    pub(crate) fn has_unmarked_classes(self) -> bool {
        matches!(self, Self::Iko | Self::Thk)
    }
}
