//! Each block's loads phase by phase, and from them life and f_s.

use super::givens::{Frame, Ratings};
use super::method;
use super::page::{Entry, FigureKind, Page, Row};
use super::phases::Motion;
use super::term::Term;
use crate::model::axis::Life;
use crate::model::kinds::Rule;
use crate::sizing::LifeUnit;
use crate::sizing::mechanics::equivalent::{
    Weights, converted, larger_plus_share, share_of_smaller, static_load, varying,
};
use crate::sizing::mechanics::family::band_words;
use crate::sizing::mechanics::life::{self, PITCH_CIRCLE_PER_BORE, with_preload};
use crate::sizing::mechanics::loads::{BlockLoad, TableLoad};
use crate::sizing::mechanics::number::Number;
use crate::sizing::mechanics::trial::{Trial, first_largest};

/// One block in one phase.
pub(super) struct Loading<'p> {
    /// P, or under Rexroth's rule the terms that are averaged one by one.
    pub dynamic_n: Vec<Term<'p>>,
    /// F, where a preload is counted phase by phase.
    preloaded_n: Option<Term<'p>>,
    static_n: Term<'p>,
}

/// For each block, its loading in each phase.
pub(super) fn loads<'p>(
    page: &'p Page,
    trial: &Trial,
    ratings: &Ratings<'p>,
    frame: &Frame<'p>,
    motion: &Motion<'p>,
    table_loads: &[TableLoad<Term<'p>>],
) -> Vec<Vec<Loading<'p>>> {
    let rule = trial.model.rule;
    let (one_rail, one_block) = (frame.layout.rails == 1, frame.layout.blocks_per_rail == 1);
    let carried = [one_rail, one_block, one_block];
    let per_phase_preload = ratings.preload_n.value() > 0.0 && rule != Rule::Rexroth;
    page.heading("Block loads and equivalent loads");
    page.method(method::BLOCK_LOADS);
    if one_rail || one_block {
        page.method(method::NO_LEVER);
    }
    let (name, words) = method::rule(rule);
    page.words(name);
    page.method(words);
    if !matches!(rule, Rule::Radial | Rule::Flat) {
        page.method(method::STATIC_LOAD);
    }
    let varies = motion.varying_shares.iter().any(Option::is_some);
    if varies {
        page.method(method::VARYING);
    }
    if ratings.preload_n.value() > 0.0 {
        page.method(method::PRELOAD);
    }

    // Without factors or moments, Fre and Fae only repeat Fr and Fa, and P0 may repeat P.
    let is_plain =
        |it: &Weights<Term>| !one_rail && !one_block && it.lift.is(1.0) && it.side.is(1.0);
    let shows_converted = !is_plain(&ratings.for_life);
    let is_static_too = matches!(rule, Rule::Sum | Rule::Radial | Rule::Flat)
        && !(varies || shows_converted)
        && is_plain(&ratings.for_fs);

    let mut rows = Vec::new();
    let mut blocks = Vec::new();
    for (&position, block) in frame.positions.iter().zip(1..) {
        // Backward, since a varying step refers to the phase after it.
        let mut loadings: Vec<Loading> = Vec::new();
        let mut block_rows = Vec::new();
        let phases = table_loads.iter().zip(&motion.varying_shares).zip(&motion.names);
        for ((table_load, share), name) in phases.rev() {
            let shares = frame.pattern.block_load(table_load, position);
            let mut moments = [None; 3];
            let mut unrated = Term::from(0.0);
            for (((shown, moment), carried), rated) in
                moments.iter_mut().zip(shares.moment_nm).zip(carried).zip(ratings.rated)
            {
                *shown = carried.then(|| page.computed(moment));
                unrated = shown.filter(|_| !rated).map_or(unrated, |m| unrated + m.unrated());
            }
            let load = BlockLoad {
                radial_n: page.computed(shares.radial_n),
                lateral_n: page.computed(shares.lateral_n),
                moment_nm: moments.map(|moment| moment.unwrap_or(0.0.into())),
            };

            let terms = ratings.for_life.terms(&load);
            let mut fre_fae = [None; 2];
            let dynamic: Vec<Term> = match share_of_smaller(rule) {
                Some(share) => {
                    let (mut fre, mut fae) = converted(rule, terms);
                    if shows_converted {
                        (fre, fae) = (page.computed(fre), page.computed(fae));
                        fre_fae = [Some(fre), Some(fae)];
                    }
                    vec![larger_plus_share((fre, fae), share) + unrated]
                }
                None if rule == Rule::Rexroth => {
                    let shown = [true, true].into_iter().chain(carried);
                    terms.into_iter().zip(shown).filter(|(_, shown)| *shown).map(|t| t.0).collect()
                }
                None => vec![static_load(rule, terms) + unrated],
            };
            let without = loadings.last().map(|next| next.dynamic_n.clone()).unwrap_or_default();
            let dynamic_n: Vec<Term> = (dynamic.into_iter().enumerate())
                .map(|(index, with)| match share.zip(without.get(index)) {
                    Some((share, &without)) => page.computed(varying(with, without, share)),
                    None => page.computed(with),
                })
                .collect();
            let preloaded_n = (dynamic_n.first().filter(|_| per_phase_preload))
                .map(|&load| page.computed(with_preload(load, ratings.fw, ratings.preload_n)));
            let own_static_n = (!is_static_too)
                .then(|| page.computed(static_load(rule, ratings.for_fs.terms(&load)) + unrated));
            let static_n = own_static_n.unwrap_or(dynamic_n[0]);

            let shown = [Some(load.radial_n), Some(load.lateral_n)].into_iter().chain(moments);
            let shown = shown.chain(fre_fae).chain(dynamic_n.iter().copied().map(Some));
            let entries = shown.chain([preloaded_n, own_static_n]).map(|term| page.entry(term));
            block_rows.push(Row::new(format!("Block {block}, {name}"), entries));
            loadings.push(Loading { dynamic_n, preloaded_n, static_n });
        }
        rows.extend(block_rows.into_iter().rev());
        loadings.reverse();
        blocks.push(loadings);
    }
    let statics = blocks.iter().flatten().map(|loading| loading.static_n.value());
    rows[first_largest(statics).0].stands_out = true;

    let mut columns = vec![("Fr", "N"), ("Fa", "N"), ("M0", "N·m"), ("Mx", "N·m"), ("My", "N·m")];
    columns.extend([("Fre", "N"), ("Fae", "N")]);
    if rule == Rule::Rexroth {
        let moments =
            ["Roll", "Pitch", "Yaw"].into_iter().zip(carried).filter(|m| m.1).map(|m| m.0);
        columns.extend(["Radial", "Lateral"].into_iter().chain(moments).map(|name| (name, "N")));
    } else {
        columns.push((if is_static_too { "P = P0" } else { "P" }, "N"));
    }
    columns.extend([("F", "N"), ("P0", "N")]);
    page.table(&columns, rows);
    blocks
}

