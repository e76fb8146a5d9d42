//! Sizes changed axes on the guide of the row, and says what is at stake.

use std::cell::OnceCell;
use std::mem::discriminant;

use super::variants::{self, Variant};
use crate::catalog::Catalog;
use crate::input::{Concern, Doubt, Meaning};
use crate::model::axis::{Axis, Life};
use crate::model::field::Field;
use crate::model::remark::Remark;
use crate::sizing::checks::failure::Failure;
use crate::sizing::diagnostics::refusal::Refusal;
use crate::sizing::what_if::{WhatIf, what_if};
use crate::sizing::{self, Depth, Origin, Requirements, Sizing, life_words};
use crate::text::figures::{ENDLESS, exact, figure};

/// What was written matters if it takes the life or f_s, as shown, under this share.
const LEAST_SHARE: f64 = 2.0 / 3.0;
/// Past this f_s, a fall by a third means nothing.
const AMPLE_FS: f64 = 20.0;

pub(super) struct Trier<'a> {
    pub axis: &'a Axis,
    pub sizing: &'a Sizing<'a>,
    catalog: &'a Catalog,
    requirements: &'a Requirements,
    as_read: OnceCell<Option<WhatIf>>,
}

/// What came of trying one doubt.
pub(super) struct Finding<'a> {
    /// A sentence, if it matters.
    pub stake: Option<String>,
    /// Else the variant that comes nearest to mattering.
    pub worst: Option<Variant<'a>>,
}

/// How much a change must do to matter.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Bar {
    Fails,
    /// It fails, or gains a warning.
    GoesBadly,
    /// That, or it loses over a third.
    Falls,
}

impl<'a> Trier<'a> {
    pub fn new(
        axis: &'a Axis,
        sizing: &'a Sizing<'a>,
        catalog: &'a Catalog,
        requirements: &'a Requirements,
    ) -> Self {
        Self { axis, sizing, catalog, requirements, as_read: OnceCell::new() }
    }

    fn as_read(&self) -> Option<&WhatIf> {
        self.as_read
            .get_or_init(|| what_if(self.axis, self.sizing, self.catalog, self.requirements).ok())
            .as_ref()
    }

    pub fn passes(&self) -> bool {
        self.as_read().is_some_and(|it| it.failure.is_none())
    }

    /// `None` if the change makes no sense for this guide, or takes all load off it.
    pub fn size(&self, changed: &Axis) -> Option<Result<WhatIf, Refusal>> {
        let (axis, model) = (self.axis, &self.sizing.model);
        let (catalog, requirements) = (self.catalog, self.requirements);
        if (&changed.guide, &changed.preload, &changed.ratings)
            == (&axis.guide, &axis.preload, &axis.ratings)
        {
            return Some(what_if(changed, self.sizing, catalog, requirements))
                .filter(|it| !matches!(it, Err(Refusal::NoLoad { .. })));
        }
        let mut named = changed.clone();
        if changed.guide != axis.guide {
            (named.maker, named.preload, named.ratings) = Default::default();
        } else if self.sizing.origin == Origin::Chosen {
            (named.guide, named.maker) = (model.name.clone(), Some(model.maker.clone()));
        }
        let sizing = sizing::size_to(Depth::Verdicts, &named, catalog, requirements).sizing?;
        Some(what_if(&named, &sizing, catalog, requirements))
    }

    /// What it gives, if that matters: "it gives 4,447 h, which fails".
    pub fn stake(&self, found: &Result<WhatIf, Refusal>, bar: Bar) -> Option<String> {
        let (before, found) = match (self.as_read()?, found) {
            (before, Ok(found)) => (before, found),
            (_, Err(_)) if bar == Bar::Fails => return None,
            (_, Err(refusal)) => {
                return Some(format!("it cannot be sized: {}", clause(refusal.clone())));
            }
        };
        let life = || life_words(&found.life);
        let is_new =
            |new: &&_| before.warnings.iter().all(|old| discriminant(old) != discriminant(*new));
        match (found.failure, before.failure) {
            (Some(Failure::Life { required, .. }), None)
                if Some(required) != self.sizing.required_life =>
            {
                let (Life::Hours(amount) | Life::Km(amount)) = required;
                let unit = if matches!(required, Life::Km(_)) { "km" } else { "h" };
                Some(format!(
                    "it needs {} {unit} and has {}, which fails",
                    exact(amount.round()),
                    life()
                ))
            }
            (Some(Failure::Life { .. } | Failure::BelowBasis { .. }), None) => {
                Some(format!("it gives {}, which fails", life()))
            }
            (Some(Failure::Safety { .. }), None) => {
                Some(format!("it gives {} and f_s {}, which fails", life(), figure(found.fs)))
            }
            (Some(failure), None) => Some(format!("it fails: {}", clause(failure))),
            (None, None)
                if bar > Bar::Fails
                    && let Some(new) = found.warnings.iter().find(is_new) =>
            {
                Some(format!(
                    "it gives {} and a warning: {}",
                    life(),
                    clause(new.clone().into_remark(true))
                ))
            }
            _ => (bar == Bar::Falls && share(found, before) < LEAST_SHARE)
                .then(|| self.figures(found)),
        }
    }

