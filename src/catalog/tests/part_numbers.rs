use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{CATALOG, codes, model, named, refusal, resolve};
use crate::catalog::order_code::Grammar;
use crate::catalog::{Guide, OrderCode, Scope, accuracy_rank, write_order_code};
use crate::model::axis::TypedRatings;
use crate::model::kinds::Family;

/// The model, blocks, rail length, preload, accuracy and rails, with `-` for what is not stated.
fn fields(cell: &str) -> String {
    let named = named(cell);
    let code = &named.code;
    let shown = [
        code.blocks.map(|blocks| blocks.to_string()),
        code.rail_mm.map(|mm| mm.to_string()),
        code.preload.clone(),
        code.accuracy.clone(),
        code.rails.map(|rails| rails.to_string()),
    ];
    format!("{} {}", named.model.name, shown.map(|f| f.unwrap_or_else(|| "-".into())).join(" "))
}

fn assert_reads(cases: &[(&str, &str)]) {
    for (cell, expected) in cases {
        assert_eq!(fields(cell), *expected, "{cell}");
        assert!(!codes(&named(cell)).contains(&"order-code-part-unread"), "{cell}");
    }
}

#[test]
fn the_four_makers_order_codes_give_their_fields() {
    assert_reads(&[
        ("ME 25 C2 R640 H", "ME25 2 640 std H -"),
        ("LWESG 25 C2 R640 SL T1 P /FU", "LWESG25 2 640 T1 P -"),
        ("LRX 45 C2 R1260 T3 SP /W2", "LRX45 2 1260 T3 SP 2"),
        ("LWL12C1R200BT1P", "LWL12B 1 200 T1 P -"),
        ("ML12C1HS2", "ML12 - - std H -"),
        ("MSA35LA2SSFC + R2520-20/20 P II", "MSA35LA 2 2520 FC P 2"),
        ("MSA25SSSFCN", "MSA25S - - FC N -"),
        ("HGW25CAE2R1600EZAPII+DD/E2/RC", "HGW25CA 2 1600 ZA P 2"),
        ("MGN12C2R400Z1PM", "MGN12C 2 400 Z1 P -"),
        ("SHS30V2QZKKHHC1+1240LPZT-II", "SHS30V 2 1240 C1 P 2"),
        ("2 RSR15V M UU C1 +230L P M", "RSR15VM 2 230 C1 P -"),
        ("hiwin hgh-20-ca", "HGH20CA - - - - -"),
        ("Carriage MGN12H, 350 mm rail", "MGN12H - 350 - - -"),
        ("MGN12H, 350mm, 2 pcs", "MGN12H - 350 - - -"),
        ("MGN12H, 350 mm stroke", "MGN12H - - - - -"),
        ("MGN12H, Hub 350 mm", "MGN12H - - - - -"),
        ("LWH 25", "LWH25B - - - - -"),
        ("LWESG 25 C1 SL T1 P S1 /U", "LWESG25 - - T1 P -"),
    ]);
}

#[test]
fn a_code_is_found_among_other_words_and_in_any_script() {
    assert_reads(&[
        ("上银滑块HGH25CAZAH两个", "HGH25CA - - ZA H -"),
        ("ＨＧＨ２５ＣＡ２Ｒ１０００ＺＢＨⅡ", "HGH25CA 2 1000 ZB H 2"),
        ("Führungswagen HGW20CC Höhe 30", "HGW20CC - - - - -"),
        ("НGН25СА", "HGH25CA - - - - -"),
        ("HGH25CA (ZB)", "HGH25CA - - ZB - -"),
        ("HGW25CCZOC", "HGW25CC - - Z0 C -"),
        ("HGH25CA + HGR25R1000C", "HGH25CA - 1000 - - -"),
        ("MGN12H on an MGN12 rail", "MGN12H - - - - -"),
        ("MGN12H (MGN12H1R400Z1P)", "MGN12H 1 400 Z1 P -"),
        ("ME25 Y-axis", "ME25 - - - - -"),
        ("HGH25CA C轴", "HGH25CA - - - - -"),
        ("HGH25CA L=1000, no preload", "HGH25CA - 1000 - - -"),
        ("HGH25CA ZA preload", "HGH25CA - - ZA - -"),
        ("SHS25C LM guide", "SHS25C - - - - -"),
        ("ST 8 15 24 B", "ST81524B - - - - -"),
        ("CRWG 2-30 H", "CRWG2-30H - - - - -"),
        ("MHT 8 C2 R100 SL T0 H", "MHT8SL 2 100 T0 H -"),
        ("LWE 25 C2 R640 Q T1", "LWE25Q 2 640 T1 - -"),
        ("MGN12C2R400Z1PM-O", "MGN12C-O 2 400 Z1 P -"),
    ]);
}

