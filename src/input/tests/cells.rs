//! Single cells: numbers, units, words, and what must be refused.

use rust_xlsxwriter::{ExcelDateTime, Formula};

use super::*;
use crate::model::axis::{Acts, Condition, Life, Mounting};
use crate::model::field::Field;

#[track_caller]
fn fz(cell: &str) -> f64 {
    with("Fz", cell).clean().loads.forces[0].n[2]
}

fn good_sheet(more: &str, edit: impl FnOnce(&mut Worksheet)) -> Read {
    read(xlsx_with(&[("Axes", &format!("{HEAD},{more}\n{GOOD}"))], edit))
}

#[test]
fn numbers_are_read_in_every_usual_spelling() {
    let spellings =
        ["1234.5", "1234,5", "1,234.5", "1.234,5", "1 234,5", "1'234.5", "１２３４．５"];
    for cell in spellings.into_iter().chain(["1.2345E+03", "+1234.5", "1\u{a0}234,5", " 1234.5 "]) {
        assert_eq!(fz(cell), 1234.5, "{cell}");
    }
    for cell in ["-20", "−20", "(20)", "20-", "- 20", "-20.0"] {
        assert_eq!(fz(cell), -20.0, "{cell}");
    }
}

#[test]
fn dashes_and_not_applicable_are_empty() {
    for cell in ["-", "—", "n/a", "N/A", "none", "\u{a0}", "无"] {
        assert_eq!(with("Mass 2", cell).clean(), &good(), "{cell}");
    }
}

#[test]
fn three_digits_after_a_mark_are_settled_by_the_other_numbers() {
    let fz = |cells| with("Fz\tfw", cells).clean().loads.forces[0].n[2];
    assert_eq!(fz("1,500\t1.5"), 1500.0);
    assert_eq!(fz("1,500\t1,5"), 1.5);
    assert_eq!(fz("1.500\t1,5"), 1500.0);
    assert_eq!(fz("1.500\t1.5"), 1.5);
    assert_eq!(errors(with("Fz", "1,500").only()), ["ambiguous-number@H2"]);
    assert_eq!(errors(with("Fz\tfw\tFy", "1,500\t1,5\t2.5").only()), ["ambiguous-number@H2"]);
}

#[test]
fn a_position_number_does_not_settle_the_decimal_mark() {
    assert_eq!(errors(with("Fz\tPos.", "1.500\t1.1").only()), ["ambiguous-number@H2"]);
}

#[test]
fn the_second_pass_can_run_in_the_middle_of_the_first() {
    let rows = format!("{HEAD},fw\n{}", format!("{GOOD}\n").repeat(9));
    let read = read(xlsx_with(&[("Axes", &rows)], |sheet| {
        sheet.write(1, 6, "1.500").unwrap().write(9, 7, "1,5").unwrap();
    }));
    assert_eq!(read.axes[0].axis.motion.stroke_mm, Some(1500.0));
}

#[test]
fn units_in_cells_are_converted() {
    assert_close(fz("2 kN"), 2000.0);
    assert_close(fz("10kgf"), 98.0665);
    assert_close(fz("100 lbf"), 444.822);
    let read = with(
        "Mass 2\tSpeed\tAcceleration\tTemperature\tReliability\tRequired life\tDrive Y",
        "0.5 t\t30 m/min\t2 g\t212 °F\t95 %\t50000 km\t2\"",
    );
    let axis = read.clean();
    assert_close(axis.loads.masses[1].kg, 500.0);
    assert_close(axis.motion.speed_m_s.unwrap(), 0.5);
    assert_close(axis.motion.acceleration_m_s2.unwrap(), 19.6133);
    assert_close(axis.temperature_c.unwrap(), 100.0);
    assert_close(axis.drive_y_mm, 50.8);
    assert_eq!(axis.reliability_percent, Some(95.0));
    assert_eq!(axis.required_life, Some(Life::Km(50_000.0)));
}

