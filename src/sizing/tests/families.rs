//! Slides, splines, bushings and cages by IKO's catalog of them, and Rexroth's miniature rails.

use super::duty::step;
use super::*;
use crate::model::axis::{Condition, Life, Shape};

fn unit(guide: &str, force_n: [f64; 3]) -> Axis {
    Axis { guide: guide.into(), fw: Some(1.0), ..Axis::default() }.with_force(force_n, [0.0; 3])
}

#[test]
fn iko_crossed_roller_sets_are_rated_whole_on_100_km() {
    let sizing = sized(&unit("CRWG2-30", [0.0, 0.0, 100.0]));
    assert_eq!(sizing.blocks.len(), 1);
    assert_close(sizing.life.amount, 100.0 * 9.13f64.powf(10.0 / 3.0));
    assert_close(sizing.fs, 11.8);
    let doubled = table("CRWG2-30", 2, 1).with_force([0.0, 0.0, 100.0], [0.0; 3]);
    assert_verdict(&doubled, Verdict::Error, "rated-as-set");
}

#[test]
fn iko_ball_slides_take_roll_on_a_printed_rating_and_pitch_on_an_estimate() {
    let rolled = unit("BWU6-10", [0.0, 10.0, 20.0]).with(|axis| axis.loads.roll_nm = 0.021);
    assert_close(sized(&rolled).fs, 181.0 / (20.0 + 8.4 + 18.1));
    assert_close(sized(&rolled).life.amount, 50.0 * (154.0f64 / 46.5).powi(3));
    // Its cage is 10 − 3 mm long, so the estimate counts a pitch moment on an arm of 0.5 mm.
    let pitched = rolled.with(|axis| axis.loads.pitch_nm = 0.01);
    assert_close(sized(&pitched).fs, 181.0 / (46.5 + 20.0));
}

#[test]
fn moments_that_cancel_need_no_rating() {
    let axis = (unit("BWU6-10", [0.0; 3]).with_mass(0.3, [0.7, 0.0, 0.0]))
        .with_mass(0.1, [-2.1, 0.0, 0.0]);
    assert_close(sized(&axis).fs, 181.0 / 3.92);
    assert!(!codes(&axis).contains(&"estimated-rating"));
}

#[test]
fn iko_ball_splines_have_one_life_for_force_and_one_for_torque() {
    let pressed = block("LSAG10", [0.0, 0.0, 188.0]);
    assert_close(sized(&pressed).life.amount, 50_000.0);
    let twisted = block("LSAG10", [0.0; 3]).with(|axis| axis.loads.roll_nm = 1.09);
    assert_close(sized(&twisted).life.amount, 50_000.0);
    assert_close(sized(&twisted).fs, 12.5 / 1.09);
    assert_close(sized(&pressed.with(|axis| axis.loads.roll_nm = 1.09)).life.amount, 6250.0);
}

#[test]
fn iko_linear_bushings_take_the_resultant_and_no_torque() {
    let axis = block("LM8UU", [0.0, 30.0, -40.0]);
    assert_close(sized(&axis).life.amount, 50.0 * 5.3f64.powi(3));
    assert_close(sized(&axis).fs, 402.0 / 50.0);
    let with_factors =
        axis.clone().with(|a| (a.ratings.k_side, a.ratings.k0_lift) = (Some(0.5), Some(0.5)));
    assert_eq!(
        (sized(&with_factors).life, sized(&with_factors).fs),
        (sized(&axis).life, sized(&axis).fs)
    );
    assert_verdict(
        &axis.with(|axis| axis.loads.roll_nm = 0.1),
        Verdict::Error,
        "roll-on-one-shaft",
    );
}

/// (315 / 31.5)³ = 1000 million revolutions, and Dpw = 1.15 × 8 mm.
#[test]
fn iko_stroke_rotary_bushings_rotate_reciprocate_or_both() {
    let loaded = block("ST81524", [0.0, 0.0, 31.5]);
    let turning = |axis: Axis| axis.with(|axis| axis.motion.rotation_rpm = Some(500.0));
    let hours = |axis: &Axis| size(axis).life_h().unwrap();

    assert_close(hours(&turning(loaded.clone())), 1e9 / (60.0 * 500.0));
    let sliding = loaded.clone().shuttling(20.0, 30.0);
    assert_close(hours(&sliding), 1e9 * std::f64::consts::PI * 9.2 / (600.0 * 20.0 * 30.0));
    assert_close(hours(&turning(sliding.clone())), 1e9 * 9.2 / (60.0 * 4600f64.hypot(6000.0)));

    assert_eq!(size(&sliding).life_km(), None);
    let in_km = Axis { required_life: Some(Life::Km(10.0)), ..sliding };
    assert_verdict(&in_km, Verdict::Error, "km-not-computable");
    let rate_unknown = turning(loaded).with(|axis| axis.motion.stroke_mm = Some(20.0));
    assert_eq!(size(&rate_unknown).life_h(), None);
}

#[test]
fn iko_flat_cages_take_pressing_loads_only() {
    let sizing = sized(&block("FT2010N", [0.0, 0.0, 866.0]));
    assert_close(sizing.life.amount, 100.0 * 10f64.powf(10.0 / 3.0));
    assert_close(sizing.fs, 19_800.0 / 866.0);
    for force_n in [[0.0, 0.0, -1.0], [0.0, 1.0, 866.0]] {
        assert_verdict(&block("FT2010N", force_n), Verdict::Fail, "cage-not-pressed");
    }
}

