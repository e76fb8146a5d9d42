//! `railsize order`: the order, its enquiries and the quotes.

use calamine::Data;
use rust_xlsxwriter::{Format, Workbook};

use crate::workdir::*;

const ORDER: &str = "plant/railsize-order.xlsx";
const SMALL: &str = "HGH20CA2R1000ZAHII";
const LARGE: &str = "LRX 45 C2 R1260 T1 SP /W2";

/// Three sets of `SMALL` and two of `LARGE`. Weak fails, and Typo cannot be sized.
fn plant() -> Workdir {
    let dir = Workdir::new();
    let mill = [
        axis("Portal", "Alpha", SMALL, 100.0),
        axis("Portal", "Beta", LARGE, 100.0),
        axis("Portal", "Weak", SMALL, 9000.0),
    ];
    let saw = [
        axis("Cutter", "Gamma", SMALL, 100.0),
        axis("Cutter", "Delta", SMALL, 1500.0),
        axis("Cutter", "Typo", "HGH21CA", 100.0),
    ];
    dir.axes("plant/mill.xlsx", &table(&mill)).write("plant/saw.csv", table(&saw));
    dir
}

/// Writes a sheet's cells anew, as a spreadsheet program would, with these typed in. Each is a
/// line of the table from 0, a header, and a text. `#` after a number gives its format.
fn filled(dir: &Workdir, (from, sheet): (&str, &str), to: &str, typed: &[(u32, &str, &str)]) {
    let (grid, mut book) = (dir.sheet(from, sheet), Workbook::new());
    let out = book.add_worksheet().set_name(sheet).unwrap();
    for (row, cells) in (0..).zip(&grid.0) {
        for (col, cell) in (0..).zip(cells) {
            match cell {
                Data::Float(number) => out.write(row, col, *number).unwrap(),
                other => out.write(row, col, other.to_string()).unwrap(),
            };
        }
    }
    let top = grid.0.iter().position(|row| row.iter().any(|cell| cell == "Order code")).unwrap();
    for &(line, header, text) in typed {
        let col = grid.0[top].iter().position(|cell| cell == header).unwrap_or(grid.0[top].len());
        let (row, col) = (top as u32 + 1 + line, col as u16);
        out.write(top as u32, col, header).unwrap();
        let (number, format) = text.split_once('#').unwrap_or((text, "General"));
        match number.parse::<f64>() {
            Ok(it) => out.write_with_format(row, col, it, &Format::new().set_num_format(format)),
            Err(_) => out.write(row, col, text),
        }
        .unwrap();
    }
    dir.write(to, book.save_to_buffer().unwrap());
}

/// A plant with the enquiry for HIWIN, answered in `acme.xlsx`.
fn answered(typed: &[(u32, &str, &str)]) -> Workdir {
    let dir = plant();
    dir.run("order plant --enquiries out").exits(0);
    filled(&dir, ("out/enquiry-HIWIN.xlsx", "Enquiry"), "acme.xlsx", typed);
    dir
}

#[test]
fn a_line_gathers_one_code_over_all_projects_and_the_rest_is_named() {
    let dir = plant();
    dir.run("order plant").exits(0).says("2 items for 4 axes in 2 projects");
    let sheet = dir.sheet(ORDER, "Order");
    assert_eq!(sheet.texts("Order code"), [SMALL, LARGE]);
    // HIWIN counts matched pairs, and IKO counts rails.
    assert_eq!(sheet.numbers("Sets"), [Some(3.0), Some(2.0)]);
    assert_eq!(sheet.numbers("Blocks"), [Some(12.0), Some(4.0)]);
    assert_eq!(sheet.texts("Projects"), ["mill, saw", "mill"]);
    assert_eq!(sheet.texts("Axes")[0], "Portal / Alpha, Cutter / Gamma, Cutter / Delta");
    sheet.has("1 axis fails and is not ordered: mill: Portal / Weak");
    sheet.has("could not be sized and is not ordered: saw: Cutter / Typo");
    assert_eq!(dir.sheet(ORDER, "Needed for").texts("Item"), ["1", "2", "", "1", "1", ""]);
    dir.run("order plant --fail-on fail").exits(1);
}

#[test]
fn no_project_is_counted_twice_or_missed_in_silence() {
    let dir = plant();
    dir.run("plant --out-dir plant/reports").exits(0);
    dir.run("plant/mill.xlsx").exits(0);
    dir.run("order plant --enquiries plant/out").exits(0);
    dir.run("order plant --enquiries plant/out").exits(0).says("4 axes in 2 projects");

    dir.copy("plant/saw - Copy.csv", dir.path("plant/saw.csv"));
    dir.write("plant/bom.csv", "Part,Qty\nHGH25CA,4").write("plant/broken.xlsx", b"PK\x03\x04");
    dir.run("order plant").exits(2);
    let sheet = dir.sheet(ORDER, "Order");
    sheet.has("has the same axes as").has("bom.csv names 1 guide").has("broken.xlsx: the file is");
    dir.run("order plant -o plant/mill.xlsx").exits(2).says("is read in this run");
}

