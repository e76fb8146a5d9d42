//! The user's own headers, on a Columns sheet or in a file.

use super::*;

fn with_lines(headers: &str, cells: &str, lines: &str) -> Result<Read, Error> {
    let (axes, lines) =
        (format!("{HEAD},{headers}\n{GOOD},{cells}"), format!("Header,Read as,Unit\n{lines}"));
    try_read(xlsx(&[("Columns", &lines), ("Axes", &axes)]), None)
}

#[test]
fn a_line_reads_a_header_or_sets_it_aside() {
    let lines = "gantry WEIGHT,Mass 2,lb\nRapids,Speed,in/min\nCutting force,Fy\nCable length,ignore\nLage,Mounting\nFz,ignore";
    let read = with_lines(
        "Gantry weight,Rapids,Cutting force (kN),Cable length (m),Lage,Fz",
        "100,600,2,5,wall,9",
        lines,
    )
    .unwrap();
    let axis = read.clean();
    assert_close(axis.loads.masses[1].kg, 45.359_237);
    assert_close(axis.motion.speed_m_s.unwrap(), 0.254);
    assert_eq!(axis.loads.forces[0].n, [0.0, 2000.0, 0.0]);
    assert_eq!(read.table().readings.iter().filter(|reading| reading.is_chosen).count(), 6);
}

#[test]
fn the_line_that_a_remedy_gives_settles_its_doubt() {
    for header in
        ["Gantry weight", "Tool mass (lb)", "Safety factor", "Rapids", "Mas 2", "Life (km)"]
    {
        let remedy = with(header, "5").table().readings[7].how_to_settle();
        let lines: Vec<_> = remedy.split('"').skip(1).step_by(2).collect();
        assert_eq!(lines.len(), 2, "{remedy}");
        for (line, is_read) in lines.into_iter().zip([true, false]) {
            let read = with_lines(header, "5", &line.replace(" | ", ",")).unwrap();
            assert_eq!(read.clean() != &good(), is_read, "{line}");
        }
    }
}

#[test]
fn a_unit_that_the_header_contradicts_is_an_error() {
    let read = with_lines("Tool (kg)", "5", "Tool,Mass 2,lb").unwrap();
    assert_eq!(errors(read.only()), ["header-unit@H2"]);
}

#[test]
fn a_line_that_cannot_be_followed_names_its_cell() {
    for (lines, expected) in [
        ("Tool,Mas", "Columns!B2"),
        ("Tool,Mass,mm", "Columns!C2"),
        ("Tool,Mass\ntool,ignore", "Columns!A3"),
    ] {
        let found = with_lines("Tool", "5", lines).err();
        assert!(
            matches!(&found, Some(Error::BadCell { cell, .. }) if cell == expected),
            "{found:?}"
        );
    }
    assert!(ColumnChoices::read(b"Tool,ignore".to_vec().into()).is_err());
}

#[test]
fn a_sheet_of_that_name_with_another_purpose_is_left_alone() {
    let file = xlsx(&[
        ("Axes", &format!("{HEAD}\n{GOOD}")),
        ("Columns", "Header,Meaning\nMass,the table"),
    ]);
    assert_eq!(read(file).clean(), &good());
}

#[test]
fn a_file_gives_way_to_the_workbook() {
    let book = xlsx(&[
        ("Axes", &format!("{HEAD},Tool,Reach\n{GOOD},5,6")),
        ("Columns 2", "Header,Read as\nTool,Mass 2"),
    ]);
    let read_as = |choices: ColumnChoices| {
        let book = Workbook::open(book.clone().into(), None, &choices).unwrap();
        [7, 8].map(|index| book.tables()[0].readings[index].read_as.clone().unwrap_or_default())
    };
    let file = b"Header;Read as;Unit\nTool;Mass 3;\nReach;CG 2 X;cm".to_vec();
    assert_eq!(read_as(ColumnChoices::read(file.into()).unwrap()), ["Mass 2", "CG 2 X"]);
}

#[test]
fn every_option_of_the_menu_is_read_in_each_of_its_units() {
    for column in COLUMNS {
        let measure = column.measure().filter(|_| !column.unit.is_empty());
        for unit in measure.iter().flat_map(|it| it.symbols()).chain([""]) {
            let read_as = column.field.with_number(2);
            let file = format!("Header;Read as;Unit\nOwn;{read_as};{unit}").into_bytes();
            let names = if column.on_axis_sheet() {
                columns::Fields::axes()
            } else {
                columns::Fields::cycle()
            };
            let names = ColumnChoices::read(file.into()).unwrap().added_to(names);
            assert!(crate::spreadsheet::header::is_known(&names, "Own"), "{read_as} in {unit}");
        }
    }
}

#[test]
fn a_table_that_is_plainly_about_axes_is_found_and_a_parts_list_is_not() {
    for (file, doubtful) in [
        ("Station,Schiene,Wagenabstand,Portalgewicht\nX,HGH20CA,200,80", "Portalgewicht"),
        ("Axis,Linear rail type,Gantry weight,Span\nX,HGH20CA,80,300", "Gantry weight,Span"),
    ] {
        let read = read(file);
        let found = read.table().readings.iter().filter(|reading| reading.is_doubtful);
        assert_eq!(found.map(|reading| &*reading.header).collect::<Vec<_>>().join(","), doubtful);
        assert_eq!((&*read.only().axis.guide, errors(read.only()).len()), ("HGH20CA", 1));
    }
    for file in [
        "Item,Part number,Description,Qty,Mass (kg)\n1,HGH20CA,Guide block,4,0.3",
        "Axis,Guide,Qty,Unit weight\nX,HGH20CA,4,0.3",
        "Axis,Motor,Mass,Stroke,Speed\nX,SM-75,40,600,1",
    ] {
        assert_eq!(refusal(file), Error::NoAxisTable, "{file}");
    }
}
