//! The report is the user's own file.

use crate::workdir::*;

/// The parts that adding columns and sheets must change.
fn may_change(name: &str, axis_sheet: &str) -> bool {
    let frame =
        ["[Content_Types].xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/styles.xml"];
    frame.contains(&name) || name == axis_sheet || name.starts_with("xl/tables/")
}

#[track_caller]
fn assert_whole(input: &[u8], report: &[u8]) {
    let (before, after) = (parts(input), parts(report));
    let text = |parts: &Parts, name: &str| String::from_utf8_lossy(&parts[name]).into_owned();
    let axis_sheet = before
        .keys()
        .find(|name| {
            text(&after, name).contains("Suggested preload") && name.contains("worksheets/")
        })
        .unwrap();
    for (name, bytes) in before.iter().filter(|(name, _)| !may_change(name, axis_sheet)) {
        assert!(after[name] == *bytes, "{name} changed");
    }
    let (old, new) = (text(&before, axis_sheet), text(&after, axis_sheet));
    let cells = old.split("<c ").skip(1).map(|cell| cell.split("</row>").next().unwrap());
    assert!(cells.clone().count() > 10);
    cells.for_each(|cell| assert!(new.contains(cell), "{cell} is lost"));
    for feature in [
        "<dataValidation ",
        "<cfRule ",
        "<mergeCell ",
        "<drawing ",
        "<legacyDrawing ",
        "hidden=\"1\"",
        "customHeight",
    ] {
        assert_eq!(old.matches(feature).count(), new.matches(feature).count(), "{feature}");
    }
}

#[test]
fn the_template_comes_back_whole() {
    let dir = Workdir::new();
    dir.copy("x.xlsx", in_project("templates/axes.xlsx")).run("x.xlsx").exits(0);
    assert_whole(&dir.read("x.xlsx"), &dir.read("x.sized.xlsx"));
}

#[test]
fn formatted_workbooks_come_back_whole_with_the_results_inside_their_table_or_filter() {
    let folder = in_project("tests/cases/workbooks");
    for name in ["formatted-table.xlsx", "formatted-filter.xlsx"] {
        let dir = Workdir::new();
        dir.copy("x.xlsx", folder.join(name)).run("x.xlsx").exits(0);
        dir.run("x.sized.xlsx").exits(0);
        assert_whole(&dir.read("x.xlsx"), &dir.read("x.sized.xlsx"));

        let last_filtered_column = |file| {
            let xml = parts(&dir.read(file))
                .into_values()
                .map(|xml| String::from_utf8_lossy(&xml).into_owned());
            let filter = xml.filter(|xml| !xml.contains("railsize · ")).find_map(|xml| {
                Some(xml.split("<autoFilter ref=\"").nth(1)?.split(':').nth(1)?.to_owned())
            });
            let letters =
                filter.unwrap().into_bytes().into_iter().take_while(u8::is_ascii_uppercase);
            letters.fold(0, |col, letter| col * 26 + u32::from(letter - b'@'))
        };
        assert_eq!(last_filtered_column("x.sized.xlsx"), last_filtered_column("x.xlsx") + 13);
    }
}

#[test]
fn a_user_s_own_summary_and_remarks_are_never_taken_for_ours() {
    let dir = Workdir::new();
    let text = format!("{HEADER},Remarks\n{},mine", axis("M", "X", "HGH20CA", 5420.0));
    dir.workbook("x.xlsx", &[("Axes", &text), ("summary", "my notes")]).run("x.xlsx").exits(0);
    for _ in 0..2 {
        dir.run("x.sized.xlsx").exits(0);
        let axes = dir.sheet("x.sized.xlsx", "Axes");
        assert_eq!((axes.texts("Remarks"), axes.0[0].len()), (vec!["mine".into()], 27));
        assert!(axes.texts("Remarks (railsize)")[0].starts_with("Life"));
        assert_eq!(dir.sheet("x.sized.xlsx", "summary").text(), "my notes");
        dir.sheet("x.sized.xlsx", "Summary (railsize)").has("1 FAIL");
    }
}

#[test]
fn a_row_that_is_no_axis_any_more_loses_its_verdict() {
    let dir = Workdir::new();
    dir.axes("x.xlsx", "Axis,Guide,Rails,Blocks per rail,Fz\nA,ME25,1,1,7\nB,ME25,1,1,9")
        .run("x.xlsx")
        .exits(0);
    let sheet = part(&dir.read("x.sized.xlsx"), "xl/worksheets/sheet1.xml");
    let inputs = &sheet[sheet.find("<c r=\"B2\"").unwrap()..sheet.find("<c r=\"F2\"").unwrap()];
    dir.edit("x.sized.xlsx", "xl/worksheets/sheet1.xml", inputs, "");
    dir.run("x.sized.xlsx").exits(0).says("1 removed, 1 same");
    assert_eq!(dir.sheet("x.sized.xlsx", "Axes").texts("Verdict"), ["", "PASS"]);
}

#[test]
fn a_macro_workbook_keeps_its_macros() {
    let dir = Workdir::new();
    let plain = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml";
    let with_macros = "application/vnd.ms-excel.sheet.macroEnabled.main+xml";
    dir.axes("x.xlsm", &three_axes()).edit("x.xlsm", "[Content_Types].xml", plain, with_macros);
    // To railsize a VBA project is opaque: a compound file that the workbook links to.
    let project =
        [b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1".as_slice(), b"Sub Size()\r\nEnd Sub"].concat();
    let kind = r#"<Default Extension="bin" ContentType="application/vnd.ms-office.vbaProject"/>"#;
    let link = r#"<Relationship Id="rId9" Type="http://schemas.microsoft.com/office/2006/relationships/vbaProject" Target="vbaProject.bin"/>"#;
    let links = "xl/_rels/workbook.xml.rels";
    dir.edit("x.xlsm", "[Content_Types].xml", "<Default ", &format!("{kind}<Default "));
    dir.edit("x.xlsm", links, "</Relationships>", &format!("{link}</Relationships>"));
    let mut all = parts(&dir.read("x.xlsm"));
    all.insert("xl/vbaProject.bin".into(), project.clone());
    dir.write("x.xlsm", packed(&all)).run("x.xlsm").exits(0);
    dir.run("x.sized.xlsm").exits(0);
    let report = dir.read("x.sized.xlsm");
    assert_eq!(parts(&report)["xl/vbaProject.bin"], project);
    assert!(
        part(&report, links).contains(link) && part(&report, "[Content_Types].xml").contains(kind)
    );
    assert!(part(&dir.read("x.sized.xlsm"), "[Content_Types].xml").contains(with_macros));
    dir.run("x.xlsm -o y.xlsx").exits(2).says(".xlsm");
}

#[test]
fn a_csv_is_rebuilt_and_its_report_reads_back_to_the_same_axes() {
    let dir = Workdir::new();
    dir.write("x.csv", three_axes().replace(',', ";").replace(";500;", ";500,0;"));
    dir.run("x.csv").exits(0).says("rebuilt from the input's values");
    dir.sheet("x.sized.xlsx", "Summary").has("Rebuilt");
    assert_eq!(each(&dir.json("x.sized.xlsx"), "change"), ["same"; 3]);
}
