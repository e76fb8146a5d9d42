use proptest::prelude::*;

use super::*;
use crate::catalog::Catalog;
use crate::model::axis::{Force, Mass};
use crate::sizing::{Requirements, size};

static CATALOG: std::sync::LazyLock<Catalog> = std::sync::LazyLock::new(Catalog::builtin);

fn table(guide: &str, kg: f64) -> Axis {
    let mut axis = Axis { guide: guide.into(), ..Axis::default() };
    (axis.block_spacing_mm, axis.rail_spacing_mm) = (Some(400.0), Some(300.0));
    axis.loads.masses.push(Mass::new(kg, [55.0, -35.0, 120.0]));
    axis
}

fn drawn(axis: &Axis) -> Drawing {
    drawing(axis, &size(axis, &CATALOG, &Requirements::default())).unwrap()
}

#[test]
fn spacings_and_positions_are_dimensioned() {
    let svg = drawn(&table("HGH25CA", 100.0)).svg;
    for mm in ["400", "300", "55", "35", "120"] {
        assert!(svg.contains(&format!(">{mm}</text>")), "{mm} in {svg}");
    }
    assert!(svg.contains(">worst by life and f_s<") && svg.contains(">g<"));
}

#[test]
fn a_force_that_acts_either_way_has_two_heads_and_shows_its_share() {
    let heads = |either_way| {
        let mut axis = table("HGH25CA", 100.0);
        let force = Force::new([0.0, 500.0, 0.0], [0.0, 0.0, 200.0]);
        axis.loads.forces.push(Force { either_way, share_percent: Some(30.0), ..force });
        let svg = drawn(&axis).svg;
        assert!(svg.contains(">F1 (30 %)<"));
        svg.matches("z\" fill").count()
    };
    assert_eq!(heads([false, true, false]), heads([false; 3]) + 1);
}

#[test]
fn where_no_model_passes_the_nearest_is_drawn() {
    let Drawing { svg, caption, .. } = drawn(&table("HIWIN MGN", 20_000.0));
    assert!(
        caption.starts_with("No model passes; this is the nearest, HIWIN MGN15H."),
        "{caption}"
    );
    assert!(svg.contains(">worst by"));
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(23),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn no_two_texts_overlap(
        (rails, blocks) in (1..=3u32, 1..=5u32), spacings in prop::array::uniform2(40.0..3000.0),
        places in prop::collection::vec(prop::array::uniform3(-12.0..12.0f64), 1..10),
        (incline_deg, tilt_deg) in (-180.0..180.0, -180.0..180.0),
    ) {
        let mut axis = table("HGH15CA", 10.0);
        (axis.rails, axis.blocks_per_rail) = (Some(rails), Some(blocks));
        [axis.block_spacing_mm, axis.rail_spacing_mm] = spacings.map(Some);
        (axis.incline_deg, axis.tilt_deg) = (incline_deg, tilt_deg);
        axis.loads.forces = places.iter().map(|at| Force::new(*at, at.map(|it| it.powi(3)))).collect();
        let (outcome, loads) = (size(&axis, &CATALOG, &Requirements::default()), loads::of(&axis));
        for view in Scene::new(&axis, outcome.shown().unwrap(), &loads).views() {
            let texts = &view.canvas.lettered;
            for (index, text) in texts.iter().enumerate() {
                prop_assert!(texts[..index].iter().all(|other| !other.overlaps(*text)), "{text:?}");
            }
        }
    }
}