#[test]
fn a_quantity_or_item_number_is_not_a_block_count() {
    assert_reads(&[
        ("HGH25CA 4 pcs", "HGH25CA - - - - -"),
        ("4xHGH25CA", "HGH25CA - - - - -"),
        ("HGH25CA x4", "HGH25CA - - - - -"),
        ("MGN12H-350", "MGN12H - - - - -"),
        ("4 SRS15M", "SRS15M - - - - -"),
        ("Item 4 SRS15M+200L", "SRS15M - 200 std - -"),
        ("THK 2 SRS15M+200L", "SRS15M 2 200 std - -"),
        ("4 SHS25V+1000L", "SHS25V - 1000 std - -"),
        ("LWL2 5 pcs", "LWL2 - - - - -"),
    ]);
}

#[test]
fn what_would_be_a_guess_is_refused() {
    for (cell, code, says) in [
        ("HGH25", "ambiguous-model", "HGH25CA or HGH25HA"),
        ("HGH25 carriage", "ambiguous-model", "HGH25CA or HGH25HA"),
        ("HG25", "ambiguous-model", "HGW25CC"),
        ("HGR20", "rail-not-block", "a rail, not a block"),
        ("HGH26CA", "unknown-model", "Did you mean HGH25CA"),
        ("MSA25LX", "unknown-model", "MSA25LA"),
        ("MSA25SX", "unreadable-order-code", "\"X\""),
        ("HGH25CA2R1000ZXH", "unreadable-order-code", "\"ZXH\""),
        ("LWE 25 R640 SL P S1 /F", "rail-not-block", "a rail"),
        ("SHS25-1000L", "rail-not-block", "a rail"),
        ("MSA25R1000-20/20N", "rail-not-block", "a rail"),
        ("HGH25CA or HGH25HA", "two-models", "both HGH25CA and HGH25HA"),
        ("HGH25CA / HGH26CA", "two-models", "HGH26CA"),
        ("HGH25CAZAH HGH25CAZBH", "two-models", "ZBH"),
        ("MGN12H/C", "two-models", "MGN12C"),
        ("HGH25CA or 30CA", "two-models", "HGH30CA"),
        ("HGH15 HA", "ambiguous-model", "HGH15CA"),
        ("SSR30 XV", "ambiguous-model", "SSR30XW"),
        ("NR25R", "ambiguous-model", "NR25RX"),
        ("LWL12C1R200NT1P", "unknown-model", "LWL12B"),
        ("THK HGH25CA", "other-maker", "HIWIN's"),
        ("servo motor", "unknown-model", "catalog list"),
    ] {
        let remark = refusal(cell);
        assert_eq!(remark.code, code, "{cell}: {remark}");
        assert!(remark.text.contains(says), "{cell}: {remark}");
    }
}

#[test]
fn a_piece_of_code_that_was_not_read_gets_a_warning() {
    for cell in [
        "HGH25CA with preload ZB",
        "HGH25CA 2R1000 ZX H",
        "LM8UU-OP",
        "HGH25CA heavy preload",
        "MGN12H Z1 axis",
        "ME25 H T2",
        "ME25 H /T2",
    ] {
        assert_eq!(codes(&named(cell)), ["order-code-part-unread"], "{cell}");
    }
}

