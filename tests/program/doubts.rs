//! A PASS with a warning is never shown as a clean one.

use crate::workdir::*;

/// Two passes, of which Y has the position of a mass and no mass.
fn with_a_doubtful_pass() -> Workdir {
    let rows = [("X", ""), ("Y", "80")]
        .map(|(name, z)| format!("{},,{z}", axis("Mill", name, "HGH20CA", 2710.0)));
    let dir = Workdir::new();
    dir.axes("x.xlsx", &format!("{HEADER},Mass,CG Z\n{}", rows.join("\n")));
    dir
}

#[test]
fn it_is_counted_apart_and_named_everywhere() {
    let dir = with_a_doubtful_pass();
    dir.axes("clean.xlsx", &table(&[axis("Saw", "X", "HGH20CA", 2710.0)]));
    let run = dir.run("x.xlsx clean.xlsx").exits(0);
    run.says("x.xlsx: 2 axes, 2 PASS (1 with a warning)")
        .says("PASS ⚠  Mill / Y")
        .says("Mass is empty");
    assert_eq!(dir.sheet("x.sized.xlsx", "Axes").texts("Verdict"), ["PASS", "PASS"]);
    assert_eq!(each(&dir.json("x.xlsx"), "verdict"), ["PASS", "PASS"]);
    dir.sheet("x.sized.xlsx", "Summary")
        .has("PASS | 1 axis | It passes as read")
        .has("PASS | Mill / Y | row 3 | HGH20CA | O3: CG Z");
    dir.sheet("x.sized.xlsx", "Purchasing").has("Mill / Y").has("Mass is empty");
    dir.sheet("railsize-overview.xlsx", "Overview")
        .has("x.xlsx | open | 2 | 2 | 1 | 0 | 0")
        .has("Mill / Y | HGH20CA | O3: CG Z");
}

#[test]
fn its_cell_is_amber_and_shows_the_sign() {
    let dir = with_a_doubtful_pass();
    dir.run("x.xlsx").exits(0);
    let report = dir.read("x.sized.xlsx");
    let (sheet, styles) =
        (part(&report, "xl/worksheets/sheet1.xml"), part(&report, "xl/styles.xml"));
    let after = |xml: &str, mark: &str| xml.split_once(mark).unwrap().1.to_owned();
    let attribute = |xml: &str, name: &str| {
        after(xml, &format!(" {name}=\"")).split('"').next().unwrap().to_owned()
    };
    let nth = |list: &str, item: &str, index: String| {
        after(&styles, list)
            .split(item)
            .nth(1 + index.parse::<usize>().unwrap())
            .unwrap()
            .to_owned()
    };
    let look = |cell: &str| {
        let format =
            nth("<cellXfs", "<xf", attribute(&after(&sheet, &format!("<c r=\"{cell}\"")), "s"));
        let code = styles
            .split("<numFmt ")
            .skip(1)
            .find(|it| it.starts_with(&format!("numFmtId=\"{}\"", attribute(&format, "numFmtId"))));
        (
            attribute(&nth("<fills", "<fill>", attribute(&format, "fillId")), "rgb"),
            code.is_some_and(|it| attribute(it, "formatCode").contains('⚠')),
        )
    };
    assert_eq!([look("P2"), look("P3")], [("FFC6EFCE".into(), false), ("FFFFD966".into(), true)]);
    // LibreOffice would hide the sign of a linked cell.
    let linked = sheet.split("<hyperlink").skip(2).map(|link| attribute(link, "ref"));
    assert_eq!(Vec::from_iter(linked), ["P2", "Q3"]);
}

#[test]
fn fail_on_warning_covers_failures_and_errors_too() {
    let dir = with_a_doubtful_pass();
    dir.run("x.xlsx --fail-on fail").exits(0);
    dir.run("x.xlsx --fail-on warning").exits(1);
    for (guide, block_n, status) in
        [("HGH20CA", 2710.0, 0), ("HGH20CA", 5420.0, 1), ("HGH21CA", 1.0, 1)]
    {
        dir.write("one.csv", table(&[axis("", "X", guide, block_n)]));
        dir.run("one.csv --fail-on warning").exits(status);
    }
}

#[test]
fn one_doubtful_column_is_one_line_that_names_its_first_axes() {
    let dir = Workdir::new();
    let rows: Vec<_> =
        (1..=9).map(|n| format!("{},{n}", axis("", &format!("A{n}"), "HGH20CA", 2710.0))).collect();
    let run =
        dir.axes("x.xlsx", &format!("{HEADER},Wobble\n{}", rows.join("\n"))).run("x.xlsx").exits(0);
    let summary = dir.sheet("x.sized.xlsx", "Summary").text();
    for text in [run.stdout + &run.stderr, summary.split("Margins").next().unwrap().into()] {
        let lines: Vec<_> = text.lines().filter(|line| line.contains("Wobble")).collect();
        assert!(lines.len() == 1 && lines[0].contains("A1, A2, A3 and 6 more"), "{text}");
        assert!(text.contains("9 PASS (9 with a warning)"), "{text}");
    }
}
