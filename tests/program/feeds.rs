//! JSON and CSV for other programs.

use serde_json::json;

use crate::workdir::*;

#[test]
fn json_has_the_fields_of_the_contract() {
    let dir = Workdir::new();
    let axes = dir.axes("mill.xlsx", &three_axes()).json("mill.xlsx");
    let expected = json!({
        "file": "mill.xlsx", "sheet": "Axes", "row": 2, "machine": "Mill", "axis": "X",
        "verdict": "PASS", "maker": "HIWIN", "model": "HGH20CA", "edition": "HIWIN G99TE20-1808",
        "worst_block": 1, "fw": 1.0, "fs_block": 1, "fs_required": 1.0, "fs_band": "above",
        "fs_table": "2.1", "preload": null, "suggested_preload": "Z0", "recommended": null,
        "recommended_preload": null, "remarks": [],
    });
    for (field, value) in expected.as_object().unwrap() {
        assert_eq!(axes[0].get(field), Some(value), "{field}");
    }
    assert_eq!(axes[0].get("change"), None);
    assert_near(&axes[0]["life_h_with_suggested_preload"], 166_667.0);
    let block = &axes[0]["blocks"][3];
    for (field, value) in [
        ("block", 4.0),
        ("mean_load_n", 2710.0),
        ("static_load_n", 2710.0),
        ("life_km", 5e4),
        ("fs", 13.535),
    ] {
        assert_near(&block[field], value);
    }
    let equivalent = axes[0]["equivalents"][0].as_object().unwrap();
    assert!(
        ["maker", "model", "verdict", "life_h", "fs"]
            .iter()
            .all(|field| !equivalent[*field].is_null())
    );
    assert_eq!((&axes[2]["fs"], &axes[2]["remarks"][0]["cell"]), (&json!(null), &json!("C4")));
}

#[test]
fn a_life_without_limit_is_null_in_json_and_words_in_the_sheet() {
    let dir = Workdir::new();
    dir.write(
        "x.csv",
        "Axis,Guide,Rails,Blocks per rail,Fz,Force acts\nClamp,HGH20CA,1,1,3668,at rest",
    );
    let axes = dir.json("x.csv");
    assert_eq!(
        (each(&axes, "life_km"), each(&axes, "fs")),
        (vec!["null".into()], vec!["10.0".into()])
    );
    assert_eq!(dir.sheet("x.sized.xlsx", "Axes").texts("Life (km)"), ["no limit"]);
}

#[test]
fn csv_has_the_same_fields_and_keeps_names_from_becoming_formulas() {
    let dir = Workdir::new();
    let names = ["=1+1", "+X", "-Y", "@Z"];
    dir.axes("x.xlsx", &table(&names.map(|name| axis("M", name, "HGH20CA", 2710.0))));
    let axes = dir.json("x.xlsx --csv out.csv");
    assert_eq!(each(&axes, "axis"), names);

    let bytes = dir.read("out.csv");
    let rows: Vec<std::collections::BTreeMap<String, String>> =
        csv::Reader::from_reader(&bytes[..]).deserialize().map(Result::unwrap).collect();
    assert!(axes[0].as_object().unwrap().keys().all(|field| rows[0].contains_key(field)));
    assert_eq!(
        rows.iter().map(|row| &row["axis"]).collect::<Vec<_>>(),
        ["'=1+1", "'+X", "'-Y", "'@Z"]
    );
    assert_eq!(rows[0]["fs"], axes[0]["fs"].to_string());

    assert_eq!(dir.sheet("x.sized.xlsx", "Blocks").texts("Axis")[0], "=1+1");
    for sheet in ["Axes", "Summary", "Blocks", "Purchasing"] {
        assert_eq!(dir.formulas("x.sized.xlsx", sheet), [""; 0]);
    }
}

#[test]
fn standard_output_carries_nothing_but_the_feed() {
    let dir = Workdir::new();
    let run = dir.write("x.csv", three_axes()).run("x.csv --csv -").exits(0);
    assert_eq!(run.stdout.lines().count(), 4);
    assert!(run.stderr.contains("3 axes") && run.stderr.contains("rebuilt"), "{run:?}");
    dir.run("x.csv --csv - --json -").exits(2);
}

#[test]
fn a_feed_never_replaces_an_input_or_a_workbook() {
    let dir = Workdir::new();
    dir.write("x.csv", three_axes());
    for arguments in [
        "x.csv --csv x.csv",
        "x.csv --json ./x.csv",
        "x.csv --json x.sized.xlsx",
        "x.csv --json a --csv a",
    ] {
        dir.run(arguments).exits(2).says("another name");
    }
    assert_eq!((dir.files(), dir.read("x.csv")), (vec!["x.csv".into()], three_axes().into()));
}

#[test]
fn many_rows_keep_their_order_and_their_bytes_whatever_the_threads() {
    let dir = Workdir::new();
    let rows: Vec<_> =
        (1..=1500).map(|n| axis("", &format!("A{n}"), "HGH20CA", f64::from(n) * 4.0)).collect();
    dir.axes("x.xlsx", &table(&rows));
    let axes = dir.json("x.xlsx --jobs 1 --detail 3 -o one.xlsx");
    assert_eq!(dir.json("x.xlsx --jobs 5 --detail 3 -o five.xlsx"), axes);
    assert!(dir.read("one.xlsx") == dir.read("five.xlsx"));

    let in_sheet = dir.sheet("five.xlsx", "Axes").numbers("f_s");
    assert_eq!((axes.len(), in_sheet.len()), (1500, 1500));
    for ((axis, fs), n) in axes.iter().zip(in_sheet).zip(1..) {
        assert_near(&axis["fs"], 9170.0 / f64::from(n));
        assert!((fs.unwrap() - 9170.0 / f64::from(n)).abs() < 0.0051);
    }
}
