//! `railsize catalog`: look at, export, check and compare catalogs.

use std::error::Error;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Subcommand;

use super::console::printable;
use crate::catalog::{
    Catalog, CatalogError, Difference, Guide, Level, Model, PreloadClass, RECORD_SPEC, ShareOf,
    cells, diff, shown, word,
};
use crate::model::axis::TypedRatings;
use crate::native::table_files::has_extension;
use crate::native::write_bytes_atomically;
use crate::report::sheets::catalog_book::catalog_book;
use crate::spreadsheet::records::RecordValue;
use crate::text::figures::figure;
use crate::text::table::{self, Align};

/// Stands for the built-in catalog where a path is asked for.
const BUILTIN: &str = "builtin";

#[derive(Debug, Clone, Subcommand)]
pub(crate) enum CatalogCommand {
    /// List the models, or those whose maker, series, name or family holds TEXT
    List {
        /// Words that must all be found, such as `hiwin hgw 25`
        text: Vec<String>,
    },
    /// Show a model's figures, preload classes, limits and equivalents
    Show {
        /// A model or an order code
        #[arg(required = true)]
        model: Vec<String>,
    },
    /// Write the catalog as a workbook to edit and pass to --catalog
    Export {
        /// The .xlsx file to write
        file: PathBuf,
    },
    /// Look for wrong units, missing cells, duplicates and outliers; exit with 1 if there are any
    Check {
        /// A CSV file, a workbook, a folder of them, or `builtin`
        path: PathBuf,
    },
    /// List the figures that differ between two catalogs, each laid over the built-in one
    Diff {
        /// A CSV file, a workbook, a folder of them, or `builtin`
        old: PathBuf,
        /// The same
        new: PathBuf,
    },
}

/// Returns the exit status.
pub(crate) fn run(
    command: &CatalogCommand,
    catalog: &Catalog,
    out: &mut dyn Write,
) -> Result<u8, Box<dyn Error>> {
    match command {
        CatalogCommand::List { text } => list(catalog, &text.join(" "), out)?,
        CatalogCommand::Show { model } => show(catalog, &model.join(" "), out)?,
        CatalogCommand::Export { file } => export(catalog, file, out)?,
        CatalogCommand::Check { path } => return check(catalog, path, out),
        CatalogCommand::Diff { old, new } => compare(&load(old)?, &load(new)?, out)?,
    }
    Ok(0)
}

fn list(catalog: &Catalog, search: &str, out: &mut dyn Write) -> io::Result<()> {
    let models = catalog.search(search);
    if !models.is_empty() {
        return list_models(&models, out);
    }
    match catalog.nearest(search).join(", ").as_str() {
        "" => writeln!(out, "No model matches \"{search}\". Try fewer letters."),
        nearest => writeln!(out, "No model matches \"{search}\". The nearest are {nearest}."),
    }
}