#[test]
fn feet_fractions_and_powers_of_ten_are_read() {
    let mm = |cell| {
        with("Drive Y", &format!("\"{}\"", str::replace(cell, '"', "\"\""))).clean().drive_y_mm
    };
    for (cell, inches) in [
        ("4'", 48.0),
        ("4' 6\"", 54.0),
        ("4 ft 6 1/2 in", 54.5),
        ("6 1/2\"", 6.5),
        ("6-1/2 in", 6.5),
        ("-3/4\"", -0.75),
        ("6½\"", 6.5),
        ("1'200\"", 1200.0),
    ] {
        assert_close(mm(cell), inches * 25.4);
    }
    assert_eq!(
        ["10⁴", "10^4", "2.5×10³", "2 x 10^-1 kN", "1 1/2"].map(fz),
        [1e4, 1e4, 2500.0, 200.0, 1.5]
    );
    assert_close(fz("2.5kg"), 24.516_625);
    for cell in ["1/2", "200¹", "3/5 in"] {
        assert_eq!(errors(with("Drive Y", cell).only()).len(), 1, "{cell}");
    }
}

#[test]
fn a_cells_unit_wins_over_its_headers() {
    assert_eq!(with("Fz (N)", "2 kN").clean().loads.forces[0].n[2], 2000.0);
    let read = with("Fz (kN)", "500 N");
    assert_eq!(read.only().axis.loads.forces[0].n[2], 500.0);
    assert_eq!(codes(&read.only().remarks), ["unit-in-doubt@H2"]);
}

#[test]
fn a_column_of_units_gives_the_unit_of_its_neighbour() {
    assert_eq!(with("Fz\tUnit", "2\tkN").clean().loads.forces[0].n[2], 2000.0);
    assert_eq!(with("Fz unit\tNote\tFz", "kN\t\t2").clean().loads.forces[0].n[2], 2000.0);
    assert_eq!(with("Unit", "pcs").clean(), &good());
}

#[test]
fn a_unit_that_only_the_number_format_shows_counts() {
    let read = good_sheet("Mass 2,Mass 3,Reliability", |sheet| {
        for (col, value, code) in [(7, 0.5, "0.0 \"t\""), (8, 12.0, "0.0 kg"), (9, 0.97, "0%")] {
            sheet.write_with_format(1, col, value, &Style::new().set_num_format(code)).unwrap();
        }
    });
    let masses: Vec<_> = read.clean().loads.masses.iter().map(|mass| mass.kg).collect();
    assert_eq!(masses, [40.0, 500.0, 12.0]);
    assert_eq!(read.clean().reliability_percent, Some(97.0));
}

#[test]
fn what_is_no_single_number_is_an_error_at_its_cell() {
    for (cell, code) in [
        ("#REF!", "spreadsheet-error"),
        ("#N/A", "spreadsheet-error"),
        ("#WERT!", "spreadsheet-error"),
        ("=7*5", "never-calculated"),
        ("10-20", "range-in-cell"),
        ("10 to 20", "range-in-cell"),
        ("10～20", "range-in-cell"),
        ("2024-03-01", "date-in-cell"),
        ("01.03.2024", "date-in-cell"),
        ("approx 10", "not-a-number"),
        ("NaN", "not-a-number"),
        ("inf", "not-a-number"),
        ("1e999", "not-a-number"),
        ("-5", "negative-value"),
        ("40 mm", "wrong-unit"),
        ("400 Nm", "wrong-unit"),
        ("4 stone", "unknown-unit"),
        ("10+5", "unknown-unit"),
        ("1e9", "implausible-value"),
    ] {
        assert_eq!(errors(with("Mass 2", cell).only()), [format!("{code}@H2")], "{cell}");
    }
    assert_eq!(errors(with("Rails", "1.5").only()), ["not-whole@H2"]);
    assert_eq!(errors(with("Preload", &"Z".repeat(2000)).only()), ["cell-too-long@H2"]);
}

