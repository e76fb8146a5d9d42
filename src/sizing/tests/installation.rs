//! The figures for installing a guide.

use super::families::rexroth;
use super::properties::{line, written};
use super::*;

fn words(axis: &Axis, label: &str) -> String {
    written(axis, label).unwrap().unwrap_err()
}

/// 980 N of weight, and 500 N to accelerate it.
fn carriage(guide: &str, stroke_mm: f64) -> Axis {
    table(guide, 2, 2).with_mass(100.0, [0.0; 3]).with(|axis| {
        (axis.motion.stroke_mm, axis.motion.acceleration_m_s2) = (Some(stroke_mm), Some(5.0));
    })
}

#[test]
fn friction_takes_the_top_of_each_maker_s_range_and_adds_to_the_drive_force() {
    for (guide, mu) in [("ME25", 0.006), ("MX25", 0.004), ("MSA25A", 0.003), ("RGH25CA", 0.003)] {
        let axis = carriage(guide, 500.0);
        assert_close(line(&axis, "Friction force").unwrap(), mu * 980.0);
        assert_close(line(&axis, "Drive force").unwrap(), 500.0 + mu * 980.0);
    }
}

#[test]
fn the_shortest_rail_is_stroke_spacing_and_a_block() {
    assert_close(line(&carriage("ME25", 500.0), "Shortest rail").unwrap(), 500.0 + 400.0 + 83.0);
}

#[test]
fn iko_tables_8_11_and_20_give_classes_grease_and_parallelism() {
    let axis = Axis { application: Some("grinder".into()), ..carriage("ME 25 C2 R1200 P", 500.0) };
    assert!(words(&axis, "Accuracy classes offered").ends_with("H, P, SP"));
    assert!(words(&axis, "Accuracy for the application").contains("SP, UP"));
    assert_eq!(words(&axis, "Rail parallelism"), "20 µm in class P");
    assert!(words(&axis, "Lubrication").contains("Alvania EP"));
    assert!(written(&carriage("HGH20CA", 500.0), "Rail parallelism").is_none());
}

#[test]
fn iko_tables_17_and_18_size_the_bellows() {
    let figures = |guide, stroke_mm| {
        ["Bellows folds ns", "Bellows plates m", "Bellows, compressed", "Bellows, stretched"]
            .map(|label| line(&carriage(guide, stroke_mm), label).unwrap())
    };
    // JEF 25 folds from 2 to 11 mm: ⌈500/9⌉ = 56 folds, 56/7 − 1 plates, 112 + 35 + 10 mm.
    assert_eq!(figures("ME25", 500.0), [56.0, 7.0, 157.0, 657.0]);
    // JHS 25 folds from 2 to 14 mm, with a plate for each 16 folds but none up to 20.
    assert_eq!(figures("MH25", 500.0), [42.0, 2.0, 104.0, 604.0]);
    assert_eq!(figures("MH25", 240.0), [20.0, 0.0, 50.0, 290.0]);
}

#[test]
fn rexroth_s_tolerances_and_drag_follow_the_preload() {
    for (class, across_mm, parallelism, drag_n) in
        [("9", 0.09, "17 µm", 1.4), ("1", 0.045, "8 µm", 1.6)]
    {
        let (rails, blocks_per_rail, preload) = (Some(2), Some(2), Some(class.into()));
        let axis = Axis { rails, blocks_per_rail, preload, ..rexroth([0.0, 0.0, 100.0]) };
        assert_close(line(&axis, "Height offset across").unwrap(), across_mm);
        assert_close(line(&axis, "Height offset along").unwrap(), 0.028);
        assert_eq!(words(&axis, "Rail parallelism"), parallelism);
        assert_close(line(&axis, "Friction force").unwrap(), 4.0 * drag_n);
    }
}

#[test]
fn rexroth_relubricates_at_5000_km_under_a_tenth_of_c() {
    assert!(words(&rexroth([0.0, 0.0, 999.0]), "Relubrication").starts_with("every 5,000 km"));
    assert!(words(&rexroth([0.0, 0.0, 1001.0]), "Relubrication").starts_with("ask the maker"));
}
