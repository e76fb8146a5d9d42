//! The words round a part number: brands, counts, and the lines of a parts list.

use super::{CATALOG, codes, named, refusal, resolve};
use crate::catalog::ListedKind;
use crate::model::axis::TypedRatings;

#[test]
fn any_word_that_could_be_a_brand_gets_a_warning() {
    for cell in [
        "LDO MGN12H",
        "国产 HGH20CA",
        "HGH20CA (Zorblax)",
        "3Dman MGN12H",
        "MGN12H THK",
        "Lineartech HGH20CA",
        "HIWIN MGN12H by LDO",
        "南京工艺滑块HGH20CA",
    ] {
        assert_eq!(codes(&named(cell)), ["other-brand"], "{cell}");
    }
    let with_maker =
        |cell| codes(&resolve(&CATALOG, cell, Some("HIWIN"), &TypedRatings::default()).unwrap());
    assert_eq!(
        [with_maker("Wibbler MGN12H"), with_maker("LDO MGN12H")],
        [vec![], vec!["other-brand"]]
    );
}

#[test]
fn ordinary_words_in_four_languages_stay_quiet() {
    for cell in [
        "X carriage HGH20CA",
        "HIWIN linear guide block HGW20CC, flange type, left side",
        "MGN9C rail and block",
        "MGN12H, 350mm, 2 pcs, M3x8",
        "Linearführung HGH25CA mit Führungswagen, Y-Achse",
        "上银直线导轨滑块HGH25CAZAH两个",
        "X軸リニアガイド SHS25V THK製",
        "SHS25V レール付き",
        "Linear bearing LM8UU",
        "HGH20CA or equivalent",
    ] {
        assert_eq!(codes(&named(cell)), [""; 0], "{cell}");
    }
}

#[test]
fn a_vendor_is_a_doubt_only_if_it_makes_other_guides() {
    for (vendor, is_doubt) in [
        ("TBI Motion", true),
        ("THK GmbH", true),
        ("LDO", true),
        ("Hiwin Corp.", false),
        ("Misumi", false),
        ("Nearby Ltd", false),
        ("THK and HIWIN dealer", false),
    ] {
        assert_eq!(CATALOG.vendor_doubt("HGH20CA", vendor).is_some(), is_doubt, "{vendor}");
    }
    assert_eq!(CATALOG.vendor_doubt("auto", "TBI Motion"), None);
}

#[test]
fn another_makers_part_is_never_offered_as_a_spelling() {
    for cell in ["NSK NH25AN", "NH25AN", "CPC MR12ML", "PMI MSC12M"] {
        let remedy = refusal(cell).remedy().to_owned();
        assert!(
            !["MH25", "ML12", "MLC12", "MX"].iter().any(|name| remedy.contains(name)),
            "{remedy}"
        );
    }
    assert!(refusal("NSK NH25AN").reason().ends_with("no guides of NSK."));
    assert!(refusal("THK HSR25C").remedy().contains("HSR25CA"));
}

#[test]
fn a_block_letter_is_found_beside_the_word_block() {
    assert_eq!(named("MGN12 rail with H block").model.name, "MGN12H");
    assert_eq!(named("MGN9 rail, carriage type C").model.name, "MGN9C");
    assert_eq!(refusal("MGN12 rail with C or H block").code, "ambiguous-model");
}

