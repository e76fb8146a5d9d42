//! The preload class that a row states, and the one to suggest.

use crate::catalog::{ApplicationKind, Level, Model, PreloadClass};
use crate::model::axis::Condition;
use crate::model::kinds::Element;
use crate::sizing::checks::demand::life_to_hold;
use crate::sizing::diagnostics::refusal::Refusal;
use crate::sizing::mechanics::equivalent::preload_n;
use crate::sizing::mechanics::life::RatingLife;
use crate::sizing::mechanics::loaded::Loaded;
use crate::sizing::mechanics::loads::GRAVITY_M_S2;
use crate::sizing::mechanics::stiffness;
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
    MachineTool,
    ToolFeed,
    Precision,
    Stiffness,
    LighterForLife,
    Lightest,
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
            Self::MachineTool => "a machine tool",
            Self::ToolFeed => "a machine tool's Z axis",
            Self::Precision => "a precision machine",
            Self::Stiffness => "for stiffness",
            Self::LighterForLife => "more would miss the life",
            Self::Lightest => "the lightest, as none holds the life",
        }
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Suggestion {
    pub symbol: String,
    pub force_n: f64,
    /// The maker publishes no force for the class.
    pub is_estimate: bool,
    pub reason: Reason,
    pub life: RatingLife,
}

impl Suggestion {
    pub(crate) fn of(model: &Model, Suggested { class, reason, life }: Suggested) -> Self {
        let (force_n, is_estimate) = (preload_n(model, Some(class)), class.estimate);
        Self { symbol: class.symbol.clone(), force_n, is_estimate, reason, life }
    }
}

/// A [`Suggestion`] that still borrows its class.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Suggested<'m> {
    pub class: &'m PreloadClass,
    pub reason: Reason,
    pub life: RatingLife,
}

/// The mean load is this many times the preload force to aim at (after IKO's guideline).
pub(crate) fn target_divisor(element: Element) -> f64 {
    if element == Element::Ball { 3.0 } else { 2.0 }
}

/// The classes to suggest from, lightest first: one with clearance only if there is no other.
pub(crate) fn without_clearance(model: &Model) -> &[PreloadClass] {
    let tight = model.preloads.iter().position(|class| class.level > Level::Clearance);
    model.preloads.split_at(tight.unwrap_or(0)).1
}

/// `model` is the trial's own, borrowed for as long as the caller needs the class.
pub(crate) fn suggest<'m>(trial: &Trial, model: &'m Model) -> Option<Suggested<'m>> {
    let tied = trial.loaded.axis.accuracy.as_ref().and_then(|class| model.preload_tied_to(class));
    let classes = tied.map_or(without_clearance(model), std::slice::from_ref);
    let force = |class| preload_n(model, Some(class));

    let target_n = trial.mean_n() / target_divisor(model.element);
    let miss = |class| (force(class) - target_n).abs();
    let (nearest, _) = classes.iter().enumerate().min_by(|a, b| miss(a.1).total_cmp(&miss(b.1)))?;
    let mut reason = if classes.len() == 1 { Reason::OnlyClass } else { Reason::NearestToTarget };

    let mut wanted = nearest;
    if let Some((level, why)) = least_level(trial.loaded) {
        let firm_enough = classes.iter().position(|class| class.level >= level);
        let raised = firm_enough.unwrap_or(classes.len() - 1);
        if raised > nearest {
            (wanted, reason) = (raised, why);
        }
    }

    let required = life_to_hold(trial);
    let mut stepping_down = classes.iter().enumerate().take(wanted + 1).rev();
    stepping_down.find_map(|(index, class)| {
        let (_, life) = trial.life(force(class));
        let reason = match required.is_none_or(|required| life.meets(required)) {
            _ if wanted == 0 => reason,
            true if index == wanted => reason,
            true => Reason::LighterForLife,
            false if index == 0 => Reason::Lightest,
            false => return None,
        };
        Some(Suggested { class, reason, life })
    })
}

/// The least level for the application or for shock. Going below it is worth a remark.
pub(crate) fn called_for(loaded: &Loaded) -> Option<(Level, Reason)> {
    let is_vertical = loaded.gravity[0].abs() > 0.9 * GRAVITY_M_S2;
    let feeds_tool = is_vertical && loaded.application.is_some_and(|it| it.firm_when_vertical);
    match (loaded.application.map(|machine| machine.kind), loaded.axis.condition) {
        (Some(ApplicationKind::MachineTool), _) => Some((Level::Medium, Reason::MachineTool)),
        _ if feeds_tool => Some((Level::Medium, Reason::ToolFeed)),
        (_, Condition::Shock) => Some((Level::Medium, Reason::Shock)),
        (Some(ApplicationKind::Precision), _) => Some((Level::Light, Reason::Precision)),
        _ => None,
    }
}

/// The firmer class of this model that the axis calls for, if `class` falls short of it.
pub(crate) fn wanted_over<'m>(
    loaded: &Loaded,
    model: &'m Model,
    class: &PreloadClass,
) -> Option<(&'m PreloadClass, Reason)> {
    let (level, reason) = called_for(loaded)?;
    Some((at_least(model, level).filter(|wanted| wanted.level > class.level)?, reason))
}

/// After PMI's table of uses.
fn least_level(loaded: &Loaded) -> Option<(Level, Reason)> {
    let steadily = loaded.carried_steadily;
    let reason = match loaded.axis.condition {
        Condition::HighPerformance => Some(Reason::HighPerformance),
        _ if loaded.layout.rails == 1 => Some(Reason::SingleRail),
        _ if steadily.lift_n > 0.0 => Some(Reason::Lifted),
        _ if steadily.moment_nm != [0.0; 3] => Some(Reason::Moment),
        _ => stiffness::is_asked_for(loaded.axis).then_some(Reason::Stiffness),
    };
    called_for(loaded).or(reason.map(|reason| (Level::Light, reason)))
}