#[test]
fn a_line_without_an_accuracy_gets_the_ordinary_class_to_confirm() {
    let dir = Workdir::new();
    let rows = ["HGH20CA", "MSA25S", "SHS25V", "R1851 323 2X L=1200", "R1851 323 2X L=1400"];
    dir.axes("x.xlsx", &table(&rows.map(|guide| axis("", guide, guide, 100.0))));
    dir.run("order x.xlsx").exits(0);
    let sheet = dir.sheet("railsize-order.xlsx", "Order");
    // 500 + 400 + 77.5 + 2 × 25 mm
    assert_eq!(sheet.texts("Order code")[0], "HGH20CA2R1030Z0CII");
    assert_eq!(sheet.texts("Accuracy")[..2], ["C (to confirm)", "N (to confirm)"]);
    // Rexroth's eight blocks share a line, and each length of rail has one.
    assert_eq!(sheet.numbers("Sets")[2..5], [Some(8.0), Some(2.0), Some(2.0)]);
    assert_eq!(sheet.numbers("Blocks")[2..5], [Some(8.0), None, None]);
}

#[test]
fn an_axis_that_passes_on_a_block_which_others_need_is_named() {
    let dir = Workdir::new();
    let rows = [
        format!("{},20,5", axis("", "Many", "SHS25C C1 H", 100.0)),
        format!("{},20,1", axis("", "Odd", "HGW25CCZ0H", 100.0)),
        // THK allows 80 °C.
        format!("{},90,1", axis("", "Hot", "HGW25CCZ0H", 100.0)),
        format!("{},20,1", axis("", "Other size", "HGW20CCZ0H", 100.0)),
    ];
    dir.axes("x.xlsx", &format!("{HEADER},Temperature,Quantity\n{}", rows.join("\n")));
    dir.run("order x.xlsx").exits(0);
    let said = "x: Odd would also pass on THK SHS25C C1 H, of which 20 blocks are ordered anyway.";
    assert_eq!(dir.sheet("railsize-order.xlsx", "Order").texts("Notes"), ["", said, ""]);
}

#[test]
fn an_enquiry_holds_nothing_of_the_machines() {
    let dir = plant();
    dir.run("order plant --enquiries out --sender Purchasing --reference R-17 --date-needed May")
        .exits(0);
    assert_eq!(dir.files()[..2], ["out/enquiry-HIWIN.xlsx", "out/enquiry-IKO.xlsx"]);
    let sheet = dir.sheet("out/enquiry-HIWIN.xlsx", "Enquiry");
    sheet.has("Sender | Purchasing\nReference | R-17\nDate needed | May");
    assert_eq!(sheet.numbers("Quantity"), [Some(3.0)]);
    for (name, bytes) in parts(&dir.read("out/enquiry-HIWIN.xlsx")) {
        let text = String::from_utf8_lossy(&bytes);
        for word in ["mill", "saw", "plant", "Portal", "Alpha", "PASS", "FAIL", "36000"] {
            assert!(!text.contains(word), "{word} in {name}");
        }
    }
}

#[test]
fn quotes_stand_side_by_side_with_the_cheapest_and_the_best_mix() {
    let dir =
        answered(&[(0, "Unit price", "200#0.00 [$€-407]"), (0, "Lead time", "46447#yyyy-mm-dd")]);
    let list = format!(
        "Model,Price,Unit,Currency,Lead time (weeks)\nHGH20CA,30,pc,EUR,2\nHGR20R,45,m,EUR,2\n{LARGE},700,set,EUR,=1+1"
    );
    let run = dir.write("bolt.csv", list).run("order plant --quote acme.xlsx --quote bolt.csv");
    // Bolt asks 4 × 30 + 2 × 45 for a set: 3 × 210 + 2 × 700. The best mix is 3 × 200 + 2 × 700.
    run.exits(0).says("acme: 600.00 EUR, for 1 item").says("bolt: 2030.00 EUR, for 2 items");
    let sheet = dir.sheet(ORDER, "Quotes");
    sheet.has("3 | set | 200 | EUR | 600 | 2027-03-01 | 210 | EUR | 630 | 2 weeks | acme | 600");
    sheet.has("2 | set | not quoted | 700 | EUR | 1400 | =1+1 | bolt | 1400");
    sheet.has("Total in EUR | 600 | 2030 | 2000").has("1 of 2, without item 2");
    assert!(dir.formulas(ORDER, "Quotes").is_empty());
    dir.run("order plant --quote acme.xlsx").exits(0).says("Not quoted by anyone").says(LARGE);
}

