//! Inputs that could pass on less than they state, and ordinary ones that must not be refused.

use rust_xlsxwriter::{Format, Workbook, Worksheet};
use serde_json::Value;

use crate::workdir::*;

const HEAD: &str = "Axis,Guide,Rails,Blocks per rail,Block spacing,Rail spacing,Mass,CG Z,Stroke,Cycles per min,Required life";
const ROW: &str = "X,HGH20CA,2,2,200,300,100,100,500,10,20000";

/// For each axis its verdict, then `code@cell` for each error and warning.
fn told(axes: &[Value]) -> Vec<String> {
    let text = |value: &Value| value.as_str().unwrap_or_default().to_owned();
    let one = |axis: &Value| {
        let remarks = axis["remarks"].as_array().unwrap().iter();
        let heavy = remarks.filter(|r| r["severity"] == "error" || r["severity"] == "warning");
        heavy.fold(text(&axis["verdict"]), |all, remark| {
            format!("{all} {}@{}", text(&remark["code"]), text(&remark["cell"]))
        })
    };
    axes.iter().map(one).collect()
}

fn sized(csv: &str) -> Vec<String> {
    told(&Workdir::new().write("a.csv", csv).json("a.csv"))
}

/// The good row with further columns from L on.
fn with(headers: &str, cells: &str) -> String {
    sized(&format!("{HEAD},{headers}\n{ROW},{cells}\n")).concat()
}

fn changed(old: &str, new: &str) -> String {
    sized(&format!("{HEAD}\n{ROW}\n").replacen(old, new, 1)).concat()
}

fn edited(csv: &str, edit: impl FnOnce(&mut Worksheet)) -> Vec<String> {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    for (row, line) in (0..).zip(csv.lines()) {
        for (col, cell) in (0..).zip(line.split(',')) {
            sheet.write(row, col, cell).unwrap();
        }
    }
    edit(sheet);
    told(&Workdir::new().write("a.xlsx", book.save_to_buffer().unwrap()).json("a.xlsx"))
}

#[test]
fn ordinary_extra_columns_draw_no_remark() {
    let headers = "Description,Drawing,Price,Notes,Pos.,Supplier,Mass 2,Total mass,Motor speed,\
                   Rev,Motor torque (Nm),FX rate,Total blocks,Weight (N),Pulley,Workpiece (info)";
    let cells = "Replaces MGN9C,4711N,80,call first,10,Acme,20,120,3000,V,2.4,1.1,4,1177,20T,9 t";
    assert_eq!(with(headers, cells), "PASS");
}

#[test]
fn a_guide_under_another_header_is_never_replaced_by_a_chosen_one() {
    let under = |header| {
        let row = ROW.replace("HGH20CA", "MGN9C").replace(",100,100,", ",400,100,");
        sized(&format!("{}\n{row}\n", HEAD.replace("Guide", header))).concat()
    };
    for header in ["Carriage", "Block", "Slider", "Führungswagen", "Linear rail P/N", "规格"] {
        assert_eq!(under(header), "FAIL", "{header}");
    }
    for header in ["Description", "Item"] {
        assert_eq!(under(header), "FAIL", "{header}");
    }
    assert_eq!(under("Notes"), "ERROR unread-guide@B2");
    let rows = ["", "auto"].map(|guide| format!("{},was MGN9C\n", ROW.replace("HGH20CA", guide)));
    let verdicts = sized(&format!("{HEAD},Notes\n{}", rows.concat()));
    assert_eq!(verdicts, ["ERROR unread-guide@L2", "PASS"]);
}

#[test]
fn a_ditto_or_a_question_mark_is_no_value() {
    for mark in ["\"\"\"\"", "〃", "Ditto", "same", "?", "同上", "*"] {
        assert_eq!(changed("HGH20CA", mark), "ERROR not-a-value@B2", "{mark}");
    }
    for header in ["Maker", "Preload", "Machine", "Fz", "Mounting"] {
        assert_eq!(with(header, "〃"), "ERROR not-a-value@L2", "{header}");
    }
}

