//! Trials of what flatters an axis though every cell was read: a load without a position, a
//! rating over the catalog's, and figures that look as if they were typed in the wrong column.

use super::trier::{Bar, Trier};
use super::variants::{places, spacings_mm};
use crate::input::codes::{FLATTERING_FIGURE, MAYBE_OTHER_COLUMN};
use crate::model::axis::{Axis, Mass, Mounting};
use crate::model::field::{Field, Xyz};
use crate::model::remark::{Remark, Severity};
use crate::sizing::Origin;
use crate::sizing::diagnostics::codes::{LOW_FW, NO_POSITION};
use crate::sizing::mechanics::loads::GRAVITY_M_S2;
use crate::text::figures::{exact, figure};

/// `said` are the remarks of the sizing. Those that a trial settles are taken from them.
pub(super) fn weigh(trier: &Trier, said: &mut Vec<Remark>) -> Vec<Remark> {
    let axis = trier.axis;
    let mut remarks = Vec::new();
    let mut take = |code| said.iter().position(|it| it.code == code).map(|at| said.remove(at));
    remarks.extend(take(NO_POSITION).map(|said| without_position(trier, said)));
    if let Some(fw) = axis.fw.filter(|&fw| fw < 1.0) {
        take(LOW_FW);
        let found = trier.size(&Axis { fw: None, ..axis.clone() });
        let stake = found
            .and_then(|it| trier.stake(&it, Bar::GoesBadly).or(Some(trier.figures(&it.ok()?))));
        let stake = stake.map(|stake| format!(" With the usual fw {stake}.")).unwrap_or_default();
        let reason = format!("fw {} is under 1, which no maker gives.{stake}", exact(fw));
        remarks.push(
            Remark::new(Severity::Warning, LOW_FW, reason)
                .with_remedy("Enter 1 or more.")
                .about(Field::Fw),
        );
    }
    let mut try_as = |code, field: Field, changed: Axis, [found, supposed, remedy]: [&str; 3]| {
        let stake = trier
            .size(&changed)
            .filter(|_| trier.passes())
            .and_then(|it| trier.stake(&it, Bar::GoesBadly));
        let remark =
            |stake| Remark::new(Severity::Warning, code, format!("{found} {supposed} {stake}."));
        remarks.extend(stake.map(|stake| remark(stake).with_remedy(remedy).about(field)));
    };
    if trier.sizing.origin == Origin::Typed && axis.ratings.c_n.or(axis.ratings.c0_n).is_some() {
        let mut listed = axis.clone();
        (listed.ratings.c_n, listed.ratings.c0_n, listed.ratings.basis_km) = (None, None, None);
        let field = if axis.ratings.c_n.is_some() { Field::C } else { Field::C0 };
        let words = [
            "The typed ratings are over the catalog's.",
            "With the catalog's",
            "Check them, or put them in a catalog of your own.",
        ];
        try_as(FLATTERING_FIGURE, field, listed, words);
    }
    if axis.mounting == Mounting::Vertical && axis.stack.is_none() {
        let loads = &axis.loads;
        if let Some(force) =
            loads.forces.iter().find(|it| it.n[2] != 0.0).filter(|_| loads.masses.is_empty())
        {
            let mut weighed = axis.clone();
            for force in &mut weighed.loads.forces {
                let kg = std::mem::take(&mut force.n[2]).abs() / GRAVITY_M_S2;
                weighed.loads.masses.push(Mass::new(kg, force.at_mm.unwrap_or_default()));
            }
            let words = [
                "On a vertical axis Fz presses on the rails, and no mass is given.",
                "As the weight",
                "Type a weight under Mass.",
            ];
            try_as(MAYBE_OTHER_COLUMN, Field::Force(force.number, Xyz::Z), weighed, words);
        }
        let is_along = |[x, _, z]: [f64; 3]| x.abs() > 10.0 * z.abs();
        if let Some(mass) = loads.masses.iter().find(|it| it.at_mm.is_some_and(is_along)) {
            let mut overhung = axis.clone();
            let positions = overhung.loads.masses.iter_mut().flat_map(|it| &mut it.at_mm);
            positions.filter(|at| is_along(**at)).for_each(|at| *at = [at[2], at[1], at[0].abs()]);
            let words = [
                "On a vertical axis CG X is the height, and puts no moment on the guide.",
                "As the overhang",
                "Type an overhang under CG Z.",
            ];
            try_as(MAYBE_OTHER_COLUMN, Field::Cg(mass.number, Xyz::X), overhung, words);
        }
    }
    remarks
}

/// Tries the loads off centre by a quarter of the spacings, and half the smaller spacing high.
fn without_position(trier: &Trier, said: Remark) -> Remark {
    let (axis, layout) = (trier.axis, trier.sizing.layout);
    let tried = |(smaller, _): (f64, f64)| {
        let quarter = |mm: f64, count: u32| if count > 1 && mm > 0.0 { mm } else { smaller } / 4.0;
        let [x, y] = [
            quarter(layout.block_spacing_mm, layout.blocks_per_rail),
            quarter(layout.rail_spacing_mm, layout.rails),
        ];
        [[x, y], [-x, y], [x, -y], [-x, -y]].into_iter().find_map(|[x, y]| {
            let mut placed = axis.clone();
            let steps = placed.motion.steps.iter_mut().map(|step| &mut step.loads);
            steps
                .chain([&mut placed.loads])
                .flat_map(places)
                .for_each(|at| *at = at.or(Some([x, y, smaller / 2.0])));
            let stake = trier.stake(&trier.size(&placed)?, Bar::GoesBadly)?;
            let [x, y, z] = [x.abs(), y.abs(), smaller / 2.0].map(figure);
            Some(format!(" At X {x}, Y {y} and Z {z} mm {stake}."))
        })
    };
    let stake = spacings_mm(axis).map_or(Some(String::new()), tried).filter(|_| trier.passes());
    let remark = match stake {
        Some(stake) => {
            let field = said.field.map_or("its position".into(), |field| {
                format!("{field}, and X and Y if they are not 0")
            });
            Remark::new(Severity::Warning, said.code, [said.reason(), &stake].concat())
                .with_remedy(format!("Enter {field}."))
        }
        None => Remark::new(Severity::Note, said.code, said.reason()),
    };
    remark.about(said.field)
}