#[test]
fn an_impossible_speed_names_the_unit_that_was_probably_meant() {
    assert_eq!(
        with("Speed", "400").only().remarks[0].to_string(),
        "H2: Speed is 400 m/s, but must be at most 20 m/s. If mm/s or m/min was meant, type the \
         unit too: 400 mm/s."
    );
}

#[test]
fn a_length_in_metres_is_caught_unless_its_unit_is_typed() {
    let stroke = |cell| read(format!("{HEAD}\nX,HGH20CA,200,300,40,80,{cell}"));
    assert_eq!(errors(stroke("0.6").only()), ["implausible-value@G2"]);
    assert_eq!(stroke("0.6 mm").clean().motion.stroke_mm, Some(0.6));
}

#[test]
fn a_date_in_a_number_column_is_an_error() {
    let read = good_sheet("fw", |sheet| {
        let date = ExcelDateTime::from_ymd(2024, 5, 1).unwrap();
        sheet.write_with_format(1, 7, &date, &Style::new().set_num_format("d-mmm")).unwrap();
    });
    assert_eq!(errors(read.only()), ["date-in-cell@H2"]);
}

#[test]
fn a_placeholder_zero_is_an_error_and_a_typed_zero_is_not() {
    let read = good_sheet("Mass 2,Mass 3,Mass 4", |sheet| {
        sheet.write(1, 7, Formula::new("=7*5")).unwrap().write(1, 8, 0).unwrap();
        sheet.write(1, 9, Formula::new("=7*5").set_result("35")).unwrap();
    });
    assert_eq!(errors(read.only()), ["never-calculated@H2"]);
    assert_eq!(codes(&read.only().remarks[1..]), ["stale-result@J2"]);
    assert_eq!(read.only().axis.loads.masses[1].kg, 35.0);
}

#[test]
fn words_are_read_in_any_case_and_language() {
    for word in ["Vertical", "VERTICAL.", "senkrecht", "垂直", "鉛直", "ｖｅｒｔｉｃａｌ"]
    {
        assert_eq!(with("Mounting", word).clean().mounting, Mounting::Vertical, "{word}");
    }
    assert_eq!(with("Condition", "Vibration").clean().condition, Condition::Shock);
    assert_eq!(with("Mass acts", "At-Rest").clean().loads.masses[0].acts, Acts::AtRest);
    assert_eq!(errors(with("Mounting", "sideways-ish").only()), ["unknown-word@H2"]);
}

#[test]
fn a_position_or_phase_without_its_load_is_remarked() {
    assert_eq!(codes(&with("Mass 2\tCG 2 X", "\t50").only().remarks), ["load-missing@I2"]);
    assert_eq!(codes(&with("Force acts", "forward").only().remarks), ["load-missing@H2"]);
    assert_eq!(with("Mass 2\tCG 2 X\tForce at X", "0\t50\t0").clean(), &good());
}

#[test]
fn every_column_changes_the_row_and_takes_its_own_choices() {
    let bare = read("Guide\tMass\tFy\nHGH20CA\t1\t1").axes;
    let given = [Field::Guide, Field::Mass(1), Field::Force(1, crate::model::field::Xyz::Y)];
    for column in COLUMNS.iter().filter(|c| c.on_axis_sheet() && !given.contains(&c.field)) {
        if column.field.is_placement()
            || matches!(column.field, Field::CarriedBy | Field::AlternativeTo)
        {
            continue;
        }
        let row = |cell: &str| {
            let read =
                read(format!("Guide\tMass\tFy\t{}\nHGH20CA\t1\t1\t{cell}", header(column.field)));
            read.clean();
            read.axes
        };
        column.choices.iter().for_each(|choice| drop(row(choice)));
        let number = column.limits.map(|limits| limits.max.to_string());
        let cell = number.as_deref().or(column.choices.last().copied()).unwrap_or("text");
        assert_ne!(row(cell), bare, "{}", column.field);
    }
}
