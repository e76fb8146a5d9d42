//! What the makers say beyond life and f_s, for the models that they say it of.

use super::blocks::Loading;
use super::givens::Frame;
use super::page::{FigureKind, Page, Row};
use super::phases::Motion;
use super::term::Term;
use crate::catalog::{Bellows, ByPreload, Plates};
use crate::model::kinds::Family;
use crate::sizing::checks::limits::is_preloaded;
use crate::sizing::mechanics::loads::TableLoad;
use crate::sizing::mechanics::number::Number;
use crate::sizing::mechanics::trial::Trial;
use crate::sizing::outcome::Sizing;
use crate::text::figures::{exact, figure};

type Loads<'a, 'p> = (&'a [TableLoad<Term<'p>>], &'a [Vec<Loading<'p>>]);

pub(super) fn figures<'p>(
    page: &'p Page,
    trial: &Trial,
    sizing: &Sizing,
    frame: &Frame<'p>,
    motion: &Motion<'p>,
    loads: Loads<'_, 'p>,
) {
    let (model, rules) = (trial.model, &trial.model.rules);
    page.heading("Installation");
    drive(page, trial, sizing, motion, loads);
    if let Some((stroke, length_mm)) = motion.stroke_mm.zip(model.length_mm)
        && matches!(model.family, Family::Rail | Family::BallSpline | Family::Bushing)
    {
        let length = page.line("Block length", page.given(length_mm), "mm", "");
        let overtravel = sizing
            .overtravel_mm
            .map(|mm| page.line("Overtravel", page.given(mm), "mm", "at each end"));
        let travel = overtravel.map_or(stroke, |mm| stroke + Term::from(2.0) * mm);
        let rail = page.computed(travel + frame.layout.block_spacing_mm + length);
        let ends = if overtravel.is_some() { " + 2 × overtravel" } else { "" };
        page.line(
            "Shortest rail",
            rail,
            "mm",
            format!("stroke{ends} + block spacing + block length"),
        );
    }
    accuracy(page, trial, sizing, frame);
    if let Some(joint) = rules.bolt_joint {
        let (lift, roll) = (exact(joint.lift_n), exact(joint.roll_nm));
        let words = format!(
            "holds a lift of {lift} N and a roll moment of {roll} N·m with 12.9 bolts, × 0.6 with 8.8"
        );
        page.fact("Bolt joint", words);
    }
    if let Some((km, share)) = rules.relubrication {
        let (mean_n, limit_n) = (trial.mean_n(), share * model.c_n);
        let (mean, limit) = (figure(mean_n), figure(limit_n));
        let words = match (mean_n < limit_n, exact(km)) {
            (true, km) => format!("every {km} km, as the mean load of {mean} N is under {share}·C"),
            _ => format!(
                "ask the maker: the mean load of {mean} N is not under {share}·C = {limit} N"
            ),
        };
        page.fact("Relubrication", words);
    }
    if let Some(words) = &rules.lubrication {
        page.fact("Lubrication", words.clone());
    }
    if let Some((kind, stroke)) = rules.bellows.as_ref().zip(motion.stroke_mm) {
        bellows(page, kind, stroke);
    }
}

/// Without a stated class, the figure for the harder case.
fn for_class(figure: ByPreload, sizing: &Sizing) -> f64 {
    let has_play = sizing.preload.is_some() && !is_preloaded(sizing.preload.as_ref());
    if has_play { figure.clearance } else { figure.preloaded }
}

