//! Inertia, loads that come and go, and duty cycles.

use super::*;
use crate::model::axis::{Acts, Life, Loads, Mounting, Shape, Step};
use crate::sizing::mechanics::motion::{Case, Duty};

/// 100 kg, 200 mm high: 245 N on each block, and 25 N more or less for each m/s².
fn tall_mass() -> Axis {
    table("HGH20CA", 2, 2).with_mass(100.0, [0.0, 0.0, 200.0])
}

fn moving(speed: Option<f64>, up: Option<f64>, down: Option<f64>) -> Axis {
    tall_mass().with(|axis| {
        (axis.motion.stroke_mm, axis.motion.speed_m_s) = (Some(1000.0), speed);
        (axis.motion.acceleration_m_s2, axis.motion.deceleration_m_s2) = (up, down);
    })
}

#[track_caller]
fn assert_forward_distances(axis: &Axis, expected_mm: [f64; 3]) {
    let duty = Duty::of(axis, false, &mut Vec::new()).unwrap();
    assert_close(duty.phases.iter().map(|phase| phase.distance_mm).sum(), 2000.0);
    for (phase, mm) in duty.phases.iter().zip(expected_mm) {
        let strokes = if matches!(phase.case, Case::Both(_)) { 2.0 } else { 1.0 };
        assert_close(phase.distance_mm, strokes * mm);
    }
}

#[test]
fn iko_formula_12_averages_all_six_phases() {
    // 1 m/s: 100 mm at 5 m/s², 250 mm at 2 m/s², in each direction.
    let sizing = sized(&moving(Some(1.0), Some(5.0), Some(2.0)));
    let cubes = 100.0 * (120f64.powi(3) + 370f64.powi(3))
        + 250.0 * (295f64.powi(3) + 195f64.powi(3))
        + 1300.0 * 245f64.powi(3);
    assert_close(sizing.blocks[0].mean_n, (cubes / 2000.0).cbrt());
    assert_close(sizing.fs, 36_680.0 / 370.0);
}

#[test]
fn a_short_stroke_keeps_both_rates_and_lowers_the_speed() {
    let axis = moving(Some(5.0), Some(3.0), Some(1.0));
    assert_forward_distances(&axis, [250.0, 0.0, 750.0]);
    assert_note("speed-not-reached", &axis, &moving(Some(1.0), Some(3.0), Some(1.0)));
}

#[test]
fn an_acceleration_without_a_speed_runs_over_the_whole_stroke() {
    assert_forward_distances(&moving(None, Some(4.0), None), [500.0, 0.0, 500.0]);
    assert_forward_distances(&moving(None, None, Some(4.0)), [500.0, 0.0, 500.0]);
}

#[test]
fn half_a_ramp_is_an_error() {
    let time_alone = moving(None, None, None).with(|axis| axis.motion.accel_time_s = Some(0.1));
    assert_verdict(&time_alone, Verdict::Error, "missing-speed");
    let no_stroke = moving(Some(1.0), Some(5.0), None).with(|axis| axis.motion.stroke_mm = None);
    assert_verdict(&no_stroke, Verdict::Error, "missing-stroke");
}

#[test]
fn a_brisk_cycle_must_state_its_acceleration() {
    // 4 × 1 m / (2 s)² = 1 m/s²
    assert_verdict(&tall_mass().shuttling(1000.0, 15.0), Verdict::Error, "missing-acceleration");
    assert_note("no-inertia", &tall_mass().shuttling(1000.0, 14.9), &moving(None, Some(1.0), None));
}

#[test]
fn of_two_statements_the_harder_counts_with_a_note() {
    let timed =
        |m_s2| moving(Some(1.0), Some(m_s2), None).with(|a| a.motion.accel_time_s = Some(0.1));
    assert_close(sized(&timed(2.0)).fs, 36_680.0 / (245.0 + 250.0));
    assert_note("motion-disagrees", &timed(2.0), &timed(10.0));
}

#[test]
fn a_cycle_rate_that_the_speed_cannot_reach_gets_a_note() {
    // A stroke takes 1 s + 0.2 s, so 25 cycles fit in a minute.
    let at = |rate| moving(Some(1.0), Some(5.0), None).shuttling(1000.0, rate);
    assert_note("cycle-rate-out-of-reach", &at(26.0), &at(25.0));
}

