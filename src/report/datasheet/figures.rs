//! The part of an axis's page that shows what was worked out.

use serde::Serialize;

use super::fit::{self, Fact, HEADING, Table};
use crate::calculation;
use crate::catalog::Catalog;
use crate::model::axis::Shape;
use crate::model::kinds::{Element, Family};
use crate::report::advice;
use crate::report::closeness::{checks, drive, needed_ratings};
use crate::report::drawing::worst_by;
use crate::report::row::SizedRow;
use crate::report::sheets::purchasing::order_code;
use crate::sizing::mechanics::equivalent::{direction_factors, preload_n};
use crate::sizing::mechanics::layout::contact_factor;
use crate::sizing::mechanics::loaded::Loaded;
use crate::sizing::mechanics::motion::Case;
use crate::sizing::mechanics::trial::Trial;
use crate::sizing::moment_ratings::Filled;
use crate::sizing::{ClassSource, Origin, Requirements, Sizing, Verdict, life_words};
use crate::text::figures::{self, count, exact, figure};
use crate::text::table::clipped;

/// Of more blocks, phases or choices, those that govern are shown.
const MOST_ROWS: usize = 6;
const MOST_CHOICES: usize = 8;

/// Pieces of text, each followed by a power.
type Formula = Vec<(String, &'static str)>;

#[derive(Serialize)]
pub(super) struct Figures {
    source: String,
    ratings: Table,
    blocks: Table,
    cycle_of: String,
    cycle: Table,
    combination: Option<Table>,
    checks: Table,
    formulas: Vec<(&'static str, Formula)>,
    order: Vec<Fact>,
}

impl Figures {
    pub fn of(row: &SizedRow, catalog: &Catalog, requirements: &Requirements) -> Option<Self> {
        let (axis, sizing) = (&row.input.axis, row.outcome.shown()?);
        let application = axis.application.as_deref().and_then(|text| catalog.application(text));
        let loaded =
            Loaded::new(axis, sizing.layout, application, requirements, &mut Vec::new()).ok()?;
        let trial = Trial::new(&loaded, &sizing.model).ok()?;
        let mut table = Table::new(&["", "Reached", "Required", "", ""], &[0, 3, 4]);
        for check in checks(row, sizing) {
            let met = check.is_met.map_or("", |is_met| if is_met { "met" } else { "NOT MET" });
            let cells = [check.name, check.reached, check.required, met.into(), check.comment];
            table.add(check.is_met == Some(false), cells);
        }
        Some(Self {
            source: source(sizing),
            ratings: ratings(sizing),
            blocks: blocks(sizing),
            cycle_of: format!("of block {}", sizing.worst_block),
            cycle: cycle(&trial, sizing),
            combination: combination(sizing),
            checks: table,
            formulas: formulas(&trial, sizing),
            order: order(row, sizing),
        })
    }

    pub fn height(&self, room: f64) -> f64 {
        let half = room / 2.0 - 1.0;
        let joined = |(label, parts): &(&'static str, Formula)| {
            (*label, parts.iter().flat_map(|(text, power)| [text.as_str(), power]).collect())
        };
        4.0 * HEADING
            + self.ratings.height(room)
            + self.blocks.height(half).max(self.cycle.height(half))
            + self.combination.as_ref().map_or(0.0, |table| HEADING + table.height(room))
            + self.checks.height(room)
            + fit::facts(&Vec::from_iter(self.formulas.iter().map(joined)), room)
            + fit::facts(&self.order, room)
    }
}

fn source(sizing: &Sizing) -> String {
    let model = &sizing.model;
    let page = (!model.page.is_empty()).then(|| format!(", page {}", model.page));
    match model.edition.is_empty() && sizing.origin == Origin::Typed {
        true => "as typed".into(),
        false => clipped(&(model.edition.clone() + &page.unwrap_or_default()), 90),
    }
}

fn ratings(sizing: &Sizing) -> Table {
    let (model, k) = (&sizing.model, direction_factors(&sizing.model));
    // An estimate has endless decimals.
    let is_printed = |value: f64| (1000.0 * value - (1000.0 * value).round()).abs() < 1e-6;
    let with = |unit: &str, value: Option<f64>| {
        value.map(|value| {
            format!("{} {unit}", if is_printed(value) { exact(value) } else { figure(value) })
        })
    };
    let factors = |life: f64, fs: f64| {
        ([life, fs] != [1.0; 2]).then(|| format!("{} / {}", figure(life), figure(fs)))
    };
    let element = if model.element == Element::Ball { "balls" } else { "rollers" };
    let all = [
        ("Type", Some(element.to_owned())),
        ("C", with("N", Some(model.c_n))),
        ("C is for", with("km", model.basis_km).or(Some("10⁶ revolutions".into()))),
        ("C0", with("N", Some(model.c0_n))),
        ("Roll T0", with("N·m", model.t0_nm)),
        ("Pitch Tx", with("N·m", model.tx_nm)),
        ("Yaw Ty", with("N·m", model.ty_nm)),
        ("T dyn", with("N·m", model.t_dyn_nm)),
        ("TL dyn", with("N·m", model.tl_dyn_nm)),
        ("k / k0 lift", factors(k.k_lift, k.k0_lift)),
        ("k / k0 side", factors(k.k_side, k.k0_side)),
    ];
    let (heads, cells): (Vec<_>, Vec<_>) =
        all.into_iter().filter_map(|(head, cell)| Some((head, cell?))).unzip();
    let mut table = Table::new(&heads, &[0]);
    table.add(false, cells);
    table.foot = match sizing.filled {
        Filled::Nothing => String::new(),
        Filled::Estimated { .. } => {
            "The moment ratings that the maker does not print are our estimate.".into()
        }
        Filled::FromFactor { .. } => "Tx and Ty follow from the maker's moment factor.".into(),
    };
    table
}

/// The items that `rank` puts highest, in their own order.
fn foremost<T>(items: impl IntoIterator<Item = T>, rank: impl Fn(&T) -> f64) -> Vec<T> {
    let mut ranked: Vec<_> = items.into_iter().enumerate().collect();
    ranked.sort_by(|a, b| rank(&b.1).total_cmp(&rank(&a.1)));
    ranked.truncate(MOST_ROWS);
    ranked.sort_by_key(|&(index, _)| index);
    ranked.into_iter().map(|(_, item)| item).collect()
}

fn rest(left_out: usize, one: &str, many: &str) -> String {
    match left_out {
        0 => String::new(),
        more => format!(" {} on the report's sheet Calculations.", count(more, one, many)),
    }
}

fn blocks(sizing: &Sizing) -> Table {
    let mut table = Table::new(&["Block", "Fr", "Fa", "Peak P0", "Mean Pm", "Worst"], &[0, 5]);
    let shown = foremost(sizing.blocks.iter().zip(1..), |&(block, number)| {
        worst_by(sizing, number).map_or(block.mean_n, |_| f64::INFINITY)
    });
    for (block, number) in shown {
        let loads = [block.peak.radial_n, block.peak.lateral_n, block.static_n, block.mean_n];
        let worst = worst_by(sizing, number).map(|words| words.trim_start_matches("worst "));
        let cells = [number.to_string()].into_iter().chain(loads.map(figure));
        table.add(worst.is_some(), cells.chain([worst.unwrap_or_default().into()]));
    }
    let moments =
        ["roll", "pitch", "yaw"].into_iter().zip(sizing.blocks[sizing.fs_block - 1].peak.moment_nm);
    let moments = moments
        .filter(|(_, nm)| *nm != 0.0)
        .map(|(name, nm)| format!("{name} {} N·m", figure(nm.abs())));
    let moments = moments.reduce(|all, next| all + ", " + &next);
    table.foot = [
        "Fr presses and Fa pushes sideways, at the peak.".into(),
        moments
            .map(|it| format!(" Block {} also takes {it}; each counts as C0·M/T.", sizing.fs_block))
            .unwrap_or_default(),
        rest(sizing.blocks.len() - table.rows.len(), "lighter block is", "lighter blocks are"),
    ]
    .concat();
    table
}

fn cycle(trial: &Trial, sizing: &Sizing) -> Table {
    let force_n = preload_n(trial.model, sizing.preload.as_ref());
    let phases = trial.wear(sizing.worst_block - 1, trial.governing(force_n).0);
    let (all, axis) = (phases.len(), trial.loaded.axis);
    let has_distance = axis.motion.stroke_mm.is_some() || !axis.motion.steps.is_empty();
    let peak = &trial.loaded.duty.phases[trial.governing(force_n).1.phase];
    let time = (!axis.motion.steps.is_empty()).then_some("t (s)");
    let heads = ["Phase", "d (mm)"].into_iter().chain(time).chain(["a (m/s²)", "P (N)", "Wear"]);
    let mut table = Table::new(&Vec::from_iter(heads), &[0]);
    for it in foremost(phases, |it| if it.phase.case == peak.case { 2.0 } else { it.share }) {
        let step =
            if let Case::Step(index) = it.phase.case { axis.motion.steps.get(index) } else { None };
        let shape = match step.map(|step| step.shape).unwrap_or_default() {
            Shape::Steady => "",
            Shape::Ramp => ", ramp",
            Shape::Sine => ", sine",
            Shape::HalfSine => ", half sine",
        };
        let travel = if has_distance { figure(it.phase.distance_mm) } else { String::new() };
        let time = step.map(|step| step.time_s.map(figure).unwrap_or_default());
        let [acceleration, load] = [it.phase.acceleration_m_s2, it.load_n].map(figure);
        let cells = [trial.loaded.name_of(&it.phase) + shape, travel].into_iter().chain(time);
        table.add(false, cells.chain([acceleration, load, format!("{:.0} %", 100.0 * it.share)]));
    }
    table.foot = format!("f_s is lowest in: {}.", clipped(&trial.loaded.name_of(peak), 70))
        + &rest(all - table.rows.len(), "more phase is", "more phases are");
    table
}

fn combination(sizing: &Sizing) -> Option<Table> {
    let rows = sizing.combination.as_ref()?.table();
    let mut table = Table::new(&["", "For the life", "For f_s"], &[0, 1, 2]);
    table.foot =
        rest(rows.len().saturating_sub(MOST_CHOICES), "more choice is", "more choices are");
    for [subject, life, fs] in rows.into_iter().take(MOST_CHOICES) {
        let fs = if fs == life { "the same".into() } else { fs };
        table.add(false, [clipped(&subject, 40), life, fs]);
    }
    Some(table)
}

/// A factor that is 1 is left out.
fn formulas(trial: &Trial, sizing: &Sizing) -> Vec<(&'static str, Formula)> {
    let (model, factors, life) = (trial.model, sizing.factors, sizing.life);
    let product = |factors: &[(&str, f64)]| -> (String, String) {
        let used = factors.iter().filter(|(_, value)| *value != 1.0);
        used.map(|(name, value)| (format!("{name} · "), format!("{} · ", exact(*value)))).unzip()
    };
    let (derating, derated) =
        product(&[("fH", factors.fh), ("fT", factors.ft), ("fC", contact_factor(trial.touching))]);
    let (a1, a1_figure) = product(&[("a1", factors.a1)]);
    let e = if model.element == Element::Ball { "3" } else { "10/3" };
    let force_n = preload_n(model, sizing.preload.as_ref());
    let [mean, effective] =
        [sizing.blocks[sizing.worst_block - 1].mean_n, trial.effective_at_n(force_n, 1.0)]
            .map(figure);
    let (fw, unit, amount) = (exact(factors.fw), life.unit.words(), figure(life.amount));
    let mean_load = match force_n > 0.0 {
        true => format!(
            "Fm = {effective} N, the mean of F = max(fw·P, Fpr·(min(fw·P / (2.8·Fpr), 1) + 1)^1.5), with \
             fw = {fw} and the preload Fpr = {} N",
            figure(force_n)
        ),
        false => format!("Fm = fw · Pm = {fw} · {mean} N = {effective} N"),
    };
    let hours = match (life.hours, life.km().and(trial.loaded.duty.mean_speed_m_min())) {
        _ if !life.amount.is_finite() => String::new(),
        (Some(hours), Some(speed)) => {
            format!(", or {} h at {} m/min", figure(hours), figure(speed))
        }
        (Some(hours), None) => format!(", or {} h", figure(hours)),
        (None, _) => String::new(),
    };
    let (basis, c, c0) = (exact(trial.basis()), exact(model.c_n), exact(model.c0_n));
    let result = if life.amount.is_finite() {
        format!(" = {amount} {unit}{hours}")
    } else {
        ": no limit".into()
    };
    let life = vec![
        (format!("L = {a1}{basis} {unit} · ({derating}C / Fm)"), e),
        (format!(" = {a1_figure}{basis} {unit} · ({derated}{c} N / {effective} N)"), e),
        (result, ""),
    ];
    let peak = figure(sizing.blocks[sizing.fs_block - 1].static_n);
    let fs = figures::beside(sizing.fs, sizing.safety.required);
    let fs = format!("f_s = {derating}C0 / P0 = {derated}{c0} N / {peak} N = {fs}");
    let plain = |text: String| vec![(text, "")];
    let load = plain(calculation::rule(model.rule).1.into());
    vec![
        ("Load", load),
        ("Mean load", plain(mean_load)),
        ("Life", life),
        ("Static safety", plain(fs)),
    ]
}

fn order(row: &SizedRow, sizing: &Sizing) -> Vec<Fact> {
    let counted = sizing.preload.as_ref().map(|class| {
        let force = figure(preload_n(&sizing.model, Some(class)));
        let estimate = if class.estimate { ", our estimate" } else { "" };
        let whose =
            if sizing.preload_source == ClassSource::Suggested { "suggested" } else { "as typed" };
        format!("{}, {whose}, is counted ({force} N{estimate}).", class.symbol)
    });
    let is_other =
        |symbol: &String| sizing.preload.as_ref().is_none_or(|class| class.symbol != *symbol);
    let suggested = sizing.suggestion.as_ref().filter(|it| is_other(&it.symbol)).map(|it| {
        let required = sizing.required_life.filter(|&life| !it.life.meets(life));
        let misses = required.map_or("", |_| ", which misses what is required");
        let (force, why, life) = (figure(it.force_n), it.reason.words(), life_words(&it.life));
        format!("Suggested: {} ({force} N; {why}), with a life of {life}{misses}.", it.symbol)
    });
    let preload = counted.into_iter().chain(suggested).reduce(|a, b| a + " " + &b);
    let lacks_length = sizing.model.family == Family::Rail
        && sizing.code.rail_mm.or(sizing.shortest_rail_mm).is_none();
    let code = match order_code(sizing) {
        Some(code) if sizing.code.preload.is_none() && sizing.suggestion.is_some() => {
            code + ", with the suggested preload"
        }
        Some(code) => code,
        None if lacks_length => "None, as the rail's length is not known.".into(),
        None => "None can be written from these inputs. Ask the supplier for it.".into(),
    };
    let advice =
        row.outcome.remedies.is_empty().then(|| advice::recommendation(&row.outcome)).flatten();
    let all = [
        ("Preload", preload),
        ("Order code", (row.outcome.verdict == Verdict::Pass).then_some(code)),
        ("Also possible", advice),
        ("Ratings needed", Some(needed_ratings(sizing))),
        ("Drive force", drive(sizing)),
    ];
    all.into_iter().filter_map(|(label, text)| Some((label, clipped(&text?, 300)))).collect()
}
