//! Either-way loads, shares, rams, stops, counterbalances, years and cycles on one axis.
//!
//! The blocks are 400 mm apart on rails 300 mm apart, so a block gets 1/800 of a pitch or yaw
//! moment in N·mm, and 1/600 of a roll moment. HGH20CA has C = 27,100 N and C0 = 36,680 N.

use proptest::prelude::*;

use super::*;
use crate::model::axis::{Acts, Counterbalance, Life, Mounting, MovingPart, Shape};

fn plain() -> Axis {
    table("HGH20CA", 2, 2)
}

fn peak_n(axis: &Axis) -> f64 {
    36_680.0 / sized(axis).fs
}

fn mean_n(axis: &Axis) -> f64 {
    27_100.0 / (sized(axis).life.amount / 50.0).cbrt()
}

#[test]
fn an_either_way_force_counts_with_its_worse_sign() {
    // The weight gives the +Y blocks 245 + 980 × 60 / 600 = 343 N, and the force 200 N and 150 N.
    let axis = plain()
        .with_mass(100.0, [0.0, 60.0, 0.0])
        .with_force([0.0, -600.0, 0.0], [0.0, 0.0, 200.0]);
    assert_close(peak_n(&axis), 147.0 + 200.0 + 150.0);
    let axis = axis.with(|axis| axis.loads.forces[0].either_way[1] = true);
    assert_close(peak_n(&axis), 343.0 + 200.0 + 150.0);
    assert_close(mean_n(&axis), 343.0 + 200.0 + 150.0);
}

#[test]
fn an_either_way_moment_counts_with_its_worse_sign() {
    let axis = plain().with_mass(100.0, [0.0, 60.0, 0.0]).with(|axis| {
        (axis.loads.roll_nm, axis.loads.moments_either_way[0]) = (-60.0, true);
    });
    assert_close(peak_n(&axis), 343.0 + 100.0);
}

#[test]
fn loads_with_a_share_coincide_as_far_as_they_can() {
    let axis = plain().with_mass(100.0, [0.0; 3]);
    let axis =
        axis.with_force([0.0, 0.0, 2000.0], [0.0; 3]).with_force([0.0, 0.0, 8000.0], [0.0; 3]);
    let axis = axis.with(|axis| {
        axis.loads.forces[0].share_percent = Some(40.0);
        axis.loads.forces[1].share_percent = Some(5.0);
    });
    let cubes = 0.6 * 245f64.powi(3) + 0.35 * 745f64.powi(3) + 0.05 * 2745f64.powi(3);
    assert_close(mean_n(&axis), cubes.cbrt());
    assert_close(peak_n(&axis), 2745.0);
}

#[test]
fn a_share_splits_a_varying_step_and_keeps_its_two_ends_together() {
    let axis = plain().with_force([0.0, 0.0, 4000.0], [0.0; 3]).with(|axis| {
        axis.loads.forces[0].share_percent = Some(50.0);
        axis.motion.steps = vec![duty::step(100.0, [0.0, 0.0, 1200.0], Shape::Ramp)];
    });
    assert_close(mean_n(&axis), (0.5 * 200f64.powi(3) + 0.5 * 1200f64.powi(3)).cbrt());
}

#[test]
fn the_loads_of_a_ram_overhang_by_half_its_stroke() {
    let ram =
        plain().with_mass(100.0, [-100.0, 0.0, 0.0]).with(|it| it.moving_part = MovingPart::Rails);
    assert_verdict(&ram, Verdict::Error, "missing-stroke");
    assert_close(mean_n(&ram.shuttling(600.0, 1.0)), 245.0 + 980.0 * 400.0 / 800.0);
}

#[test]
fn a_stop_counts_for_fs_and_not_for_life() {
    let axis = plain().with_mass(100.0, [0.0, 0.0, 200.0]).with_force([0.0, 0.0, 400.0], [0.0; 3]);
    let axis = axis.with_force([0.0, 0.0, 2000.0], [0.0; 3]).with(|axis| {
        (axis.loads.forces[0].share_percent, axis.loads.forces[0].acts) =
            (Some(10.0), Acts::Return);
        axis.loads.forces[1].acts = Acts::AtRest;
    });
    let stopping = axis.clone().with(|axis| axis.motion.stop_deceleration_m_s2 = Some(30.0));
    // The first force acts whatever its share, and the one at rest does not.
    assert_close(peak_n(&stopping), 245.0 + 3000.0 * 200.0 / 800.0 + 100.0);
    assert_close(mean_n(&stopping), mean_n(&axis));
}

