//! Edits to a report of today's record version.

use super::editor::{Editor, Like};
use super::*;

const ALL: [Like; 3] = [Like::Excel, Like::Openpyxl, Like::Pandas];

fn edited(like: Like, edit: impl FnOnce(&mut Editor)) -> Workdir {
    let dir = sized();
    let mut editor = Editor::open(&dir, REPORT, like);
    edit(&mut editor);
    editor.save(&dir, REPORT);
    dir
}

fn column(editor: &mut Editor, header: &str) -> u32 {
    editor.tab("Axes").find(header).unwrap()
}

#[test]
fn a_report_that_is_only_saved_makes_no_copy() {
    let dir = sized();
    for like in ALL {
        for input in [REPORT, REPORT, "x.xlsx"] {
            Editor::open(&dir, REPORT, like).save(&dir, REPORT);
            dir.run(input).exits(0);
            assert_eq!(copies(&dir), 0, "{like:?}, {input}");
        }
    }
}

#[test]
fn sorting_copying_and_deleting_rows_or_columns_makes_no_copy() {
    for like in ALL {
        let dir = edited(like, |editor| editor.tab("Axes").arrange_rows(&[2, 1, 1]));
        assert_eq!(each(&dir.json(REPORT), "verdict"), ["FAIL", "PASS", "PASS"]);
        let mut editor = Editor::open(&dir, REPORT, like);
        let col = column(&mut editor, "f_s check");
        editor.delete_column("Axes", col);
        editor.insert_column("Axes", 0);
        editor.save(&dir, REPORT);
        dir.run(REPORT).exits(0);
        assert_eq!((copies(&dir), dir.sheet(REPORT, "Axes").0[0].len()), (0, 13 + 13), "{like:?}");
        // Its source lacks these edits.
        dir.run("x.xlsx").exits(0).says(COPY);
    }
}

#[test]
fn a_verdict_that_is_typed_over_is_kept_in_a_copy() {
    let dir = edited(Like::Excel, |editor| {
        let col = column(editor, "Verdict");
        editor.tab("Axes").set(2, col, "PASS");
    });
    dir.run(REPORT).exits(0).says("result columns of \"Axes\", from row 3");
    assert_eq!(dir.sheet(COPY, "Axes").texts("Verdict")[1], "PASS");
    assert_eq!(dir.sheet(REPORT, "Axes").texts("Verdict")[1], "FAIL");
}

#[test]
fn an_own_required_fs_in_the_very_place_of_ours_is_read() {
    let dir = edited(Like::Excel, |editor| {
        let col = column(editor, "f_s required");
        editor.delete_column("Axes", col);
        editor.insert_column("Axes", col);
        editor.tab("Axes").set(0, col, "f_s required").set(1, col, "20");
    });
    // X has f_s = 36,680 / 2710 = 13.5.
    assert_eq!(each(&dir.json(REPORT), "verdict")[0], "FAIL");
    assert_eq!(
        (dir.sheet(REPORT, "Axes").numbers("f_s required")[0], copies(&dir)),
        (Some(20.0), 0)
    );
}

#[test]
fn a_reworded_header_stays_ours_only_while_its_values_are() {
    let dir = edited(Like::Excel, |editor| {
        let [verdict, remarks] = ["Verdict", "Remarks"].map(|header| column(editor, header));
        editor
            .tab("Axes")
            .set(0, verdict, "Ergebnis")
            .set(0, remarks, "Mine")
            .set(1, remarks, "ask Jo");
    });
    dir.run(&format!("{REPORT} --strict")).exits(0).says("Column Y");
    let axes = dir.sheet(REPORT, "Axes");
    assert_eq!(
        (axes.0[0].len(), &*axes.texts("Mine")[0], copies(&dir)),
        (13 + 13 + 1, "ask Jo", 0)
    );
    assert_eq!(axes.texts("Ergebnis"), ["PASS", "FAIL", "ERROR"]);
}

#[test]
fn marks_and_objects_on_our_sheets_count_as_edits() {
    let validation =
        r#"</sheetData><dataValidations><dataValidation sqref="A1"/></dataValidations>"#;
    for (words, old, new, sheet) in [
        ("railsize · Purchasing", "</sheetData>", validation, "\"Purchasing\""),
        ("railsize · Calculations", "</f>", "*2</f>", "\"Calculations\""),
        (
            "railsize · Record",
            "</sheetData>",
            r#"<row r="99"><c r="B99"><v>1</v></c></row></sheetData>"#,
            "\"railsize record\"",
        ),
        ("<styleSheet", "<b/>", "<b/><strike/>", "is kept"),
        ("<styleSheet", "FFC6EFCE", "FFFFFF00", "result columns"),
    ] {
        let dir = sized();
        let (name, xml) = part_with(&dir.read(REPORT), words);
        dir.edit(REPORT, &name, &xml, &xml.replace(old, new));
        dir.run(REPORT).exits(0).says(COPY).says(sheet);
    }
}

#[test]
fn our_sheets_keep_their_places_and_a_renamed_one_is_the_user_s() {
    let dir = edited(Like::Excel, |editor| {
        editor.tabs.swap(0, 1);
        editor.tab("Calculations").set(0, 0, "As signed").name = "March".into();
    });
    assert_eq!(dir.json(REPORT).len(), 3);
    assert_eq!(dir.sheet_names(REPORT)[..3], ["Summary", "Axes", "Blocks"]);
    dir.sheet(REPORT, "March").has("As signed");
    dir.sheet(REPORT, "Calculations").has("railsize · Calculations");
    assert_eq!(copies(&dir), 0);
}

#[test]
fn a_report_opens_on_its_summary_alone() {
    let dir = Workdir::new();
    dir.workbook("x.xlsx", &[("Cover", "Line 4"), ("Axes", &three_axes())])
        .axes("y.xlsx", &three_axes());
    for (input, report, tab) in
        [("x.xlsx", REPORT, 2), (REPORT, REPORT, 2), ("y.xlsx", "y.sized.xlsx", 1)]
    {
        dir.run(input).exits(0);
        let all = parts(&dir.read(report));
        let texts = all.values().map(|xml| String::from_utf8_lossy(xml));
        let selected: Vec<_> = texts.filter(|xml| xml.contains("tabSelected")).collect();
        assert!(selected.len() == 1 && selected[0].contains("railsize · Summary"), "{input}");
        assert!(
            part(&dir.read(report), "xl/workbook.xml").contains(&format!("activeTab=\"{tab}\""))
        );
    }
}
