//! What the word in a cell stands for.

use serde::de::{DeserializeOwned, IntoDeserializer, value};

use crate::lexicon::meaning;
use crate::model::axis::{Acts, Condition, Direction, Mounting, MovingPart, Shape};
use crate::model::field::Xyz;
use crate::model::kinds::{Element, Family, Rule};
use crate::spreadsheet::text;

/// A function for each family of the lexicon, from a cell to the value of its topic.
macro_rules! families {
    ($($name:ident: $family:literal -> $type:ident { $($topic:literal => $variant:ident),+ })+) => {$(
        pub(super) fn $name(cell: &str) -> Option<$type> {
            match meaning($family, cell)? {
                $($topic => Some($type::$variant),)+
                _ => None,
            }
        }
    )+};
}

families! {
    mounting: "mounting" -> Mounting {
        "horizontal" => Horizontal, "vertical" => Vertical, "wall" => Wall, "inverted" => Inverted
    }
    condition: "condition" -> Condition {
        "normal" => Normal, "high performance" => HighPerformance, "shock" => Shock
    }
    acts: "acts" -> Acts {
        "always" => Always, "forward" => Forward, "return" => Return, "at rest" => AtRest
    }
    shape: "shape" -> Shape {
        "steady" => Steady, "ramp" => Ramp, "sine" => Sine, "half sine" => HalfSine
    }
    moving_part: "moving part" -> MovingPart { "blocks" => Blocks, "rails" => Rails }
}

/// The variant that catalogs write so.
fn named<T: DeserializeOwned>(name: &str) -> Option<T> {
    T::deserialize(IntoDeserializer::<value::Error>::into_deserializer(name)).ok()
}

pub(super) fn family(cell: &str) -> Option<Family> {
    named(meaning("family", cell)?)
}

pub(super) fn element(cell: &str) -> Option<Element> {
    named(meaning("element", cell)?)
}

pub(super) fn rule(cell: &str) -> Option<Rule> {
    named(meaning("rule", cell)?)
}

/// The English word for a level in any language. A maker's symbol stays as it is.
pub(super) fn preload(cell: String) -> String {
    meaning("preload", &cell).map_or(cell, str::to_owned)
}

/// `+X`, `X+` or `X`, and likewise with a minus.
pub(super) fn direction(word: &str) -> Option<Direction> {
    let word = text::fold(word).replace(['−', '–', '‐', '—', 'ー'], "-").replace(' ', "");
    let xyz = match word.trim_matches(['+', '-']) {
        _ if word.len() > 2 => return None,
        "x" => Xyz::X,
        "y" => Xyz::Y,
        "z" => Xyz::Z,
        _ => return None,
    };
    Some(Direction { xyz, is_negative: word.contains('-') })
}
