//! Who must act, and on what first.

use serde_json::Value;

use super::*;

#[test]
fn each_engineer_s_axes_stand_together_and_what_is_ordered_comes_first() {
    let dir = plant();
    let rows = [
        ("A", 2710.0, "Berg,design"),
        ("B", 2700.0, "Ito,not ordered"),
        ("C", 2690.0, ","),
        ("D", 2680.0, "Ito,Shipped (week 12)"),
        ("E", 2670.0, "berg,design"),
    ];
    let rows = rows.map(|(name, n, more)| format!("{},{more}", axis("", name, "HGH20CA", n)));
    dir.axes("plant/mill.xlsx", &format!("{HEADER},Owner,Status\n{}", rows.join("\n")));
    dir.run(NIGHTLY).exits(0);
    let run = dir.run(&format!("{} --json all.json", lowered())).exits(1);
    assert_eq!(open(&dir, "Axis"), ["D", "B", "A", "E", "C"]);
    assert_eq!(open(&dir, "Engineer"), ["Ito", "Ito", "Berg", "berg", ""]);
    let at = |text| run.stdout.find(text).unwrap_or_else(|| panic!("{text} in {}", run.stdout));
    let order =
        ["Ito: 2 axes, of which 2 got worse", "Shipped", "not ordered", "Berg: 2", "No engineer"];
    assert!(order.map(at).is_sorted(), "{}", run.stdout);
    let json = String::from_utf8(dir.read("all.json")).unwrap();
    let first: Value = serde_json::from_str(json.lines().next().unwrap()).unwrap();
    assert_eq!([&first["engineer"], &first["status"]], ["Berg", "design"]);
}

#[test]
fn an_engineer_and_a_status_above_the_table_hold_for_its_rows() {
    let dir = Workdir::new();
    let rows = table(&[axis("Mill", "X", "HGH20CA", 9000.0)]);
    dir.axes("plant/mill.xlsx", &format!("Engineer,Berg\nStatus,ordered\n\n{rows}"));
    let axes = dir.json("plant --out-dir out");
    assert_eq!([&axes[0]["engineer"], &axes[0]["status"]], ["Berg", "ordered"]);
    dir.sheet(OVERVIEW, "Overview").has("Berg | ordered | FAIL | mill.xlsx | row 5 | Mill / X");
}

#[test]
fn another_part_for_a_sound_axis_stays_open_only_if_the_old_one_is_ordered() {
    let dir = plant();
    let rows = [("X", "ordered"), ("Y", "design")]
        .map(|(name, status)| format!("{},{status}", axis("", name, "HGH auto", 2710.0)));
    dir.axes("plant/mill.xlsx", &format!("{HEADER},Status\n{}", rows.join("\n")));
    dir.run(NIGHTLY).exits(0);
    dir.run(&lowered()).exits(0).says("guide HGH20HA, was HGH20CA");
    assert_eq!(open(&dir, "Axis"), ["X", "Y"]);
    assert!(open(&dir, "Guide")[0].contains("order code HGH20HA"), "{:?}", open(&dir, "Guide"));
    dir.run(&lowered()).exits(0);
    assert_eq!(open(&dir, "Axis"), ["X"]);
    dir.run(NIGHTLY).exits(0);
    assert_eq!(open(&dir, "Axis"), ["Y"]);
}
