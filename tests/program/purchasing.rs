//! The Purchasing and Enquiry sheets, and prices.

use crate::workdir::*;

const COLUMNS: &str = "Machine,Axis,Quantity,Guide,Rails,Blocks per rail,Block spacing,Rail spacing,Fz,Force at Z,Stroke,Cycles per min,fw,Temperature";

fn plant() -> Workdir {
    let dir = Workdir::new();
    let rows = [
        "Mill,X,3,HGW25CC2R1200Z0HII,2,2,400,300,8000,0,500,5,1,20",
        "Saw,Feed,1,HGW25CC2R1200Z0HII,2,2,400,300,4000,0,500,5,1,90",
        "Saw,Door,2,HGW25CC2R1500Z0HII,2,2,400,300,4000,0,500,5,1,20",
        "Saw,Stop,1,ME25,1,2,200,,1000,0,501,5,1,20",
        "Saw,Typo,1,HGW26CC,2,2,400,300,4000,0,500,5,1,20",
    ];
    dir.axes("x.xlsx", &format!("{COLUMNS}\n{}", rows.join("\n")));
    dir
}

#[test]
fn a_line_gathers_the_axes_of_one_model_class_and_length() {
    let dir = plant();
    dir.run("x.xlsx").exits(0);
    let sheet = dir.sheet("x.sized.xlsx", "Purchasing");
    assert_eq!(sheet.texts("Axes"), ["X, Feed", "Door", "Stop"]);
    assert_eq!(sheet.texts("Machines")[0], "Mill, Saw");
    assert_eq!(sheet.numbers("Blocks"), [16.0, 8.0, 2.0].map(Some));
    assert_eq!(sheet.numbers("Rails"), [8.0, 4.0, 1.0].map(Some));
    // Stop needs 501 + 200 + 83 + 2 × 25 mm.
    assert_eq!(sheet.numbers("Rail (m)"), [9.6, 6.0, 0.84].map(Some));
    assert_eq!(sheet.texts("Length is"), ["as typed", "as typed", "with 2 × 25 mm spare"]);
    assert_eq!(
        sheet.texts("Order code"),
        ["HGW25CC2R1200Z0HII", "HGW25CC2R1500Z0HII", "ME 25 C2 R840 T1"]
    );
    // 52,820 N over 2000 N, and 34,900 N over the cube root of 2
    assert_eq!(sheet.numbers("Lowest f_s")[0], Some(26.41));
    assert_eq!(sheet.numbers("C on 100 km (N)")[0], Some(27_700.15));
    sheet.has("ordinary (to confirm)").has("1 axis is missing from this list").has("never mix");
    assert!(!sheet.text().contains("Cost") && !sheet.text().contains("Price"));
}

#[test]
fn an_equivalent_is_listed_only_if_it_passes_on_every_axis_of_the_line() {
    let dir = plant();
    dir.run("x.xlsx").exits(0);
    let listed = dir
        .sheet("x.sized.xlsx", "Purchasing")
        .texts("Drop-in equivalents that pass on every axis");
    let makers = Vec::from_iter(listed[1].lines().map(|line| line.split(' ').next().unwrap()));
    assert!(makers.is_sorted_by(|a, b| a < b) && !listed[1].contains(';'), "{listed:?}");
    // Feed runs at 90 °C, and THK allows 80.
    assert!(
        listed[0].contains("MSA25A2FC + R1200 H II") && !listed[0].contains("THK"),
        "{listed:?}"
    );
    assert!(
        listed[1].contains("THK HSR25A2+1500LH-II")
            && listed[1].contains("rail hole pitch differs"),
        "{listed:?}"
    );
}

#[test]
fn prices_give_costs_a_total_and_savings() {
    let dir = plant();
    dir.write("prices.csv", "model,price,rail_price_per_m\nHGW25CC,50,100\nHGW15CC,30,60\n");
    let axes = dir.json("x.xlsx --catalog prices.csv");
    assert_eq!(each(&axes, "recommended")[..3], ["HGW15CC"; 3]);
    let sheet = dir.sheet("x.sized.xlsx", "Purchasing");
    assert_eq!(sheet.numbers("Cost"), [Some(16.0 * 50.0 + 960.0), Some(8.0 * 50.0 + 600.0), None]);
    assert_eq!(
        sheet.numbers("Saving if recommended"),
        [Some(320.0 + 384.0), Some(160.0 + 240.0), None]
    );
    sheet.has("Total, with 1 line not or only partly priced | 2760 | 1104");
}

