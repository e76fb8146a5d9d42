//! The wording and layout of what is printed. The figures in it are checked elsewhere.

use crate::workdir::*;

#[test]
fn a_run_ends_with_the_axes_that_need_attention() {
    let dir = Workdir::new();
    insta::assert_snapshot!(dir.axes("mill.xlsx", &three_axes()).run("mill.xlsx").exits(0).stdout);
}

#[test]
fn explain_prints_a_diagram_and_every_step() {
    let dir = Workdir::new();
    dir.copy("x.xlsx", in_project("samples/worked-examples.xlsx"));
    insta::assert_snapshot!(dir.run_with(&["explain", "x.xlsx", "iko example 1"]).exits(0).stdout);
    assert_eq!(dir.files(), ["x.xlsx"]);
}

#[test]
fn explain_never_guesses_which_axis_is_meant() {
    let dir = Workdir::new();
    dir.write(
        "x.csv",
        table(&[axis("Mill", "X", "HGH20CA", 100.0), axis("Saw", "X", "HGH21CA", 100.0)]),
    );
    dir.run("explain x.csv X")
        .exits(2)
        .says("\"Mill / X\" (Axes, row 2), \"Saw / X\" (Axes, row 3)");
    dir.run("explain x.csv Mill/X").exits(0).says("Mill / X: PASS");
    dir.run("explain x.csv 3").exits(0).says("Saw / X: ERROR").says("HGH21CA");
    dir.run("explain x.csv Q").exits(2).says("there is no axis \"Q\"");
}

#[test]
fn a_file_without_an_axis_table_says_what_to_do() {
    let dir = Workdir::new();
    dir.write("x.csv", "Thread,Price\nM6,0.1\n").run("x.csv").exits(2).says("railsize template");
}

#[test]
fn help_shows_examples_and_completions_know_the_options() {
    let dir = Workdir::new();
    dir.run("--help").exits(0).says("Examples:");
    dir.run("--no-such-option").exits(2);
    for shell in ["bash", "zsh", "fish", "powershell"] {
        dir.run(&format!("completions {shell}")).exits(0).says("baseline");
    }
}

#[test]
fn the_catalog_can_be_listed_exported_checked_and_compared() {
    let dir = Workdir::new();
    dir.run("catalog list hgw25").exits(0).says("HGW25CC");
    dir.run("catalog show HGW25CC").exits(0).says("HIWIN G99TE20-1808");
    dir.run("catalog export all.xlsx").exits(0);
    dir.run("catalog check all.xlsx").exits(0);
    dir.write("ours.csv", "model,c_n\nHGW25CC,34.9\n")
        .run("catalog check ours.csv")
        .exits(1)
        .says("kN");
    dir.write("new.csv", "model,c_n\nHGW25CC,17450\n")
        .run("catalog diff all.xlsx new.csv")
        .exits(0)
        .says("-50.0 %");
}