fn drive<'p>(
    page: &'p Page,
    trial: &Trial,
    sizing: &Sizing,
    motion: &Motion<'p>,
    (table_loads, blocks): Loads<'_, 'p>,
) {
    let rules = &trial.model.rules;
    let (mut pushes, mut sums, mut rows) = (Vec::new(), Vec::new(), Vec::new());
    let phases = motion.phases.iter().zip(table_loads).zip(&motion.names);
    for (index, ((phase, load), name)) in
        phases.enumerate().filter(|(_, ((phase, _), _))| !phase.case.is_stop())
    {
        let [fx, ..] = load.force_n;
        let push = page.computed(fx.abs());
        let moves = phase.case.is_in_cycle();
        let sum = rules.friction_coefficient.filter(|_| moves).map(|_| {
            let loads = blocks.iter().filter_map(|block| block.get(index));
            let loads: Vec<_> = loads.flat_map(|loading| loading.dynamic_n.clone()).collect();
            page.computed(Term::sum(&loads))
        });
        rows.push(Row::new(name.clone(), [page.entry(push), page.entry(sum)]));
        pushes.push(push);
        sums.extend(sum);
    }
    page.table(&[("|Fx|", "N"), ("ΣP of blocks", "N")], rows);

    let mut friction = None;
    let mut how = Vec::new();
    if let Some(mu) = rules.friction_coefficient {
        let source = "the top of the maker's range, without seals";
        let mu = page.line("Friction coefficient μ", page.given(mu), "", source);
        friction = Some(mu * Term::largest(&sums));
        how.push("μ × the largest ΣP");
    }
    let drag_n = [rules.block_friction_n.map(|n| for_class(n, sizing)), rules.seal_drag_n];
    if let Some(drag_n) = drag_n.into_iter().flatten().reduce(|a, b| a + b) {
        let drag =
            page.line("Drag of a block", page.given(drag_n), "N", "unloaded, with its seals");
        friction = Some(friction.unwrap_or(0.0.into()) + Term::from(blocks.len() as f64) * drag);
        how.push("blocks × drag");
    }
    let (friction, how) = match friction {
        Some(force) => (
            page.line("Friction force", page.computed(force), "N", how.join(" + ")),
            "the largest |Fx| + friction",
        ),
        None => (0.0.into(), "the largest |Fx|; no friction figure is published"),
    };
    page.line("Drive force", page.computed(Term::largest(&pushes) + friction), "N", how);
}

fn accuracy<'p>(page: &'p Page, trial: &Trial, sizing: &Sizing, frame: &Frame<'p>) {
    let rules = &trial.model.rules;
    if !rules.accuracy_classes.is_empty() {
        page.fact("Accuracy classes offered", rules.accuracy_classes.join(", "));
    }
    if let Some(kind) = trial.loaded.application.filter(|kind| !kind.accuracy_classes.is_empty()) {
        let words = format!("PMI lists {} for a {}", kind.accuracy_classes.join(", "), kind.name);
        page.fact("Accuracy for the application", words);
    }
    if frame.layout.rails > 1 {
        let stated = sizing.code.accuracy.as_ref();
        let by_class = rules.parallelism_by_accuracy_um.iter().filter(|(class, _)| {
            stated.map_or(rules.accuracy_classes.contains(class), |stated| stated == class)
        });
        let by_class = by_class.map(|(class, um)| format!("{} µm in class {class}", exact(*um)));
        let by_preload =
            rules.parallelism_um.map(|um| format!("{} µm", exact(for_class(um, sizing))));
        let allowed: Vec<_> = by_class.chain(by_preload).collect();
        if !allowed.is_empty() {
            page.fact("Rail parallelism", allowed.join(", "));
        }
        if let Some(share) = rules.height_offset_across.map(|share| for_class(share, sizing)) {
            let offset = page.computed(frame.layout.rail_spacing_mm * share.into());
            page.line("Height offset across", offset, "mm", format!("rail spacing × {share}"));
        }
    }
    if let Some(share) = rules.height_offset_along.filter(|_| frame.layout.blocks_per_rail > 1) {
        let offset = page.computed(frame.layout.block_spacing_mm * share.into());
        page.line("Height offset along", offset, "mm", format!("block spacing × {share}"));
    }
}

/// IKO tables 17, 18.1 and 18.2.
fn bellows<'p>(page: &'p Page, bellows: &Bellows, stroke: Term<'p>) {
    let (least, most) = (bellows.fold_min_mm, bellows.fold_max_mm);
    let folds =
        page.figure((stroke / (Term::from(most) - least.into())).round_up(), FigureKind::Count);
    let how = format!("type {}: stroke / ({most} − {least} mm), rounded up", bellows.kind);
    page.line("Bellows folds ns", folds, "", how);
    let (plates, how) = match bellows.plates {
        Plates::RoundedUp { every } => (
            (folds / every.into()).round_up() - 1.0.into(),
            format!("ns / {every} − 1, rounded up"),
        ),
        Plates::RoundedDown { every, none_up_to } => (
            (Term::from(none_up_to) - folds)
                .if_negative((folds / every.into()).round_down(), 0.0.into()),
            format!("ns / {every}, rounded down; none up to {none_up_to} folds"),
        ),
    };
    let plates = page.line("Bellows plates m", page.figure(plates, FigureKind::Count), "", how);
    let shortest = page.computed(folds * least.into() + Term::from(5.0) * plates + 10.0.into());
    page.line("Bellows, compressed", shortest, "mm", format!("ns × {least} + 5·m + 10"));
    page.line("Bellows, stretched", page.computed(stroke + shortest), "mm", "stroke + compressed");
}