#[test]
fn a_completed_name_gets_a_note_and_a_whole_one_none() {
    assert_eq!(codes(&named("LWH 25")), ["model-completed"]);
    assert!(named("LWL12C1R200BT1P").remarks.is_empty());
}

#[test]
fn iko_options_are_split_so_that_each_can_be_looked_up() {
    let options = |cell| named(cell).code.options;
    assert_eq!(options("LWE 25 C2 R640 /FU"), ["F", "U"]);
    assert_eq!(options("LWE 25 C2 R640 /UR"), ["UR"]);
    assert_eq!(options("LWE 25 /Q"), ["Q"]);
    assert_eq!(named("LWE 25 /Q").model.name, "LWE25");
    assert_eq!(options("LWE25C2R640/E20QUW2"), ["E20", "Q", "U"]);
    assert_eq!(named("LWE25C2R640/E20QUW2").code.rails, Some(2));
}

#[test]
fn every_model_resolves_to_itself() {
    for model in CATALOG.models() {
        let with_maker = format!("{} {}", model.maker, model.name.to_lowercase());
        for cell in [&model.name, &with_maker] {
            let named = named(cell);
            assert!(std::ptr::eq(&*named.model, model), "{cell} gave {}", named.model.name);
            assert_eq!(named.code, OrderCode::default(), "{cell}");
            assert!(
                codes(&named)
                    .iter()
                    .all(|code| ["generic-name", "second-hand-ratings"].contains(code))
                    && named.in_catalog
                    && !named.typed,
                "{cell}"
            );
            assert!(CATALOG.is_guide(cell), "{cell}");
        }
    }
}

#[test]
fn every_order_code_reads_back_to_the_fields_that_made_it() {
    let mut draw = 0_usize;
    let mut pick = |count: usize| {
        draw = draw.wrapping_mul(31).wrapping_add(17) % 1009;
        draw % count
    };
    for model in CATALOG.models().iter().filter(|model| model.family == Family::Rail) {
        let grammar = model.rules.grammar.unwrap();
        let classes = model
            .rules
            .preload_classes
            .iter()
            .filter(|class| model.offered_preload(&class.symbol).is_some());
        for preload in classes {
            for accuracy in &model.rules.accuracy_classes {
                let mut code = OrderCode {
                    preload: Some(preload.symbol.clone()),
                    accuracy: Some(accuracy.clone()),
                    whole: true,
                    ..OrderCode::default()
                };
                if grammar.orders_sets() {
                    code.blocks = Some([1, 2, 3, 12][pick(4)]);
                    code.rail_mm = Some([40.0, 237.5, 1240.0, 12_500.0][pick(4)]);
                    code.rails = [None, Some(2), Some(3), Some(4)][pick(4)];
                    let options: &[&str] = match grammar {
                        Grammar::Iko => &["F", "U"],
                        Grammar::Pmi => &["ZZ"],
                        Grammar::Hiwin => &["DD", "E2"],
                        _ => &["QZ", "KKHH"],
                    };
                    code.options =
                        options.iter().take(pick(3)).map(|&option| option.into()).collect();
                    code.end_distances =
                        (grammar == Grammar::Pmi && pick(2) == 0).then(|| "20/37.5".into());
                } else if model.name.starts_with("R18") {
                    code.version = Some(["2X", "10"][pick(2)].into());
                }
                let Some(written) = write_order_code(model, &code) else {
                    assert_eq!(grammar, Grammar::Nbs, "{}: {code:?}", model.name);
                    continue;
                };
                // The ordinary class of IKO and THK has no symbol.
                if accuracy.len() > 2 {
                    assert_eq!(accuracy_rank(accuracy), Some(0));
                    code.accuracy = None;
                }
                let named = named(&written);
                assert_eq!((&named.model.name, &named.code), (&model.name, &code), "{written}");
                assert!(
                    codes(&named).iter().all(|&code| code == "second-hand-ratings"),
                    "{written}"
                );
            }
        }
    }
}