#[test]
fn a_load_that_is_not_read_stops_its_row() {
    let headers = "Fz peak|Peak Fz|Fz static|FzDyn|Fz cut|Fz_ext|Fy side|Zuladung|Fz peak (N)|\
                   My peak|Max mass|Thrust|Kippmoment|Camera (kg)|Overhang|Total mass|Fz total|Weight (N)";
    for header in headers.split('|') {
        assert_eq!(with(header, "5000"), "ERROR unread-load@L2", "{header}");
        assert!(with(header, "").starts_with("PASS"), "{header}");
    }
    for cell in ["5000 kg", "500N", "2000 Nm"] {
        assert_eq!(with("Workpiece", cell), "ERROR unread-load@L2", "{cell}");
    }
    assert_eq!(with("Motor,Capacity", "5 kg,900 kg"), "PASS unread-load@M2");
    assert_eq!(changed("Mass", "Mass total").split(' ').nth(1), Some("unread-load@G2"));
    let formatted = edited(&format!("{HEAD},Workpiece\n{ROW}"), |sheet| {
        sheet.write_with_format(1, 11, 3000, &Format::new().set_num_format("0 \"kg\"")).unwrap();
    });
    assert_eq!(formatted, ["ERROR unread-load@L2"]);
}

#[test]
fn a_parts_weight_and_count_are_not_taken_for_the_axis() {
    let list = "Pos,Description,Part number,Qty,Weight (kg),Block spacing,Rail spacing,Stroke,Speed\n\
                1,Carriage,HGH20CA,4,0.3,200,300,500,\n\
                2,Motor,1FK7042,1,4.9,,,,1\n\
                3,Ball screw,R20-5T4-FSI,1,,,,500,\n";
    assert_eq!(sized(list), ["ERROR part-weight@E2 part-count@D2"]);
    let list = list.replace("Weight", "Moving mass").replace("4.9", "");
    assert_eq!(sized(&list), ["PASS part-count@D2"]);
    assert_eq!(sized(&list.replace("Qty", "Number of axes")), ["PASS"]);
    assert_eq!(changed("Mass", "Weight"), "PASS");
}

#[test]
fn geometry_and_requirements_in_other_words_are_read_or_remarked() {
    for header in ["Direction", "Position", "Axis type", "Type"] {
        assert_eq!(with(header, "vertical"), "ERROR unread-mounting@L2", "{header}");
        assert_eq!(with(header, "horizontal"), "PASS", "{header}");
    }
    for header in ["Safety factor", "Strokes per min"] {
        assert_eq!(with(header, "600"), "PASS unread-column@L2", "{header}");
    }
    assert_eq!(changed("Cycles per min", "Strokes per min"), "ERROR unread-column@J2");
    assert_eq!(changed("Blocks per rail", "Total blocks"), "ERROR unread-block-count@D2");
    for (ours, theirs) in [("Required life", "Life req"), ("CG Z", "CG height (in)")] {
        let csv = format!("{HEAD}\n{ROW}\n").replace(",100,500,10,20000", ",254,500,10,9e8");
        let other =
            csv.replace(ours, theirs).replace("254", if ours == "CG Z" { "10" } else { "254" });
        assert_eq!([sized(&csv), sized(&other)], [["FAIL"]; 2], "{theirs}");
    }
}

#[test]
fn steps_for_nearly_an_axis_stop_that_axis() {
    for (axis, steps, expected) in [
        ("X axis", "X", "ERROR steps-of-like-name@Cycle!A2"),
        ("X", "X-Achse", "ERROR steps-of-like-name@Cycle!A2"),
        ("Gantry X", "Gantyr X", "ERROR steps-of-like-name@Cycle!A2"),
        ("Gantry X", "Gantry Y", "PASS"),
        ("X1", "X2", "PASS"),
    ] {
        let axes = format!("{HEAD}\n{}", ROW.replacen('X', axis, 1));
        let steps = format!("Axis,Distance,Fz\n{steps},500,60000");
        let dir = Workdir::new();
        let found = dir.workbook("a.xlsx", &[("Axes", &axes), ("Cycle", &steps)]).json("a.xlsx");
        assert_eq!(told(&found), [expected], "{axis}");
    }
}

