//! Workbooks that list guides and have no loads.

use calamine::Data;

use crate::workdir::*;

fn case(name: &str) -> String {
    std::fs::read_to_string(in_project("tests/cases/parts-lists").join(name)).unwrap()
}

/// Each line of the Guides sheet as its model, blocks and rails.
fn guides(dir: &Workdir, report: &str) -> Vec<String> {
    let sheet = dir.sheet(report, "Guides");
    let [models, blocks, rails] =
        ["Model", "Blocks in all", "Rails in all"].map(|it| sheet.texts(it));
    (0..models.len()).map(|i| format!("{} {}/{}", models[i], blocks[i], rails[i])).collect()
}

#[test]
fn a_parts_list_gets_its_guides_and_a_sheet_to_fill_in() {
    let dir = Workdir::new();
    let run = dir.write("bom.csv", case("parts-list.csv")).run("bom.csv").exits(0);
    run.says("1 guide")
        .says("HIWIN HGH25CA")
        .says("Nothing was sized")
        .says("railsize bom.sized.xlsx");
    assert_eq!(dir.sheet_names("bom.sized.xlsx"), ["Parts list", "Guides", "Axes"]);
    assert_eq!(guides(&dir, "bom.sized.xlsx"), ["HGH25CA 4/2"]);
    // The ratings are those on page 36 of HIWIN's catalog.
    dir.sheet("bom.sized.xlsx", "Guides")
        .has("2, 3 | HIWIN | HGH25CA | ZA | 4 | 2 | 1,600 | 34900 | 52820")
        .has("THK SHS25R");
    dir.sheet("bom.sized.xlsx", "Axes").has("\nHIWIN HGH25CA L=1600 | ZA");
}

#[test]
fn a_begun_row_holds_the_length_and_accuracy_on_which_the_lines_agree() {
    let dir = Workdir::new();
    let list = "Part number,Qty\nHGH20CAZAC,4\nHGR20R1600C,2\nHGH15CAZAC,4\nHGH15CAZAH,4\n\
        HGR15R760C,2\nHGR15R520C,2";
    dir.write("bom.csv", list).run("bom.csv").exits(0);
    let axes = dir.sheet("bom.sized.xlsx", "Axes");
    assert_eq!(axes.texts("Guide"), ["HIWIN HGH20CA L=1600", "HIWIN HGH15CA"]);
    assert_eq!(axes.texts("Accuracy"), ["C", ""]);
}

#[test]
fn a_program_that_asks_for_results_still_gets_none() {
    let dir = Workdir::new();
    dir.write("bom.csv", case("parts-list.csv"));
    for option in ["--json -", "--csv out.csv", "--fail-on fail"] {
        dir.run(&format!("bom.csv {option}")).exits(2).says("no axis table");
    }
    assert_eq!(dir.files(), ["bom.csv"]);
    dir.write("mill.csv", three_axes()).run(".").exits(0).says("skipped");
    dir.sheet("railsize-overview.xlsx", "Overview").has("1 guide");
    assert!(!dir.path("bom.sized.xlsx").exists());
}