#[test]
fn the_cheapest_passing_model_is_chosen_before_any_without_a_price() {
    let dir = Workdir::new();
    let prices = "model,price\nMGN9C,1\nHGH25CA,20\nSHS25C,25";
    dir.workbook(
        "x.xlsx",
        &[("Axes", &table(&[axis("", "X", "auto", 2710.0)])), ("Catalog", prices)],
    );
    assert_eq!(each(&dir.json("x.xlsx"), "model"), ["HGH25CA"]);
}

#[test]
fn past_2000_lines_the_lengths_merge_and_the_totals_hold() {
    let dir = Workdir::new();
    let row = |n| format!("M,A{n},1,HGH20CA2R{}Z0HII,2,2,400,300,4000,0,500,5,1,20", 1000 + n);
    let rows: Vec<_> = (1..=2100).map(row).collect();
    dir.write("x.csv", format!("{COLUMNS}\n{}", rows.join("\n"))).run("x.csv --detail 0").exits(0);
    let sheet = dir.sheet("x.sized.xlsx", "Purchasing");
    assert_eq!(sheet.has("share a line").numbers("Blocks"), [Some(8400.0)]);
    // 2 rails × (2100 m + 2100 × 2101 / 2 mm)
    assert_eq!(sheet.numbers("Rail (m)"), [Some(8612.1)]);
    let enquiry = dir.sheet("x.sized.xlsx", "Enquiry");
    assert_eq!(enquiry.numbers("Quantity"), [Some(8400.0), Some(8612.1)]);
}

fn order_codes() -> Workdir {
    let dir = Workdir::new();
    dir.copy("x.csv", in_project("tests/cases/ordering/order-codes.csv")).run("x.csv").exits(0);
    dir
}

/// A cell of the line that holds this axis.
#[track_caller]
fn cell(sheet: &Grid, axis: &str, header: &str) -> String {
    let line = sheet.texts("Axes").iter().position(|axes| axes.split(", ").any(|it| it == axis));
    sheet.texts(header).swap_remove(line.unwrap_or_else(|| panic!("no {axis} in {}", sheet.text())))
}

#[test]
fn sets_are_counted_as_their_maker_counts_them() {
    let sheet = order_codes().sheet("x.sized.xlsx", "Purchasing");
    for (axis, sets, one) in [
        ("IKO own example", "2", "1 rail with 2 blocks, in matched groups of 2"),
        ("IKO ten axes", "20", "1 rail with 2 blocks, in matched groups of 2"),
        ("THK full", "2", "1 rail with 2 blocks, in matched groups of 2"),
        ("HIWIN full", "1", "2 matched rails with 2 blocks each"),
        ("CRWG", "5", "4 ways with their cages"),
    ] {
        assert_eq!([cell(&sheet, axis, "Sets"), cell(&sheet, axis, "A set is")], [sets, one]);
    }
}

#[test]
fn a_code_keeps_all_that_was_typed() {
    let sheet = order_codes().sheet("x.sized.xlsx", "Purchasing");
    for (axis, code) in [
        ("IKO own example", "LRX 45 C2 R1260 T3 SP /W2"),
        ("PMI full", "MSA35LA2SSFC + R2520-20/20 P II"),
        ("HIWIN full", "HGW25CAE2R1600EZAPII+DD/E2/RC"),
        ("THK full", "SHS30V2QZKKHHC1+1240LPZT-II"),
        // 700 + 300 + 84 + 2 × 25 mm, and likewise with a block of 92 mm
        ("Options lost", "HGH25CA2R1140ZAHII+ZZ/E2"),
        ("Options lost 2", "SHS25V2QZKKHHC1+1150LP-II"),
        ("Mismatch", "HGH20CA3R1000ZBPII"),
    ] {
        assert_eq!(cell(&sheet, axis, "Order code"), code);
    }
}

#[test]
fn a_class_is_typed_or_marked_or_there_is_no_code() {
    let dir = order_codes();
    let sheet = dir.sheet("x.sized.xlsx", "Purchasing");
    let of = |axis, header| cell(&sheet, axis, header);
    // A machining centre calls for THK's C0, and PMI lists P for it.
    assert_eq!(
        [of("THK no class", "Preload"), of("THK no class", "Accuracy")],
        ["C0 (to confirm)", "P (to confirm)"]
    );
    assert_eq!(of("THK no class", "Order code"), "SHS25V2C0+950LP-II");
    assert_eq!(of("Jig borer HIWIN auto", "Accuracy"), "SP (to confirm)");
    let axes = dir.json("x.csv");
    let unloaded = axes.iter().find(|axis| axis["axis"] == "THK no class").unwrap();
    let life_h: f64 = of("THK no class", "Lowest life (h)").parse().unwrap();
    assert!(life_h < 0.9 * unloaded["life_h"].as_f64().unwrap() && life_h >= 20_000.0, "{life_h}");
    for axis in ["MGN UP", "Not offered"] {
        assert_eq!(of(axis, "Order code"), "");
        assert!(of(axis, "Warnings").starts_with(axis) && of(axis, "Notes").contains("No code"));
    }
    sheet.has("MGN9C is not offered in UP").has("pass with a warning: ");
}