#[test]
fn a_count_in_the_cell_is_a_doubt_if_more_is_sized() {
    for (cell, rails, blocks_per_rail, is_doubt) in [
        ("2 x MGN9 rail + 2 x MGN9H block", 2, 2, true),
        ("2 x MGN9 rail + 2 x MGN9H block", 2, 1, false),
        ("2xHGH25CA", 2, 2, true),
        ("4 × HGH25CA", 2, 2, false),
        ("HGH25CA 2 pcs", 2, 2, true),
        ("HGH25CA block x2", 2, 2, true),
        ("滑块HGH25CA两个", 2, 2, true),
        ("MGN12H, single rail", 2, 2, true),
        ("MGN12H 400 mm rail with one carriage", 2, 2, true),
        ("MGN12H 400 mm rail with two carriages", 2, 2, false),
        ("HGH25CA, 2 rails with 2 blocks each", 2, 2, false),
        ("2 x HGH25CA2R1000ZAH", 2, 2, false),
        ("SHS25C 2本", 2, 2, false),
        ("SHS25C 1本", 2, 2, true),
        ("Pos. 2: HGH25CA", 2, 2, false),
        ("Axis 2 block HGH25CA X1", 2, 2, false),
    ] {
        assert_eq!(named(cell).counts.doubt(rails, blocks_per_rail).is_some(), is_doubt, "{cell}");
    }
}

/// The kind, maker, name, rail length and blocks on the rail.
fn listed(cell: &str) -> Option<String> {
    let guide = CATALOG.listed_guide(cell, None)?;
    let kind = match &guide.kind {
        ListedKind::Block(_) => "block".to_owned(),
        ListedKind::Ambiguous => format!("one of {}", guide.fits.len()),
        ListedKind::Rail => format!("rail for {}", guide.fits[0].series),
        ListedKind::Unrated => "unrated".to_owned(),
    };
    let length = guide.code.rail_mm.map(|mm| format!(" L{mm}")).unwrap_or_default();
    let blocks = guide.code.blocks.map(|blocks| format!(" ×{blocks}")).unwrap_or_default();
    Some(format!("{kind}: {} {}{length}{blocks}", guide.maker, guide.name))
}

#[test]
fn a_parts_list_line_is_a_block_a_rail_or_unclear() {
    for (cell, expected) in [
        ("Runner HGW20CCZA (2) (1)", "block: HIWIN HGW20CC"),
        ("HGW20CC:3", "block: HIWIN HGW20CC"),
        ("Door block HGH15C", "block: HIWIN HGH15CA"),
        ("Probe slide - MGN7-H", "block: HIWIN MGN7H"),
        ("Block HGH20CA, for the motor plate", "block: HIWIN HGH20CA"),
        ("HGH20CA with grease nipple", "block: HIWIN HGH20CA"),
        ("MGN12H GUIDE, 250mm, two carriages", "block: HIWIN MGN12H L250 ×2"),
        ("HGH25CA2R1000ZAH", "block: HIWIN HGH25CA L1000 ×2"),
        ("Y profile rail HGR20 R C 1480mm", "rail for HG: HIWIN HGR20 L1480"),
        ("HGR25R1600C", "rail for HG: HIWIN HGR25 L1600"),
        ("SHS25-1000L", "rail for SHS: THK SHS25 L1000"),
        ("SBR20 rail 800 mm", "rail for SBR: NBS SBR20 L800"),
        ("Camera rail MGW12.001", "one of 4: HIWIN MGW12"),
        ("Guide NSK NH20AN", "unrated: NSK NH20AN"),
        ("Misumi SSEB8 guide", "unrated: MISUMI SSEB8"),
        ("Linear guide BRH25A", "unrated:  BRH25A"),
        ("Bushing block SBR12UU", "unrated:  SBR12UU"),
    ] {
        assert_eq!(listed(cell).as_deref(), Some(expected), "{cell}");
        assert!(CATALOG.mentions_guide(cell), "{cell}");
    }
}

#[test]
fn parts_that_are_named_after_a_guide_are_none() {
    for cell in [
        "Top-hat DIN rail 300mm",
        "DIN rail TS35",
        "MGN12 hole caps",
        "jig_for_mgn12_on_2040.stl",
        "MGN12H carriage mount",
        "Screws for HGR20 rail",
        "HGR20 Abdeckkappen",
        "MGN12导轨防尘盖",
        "Ball screw SFU1605 600mm",
        "NSK bearing UC20ZZ",
        "Cable guide PG13",
        "Guide block",
        "Sensor LM35",
        "ISO 4762 M6x20",
    ] {
        assert_eq!(listed(cell), None, "{cell}");
    }
}
