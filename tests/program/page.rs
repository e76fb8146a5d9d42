//! The page's editor, asked as the page asks it, against the program.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use railsize::page::{NamedFile, Session};
use rust_xlsxwriter::{Format, Formula, Table, TableColumn, Workbook};
use serde_json::{Value, json};

use crate::workdir::{
    Workdir, assert_near, axis, each, in_project, part, parts, table, three_axes,
};

#[derive(Default)]
struct Page {
    session: Session,
    /// By key, as the page gathers them.
    rows: BTreeMap<String, Value>,
}

impl Page {
    fn open(name: &str, bytes: impl Into<Vec<u8>>) -> Self {
        let mut page = Self::default();
        page.give(json!({"kind": "open"}), vec![(name.into(), bytes.into())]);
        page.overview();
        page
    }

    fn of(path: &str) -> Self {
        Self::open(path.rsplit('/').next().unwrap(), std::fs::read(in_project(path)).unwrap())
    }

    #[track_caller]
    fn give(&mut self, question: Value, files: Vec<NamedFile>) -> (Value, Vec<NamedFile>) {
        let (answer, files) = self.session.ask(&question.to_string(), files, &|_| ()).unwrap();
        (serde_json::from_str(&answer).unwrap(), files)
    }

    #[track_caller]
    fn ask(&mut self, question: Value) -> Value {
        self.give(question, Vec::new()).0
    }

    fn overview(&mut self) -> Value {
        let overview = self.ask(json!({"kind": "overview"}));
        let key = |key: &Value| key.as_str().unwrap().to_owned();
        list(&overview["gone"]).iter().for_each(|gone| drop(self.rows.remove(&key(gone))));
        self.rows.extend(list(&overview["rows"]).iter().map(|row| (key(&row["key"]), row.clone())));
        overview
    }

    fn key(&mut self, axis: &str) -> Value {
        self.overview();
        self.rows.values().find(|row| row["axis"] == axis).expect(axis)["key"].clone()
    }

    fn detail(&mut self, axis: &str) -> Value {
        let axis = self.key(axis);
        self.ask(json!({"kind": "detail", "axis": axis}))
    }

    fn input(&mut self, axis: &str, name: &str) -> Value {
        let detail = self.detail(axis);
        let mut inputs = list(&detail["groups"]).iter().flat_map(|group| list(&group["inputs"]));
        inputs.find(|input| input["name"] == name).unwrap().clone()
    }

    /// Gives the refusal, if there is one.
    fn try_edit(&mut self, edit: Value, leaves: &[&str]) -> Value {
        self.ask(json!({"kind": "edit", "edit": edit, "leaves": leaves}))["refusal"].take()
    }

    #[track_caller]
    fn edit(&mut self, edit: Value) {
        assert_eq!(self.try_edit(edit, &[]), Value::Null);
    }

    fn typing(&mut self, axis: &str, name: &str, text: &str) -> Value {
        json!({"kind": "type", "axis": self.key(axis), "typed": [[name, text]]})
    }

    #[track_caller]
    fn type_in(&mut self, axis: &str, name: &str, text: &str) {
        let edit = self.typing(axis, name, text);
        self.edit(edit);
    }

    #[track_caller]
    fn act(&mut self, kind: &str, axis: &str) {
        let axis = self.key(axis);
        self.edit(json!({"kind": kind, "axis": axis}));
    }

    fn save(&mut self, product: &str) -> NamedFile {
        self.give(json!({"kind": "save", "product": product}), Vec::new()).1.remove(0)
    }

