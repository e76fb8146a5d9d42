//! The inputs as people type them.

use super::*;
use crate::model::axis::Force;

fn typed(name: &str) -> Read {
    let read = read(file(&format!("tests/cases/typed/{name}")));
    if read.book.format() == Format::Csv {
        assert_eq!(super::read(rebuilt(&read.book)).plain_axes(), read.plain_axes());
    }
    read
}

fn second(kg: f64, at_mm: [f64; 3]) -> Mass {
    Mass { number: 2, ..Mass::new(kg, at_mm) }
}

#[test]
fn the_german_and_chinese_files_hold_pmis_example() {
    for (file, name) in [("german.csv", "Längsachse"), ("chinese.csv", "进给轴")] {
        let read = typed(file);
        let Axis { loads, motion, fw, block_spacing_mm, rail_spacing_mm, .. } = read.clean();
        let masses = [Mass::new(700.0, [135.0, 60.0, 400.0]), second(450.0, [0.0, 0.0, 175.0])];
        assert_eq!((&*read.only().name, &*loads.masses), (name, &masses[..]));
        let found = [motion.stroke_mm, motion.speed_m_s, motion.accel_time_s, motion.decel_time_s];
        assert_eq!(found, [1500.0, 0.75, 0.05, 0.15].map(Some));
        assert_eq!([*fw, *block_spacing_mm, *rail_spacing_mm], [1.5, 650.0, 450.0].map(Some));
    }
}

#[test]
fn the_japanese_file_holds_ikos_second_example() {
    let read = typed("japanese.csv");
    let axis = read.clean();
    assert_eq!((&*axis.guide, axis.rails, axis.drive_z_mm), ("MH45C2R1050H", Some(1), -20.0));
    assert_eq!(axis.loads.masses[1], second(1000.0, [200.0, 10.0, 130.0]));
    assert_eq!((axis.motion.speed_m_s, axis.motion.cycles_per_min), (Some(0.1), Some(6.0)));
}

#[test]
fn the_inch_file_holds_ikos_first_example() {
    let read = typed("inch-units-row.csv");
    let axis = read.clean();
    let Force { n, at_mm, .. } = axis.loads.forces[0];
    let found = n.into_iter().chain(at_mm.unwrap()).chain([axis.loads.masses[1].kg]);
    let expected = [1000.0, 2000.0, 1000.0, 60.0, 50.0, 83.0, 10.0];
    found.zip(expected).for_each(|(found, expected)| assert_close(found, expected));
    assert_eq!(axis.rails, Some(2));
}

#[test]
fn the_whole_bom_has_two_axes_of_one_machine() {
    let read = typed("whole-bom.xlsx");
    assert_eq!((read.names(), read.others.len(), read.warnings()), (vec!["X", "Y"], 4, vec![]));
    for (row, quantity) in read.axes.iter().zip([1.0, 2.0]) {
        assert_eq!((row.machine.as_deref(), row.quantity), (Some("Palletiser"), quantity));
        assert_eq!((&row.axis.loads, &row.remarks), (&good().loads, &vec![]));
    }
    assert_eq!((read.table().header_row, read.table().columns.clone()), (3, 1..=15));
}

#[test]
fn the_uncalculated_mass_is_an_error() {
    let read = typed("never-calculated.xlsx");
    assert_eq!(errors(read.only()), ["never-calculated@F2"]);
}

#[test]
fn the_mistakes_in_single_cells_are_found_and_the_others_left_to_the_sizing() {
    let read = typed("mistakes.csv");
    let found: Vec<_> = read.axes.iter().flat_map(errors).collect();
    let expected =
        ["wrong-unit@E7", "spreadsheet-error@E8", "implausible-value@I9", "unknown-word@J10"];
    assert_eq!((read.axes.len(), found), (9, expected.map(str::to_owned).to_vec()));
}

#[test]
fn the_formatted_workbooks_are_read_without_a_remark() {
    for name in ["formatted-table.xlsx", "formatted-filter.xlsx"] {
        let read = typed(name);
        assert_eq!((read.axes.len(), read.warnings()), (3, vec![]));
        assert!(read.axes.iter().all(|row| row.remarks.is_empty()));
    }
}
