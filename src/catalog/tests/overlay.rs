use super::{CATALOG, codes, model, overlaid, resolve, with_file};
use crate::catalog::{Catalog, Difference, Guide, Model, diff};
use crate::model::axis::TypedRatings;
use crate::model::kinds::Rule;

fn find(catalog: &Catalog, cell: &str, maker: Option<&str>) -> Model {
    resolve(catalog, cell, maker, &TypedRatings::default()).unwrap().model.into_owned()
}

#[test]
fn a_row_changes_only_its_filled_cells_and_the_edition_says_so() {
    let catalog = overlaid("Model;C (kN);C0 (kN)\nhgh 25 ca;26,5;\n");
    let edition = "HIWIN G99TE20-1808, changed in ours.csv".to_owned();
    assert_eq!(
        find(&catalog, "HGH25CA", None),
        Model { c_n: 26500.0, edition, ..model("HGH25CA").clone() }
    );
    assert_ne!(catalog.fingerprint(), CATALOG.fingerprint());
    assert_eq!(Catalog::builtin().fingerprint(), CATALOG.fingerprint());
}

#[test]
fn a_price_leaves_the_edition_and_a_stated_edition_is_kept() {
    let catalog = overlaid("model,price,c_n,edition\nHGH25CA,31.5,,\nME25,,17000,IKO 2025\n");
    let priced = find(&catalog, "HGH25CA", None);
    assert_eq!((priced.price, priced.edition.as_str()), (Some(31.5), "HIWIN G99TE20-1808"));
    assert_eq!(find(&catalog, "ME25", None).edition, "IKO 2025");
    assert!(catalog.has_prices());
}

#[test]
fn a_new_makers_series_can_be_named_and_chosen_from() {
    let catalog = overlaid(
        "maker,series,model,element,basis_km,c_n,c0_n,preload_classes\n\
         Acme Motion,AX,AX-20/L,ball,50,9000,14000,Z0 ZA\n\
         ACME MOTION,ax,AX-25,Ball,50,12000,19000,\n",
    );
    let new = find(&catalog, "block ax-20/l", Some("acme motion"));
    assert_eq!((new.edition.as_str(), new.rule), ("ours.csv", Rule::Sum));
    assert!(new.preload_class("ZA").unwrap().estimate);
    let Ok(Guide::Choose(scope)) =
        catalog.resolve("Acme Motion AX", None, &TypedRatings::default())
    else {
        panic!("not a series");
    };
    assert_eq!(catalog.models().iter().filter(|model| scope.contains(model)).count(), 2);
}

#[test]
fn a_new_model_of_a_known_series_has_that_series_rules() {
    let catalog = overlaid(
        "model,element,basis_km,c_n,c0_n,size\nMGN3C,ball,50,290,440,\nR0442 712 01,,,860,1400,7\n",
    );
    let small = find(&catalog, "MGN3C2R100Z1P", None);
    assert_eq!((small.maker.as_str(), small.rule), ("HIWIN", Rule::Half));
    let rexroth = find(&catalog, "R0442-712-01", None);
    assert_eq!((rexroth.rule, rexroth.basis_km), (Rule::Rexroth, Some(100.0)));
    assert_eq!(rexroth.rules.bolt_joint.unwrap().lift_n, 1000.0);
}

#[test]
fn a_name_that_two_makers_share_is_sized_on_the_weakest() {
    let catalog =
        overlaid("maker,model,element,basis_km,c_n,c0_n\nAcme,MGN12H,ball,50,2000,9000\n");
    let named = resolve(&catalog, "MGN12H", None, &TypedRatings::default()).unwrap();
    assert_eq!((named.model.c_n, named.model.c0_n), (2000.0, model("MGN12H").c0_n));
    assert_eq!(codes(&named), ["maker-needed"]);
    assert_eq!(find(&catalog, "Acme MGN12H", None).c_n, 2000.0);
    assert_eq!(&find(&catalog, "MGN12H", Some("HIWIN")), model("MGN12H"));
}

#[test]
fn a_broken_catalog_names_its_place_and_changes_nothing() {
    for (rows, says) in [
        ("model,c_n\nME25,17000\nMH25,-5\n", "ours.csv, row 3, cell B3: c_n is \"-5\""),
        ("model,c_n\nME25,17000\nMH25,lots\n", "B3"),
        ("model,basis_km\nME25,100000\n", "row 2, cell B2: basis_km"),
        ("model,rule\nME25,max\n", "row 2, cell B2: rule is \"max\""),
        ("model,preload_classes\nME25,V3\n", "row 2, cell B2: preload_classes has \"V3\""),
        ("model,element,c_n,c0_n\nAX20,ball,1,2\n", "row 2: AX20 is a new model. Fill in basis_km"),
        ("model,c_n\nHGH26CA,30000\n", "correct the name to HGH25CA"),
        ("model,c_n\nME25,17000\nME 25,16000\n", "row 3, cell B3: ME 25 is also in row 2"),
        ("model,Belastbarkeit\nME25,17000\n", "a column \"Belastbarkeit\""),
    ] {
        let mut catalog = Catalog::builtin();
        let error = with_file(rows, |path| catalog.overlay(path)).unwrap_err().to_string();
        assert!(error.contains(says) && error.contains("ours.csv"), "{error}");
        assert_eq!(catalog.fingerprint(), CATALOG.fingerprint());
    }
}

#[test]
fn a_column_that_was_not_read_is_reported() {
    let catalog = overlaid("model,price,Supplier\nME25,40,Nearby Ltd\n");
    assert!(catalog.warnings()[0].contains("\"Supplier\""));
}

#[test]
fn a_folders_files_are_laid_in_the_order_of_their_names() {
    let folder = tempfile::tempdir().unwrap();
    let mut catalog = Catalog::builtin();
    assert!(catalog.overlay(folder.path()).is_err());
    for (name, rows) in [
        ("b.csv", "model,c_n\nME25,16000\n"),
        ("a.csv", "model,c_n,price\nME25,17000,40\n"),
        ("~$a.xlsx", "lock"),
        ("notes.md", "text"),
    ] {
        std::fs::write(folder.path().join(name), rows).unwrap();
    }
    catalog.overlay(folder.path()).unwrap();
    let model = find(&catalog, "ME25", None);
    assert_eq!((model.c_n, model.price), (16000.0, Some(40.0)));
    assert_eq!(model.edition, "IKO CAT-1578E, changed in b.csv");
}

#[test]
fn a_diff_lists_changed_added_and_removed_models() {
    let header = "model,c_n,c0_n,element,basis_km\n";
    let old = overlaid(&format!("{header}AX15,1000,2000,ball,50\n"));
    let new = overlaid(&format!("{header}HGH25CA,17450,,,\nAX20,1000,2000,ball,50\n"));
    let differences = diff(&old, &new);
    let [
        Difference::Changed(changed, changes),
        Difference::Added(added),
        Difference::Removed(removed),
    ] = &differences[..]
    else {
        panic!("{differences:?}");
    };
    assert_eq!([&changed.name, &added.name, &removed.name], ["HGH25CA", "AX20", "AX15"]);
    assert_eq!(
        changes.iter().map(|c| (c.column, c.percent())).collect::<Vec<_>>(),
        [("c_n", Some(-50.0))]
    );
}

#[test]
fn a_unit_beside_ratings_is_never_dropped_in_silence() {
    let catalog = overlaid("model,c_n,price,unit\nME25,17000,40,m\n");
    assert!(catalog.warnings()[0].contains("the unit \"m\" was not applied"));
    assert_eq!(find(&catalog, "ME25", None).price, None);
}
