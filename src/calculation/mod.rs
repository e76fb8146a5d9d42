//! One axis's calculation, step by step, for a reader. It runs the same formulas as sizing does,
//! on terms that remember where they came from, and only for the axes that someone will read.
//!
//! Each step writes `Term`s onto a `Page`. The finished `Calculation` holds figures with their
//! formulas, which the report prints as cells and `explain` as text.

mod advice;
mod blocks;
mod givens;
mod installation;
mod loads;
mod method;
mod page;
mod phases;
mod stiffness;
mod table_loads;
mod term;

pub(crate) use method::{METHOD, rule};
pub(crate) use page::{Calculation, Entry, Figure, FigureKind, Part, Statement, Table};
pub(crate) use term::{Function, Node, NodeId, Operator};

use crate::catalog::Catalog;
use crate::model::axis::Axis;
use crate::sizing::mechanics::loaded::Loaded;
use crate::sizing::mechanics::number::Number;
use crate::sizing::mechanics::trial::Trial;
use crate::sizing::{Outcome, Requirements};
use page::Page;
use table_loads::Sources;

/// Traces how `outcome` came about, without sizing the axis again. `None` if it has no figures.
pub(crate) fn calculation(
    axis: &Axis,
    outcome: &Outcome,
    catalog: &Catalog,
    requirements: &Requirements,
) -> Option<Calculation> {
    let sizing = outcome.sizing.as_ref()?;
    let application = axis.application.as_deref().and_then(|text| catalog.application(text));
    let loaded =
        Loaded::new(axis, sizing.layout, application, requirements, &mut Vec::new()).ok()?;
    let trial = Trial::new(&loaded, &sizing.model).ok()?;

    let page = Page::default();
    let ratings = givens::ratings(&page, &trial, sizing);
    advice::estimates(&page, sizing);
    let frame = givens::frame(&page, &loaded);
    let loads = loads::loads(&page, &loaded.machine, &frame);
    let motion = phases::motion(&page, &trial, ratings.preload_n.value(), &loads);
    let sources =
        Sources { page: &page, loaded: &loaded, frame: &frame, loads: &loads, motion: &motion };
    let table_loads = sources.table_loads();
    let blocks = blocks::loads(&page, &trial, &ratings, &frame, &motion, &table_loads);
    let mean_n = blocks::results(&page, &trial, &ratings, &motion, &blocks);
    advice::preload(&page, &trial, sizing, &ratings, mean_n);
    if sizing.deflection.is_some() {
        let static_n = blocks::working_static_n(&trial, &motion, &blocks);
        let weightless = |instant| sources.weightless(instant);
        stiffness::deflection(&page, &trial, sizing, &ratings, &frame, static_n, weightless);
    }
    installation::figures(&page, &trial, sizing, &frame, &motion, (&table_loads, &blocks));
    advice::alternatives(&page, &loaded, outcome, sizing);
    Some(page.finish())
}