fn with_second_force(fz: f64, acts: Acts) -> Axis {
    block("HGH20CA", [0.0, 0.0, 1000.0])
        .with_force([0.0, 0.0, fz], [0.0; 3])
        .with(|axis| axis.loads.forces[1].acts = acts)
}

#[test]
fn a_one_way_load_acts_on_half_the_distance() {
    for acts in [Acts::Forward, Acts::Return] {
        let sizing = sized(&with_second_force(2000.0, acts));
        assert_close(sizing.blocks[0].mean_n, 1000.0 * ((27.0 + 1.0) / 2.0f64).cbrt());
        assert_close(sizing.fs, 36_680.0 / 3000.0);
    }
}

#[test]
fn a_load_at_rest_counts_for_f_s_and_not_for_life() {
    let sizing = sized(&with_second_force(9000.0, Acts::AtRest));
    assert_close(sizing.blocks[0].mean_n, 1000.0);
    assert_close(sizing.fs, 3.668);
}

#[test]
fn one_load_at_rest_does_not_hide_another() {
    let axis = with_second_force(9000.0, Acts::AtRest)
        .with_force([0.0, 0.0, -9000.0], [0.0; 3])
        .with(|axis| axis.loads.forces[2].acts = Acts::AtRest);
    assert_close(sized(&axis).fs, 3.668);
}

#[test]
fn the_f_s_block_can_differ_from_the_worst_block() {
    let axis = table("HGH20CA", 1, 2)
        .with_force([0.0, 0.0, 1000.0], [200.0, 0.0, 0.0])
        .with_force([0.0, 0.0, 5000.0], [-200.0, 0.0, 0.0])
        .with(|axis| axis.loads.forces[1].acts = Acts::AtRest);
    assert_eq!((sized(&axis).worst_block, sized(&axis).fs_block), (1, 2));
}

pub(super) fn step(distance_mm: f64, force_n: [f64; 3], shape: Shape) -> Step {
    let loads = Loads { forces: vec![Force::new(force_n, [0.0; 3])], ..Loads::default() };
    Step { distance_mm, shape, loads, ..Step::default() }
}

fn stepped(steps: Vec<Step>) -> Axis {
    block("HGH20CA", [0.0, 0.0, 1000.0]).with(|axis| axis.motion.steps = steps)
}

#[test]
fn iko_table_7_averages_stepped_loads_and_their_times_give_the_hours() {
    let timed = |step, seconds| Step { time_s: Some(seconds), ..step };
    let axis = stepped(vec![
        timed(step(100.0, [0.0, 0.0, 2000.0], Shape::Steady), 1.0),
        timed(step(300.0, [0.0; 3], Shape::Steady), 2.0),
        timed(step(0.0, [0.0, 0.0, 7000.0], Shape::Steady), 1.0),
    ]);
    let sizing = sized(&axis);
    let km = 50.0 * 27.1f64.powi(3) / ((27.0 * 100.0 + 300.0) / 400.0);
    assert_close(sizing.life.amount, km);
    // 0.4 m in 4 s is 0.36 km/h.
    assert_close(sizing.life.hours.unwrap(), km / 0.36);
    assert_close(sizing.fs, 36_680.0 / 8000.0);
}

#[test]
fn the_steps_distance_replaces_two_strokes() {
    let axis = stepped(vec![step(3000.0, [0.0; 3], Shape::Steady)]).shuttling(500.0, 10.0);
    assert_close(sized(&axis).life.hours.unwrap(), 50.0 * 27.1f64.powi(3) / 1.8);
}

#[test]
fn iko_table_7_weighs_ramps_and_sine_waves() {
    for (shape, k) in [(Shape::Ramp, 2.0 / 3.0), (Shape::Sine, 0.65), (Shape::HalfSine, 0.75)] {
        let rising = sized(&stepped(vec![step(100.0, [0.0, 0.0, 3000.0], shape)]));
        assert_close(rising.blocks[0].mean_n, 1000.0 + k * 3000.0);
        assert_close(rising.fs, 36_680.0 / 4000.0);
        let relieving = sized(&stepped(vec![step(100.0, [0.0, 0.0, -600.0], shape)]));
        assert_close(relieving.blocks[0].mean_n, 400.0 + k * 600.0);
        assert_close(relieving.fs, 36.68);
    }
}

