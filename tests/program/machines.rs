//! Stacked axes, from the rows that are typed to the report.
//!
//! Unless a row says otherwise, its blocks are 200 mm apart on rails 400 mm apart, so a block gets
//! 1/400 of a pitch or yaw moment in N·mm, and 1/800 of a roll moment. HGH20CA has C = 27,100 N
//! and C0 = 36,680 N.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use serde_json::Value;

use crate::workdir::{Workdir, assert_near, each, in_project};

const USUAL: &str =
    "Machine=M;Guide=HGH20CA;Rails=2;Blocks per rail=2;Block spacing=200;Rail spacing=400;fw=1";
const CARRIER: &str = "Axis=X;Mass=50;CG Z=0;Stroke=1000";
const CARRIED: &str =
    "Axis=Y;Carried by=X;Runs along=+Y;Faces=+Z;Mounted at Z=100;Mass=100;CG Z=100;Stroke=600";

/// CSV from rows of `header=value` pairs. A later pair replaces an earlier one.
fn table(rows: &[impl AsRef<str>]) -> String {
    let mut headers = Vec::new();
    let mut cells = Vec::new();
    for row in rows {
        let pairs =
            USUAL.split(';').chain(row.as_ref().split(';')).filter_map(|it| it.split_once('='));
        for (header, _) in pairs.clone() {
            if !headers.contains(&header) {
                headers.push(header);
            }
        }
        cells.push(pairs.collect::<BTreeMap<_, _>>());
    }
    let line = |row: &BTreeMap<&str, &str>| {
        headers.iter().map(|it| row.get(it).copied().unwrap_or("")).collect::<Vec<_>>().join(",")
    };
    [headers.join(",")].into_iter().chain(cells.iter().map(line)).map(|it| it + "\n").collect()
}

fn size(rows: &[impl AsRef<str>]) -> Vec<Value> {
    Workdir::new().write("axes.csv", table(rows)).json("axes.csv --detail 0")
}

/// The worked example, with further cells in each row.
fn pair(carrier: &str, carried: &str) -> Vec<Value> {
    size(&[format!("{CARRIER};{carrier}"), format!("{CARRIED};{carried}")])
}

#[track_caller]
fn assert_loads(axis: &Value, mean_n: f64, peak_n: f64) {
    assert_near(&axis["life_km"], 50.0 * (27_100.0 / mean_n).powi(3));
    assert_near(&axis["fs"], 36_680.0 / peak_n);
}

/// The severity and the cell of the remark with this code.
#[track_caller]
fn remark(axis: &Value, code: &str) -> [String; 2] {
    let found = axis["remarks"].as_array().unwrap().iter().find(|remark| remark["code"] == code);
    let found = found.unwrap_or_else(|| panic!("no {code} in {}", axis["remarks"]));
    ["severity", "cell"].map(|field| found[field].as_str().unwrap_or("").to_owned())
}

#[test]
fn the_worst_block_of_the_worked_example_carries_735_n() {
    let axes = pair("", "");
    assert_loads(&axes[0], 735.0, 735.0);
    assert_loads(&axes[1], 245.0, 245.0);
    assert_eq!(axes[0]["combination"], "Y at its +X end");
}

#[test]
fn a_carrier_feels_the_inertia_of_a_carried_axis_over_the_share_of_its_ramps() {
    // 500 N at a height of 200 mm give 125 N radially and 125 N sideways.
    assert_loads(&pair("", "Acceleration=5")[0], 985.0, 985.0);
    // Four ramps of 0.2 s in 4 s.
    let mean_n = (0.8 * 735f64.powi(3) + 0.2 * 985f64.powi(3)).cbrt();
    let axes = pair("", "Acceleration=5;Speed=1;Cycle time=4");
    assert_loads(&axes[0], mean_n, 985.0);
    assert_eq!(axes[0]["combination"], "Y at its +X end and accelerating toward its -X");
}

