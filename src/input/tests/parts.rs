//! The part that a row names outside a Guide column.

use super::*;

fn row(headers: &str, cells: &str) -> (String, Vec<String>) {
    let read =
        read(format!("{headers},Block spacing,Rail spacing,Moving mass\n{cells},200,300,40"));
    (read.only().axis.guide.clone(), codes(&read.only().remarks))
}

#[test]
fn a_guide_is_taken_from_any_column_about_the_part() {
    for header in [
        "Name",
        "Part name",
        "Item",
        "Description",
        "Variant",
        "Component",
        "Benennung",
        "物料名称",
        "品名",
    ] {
        assert_eq!(
            row(header, "MGN9C"),
            ("MGN9C".into(), vec!["guide-from-name@A2".into()]),
            "{header}"
        );
    }
    assert_eq!(row("Part number,Description", "10-4471,Block MGN9C").0, "Block MGN9C");
    assert_eq!(row("Type,Name", "linear guide,MGN9C").0, "MGN9C");
    assert_eq!(row("Model,MPN", ",MGN9C").0, "MGN9C");
    assert_eq!(row("Guide,Name", "HIWIN,MGN9C"), ("HIWIN".into(), vec!["unread-guide@B2".into()]));
    assert_eq!(row("Model,Name", ",Acme QZX8").1, ["unread-guide@B2"]);
    assert_eq!(row("Model,Description", "auto,was MGN9C"), ("auto".into(), vec![]));
    assert_eq!(row("Guide,Description", ",MGN9C").1, ["unread-guide@B2"]);
}

#[test]
fn another_model_or_preload_beside_the_guide_is_warned_of() {
    let beside = |name| row("Guide,Description", &format!("HGH25CA,{name}")).1;
    assert_eq!([beside("Block MGN9C"), beside("HGH25CA2R600ZBH")], [["unread-guide@B2"]; 2]);
    assert_eq!([beside("Block HGH25CA"), beside("Rail HGR25R600C")], [[""; 0]; 2]);
}

#[test]
fn a_guide_is_chosen_only_if_nothing_could_name_a_part() {
    for (header, cell) in [
        ("Description", "Acme QZX8 slide"),
        ("Foo", "ZQ 25"),
        ("Notes", "as MGN9C"),
        ("Axis", "X MGN9C"),
    ] {
        assert_eq!(row(header, cell).1, ["unread-guide@A2"], "{cell}");
    }
    let plain = row("Axis,Description,Motor,Drawing", "X1,Station2 lift 600mm,1FK7042,AB-1234");
    assert_eq!(plain, (String::new(), vec!["no-guide-column@A2".into()]));
}

#[test]
fn another_maker_in_a_vendor_column_is_warned_of_and_a_dealer_is_not() {
    let count =
        |header, vendor| row(&format!("Guide,{header}"), &format!("HGH20CA,{vendor}")).1.len();
    assert_eq!([count("Vendor", "TBI Motion"), count("Lieferant", "THK GmbH")], [1, 1]);
    assert_eq!(
        [
            count("Vendor", "Acme Supply"),
            count("Supplier", "HIWIN"),
            count("Motor supplier", "THK")
        ],
        [0; 3]
    );
}
