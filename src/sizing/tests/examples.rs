//! The makers' worked examples, and IKO's tables of block loads as printed.

use super::*;
use crate::model::axis::Mounting;
use crate::sizing::mechanics::layout::{Layout, positions};
use crate::sizing::mechanics::loads::{Pattern, TableLoad};

pub(super) fn iko_1() -> Axis {
    (table("ME 25 C2 R640 H", 2, 2).shuttling(100.0, 5.0))
        .with_mass(10.0, [0.0, 0.0, 43.0])
        .with_mass(10.0, [75.0, 80.0, 68.0])
        .with_force([1000.0, 2000.0, 1000.0], [60.0, 50.0, 83.0])
        .with(|axis| {
            (axis.block_spacing_mm, axis.rail_spacing_mm) = (Some(100.0), Some(150.0));
            (axis.drive_y_mm, axis.drive_z_mm, axis.fw) = (150.0, 10.0, Some(1.5));
        })
}

#[track_caller]
fn assert_mean_loads(sizing: &Sizing, expected_n: &[f64]) {
    let found: Vec<f64> = sizing.blocks.iter().map(|b| (b.mean_n * 10.0).round() / 10.0).collect();
    assert_eq!(found, expected_n);
}

// IKO rounds its steps to three digits, so its printed figures are up to 1.4 % off.
#[test]
fn iko_example_1() {
    let sizing = sized(&iko_1());
    assert_eq!((sizing.worst_block, sizing.fs_block), (1, 1));
    for (found, printed, exact) in [
        (sizing.life.amount, 4410.0, 4429.2),
        (sizing.life.hours.unwrap(), 73_500.0, 73_820.0),
        (sizing.fs, 6.3, 6.304),
    ] {
        assert_within(found, printed, 0.014);
        assert_within(found, exact, 1e-4);
    }
    assert_mean_loads(&sizing, &[2706.9, 806.0, 1752.8, 1508.9]);
    for (block, printed_n) in sizing.blocks.iter().zip([1750.0, 346.0, 252.0, -1150.0]) {
        assert_within(block.peak.radial_n, printed_n, 0.014);
    }
}

#[test]
fn iko_example_2() {
    let axis = (table("MH 45 C2 R1050 H", 1, 2).shuttling(500.0, 6.0))
        .with_mass(100.0, [50.0, 0.0, 80.0])
        .with_mass(1000.0, [200.0, 10.0, 130.0])
        .with(|axis| {
            (axis.block_spacing_mm, axis.fw) = (Some(200.0), Some(1.5));
            (axis.drive_y_mm, axis.drive_z_mm) = (60.0, -20.0);
            (axis.motion.speed_m_s, axis.motion.accel_time_s) = (Some(0.1), Some(0.1));
        });
    let sizing = sized(&axis);
    assert_eq!(sizing.worst_block, 1);
    for (found, printed, exact) in [
        (sizing.life.amount, 1090.0, 1075.8),
        (sizing.life.hours.unwrap(), 3030.0, 2988.0),
        (sizing.fs, 4.2, 4.213),
    ] {
        assert_within(found, printed, 0.014);
        assert_within(found, exact, 2e-4);
    }
    assert_mean_loads(&sizing, &[17_880.9, 7987.1]);
}

#[test]
fn pmi_example() {
    let axis = table("MSA35LA2SSFC + R2520-20/20 P II", 2, 2)
        .with_mass(700.0, [135.0, 60.0, 400.0])
        .with_mass(450.0, [0.0, 0.0, 175.0])
        .with(|axis| {
            (axis.block_spacing_mm, axis.rail_spacing_mm) = (Some(650.0), Some(450.0));
            (axis.motion.stroke_mm, axis.motion.speed_m_s) = (Some(1500.0), Some(0.75));
            (axis.motion.accel_time_s, axis.motion.decel_time_s) = (Some(0.05), Some(0.15));
            axis.fw = Some(1.5);
        });
    let sizing = sized(&axis);
    assert_eq!((sizing.worst_block, sizing.life.hours), (1, None));
    assert_within(sizing.life.amount, 56_231.0, 2e-5);
    assert_within(sizing.fs, 11.68, 5e-4);
    assert_within(sizing.blocks[0].static_n, 8611.2, 1e-4);
    assert_mean_loads(&sizing, &[4077.2, 2700.8, 3187.7, 1872.6]);
}

const FY: f64 = 700.0;
const FZ: f64 = 1100.0;
// In N·mm, as in the tables.
const MR: f64 = 130_000.0;
const MP: f64 = 170_000.0;
const MY: f64 = 190_000.0;
const BLOCKS: f64 = 230.0;
const INNER: f64 = 90.0;
const RAILS: f64 = 310.0;