#[test]
fn a_cad_export_goes_from_its_parts_to_verdicts() {
    let dir = Workdir::new();
    let list = case("parts-list-from-cad.csv")
        .replace("\"MGN12H GUIDE, 250mm, two carriages\"", "MGN12H GUIDE; 250mm; two carriages");
    dir.workbook("mill.xlsx", &[("BOM", &list)]).run("mill.xlsx").exits(0).says("6 guides");
    let found = ["HGW20CC 6/2", "HGH15CA 6/", "MGN7H 1/", "MGN12H 2/1", "MGW12 1/1", "NH20AN 2/"];
    assert_eq!(guides(&dir, "mill.sized.xlsx"), found);
    let unclear = dir.sheet("mill.sized.xlsx", "Guides").texts("What is unclear");
    let is_said = |line: usize, words: &str| unclear[line].contains(words);
    assert!(
        unclear[0].is_empty() && is_said(1, "HGH15CA") && is_said(4, "MGW12H") && is_said(5, "NSK"),
        "{unclear:?}"
    );

    // The engineer fills in the first row: 1000 kg × 9.8 / 4 = 2450 N on each block.
    let axes = dir.sheet("mill.sized.xlsx", "Axes");
    let sheet = "xl/worksheets/sheet3.xml";
    for (header, value) in [
        ("Rails", 2),
        ("Blocks per rail", 2),
        ("Block spacing (mm)", 400),
        ("Rail spacing (mm)", 300),
        ("Mass (kg)", 1000),
    ] {
        let col = axes.0[0].iter().position(|cell| *cell == Data::String(header.into())).unwrap();
        dir.type_number("mill.sized.xlsx", sheet, (1, col as u16), value.into());
    }
    let filled = dir.read("mill.sized.xlsx");
    let run = dir.run("mill.sized.xlsx --json -").exits(0);
    let run = run.says("The list has 6 HGW20CC, and the axes use 4");
    assert_eq!(run.stderr.matches("warning: mill").count(), 1, "{}", run.stderr);
    let results = run.json();
    assert_eq!(each(&results, "verdict"), ["PASS", "ERROR", "ERROR", "ERROR", "ERROR", "ERROR"]);
    assert_near(&results[0]["fs"], 36_680.0 / 2450.0);
    assert_eq!(guides(&dir, "mill.sized.xlsx"), found);

    // A second run on the bare list must not cost the engineer that work.
    dir.write("mill.sized.xlsx", &filled).run("mill.xlsx").exits(0).says("is kept as");
    let copies = dir.files().into_iter().filter(|name| name.contains("edited"));
    assert!(copies.map(|name| dir.read(&name)).any(|copy| copy == filled));
}

#[test]
fn counts_are_read_in_any_language_and_never_guessed() {
    let dir = Workdir::new();
    let list = "Pos;Menge (Stk);Benennung;Bemerkung\n1;4 Stk;Wagen HGH20CA;\n2;nach Bedarf;MGN12H;\n\
        3;2;Schiene HGR25R1000C;\n4;8;Schraube M5;für HGW30CC";
    dir.write("x.csv", list).run("x.csv").exits(0);
    assert_eq!(guides(&dir, "x.sized.xlsx"), ["HGH20CA 4/", "MGN12H /", "HGR25 /2"]);
    dir.sheet("x.sized.xlsx", "Guides")
        .has("No quantity could be read in row 3")
        .has("no blocks are listed");
}

#[test]
fn another_brand_is_not_turned_into_the_makers_own_part() {
    let dir = Workdir::new();
    dir.write("x.csv", "Part,Qty,Manufacturer\nMGN12H,2,HIWIN\nMGN12H,3,CNA").run("x.csv").exits(0);
    assert_eq!(guides(&dir, "x.sized.xlsx"), ["MGN12H 2/", "MGN12H 3/"]);
    assert_eq!(dir.sheet("x.sized.xlsx", "Axes").texts("Guide"), ["HIWIN MGN12H", "CNA MGN12H"]);
}