#[test]
fn currencies_are_compared_only_at_a_rate() {
    let dir = answered(&[(0, "Unit price", "220#\\$0.00")]);
    dir.write("bolt.csv", format!("Order code;Unit price (EUR)\n{SMALL};210,00"));
    let quotes = "order plant --quote acme.xlsx --quote bolt.csv";
    dir.run(quotes).exits(0).says("cannot be compared");
    assert_eq!(dir.sheet(ORDER, "Quotes").texts("Cheapest"), ["", ""]);
    // 3 × 220 × 0.9, and 3 × 210 × 1.25
    dir.run(&format!("{quotes} --rate USD=0.9EUR")).exits(0).says("Best mix: 594.00 EUR");
    dir.run(&format!("{quotes} --rate EUR=1.25USD")).exits(0).says("bolt: 787.50 USD");
    dir.run(&format!("{quotes} --rate 0.9")).exits(2).says("such as USD=0.92EUR");
}

#[test]
fn an_offered_equivalent_counts_only_if_it_passes_on_every_axis_and_fits() {
    for (offer, counts, note) in [
        ("PMI MSA20S2F0 + R1000 H II", true, "It passes on every axis"),
        ("THK SHS20V2C1+1000LH-II", true, "If it is for that, the cost is 2 times as much"),
        ("HIWIN EGH15SA", false, "It is no drop-in"),
        ("THK SHS20V3C1+1000LH-II", false, "number of blocks"),
        ("PMI MSA20S2F0 + R700 H II", false, "It fails on mill: Portal / Alpha"),
        ("TBI HGH20CA", false, "It cannot be sized"),
        ("THK", false, "It names no model"),
    ] {
        let dir = answered(&[(0, "Unit price", "150"), (0, "Offered equivalent", offer)]);
        dir.run("order plant --quote acme.xlsx").exits(0);
        let sheet = dir.sheet(ORDER, "Quotes");
        assert_eq!(sheet.has(note).numbers("Lowest cost")[0], counts.then_some(450.0), "{offer}");
    }
}

#[test]
fn an_offer_is_sized_on_the_axes_of_every_project() {
    let dir = Workdir::new();
    for (name, celsius) in [("cool", 20), ("hot", 90)] {
        let row = axis("", "X", SMALL, 100.0);
        dir.axes(&format!("plant/{name}.xlsx"), &format!("{HEADER},Temperature\n{row},{celsius}"));
    }
    dir.run("order plant --enquiries out").exits(0);
    let typed = [(0, "Unit price", "150"), (0, "Offered equivalent", "THK SHS20V2C1+1000LH-II")];
    filled(&dir, ("out/enquiry-HIWIN.xlsx", "Enquiry"), "acme.xlsx", &typed);
    dir.run("order plant --quote acme.xlsx").exits(0).says("Best mix: no total");
    dir.sheet(ORDER, "Quotes").has("It fails on hot: X");
    // As a catalog, its price is not that of our code either.
    dir.run("plant/cool.xlsx --catalog acme.xlsx").exits(0);
    assert!(!dir.sheet("plant/cool.sized.xlsx", "Purchasing").text().contains("Cost"));
}

#[test]
fn a_quote_that_cannot_be_read_names_its_cell() {
    for typed in [
        [(0, "Unit price", "about 200"), (0, "Currency", "EUR")],
        [(0, "Unit price", "200#0.00 [$€-407]"), (0, "Currency", "USD")],
    ] {
        let dir = answered(&typed);
        let before = dir.read(ORDER);
        dir.run("order plant --quote acme.xlsx").exits(2).says("acme.xlsx: Enquiry!H8");
        assert_eq!(dir.read(ORDER), before);
    }
}

#[test]
fn prices_typed_into_a_report_are_read_and_stay() {
    let dir = plant();
    dir.run("plant/saw.csv").exits(0);
    let report = parts(&dir.read("plant/saw.sized.xlsx"));
    let is_enquiry =
        |(_, xml): &(&String, &Vec<u8>)| String::from_utf8_lossy(xml).contains("&amp;LEnquiry");
    dir.type_number(
        "plant/saw.sized.xlsx",
        report.iter().find(is_enquiry).unwrap().0,
        (3, 7),
        200.0,
    );
    dir.run("order plant").exits(0).says("saw.sized: 600.00, for 1 item");
    for _ in 0..2 {
        dir.run("plant/saw.sized.xlsx").exits(0);
        assert_eq!(dir.sheet("plant/saw.sized.xlsx", "Purchasing").numbers("Cost"), [Some(400.0)]);
        assert_eq!(
            dir.sheet("plant/saw.sized.xlsx", "Enquiry").numbers("Unit price"),
            [Some(200.0)]
        );
    }
}

