use std::path::Path;

use super::{CATALOG, with_file};

fn problems(rows: &str) -> Vec<String> {
    with_file(rows, |path| CATALOG.check_path(path)).unwrap().problems
}

#[test]
fn the_built_in_catalog_passes() {
    assert_eq!(CATALOG.check().problems.join("\n"), "");
    let files = CATALOG.check_path(&Path::new(env!("CARGO_MANIFEST_DIR")).join("catalog")).unwrap();
    assert_eq!((files.models, files.problems), (CATALOG.models().len(), Vec::new()));
}

#[test]
fn another_editions_rating_and_a_sound_new_model_pass() {
    let rows = "model,size,element,basis_km,c_n,c0_n,t0_nm\nHGH25CA,,,,26480,,\nAX25,25,ball,50,30000,45000,500\n";
    assert_eq!(problems(rows), [""; 0]);
}

#[test]
fn each_usual_mistake_is_found_once() {
    for (row, says) in [
        (
            "HGH25CA,,,,34.9,,",
            "row 2: HGH25CA: c_n is 34.9 N, but the catalog has 34900 N. It looks like kN: write 34900",
        ),
        ("HGH25CA,,,,349000,,", "Check it against the maker's catalog"),
        ("HGH25CA,,,,,,0.42", "It looks like kN·m: write 420"),
        ("HGH25CA,,,100,,,", "basis_km differs from the rest of series HG"),
        ("AX65,65,ball,50,210,300000,", "It looks like kN: write 210000"),
        ("AX25,25,ball,50,30000,45000,0.5", "It looks like kN·m: write 500"),
        ("AX25,25,ball,50,30000,45000,500000", "a thousand times too large"),
        ("AX25,,ball,50,45,45000,", "c0_n is 1000 times c_n"),
        ("AX25,25,ball,,30000,45000,", "Fill in basis_km"),
        ("HGL20CA,,ball,50,271000,36000,", "its series and size have"),
        ("SSR30XV,,ball,50,30000,40000,", "k_lift"),
        ("ME25,,,,18000,,\nME25,,,,18000,,", "row 3: ME25: it is also in row 2"),
    ] {
        let found = problems(&format!("model,size,element,basis_km,c_n,c0_n,t0_nm\n{row}\n"));
        assert!(matches!(&found[..], [one] if one.contains(says)), "{row}: {found:?}");
    }
}

#[test]
fn a_fault_does_not_hide_the_rows_after_it() {
    assert_eq!(problems("model,c_n\nME25,0\nAX20,5\nMH25,25\n").len(), 3);
}
