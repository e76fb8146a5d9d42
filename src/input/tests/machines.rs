//! The columns that describe whole machines and stiffness.

use super::*;
use crate::model::axis::{Counterbalance, Life, MovingPart};

#[test]
fn a_force_or_moment_may_go_either_way() {
    for cell in ["±500", "+/-500", "+/- 0.5 kN", "+-500", "± 500 N"] {
        let force = with("Fx\tFy", &format!("10\t{cell}")).clean().loads.forces[0];
        assert_eq!(
            (force.n, force.either_way),
            ([10.0, 500.0, 0.0], [false, true, false]),
            "{cell}"
        );
    }
    let read = with("Yaw moment\tFz ± (N)", "±20\t30");
    let loads = &read.clean().loads;
    assert_eq!((loads.yaw_nm, loads.moments_either_way), (20.0, [false, false, true]));
    assert_eq!(loads.forces[0].either_way, [false, false, true]);
    let read = with("Fy\tfw", "±1.500\t1,5");
    assert_eq!(super::read(rebuilt(&read.book)).clean().loads.forces[0].n[1], 1500.0);
}

#[test]
fn two_drives_are_told_to_be_typed_as_one() {
    let read = with("Drive Y", "±600");
    assert_eq!(errors(read.only()), ["not-a-number@H2"]);
    assert!(read.only().remarks[0].remedy().contains("midway"));
}

#[test]
fn a_life_may_be_required_in_years_or_cycles() {
    let required = |header, cell| {
        let axis = with(header, cell).only().axis.clone();
        (axis.required_life, axis.required_years, axis.required_cycles)
    };
    for (header, cell) in [
        ("Required life (h)", "10 years"),
        ("Life (years)", "10"),
        ("Lebensdauer [Jahre]", "10"),
        ("要求寿命", "10年"),
    ] {
        assert_eq!(required(header, cell), (None, Some(10.0), None), "{header}");
    }
    for (header, cell) in [
        ("Required life", "20 million cycles"),
        ("Required cycles", "20000000"),
        ("Required life", "20 Mio. Zyklen"),
        ("要求寿命", "2000万回"),
    ] {
        assert_eq!(required(header, cell), (None, None, Some(2e7)), "{cell}");
    }
    assert_eq!(
        required("Required life\tRequired cycles", "900\t5000"),
        (Some(Life::Hours(900.0)), None, Some(5000.0))
    );
    assert_eq!(required("Life (h)", "900"), (None, None, None));
    assert_eq!(codes(&with("Required life", "10").only().remarks), ["life-in-years@H2"]);
    assert_eq!(with("Required life", "10 h").clean().required_life, Some(Life::Hours(10.0)));
}

#[test]
fn the_inputs_of_one_axis_are_read_in_their_units() {
    let read = with(
        "Fz 2\tForce 2 share\tMoving part\tE-stop decel (g)\tCounterbalance (N)\tOperating hours (h/day)\t\
         Tage/Jahr\tBlock stiffness\tMax deflection (mm)\tTool at Z",
        "100\t40\tSchienen\t2\t80 %\t16\t250\t630000 N/mm\t0.02\t300",
    );
    let axis = read.clean();
    assert_eq!(
        (axis.loads.forces[0].share_percent, axis.moving_part),
        (Some(40.0), MovingPart::Rails)
    );
    assert_eq!(axis.counterbalance, Some(Counterbalance::PercentOfWeight(80.0)));
    assert_eq!((axis.hours_per_day, axis.days_per_year), (Some(16.0), Some(250.0)));
    assert_eq!(axis.tool_at_mm, Some([0.0, 0.0, 300.0]));
    assert_close(axis.motion.stop_deceleration_m_s2.unwrap(), 19.6133);
    assert_close(axis.block_stiffness_n_um.unwrap(), 630.0);
    assert_close(axis.max_deflection_um.unwrap(), 20.0);
}

#[test]
fn a_share_is_never_smaller_than_was_meant() {
    let share = |header, cell| {
        with(&format!("Fz\t{header}"), &format!("9\t{cell}")).only().axis.loads.forces[0]
            .share_percent
    };
    assert_eq!(
        [share("Force share", "0.4"), share("Force share", "0.4 %")],
        [Some(40.0), Some(0.4)]
    );
    assert_eq!([share("Duty (%)", "40"), share("Force share", "0")], [None, None]);
}

#[test]
fn such_a_header_with_another_purpose_is_no_error() {
    for (header, cell) in [
        ("Moving part", "Table assembly"),
        ("Counterbalance", "yes"),
        ("Hours per day", "3 shifts"),
        ("Max deflection", "L/500"),
        ("Overtravel", "switch"),
        ("Faces", "milled"),
        ("Runs along", "the conveyor"),
        ("Facets", "4"),
    ] {
        let read = with(header, cell);
        assert_eq!((&read.only().axis, errors(read.only())), (&good(), vec![]), "{header}");
    }
    assert_eq!(codes(&with("Moving part", "Table").only().remarks), ["unknown-word@H2"]);
    assert_eq!(errors(with("Counterbalance (kg)", "50").only()), ["unread-load@H2"]);
}

#[test]
fn a_place_on_a_carrier_is_read_where_the_table_stacks() {
    let head = "Getragen von\tRuns along\tFaces\tMounted at Z (cm)";
    let placement = with(head, "Gantry\t−y\tX+\t12").only().axis.placement.clone();
    let directions =
        [placement.runs_along, placement.faces].map(|found| found.unwrap().to_string());
    assert_eq!(directions, ["-Y", "+X"]);
    assert_eq!(
        (placement.carried_by.as_deref(), placement.mounted_at_mm),
        (Some("Gantry"), Some([0.0, 0.0, 120.0]))
    );
    assert!(
        errors(with(head, "Gantry\tsideways\t+Z\t").only()).contains(&"unknown-word@I2".into())
    );
    assert_eq!(with(head, "floor\t\t\t").only().axis.placement.carried_by, None);
}

#[test]
fn a_stroke_under_a_millimetre_is_read_when_a_unit_is_stated() {
    let read = read(format!("{HEAD} (mm)\nX,HGH20CA,200,300,40,80,0.5"));
    assert_eq!(read.only().axis.motion.stroke_mm, Some(0.5));
    assert_eq!(codes(&read.only().remarks), ["unit-in-doubt@G2"]);
}
