//! The makers' rules for equivalent loads, and the factors on life.

use super::*;
use crate::model::axis::Condition;
use crate::model::kinds::Rule;
use crate::sizing::rating_for_100_km;

/// One block lifted by 1000 N and pushed sideways by 400 N, under moments that stand for
/// 200 N of roll, 300 N of pitch and 100 N of yaw.
fn all_five_loads(rule: Rule) -> Axis {
    block("", [0.0, 400.0, -1000.0]).with(|axis| {
        (axis.loads.roll_nm, axis.loads.pitch_nm, axis.loads.yaw_nm) = (1.0, -3.0, 2.0);
        axis.ratings = TypedRatings {
            rule: Some(rule),
            k_lift: Some(1.2),
            k_side: Some(1.5),
            k0_lift: Some(1.1),
            k0_side: Some(2.0),
            ..round_ratings()
        };
    })
}

#[test]
fn iko_formula_10_adds_0_6_of_the_smaller_load() {
    // Fre = 1200 + 200 + 300, Fae = 600 + 100
    assert_close(sized(&all_five_loads(Rule::Iko)).blocks[0].mean_n, 1700.0 + 0.6 * 700.0);
}

#[test]
fn iko_formulas_8_and_9_swap_the_moments_of_a_side_mounted_block() {
    // Fre = 1200 + 100, Fae = 600 + 200 + 300
    assert_close(sized(&all_five_loads(Rule::IkoSide)).blocks[0].mean_n, 1300.0 + 0.6 * 1100.0);
}

#[test]
fn pmi_thk_and_hiwin_add_both_loads() {
    assert_close(sized(&all_five_loads(Rule::Sum)).blocks[0].mean_n, 1700.0 + 700.0);
}

#[test]
fn hiwin_mg_adds_half_of_the_smaller_load() {
    assert_close(sized(&all_five_loads(Rule::Half)).blocks[0].mean_n, 1700.0 + 350.0);
    let mgn12c = sized(&block("MGN12C", [0.0, 300.0, 100.0]));
    assert_close(mgn12c.life.amount, 50.0 * (2840.0f64 / 350.0).powi(3));
}

#[test]
fn iko_formula_11_adds_all_static_loads_under_every_rule() {
    for rule in [Rule::Iko, Rule::IkoSide, Rule::Sum, Rule::Half, Rule::Rexroth] {
        assert_close(sized(&all_five_loads(rule)).fs, 20_000.0 / (1100.0 + 800.0 + 600.0));
    }
}

#[test]
fn thk_s_radial_type_carries_half_as_much_lifted() {
    assert_close(sized(&block("SSR25XW", [0.0, 0.0, 1000.0])).fs, 36.4);
    assert_close(sized(&block("SSR25XW", [0.0, 0.0, -1000.0])).fs, 18.2);
}

#[test]
fn iko_tables_3_and_5_give_lwhy_and_the_modules_their_side_factors() {
    for (guide, k_side, k0_side) in
        [("LWHY25", 1.0, 1.0), ("LWHY35", 0.95, 0.93), ("LWLM9", 0.73, 0.6), ("LRWM3", 0.58, 0.5)]
    {
        let (c_n, c0_n) = (Some(10_000.0), Some(20_000.0));
        let ratings = TypedRatings { c_n, c0_n, ..TypedRatings::default() };
        let sizing = sized(&Axis { ratings, ..block(guide, [0.0, 1000.0, 0.0]) });
        assert_close(sizing.blocks[0].mean_n, 1000.0 * k_side);
        assert_close(sizing.blocks[0].static_n, 1000.0 * k0_side);
    }
}

fn pressed_with_1000_n() -> Axis {
    Axis { ratings: round_ratings(), ..block("", [0.0, 0.0, 1000.0]) }
}

#[test]
fn life_follows_the_basis_and_the_element() {
    let life = |element, basis_km| {
        let axis = pressed_with_1000_n();
        let ratings =
            TypedRatings { element: Some(element), basis_km: Some(basis_km), ..round_ratings() };
        sized(&Axis { ratings, ..axis }).life.amount
    };
    assert_close(life(Element::Ball, 50.0), 50_000.0);
    assert_close(life(Element::Ball, 100.0), 100_000.0);
    assert_within(life(Element::Roller, 100.0), 215_443.469, 1e-8);
}

