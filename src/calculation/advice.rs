//! The reasoning for the suggested preload, and the other guides that were tried.

use super::givens::Ratings;
use super::page::{Entry, Look, Page, Row};
use super::term::Term;
use crate::catalog::ShareOf;
use crate::model::kinds::Element;
use crate::sizing::mechanics::equivalent::{preload_n, preload_share};
use crate::sizing::mechanics::life::RatingLife;
use crate::sizing::mechanics::trial::Trial;
use crate::sizing::outcome::{Alternative, Outcome, Sizing};
use crate::sizing::selection::preload::{level_word, target_divisor};
use crate::text::figures::exact;

fn life_entries(page: &Page, life: Option<RatingLife>) -> [Entry; 2] {
    [life.and_then(|life| life.km()), life.and_then(|life| life.hours)]
        .map(|value| page.plain(value, Look::Life))
}

pub(super) fn preload<'p>(
    page: &'p Page,
    trial: &Trial,
    sizing: &Sizing,
    ratings: &Ratings<'p>,
    mean_n: Term<'p>,
) {
    let (model, Some(suggestion)) = (trial.model, &sizing.suggestion) else { return };
    page.heading("Suggested preload");
    let target = page.computed(mean_n / target_divisor(model.element).into());
    let how = match model.element {
        Element::Ball => "a third of the largest Pm, for balls",
        Element::Roller => "half of the largest Pm, for rollers",
    };
    page.line("Force to aim at", target, "N", how);
    page.words("The nearest class is taken, raised for a single rail, lifted blocks, moments, high performance or shock, and lowered if it would miss the life.");
    let rows = model.preloads.iter().map(|class| {
        let rating = if class.of == ShareOf::C { ratings.c_n } else { ratings.c0_n };
        let force = page.entry(page.computed(Term::from(preload_share(class)) * rating));
        let life = life_entries(page, Some(trial.life(preload_n(model, Some(class))).1));
        let estimate = if class.estimate { ", force estimated" } else { "" };
        let label = format!("{} ({}{estimate})", class.symbol, level_word(class.level));
        let row = Row::new(label, std::iter::once(force).chain(life));
        Row { stands_out: class.symbol == suggestion.symbol, ..row }
    });
    page.table(&[("Fpr", "N"), ("Life as sized", "km"), ("Life as sized", "h")], rows.collect());
    page.fact("Suggested class", format!("{}: {}", suggestion.symbol, suggestion.reason.words()));
}

pub(super) fn alternatives(page: &Page, outcome: &Outcome, sizing: &Sizing) {
    if outcome.recommended.is_none() && outcome.equivalents.is_empty() {
        return;
    }
    page.heading("Other guides on this axis");
    let row = |guide: &Alternative, role: String| {
        let class = guide.preload.map(|class| format!(" {}", class.symbol)).unwrap_or_default();
        let fs = page.plain(guide.figures.map(|(_, fs)| fs), Look::Computed);
        let entries = std::iter::once(Entry::Text(guide.verdict.word().into()))
            .chain(life_entries(page, guide.figures.map(|(life, _)| life)))
            .chain([fs, Entry::Text(role.into())]);
        Row::new(format!("{} {}{class}", guide.model.maker, guide.model.name), entries)
    };
    let recommended = outcome.recommended.iter().map(|recommended| {
        let mounting = if recommended.changes == [None; 4] { "same" } else { "other" };
        let role = format!("recommended; {mounting} mounting dimensions");
        Row { stands_out: true, ..row(&recommended.guide, role) }
    });
    // Blocks that differ only in how they are bolted share a row.
    let mut alike: Vec<(&Alternative, Vec<&str>)> = Vec::new();
    for guide in &outcome.equivalents {
        let traits = |it: &Alternative| (it.verdict, it.figures, it.model.rail_pitch_mm);
        let is_alike = |first: &Alternative| {
            first.model.maker == guide.model.maker && traits(first) == traits(guide)
        };
        match alike.iter_mut().find(|(first, _)| is_alike(first)) {
            Some((_, others)) => others.push(&guide.model.name),
            None => alike.push((guide, Vec::new())),
        }
    }
    let equivalents = alike.iter().map(|(guide, others)| {
        let pitches = guide.model.rail_pitch_mm.zip(sizing.model.rail_pitch_mm);
        let pitch = (pitches.filter(|(its, own)| its != own))
            .map(|(its, own)| format!(", but rail holes at {} mm, not {}", exact(its), exact(own)));
        let others = (!others.is_empty()).then(|| format!("; likewise {}", others.join(", ")));
        row(guide, format!("drop-in{}{}", pitch.unwrap_or_default(), others.unwrap_or_default()))
    });
    let columns =
        [("Verdict", ""), ("Life as sized", "km"), ("Life as sized", "h"), ("f_s", ""), ("", "")];
    page.table(&columns, recommended.chain(equivalents).collect());
    if !outcome.equivalents.is_empty() {
        page.words(Alternative::DROP_IN);
    }
}