fn list_models(models: &[&Model], out: &mut dyn Write) -> io::Result<()> {
    type ListColumn = (&'static str, fn(&Model) -> String);
    const COLUMNS: [ListColumn; 9] = [
        ("Maker", |model| model.maker.clone()),
        ("Series", |model| model.series.clone()),
        ("Model", |model| model.name.clone()),
        ("Family", |model| word(&model.family)),
        ("Element", |model| word(&model.element)),
        ("C (N)", |model| model.c_n.to_string()),
        ("C0 (N)", |model| model.c0_n.to_string()),
        ("Basis (km)", |model| model.basis_km.map(|km| km.to_string()).unwrap_or_default()),
        ("Edition", |model| model.edition.clone()),
    ];
    let mut rows = vec![COLUMNS.map(|(header, _)| header.to_owned())];
    rows.extend(models.iter().map(|model| COLUMNS.map(|(_, cell)| cell(model))));
    table(&rows, &[5, 6, 7], out)?;
    writeln!(out, "{}", count(models.len(), "model"))
}

fn show(catalog: &Catalog, name: &str, out: &mut dyn Write) -> Result<(), Box<dyn Error>> {
    let guide = catalog.resolve(name, None, &TypedRatings::default());
    let named = match guide.map_err(|remark| remark.text)? {
        Guide::Model(named) => named,
        Guide::Choose(scope) => {
            let models: Vec<&Model> =
                catalog.models().iter().filter(|m| scope.contains(m)).collect();
            return Ok(list_models(&models, out)?);
        }
    };
    let model = &*named.model;
    let filled = RECORD_SPEC.columns.iter().zip(cells(model));
    let mut rows: Vec<[String; 2]> =
        filled.filter_map(|(column, cell)| Some([column.name.to_owned(), shown(&cell?)])).collect();
    let mut add = |label: &str, text: Option<String>| {
        rows.extend(text.filter(|text| !text.is_empty()).map(|text| [label.to_owned(), text]));
    };
    for class in &model.preloads {
        add(&format!("preload {}", class.symbol), Some(preload(model, class)));
    }
    let rules = &model.rules;
    add("accuracy classes", Some(rules.accuracy_classes.join(" ")));
    add("lowest temperature", rules.min_temperature_c.map(|c| format!("{c} °C")));
    add("highest temperature", rules.max_temperature_c.map(|c| format!("{c} °C")));
    add("speed guideline", rules.speed_guideline_m_s.map(|v| format!("{:.0} m/min", v * 60.0)));
    add("highest speed", rules.max_speed_m_s.map(|v| format!("{:.0} m/min", v * 60.0)));
    add("longest rail in one piece", rules.longest_rail_mm.map(|mm| format!("{mm} mm")));
    add("lubrication", rules.lubrication.clone());
    let equivalents: Vec<String> = catalog.equivalents(model).map(full_name).collect();
    add("drop-in equivalents", Some(equivalents.join(", ")));
    for remark in &named.remarks {
        add("note", Some(remark.text.clone()));
    }
    Ok(table(&rows, &[], out)?)
}

/// Such as `0.05 to 0.07 of C, up to 2443 N; HIWIN calls it medium`.
fn preload(model: &Model, class: &PreloadClass) -> String {
    let PreloadClass { level, word: makers_word, low, high, of, estimate, .. } = class;
    let [from, to] = [*low, *high].map(figure);
    let force_n = figure(high * if *of == ShareOf::C { model.c_n } else { model.c0_n });
    let force = match level {
        Level::Clearance => "clearance".to_owned(),
        _ if *high == 0.0 => "none".to_owned(),
        _ if low == high => format!("{to} of {of:?}, {force_n} N"),
        _ => format!("{from} to {to} of {of:?}, up to {force_n} N"),
    };
    let called = makers_word.map(|level| format!("; {} calls it {}", model.maker, word(&level)));
    [force.as_str(), if *estimate { " (our estimate)" } else { "" }, &called.unwrap_or_default()]
        .concat()
}

fn export(catalog: &Catalog, file: &Path, out: &mut dyn Write) -> Result<(), Box<dyn Error>> {
    let name = file.display();
    if !has_extension(file, &["xlsx"]) {
        return Err(
            format!("{name}: the export is a workbook. Give a name that ends in .xlsx").into()
        );
    }
    let book = catalog_book(catalog)?;
    // It is a file to edit, so one that is already there may hold someone's work.
    if std::fs::read(file).is_ok_and(|there| there != book) {
        return Err(format!("{name} exists and differs. Delete it, or give another name").into());
    }
    write_bytes_atomically(file, &book)?;
    Ok(writeln!(out, "Wrote {} to {name}", count(catalog.models().len(), "model"))?)
}

fn check(catalog: &Catalog, path: &Path, out: &mut dyn Write) -> Result<u8, Box<dyn Error>> {
    let checked = if path == Path::new(BUILTIN) {
        Catalog::builtin().check()
    } else {
        catalog.check_path(path)?
    };
    for line in checked.warnings.iter().chain(&checked.problems) {
        writeln!(out, "{}", printable(line))?;
    }
    let (models, problems) = (checked.models, checked.problems.len());
    writeln!(out, "{} checked, {}", count(models, "model"), count(problems, "problem"))?;
    Ok(u8::from(problems > 0))
}

fn load(path: &Path) -> Result<Catalog, CatalogError> {
    let mut catalog = Catalog::builtin();
    if path != Path::new(BUILTIN) {
        catalog.overlay(path)?;
    }
    Ok(catalog)
}

fn compare(old: &Catalog, new: &Catalog, out: &mut dyn Write) -> io::Result<()> {
    for warning in old.warnings().iter().chain(new.warnings()) {
        writeln!(out, "{}", printable(warning))?;
    }
    let differences = diff(old, new);
    if differences.is_empty() {
        return writeln!(out, "No differences");
    }
    let cell = |value: &Option<RecordValue>| value.as_ref().map_or("-".to_owned(), shown);
    let whole = |model, what: &str| {
        [full_name(model), what.to_owned(), String::new(), String::new(), String::new()]
    };
    let mut rows = vec![["Model", "Column", "Old", "New", "Change"].map(str::to_owned)];
    let (mut changed, mut added, mut removed) = (0, 0, 0);
    for difference in &differences {
        match difference {
            Difference::Added(model) => {
                added += 1;
                rows.push(whole(model, "(added)"));
            }
            Difference::Removed(model) => {
                removed += 1;
                rows.push(whole(model, "(removed)"));
            }
            Difference::Changed(model, changes) => {
                changed += 1;
                rows.extend(changes.iter().map(|change| {
                    let percent =
                        change.percent().map(|p| format!("{p:+.1} %")).unwrap_or_default();
                    let column = change.column.to_owned();
                    [full_name(model), column, cell(&change.old), cell(&change.new), percent]
                }));
            }
        }
    }
    table(&rows, &[2, 3, 4], out)?;
    writeln!(out, "{} changed, {added} added, {removed} removed", count(changed, "model"))
}

fn full_name(model: &Model) -> String {
    format!("{} {}", model.maker, model.name).trim_start().to_owned()
}

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// Aligned columns; those in `right` to the right.
fn table<const N: usize>(
    rows: &[[String; N]],
    right: &[usize],
    out: &mut dyn Write,
) -> io::Result<()> {
    let column = |col| (if right.contains(&col) { Align::Right } else { Align::Left }, 0);
    table::table(rows, column).iter().try_for_each(|line| writeln!(out, "{}", printable(line)))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The exit status, and the output with single spaces.
    fn output(command: &CatalogCommand) -> (u8, String) {
        let mut out = Vec::new();
        let status = run(command, &Catalog::builtin(), &mut out).unwrap();
        let text = String::from_utf8(out).unwrap();
        let lines = text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "));
        (status, lines.collect::<Vec<_>>().join("\n"))
    }

    #[test]
    fn list_keeps_the_models_that_match_every_word() {
        let (_, text) =
            output(&CatalogCommand::List { text: vec!["hiwin".into(), "hgh25".into()] });
        assert!(text.contains("HIWIN HG HGH25CA rail ball 34900"), "{text}");
        assert!(text.ends_with("\n2 models"), "{text}");
    }

    #[test]
    fn show_gives_the_edition_and_marks_an_estimated_preload() {
        let (_, text) = output(&CatalogCommand::Show { model: vec!["shs".into(), "25c".into()] });
        for line in
            ["edition THK 511RU", "preload C1 0.05 of C, 1,585 N (our estimate)", "HIWIN HGW25CC"]
        {
            assert!(text.contains(line), "{text}");
        }
    }

    #[test]
    fn check_exits_with_1_on_a_problem_and_diff_gives_percent() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("ours.csv");
        std::fs::write(&path, "model,c_n\nHGH25CA,26175\nHGH20CA,27.1\n").unwrap();
        assert_eq!(output(&CatalogCommand::Check { path: path.clone() }).0, 1);
        let (status, text) = output(&CatalogCommand::Diff { old: BUILTIN.into(), new: path });
        assert_eq!(status, 0);
        assert!(text.contains("HIWIN HGH25CA c_n 34900 26175 -25.0 %"), "{text}");
        assert!(text.ends_with("2 models changed, 0 added, 0 removed"), "{text}");
    }

    #[test]
    fn export_is_repeatable_but_never_replaces_an_edited_file() {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("catalog.xlsx");
        let export = CatalogCommand::Export { file: file.clone() };
        assert_eq!([output(&export).0, output(&export).0], [0, 0]);
        std::fs::write(&file, "edited").unwrap();
        assert!(run(&export, &Catalog::builtin(), &mut Vec::new()).is_err());
        assert_eq!(std::fs::read_to_string(&file).unwrap(), "edited");
    }
}
