//! Every cell of an axis row is read, known to be harmless, or remarked.

use super::*;

fn remarks(headers: &str, cells: &str) -> Vec<String> {
    codes(&with(headers, cells).only().remarks)
}

#[test]
fn the_usual_columns_of_a_bom_stay_quiet() {
    let english = "Pos|Position|Item|Item no.|#|No.|Line|Level|ID|Drawing|Drawing no.|Dwg No|Rev|Revision|Price|UnitPrice|Price per m|\
        Total cost (€)|Cost centre|cost_center|Supplier|Supplier code|Vendor P/N|Lead time|Lead time (weeks)|Lead-time [d]|Stock|In stock|Qty on hand|\
        Min stock|Order qty|Last changed|Project no|SAP number|Comment|Notes|Remarks|Motor|Motor power (kW)|Motor speed (rpm)|\
        Motor torque (Nm)|Rated torque|Motor inertia (kg·cm²)|Load inertia|Gear ratio|Ratio|Screw lead (mm)|Lead (mm)|Screw pitch|\
        Ball screw diameter (mm)|Screw length (mm)|Screw load rating (kN)|Belt width (mm)|Voltage (V)|Encoder resolution";
    let german = "Pos.|Lfd. Nr.|Positionsnummer|Zeichnung|Zeichnungsnr.|Index|Änderungsstand|Preis|Einzelpreis [EUR]|Lieferant|\
        Lieferzeit (Wochen)|Bestand|Lagerbestand|Lager|Kostenstelle|Bemerkung|Kommentar|Motorleistung (kW)|Motordrehzahl|\
        Motormoment (Nm)|Nenndrehmoment [Nm]|Massenträgheitsmoment|Spindelsteigung (mm)|Spindeldurchmesser [mm]|Steigung|Übersetzung";
    let chinese = "序号|位号|项次|图号|版本|单价|金额|供应商|交期(天)|库存|成本中心|备注|物料编码|电机功率(kW)|电机转速|电机扭矩(Nm)|\
        电机力矩|丝杠导程(mm)|丝杠直径|减速比|單價|庫存|馬達功率";
    let japanese = "番号|項番|図番|改訂|単価|金額|仕入先|納期|リードタイム|在庫数|原価センタ|備考|コメント|モータ出力(W)|モータ容量|\
        モータ回転数|モータトルク(N·m)|慣性モーメント|ボールねじリード(mm)|ねじ径(mm)|減速比";
    let all = [english, german, chinese, japanese].into_iter().flat_map(|list| list.split('|'));
    let loud: Vec<_> = all
        .filter(|header| {
            let read = with(header, "35");
            (&read.only().axis, read.only().remarks.len(), read.warnings().len()) != (&good(), 0, 0)
        })
        .collect();
    assert_eq!(loud, [""; 0]);
    let texts = "1FK7042\t2.4 Nm\t2024-03-01\tN\tm\ttighten to 14 N m\t3D printed\t4711-A2\tthe 40 kg table";
    assert_eq!(remarks("Foo\tMotor\tBar\tSpare\tUoM\tNotes\tFinish\tBaz\tComment", texts), [""; 0]);
}

#[test]
fn any_other_number_is_a_warning_about_its_column() {
    let headers = "Side offset|Duty (%)|Reach|Tool position|Position (mm)|Height|Belt tension|Motorlast|Spindle|Motor offset|Screw position|\
        Motor mass|Motorgewicht|Unit weight (kg)|Screw force|Motor acceleration|Pitch|Length|\
        Travel|Seitenversatz|偏置|衝撃|2024";
    let quiet: Vec<_> = headers.split('|').filter(|header| {
        let found = with(header, "35").only().remarks.clone();
        !matches!(&found[..], [one] if one.severity == Severity::Warning && one.column == Some(7))
    }).collect();
    assert_eq!(quiet, [""; 0]);
    for cell in ["3 shifts", "ca. 30", "~2", "±5", "10-20", "2x", "2x500", "#REF!"] {
        assert_eq!(remarks("Reach", cell), ["unread-column@H2"], "{cell}");
    }
}

#[test]
fn only_the_rows_with_a_number_there_are_warned() {
    let read = read(format!("{HEAD},Reach\n{GOOD},5\n{GOOD},\n{GOOD},0\n{GOOD},far"));
    assert_eq!(read.axes.iter().map(|row| row.remarks.len()).collect::<Vec<_>>(), [1, 0, 0, 0]);
    assert!(read.table().readings[7].how_to_settle().contains("\"Reach | ignore\""));
    assert_eq!(read.warnings(), [""; 0]);
}

#[test]
fn a_load_in_a_comment_is_never_harmless() {
    for cell in [
        "workpiece is 5000 kg",
        "press 2kN, see drawing",
        "bis 1,5 t",
        "工件500kg",
        "工件500公斤",
        "peak (800 N)",
        "5 ton press",
        "800 Nm tipping moment",
    ] {
        assert_eq!(remarks("Comment", cell), ["unread-load@H2"], "{cell}");
    }
    assert_eq!(errors(with("Comment", "5000 kg").only()), ["unread-load@H2"]);
}