/// Each row is a block's Fr, Fa, M0, Mx and My.
#[track_caller]
fn assert_table(rails: u32, blocks_per_rail: u32, printed: &[[f64; 5]]) {
    let layout = Layout {
        rails,
        blocks_per_rail,
        block_spacing_mm: BLOCKS,
        inner_spacing_mm: (blocks_per_rail == 4).then_some(INNER),
        rail_spacing_mm: RAILS,
    };
    let load = TableLoad { force_n: [500.0, FY, FZ], moment_nm: [MR, MP, MY].map(|m| m / 1000.0) };
    assert_eq!(positions(&layout).len(), printed.len());
    for (position, printed) in positions(&layout).into_iter().zip(printed) {
        let block = Pattern::of(&layout).block_load(&load, position);
        let [m0, mx, my] = block.moment_nm.map(|nm| nm * 1000.0);
        for (found, printed) in [block.radial_n, block.lateral_n, m0, mx, my].iter().zip(printed) {
            assert_close(*found, *printed);
        }
    }
}

/// Two rails, with the first one's blocks first.
fn both_rails(along: &[f64], block: impl Fn(f64, f64) -> [f64; 2]) -> Vec<[f64; 5]> {
    let blocks = [1.0, -1.0].into_iter().flat_map(|y| along.iter().map(move |&x| (x, y)));
    blocks.map(|(x, y)| block(x, y)).map(|[fr, fa]| [fr, fa, 0.0, 0.0, 0.0]).collect()
}

#[test]
fn iko_table_6_1_one_rail_one_block() {
    assert_table(1, 1, &[[FZ, FY, MR, MP, MY]]);
}

#[test]
fn iko_table_6_2_one_rail_two_blocks() {
    let block =
        |s: f64| [FZ / 2.0 + s * MP / BLOCKS, FY / 2.0 + s * MY / BLOCKS, MR / 2.0, 0.0, 0.0];
    assert_table(1, 2, &[block(1.0), block(-1.0)]);
}

#[test]
fn iko_table_6_3_two_rails_one_block() {
    let block = |s: f64| [FZ / 2.0 + s * MR / RAILS, FY / 2.0, 0.0, MP / 2.0, MY / 2.0];
    assert_table(2, 1, &[block(1.0), block(-1.0)]);
}

#[test]
fn iko_table_6_4_two_rails_two_blocks() {
    let printed = both_rails(&[1.0, -1.0], |x, y| {
        let fr = FZ / 4.0 + y * MR / (2.0 * RAILS) + x * MP / (2.0 * BLOCKS);
        [fr, FY / 4.0 + x * MY / (2.0 * BLOCKS)]
    });
    assert_table(2, 2, &printed);
}

#[test]
fn iko_table_6_5_two_rails_three_blocks() {
    let printed = both_rails(&[1.0, 0.0, -1.0], |x, y| {
        let fr = FZ / 6.0 + y * MR / (3.0 * RAILS) + x * MP / (2.0 * BLOCKS);
        [fr, FY / 6.0 + x * MY / (2.0 * BLOCKS)]
    });
    assert_table(2, 3, &printed);
}

#[test]
fn iko_table_6_6_two_rails_four_blocks() {
    let printed = both_rails(&[BLOCKS, INNER, -INNER, -BLOCKS], |spacing, y| {
        let lever = spacing / (BLOCKS * BLOCKS + INNER * INNER);
        [FZ / 8.0 + y * MR / (4.0 * RAILS) + MP / 2.0 * lever, FY / 8.0 + MY / 2.0 * lever]
    });
    assert_table(2, 4, &printed);
}

/// 100 kg, 150 mm above the raceways: 980 N, and 147 N·m where gravity has that lever.
#[test]
fn each_mounting_turns_gravity_as_by_hand() {
    let first_and_last = |mounting, incline_deg, tilt_deg| {
        let axis = table("HGH20CA", 2, 2).with_mass(100.0, [0.0, 0.0, 150.0]);
        let blocks = sized(&Axis { mounting, incline_deg, tilt_deg, ..axis }).blocks;
        [blocks[0].peak.radial_n, blocks[3].peak.radial_n, blocks[0].peak.lateral_n]
    };
    let half_root_3 = 3f64.sqrt() / 2.0;
    for (found, expected) in [
        (first_and_last(Mounting::Horizontal, 0.0, 0.0), [245.0, 245.0, 0.0]),
        (first_and_last(Mounting::Inverted, 0.0, 0.0), [-245.0, -245.0, 0.0]),
        // 147 N·m / (2 × 0.4 m), pulling the upper blocks off
        (first_and_last(Mounting::Vertical, 0.0, 0.0), [-183.75, 183.75, 0.0]),
        // 147 N·m / (2 × 0.3 m), pulling the upper rail off
        (first_and_last(Mounting::Wall, 0.0, 0.0), [-245.0, 245.0, -245.0]),
        (first_and_last(Mounting::Wall, 0.0, 90.0), [-245.0, -245.0, 0.0]),
        (
            first_and_last(Mounting::Horizontal, 30.0, 0.0),
            [245.0 * half_root_3 - 91.875, 245.0 * half_root_3 + 91.875, 0.0],
        ),
    ] {
        found.into_iter().zip(expected).for_each(|(found, expected)| assert_close(found, expected));
    }
}
