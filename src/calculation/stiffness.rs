//! The stiffness of a block, and the deflection at the tool point when it is largest.

use super::givens::{Frame, Ratings};
use super::page::{FigureKind, Page, Row};
use super::term::Term;
use crate::catalog::ShareOf;
use crate::sizing::Sizing;
use crate::sizing::checks::verdict::Specification;
use crate::sizing::mechanics::combination::Instant;
use crate::sizing::mechanics::loads::TableLoad;
use crate::sizing::mechanics::stiffness::{self, Contacts, Springs, middle_share};
use crate::sizing::mechanics::trial::Trial;

/// `table_load` writes the loads of an instant, without weight.
pub(super) fn deflection<'p>(
    page: &'p Page,
    trial: &Trial,
    sizing: &Sizing,
    ratings: &Ratings<'p>,
    frame: &Frame<'p>,
    largest_p0: Term<'p>,
    table_load: impl FnOnce(Instant) -> TableLoad<Term<'p>>,
) {
    let (model, Some(found)) = (trial.model, sizing.deflection) else { return };
    page.heading("Deflection at the tool point");
    page.words("This is the guides' share alone: table, bed and screw add to it. It is taken under the forces and inertia, without the weight, which is aligned out at assembly.");
    let p = page.computed(stiffness::contact_exponent(model.element).into());
    let p = page.line("Contact exponent p", p, "", "1.5 for balls, 10/9 for rollers");
    let k = match stiffness::size_mm(model).filter(|_| found.is_estimate) {
        Some(size_mm) => estimate(page, trial, sizing, ratings, (size_mm, p), largest_p0),
        None => page.line(
            "Block stiffness k",
            page.given(found.block_stiffness_n_um),
            "N/µm",
            "typed in the row",
        ),
    };
    let Some((instant, [x, y, z])) = found.worst else {
        page.words("Only the weight acts, so nothing deflects.");
        return;
    };
    let k0_side = ratings.for_fs.side;
    let ks = page.computed(stiffness::sideways(k, k0_side));
    let ks = page.line("Sideways stiffness ks", ks, "N/µm", "k / max(k0 side, 1)²");

    let mut per_nm = ratings.for_fs.per_nm.map(Some);
    per_nm.iter_mut().zip(ratings.rated).for_each(|(term, rated)| *term = term.filter(|_| rated));
    let length_mm = model.length_mm.filter(|_| frame.pattern.sum_x2.is_none());
    let length_mm = length_mm
        .map(|mm| page.line("Block length", page.given(mm), "mm", "the most that ℓ can be"));
    let levers_mm2 = stiffness::levers_mm2(&frame.pattern, per_nm, (p, k0_side), length_mm);
    let levers_mm2 = levers_mm2.map(|lever| lever.map(|lever| page.computed(lever)));
    if frame.pattern.sum_x2.and(frame.pattern.sum_y2).is_none() {
        page.words("On one rail Σy² = n·(T0/C0)². With one block per rail Σx² = n·ℓ²/12, where ℓ = 2(p + 2)·Tx/C0, or Ty·k0 side for yaw. Both are our estimates.");
    }
    let row = |label: &'static str, terms: &[Term<'p>]| {
        vec![Row::new(label, terms.iter().map(|&it| page.entry(it)))]
    };
    let columns = [("Σy² roll", "mm²"), ("Σx² pitch", "mm²"), ("Σx² yaw", "mm²")];
    page.table(&columns, vec![Row::new("Levers", levers_mm2.map(|lever| page.entry(lever)))]);

    let springs = Springs { k, ks, blocks: frame.pattern.blocks, levers_mm2 };
    let movement = springs.movement(&table_load(instant)).map(|part| page.computed(part));
    page.words(
        "v = Fy/(n·ks)   w = Fz/(n·k)   φr = Mr/(k·Σy²)   φp = Mp/(k·Σx²)   φy = My/(ks·Σx²)",
    );
    let columns = [("v", "µm"), ("w", "µm"), ("φr", "µm/mm"), ("φp", "µm/mm"), ("φy", "µm/mm")];
    page.table(&columns, row("The table moves", &movement));
    let at_mm = [x, y, z].map(|mm| page.given(mm));
    page.table(&[("X", "mm"), ("Y", "mm"), ("Z", "mm")], row("Tool point", &at_mm));
    page.words("dx = φp·(Z − Zd) − φy·(Y − Yd)   dy = v + φr·Z + φy·X   dz = w + φr·Y + φp·X");
    let moved =
        stiffness::displacement(movement, at_mm, frame.drive_mm).map(|um| page.computed(um));
    page.table(&[("dx", "µm"), ("dy", "µm"), ("dz", "µm")], row("The tool point moves", &moved));

    let look = sizing.max_deflection_um.map_or(FigureKind::Computed, FigureKind::Against);
    let how = if found.is_estimate {
        "√(dx² + dy² + dz²); an estimate"
    } else {
        "√(dx² + dy² + dz²)"
    };
    let um = page.line("Deflection", page.figure(stiffness::length(moved), look), "µm", how);
    if let Some(most) = sizing.max_deflection_um {
        let most = page.line("Max deflection", page.given(most), "µm", "");
        page.line("Check of deflection", page.figure(most.meets(um), FigureKind::Check), "", "");
    }
}

fn estimate<'p>(
    page: &'p Page,
    trial: &Trial,
    sizing: &Sizing,
    ratings: &Ratings<'p>,
    (size_mm, p): (f64, Term<'p>),
    largest_p0: Term<'p>,
) -> Term<'p> {
    page.words("A block gives way by h(F) = 3.7·d·(F/C0)^(1/p) µm. While the largest P0 is at most 2^p·Fpr, k = 2p·Fpr / h(Fpr); beyond that, k = P0 / (h(P0) − h(Fpr)).");
    let size_mm = page.line("Size d", page.given(size_mm), "mm", "the smaller of size and height");
    let class = Specification::of(sizing.preload.as_ref(), &sizing.code).class_for_stiffness(trial);
    let preload_n = class.map_or(0.0.into(), |class| {
        let rating = if class.of == ShareOf::C { ratings.c_n } else { ratings.c0_n };
        let force = page.computed(Term::from(middle_share(class)) * rating);
        page.line(
            "Preload for stiffness",
            force,
            "N",
            format!("the middle of class {}", class.symbol),
        )
    });
    let k = Contacts { size_mm, c0_n: ratings.c0_n, p, preload_n }.stiffness(largest_p0);
    page.line("Block stiffness k", page.computed(k), "N/µm", "our estimate")
}
