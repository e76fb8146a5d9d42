//! What the calculation starts from: ratings, factors and geometry.

use super::method;
use super::page::{Page, Row};
use super::term::Term;
use crate::catalog::ShareOf;
use crate::model::kinds::{Element, Rule};
use crate::sizing::LifeUnit;
use crate::sizing::mechanics::equivalent::{Weights, direction_factors, preload_share};
use crate::sizing::mechanics::layout::{Layout, contact_factor, positions};
use crate::sizing::mechanics::life;
use crate::sizing::mechanics::loaded::Loaded;
use crate::sizing::mechanics::loads::{self, GRAVITY_M_S2, Pattern};
use crate::sizing::mechanics::trial::Trial;
use crate::sizing::outcome::{Origin, Sizing};
use crate::text::figures::count;

pub(super) struct Ratings<'p> {
    pub c_n: Term<'p>,
    pub c0_n: Term<'p>,
    pub basis: Term<'p>,
    pub e: Term<'p>,
    pub for_life: Weights<Term<'p>>,
    pub for_fs: Weights<Term<'p>>,
    /// Roll, pitch and yaw: whether the guide can take it as a moment.
    pub rated: [bool; 3],
    pub fw: Term<'p>,
    pub a1: Term<'p>,
    /// fH·fT·fC
    pub derating: Term<'p>,
    pub preload_n: Term<'p>,
}

fn or_zero<const N: usize>(terms: [Option<Term<'_>>; N]) -> [Term<'_>; N] {
    terms.map(|term| term.unwrap_or(0.0.into()))
}

pub(super) fn ratings<'p>(page: &'p Page, trial: &Trial, sizing: &Sizing) -> Ratings<'p> {
    let (model, factors) = (trial.model, trial.loaded.factors);
    page.heading("Ratings and factors");
    let element = if model.element == Element::Ball { "Balls" } else { "Rollers" };
    let page_number = if model.page.is_empty() { "" } else { ", page " };
    page.words(match (sizing.origin, model.edition.is_empty()) {
        (_, true) => format!("{element}. The ratings are the user's own."),
        (Origin::Typed, _) => {
            format!("{element}. {}, with ratings typed in the row.", model.edition)
        }
        _ => format!("{element}. Ratings from {}{page_number}{}.", model.edition, model.page),
    });
    let basis_unit = if sizing.life.unit == LifeUnit::Km { "km" } else { "10⁶ rev" };
    let [c_n, c0_n, t0, tx, ty, t_dyn, tl_dyn, basis] = page.givens(
        model.name.clone(),
        [
            ("C", "N", Some(model.c_n)),
            ("C0", "N", Some(model.c0_n)),
            ("T0", "N·m", model.t0_nm),
            ("Tx", "N·m", model.tx_nm),
            ("Ty", "N·m", model.ty_nm),
            ("T dyn", "N·m", model.t_dyn_nm),
            ("TL dyn", "N·m", model.tl_dyn_nm),
            ("Basis", basis_unit, Some(trial.basis())),
        ],
    );
    let [c_n, c0_n, basis] = or_zero([c_n, c0_n, basis]);
    page.method(method::FACTORS);
    let k = direction_factors(model);
    let factor = |name, value: f64| (name, "", Some(value).filter(|&value| value != 1.0));
    let shown = page.givens(
        "Factors",
        [
            factor("k lift", k.k_lift),
            factor("k side", k.k_side),
            factor("k0 lift", k.k0_lift),
            factor("k0 side", k.k0_side),
            ("fw", "", Some(factors.fw)),
            factor("fH", factors.fh),
            factor("fT", factors.ft),
            factor("fC", contact_factor(trial.touching)),
            factor("a1", factors.a1),
            ("e", "", Some(life::exponent(model.element))),
        ],
    );
    let [k_lift, k_side, k0_lift, k0_side, fw, fh, ft, fc, a1, e] =
        shown.map(|term| term.unwrap_or(1.0.into()));

    let preload_n = sizing.preload.as_ref().map_or(0.0.into(), |class| {
        let (rating, name) = if class.of == ShareOf::C { (c_n, "C") } else { (c0_n, "C0") };
        let share = preload_share(class);
        let estimate =
            if class.estimate { "; our estimate, as the maker publishes none" } else { "" };
        let how = format!("class {}: {share} × {name}{estimate}", class.symbol);
        page.line("Preload force Fpr", page.computed(Term::from(share) * rating), "N", how)
    });

    let t0 = t0.filter(|_| model.rule != Rule::Radial);
    let per_nm = [t0, tx, ty].map(|rating| rating.map(|rating| c0_n / rating));
    let mut dynamic_per_nm = per_nm;
    for (weight, rating) in dynamic_per_nm.iter_mut().zip([t_dyn, tl_dyn, tl_dyn]) {
        *weight = weight.map(|weight| rating.map_or(weight, |rating| c_n / rating));
    }
    Ratings {
        c_n,
        c0_n,
        basis,
        e,
        for_life: Weights { lift: k_lift, side: k_side, per_nm: or_zero(dynamic_per_nm) },
        for_fs: Weights { lift: k0_lift, side: k0_side, per_nm: or_zero(per_nm) },
        rated: per_nm.map(|weight| weight.is_some()),
        fw,
        a1,
        derating: fh * ft * fc,
        preload_n,
    }
}

