//! Values that are put into the user's own cells.

use std::path::Path;

use super::fixture::*;
use super::soundness::assert_sound;
use super::workbooks::rich_workbook;
use crate::xlsx::edit::{Address, Editable, Edits, Entry, Obstacle};
use crate::xlsx::*;

fn at(sheet: usize, cell: &str) -> Address {
    let Range { first_row: row, first_col: col, .. } = Range::parse(cell.as_bytes()).unwrap();
    Address { sheet, row, col }
}

fn edits(book: &Editable, sheet: usize, cells: &[(&str, Entry)]) -> Edits {
    let edit = |(cell, entry): &(&str, Entry)| {
        (at(sheet, cell), (entry.clone(), book.style(at(sheet, cell))))
    };
    cells.iter().map(edit).collect()
}

fn with(file: &[u8], sheet: usize, cells: &[(&str, Entry)]) -> Vec<u8> {
    let book = Editable::of(&open(file), &[]).unwrap();
    book.write(&edits(&book, sheet, cells)).unwrap()
}

fn changed_parts(before: &[u8], after: &[u8]) -> Vec<String> {
    let after = parts_of(after);
    let changed = parts_of(before).into_iter().filter(|(name, old)| after.get(name) != Some(old));
    changed.map(|(name, _)| name).collect()
}