#[test]
fn each_kind_of_list_is_counted_as_by_hand() {
    // With the words that the sheet must have on it. Empty words mean that it must be quiet.
    for (file, expected, said) in [
        ("side-by-side.xlsx", "MGN15H 4/; MGN9H 2/; MGW12C 1/", ""),
        ("size-as-count.csv", "LM8UU 6/; LM12UU 3/", ""),
        ("rail-as-block.csv", "MGN9C 4/2", ""),
        ("block-plus-rail.csv", "MGN15H 2/2", ""),
        ("housed-bushing.csv", "SCS12UU 4/; LM10UU 2/", "sized as the LM12UU inside it"),
        ("kit.csv", "LM12UU 8/; MGN9H 1/", "Row 2 is counted as 2 × 4"),
        ("pack.csv", "LM10UU 8/; LM16UU 6/", "Row 3 is counted as 1 × 6"),
        ("path-column.csv", "HGH25CA 4/", ""),
        ("assembly-name.csv", "HGH25CA 4/2", ""),
        ("search-words.csv", "HGH25CA 4/2", ""),
        ("multi-level.csv", "EGH15CA 6/3", "rows 3, 4 is multiplied by 3"),
        ("same-list-twice.xlsx", "EGH20CA 4/2", "its table repeats the one with row 2 (Design)"),
        (
            "quantity-headers.xlsx",
            "MGN7C 2/; MGN9C 3/; MGN12C 4/; MGN15C 5/; MGW9C 6/; MGW12C 7/",
            "",
        ),
        ("no-header.csv", "MGN9H 3/", "taken from column B"),
        ("words-as-brands.csv", "EGH15CA 5/2", ""),
        ("not-guides.csv", "MGN9H 2/", ""),
        ("title-as-guide.csv", "MGN15H 2/", ""),
        ("text-named.xls", "MGN15H 2/", ""),
    ] {
        let dir = Workdir::new();
        dir.copy(file, in_project("tests/cases/parts-lists").join(file));
        dir.run(&format!("{file} -o out.xlsx")).exits(0);
        assert_eq!(guides(&dir, "out.xlsx").join("; "), expected, "{file}");
        let unclear = dir.sheet("out.xlsx", "Guides").texts("What is unclear").concat();
        assert!(
            unclear.contains(said) && said.is_empty() == unclear.is_empty(),
            "{file}: {unclear}"
        );
        assert!(!unclear.contains("brand"), "{file}: {unclear}");
    }
}