    /// What the program makes of the saved workbook.
    fn by_program(&mut self) -> Vec<Value> {
        Workdir::new().write("a.xlsx", self.save("workbook").1).json("a.xlsx")
    }
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

/// An Excel table whose Fz is shown in kN and whose Stroke is in metres. Y's Fz is twice X's.
fn formatted() -> Vec<u8> {
    let headers = "Axis,Guide,Rails,Blocks per rail,Block spacing,Rail spacing,Fz,Force at Z,Stroke (m),Cycles per min,fw";
    let columns = Vec::from_iter(headers.split(',').map(|it| TableColumn::new().set_header(it)));
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet().set_name("Axes").unwrap();
    sheet.add_table(0, 0, 2, 10, &Table::new().set_columns(&columns)).unwrap();
    let (kn, struck) =
        (Format::new().set_num_format("0.00,\" kN\""), Format::new().set_font_strikethrough());
    for (row, name) in [(1, "X"), (2, "Y")] {
        sheet.write_row(row, 0, [name, "HGH20CA"]).unwrap();
        sheet.write_row(row, 2, [2.0, 2.0, 400.0, 300.0, 0.0, 0.0, 0.5, 5.0, 1.0]).unwrap();
    }
    sheet.write_with_format(1, 6, 5420, &kn).unwrap().write_with_format(2, 10, 1, &struck).unwrap();
    sheet.write_with_format(2, 6, Formula::new("2*G2").set_result("10840"), &kn).unwrap();
    let dir = Workdir::new();
    dir.write("a.xlsx", workbook.save_to_buffer().unwrap());
    dir.edit("a.xlsx", "xl/workbook.xml", " fullCalcOnLoad=\"1\"", "").read("a.xlsx")
}

fn with_steps() -> Vec<u8> {
    let steps = "Axis,Distance,Fz,Force at Z\nX,500,10840,0\nX,500,10840,0";
    Workdir::new().workbook("a.xlsx", &[("Axes", &three_axes()), ("Cycle", steps)]).read("a.xlsx")
}

#[test]
fn a_value_is_written_in_the_unit_of_its_cell_and_a_formula_only_after_asking() {
    let mut page = Page::open("a.xlsx", formatted());
    let fz = page.input("X", "Fz");
    assert_eq!([&fz["text"], &fz["unit"], &fz["source"]], ["5.42", "kN", "G2"]);
    page.type_in("X", "Stroke", "250 mm");
    page.type_in("X", "Fz", "10.84");
    assert_eq!(page.detail("Y")["row"]["shade"], "error", "its Fz is out of date");
    let edit = page.typing("Y", "Fz", "10840 N");
    assert_eq!(page.try_edit(edit.clone(), &[])["unless"], "replaceFormula");
    assert_eq!(page.try_edit(edit, &["replaceFormula"]), Value::Null);
    page.type_in("Y", "fw", "2");
    page.type_in("Y", "Required life", "6000 km");

    let (name, bytes) = page.save("workbook");
    assert!(part(&bytes, "xl/tables/table1.xml").contains("name=\"Required life (h)\""));
    let dir = Workdir::new();
    let (sheet, axes) = (dir.write(&name, bytes).sheet("a.xlsx", "Axes"), dir.json("a.xlsx"));
    assert_eq!(sheet.numbers("Stroke (m)"), [Some(0.25), Some(0.5)]);
    assert_eq!(sheet.numbers("Fz"), [Some(10_840.0); 2]);
    // 2710 N on each block give 50,000 km, and an eighth of that with fw = 2.
    assert_near(&axes[0]["life_km"], 50_000.0);
    assert_near(&axes[1]["life_km"], 6250.0);
    let edits = page.ask(json!({"kind": "edits"}));
    assert!(
        list(&edits).contains(
            &json!({"cell": "Axes!G3", "what": "Y: Fz", "old": "=2*G2", "new": "10.84 kN"})
        )
    );
}

#[test]
fn a_refused_text_takes_its_whole_run_back() {
    let mut page = Page::open("a.csv", three_axes());
    for (text, is_taken) in [("1", true), ("1,5", true), ("1,500", false)] {
        let edit = page.typing("X", "Stroke", text);
        let answer = page.ask(json!({"kind": "edit", "edit": edit, "run": 7, "leaves": []}));
        assert_eq!(answer["refusal"].is_null(), is_taken, "{text}");
    }
    assert_eq!(page.input("X", "Stroke")["text"], "500");
    assert_eq!(page.overview()["canUndo"], false);
    for (name, text) in
        [("Guide", "HGH99"), ("Mounting", "sideways-ish"), ("Max deflection", "small")]
    {
        let edit = page.typing("X", name, text);
        assert_eq!(page.try_edit(edit, &[])["unless"], "keepError", "{text}");
    }
}

#[test]
fn only_the_axes_that_an_edit_touches_are_sized_again() {
    let mut page = Page::of("samples/machines.xlsx");
    let edit = page.typing("Ram", "Mass", "30");
    page.edit(edit);
    assert_eq!(each(list(&page.overview()["rows"]), "axis"), ["Gantry", "Cross slide", "Ram"]);
    page.type_in("Cross slide", "Axis", "Saddle 2");
    assert_eq!(page.input("Ram", "Carried by")["text"], "Saddle 2");
}

#[test]
fn no_new_machine_parts_an_axis_from_its_loads() {
    let (stacked, stepped) =
        (Page::of("samples/machines.xlsx"), Page::open("a.xlsx", with_steps()));
    for (mut page, axis, name, text) in
        [(stacked, "Gantry", "Machine", "Other"), (stepped, "X", "Axis", "")]
    {
        let edit = page.typing(axis, name, text);
        let refusal = page.try_edit(edit, &[]);
        assert!(
            refusal["message"].as_str().is_some_and(|it| it.contains("drop their loads")),
            "{refusal}"
        );
    }
}

#[test]
fn cycle_steps_go_with_their_axis() {
    let mut page = Page::open("a.xlsx", with_steps());
    page.type_in("X", "Axis", "Table");
    page.act("copy", "Table");
    page.act("remove", "Table");
    let axes = page.by_program();
    assert_eq!(each(&axes, "axis"), ["Y", "Z", "Table 2"]);
    // The steps double the 2710 N on each block.
    assert_near(&axes[2]["life_km"], 6250.0);
    assert_eq!(page.overview()["warnings"], json!([]));
}

#[test]
fn each_button_gives_what_stands_beside_it() {
    let ordered =
        table(&[axis("Mill", "X", "HGH20CA2R1000ZBCII+DD", 4000.0).replace(",2,2,", ",,,")]);
    let mut applied = 0;
    for mut page in [
        Page::of("samples/plant.xlsx"),
        Page::of("samples/machines.xlsx"),
        Page::open("a.csv", ordered),
    ] {
        for key in Vec::from_iter(
            page.rows.iter().filter(|it| it.1["shade"] == "fail").map(|it| it.0.clone()),
        ) {
            let detail = page.ask(json!({"kind": "detail", "axis": key}));
            let found = page.ask(json!({"kind": "guides", "axis": key, "search": ""}));
            let others = list(&detail["equivalents"]).iter().take(2).chain(list(&found).first());
            for offer in
                list(&detail["remedies"]).iter().chain(others).filter(|it| it["typed"] != json!([]))
            {
                page.edit(json!({"kind": "type", "axis": key, "typed": offer["typed"]}));
                let row = page.ask(json!({"kind": "detail", "axis": key}))["row"].take();
                let fails = offer["shade"] == "fail";
                assert_eq!(
                    ["pass", "warn"].map(Value::from).contains(&row["shade"]),
                    !fails,
                    "{offer} gave {row}"
                );
                assert!(
                    offer["fs"].is_null()
                        || [&offer["fs"], &offer["reserve"]]
                            == [&row["fs"]["text"], &row["reserve"]["text"]]
                );
                assert!(!fails || offer["reason"] == row["reason"]);
                page.ask(json!({"kind": "undo"}));
                applied += 1;
            }
        }
    }
    assert!(applied > 20, "{applied}");
}

#[test]
fn a_report_with_edits_is_kept_by_a_run_from_the_old_source() {
    let dir = Workdir::new();
    let mut page = Page::open("a.xlsx", dir.axes("a.xlsx", &three_axes()).read("a.xlsx"));
    page.type_in("Y", "Guide", "HGH30CA");
    let (name, report) = page.save("report");
    dir.write(&name, &report).run("a.xlsx").exits(0);
    let copy = dir.files().into_iter().find(|name| name.contains("edited")).unwrap();
    assert_eq!(dir.read(&copy), report);

    // The workbook of a report has neither our sheets nor a verdict that may be out of date.
    let mut page = Page::open("a.sized (2).xlsx", report);
    page.type_in("X", "Fz", "30000");
    let (name, workbook) = page.save("workbook");
    assert_eq!(dir.write(&name, workbook).sheet_names("a.xlsx"), ["Axes"]);
    assert_eq!(dir.sheet("a.xlsx", "Axes").texts("Verdict"), [""; 3]);
    assert_eq!(each(&dir.json("a.xlsx"), "verdict"), ["FAIL", "PASS", "ERROR"]);
}

#[test]
fn a_change_has_its_old_figures_and_its_cause() {
    let mut page = Page::open("a.csv", three_axes());
    let baseline = page.save("report");
    page.give(json!({"kind": "baseline"}), vec![baseline]);
    page.type_in("X", "Fz", "21680");
    page.act("remove", "Y");
    assert_eq!(page.overview()["removed"], json!(["Mill / Y"]));
    // f_s is 36,680 N / 2710 N.
    let was = "PASS, HGH20CA, life 166,700 h, f_s 13.5";
    assert_eq!(
        page.rows["0:1"]["change"],
        json!({"word": "regressed", "was": was, "cause": "inputs"})
    );
}

#[test]
fn a_text_column_and_a_column_of_the_cycle_sheet_are_settled() {
    let mut page = Page::of("tests/cases/page/guide-column.xlsx");
    let grid = page.ask(json!({"kind": "grid", "from": 0}));
    let mut cells = list(&grid["rows"]).iter().flat_map(|row| list(&row["cells"]));
    assert!(cells.any(|cell| cell["subject"] == "Selected"));
    page.edit(json!({"kind": "choose", "header": "Selected", "readAs": "Guide", "unit": ""}));
    assert!(page.by_program().iter().all(|axis| axis["verdict"] != "ERROR"));

    let mut page = Page::of("tests/cases/page/cycle-column.xlsx");
    let doubt = page.overview()["doubts"][0]["at"].clone();
    let grid = page.ask(json!({"kind": "grid", "sheet": doubt["sheet"], "from": 0}));
    let offered = Vec::from_iter(list(&grid["inputs"]).iter().map(|input| &input[0]));
    assert!(["Distance", "Time", "Shape"].iter().all(|name| offered.contains(&&json!(name))));
    assert!(!offered.contains(&&json!("Rail spacing")));
}

const TYPED: [(&str, &str); 22] = [
    ("Mass", "80"),
    ("Mass", "0.4 t"),
    ("Mass", ""),
    ("Mass 2", "30 lb"),
    ("CG Z", "120"),
    ("Fz", "3 kN"),
    ("Fy", "±500"),
    ("Fz", "heavy"),
    ("Stroke", "0.3 m"),
    ("Block spacing", "250"),
    ("Guide", "HGH30CA"),
    ("Guide", "auto"),
    ("Mounting", "vertical"),
    ("Required life", "8000 km"),
    ("Force share", "0.5 %"),
    ("fw", "1,2"),
    ("Axis", "=A1 <b>"),
    ("Machine", "Other"),
    ("Carried by", "X"),
    ("Runs along", "+Y"),
    ("Faces", "+Z"),
    ("Alternative to", "X"),
];

fn any_step() -> impl Strategy<Value = Value> {
    let typing = select(&TYPED[..]).prop_map(|typed| json!({"kind": "type", "typed": [typed]}));
    let kinds = &["add", "copy", "alternative", "adopt", "remove", "undo", "redo"][..];
    let choice = (select(&["fw", "Fz"][..]), select(&["ignore", "Fy", ""][..]))
        .prop_map(|(header, read_as)| json!({"kind": "choose", "header": header, "readAs": read_as, "unit": ""}));
    prop_oneof![5 => typing, 3 => select(kinds).prop_map(|kind| json!({"kind": kind})), 1 => choice]
}

proptest! {
    #![proptest_config(Config { cases: 40, rng_seed: RngSeed::Fixed(24), failure_persistence: None, max_shrink_iters: 40, ..Config::default() })]

    #[test]
    fn any_edits_give_what_the_program_gives_for_the_edited_workbook(
        workbook in 0..5,
        steps in prop::collection::vec((any_step(), any::<Index>()), 1..12),
    ) {
        let mut page = match workbook {
            0 => Page::open("a.csv", three_axes()),
            1 => Page::open("a.xlsx", formatted()),
            2 => Page::open("a.xlsx", with_steps()),
            3 => Page::of("tests/cases/workbooks/formatted-table.xlsx"),
            _ => Page::of("samples/machines.xlsx"),
        };
        page.edit(json!({"kind": "add"}));
        for (mut step, pick) in steps {
            page.overview();
            let Some(key) = page.rows.keys().nth(pick.index(page.rows.len().max(1))) else { break };
            step["axis"] = json!(key);
            match step["kind"].as_str() {
                Some("undo" | "redo") => page.ask(step),
                _ => page.try_edit(step, &["replaceFormula", "keepError"]),
            };
        }
        let is_edited = page.overview()["editedCells"] != 0;
        let (dir, (name, workbook), (report_name, report)) = (Workdir::new(), page.save("workbook"), page.save("report"));
        let axes = dir.write(&name, workbook).json(&name);

        prop_assert_eq!(axes.len(), page.rows.len());
        for axis in &axes {
            let row = page.rows.values().find(|row| row["row"] == axis["row"] && row["sheet"] == axis["sheet"]).unwrap();
            let heaviest = list(&axis["remarks"]).iter().find(|it| it["severity"] != "note");
            prop_assert_eq!(&row["axis"], &axis["axis"]);
            prop_assert_eq!(&row["reason"], &heaviest.map_or(json!(""), |it| it["reason"].clone()));
            let finite = |figure: &Value| figure["value"].as_f64().filter(|&it| it < f64::MAX);
            prop_assert_eq!([finite(&row["lifeKm"]), finite(&row["fs"])], [axis["life_km"].as_f64(), axis["fs"].as_f64()]);
        }
        // The reports differ only in that the page's records its edits.
        let [ours, programs] = [report, dir.read(&report_name)].map(|report| {
            let mut parts = parts(&report);
            parts.values_mut().for_each(|part| {
                *part = String::from_utf8_lossy(part).replace("has_edits\":true", "has_edits\":false").into();
            });
            parts
        });
        let differing = Vec::from_iter(ours.keys().chain(programs.keys()).filter(|name| ours.get(*name) != programs.get(*name)));
        prop_assert!(differing.is_empty() || !is_edited, "{differing:?}");
    }
}