pub(super) struct Frame<'p> {
    pub layout: Layout<Term<'p>>,
    pub positions: Vec<(Term<'p>, Term<'p>)>,
    pub pattern: Pattern<Term<'p>>,
    pub drive_mm: [Term<'p>; 2],
    pub gravity: [Term<'p>; 3],
}

pub(super) fn frame<'p>(page: &'p Page, loaded: &Loaded) -> Frame<'p> {
    let (axis, Layout { rails, blocks_per_rail, .. }) = (loaded.axis, loaded.layout);
    page.heading("Layout");
    page.method(method::FRAME);
    let (incline_deg, tilt_deg) = axis.angles_deg();
    let [along, inner_spacing_mm, across, drive_y, drive_z, incline, tilt, g] = page.givens(
        format!(
            "{} × {}",
            count(rails as usize, "rail", "rails"),
            count(blocks_per_rail as usize, "block", "blocks")
        ),
        [
            (
                "Block spacing",
                "mm",
                (blocks_per_rail > 1).then_some(loaded.layout.block_spacing_mm),
            ),
            ("Inner spacing", "mm", loaded.layout.inner_spacing_mm),
            ("Rail spacing", "mm", (rails > 1).then_some(loaded.layout.rail_spacing_mm)),
            ("Drive Yd", "mm", Some(axis.drive_y_mm)),
            ("Drive Zd", "mm", Some(axis.drive_z_mm)),
            ("Incline p", "°", Some(incline_deg)),
            ("Tilt r", "°", Some(tilt_deg)),
            ("g", "m/s²", Some(GRAVITY_M_S2)),
        ],
    );
    let [block_spacing_mm, rail_spacing_mm, drive_y, drive_z, incline, tilt, g] =
        or_zero([along, across, drive_y, drive_z, incline, tilt, g]);
    let layout =
        Layout { rails, blocks_per_rail, block_spacing_mm, inner_spacing_mm, rail_spacing_mm };

    let placed = positions(&layout).into_iter().map(|(x, y)| (page.computed(x), page.computed(y)));
    let (xs, ys): (Vec<_>, Vec<_>) = placed.unzip();
    let squares = |terms: &[Term<'p>]| page.computed(Term::sum_of_squares(terms));
    let sum_x2 = (blocks_per_rail > 1).then(|| squares(&xs));
    let sum_y2 = (rails > 1).then(|| squares(&ys));
    let positions: Vec<_> = xs.into_iter().zip(ys).collect();
    let mut rows: Vec<_> = (positions.iter().zip(1..))
        .map(|(&(x, y), block)| Row::new(format!("Block {block}"), [page.entry(x), page.entry(y)]))
        .collect();
    if positions.len() > 1 {
        let sums = Row::new("Σx², Σy² (mm²)", [page.entry(sum_x2), page.entry(sum_y2)]);
        rows.push(Row { stands_out: true, ..sums });
    }
    page.table(&[("x", "mm"), ("y", "mm")], rows);

    page.method(method::GRAVITY);
    let gravity = loads::gravity(g, incline, tilt).map(|part| page.computed(part));
    let row = Row::new("Gravity", gravity.map(|part| page.entry(part)));
    page.table(&[("gx", "m/s²"), ("gy", "m/s²"), ("gz", "m/s²")], vec![row]);
    let pattern = Pattern { blocks: (positions.len() as f64).into(), sum_x2, sum_y2 };
    Frame { layout, positions, pattern, drive_mm: [drive_y, drive_z], gravity }
}
