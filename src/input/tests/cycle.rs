//! The Cycle sheet.

use super::*;
use crate::model::axis::Shape;
use crate::spreadsheet::limits::MAX_STEPS;

const TWO: &str = "Machine,Axis,Guide,Mass\nPress,X,HGH20CA,40\nPress,Y,HGH20CA,40";

fn with_steps(axes: &str, steps: &str) -> Read {
    read(xlsx(&[("Cycle", steps), ("Axes", axes)]))
}

fn distances(row: &AxisRow) -> Vec<f64> {
    row.axis.motion.steps.iter().map(|step| step.distance_mm).collect()
}

#[test]
fn steps_go_to_their_axis_in_order() {
    let read = with_steps(
        TWO,
        "Axis,Distance (m),Time,Acceleration,Shape,Fz (kN),Mass 2\n\
         x,0.1,0.5,-2,half sine,1.5,5\nY,0.3\nFeed strokes\nX,-0.2\nX,0,3\nTotal,0.6",
    );
    assert_eq!(
        read.axes.iter().map(distances).collect::<Vec<_>>(),
        [vec![100.0, 200.0, 0.0], vec![300.0]]
    );
    let step = &read.axes[0].axis.motion.steps[0];
    assert_eq!(
        (step.time_s, step.acceleration_m_s2, step.shape),
        (Some(0.5), -2.0, Shape::HalfSine)
    );
    assert_eq!((step.loads.forces[0].n[2], step.loads.masses[0].kg), (1500.0, 5.0));
    assert_eq!(
        (read.book.cycle_table().unwrap().readings.len(), read.book.unused_steps()),
        (7, vec![])
    );
    assert_eq!((read.book.tables().len(), &read.axes[0].remarks), (1, &vec![]));
}

#[test]
fn steps_of_an_unknown_axis_are_reported() {
    let read = with_steps(TWO, "Axis,Distance\nQ,100\nQ,100");
    assert_eq!(codes(&read.book.unused_steps()), ["unused-steps@Cycle!A2"]);
}

#[test]
fn a_bad_step_is_an_error_on_its_axis_alone() {
    for (step, expected) in [
        ("X,100,#REF!", "spreadsheet-error@Cycle!C3"),
        ("X,,500", "step-without-distance@Cycle!B3"),
        (",100,500", "step-without-axis@Cycle!A3"),
        ("X,100,,500", "near-miss-header@Cycle!D3"),
    ] {
        let read = with_steps(TWO, &format!("Axis,Distance,Fz,Mas 2\nX,100\n{step}\nY,100"));
        assert_eq!(read.axes.iter().map(errors).collect::<Vec<_>>(), [vec![expected], vec![]]);
    }
    let read = with_steps(TWO, "Axis,Distance,Mas 2,Step,Jerk\nX,100,5,1\nY,100,,1,9\nY,100,,2,9");
    assert_eq!(errors(&read.axes[0]), ["near-miss-header@Cycle!C2"]);
    assert_eq!(codes(&read.axes[1].remarks), ["unread-column@Cycle!E3"]);
}

#[test]
fn steps_that_name_no_axis_at_all_stop_every_axis() {
    let read = with_steps(TWO, "Distance,Fz\n100,500");
    assert!(read.axes.iter().all(|row| errors(row) == ["step-without-axis@Cycle!A2"]));
}

#[test]
fn two_axes_of_one_name_need_the_machine() {
    let axes = TWO.replace("Press,Y", "Lathe,X");
    let read = with_steps(&axes, "Axis,Distance\nX,100");
    assert!(read.axes.iter().all(|row| errors(row) == ["ambiguous-steps@Cycle!A2"]));
    let read = with_steps(&axes, "Machine,Axis,Distance\nLathe,X,100");
    assert_eq!(read.axes.iter().map(distances).collect::<Vec<_>>(), [vec![], vec![100.0]]);
    assert!(read.axes.iter().all(|row| row.remarks.is_empty()));
    let read = with_steps(TWO, "Machine,Axis,Distance\nPres,X,100");
    assert_eq!(codes(&read.axes[0].remarks), ["steps-of-other-machine@Cycle!B2"]);
}

#[test]
fn a_merged_name_covers_its_steps() {
    let sheets = [("Cycle", "Axis,Distance\n,100\n,200"), ("Axes", TWO)];
    let read = read(xlsx_with(&sheets, |sheet| merge(sheet, (1, 0), (2, 0), "X")));
    assert_eq!(distances(&read.axes[0]), [100.0, 200.0]);
}

#[test]
fn steps_are_read_when_only_one_axis_sheet_is_asked_for() {
    let file = xlsx(&[("Axes", TWO), ("Cycle", "Axis,Distance\nX,100")]);
    assert_eq!(distances(&try_read(file, Some("Axes")).unwrap().axes[0]), [100.0]);
}

#[test]
fn a_cycle_sheet_without_a_header_is_warned_of() {
    assert_eq!(with_steps(TWO, "X,100,500").warnings(), ["cycle-not-read@"]);
}

#[test]
fn too_many_steps_are_an_error() {
    let read = with_steps(TWO, &format!("Axis,Distance\n{}", "X,1\n".repeat(MAX_STEPS + 1)));
    assert_eq!(errors(&read.axes[0]), [format!("too-many-steps@Cycle!B{}", MAX_STEPS + 2)]);
}
