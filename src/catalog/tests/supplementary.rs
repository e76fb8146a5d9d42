//! Rexroth's, NBS's and INA's models and THK's further bushings, and what they must leave as it was.

use super::{CATALOG, codes, model, named, overlaid, refusal, resolve};
use crate::model::axis::TypedRatings;
use crate::model::kinds::{Element, Family, Rule};

#[test]
fn rexroths_numbers_and_type_letters_give_the_block_and_its_classes() {
    for (cell, name, preload, accuracy) in [
        ("R1851 323 2X", "R1851-FNS35", "C2", "H"),
        ("Runner block R185122110", "R1851-FNS25", "C2", "SP"),
        ("R1824.732.10", "R1824-SLH30", "C3", "P"),
        ("R1861 339 10", "R1861-FNS125", "C3", "UP"),
        ("R1872-623-10", "R1872-BLS65/100", "C2", "H"),
        ("R1651 213 20", "BSHP-FNS25", "C1", "H"),
        ("KWD-025-SNS-C2-H-1", "BSHP-SNS25", "C2", "H"),
        ("Rexroth ball FLS 25", "BSHP-FLS25", "", ""),
        ("Rexroth Rollenwagen FLS 45 C3 P", "R1853-FLS45", "C3", "P"),
    ] {
        let found = named(cell);
        let classes =
            [&found.code.preload, &found.code.accuracy].map(|class| class.as_deref().unwrap_or(""));
        assert_eq!((found.model.name.as_str(), classes), (name, [preload, accuracy]), "{cell}");
        let marks = if name.starts_with("BSHP") { &["second-hand-ratings"][..] } else { &[] };
        assert_eq!(codes(&found), marks, "{cell}");
    }
    for (cell, code) in [
        ("R1651 202 89", "unknown-model"),
        ("R1622 213 20", "unknown-model"),
        ("R1861 423 10", "unknown-model"),
        ("R1805 363 31", "rail-not-block"),
        ("Rexroth FNS 25", "ambiguous-model"),
    ] {
        assert_eq!(refusal(cell).code, code, "{cell}");
    }
}

#[test]
fn each_of_rexroths_systems_has_its_own_rules() {
    let speed = |name| model(name).rules.max_speed_m_s;
    let speeds =
        ["R1851-FNS35", "R1872-BLS55/85", "R1854-FXS65", "R1861-FNS100", "BSHP-FNS25"].map(speed);
    assert_eq!(speeds, [Some(4.0), Some(3.0), Some(3.0), Some(2.0), None]);
    let roller = model("R1851-FNS25");
    assert_eq!((roller.rules.min_temperature_c, roller.rules.relubrication), (Some(-10.0), None));
    assert!(
        roller.preload_class("9").is_none() && model("BSHP-FNS25").preload_class("1").is_none()
    );
    assert!((roller.preload_class("C2").unwrap().high * roller.c_n - 2240.0).abs() < 1e-6);
    assert!(CATALOG.equivalents(model("HGW25CC")).all(|other| other.series != "BSHP"));
}

#[test]
fn a_rexroth_roller_block_on_typed_ratings_is_no_miniature() {
    let loads = TypedRatings { c_n: Some(26900.0), c0_n: Some(59500.0), ..TypedRatings::default() };
    let roller = TypedRatings { element: Some(Element::Roller), ..loads.clone() };
    for (cell, typed) in [
        ("Rexroth R1859 221 10", &loads),
        ("Rexroth roller block", &loads),
        ("Rexroth 25", &roller),
    ] {
        let model = resolve(&CATALOG, cell, None, typed).unwrap().model;
        assert_eq!(
            (model.element, model.rule, model.rules.max_speed_m_s),
            (Element::Roller, Rule::Sum, Some(4.0)),
            "{cell}"
        );
    }
}

#[test]
fn a_name_that_was_sized_before_these_models_came_still_is() {
    for (cell, name) in
        [("LM12", "LM12UU"), ("LM8UU in SC8UU", "LM8UU"), ("HGH25CA on KB10", "HGH25CA")]
    {
        assert_eq!(named(cell).model.name, name);
    }
    assert_eq!(named("LM12LUU").model.name, "LM12LUU");
}

#[test]
fn a_users_own_sbr20uu_owes_nothing_to_the_built_in_one() {
    let typed = TypedRatings {
        c_n: Some(700.0),
        c0_n: Some(1100.0),
        element: Some(Element::Ball),
        basis_km: Some(50.0),
        ..TypedRatings::default()
    };
    let empty = TypedRatings::default();
    let without_maker = overlaid(
        "model,element,basis_km,c_n,c0_n,price\nSBR20UU,ball,50,700,1100,\nSBR20UU,,,,,9\n",
    );
    let with_maker =
        overlaid("maker,model,element,basis_km,c_n,c0_n\nAcme,SBR20UU,ball,50,700,1100\n");
    for (catalog, typed) in [(&*CATALOG, &typed), (&without_maker, &empty), (&with_maker, &empty)] {
        let found = resolve(catalog, "SBR20UU", None, typed).unwrap();
        let model = &found.model;
        assert_eq!((model.c_n, model.family, model.length_mm), (700.0, Family::Rail, None));
        assert!(!model.rules.open_type && model.rules.max_temperature_c.is_none());
        assert!(codes(&found).iter().all(|&code| code == "typed-ratings"));
    }
    assert_eq!(resolve(&with_maker, "SBR20UU", Some("NBS"), &empty).unwrap().model.c_n, 880.0);
    let changed = overlaid("model,c_n\nSBR20UU,700\n");
    assert!(resolve(&changed, "SBR20UU", None, &empty).unwrap().model.rules.open_type);
}

#[test]
fn kn12_of_no_stated_maker_has_nbss_c_and_inas_c0() {
    // NBS's 650 N on 50 km is 516 N on 100 km, under INA's 730 N.
    let found = named("KN12");
    assert_eq!(
        (found.model.maker.as_str(), found.model.c_n, found.model.c0_n),
        ("NBS", 650.0, 510.0)
    );
    assert_eq!(codes(&found), ["maker-needed"]);
    assert_eq!(named("Schaeffler KN12").model.name, "KN12-B-PP");
    assert_eq!(codes(&named("SC12UU")), ["generic-name"]);
    assert_eq!(codes(&named("THK SC12UU")), [""; 0]);
}
