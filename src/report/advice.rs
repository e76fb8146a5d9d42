//! The words for what to do: the preload to order, the guide to use and the remedy for a failure.

use crate::sizing::selection::advice::{guide_name, with};
use crate::sizing::{Outcome, Purpose, Remedy, Sizing, life_words};
use crate::text::figures::figure;

/// Such as `ZA (1,897 N; single rail; 41,200 h)`. Makers' words for a class differ; its force does not.
pub(crate) fn suggested_preload(sizing: &Sizing) -> Option<String> {
    let class = sizing.suggestion.as_ref()?;
    let (force, life) = (figure(class.force_n), life_words(&class.life));
    let unit = if class.is_estimate { " N, estimated; " } else { " N; " };
    Some([&class.symbol, " (", &force, unit, class.reason.words(), "; ", &life, ")"].concat())
}

/// Such as `HIWIN HGW30CC ZA; mounting changes: rail, height, width, holes`.
pub(crate) fn recommendation(outcome: &Outcome) -> Option<String> {
    if let Some(Remedy::SameGuide { class, needs }) = outcome.remedies.first() {
        let sizing = outcome.sizing.as_ref()?;
        let class = class.as_ref().or(sizing.code.preload.as_ref());
        return Some(guide_name(&sizing.model, class.map(String::as_str)) + &with(needs.phrases()));
    }
    let recommended = outcome.recommended.as_ref()?;
    let purpose = match recommended.purpose {
        Purpose::Remedy => "",
        Purpose::Preload => "for more preload: ",
        Purpose::Smaller => "smaller: ",
    };
    Some([purpose, &recommended.words()].concat())
}

/// What to do about a FAIL.
pub(crate) fn remedy(outcome: &Outcome) -> String {
    Remedy::sentences(&outcome.remedies)
}