#[test]
fn a_long_rail_has_its_joints_or_a_question() {
    let sheet = order_codes().sheet("x.sized.xlsx", "Purchasing");
    assert_eq!(cell(&sheet, "Long", "Rail length (mm)"), "12540");
    assert!(cell(&sheet, "Long", "Notes").contains("3 joints"));
    assert!(cell(&sheet, "Long mini", "Notes").contains("Ask whether"));
    assert_eq!(cell(&sheet, "PMI built", "Notes"), "");
}

#[test]
fn a_typed_overtravel_replaces_the_allowance() {
    let dir = Workdir::new();
    dir.axes("x.xlsx", &format!("{HEADER},Overtravel\n{},60", axis("", "X", "HGH20CAZ0C", 100.0)));
    dir.run("x.xlsx").exits(0);
    // 500 + 400 + 77.5 + 2 × 60 mm
    dir.sheet("x.sized.xlsx", "Purchasing").has("1100 | with overtravel | HGH20CA2R1100Z0CII");
}

fn priced(guides: &[&str], prices: impl AsRef<[u8]>) -> (Workdir, Run) {
    let dir = Workdir::new();
    let rows: Vec<_> = guides.iter().map(|guide| axis("", guide, guide, 100.0)).collect();
    let run = dir
        .axes("x.xlsx", &table(&rows))
        .write("prices.csv", prices)
        .run("x.xlsx --catalog prices.csv");
    (dir, run)
}

#[test]
fn a_suppliers_list_prices_blocks_by_their_classes_and_rails_by_the_metre() {
    let prices = std::fs::read(in_project("tests/cases/ordering/supplier-prices.csv")).unwrap();
    let guides = ["HGH20CA2R1000ZAH", "HGH20CA2R1100Z0C", "HGH20CA2R1200ZBH", "RGH45HA2R2000ZBP"];
    let (dir, run) = priced(&guides, prices);
    assert!(!run.exits(0).stderr.contains("prices.csv"));
    let sheet = dir.sheet("x.sized.xlsx", "Purchasing");
    // 4 × 26.40 + 2 × 38; 4 × 21.10 + 2.2 × 38; the rail alone; 4 × 340 + 4 × 255
    assert_eq!(sheet.numbers("Cost"), [181.6, 168.0, 91.2, 2380.0].map(Some));
    sheet.has("Total, with 1 line not or only partly priced | 2820.8");
}

#[test]
fn the_most_specific_price_counts() {
    let prices = "model,price,unit,currency\nHGH20CA,20,pc,EUR\nHGH20CAZA,25,pc,€\nHGH20CAZAH,30,pc,\n\
        HGH20CA2R1300ZAHII,500,set,\nHGR20R,40,m,\nHGR20R1200C,70,pc,\nSHS20V2C1+1000LH,300,set,";
    let guides = [
        "HGH20CA2R1000Z0C",
        "HGH20CA2R1100ZAH",
        "HGH20CA2R1200ZAC",
        "HGH20CA2R1300ZAH",
        "SHS20V2C1+1000LH",
    ];
    let (dir, run) = priced(&guides, prices);
    run.exits(0);
    let sheet = dir.sheet("x.sized.xlsx", "Purchasing");
    assert_eq!(
        sheet.numbers("Cost"),
        [80.0 + 80.0, 120.0 + 88.0, 100.0 + 140.0, 500.0, 600.0].map(Some)
    );
    assert_eq!(sheet.texts("Currency"), ["EUR"; 5]);
}

#[test]
fn mixed_currencies_are_refused() {
    for prices in [
        "model,price,currency\nHGH20CA,20,EUR\nHGH25CA,30,USD",
        "model,price\nHGH20CA,€20\nHGH25CA,30 USD",
    ] {
        let (dir, run) = priced(&["HGH20CA"], prices);
        run.exits(2).says("row 3").says("in USD, but others are in EUR");
        assert_eq!(dir.files(), ["prices.csv", "x.xlsx"]);
    }
}

