//! Which column is read as what.

use super::*;
use crate::input::columns::Fields;
use crate::model::field::{Field, Xyz};
use crate::spreadsheet::header::{self, Vocabulary};

#[track_caller]
fn reading(header: &str) -> (String, String) {
    let read = read(format!("Guide\tRails\tFx 9\t{header}\nHGH20CA\t1\t1\t\n"));
    let last = read.table().readings.last().unwrap().clone();
    (last.read_as.unwrap_or_default(), last.unit)
}

#[test]
fn headers_are_read_however_they_are_spelt() {
    for (header, name, unit) in [
        ("BLOCK_SPACING", "Block spacing", "mm"),
        ("blockSpacingIn", "Block spacing", "in"),
        ("Block\u{a0}spacing l0 [cm]", "Block spacing", "cm"),
        ("Ｓｔｒｏｋｅ（ｍ）", "Stroke", "m"),
        ("Stroke \"", "Stroke", "in"),
        ("Stroke S (mm)", "Stroke", "mm"),
        ("Stroke in mm", "Stroke", "mm"),
        ("Hub/m", "Stroke", "m"),
        ("mass_2_lb", "Mass 2", "lb"),
        ("Mass (2)", "Mass 2", "kg"),
        ("Masse m2 [t]", "Mass 2", "t"),
        ("m2 (kg)", "Mass 2", "kg"),
        ("质量 Mass (kg)", "Mass", "kg"),
        ("Masse / Mass", "Mass", "kg"),
        ("行程mm", "Stroke", "mm"),
        ("CG X 12", "CG 12 X", "mm"),
        ("F2z, kN", "Fz 2", "kN"),
        ("speed_mm_s", "Speed", "mm/s"),
        ("v (m/min)", "Speed", "m/min"),
        ("acceleration_m_s2", "Acceleration", "m/s²"),
        ("Acceleration (g)", "Acceleration", "g"),
        ("Cycles per min (min)", "Cycles per min", ""),
        ("Cycles per hour", "Cycles per min", "1/h"),
        ("Temperature °F", "Temperature", "°F"),
        ("Required life (km)", "Required life", "km"),
        ("Roll moment (kgf·m)", "Roll moment", "kgf·m"),
        ("ストロークST[cm]", "Stroke", "cm"),
        ("Required life Lh (km)", "Required life", "km"),
        ("CG Z h", "CG Z", "mm"),
        ("C0 (kN)", "C0", "kN"),
        ("Fuehrungsabstand*", "Rail spacing", "mm"),
    ] {
        assert_eq!(reading(header), (name.to_owned(), unit.to_owned()), "{header}");
    }
}

#[test]
fn every_name_and_alias_means_its_own_column() {
    for column in COLUMNS {
        let names = if column.on_axis_sheet() { Fields::axes() } else { Fields::cycle() };
        let numbered = column.field.with_number(7);
        let aliases = column.aliases().map(|alias| (alias.to_owned(), column.field));
        for (text, field) in aliases.chain([column.field, numbered].map(|f| (header(f), f))) {
            assert_eq!(
                header::read(names, &text).map(|named| named.meaning),
                Some(field),
                "{text}"
            );
        }
        assert!(column.help.chars().count() <= 250, "{}", column.field);
        assert_eq!(names.measure(column.field).is_some(), column.limits.is_some());
    }
    assert_eq!(header(Field::Cg(2, Xyz::X)), "CG 2 X (mm)");
}

#[test]
fn ordinary_extra_columns_are_ignored_and_listed() {
    let extras = "Total mass\tDrawing\tRemarks\tPrice\tPos.\tLead time\tLast changed\tMotor speed";
    let read = with(extras, "40\t1234\tsee 2\t80\t10\t3\t2024\t900");
    assert_eq!(read.clean(), &good());
    let ignored = read.table().readings.iter().filter(|reading| reading.read_as.is_none());
    assert_eq!(ignored.map(|reading| &*reading.header).collect::<Vec<_>>().join("\t"), extras);
}

#[test]
fn a_near_miss_warns_and_stops_the_rows_that_use_it() {
    let read = read(format!("{HEAD},Mas 2\n{GOOD},35\n{GOOD},\n{GOOD},0"));
    assert!(read.table().readings[7].how_to_settle().contains("If it is Mass 2"));
    let stopped: Vec<_> = read.axes.iter().map(errors).collect();
    assert_eq!(stopped, [vec!["near-miss-header@H2"], vec![], vec![]]);
}

#[test]
fn no_load_or_condition_is_dropped_for_its_header() {
    let loads = "Mass2x|Msas 2|Mass B|Mass 999|Mass 0|GC X|Fzz|Forse at X|Payload|Load|Load (N)|Force|\
                 F (kN)|Mx|My|Moment|Workpiece mass|Cutting force (N)|Werkstückgewicht|工件质量|m2|\
                 Requred life|Mass 2 (stone)|Fz (g)|Fz (1000 N)|Pitch momnet|CG";
    for header in loads.split('|') {
        assert_eq!(errors(with(header, "35").only()).len(), 1, "{header}");
    }
    assert_eq!(errors(with("Mountng", "vertical").only()), ["near-miss-header@H2"]);
}

#[test]
fn a_column_that_may_be_an_input_warns() {
    for header in
        ["Weight", "Motor mass", "Safety factor", "Life (h)", "Axis acceleration", "v", "X1"]
    {
        let read = with(header, "35");
        assert_eq!((read.only().remarks.len(), errors(read.only()).len()), (1, 0), "{header}");
    }
}

#[test]
fn a_column_marked_as_information_is_left_alone() {
    assert_eq!(with("Workpiece mass (info)\tMass (info)", "35\t9").clean(), &good());
}

#[test]
fn two_columns_for_one_field_must_agree() {
    let read = with("Stroke", "700");
    assert_eq!(read.warnings(), ["duplicate-column@H1"]);
    assert_eq!(errors(read.only()), ["duplicate-column@H2"]);
    for (header, cell) in [("Stroke", "600"), ("Stroke", ""), ("Mass (lb)", "88.2")] {
        assert_eq!(with(header, cell).only().remarks, [], "{header}");
    }
    assert_eq!(errors(with("Mass", "40").only()), ["duplicate-column@H2"]);
}

#[test]
fn a_vague_name_gives_way_to_a_sure_one() {
    assert_eq!(
        with("Part number\tName\tSpeed (rpm)\tSpeed", "10-44\tbolt\t3000\t").clean(),
        &good()
    );
}

#[test]
fn my_is_yaw_only_among_the_makers_symbols() {
    assert_eq!(with("MR\tMP\tMY", "1\t2\t3").clean().loads.yaw_nm, 3.0);
}

#[test]
fn a_number_under_no_header_is_remarked() {
    assert_eq!(codes(&with("\tfw", "35\t2").only().remarks), ["no-header@H2"]);
}