/// Hours from a life in its own unit, with the formula in words.
type Hours<'p> = (Box<dyn Fn(Term<'p>) -> Term<'p> + 'p>, &'static str);

fn hours<'p>(
    page: &'p Page,
    trial: &Trial,
    motion: &Motion<'p>,
    unit: LifeUnit,
) -> Option<Hours<'p>> {
    trial.hours_per_unit.ok()?;
    if unit == LifeUnit::Km {
        let speed = motion.mean_speed_m_min?;
        return Some((
            Box::new(move |km| life::hours_of_travel(km, speed)),
            "1000·L / (60 × mean speed)",
        ));
    }
    let bore = page.line("Bore", page.given(trial.model.bore_mm?), "mm", "");
    let pitch_circle = page.computed(Term::from(PITCH_CIRCLE_PER_BORE) * bore);
    page.line("Pitch circle Dpw", pitch_circle, "mm", "1.15 × bore");
    let rpm = trial.loaded.axis.motion.rotation_rpm.filter(|&rpm| rpm > 0.0);
    let how = match rpm {
        Some(_) => "10⁶·L·Dpw / (60·√((Dpw·n)² + (10·S·n₁)²))",
        None => "10⁶·L·π·Dpw / (600·S·n₁)",
    };
    let rpm =
        rpm.map_or(0.0.into(), |n| page.line("Rotation speed n", page.given(n), "rev/min", ""));
    let travel = motion.mean_speed_m_min.map_or(0.0.into(), |speed| Term::from(500.0) * speed);
    let travel = page.line("S·n₁", page.computed(travel), "mm/min", "stroke × cycles per min");
    Some((Box::new(move |turns| life::hours_of_rotation(turns, pitch_circle, rpm, travel)), how))
}

/// The largest P0 of any block, emergency stops aside. It is live if its phase is shown.
pub(super) fn working_static_n<'p>(
    trial: &Trial,
    motion: &Motion,
    blocks: &[Vec<Loading<'p>>],
) -> Term<'p> {
    let of_phases = blocks.iter().flat_map(|block| block.iter().zip(&motion.phases));
    let working = of_phases.filter(|(_, phase)| !phase.case.is_stop());
    let statics: Vec<Term> = working.map(|(loading, _)| loading.static_n).collect();
    // A function takes at most 255 arguments.
    let largest = Term::largest(&statics.chunks(250).map(Term::largest).collect::<Vec<_>>());
    match largest.value() >= trial.working_static_n() * (1.0 - 1e-9) {
        true => largest,
        false => trial.working_static_n().into(),
    }
}