    pub fn figures(&self, found: &WhatIf) -> String {
        format!("it gives {} and f_s {}", life_words(&found.life), figure(found.fs))
    }

    /// `None` if none of its meanings makes sense for this axis.
    pub fn try_doubt<'d>(&self, doubt: &'d Doubt) -> Option<Finding<'d>> {
        let bar = match doubt.concern {
            Concern::FromLabel(_) | Concern::Overruled(_) | Concern::FurtherLoad => Bar::Fails,
            _ if doubt.is_about_default() => Bar::GoesBadly,
            _ => Bar::Falls,
        };
        let carried = self
            .axis
            .stack
            .as_ref()
            .zip(doubt.member)
            .and_then(|(it, at)| it.stack.members.get(at));
        let owner = carried.map_or(self.axis, |member| &member.axis);
        let size = |variant: &Variant| {
            let mut changed = self.axis.clone();
            variant.apply(&mut changed, doubt.member);
            self.size(&changed)
        };
        let is_possible = |meaning: &&Meaning| match meaning {
            Meaning::Without(field) => matches!(
                field,
                Field::Fw | Field::RequiredFs | Field::RequiredLife | Field::Mounting
            ),
            _ => true,
        };
        let (mut worst, mut falls) = (None::<(f64, Variant)>, None);
        let meanings = doubt.fact.meanings.iter().filter(is_possible);
        let mut all = Vec::from_iter(meanings.flat_map(|it| variants::of(it, owner)));
        all.sort_by_key(|variant| !variant.is_named_in(&doubt.label));
        for variant in all {
            let Some(found) = size(&variant) else { continue };
            let told =
                |variant: &Variant, stake: String| Some(format!("{} {stake}.", variant.words()));
            if let Some(stake) = self.stake(&found, bar.min(Bar::GoesBadly)) {
                // The size that was written tells the reader more, if it goes badly too.
                let written = variant
                    .as_written()
                    .and_then(|it| told(&it, self.stake(&size(&it)?, Bar::GoesBadly)?));
                return Some(Finding { stake: written.or(told(&variant, stake)), worst: None });
            }
            falls = falls.or_else(|| told(&variant, self.stake(&found, bar)?));
            let share = found
                .ok()
                .zip(self.as_read())
                .map_or(1.0, |(found, before)| found.life.amount / before.life.amount);
            if worst.as_ref().is_none_or(|(least, _)| share < *least) {
                worst = Some((share, variant));
            }
        }
        worst.map(|(_, variant)| Finding { stake: falls, worst: Some(variant) })
    }

    /// What is at stake if each doubt means its worst.
    pub fn try_together<'d>(
        &self,
        all: impl Iterator<Item = (&'d Doubt, &'d Variant<'d>)>,
    ) -> Option<String> {
        let mut changed = self.axis.clone();
        all.for_each(|(doubt, variant)| variant.apply(&mut changed, doubt.member));
        let stake = self.stake(&self.size(&changed)?, Bar::Falls)?;
        Some(format!("With the row's other doubts {stake}."))
    }
}

/// What is left of the life or f_s, as far as they are shown and matter.
fn share(found: &WhatIf, before: &WhatIf) -> f64 {
    let shown = |it: &WhatIf| it.life.hours.unwrap_or(it.life.amount).min(ENDLESS);
    (shown(found) / shown(before)).min(found.fs.min(AMPLE_FS) / before.fs.min(AMPLE_FS))
}

/// A remark's reason, to end a sentence of ours.
fn clause(remark: impl Into<Remark>) -> String {
    remark.into().reason().trim_end_matches('.').to_owned()
}
