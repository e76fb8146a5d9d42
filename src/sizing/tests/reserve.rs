//! The load reserve, the ratings that are needed, and the drive's force.

use proptest::prelude::*;

use super::properties::{any_axis, seeded};
use super::*;
use crate::model::axis::{Acts, Life, Mounting, Shape, Step};
use crate::sizing::Limit;

/// C 10 kN on 50 km and C0 20 kN under 1 kN: 50,000 km, and f_s 20.
fn round() -> Axis {
    block("Own", [0.0, 0.0, 1000.0]).with(|axis| axis.ratings = round_ratings())
}

#[test]
fn the_reserve_is_that_of_the_limit_which_gives_out_first() {
    // 6,250 km is an eighth of the life, which takes twice the load or half the C.
    let by_life = round().with(|axis| axis.required_life = Some(Life::Km(6250.0)));
    let reserve = sized(&by_life).reserve;
    assert_eq!(reserve.limit, Limit::Life);
    assert_close(reserve.factor, 2.0);
    assert_close(reserve.c_needed_n, 5000.0);
    assert_close(reserve.c0_needed_n, 1000.0);

    let reserve = sized(&by_life.with(|axis| axis.required_fs = Some(25.0))).reserve;
    assert_eq!(reserve.limit, Limit::Fs);
    assert_close(reserve.factor, 0.8);
    assert_close(reserve.c0_needed_n, 25_000.0);
}

#[test]
fn without_a_required_life_the_usual_one_counts() {
    assert_close(sized(&round()).reserve(), 5f64.cbrt());
    // 20,000 h at 0.6 km an hour are 12,000 km.
    assert_close(sized(&round().shuttling(500.0, 10.0)).reserve(), (50.0 / 12.0f64).cbrt());
}

#[test]
fn a_preload_does_not_grow_with_the_loads() {
    // HGH20CA in ZA: Fpr = 0.07 × 27,100 = 1,897 N, and 50 × (27,100 / 2,710)³ = 50,000 km.
    // Fpr × (P / (2.8 × Fpr) + 1)^1.5 reaches 2,710 N at P = 1,425.8 N.
    let axis = |n, km| {
        block("HGH20CA ZA", [0.0, 0.0, n]).with(|axis| axis.required_life = Some(Life::Km(km)))
    };
    assert_within(sized(&axis(500.0, 50_000.0)).reserve(), 1425.8 / 500.0, 1e-4);
    assert_within(sized(&axis(2000.0, 50_000.0)).reserve(), 1425.8 / 2000.0, 1e-4);
    // The preload alone allows 145,773 km.
    assert_eq!(sized(&axis(10.0, 150_000.0)).reserve(), 0.0);
}

/// 100 kg on HGH25CA, whose μ is 0.004. Each stroke has two ramps of 0.2 s and 0.8 s between them.
fn shuttle() -> Axis {
    table("HGH25CA", 2, 2).with_mass(100.0, [0.0; 3]).shuttling(1000.0, 10.0).with(|axis| {
        (axis.motion.speed_m_s, axis.motion.acceleration_m_s2) = (Some(1.0), Some(5.0));
    })
}

#[track_caller]
fn assert_drive(axis: &Axis, peak_n: f64, mean_square: f64) {
    let outcome = size(axis);
    assert_close(outcome.drive_force_peak_n().unwrap(), peak_n);
    assert_close(outcome.drive_force_rms_n().unwrap(), mean_square.sqrt());
}

#[test]
fn a_level_drive_pushes_inertia_and_friction_and_rests_in_the_pauses() {
    // Friction is 3.92 N: it adds to the 500 N in speeding up, and takes from them in braking.
    let stroke = 0.2 * 503.92f64.powi(2) + 0.8 * 3.92f64.powi(2) + 0.2 * 496.08f64.powi(2);
    assert_drive(&shuttle(), 503.92, 2.0 * stroke / 6.0);
    let stopping = shuttle().with(|axis| axis.motion.stop_deceleration_m_s2 = Some(30.0));
    assert_drive(&stopping, 503.92, 2.0 * stroke / 6.0);
}

#[test]
fn a_vertical_drive_holds_the_weight_in_the_pauses_too() {
    // With the drive on the centre of gravity, only a side force of 1,000 N rubs: 4 N.
    let axis = shuttle().with_force([0.0, 1000.0, 0.0], [0.0; 3]);
    let axis = axis.with(|axis| axis.mounting = Mounting::Vertical);
    let up_and_down = |n: f64| (n + 4.0).powi(2) + (n - 4.0).powi(2);
    let moving = 0.2 * up_and_down(1480.0) + 0.8 * up_and_down(980.0) + 0.2 * up_and_down(480.0);
    assert_drive(&axis, 1484.0, (moving + 3.6 * 980f64.powi(2)) / 6.0);
}

#[test]
fn friction_adds_to_a_force_that_opposes_the_stroke() {
    let axis = table("HGH25CA", 2, 2).with_mass(100.0, [0.0; 3]).shuttling(100.0, 1.0);
    let axis = axis.with_force([-200.0, 0.0, 0.0], [0.0; 3]);
    let axis = axis.with(|axis| axis.loads.forces[0].acts = Acts::Forward);
    assert_drive(&axis, 203.92, (203.92f64.powi(2) + 3.92f64.powi(2)) / 2.0);
}

#[test]
fn steps_count_by_their_times_and_shapes() {
    let push = Axis::default().with_force([600.0, 0.0, 0.0], [0.0; 3]).loads;
    let step = |distance_mm, s| Step { distance_mm, time_s: Some(s), ..Step::default() };
    let axis = round().with(|axis| {
        axis.motion.steps =
            vec![Step { loads: push, shape: Shape::Ramp, ..step(100.0, 1.0) }, step(0.0, 3.0)];
    });
    // A ramp's mean square is a third of its top's. A typed guide has no friction figure.
    assert_drive(&axis, 600.0, 600.0 * 600.0 / 3.0 / 4.0);
    let untimed = axis.with(|axis| axis.motion.steps[1].time_s = None);
    assert_eq!(size(&untimed).drive_force_rms_n(), None);
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn at_its_reserve_an_axis_just_meets_what_is_required(
        axis in any_axis(), level in prop::sample::select(vec!["none", "light", "medium"]),
        most_um in prop::option::of(0.5..50.0), stiffness in prop::option::of(100.0..900.0),
    ) {
        let axis = axis.with(|axis| {
            (axis.preload, axis.max_deflection_um) = (Some(level.into()), most_um);
            axis.block_stiffness_n_um = stiffness;
        });
        let Some(reserve) = size(&axis).load_reserve().filter(|&it| it > 0.0) else { return Ok(()) };
        let meets = |times: f64| {
            let sizing = sized(&axis.clone().with(|axis| {
                axis.loads.masses[0].kg *= times;
                axis.loads.forces[0].n = axis.loads.forces[0].n.map(|n| n * times);
            }));
            sizing.life.meets(axis.required_life.unwrap_or(Life::Hours(20_000.0)))
                && sizing.fs >= sizing.safety.required
                && sizing.deflection.zip(most_um).is_none_or(|(found, most)| found.um <= most)
        };
        prop_assert!(meets(reserve * (1.0 - 1e-5)) && !meets(reserve * (1.0 + 1e-5)), "{reserve}");
    }
}
