//! What one axis needs to have ordered: its classes, typed or suggested, and its rail's length.

use crate::catalog::{Model, OrderCode};
use crate::model::kinds::Family;
use crate::sizing::{ClassSource, RatingLife, Sizing};

/// Added at each end of a rail whose length we work out, where no Overtravel is typed.
pub(super) const ALLOWANCE_MM: f64 = 25.0;
/// A length that we work out is rounded up to this.
pub(super) const LENGTH_STEP_MM: f64 = 10.0;

/// Where a rail's length comes from. Of two on one line, the later here is shown.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum LengthSource {
    Unknown,
    Typed,
    WithOvertravel,
    WithAllowance,
}

#[derive(Debug, Clone)]
pub(super) struct Specification {
    pub code: OrderCode,
    pub length: LengthSource,
    pub preload_is_suggested: bool,
    pub accuracy_is_suggested: bool,
    /// The typed word for the preload could mean two classes.
    pub preload_is_ambiguous: bool,
    /// The suggested class misses a required life that the row meets without a preload.
    pub misses_life: bool,
}

impl Specification {
    /// With the life in the class that is ordered.
    pub fn of(sizing: &Sizing) -> (Self, RatingLife) {
        let (model, mut code) = (&sizing.model, sizing.code.clone());
        let suggestion = sizing.suggestion.as_ref().filter(|_| code.preload.is_none());
        code.preload = code.preload.or_else(|| Some(suggestion?.symbol.clone()));
        let life = suggestion.map_or(sizing.life, |suggestion| suggestion.life);

        let classes = &model.rules.accuracy_classes;
        // In a whole code of IKO or THK, no symbol is the ordinary class.
        if code.blocks.is_some()
            && code.rail_mm.is_some()
            && model.rules.grammar.is_some_and(|grammar| grammar.has_unmarked_classes())
        {
            code.accuracy =
                code.accuracy.or_else(|| model.accuracy_class("ordinary").map(str::to_owned));
        }
        // The first class is the ordinary one, or the lowest that the series is made in.
        let suggested = sizing.suggested_accuracy.as_ref().or(classes.first());
        let suggested = suggested.filter(|_| code.accuracy.is_none());
        code.accuracy = code.accuracy.or_else(|| suggested.cloned());

        let (length, rail_mm) = match (code.rail_mm, sizing.shortest_rail_mm, sizing.overtravel_mm)
        {
            (Some(mm), ..) => (LengthSource::Typed, Some(mm)),
            (_, Some(mm), Some(_)) => (LengthSource::WithOvertravel, Some(rounded_up(mm))),
            (_, Some(mm), None) => {
                (LengthSource::WithAllowance, Some(rounded_up(mm + 2.0 * ALLOWANCE_MM)))
            }
            (_, None, _) => (LengthSource::Unknown, None),
        };
        if model.family == Family::Rail {
            code.rail_mm = rail_mm;
            (code.blocks, code.rails) =
                (Some(sizing.layout.blocks_per_rail), Some(sizing.layout.rails));
        }
        let specification = Self {
            code,
            length,
            preload_is_suggested: suggestion.is_some()
                || sizing.preload_source == ClassSource::Suggested,
            accuracy_is_suggested: suggested.is_some(),
            preload_is_ambiguous: sizing.preload_source == ClassSource::Ambiguous,
            misses_life: sizing
                .required_life
                .is_some_and(|required| sizing.life.meets(required) && !life.meets(required)),
        };
        (specification, life)
    }

    pub fn forget_length(&mut self) {
        let code = &mut self.code;
        (code.rail_mm, code.end_distances, code.blocks, code.rails) = (None, None, None, None);
    }

    /// Axes with the same key share a line.
    pub fn write_key(&self, model: &Model, key: &mut String) {
        let code = &self.code;
        let texts =
            [&model.size, &code.preload, &code.accuracy, &code.end_distances, &code.version];
        let texts = texts.into_iter().map(|text| text.as_deref().unwrap_or_default());
        let names =
            [&model.maker, &model.name].into_iter().chain(&code.options).map(String::as_str);
        key.clear();
        key.extend(texts.chain(names).flat_map(|text| [text, "\0"]));
        let counts = [code.blocks, code.rails, Some(self.preload_is_ambiguous.into())]
            .map(|count| count.map_or(0, u64::from));
        for number in counts.into_iter().chain(code.rail_mm.map(f64::to_bits)) {
            key.extend([itoa::Buffer::new().format(number), "\0"]);
        }
    }

    pub fn merge(&mut self, other: &Self) {
        self.length = self.length.max(other.length);
        self.preload_is_suggested |= other.preload_is_suggested;
        self.accuracy_is_suggested |= other.accuracy_is_suggested;
        self.misses_life |= other.misses_life;
    }
}

pub(super) fn rounded_up(mm: f64) -> f64 {
    (mm / LENGTH_STEP_MM - 1e-9).ceil() * LENGTH_STEP_MM
}