#[test]
fn a_unit_of_load_outweighs_a_vague_name() {
    for header in ["Carriage (kg)", "Block [kg]", "Part (lb)", "Artikel (t)", "Name (kN)"] {
        assert_eq!(remarks(header, "900"), ["unread-load@H2"], "{header}");
    }
}

#[test]
fn a_hint_that_the_axis_is_not_horizontal_is_remarked_without_a_mounting_column() {
    for (header, cell) in [
        ("Vertical", "yes"),
        ("Senkrecht", "x"),
        ("V/H", "V"),
        ("Description", "Vertical lift axis"),
        ("Bemerkung", "senkrechter Einbau"),
        ("备注", "垂直升降"),
    ] {
        assert_eq!(remarks(header, cell), ["unread-mounting@H2"], "{header}");
        assert_eq!(
            remarks(&format!("{header}\tMounting"), &format!("{cell}\tvertical")),
            [""; 0],
            "{header}"
        );
    }
    assert_eq!(remarks("Vertical\tNotes", "no\tfor the vertical machining centre"), [""; 0]);
    let named = read(format!("{HEAD}\nVertical {GOOD}"));
    assert_eq!(codes(&named.only().remarks), ["unread-mounting@A2"]);
}

#[test]
fn a_load_above_or_under_the_table_is_warned_of() {
    for (above, below, cell) in [
        ("Workpiece mass,2000,kg\n\n", "", "B1"),
        (",Payload (kg),2000\n\n", "", "C1"),
        ("", "Note: X also carries a 2000 kg fixture", "A3"),
    ] {
        let read = read(xlsx(&[("Axes", &format!("{above}{HEAD}\n{GOOD}\n{below}"))]));
        assert_eq!(codes(&read.only().remarks), [format!("unread-load@{cell}")]);
    }
}

#[test]
fn a_number_outside_the_headers_is_remarked_unless_it_numbers_the_rows() {
    let beside = |left: [&str; 2], right| {
        let lines = format!(",{HEAD}\n{},{GOOD},,{right}\n{},{GOOD}", left[0], left[1]);
        codes(&read(xlsx(&[("Axes", &lines)])).axes[0].remarks)
    };
    assert_eq!(beside(["1", "2"], "checked by Ann"), [""; 0]);
    assert_eq!(beside(["500", "20"], "300"), ["no-header@A2", "no-header@J2"]);
}

#[test]
fn a_unit_beside_numbers_is_applied_or_remarked() {
    let forces = |headers, cells| with(headers, cells).clean().loads.forces[0].n;
    assert_eq!(forces("Fx\tFy\tFz\tUnit", "1\t2\t3\tkN"), [1e3, 2e3, 3e3]);
    assert_eq!(forces("Krafteinheit\tFx\tfw\tFz", "kN\t1\t2\t3"), [1e3, 0.0, 3e3]);
    assert_eq!(forces("Fz\t\tNote", "3\tkN\tx"), [0.0, 0.0, 3e3]);
    assert_eq!(remarks("Fz (N)\tUnit", "3\tkN"), ["units-disagree@H2"]);
    assert_eq!(remarks("Fz\tUnit", "3 N\tkN"), ["units-disagree@H2"]);
    assert_eq!(remarks("Fz\t\tNote", "3\ttons\tx"), ["no-header@I2"]);
    for header in ["Dim", "Note", "Load unit"] {
        assert_eq!(remarks(&format!("Fz\t{header}"), "3\tkN"), ["unread-unit@I2"], "{header}");
    }
    assert_eq!(remarks("Unit", "cm"), ["unread-unit@F2"]);
}

#[test]
fn a_row_of_units_may_hold_a_number() {
    let file = format!("{HEAD},Rails,Fz\n,,mm,mm,kg,mm,mm,1,kN\n{GOOD},2,3");
    for read in [read(file.clone()), read(xlsx(&[("Axes", &file)]))] {
        assert_eq!((read.clean().rails, read.clean().loads.forces[0].n[2]), (Some(2), 3e3));
    }
    let second = read(format!("{HEAD},Rails\n{GOOD},2\n,,in,in,lb,in,in,1\n{GOOD},2"));
    assert_eq!(errors(&second.axes[1]), ["second-table@A4"]);
}

#[test]
fn a_unit_near_the_header_is_never_dropped() {
    for (above, header, below) in [
        ("Masses in t\n\n", "", ""),
        ("単位：m\n\n", "", ""),
        ("Project,Press 4,Units: lb\n", "", ""),
        ("", ",lb", ""),
        ("", "", "All lengths in cm"),
    ] {
        let read = read(xlsx(&[("Axes", &format!("{above}{HEAD}{header}\n{GOOD}\n{below}"))]));
        let codes = codes(&read.only().remarks);
        assert_eq!(codes.len(), 1, "{above}{header}{below}: {codes:?}");
    }
    for title in ["All dimensions in mm", "Forces in kN", "Author: Dan", "Press 400 kN"] {
        assert_eq!(read(format!("{title}\n\n{HEAD}\n{GOOD}")).clean(), &good(), "{title}");
    }
}

#[test]
fn a_column_knows_whether_it_holds_data() {
    let read = with("Fz\tfw", "-\t2");
    let empty = read.table().readings.iter().filter(|reading| !reading.has_data());
    assert_eq!(empty.map(|reading| &*reading.header).collect::<Vec<_>>(), ["Fz"]);
}