#[test]
fn the_habits_of_public_lists_are_counted_as_by_hand() {
    let (dir, mut wrong) = (Workdir::new(), Vec::new());
    for (expected, list) in
        case("habits.txt").split("\n> ").skip(1).map(|it| it.split_once('\n').unwrap())
    {
        dir.write("x.csv", list).run("x.csv").exits(0);
        let sheet = dir.sheet("x.sized.xlsx", "Guides");
        let lines = guides(&dir, "x.sized.xlsx").into_iter().zip(sheet.texts("Rail lengths (mm)"));
        let found =
            Vec::from_iter(lines.map(|(line, mm)| format!("{line} {mm}").trim_end().to_owned()));
        // A count that is left empty has its reason.
        let mut reasons =
            sheet.texts("Blocks in all").into_iter().zip(sheet.texts("What is unclear"));
        if found.join("; ") != expected
            || reasons.any(|(blocks, why)| blocks.is_empty() && why.is_empty())
        {
            wrong.push(format!("{found:?} for\n{list}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn the_options_in_a_lists_numbers_reach_the_order_code() {
    let dir = Workdir::new();
    dir.write("x.csv", case("options-parts-list.csv")).run("x.csv").exits(0);
    let begun = dir.sheet("x.sized.xlsx", "Axes").texts("Guide");
    let rows = Vec::from_iter(begun.iter().map(|guide| axis("", guide, guide, 100.0)));
    dir.write("filled.csv", table(&rows)).run("filled.csv").exits(0);
    let codes = dir.sheet("filled.sized.xlsx", "Purchasing").texts("Order code");
    assert_eq!(codes, ["HGW25CC2R1600ZAPII+DD/E2", "SHS25C2QZKKHHC1+1240LP-II"]);
}

#[test]
fn a_housed_bushing_is_sized_as_the_one_inside_and_ordered_with_its_housing() {
    let dir = Workdir::new();
    let axes = dir.write("x.csv", table(&[axis("", "X", "SCS12UU", 20.0)])).json("x.csv");
    assert_eq!([&axes[0]["model"], &axes[0]["verdict"]], ["LM12UU", "PASS"]);
    dir.sheet("x.sized.xlsx", "Purchasing").has("Such housings mostly hold copies");
    dir.sheet("x.sized.xlsx", "Enquiry").has("LM12UU in the housing SCS12UU");
}

/// Types a whole axis into this row of the begun sheet Axes: 4 blocks under 100 kg.
fn fill_in(dir: &Workdir, report: &str, row: u32) {
    let axes = dir.sheet(report, "Axes");
    for (header, value) in [
        ("Rails", 2),
        ("Blocks per rail", 2),
        ("Block spacing (mm)", 400),
        ("Rail spacing (mm)", 300),
        ("Mass (kg)", 100),
        ("CG Z (mm)", 50),
    ] {
        let col = axes.0[0].iter().position(|cell| cell == header).unwrap();
        dir.type_number(report, "xl/worksheets/sheet3.xml", (row, col as u16), value.into());
    }
}

#[test]
fn a_new_revision_carries_the_axes_over_and_warns_those_that_must_follow() {
    let dir = Workdir::new();
    let old = "Part,Qty\nX block HGH20CA,4\nY block HGW25CC,4\nDoor block EGH15CA,4\nProbe MGN9H,1";
    let new = "Part,Qty\nScrew,9\nY block HGW25CC,6\nX block SHS25V,4\nProbe MGN12H,1\nLift LM20UU,2\nRam LM30UU,2";
    dir.workbook("a.xlsx", &[("BOM", old)])
        .workbook("b.xlsx", &[("BOM", new)])
        .run("a.xlsx")
        .exits(0);
    (1..=3).for_each(|row| fill_in(&dir, "a.sized.xlsx", row));
    // It works whether or not the engineer has run the filled-in report.
    for _ in 0..2 {
        let run = dir.run("b.xlsx --baseline a.sized.xlsx --json -").exits(0);
        assert_eq!(
            each(&run.json(), "verdict"),
            ["PASS", "PASS", "PASS", "ERROR", "ERROR", "ERROR"]
        );
        run.says("2 guides came, 1 went and 3 changed")
            .says("The list has 6 HGW25CC, and the axes use 4");
        dir.run("a.sized.xlsx").exits(0);
    }
    let changes = dir.sheet("b.sized.xlsx", "Guides").texts("Change");
    assert_eq!(
        changes[..2],
        ["Changed: blocks 4 → 6", "Changed: model HIWIN HGH20CA → THK SHS25V"]
    );
    assert_eq!(changes[3..], ["New", "New", "Gone"]);
    dir.run("b.sized.xlsx").exits(0);
    let axes = dir.sheet("b.sized.xlsx", "Axes");
    assert_eq!(axes.texts("Guide")[2..4], ["HIWIN EGH15CA", "HIWIN MGN12H"]);
    let remarks = axes.texts("Remarks");
    assert!(remarks[0].contains("now has THK SHS25V in place of this HGH20CA"), "{remarks:?}");
    assert!(!remarks[1].contains("parts list"), "{remarks:?}");
    assert!(remarks[2].contains("no longer has EGH15CA. New in it: THK LM20UU"), "{remarks:?}");
}

#[test]
fn a_list_is_checked_against_the_axes_beside_it() {
    let axes = table(&[axis("", "X", "HGH20CA", 100.0), axis("", "Y", "HGH25CA", 100.0)]);
    for (list, said) in [
        ("Part,Qty\nHGH20CA,6\nHGH25CA,4", Some("The list has 6 HGH20CA, and the axes use 4.")),
        ("Part,Qty\nHGH20CA,4", Some("The list has no HGH25CA, and the axes use 4.")),
        ("Part,Qty\nHGH20CA,4\nHGH25CA,4\nHGR20,2", None),
        ("Part,In stock\nHGH20CA,17", None),
    ] {
        let dir = Workdir::new();
        let run = dir.workbook("x.xlsx", &[("Axes", &axes), ("BOM", list)]).run("x.xlsx").exits(0);
        assert_eq!(
            run.stderr.matches("The list has").count(),
            usize::from(said.is_some()),
            "{run:?}"
        );
        said.into_iter().for_each(|said| _ = dir.sheet("x.sized.xlsx", "Summary").has(said));
    }
}