#[test]
fn a_carried_axis_feels_the_acceleration_of_its_carrier() {
    // 400 N across its rails, at a height of 100 mm.
    assert_loads(&pair("Acceleration=2;Deceleration=4", "")[1], 395.0, 245.0 + 50.0 + 100.0);
}

#[test]
fn in_an_emergency_stop_all_axes_brake_at_once() {
    // On the carrier, 1000 N add 500 N by pitch and 750 N by yaw, which the 125 N sideways oppose.
    let axes = pair("Stop deceleration=10", "Acceleration=5");
    assert_loads(&axes[0], 985.0, 860.0 + 500.0 + 625.0);
    // On the carried axis, 500 N along it give 125 N, and 1000 N across it 125 N and 250 N.
    assert_near(&axes[1]["fs"], 36_680.0 / (245.0 + 125.0 + 125.0 + 250.0));
}

#[test]
fn the_worst_case_of_a_carried_axis_counts_throughout_but_rest_stays_at_rest() {
    // 800 N at the end of the stroke add 200 N and 300 N.
    let force = "Fz=800;Force at Z=0;Force acts=";
    assert_loads(&pair("", &format!("{force}return"))[0], 1235.0, 1235.0);
    assert_loads(&pair("", &format!("{force}at rest"))[0], 735.0, 1235.0);

    let steps = "Axis,Distance,Fz,Force at Z\nY,1100,,\nY,100,800,0";
    let sheets = [("Axes", &table(&[CARRIER, CARRIED])[..]), ("Cycle", steps)];
    let axes = Workdir::new().workbook("m.xlsx", &sheets).json("m.xlsx");
    assert_loads(&axes[0], 1235.0, 1235.0);
    assert_eq!(axes[0]["combination"], "Y at its +X end in its step 2");
}

#[test]
fn a_counterbalance_is_not_passed_to_the_carrier() {
    let lift = "Runs along=+Z;Faces=+X;CG Z=100";
    let balanced = pair("", &format!("{lift};Counterbalance=100 %;Counterbalance Z=50"));
    assert_loads(&balanced[0], 367.5 + 245.0, 367.5 + 245.0);
    assert_loads(&balanced[1], 122.5, 122.5);
}

#[test]
fn a_ram_on_a_cross_slide_on_a_gantry_is_turned_twice() {
    // The ram's +X is up, its +Z the gantry's +X, and so its +Y the gantry's -Y.
    let axes = size(&[
        "Axis=Ram;Carried by=Slide;Runs along=+Y;Faces=+Z;Mounted at Z=50;Mounting=vertical;Moving part=rails;\
         Stroke=200;Mass=100;CG Y=100;CG Z=50;Fz=400;Force at X=-300",
        "Axis=Gantry;Stroke=1000",
        "Axis=Slide;Carried by=Gantry;Runs along=+Y;Faces=+X;Mounted at Y=-100;Mounted at Z=500;Mounting=wall;Stroke=600",
    ]);
    // The mass is at X = 100 and Y = -500. The force is 400 N along -X, at Y = -400 and Z = 100 to 300.
    let radial_n = 245.0 + 980.0 * 500.0 / 800.0 + (980.0 * 100.0 - 400.0 * 100.0) / 400.0;
    assert_loads(&axes[1], radial_n + 400.0, radial_n + 400.0);
}

#[test]
fn rows_may_stand_on_other_sheets_even_those_left_out() {
    let (carrier, carried) = (table(&[CARRIER]), table(&[CARRIED]));
    let folder = Workdir::new();
    folder.workbook("m.xlsx", &[("Heads", &carried), ("Bases", &carrier)]);
    assert_loads(&folder.json("m.xlsx")[1], 735.0, 735.0);
    let alone = folder.json("m.xlsx --sheet Bases");
    assert_eq!(alone.len(), 1);
    assert_loads(&alone[0], 735.0, 735.0);
}