#[test]
fn a_price_whose_unit_is_unclear_is_not_taken() {
    let (dir, run) = priced(&["HGH20CAZAH"], "model,price,unit\nHGR20R,38,\nHGH20CA,2000,100 pcs");
    run.exits(0).says("\"HGR20R\" (row 2) or \"HGH20CA\" (row 3)");
    assert!(!dir.sheet("x.sized.xlsx", "Purchasing").text().contains("Cost"));
}

#[test]
fn a_filled_in_enquiry_prices_the_order() {
    let dir = Workdir::new();
    let rows = [
        axis("Secret", "Alpha", "HGH20CA2R1000ZAH", 100.0),
        axis("Secret", "Beta", "HGH25CA", 100.0),
        axis("Secret", "Gamma", "LRX 45 C2 R1260 T1 SP /W2", 100.0),
        axis("Secret", "Delta", "R1851 323 2X", 100.0),
        axis("Secret", "Epsilon", "THK LM30UU", 50.0),
        axis("Secret", "Weak", "HGH15CAZ0C", 9000.0),
        axis("Secret", "Typo", "HGH21CA", 100.0),
    ];
    dir.axes("x.xlsx", &table(&rows)).run("x.xlsx").exits(0);
    dir.sheet("x.sized.xlsx", "Purchasing").has("1 line that fails is left out of the Enquiry");
    let enquiry = dir.sheet("x.sized.xlsx", "Enquiry");
    assert_eq!(enquiry.numbers("Quantity"), [1.0, 1.0, 2.0, 4.0, 2.0, 4.0].map(Some));
    assert_eq!(enquiry.texts("Unit"), ["set", "set", "set", "pc", "pc", "pc"]);
    for word in ["Secret", "Alpha", "PASS", "FAIL", "HGH15CA", "HGH21CA"] {
        assert!(!enquiry.text().contains(word), "{word}");
    }
    let equivalents = enquiry.texts("Acceptable equivalents");
    assert!(equivalents[0].contains("PMI MSA20S2F0 + R1000 H II"), "{equivalents:?}");
    assert!(
        equivalents[2].contains("THK SRG45") && !equivalents[2].contains("PMI"),
        "{equivalents:?}"
    );
    dir.run("x.xlsx -o other.xlsx --catalog x.sized.xlsx").exits(2).says("no prices");

    // The supplier types 100, 200 and so on under Unit price, in the report itself.
    let mut report = parts(&dir.read("x.sized.xlsx"));
    let is_enquiry = |part: &&mut Vec<u8>| String::from_utf8_lossy(part).contains("&amp;LEnquiry");
    let part = report.values_mut().find(is_enquiry).unwrap();
    let mut xml = String::from_utf8(part.clone()).unwrap();
    for item in 1..=6 {
        let start = xml.find(&format!("<c r=\"H{}\"", item + 3)).unwrap();
        let end = start + xml[start..].find("/>").unwrap();
        xml.replace_range(end..end + 2, &format!("><v>{}</v></c>", 100 * item));
    }
    *part = xml.into();
    let run = dir.write("quote.xlsx", packed(&report)).run("x.xlsx --catalog quote.xlsx").exits(0);
    assert!(!run.stderr.contains("quote.xlsx"), "{run:?}");
    // 100 + 200 + 2 × 300 + 4 × 400 + 2 × 500 + 4 × 600. The failing line has no price.
    dir.sheet("x.sized.xlsx", "Purchasing")
        .has("Total, with 1 line not or only partly priced | 5900");
}

#[test]
fn an_enquiry_has_one_item_for_each_kind_of_goods() {
    let dir = Workdir::new();
    let rows = [
        format!("{},,,", axis("", "A", "R1851 323 2X L=1200", 100.0)),
        format!("{},,,", axis("", "B", "R1851 323 2X L=1400", 100.0)),
        format!("{},4000,6000,12", axis("", "C", "R0442", 10.0)),
        format!("{},4000,6000,15", axis("", "D", "R0442", 10.0)),
    ];
    dir.axes("x.xlsx", &format!("{HEADER},C,C0,Size\n{}", rows.join("\n"))).run("x.xlsx").exits(0);
    let enquiry = dir.sheet("x.sized.xlsx", "Enquiry");
    assert_eq!(enquiry.numbers("Quantity"), [4.0, 2.0, 4.0, 2.0, 8.0, 2.0, 2.0].map(Some));
    enquiry.has("R0442 size 12").has("R0442 size 15").has("Rail for R1851-FNS35 H, L=1400");
}
