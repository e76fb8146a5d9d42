//! CSV in all its forms, ods, and the copies that are made of them.

use encoding_rs::{GBK, SHIFT_JIS, WINDOWS_1252};

use super::*;
use crate::xlsx::Plain;

pub(super) fn ods(rows: &str) -> Vec<u8> {
    let cell =
        |text| format!("<t:table-cell o:value-type=\"string\"><x:p>{text}</x:p></t:table-cell>");
    let head: String = "Guide,Mass,Reliability".split(',').map(cell).collect();
    let rows = rows.replace("GUIDE", &cell("HGH<x:span>20</x:span>CA"));
    let content = format!(
        "<o:document-content><t:table t:name=\"A &amp; B\"><t:table-row>{head}</t:table-row>{rows}\
         </t:table></o:document-content>"
    );
    zipped(&[("META-INF/manifest.xml", "<manifest/>"), ("content.xml", &content)])
}

#[test]
fn any_separator_and_line_end_gives_the_same_axis() {
    for separator in [",", ";", "\t", "|", ", ", " ; "] {
        for end in ["\n", "\r\n", "\r", " \n"] {
            let text = format!("Title{end}{end}{HEAD}{end}{end}{GOOD}{end}{end}");
            let read = read(text.replace(',', separator));
            assert_eq!((read.clean(), read.only().row), (&good(), 4), "{separator:?} {end:?}");
        }
    }
}

#[test]
fn a_sep_line_names_the_separator_and_is_no_row() {
    let read = read(format!("\u{feff}sep=~\r\n{HEAD}\r\n{GOOD}").replace(',', "~"));
    assert_eq!((read.clean(), read.only().row), (&good(), 1));
}

#[test]
fn quoted_fields_may_hold_separators_and_lines() {
    let rest = "HGH20CA, 200, 300, 40, 80, 600";
    let read = read(format!("Note, {HEAD}\n\"a\nb \"\"c\"\"\", \"X, upper\", {rest}\n, Y, {rest}"));
    assert_eq!(read.plain_axes(), [("X, upper", &good(), true), ("Y", &good(), true)]);
    assert_eq!(read.axes[1].row, 2);
}

#[test]
fn a_stray_quote_does_not_swallow_rows() {
    for rows in [format!("\"{GOOD}\n{GOOD}\n"), format!("\"{GOOD}\n{GOOD}\n\"{GOOD}")] {
        assert!(refusal(format!("{HEAD}\n{rows}")).to_string().contains("quote in row 2"));
    }
}

#[test]
fn an_unquoted_decimal_comma_does_not_shift_the_values() {
    let read =
        read(format!("{HEAD},fw\n{GOOD},\nY,HGH20CA,200,300,40,5,80,600,\nZ,HGH20CA,200,300"));
    assert_eq!(errors(&read.axes[1])[0], "too-many-fields@I3");
    assert_eq!(codes(&read.axes[2].remarks), ["too-few-fields@E4"]);
}

#[test]
fn the_encoding_is_told_from_the_content() {
    for (encoding, head, name) in [
        (
            WINDOWS_1252,
            "Achse;Führung;Wagenabstand;Schienenabstand;Masse;Schwerpunkt Z;Hub",
            "Längs",
        ),
        (GBK, "轴;型号;滑块间距;导轨间距;质量;重心Z;行程", "进给轴"),
        (SHIFT_JIS, "軸;形番;ブロック間隔;レール間隔;質量;重心Z;ストローク", "搬送表"),
    ] {
        let text = format!("{head}\n{name};HGH20CA;200;300;40;80;600\n");
        let wide = |bom: &str, bytes: fn(u16) -> [u8; 2]| {
            format!("{bom}{text}").encode_utf16().flat_map(bytes).collect::<Vec<_>>()
        };
        for file in [
            encoding.encode(&text).0.into_owned(),
            text.clone().into_bytes(),
            wide("\u{feff}", u16::to_le_bytes),
            wide("\u{feff}", u16::to_be_bytes),
            wide("", u16::to_le_bytes),
        ] {
            assert_eq!(read(file).plain_axes(), [(name, &good(), true)]);
        }
    }
}

#[test]
fn one_stray_byte_does_not_garble_utf8() {
    let file = [format!("{HEAD}\n轴轴").as_bytes(), b"\xe9", &GOOD.as_bytes()[1..]].concat();
    assert_eq!(read(file).names(), ["轴轴é"]);
}

#[test]
fn ods_keeps_merges_shown_units_and_percentages() {
    let read = read(ods(r#"<t:table-row>GUIDE
        <t:table-cell o:value-type="float" o:value="0.5" t:number-rows-spanned="2">
            <o:annotation><x:p>weighed</x:p></o:annotation><x:p>0.5 t</x:p></t:table-cell>
        <t:table-cell o:value-type="percentage" o:value="0.95"><x:p>95%</x:p></t:table-cell>
        </t:table-row><t:table-row>GUIDE<t:covered-table-cell/></t:table-row>"#));
    assert_eq!((read.book.format(), &*read.table().sheet), (Format::Ods, "A & B"));
    let masses: Vec<_> = read.axes.iter().map(|row| row.axis.loads.masses[0].kg).collect();
    assert_eq!((masses, read.axes[0].axis.reliability_percent), (vec![500.0, 500.0], Some(95.0)));
    assert_eq!(super::read(rebuilt(&read.book)).plain_axes(), read.plain_axes());
}

#[test]
fn a_copy_of_a_csv_file_reads_back_to_the_same_axes() {
    for rows in [
        "007;HGH20CA;1.200;300;40,5;80;1.500 mm\n1E5;HGH20CA;200;300;#REF!;80;600",
        "1.10;HGH20CA;1,200;300;40;80;600",
        "X;HGH20CA;1,200;300;40,5;80.5;600",
        "X;HGH20CA;200;300;40;5;80;600",
    ] {
        let read = read(format!("{}\n{rows}", HEAD.replace(',', ";")));
        let copy = super::read(rebuilt(&read.book));
        for (copy, original) in copy.plain_axes().iter().zip(read.plain_axes()) {
            assert_eq!((copy.0, copy.2), (original.0, original.2), "{rows}");
            assert!(!original.2 || copy.1 == original.1, "{rows}");
        }
        assert_eq!(copy.axes.len(), read.axes.len());
    }
}

#[test]
fn in_a_copy_numbers_are_numbers_and_names_are_text() {
    let book = read("Axis;Guide;Mass;Pos;Code\n12;HGH20CA;40,5;10;007").book;
    let mut seen = 0;
    let mut check = |row: u32, cells: &[(u32, Plain<'_>)]| {
        let (text, number) = (Plain::Text, Plain::Number);
        let expected = [text("12"), text("HGH20CA"), number(40.5), number(10.0), text("007")];
        seen += usize::from(row == 1 && cells.iter().map(|cell| cell.1).eq(expected));
        ControlFlow::Continue(())
    };
    book.values("Axes", &mut check).unwrap();
    assert_eq!(seen, 1);
}

#[test]
fn a_few_accents_are_taken_for_windows_1252() {
    let name = "Lië Sôgâ-Miçrödâ";
    let text = format!("{HEAD}\n{name}{}", &GOOD[1..]);
    assert_eq!(read(WINDOWS_1252.encode(&text).0).names(), [name]);
}
