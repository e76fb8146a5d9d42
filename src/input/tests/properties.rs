//! Seeded properties of the parsers for numbers, units and headers.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::*;
use crate::input::columns::Fields;
use crate::spreadsheet::cells::Value;
use crate::spreadsheet::header::{self, Stated};
use crate::spreadsheet::number::{self, Marks};
use crate::spreadsheet::units::Measure;
use crate::spreadsheet::value;

fn grouped(whole: u64, separator: &str) -> String {
    let digits = whole.to_string();
    let groups = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy);
    groups.collect::<Vec<_>>().join(separator)
}

fn in_a_file_with(other: &str, cell: &str) -> Option<f64> {
    let mut marks = Marks::default();
    marks.observe(other);
    Some(value::bare(Value::Text(cell), &|| marks).ok()??.0)
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(3),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_number_reads_back_in_any_convention(
        whole in prop_oneof![0..2_000_u64, 0..10_000_000_000_u64],
        decimals in "[0-9]{0,5}",
        sign in select(&["", "-"][..]),
        (thousands, mark) in select(&[("", "."), ("", ","), (",", "."), (".", ","), (" ", ","), ("'", ".")][..]),
    ) {
        let point = if decimals.is_empty() { "" } else { mark };
        let cell = format!("{sign}{}{point}{decimals}", grouped(whole, thousands));
        let expected: f64 = format!("{sign}{whole}.{decimals}0").parse().unwrap();
        prop_assert_eq!(in_a_file_with(&format!("0{mark}5"), &cell), Some(expected));
        // With nothing to go by it is right or refused, never wrong.
        prop_assert!(in_a_file_with("", &cell).is_none_or(|found| found == expected));
    }

    #[test]
    fn the_fast_path_agrees_with_the_full_parser(cell in "-?[0-9]{0,18}\\.?[0-9]{0,5}") {
        if let Some(fast) = number::parse_plain(&cell) {
            let full = number::parse(&cell).ok().and_then(|typed| typed.digits.settle(&Marks::default));
            prop_assert_eq!(full, Some(fast));
        }
    }

    #[test]
    fn a_written_number_has_one_reading(thousandths in -5_000_000..5_000_000_i32) {
        let number = f64::from(thousandths) / 1000.0;
        prop_assert_eq!(in_a_file_with("0,5", &number::unambiguous(number)), Some(number));
    }

    #[test]
    fn a_unit_scales_alike_in_the_cell_and_in_the_header(
        count in 1..900_u32,
        (name, wanted, unit, size) in select(&[
            ("Stroke", "mm", "in", 25.4), ("Stroke", "mm", "m", 1000.0), ("Mass", "kg", "lb", 0.453_592_37),
            ("Fz", "N", "kgf", 9.806_65), ("Fz", "N", "lbf", 4.448_222), ("Speed", "m/s", "mm/s", 0.001),
            ("Roll moment", "N·m", "lbf·ft", 1.355_818), ("Cycle time", "s", "min", 60.0),
        ][..]),
        space in select(&["", " ", "\u{a0}"][..]),
    ) {
        let read = |cell: &str, stated: &Stated| {
            value::amount(Value::Text(cell), "", stated, Measure::of(wanted), &Marks::default).unwrap().unwrap().value
        };
        let stated = header::read(Fields::axes(), &format!("{name}{space}[{unit}]")).unwrap().unit;
        assert_close(read(&count.to_string(), &stated), f64::from(count) * size);
        assert_close(read(&format!("{count}{space}{unit}"), &Stated::Nothing), f64::from(count) * size);
    }

    #[test]
    fn case_spacing_and_width_do_not_change_a_header(
        column in select(COLUMNS),
        number in 1..=200_u16,
        space in select(&["", "_", "  ", "-", "\n", "\u{3000}"][..]),
        is_upper: bool,
        is_wide: bool,
    ) {
        let field = column.field.with_number(number);
        let name = field.to_string().replace(' ', space);
        let name = if is_upper { name.to_uppercase() } else { name };
        let widen = |c: char| char::from_u32(c as u32 + 0xfee0).filter(|_| is_wide && c.is_ascii_graphic());
        let name: String = name.chars().map(|c| widen(c).unwrap_or(c)).collect();
        let names = if column.on_axis_sheet() { Fields::axes() } else { Fields::cycle() };
        prop_assert_eq!(header::read(names, &name).map(|named| named.meaning), Some(field));
    }

    #[test]
    fn an_unknown_column_of_numbers_is_never_passed_over(
        first in select(&["Side", "Shock", "Tool", "Peak", "Crash", "Ram", "Extra", "Seiten", "冲击", "工具", "Q"][..]),
        second in prop_oneof![
            select(&["offset", "reach", "level", "position", "number of hits", "g", "versatz", "値"][..]).prop_map(str::to_owned),
            "[bdfghjkqvxz]{4,9}",
        ],
        unit in select(&["", " (mm)", " [m/s²]", " (%)", " (x)", " 2"][..]),
        number in prop_oneof![1.0..1e5_f64, -1e3..-0.01_f64],
        form in select(&["#", "# mm", "ca. #", "±#", ">#"][..]),
    ) {
        let (header, cell) = (format!("{first} {second}{unit}"), form.replace('#', &format!("{number:.2}")));
        let read = with(&header, &cell);
        let is_heavy = |remark: &Remark| remark.severity != Severity::Note && remark.cell.as_deref() == Some("H2");
        let is_read = read.table().readings[7].read_as.is_some() && read.only().axis != good();
        prop_assert!(is_read || read.only().remarks.iter().any(is_heavy), "{header}: {cell}");
    }

    #[test]
    fn any_header_is_listed_and_any_cell_gives_a_mass_or_an_error(
        header in "[^\\p{Cc}\"]{1,20}|[Mas2 ()\\[\\]/_kg质量°]{1,12}",
        cell in "[0-9.,' eE+()kgt−１-]{1,12}|[^\\p{Cc}\"]{1,12}",
    ) {
        let read = with(&format!("Mass 3\t{header}\tfw"), &format!("{cell}\t\t"));
        prop_assert!(read.table().readings.len() >= 9);
        let has_mass = read.only().axis.loads.masses.len() == 2;
        let is_figure = cell.contains(|c| ('1'..='9').contains(&c)) && !cell.contains(['e', 'E']);
        prop_assert!(!is_figure || has_mass || !errors(read.only()).is_empty());
    }
}
