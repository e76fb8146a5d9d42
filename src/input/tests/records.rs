//! Tables of ratings.

use super::*;
use crate::spreadsheet::records::*;

const fn named(name: &'static str, kind: Kind) -> RecordColumn {
    RecordColumn { name, aliases: &[], kind }
}

const SPEC: RecordSpec = RecordSpec {
    columns: &[
        RecordColumn { name: "model", aliases: &["Typ"], kind: Kind::Text },
        named("c_n", Kind::Force),
        named("c0_n", Kind::Force),
        named("t0_nm", Kind::Moment),
        named("basis_km", Kind::Distance),
        named("length_mm", Kind::Length),
        named("block_kg", Kind::Mass),
        named("rail_kg_per_m", Kind::MassPerLength),
        named("k_lift", Kind::Number),
        named("price", Kind::Money),
    ],
    key: "model",
};

fn records(file: impl Into<Vec<u8>>) -> Result<Records, Error> {
    read_records(file.into().into(), &SPEC)
}

fn numbers(record: &Record) -> Vec<(usize, f64)> {
    let number = |cell: &crate::spreadsheet::records::RecordCell| match cell.value {
        RecordValue::Number(number) => Some((cell.column, number)),
        RecordValue::Text(_) => None,
    };
    record.cells.iter().filter_map(number).collect()
}

#[test]
fn headers_may_be_the_exported_names_or_state_other_units() {
    let expected: Vec<_> =
        (1..).zip([27_100.0, 36_500.0, 270.0, 50.0, 77.5, 0.3, 2.5, 1.0, 42.5]).collect();
    for file in [
        "model,c_n,c0_n,t0_nm,basis_km,length_mm,block_kg,rail_kg_per_m,k_lift,price,note\n\
         A20,27100,36500,270,50,77.5,0.3,2.5,1,$42.5,new",
        "Our ratings\n\nTyp;C (kN);c0_kn;T0 [kN·m];Basis;Length (cm);Block (g);Rail (g/m);k lift;Price (EUR);note\n\
         ;;;;;;;;;;Series A\nA20;27,1;36,5;0,27;50 km;7,75;300;2.500;1;42,50 €;new",
    ] {
        let found = records(file).unwrap();
        assert_eq!((found.records.len(), &found.ignored), (1, &vec!["note".to_owned()]));
        assert_eq!(numbers(&found.records[0]), expected);
    }
}

#[test]
fn what_cannot_be_read_is_an_error_that_names_the_cell() {
    for (file, expected) in [
        ("model,c_n\nA20,5 kg", "B2"),
        ("model,c_n\nA20,#REF!", "B2"),
        ("model,c_n\n,27100", "A2"),
        ("model,c_n,C (kN)\nA20,1,1", "C1"),
        ("model,c_n,basis_kn\nA20,1,1", "C2"),
        ("model,lenght_mm\nA20,1", "B1"),
        ("model,c_n,co_n\nA20,1,1", "C1"),
        ("model,c_n\nA20,27,1", "C2"),
    ] {
        let found = records(file);
        assert!(
            matches!(&found, Err(Error::BadCell { cell, .. }) if cell == expected),
            "{file}: {found:?}"
        );
    }
    assert_eq!(records("c_n,c0_n\n1,2"), Err(Error::NoKeyColumn { column: "model" }));
}

#[test]
fn a_workbook_of_axes_may_carry_a_catalog_sheet() {
    let axes = format!("{HEAD}\n{GOOD}");
    let read = read(xlsx(&[("Axes", &axes), ("Catalog", "model,c_n,max_stroke_mm\nA20,27100,5")]));
    assert_eq!(read.clean(), &good());
    let found = read.book.catalog_records(&SPEC).unwrap().unwrap();
    assert_eq!(
        (numbers(&found.records[0]), &*found.records[0].cells[1].cell),
        (vec![(1, 27_100.0)], "B2")
    );
    assert_eq!(super::read(axes).book.catalog_records(&SPEC), Ok(None));
}

#[test]
fn ratings_on_a_second_sheet_are_not_passed_over() {
    let file = xlsx(&[("One", "model,c_n\nA,1"), ("Two", "model,c_n\nB,1")]);
    assert!(matches!(records(file), Err(Error::SeveralCatalogs { .. })));
}
