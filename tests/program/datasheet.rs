//! `railsize datasheet`. How it prints is tested in a browser, by `web/tests/datasheet.spec.ts`.

use crate::workdir::{HEADER, Workdir, axis, table, three_axes};

/// The text of each page, with a `|` for each run of tags.
fn pages(dir: &Workdir, name: &str) -> Vec<String> {
    let html = String::from_utf8(dir.read(name)).unwrap();
    let text = |page: &str| {
        let pieces = page.split('<').filter_map(|piece| Some(piece.split_once('>')?.1.trim()));
        let pieces = Vec::from_iter(pieces.filter(|piece| !piece.is_empty()));
        pieces.join("|").replace("&#x2f;", "/").replace("&#x27;", "'").replace("&quot;", "\"")
    };
    html.split("<section").skip(1).map(text).collect()
}

#[track_caller]
fn assert_has(page: &str, all: &[&str]) {
    for words in all {
        assert!(page.contains(words), "{words:?} in {page}");
    }
}

#[test]
fn a_page_holds_the_inputs_the_working_and_the_result() {
    let dir = Workdir::new();
    dir.write("mill.csv", three_axes())
        .run("datasheet mill.csv")
        .exits(0)
        .says("mill.datasheet.html");
    let pages = pages(&dir, "mill.datasheet.html");
    assert_eq!((pages.len(), dir.files().len()), (4, 2));
    // X lasts 166,667 h of 100,000, so its loads could grow by ∛1.667. Y has twice its loads.
    assert_has(
        &pages[0],
        &["Mill / X|HIWIN HGH20CA|PASS|1.19|2", "FAIL|0.59|3", "HGH21CA|ERROR|4"],
    );
    assert_has(
        &pages[0],
        &["HIWIN G99TE20-1808. Fingerprint", "Prepared by|Checked by|Approved by"],
    );
    assert_has(
        &pages[1],
        &[
            "F2|Block spacing|400 mm",
            "H2|Fz|10840 N",
            "horizontal; the drive at Y = Z = 0; normal operation",
            "HIWIN G99TE20-1808, page 36",
            "Life|166,700 h|100,000 h|met",
            "above the 1 to 3 of IKO's table 2.1",
            "= 50 km · (27,100 N / 2,710 N)|3|= 50,000 km, or 166,700 h at 5 m/min",
            "36,680 N / 2,710 N = 13.5",
            // 27,100 N / 1.186 = 22,857 N.
            "C ≥ 22,900 N on 50 km and C0 ≥ 2,710 N",
            "Page 2 of 4",
        ],
    );
    assert_has(&pages[2], &["NOT MET", "Remedy|Use HIWIN HGH30CA"]);
    assert_has(&pages[3], &["Not sized", "C4|Guide|HGH21CA", "is not in the catalog"]);
}

#[test]
fn axes_are_picked_by_name_machine_or_row_and_the_options_count() {
    let dir = Workdir::new();
    let rows = [("Mill", "X"), ("Mill", "Y"), ("Saw", "X"), ("Saw", "Feed")];
    dir.write("x.csv", table(&rows.map(|(machine, name)| axis(machine, name, "HGH20CA", 100.0))));
    let titles = |arguments: &str| {
        dir.run(&format!("datasheet x.csv {arguments} -o d.html")).exits(0);
        Vec::from_iter(
            pages(&dir, "d.html")[1..]
                .iter()
                .map(|page| page.split('|').next().unwrap().to_owned()),
        )
    };
    assert_eq!(titles("Feed Mill/X"), ["Mill / X", "Saw / Feed"]);
    assert_eq!(titles("Saw 5 --strict"), ["Saw / X", "Saw / Feed"]);
    assert_has(&pages(&dir, "d.html")[0], &["The file has 4 axes", "Options|--strict"]);
    assert_has(&pages(&dir, "d.html")[1], &["f_s of at least 3"]);
    dir.run("datasheet x.csv X").exits(2).says("fits several axes");
    dir.run("datasheet x.csv W").exits(2).says("there is no axis \"W\"");
    dir.run("datasheet x.csv -o x.csv").exits(2).says("ends in .html");
    assert_eq!(dir.files(), ["d.html", "x.csv"]);
}