#[test]
fn a_slip_in_a_carried_row_names_its_cell_and_stops_its_carrier() {
    for (cells, code, cell) in [
        ("Runs along=", "missing-direction", "M3"),
        ("Faces=", "missing-direction", "N3"),
        ("Faces=-Y", "parallel-directions", "N3"),
        ("Stroke=", "carried-without-stroke", "K3"),
        ("Mounting=wall", "mounting-disagrees", "P3"),
        ("Tilt=10", "mounting-disagrees", "P3"),
    ] {
        let axes = pair("", cells);
        assert_eq!(each(&axes, "verdict"), ["ERROR"; 2], "{cells}");
        assert_eq!(remark(&axes[1], code), ["error", cell], "{cells}");
        assert_eq!(remark(&axes[0], "carried-row-error"), ["error", cell], "{cells}");
    }
    for cells in ["Mass=heavy", "Guide=HGH21CA", "Block spacing=", "Accel time=0.1"] {
        assert_eq!(each(&pair("", cells), "verdict"), ["ERROR"; 2], "{cells}");
    }
}

#[test]
fn where_x_points_down_mounting_is_left_empty() {
    let down = "Runs along=-Z;Faces=+X";
    assert_loads(&pair("", down)[1], 245.0, 245.0);
    let typed = pair("", &format!("{down};Mounting=vertical"));
    assert!(typed[1]["remarks"][0]["text"].as_str().unwrap().contains("leave Mounting empty"));
}

#[test]
fn a_carrier_stops_the_axes_on_it_only_if_its_motion_is_in_doubt() {
    assert_eq!(each(&pair("Guide=HGH21CA", ""), "verdict"), ["ERROR", "PASS"]);
    assert_eq!(each(&pair("Mass=heavy", ""), "verdict"), ["ERROR", "PASS"]);
    assert_eq!(each(&pair("Acceleration=fast", ""), "verdict"), ["ERROR"; 2]);
    assert_eq!(each(&pair("Cycles per min=60", ""), "verdict"), ["ERROR"; 2]);
}

#[test]
fn an_unknown_carrier_is_an_error_and_warns_the_rest_of_its_machine() {
    let axes =
        size(&[CARRIER, &format!("{CARRIED};Carried by=Z"), &format!("{CARRIER};Machine=Other")]);
    assert_eq!(each(&axes, "verdict"), ["PASS", "ERROR", "PASS"]);
    assert_eq!(remark(&axes[1], "unknown-carrier"), ["error", "L3"]);
    assert_eq!(remark(&axes[0], "may-lack-load"), ["warning", "L3"]);
    assert!(!axes[2]["remarks"].to_string().contains("may-lack-load"));
    for slip in ["Machine=N", "Carried by="] {
        assert_eq!(remark(&pair("", slip)[0], "may-lack-load")[0], "warning", "{slip}");
    }
}

#[test]
fn circles_and_twin_carriers_are_errors() {
    let circle = pair("Carried by=Y;Runs along=+Y;Faces=+Z", "");
    assert_eq!(
        circle.iter().map(|axis| remark(axis, "carrier-circle")).collect::<Vec<_>>(),
        [["error", "L2"], ["error", "L3"]]
    );
    assert_eq!(remark(&pair("", "Carried by=Y")[1], "carrier-circle")[0], "error");
    assert_eq!(each(&size(&[CARRIER, CARRIER, CARRIED]), "verdict"), ["ERROR"; 3]);
}

#[test]
fn a_tower_of_axes_is_an_error_and_no_hang() {
    let storey = |n: usize| format!("{CARRIED};Axis=A{};Carried by=A{n}", n + 1);
    let rows: Vec<_> = (0..60).map(storey).chain([format!("{CARRIER};Axis=A0")]).collect();
    assert_eq!(each(&size(&rows), "verdict"), ["ERROR"; 61]);
}

#[test]
fn carried_by_without_directions_changes_no_figure() {
    let old = |cells: &str| size(&[CARRIER, &format!("Axis=Y;Mass=100;CG Z=100;{cells}")]);
    for cells in ["Carried by=forklift", "Carried by=X", "Faces=operator;Runs along=north wall"] {
        let axes = old(cells);
        assert_loads(&axes[0], 122.5, 122.5);
        assert_loads(&axes[1], 245.0, 245.0);
    }
    assert_eq!(remark(&old("Carried by=X")[0], "link-unused")[0], "warning");
}