#[test]
fn what_the_buyer_typed_stays_with_its_code() {
    let dir = plant();
    dir.run("order plant").exits(0);
    let typed = [(0, "Buyer's notes", "=ask Ute"), (1, "PO", "4711"), (1, "Sets", "9")];
    filled(&dir, (ORDER, "Order"), ORDER, &typed);
    let edited = dir.read(ORDER);
    dir.axes("plant/mill.xlsx", &table(&[axis("", "New", "HGH15CA2R1000ZAH", 100.0)]));
    dir.run("order plant").exits(0).says("kept as railsize-order.edited-1.xlsx");
    assert_eq!(dir.read("plant/railsize-order.edited-1.xlsx"), edited);
    dir.run("order plant").exits(0);
    assert!(!dir.path("plant/railsize-order.edited-2.xlsx").exists());
    let sheet = dir.sheet(ORDER, "Order");
    assert_eq!(sheet.texts("Buyer's notes"), ["", "=ask Ute"]);
    sheet.has(&format!("No longer ordered, and kept for what you typed\nIKO | {LARGE} | 4711"));
}

#[test]
fn the_page_gets_the_programs_files() {
    let dir = plant();
    dir.run("order plant/mill.xlsx --enquiries out").exits(0);
    let workbooks = vec![("mill.xlsx".into(), dir.read("plant/mill.xlsx"))];
    let inputs = railsize::ordering::OrderInputs { workbooks, ..Default::default() };
    let files = railsize::ordering::order(inputs).unwrap();
    assert!(files.order.1 == dir.read(ORDER));
    assert!(files.enquiries.iter().all(|(name, bytes)| *bytes == dir.read(&format!("out/{name}"))));
}

#[test]
fn the_rows_name_the_machines_built_the_suppliers_and_the_part_numbers() {
    let dir = Workdir::new();
    let rows = [
        format!("{},3,Acme; Bolt & Nut,P-100", axis("", "X", SMALL, 100.0)),
        format!("{},1,ACME,", axis("", "Y", SMALL, 100.0)),
        format!("{},1,,P-200", axis("", "Z", LARGE, 100.0)),
    ];
    let text =
        format!("Project,Line 4\nMachines built,2\n\n{HEADER},Quantity,Supplier,Our part number\n");
    dir.axes("plant/x.xlsx", &(text + &rows.join("\n")))
        .run("order plant --enquiries out")
        .exits(0);
    let sheet = dir.sheet(ORDER, "Order");
    // 2 × (3 + 1) pairs, and 2 × 2 rails
    assert_eq!(sheet.numbers("Sets"), [Some(8.0), Some(4.0)]);
    assert_eq!(sheet.texts("Our part number"), ["P-100", "P-200"]);
    assert_eq!(sheet.texts("Projects"), ["Line 4"; 2]);
    for (file, sets) in [("Acme", 8.0), ("Bolt-Nut", 6.0), ("IKO", 4.0)] {
        let enquiry = dir.sheet(&format!("out/enquiry-{file}.xlsx"), "Enquiry");
        assert_eq!(enquiry.numbers("Quantity"), [Some(sets)]);
        assert!(!enquiry.text().contains("Line 4"));
    }
}

#[test]
fn an_offer_is_sized_on_its_own_length_and_not_on_the_rows() {
    let dir = Workdir::new();
    let row = axis("", "X", "HGH20CAZAH", 100.0);
    dir.axes("x.xlsx", &format!("{HEADER},Rail length\n{row},1000"));
    dir.run("order x.xlsx --enquiries out").exits(0);
    // The stroke and the block spacing alone take 900 mm.
    let typed = [(0, "Unit price", "150"), (0, "Offered equivalent", "PMI MSA20S2F0 + R600 H II")];
    filled(&dir, ("out/enquiry-HIWIN.xlsx", "Enquiry"), "acme.xlsx", &typed);
    dir.run("order x.xlsx --quote acme.xlsx").exits(0).says("Best mix: no total");
}

#[test]
fn machines_built_that_cannot_be_read_are_told() {
    let dir = Workdir::new();
    let axes = table(&[axis("", "X", SMALL, 100.0)]);
    dir.axes("x.xlsx", &format!("Machines built,2 + 1 spare\n\n{axes}"));
    dir.run("order x.xlsx").exits(0).says("speaks of the machines built, and is not counted");
}