#[test]
fn an_override_is_marked_and_the_digest_follows_the_inputs() {
    let dir = Workdir::new();
    let row = |name, c| format!("{},{c}", axis("", name, "HGH20CA", 100.0));
    dir.write(
        "x.csv",
        [format!("{HEADER},C"), row("A", ""), row("B", ""), row("C", "20000")].join("\n"),
    );
    dir.run("datasheet x.csv").exits(0);
    let pages = pages(&dir, "x.datasheet.html");
    assert_has(&pages[3], &["◆ Overrides|the catalog's C of 27,100"]);
    assert!(!pages[1].contains("Overrides"));
    let digest = |page: usize| &pages[page].rsplit_once("|Inputs ").unwrap().1[..8];
    assert!(digest(1) == digest(2) && digest(1) != digest(3));
}

#[test]
fn a_note_that_holds_for_every_axis_is_said_once() {
    let dir = Workdir::new();
    let head = "Axis,Guide,Block spacing,Rail spacing,Fz,Force at Z,Required life (km)";
    dir.write("x.csv", format!("{head}\nA,HGH20CA,400,300,900,0,100\nB,HGH25CA,400,300,900,0,100"));
    dir.run("datasheet x.csv").exits(0);
    let has_note = |page: &String| page.contains("Layout not given");
    assert_eq!(
        Vec::from_iter(pages(&dir, "x.datasheet.html").iter().map(has_note)),
        [true, false, false]
    );
    dir.run("x.csv").exits(0);
    dir.sheet("x.sized.xlsx", "Summary").has("For every axis | Layout not given");
    let remarks = dir.sheet("x.sized.xlsx", "Axes").texts("Remarks");
    assert!(
        remarks[0].contains("For every axis: Layout not given") && remarks[1].is_empty(),
        "{remarks:?}"
    );
    // The shorter cells are ours, and no edit to keep a copy of.
    dir.run("x.sized.xlsx").exits(0);
    assert_eq!(dir.files().len(), 3);
}

#[test]
fn a_folder_that_is_named_like_a_new_command_is_still_sized() {
    for name in ["datasheet", "order"] {
        let dir = Workdir::new();
        dir.run(name).exits(2);
        dir.write(&format!("{name}/mill.csv"), three_axes());
        assert_eq!(dir.json(name).len(), 3);
        dir.run(&format!("--strict {name}")).exits(0);
        assert!(dir.path(name).join("mill.sized.xlsx").exists());
    }
}

#[test]
fn the_result_shows_the_life_in_the_class_that_is_ordered_and_any_broken_limit() {
    let dir = Workdir::new();
    let row = |name, celsius| format!("{name},HGH20CA,1,1,500,0,500,5,1,50000,{celsius}");
    let head = "Axis,Guide,Rails,Blocks per rail,Fz,Force at Z,Stroke,Cycles per min,fw,Required life,Temperature";
    dir.write("x.csv", [head.into(), row("Cool", 20), row("Hot", 150)].join("\n"));
    dir.run("datasheet x.csv").exits(0);
    let pages = pages(&dir, "x.datasheet.html");
    // A single rail calls for ZA: 1,897 N × (500 / 5,312 + 1)^1.5 = 2,171 N gives 97,240 km.
    assert_has(
        &pages[1],
        &["Life in class ZA|324,100 h|50,000 h|met", "ZAC, with the suggested preload"],
    );
    assert_has(&pages[2], &["Breaks a limit", "Other limits|NOT MET|150 °C is above"]);
    assert!(!pages[2].contains("Order code"));
}

#[test]
fn the_cover_has_the_title_block_and_a_page_the_inputs_from_outside_its_row() {
    let dir = Workdir::new();
    let text = "Project,Loader 7\nRevision,B\nRequired life,30000 h\n\n\
        Axis,Guide,Rails,Blocks per rail,Block spacing,Rail spacing,Mass,CG Z,Stroke,Cycles per min\n\
        Lift,HGH20CA,2,2,400,300,100,50,500,5\n,,,,,,40,200";
    dir.axes("x.xlsx", text).run("datasheet x.xlsx").exits(0);
    let pages = pages(&dir, "x.datasheet.html");
    assert_has(&pages[0], &["Project|Loader 7|Document|Revision|B|Customer|Author"]);
    assert_has(&pages[1], &["B3|Required life|", "|30,000 h|met", "Further rows hold m2."]);
}
