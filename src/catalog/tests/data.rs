use std::collections::BTreeSet;

use serde::de::DeserializeOwned;

use super::{CATALOG, model};
use crate::catalog::entry::Entry;
use crate::catalog::{ApplicationKind, Level, Plates, ShareOf, accuracy_rank, application, makers};
use crate::model::kinds::Family;

fn rows<Row: DeserializeOwned>(file: &str) -> Vec<Row> {
    let path = format!("{}/../shared/data/{file}", env!("CARGO_MANIFEST_DIR"));
    csv::Reader::from_path(path).unwrap().into_deserialize().map(Result::unwrap).collect()
}

fn shared<Row: DeserializeOwned>(file: &str) -> Vec<Row> {
    rows(file).into_iter().chain(rows(&format!("more/{file}"))).collect()
}

#[test]
#[ignore = "needs ../shared"]
fn every_model_has_the_figures_of_the_source_data() {
    let source: Vec<Entry> = shared("ratings.csv");
    assert_eq!(source.len(), CATALOG.models().len());
    for mut entry in source {
        // An empty factor is 1.
        for factor in [&mut entry.k_lift, &mut entry.k_side, &mut entry.k0_lift, &mut entry.k0_side]
        {
            factor.get_or_insert(1.0);
        }
        assert_eq!(Entry::of(model(entry.model.as_ref().unwrap())), entry);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn every_preload_class_has_the_shares_of_the_source_data() {
    type PreloadRow = (String, String, String, Level, f64, f64, ShareOf, String);
    let lines: Vec<PreloadRow> = shared("preload.csv");
    let forces: Vec<(String, String, String, f64, String, String)> =
        rows("more/preload-forces.csv");
    for (_, name, symbol, force_n, ..) in &forces {
        let share = model(name).preload_class(symbol).unwrap().high;
        assert!((share * model(name).c_n - force_n).abs() < 1e-6, "{name} {symbol}");
    }
    for model in
        CATALOG.models().iter().filter(|model| forces.iter().all(|line| line.1 != model.name))
    {
        for class in &model.rules.preload_classes {
            let same = || lines.iter().filter(|l| l.0 == model.maker && l.2 == class.symbol);
            let named = same().find(|line| line.1.split(' ').any(|series| series == model.series));
            let line = named.or_else(|| same().find(|line| line.1.is_empty())).unwrap();
            assert_eq!(
                (class.level, class.low, class.high, class.of, class.estimate),
                (line.3, line.4, line.5, line.6, line.7 == "estimate"),
            );
        }
        assert!(model.preloads.iter().all(|class| model.rules.preload_classes.contains(class)));
    }
}

#[test]
fn every_model_names_its_edition_and_page_and_has_no_price() {
    assert!(CATALOG.models().iter().all(|m| !m.edition.is_empty() && !m.page.is_empty()));
    assert!(!CATALOG.has_prices());
}

#[test]
fn rules_name_only_series_that_exist() {
    for maker in makers::MAKERS.iter() {
        for series in maker.series_named() {
            let is_rated =
                CATALOG.models().iter().any(|m| m.maker == maker.name && m.series == *series);
            assert!(is_rated || maker.unrated.iter().any(|u| u.series == *series), "{series}");
        }
    }
}

#[test]
fn limits_follow_the_series_the_cage_and_the_size() {
    let limit = |name| model(name).rules.max_temperature_c;
    for name in ["ME25", "MAG8", "LBE8", "FT2010N", "LME51222NUU", "QHH25CA", "SHS25C"] {
        assert_eq!(limit(name), Some(80.0), "{name}");
    }
    for name in ["LWE25", "LSAG8", "FT2010-32", "LME81625UU", "HGH25CA", "MSA25A"] {
        assert_eq!(limit(name), Some(100.0), "{name}");
    }
    // IKO table 19: 120 m/min for size 45, and nothing for size 30 or for a bushing.
    let guideline = |name| model(name).rules.speed_guideline_m_s;
    assert_eq!(
        [guideline("MH45"), guideline("MH30"), guideline("LM355270UU")],
        [Some(2.0), None, None]
    );
    assert!(model("CRWG2-30H").rules.rated_as_set);
    assert!(model("BWU6-10").rules.rated_as_unit && !model("BWU6-10").rules.rated_as_set);
}

#[test]
fn installation_figures_follow_ikos_tables_8_11_17_and_18() {
    assert_eq!(model("MX45").rules.accuracy_classes, ["H", "P", "SP", "UP"]);
    let lubrication = |name| model(name).rules.lubrication.clone().unwrap();
    assert!(lubrication("MHD12").contains("Multemp") && lubrication("MH15").contains("Alvania"));
    let bellows = model("LWE35").rules.bellows.clone().unwrap();
    assert_eq!(
        (bellows.kind.as_str(), bellows.fold_min_mm, bellows.fold_max_mm),
        ("JES", 2.0, 18.5)
    );
    assert_eq!(bellows.plates, Plates::RoundedDown { every: 16.0, none_up_to: 20.0 });
    assert_eq!(model("LWE45").rules.bellows, None);
}

#[test]
fn a_class_is_found_as_people_type_it() {
    let symbol = |name, typed| model(name).preload_class(typed).map(|class| class.symbol.as_str());
    assert_eq!(symbol("ME25", "tc"), Some("Tc"));
    assert_eq!(symbol("ME25", "Standard"), Some("std"));
    assert_eq!(symbol("MSA25A", "FO"), Some("F0"));
    assert_eq!(symbol("MSB35TE", "F0"), Some("F0"));
    assert_eq!(symbol("HGH25CA", "Z1"), None);
    assert_eq!(model("HGH25CA").accuracy_class("normal"), Some("C"));
    assert_eq!(model("ML12").accuracy_class("sp"), None);
    assert_eq!(["N", "h", "P", "SP", "UP"].map(accuracy_rank), [0, 1, 2, 3, 4].map(Some));
}

#[test]
fn hgw25cc_has_equivalents_at_every_other_maker_of_rails() {
    let makers: BTreeSet<&str> =
        CATALOG.equivalents(model("HGW25CC")).map(|m| m.maker.as_str()).collect();
    assert_eq!(Vec::from_iter(makers), ["IKO", "NBS", "PMI", "Rexroth", "THK"]);
}

#[test]
fn all_rails_are_ranked_narrowest_first() {
    let rails: Vec<_> = CATALOG.family_smallest_first(Family::Rail).collect();
    assert_eq!(rails.len(), CATALOG.models().iter().filter(|m| m.family == Family::Rail).count());
    let measured = rails.iter().filter(|m| m.length_mm.is_some() && m.height_mm.is_some());
    assert!(measured.is_sorted_by_key(|m| (m.rail_width_mm, m.length_mm, m.height_mm, &m.name)));
}

#[test]
fn each_application_is_found_by_its_name_its_synonyms_and_its_hints() {
    for machine in application::APPLICATIONS.iter() {
        for name in machine.synonyms.iter().chain(&machine.hints).chain([&machine.name]) {
            assert_eq!(CATALOG.application(&name.to_uppercase()), Some(machine), "{name}");
        }
    }
    assert_eq!(CATALOG.application("lathes").unwrap().accuracy_classes, ["P", "SP"]);
}

#[test]
fn an_application_is_matched_by_its_words() {
    use ApplicationKind::{General, MachineTool, Precision};
    for (cell, name, kind) in [
        ("vertical machining centre", "machining center", MachineTool),
        ("Z axis of a 5-axis gantry mill", "milling machine", MachineTool),
        ("Portalfräsmaschine", "milling machine", MachineTool),
        ("立式加工中心X轴", "machining center", MachineTool),
        ("lathe with loader", "lathe", MachineTool),
        ("lathe loader", "handling equipment", General),
        ("tool changer for a machining centre", "tool changer", General),
        ("CNC router for milling wood", "router", General),
        ("surface grinder", "grinding machine", Precision),
        ("laser measuring machine", "measuring equipment", Precision),
        ("large 3D printers", "printer", General),
    ] {
        let found = CATALOG.application(cell).unwrap_or_else(|| panic!("{cell}"));
        assert_eq!((found.name.as_str(), found.kind), (name, kind), "{cell}");
    }
    for cell in ["spaceship", "treadmill", "compressor", ""] {
        assert_eq!(CATALOG.application(cell), None, "{cell}");
    }
}

#[test]
fn a_preload_word_gives_both_classes_where_the_maker_means_another() {
    let classes = |name, word| {
        model(name)
            .preload_word(word)
            .map(|(lighter, heavier)| [&lighter.symbol, &heavier.symbol].map(String::as_str))
    };
    assert_eq!(classes("MSA25S", "Light"), Some(["FC", "F0"]));
    assert_eq!(classes("MSA25S", "heavy"), Some(["F1", "F2"]));
    assert_eq!(classes("HGH25CA", "medium"), Some(["ZA", "ZB"]));
    assert_eq!(classes("HGH25CA", "heavy"), Some(["ZB", "ZB"]));
    assert_eq!(
        [classes("EGH25CA", "light"), classes("SHS25C", "light"), classes("MSA25S", "F0")],
        [None; 3]
    );
}

#[test]
fn stocked_and_miniature_rails_are_marked() {
    let marks = |name| (model(name).rules.commonly_stocked, model(name).rules.miniature);
    for name in ["HGH25CA", "RGW35HC", "SHS25LV", "MSA25S", "MXG35", "LM8UU"] {
        assert_eq!(marks(name), (true, false), "{name}");
    }
    for name in ["QHH25CA", "EGH20SA", "SVR25R", "MSB20TS", "MXL35", "MEC20"] {
        assert_eq!(marks(name), (false, false), "{name}");
    }
    assert_eq!(["MGN12H", "SRS12M", "ML12"].map(marks), [(true, true); 3]);
}

#[test]
fn a_bushing_has_thks_moment_factors() {
    assert_eq!(model("LM12UU").rules.moment_factors_per_mm, Some((0.389, Some(0.097))));
    assert_eq!(model("LM122130UU").rules.moment_factors_per_mm, None);
}