#[test]
fn a_code_is_written_as_its_maker_writes_it() {
    for cell in [
        "ME 25 C2 R640 H",
        "LWESG 25 C2 R640 SL T1 P /FU",
        "LRX 45 C2 R1260 T3 SP /W2",
        "LWL 12 C1 R200 B T1 P",
        "MSA35LA2SSFC + R2520-20/20 P II",
        "R1851 323 2X",
        "KWD-025-SNS-C2-H",
        "HGW25CAE2R1600EZAPII+DD/E2/RC",
        "HGH25CA2T1000Z0C",
        "MGN12C2R400Z1PM",
        "SHS30V2QZKKHHC1+1240LPZT-II",
        "2RSR15VMUUC1+230LPM",
    ] {
        let named = named(cell);
        assert_eq!(write_order_code(&named.model, &named.code).as_deref(), Some(cell));
    }
}

#[test]
fn no_code_is_written_when_a_field_is_unknown() {
    let code = named("HGH25CA2R1000ZAH").code;
    let write = |name, code| write_order_code(model(name), &code);
    assert_eq!(write("HGH25CA", OrderCode { rail_mm: None, ..code.clone() }), None);
    assert_eq!(write("HGH25CA", OrderCode { preload: None, ..code.clone() }), None);
    assert_eq!(write("HGH25CA", OrderCode { options: vec!["QZ".into()], ..code.clone() }), None);
    assert_eq!(write("HGH25CA", OrderCode { accuracy: None, ..code.clone() }), None);
    assert_eq!(
        write("MGN9C", OrderCode { accuracy: Some("UP".into()), ..named("MGN9C2R100Z1H").code }),
        None
    );
    assert_eq!(write("SHS25C", code.clone()), None);
    assert_eq!(write("LM8UU", code), None);
}

fn scope(cell: &str, maker: Option<&str>) -> Scope {
    match CATALOG.resolve(cell, maker, &TypedRatings::default()) {
        Ok(Guide::Choose(scope)) => scope,
        other => panic!("{cell:?}: {other:?}"),
    }
}

#[test]
fn a_maker_or_series_asks_for_a_choice() {
    for (cell, column, maker, series) in [
        ("", None, None, ""),
        (" Auto ", None, None, ""),
        ("auto", Some("thk"), Some("THK"), ""),
        ("", Some("Hiwin Technologies Corp."), Some("HIWIN"), ""),
        ("上銀", None, Some("HIWIN"), ""),
        ("HIWIN HG", None, Some("HIWIN"), "HG"),
        ("thk shs series", None, Some("THK"), "SHS"),
        ("THK LM Guide", None, Some("THK"), ""),
        ("MGN", None, Some("HIWIN"), "MGN"),
        ("MGN-O", None, Some("HIWIN"), "MGN-O"),
        ("HIWIN MG", None, Some("HIWIN"), "MGN MGW MGN-O MGW-O"),
        ("HG or SHS", None, None, "HG SHS"),
        ("LM", None, None, "LM"),
        ("LME", None, Some("IKO"), "LME"),
        ("THK LME", None, Some("THK"), "LME"),
        ("Rexroth", None, Some("Rexroth"), ""),
        ("LM", Some("IKO"), Some("IKO"), "LM"),
    ] {
        let scope = scope(cell, column);
        assert_eq!(
            (scope.maker.as_deref(), scope.series.join(" ").as_str()),
            (maker, series),
            "{cell}"
        );
    }
    assert_eq!(refusal("THK HG").code, "other-maker");
}

#[test]
fn a_shapes_letters_choose_among_that_shape_only() {
    let flanged = scope("HGW", None);
    assert!(flanged.contains(model("HGW25CC")));
    assert!(!flanged.contains(model("HGH25CA")));
    assert!(!scope("MGN", None).contains(model("MGN12H-O")));
}

#[test]
fn a_maker_column_that_disagrees_is_an_error() {
    let with = |maker| resolve(&CATALOG, "MGN12H", Some(maker), &TypedRatings::default());
    assert_eq!(with("台湾上银科技").unwrap().model.maker, "HIWIN");
    assert_eq!(with("-").unwrap().model.maker, "HIWIN");
    assert_eq!(with("THK").unwrap_err().code, "other-maker");
    assert_eq!(with("No-name").unwrap_err().code, "other-maker");
}

