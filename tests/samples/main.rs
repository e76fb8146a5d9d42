//! The committed samples are current, and each row shows what it is there to show.
//!
//! `RAILSIZE_UPDATE=1 cargo test` rewrites them from the files in `rows/`.

mod rows;
mod workbook;

use std::collections::BTreeMap;
use std::fs;
use std::io::{Cursor, Read};
use std::path::Path;

use assert_cmd::cargo::cargo_bin_cmd;
use rows::{FAMILIES, MACHINES, PLANT, Sample, WORKED_EXAMPLES};
use serde_json::Value;

/// Unpacked, so that the compressor's version does not matter.
fn parts(workbook: &[u8]) -> BTreeMap<String, Vec<u8>> {
    let mut archive = zip::ZipArchive::new(Cursor::new(workbook)).unwrap();
    let mut parts = BTreeMap::new();
    for index in 0..archive.len() {
        let mut file = archive.by_index(index).unwrap();
        let bytes = parts.entry(file.name().unwrap().to_string()).or_default();
        file.read_to_end(bytes).unwrap();
    }
    parts
}

/// The results of a workbook's axes. The run must give no warning about the file itself.
fn size_file(path: &Path) -> Vec<Value> {
    let run = cargo_bin_cmd!("railsize").arg(path).args(["--json", "-"]).assert().success();
    let stderr = String::from_utf8_lossy(&run.get_output().stderr);
    assert!(!stderr.to_lowercase().contains("warning:"), "{stderr}");
    let lines = std::str::from_utf8(&run.get_output().stdout).unwrap().lines();
    lines.map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn size(sample: &Sample) -> Vec<Value> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(sample.file);
    fs::write(&path, workbook::build(sample).unwrap()).unwrap();
    size_file(&path)
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

fn assert_as_intended(sample: &Sample) {
    let (axes, intents) = (size(sample), sample.intents());
    assert_eq!(axes.len(), intents.len());
    for (axis, intent) in axes.iter().zip(intents) {
        let found = [&axis["verdict"], &axis["remarks"][0]["code"], &axis["axis"]].map(text);
        assert_eq!(found, intent, "{}", axis["remarks"]);
    }
}

#[track_caller]
fn assert_rounds_to(found: &Value, expected: &str) {
    let decimals = expected.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    assert_eq!(format!("{:.decimals$}", found.as_f64().unwrap()), expected);
}

#[test]
fn the_committed_samples_are_current() {
    let may_update = std::env::var_os("RAILSIZE_UPDATE").is_some_and(|value| value == "1");
    for sample in [WORKED_EXAMPLES, PLANT, FAMILIES, MACHINES] {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("samples").join(sample.file);
        let fresh = workbook::build(&sample).unwrap();
        if !fs::read(&path).is_ok_and(|committed| parts(&committed) == parts(&fresh)) {
            let file = sample.file;
            assert!(may_update, "{file} is stale. Rewrite it with: RAILSIZE_UPDATE=1 cargo test");
            fs::write(path, fresh).unwrap();
        }
    }
}

/// IKO's and PMI's examples, worked through without their rounding of intermediate figures.
#[test]
fn the_worked_examples_give_the_exact_figures() {
    let expected: [(_, _, _, &[&str]); 3] = [
        ("4429.2", Some("73820"), "6.304", &["2706.9", "806.0", "1752.8", "1508.9"]),
        ("1075.8", Some("2988"), "4.213", &["17880.9", "7987.1"]),
        ("56231", None, "11.68", &["4077.2", "2700.8", "3187.7", "1872.6"]),
    ];
    let axes = size(&WORKED_EXAMPLES);
    assert_eq!(axes.len(), expected.len());
    for (axis, (life_km, life_h, fs, mean_loads)) in axes.iter().zip(expected) {
        assert_eq!(axis["worst_block"], 1);
        assert_rounds_to(&axis["life_km"], life_km);
        assert_rounds_to(&axis["fs"], fs);
        match life_h {
            Some(life_h) => assert_rounds_to(&axis["life_h"], life_h),
            None => assert!(axis["life_h"].is_null()),
        }
        let blocks = axis["blocks"].as_array().unwrap();
        assert_eq!(blocks.len(), mean_loads.len());
        for (block, mean_load) in blocks.iter().zip(mean_loads) {
            assert_rounds_to(&block["mean_load_n"], mean_load);
        }
    }
}

#[test]
fn the_worked_examples_have_their_intended_verdicts() {
    assert_as_intended(&WORKED_EXAMPLES);
}

#[test]
fn the_plant_has_its_intended_verdicts() {
    assert_as_intended(&PLANT);
}

#[test]
fn the_machines_have_their_intended_verdicts() {
    assert_as_intended(&MACHINES);
}

#[test]
fn the_families_have_their_intended_verdicts() {
    assert_as_intended(&FAMILIES);
}

#[test]
fn the_plant_shows_choices_recommendations_and_equivalents() {
    let axes = size(&PLANT);
    let axis = |name: &str| axes.iter().find(|axis| axis["axis"] == name).unwrap();

    assert!(text(&axis("Layer pusher")["model"]).starts_with("HG"));
    assert_eq!(axis("Sheet loader")["maker"], "THK");
    for chosen_from_all in ["Infeed ramp", "Take-out Z"] {
        assert!(axis(chosen_from_all)["model"].is_string(), "{chosen_from_all}");
    }
    for failing_or_oversized in ["Tailstock", "Carriage Y", "Guard door"] {
        assert!(axis(failing_or_oversized)["recommended"].is_string(), "{failing_or_oversized}");
    }
    let equivalents = axis("Lift Z")["equivalents"].as_array().unwrap();
    for maker in ["IKO", "PMI", "THK"] {
        assert!(equivalents.iter().any(|equivalent| equivalent["maker"] == maker), "{maker}");
    }
}

#[test]
fn most_of_the_plant_passes_cleanly() {
    let axes = size(&PLANT);
    let is_clean = |axis: &&Value| {
        let mut remarks = axis["remarks"].as_array().unwrap().iter();
        axis["verdict"] == "PASS" && remarks.all(|remark| remark["severity"] == "note")
    };
    assert_eq!((axes.iter().filter(is_clean).count(), axes.len()), (23, 31));
}

#[test]
fn the_examples_in_the_template_pass_without_a_remark() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("axes.xlsx");
    cargo_bin_cmd!("railsize").arg("template").arg(&path).assert().success();
    let axes = size_file(&path);
    assert_eq!(axes.len(), 2);
    for axis in axes {
        assert_eq!(axis["verdict"], "PASS");
        assert_eq!(axis["remarks"], Value::Array(Vec::new()));
    }
}
