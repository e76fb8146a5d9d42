//! The words for what to do: the preload to order, the guide to use and the remedy for a failure.

use super::row::words;
use crate::sizing::{Alternative, Outcome, Sizing, Verdict, life_words};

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
    match (recommendation(outcome), outcome.remedy) {
        (Some(guide), Some(other)) if outcome.needs_another_guide() => {
            format!("Use {guide}. Or {}", other.to_lowercase())
        }
        (Some(guide), Some(other)) => format!("{other} Passes: {guide}."),
        (_, other) => other.unwrap_or_default().to_owned(),
    }
}

/// A model with its maker and preload class.
pub(crate) fn alternative(guide: &Alternative) -> String {
    let class = guide.preload.map_or("", |class| &class.symbol);
    words([&guide.model.maker, &guide.model.name, class])
}