#[test]
fn iko_tables_2_1_2_2_and_4_give_each_family_its_bands() {
    let ball = [(1.0, 3.0), (2.0, 4.0), (3.0, 5.0)];
    let roller = [(2.5, 3.0), (3.0, 5.0), (4.0, 6.0)];
    let bushing = [(1.5, 1.5), (2.0, 2.0), (2.5, 2.5)];
    for (guide, table, bands) in [
        ("HGH20CA", "2.1", ball),
        ("RGH25CA", "2.2", roller),
        ("BWU6-10", "4", ball),
        ("CRWU30-25", "4", roller),
        ("FT2010N", "4", roller),
        ("LSAG10", "4", [(3.0, 5.0), (4.0, 6.0), (5.0, 7.0)]),
        ("LM8UU", "4", bushing),
        ("ST81524", "4", bushing),
    ] {
        let conditions = [Condition::Normal, Condition::HighPerformance, Condition::Shock];
        for (condition, band) in conditions.into_iter().zip(bands) {
            let safety = sized(&Axis { condition, ..block(guide, [0.0, 0.0, 1.0]) }).safety;
            assert_eq!((safety.table, safety.band, safety.required), (table, band, band.0));
        }
    }
}

/// Made-up round ratings on Rexroth's size 15.
pub(super) fn rexroth(force_n: [f64; 3]) -> Axis {
    let ratings = TypedRatings {
        t_dyn_nm: Some(40.0),
        tl_dyn_nm: Some(25.0),
        size: Some("15".into()),
        element: None,
        basis_km: None,
        ..round_ratings()
    };
    Axis { ratings, ..block("R0442", force_n) }
}

#[test]
fn rexroth_converts_moments_by_its_dynamic_ratings_on_100_km() {
    let axis = rexroth([0.0, 0.0, 350.0]).with(|a| (a.loads.roll_nm, a.loads.yaw_nm) = (1.0, 1.0));
    // 350 + 10,000/40 + 10,000/25 for life, and 350 + 20,000/100 + 20,000/400 for f_s
    assert_close(sized(&axis).life.amount, 100_000.0);
    assert_close(sized(&axis).fs, 20_000.0 / 600.0);
    assert_note("static-moment-rating", &axis.clone().with(|a| a.ratings.t_dyn_nm = None), &axis);
}

#[test]
fn rexroth_averages_each_component_before_adding_them() {
    let steps =
        vec![step(100.0, [0.0, 0.0, 1000.0], Shape::Steady), step(700.0, [0.0; 3], Shape::Steady)];
    let sideways = vec![step(100.0, [0.0, 600.0, 0.0], Shape::Steady)];
    let axis = rexroth([0.0; 3]).with(|axis| {
        axis.motion.steps = [steps, sideways].concat();
        axis.motion.steps[1].distance_mm = 600.0;
        axis.motion.mean_speed_m_min = Some(10.0);
    });
    // Each acts on an eighth of the distance, so its cubic mean is half of it.
    assert_close(sized(&axis).blocks[0].mean_n, 500.0 + 300.0);
    assert_close(sized(&axis).life.hours.unwrap(), 100.0 * 12.5f64.powi(3) / 0.6);
}

#[test]
fn rexroth_limits_speed_acceleration_and_temperature() {
    let run = |speed_m_s, m_s2, preload: Option<&str>| {
        rexroth([0.0, 0.0, 100.0]).with(|axis| {
            (axis.motion.stroke_mm, axis.motion.speed_m_s) = (Some(2000.0), Some(speed_m_s));
            (axis.motion.acceleration_m_s2, axis.preload) = (Some(m_s2), preload.map(Into::into));
        })
    };
    assert_note("speed-guideline", &run(5.0, 50.0, None), &run(3.0, 50.0, None));
    assert_verdict(&run(5.1, 50.0, None), Verdict::Fail, "speed-limit");
    assert_verdict(&run(1.0, 51.0, None), Verdict::Fail, "acceleration-limit");
    assert_verdict(&run(1.0, 51.0, Some("9")), Verdict::Fail, "acceleration-limit");
    assert_eq!(size(&run(1.0, 250.0, Some("1"))).verdict, Verdict::Pass);
    assert_verdict(&run(1.0, 251.0, Some("1")), Verdict::Fail, "acceleration-limit");
    // 45 m/s² over half of 2 m reach 9.5 m/s, whatever the mean speed is.
    assert_verdict(&run(0.0, 45.0, None), Verdict::Fail, "speed-limit");
    let stepped =
        run(1.0, 51.0, None).with(|a| a.motion.steps = vec![step(100.0, [0.0; 3], Shape::Steady)]);
    assert_verdict(&stepped, Verdict::Fail, "acceleration-limit");
    let frozen = Axis { temperature_c: Some(-21.0), ..run(1.0, 5.0, None) };
    assert_verdict(&frozen, Verdict::Fail, "temperature-limit");
}

#[test]
fn rexroth_s_bolt_table_holds_3740_n_and_26_n_m_in_size_15() {
    assert_note("bolt-joint", &rexroth([0.0, 0.0, -3741.0]), &rexroth([0.0, 0.0, -3740.0]));
    let rolled = |nm| rexroth([0.0; 3]).with(|axis| axis.loads.roll_nm = nm);
    assert_note("bolt-joint", &rolled(26.1), &rolled(26.0));
    assert_note(
        "size-not-stated",
        &rolled(26.1).with(|axis| axis.ratings.size = None),
        &rolled(26.1),
    );
}
