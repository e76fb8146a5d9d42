//! The interface of release 566c256, used as a program outside the crate uses it. Later releases
//! add to these tests and never change them.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::path::{Path, PathBuf};

use railsize::{
    Acts, Axis, Catalog, CatalogError, Condition, Counts, Element, Family, FileReport, Force, Life,
    Loads, Mass, Motion, Mounting, Outcome, Remark, Requirements, Rule, RunError, RunOptions,
    Severity, Shape, Step, TypedRatings, Verdict, run_file, size,
};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Value, json};

use crate::workdir::*;

/// It compiles only while each type has these traits.
macro_rules! have {
    ($($bound:path),+; $($type:ty),+) => {{
        fn check<T: Debug + Send + Sync $(+ $bound)+>() {}
        $(check::<$type>();)+
    }};
}

/// It compiles only while each field is public and has this type.
macro_rules! fields {
    ($owner:ty: $($($field:ident),+: $type:ty;)+) => {
        $($(let _: fn(&mut $owner) -> &mut $type = |it| &mut it.$field;)+)+
    };
}

const _: () = {
    fields!(Axis:
        guide: String;
        maker, application, preload, accuracy: Option<String>;
        rails, blocks_per_rail: Option<u32>;
        block_spacing_mm, inner_block_spacing_mm, rail_spacing_mm, fw, fh, ft: Option<f64>;
        reliability_percent, required_fs, temperature_c: Option<f64>;
        incline_deg, tilt_deg, drive_y_mm, drive_z_mm: f64;
        mounting: Mounting; loads: Loads; motion: Motion; condition: Condition;
        required_life: Option<Life>; ratings: TypedRatings;
    );
    fields!(Loads: masses: Vec<Mass>; forces: Vec<Force>; roll_nm, pitch_nm, yaw_nm: f64;);
    fields!(Mass: number: u16; kg: f64; at_mm: Option<[f64; 3]>; acts: Acts;);
    fields!(Force: number: u16; n: [f64; 3]; at_mm: Option<[f64; 3]>; acts: Acts;);
    fields!(Motion:
        stroke_mm, cycles_per_min, cycle_time_s, mean_speed_m_min, speed_m_s: Option<f64>;
        accel_time_s, decel_time_s, acceleration_m_s2, deceleration_m_s2: Option<f64>;
        rotation_rpm: Option<f64>; steps: Vec<Step>;
    );
    fields!(Step: distance_mm, acceleration_m_s2: f64; time_s: Option<f64>; shape: Shape; loads: Loads;);
    fields!(TypedRatings:
        c_n, c0_n, t0_nm, tx_nm, ty_nm, t_dyn_nm, tl_dyn_nm, basis_km, bore_mm: Option<f64>;
        block_length_mm, k_lift, k_side, k0_lift, k0_side: Option<f64>;
        family: Option<Family>; element: Option<Element>; rule: Option<Rule>; size: Option<String>;
    );
    fields!(Requirements: strict: bool; life_h: Option<f64>;);
    fields!(RunOptions: requirements: Requirements; sheet: Option<String>; detail: usize; baseline: Option<PathBuf>;);
    fields!(FileReport: path: PathBuf; counts: Counts; regressed: Option<usize>; warnings: Vec<String>;);
    fields!(Counts: pass, fail, error: usize;);
    fields!(Remark: severity: Severity; code: &'static str; cell: Option<String>; text: String;);
    let _: fn() -> std::process::ExitCode = railsize::main;
    let _: fn(&Path, &Path, &Catalog, &RunOptions) -> Result<FileReport, RunError> = run_file;
};

#[test]
fn the_types_keep_their_traits_variants_and_words() {
    have!(Clone; Catalog, Outcome<'static>, FileReport);
    have!(Clone, PartialEq, Default; Axis, Loads, Motion, Step, TypedRatings, RunOptions);
    have!(Copy, PartialEq, Default; Mass, Force, Requirements);
    have!(Copy, PartialEq; Life);
    have!(Copy, Eq, Default; Mounting, Condition, Acts, Shape, Counts);
    have!(Copy, Eq, Hash, Serialize, DeserializeOwned; Family, Element, Rule, Verdict);
    have!(Copy, Ord; Severity, Verdict);
    have!(Clone, PartialEq, Display; Remark, Verdict);
    have!(Error; RunError, CatalogError);

    let mountings = [Mounting::Horizontal, Mounting::Vertical, Mounting::Wall, Mounting::Inverted];
    let conditions = [Condition::Normal, Condition::HighPerformance, Condition::Shock];
    let acts = [Acts::Always, Acts::Forward, Acts::Return, Acts::AtRest];
    let shapes = [Shape::Steady, Shape::Ramp, Shape::Sine, Shape::HalfSine];
    assert_eq!((mountings[0], conditions[0], acts[0], shapes[0]), Default::default());
    assert!([Severity::Error, Severity::Failure, Severity::Warning, Severity::Note].is_sorted());
    // Without a wildcard, so that a fourth verdict does not compile.
    let word = |verdict| match verdict {
        Verdict::Pass => "PASS",
        Verdict::Fail => "FAIL",
        Verdict::Error => "ERROR",
    };
    let verdicts = [Verdict::Pass, Verdict::Fail, Verdict::Error];
    assert!(verdicts.is_sorted());
    assert!(verdicts.iter().all(|&it| it.to_string() == word(it) && json!(it) == word(it)));
    use {Family::*, Rule::*};
    assert_eq!(
        json!([Rail, CrossedRoller, BallSlide, BallSpline, Bushing, RotaryBushing, FlatCage]),
        json!([
            "rail",
            "crossed-roller",
            "ball-slide",
            "ball-spline",
            "bushing",
            "rotary-bushing",
            "flat-cage"
        ])
    );
    assert_eq!(
        json!([Iko, IkoSide, Sum, Half, Rexroth, Radial, Flat]),
        json!(["iko", "iko-side", "sum", "half", "rexroth", "radial", "flat"])
    );
    assert_eq!(json!([Element::Ball, Element::Roller]), json!(["ball", "roller"]));
}

#[test]
fn an_axis_is_sized() {
    let (mut axis, catalog) = (Axis::default(), Catalog::builtin());
    axis.guide = "HGH20CA".into();
    (axis.block_spacing_mm, axis.rail_spacing_mm, axis.fw) = (Some(400.0), Some(300.0), Some(1.0));
    // 2710 N on each block, a tenth of C.
    axis.loads.masses.push(Mass::new(100.0, [0.0; 3]));
    axis.loads.forces.push(Force::new([0.0, 0.0, 9860.0], [0.0; 3]));
    axis.motion.mean_speed_m_min = Some(5.0);
    axis.required_life = Some(Life::Km(40_000.0));
    assert_eq!(size(&axis, &catalog, &Requirements::default()).verdict(), Verdict::Pass);

    axis.required_life = Some(Life::Hours(200_000.0));
    let outcome: Outcome = size(&axis, &catalog, &Requirements::default());
    assert_eq!((outcome.verdict(), outcome.worst_block()), (Verdict::Fail, Some(1)));
    assert_near(&json!(outcome.life_km()), 50_000.0);
    assert_near(&json!(outcome.life_h()), 166_667.0);
    assert_near(&json!(outcome.fs()), 13.535);
    let names: [Option<&str>; 3] =
        [outcome.model(), outcome.suggested_preload(), outcome.recommended()];
    assert_eq!(names, [Some("HGH20CA"), Some("Z0"), Some("HGH20HA")]);
    let remarks: &[Remark] = outcome.remarks();
    assert_eq!((remarks[0].severity, remarks[0].code), (Severity::Failure, "life-too-short"));
}

#[test]
fn a_catalog_is_laid_over_and_a_file_is_run() {
    let (dir, mut catalog) = (Workdir::new(), Catalog::builtin());
    dir.write("new.csv", "model,c_n,colour\nHGH20CA,20000,red").write("none/readme.txt", "");
    dir.write("row.csv", "model,c_n\nAX20,5000").write("table.csv", "a,b\n1,2");
    let mut fault = |name| match catalog.overlay(&dir.path(name)).unwrap_err() {
        CatalogError::Open { path: _, cause } => format!("{:?}", cause.kind()),
        CatalogError::EmptyFolder { path } => path.file_name().unwrap().display().to_string(),
        CatalogError::Table { file: _, problem: _ } => "table".into(),
        CatalogError::Row { file: _, row, cell: _, problem: _ } => format!("row {row}"),
        other => panic!("{other}"),
    };
    let faults = ["absent.csv", "none", "table.csv", "row.csv"].map(&mut fault);
    assert_eq!(faults, ["NotFound", "none", "table", "row 2"]);
    assert!(catalog.editions().contains(&"HIWIN G99TE20-1808".to_owned()));
    catalog.overlay(&dir.path("new.csv")).unwrap();
    assert_eq!((catalog.fingerprint().len(), catalog.warnings().len()), (16, 1));
    assert_ne!(catalog.fingerprint(), Catalog::builtin().fingerprint());

    dir.axes("mill.xlsx", &three_axes()).write("parts.csv", "Part number,Qty\nHGH20CA,4");
    let (builtin, mut options) = (Catalog::builtin(), RunOptions::default());
    let run = |input, catalog, options: &RunOptions| {
        run_file(&dir.path(input), &dir.path("out.xlsx"), catalog, options)
    };
    let report = run("mill.xlsx", &builtin, &options).unwrap();
    assert_eq!([report.counts.pass, report.counts.fail, report.counts.error], [1, 1, 1]);
    assert_eq!(dir.sheet("out.xlsx", "Axes").texts("Verdict"), ["PASS", "FAIL", "ERROR"]);
    assert!(run("parts.csv", &builtin, &options).unwrap_err().is_not_an_axis_file());
    options.baseline = Some(report.path);
    assert_eq!(run("mill.xlsx", &catalog, &options).unwrap().regressed, Some(1));
}

#[test]
fn the_flags_and_exit_statuses_hold() {
    let dir = Workdir::new();
    dir.axes("x.xlsx", &three_axes()).write("price.csv", "model,price\nHGH20CA,30");
    for (arguments, status) in [
        ("x.xlsx -o a.xlsx -j 1 -q --detail 0", 0),
        ("x.xlsx --output b.xlsx --jobs 2 --quiet --sheet Axes --detail 1 --strict --life 100", 0),
        ("x.xlsx --out-dir out --baseline a.xlsx --catalog price.csv --fail-on regression", 0),
        ("x.xlsx --detail 0 --fail-on fail", 1),
        ("x.xlsx --detail 0 --fail-on error,regression", 1),
        ("absent.xlsx", 2),
        ("explain x.xlsx X --strict --life 100 --sheet Axes --catalog price.csv", 0),
        ("template", 0),
        ("catalog list hgw25", 0),
        ("catalog show HGW25CC", 0),
        ("catalog check price.csv", 0),
        ("catalog diff builtin price.csv", 0),
        ("catalog export --help", 0),
        ("completions elvish", 0),
        ("--version", 0),
    ] {
        dir.run(arguments).exits(status);
    }
    let written = "a.xlsx axes.xlsx b.xlsx out/x.sized.xlsx price.csv x.sized.xlsx x.xlsx";
    assert_eq!(dir.files().join(" "), written);
}

#[test]
fn the_json_fields_and_the_order_of_the_columns_hold() {
    const FIELDS: &str = "file,sheet,row,axis,verdict,maker,model,edition,worst_block,life_km,\
        life_h,fw,fs,fs_block,fs_required,fs_band,fs_table,preload,suggested_preload,\
        life_h_with_suggested_preload,recommended,recommended_preload,equivalents,blocks,remarks,\
        change,machine,quantity,recommended_maker";
    let dir = Workdir::new();
    dir.axes("x.xlsx", &three_axes()).run("x.xlsx").exits(0);
    let failing = &dir.json("x.xlsx --baseline x.sized.xlsx --csv x.csv")[1];
    let has = |object: &Value, fields: &str| {
        fields.split(',').for_each(|field| assert!(object.get(field).is_some(), "{field}"));
    };
    has(failing, FIELDS);
    has(
        &failing["equivalents"][0],
        "maker,model,verdict,life_h,fs,life_km,preload,rail_pitch_differs",
    );
    has(&failing["blocks"][0], "block,mean_load_n,static_load_n,life_km,fs,life_h");
    has(&failing["remarks"][0], "code,cell,text,severity");
    assert!(dir.read("x.csv").starts_with(FIELDS.as_bytes()));
    dir.sheet("x.sized.xlsx", "Axes").has(
        "Required life | Verdict | Worst block | Life (h) | Life (km) | f_s | f_s required | \
         f_s check | Suggested preload | Recommended guide | Sized as | fw used | Remarks",
    );
}
