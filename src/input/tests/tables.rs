//! Where the table is, and which of its rows are axes.

use super::*;
use crate::model::field::Field;

fn table() -> String {
    format!("{HEAD}\n{GOOD}\n")
}

#[test]
fn the_table_is_found_on_any_sheet_at_any_place() {
    let mut book = rust_xlsxwriter::Workbook::new();
    fill(book.add_worksheet(), (1, 1), "Exported on\nMachine,Press 4");
    let sheet = book.add_worksheet().set_name("BOM").unwrap();
    fill(sheet, (0, 0), &"note,1\n".repeat(1500));
    fill(sheet, (2000, 20), &format!("Axes\n{}", table()));
    let read = read(book.save_to_buffer().unwrap());
    assert_eq!(read.clean(), &good());
    let table = read.table();
    assert_eq!((&*table.sheet, table.header_row, table.columns.clone()), ("BOM", 2001, 20..=26));
    assert_eq!(table.cell(Field::Mass(1), 2002).as_deref(), Some("Y2003"));
    assert_eq!(table.cell(Field::Fw, 2002), None);
}

#[test]
fn titles_and_title_blocks_are_not_the_header() {
    for above in [
        "Axes",
        "Line 4\n\n",
        "Guide,HGH20CA,Mass,40",
        "Machine,Press\nStroke,600",
        "Details,,Values",
    ] {
        assert_eq!(read(format!("{above}\n{}", table())).clean(), &good(), "{above}");
    }
    let read = read(format!("Axes\nPos.,{HEAD}\n10,{GOOD}"));
    assert_eq!((read.clean(), &*read.only().name), (&good(), "X"));
}

#[test]
fn every_axis_sheet_is_read_unless_one_is_named() {
    let file = xlsx(&[("One", &table()), ("Two", &table().replace("\nX", "\nY"))]);
    assert_eq!(read(file.clone()).names(), ["X", "Y"]);
    assert_eq!(try_read(file.clone(), Some("two")).unwrap().names(), ["Y"]);
    let refusal = try_read(file, Some("Three")).err().unwrap();
    assert_eq!(refusal.to_string(), "there is no sheet \"Three\". Name one of: One, Two");
}

#[test]
fn a_row_of_units_is_part_of_the_header() {
    for units in [",,m,m,t,cm,m", "Unit,-,[m],(m),t,cm,in m", "\n,,m,m,t,cm,m"] {
        let read = read(format!("{HEAD}\n{units}\nX,HGH20CA,0.2,0.3,0.04,8,0.6"));
        assert_eq!((read.clean(), read.table().header_row), (&good(), 0), "{units}");
    }
    let read = read(format!("{HEAD}\n,,mm,mm,stone,mm,mm\n{GOOD}"));
    assert_eq!(errors(read.only()), ["header-unit@E3"]);
}

#[test]
fn a_group_gives_its_name_number_and_unit_to_the_columns_under_it() {
    let lines = ",,,,,,,,\nAxis,Guide,Block spacing,Rail spacing,Mass,X,Z,Mass,CG X\nX,HGH20CA,20,30,40,0,80,5,7";
    let read = read(xlsx_with(&[("Axes", lines)], |sheet| {
        merge(sheet, (0, 2), (0, 3), "Layout (cm)");
        merge(sheet, (0, 5), (0, 6), "Centre of gravity");
        merge(sheet, (0, 7), (0, 8), "Load 2");
    }));
    let mut expected = good();
    expected.motion.stroke_mm = None;
    expected.loads.masses.push(Mass { number: 2, ..Mass::new(5.0, [7.0, 0.0, 0.0]) });
    assert_eq!((read.clean(), read.table().header_row), (&expected, 1));
}

#[test]
fn a_header_of_two_rows_survives_being_saved_as_csv() {
    let head = "Axis,Guide,Block spacing,Rail spacing,Mass,CG (mm),,,Stroke\n,,,,,X,Y,Z,";
    assert_eq!(read(format!("{head}\nX,HGH20CA,200,300,40,0,0,80,600")).clean(), &good());
    let guessed = read(format!(",,Layout (in),,,,\n{HEAD}\n{GOOD}"));
    assert_eq!(errors(guessed.only())[0], "header-unit@D3");
}

#[test]
fn a_header_may_be_given_in_two_languages() {
    let read = read(format!(
        "轴,型号,滑块间距,导轨间距,质量（t）,重心Z,行程\n{HEAD}\nX,HGH20CA,200,300,0.04,80,600"
    ));
    assert_eq!((read.clean(), read.table().header_row), (&good(), 1));
}

#[test]
fn a_blank_cell_inherits_only_where_it_is_merged() {
    let lines = format!("{HEAD}\n{GOOD}\nY,HGH20CA,200,300,,80,600\nZ,HGH20CA,200,300,,,600");
    let read = read(xlsx_with(&[("Axes", &lines)], |sheet| merge(sheet, (1, 4), (2, 4), "40")));
    assert_eq!(read.axes[1].axis, good());
    assert_eq!(read.axes[2].axis.loads.masses, []);
}

#[test]
fn a_number_merged_across_columns_is_an_error() {
    let read = read(xlsx_with(&[("Axes", &table())], |sheet| merge(sheet, (1, 2), (1, 3), "200")));
    assert_eq!(errors(read.only()), ["merged-across@D2"]);
}

