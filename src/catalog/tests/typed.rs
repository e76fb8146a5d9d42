use super::{CATALOG, codes, model, refusal, resolve};
use crate::catalog::{BoltJoint, ByPreload};
use crate::model::axis::TypedRatings;
use crate::model::field::Field;
use crate::model::kinds::{Element, Family, Rule};

fn loads() -> TypedRatings {
    TypedRatings { c_n: Some(2000.0), c0_n: Some(3000.0), ..TypedRatings::default() }
}

fn complete() -> TypedRatings {
    TypedRatings { element: Some(Element::Ball), basis_km: Some(50.0), ..loads() }
}

#[test]
fn a_typed_rating_replaces_the_catalogs_and_the_edition_says_so() {
    let typed = TypedRatings { c_n: Some(26480.0), ..TypedRatings::default() };
    let named = resolve(&CATALOG, "HGH25CAZAH", None, &typed).unwrap();
    assert_eq!((named.model.c_n, named.model.c0_n), (26480.0, model("HGH25CA").c0_n));
    assert_eq!(named.model.edition, "HIWIN G99TE20-1808, with typed ratings");
    assert_eq!(named.remarks[0].text, "HGH25CA is sized with the row's own C (catalog: 34900).");
    assert!(named.typed && named.in_catalog && named.code.preload.as_deref() == Some("ZA"));
}

#[test]
fn typing_the_catalogs_own_figure_changes_nothing() {
    let typed = TypedRatings { c_n: Some(34900.0), ..TypedRatings::default() };
    let named = resolve(&CATALOG, "HGH25CA", None, &typed).unwrap();
    assert!(!named.typed && named.remarks.is_empty());
}

#[test]
fn an_unknown_part_needs_its_element_and_basis() {
    let remark = resolve(&CATALOG, "Acme 20", None, &loads()).unwrap_err();
    assert_eq!((remark.code, remark.field), ("missing-ratings", Some(Field::Element)));
    assert!(remark.text.contains("Basis") && !remark.text.contains("C0"), "{remark}");
    for cell in ["Acme 20", ""] {
        let named = resolve(&CATALOG, cell, None, &complete()).unwrap();
        assert_eq!((named.model.family, named.model.rule), (Family::Rail, Rule::Sum));
        assert!(!named.in_catalog && named.model.maker.is_empty());
    }
}

#[test]
fn a_typed_bushing_is_radial_and_a_rotary_one_needs_no_basis() {
    let typed = TypedRatings { family: Some(Family::RotaryBushing), basis_km: None, ..complete() };
    let named = resolve(&CATALOG, "Acme 20", None, &typed).unwrap();
    assert_eq!((named.model.rule, named.model.basis_km), (Rule::Radial, None));
}

#[test]
fn the_order_code_of_a_part_outside_the_catalog_keeps_its_preload() {
    for (cell, maker, name, preload, share) in [
        ("HGH26CA2R1000ZBH", None, "HGH26CA", "ZB", 0.12),
        ("MSR25E2SSF1+R1000-20/20P", Some("PMI"), "MSR25E", "F1", 0.08),
        ("PMI MSR25ESSF1N", None, "MSR25E", "F1", 0.08),
        ("LWHY 25 C2 R640 T2 H", None, "LWHY25", "T2", 0.05),
    ] {
        let named = resolve(&CATALOG, cell, maker, &complete()).unwrap();
        assert_eq!(
            (named.model.name.as_str(), named.code.preload.as_deref()),
            (name, Some(preload))
        );
        assert_eq!(named.model.preload_class(preload).unwrap().high, share);
    }
}

#[test]
fn rexroth_without_ratings_names_only_the_cells_to_fill() {
    for cell in ["R0442 712 01", "Rexroth miniature"] {
        let remark = refusal(cell);
        assert!(remark.text.contains("Fill in C and C0 from"), "{remark}");
    }
}

#[test]
fn rexroths_rules_follow_its_series_and_size() {
    let sized = |cell, size: &str| {
        resolve(&CATALOG, cell, None, &TypedRatings { size: Some(size.into()), ..loads() })
    };
    let long = sized("R044421201", "12").unwrap().model;
    assert_eq!(
        (long.rule, long.basis_km, long.element),
        (Rule::Rexroth, Some(100.0), Element::Ball)
    );
    assert_eq!(long.rules.bolt_joint, Some(BoltJoint { lift_n: 4300.0, roll_nm: 23.7 }));
    assert_eq!(long.rules.max_speed_m_s, Some(5.0));
    assert_eq!(sized("R0442", "12").unwrap().model.rules.bolt_joint, None);
    let wide = sized("R0443", "9/M3 B").unwrap().model;
    assert_eq!(wide.rules.parallelism_um, Some(ByPreload { clearance: 10.0, preloaded: 4.0 }));
    assert_eq!(sized("R0442", "9").unwrap_err().code, "unknown-size");
    let no_size = resolve(&CATALOG, "mini rail", Some("Bosch Rexroth"), &loads()).unwrap();
    assert_eq!(codes(&no_size), ["typed-ratings", "size-not-stated"]);
}

#[test]
fn lwhy_and_the_modules_have_the_factors_of_ikos_tables_3_and_5() {
    for (cell, rule, element, side) in [
        ("LWHY 30", Rule::IkoSide, Element::Ball, (1.0, 1.0)),
        ("LWHY35", Rule::IkoSide, Element::Ball, (0.95, 0.93)),
        ("LWLM 9", Rule::Iko, Element::Ball, (0.73, 0.60)),
        ("LRWM 3", Rule::Iko, Element::Roller, (0.58, 0.50)),
    ] {
        let model = resolve(&CATALOG, cell, None, &loads()).unwrap().model;
        let factors = (model.factors.k_side, model.factors.k0_side);
        assert_eq!(
            (model.maker.as_str(), model.rule, model.element, factors),
            ("IKO", rule, element, side)
        );
    }
}

#[test]
fn ratings_that_cannot_be_meant_are_refused() {
    let code = |cell, typed| CATALOG.resolve(cell, None, &typed).unwrap_err().code;
    assert_eq!(code("ME25", TypedRatings { k_side: Some(0.0), ..loads() }), "bad-rating");
    assert_eq!(code("ME25", TypedRatings { c_n: Some(f64::NAN), ..loads() }), "bad-rating");
    assert_eq!(code("ME25", TypedRatings { basis_km: Some(1e5), ..loads() }), "bad-rating");
    assert_eq!(code("ME25 or MH25", complete()), "two-models");
    let moment = TypedRatings { t0_nm: Some(5.0), ..TypedRatings::default() };
    assert_eq!(code("auto", moment), "ratings-without-model");
}
