//! Our own share of a calculation: estimated ratings, the suggested preload and other guides.

use super::givens::Ratings;
use super::method;
use super::page::{Entry, FigureKind, Page, Row};
use super::term::Term;
use crate::catalog::ShareOf;
use crate::model::kinds::Element;
use crate::sizing::mechanics::equivalent::{preload_n, preload_share};
use crate::sizing::mechanics::life::RatingLife;
use crate::sizing::mechanics::loaded::Loaded;
use crate::sizing::mechanics::trial::Trial;
use crate::sizing::moment_ratings::Filled;
use crate::sizing::selection::preload::target_divisor;
use crate::sizing::{Alternative, Outcome, Remedy, Sizing};
use crate::text::figures::exact;

/// A life in hours where the axis has them, else in km.
fn life_entry(page: &Page, life: Option<RatingLife>) -> Entry {
    page.plain(life.and_then(|life| life.hours.or(life.km())), FigureKind::Life)
}

fn life_column(sizing: &Sizing) -> (&'static str, &'static str) {
    ("Life as sized", if sizing.life.hours.is_some() { "h" } else { "km" })
}

/// Where the moment ratings come from that the maker does not print.
pub(super) fn estimates(page: &Page, sizing: &Sizing) {
    match sizing.filled {
        Filled::Nothing => {}
        Filled::FromFactor { per_mm } => page.words(format!(
            "Tx and Ty are C0 / K, with the maker's moment factor K = {} per mm.",
            exact(per_mm)
        )),
        Filled::Estimated { nm: [roll, pitch, yaw], cage_mm } => {
            if roll.is_some() {
                page.words("T0 is our estimate: C0 × Rail spacing / 2.");
            }
            let names = [("Tx", pitch), ("Ty", yaw)].into_iter().filter(|(_, nm)| nm.is_some());
            for ((name, _), mm) in names.zip(cage_mm.into_iter().cycle()) {
                page.words(format!(
                    "{name} is our estimate: C0 × {} mm / 14, from the length less the largest stroke.",
                    exact(mm)
                ));
            }
        }
    }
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
    page.method(method::PRELOAD_RULE);
    let rows = model.preloads.iter().map(|class| {
        let rating = if class.of == ShareOf::C { ratings.c_n } else { ratings.c0_n };
        let force = page.entry(page.computed(Term::from(preload_share(class)) * rating));
        let life = life_entry(page, Some(trial.life(preload_n(model, Some(class))).1));
        let estimate = if class.estimate { " (force estimated)" } else { "" };
        let label = format!("{}{estimate}", class.symbol);
        let row = Row::new(label, [force, life]);
        Row { stands_out: class.symbol == suggestion.symbol, ..row }
    });
    page.table(&[("Fpr", "N"), life_column(sizing)], rows.collect());
    page.fact("Suggested class", format!("{}: {}", suggestion.symbol, suggestion.reason.words()));
}

pub(super) fn alternatives(page: &Page, loaded: &Loaded, outcome: &Outcome, sizing: &Sizing) {
    if !outcome.remedies.is_empty() {
        page.heading("Remedy");
        page.words(Remedy::sentences(&outcome.remedies));
    }
    if outcome.recommended.is_none() && outcome.equivalents.is_empty() {
        return;
    }
    page.heading(match (outcome.recommended, outcome.equivalents.len()) {
        (None, _) => "Drop-in guides on this axis",
        (_, 0) => "Recommended guide on this axis",
        _ => "Recommended and drop-in guides on this axis",
    });
    let row = |guide: &Alternative, role: String| {
        let fs = page.plain(guide.figures.map(|(_, fs)| fs), FigureKind::Computed);
        let life = life_entry(page, guide.figures.map(|(life, _)| life));
        let role = if role.is_empty() { Entry::Blank } else { Entry::Text(role.into()) };
        Row::new(guide.name(), [Entry::Text(guide.verdict.word().into()), life, fs, role])
    };
    let recommended = outcome.recommended.iter().map(|recommended| {
        let is_same = recommended.changes == [None; 4] && recommended.needs.keeps_layout();
        let mounting = if is_same { "same" } else { "other" };
        let role = format!("recommended; {mounting} mounting dimensions");
        Row { stands_out: true, ..row(&recommended.guide, role) }
    });
    // Blocks that differ only in how they are bolted share a row.
    let mut alike: Vec<(Alternative, Vec<&str>)> = Vec::new();
    for guide in &outcome.equivalents {
        // Sizing settles most verdicts by bounds, which give no figures.
        let figures = guide.figures.or_else(|| {
            let trial = Trial::new(loaded, guide.model).ok()?;
            Some((trial.life(preload_n(guide.model, guide.preload)).1, trial.fs().1))
        });
        let guide = Alternative { figures, ..*guide };
        let traits = |it: &Alternative| (it.verdict, it.figures, it.model.rail_pitch_mm);
        let is_alike = |first: &Alternative| {
            first.model.maker == guide.model.maker && traits(first) == traits(&guide)
        };
        match alike.iter_mut().find(|(first, _)| is_alike(first)) {
            Some((_, others)) => others.push(&guide.model.name),
            None => alike.push((guide, Vec::new())),
        }
    }
    let equivalents = alike.iter().map(|(guide, others)| {
        let pitches = guide.model.rail_pitch_mm.zip(sizing.model.rail_pitch_mm);
        let pitch = (pitches.filter(|(its, own)| its != own))
            .map(|(its, own)| format!("rail holes at {} mm, not {}", exact(its), exact(own)));
        let others = (!others.is_empty()).then(|| format!("likewise {}", others.join(", ")));
        row(guide, pitch.into_iter().chain(others).collect::<Vec<_>>().join("; "))
    });
    let columns = [("Verdict", ""), life_column(sizing), ("f_s", ""), ("", "")];
    page.table(&columns, recommended.chain(equivalents).collect());
    if !outcome.equivalents.is_empty() {
        page.method(Alternative::DROP_IN);
    }
}
