//! What can be said about a row's guide.

use crate::catalog::entry::{Essential, Flaw};
use crate::catalog::{codes, word};
use crate::model::field::Field;
use crate::model::kinds::Rule;
use crate::model::remark::{Remark, Severity};

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Problem {
    UnknownModel { cell: String, nearest: Vec<String> },
    Open { cell: String, fits: Vec<String> },
    Garbled { cell: String, model: String, rest: String },
    Rail { cell: String },
    TooLong { cell: String },
    TwoModels([String; 2]),
    UnknownNumber { cell: String },
    LackingMaker { cell: String, maker: String },
    SharedName { model: String, maker: String, makers: Vec<String> },
    GenericName { model: String, maker: String },
    MayBeBrand { word: String, model: String, maker: String },
    Housed { housing: String, model: String, maker: String },
    OtherVendor { vendor: String, model: String, maker: String },
    SecondHand { model: String },
    FewerStated { stated: u32, noun: &'static str, rails: u32, blocks_per_rail: u32 },
    OtherMaker { model: String, maker: String, stated: String, in_column: bool },
    UnknownMaker { maker: String, known: Vec<String> },
    TwoMakers([String; 2]),
    NoSuchSeries { cell: String, maker: String },
    MissingRatings { name: String, fields: Vec<Field> },
    UnknownSize { series: String, sizes: Vec<String> },
    NoSuchSize { size: u32, sizes: Vec<String> },
    UnknownClass { symbol: String },
    NotPositive { field: Field, value: f64 },
    OddBasis { km: f64 },
    TypedWithoutModel { field: Field },
    Unread { word: String, model: String },
    UnreadLength { model: String },
    UnnamedAccuracy,
    Completed { model: String },
    Overridden { model: String, cells: Vec<String>, field: Field },
    OwnRatings { rule: Rule },
    SizeNotStated { series: Vec<String> },
}

impl Problem {
    pub fn of(flaw: Flaw, name: &str) -> Self {
        let field = |essential| match essential {
            Essential::C => Field::C,
            Essential::C0 => Field::C0,
            Essential::Element => Field::Element,
            Essential::Basis => Field::Basis,
        };
        match flaw {
            Flaw::Missing(missing) => Self::MissingRatings {
                name: name.to_owned(),
                fields: missing.into_iter().map(field).collect(),
            },
            Flaw::UnknownSize { series, sizes } => Self::UnknownSize { series, sizes },
            Flaw::UnknownClass(symbol) => Self::UnknownClass { symbol },
        }
    }

    /// Whether it stands even when the row brings its own ratings.
    pub fn outlasts_ratings(&self) -> bool {
        matches!(self, Self::TwoModels(_))
    }

    fn kind(&self) -> (Severity, &'static str, Field) {
        use Severity::{Error, Note, Warning};
        match *self {
            Self::UnknownModel { .. }
            | Self::UnknownNumber { .. }
            | Self::LackingMaker { .. }
            | Self::TooLong { .. } => (Error, codes::UNKNOWN_MODEL, Field::Guide),
            Self::Open { .. } => (Error, codes::AMBIGUOUS_MODEL, Field::Guide),
            Self::Garbled { .. } => (Error, codes::UNREADABLE_ORDER_CODE, Field::Guide),
            Self::Rail { .. } => (Error, codes::RAIL_NOT_BLOCK, Field::Guide),
            Self::TwoModels(_) => (Error, codes::TWO_MODELS, Field::Guide),
            Self::SharedName { .. } => (Warning, codes::MAKER_NEEDED, Field::Guide),
            Self::GenericName { .. } => (Note, codes::GENERIC_NAME, Field::Guide),
            Self::MayBeBrand { .. } | Self::Housed { .. } | Self::OtherVendor { .. } => {
                (Warning, codes::OTHER_BRAND, Field::Guide)
            }
            Self::SecondHand { .. } => (Warning, codes::SECOND_HAND_RATINGS, Field::Guide),
            Self::FewerStated { .. } => (Warning, codes::COUNT_IN_GUIDE, Field::Guide),
            Self::OtherMaker { in_column: true, .. } => (Error, codes::OTHER_MAKER, Field::Maker),
            Self::OtherMaker { .. } | Self::TwoMakers(_) | Self::NoSuchSeries { .. } => {
                (Error, codes::OTHER_MAKER, Field::Guide)
            }
            Self::UnknownMaker { .. } => (Error, codes::UNKNOWN_MAKER, Field::Maker),
            Self::MissingRatings { ref fields, .. } => {
                (Error, codes::MISSING_RATINGS, fields.first().copied().unwrap_or(Field::Guide))
            }
            Self::UnknownSize { .. } => (Error, codes::UNKNOWN_SIZE, Field::Size),
            Self::NoSuchSize { .. } => (Error, codes::UNKNOWN_SIZE, Field::Guide),
            Self::UnknownClass { .. } => (Error, codes::UNKNOWN_PRELOAD, Field::Preload),
            Self::NotPositive { field, .. } => (Error, codes::BAD_RATING, field),
            Self::OddBasis { .. } => (Error, codes::BAD_RATING, Field::Basis),
            Self::TypedWithoutModel { field } => (Error, codes::RATINGS_WITHOUT_MODEL, field),
            Self::Unread { .. } | Self::UnreadLength { .. } => {
                (Warning, codes::ORDER_CODE_PART_UNREAD, Field::Guide)
            }
            Self::UnnamedAccuracy => (Note, codes::ACCURACY_NOT_NAMED, Field::Guide),
            Self::Completed { .. } => (Note, codes::MODEL_COMPLETED, Field::Guide),
            Self::Overridden { field, .. } => (Note, codes::TYPED_RATINGS, field),
            Self::OwnRatings { .. } => (Note, codes::TYPED_RATINGS, Field::C),
            Self::SizeNotStated { ref series } if series.is_empty() => {
                (Note, codes::SIZE_NOT_STATED, Field::Size)
            }
            Self::SizeNotStated { .. } => (Note, codes::SIZE_NOT_STATED, Field::Guide),
        }
    }

    fn reason(&self) -> String {
        match self {
            Self::UnknownModel { cell, .. } => format!("\"{cell}\" is not in the catalog."),
            Self::Open { cell, fits } if fits.len() == 1 => {
                format!("\"{cell}\" is not a model's whole name.")
            }
            Self::Open { cell, .. } => format!("\"{cell}\" fits more than one model."),
            Self::Garbled { cell, model, rest } => format!(
                "\"{cell}\" begins like {model}, but \"{rest}\" is no part of its order code that we know."
            ),
            Self::Rail { cell } => format!("\"{cell}\" is a rail, not a block."),
            Self::TooLong { cell } => format!("\"{cell}\" is too long for a part number."),
            Self::TwoModels([a, b]) => format!("The cell names both {a} and {b}."),
            Self::UnknownNumber { cell } => {
                format!("\"{cell}\" is a Rexroth number, but not that of a block that we know.")
            }
            Self::LackingMaker { cell, maker } => {
                format!("\"{cell}\" is not in the catalog, which has no guides of {maker}.")
            }
            Self::SharedName { model, maker, .. } => format!(
                "More than one maker uses this name. It is sized as the weakest, {maker}'s {model}, with the lowest static ratings of any."
            ),
            Self::GenericName { model, maker } => format!(
                "{model} is sized on {maker}'s ratings. Other makers use the name too, and their ratings differ by up to a third."
            ),
            Self::Housed { housing, model, maker } => format!(
                "{housing} is sized as the {model} inside it, on {maker}'s ratings. Such housings mostly hold copies, whose ratings may be lower."
            ),
            Self::MayBeBrand { word, model, maker } => format!(
                "\"{word}\" may be another brand, but {model} is sized on {maker}'s ratings."
            ),
            Self::OtherVendor { vendor, model, maker } => {
                format!(
                    "The vendor \"{vendor}\" makes guides of its own, but {model} is sized on {maker}'s ratings."
                )
            }
            Self::SecondHand { model } => format!(
                "The ratings of {model} are second-hand: we have not seen them in the maker's catalog."
            ),
            Self::FewerStated { stated, noun, rails, blocks_per_rail } => format!(
                "The Guide cell says {stated} {noun}{}, but the axis is sized on {rails} × {blocks_per_rail} blocks.",
                if *stated == 1 { "" } else { "s" }
            ),
            Self::OtherMaker { model, maker, stated, .. } => {
                format!("{model} is in the catalog as {maker}'s, but the row says \"{stated}\".")
            }
            Self::UnknownMaker { maker, .. } => {
                format!("The catalog has no models of \"{maker}\" to choose from.")
            }
            Self::TwoMakers([a, b]) => format!("The row names both {a} and {b} as the maker."),
            Self::NoSuchSeries { cell, maker } => {
                format!("\"{cell}\" names a series that {maker} does not make.")
            }
            Self::MissingRatings { name, .. } => {
                format!("The catalog has no ratings for \"{name}\".")
            }
            Self::UnknownSize { series, sizes } => {
                format!("{series} comes in the sizes {}.", list(sizes, "and"))
            }
            Self::NoSuchSize { size, .. } => format!("There is no size {size} to choose from."),
            Self::UnknownClass { symbol } => {
                format!("The force of preload class \"{symbol}\" is not known.")
            }
            Self::NotPositive { field, value } => format!("{} is {value}.", label(*field)),
            Self::OddBasis { km } => format!("Basis is {km} km."),
            Self::TypedWithoutModel { field } => format!(
                "{} is filled in, but the row asks for a guide to be chosen.",
                label(*field)
            ),
            Self::Unread { word, model } => {
                format!("\"{word}\" was not read as part of {model}'s order code.")
            }
            Self::UnreadLength { .. } => {
                "The rail length in the cell is not clear, and was not read.".into()
            }
            Self::UnnamedAccuracy => {
                "We cannot name the accuracy class in this number. It changes no result.".into()
            }
            Self::Completed { model } => format!("Read as {model}, the only model that fits."),
            Self::Overridden { model, cells, .. } => {
                format!("{model} is sized with the row's own {}.", list(cells, "and"))
            }
            Self::OwnRatings { rule } => format!(
                "Not in the catalog: sized on the row's own ratings, by the rule {}.",
                word(rule)
            ),
            Self::SizeNotStated { series } => {
                let gap =
                    if series.is_empty() { "Size is empty" } else { "The series is not known" };
                format!("{gap}, so the bolt joint was not checked.")
            }
        }
    }

    fn remedy(&self) -> String {
        const TYPE: &str = "type its C, C0, Element and Basis in the row";
        const COPY: &str = "write its brand under Maker and";
        let or = |names: &[String]| list(names, "or");
        let cell = |&field: &Field| match field {
            Field::Element => "Element (ball or roller)",
            Field::Basis => "Basis (50 or 100 km, the distance for which C is stated)",
            field => label(field),
        };
        match self {
            Self::UnknownModel { nearest, .. } if nearest.is_empty() => {
                format!("Write a model that `railsize catalog list` shows, or {TYPE}.")
            }
            Self::UnknownModel { nearest, .. } => format!("Did you mean {}? If not, {TYPE}.", or(nearest)),
            Self::Open { fits, .. } if fits.len() == 1 => format!("Write {} if that is the block, or {TYPE}.", or(fits)),
            Self::Open { fits, .. } => format!("Write the whole name: {}.", or(fits)),
            Self::Garbled { .. } => "Correct it, or write the model alone and fill in Preload.".into(),
            Self::Rail { .. } => "Write the model of the block that runs on it.".into(),
            Self::TooLong { .. } => "Write the model or its order code.".into(),
            Self::TwoModels(_) => "Keep one, or give each a row.".into(),
            Self::SharedName { makers, .. } => format!("Fill in Maker: {}.", or(makers)),
            Self::UnknownNumber { .. } => format!("Write its type letters and size, as in Rexroth ball FLS 25, or {TYPE}."),
            Self::LackingMaker { maker, .. } => format!("From {maker}'s catalog, {TYPE}."),
            Self::GenericName { maker, .. } => format!("Fill in Maker if it is {maker}'s."),
            Self::MayBeBrand { maker, .. } => format!("If it is {maker}'s, write that under Maker. For a copy, {COPY} {TYPE}."),
            Self::OtherVendor { maker, .. } => format!("If the guide is not {maker}'s, {COPY} {TYPE}."),
            Self::Housed { .. } => "Type C and C0 from its seller in the row.".into(),
            Self::SecondHand { .. } => "Check C and C0 there, and type both in the row.".into(),
            Self::FewerStated { .. } => "Fill in Rails and Blocks per rail, or correct the cell.".into(),
            Self::OtherMaker { .. } => format!("Correct the maker. For another maker's copy, {TYPE}."),
            Self::UnknownMaker { known, .. } => format!("Write {}, or {TYPE}.", or(known)),
            Self::TwoMakers(_) => "Keep one.".into(),
            Self::NoSuchSeries { .. } => "Correct the series or the maker.".into(),
            Self::MissingRatings { fields, .. } => {
                let cells: Vec<&str> = fields.iter().map(cell).collect();
                format!("Fill in {} from the maker's catalog.", list(&cells, "and"))
            }
            Self::UnknownSize { .. } => "Write one of them in Size.".into(),
            Self::NoSuchSize { sizes, .. } if sizes.is_empty() => "Leave the size out.".into(),
            Self::NoSuchSize { sizes, .. } => format!("Write {}.", or(sizes)),
            Self::UnknownClass { .. } => "Use a class of the model's maker.".into(),
            Self::NotPositive { .. } => "Type a number above 0, or leave it empty.".into(),
            Self::OddBasis { .. } => "It is the distance for which the maker states C: type 50 or 100, or with its unit such as 10 million inches.".into(),
            Self::TypedWithoutModel { .. } => "Clear it, or name a model.".into(),
            Self::Unread { .. } => {
                "If it states a preload class or another block, correct the code or fill in Preload.".into()
            }
            Self::UnreadLength { model } => format!("Write one length in mm, as in {model} L=600."),
            Self::SizeNotStated { series } if series.is_empty() => "Fill it in.".into(),
            Self::SizeNotStated { series } => format!("Begin the Guide with {}, and fill in Size.", or(series)),
            Self::UnnamedAccuracy => "Order by the number as you typed it.".into(),
            Self::Completed { .. } | Self::Overridden { .. } | Self::OwnRatings { .. } => String::new(),
        }
    }
}

impl From<Problem> for Remark {
    fn from(problem: Problem) -> Self {
        let (severity, code, field) = problem.kind();
        Self::new(severity, code, problem.reason()).with_remedy(problem.remedy()).about(field)
    }
}

/// The header of a column of typed ratings.
pub(super) fn label(field: Field) -> &'static str {
    match field {
        Field::C => "C",
        Field::C0 => "C0",
        Field::T0 => "T0",
        Field::Tx => "Tx",
        Field::Ty => "Ty",
        Field::TDyn => "T dyn",
        Field::TlDyn => "TL dyn",
        Field::Family => "Family",
        Field::Element => "Element",
        Field::Basis => "Basis",
        Field::Rule => "Rule",
        Field::Size => "Size",
        Field::Bore => "Bore",
        Field::BlockLength => "Block length",
        Field::KLift => "k lift",
        Field::KSide => "k side",
        Field::K0Lift => "k0 lift",
        Field::K0Side => "k0 side",
        _ => "Guide",
    }
}

/// `A, B or C`, cut short when it grows long.
pub(in crate::catalog) fn list(items: &[impl AsRef<str>], last_word: &str) -> String {
    const MOST: usize = 14;
    let mut items: Vec<&str> = items.iter().map(AsRef::as_ref).collect();
    if items.len() > MOST {
        items.truncate(MOST);
        items.push("others");
    }
    match items.split_last() {
        Some((last, first)) if !first.is_empty() => {
            format!("{} {last_word} {last}", first.join(", "))
        }
        _ => items.concat(),
    }
}
