//! What the user writes into the overview.

use super::*;

const SHEET: &str = "xl/worksheets/sheet1.xml";
const COPY: &str = "out/railsize-overview.edited-1.xlsx";

/// Types under `header` in the row of an axis, as a spreadsheet program would.
fn write_beside(dir: &Workdir, label: &str, header: &str, text: &str) {
    let Grid(rows) = dir.sheet(OVERVIEW, "Overview");
    let row = rows.iter().position(|row| row.iter().any(|cell| cell == label)).unwrap();
    let col = rows.iter().find_map(|row| row.iter().position(|cell| cell == header)).unwrap();
    let name = rust_xlsxwriter::utility::row_col_to_cell(row as u32, col as u16);
    let xml = part(&dir.read(OVERVIEW), SHEET);
    let rest = &xml[xml.find(&format!("<c r=\"{name}\"")).unwrap()..];
    let ends = ["/>", "</c>"].iter().filter_map(|end| Some(rest.find(end)? + end.len()));
    let new = format!("<c r=\"{name}\" t=\"inlineStr\"><is><t>{text}</t></is></c>");
    dir.edit(OVERVIEW, SHEET, &rest[..ends.min().unwrap()], &new);
}

fn mill(dir: &Workdir, axes: &[(&str, f64)]) -> Run {
    let rows = Vec::from_iter(axes.iter().map(|&(name, n)| axis("Mill", name, "HGH20CA", n)));
    dir.axes("plant/mill.xlsx", &table(&rows)).run(&lowered())
}

#[test]
fn a_note_follows_its_axis_and_needs_no_copy() {
    let dir = plant();
    mill(&dir, &[("X", 2710.0), ("Y", 100.0)]).exits(1);
    write_beside(&dir, "Mill / X", "Note", "=Asked HIWIN &amp; THK");
    let note = "=Asked HIWIN & THK";
    for _ in 0..2 {
        assert_eq!(mill(&dir, &[("Y", 9000.0), ("X", 2700.0)]).stderr, "");
        assert_eq!(
            [open(&dir, "Axis"), open(&dir, "Note")],
            [["Mill / Y", "Mill / X"], ["", note]]
        );
    }
    assert!(dir.formulas(OVERVIEW, "Overview").is_empty());

    // It waits while the axis is mended, and goes once it is cleared.
    mill(&dir, &[("Y", 100.0), ("X", 100.0)]).exits(0);
    dir.sheet(OVERVIEW, "Overview")
        .has("No longer listed")
        .has(&format!("mill.xlsx | Mill / X | {note}"));
    mill(&dir, &[("Y", 100.0), ("X", 2710.0)]).exits(1);
    assert_eq!(open(&dir, "Note"), [note]);
    write_beside(&dir, "Mill / X", "Note", "");
    mill(&dir, &[("Y", 100.0), ("X", 100.0)]).exits(0);
    assert!(!dir.sheet(OVERVIEW, "Overview").text().contains("No longer listed"));
    assert!(!dir.path(COPY).exists());
}

#[test]
fn a_note_on_an_axis_without_a_name_follows_its_inputs() {
    let dir = plant();
    mill(&dir, &[("", 9000.0), ("", 8000.0)]).exits(0);
    write_beside(&dir, "Mill / 3", "Note", "the lighter one");
    mill(&dir, &[("", 8000.0), ("", 9000.0)]).exits(0);
    let sheet = dir.sheet(OVERVIEW, "Overview");
    assert_eq!(sheet.texts("Axis"), ["Mill / 3", "Mill / 2"]);
    assert_eq!(sheet.texts("Note"), ["", "the lighter one"]);
}

#[test]
fn any_other_edit_is_kept_as_a_copy_and_merely_saving_is_none() {
    let dir = plant();
    dir.run(&lowered()).exits(1);
    dir.write(OVERVIEW, packed(&parts(&dir.read(OVERVIEW))));
    assert_eq!(dir.run(&lowered()).exits(0).stderr, "");

    write_beside(&dir, "Mill / X", "Note", "Asked HIWIN");
    write_beside(&dir, "Mill / X", "Remedy", "Larger guide is ordered");
    let edited = dir.read(OVERVIEW);
    dir.run(&lowered()).exits(0).says("is kept as railsize-overview.edited-1.xlsx");
    assert_eq!((dir.read(COPY), open(&dir, "Note")), (edited, vec!["Asked HIWIN".into()]));

    dir.axes(OVERVIEW, "Another,file").run(&lowered()).exits(0).says("may have been edited");
    dir.sheet("out/railsize-overview.edited-2.xlsx", "Axes").has("Another");
}