/// Writes life and f_s, and returns the largest mean load Pm.
pub(super) fn results<'p>(
    page: &'p Page,
    trial: &Trial,
    ratings: &Ratings<'p>,
    motion: &Motion<'p>,
    blocks: &[Vec<Loading<'p>>],
) -> Term<'p> {
    let unit = trial.life_at(1.0).unit;
    let short_unit = if unit == LifeUnit::Km { "km" } else { "10⁶ rev" };
    page.heading("Life and static safety");
    let hours = hours(page, trial, motion, unit);
    let combinations = trial.loaded.machine.combinations();
    if combinations > 1 {
        page.words(format!(
            "These are the worst of {combinations} combinations. The Blocks sheet has each block in its own worst."
        ));
    }
    page.method(method::MEAN_LOAD);
    page.method(method::LIFE);

    let life_at = |load| {
        let rating = ratings.derating * ratings.c_n;
        life::life(ratings.a1, ratings.basis, rating, load, ratings.e).unless_unloaded(load)
    };
    let fs_at = |load| (ratings.derating * ratings.c0_n / load).unless_unloaded(load);
    let mean = |loads: Vec<Term<'p>>| Term::mean(&loads, &motion.distances_mm, ratings.e);
    let (mut means, mut effective, mut statics, mut rows) = (vec![], vec![], vec![], vec![]);
    for (phases, block) in blocks.iter().zip(1..) {
        let terms = phases[0].dynamic_n.len();
        let of_term = |term| mean(phases.iter().map(|l| l.dynamic_n[term]).collect());
        let mean_n =
            page.computed((0..terms).map(of_term).fold(0.0.into(), |sum, term| sum + term));
        let effective_n = page.computed(match phases.iter().map(|l| l.preloaded_n).collect() {
            Some(preloaded) => mean(preloaded),
            None => with_preload(mean_n, ratings.fw, ratings.preload_n),
        });
        let static_n =
            page.computed(Term::largest(&phases.iter().map(|l| l.static_n).collect::<Vec<_>>()));
        let life = page.figure(life_at(effective_n), FigureKind::Life);
        let life_h = hours.as_ref().map(|(of, _)| of(life).unless_unloaded(effective_n));
        let shown = [mean_n, effective_n, life].map(Some).into_iter().chain([
            life_h.map(|hours| page.figure(hours, FigureKind::Life)),
            Some(static_n),
            Some(page.figure(fs_at(static_n), FigureKind::Against(trial.safety.required))),
        ]);
        rows.push(Row::new(format!("Block {block}"), shown.map(|term| page.entry(term))));
        means.push(mean_n);
        effective.push(effective_n);
        statics.push(static_n);
    }
    let worst = &mut rows[first_largest(effective.iter().map(|load| load.value())).0];
    worst.stands_out = true;
    worst.entries.push(Entry::Text("worst".into()));
    let columns = [("Pm", "N"), ("Fm", "N"), ("Life L", short_unit), ("Life", "h")];
    page.table(&[&columns[..], &[("P0", "N"), ("f_s", ""), ("", "")]].concat(), rows);

    let (required_km, required_h) = match trial.loaded.required_life {
        Some(Life::Km(km)) => (Some(km), None),
        Some(Life::Hours(hours)) => (None, Some(hours)),
        None => (None, None),
    };
    let look = |required: Option<f64>| required.map_or(FigureKind::Life, FigureKind::Against);
    let require = |label, figure: Term<'p>, required: f64, unit, how: String| {
        let required = page.line(format!("Required {label}"), page.given(required), unit, how);
        page.line(
            format!("Check of {label}"),
            page.figure(figure.meets(required), FigureKind::Check),
            "",
            "",
        );
    };
    let worst_n = Term::largest(&effective);
    let life = page.figure(life_at(worst_n), look(required_km));
    page.line("Life of the axis", life, short_unit, "the worst block's");
    required_km.into_iter().for_each(|km| require("life", life, km, "km", String::new()));
    if let Some((of, how)) = hours {
        let life_h = page.figure(of(life).unless_unloaded(worst_n), look(required_h));
        page.line("Life of the axis in hours", life_h, "h", how);
        required_h.into_iter().for_each(|hours| require("life", life_h, hours, "h", String::new()));
        if let Some(hours) = trial.loaded.axis.operating_hours_per_year() {
            let per_year = page.line("Hours per year", page.given(hours), "h", "");
            let years = page.figure((life_h / per_year).unless_unloaded(worst_n), FigureKind::Life);
            page.line("Life of the axis in years", years, "years", "");
        }
    }
    let safety = trial.safety;
    let fs = page.figure(fs_at(Term::largest(&statics)), FigureKind::Against(safety.required));
    page.line("f_s of the axis", fs, "", format!("block {}", trial.fs().0 + 1));
    let source = match (trial.loaded.axis.required_fs, trial.loaded.strict) {
        (Some(_), _) => "typed in the row; the band is",
        (None, true) => "the top of the band",
        (None, false) => "the bottom of the band",
    };
    let of_maker =
        safety.maker_band.map(|band| format!(" ({}: {})", trial.model.maker, band_words(band)));
    let how = format!(
        "{source} {}, table {}{}",
        band_words(safety.band),
        safety.table,
        of_maker.unwrap_or_default()
    );
    require("f_s", fs, safety.required, "", how);
    Term::largest(&means)
}
