//! The words for what to do: the preload to order, the guide to use and the remedy for a failure.

use super::row::words;
use crate::sizing::{Alternative, Outcome, Remedy, Sizing, Verdict, life_words};

/// Such as `ZA (single rail; 41,200 h)`.
pub(crate) fn suggested_preload(sizing: &Sizing) -> Option<String> {
    let class = sizing.suggestion.as_ref()?;
    Some([&class.symbol, " (", class.reason.words(), "; ", &life_words(&class.life), ")"].concat())
}

/// Such as `HIWIN HGW30CC ZA; mounting changes: rail, height, width, holes`.
pub(crate) fn recommendation(outcome: &Outcome) -> Option<String> {
    let recommended = outcome.recommended.as_ref()?;
    let smaller = if outcome.verdict == Verdict::Pass { "smaller: " } else { "" };
    let rail = if recommended.needs_longer_rail { " on a longer rail" } else { "" };
    let mut text = [smaller, &alternative(&recommended.guide), rail].concat();
    let separators = std::iter::once("; mounting changes: ").chain(std::iter::repeat(", "));
    let changes = separators.zip(recommended.changes.into_iter().flatten());
    text.extend(changes.flat_map(<[&str; 2]>::from));
    Some(text)
}

/// What to do about a FAIL.
pub(crate) fn remedy(outcome: &Outcome) -> String {
    let Some(remedy) = outcome.remedy else { return String::new() };
    let words = match remedy {
        Remedy::LowerLoads => "Lower the loads, or spread or add blocks.",
        Remedy::Shield => "Shield the guide, or ask its maker for a version for this temperature.",
        Remedy::LowerSpeed => "Lower the speed.",
        Remedy::LowerAcceleration { or_preload: true } => {
            "Use a preloaded block, or lower the acceleration."
        }
        Remedy::LowerAcceleration { or_preload: false } => "Lower the acceleration.",
        Remedy::ShortenStroke => "Shorten the stroke.",
        Remedy::WidenSpacing => "Widen the spacing.",
        Remedy::LongerRail => "Order a longer rail.",
        Remedy::HoldTableDown => "Hold the table down and guide it sideways.",
    };
    match (recommendation(outcome), remedy) {
        (Some(guide), Remedy::LowerLoads) => format!("Use {guide}. Or {}", words.to_lowercase()),
        (Some(guide), _) => format!("{words} Passes: {guide}."),
        (None, _) => words.to_owned(),
    }
}

/// A model with its maker and preload class.
pub(crate) fn alternative(guide: &Alternative) -> String {
    let class = guide.preload.map_or("", |class| &class.symbol);
    words([&guide.model.maker, &guide.model.name, class])
}