#[test]
fn ratings_convert_to_100_km_by_1_26_and_1_23() {
    assert_within(rating_for_100_km(1260.0, 50.0, Element::Ball), 1000.0, 1e-3);
    assert_within(rating_for_100_km(1230.0, 50.0, Element::Roller), 1000.0, 1e-3);
    assert_close(rating_for_100_km(1000.0, 100.0, Element::Roller), 1000.0);
}

#[test]
fn hours_are_the_same_from_a_rate_a_cycle_time_or_a_mean_speed() {
    // 50,000 km at 2 × 0.5 m × 10/min = 0.6 km/h
    let by_rate = pressed_with_1000_n().shuttling(500.0, 10.0);
    let without = by_rate.clone().with(|axis| axis.motion.cycles_per_min = None);
    let by_time = without.clone().with(|axis| axis.motion.cycle_time_s = Some(6.0));
    let by_speed = without.with(|axis| axis.motion.mean_speed_m_min = Some(10.0));
    for axis in [by_rate, by_time, by_speed] {
        assert_close(sized(&axis).life.hours.unwrap(), 50_000.0 / 0.6);
    }
}

#[test]
fn hardness_and_temperature_scale_both_ratings() {
    let sizing = sized(&Axis { fh: Some(0.8), ft: Some(0.5), ..pressed_with_1000_n() });
    assert_close(sizing.life.amount, 50.0 * 64.0);
    assert_close(sizing.fs, 8.0);
}

#[test]
fn fw_shortens_the_life_and_leaves_f_s() {
    let sizing = sized(&Axis { fw: Some(2.0), ..pressed_with_1000_n() });
    assert_close(sizing.life.amount, 50.0 * 125.0);
    assert_close(sizing.fs, 20.0);
}

#[test]
fn fw_is_1_5_and_2_under_shock_or_above_60_m_min() {
    let fw = |condition, speed_m_s| {
        let axis = Axis { fw: None, condition, ..pressed_with_1000_n() };
        sized(&axis.with(|axis| axis.motion.speed_m_s = Some(speed_m_s))).factors.fw
    };
    let found =
        [fw(Condition::Normal, 1.0), fw(Condition::Normal, 1.01), fw(Condition::Shock, 0.1)];
    assert_eq!(found, [1.5, 2.0, 2.0]);
    let by_mean_speed = Axis { fw: None, ..pressed_with_1000_n() }.shuttling(1000.0, 31.0);
    assert_eq!(sized(&by_mean_speed).factors.fw, 2.0);
}

#[test]
fn reliability_scales_the_life_by_a1() {
    for (percent, a1) in
        [(90.0, 1.0), (95.0, 0.64), (96.0, 0.55), (97.0, 0.47), (98.0, 0.37), (99.0, 0.25)]
    {
        let axis = Axis { reliability_percent: Some(percent), ..pressed_with_1000_n() };
        assert_close(sized(&axis).life.amount, 50_000.0 * a1);
    }
    let axis = Axis { reliability_percent: Some(93.0), ..pressed_with_1000_n() };
    assert_verdict(&axis, Verdict::Error, "unknown-reliability");
}

#[test]
fn thk_s_contact_factor_follows_the_longest_run_of_touching_blocks() {
    let fs_per_block = |blocks: u32, outer_mm: f64, inner_block_spacing_mm| {
        let axis =
            table("", 1, blocks).with_force([0.0, 0.0, 1000.0 * f64::from(blocks)], [0.0; 3]);
        let (ratings, block_spacing_mm) = (round_ratings(), Some(outer_mm));
        sized(&Axis { ratings, block_spacing_mm, inner_block_spacing_mm, ..axis }).fs
    };
    for (blocks, fc) in [(2, 0.81), (3, 0.72), (4, 0.66), (5, 0.61), (7, 0.6)] {
        assert_close(fs_per_block(blocks, 52.0 * f64::from(blocks - 1), None), 20.0 * fc);
    }
    assert_close(fs_per_block(2, 55.0, None), 20.0);
    // Two touching pairs, far apart.
    assert_close(fs_per_block(4, 400.0, Some(296.0)), 20.0 * 0.81);
}

#[test]
fn the_lowest_block_wins_a_tie_and_an_unloaded_one_has_no_limit() {
    let over_second_rail =
        table("HGH20CA", 2, 2).with_force([0.0, 0.0, 1000.0], [0.0, -150.0, 0.0]);
    let sizing = sized(&over_second_rail);
    assert_eq!((sizing.worst_block, sizing.fs_block), (3, 3));
    assert_eq!([sizing.blocks[0].life.amount, sizing.blocks[0].fs], [f64::INFINITY; 2]);
}