#[test]
fn a_second_load_in_a_row_of_its_own_is_read() {
    let read = read(xlsx_with(&[("Axes", &format!("{}\u{20},,,,25", table()))], |sheet| {
        for (col, value) in (0..).zip(["X", "HGH20CA", "200", "300"]) {
            merge(sheet, (1, col), (2, col), value);
        }
    }));
    assert_eq!(Vec::from_iter(read.only().axis.loads.masses.iter().map(|it| it.kg)), [40.0, 25.0]);
    assert_eq!(codes(&read.only().remarks), ["further-load@E3"]);
}

#[test]
fn motors_headings_and_totals_are_not_axes() {
    let read = read(
        "Description,Axis,Part number,Qty,Weight,Block spacing,Moving mass,Mounting\n\
         Mechanics\n\
         Guide,X,HGH20CA,1,0.3,200,40,\n\
         Motor,X,SM-0750,1,3.5,,,flange\n\
         ,,,,,,,\n\
         Guide,Y,HGH20CA,1,0.3,,,\n\
         Guide,Z,no such model,1,,200,40,\n\
         Guide,,,1,,200,40,\n\
         Total,,,4,4.1,600,120,\n\
         ,Summe Linie 3,,4,,,120,\n\
         ,,,,,0,0,",
    );
    assert_eq!(read.names(), ["X", "Y", "Z", "8"]);
    assert!(!read.axes[3].named && read.axes[1].axis.loads.masses.is_empty());
    let counted = read.others.iter().filter(|row| matches!(row, Row::Other { blank: false, .. }));
    assert_eq!(counted.count(), 4);
}

#[test]
fn a_repeated_header_is_passed_over() {
    let block = format!("{HEAD}\n,,mm,mm,kg,mm,mm\n{GOOD}\n\n");
    let read = read(block.repeat(2));
    assert_eq!(read.plain_axes(), [("X", &good(), true); 2]);
}

#[test]
fn rows_under_other_columns_or_units_are_never_read_as_the_first_table() {
    let swapped = HEAD.replace("Mass,CG Z", "CG Z,Mass");
    for (second, kg) in [
        (swapped, 80.0),
        (HEAD.replace("Mass", "Mass (t)"), 40e3),
        (format!("{HEAD}\n,,in,in,lb,in,in"), 18.1437),
    ] {
        let read = read(format!("{}\n{second}\n{GOOD}", table()));
        assert_eq!((read.axes.len(), &read.axes[0].axis), (2, &good()), "{second}");
        assert_close(read.axes[1].axis.loads.masses[0].kg, kg);
    }
}

#[test]
fn what_another_sheet_says_of_an_axis_is_read_or_reaches_its_row() {
    let upright =
        "Axis,Y,Z\nGuide,HGH20CA,HGH20CA\nBlock spacing,200,200\nMass,40,50\nStroke,600,600";
    assert_eq!(read(xlsx(&[("Axes", &table()), ("More", upright)])).names(), ["X", "Y", "Z"]);
    for other in ["Axis,Mass 2\nX,35", "Axis,Distance\nX,100"] {
        let read = read(xlsx(&[("Axes", &table()), ("More", other)]));
        let cells = Vec::from_iter(read.only().remarks.iter().map(|it| it.cell.as_deref()));
        assert_eq!(cells, [Some("More!B2")], "{other}");
    }
    let parts = "Part number,Qty,Weight\nISO 4762,48,0.01";
    assert_eq!(read(xlsx(&[("Axes", &table()), ("Parts", parts)])).clean(), &good());
}

#[test]
fn a_unit_that_only_a_title_states_is_warned_of() {
    assert_eq!(
        read(format!("All sizes in inches\n\n{}", table())).warnings(),
        ["unit-in-title@A1"]
    );
}

#[test]
fn a_header_alone_is_a_table_without_axes() {
    assert_eq!(read(HEAD).axes, []);
}

#[test]
fn reading_stops_when_the_caller_has_had_enough() {
    let book = read(format!("{HEAD}\n{}", format!("{GOOD}\n").repeat(10))).book;
    let mut sizes = Vec::new();
    let mut take = |chunk: Chunk| {
        sizes.push(chunk.len());
        ControlFlow::Break(())
    };
    book.read_rows(&book.tables()[0], 4, &mut take).unwrap();
    std::thread::scope(|scope| scope.spawn(|| assert_eq!(book.tables()[0].rows_hint, 10)).join())
        .unwrap();
    assert_eq!(sizes, [4]);
}

#[test]
fn the_last_word_of_a_title_is_no_unit() {
    for title in ["Gantry G", "Press 40 t", "Line (M)"] {
        let lines = format!("\n{}", table());
        let read =
            read(xlsx_with(&[("Axes", &lines)], |sheet| merge(sheet, (0, 0), (0, 6), title)));
        assert_eq!(read.clean(), &good(), "{title}");
    }
}

#[test]
fn an_unknown_name_under_a_group_of_loads_is_not_dropped() {
    let lines = format!("\n{HEAD},Gripper,Workpiece\n{GOOD},,35");
    let read =
        read(xlsx_with(&[("Axes", &lines)], |sheet| merge(sheet, (0, 7), (0, 8), "Masses (kg)")));
    assert_eq!(errors(read.only()), ["unread-load@I3"]);
}
