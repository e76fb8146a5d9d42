//! Guide cells that name a copy, another maker's part, or a count.

use serde_json::Value;

use crate::workdir::*;

fn axes_of(case: &str) -> Vec<Value> {
    let from = in_project(&format!("tests/cases/part-numbers/{case}.csv"));
    Workdir::new().copy("x.csv", from).json("x.csv")
}

fn remark<'a>(axis: &'a Value, code: &str) -> Option<&'a Value> {
    axis["remarks"].as_array().unwrap().iter().find(|remark| remark["code"] == code)
}

#[test]
fn a_copy_is_never_a_clean_pass() {
    let axes = axes_of("copies");
    assert_eq!(axes.len(), 7);
    for axis in &axes {
        assert_eq!(remark(axis, "other-brand").unwrap_or(axis)["severity"], "warning", "{axis}");
    }
}

#[test]
fn a_maker_that_we_lack_is_named_and_no_other_makers_part_is_offered() {
    let axes = axes_of("other-makers");
    assert_eq!(each(&axes, "verdict")[..4], ["ERROR"; 4]);
    let text = |row: usize| remark(&axes[row], "unknown-model").unwrap()["text"].as_str().unwrap();
    assert!(text(0).contains("no guides of NSK") && text(1).contains("no guides of CPC"));
    assert!((0..3).all(|row| !text(row).contains("Did you mean")), "{axes:?}");
    assert!(remark(&axes[3], "ambiguous-model").is_some());
    assert_eq!(axes[4]["model"], "MGN12H");
}

#[test]
fn two_blocks_in_the_cell_are_not_sized_as_four_in_silence() {
    let axes = axes_of("count-in-guide");
    assert_eq!(remark(&axes[0], "count-in-guide").unwrap()["severity"], "warning");
    assert_eq!(
        (axes[1]["verdict"].as_str(), remark(&axes[1], "count-in-guide")),
        (Some("FAIL"), None)
    );
    assert_eq!(axes[1]["life_h"].as_f64().map(f64::round), Some(206.0));
}

#[test]
fn a_rexroth_roller_block_is_held_to_the_fs_of_rollers() {
    let axes = axes_of("rexroth-roller");
    assert_eq!(each(&axes, "verdict"), ["FAIL"; 2]);
    assert_eq!(each(&axes, "model"), ["R1851-FNS25"; 2]);
    assert!(axes.iter().all(|axis| axis["fs_required"] == 2.5), "{axes:?}");
}
