//! Other guides and the ways out of a FAIL, with their words.

use crate::catalog::{Model, PreloadClass};
use crate::model::kinds::Family;
use crate::sizing::checks::failure::Measure;
use crate::sizing::checks::verdict::Verdict;
use crate::sizing::mechanics::life::RatingLife;
use crate::text::figures::exact;

/// Another model, sized on the same axis.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Alternative<'c> {
    pub model: &'c Model,
    pub preload: Option<&'c PreloadClass>,
    /// For an equivalent, the class that matches the one ordered for the row, if it passes in it.
    pub as_ordered: Option<&'c PreloadClass>,
    pub verdict: Verdict,
    /// Life and f_s; `None` where it cannot be sized, or only its verdict was asked for.
    pub figures: Option<(RatingLife, f64)>,
}

impl Alternative<'_> {
    /// What "drop-in" does and does not promise.
    pub(crate) const DROP_IN: &'static str = "Drop-in means the same style, height, width, hole \
        pattern and rail width. Check threads, bolting direction and rail hole pitch. Blocks and \
        rails of different makers never mix.";

    /// Such as `HIWIN HGW30CC ZA`.
    pub(crate) fn name(&self) -> String {
        guide_name(self.model, self.preload.map(|class| class.symbol.as_str()))
    }
}

pub(crate) fn guide_name(model: &Model, class: Option<&str>) -> String {
    let parts = [&model.maker, &model.name, class.unwrap_or("")];
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ")
}

/// Why a guide is recommended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// The row's guide fails.
    Remedy,
    /// The row's guide holds its life only in a lighter class than the machine calls for.
    Preload,
    /// The row's guide is larger than it needs to be.
    Smaller,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Recommendation<'c> {
    pub guide: Alternative<'c>,
    pub purpose: Purpose,
    /// The mounting dimensions that differ from those of the row's own guide.
    pub changes: [Option<&'static str>; 4],
    pub needs: Dimensions,
}

impl<'c> Recommendation<'c> {
    pub(crate) fn new(
        guide: Alternative<'c>,
        purpose: Purpose,
        named: &Model,
        needs: Dimensions,
    ) -> Self {
        // A dimension that is not published may differ.
        let differs =
            |of: fn(&Model) -> Option<f64>| of(named).is_none() || of(named) != of(guide.model);
        let holes = differs(|m| m.holes_across_mm) || differs(|m| m.holes_along_mm);
        let is_other_series =
            (&named.maker, &named.series) != (&guide.model.maker, &guide.model.series);
        let changes = [
            match named.family {
                Family::Rail => ("rail", is_other_series || differs(|m| m.rail_width_mm)),
                _ => ("shaft", named.bore_mm.is_some() && differs(|m| m.bore_mm)),
            },
            ("height", differs(|m| m.height_mm)),
            ("width", differs(|m| m.width_mm)),
            ("holes", holes || named.style != guide.model.style),
        ];
        let is_other = named.name != guide.model.name;
        let changes = changes.map(|(name, differs)| (differs && is_other).then_some(name));
        Self { guide, purpose, changes, needs }
    }

    /// Such as `HIWIN HGW30CC ZA; mounting changes: rail, height, width, holes`.
    pub(crate) fn words(&self) -> String {
        let mut text = self.guide.name() + &with(self.needs.phrases());
        let separators = std::iter::once("; mounting changes: ").chain(std::iter::repeat(", "));
        let changes = separators.zip(self.changes.into_iter().flatten());
        text.extend(changes.flat_map(<[&str; 2]>::from));
        text
    }
}

/// The dimensions that must change, in mm.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Dimensions {
    pub block_spacing_mm: Option<f64>,
    pub inner_spacing_mm: Option<f64>,
    pub rail_spacing_mm: Option<f64>,
    pub rail_mm: Option<f64>,
}

impl Dimensions {
    pub(crate) fn keeps_layout(&self) -> bool {
        self.block_spacing_mm.or(self.rail_spacing_mm).is_none()
    }

    pub(crate) fn phrases(&self) -> impl Iterator<Item = String> {
        let all = [
            ("a block spacing of", self.block_spacing_mm),
            ("an inner block spacing of", self.inner_spacing_mm),
            ("a rail spacing of", self.rail_spacing_mm),
            ("a longer rail, of at least", self.rail_mm),
        ];
        all.into_iter().filter_map(|(what, mm)| Some(format!("{what} {} mm", exact(mm?))))
    }
}

/// ` with a and b`, or nothing.
pub(crate) fn with(phrases: impl Iterator<Item = String>) -> String {
    let joints = std::iter::once(" with ").chain(std::iter::repeat(" and "));
    joints.zip(phrases).map(|(joint, phrase)| [joint, &phrase].concat()).collect()
}

/// One way out of a FAIL. Each but the last kind has been tried, and passes.
#[derive(Debug, Clone)]
pub(crate) enum Remedy<'c> {
    SameGuide {
        class: Option<String>,
        needs: Dimensions,
    },
    OtherGuide(Recommendation<'c>),
    /// All masses, forces and moments at this many percent.
    LowerLoads {
        percent: u32,
        needs: Dimensions,
    },
    /// One measure for each kind of failure.
    Measures(Vec<Measure>),
}

impl Remedy<'_> {
    /// Such as `Use HIWIN HGH25HA Z0. Or lower the loads to 88 %.`
    pub(crate) fn sentences(remedies: &[Self]) -> String {
        let sentence = |(index, remedy): (usize, &Self)| {
            let mut phrase = remedy.phrase();
            if index > 0 {
                return format!("Or {phrase}.");
            }
            phrase.get_mut(..1).into_iter().for_each(str::make_ascii_uppercase);
            phrase + "."
        };
        remedies.iter().enumerate().map(sentence).collect::<Vec<_>>().join(" ")
    }

    fn phrase(&self) -> String {
        match self {
            Self::SameGuide { class, needs } => {
                let class = class.iter().map(|symbol| format!("preload {symbol}"));
                format!("use the same guide{}", with(class.chain(needs.phrases())))
            }
            Self::OtherGuide(other) => format!("use {}", other.words()),
            Self::LowerLoads { percent, needs } => {
                format!("lower all loads to {percent} %{}", with(needs.phrases()))
            }
            Self::Measures(measures) => {
                measures.iter().map(measure_words).collect::<Vec<_>>().join("; also ")
            }
        }
    }
}

fn measure_words(measure: &Measure) -> &'static str {
    match measure {
        Measure::LowerLoads => "lower the loads, or spread or add blocks",
        Measure::Preload => "use a class without clearance",
        Measure::Shield => "shield the guide, or ask its maker for a version for this temperature",
        Measure::LowerSpeed => "lower the speed",
        Measure::LowerAcceleration { or_preload: true } => {
            "use a preloaded block, or lower the acceleration"
        }
        Measure::LowerAcceleration { or_preload: false } => "lower the acceleration",
        Measure::ShortenStroke => "shorten the stroke",
        Measure::WidenSpacing => "widen the spacing",
        Measure::LongerRail => "order a longer rail",
        Measure::HoldTableDown => "hold the table down and guide it sideways",
    }
}
