//! Inputs as people really type them.

use serde_json::Value;

use crate::workdir::*;

fn size(name: &str) -> (Workdir, Vec<Value>) {
    let (folder, dir) = (in_project("tests/cases/typed"), Workdir::new());
    let axes = dir.copy(name, folder.join(name)).json(name);
    (dir, axes)
}

#[test]
fn the_makers_examples_come_out_in_any_language_and_unit() {
    for (name, field, life, fs) in [
        ("german.csv", "life_km", 56_231.0, 11.68),
        ("chinese.csv", "life_km", 56_231.0, 11.68),
        ("japanese.csv", "life_h", 2988.0, 4.213),
        ("inch-units-row.csv", "life_h", 73_820.0, 6.304),
    ] {
        let (dir, axes) = size(name);
        for axes in [axes, dir.json(&name.replace(".csv", ".sized.xlsx"))] {
            assert_eq!(axes.len(), 1, "{name}");
            assert_near(&axes[0][field], life);
            assert!((axes[0]["fs"].as_f64().unwrap() / fs - 1.0).abs() < 5e-4, "{name}");
        }
    }
}

#[test]
fn a_whole_bom_has_its_guides_sized_and_the_rest_counted() {
    let (dir, axes) = size("whole-bom.xlsx");
    assert_eq!([each(&axes, "machine"), each(&axes, "axis")], [["Palletiser"; 2], ["X", "Y"]]);
    axes.iter().for_each(|axis| assert_near(&axis["fs"], 374.3));
    dir.sheet("whole-bom.sized.xlsx", "Summary").has("4 rows are not axes");
}

#[test]
fn a_formula_that_was_never_calculated_stays_an_error_in_the_report() {
    let (dir, axes) = size("never-calculated.xlsx");
    for axes in [axes, dir.json("never-calculated.sized.xlsx")] {
        assert_eq!([&axes[0]["verdict"], &axes[0]["remarks"][0]["cell"]], ["ERROR", "F2"]);
    }
}

#[test]
fn each_mistake_is_an_error_at_its_cell() {
    let (dir, axes) = size("mistakes.csv");
    for axes in [axes, dir.json("mistakes.sized.xlsx")] {
        let (good, bad): (Vec<_>, Vec<_>) = axes.iter().partition(|axis| axis["verdict"] == "PASS");
        assert_eq!((good.len(), bad.len()), (1, 8));
        assert_near(&good[0]["fs"], 374.3);
        for axis in bad {
            let cell = axis["remarks"][0]["cell"].as_str().unwrap_or_default();
            assert!(
                axis["verdict"] == "ERROR" && cell.ends_with(&axis["row"].to_string()),
                "{axis}"
            );
        }
    }
}
