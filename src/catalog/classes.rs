//! Preload and accuracy classes by the symbols that people type.

use super::cell_text::key;
use super::{Model, PreloadClass, word};
use crate::lexicon;

/// The symbol of the preload class that has none in an order code.
pub(super) const STANDARD: &str = "std";

impl Model {
    /// The class with this symbol: one that the model is offered in, else one of its series.
    pub(crate) fn preload_class(&self, symbol: &str) -> Option<&PreloadClass> {
        let classes = || self.preloads.iter().chain(&self.rules.preload_classes);
        classes().find(|class| class.symbol.eq_ignore_ascii_case(symbol)).or_else(|| {
            let typed = key(symbol);
            let meant = match typed.as_str() {
                _ if lexicon::is("standard class", symbol) => STANDARD,
                // A letter O for the zero, as in PMI's own table.
                "FO" => "F0",
                "ZO" => "Z0",
                "CO" => "C0",
                "TO" => "T0",
                other => other,
            };
            classes().find(|class| class.symbol.eq_ignore_ascii_case(meant))
        })
    }

    /// The class with this symbol, unless the model is known not to be offered in it.
    pub(crate) fn offered_preload(&self, symbol: &str) -> Option<&PreloadClass> {
        let is_offered =
            |class: &&PreloadClass| self.preloads.is_empty() || self.preloads.contains(class);
        self.preload_class(symbol).filter(is_offered)
    }

    /// The lighter and the heavier class that a word such as `light` could mean, where the maker
    /// uses the word for another class than our levels do. If only the maker's exists, it is both.
    pub(crate) fn preload_word(&self, text: &str) -> Option<(&PreloadClass, &PreloadClass)> {
        let classes = || self.preloads.iter().chain(&self.rules.preload_classes);
        let is_named = |level| word(&level).eq_ignore_ascii_case(text.trim());
        let makers = classes().find(|class| class.word.is_some_and(is_named))?;
        let ours = classes().find(|class| Some(class.level) == makers.word).unwrap_or(makers);
        Some(if ours.level < makers.level { (ours, makers) } else { (makers, ours) })
    }

    /// The preload class that an accuracy class comes in, where there is only one.
    pub(crate) fn preload_tied_to(&self, accuracy: &str) -> Option<&PreloadClass> {
        let mut pairs = self.rules.preload_by_accuracy.iter();
        let (_, symbol) = pairs.find(|(class, _)| self.accuracy_class(accuracy) == Some(class))?;
        self.preload_class(symbol)
    }

    /// The maker's symbol for this accuracy class, if the series comes in it.
    pub(crate) fn accuracy_class(&self, symbol: &str) -> Option<&str> {
        let rank = accuracy_rank(symbol)?;
        let mut classes = self.rules.accuracy_classes.iter().map(String::as_str);
        classes.find(|class| accuracy_rank(class) == Some(rank))
    }
}

/// An accuracy class on a scale common to all makers: 0 for the lowest, then H, P, SP and UP.
pub(crate) fn accuracy_rank(symbol: &str) -> Option<u8> {
    let rank = |symbol: &str| match symbol {
        "ordinary" | "normal" | "N" | "C" => Some(0),
        "H" => Some(1),
        "P" => Some(2),
        "SP" => Some(3),
        "UP" => Some(4),
        _ => None,
    };
    (rank(symbol).or_else(|| rank(&key(symbol))))
        .or_else(|| lexicon::meaning("accuracy", symbol)?.parse().ok())
}
