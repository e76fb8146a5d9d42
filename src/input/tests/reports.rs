//! Reading a report of an earlier run.

use super::*;

const RESULTS: &str = "PASS,1,5000,900,12.5,3,above,ZA,HGH15CA,HIWIN HGH20CA,1.5,fine";

fn ours() -> String {
    crate::model::result_column::ResultColumn::ALL.map(|column| column.header())[..12].join(",")
}

#[test]
fn result_columns_are_found_and_never_read() {
    let read = read(format!("{HEAD},{}\n{GOOD},{RESULTS}\n,,,,,,,{RESULTS}", ours()));
    assert_eq!(read.clean(), &good());
    assert_eq!(read.table().result_columns[..12], Vec::from_iter((7..19).map(Some)));
    assert_eq!((read.table().readings.len(), read.table().columns.clone()), (7, 0..=6));
    assert_eq!(read.others, [Row::Other { row: 2, stale_results: true, blank: true }]);
}

#[test]
fn they_are_found_after_some_were_moved_deleted_or_parted() {
    let head = format!("Verdict,{HEAD},f_s,f_s required,Mine,f_s check,Sized as,fw used,Remarks");
    let read = read(format!("{head}\nPASS,{GOOD},12.5,3,x,above,HGH20CA,1.5,fine"));
    assert_eq!(read.clean(), &good());
    let found = read.table().result_columns.map(|col| col.map_or(-1, i64::from));
    assert_eq!(found[..12], [0, -1, -1, -1, 8, 9, 11, -1, -1, 12, 13, 14]);
}

#[test]
fn a_users_own_verdict_and_remarks_are_not_ours() {
    let first = with("Verdict\tRemarks\tf_s required", "PASS\tmine\t4");
    assert!(first.table().result_columns.iter().all(Option::is_none));
    assert_eq!(first.clean().required_fs, Some(4.0));
    let headers = first.table().result_headers.clone();
    assert_eq!(
        [&*headers[0], &headers[1], &headers[11]],
        ["Verdict (railsize)", "Worst block", "Remarks (railsize)"]
    );

    let head = format!("{HEAD},Verdict,Remarks,f_s required,{}", headers[..12].join(","));
    let second = read(format!("{head}\n{GOOD},PASS,mine,4,{RESULTS}"));
    assert_eq!(second.table().result_columns[..12], Vec::from_iter((10..22).map(Some)));
    assert_eq!((&second.table().result_headers, second.clean().required_fs), (&headers, Some(4.0)));

    let deleted = read(format!("{HEAD},Remarks,{}", ours().replace(",Remarks", "")));
    assert_eq!(deleted.table().result_columns[11], None);
}

#[test]
fn a_life_in_years_after_the_results_is_ours_unless_it_was_typed() {
    let place = |years| {
        let read = read(format!("{HEAD},{},Life (years)\n{GOOD},{RESULTS},{years}", ours()));
        read.table().result_columns[12]
    };
    assert_eq!([place("10"), place("10.4871")], [None, Some(19)]);
}

#[test]
fn marked_sheets_are_ours_and_never_axis_tables() {
    let table = format!("{HEAD}\n{GOOD}");
    let marked = format!("{SHEET_MARK}0.1\n{table}");
    let file = xlsx(&[
        ("Summary", &table),
        ("Summary (railsize)", &marked),
        ("Blocks (2)", &marked),
        (RECORD_SHEET, &format!("{SHEET_MARK}record\none\n\ntwo,beside")),
    ]);
    let read = read(file.clone());
    assert_eq!(read.clean(), &good());
    assert_eq!(read.book.own_sheets(), ["Summary (railsize)", RECORD_SHEET]);
    let record = [&format!("{SHEET_MARK}record"), "one", "two"].map(str::to_owned).to_vec();
    assert_eq!(read.book.record(), Ok(Some(record.clone())));
    assert_eq!(read_record(file.into()), Ok(Some(record)));
    assert_eq!(read_record(xlsx(&[(RECORD_SHEET, "mine")]).into()), Ok(None));
}