#[test]
fn a_step_s_acceleration_is_signed() {
    let step = Step { distance_mm: 100.0, acceleration_m_s2: 4.0, ..Step::default() };
    let sizing = sized(&tall_mass().with(|axis| axis.motion.steps = vec![step]));
    assert_close(sizing.blocks[0].mean_n, 145.0);
    assert_close(sizing.blocks[1].mean_n, 345.0);
}

#[test]
fn steps_take_no_one_way_loads_and_do_not_drop_the_row_s_ramp_in_silence() {
    let steps = || vec![step(100.0, [0.0; 3], Shape::Steady)];
    let one_way = with_second_force(1.0, Acts::Forward).with(|axis| axis.motion.steps = steps());
    assert_verdict(&one_way, Verdict::Error, "one-way-load-with-cycle");
    let ramped = moving(Some(1.0), Some(5.0), None).with(|axis| axis.motion.steps = steps());
    assert_verdict(&ramped, Verdict::Pass, "ramp-replaced-by-cycle");
    let standing = stepped(vec![step(0.0, [0.0; 3], Shape::Steady)]);
    assert_verdict(&standing, Verdict::Error, "cycle-without-distance");
}

#[test]
fn steps_do_not_excuse_a_brisk_cycle_from_stating_its_acceleration() {
    let steps = vec![step(1000.0, [0.0; 3], Shape::Steady); 2];
    let at =
        |rate| tall_mass().shuttling(1000.0, rate).with(|axis| axis.motion.steps = steps.clone());
    assert_verdict(&at(15.0), Verdict::Error, "missing-acceleration");
    assert_verdict(&at(14.9), Verdict::Pass, "no-inertia");
}

#[test]
fn steps_say_when_the_rail_s_length_cannot_be_vouched_for() {
    let long_steps = vec![step(1000.0, [0.0; 3], Shape::Steady)];
    let open = Axis { guide: "HGH20CA1R1200Z0H".into(), ..stepped(long_steps) };
    let with_stroke = |mm| open.clone().with(|axis| axis.motion.stroke_mm = Some(mm));
    assert_note("check-skipped", &open, &with_stroke(1000.0));
    assert_note("step-beyond-stroke", &with_stroke(500.0), &with_stroke(1000.0));
    let chosen = sized(
        &Axis { guide: "auto".into(), ..open.clone() }.with(|a| a.loads.forces[0].n[2] = 1.0),
    );
    assert!(chosen.model.rail_width_mm >= Some(10.0));
}

#[test]
fn required_hours_need_a_cycle_rate() {
    let axis = Axis { required_life: Some(Life::Hours(1000.0)), ..tall_mass() };
    assert_verdict(&axis, Verdict::Error, "hours-not-computable");
    assert_note("no-hours", &tall_mass(), &tall_mass().shuttling(500.0, 5.0));
}

#[test]
fn a_mass_without_a_position_is_a_note_when_level_and_else_an_error() {
    let unplaced = tall_mass().with(|axis| axis.loads.masses[0].at_mm = None);
    assert_note("no-position", &unplaced, &tall_mass());
    assert_note(
        "no-position",
        &Axis { mounting: Mounting::Inverted, ..unplaced.clone() },
        &tall_mass(),
    );
    for mounting in [Mounting::Vertical, Mounting::Wall] {
        assert_verdict(&Axis { mounting, ..unplaced.clone() }, Verdict::Error, "missing-position");
    }
    assert_verdict(&Axis { incline_deg: 5.0, ..unplaced }, Verdict::Error, "missing-position");
}

#[test]
fn an_axis_that_loads_no_block_is_an_error_whatever_the_rounding() {
    assert_verdict(&table("HGH20CA", 2, 2), Verdict::Error, "no-load");
    let on_the_drive = Axis { mounting: Mounting::Vertical, drive_z_mm: 200.0, ..tall_mass() };
    assert_verdict(&on_the_drive, Verdict::Error, "no-load");
}