#[test]
fn a_counterbalance_relieves_the_blocks_only_off_the_drives_line() {
    let head =
        plain().with_mass(100.0, [0.0, 0.0, 200.0]).with(|it| it.mounting = Mounting::Vertical);
    let balanced = |pull, z_mm| {
        peak_n(
            &head
                .clone()
                .with(|it| (it.counterbalance, it.counterbalance_z_mm) = (Some(pull), z_mm)),
        )
    };
    assert_close(balanced(Counterbalance::Newtons(784.0), None), 245.0);
    assert_close(balanced(Counterbalance::Newtons(784.0), Some(200.0)), 49.0);
    assert_close(balanced(Counterbalance::PercentOfWeight(80.0), Some(200.0)), 49.0);
}

#[test]
fn years_need_operating_hours_and_cycles_a_stroke() {
    let axis = plain().with_mass(100.0, [0.0; 3]);
    let years = axis.clone().shuttling(500.0, 2.0).with(|axis| axis.required_years = Some(10.0));
    assert_verdict(&years, Verdict::Error, "no-operating-hours");
    let years = years.with(|it| (it.hours_per_day, it.days_per_year) = (Some(16.0), Some(250.0)));
    assert_eq!(sized(&years).required_life, Some(Life::Hours(40_000.0)));

    let cycles = axis.with(|axis| axis.required_cycles = Some(2e7));
    assert_verdict(&cycles, Verdict::Error, "missing-stroke");
    assert_eq!(sized(&cycles.shuttling(500.0, 2.0)).required_life, Some(Life::Km(20_000.0)));
    // 40,000 h at 2 m/min are 4,800 km, so the cycles are the longer requirement.
    let both = years.with(|axis| axis.required_cycles = Some(2e7));
    assert_eq!(sized(&both).required_life, Some(Life::Km(20_000.0)));
}

#[test]
fn twelve_choices_are_sized_and_thirteen_are_an_error() {
    let either_way = |axis: Axis| {
        axis.with(|it| it.loads.forces.iter_mut().for_each(|f| f.either_way = [true; 3]))
    };
    let twelve = either_way((0..4).fold(plain(), |axis, _| axis.with_force([100.0; 3], [0.0; 3])));
    assert_close(peak_n(&twelve), 200.0);
    let thirteen = either_way(twelve.with_force([0.0, 0.0, 100.0], [0.0; 3]));
    assert_verdict(&thirteen, Verdict::Error, "too-many-choices");
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(96))]

    #[test]
    fn either_way_is_exactly_the_worst_of_its_signs(
        (guide, preload) in prop::sample::select(vec![
            ("HGH20CA", None), ("HGH20CA", Some("ZB")), ("MH25", Some("T1")), ("RGH25CA", Some("ZA")),
            ("MGN15H", None),
        ]),
        (rails, blocks) in (1..3u32, 1..3u32),
        n in prop::array::uniform3(50.0..3000.0f64),
        at_mm in prop::array::uniform3(-300.0..300.0),
        cg_mm in prop::array::uniform3(-300.0..300.0),
        share in 1.0..100.0,
    ) {
        let with = |n: [f64; 3], either_way| {
            sized(&table(guide, rails, blocks).with_mass(80.0, cg_mm).with_force(n, at_mm).with(|axis| {
                (axis.loads.forces[0].either_way, axis.loads.forces[0].share_percent) = (either_way, Some(share));
                (axis.motion.stroke_mm, axis.motion.acceleration_m_s2) = (Some(500.0), Some(6.0));
                axis.preload = preload.map(Into::into);
            }))
        };
        let signed = |bits: usize| [0, 1, 2].map(|i| if bits >> i & 1 == 0 { n[i] } else { -n[i] });
        let each: Vec<_> = (0..8).map(|bits| with(signed(bits), [false; 3])).collect();
        let either = with(n, [true; 3]);
        assert_close(either.life.amount, each.iter().map(|it| it.life.amount).fold(f64::MAX, f64::min));
        assert_close(either.fs, each.iter().map(|it| it.fs).fold(f64::MAX, f64::min));
    }
}
