//! A preload class's force, and the class to suggest.

use crate::catalog::{Level, Model, PreloadClass};
use crate::model::axis::{Condition, Life};
use crate::model::kinds::Element;
use crate::sizing::diagnostics::refusal::Refusal;
use crate::sizing::mechanics::equivalent::preload_n;
pub(crate) use crate::sizing::mechanics::equivalent::preload_share as share;
use crate::sizing::mechanics::life::RatingLife;
use crate::sizing::mechanics::trial::Trial;

const LEVELS: [(Level, &str); 5] = [
    (Level::Clearance, "clearance"),
    (Level::None, "none"),
    (Level::Light, "light"),
    (Level::Medium, "medium"),
    (Level::Heavy, "heavy"),
];

pub(crate) fn level_word(level: Level) -> &'static str {
    LEVELS.iter().find(|(known, _)| *known == level).map_or("", |(_, word)| word)
}

pub(crate) fn level_named(text: &str) -> Option<Level> {
    LEVELS.iter().find(|(_, word)| text.trim().eq_ignore_ascii_case(word)).map(|(level, _)| *level)
}

/// The class that a symbol or a level's word names. A preload of unknown force cannot be left out.
pub(crate) fn stated<'m>(
    model: &'m Model,
    text: &str,
) -> Result<Option<&'m PreloadClass>, Refusal> {
    let level = level_named(text);
    let mut classes = model.preloads.iter().chain(&model.rules.preload_classes);
    match model.preload_class(text).or_else(|| classes.find(|class| Some(class.level) == level)) {
        Some(class) => Ok(Some(class)),
        None if level.is_some_and(|level| level <= Level::None) => Ok(None),
        None if model.preloads.is_empty() && text.trim().eq_ignore_ascii_case("std") => Ok(None),
        None => Err(Refusal::UnknownPreload {
            found: text.to_owned(),
            offered: model.preloads.iter().map(|class| class.symbol.clone()).collect(),
        }),
    }
}

/// The lightest offered class of at least this level, else the heaviest.
pub(crate) fn at_least(model: &Model, level: Level) -> Option<&PreloadClass> {
    model.preloads.iter().find(|class| class.level >= level).or(model.preloads.last())
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Reason {
    OnlyClass,
    NearestToTarget,
    SingleRail,
    HighPerformance,
    Lifted,
    Moment,
    Shock,
    LighterForLife,
}

impl Reason {
    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::OnlyClass => "the only choice",
            Self::NearestToTarget => "suits the mean load",
            Self::SingleRail => "single rail",
            Self::HighPerformance => "high performance",
            Self::Lifted => "a block is lifted",
            Self::Moment => "a block carries a moment",
            Self::Shock => "vibration or shock",
            Self::LighterForLife => "more would miss the life",
        }
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Suggestion {
    pub symbol: String,
    pub reason: Reason,
    pub life: RatingLife,
}

/// The mean load is this many times the preload force to aim at (after IKO's guideline).
pub(crate) fn target_divisor(element: Element) -> f64 {
    if element == Element::Ball { 3.0 } else { 2.0 }
}

/// `model` is the trial's own, borrowed for as long as the caller needs the class.
pub(crate) fn suggest<'m>(
    trial: &Trial,
    model: &'m Model,
    required: Option<Life>,
) -> Option<(&'m PreloadClass, Suggestion)> {
    let tight = model.preloads.iter().position(|class| class.level > Level::Clearance);
    let classes = model.preloads.get(tight.unwrap_or(0)..)?;
    let force = |class| preload_n(model, Some(class));

    let target_n = trial.mean_n() / target_divisor(model.element);
    let miss = |class| (force(class) - target_n).abs();
    let (nearest, _) = classes.iter().enumerate().min_by(|a, b| miss(a.1).total_cmp(&miss(b.1)))?;
    let mut reason = if classes.len() == 1 { Reason::OnlyClass } else { Reason::NearestToTarget };

    let mut index = nearest;
    if let Some((level, why)) = least_level(trial) {
        let firm_enough = classes.iter().position(|class| class.level >= level);
        let raised = firm_enough.unwrap_or(classes.len() - 1);
        if raised > nearest {
            (index, reason) = (raised, why);
        }
    }

    let life = |class| trial.life(force(class)).1;
    let lasts =
        |class: &&'m PreloadClass| required.is_none_or(|required| life(class).meets(required));
    let wanted = classes.get(index)?;
    let class = classes.iter().take(index + 1).rev().find(lasts).unwrap_or(wanted);
    let reason = if class == wanted { reason } else { Reason::LighterForLife };
    Some((class, Suggestion { symbol: class.symbol.clone(), reason, life: life(class) }))
}

/// After PMI's table of uses.
fn least_level(trial: &Trial) -> Option<(Level, Reason)> {
    let (loaded, steadily) = (trial.loaded, trial.loaded.carried_steadily);
    Some(match loaded.axis.condition {
        Condition::Shock => (Level::Medium, Reason::Shock),
        Condition::HighPerformance => (Level::Light, Reason::HighPerformance),
        _ if loaded.layout.rails == 1 => (Level::Light, Reason::SingleRail),
        _ if steadily.lift_n > 0.0 => (Level::Light, Reason::Lifted),
        _ if steadily.moment_nm != [0.0; 3] => (Level::Light, Reason::Moment),
        _ => return None,
    })
}