#[test]
fn a_parts_lists_guides_are_told_from_its_other_lines() {
    for line in
        ["Block HGH25", "HGH26CA", "Rexroth R0442 712 01", "LWHY 25", "MGN12H, 350 mm", "SR20"]
    {
        assert!(CATALOG.is_guide(line), "{line}");
    }
    for line in [
        "",
        "HIWIN",
        "HGR20 rail",
        "Ball screw SFU1605",
        "Motor HG-KR43",
        "Plate St 37",
        "Sensor LM35",
        "M5x20",
    ] {
        assert!(!CATALOG.is_guide(line), "{line}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(25),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn case_spacing_and_other_words_do_not_change_the_model(
        id in 0..CATALOG.models().len(),
        gap in "[ _-]?",
        before in "(|Block |Pos\\. 7: |滑块)",
        after in "(| carriage|, 4 pcs| \\(left\\))",
    ) {
        let name = &CATALOG.models()[id].name;
        let mut spaced = String::new();
        for c in name.to_lowercase().chars() {
            if spaced.chars().last().is_some_and(|last| last.is_ascii_digit() != c.is_ascii_digit()) {
                spaced.push_str(&gap);
            }
            spaced.push(c);
        }
        let cell = format!("{before}{spaced}{after}");
        prop_assert_eq!(&named(&cell).model.name, name, "{}", cell);
    }

    #[test]
    fn letters_that_no_code_has_never_leave_the_model_standing(
        id in 0..CATALOG.models().len(),
        extra in "[JW][A-Z]{0,2}J",
    ) {
        let cell = format!("{}{extra}", CATALOG.models()[id].name);
        prop_assert!(CATALOG.resolve(&cell, None, &TypedRatings::default()).is_err(), "{}", cell);
    }

    #[test]
    fn any_text_gives_a_model_that_it_spells_or_a_refusal(
        cell in "(\\PC|HGH|LWL|SRS|MSA|R0442|25|12|CA|C2|R640|[ /+.BLMT-]){0,12}",
    ) {
        match CATALOG.resolve(&cell, None, &TypedRatings::default()) {
            Ok(Guide::Model(named)) => {
                let letters: String = named.model.name.chars().take(2).collect();
                prop_assert!(crate::catalog::cell_text::key(&cell).contains(&letters), "{}", cell);
            }
            Ok(Guide::Choose(scope)) => {
                prop_assert_eq!(scope.size.is_some(), cell.contains(|c: char| c.is_ascii_digit()));
            }
            Err(remark) => prop_assert!(remark.field.is_some() && remark.text.ends_with('.')),
        }
    }
}

#[test]
fn every_guide_reads_back_as_a_remedy_names_it() {
    let mut faults = Vec::new();
    for model in CATALOG.models() {
        let classes = model.preloads.iter().map(|class| Some(class.symbol.as_str()));
        for class in classes.chain([None]) {
            let name = format!("{} {} {}", model.maker, model.name, class.unwrap_or_default());
            let changes = "; mounting changes: rail, height, width, holes";
            for cell in
                [format!("smaller: {name}{changes}"), format!("for more preload: {name}"), name]
            {
                let is_sound = |read: super::NamedModel| {
                    let is_doubt = |it: &crate::Remark| {
                        it.severity < crate::Severity::Note && it.code != "second-hand-ratings"
                    };
                    *read.model == *model
                        && read.code.preload.as_deref() == class
                        && !read.remarks.iter().any(is_doubt)
                };
                let is_offered = class.is_some() || !cell.contains("preload");
                if is_offered
                    && !resolve(&CATALOG, &cell, None, &TypedRatings::default()).is_ok_and(is_sound)
                {
                    faults.push(cell);
                }
            }
        }
    }
    assert!(
        faults.is_empty(),
        "{}: {:?}",
        faults.len(),
        Vec::from_iter(faults.iter().step_by(faults.len() / 40 + 1))
    );
}