#[test]
fn what_may_flatter_a_carrier_is_a_warning_on_it() {
    assert_eq!(remark(&pair("", "Quantity=2")[0], "carried-once")[0], "warning");
    assert_eq!(remark(&pair("", "Mounted at Z=")[0], "carried-no-position")[0], "note");
    assert_eq!(
        remark(&pair("Acceleration=1", "Mounted at Z=")[0], "carried-no-position")[0],
        "warning"
    );
    assert_eq!(remark(&pair("", "CG 2 Z=50")[0], "carried-row-warning")[0], "warning");
}

#[test]
fn the_report_draws_the_machine_and_names_each_carried_load() {
    let folder = Workdir::new();
    folder.axes("m.xlsx", &table(&[CARRIER, CARRIED])).run("m.xlsx").exits(0);
    let machines = folder.sheet("m.sized.xlsx", "Machines");
    assert_eq!(machines.numbers("With all it carries (kg)")[..2], [Some(150.0), Some(100.0)]);
    let parts = crate::workdir::parts(&folder.read("m.sized.xlsx"));
    assert!(parts.values().any(|part| String::from_utf8_lossy(part).contains("> 100 kg<")));
    folder.sheet("m.sized.xlsx", "Calculations").has("Y: Mass").has("Y at its +X end");
}

#[test]
fn a_stop_years_and_cycles_are_read_as_people_type_them() {
    let first = |name: &str| {
        let folder = Workdir::new();
        folder.copy(name, in_project(&format!("tests/cases/reading/{name}"))).json(name).remove(0)
    };
    // HGH15CA has C0 = 23,470 N. 12,000 N at 700 mm give 28,000 N on blocks 150 mm apart.
    let stop = first("emergency-stop.csv");
    assert_eq!(stop["verdict"], "FAIL");
    assert_near(&stop["fs"], 23_470.0 / (980.0 + 28_000.0));
    // 100 million cycles of 2 × 200 mm.
    let cycles = first("required-cycles.csv");
    assert_eq!(remark(&cycles, "life-too-short")[0], "failure");
    assert!(cycles["remarks"][0]["text"].as_str().unwrap().contains("the required 40,000 km"));
    assert_eq!(remark(&first("years.csv"), "no-operating-hours")[0], "error");
}

const DIRECTIONS: [&str; 6] = ["+X", "+Y", "+Z", "-X", "-Y", "-Z"];

/// Random figures for a carried axis. Its directions are indices into [`DIRECTIONS`].
#[derive(Debug, Clone, Copy)]
struct Drawn {
    along: usize,
    faces: usize,
    /// Mounted at, CG, Force at, the force and the moments.
    vectors: [[i32; 3]; 5],
}

/// The same machines in every run, all sized in one workbook.
fn drawn(count: usize) -> Vec<Drawn> {
    let vectors = prop::array::uniform5(prop::array::uniform3(-300..300));
    let one = (0..6usize, prop::sample::select(vec![1, 2, 4, 5]), vectors)
        .prop_map(|(along, turn, vectors)| Drawn { along, faces: (along + turn) % 6, vectors });
    prop::collection::vec(one, count).new_tree(&mut TestRunner::deterministic()).unwrap().current()
}

fn cells(headers: [&str; 3], values: [i32; 3]) -> String {
    headers.iter().zip(values).map(|(header, value)| format!(";{header}={value}")).collect()
}

impl Drawn {
    fn row(self) -> String {
        let [mounted, cg, at, force, moments] = self.vectors;
        format!("Runs along={};Faces={};Mass=40", DIRECTIONS[self.along], DIRECTIONS[self.faces])
            + &cells(["Mounted at X", "Mounted at Y", "Mounted at Z"], mounted)
            + &cells(["CG X", "CG Y", "CG Z"], cg)
            + &cells(["Force at X", "Force at Y", "Force at Z"], at)
            + &cells(["Fx", "Fy", "Fz"], force)
            + &cells(["Roll moment", "Pitch moment", "Yaw moment"], moments)
    }

