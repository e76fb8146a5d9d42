//! Seeded property tests of the sheet patcher and of text escapes.

use std::collections::BTreeMap;

use calamine::Data;
use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::fixture::*;
use crate::xlsx::package::MAIN_NAMESPACE;
use crate::xlsx::text::{escape_codes, push_escaped, unescape_codes};
use crate::xlsx::xml::Element;
use crate::xlsx::*;

/// Each row and cell says whether to leave out its reference where it can; a cell has a kind too.
type Rows = BTreeMap<u32, (bool, BTreeMap<u32, (bool, u8)>)>;

fn sheet_xml(rows: &Rows, prefix: &str, quote: &str, space: &str) -> String {
    let reference = |is_implied: bool, name: String| {
        if is_implied { String::new() } else { format!(" r={quote}{name}{quote}") }
    };
    let mut xml = String::new();
    let mut next_row = 0;
    for (&row, (omit, cells)) in rows {
        xml +=
            &format!("{space}<row{}", reference(*omit && row == next_row, (row + 1).to_string()));
        next_row = row + 1;
        xml += if cells.is_empty() { "/>" } else { ">" };
        let mut next_col = 0;
        for (&col, &(omit, kind)) in cells {
            let name = reference(omit && col == next_col, cell_name(row, col));
            next_col = col + 1;
            let number = row * 100 + col;
            xml += &match kind {
                0 => format!("{space}<c{name}/>"),
                1 => format!("<c{name}>{space}<f>1&lt;2</f><v>{number}</v></c>"),
                2 => format!("<c t=\"inlineStr\"{name}><is><t>r=\"A1\" {number}</t></is></c >"),
                _ => format!("<c{name}><v>{number}</v></c>{space}"),
            };
        }
        xml += if cells.is_empty() { "" } else { "</row>" };
    }
    let declaration = format!("xmlns:{prefix}");
    let declaration = declaration.trim_end_matches(':');
    format!(
        "<worksheet {declaration}=\"{MAIN_NAMESPACE}\"><sheetData>{xml}</sheetData></worksheet>"
    )
    .replace('<', &format!("<{prefix}"))
    .replace(&format!("<{prefix}/"), &format!("</{prefix}"))
}

proptest! {
    #![proptest_config(Config {
        cases: 150,
        rng_seed: RngSeed::Fixed(3),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn patching_changes_the_pushed_cells_and_no_others(
        rows in btree_map(0..10u32, (any::<bool>(), btree_map(0..8u32, (any::<bool>(), 0..4u8), 0..8)), 0..9),
        pushes in btree_map(2..12u32, any::<bool>(), 0..8),
        header_row in 0..2u32,
        reuse in (proptest::option::of(4..9u32), proptest::option::of(1..4u32)),
        (prefix, quote, space) in ("(x:)?", "[\"']", "(\n  )?"),
    ) {
        let input = book_at(WORKBOOK, SHEET, &sheet_xml(&rows, &prefix, &quote, &space));
        let pushed = |wanted| pushes.iter().filter(move |push| *push.1 == wanted).map(|push| *push.0);
        let run = Run {
            header_row,
            rows: pushed(true).collect(),
            cleared: pushed(false).collect(),
            reuse: [reuse.0, reuse.1],
            data_columns: 0..=8,
            ..Run::default()
        };
        let report = run.try_on(&input).unwrap();
        super::soundness::assert_sound(&report.file);

        let mut expected = values(&input, "Axes");
        for (column, old) in report.columns.iter().zip(run.reuse) {
            prop_assert!(old.map_or(expected.keys().all(|(_, col)| col < column), |old| old == *column));
        }
        expected.retain(|(row, col), _| !(run.cleared.contains(row) && report.columns.contains(col)));
        let text = |text: &str| Data::String(text.to_owned());
        let results = run.rows.iter().map(|&row| (row, [text("PASS"), Data::Float(row.into())]));
        for (row, cells) in results.chain([(header_row, HEADERS.map(text))]) {
            expected.extend(report.columns.iter().map(|&col| (row, col)).zip(cells));
        }
        prop_assert_eq!(values(&report.file, "Axes"), expected);
    }

    #[test]
    fn any_text_survives_its_escapes(pieces in vec("_x004|1_?|_x005F_|[\\x00-\\x1F<&>\"\u{FFFE}]|\\PC", 0..12)) {
        let text = pieces.concat();
        let mut xml = b"<t>".to_vec();
        push_escaped(&mut xml, &text);
        xml.extend(b"</t>");
        prop_assert!(xml.iter().all(|byte| matches!(byte, b'\n' | b'\t' | 0x20..)));
        prop_assert_eq!(&unescape_codes(&Element::parse(&xml, "t").unwrap().text()), &text);
        prop_assert_eq!(unescape_codes(&escape_codes(&text)), text);
    }
}