#[test]
fn two_loads_under_one_header_are_an_error() {
    let csv = "Axis,Guide,Block spacing,Rail spacing,Mass\n,,,,Table,Workpiece\nX,HGH20CA,200,300,100,3000";
    let merged = edited(csv, |sheet| {
        sheet.merge_range(0, 4, 0, 5, "Mass", &Format::new()).unwrap();
    });
    assert_eq!(merged, ["ERROR shared-header@F3"]);
    assert_eq!(sized(&csv.replace("Mass", "Mass,,Stroke")), ["ERROR shared-header@F3"]);
}

#[test]
fn loads_in_two_rows_of_one_name_stop_both_unless_the_guides_differ() {
    let second = |guide| {
        edited(&format!("{HEAD}\n{ROW}\n{}", ROW.replace("HGH20CA", guide)), |sheet| {
            sheet.merge_range(1, 0, 2, 0, "X", &Format::new()).unwrap();
        })
    };
    for guide in ["", "HGH20CA"] {
        assert_eq!(second(guide), ["ERROR merged-axis@A2", "ERROR merged-axis@A3"]);
    }
    assert_eq!(second("HGH25CA"), ["PASS", "PASS"]);
}

#[test]
fn a_copy_does_not_get_the_originals_ratings() {
    for cell in [
        "TBI HGH20CA",
        "HGH20CA (CSK)",
        "HGH20CA clone",
        "HGH20CA-compatible",
        "similar to HGH20CA",
        "Ersatz für HGH20CA",
    ] {
        assert_eq!(changed("HGH20CA", cell), "ERROR other-maker@B2", "{cell}");
    }
    assert_eq!(changed("HGH20CA", "HGH20CA or equivalent"), "PASS");
}

#[test]
fn a_rail_length_beside_the_block_is_read_or_warned_of() {
    for cell in ["HGH25CAZAC + HGR25R1260C", "HGH25CA L=1260", "HGH25CA L1260mm"] {
        let dir = Workdir::new();
        dir.write("a.csv", format!("{HEAD}\n{}\n", ROW.replace("HGH20CA", cell))).json("a.csv");
        dir.sheet("a.sized.xlsx", "Purchasing").has("1260");
    }
    for cell in ["HGH25CA L=1.2m", "HGH25CA + HGR20R1260C", "HGH25CA L=900 L=1200"] {
        assert_eq!(changed("HGH20CA", cell), "PASS order-code-part-unread@B2", "{cell}");
    }
}

#[test]
fn a_doubtful_catalog_figure_is_warned_of_in_every_run() {
    let (dir, axes, ours) = (Workdir::new(), format!("{HEAD}\n{ROW}"), "model,c_n\nHGH20CA,177500");
    dir.write("a.csv", &axes).write("c.csv", ours);
    dir.run("a.csv --catalog c.csv").exits(0).says("row 2: HGH20CA: c_n is 177500 N");
    dir.workbook("b.xlsx", &[("Axes", &axes), ("Catalog", ours)]);
    dir.run("b.xlsx").exits(0).says("row 2: HGH20CA: c_n is 177500 N");
}

#[test]
fn a_price_list_may_hold_other_parts_and_lines_without_a_price() {
    let dir = Workdir::new();
    dir.write("a.csv", format!("{HEAD}\n{ROW}"));
    dir.write("p.csv", "Artikel;Preis\nHGH20CA;31,25\nHGR20;50\nHGH25CA;on request\nHGH26CA;9\n");
    dir.run("a.csv --catalog p.csv").exits(0).says("\"HGR20\" (row 3)").says("nearly HGH25CA");
    dir.sheet("a.sized.xlsx", "Purchasing").has("125");
    dir.write("p.csv", "Artikel;Preis\nHGH20CA;31,- €\nHGH25CA;no quote\n");
    dir.run("a.csv --catalog p.csv").exits(0);
    dir.sheet("a.sized.xlsx", "Purchasing").has("124");
}

#[test]
fn shorthand_and_damage_are_told_in_plain_words() {
    let dir = Workdir::new();
    dir.write("a.csv", format!("{HEAD}\n{}", ROW.replace("20000", "20k")));
    dir.run("a.csv --json -").says("Type the number in full");
    let whole = dir.axes("b.xlsx", HEAD).read("b.xlsx");
    dir.write("b.xlsx", &whole[..whole.len() / 2]).run("b.xlsx").exits(2).says("it is cut short");
}
