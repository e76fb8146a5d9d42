//! What must hold for any axis.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::calculation::{Entry, Part, calculation};
use crate::model::axis::{Acts, Condition, Life, Mounting, Shape};
use crate::sizing::mechanics::layout::{Layout, positions};
use crate::sizing::mechanics::loads::{Pattern, TableLoad};

pub(super) fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(21);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

fn vector(size: f64) -> impl Strategy<Value = [f64; 3]> {
    prop::array::uniform3(-size..size)
}

pub(super) fn any_axis() -> impl Strategy<Value = Axis> {
    use prop::sample::select;
    let guides = vec!["ME25", "MH45", "HGH20CA", "MGN15H", "RGH25CA", "SSR25XW", "MSA25A", "MXG35"];
    let mountings =
        vec![Mounting::Horizontal, Mounting::Vertical, Mounting::Wall, Mounting::Inverted];
    let conditions = vec![Condition::Normal, Condition::HighPerformance, Condition::Shock];
    let acts = vec![Acts::Always, Acts::Forward, Acts::Return, Acts::AtRest];
    let layout = (select(guides), 1..=3u32, 1..=4u32, 60.0..900.0, 30.0..700.0);
    let loads = (-1.0..3.0f64, vector(300.0), vector(10.0), vector(300.0), select(acts));
    let motion = (50.0..2500.0, 1.0..20.0, 0.2..3.0, 0.5..20.0);
    let needs = (select(mountings), select(conditions), prop::option::of(1e3..1e5));
    (layout, loads, motion, needs).prop_map(|(layout, loads, motion, needs)| {
        let kg = 10f64.powf(loads.0);
        (table(layout.0, layout.1, layout.2).shuttling(motion.0, motion.1))
            .with_mass(kg, loads.1)
            .with_force(loads.2.map(|share| share * kg), loads.3)
            .with(|axis| {
                (axis.block_spacing_mm, axis.rail_spacing_mm) = (Some(layout.3), Some(layout.4));
                axis.loads.forces[0].acts = loads.4;
                axis.motion.speed_m_s = Some(motion.2);
                axis.motion.acceleration_m_s2 = Some(motion.3);
                (axis.mounting, axis.condition, axis.fw) = (needs.0, needs.1, None);
                axis.required_life = needs.2.map(Life::Hours);
            })
    })
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn block_loads_balance_the_applied_loads(
        rails in 1..=5u32, blocks_per_rail in 1..=6u32, inner in prop::option::of(10.0..99.0),
        block_spacing_mm in 100.0..900.0, rail_spacing_mm in 50.0..900.0,
        force_n in vector(1e4), moment_nm in vector(1e3),
    ) {
        let inner_spacing_mm = inner.filter(|_| blocks_per_rail == 4);
        let layout = Layout { rails, blocks_per_rail, block_spacing_mm, inner_spacing_mm, rail_spacing_mm };
        let mut sums = [0.0; 5];
        for (x, y) in positions(&layout) {
            let load = Pattern::of(&layout).block_load(&TableLoad { force_n, moment_nm }, (x, y));
            let (fr, fa, [m0, mx, my]) = (load.radial_n, load.lateral_n, load.moment_nm);
            let parts = [fa, fr, m0 + fr * y / 1e3, mx + fr * x / 1e3, my + fa * x / 1e3];
            sums.iter_mut().zip(parts).for_each(|(sum, part)| *sum += part);
        }
        for (sum, applied) in sums.iter().zip(force_n[1..].iter().chain(&moment_nm)) {
            prop_assert!((sum - applied).abs() < 1e-6, "{sum} against {applied}");
        }
    }

    #[test]
    fn mirroring_an_axis_mirrors_its_blocks(axis in any_axis()) {
        let mirrored = axis.clone().with(|axis| {
            axis.loads.masses[0].at_mm.iter_mut().for_each(|at| at[1] = -at[1]);
            axis.loads.forces[0].at_mm.iter_mut().for_each(|at| at[1] = -at[1]);
            axis.loads.forces[0].n[1] *= -1.0;
            axis.tilt_deg = if axis.mounting == Mounting::Wall { -180.0 } else { 0.0 };
        });
        let (blocks, mirrored) = (sized(&axis).blocks, sized(&mirrored).blocks);
        let rails = mirrored.chunks(axis.blocks_per_rail.unwrap() as usize).rev();
        for (block, image) in blocks.iter().zip(rails.flatten()) {
            assert_close(image.mean_n, block.mean_n);
            assert_close(image.static_n, block.static_n);
        }
    }

    #[test]
    fn scaling_the_loads_scales_f_s_and_life(axis in any_axis(), k in 0.1..10.0f64) {
        let scaled = axis.clone().with(|axis| {
            axis.loads.masses[0].kg *= k;
            axis.loads.forces[0].n.iter_mut().for_each(|n| *n *= k);
        });
        let (plain, scaled) = (sized(&axis), sized(&scaled));
        let e = if plain.model.element == Element::Ball { 3.0 } else { 10.0 / 3.0 };
        assert_close(scaled.fs, plain.fs / k);
        assert_close(scaled.life.amount, plain.life.amount * k.powf(-e));
    }

    #[test]
    fn more_preload_never_lengthens_the_life(axis in any_axis()) {
        let plain = sized(&axis);
        let mut lighter = plain.life.amount;
        for class in &plain.model.preloads {
            let life = sized(&Axis { preload: Some(class.symbol.clone()), ..axis.clone() }).life.amount;
            prop_assert!(life <= lighter * (1.0 + 1e-12));
            lighter = life;
        }
    }

    #[test]
    fn the_written_calculation_arrives_at_the_same_figures(
        axis in any_axis(), preloaded: bool, stepped: bool, rexroth: bool,
    ) {
        let axis = axis.with(|axis| {
            axis.preload = preloaded.then(|| "light".into());
            if stepped {
                axis.loads.forces[0].acts = Acts::AtRest;
                let step = |mm, shape| super::duty::step(mm, [10.0, -50.0, 90.0], shape);
                axis.motion.steps = vec![step(70.0, Shape::Ramp), step(30.0, Shape::Steady)];
 axis.motion.steps[1].acceleration_m_s2 = -3.0;
            }
            if rexroth {
                let Axis { guide, ratings, .. } = super::families::rexroth([0.0; 3]);
                (axis.guide, axis.ratings) = (guide, ratings);
            }
        });
        let sizing = sized(&axis);
        assert_close(line(&axis, "Life of the axis").unwrap(), sizing.life.amount);
        assert_close(line(&axis, "Life of the axis in hours").unwrap(), sizing.life.hours.unwrap());
        assert_close(line(&axis, "f_s of the axis").unwrap(), sizing.fs);
    }
}

/// A line of the written calculation: its figure, or else its words.
pub(super) fn written(axis: &Axis, label: &str) -> Option<Result<f64, String>> {
    let requirements = &Requirements::default();
    let outcome = crate::sizing::size(axis, &CATALOG, requirements);
    let calculation = calculation(axis, &outcome, &CATALOG, requirements)?;
    calculation.parts.iter().find_map(|part| match part {
        Part::Line(line) if line.label == label => Some(match line.entry {
            Entry::Figure(id) => Ok(calculation.figures[id].value),
            _ => Err(line.how.to_string()),
        }),
        _ => None,
    })
}

pub(super) fn line(axis: &Axis, label: &str) -> Option<f64> {
    written(axis, label)?.ok()
}