    /// Turns its own frame by half a turn about its Z.
    fn reversed(self) -> Self {
        let mut vectors = self.vectors.map(|[x, y, z]| [-x, -y, z]);
        vectors[0] = self.vectors[0];
        Self { along: (self.along + 3) % 6, vectors, ..self }
    }

    /// The same axis on a carrier whose frame has been turned.
    fn on_reversed(mut self) -> Self {
        let turned = |it: usize| if it % 3 == 2 { it } else { (it + 3) % 6 };
        let [x, y, z] = self.vectors[0];
        self.vectors[0] = [-x, -y, z];
        Self { along: turned(self.along), faces: turned(self.faces), ..self }
    }
}

#[track_caller]
fn assert_same(found: &Value, expected: &Value, share: f64) {
    for figure in ["life_km", "fs"] {
        let [a, b] =
            [found, expected].map(|it| it[figure].as_f64().unwrap_or_else(|| panic!("{it}")));
        assert!((a / b - 1.0).abs() < share, "{}: {figure} is {a}, not {b}", found["machine"]);
    }
}

#[test]
fn describing_a_carried_axis_from_its_other_end_changes_nothing() {
    let machines = drawn(48);
    let sized = |turn: fn(Drawn, Drawn) -> (Drawn, Drawn)| {
        let rows = machines.chunks(2).enumerate().flat_map(|(n, pair)| {
            let (middle, top) = turn(pair[0], pair[1]);
            let motion = format!("Machine={n};Stroke=500;Speed=1;Acceleration=6;Cycle time=5");
            [
                format!("{CARRIER};{motion};Incline={};Stop deceleration=12", 15 * n),
                format!("Axis=Y;Carried by=X;{motion};{}", middle.row()),
                format!(
                    "Axis=Z;Carried by=Y;Moving part=rails;Force share=30;{motion};{}",
                    top.row()
                ),
            ]
        });
        size(&rows.collect::<Vec<_>>())
    };
    let typed = sized(|middle, top| (middle, top));
    let turned = [
        sized(|middle, top| (middle, top.reversed())),
        sized(|middle, top| (middle.reversed(), top.on_reversed())),
    ];
    for (found, expected) in turned.iter().flat_map(|axes| axes.iter().zip(&typed)) {
        assert_same(found, expected, 1e-9);
    }
}

#[test]
fn a_carried_axis_without_stroke_or_motion_is_a_plain_mass() {
    let rows = drawn(40).into_iter().enumerate().flat_map(|(n, it)| {
        let [mounted, cg, ..] = it.vectors;
        let unit =
            |it: usize| [0, 1, 2].map(|i| i32::from(i == it % 3) * if it < 3 { 1 } else { -1 });
        let (x, z) = (unit(it.along), unit(it.faces));
        let y = [z[1] * x[2] - z[2] * x[1], z[2] * x[0] - z[0] * x[2], z[0] * x[1] - z[1] * x[0]];
        let at = [0, 1, 2].map(|i| mounted[i] + cg[0] * x[i] + cg[1] * y[i] + cg[2] * z[i]);
        let carrier =
            format!("{CARRIER};Machine={n};Tilt={};Incline={};Acceleration=5", 9 * n, 4 * n);
        let carried = Drawn { vectors: [mounted, cg, [0; 3], [0; 3], [0; 3]], ..it };
        [
            format!("{carrier};Axis=Plain;Mass 2=40{}", cells(["CG 2 X", "CG 2 Y", "CG 2 Z"], at)),
            carrier,
            format!("Machine={n};Axis=Y;Carried by=X;Stroke=0.01 mm;{}", carried.row()),
        ]
    });
    for axes in size(&rows.collect::<Vec<_>>()).chunks(3) {
        assert_same(&axes[1], &axes[0], 1e-3);
    }
}
