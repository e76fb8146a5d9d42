//! Expected values are a maker's printed figures, or its formula worked by hand in the test.

mod choosing;
mod duty;
mod examples;
mod families;
mod installation;
mod limits;
mod machines;
mod preload;
mod properties;
mod remedies;
mod reserve;
mod rules;
mod stiffness;
mod warnings;

use std::sync::LazyLock;

use super::{Outcome, Requirements, Sizing, Verdict};
use crate::catalog::Catalog;
use crate::model::axis::{Axis, Force, Mass, TypedRatings};
use crate::model::kinds::Element;

static CATALOG: LazyLock<Catalog> = LazyLock::new(Catalog::builtin);

fn size(axis: &Axis) -> Outcome<'static> {
    super::size(axis, &CATALOG, &Requirements::default())
}

#[track_caller]
fn sized(axis: &Axis) -> Sizing<'static> {
    let outcome = size(axis);
    outcome.sizing.unwrap_or_else(|| panic!("not sized: {:?}", outcome.remarks))
}

/// Blocks 400 mm apart on rails 300 mm apart, with fw 1 and no load yet.
fn table(guide: &str, rails: u32, blocks_per_rail: u32) -> Axis {
    Axis {
        guide: guide.into(),
        rails: Some(rails),
        blocks_per_rail: Some(blocks_per_rail),
        block_spacing_mm: Some(400.0),
        rail_spacing_mm: Some(300.0),
        fw: Some(1.0),
        ..Axis::default()
    }
}

/// One block under one force at its centre.
fn block(guide: &str, force_n: [f64; 3]) -> Axis {
    table(guide, 1, 1).with_force(force_n, [0.0; 3])
}

/// Round figures for hand calculation: C 10 kN on 50 km, C0 20 kN, moments 100, 200 and 400 N·m.
fn round_ratings() -> TypedRatings {
    TypedRatings {
        c_n: Some(10_000.0),
        c0_n: Some(20_000.0),
        t0_nm: Some(100.0),
        tx_nm: Some(200.0),
        ty_nm: Some(400.0),
        element: Some(Element::Ball),
        basis_km: Some(50.0),
        block_length_mm: Some(50.0),
        ..TypedRatings::default()
    }
}

impl Axis {
    fn with_force(mut self, n: [f64; 3], at_mm: [f64; 3]) -> Self {
        let number = self.loads.forces.len() as u16 + 1;
        self.loads.forces.push(Force { number, ..Force::new(n, at_mm) });
        self
    }

    fn with_mass(mut self, kg: f64, at_mm: [f64; 3]) -> Self {
        let number = self.loads.masses.len() as u16 + 1;
        self.loads.masses.push(Mass { number, ..Mass::new(kg, at_mm) });
        self
    }

    fn with(mut self, change: impl FnOnce(&mut Self)) -> Self {
        change(&mut self);
        self
    }

    fn shuttling(self, stroke_mm: f64, cycles_per_min: f64) -> Self {
        self.with(|axis| {
            axis.motion.stroke_mm = Some(stroke_mm);
            axis.motion.cycles_per_min = Some(cycles_per_min);
        })
    }
}

#[track_caller]
fn assert_within(found: f64, expected: f64, share: f64) {
    assert!((found - expected).abs() <= share * expected.abs(), "{found} is not {expected}");
}

#[track_caller]
fn assert_close(found: f64, expected: f64) {
    assert_within(found, expected, 1e-9);
}

fn codes(axis: &Axis) -> Vec<&'static str> {
    size(axis).remarks.iter().map(|remark| remark.code).collect()
}

/// The verdict, with this code as its first reason.
#[track_caller]
fn assert_verdict(axis: &Axis, verdict: Verdict, code: &str) {
    let outcome = size(axis);
    let first = outcome.remarks.first().map(|remark| remark.code);
    assert_eq!((outcome.verdict, first), (verdict, Some(code)), "{:?}", outcome.remarks);
}

/// The axis passes with the note, and `without` has no such note.
#[track_caller]
fn assert_note(code: &str, axis: &Axis, without: &Axis) {
    assert_eq!(size(axis).verdict, Verdict::Pass, "{:?}", size(axis).remarks);
    assert!(codes(axis).contains(&code), "{:?}", size(axis).remarks);
    assert!(sized(without).fs > 0.0 && !codes(without).contains(&code), "{:?}", codes(without));
}

/// The axis passes with the warning, and `without` passes with no such warning.
#[track_caller]
fn assert_warning(code: &str, axis: &Axis, without: &Axis) {
    for (axis, is_expected) in [(axis, true), (without, false)] {
        let outcome = size(axis);
        let is_warning =
            |it: &crate::Remark| it.code == code && it.severity == crate::Severity::Warning;
        let found = (outcome.verdict, outcome.remarks.iter().any(is_warning));
        assert_eq!(found, (Verdict::Pass, is_expected), "{:?}", outcome.remarks);
    }
}