#[test]
fn an_edit_keeps_its_style_and_outdates_only_the_formula_that_uses_it() {
    let input = rich_workbook();
    let file = with(&input, 0, &[("B5", Entry::Number(12.5)), ("A6", Entry::Text("=<Y>".into()))]);
    assert_sound(&file);
    assert_has(&file, SHEET, r#"<v>12.5</v></c><c r="C5"><f>B5*factor</f></c>"#);
    assert_has(&file, SHEET, r#"<c r="C4"><f>B4*factor</f><v>0</v></c>"#);
    assert_has(&file, WORKBOOK, r#"fullCalcOnLoad="1""#);
    assert!(row(&file, 5).starts_with("A==<Y> B=5"));
    assert_eq!(changed_parts(&input, &file), [SHEET]);
    let style = |file: &[u8]| Editable::of(&open(file), &[]).unwrap().style(at(0, "B5"));
    assert!(style(&file) == style(&input) && style(&file) != StyleId::default());
}

#[test]
fn a_table_grows_over_a_new_column_and_a_new_row() {
    let text = |text: &str| Entry::Text(text.into());
    let file = with(&rich_workbook(), 0, &[("D3", text("Fz (N)")), ("A7", text("Z"))]);
    assert_sound(&file);
    assert_has(&file, TABLE, r#"<autoFilter ref="A3:D7""#);
    assert_has(&file, TABLE, r#"<tableColumn id="4" name="Fz (N)"/>"#);
    let book = Editable::of(&open(&file), &[]).unwrap();
    assert_eq!(book.obstacle(at(0, "D3")), Some(Obstacle::TableFrame));
}

#[test]
fn every_way_to_use_a_cell_is_followed() {
    let outdated = [
        "Data!B2",
        "A1*2",
        "VLOOKUP(1,'Data'!A:C,3)",
        "SUM(data!$2:$2)",
        "Load+1",
        "SUM(T[Column2])",
        "SUM(T[[Column1]:[Column3]])",
        "INDIRECT(\"Data!B\"&2)",
        "SUM(Data:Sums!B2)",
        "SUM(Data!A1:INDEX(Data!C:C,3))",
    ];
    let others = ["B2", "Data!B3", "SUM(Data!C:C)", "\"Data!B2\"", "SUM(T[Column3])", "LOG10(A20)"];
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let data = workbook.add_worksheet().set_name("Data").unwrap();
    data.add_table(0, 0, 2, 2, &rust_xlsxwriter::Table::new().set_name("T")).unwrap();
    for row in [1, 2] {
        data.write_formula(row, 4, "T[[#This Row],[Column2]]").unwrap();
    }
    let sums = workbook.add_worksheet().set_name("Sums").unwrap();
    for (row, formula) in (0..).zip(outdated.into_iter().chain(others)) {
        sums.write_formula(row, 0, formula).unwrap();
    }
    sums.write_array_formula(0, 3, 1, 3, "Data!B2:B3").unwrap();
    sums.write_formula(0, 4, "D2").unwrap();
    workbook.define_name("Load", "=Data!$B$2").unwrap();
    let book = Editable::of(&open(&workbook.save_to_buffer().unwrap()), &[]).unwrap();

    let found = book.outdated(&edits(&book, 0, &[("B2", Entry::Number(1.0))]));
    let in_column = (0..outdated.len() as u32).map(|row| Address { sheet: 1, row, col: 0 });
    let further = [at(0, "E2"), at(1, "D1"), at(1, "D2"), at(1, "E1")];
    assert_eq!(found, in_column.chain(further).collect());
    assert_eq!(book.formula(at(1, "E1")), Some("D2"));
    assert!(matches!(book.obstacle(at(1, "D2")), Some(Obstacle::Array(_))));
}

#[test]
fn a_shared_formula_outlives_the_cell_that_held_its_text() {
    let input = book(&data_with([
        r#"<c r="C1"><f t="shared" ref="C1:C3" si="0">IF(B1&lt;$A$1,SUM(A:A),"B1")</f><v>1</v></c>"#,
        r#"<c r="C2"><f t="shared" si="0"/><v>2</v></c>"#,
        r#"<c r="C3"><f t="shared" si="0"/><v>3</v></c>"#,
    ]));
    let file = with(&input, 0, &[("C1", Entry::Number(7.0)), ("B3", Entry::Empty)]);
    assert_has(&file, SHEET, r#"<c r="C2"><f>IF(B2&lt;$A$1,SUM(A:A),"B1")</f><v>2</v></c>"#);
    assert_has(&file, SHEET, r#"<c r="B3"/><c r="C3"><f>IF(B3&lt;$A$1,SUM(A:A),"B1")</f></c>"#);
}

#[test]
fn a_hidden_column_is_shown_once_it_holds_a_value() {
    let input = book(&format!(r#"<cols><col min="2" max="3" hidden="1"/></cols>{}"#, data()));
    let sheet = tree_of(&with(&input, 0, &[("B2", Entry::Number(1.0))]), SHEET);
    let hidden = sheet.items("cols").filter(|column| column.flag("hidden"));
    assert_eq!(Vec::from_iter(hidden.map(|column| column.number("min"))), [Some(3)]);
}

/// Types into the last row of each sheet and under it. Only sheets and tables may change.
fn assert_intact_after_edits(folder: &str) -> usize {
    let mut edited = 0;
    for file in std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap() {
        let path = file.unwrap().path();
        let input = std::fs::read(&path).unwrap_or_default();
        let package = Package::open(input.clone().into()).ok().filter(|it| it.patchable().is_ok());
        let Some(package) = package else { continue };
        let book = Editable::of(&package, &[]).unwrap();
        for (sheet, name) in package.sheet_names().iter().enumerate() {
            let survey = package.survey(name).unwrap();
            let Some(Range { last_row, first_col: col, .. }) = survey.extent else { continue };
            let cells = [last_row, last_row + 1].map(|row| Address { sheet, row, col });
            let cells = cells.into_iter().filter(|&at| book.obstacle(at).is_none());
            let edits =
                Edits::from_iter(cells.map(|at| (at, (Entry::Number(7.0), book.style(at)))));
            let (file, outdated) = (book.write(&edits).unwrap(), book.outdated(&edits));
            for part in changed_parts(&input, &file) {
                let may_change = ["sheet", "table", "workbook", "calcChain", "Content_Types"];
                assert!(may_change.iter().any(|it| part.contains(it)), "{path:?}: {part}");
            }
            let mut expected = values(&input, name);
            expected.retain(|&(row, col), _| !outdated.contains(&Address { sheet, row, col }));
            let (mut found, seven) = (values(&file, name), calamine::Data::Float(7.0));
            for at in edits.keys() {
                expected.remove(&(at.row, at.col));
                let new = found.remove(&(at.row, at.col)).unwrap();
                assert!(new == seven || matches!(new, calamine::Data::DateTime(_)));
            }
            assert_eq!(found, expected, "{path:?}, sheet {name}");
            edited += 1;
        }
    }
    edited
}

#[test]
fn the_formatted_workbooks_stay_intact_after_an_edit() {
    assert!(assert_intact_after_edits("tests/cases/workbooks") >= 2);
}

#[test]
#[ignore = "needs ../shared"]
fn the_public_workbooks_stay_intact_after_an_edit() {
    assert!(assert_intact_after_edits("../shared/workbooks/public") >= 15);
}
